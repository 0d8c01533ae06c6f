//! The files that a build writes.

use crate::support::*;

fn contains(bytes: &[u8], text: &str) -> bool {
    bytes.windows(text.len()).any(|window| window == text.as_bytes())
}

#[test]
fn the_same_input_gives_the_same_bytes_from_any_folder() {
    let (one, other) = (Lab::new(), Lab::new());
    one.copy("data/cellular-router.yaml")
        .copy("data/fitness-band.yaml")
        .copy("templates/northwind")
        .run(&["build", "--format", "pdf,docx,xlsx"])
        .expect(0, &[]);
    other.copy("data/cellular-router.yaml").copy("templates/northwind");
    let arguments = ["build", "cellular-router.yaml", "--out", "../out", "--format", "xlsx,docx,pdf", "--jobs", "1"];
    assert!(other.command(&arguments).current_dir(other.path("data")).output().unwrap().status.success());
    assert!(one.files("out/cellular-router") == other.files("out/cellular-router"));
}

#[test]
fn the_results_file_is_what_check_prints() {
    let lab = Lab::with_product(&with_rows(&[ROW], ""));
    let checked = lab.results();
    assert!(!lab.path("out").exists());
    let pdf = lab.pdf(&[]);
    assert_eq!(serde_json::from_slice::<serde_json::Value>(&lab.bytes("out/p/p.json")).unwrap(), checked);
    pdf.assert_has(&[checked["fingerprint"].as_str().unwrap(), &format!("mpe {}", env!("CARGO_PKG_VERSION"))]);
    assert_ne!(lab.edit("data/p.yaml", "20 dBm", "21 dBm").results()["fingerprint"], checked["fingerprint"]);
}

#[test]
fn only_a_dated_report_is_pdf_a_and_no_date_comes_from_the_clock() {
    let built = |more: &str| {
        let lab = Lab::with_product(&with_rows(&[ROW], more));
        lab.run(&["build"]).expect(0, &[]);
        lab.bytes("out/p/p.pdf")
    };
    let (dated, undated) = (built("report: {date: 2026-03-02}"), built(""));
    assert!(
        ["<pdfaid:part>2<", "<pdfaid:conformance>B<", "2026-03-02", "/Outlines", "Maximum Permissible Exposure: Test"]
            .iter()
            .all(|text| contains(&dated, text))
    );
    assert!(!contains(&undated, "pdfaid:part>") && !contains(&undated, "CreationDate"));
}

#[test]
fn a_character_that_no_font_has_fails_the_build_and_is_named() {
    // U+0378 is not assigned, so no font has it.
    let lab = Lab::with_product(&with_rows(&[ROW], "notes: [\"a \u{378}\"]"));
    lab.run(&["build"]).expect(2, &["p.yaml:6", "U+0378", "install a font"]);
    lab.edit("data/p.yaml", "\u{378}", "Ωμέγα Привет Việt").pdf(&[]).assert_has(&["Привет"]);
    lab.write("templates/default/end.typ.tera", "#str.from-unicode(0x378)").run(&["build"]).expect(2, &["U+0378"]);
}
