//! Where two statements disagree, the one that gives more exposure is used.

use serde_json::Value;

use crate::support::*;

const ANTENNAS: &str = "antennas:
  - {id: low, gain: 0 dBi}
  - {id: low2, gain: 0 dBi}
  - {id: high, gain: 10 dBi}
  - {id: high2, gain: 10 dBi}
  - {id: lossy, gain: 10 dBi, cable_loss: 3 dB}";

/// `defaults` stands on the transmitter, beside a frequency.
fn judged(defaults: &[&str], rows: &[&str]) -> Value {
    let defaults: String = defaults.iter().map(|key| format!("    {key}\n")).collect();
    results(&with_rows(rows, &format!("    frequency: 2437 MHz\n{defaults}{ANTENNAS}")))
}

#[track_caller]
fn assert_rows(results: &Value, key: &str, wanted: &[f64], conflict: bool) {
    let rows = results["assessments"][0]["rows"].as_array().unwrap();
    assert_eq!(rows.len(), wanted.len());
    rows.iter().zip(wanted).for_each(|(row, want)| assert_close(&row[key], *want));
    assert_eq!(finding_codes(results).iter().any(|code| code.ends_with("-conflict")), conflict);
}

#[test]
fn an_inherited_gain_does_not_hide_a_bigger_antenna() {
    let power = "power: 100 mW";
    assert_rows(&judged(&["gain: 0 dBi"], &[&format!("{power}, antenna: high")]), "eirp_mw", &[1000.0], true);
    assert_rows(&judged(&["gain: 0 dBi", "antenna: high"], &[power]), "eirp_mw", &[1000.0], true);
    assert_rows(&judged(&["gain: 10 dBi", "antenna: low"], &[power]), "eirp_mw", &[1000.0], false);
    let pair = "power: 100 mW each, antenna: [low, high], signals: uncorrelated";
    assert_rows(&judged(&["gain: 0 dBi"], &[pair]), "eirp_mw", &[1100.0], true);
}

#[test]
fn a_rows_own_gain_holds_for_its_one_antenna_but_not_for_options_of_different_gains() {
    assert_rows(&judged(&["antenna: high"], &["power: 100 mW, gain: 0 dBi"]), "eirp_mw", &[100.0], false);
    let options = judged(&["antenna_options: [low, high]"], &["power: 100 mW, gain: 0 dBi"]);
    assert_rows(&options, "eirp_mw", &[100.0, 1000.0], true);
}

#[test]
fn beside_a_radiated_level_the_lower_gain_is_the_worse() {
    assert_rows(&judged(&["gain: 10 dBi"], &["eirp: 100 mW, antenna: low"]), "power_mw", &[100.0], true);
    assert_rows(&judged(&["gain: 0 dBi"], &["eirp: 100 mW, antenna: high"]), "power_mw", &[100.0], false);
}

#[test]
fn an_inherited_loss_does_not_hide_a_shorter_cable() {
    // 20 + 10 - 3 dBm
    assert_rows(&judged(&["cable_loss: 10 dB"], &["power: 20 dBm, antenna: lossy"]), "eirp_mw", &[501.187], true);
    assert_rows(&judged(&[], &["power: 20 dBm, antenna: lossy, cable_loss: 10 dB"]), "eirp_mw", &[100.0], false);
}

#[test]
fn a_directional_gain_that_serves_several_sets_of_antennas_yields_to_their_own() {
    let (low, high) = ("power: 100 mW total, antenna: [low, low2]", "power: 100 mW total, antenna: [high, high2]");
    // Two correlated antennas of 10 dBi give a gain of 20.
    assert_rows(&judged(&["directional_gain: 2 linear"], &[low, high]), "eirp_mw", &[200.0, 2000.0], true);
    assert_rows(&judged(&["directional_gain: 2 linear"], &[high]), "eirp_mw", &[200.0], false);
    let single = "power: 100 mW, antenna: high";
    assert_rows(&judged(&["directional_gain: 2 linear"], &[low, single]), "eirp_mw", &[200.0, 1000.0], true);
}

#[test]
fn one_radiated_level_is_taken_as_measured_with_the_lowest_option() {
    let options = judged(&["antenna_options: [high, low, lossy]"], &["eirp: 100 mW"]);
    assert_rows(&options, "eirp_mw", &[1000.0, 100.0, 501.187], true);
    assert_rows(&options, "power_mw", &[100.0; 3], true);
    assert_rows(&judged(&["antenna_options: [high, high2]"], &["eirp: 100 mW"]), "eirp_mw", &[100.0; 2], false);
}

#[test]
fn a_rows_wider_tolerance_outranks_its_targets_range() {
    assert_rows(&judged(&["antenna: low"], &["target: 17±1 dBm, tolerance: 3 dB"]), "power_mw", &[100.0], true);
    assert_rows(&judged(&["antenna: low", "target: 17±1 dBm"], &["tolerance: 3 dB"]), "power_mw", &[100.0], true);
    assert_rows(&judged(&["antenna: low", "tolerance: 3 dB"], &["target: 19±1 dBm"]), "power_mw", &[100.0], false);
}

#[test]
fn a_measured_total_above_its_chains_targets_keeps_their_shares() {
    let row = "antenna: [high, low], signals: uncorrelated, target: [90 mW, 10 mW], power: 200 mW total";
    // 180 × 10 + 20, where an even split gives 1100.
    assert_rows(&judged(&[], &[row]), "eirp_mw", &[1820.0], false);
}

#[test]
fn the_product_outranks_values_inside_the_labs_rule_entries() {
    let entries = |exposure: &str| {
        let lab = Lab::with_product(&with_rows(&[ROW], exposure));
        let rules = "[{id: fcc, environment: occupational, distance: 40 cm}, fcc, {id: japan, environment: general}]";
        let results = lab.write("lab.yaml", format!("defaults: {{exposure: {{rules: {rules}}}}}")).results();
        let entry = |found: &Value| format!("{} {} {}", found["rules"], found["environment"], found["distance_cm"]);
        results["assessments"].as_array().unwrap().iter().map(entry).collect::<Vec<_>>().join(", ").replace('"', "")
    };
    assert_eq!(entries(""), "fcc occupational 40.0, fcc general 20.0, japan general 20.0");
    assert_eq!(entries("exposure: {distance: 25 cm}"), "fcc occupational 25.0, fcc general 25.0, japan general 25.0");
    assert_eq!(entries("exposure: {distance: 25 cm, environment: general}"), "fcc general 25.0, japan general 25.0");
    assert_eq!(
        entries("exposure: {distance: 1 m, environment: occupational}"),
        "fcc occupational 100.0, japan general 100.0"
    );
}

#[test]
fn a_directional_gain_for_uncorrelated_rows_does_not_serve_beamforming() {
    let rows = ["power: 100 mW total, signals: uncorrelated", "power: 100 mW total, signals: beamforming"];
    assert_rows(
        &judged(&["directional_gain: 10 dBi", "antenna: [high, high2]"], &rows),
        "eirp_mw",
        &[1000.0, 2000.0],
        true,
    );
}
