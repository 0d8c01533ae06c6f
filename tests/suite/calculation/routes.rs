//! Simultaneous cases, and the verdict across rule sets.

use serde_json::{Value, json};

use crate::support::*;

/// Transmitters a, b, c and so on, each with one row.
fn product(exposure: &str, rows: &[&str], more: &str) -> String {
    let transmitters: String =
        ('a'..).zip(rows).map(|(id, row)| format!("  - {{id: {id}, rows: [{{{row}}}]}}\n")).collect();
    format!("product: {{name: Test}}\nexposure: {{{exposure}}}\ntransmitters:\n{transmitters}{more}\n")
}

fn case(results: &Value) -> &Value {
    &results["assessments"][0]["simultaneous"][0]
}

#[test]
fn the_last_position_varies_fastest_and_every_copy_counts_in_the_headroom() {
    let results = results(&product("", &[ROW, ROW], "simultaneous: [{One: [a, b], Two: [a, b]}]"));
    let cases = results["assessments"][0]["simultaneous"].as_array().unwrap();
    let members: Vec<&Value> = cases.iter().map(|case| &case["members"]).collect();
    assert_eq!(json!(members), json!([["a", "a"], ["a", "b"], ["b", "a"], ["b", "b"]]));
    assert_eq!(cases[0]["radios"], json!(["One", "Two"]));
    // 10·log(1 / (2 × 0.019894))
    assert_close(&results["assessments"][0]["transmitters"][0]["headroom_db"], 14.0024);
}

#[test]
fn malformed_cases_are_refused() {
    let faults = [
        ("[a, b]", "its own list"),
        ("[[a]]", "two members"),
        ("[[[a, b]]]", "two members"),
        ("[]", "lists no case"),
        ("all", "lists no case"),
    ];
    for (cases, cause) in faults {
        Lab::with_product(&product("", &[ROW, ROW], &format!("simultaneous: {cases}")))
            .assert_refused(&["p.yaml:6", cause]);
    }
}

#[test]
fn a_case_with_a_member_that_needs_evaluation_needs_it_too() {
    let results = results(&product("", &[ROW, "frequency: 2437 MHz, eirp: 1 uW, distance: 1 cm"], ""));
    assert_eq!(case(&results)["verdict"], "needs-evaluation");
    assert_eq!(results["assessments"][0]["transmitters"][0]["headroom_db"], Value::Null);
}

#[test]
fn members_that_exceed_together_do_so_whatever_an_unsettled_one_adds() {
    let strong = "frequency: 2437 MHz, eirp: 3 W";
    let results = results(&product("", &[strong, strong, "frequency: 125 kHz, eirp: 1 mW"], ""));
    assert_eq!((&case(&results)["ratio"], &results["verdict"]), (&Value::Null, &json!("exceeds")));
}

#[test]
fn a_case_with_a_1_mw_member_is_exempt_only_under_1_mw_in_all() {
    let verdict = |power: &str| {
        let other = format!("frequency: 2437 MHz, power: {power}, gain: 0 dBi");
        let results = results(&product(
            "rules: [fcc-exemption]",
            &["frequency: 13.56 MHz, power: 0.5 mW, gain: 0 dBi", &other],
            "",
        ));
        (case(&results)["ratio"].as_f64().unwrap(), results["verdict"].as_str().unwrap().to_owned())
    };
    assert_eq!(verdict("0.25 mW"), (0.75, "complies".to_owned()));
    assert_eq!(verdict("0.5 mW"), (1.0, "needs-evaluation".to_owned()));
}

#[test]
fn a_1_mw_member_enters_no_mixed_sum() {
    let nfc = "frequency: 13.56 MHz, power: 0.1 mW, gain: 0 dBi";
    assert_eq!(results(&product("rules: [fcc-exemption, fcc]", &[nfc, ROW], ""))["verdict"], "needs-evaluation");
}

#[test]
fn the_sar_exclusion_sums_its_ratios() {
    // The threshold at 5 mm and 1 GHz is 15 mW.
    let together = |power: &str| {
        let row = format!("frequency: 1 GHz, power: {power}, gain: 0 dBi");
        results(&product("distance: 5 mm, rules: [fcc-sar-exclusion]", &[&row, &row], ""))
    };
    assert_close(&case(&together("6 mW"))["ratio"], 0.8);
    assert_eq!(together("6 mW")["verdict"], "complies");
    assert_eq!(together("9 mW")["verdict"], "needs-evaluation");
}

/// The verdict, and whether an exemption was overruled.
fn outcome(exposure: &str, rows: &[&str]) -> (String, bool) {
    let results = results(&product(exposure, rows, ""));
    (results["verdict"].as_str().unwrap().to_owned(), finding_codes(&results).contains(&"exemption-overruled"))
}

#[test]
fn an_exemption_cannot_outvote_the_limits_at_its_own_distance_or_beyond() {
    // 3 W gives 0.597 of the limit at 20 cm, 2.387 with full reflection, and then 1.061 at 30 cm and 0.597 at 40 cm.
    let row = "frequency: 2437 MHz, eirp: 3 W";
    let at = |distance: &str| {
        outcome(&format!("reflection: 4, rules: [fcc, {{id: fcc-exemption, distance: {distance}}}]"), &[row])
    };
    assert_eq!(at("20 cm"), ("exceeds".to_owned(), true));
    assert_eq!(at("30 cm"), ("exceeds".to_owned(), true));
    assert_eq!(at("40 cm"), ("complies".to_owned(), false));
    // Excluded at 15 cm, where the limits do not apply, but 2.5 times the limit at 20 cm.
    let strong = "frequency: 2437 MHz, power: 500 mW, gain: 14 dBi";
    assert_eq!(
        outcome("distance: 15 cm, rules: [fcc, fcc-sar-exclusion]", &[strong]),
        ("needs-evaluation".to_owned(), true)
    );
}

#[test]
fn an_exemption_cannot_outvote_a_sum_under_the_limits() {
    // Each is 0.611 of the limit with its reflection, and 0.239 of the threshold.
    let row = "frequency: 2437 MHz, eirp: 1200 mW";
    for rules in ["[fcc, fcc-exemption]", "[fcc-exemption, fcc]"] {
        assert_eq!(outcome(&format!("reflection: 2.56, rules: {rules}"), &[row, row]), ("exceeds".to_owned(), true));
    }
    // With a worn member, only the mixed sum is left to pass it.
    let worn = "frequency: 2437 MHz, eirp: 0.1 mW, distance: 5 mm";
    assert_eq!(outcome("reflection: 2.56, rules: [fcc, fcc-exemption]", &[row, row, worn]).0, "exceeds");
}

#[test]
fn canada_needs_a_justification_under_10_mhz() {
    let verdict = |keys: &str| {
        results(&product("rules: [ised-exemption]", &[&format!("eirp: 1 mW, {keys}")], ""))["verdict"].clone()
    };
    assert_eq!(verdict("frequency: 9.9 MHz"), "needs-evaluation");
    assert_eq!(verdict("frequency: 9.9 MHz, justification: Assessed in report NS-1"), "complies");
    assert_eq!(verdict("frequency: 10 MHz"), "complies");
}

#[test]
fn the_eu_leaves_a_worn_device_to_sar_up_to_10_ghz() {
    let verdict = |rules: &str, ghz: &str| {
        results(&product(
            &format!("distance: 1 cm, rules: [{rules}]"),
            &[&format!("eirp: 1 mW, frequency: {ghz} GHz")],
            "",
        ))["verdict"]
            .clone()
    };
    assert_eq!(
        [verdict("eu", "10"), verdict("eu", "10.1"), verdict("fcc", "8")],
        ["needs-evaluation", "complies", "complies"]
    );
}

#[test]
fn a_pass_counts_only_in_its_own_jurisdiction_and_environment() {
    // 1.19 of the FCC's general limit at 20 cm, but 0.24 of the occupational one, and 0.30 at 40 cm.
    let verdict = |rules: &str| {
        results(&product(&format!("rules: {rules}"), &["frequency: 2437 MHz, eirp: 6 W"], ""))["verdict"].clone()
    };
    assert_eq!(verdict("[{id: fcc, environment: occupational}]"), "complies");
    assert_eq!(verdict("[{id: fcc, environment: occupational}, fcc]"), "exceeds");
    assert_eq!(verdict("[{id: fcc, distance: 40 cm}, ised]"), "exceeds");
    assert_eq!(verdict("[{id: fcc, distance: 40 cm}, fcc]"), "exceeds");
    assert_eq!(verdict("[fcc-exemption, fcc]"), "exceeds");
}

#[test]
fn rule_sets_that_cannot_apply_are_refused() {
    let faults = [
        ("[fcc-exemption, fcc-sar-exclusion]", "never both"),
        ("[{id: japan, environment: controlled}]", "no limits for the occupational"),
        ("[isde]", "did you mean `ised`"),
    ];
    for (rules, cause) in faults {
        Lab::with_product(&product(&format!("rules: {rules}"), &[ROW], "")).assert_refused(&["p.yaml:2", cause]);
    }
    Lab::with_product(&product("reflection: 0.5", &[ROW], "")).assert_refused(&["p.yaml:2", "from 1 to 100"]);
}

#[test]
fn a_labs_own_table_is_used_and_marked_as_the_labs() {
    let lab = Lab::with_product(&product("rules: [strict.yaml]", &[ROW], ""));
    let table = "id: strict\nname: Strict\ncitation: House rule 7\nedition: First\nunit: W/m2\ntables:\n  general:\n    ranges: [{frequency: 10-6000 MHz, s: f/24370}]\n";
    let results = lab.write("data/strict.yaml", table).results();
    assert_eq!(results["assessments"][0]["checked"], "lab");
    assert_close(&results["assessments"][0]["rows"][0]["ratio"], 1.98944);
    lab.pdf(&[]).assert_has(&["supplied by the laboratory", "House rule 7", "f/24370"]);
}
