//! The folders under tests/cases: each has a product, and what a filing or hand arithmetic expects of it.

use serde_json::Value;

use crate::support::*;

fn texts<'a>(expect: &'a Value, key: &str) -> Vec<&'a str> {
    expect[key].as_array().into_iter().flatten().map(|text| text.as_str().unwrap()).collect()
}

fn assert_group_holds(group: &str) {
    let folders = std::fs::read_dir(repository().join("tests/cases").join(group)).unwrap();
    let folders: Vec<_> = folders.map(|entry| entry.unwrap().path()).collect();
    assert!(!folders.is_empty());
    for folder in folders {
        // Shown only if the case fails.
        println!("{}", folder.display());
        let expect: Value = serde_json::from_slice(&std::fs::read(folder.join("expect.json")).unwrap()).unwrap();
        let product = folder.join("product.yaml");
        assert_results(&expect, product.to_str().unwrap());
        assert_report(&expect, product.to_str().unwrap());
    }
}

fn assert_results(expect: &Value, product: &str) {
    let run = Lab::new().run(&["check", "--json", product]);
    if let Some(want) = expect.get("documents") {
        return assert_within(want, &by_document(&run.stdout), 1e-5, "documents");
    }
    let results: Value = serde_json::from_str(&run.stdout).unwrap();
    if !texts(expect, "refused").is_empty() {
        assert_eq!(results["verdict"], "invalid");
        run.expect(2, &texts(expect, "refused"));
        return;
    }
    assert!(expect["must_not_pass"] != true || results["verdict"] != "complies");
    let findings = || results["findings"].as_array().unwrap().iter().filter(|finding| finding["severity"] != "note");
    // Where the input is ambiguous, it is enough to name the cause.
    let names = |text: &&str| {
        findings().any(|finding| {
            format!("{} {}", finding["message"], finding["hint"]).to_lowercase().contains(&text.to_lowercase())
        })
    };
    if texts(expect, "or_names").iter().any(names) {
        return;
    }
    assert!(
        expect["or_names"].is_null() || !expect["levels"].is_null() || !expect["results"].is_null(),
        "the cause is not named"
    );
    assert!(expect["quiet"] != true || findings().next().is_none(), "{}", results["findings"]);
    assert_rows(expect, &results["assessments"][0]["rows"]);
    run.expect(i32::from(results["verdict"] != "complies"), &[]);
    if let Some(want) = expect.get("results") {
        assert_within(want, &results, 1e-5, "results");
    }
    let codes = finding_codes(&results);
    assert!(texts(expect, "findings").iter().all(|code| codes.contains(code)), "{codes:?}");
    assert!(!texts(expect, "no_findings").iter().any(|code| codes.contains(code)), "{codes:?}");
}

/// `levels` gives the highest EIRP in dBm between two frequencies, and `modes` texts that some row's mode has.
fn assert_rows(expect: &Value, rows: &Value) {
    let rows = || rows.as_array().unwrap().iter();
    for level in expect["levels"].as_array().into_iter().flatten() {
        let [low, high, want] = [0, 1, 2].map(|index| level[index].as_f64());
        let there = rows().filter(|row| {
            row["frequency_range_mhz"][0].as_f64() <= high && low <= row["frequency_range_mhz"][1].as_f64()
        });
        let got = 10.0 * there.map(|row| row["eirp_mw"].as_f64().unwrap()).fold(0.0, f64::max).log10();
        assert!((got - want.unwrap()).abs() <= 0.03, "want {level}, got {got}");
    }
    for mode in texts(expect, "modes") {
        assert!(rows().any(|row| row["mode"].as_str().unwrap().contains(mode)), "{mode}");
    }
}

fn assert_report(expect: &Value, product: &str) {
    let [has, lacks, first] = ["report_has", "report_lacks", "first_page_has"].map(|key| texts(expect, key));
    if has.len() + lacks.len() + first.len() == 0 {
        return;
    }
    let lab = Lab::new();
    lab.run(&["build", product]);
    let files = lab.files("out").into_iter().filter(|(name, _)| name.ends_with(".pdf"));
    let pdf =
        Pdf { pages: files.flat_map(|(_, bytes)| Pdf::read(&bytes).pages).map(|page| page.to_lowercase()).collect() };
    has.iter().for_each(|text| pdf.assert_has(&[&text.to_lowercase()]));
    lacks.iter().for_each(|text| assert!(!pdf.has(&text.to_lowercase()), "{text}"));
    first.iter().for_each(|text| pdf.first_page().assert_has(&[&text.to_lowercase()]));
}

#[test]
fn no_pass_rests_on_what_was_not_shown() {
    assert_group_holds("verdicts");
}

#[test]
fn calculated_products_give_the_filed_and_worked_values() {
    assert_group_holds("calculated");
}

#[test]
fn measured_products_give_the_filed_and_worked_values() {
    assert_group_holds("measured");
}

#[test]
fn every_rule_set_gives_the_worked_values() {
    assert_group_holds("rules");
}

#[test]
fn files_as_labs_save_them_give_the_values_of_a_clean_one() {
    assert_group_holds("lab-files");
}

#[test]
fn bad_input_is_refused_with_its_place() {
    assert_group_holds("refused");
}

#[test]
fn tables_as_labs_lay_them_out_are_read_rightly_or_named() {
    assert_group_holds("tables");
}

#[test]
fn each_document_has_its_own_rows_and_rules() {
    assert_group_holds("documents");
}

#[test]
fn a_form_has_its_own_columns() {
    assert_group_holds("forms");
}

#[test]
fn other_exhibits_give_the_filed_values() {
    assert_group_holds("exhibits");
}
