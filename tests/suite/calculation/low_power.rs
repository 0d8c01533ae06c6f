//! The EU's low-power exclusion.

use crate::support::*;

fn row_under(exposure: &str, row: &str) -> serde_json::Value {
    results(&with_rows(&[row], &format!("exposure: {{distance: 5 mm, rules: [eu-low-power], {exposure}}}")))["assessments"][0]["rows"][0].clone()
}

#[test]
fn the_greater_of_power_and_eirp_is_compared_with_the_level_of_the_environment() {
    let levels = [
        ("", 20.0),
        ("extremity: true", 40.0),
        ("environment: occupational", 100.0),
        ("environment: occupational, extremity: true", 200.0),
    ];
    for (exposure, level_mw) in levels {
        for (gain, compared_mw) in [("-10 dBi", 10.0), ("10 dBi", 100.0)] {
            let row = row_under(exposure, &format!("frequency: 2437 MHz, power: 10 mW, gain: {gain}"));
            assert_close(&row["ratio"], compared_mw / level_mw);
        }
    }
    assert_eq!(row_under("", "frequency: 9.9 MHz, power: 1 mW, gain: 0 dBi")["verdict"], "needs-evaluation");
}

#[test]
fn transmitters_that_are_on_together_count_as_one_source() {
    let other = "  - {id: b, rows: [{frequency: 868 MHz, power: 12 mW, gain: 0 dBi}]}\nexposure: {distance: 5 mm, rules: [eu-low-power]}";
    let lab = Lab::with_product(&with_rows(&["frequency: 2437 MHz, power: 12 mW, gain: 0 dBi"], other));
    assert_eq!(lab.results()["verdict"], "needs-evaluation");
    lab.pdf(&["--format", "pdf,docx,xlsx"]).assert_has(&["EN 62479", "is 20 mW", "0.6000 + 0.6000"]);
}

#[test]
fn the_report_says_whose_level_it_prints() {
    let rules = "exposure: {distance: 5 mm, extremity: true, rules: [eu-low-power, {id: eu-low-power, environment: occupational}]}";
    let lab = Lab::with_product(&with_rows(&["frequency: 2437 MHz, power: 12 mW, gain: 0 dBi"], rules));
    lab.pdf(&[]).assert_has(&[
        "For the public, the exclusion level is 40 mW",
        "For workers, the exclusion level is 200 mW",
        "the level for the limbs",
    ]);
}

#[test]
fn page_one_does_not_call_a_share_of_a_threshold_a_share_of_the_limit() {
    let other =
        "  - {id: b, rows: [{frequency: 5500 MHz, power: 100 mW, gain: 0 dBi}]}\nexposure: {rules: [eu-low-power, eu]}";
    let lab = Lab::with_product(&with_rows(&["frequency: 2437 MHz, power: 4 mW, gain: 0 dBi"], other));
    lab.pdf(&[]).first_page().assert_has(&["20.0 %", "limit or threshold"]);
}
