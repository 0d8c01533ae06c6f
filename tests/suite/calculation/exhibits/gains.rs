use super::{conditions, product};
use crate::support::*;

// 100 mW at 20 cm and 1 mW/cm²: 10 log(5026.55 / 100) = 17.0127 dBi.
const ASKING: &str = "gain: highest, rows: [{frequency: 2437 MHz, power: 20 dBm}]";

fn rows(yaml: &str) -> serde_json::Value {
    let found = results(yaml);
    assert_eq!(found["verdict"], "complies");
    found["assessments"][0]["rows"].clone()
}

#[test]
fn others_keep_their_share_and_those_that_ask_split_the_rest() {
    let [a, b] = ["a", "b"].map(|id| format!("id: {id}, {ASKING}"));
    // 1 W takes 0.19894, which leaves each of two 0.40053: 3.9737 dB less.
    let found = rows(&product("", &[&a, &b, "id: c, rows: [{frequency: 2437 MHz, eirp: 1 W}]"], ""));
    assert_close(&found[1]["allowed_gain_dbi"], 13.0390);
    assert_eq!((&found[1]["gain_dbi"], &found[2]["allowed_gain_dbi"]), (&13.03.into(), &serde_json::Value::Null));
}

#[test]
fn a_cap_is_on_the_burst_and_exposure_on_the_average() {
    // 2 W EIRP is 33.0103 dBm; the cable's 1 dB may be made up for.
    let found = rows(&with_rows(
        &["mode: GSM 1900, frequency: 1880 MHz, target: 30 dBm, duty: 1/8, cable_loss: 1 dB, gain: highest"],
        "",
    ));
    assert_close(&found[0]["allowed_gain_dbi"], 4.0103);
    assert_eq!(found[0]["gain_limited_by"], "power-limit");
}

#[test]
fn the_fccs_caps_are_not_applied_elsewhere_and_the_report_says_so() {
    let lab = Lab::with_product(&with_rows(
        &["frequency: LTE B7, target: 20 dBm, gain: highest"],
        "exposure: {rules: [icnirp-2020]}",
    ));
    assert_close(&lab.results()["assessments"][0]["rows"][0]["allowed_gain_dbi"], 17.0127);
    lab.pdf(&[]).assert_has(&["No cap on radiated power was applied at 2500–2570 MHz"]);
}

#[test]
fn one_antenna_serves_every_market() {
    // Canada allows 0.02619 · 2437^0.6834 = 5.4040 W/m²: 2.6729 dB less.
    let found = results(&product("rules: [fcc, ised]", &[&format!("id: a, {ASKING}")], ""));
    assert_eq!(found["assessments"][0]["rows"][0]["gain_dbi"], 14.33);
    assert!(conditions(&found).contains("at most 14.33 dBi (2437 MHz)"));
}

#[test]
fn two_correlated_antennas_each_take_three_decibels_less() {
    let row = "frequency: 2437 MHz, power: 20 dBm total, antenna: [p, q], gain: highest";
    assert_close(&rows(&with_rows(&[row], "antennas: [{id: p}, {id: q}]"))[0]["allowed_gain_dbi"], 14.0024);
}

#[test]
fn where_no_gain_passes_none_is_claimed() {
    let found =
        results(&product("", &[&format!("id: a, {ASKING}"), "id: b, rows: [{frequency: 2437 MHz, eirp: 6 W}]"], ""));
    assert_eq!(found["verdict"], "exceeds");
    assert!(finding_codes(&found).contains(&"no-highest-gain"));
}

#[test]
fn what_settles_the_gain_or_needs_it_is_refused() {
    let refused = [
        ("frequency: 2437 MHz, eirp: 20 dBm, gain: highest", "", "a radiated level"),
        (
            "frequency: 2437 MHz, power: 20 dBm, gain: highest, antenna: p",
            "antennas: [{id: p, gain: 3 dBi}]",
            "has a gain",
        ),
        ("frequency: 2437 MHz, power: 20 dBm, gain: highest", "exposure: {distance: least}", "the other's answer"),
        ("frequency: 2437 MHz, power: 20 dBm, gain: highest, power_limit: 2 W", "", "EIRP or ERP"),
    ];
    for (row, more, text) in refused {
        Lab::with_product(&with_rows(&[row], more)).assert_refused(&[text]);
    }
}

#[test]
fn headroom_stops_at_the_bands_cap() {
    let lab = Lab::with_product(&with_rows(&["frequency: LTE B48, target: 22.5 dBm, gain: 0 dBi"], ""));
    lab.run(&["check", "--headroom"]).expect(0, &["0.50 dBi antenna gain", "sets the bound"]);
    lab.edit("data/p.yaml", "0 dBi", "2 dBi").run(&["check", "--strict"]).expect(0, &["over-band-cap", "1.50 dB over"]);
    lab.edit("data/p.yaml", "LTE B48", "NR n78").run(&["check", "--headroom"]).expect(0, &["not applied"]);
}

#[test]
fn a_band_has_its_cap_however_it_is_named() {
    // 1 W EIRP less 24 dBm.
    let row = "frequency: 1710.7 MHz, target: 24 dBm, gain: highest";
    for (of_transmitter, mode) in [("", "Band 4"), ("", "B4 QPSK"), ("", "CDMA BC15"), ("band: LTE B4,", "QPSK")] {
        let found = rows(&product("", &[&format!("id: a, {of_transmitter} rows: [{{mode: {mode}, {row}}}]")], ""));
        assert_close(&found[0]["allowed_gain_dbi"], 6.0);
    }
    assert_eq!(finding_codes(&results(&with_rows(&[row], ""))), ["band-cap-not-applied"]);
}

#[test]
fn a_mode_of_several_bands_takes_the_lowest_cap() {
    let row = "mode: LTE Band 2/4/66, frequency: 1710-1910 MHz, target: 24 dBm, gain: highest";
    assert_close(&rows(&with_rows(&[row], ""))[0]["allowed_gain_dbi"], 6.0);
    Lab::with_product(&with_rows(&["frequency: LTE Band 2/12, eirp: 1 W"], "")).assert_refused(&["LTE Band 2/12"]);
}

#[test]
fn a_cap_that_may_hold_and_was_not_applied_is_told_of() {
    let codes = |row: &str| {
        let found = results(&with_rows(&[&format!("{row}, target: 23 dBm, gain: highest")], ""));
        finding_codes(&found).join(" ")
    };
    assert_eq!(codes("frequency: LTE B42"), "band-cap-not-applied");
    assert_eq!(codes("frequency: LTE B30, power_limit: 1 W EIRP"), "band-cap-raised");
    assert_eq!(codes("frequency: LTE B13, power_limit: 30 W ERP, confirmed: true"), "");
}

#[test]
fn a_tables_own_cap_counts_where_it_is_the_lower() {
    let lab = Lab::with_product(&product("", &["id: a, gain: highest, rows: t.csv"], ""));
    // Band 30 has 250 mW, which is 23.979 dBm; and 0.5 W ERP is 29.140 dBm EIRP.
    for (heading, cap, dbi) in
        [("EIRP Limit (dBm)", 30.0, 7.0), ("ERP/EIRP Limit (dBm)", 30.0, 7.0), ("ERP limit (W)", 0.5, 6.1397)]
    {
        let rows = format!("NR n77,3840,23,{cap}\nLTE Band 30,2310,23,{cap}\n");
        let found =
            lab.write("data/t.csv", format!("Band,Frequency (MHz),Max Tune-up (dBm),{heading}\n{rows}")).results();
        assert_close(&found["assessments"][0]["rows"][0]["allowed_gain_dbi"], dbi);
        assert_close(&found["assessments"][0]["rows"][1]["allowed_gain_dbi"], 0.9794);
    }
    lab.edit("data/t.csv", "ERP limit", "Limit").run(&["check"]).expect(0, &["does not cap the highest gain"]);
}

#[test]
fn the_report_says_where_a_claimed_duty_did_not_raise_the_gain() {
    let lab = Lab::with_product(&product("", &["id: a, gain: highest, rows: t.csv"], ""));
    lab.write("data/t.csv", "Band,Frequency (MHz),Max Tune-up (dBm),Duty cycle\nGSM850,824.2,33.5,12.5%\n");
    lab.pdf(&[]).assert_has(&["The gains take no credit for a duty"]);
}
