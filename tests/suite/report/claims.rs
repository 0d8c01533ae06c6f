//! A report claims no more than was shown.

use serde_json::Value;

use crate::support::*;

fn conditions(results: &Value) -> Vec<(&str, &str)> {
    let all = results["markets"][0]["conditions"].as_array().unwrap();
    all.iter().map(|found| (found["kind"].as_str().unwrap(), found["text"].as_str().unwrap())).collect()
}

const CONDITIONAL: &str = "product: {name: Test}
exposure: {environment: occupational, distance: 25 cm}
antennas: [{id: whip, gain: 3 dBi}, {id: spare, gain: 9 dBi}]
transmitters:
  - id: a
    band: [400-470 MHz, 800-870 MHz]
    antenna: whip
    rows:
      - {mode: Voice, frequency: 450 MHz, power: 1 W, duty: 50 %}
      - {mode: Data, frequency: 450 MHz, power: 100 W, duty: 10 %}
    scans: [{mode: Data, frequency: 450 MHz, covers: Data, unit: W/m2, horizontal: {1 m: [1]}}]
  - {id: nfc, alone: true, justification: Measured at 1 A/m, rows: [{frequency: 13.56 MHz, eirp: 1 mW}]}
";

#[test]
fn page_one_and_the_conclusion_print_every_condition() {
    let lab = Lab::with_product(CONDITIONAL);
    let results = lab.results();
    let (kinds, texts): (Vec<&str>, Vec<&str>) = conditions(&results).into_iter().unzip();
    let wanted =
        "separation occupational band-not-evaluated antenna-not-evaluated duty scan justification not-together";
    assert_eq!(kinds.join(" "), wanted);
    // The duty of the superseded row does not count.
    assert_eq!(texts[4], "a: the duty is at most 50 %.");
    let pdf = lab.pdf(&[]);
    pdf.first_page().assert_has(&texts);
    pdf.assert_has(&[&format!("This result holds under these conditions. {}", texts[..2].join(" "))]);
}

#[test]
fn the_cover_and_a_look_without_a_summary_print_the_conditions_too() {
    let texts = ["Occupational use only", "800–870 MHz was not evaluated"];
    let lab = Lab::with_product(&format!("{CONDITIONAL}report: {{layout: report}}"));
    lab.write("templates/default/theme.yaml", "sections: [product]").pdf(&[]).first_page().assert_has(&texts);
    lab.write("data/p.yaml", CONDITIONAL).pdf(&[]).first_page().assert_has(&texts);
}

#[test]
fn no_look_keeps_a_failure_off_the_first_page() {
    let failing = with_rows(&["mode: A, frequency: 2437 MHz, eirp: 10 W"], "");
    let looks = [
        ("theme.yaml", "sections: [product]"),
        ("summary.typ.tera", "All is well."),
        ("page.typ.tera", "A first page of our own #pagebreak()"),
        (
            "library.typ.tera",
            "{% extends \"default/library.typ.tera\" %}{% block extra %}#let verdict(..all) = none{% endblock %}",
        ),
    ];
    for (file, content) in looks {
        let lab = Lab::with_product(&failing);
        lab.write("templates/default/theme.yaml", "sections: [summary]").write(&format!("templates/c/{file}"), content);
        let pdf = lab.pdf(&["--client", "c", "--format", "pdf,docx"]);
        pdf.first_page().assert_has(&["Exceeds", "Test exceeds an exposure limit", "198.9 %"]);
        assert!(lab.part("out/p/p.docx", "word/document.xml").contains("exceeds an exposure limit"), "{file}");
    }
}

#[test]
fn what_is_exempt_is_not_said_to_meet_the_limits() {
    let worn = "  - {id: b, distance: 5 mm, rows: [{frequency: 2480 MHz, power: 0.4 mW, gain: 0 dBi}]}";
    let lab = Lab::with_product(&with_rows(&[ROW], &format!("{worn}\nexposure: {{rules: [fcc, fcc-exemption]}}")));
    let pdf = lab.pdf(&[]);
    pdf.assert_has(&[
        "in part within the limits of 47 CFR 1.1310(e)(1), Table 1, and for the rest exempt",
        "b: judged at 0.5 cm",
    ]);
    assert!(!pdf.has("complies with"));

    let exempt = "frequency: 2480 MHz, power: 0.4 mW, gain: 0 dBi";
    let lab = Lab::with_product(&with_rows(&[exempt], "exposure: {distance: 5 mm, rules: [fcc, fcc-exemption]}"));
    let pdf = lab.write("templates/default/theme.yaml", "sections: [summary, method]").pdf(&[]);
    pdf.assert_has(&["Exempt", "1.1307"]);
    assert!(!pdf.has("1.1310") && !pdf.has("stands in the far field"));
}

#[test]
fn the_method_speaks_only_of_rows_that_count() {
    let lab = Lab::with_product(&CONDITIONAL.replace("power: 1 W, duty: 50 %", "power: 1 W"));
    let pdf = lab.write("templates/default/theme.yaml", "sections: [method]").pdf(&[]);
    pdf.assert_has(&["a: what was scanned is judged on the readings", "is a, Voice"]);
    assert!(!pdf.has("multiplied by the declared duty"));
}

#[test]
fn each_line_of_the_worked_example_comes_out_on_a_calculator() {
    let rows = [
        ("fcc", "frequency: 315 MHz, power: -1.3 dBm, gain: 0 dBi"),
        ("ised", "frequency: 824 MHz, power: 1999 mW, gain: 2.37 dBi, cable_loss: 0.4 dB, duty: 1/3, distance: 9 in"),
        ("eu", "frequency: 5785 MHz, power: 3.3 uW, gain: -7.7 dBi"),
        ("japan", "frequency: 433 MHz, power: 47.77 dBm, gain: 1.64 linear"),
    ];
    let names =
        ["level_dbm", "duty", "power_mw", "gain", "eirp_mw", "distance", "density_mw_cm2", "value", "limit", "ratio"];
    let line: Vec<String> = names.iter().map(|name| format!("{{{{ method.worked.{name} | safe }}}}")).collect();
    for (rules, row) in rows {
        let lab = Lab::with_product(&with_rows(&[row], &format!("exposure: {{rules: [{rules}]}}")));
        lab.write("templates/default/theme.yaml", "sections: [summary, steps]");
        lab.write("templates/default/steps.typ.tera", format!("// steps|{}", line.join("|"))).run(&["build"]);
        let source = lab.text("out/p/p.typ").replace('−', "-");
        let texts: Vec<&str> =
            source.lines().find_map(|line| line.strip_prefix("// steps|")).unwrap().split('|').collect();
        let values: Vec<f64> = texts.iter().map(|text| text.parse().unwrap_or(1.0)).collect();
        let [level, duty, power, gain, eirp, distance, density, value, limit, _] = values[..] else {
            panic!("{texts:?}")
        };
        let steps = [
            (2, 10f64.powf(level / 10.0) * duty),
            (4, power * gain),
            (6, eirp / (4.0 * std::f64::consts::PI * distance * distance)),
            (7, density * if ["ised", "eu"].contains(&rules) { 10.0 } else { 1.0 }),
            (9, value / limit),
        ];
        for (index, worked) in steps {
            let decimals = texts[index].split_once('.').unwrap().1.len();
            assert_eq!(format!("{worked:.decimals$}"), texts[index], "{}: {texts:?}", names[index]);
        }
    }
}

#[test]
fn page_one_gives_no_share_from_a_limit_that_does_not_apply() {
    // 10 mW at 5 mm would be 318 % of the limit on density, and is not exempt.
    let worn = "frequency: 2480 MHz, power: 10 mW, gain: 0 dBi";
    let lab = Lab::with_product(&with_rows(&[worn], "exposure: {distance: 5 mm}"));
    assert!(!lab.pdf(&[]).first_page().has("318"));
    assert!(lab.run(&["check"]).stdout.starts_with("p: needs evaluation\n"));
}
