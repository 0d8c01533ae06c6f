//! The shapes that labs' tables come in. Each EIRP is the level in the table plus the gain.

use super::{assert_quiet, eirps, table_of, warnings};

#[track_caller]
fn assert_reads(content: &str, want: &[&str]) {
    let results = table_of("gain: 2 dBi", content).results();
    assert_eq!(eirps(&results), want, "{content}");
    assert_quiet(&results);
}

#[test]
fn values_across_are_each_a_row() {
    assert_reads(
        "Mode,Ch.,Freq. (MHz),Output power (dBm),,\n,,,MCS0,MCS1,MCS7\nHT20,1,2412,15,15.5,14",
        &["HT20 MCS0 2412 17.00", "HT20 MCS1 2412 17.50", "HT20 MCS7 2412 16.00"],
    );
    assert_reads(
        "Mode,Frequency (MHz),Power (dBm),\n,,Data rate (Mbps),\n,,6,54\n802.11g,2412,15,14",
        &["802.11g 6 Mbps 2412 17.00", "802.11g 54 Mbps 2412 16.00"],
    );
    assert_reads(
        "Conducted power (dBm)\nMode,2402 MHz,2441 MHz,2480 MHz\nGFSK,5,6,-\n8DPSK,3,4,5",
        &["GFSK 2402 7.00", "GFSK 2441 8.00", "8DPSK 2402 5.00", "8DPSK 2441 6.00", "8DPSK 2480 7.00"],
    );
    assert_reads(
        "Mode,Power (dBm),,\n,CH 36,CH 40,CH 48\n802.11a,13,14,15",
        &["802.11a 5180 15.00", "802.11a 5200 16.00", "802.11a 5240 17.00"],
    );
}

#[test]
fn a_cellular_table_takes_its_frequencies_from_its_heading_or_its_band() {
    assert_reads(
        "LTE Band 2\nBW (MHz),Modulation,RB,Low (dBm),High (dBm),Tune-up (dBm)\nFrequency (MHz),,,1860,1900,\n20,QPSK,1#0,23.1,23.2,24\n\
         Frequency (MHz),,,1857.5,1902.5,\n15,QPSK,1#0,22.1,22.2,23",
        &[
            "LTE Band 2 20 MHz QPSK 1#0 1860 26.00",
            "LTE Band 2 20 MHz QPSK 1#0 1900 26.00",
            "LTE Band 2 15 MHz QPSK 1#0 1857.5 25.00",
            "LTE Band 2 15 MHz QPSK 1#0 1902.5 25.00",
        ],
    );
    assert_reads(
        "Band,Mode,UARFCN,Power (dBm)\nWCDMA Band V,RMC 12.2K,4132,23\n,HSDPA,4132,22",
        &["WCDMA Band V RMC 12.2K 824 25.00", "WCDMA Band V HSDPA 824 24.00"],
    );
    assert_reads("Band,Max tune-up (dBm)\nNR n77,26\nLTE B12,24", &["NR n77 3300 28.00", "LTE B12 699 26.00"]);
}

#[test]
fn a_channel_may_share_its_cell_with_its_frequency() {
    for (heading, cell) in [
        ("CH / Freq. (MHz)", "6/2437"),
        ("Channel", "CH6 (2437MHz)"),
        ("Frequency (MHz)", "2437 (CH6)"),
        ("Freq/Channel (MHz)", "2437/6"),
    ] {
        assert_reads(&format!("Mode,{heading},Power (dBm)\nb,{cell},16"), &["b 2437 18.00"]);
    }
    table_of("gain: 2 dBi", "Mode,Channel,Power (dBm)\n802.11ax HE20,1,16").assert_refused(&["2412 or 5955", "band:"]);
    let settled = table_of("gain: 2 dBi, band: 5925-7125 MHz", "Mode,Channel,Power (dBm)\n802.11ax HE20,1,16");
    assert_eq!(eirps(&settled.results()), ["802.11ax HE20 5955 18.00"]);
}

#[test]
fn a_tune_up_table_is_joined_by_mode_band_and_channel() {
    let powers = "Mode,Frequency (MHz),Power (dBm)\n11N20,2412,15\n11N20,2437,15\n11N20,5180,12\n\n";
    assert_reads(
        &format!("{powers}Band,Mode,Target (dBm),Tolerance (dB)\n2.4GHz,802.11n (HT20),15,1\n5GHz,802.11n (HT20),12,1"),
        &["11N20 2412 18.00", "11N20 2437 18.00", "11N20 5180 15.00"],
    );
    assert_reads(
        &format!("{powers}Mode,Channel,Tune-up (dBm)\nHT20,1,15.5\nHT20,6,16.5\nHT20,36,13"),
        &["11N20 2412 17.50", "11N20 2437 18.50", "11N20 5180 15.00"],
    );
    assert_reads(
        "Band,Frequency (MHz),Power (dBm)\nLTE Band 2,1880,23\nLTE Band 12,707.5,23\n\nBand,Tune-up (dBm)\nLTE B12,25\nLTE B2,24",
        &["LTE Band 2 1880 26.00", "LTE Band 12 707.5 27.00"],
    );
}

#[test]
fn a_mode_that_only_one_of_two_tables_has_is_not_lost() {
    let content = "Mode,Frequency (MHz),Gain (dBi),Power (dBm)\n802.11b,2412,3,16\n802.11g,2462,3,14\n\nMode,Tune-up (dBm)\n802.11b,17\n802.11n,25";
    let results = table_of("", content).results();
    assert_eq!(eirps(&results), ["802.11b 2412 20.00", "802.11g 2462 17.00", "802.11n 2412 28.00"]);
    assert_eq!(warnings(&results), ["tune-up-missing"]);
}

#[test]
fn a_column_that_holds_another_is_not_added_to_it_again() {
    let start = "Frequency (MHz)";
    for (headings, cells, want) in [
        ("Power (dBm),Tolerance (dB),Max power (dBm)", "16,1,17", " 2412 19.00"),
        ("Power (dBm),Tolerance (dB),Max tune-up (dBm)", "15.6,1,17", " 2412 19.00"),
        ("Max tune-up (dBm),Tolerance (dB)", "17,1", " 2412 20.00"),
        ("Max. power including tolerance (dBm),Tolerance (dB)", "17,1", " 2412 19.00"),
        ("Reading (dBm),Duty factor (dB)", "16,0.5", " 2412 18.50"),
        ("Reading (dBm),Cable loss (dB),Result (dBm)", "16,1.5,17.5", " 2412 19.50"),
        ("Reading (dBm),Duty factor,Corrected power (dBm)", "16,0.3,16.3", " 2412 18.30"),
        ("Power (dBm),Antenna gain (dBi),Result (dBm)", "16,2,18", " 2412 18.00"),
    ] {
        assert_reads(&format!("{start},{headings}\n2412,{cells}"), &[want]);
    }
}

#[test]
fn chains_transmit_together_as_columns_and_as_lines() {
    // Two of 17 dBm make 20.01 dBm, and two correlated antennas of 2 dBi make 5.01 dBi.
    for content in [
        "Mode,Frequency (MHz),Chain 0 (dBm),Chain 1 (dBm),Total (mW),Total (dBm)\nMIMO,2412,17,17,100.24,20.01",
        "Mode,Frequency (MHz),Antenna,Power (dBm)\nMIMO,2412,Ant1,17\n,,Ant2,17\n,,Sum,20.01",
        "Mode,Frequency (MHz),Antenna,Power (dBm)\nMIMO,2412,1,17\n,2412,2,17\n,2412,1+2,20.01",
        "Mode,Frequency (MHz),Antenna,Power (dBm)\nMIMO,2412,Ant A,17\n,2412,Ant B,17",
    ] {
        assert_reads(content, &["MIMO 2412 25.02"]);
    }
    let chains = "Mode,Frequency (MHz),Ant 1 (dBm),Ant 2 (dBm),Total (dBm),Tune-up (dBm)\nn,2412,17,17";
    assert_reads(&format!("{chains},20.01,21"), &["n 2412 26.01"]);
    assert_reads(&format!("{chains},20.01,18"), &["n 2412 26.02"]);
    let higher = table_of("gain: 2 dBi", &format!("{chains},22,-")).results();
    assert_eq!((eirps(&higher), warnings(&higher)), (vec!["n 2412 27.01".to_owned()], vec!["worksheet-disagrees"]));
}

#[test]
fn a_max_line_is_checked_and_counts_only_if_it_is_higher() {
    let lines = "Mode,Frequency (MHz),Power (dBm)\nb,2412,16\nb,2462,17\nMax,,";
    assert_reads(&format!("{lines}17"), &["b 2412 18.00", "b 2462 19.00"]);
    let higher = table_of("gain: 2 dBi", &format!("{lines}18")).results();
    assert_eq!(eirps(&higher), ["b 2412 18.00", "b 2462 19.00", "b, max 2412 20.00"]);
    assert_eq!(warnings(&higher), ["worksheet-disagrees"]);
}

#[test]
fn a_gain_may_stand_in_a_title_or_a_list_of_antennas() {
    let read = |content: &str| eirps(&table_of("", content).results());
    assert_eq!(read("Antenna gain (dBi),3\nFrequency (MHz),Power (dBm)\n2412,16"), [" 2412 19.00"]);
    let listed = "Antenna,Type,2.4GHz gain (dBi),5GHz gain (dBi)\n1,PIFA,2,4\n2,PIFA,3,5\n\n\
                  Mode,Antenna,Frequency (MHz),Power (dBm)\nb,1,2412,16\nb,2,2412,16\na,1,5180,16";
    assert_eq!(read(listed), ["b 2412 18.00", "b 2412 19.00", "a 5180 20.00"]);
    for cell in ["2.4GHz: 2 / 5GHz: 4", "2400-2500 MHz: 2; 5150-5850 MHz: 4"] {
        let content =
            format!("Antenna,Gain (dBi)\nPIFA,{cell}\n\nMode,Frequency (MHz),Power (dBm)\nb,2412,16\na,5180,16");
        assert_eq!(read(&content), ["b 2412 18.00", "a 5180 20.00"]);
    }
    assert_eq!(read("Frequency (MHz),Power (dBm),EIRP (dBm)\n2412,16,21"), [" 2412 21.00"]);
}

#[test]
fn a_table_on_its_side_is_read() {
    let content = "Frequency (MHz),2412,5180\nOutput power (dBm),16,14\nAntenna gain (dBi),2,3\nDistance (cm),20,20";
    assert_eq!(eirps(&table_of("", content).results()), [" 2412 18.00", " 5180 17.00"]);
}

#[test]
fn a_line_that_labels_the_columns_anew_replaces_their_headings() {
    let start = "Mode,Power (dBm),\n,CH1 2412 MHz,CH11 2462 MHz\n802.11b,16,17\n";
    for again in
        ["Mode,903 MHz,927 MHz\nah", ",903 MHz,927 MHz\nah", "Frequency (MHz),903,927\nah", "ah,903 MHz,927 MHz\n"]
    {
        assert_reads(
            &format!("{start}{again},29,30"),
            &["802.11b 2412 18.00", "802.11b 2462 19.00", "ah 903 31.00", "ah 927 32.00"],
        );
    }
    assert_reads(
        &format!("{start}Mode,CH3,CH9\nHT40,13,14"),
        &["802.11b 2412 18.00", "802.11b 2462 19.00", "HT40 2422 15.00", "HT40 2452 16.00"],
    );
    assert_reads(
        "Mode,Low (dBm),High (dBm),Tune-up (dBm)\nFrequency (MHz),704,711,\nA,23,23,24\nChannel,23035,23155,Tune-up (dBm)\nFrequency (MHz),701.5,713.5,\nB,22,22,23",
        &["A 704 26.00", "A 711 26.00", "B 701.5 25.00", "B 713.5 25.00"],
    );
}

#[test]
fn bands_side_by_side_each_have_their_own_tune_up() {
    assert_reads(
        "Mode,WCDMA II,,Tune-up (dBm),WCDMA V,,Tune-up (dBm)\nTX Channel,9262,9538,,4132,4233,\nFrequency (MHz),1852.4,1907.6,,826.4,846.6,\nRMC,23,23,24,24,24,25",
        &[
            "RMC WCDMA II 1852.4 26.00",
            "RMC WCDMA II 1907.6 26.00",
            "RMC WCDMA V 826.4 27.00",
            "RMC WCDMA V 846.6 27.00",
        ],
    );
}

#[test]
fn a_gain_or_a_tolerance_in_a_title_or_a_note_counts() {
    let (heading, read) = ("Mode,Frequency (MHz),Power (dBm)", |content: &str| eirps(&table_of("", content).results()));
    let [low, high] = ["2.4 GHz WLAN (Antenna gain: 2 dBi)", "5 GHz WLAN, antenna gain = 14 dBi"];
    assert_eq!(
        read(&format!("{low}\n{heading}\nb,2412,20\n{high}\n{heading}\na,5180,20")),
        ["b 2412 22.00", "5 GHz WLAN a 5180 34.00"]
    );
    assert_eq!(read(&format!("{heading}\n{low}\nb,2412,20\n{high}\na,5180,20")), ["b 2412 22.00", "a 5180 34.00"]);
    for (note, want) in [
        ("Note: Tune-up tolerance is ±2 dB.", "b 2412 24.00"),
        ("Note 1: the beamforming gain is 4 dB, and the cable is short.", "b 2412 26.00"),
        ("Remark: the maximum tune-up power is 21.5 dBm", "b 2412 23.50"),
        ("Note: a cable loss of 0.5 dB was offset.", "b 2412 22.00"),
    ] {
        assert_reads(&format!("{heading}\nb,2412,20\n{note}"), &[want]);
    }
}

#[test]
fn headings_say_which_antennas_transmit_together() {
    // Two correlated antennas of 2 dBi make 5.01 dBi.
    for together in ["Ant 1+2", "Chain A + Chain B", "ANT1&ANT2"] {
        assert_reads(
            &format!("Mode,Frequency (MHz),{together} power (dBm),{together} tune-up (dBm)\nn,2412,20,21"),
            &["n 2412 26.01"],
        );
    }
    assert_reads(
        "Mode,Frequency (MHz),Ant 1 (dBm),Ant 2 (dBm),Ant 1+2 (dBm)\nb,2412,17,16,-\nn,2412,17,17,20.01",
        &["b 2412 19.00", "b 2412 18.00", "n 2412 25.02"],
    );
    assert_reads(
        "Mode,Frequency (MHz),SISO Ant 1 (dBm),SISO Ant 2 (dBm),MIMO Ant 1 (dBm),MIMO Ant 2 (dBm),MIMO total (dBm)\nn,2412,19,18,17,17,20.01",
        &["n SISO 2412 21.00", "n SISO 2412 20.00", "n MIMO 2412 25.02"],
    );
}

#[test]
fn a_tune_up_may_name_several_channels_or_bands_or_another_name_of_its_mode() {
    let powers = "Mode,Channel,Power (dBm)\n802.11b,1,16\n802.11b,6,18\n\n";
    for tune_up in
        ["Mode,Channel,Tune-up (dBm)\n802.11b,1,17\n802.11b,2-10,19", "Mode,Tune-up (dBm),\n,CH1,CH2-10\n802.11b,17,19"]
    {
        assert_reads(&format!("{powers}{tune_up}"), &["802.11b 2412 19.00", "802.11b 2437 21.00"]);
    }
    assert_reads(
        "Band,Modulation,Frequency (MHz),Power (dBm)\nBand2,QPSK,1880,23\nBand4,QPSK,1732.5,23\n\nBand,Tune-up (dBm)\nLTE FDD B2/B4,24",
        &["Band2 QPSK 1880 26.00", "Band4 QPSK 1732.5 26.00"],
    );
    assert_reads(
        "Mode,Frequency (MHz),Power (dBm)\nDH5,2402,8\n2-DH5,2402,6\n3DH5,2402,5\n\nMode,Tune-up (dBm)\nBR (GFSK),9\nπ/4-DQPSK,7\nEDR (8DPSK),6",
        &["DH5 2402 11.00", "2-DH5 2402 9.00", "3DH5 2402 8.00"],
    );
}

#[test]
fn headings_in_other_words_are_read_as_the_usual_ones() {
    for chains in [
        "天线1功率(dBm),天线2功率(dBm),总功率(dBm)",
        "Leistung Antenne 1 (dBm),Leistung Antenne 2 (dBm),Gesamtleistung (dBm)",
    ] {
        assert_reads(&format!("Mode,Frequency (MHz),{chains}\nn,2412,17,17,20.01"), &["n 2412 25.02"]);
    }
    for (headings, cells) in [
        ("Channel spacing,Power (W)", "12.5 kHz,0.1"),
        ("Channel separation (kHz),Power (W)", "12.5,0.1"),
        ("Leistung (dBm),Max. Leistung inkl. Toleranz (dBm)", "19,20"),
        ("Power (W),Max power incl. 25% (W)", "0.08,0.1"),
        ("Channel power [dBm],DC factor [dBm],Result [dBm]", "19.5,0.5,20"),
        ("Power", "0.1 W / 20 dBm"),
        ("Power dBm (mW)", "20.00 (100.0)"),
        ("Power (dBm/mW)", "20/100"),
    ] {
        assert_reads(&format!("Mode,{headings},Frequency (MHz)\nFM,{cells},450"), &["FM 450 22.00"]);
    }
    // 95.23 dBµV/m at 3 m is 1 mW.
    assert_reads(
        "Frequency (MHz),Reading (dBuV),Emission level (dBuV/m) at 3 m,Limit (dBuV/m)\n433.92,77,95.23,100.8",
        &[" 433.92 0.00"],
    );
}

#[test]
fn a_title_may_run_over_cells_that_each_name_something_else() {
    for title in ["802.11g, Ant 1", "Ant 1,802.11g", "\"802.11g, Ant 1\""] {
        assert_reads(&format!("{title}\nChannel,Power (dBm)\n1,14.2"), &["802.11g 2412 16.20"]);
    }
    assert_reads("2.4 GHz,802.11g\nChannel,Power (dBm)\n1,14.2", &["2.4 GHz, 802.11g 2412 16.20"]);
    for title in ["LTE Band 2,Ant 1", "LTE Band 2 Antenna 1"] {
        assert_reads(&format!("{title}\nFrequency (MHz),Power (dBm)\n1880,23"), &["LTE Band 2 1880 25.00"]);
    }
    let with_a_gain = "LTE Band 2,Ant 1 (gain 5 dBi)\nFrequency (MHz),Power (dBm)\n1880,23";
    assert_eq!(eirps(&table_of("name: LTE", with_a_gain).results()), ["LTE Band 2 1880 28.00"]);
}
