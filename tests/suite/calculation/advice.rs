//! The advice as printed passes, and a little more does not.

use crate::support::*;

/// Transmitter a has the given change of power and gain; b stays as it is.
fn product(rules: &str, (power, gain, cm): (f64, f64, f64)) -> Lab {
    Lab::with_product(&format!(
        "product: {{name: Test}}
exposure: {{distance: {cm} cm, rules: [{rules}]}}
transmitters:
  - id: a
    gain: {:.2} dBi
    rows:
      - {{mode: High, frequency: 2437 MHz, power: {:.2} dBm}}
      - {{mode: Low, frequency: 699-716 MHz, power: {:.2} dBm, duty: 50 %}}
  - {{id: b, rows: [{{mode: B, frequency: 5785 MHz, power: 26 dBm, gain: 6 dBi}}]}}
",
        4.0 + gain,
        30.0 + power,
        33.0 + power
    ))
}

fn numbers(line: &str) -> Vec<f64> {
    line.split([' ', ',']).filter_map(|word| word.parse().ok()).collect()
}

fn passes(rules: &str, change: (f64, f64, f64)) -> bool {
    product(rules, change).run(&["check"]).status == 0
}

#[test]
fn the_printed_headroom_passes_and_a_tenth_more_does_not() {
    for rules in ["fcc", "ised", "eu", "fcc-exemption", "ised-exemption"] {
        let printed = product(rules, (0.0, 0.0, 25.0)).run(&["check", "--headroom"]).stdout;
        let line = printed.lines().skip_while(|line| !line.contains("Still passes")).nth(1).unwrap();
        let [power, highest_dbm, gain, highest_dbi, ..] = numbers(line)[..] else { panic!("{printed}") };
        assert!(passes(rules, (power, 0.0, 25.0)) && !passes(rules, (power + 0.1, 0.0, 25.0)), "{rules}: {line}");
        assert!(passes(rules, (0.0, gain, 25.0)) && !passes(rules, (0.0, gain + 0.1, 25.0)), "{rules}: {line}");
        assert!(
            (highest_dbm - 33.0 - power).abs() < 0.011 && (highest_dbi - 4.0 - gain).abs() < 0.011,
            "{rules}: {line}"
        );
        // Canada's thresholds do not rise with distance, so no distance mends that one.
        match numbers(line).get(4) {
            Some(&cm) => {
                assert!(passes(rules, (0.0, 0.0, cm)) && !passes(rules, (0.0, 0.0, cm - 0.1)), "{rules}: {line}")
            }
            None => assert_eq!(rules, "ised-exemption"),
        }
    }
}

#[test]
fn a_failing_product_is_told_what_to_cut_or_how_far_to_stand() {
    // a: 1.0698; b: 0.3153. So a must fall by 10·log(1.0698/0.6847), or both by 10·log(1.3851); 20·√1.3851 = 23.54.
    let lab = product("fcc", (0.0, 0.0, 20.0));
    lab.run(&["check"])
        .expect(1, &["cut a by 1.94 dB, or cut every transmitter by 1.42 dB, or keep a distance of 23.6 cm"]);
    assert!(passes("fcc", (-1.94, 0.0, 20.0)) && !passes("fcc", (-1.84, 0.0, 20.0)));
    lab.pdf(&[]).assert_has(&["does not comply", "1.94 dB less power on a", "a separation of 23.6 cm"]);
}

#[test]
fn a_theme_turns_the_headroom_section_on() {
    let lab = Lab::with_product(&with_rows(&[ROW], ""));
    assert!(!lab.pdf(&[]).has("Headroom"));
    // 10·log(1/0.019894) = 17.01
    lab.write("templates/default/theme.yaml", "sections: [summary, headroom]")
        .pdf(&[])
        .assert_has(&["Headroom", "+17.01 37.01"]);
}
