//! `layout: report`, and re-issues.

use crate::support::*;

#[test]
fn a_full_report_carries_what_the_standard_asks_and_has_no_warning() {
    let lab = Lab::new();
    lab.copy("lab.yaml")
        .copy("data/signatures")
        .copy_to("tests/released/36c8006/lab/data/smart-gateway", "data/smart-gateway");
    lab.run(&["build", "--strict", "--client", "default"]).expect(0, &[]);
    let pdf = Pdf::read(&lab.bytes("out/smart-gateway/smart-gateway.pdf"));
    let cover = [
        "RF Exposure Report",
        "Example Test Laboratory",
        "1 Example Road",
        "Example Homes",
        "Date of receipt 2026-01-05",
        "Approved by",
        "Chamber 3",
    ];
    assert!(cover.iter().all(|text| squeezed(&pdf.pages[0]).contains(&squeezed(text))), "{}", pdf.pages[0]);
    pdf.assert_has(&[
        "Contents",
        "only to the item tested",
        "customer supplied",
        "Simple acceptance",
        "Deviations",
        "±0.8 dB",
        "The positions of the antennas.",
        "End of report",
    ]);
    pdf.assert_has(&[
        "replaces revision 00 of 2026-01-15",
        "was raised by 1 dB",
        "What changed since revision 00",
        "19.40 → 20.40",
    ]);
}

#[test]
fn what_a_report_lacks_is_a_warning() {
    let lab = Lab::with_product(&with_rows(&[ROW], "report: {layout: report, number: N-1}"));
    let results = lab.results();
    assert_eq!(finding_codes(&results).iter().filter(|code| **code == "report-item-missing").count(), 8);
    lab.run(&["build", "--strict"]).expect(1, &["p.yaml:6", "the date of receipt", "report.approved_by"]);
}

#[test]
fn a_reissued_appendix_says_what_changed_since_the_results_that_were_issued() {
    let lab = Lab::with_product(&with_rows(
        &[ROW],
        "report: {revision: '01', revisions: [{revision: '00', results: issued/00.json}]}",
    ));
    lab.run(&["build"]).expect(2, &["p.yaml:6", "00.json"]);
    lab.write("data/issued/00.json", lab.run(&["check", "--json"]).stdout);
    lab.pdf(&[]).assert_has(&["No result has changed since revision 00", "Revision history"]);
    lab.edit("data/p.yaml", "20 dBm", "38 dBm").pdf(&[]).assert_has(&[
        "20.00 → 38.00",
        "0.0199 → 1.2552",
        "Complies → Exceeds",
    ]);
}

#[test]
fn a_picture_that_is_missing_or_is_none_is_refused() {
    let lab = Lab::with_product(&with_rows(&[ROW], "report: {pictures: [photo.png]}"));
    lab.run(&["build"]).expect(2, &["p.yaml:6", "photo.png"]);
    lab.write("data/photo.png", "text").run(&["build"]).expect(2, &["not a PNG, JPEG or SVG"]);
}

#[test]
fn the_table_of_changes_tells_another_rule_set_or_environment() {
    let lab = Lab::with_product(&with_rows(&[ROW], ""));
    lab.write("data/00.json", lab.run(&["check", "--json"]).stdout)
        .write("templates/default/theme.yaml", "sections: []");
    let reissue = |row: &str, exposure: &str| {
        let report = "report: {revision: '01', revisions: [{revision: '00', results: 00.json}]}";
        lab.write("data/p.yaml", with_rows(&[row], &format!("{report}\nexposure: {exposure}"))).pdf(&[])
    };
    let pdf = reissue(ROW, "{rules: [japan]}");
    pdf.assert_has(&["Rules: FCC, General public, 20 cm Removed", "Rules: Japan, General public, 20 cm Added"]);
    assert!(!pdf.has("No result has changed"));
    let pdf = reissue(&ROW.replace("0 dBi", "7 dBi"), "{environment: occupational}");
    pdf.assert_has(&["Rules: FCC, Occupational, 20 cm Added", "0.00 → 7.00"]);
}

#[test]
fn the_latest_issue_is_the_one_replaced_in_whatever_order_they_are_listed() {
    let lists = [
        ("[{revision: '01', date: 2026-02-15}, {revision: '00', date: 2026-01-15}]", "replaces revision 01 of"),
        ("[{revision: Rev. 1.10}, {revision: Rev. 1.9}]", "replaces revision Rev. 1.10."),
        ("[{revision: B}, {revision: A}]", "replaces revision B."),
        ("[{revision: Final, date: 2026-02-15}, {revision: Draft, date: 2026-01-15}]", "replaces revision Final of"),
    ];
    for (list, sentence) in lists {
        let lab = Lab::with_product(&with_rows(&[ROW], &format!("report: {{revisions: {list}}}")));
        lab.write("templates/default/theme.yaml", "sections: []").pdf(&[]).assert_has(&[sentence]);
    }
    let clash = "report: {revisions: [{revision: '00', date: 2026-02-15}, {revision: '01', date: 2026-01-15}]}";
    assert!(finding_codes(&results(&with_rows(&[ROW], clash))).contains(&"revision-order"));
}

#[test]
fn results_in_an_output_folder_are_refused() {
    let product = |out: &str| {
        Lab::with_product(&with_rows(
            &[ROW],
            &format!("report: {{revisions: [{{revision: '00', results: ../{out}/p/p.json}}]}}"),
        ))
    };
    product("out").assert_refused(&["p.yaml:6", "compared with itself", "issued/00.json"]);
    product("made").run(&["build", "--out", "made"]).expect(2, &["compared with itself"]);
}
