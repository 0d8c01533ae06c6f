//! Columns that lower a result, and the lines that messages give to paste.

use serde_json::Value;

use super::{assert_quiet, eirps, table_of, warnings};
use crate::support::*;

/// 38 dBm of EIRP is 126 % of the limit at 20 cm.
const OVER: &str = "2412,29";

fn with_column(heading: &str, cell: &str) -> Lab {
    table_of("gain: 9 dBi", &format!("Frequency (MHz),Power (dBm),{heading}\n{OVER},{cell}"))
}

fn finding<'a>(results: &'a Value, code: &str) -> &'a Value {
    results["findings"].as_array().unwrap().iter().find(|finding| finding["code"] == code).unwrap()
}

/// The results with each `rows` line that the first finding of a kind offers.
fn following_hints(lab: &Lab, code: &str) -> Vec<Value> {
    let before: Value = serde_json::from_str(&lab.run(&["check", "--json"]).stdout).unwrap();
    let (hint, product) = (finding(&before, code)["hint"].as_str().unwrap(), lab.text("data/p.yaml"));
    let (start, _) = product.split_once("rows: ").unwrap();
    let lines = hint.split('`').filter(|part| part.starts_with("rows: "));
    lines.map(|line| lab.write("data/p.yaml", format!("{start}{line}}}\n")).results()).collect()
}

#[test]
fn a_pass_that_rests_on_a_claim_needs_evaluation_until_it_is_named() {
    for (heading, cell, effect) in
        [("Duty cycle (%)", "50", "3.01 dB"), ("Cable loss (dB)", "1.5", "1.5 dB"), ("Distance (cm)", "40", "6.02 dB")]
    {
        let lab = with_column(heading, cell);
        let results = lab.results();
        assert_eq!(results["verdict"], "needs-evaluation", "{heading}");
        assert!(finding(&results, "claim-unconfirmed")["message"].as_str().unwrap().contains(effect));
        let settled = following_hints(&lab, "claim-unconfirmed");
        assert_eq!([&settled[0]["verdict"], &settled[1]["verdict"]], ["complies", "exceeds"], "{heading}");
        settled.iter().for_each(assert_quiet);
    }
}

#[test]
fn a_claim_under_any_other_heading_is_not_applied_until_it_is_named() {
    for (heading, cell) in [
        ("Duty cycle of test signal (%)", "50"),
        ("Path loss (dB)", "1.5"),
        ("Safe distance (cm)", "22.4"),
        ("Division factor (dB)", "-3"),
    ] {
        let lab = with_column(heading, cell);
        assert_eq!(lab.results()["verdict"], "exceeds", "{heading}");
        let settled = following_hints(&lab, "claim-unconfirmed");
        let is_lower = settled[0]["assessments"][0]["rows"][0]["ratio"].as_f64().unwrap() < 1.01;
        assert!(is_lower && settled[1]["verdict"] == "exceeds", "{heading}");
        settled.iter().for_each(assert_quiet);
    }
}

#[test]
fn a_claim_that_only_a_sum_rests_on_takes_the_pass_away_too() {
    // Each is 63 % of the limit at full duty, and 16 % with the claim.
    let lab = table_of("gain: 6 dBi", "Frequency (MHz),Power (dBm),Duty (%)\n2412,29,25");
    lab.write(
        "data/p.yaml",
        lab.text("data/p.yaml") + "  - {id: b, gain: 6 dBi, rows: [{frequency: 5180 MHz, power: 29 dBm}]}\n",
    );
    assert_eq!(lab.results()["verdict"], "needs-evaluation");
    lab.pdf(&[]).assert_has(&["has not been confirmed", "Duty (%)"]);
}

#[test]
fn what_raises_the_result_or_repeats_the_product_file_is_no_claim() {
    assert_quiet(&with_column("Duty cycle (%),Distance (cm),Cable loss (dB)", "100,20,0").results());
    let confirmed =
        table_of("gain: 9 dBi, duty: 50 %", &format!("Frequency (MHz),Power (dBm),Duty (%)\n{OVER},50")).results();
    assert_eq!(confirmed["verdict"], "complies");
    assert_quiet(&confirmed);
}

#[test]
fn the_higher_of_two_detectors_counts_until_one_is_named() {
    let lab = table_of("gain: 2 dBi", "Frequency (MHz),Peak power (dBm),Average power (dBm)\n2412,23,20");
    assert_eq!(eirps(&lab.results()), [" 2412 25.00"]);
    let settled = following_hints(&lab, "claim-unconfirmed");
    assert_eq!([eirps(&settled[0]), eirps(&settled[1])], [[" 2412 22.00"], [" 2412 25.00"]]);
    settled.iter().for_each(assert_quiet);

    let lab = Lab::new();
    lab.copy_to("tests/cases/tables/gsm-across/power.xlsx", "data/t.xlsx");
    lab.write("data/p.yaml", "product: {name: T}\ntransmitters:\n  - {id: a, gain: 2 dBi, rows: t.xlsx}\n");
    let settled = following_hints(&lab, "claim-unconfirmed");
    assert_eq!(eirps(&settled[0])[3], "GSM850 GPRS 4 Tx slots 824.2 28.00");
    assert_eq!(eirps(&settled[1])[0], "GSM850 GPRS 1 Tx slot 824.2 35.00");
    settled.iter().for_each(assert_quiet);
}

#[test]
fn what_a_row_may_leave_out_must_pass_too() {
    for content in [
        "Antenna,Gain (dBi)\nPanel,12\n\nFrequency (MHz),Power (dBm)\n2412,29",
        "Frequency (MHz),NTX,Total power (dBm)\n2412,4,29",
        "Mode,Frequency (MHz),Frame average power (dBm)\nGPRS 1 slot,1850.2,29",
    ] {
        let lab = table_of("gain: 3 dBi", content);
        assert_eq!(lab.results()["verdict"], "needs-evaluation", "{content}");
        assert_eq!(following_hints(&lab, "claim-unconfirmed").last().unwrap()["verdict"], "complies", "{content}");
    }
}

#[test]
fn each_line_that_a_refusal_gives_works_when_pasted() {
    let refusals = [
        ("table", "Frequency (MHz),Power\n2412,20", vec![" 2412 22.00"]),
        ("table", "Frequency,Power (dBm)\n2412,20", vec![" 2412 22.00"]),
        ("table", "Frequency (MHz),EIRP (dBm),\"Distance, test (m)\"\n2412,20,3", vec![" 2412 20.00"; 2]),
        ("invalid-value", "Antenna,Frequency (MHz),Power (dBm)\n1+2,2412,20", vec![" 2412 25.01", " 2412 28.02"]),
    ];
    for (code, content, want) in refusals {
        let settled = following_hints(&table_of("gain: 2 dBi", content), code);
        assert_eq!(settled.iter().flat_map(eirps).collect::<Vec<_>>(), want, "{content}");
    }
    let lab = table_of("gain: 2 dBi", "Frequency (MHz),Power (dBm),Duty factor (dB)\n2412,20,1");
    assert_eq!(warnings(&lab.results()), ["correction-added"]);
    let settled = following_hints(&lab, "correction-added");
    assert_eq!(settled.iter().flat_map(eirps).collect::<Vec<_>>(), [" 2412 22.00", " 2412 23.00"]);
    settled.iter().for_each(assert_quiet);
}

#[test]
fn several_sheets_are_read_by_the_line_that_their_refusal_gives() {
    let mut book = rust_xlsxwriter::Workbook::new();
    for (name, mhz) in [("2.4G, b", 2412), ("5G", 5180)] {
        let sheet = book.add_worksheet().set_name(name).unwrap();
        sheet
            .write_row(0, 0, ["Mode", "Frequency (MHz)", "Power (dBm)"])
            .unwrap()
            .write(1, 0, "n")
            .unwrap()
            .write_row(1, 1, [mhz, 20])
            .unwrap();
    }
    let lab = table_of("gain: 2 dBi", "");
    lab.write("data/t.csv", book.save_to_buffer().unwrap());
    let settled = following_hints(&lab, "table");
    assert_eq!((eirps(&settled[0]).join("; "), eirps(&settled[1]).len()), ("n 2412 22.00; n 5180 22.00".to_owned(), 1));
}

#[test]
fn a_report_speaks_only_of_the_doubts_that_its_result_rests_on() {
    assert!(!with_column("Path loss (dB)", "1.5").pdf(&[]).has("has not been confirmed"));
    let stated = table_of("gain: 3 dBi", "Frequency (MHz),Power (dBm),EIRP (dBm)\n2412,25,38");
    stated.pdf(&[]).assert_has(&["a pass must hold for that too", "EIRP (dBm) 38"]);
}
