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
      - {{mode: Low, frequency: 700-716 MHz, power: {:.2} dBm, duty: 50 %}}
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

#[test]
fn each_figure_says_what_it_is() {
    let lab = Lab::with_product(
        "product: {name: Test}
antennas: [{id: p, gain: 0 dBi}, {id: q, gain: 0 dBi}]
transmitters:
  - {id: one, rows: [{frequency: 2437 MHz, antenna: p, power: 20 dBm}]}
  - {id: radiated, rows: [{frequency: 2437 MHz, antenna: p, eirp: 20 dBm}]}
  - {id: pair, rows: [{frequency: 2437 MHz, antenna: [p, q], power: 20 dBm each}]}
simultaneous: none",
    );
    // The limit at 20 cm is an EIRP of 37.01 dBm; two correlated antennas add 3.01 dB, and each takes half.
    let texts = ["37.01 dBm conducted", "37.01 dBm EIRP", "34.00 dBm conducted total (30.99 dBm each)"];
    lab.run(&["check", "--headroom"]).expect(0, &texts).expect(0, &["17.01 dBi antenna gain", "14.00 dBi directional"]);
    lab.write("templates/default/theme.yaml", "sections: [headroom]");
    lab.pdf(&[]).assert_has(&["37.01 EIRP", "34.00 conducted, total 30.99 each", "14.00 directional"]);
}

#[test]
fn a_remedy_is_offered_only_if_it_gives_a_pass() {
    let fixed = "mode: Fixed, frequency: 824 MHz, power: 30 dBm, gain: 8 dBi";
    let held = "mode: Held, frequency: 824 MHz, power: 10 dBm, gain: 0 dBi, distance: 10 cm";
    // 6310 mW is 2.285 of the limit at 20 cm.
    Lab::with_product(&with_rows(&[fixed], ""))
        .run(&["check"])
        .expect(1, &["cut a by 3.59 dB, or keep a distance of 30.3 cm"]);
    let lab = Lab::with_product(&with_rows(&[fixed, held], ""));
    assert!(!lab.run(&["check"]).expect(1, &["EXCEEDS"]).stdout.contains("to pass"));
    assert!(!lab.pdf(&[]).has("would meet the limit"));
}

#[test]
fn nfc_beside_bluetooth_is_told_of_a_justification_and_not_to_keep_metres() {
    let product = |rules: &str, level: &str| {
        let bluetooth = format!("  - {{id: ble, rows: [{{frequency: 2440 MHz, eirp: {level}}}]}}");
        let nfc = "frequency: 13.56 MHz, field: 60 dBuV/m @ 3 m";
        Lab::with_product(&with_rows(&[nfc], &format!("{bluetooth}\nexposure: {{rules: {rules}}}")))
            .run(&["check", "--headroom"])
            .stdout
    };
    assert!(product("[fcc, fcc-exemption]", "5 mW").contains("to pass fcc: give a a `justification`\n"));
    // λ/2π is 351.8 cm.
    assert!(!product("[fcc-exemption]", "5 mW").contains("351.") && !product("[fcc]", "5 mW").contains("351."));
    // 10 W is 1.989 of the limit.
    assert!(product("[fcc]", "10 W").contains("give a a `justification` and cut ble by 2.99 dB"));
}
