use serde_json::Value;

use crate::support::*;

const PAIR: &str = "antennas: [{id: p, gain: 10 dBi}, {id: q, gain: 0 dBi}]";

fn row(keys: &str, more: &str) -> Value {
    results(&with_rows(&[keys], more))["assessments"][0]["rows"][0].clone()
}

#[test]
fn a_tolerance_is_not_added_to_a_target_with_its_own_range() {
    assert_close(&row("frequency: 2437 MHz, gain: 0 dBi, target: 19±1 dBm, tolerance: 1 dB", "")["power_mw"], 100.0);
    assert_close(&row("frequency: 2437 MHz, gain: 0 dBi, target: 18~20 dBm, tolerance: 1 dB", "")["power_mw"], 100.0);
    assert_close(&row("frequency: 2437 MHz, gain: 0 dBi, target: 80 mW, tolerance: 25 %", "")["power_mw"], 100.0);
}

#[test]
fn two_lists_are_compared_antenna_by_antenna_and_a_total_as_a_whole() {
    let levels = |target| {
        row(
            &format!(
                "frequency: 2437 MHz, antenna: [p, q], signals: uncorrelated, power: [100 mW, 10 mW], target: {target}"
            ),
            PAIR,
        )
    };
    assert_close(&levels("[50 mW, 50 mW]")["power_mw"], 150.0);
    assert_close(&levels("100 mW total")["power_mw"], 110.0);
    // Split evenly, the higher target would give only 660 mW; in the measured shares, 1010 × 120/110.
    assert_close(&levels("120 mW total")["power_mw"], 120.0);
    assert_close(&levels("120 mW total")["eirp_mw"], 1101.818);
}

#[test]
fn a_range_takes_the_highest_gain_that_it_touches_and_needs_all_of_it_covered() {
    let antennas = "antennas: [{id: p, gain: {5150-5350 MHz: 2 dBi, 5350-5850 MHz: 5 dBi}}]";
    assert_close(&row("frequency: 5180-5500 MHz, antenna: p, power: 20 dBm", antennas)["gain_dbi"], 5.0);
    Lab::with_product(&with_rows(&["frequency: 5800-5900 MHz, antenna: p, power: 20 dBm"], antennas))
        .assert_refused(&["p.yaml:5", "does not cover"]);
}

#[test]
fn exactly_20_cm_is_mobile_and_above_6_ghz_a_closer_device_can_still_comply() {
    let verdict = |keys: &str| row(&format!("eirp: 1 mW, {keys}"), "")["verdict"].clone();
    assert_eq!(verdict("frequency: 6000 MHz, distance: 200 mm"), "complies");
    assert_eq!(verdict("frequency: 6000 MHz, distance: 199 mm"), "needs-evaluation");
    assert_eq!(verdict("frequency: 6001 MHz, distance: 199 mm"), "complies");
    assert_eq!(verdict("frequency: 5955-7115 MHz, distance: 199 mm"), "needs-evaluation");
}

#[test]
fn the_reactive_near_field_needs_a_justification() {
    // λ/2π is 47.71 cm at 100 MHz.
    let verdict = |keys: &str| row(&format!("eirp: 1 mW, frequency: 100 MHz, {keys}"), "")["verdict"].clone();
    assert_eq!(verdict("distance: 47.8 cm"), "complies");
    assert_eq!(verdict("distance: 47.7 cm"), "needs-evaluation");
    assert_eq!(verdict("distance: 47.7 cm, justification: Measured"), "complies");
}

#[test]
fn a_value_equal_to_its_threshold_passes() {
    let verdict = |power: &str| {
        row(&format!("frequency: 2437 MHz, gain: 0 dBi, power: {power}"), "exposure: {rules: [fcc-exemption]}")["verdict"].clone()
    };
    assert_eq!(verdict("3060 mW"), "complies");
    assert_eq!(verdict("3060.01 mW"), "needs-evaluation");
}

#[test]
fn the_sar_exclusion_must_pass_rounded_and_unrounded() {
    let excluded = |keys: &str| row(&format!("gain: 0 dBi, {keys}"), "exposure: {rules: [fcc-sar-exclusion]}");
    // 9.5/5·√2.45 = 2.974, but 10/5·√2.45 = 3.1.
    let rounded_over = excluded("frequency: 2450 MHz, power: 9.5 mW, distance: 5 mm");
    assert_close(&rounded_over["exclusion_value"], 2.97397);
    assert_eq!(rounded_over["verdict"], "needs-evaluation");
    // 15.4/5 = 3.08, though 15/5 = 3.0.
    assert_eq!(excluded("frequency: 1000 MHz, power: 15.4 mW, distance: 5 mm")["verdict"], "needs-evaluation");
    assert_eq!(excluded("frequency: 1000 MHz, power: 15 mW, distance: 5 mm")["verdict"], "complies");
}

#[test]
fn mimo_adds_rows_after_the_listed_ones_and_needs_every_partner() {
    let rows = [
        "mode: M, frequency: 2462 MHz, antenna: p, power: 10 mW",
        "mode: M, frequency: 2412 MHz, antenna: q, power: 40 mW",
        "mode: M, frequency: 2412 MHz, antenna: p, power: 30 mW",
        "mode: M, frequency: 2462 MHz, antenna: q, power: 20 mW",
    ];
    let mimo = format!("    mimo: [{{modes: [M], antennas: [p, q], signals: uncorrelated}}]\n{PAIR}");
    let combined = &results(&with_rows(&rows, &mimo))["assessments"][0]["rows"];
    assert_close(&combined[4]["frequency_mhz"], 2462.0);
    assert_close(&combined[4]["eirp_mw"], 120.0);
    assert_close(&combined[5]["eirp_mw"], 340.0);
    Lab::with_product(&with_rows(&rows[1..], &mimo)).assert_refused(&["p.yaml:7", "no partner row on `p`"]);
}

#[test]
fn contradictory_rows_are_refused() {
    let faults = [
        ("eirp: 20 dBm, target: 20 dBm", "`target` is a conducted level"),
        ("eirp: 20 dBm, duty: 50 %, detector: time-averaged", "already holds its duty"),
        ("power: 151 dBm, gain: 0 dBi", "implausible-value"),
        ("power: [1 mW, 1 mW, 1 mW], antenna: [p, q]", "3 levels for 2"),
        ("power: 1 mW each, antenna: [p, q], streams: 3", "3 streams"),
        ("power: 1 mW each, antenna: [p, p]", "named twice"),
        ("power: 1 mW, antenna: p, antenna_options: [q]", "not both"),
        ("power: 1 mW, antenna: p, directional_gain: 6 dBi", "below the gain"),
        ("power: 1 mW, antenna: p, cable_loss: -1 dB", "negative"),
    ];
    for (keys, cause) in faults {
        Lab::with_product(&with_rows(&[&format!("frequency: 2437 MHz, {keys}")], PAIR))
            .assert_refused(&["p.yaml:5", cause]);
    }
}
