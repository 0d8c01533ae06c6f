use super::canvas::{Style, draw};
use super::scale::Scale;

#[test]
fn a_logarithmic_scale_holds_zeros_and_equal_readings() {
    let equal = Scale::decades([0.5, 0.5]);
    assert_eq!(equal.ends(), (0.1, 1.0));
    assert_eq!(equal.share(0.0), 0.0);
    assert_eq!(Scale::decades([0.0]).ends(), (0.1, 10.0));
    assert_eq!(Scale::decades([0.02, 1.0]).share(1.0), 2.0 / 3.0);
}

#[test]
fn a_linear_scale_has_round_ticks() {
    let labels: Vec<String> = Scale::linear(105.0).ticks().into_iter().map(|tick| tick.1).collect();
    assert_eq!(labels, ["0", "20", "40", "60", "80", "100"]);
}

#[test]
fn text_stays_text() {
    let style = Style { font: "A\"><x".to_owned(), accent: [0; 3] };
    let svg = draw(&style, (100.0, 20.0), |canvas| canvas.upright_text((5.0, 5.0), "<Ant.1> & b"));
    assert!(svg.contains("&lt;Ant.1&gt; &amp; b"), "{svg}");
    assert!(!svg.contains("<x"), "{svg}");
}

#[test]
fn a_turned_heat_map_keeps_true_azimuths() {
    let ticks = super::heat_map::azimuth_ticks(210.0);
    assert_eq!(
        [&ticks[0], &ticks[3], &ticks[7]].map(|(at, label)| (*at, label.as_str())),
        [(15.0, "225°"), (150.0, "0°"), (330.0, "180°")]
    );
}
