//! Each finding on both sides of its bound. The cases under tests/cases cover the rest.

use crate::support::*;

fn finds(code: &str, yaml: &str) -> bool {
    let results = results(yaml);
    let findings = results["findings"].as_array().unwrap();
    assert!(
        findings
            .iter()
            .all(|finding| finding["line"].is_u64() && finding["file"] == "p.yaml" && finding["hint"].is_string()),
        "{findings:?}"
    );
    finding_codes(&results).contains(&code)
}

#[test]
fn row_findings_start_just_past_their_bounds() {
    let bounds = [
        (
            "above-tune-up",
            "gain: 0 dBi, target: 14.1±0.2 dBm, power: 14.3 dBm",
            "gain: 0 dBi, target: 14.1±0.2 dBm, power: 14.31 dBm",
        ),
        ("below-tune-up", "gain: 0 dBi, target: 14 dBm, power: 12 dBm", "gain: 0 dBi, target: 14 dBm, power: 11.9 dBm"),
        (
            "below-tune-up",
            "gain: 0 dBi, target: 14±2 dBm, power: 12 dBm",
            "gain: 0 dBi, target: 14±2 dBm, power: 11.9 dBm",
        ),
        ("implausible-value", "eirp: 60 dBm", "eirp: 60.1 dBm"),
        ("implausible-value", "power: 1 mW, gain: 50 dBi", "power: 1 mW, gain: 50.1 dBi"),
        ("implausible-value", "power: 1 mW, gain: -30 dBi", "power: 1 mW, gain: -30.1 dBi"),
        ("duty-claimed", "eirp: 1 mW, duty: 100 %", "eirp: 1 mW, duty: 99 %"),
        ("no-tune-up", "eirp: 1 mW, tolerance: 0 dB", "eirp: 1 mW"),
        ("portable-distance", "eirp: 1 mW, distance: 20 cm", "eirp: 1 mW, distance: 19.9 cm"),
    ];
    for (code, quiet, found) in bounds {
        let finds = |keys: &str| finds(code, &with_rows(&[&format!("frequency: 2437 MHz, {keys}")], ""));
        assert!(!finds(quiet) && finds(found), "{code}: {found}");
    }
}

#[test]
fn a_band_is_evaluated_only_by_a_row_inside_it() {
    let unevaluated = |frequency: &str| {
        finds(
            "band-not-evaluated",
            &with_rows(&[&format!("frequency: {frequency}, eirp: 1 mW")], "    band: [5150-5250 MHz, 5250-5350 MHz]"),
        )
    };
    assert!(unevaluated("5150-5250 MHz"));
    assert!(!unevaluated("5180-5320 MHz"));
}

#[test]
fn scan_findings_start_just_past_their_bounds() {
    let ring = |readings: &str| format!("horizontal: {{1 m: [{readings}]}}");
    let eight = ring("1, 1, 1, 1, 1, 1, 1, 1");
    let bounds = [
        ("scan-outlier", ring("4.9, 1, 1, 1"), ring("5.1, 1, 1, 1")),
        ("scan-outlier", ring("6, 1, 1, 2"), ring("0.1, 1, 1, 1")),
        ("scan-outlier", ring("0, 0, 0, 0"), ring("0, 1, 1, 1")),
        ("scan-coverage", eight.clone(), ring("1, 1, 1, 1, 1, 1")),
        ("scan-coverage", format!("distance: 60 cm, {eight}"), format!("distance: 61 cm, {eight}")),
        (
            "planes-disagree",
            format!("{}, vertical: {{1 m: [10]}}", ring("1")),
            format!("{}, vertical: {{1 m: [10.1]}}", ring("1")),
        ),
        (
            "peak-above-limit",
            "vertical: {1 m: [10], 2 m: [4]}".to_owned(),
            "vertical: {1 m: [10.1], 2 m: [4]}".to_owned(),
        ),
    ];
    for (code, quiet, found) in bounds {
        let yaml = |keys| {
            format!(
                "product: {{name: T}}\nexposure: {{distance: 1 m}}\ntransmitters:\n  - {{id: a, scans: [{{frequency: 2437 MHz, unit: W/m2, {keys}}}]}}"
            )
        };
        let near =
            |keys: &String| if keys.contains("distance") { keys.clone() } else { format!("distance: 20 cm, {keys}") };
        assert!(!finds(code, &yaml(near(&quiet))) && finds(code, &yaml(near(&found))), "{code}: {found}");
    }
}

#[test]
fn a_calibration_holds_from_its_first_day_to_its_last() {
    let lapsed = |tested: &str| {
        finds(
            "calibration-lapsed",
            &with_rows(
                &[ROW],
                &format!(
                    "report: {{tested: {tested}}}\ninstruments: [{{name: P, calibrated: 'Oct. 10, 2016', due: 09.10.2017}}]"
                ),
            ),
        )
    };
    assert_eq!(["2016-10-09", "2016-10-10", "2017-10-09", "2017-10-10"].map(lapsed), [true, false, false, true]);
}

#[test]
fn a_mode_that_names_another_band_is_doubted() {
    let doubted = |keys: &str| finds("band-mismatch", &with_rows(&[&format!("eirp: 1 mW, {keys}")], ""));
    assert!(doubted("mode: LTE Band 4, frequency: 824 MHz") && doubted("mode: WLAN 2.4G, frequency: 5180 MHz"));
    assert!(!doubted("mode: LTE Band 5, frequency: 824-849 MHz") && !doubted("mode: 5G Band 4, frequency: 5785 MHz"));
}

#[test]
fn occupational_limits_are_doubted_for_u_nii_under_the_fcc() {
    let doubted = |mhz: &str, rules: &str| {
        let exposure = format!("exposure: {{environment: occupational, rules: [{rules}]}}");
        finds("occupational-doubted", &with_rows(&[&format!("eirp: 1 mW, frequency: {mhz} MHz")], &exposure))
    };
    assert!(doubted("5150", "fcc") && doubted("7125", "fcc"));
    assert!(!doubted("5910", "fcc") && !doubted("2437", "fcc") && !doubted("5200", "eu"));
}

#[test]
fn the_example_to_learn_from_has_no_warning() {
    Lab::new().copy("data/cellular-router.yaml").run(&["check", "--strict"]).expect(0, &["complies"]);
}

#[test]
fn chains_that_are_not_added_and_a_gain_that_does_not_count_are_told_of() {
    let codes = |rows: &[&str]| {
        let found = results(&with_rows(rows, "antennas: [{id: p, gain: 2 dBi}, {id: q, gain: 6 dBi}]"));
        finding_codes(&found).join(" ")
    };
    let [p, q] = ["p", "q"].map(|id| format!("mode: HT20 MIMO, frequency: 2412 MHz, target: 19±1 dBm, antenna: {id}"));
    let both = "mode: HT20 MIMO, frequency: 2412 MHz, target: 22±1 dBm total, antenna: [p, q], signals: correlated";
    assert_eq!(codes(&[&p, &q]), "chains-apart");
    assert_eq!(codes(&[&p, &q, both]), "");
    assert_eq!(codes(&[&format!("{both}, directional_gain: 1.5 dBi")]), "directional-gain-low");
}
