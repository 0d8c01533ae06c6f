//! A lab's finished worksheet, with no product file. 22 dBm into 5 dBi is 501.19 mW, or 0.099708 mW/cm² at 20 cm.

use serde_json::{Value, json};

use super::{eirps, warnings};
use crate::support::*;

const INPUTS: &str = "Frequency (MHz),Measured power (dBm),Tune-up (dBm),Gain (dBi)";

fn checked(content: &str, flags: &[&str]) -> Value {
    let run = Lab::new().write("last week.csv", content).run(&[&["check", "--json", "last week.csv"], flags].concat());
    assert!(run.status < 2, "{}", run.stderr);
    serde_json::from_str(&run.stdout).unwrap()
}

fn disagreements(heading: &str, cell: &str) -> Vec<String> {
    let results = checked(&format!("{INPUTS},{heading}\n5785,21,22,5,{cell}"), &[]);
    let findings =
        results["findings"].as_array().unwrap().iter().filter(|finding| finding["code"] == "worksheet-disagrees");
    findings.map(|finding| finding["message"].as_str().unwrap().to_owned()).collect()
}

#[test]
fn rounding_is_no_disagreement() {
    let right = [
        ("Power density (mW/cm2)", &["0.1", "0.10", "0.100", "0.0997", "0.099", "0.09971", "9.97E-02"][..]),
        ("Power density (W/m2)", &["0.997", "1.0", "1"]),
        ("Power density at 30 cm (mW/cm2)", &["0.0443"]),
        ("Max EIRP (W)", &["0.5", "0.501"]),
        ("ERP (dBm)", &["24.85", "24.9", "25"]),
        ("Tune-up (mW)", &["158", "158.49"]),
        ("Limit (W/m2)", &["10"]),
        ("MPE ratio", &["0.1", "9.97%"]),
        ("Safe distance (cm)", &["6.32", "6.3", "7"]),
    ];
    for (heading, cells) in right {
        cells.iter().for_each(|cell| assert_eq!(disagreements(heading, cell), [""; 0], "{heading} {cell}"));
    }
}

#[test]
fn a_disagreement_names_both_values_and_its_likely_cause() {
    let wrong = [
        ("0.09976", "π = 3.14"),
        ("0.0315", "the gain left out"),
        ("0.1577", "dBi taken as numeric"),
        ("0.0792", "measured power in place of tune-up"),
        ("0.997", "W/m² taken for mW/cm²"),
        ("0.0638", "a distance of 25 cm"),
    ];
    for (cell, cause) in wrong {
        let found = disagreements("Power density (mW/cm2)", cell);
        assert!(found.len() == 1 && [cell, "0.0997", cause].iter().all(|text| found[0].contains(text)), "{found:?}");
    }
    for (heading, cell, ours) in [
        ("EIRP (dBm)", "25", "27"),
        ("Tune-up (mW)", "185.5", "158.5"),
        ("Limit (mW/cm2)", "5", "occupational"),
        ("Ratio", "0.3", "0.0997"),
    ] {
        assert!(disagreements(heading, cell)[0].contains(ours), "{heading}");
    }
    assert!(
        disagreements("Average EIRP (mW),Density (mW/cm2)", "62.65,0.0125")
            .iter()
            .all(|text| text.contains("a duty of 12.5 %"))
    );
    // 699/1500 is 0.466.
    let flat = checked("Frequency (MHz),EIRP (dBm),Limit (mW/cm2)\n699,20,1", &[]);
    assert_eq!(warnings(&flat), ["worksheet-disagrees"]);
}

#[test]
fn a_pass_must_hold_for_a_stated_eirp_that_is_higher() {
    let results = checked("Frequency (MHz),Power (dBm),Gain (dBi),EIRP (dBm)\n2412,25,3,38", &[]);
    assert_eq!((&results["verdict"], warnings(&results)), (&json!("needs-evaluation"), vec!["worksheet-disagrees"]));
}

#[test]
fn a_failing_sum_is_no_pass_though_its_radios_are_not_told_apart() {
    let rows = "Frequency (MHz),EIRP (dBm),Ratio\nA,2437,34,0.4997\nB,5785,35,0.6291";
    for sum in ["Total,,,1.1288", "Note: A + B = 0.4997 + 0.6291 = 1.1288 > 1"] {
        let alternatives = checked(&format!("Mode,{rows}\n{sum}"), &[]);
        assert_eq!(
            (&alternatives["verdict"], warnings(&alternatives)),
            (&json!("needs-evaluation"), vec!["worksheet-disagrees"])
        );
        let together = checked(&format!("Transmitter,{rows}\n{sum}"), &[]);
        assert_eq!((&together["verdict"], warnings(&together)), (&json!("exceeds"), vec![]));
    }
    assert_eq!(warnings(&checked(&format!("Transmitter,{rows}\nSum,,,0.9"), &[])), ["worksheet-disagrees"]);
}

#[test]
fn flags_give_what_a_table_lacks_and_no_lab_file_has_a_say() {
    let flags = [
        "--gain",
        "-1 dBi",
        "--frequency",
        "LTE B12",
        "--distance",
        "1m",
        "--rules",
        "fcc,ised",
        "--environment",
        "occupational",
    ];
    let results = checked("Mode,Power (dBm)\nQPSK,20", &flags);
    assert_eq!(eirps(&results), ["QPSK 699 19.00"]);
    assert_within(
        &json!([{"rules": "fcc", "distance_cm": 100, "environment": "occupational"}, {"rules": "ised"}]),
        &results["assessments"],
        0.0,
        "",
    );

    let lab = Lab::with_product(&with_rows(&[ROW], ""));
    lab.write("lab.yaml", "defaults: {exposure: {distance: 2 m}}")
        .write("data/w.csv", "Frequency (MHz),EIRP (dBm)\n2412,38");
    lab.run(&["check", "data/w.csv"]).expect(1, &["w: EXCEEDS", "20 cm"]);
    Lab::with_product(&with_rows(&[ROW], "")).run(&["check", "--distance", "2m"]).expect(2, &["takes no flags"]);
    let run = lab.write("data/w.csv", "Frequency (MHz),Power (dBm)\n2412,20").run(&["check", "data/w.csv"]);
    run.expect(2, &["w.csv:2", "no gain", "mpe new NAME --from"]);
}

#[test]
fn every_column_is_accounted_for() {
    let results =
        checked(&format!("No.,{INPUTS},EIRP (dBm),Path loss (dB),Humidity,Verdict\n1,5785,21,22,5,27,1,40,Pass"), &[]);
    let columns = results["tables"][0]["headings"][0]["columns"].as_array().unwrap();
    let uses: Vec<&str> = columns.iter().map(|column| column["use"].as_str().unwrap()).collect();
    assert_eq!(uses, ["not-used", "used", "used", "used", "used", "cross-checked", "claim", "not-used", "not-used"]);
    assert_eq!(finding_codes(&results), ["column-ignored", "claim-unconfirmed"]);
}

#[test]
fn a_new_product_reads_its_table_and_lists_its_open_questions() {
    let lab = Lab::new();
    lab.write("old/w.csv", "Radio,Frequency (MHz),EIRP (dBm),Duty (%)\nWLAN,2412,38,25\nBT #1,2402,10,100");
    lab.run(&["new", "p", "--from", "old/w.csv"]).expect(0, &["p.yaml"]);
    assert_eq!(eirps(&lab.results()), [" 2412 31.98", " 2402 10.00"]);
    assert_eq!(lab.results()["verdict"], "needs-evaluation");
    let text = lab.text("data/p.yaml");
    let line = text
        .lines()
        .filter(|line| line.starts_with('#'))
        .flat_map(|line| line.split('`'))
        .find(|part| part.starts_with("rows: "))
        .unwrap();
    lab.write("data/p.yaml", text.replace("rows: '../old/w.csv'", line));
    assert_eq!(lab.results()["verdict"], "complies");
    lab.write("bare.csv", "Frequency (MHz),Power (dBm),Duty (%)\n2412,20,25")
        .run(&["new", "r", "--from", "bare.csv"])
        .expect(0, &[]);
    assert!(["no gain", "columns: {duty:"].iter().all(|question| lab.text("data/r.yaml").contains(question)));
    lab.run(&["new", "q", "--from", "none.csv"]).expect(2, &["none.csv"]);
    assert!(!lab.path("data/q.yaml").exists());
}
