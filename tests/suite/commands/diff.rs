use serde_json::Value;

use crate::support::*;

const OTHER: &str = "mode: B, frequency: 2462 MHz, power: 10 dBm, gain: 0 dBi";

fn diff(old: &str, new: &str, flags: &[&str]) -> Run {
    Lab::new().write("old.yaml", old).write("new.yaml", new).run(&[&["diff", "old.yaml", "new.yaml"], flags].concat())
}

#[test]
fn rows_are_matched_by_what_they_are_and_not_by_position() {
    let twin = ROW.replace("20 dBm", "15 dBm");
    diff(&with_rows(&[ROW, &twin, OTHER], ""), &with_rows(&[OTHER, &twin, &ROW.replace("20 dBm", "100 mW")], ""), &[])
        .expect(0, &["the same"]);
}

#[test]
fn added_removed_and_changed_rows_are_told_with_their_values() {
    let (old, new) = (
        with_rows(&[ROW, OTHER], ""),
        with_rows(&[&OTHER.replace("B,", "C,"), "mode: A, frequency: 2437 MHz, power: 35 dBm, gain: 3 dBi"], ""),
    );
    let texts = [
        "row a, C, 2462 MHz: added",
        "row a, B, 2462 MHz: removed",
        "power 20 → 35 dBm, gain 0 → 3 dBi, 2.0 % → 125.5 % of the limit",
        "VERDICT CHANGED",
    ];
    diff(&old, &new, &[]).expect(1, &texts);
    let json: Value = serde_json::from_str(&diff(&old, &new, &["--json"]).expect(1, &[]).stdout).unwrap();
    let row = json["changes"].as_array().unwrap().iter().find(|change| change["mode"] == "A").unwrap();
    assert_eq!([&row["change"], &row["subject"], &row["new"]["verdict"]], ["changed", "row", "exceeds"]);
    assert_close(&row["old"]["power_dbm"], 20.0);
}

#[test]
fn scans_sums_and_rule_sets_are_compared_too() {
    let product = |reading: &str, rules: &str| {
        with_rows(
            &[ROW],
            &format!(
                "  - {{id: b, scans: [{{frequency: 2437 MHz, unit: W/m2, horizontal: {{1 m: [{reading}]}}}}]}}\nexposure: {{rules: {rules}}}"
            ),
        )
    };
    diff(&product("1", "[fcc]"), &product("2", "[fcc, eu]"), &[])
        .expect(1, &["peak 1 → 2", "a + b: 12.0 % → 22.0 %", "[eu, general] rule set: added"]);
}

#[test]
fn a_results_file_equals_its_product_and_trouble_exits_with_2() {
    let lab = Lab::new();
    lab.copy("data/wifi6-module");
    let redirected: Vec<u8> =
        format!("\u{feff}{}", lab.run(&["check", "--json"]).stdout).encode_utf16().flat_map(u16::to_le_bytes).collect();
    lab.write("old.json", redirected).run(&["diff", "old.json", "data/wifi6-module"]).expect(0, &[]);
    lab.write("old.json", "{\"format\": 2}")
        .run(&["diff", "old.json", "absent.yaml"])
        .expect(2, &["newer mpe", "absent.yaml"]);
    lab.write("old.json", "{}").run(&["diff", "old.json", "old.json"]).expect(2, &["not a results file"]);
}

#[test]
fn every_input_that_bears_on_the_result_is_told() {
    let louder = ROW.replace("20 dBm", "27 dBm");
    let changes = [
        (
            ROW,
            "exposure: {rules: [japan]}",
            &["[fcc, general] rule set: removed", "[japan, general] rule set: added"][..],
        ),
        (
            &louder,
            "exposure: {environment: occupational}",
            &["[fcc, occupational] rule set: added", "power 20 → 27 dBm"],
        ),
        (ROW, "exposure: {reflection: 2.56}", &["reflection 1 → 2.56"]),
        (ROW, "    distance: 30 cm", &["separation 20 → 30 cm"]),
        (ROW, "    band: [2400-2483.5 MHz, 5725-5850 MHz]", &["condition added: a: the band 5725–5850 MHz"]),
    ];
    for (row, more, texts) in changes {
        diff(&with_rows(&[ROW], ""), &with_rows(&[row], more), &[]).expect(1, texts);
    }
    let scanned = |separation: &str| {
        let scan = "{frequency: 5785 MHz, distance: 20 cm, unit: mW/cm2, horizontal: {1 m: [0.2]}}";
        format!("product: {{name: T}}\ntransmitters: [{{id: a, distance: {separation}, scans: [{scan}]}}]")
    };
    diff(&scanned("40 cm"), &scanned("20 cm"), &[]).expect(1, &["market: separation 40 → 20 cm"]);
}
