use encoding_rs::{BIG5, EUC_KR, GBK, SHIFT_JIS, WINDOWS_1252};

use super::{lab_with, rows};
use crate::support::*;

const CLEAN: [&str; 3] = ["b 2412 ant1 14.89", "b 2437 ant1 15.50", "g 2412 ant1 21.16"];
const HEADING: &str = "Mode,Frequency (MHz),Power (dBm)";

fn table(keys: &str, content: impl AsRef<[u8]>) -> Lab {
    let lab = lab_with(keys);
    lab.write("data/t.csv", content);
    lab
}

fn plain(content: impl AsRef<[u8]>) -> Lab {
    table("antenna: ant1, rows: t.csv", content)
}

#[test]
fn every_usual_layout_gives_the_rows_of_a_clean_table() {
    let layouts = [
        "Mode,Frequency (MHz),Power (dBm)\nb,2412,14.89\nb,2437,15.5\ng,2412,21.16",
        "sep=|\r\nMODE|FREQ [GHZ]|AVG POWER [DBM]\r\nb|2.412|14.89\r\n|2.437|15.5\r\ng|2.412|21.16\r\n",
        "Mode;Frequenz in MHz;Leistung/dBm\rb;2.412;14,89\rb;2.437;15,500\rg;2.412;21,16\r",
        "Mode,Frequency (MHz),Power (dBm)\nb,\"2,412\",14.89\nb,\"2,437\",15.5\ng,\"2,412\",21.16",
        "Mode,Frequency (MHz),Power (dBm)\nb,2412,\"14,89\"\nb,2437,\"15,5\"\ng,2412,\"21,16\"",
        "Test Mode    Test Freq (MHz)    Output Power (dBm)\nb            2412               14.89\nb            2437               15.5\ng            2412               21.16",
        "Mode Frequency (MHz) Power(dBm)\nb 2412 14.89\nb 2437 15.5\ng 2412 21.16",
        "mode\tfrequency\tpower\nb\t2412 MHz\t14.89dBm\nb\t2.437 ㎓\t15.5 dBm\ng\t2412MHz\t−8.84 dBW",
        "mode,frequency_mhz,PowerdBm\nb,2412,14.89\nb,2437,15.5\ng,2412,21.16",
        "Conducted power,,,,\nDate:,2026-03-02,,,\n,,,,\n,Mode,,Frequency (MHz),Power (dBm)\n,b,,2412,14.89\n\n,b,,2437,15.5\n,g,,2412,21.16\n\nNote 1: at 25 °C,,,,",
        "# Exported today\n# By the meter\n,Mode,Frequency,Power,Target\n,,(MHz),(dBm),(dBm)\n,b,2412,14.89,14.89\n,b,2437,15.5,15.5\n,g,2412,21.16,-",
        "Mode,Frequency,Output power,\n,(MHz),(dBm),(mW)\nb,2412,14.89,30.83\nb,2437,15.5,35.48\ng,2412,21.16,130.6",
        "Mode,\"Frequency\n(MHz)\",\"Power\n(dBm)\"\nb,2412,14.89\nb,2437,15.5\nMode,\"Frequency\n(MHz)\",\"Power\n(dBm)\"\ng,2412,21.16",
        "Mode,Frequency (MHz),Power (dBm)\nb,2412,14.89\nb,2437,15.5\nPower (mW),Mode,Frequency (GHz)\n130.617,g,2.412",
        "Mode,Frequency (MHz),Power (dBm)\nb,,\n,2412,14.89\n,2437,15.5\ng,,\n,2412,21.16",
        "Modulation,Mode,Channel,Frequency (MHz),Power (dBm),Power Density (mW/cm²),Result\nCCK,b,1,2412,14.89,0.01,Pass\nCCK,b,6,2437,15.5,0.01,Pass\nOFDM,g,1,2412,21.16,0.03,Pass",
    ];
    for layout in layouts {
        let lab = table("antenna: ant1, rows: t.csv", layout);
        let results = lab.results();
        assert_eq!(rows(&results), CLEAN, "{layout}");
        let warnings = results["findings"]
            .as_array()
            .unwrap()
            .iter()
            .filter(|finding| finding["severity"] == "warning" && finding["code"] != "unused-antenna");
        assert_eq!(warnings.count(), 0, "{layout}: {}", results["findings"]);
    }
}

#[test]
fn every_usual_encoding_is_detected_and_headings_in_its_language_are_known() {
    let tables = [
        (WINDOWS_1252, "Betriebsart,Frequenz (MHz),Sollwert (dBm)", "Größe"),
        (GBK, "测试模式,频率（MHz）,目标功率（dBm）", "发射"),
        (BIG5, "測試模式,頻率（MHz）,目標功率（dBm）", "發射"),
        (SHIFT_JIS, "モード,周波数（MHz）,目標電力（dBm）", "送信"),
        (EUC_KR, "모드,주파수 (MHz),목표전력 (dBm)", "송신"),
    ];
    for (encoding, heading, mode) in tables {
        let results = plain(encoding.encode(&format!("{heading}\n{mode},2412,14±1\n")).0).results();
        assert_eq!(rows(&results), [format!("{mode} 2412 ant1 15.00")], "{}", encoding.name());
    }
}

#[test]
fn a_name_in_a_doubtful_encoding_is_refused_until_the_encoding_is_named() {
    let bytes = EUC_KR.encode(&format!("{HEADING}\n가,2412,20\n")).0.into_owned();
    plain(&bytes).assert_refused(&["t.csv:2", "`encoding` key"]);
    assert_eq!(
        rows(&table("antenna: ant1, rows: {file: t.csv, encoding: euc-kr}", &bytes).results()),
        ["가 2412 ant1 20.00"]
    );
}

#[test]
fn what_is_ambiguous_or_broken_is_refused_with_its_line() {
    let faults = [
        ("b,2412,14,89", "t.csv:2", "decimal comma"),
        ("b,2412,\"14,890\"", "t.csv:2", "could be"),
        ("b,2412,#REF!", "t.csv:2", "not a power"),
        ("b,2412,20\nb,,20", "t.csv:3", "no frequency"),
        ("b,2412,20\nb,TBD,TBD", "t.csv:3", "not a frequency"),
        ("b,2412,20\nb,2437,-", "t.csv:3", "no level"),
        ("\n\nb,2412,20 dBi", "t.csv:4", "not a power"),
        ("\"b,2412,20\nb,2437,30\nb,2462,20", "t.csv:2", "a quote opens here"),
        ("", "p.yaml:4", "no row"),
    ];
    for (lines, place, cause) in faults {
        plain(format!("{HEADING}\n{lines}")).assert_refused(&[place, cause]);
    }
    plain(format!("b,2412,30\n{HEADING}\nb,2437,20")).assert_refused(&["t.csv:1", "above the heading"]);
    plain("MODE,FREQUENCY (MHZ),POWER (MW)\nb,2412,23").assert_refused(&["megawatts"]);
    plain("Mode Frequency(MHz) Power(dBm) Target(dBm)\nb 2412 20").assert_refused(&["t.csv:2", "3 fields"]);
    plain("x,y\n1,2").assert_refused(&["t.csv:1", "no heading"]);
}

#[test]
fn columns_units_and_ignore_settle_what_headings_do_not() {
    let keys = "antenna: ant1, rows: {file: t.csv, columns: {mode: Setup, power: Pk}, units: {power: mW, frequency: GHz}, ignore: [EIRP]}";
    let lab = table(keys, "Setup,Frequency,Power (dBm),Pk,EIRP (dBm)\nb,2.412,10,100,23");
    assert_eq!(rows(&lab.results()), ["b 2412 ant1 20.00"]);
    lab.run(&["check", "--verbose"]).expect(
        0,
        &[
            "UTF-8, separated by `,`",
            "heading on row 1",
            "Pk → power in mW",
            "Power (dBm) → not used",
            "warning[column-ignored]",
        ],
    );
    lab.edit("data/p.yaml", "power: Pk", "power: Peek").assert_refused(&["no column `Peek`"]);
    table("antenna: ant1, rows: {file: t.csv, units: {power: mW}}", format!("{HEADING}\nb,2412,20"))
        .assert_refused(&["gives the unit dBm"]);
}

#[test]
fn each_antenna_may_have_a_column_of_its_own() {
    let content = "Mode,Frequency (MHz),Power (dBm),,\n,,Ant 1,Ant 2,Total\nn,2412,20,20,23.01\nb,2412,-,17,17";
    assert_eq!(rows(&table("rows: t.csv", content).results()), ["n 2412 ant1+ant2 23.01", "b 2412 ant2 17.00"]);
    let apart = table("rows: t.csv, mimo: [{modes: [n], antennas: [ant1, ant2]}]", content).results();
    assert_eq!(rows(&apart), ["n 2412 ant1 20.00", "n 2412 ant2 20.00", "b 2412 ant2 17.00", "n 2412 ant1+ant2 23.01"]);
    assert!(finding_codes(&table("rows: t.csv", content.replace(",-,", ",,")).results()).contains(&"blank-cell"));

    let named = "Mode,Frequency (MHz),Aux,Main\nn,2412,-,20";
    let chosen =
        table("antenna: [ant1, ant2], rows: {file: t.csv, columns: {power: [Main, Aux]}, units: {power: dBm}}", named);
    assert_eq!(rows(&chosen.results()), ["n 2412 ant1 20.00"]);
    let from_zero = "Mode,Frequency (MHz),Chain 0 (dBm),Chain 1 (dBm),Target (dBm)\nn,2412,-,20,21";
    assert_eq!(rows(&table("antenna: [ant1, ant2], rows: t.csv", from_zero).results()), ["n 2412 ant2 21.00"]);
    table("rows: t.csv", from_zero).assert_refused(&["cannot be matched"]);
}

#[test]
fn a_shared_target_for_several_antennas_must_say_total_or_each() {
    let content = "Mode,Frequency (MHz),Ant 1 (dBm),Ant 2 (dBm),Target (dBm)\nn,2412,20,20,20±1";
    table("rows: t.csv", content).assert_refused(&["total", "each"]);
    assert_eq!(
        rows(&table("rows: {file: t.csv, units: {target: dBm each}}", content).results()),
        ["n 2412 ant1+ant2 24.01"]
    );
}

#[test]
fn antennas_are_known_by_the_names_that_labs_give_them() {
    let listed = "Mode,Antenna,Frequency (MHz),Total power (dBm)\nb,ANT 2,2412,20\nb,,2437,20\nn,Ant.1+2,2412,23";
    assert_eq!(
        rows(&table("rows: t.csv", listed).results()),
        ["b 2412 ant2 20.00", "b 2437 ant2 20.00", "n 2412 ant1+ant2 23.00"]
    );
    let titled = format!("Antenna 1\n{HEADING}\nb,2412,20\nAntenna 2\n{HEADING}\nb,2412,21");
    assert_eq!(rows(&table("rows: t.csv", titled).results()), ["b 2412 ant1 20.00", "b 2412 ant2 21.00"]);
}

#[test]
fn the_distance_of_a_radiated_test_is_never_taken_for_the_separation() {
    plain("Frequency (MHz),EIRP (dBm),Distance (m)\n2412,40,3").assert_refused(&["t.csv:1", "distance of the test"]);
    let results = plain("Frequency (MHz),Field strength (dBµV/m) at 3 m,Separation (m)\n2412,120,3").results();
    // (1 V/m × 3 m)² / 30
    assert_close(&results["assessments"][0]["rows"][0]["eirp_mw"], 300.0);
    assert_close(&results["assessments"][0]["rows"][0]["distance_cm"], 300.0);
}

#[test]
fn a_tolerance_column_that_holds_levels_is_a_target() {
    let evaluated =
        |cell: &str| rows(&plain(format!("{HEADING},Tune-up tolerance (dBm)\nb,2412,14.5,{cell}")).results());
    assert_eq!(evaluated("14±1"), ["b 2412 ant1 15.00"]);
    assert_eq!(evaluated("±1"), ["b 2412 ant1 15.50"]);
}

#[test]
fn of_two_columns_that_disagree_the_higher_is_used() {
    let results = plain(format!("{HEADING},Power (mW)\nb,2412,10,100\nb,2437,20,10\nb,2462,20.00,100.1")).results();
    assert_eq!(rows(&results), ["b 2412 ant1 20.00", "b 2437 ant1 20.00", "b 2462 ant1 20.00"]);
    assert_eq!(finding_codes(&results).iter().filter(|code| **code == "columns-disagree").count(), 2);
}

#[test]
fn nothing_is_passed_over_in_silence() {
    let results = plain(format!("{HEADING},Target (dBm)\nb,2412,20,21\nb,2437,20,\ng,,,\nn,2412,20,-")).results();
    let found = |code: &str| {
        results["findings"].as_array().unwrap().iter().find(|finding| finding["code"] == code).unwrap()["line"].clone()
    };
    assert_eq!((found("blank-cell"), found("row-skipped")), (3.into(), 4.into()));
}

#[test]
fn a_shared_table_must_give_every_row_to_a_transmitter_that_reads_it() {
    let shared = |other: &str, content: &str| {
        let lab = table("antenna: ant1, rows: t.csv", content);
        lab.write(
            "data/p.yaml",
            format!("{}  - {{id: bt, name: Bluetooth, antenna: ant2, rows: {other}}}\n", lab.text("data/p.yaml")),
        );
        lab
    };
    let content = format!("Transmitter,{HEADING}\nWLAN,b,2412,20\n,b,2437,20\nBluetooth,le,2402,5");
    assert_eq!(
        rows(&shared("t.csv", &content).results()),
        ["b 2412 ant1 20.00", "b 2437 ant1 20.00", "le 2402 ant2 5.00"]
    );
    shared("t.csv", &format!("{content}\nzigbee,z,2405,5")).assert_refused(&["t.csv:5", "no transmitter `zigbee`"]);
    shared("[{frequency: 2402 MHz, power: 1 mW}]", &content).assert_refused(&["t.csv:4", "would be lost"]);
    shared("t.csv", &format!("{HEADING}\nb,2412,20")).assert_refused(&["whose they are"]);
}

#[test]
fn a_peak_gain_without_a_unit_names_no_antenna() {
    let lab = Lab::with_product("product: {name: Test}\ntransmitters: [{id: a, gain: 0 dBi, rows: t.csv}]\n");
    lab.write("data/t.csv", "Frequency (MHz),Power (dBm),Ant. peak\n2437,20,6.5\n")
        .assert_refused(&["Ant. peak", "dBi"]);
}
