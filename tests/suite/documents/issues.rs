//! `mpe issue`, drafts, and the record.

use std::fs;

use super::two_markets;
use crate::support::*;

fn issued() -> Lab {
    let lab = two_markets();
    lab.write("lab.yaml", "name: Example Lab").run(&["issue", "--date", "2026-03-02"]).expect(0, &[]);
    lab
}

#[test]
fn a_changed_document_is_a_draft_until_it_is_issued_again() {
    let lab = issued();
    let first = lab.files("issued/p-us/00");
    assert!(first["p-us.pdf"] == lab.bytes("out/p-us/p-us.pdf"));
    lab.run(&["diff", "data/p.yaml"]).expect(0, &[]);

    lab.edit("data/t.csv", "915,20", "915,23").run(&["build"]).expect(0, &["changed-since-issue", "1 built"]);
    let draft = lab.read_pdf("out/p-us/p-us.pdf");
    draft.first_page().assert_has(&["This is a draft", "Rev. 01 (draft)", "DRAFT"]);
    assert!(!draft.has("Rev. 00") && !draft.has("Date of issue"));
    lab.run(&["diff", "data/p.yaml"]).expect(1, &["p-us, since revision 00", "20 → 23 dBm"]);
    lab.run(&["issue"]).expect(2, &["needs a reason"]);
    lab.run(&["issue", "--reason", "x", "--date", "2026-03-01"]).expect(2, &["before its revision 00"]);

    lab.run(&["issue", "--reason", "More power", "--date", "2026-04-01"]).expect(0, &["unchanged", "revision 01"]);
    let second = lab.read_pdf("issued/p-us/01/p-us.pdf");
    second.assert_has(&["Rev. 01", "replaces revision 00 of 2026-03-02", "First issue", "More power", "20.00 → 23.00"]);
    assert!(!second.has("draft") && !lab.path("issued/p-eu/01").exists() && first == lab.files("issued/p-us/00"));
    assert!(lab.bytes("issued/p-us/01/p-us.pdf") == lab.bytes("out/p-us/p-us.pdf"));
    assert!(lab.bytes("issued/p-eu/00/p-eu.pdf") == lab.bytes("out/p-eu/p-eu.pdf"));
}

#[test]
fn only_what_changes_the_report_makes_a_draft() {
    let lab = Lab::with_product(&with_rows(&[ROW], "report: {revision: A, date: 2026-03-02}"));
    lab.write("templates/default/end.typ.tera", "#read(\"terms.txt\")").write("templates/default/terms.txt", "Terms");
    lab.run(&["issue"]).expect(0, &["revision A of 2026-03-02"]);
    lab.edit("data/p.yaml", "product:", "# A comment\nproduct:").write("lab.yaml", "sites: [{id: a, name: New}]");
    assert!(!lab.pdf(&[]).has("draft") && lab.bytes("out/p/p.pdf") == lab.bytes("issued/p/A/p.pdf"));
    for (file, from, to) in [("templates/default/terms.txt", "Terms", "Other"), ("data/p.yaml", "Test", "Tested")] {
        lab.edit(file, from, to).pdf(&[]).assert_has(&["Rev. B (draft)"]);
        lab.run(&["diff", "data/p.yaml"]).expect(1, &[]);
        assert!(!lab.edit(file, to, from).pdf(&[]).has("draft"));
    }
    // No look can hide it.
    lab.write("templates/default/page.typ.tera", "Rev. A").pdf(&[]).first_page().assert_has(&["This is a draft"]);
}

#[test]
fn typed_revisions_join_the_history() {
    let lab = Lab::with_product(&with_rows(&[ROW], ""));
    lab.write("data/00.json", lab.run(&["check", "--json"]).stdout)
        .run(&["diff", "data/p.yaml"])
        .expect(2, &["no issue"]);
    let report =
        "report: {revision: '00', revisions: [{revision: '00', date: 2025-01-15, reason: By hand, results: 00.json}]}";
    lab.write("data/p.yaml", with_rows(&[&ROW.replace("20 dBm", "21 dBm")], report))
        .pdf(&[])
        .assert_has(&["01 (draft)"]);
    lab.run(&["issue", "--reason", "Louder"]).expect(0, &[]);
    lab.edit("data/p.yaml", "name: Test", "name: Test, model: T2")
        .run(&["issue", "--reason", "New name"])
        .expect(0, &[]);
    let texts = ["By hand", "Louder", "New name", "replaces revision 01", "Model: T2", "No result has changed"];
    lab.read_pdf("issued/p/02/p.pdf").assert_has(&texts);
    lab.run(&["verify"]).expect(0, &[]);
}

#[test]
fn an_issue_is_built_again_to_the_same_bytes_from_its_own_inputs() {
    let lab = Lab::new();
    lab.copy_to("lab.yaml", "lab/lab.yaml").copy_to("templates/quillfeather", "lab/templates/quillfeather");
    lab.copy_to("templates/example-form", "lab/templates/example-form")
        .copy_to("data/signatures", "lab/data/signatures");
    lab.copy_to("data/smart-gateway", "lab/data/gateway").copy_to("data/cellular-router.yaml", "router.yaml");
    lab.edit("lab/data/gateway/product.yaml", "../cellular-router.yaml", "../../../router.yaml");
    let flags = ["--document", "us,eu", "--format", "pdf,docx,xlsx"];
    lab.run(&[&["issue", "lab/data", "--strict"], &flags[..]].concat()).expect(0, &[]);
    fs::rename(lab.path("lab/issued"), lab.path("archive")).unwrap();
    fs::remove_dir_all(lab.path("lab")).and_then(|()| fs::remove_file(lab.path("router.yaml"))).unwrap();
    let run = lab.run(&["verify", "archive"]).expect(0, &[]);
    assert_eq!(run.stdout.matches("built again to the same bytes").count(), 2);
    lab.run(&["build", "archive/gateway-us/00"]).expect(0, &[]);
    assert!(lab.bytes("out/gateway-us.00/gateway-us.docx") == lab.bytes("archive/gateway-us/00/gateway-us.docx"));
}

#[test]
fn an_altered_or_lost_file_is_reported_and_its_revision_is_not_given_again() {
    let lab = issued();
    lab.write("issued/p-us/00/p-us.pdf", "other");
    fs::remove_file(lab.path("issued/p-us/00/inputs/data/t.csv")).unwrap();
    for command in ["build", "check"] {
        lab.run(&[command, "--strict"])
            .expect(1, &["p-us.pdf was issued, and has been altered", "t.csv was issued, and has been lost"]);
    }
    lab.run(&["verify"]).expect(1, &["FAILED"]);
    fs::remove_dir_all(lab.path("issued/p-eu/00")).unwrap();
    lab.run(&["issue", "--reason", "Lost", "--document", "eu"]).expect(0, &["has been lost", "revision 01"]);
    lab.edit("issued/p-us/00/issue.json", "2026-03-02", "2026-03-01")
        .run(&["check"])
        .expect(0, &["issue.json was issued"]);
}

#[test]
fn a_kill_leaves_a_whole_issue_or_none() {
    // Killed before the rename, for `us`, and between the rename and the index, for `eu`.
    let lab = issued();
    fs::rename(lab.path("issued/p-us/00"), lab.path("issued/p-us/.mpe-staging")).unwrap();
    ["us", "eu"].iter().for_each(|id| fs::remove_file(lab.path(&format!("issued/p-{id}/.history.json"))).unwrap());
    lab.run(&["issue", "--strict"]).expect(0, &["p-us revision 00", "unchanged"]);
    assert!(!lab.path("issued/p-us/.mpe-staging").exists());
    lab.run(&["verify"]).expect(0, &[]);
}

#[test]
fn one_document_that_fails_stops_the_set() {
    let lab = two_markets();
    lab.edit("data/p.yaml", "number: EU-1", "client: gone").run(&["issue"]).expect(2, &["no client `gone`"]);
    assert!(!lab.path("issued").exists());
}

#[test]
fn the_document_that_keeps_a_products_number_takes_over_its_record() {
    let lab = Lab::with_product(&with_rows(&[ROW], "report: {number: US-1}"));
    lab.run(&["issue"]).expect(0, &[]);
    let set = two_markets();
    lab.write("data/p.yaml", set.text("data/p.yaml")).write("data/t.csv", set.text("data/t.csv"));
    lab.run(&["issue", "--reason", "Split"]).expect(0, &["p-us revision 01", "p-eu revision 00"]);
    lab.run(&["verify"]).expect(0, &[]);
}

#[test]
fn a_record_follows_its_number_to_a_new_name_but_not_to_another_product() {
    let lab = issued();
    lab.edit("data/p.yaml", "id: us, known_as: [FCC,", "id: fcc, known_as: [us,").edit(
        "data/t.csv",
        "915,20",
        "915,25",
    );
    lab.run(&["build", "--format", "pdf,xlsx"]).expect(0, &["p-fcc has changed since revision 00"]);
    assert!(lab.part("out/p-fcc/p-fcc.xlsx", "xl/sharedStrings.xml").contains("US-1, Rev. 01 (draft)"));
    lab.run(&["issue", "--reason", "Louder"]).expect(0, &["p-fcc revision 01"]);
    lab.write("data/q.yaml", with_rows(&[ROW], "report: {number: EU-1}"));
    lab.run(&["issue"]).expect(0, &["q revision 00", "EU-1 has been issued for another product"]);
    lab.run(&["verify", "."]).expect(0, &[]);
}

#[test]
fn lost_results_make_no_draft_and_a_draft_has_no_date() {
    let lab = issued();
    fs::remove_file(lab.path("issued/p-us/00/p-us.json")).unwrap();
    assert!(!lab.run(&["check"]).expect(0, &["has been lost"]).stderr.contains("changed-since-issue"));
    lab.edit("data/p.yaml", "number: EU-1", "number: EU-1, date: 2026-05-01, tested: 2026-05-02").run(&["build"]);
    assert!(!lab.read_pdf("out/p-eu/p-eu.pdf").has("2026-05-01"));
    lab.run(&["issue", "--reason", "Dated", "--document", "eu"]).expect(0, &["date-order", "of 2026-05-01"]);
}
