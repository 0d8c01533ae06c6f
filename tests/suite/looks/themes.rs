use super::client_with;
use crate::support::*;

#[test]
fn a_theme_sets_the_look_without_any_template() {
    let theme = "paper: us-letter\naccent: '#005a9c'\nlogo: logo.svg\nfont: Libertinus Serif\nwatermark: DRAFT\ndensity_unit: W/m2\ndecimals: {density: 6}\nmargins: 20 mm
sections: [conclusion, results, limits]\nheader: {center: 'Ours, {number}'}\nfooter: {right: 'Seite {page}/{pages}'}\nwords: {complies: PASS, fcc_general: Grenzwerte}";
    let lab = client_with("theme.yaml", theme);
    lab.write("templates/c/logo.svg", std::fs::read(repository().join("templates/quillfeather/logo.svg")).unwrap());
    let pdf = lab.pdf(&[]);
    pdf.assert_has(&[
        "1 Conclusion",
        "2 Results",
        "0.198944 10.000000 0.0199 PASS",
        "Ours, N-7",
        "Seite 1/2",
        "DRAFT",
        "Grenzwerte",
    ]);
    assert!(!pdf.has("Summary") && !pdf.has("Complies"));
    let figure = lab.text("out/p/limits.svg");
    assert!(figure.contains("#005A9C") && figure.contains("Libertinus Serif") && figure.contains("W/m²"));
    assert!(
        lab.text("out/p/p.typ").contains("width: 215.9mm, height: 279.4mm")
            && lab.path("out/p/theme-logo.svg").exists()
    );
}

#[test]
fn no_theme_changes_any_result() {
    let lab = Lab::new();
    lab.copy("templates/northwind").copy("templates/quillfeather").copy("data/three-radio-ap.yaml");
    lab.write(
        "templates/odd/theme.yaml",
        "results: worst-case\ndensity_unit: µW/cm2\ndecimals: {density: 1, ratio: 1, db: 1, linear: 1}\nsections: []",
    );
    let results = ["default", "northwind", "quillfeather", "odd"].map(|client| {
        lab.run(&["build", "--client", client]).expect(0, &["built"]);
        lab.bytes("out/three-radio-ap/three-radio-ap.json")
    });
    assert!(results.iter().all(|bytes| *bytes == results[0]));
}

#[test]
fn the_client_is_laid_over_the_lab_and_that_over_the_built_in_look() {
    let lab = client_with("theme.yaml", "words: {complies: Client word}");
    lab.write("templates/default/theme.yaml", "words: {complies: Lab word, summary_heading: Overview}");
    lab.pdf(&[]).assert_has(&["Client word", "Overview", "Conclusion"]);
}

#[test]
fn every_word_of_a_report_can_be_replaced() {
    let listed = Lab::new().run(&["template", "words"]).stdout;
    let in_cyrillic = |line: &str| match line.split_once(": ") {
        Some((key, _)) if key.contains("footer_") || key.contains("header_") => format!("{key}: ''\n"),
        Some((key, _)) => format!("{key}: Ж{}\n", key.bytes().map(usize::from).sum::<usize>()),
        None => format!("{line}\n"),
    };
    let lab = client_with("theme.yaml", &listed.lines().map(in_cyrillic).collect::<String>());
    for sample in ["every-market", "scanned", "failing", "exempt"] {
        let yaml = std::fs::read_to_string(repository().join(format!("src/lab/samples/{sample}.yaml"))).unwrap();
        let text = lab.write("data/p.yaml", &yaml).pdf(&["--client", "c"]).pages.concat();
        let given = format!("{} EIRP RSS-102 Issue 5", yaml.replace(", title: ", ""));
        let words =
            text.split(|c: char| !c.is_ascii_alphabetic()).filter(|word| word.len() > 3 && !given.contains(word));
        assert_eq!(words.collect::<Vec<_>>(), [""; 0], "{sample}");
    }
}

#[test]
fn worst_case_tables_keep_one_row_for_each_mode_and_antenna() {
    let lab = client_with("theme.yaml", "results: worst-case\nsections: [results]");
    let rows = [
        "mode: A, frequency: 2412 MHz, eirp: 1 mW",
        "mode: A, frequency: 2437 MHz, eirp: 2 mW",
        "mode: B, frequency: 2462 MHz, eirp: 1 mW",
    ];
    let pdf = lab.write("data/p.yaml", with_rows(&rows, "")).pdf(&["--client", "c"]);
    assert_eq!(["A 2412", "A 2437", "B 2462"].map(|row| pdf.has(row)), [false, true, true]);
}

#[test]
fn a_clients_font_is_used_and_goes_beside_the_source() {
    let lab = client_with("theme.yaml", "font: Zany Sans");
    lab.run(&["build"]).expect(2, &["theme.yaml:1", "Zany Sans"]);
    // The built-in font, with its family renamed.
    let wide = |text: &str| text.encode_utf16().flat_map(u16::to_be_bytes).collect::<Vec<u8>>();
    let mut font = notosans::REGULAR_TTF.to_vec();
    for (from, to) in [(wide("Noto Sans"), wide("Zany Sans")), (b"Noto Sans".to_vec(), b"Zany Sans".to_vec())] {
        while let Some(at) = font.windows(from.len()).position(|window| window == from) {
            font[at..at + to.len()].copy_from_slice(&to);
        }
    }
    lab.write("templates/c/fonts/zany.ttf", &font).run(&["build"]).expect(0, &[]);
    assert!(lab.bytes("out/p/fonts/zany.ttf") == font);
}

#[test]
fn faults_in_a_theme_name_their_line_and_the_nearest_name() {
    let faults = [
        ("acent: '#005a9c'", "did you mean `accent`"),
        ("accent: #005a9c", "in quotes"),
        ("paper: us-leter", "did you mean `us-letter`"),
        ("sections: [sumary]", "did you mean `summary`"),
        ("words: {comples: PASS}", "did you mean `complies`"),
        ("words: {manual: 'Keep {distanse}'}", "did you mean `distance`"),
        ("margins: 5 cm", "no room"),
        ("logo: none.png", "none.png"),
    ];
    for (theme, cause) in faults {
        client_with("theme.yaml", theme).run(&["build"]).expect(2, &["theme.yaml:1", cause]);
    }
    client_with("theme.yaml", "words: {exceeds: Complies}").run(&["build"]).expect(2, &["would read the same"]);
    Lab::with_product(&with_rows(&[ROW], ""))
        .copy("templates/northwind")
        .run(&["build", "--client", "nortwind"])
        .expect(2, &["did you mean `northwind`"]);
}
