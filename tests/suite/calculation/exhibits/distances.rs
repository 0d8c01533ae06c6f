use super::{conditions, product};
use crate::support::*;

// 100 W at 1 mW/cm²: √(100000 / 4π) = 89.21 cm.
const LINK: &str = "rows: [{frequency: 2437 MHz, eirp: 100 W}]";

fn separation(yaml: &str) -> f64 {
    results(yaml)["markets"][0]["separation_cm"].as_f64().unwrap()
}

#[test]
fn a_sum_needs_the_root_of_its_squares() {
    let [a, b] = ["a", "b"].map(|id| format!("id: {id}, {LINK}"));
    assert_eq!(separation(&product("distance: least", &[&a], "")), 90.0);
    // 89.21 · √2 = 126.16; and with ground reflection 89.21 · 1.6 = 142.73.
    assert_eq!(separation(&product("distance: least", &[&a, &b], "")), 127.0);
    assert_eq!(separation(&product("distance: least, reflection: 2.56", &[&a], "")), 143.0);
    assert_eq!(separation(&with_rows(&[ROW], "exposure: {distance: least}")), 20.0);
}

#[test]
fn each_place_has_its_own_distance_unless_a_transmitter_has_none() {
    let (roof, hall) =
        (format!("id: a, location: Roof, {LINK}"), "id: b, location: Hall, rows: [{frequency: 2437 MHz, eirp: 10 W}]");
    let lab = Lab::with_product(&product("distance: least", &[&roof, hall], ""));
    // 10 W: 28.21 cm.
    lab.pdf(&[]).assert_has(&["Roof: at least 90 cm. Hall: at least 29 cm."]);
    assert!(!conditions(&lab.results()).contains("ever on"));
    // With 100 W anywhere: 126.16 cm beside the roof's.
    assert_eq!(separation(&product("distance: least", &[&roof, hall, &format!("id: c, {LINK}")], "")), 127.0);
}

#[test]
fn one_place_spelt_in_two_ways_is_still_summed() {
    let [a, b] =
        [("a", "Roof top"), ("b", "rooftop")].map(|(id, place)| format!("id: {id}, location: {place}, {LINK}"));
    assert_eq!(results(&product("distance: 100 cm", &[&a, &b], ""))["verdict"], "exceeds");
}

#[test]
fn what_fails_at_every_distance_is_not_passed() {
    let outside = "id: b, rows: [{frequency: 120 GHz, eirp: 1 mW}]";
    let found = results(&product("distance: least", &[&format!("id: a, {LINK}"), outside], "simultaneous: none"));
    assert_eq!(
        (&found["verdict"], &found["assessments"][0]["distance_cm"]),
        (&"needs-evaluation".into(), &90.0.into())
    );
    assert_eq!(
        results(&product("distance: least", &[&format!("id: a, distance: 50 cm, {LINK}")], ""))["verdict"],
        "exceeds"
    );
}

#[test]
fn the_table_is_in_the_themes_unit_and_rounded_up() {
    let lab = Lab::with_product(&product("distance: least", &[&format!("id: a, {LINK}")], ""));
    // 89.206 cm is 35.12 in, and 90 cm 35.43 in.
    lab.write("templates/default/theme.yaml", "distance_unit: in").pdf(&[]).assert_has(&["35.2", "35.5"]);
}

#[test]
fn a_true_four_kilowatts_can_be_confirmed() {
    let radar =
        |more: &str| results(&with_rows(&[&format!("frequency: 9410 MHz, power: 4 kW, gain: 24 dBi{more}")], ""));
    assert!(finding_codes(&radar("")).contains(&"implausible-value"));
    assert!(!finding_codes(&radar(", confirmed: true")).contains(&"implausible-value"));
}

#[test]
fn a_magnetic_field_or_a_density_gives_an_eirp_only_beyond_the_near_field() {
    // 0.02 mW/cm² at 1 m: 0.02 · 377/30 · 10⁴ = 2513.3 mW.
    for field in ["0.02 mW/cm2 @ 1 m", "0.2 W/m² at 100 cm", "20 µW/cm^2 @ 1 m"] {
        let found = results(&with_rows(&[&format!("frequency: 2437 MHz, field: {field}")], ""));
        assert_close(&found["assessments"][0]["rows"][0]["eirp_mw"], 2513.333);
    }
    Lab::with_product(&with_rows(&["frequency: 13.56 MHz, field: 12 dBuA/m @ 3 m"], "")).assert_refused(&["351.9 cm"]);
}

#[test]
fn the_terminal_says_that_a_row_keeps_its_own_distance() {
    let far = "id: b, distance: 25 cm, rows: [{frequency: 2437 MHz, eirp: 5 W}]";
    let lab =
        Lab::with_product(&product("distance: least", &["id: a, rows: [{frequency: 2437 MHz, eirp: 1 W}]", far], ""));
    lab.run(&["check"]).expect(0, &["2437 MHz, at 25 cm", "keep it, up to 25 cm"]);
}
