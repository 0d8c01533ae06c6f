//! `documents` and `only`.

use serde_json::json;

use super::{TWO_MARKETS, levels, two_markets};
use crate::support::*;

#[test]
fn a_market_cell_may_list_names_and_a_blank_leaves_nothing_out() {
    let lab = two_markets();
    let lines =
        ["FCC/CE,A,2402,1", "north america,B,2402,2", ",C,2402,3", "All,D,2402,4", "US and EU,E,2402,5", "ce,F,2402,6"];
    lab.write("data/t.csv", format!("Region,Mode,Frequency (MHz),Power (dBm)\n{}", lines.join("\n")));
    let all = lab.documents();
    assert_eq!(levels(&all["us"]), [1.0, 2.0, 3.0, 4.0, 5.0]);
    assert_eq!(levels(&all["eu"]), [1.0, 3.0, 4.0, 5.0, 6.0]);
    assert_eq!(all["us"]["left_out"], json!([{"transmitter": "lora", "row": "F, 2402 MHz"}]));
    lab.run(&["check"]).expect(0, &["left out: lora, B, 2402 MHz"]);
    lab.edit("data/t.csv", "All,", "All but EU,").assert_refused(&["`All but EU`", "t.csv:5"]);
}

#[test]
fn na_is_a_market_where_a_document_is_known_so() {
    let lab = two_markets();
    lab.edit("data/p.yaml", "North America", "NA").edit("data/t.csv", "us,", "NA,");
    assert_eq!(levels(&lab.documents()["eu"]), [10.0]);
}

#[test]
fn a_tune_up_table_serves_only_its_own_market() {
    let lab = two_markets();
    let table = "Mode,Frequency (MHz),Power (dBm)\n802.11b,2412,9\n\nMarket,Mode,Tune-up (dBm)\nus,802.11b,20±1\neu,802.11b,10±1\n";
    let all = lab.write("data/t.csv", table).documents();
    assert_eq!([levels(&all["us"]), levels(&all["eu"])], [[21.0], [11.0]]);
}

#[test]
fn without_documents_a_market_column_is_unused_and_only_is_refused() {
    let lab = two_markets();
    lab.write("data/p.yaml", "product: {name: S}\ntransmitters: [{id: lora, gain: 0 dBi, rows: t.csv}]");
    assert_eq!(levels(&lab.results()), [20.0, 10.0]);
    lab.run(&["check", "--strict"]).expect(1, &["`Market` is not used"]);
    lab.edit("data/p.yaml", "rows:", "only: us, rows:").assert_refused(&["no document `us`"]);
}

#[test]
fn what_is_left_out_takes_its_cases_antennas_and_bands_along() {
    let lab = Lab::with_product(&format!(
        "{TWO_MARKETS}antennas: [{{id: whip, gain: 0 dBi}}, {{id: cell, gain: 0 dBi}}, {{id: x, gain: 0 dBi}}]
transmitters:
  - {{id: modem, only: us, antenna: cell, rows: [{{frequency: 1900 MHz, target: 30 dBm}}]}}
  - id: lora
    band: [863-870 MHz, 902-928 MHz]
    mimo: {{modes: Two, antennas: [whip, x]}}
    rows:
      - {{mode: Two, antenna_options: [whip, x], frequency: 915 MHz, target: 20 dBm, only: us}}
      - {{antenna: whip, frequency: 868 MHz, target: 10 dBm, only: eu}}
  - {{id: wlan, antenna: whip, rows: [{{frequency: 2437 MHz, target: 20 dBm}}]}}
  - {{id: ble, antenna: whip, rows: [{{frequency: 2402 MHz, target: 0 dBm}}]}}
simultaneous: [[wlan, [modem, lora]], [modem, ble]]"
    ));
    let all = lab.documents();
    assert_within(&json!([{"members": ["wlan", "lora"]}]), &all["eu"]["assessments"][0]["simultaneous"], 0.0, "eu");
    assert_eq!(all["us"]["assessments"][0]["simultaneous"].as_array().unwrap().len(), 3);
    assert_eq!(all["eu"]["left_out"][0], json!({"transmitter": "modem", "row": null}));
    lab.write("templates/default/theme.yaml", "header: '{fcc_id} {ic_id}'").run(&["build", "--strict"]).expect(0, &[]);
    let (us, eu) = (lab.read_pdf("out/p-us/p-us.pdf"), lab.read_pdf("out/p-eu/p-eu.pdf"));
    us.assert_has(&["EXAMPLE-S1", "US-1", "modem"]);
    assert_eq!(
        ["EXAMPLE-S1", "00000-S1", "FCC", "modem", "cell", "902", "US-1"].iter().find(|text| eu.has(text)),
        None
    );
    lab.edit("data/p.yaml", "30 dBm", "30 dBm, only: eu").assert_refused(&["its transmitter's `only`"]);
}

#[test]
fn a_product_names_the_labs_documents_and_outranks_them() {
    let lab = two_markets();
    lab.write(
        "lab.yaml",
        "documents:
  - {id: us, report: {number: '{number}-US'}, exposure: {rules: [{id: fcc, distance: 40 cm}]}}
  - {id: eu, report: {number: '{number}-EU'}, exposure: {rules: [eu], distance: 50 cm}}",
    );
    let product = "product: {name: S}\nreport: {number: R7}\nexposure: {rules: [ised], distance: 25 cm}
documents: [us, {id: eu, exposure: {distance: 30 cm}}]\ntransmitters: [{id: lora, gain: 0 dBi, rows: t.csv}]";
    let want = json!({
        "us": {"assessments": [{"rules": "fcc", "distance_cm": 25}]},
        "eu": {"assessments": [{"rules": "eu", "distance_cm": 30}]},
    });
    assert_within(&want, &lab.write("data/p.yaml", product).documents(), 0.0, "");
    lab.run(&["build", "--document", "eu"]).expect(0, &[]);
    lab.read_pdf("out/p-eu/p-eu.pdf").assert_has(&["R7-EU"]);
    assert!(!lab.path("out/p-us").exists());
    lab.run(&["check", "--document", "jp"]).expect(2, &["no product has a document `jp`"]);
    lab.edit("data/p.yaml", "[us,", "[usa,").assert_refused(&["lab.yaml has no document `usa`", "`us`"]);
}

#[test]
fn a_power_change_rebuilds_only_the_documents_that_it_touches() {
    let lab = two_markets();
    lab.run(&["build"]).expect(0, &["2 built"]);
    let eu = lab.bytes("out/p-eu/p-eu.pdf");
    lab.edit("data/t.csv", "915,20\n", "915,23\nus,FSK,920,5\n");
    let run = lab.run(&["build"]).expect(0, &["1 built, 1 up to date", "p-us has changed", "20 → 23 dBm"]);
    assert!(!run.stdout.contains("p-eu has changed"));
    assert!(lab.text("out/p-eu/p-eu.json").contains("FSK, 920 MHz"));
    lab.run(&["build"]).expect(0, &["0 built, 2 up to date"]);
    lab.run(&["build", "--force"]).expect(0, &["2 built"]);
    assert!(eu == lab.bytes("out/p-eu/p-eu.pdf"));
    lab.write("lab.yaml", "").run(&["build"]);
    lab.write("templates/default/theme.yaml", "paper: a3").edit("data/t.csv", "915,23", "915,22");
    lab.run(&["build"]).expect(0, &["2 built"]);
    lab.edit("data/p.yaml", "id: eu, known_as: CE", "id: ce, known_as: eu");
    lab.run(&["build"]).expect(0, &["p-eu is no longer one of this product's documents"]);
}

#[test]
fn two_sets_are_compared_document_by_document() {
    let lab = two_markets();
    lab.write("old/p.yaml", lab.text("data/p.yaml")).write("old/t.csv", lab.text("data/t.csv"));
    lab.run(&["diff", "old/p.yaml", "data/p.yaml"]).expect(0, &[]);
    lab.write("us.json", lab.run(&["check", "--json", "--document", "us"]).stdout).edit(
        "data/t.csv",
        "868,10",
        "868,11",
    );
    lab.run(&["diff", "old/p.yaml", "data/p.yaml"]).expect(1, &["p-us:\n  The results are the same.", "10 → 11 dBm"]);
    lab.run(&["diff", "us.json", "data/p.yaml"]).expect(0, &[]);
}

#[test]
fn the_library_gives_each_document_and_never_one_for_all() {
    let lab = two_markets();
    let all = mpe_report::load_documents(lab.path("data/p.yaml")).unwrap();
    let names: Vec<_> = all.iter().map(|product| (product.name(), product.document())).collect();
    assert_eq!(names, [("p-us", Some("us")), ("p-eu", Some("eu"))]);
    assert_eq!(mpe_report::assess(&all[1]).assessments[0].rules, "eu");
    assert_eq!(mpe_report::load(lab.path("data/p.yaml")).unwrap_err().diagnostics()[0].code, "several-documents");
}
