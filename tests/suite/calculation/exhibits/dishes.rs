use super::product;
use crate::support::*;

/// λ is 3 cm and D 120 cm, so the near field ends at 12 m and the far field starts at 28.8 m.
fn dish(distance: &str, antenna: &str) -> String {
    let transmitter = "id: a, antenna: d, rows: [{frequency: 9993.0819 MHz, power: 10 W}]";
    product(
        &format!("distance: {distance}"),
        &[transmitter],
        &format!("antennas: [{{id: d, gain: 40 dBi, {antenna}}}]"),
    )
}

fn row(yaml: &str) -> serde_json::Value {
    results(yaml)["assessments"][0]["rows"][0].clone()
}

#[test]
fn each_region_has_its_own_density() {
    // The surface has 16 · 10⁴ / (π · 120²) = 3.53678, and the gain implies η = 0.633257.
    for (distance, density) in [("2 m", 2.239691), ("24 m", 1.119846), ("100 m", 0.0795775)] {
        assert_close(&row(&dish(distance, "diameter: 1.2 m"))["density_mw_cm2"], density);
    }
    // The transition falls to 1 at 12 m · 2.239691, and the far field starts under it, at 0.959.
    assert_eq!(results(&dish("least", "diameter: 1.2 m"))["markets"][0]["separation_cm"], 2688.0);
}

#[test]
fn the_step_up_at_the_far_field_counts_closer_in() {
    // With η = 0.25 the near field is 0.884, but the far field starts at 10⁸ / (4π · 2880²) = 0.95941.
    let found = results(&dish("20 m", "diameter: 1.2 m, efficiency: 25 %"));
    assert_close(&found["assessments"][0]["rows"][0]["density_mw_cm2"], 0.959412);
    assert!(finding_codes(&found).contains(&"efficiency-low"));
}

#[test]
fn a_diameter_that_does_not_fit_the_gain_is_reported() {
    assert!(finding_codes(&results(&dish("2 m", "diameter: 12 m"))).contains(&"implausible-value"));
    Lab::with_product(&dish("2 m", "diameter: 1.2 m, efficiency: 65")).assert_refused(&["at most 1"]);
}

#[test]
fn a_high_gain_without_a_diameter_is_not_said_to_be_in_the_far_field() {
    let lab = Lab::with_product(&dish("2 m", "type: Dish"));
    assert!(finding_codes(&lab.results()).contains(&"near-field-likely"));
    assert!(!lab.pdf(&[]).has("stands in the far field"));
    assert!(!finding_codes(&results(&dish("100 m", "type: Dish"))).contains(&"near-field-likely"));
}
