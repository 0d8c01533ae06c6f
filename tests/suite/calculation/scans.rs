use serde_json::Value;

use crate::support::*;

fn scanned(keys: &str, more: &str) -> String {
    format!(
        "product: {{name: Test}}\ntransmitters:\n  - id: a\n    scans:\n      - {{mode: A, frequency: 2437 MHz, {keys}}}\n{more}\n"
    )
}

fn scan(keys: &str) -> Value {
    results(&scanned(keys, ""))["assessments"][0]["scans"][0].clone()
}

#[test]
fn the_filed_scan_has_its_averages_and_its_likely_slip() {
    let results = Lab::new().copy("data/measured-5g-ap").results();
    for (scan, filed) in results["assessments"][0]["scans"].as_array().unwrap().iter().zip([0.11506, 0.10224, 0.10017])
    {
        assert!((scan["max_spatial_average"].as_f64().unwrap() - filed).abs() < 0.51e-5);
    }
    let slip =
        results["findings"].as_array().unwrap().iter().find(|finding| finding["code"] == "scan-outlier").unwrap();
    assert_eq!((slip["file"].as_str(), slip["line"].as_u64()), (Some("11a-5240.csv"), Some(2)));
    assert!(slip["message"].as_str().unwrap().contains("0.0354"));
}

#[test]
fn averages_stop_at_200_cm() {
    let scan = scan("unit: W/m2, vertical: {100 cm: [2], 200 cm: [4], 210 cm: [90]}");
    assert_close(&scan["max_spatial_average"], 3.0);
    assert_close(&scan["peak"], 90.0);
}

#[test]
fn tolerance_and_duty_scale_the_ratio_in_any_unit() {
    assert_close(&scan("unit: µW/cm2, tolerance: 3 dB, duty: 50 %, horizontal: {1 m: [400]}")["ratio"], 0.399052);
    // 30² / 3770, and 0.1² × 37.7.
    assert_close(&scan("unit: V/m, tolerance: 20 %, horizontal: {1 m: [30]}")["ratio"], 0.286472);
    assert_close(&scan("unit: A/m, horizontal: {1 m: [0.1]}")["ratio"], 0.377);
}

#[test]
fn a_horizontal_reading_over_the_limit_fails_whatever_the_averages() {
    assert_eq!(scan("unit: mW/cm2, horizontal: {1 m: [1.1]}, vertical: {1 m: [0.2]}")["verdict"], "exceeds");
    assert_eq!(scan("unit: mW/cm2, horizontal: {1 m: [1]}")["verdict"], "complies");
}

#[test]
fn a_scan_joins_a_sum_but_gives_it_no_least_distance() {
    let results =
        results(&scanned("unit: mW/cm2, horizontal: {1 m: [0.5]}", &format!("  - {{id: b, rows: [{{{ROW}}}]}}")));
    assert_close(&results["assessments"][0]["simultaneous"][0]["ratio"], 0.519894);
    assert_eq!(results["assessments"][0]["simultaneous"][0]["min_distance_cm"], Value::Null);
    assert_eq!(results["assessments"][0]["transmitters"][0]["worst_row"], Value::Null);
}

#[test]
fn an_exemption_does_not_pass_a_mode_that_was_only_scanned() {
    let more =
        "    rows: [{mode: B, frequency: 2437 MHz, power: 1 mW, gain: 0 dBi}]\nexposure: {rules: [fcc-exemption]}";
    assert_eq!(results(&scanned("unit: mW/cm2, horizontal: {1 m: [5]}", more))["verdict"], "needs-evaluation");
}

#[test]
fn faulty_scans_are_refused_with_their_place() {
    let faults = [
        ("horizontal: {1 m: [0.1, -0.1]}", "negative"),
        ("horizontal: {1 m: [0.1, ~, 0.1]}", "found nothing"),
        ("horizontal: {1 m: [0.1, .nan]}", "not a plain number"),
        ("horizontal: {1 m: [0,15, 0,25]}", "read as two"),
        ("vertical: {1 m: [0.1], 100 cm: [0.2]}", "repeated"),
        ("vertical: {10 m: [0.1]}", "no height up to 200 cm"),
        ("horizontal: {1 m: [0.1]}, distance: 21 cm", "cannot show compliance at 20 cm"),
        ("power_setting: 1", "no readings"),
    ];
    for (keys, cause) in faults {
        Lab::with_product(&scanned(&format!("unit: W/m2, {keys}"), "")).assert_refused(&["p.yaml:5", cause]);
    }
    Lab::with_product(&scanned("unit: W/m2, covers: [B], horizontal: {1 m: [1]}", &format!("    rows: [{{{ROW}}}]")))
        .assert_refused(&["no row with the mode `B`"]);
}
