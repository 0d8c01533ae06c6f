use crate::support::*;

#[test]
fn any_encoding_and_line_end_gives_the_same_product() {
    let yaml = with_rows(&["mode: Größe, frequency: 2437 MHz, target: 19±1 dBm, gain: 0 dBi"], "");
    let utf16 = |text: String| text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<u8>>();
    let forms = [
        format!("\u{feff}{}", yaml.replace(": ", ":\u{a0}")).into_bytes(),
        utf16(format!("\u{feff}{}", yaml.replace('\n', "\r\n"))),
        encoding_rs::WINDOWS_1252.encode(&yaml).0.into_owned(),
        encoding_rs::ISO_8859_2.encode(&format!("encoding: iso-8859-2\n{}", yaml.replace('±', "+/-"))).0.into_owned(),
    ];
    for bytes in forms {
        let row = &Lab::new().write("data/p.yaml", bytes).results()["assessments"][0]["rows"][0];
        assert_eq!(row["mode"], "Größe");
        assert_close(&row["power_mw"], 100.0);
    }
}

#[test]
fn anchors_and_merges_are_followed_and_text_stays_as_typed() {
    let yaml = "product: {model: 1.10}\ntransmitters:\n  - id: 007\n    rows:\n      - &row {mode: NO, frequency: 2437 MHz, eirp: 1 mW}\n      - {<<: *row, mode: 1e3, eirp: 2 mW}";
    let rows = &results(yaml)["assessments"][0]["rows"];
    assert_eq!([&rows[0]["transmitter"], &rows[0]["mode"], &rows[1]["mode"]], ["007", "NO", "1e3"]);
    assert_close(&rows[1]["eirp_mw"], 2.0);
}

#[test]
fn slips_in_the_yaml_itself_get_a_clear_message() {
    let faults = [
        ("product:\n\tname: A", "p.yaml:2", "indented with a tab"),
        ("product: {name: A}\nproduct: {name: B}", "p.yaml:2", "`product` is repeated"),
        ("product: {name: A\ntransmitters: []", "p.yaml:2", "not valid YAML"),
        ("format: 2\nnovelty: 1", "p.yaml:1", "install a newer mpe"),
        ("product: {name: A}\n---\nproduct: {name: B}", "p.yaml", "more than one document"),
        ("", "p.yaml", "`product` is missing"),
        ("- a", "p.yaml:1", "expected keys and values"),
    ];
    for (yaml, place, cause) in faults {
        Lab::with_product(yaml).assert_refused(&[place, cause]);
    }
    let row_faults = [
        ("eirp: 21,16 dBm", "put quotes round"),
        ("eirp: ", "found nothing"),
        ("eirp: .inf", "not a power"),
        ("eirp: 1 mW, distance: -1 cm", "above zero"),
    ];
    for (keys, cause) in row_faults {
        Lab::with_product(&with_rows(&[&format!("frequency: 2437 MHz, {keys}")], ""))
            .assert_refused(&["p.yaml:5", cause]);
    }
    Lab::with_product(&with_rows(&[ROW], "report: {date: 03/04/2026}"))
        .assert_refused(&["p.yaml:6", "2026-04-03 or 2026-03-04"]);
}

#[test]
fn an_error_shows_its_line_with_the_place_marked() {
    let run = Lab::with_product(&with_rows(&["frequency: 2437 MHz, eirp: 22"], "")).run(&["check"]);
    let lines: Vec<&str> = run.stderr.lines().collect();
    let source = lines.iter().position(|line| line.contains("eirp: 22}")).unwrap();
    assert_eq!(lines[source].find("22}"), lines[source + 1].find("^^"), "{}", run.stderr);
}

#[test]
fn independent_faults_come_in_one_run_up_to_fifty_and_cause_no_others() {
    let lab = Lab::with_product(&with_rows(&["frequency: 2437, eirp: 1 mW"; 60], ""));
    let run = lab.run(&["check"]).expect(2, &["p.yaml:54", "there are 10 more"]);
    assert_eq!(run.stderr.matches("error[").count(), 50);
    let spoilt = with_rows(&["frequency: 2437 MHz, power: 1 mW, antenna: p"], "antennas: [{id: p, gain: 3}]");
    assert_eq!(Lab::with_product(&spoilt).run(&["check"]).stderr.matches("error[").count(), 1);
}

#[test]
fn the_labs_file_gives_sites_instruments_and_defaults() {
    let lab =
        Lab::with_product(&with_rows(&[ROW], "report: {site: c3}\ninstruments: [probe]\nexposure: {distance: 40 cm}"));
    let settings = "name: Sample Lab\nsites: [{id: c3, name: Chamber Three}]\ninstruments: [{id: probe, name: Field probe, serial: 00123}]\ndefaults:\n  report: {appendix: Q}\n  exposure: {distance: 1 m, rules: [ised]}";
    let assessment = &lab.write("lab.yaml", settings).results()["assessments"][0];
    assert_eq!(
        (assessment["rules"].as_str(), assessment["rows"][0]["distance_cm"].as_f64()),
        (Some("ised"), Some(40.0))
    );
    lab.pdf(&[]).assert_has(&["Sample Lab", "Chamber Three", "Field probe", "00123", "Page Q1 of Q"]);
    lab.edit("data/p.yaml", "[probe]", "[prob]").assert_refused(&["did you mean `probe`"]);
    lab.edit("lab.yaml", "name: Sample", "nmae: Sample").assert_refused(&["lab.yaml:1", "did you mean `name`"]);
}

#[test]
fn a_slip_in_typing_is_named_with_a_line_that_works() {
    let block = "product: {name: T}\ntransmitters:\n  - id: a\n    gain: 0 dBi\n    rows:\n      - frequency: 2412 MHz\n        LINE\n";
    let flow = with_rows(&["frequency: 2412 MHz, gain: 0 dBi, LINE"], "");
    let slips = [("power：17 dBm", "full-width"), ("power:17 dBm", "a space is missing")];
    for ((yaml, place), (slip, cause)) in
        [(block, "p.yaml:7"), (&flow, "p.yaml:5")].iter().flat_map(|form| slips.map(|slip| (*form, slip)))
    {
        let lab = Lab::with_product(&yaml.replace("LINE", slip));
        lab.assert_refused(&[place, cause, "write `power: 17 dBm`"]);
        lab.edit("data/p.yaml", slip, "power: 17 dBm").run(&["check"]).expect(0, &[]);
    }
    for name in ["power", "table"] {
        let lab =
            Lab::with_product(&format!("product: {{name: T}}\ntransmitters:\n  - id: a\n    rows: \"in\\{name}.csv\""));
        lab.run(&["check"]).expect(2, &["p.yaml:4", "a backslash", &format!("write `in/{name}.csv`")]);
    }
}

#[test]
fn a_block_scalar_and_empty_brackets_have_their_own_lines() {
    let rows = "      - frequency: 2437 MHz\n        eirp:\n          >-\n          17 dBx\n      - {}";
    Lab::with_product(&format!("product: {{name: T}}\ntransmitters:\n  - id: a\n    rows:\n{rows}"))
        .assert_refused(&["p.yaml:7", "p.yaml:9"]);
}

#[test]
fn a_no_break_space_inside_a_value_stays() {
    for mode in ["Slot:\u{a0}1", "\"Slot:\u{a0}1\""] {
        let flow = with_rows(&[&format!("mode:\u{a0}{mode}, frequency:\u{a0}2437 MHz, eirp: 1 mW")], "");
        let block = format!(
            "product: {{name: T}}\ntransmitters:\n  - id: a\n    mode: {mode}\n    rows: [{{frequency: 1 GHz, eirp: 1 mW}}]"
        );
        for yaml in [flow, block] {
            assert_eq!(results(&yaml)["assessments"][0]["rows"][0]["mode"], "Slot:\u{a0}1");
        }
    }
}

#[test]
fn a_frequency_may_be_a_bands_name() {
    let names = [
        ("LTE B12", 699.0, 716.0),
        ("NR n77", 3300.0, 4200.0),
        ("GSM 850", 824.0, 849.0),
        ("2.4G", 2400.0, 2483.5),
        ("U-NII-3", 5725.0, 5850.0),
    ];
    for (name, low, high) in names {
        let results = results(&with_rows(&[&format!("frequency: {name}, eirp: 1 mW")], ""));
        assert_eq!(results["assessments"][0]["rows"][0]["frequency_range_mhz"], serde_json::json!([low, high]));
    }
    for name in ["Band 4", "LTE B99", "LTE B2/B4", "LTE B12 downlink"] {
        Lab::with_product(&with_rows(&[&format!("frequency: {name}, eirp: 1 mW")], ""))
            .assert_refused(&["not a frequency"]);
    }
}
