use super::{conditions, product};
use crate::support::*;

const BT: &str = "id: bt, rows: [{frequency: 2450 MHz, power: 2 mW, gain: 0 dBi}]";
const GRID: &str = "{id: g, name: G, citation: Rule G, edition: One, jurisdiction: ised, grid: {
  distances: ['<=5 mm', 10 mm, '>20 mm'], milliwatts: {'<=1000 MHz': [10, 20, 40], 3000 MHz: [2, 4, 8]}}}";

#[test]
fn the_exclusion_is_worked_as_labs_file_it_and_holds_at_contact() {
    let lab = Lab::with_product(&product(
        "distance: <5 mm, rules: [fcc-sar-exclusion]",
        &[&BT.replace(", gain: 0 dBi", "")],
        "",
    ));
    // (2 / 5) · √2.45 = 0.626.
    let pdf = lab.pdf(&[]);
    pdf.assert_has(&["= 0.626 ≤ 3.0", "need state no separation"]);
    assert!(!pdf.has("dBi") && !pdf.has("EIRP"));
    assert!(
        conditions(&results(&product("distance: 10 mm, rules: [fcc-sar-exclusion]", &[BT], "")))
            .contains("at least 1 cm")
    );
    lab.edit("data/p.yaml", "<5 mm", "<10 mm").assert_refused(&["how close"]);
}

#[test]
fn a_failure_says_why_and_what_would_apply() {
    let at_contact = |rules: &str, power: &str| {
        Lab::with_product(&product(&format!("distance: 0 mm, rules: [{rules}]"), &[&BT.replace("2 mW", power)], ""))
    };
    let lab = at_contact("fcc", "2 mW");
    lab.run(&["check"]).expect(1, &["portable device", "would pass: `fcc-exemption`; `fcc-sar-exclusion`"]);
    lab.pdf(&["--format", "pdf,xlsx"])
        .assert_has(&["the product would pass: 47 CFR 1.1307(b)(3); KDB 447498 D01 v06, 4.3.1."]);
    at_contact("fcc-exemption", "50 mW")
        .run(&["check"])
        .expect(1, &["of the threshold of `fcc-exemption`", "A measurement of SAR"]);
    at_contact("ised", "2 mW").run(&["check"]).expect(1, &["SAR exemption table of RSS-102"]);
}

#[test]
fn an_evaluated_sar_is_never_called_exempt_and_counts_only_for_the_fcc() {
    let with = |exposure: &str, sar: &str| {
        product(exposure, &[&format!("id: lte, evaluated: {{sar: {sar}, source: R-9}}"), BT], "")
    };
    let lab = Lab::with_product(&with("distance: 5 mm, rules: [fcc-sar-exclusion], extremity: true", "2 W/kg"));
    // 2 / 4, and 0.626 / 7.5.
    assert_close(&lab.results()["assessments"][0]["simultaneous"][0]["ratio"], 0.583480);
    assert!(!lab.pdf(&[]).first_page().has("Test is exempt"));
    assert_eq!(results(&with("distance: 5 mm, rules: [fcc-exemption]", "1.7 W/kg"))["verdict"], "exceeds");
    assert_eq!(results(&with("distance: 5 mm, rules: [eu-low-power]", "0.1 W/kg"))["verdict"], "needs-evaluation");
    lab.edit("data/p.yaml", "id: lte,", "id: lte, tolerance: 1 dB,")
        .assert_refused(&["`tolerance` cannot stand beside"]);
}

#[test]
fn a_source_that_rests_on_one_milliwatt_enters_no_sum_with_a_sar() {
    let tag = "id: tag, rows: [{frequency: 13.56 MHz, power: 0.5 mW, gain: 0 dBi}]";
    let yaml =
        product("distance: 5 mm, rules: [fcc-exemption]", &["id: lte, evaluated: {sar: 0.1 W/kg, source: R}", tag], "");
    assert_eq!(results(&yaml)["verdict"], "needs-evaluation");
}

#[test]
fn a_labs_grid_takes_the_lowest_neighbour_or_a_straight_line() {
    let threshold = |grid: &str, frequency: &str, distance: &str| {
        let lab = Lab::with_product(&product(
            &format!("distance: {distance}, rules: [../g.yaml]"),
            &[&BT.replace("2450 MHz", frequency)],
            "",
        ));
        lab.write("g.yaml", grid).results()["assessments"][0]["rows"][0]["threshold_mw"].as_f64()
    };
    let points = [
        ("400 MHz", "0 mm", 10.0),
        ("2000 MHz", "7 mm", 2.0),
        ("1000 MHz", "20 mm", 20.0),
        ("900-1100 MHz", "15 cm", 8.0),
    ];
    for (frequency, distance, mw) in points {
        assert_eq!(threshold(GRID, frequency, distance), Some(mw), "{frequency}, {distance}");
    }
    assert_eq!([threshold(GRID, "3001 MHz", "5 mm"), threshold(GRID, "2000 MHz", "21 cm")], [None, None]);
    // Half-way between 15 and 3.
    assert_eq!(
        threshold(&GRID.replace("distances:", "interpolation: linear, distances:"), "2000 MHz", "7.5 mm"),
        Some(9.0)
    );
}

#[test]
fn canadas_starter_is_refused_until_it_is_filled() {
    let lab =
        Lab::with_product(&product("distance: 5 mm, rules: [ised, ../rules/canada-sar-exemption.yaml]", &[BT], ""));
    lab.run(&["init"]).expect(0, &[]);
    lab.assert_refused(&["canada-sar-exemption.yaml", "0 thresholds, for 10 distances"]);
    let filled = lab.text("rules/canada-sar-exemption.yaml").replace("[]", "[4, 5, 6, 7, 8, 9, 10, 11, 12, 13]");
    lab.write("rules/canada-sar-exemption.yaml", filled);
    lab.pdf(&[]).assert_has(&["Test is exempt", "≤ 300 4 5 6", "supplied by the laboratory"]);
}
