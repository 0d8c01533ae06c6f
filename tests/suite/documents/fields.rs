//! `fields`, and a range of dates.

use crate::support::*;

const FIELDS: &str = "fields:
  Hardware version: 1.10
  Price: '$50 #3 *a* <b>'
  Supply: {Adaptor: 12 V, Battery: no}
  Category: {Portable: false, Mobile: true}";

#[test]
fn fields_print_as_typed_and_enter_the_diff_and_the_fingerprint() {
    let lab = Lab::with_product(&with_rows(&[ROW], FIELDS));
    lab.pdf(&[]).assert_has(&[
        "Hardware version 1.10",
        "$50 #3 *a* <b>",
        "Adaptor: 12 V Battery: no",
        "☐ Portable ☒ Mobile",
    ]);
    let old = lab.results();
    lab.write("old.json", old.to_string()).edit("data/p.yaml", "1.10", "1.1");
    assert_ne!(lab.results()["fingerprint"], old["fingerprint"]);
    lab.run(&["diff", "old.json", "data/p.yaml"]).expect(1, &["Hardware version: 1.10 → 1.1"]);
}

#[test]
fn a_required_field_that_is_missing_or_blank_is_named() {
    let lab = Lab::with_product(&with_rows(&[ROW], "fields: {hvin: A1, Factory: }"));
    lab.write("templates/default/theme.yaml", "required_fields: [HVIN, Factory]");
    for command in ["check", "build"] {
        let run = lab.run(&[command, "--strict"]).expect(1, &["field-missing", "`Factory`"]);
        assert!(!run.stderr.contains("HVIN"));
    }
}

#[test]
fn a_fields_text_does_not_decide_how_numbers_are_read() {
    let row = "frequency: 2437 MHz, power: '1,250 mW', gain: 0 dBi";
    Lab::with_product(&with_rows(&[row], "fields: {Supply: '3,3 V'}")).assert_refused(&["1,250"]);
}

#[test]
fn the_whole_range_of_test_days_must_be_calibrated() {
    let more = "report: {tested: 2026-02-16 to 2026-02-20}\ninstruments: [{name: Meter, due: 2026-02-18}]";
    let lab = Lab::with_product(&with_rows(&[ROW], more));
    assert!(finding_codes(&lab.results()).contains(&"calibration-lapsed"));
    lab.edit("data/p.yaml", "2026-02-16 to 2026-02-20", "Feb. 16 2026 – Feb. 18 2026");
    assert!(!finding_codes(&lab.results()).contains(&"calibration-lapsed"));
    lab.pdf(&[]).assert_has(&["2026-02-16 to 2026-02-18"]);
    lab.edit("data/p.yaml", "Feb. 18", "Feb. 11").assert_refused(&["ends before it starts"]);
}
