//! The folders under tests/cases: each has a product, and what a filing or hand arithmetic expects of it.

use serde_json::Value;

use crate::support::*;

fn assert_group_holds(group: &str) {
    let folders: Vec<_> = std::fs::read_dir(repository().join("tests/cases").join(group))
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .collect();
    assert!(!folders.is_empty());
    for folder in folders {
        let expect: Value = serde_json::from_slice(&std::fs::read(folder.join("expect.json")).unwrap()).unwrap();
        let texts = |key: &str| {
            expect[key].as_array().into_iter().flatten().map(|text| text.as_str().unwrap()).collect::<Vec<_>>()
        };
        let run = Lab::new().run(&["check", "--json", folder.join("product.yaml").to_str().unwrap()]);
        let results: Value = serde_json::from_str(&run.stdout).unwrap();
        if !texts("refused").is_empty() {
            assert_eq!(results["verdict"], "invalid");
            run.expect(2, &texts("refused"));
            continue;
        }
        run.expect(i32::from(results["verdict"] != "complies"), &[]);
        assert_within(&expect["results"], &results, 1e-5, &folder.display().to_string());
        let codes = finding_codes(&results);
        assert!(texts("findings").iter().all(|code| codes.contains(code)), "{folder:?}: {codes:?}");
        assert!(!texts("no_findings").iter().any(|code| codes.contains(code)), "{folder:?}: {codes:?}");
    }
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
