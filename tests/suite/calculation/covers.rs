//! A scan speaks only for the rows that it matches.

use serde_json::Value;

use crate::support::*;

/// One transmitter. Each scan reads 0.5 mW/cm² unless it gives its own `unit` and readings.
fn judged(keys: &[&str], rows: &[&str], scans: &[&str], more: &str) -> Value {
    let reading = |scan: &str| if scan.contains("unit") { "" } else { ", unit: mW/cm2, horizontal: {1 m: [0.5]}" };
    let scans: String = scans.iter().map(|scan| format!("      - {{{scan}{}}}\n", reading(scan))).collect();
    let keys: String = keys.iter().map(|key| format!("    {key}\n")).collect();
    let antennas = "antennas: [{id: p, gain: 3 dBi}, {id: q, gain: 9 dBi}]";
    results(&with_rows(rows, &format!("{keys}    scans:\n{scans}{antennas}\n{more}")))
}

fn superseded(results: &Value) -> Vec<bool> {
    results["assessments"][0]["rows"].as_array().unwrap().iter().map(|row| row["superseded"] == true).collect()
}

fn scan_ratio(results: &Value) -> &Value {
    &results["assessments"][0]["scans"][0]["ratio"]
}

const LOUD: [&str; 3] = ["mode: A", "power: 10 W", "antenna: p"];

#[test]
fn without_a_declared_band_a_scan_covers_5_percent_either_way() {
    let rows = ["frequency: 1900-2100 MHz", "frequency: 1899 MHz", "frequency: 2000-2101 MHz"];
    let results = judged(&LOUD, &rows, &["frequency: 2 GHz, covers: A"], "");
    assert_eq!(superseded(&results), [true, false, false]);
    assert!(finding_codes(&results).contains(&"scan-mismatch"));
}

#[test]
fn one_declared_band_must_hold_both_and_gives_its_lowest_limit() {
    let keys = [&LOUD[..], &["band: [700-900 MHz, 900-930 MHz]"]].concat();
    let results = judged(&keys, &["frequency: 750 MHz", "frequency: 905 MHz"], &["frequency: 890 MHz, covers: A"], "");
    assert_eq!(superseded(&results), [true, false]);
    // The limit at 750 MHz is 0.5.
    assert_close(scan_ratio(&results), 1.0);
}

#[test]
fn a_scan_that_names_no_antenna_covers_rows_only_if_they_use_the_same() {
    let covered = |rows: &[&str], antenna: &str| {
        superseded(&judged(&["mode: A", "frequency: 2437 MHz"], rows, &[&format!("covers: A{antenna}")], ""))
    };
    let (p, q, both) = ("power: 1 W, antenna: p", "power: 1 W, antenna: q", "power: 1 W each, antenna: [p, q]");
    assert_eq!(covered(&[p, p], ""), [true, true]);
    assert_eq!(covered(&[p, q], ""), [false, false]);
    assert_eq!(covered(&[p, q, both], ", antenna: q"), [false, true, false]);
    assert_eq!(covered(&[p, q, both], ", antenna: [q, p]"), [false, false, true]);
    assert_eq!(covered(&["power: 1 W, gain: 3 dBi", "power: 1 W, gain: 9 dBi"], ""), [false, false]);
}

#[test]
fn a_scan_takes_the_tolerance_of_its_transmitter_or_rows_but_no_duty() {
    let ratio = |key: &str, row: &str, scan: &str| {
        let keys = [&LOUD[..], &["frequency: 2437 MHz", key]].concat();
        scan_ratio(&judged(&keys, &[row], &[scan], "")).clone()
    };
    assert_close(&ratio("tolerance: 20 %", "channel: 6", "covers: A"), 0.6);
    assert_close(&ratio("duty: 10 %", "tolerance: 40 %", "covers: A"), 0.7);
    assert_close(&ratio("tolerance: 20 %", "channel: 6", "covers: A, tolerance: 60 %"), 0.8);
}

#[test]
fn a_scan_without_a_tolerance_must_also_pass_at_the_top_of_its_rows_range() {
    let verdict = |row: &str, scan: &str| {
        judged(&["mode: A", "antenna: q", "frequency: 2437 MHz"], &[row], &[scan], "")["verdict"].clone()
    };
    // 0.5 may rise by 3.01 dB.
    assert_eq!(verdict("target: 33±3 dBm", "covers: A"), "complies");
    assert_eq!(verdict("target: 33±1 dBm, power: 30.9 dBm", "covers: A"), "needs-evaluation");
    assert_eq!(verdict("target: 33±1 dBm, power: 30.9 dBm", "covers: A, tolerance: 0 dB"), "complies");
    // And so must its sum: 0.5 + 0.398 passes, but not 0.629 + 0.398.
    let together = judged(&["mode: A", "antenna: q", "frequency: 2437 MHz"], &["target: 33±1 dBm"], &["covers: A"], "");
    assert_eq!(together["verdict"], "complies");
    let yaml = "product: {name: T}
transmitters:
  - {id: a, mode: A, frequency: 2437 MHz, gain: 9 dBi, rows: [{target: 33±1 dBm}],
     scans: [{covers: A, unit: mW/cm2, horizontal: {1 m: [0.5]}}]}
  - {id: b, rows: [{frequency: 2437 MHz, eirp: 2 W}]}";
    assert_eq!(results(yaml)["verdict"], "needs-evaluation");
}

#[test]
fn e_and_h_pair_only_in_one_band_and_with_the_same_antennas() {
    let verdict = |e: &str, h: &str| {
        let scans = [
            format!("{e}, unit: V/m, horizontal: {{1 m: [5]}}"),
            format!("{h}, unit: A/m, horizontal: {{1 m: [0.01]}}"),
        ];
        let keys = ["mode: A", "antenna: p", "distance: 1 m"];
        judged(&keys, &["frequency: 150 MHz, power: 1 mW"], &[&scans[0], &scans[1]], "")["verdict"].clone()
    };
    assert_eq!(verdict("frequency: 150 MHz", "frequency: 155 MHz"), "complies");
    assert_eq!(verdict("frequency: 150 MHz, antenna: p", "frequency: 150 MHz"), "complies");
    assert_eq!(verdict("frequency: 150 MHz", "frequency: 50 MHz"), "needs-evaluation");
    assert_eq!(verdict("frequency: 150 MHz, antenna: p", "frequency: 150 MHz, antenna: q"), "needs-evaluation");
}

#[test]
fn an_exemption_passes_neither_an_unmatched_scan_nor_a_measured_excess() {
    let verdict = |scan: &str| {
        let row = "mode: A, frequency: 2437 MHz, power: 10 mW, antenna: p";
        judged(&[], &[row], &[scan], "exposure: {rules: [fcc-exemption]}")["verdict"].clone()
    };
    assert_eq!(verdict("mode: A, frequency: 2437 MHz"), "complies");
    assert_eq!(verdict("mode: A, frequency: 5785 MHz"), "needs-evaluation");
    assert_eq!(verdict("mode: A, frequency: 2437 MHz, antenna: q"), "needs-evaluation");
    assert_eq!(verdict("mode: A, frequency: 2437 MHz, unit: mW/cm2, horizontal: {1 m: [1.1]}"), "needs-evaluation");
}

#[test]
fn a_scan_of_a_weak_mode_or_channel_does_not_pass_a_strong_one() {
    let keys = ["antenna: q", "band: 5150-5850 MHz", "tolerance: 0 dB"];
    let (weak, strong) = ("mode: A, frequency: 5180 MHz, power: 25 dBm", "mode: B, frequency: 5785 MHz, power: 29 dBm");
    let (of_weak, of_strong) =
        ("mode: A, frequency: 5180 MHz, covers: [A, B]", "mode: B, frequency: 5785 MHz, covers: [A, B]");
    let verdict = |scans: &[&str]| judged(&keys, &[weak, strong], scans, "")["verdict"].clone();
    // 0.5 raised by 4 dB is 1.256.
    assert_eq!(verdict(&[of_weak]), "needs-evaluation");
    assert_eq!([verdict(&[of_strong]), verdict(&[of_weak, of_strong])], ["complies", "complies"]);
}
