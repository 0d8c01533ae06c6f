//! A lab's own form, from theme.yaml, lab.yaml and pictures alone.

use crate::support::*;

const PRODUCT: &str = "product:
  {name: Logger, brand: Example, model: L1, applicant: {name: Example Devices, address: 9 Sample Way}}
fields: {HVIN: H7, Category: Mobile, Supply: 5 V}
report: {number: R-1, date: 2026-03-02, tested: 2026-02-16 to 2026-02-20, approved_by: boss}
transmitters: [{id: a, rows: [{frequency: 2437 MHz, power: 20 dBm, gain: 0 dBi}]}]";

fn picture(text: &str) -> String {
    let body = format!(r#"<text x="10" y="50" font-family="Noto Sans" font-size="9">{text}</text>"#);
    format!(r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 210 297">{body}</svg>"#)
}

fn form(theme: &str) -> Lab {
    let lab = Lab::with_product(PRODUCT);
    lab.write(
        "lab.yaml",
        "name: Our Lab\nstamp: stamp.svg\npeople: [{id: boss, name: A. Example, title: Head, signature: s.svg}]",
    );
    lab.write("stamp.svg", picture("STAMPED")).write("s.svg", picture("SIGNED"));
    lab.write("templates/default/theme.yaml", theme);
    lab
}

#[test]
fn the_theme_lists_the_lines_of_the_cover_and_the_information() {
    let lab = form(
        "date_format: D MMM YYYY
cover: [number, {label: Where, value: applicant_address}, {label: Type, text: '{brand}/{model} {field:hvin}'}, tested,
  {value: environment, options: {general: Public, occupational: Workers}}, {value: verdict, options: {exceeds: Fail}}]
information: [{field: Category, options: [Portable, Mobile]}, {field: Factory, if_blank: n/a}, serial, fields]",
    );
    let pdf = lab.pdf(&["--format", "pdf,docx"]);
    let cover = [
        "Report No. R-1 Where 9 Sample Way Type Example/L1 H7",
        "16 Feb 2026 to 20 Feb 2026",
        "☒ Public ☐ Workers",
        "☐ Fail ☒ Complies",
    ];
    pdf.first_page().assert_has(&cover);
    pdf.assert_has(&["Category ☐ Portable ☒ Mobile Factory n/a HVIN H7 Supply 5 V"]);
    assert!(lab.part("out/p/p.docx", "word/document.xml").contains("Example/L1 H7"));
    assert!(!lab.edit("data/p.yaml", "number:", "layout: appendix, number:").pdf(&[]).has("Where"));
}

#[test]
fn a_slip_in_a_form_is_refused_with_the_nearest_name() {
    let slips = [
        ("cover: [modle]", "did you mean `model`"),
        ("information: [HVIN]", "`field: HVIN`"),
        ("footer: {small_print: '{aplicant}'}", "did you mean `applicant`"),
        ("header: {left: {model}}", "put quotes"),
        ("date_format: MM/YYYY", "not a date format"),
        ("sections: [summary, term.md]", "no section `term.md`"),
        ("new_page_before: [result]", "did you mean `results`"),
        ("stationery: blank.pdf", "no file"),
        ("cover: [{value: verdict, options: [Pass, Fail]}]", "`verdict` is never `Pass`"),
        ("logo_height: 2 m", "3 to 60 mm"),
    ];
    for (theme, text) in slips {
        form(theme).run(&["build"]).expect(2, &[text, "theme.yaml:1"]);
    }
}

#[test]
fn stationery_and_edges_differ_on_the_first_page_in_pdf_and_word() {
    let lab = form(
        "stationery: {first: a.svg, rest: b.svg}\nmargins: {first_top: 60 mm}\nfirst_header: none
header: {left: [Line one, '{number}'], right: ''}\nfooter: {small_print: 'For {applicant_name} only'}",
    );
    lab.write("templates/default/a.svg", picture("LETTERHEAD")).write("templates/default/b.svg", picture("FOLLOWING"));
    let pdf = lab.pdf(&["--format", "pdf,docx"]);
    let on_page = |page: usize| {
        ["LETTERHEAD", "FOLLOWING", "Lineone", "ForExampleDevicesonly"]
            .map(|text| squeezed(&pdf.pages[page]).contains(text))
    };
    assert_eq!([on_page(0), on_page(1)], [[true, false, false, true], [false, true, true, true]]);
    assert!(lab.part("out/p/p.docx", "word/document.xml").contains("<w:titlePg/>"));
    assert!(lab.part("out/p/p.docx", "word/header.xml").contains(r#"behindDoc="1""#));
}

#[test]
fn a_pdf_of_two_pages_serves_as_stationery_under_pdf_a() {
    let blank = Lab::with_product(PRODUCT);
    blank.run(&["build"]).expect(0, &[]);
    let lab = form("stationery: blank.pdf");
    lab.write("templates/default/blank.pdf", blank.bytes("out/p/p.pdf")).run(&["build", "--strict"]).expect(0, &[]);
    assert!(lab.bytes("out/p/stationery-first.svg") != lab.bytes("out/p/stationery.svg"));
    assert!(String::from_utf8_lossy(&lab.bytes("out/p/p.pdf")).contains("pdfaid"));
}

#[test]
fn only_a_dated_report_that_is_no_draft_is_signed_and_the_pictures_are_not_left_loose() {
    let lab = form("sections: [summary, approval]");
    lab.pdf(&[]).assert_has(&["SIGNED", "STAMPED", "A. Example Head"]);
    let loose = lab
        .files("out")
        .into_iter()
        .find(|(name, bytes)| !name.ends_with(".pdf") && String::from_utf8_lossy(bytes).contains("SIGNED"));
    assert_eq!(loose.map(|(name, _)| name), None);
    let is_signed = || ["SIGNED", "STAMPED"].iter().any(|text| lab.pdf(&[]).has(text));
    lab.edit("templates/default/theme.yaml", "sections", "watermark: ENTWURF\nsections");
    assert!(!is_signed());
    lab.edit("templates/default/theme.yaml", "ENTWURF", "Confidential\nsign_under_watermark: true");
    assert!(is_signed());
    lab.edit("data/p.yaml", "date: 2026-03-02, ", "");
    assert!(!is_signed());
    lab.run(&["issue"]).expect(0, &[]);
    assert!(is_signed());
    lab.edit("data/p.yaml", "20 dBm", "21 dBm");
    assert!(!is_signed());
    lab.edit("data/p.yaml", "boss", "bos").run(&["check"]).expect(0, &["unknown-person", "`boss`"]);
}

#[test]
fn a_markdown_page_is_text_whatever_it_holds() {
    let lab = form("sections: [summary, terms]\nnew_page_before: terms");
    let page = "# Terms\n\nPay $50 by #3, a_b @c <5 mm \\* `#x` {model} {other} [site](https://example.com).\n\n4. **Four**\n5. Five\n   - = inner // x\n\n| A | B |\n|---|---|\n| $1$ | ] |\n\n![alt](m.svg)";
    lab.write("templates/default/terms.md", page).write("templates/default/m.svg", picture("MARK"));
    lab.run(&["build", "--strict", "--format", "pdf,docx"]).expect(0, &[]);
    let pdf = lab.read_pdf("out/p/p.pdf");
    let line = "Pay $50 by #3, a_b @c <5 mm * #x L1 {other} site (https://example.com).";
    pdf.assert_has(&[line, "4. Four 5. Five", "= inner // x", "$1$ ]", "MARK"]);
    assert!(!pdf.first_page().has("Terms"));
    assert!(lab.part("out/p/p.docx", "word/document.xml").contains("Pay $50 by #3, a_b @c &lt;5 mm"));
}

#[test]
fn a_template_has_every_value_by_name() {
    let lab = form("sections: [own]");
    let names = Lab::new().run(&["template", "context"]).stdout;
    let names = names.split("## Values").nth(1).unwrap().split("\n## ").next().unwrap();
    let names = names.lines().filter_map(|line| line.strip_prefix("| `")?.split('`').next());
    let template: String = names.map(|name| format!("#\"{name}\": {{{{ values.{name} }}}}.\n\n")).collect();
    lab.write("templates/default/own.typ.tera", template);
    lab.pdf(&[]).assert_has(&[
        "applicant_address: 9 Sample Way.",
        "approved_by_title: Head.",
        "tested_to: 2026-02-20.",
    ]);
}

#[test]
fn a_labs_misnamed_template_is_reported_unless_a_client_lists_it() {
    for name in ["Conclusion.typ.tera", "conclusoin.typ.tera", "conclusion.tera"] {
        form("")
            .write(&format!("templates/default/{name}"), "x")
            .run(&["build", "--strict"])
            .expect(1, &["template-unused", name]);
    }
    let lab = form("");
    lab.write("templates/default/extra.typ.tera", "x").write("templates/acme/theme.yaml", "sections: [extra]");
    lab.run(&["build", "--strict"]).expect(0, &[]);
}

#[test]
fn the_form_that_init_offers_has_no_template_and_suits_every_product() {
    let lab = Lab::new();
    lab.run(&["init"]).expect(0, &["example-form"]);
    assert!(lab.files("templates/example-form").keys().all(|name| !name.ends_with(".tera")));
    let run = lab.run(&["template", "check", "example-form"]).expect(0, &[]);
    assert_eq!(run.stderr, "");
}

#[test]
fn a_line_whose_values_are_all_empty_is_left_out() {
    let lab = form(
        "header: {left: ['Received {received}', 'Model {model}']}
information: [{label: Serial, text: 'S/N {serial}', if_blank: none}, {field: Category, options: [Fixed, Mobile, Worn]}]",
    );
    let pdf = lab.edit("data/p.yaml", "Category: Mobile", "Category: 'Mobile, Worn'").pdf(&[]);
    pdf.assert_has(&["Model L1", "Serial none Category ☐ Fixed ☒ Mobile ☒ Worn"]);
    assert!(!pdf.has("Received") && !pdf.has("S/N"));
}

#[test]
fn more_columns_than_can_be_read_are_reported() {
    let keys = "mode, frequency, power_dbm, power_mw, power_w, eirp_dbm, eirp_mw, eirp_w, distance, density, limit, field, field_limit, ratio, margin, verdict";
    let lab = form(&format!("columns: {{results: [{keys}]}}"));
    lab.run(&["build", "--strict"]).expect(0, &[]);
    lab.edit("templates/default/theme.yaml", "columns", "margins: 35 mm\ncolumns");
    lab.edit(
        "templates/default/theme.yaml",
        "mode,",
        "mode, erp_dbm, erp_mw, erp_w, level_dbm, level_mw, gain_dbi, share,",
    );
    lab.run(&["build", "--strict"]).expect(1, &["table-cramped", "theme.yaml:2"]);
}
