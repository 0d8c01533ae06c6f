//! What the pages say.

use crate::support::*;

fn case(name: &str) -> Lab {
    Lab::with_product(
        &std::fs::read_to_string(repository().join("tests/cases").join(name).join("product.yaml")).unwrap(),
    )
}

#[test]
fn a_filed_appendix_has_all_its_parts() {
    let pdf = case("calculated/dual-band-ap").pdf(&[]);
    for (index, page) in pdf.pages.iter().enumerate() {
        let marks = ["FA-0002", "FCC ID: EXAMPLE-AP371", &format!("B{} of B{}", index + 1, pdf.pages.len())];
        assert!(marks.iter().all(|mark| squeezed(page).contains(&squeezed(mark))), "{page}");
    }
    assert!(["Complies", "54.1%", "20cm"].iter().all(|text| squeezed(&pdf.pages[0]).contains(text)));
    // The filing's gain and powers; its densities were computed with π = 3.14.
    pdf.assert_has(&[
        "900/f²",
        "180/f²",
        "mobile device",
        "5.39 3.4594 28.2317 665.5336 20 0.4580 1.0000 0.4580 Complies",
        "0.0830 + 0.4580 0.5411",
    ]);
    pdf.assert_has(&["user manual must state a separation of at least 20 cm", "End of report"]);
    assert!(
        ["Measured scans", "Instruments", "Cable loss", "Tune-up target", "Several antennas"]
            .iter()
            .all(|absent| !pdf.has(absent))
    );
}

#[test]
fn a_failure_by_a_hair_shows_in_the_digits_and_never_reads_as_a_pass() {
    let pdf = case("calculated/just-over").pdf(&[]);
    pdf.assert_has(&["1.00002 1.00000 1.00002 Exceeds", "100.002 %", "does not comply"]);
    assert!(!pdf.has("Complies") && !pdf.has("user manual"));
}

#[test]
fn a_product_that_needs_another_evaluation_says_why() {
    let pdf = case("calculated/too-close").pdf(&[]);
    pdf.assert_has(&["Needs evaluation", "cannot show that Wearable complies", "under 20 cm"]);
    assert!(!pdf.has("evaluated as a mobile device"));
}

#[test]
fn measured_values_keep_their_digits_and_tiny_ones_show() {
    let rows = [
        "mode: A, frequency: 2437 MHz, power: 17.300 dBm, target: 17±1 dBm, gain: 0 dBi",
        "mode: B, frequency: 2437 MHz, eirp: 0.0003 mW",
    ];
    Lab::with_product(&with_rows(&rows, ""))
        .pdf(&[])
        .assert_has(&["17.300 53.7032 17 ± 1 dBm 18.00 63.0957", "5.97E−8"]);
}

#[test]
fn several_antennas_show_their_own_values_and_their_formula() {
    let pdf = case("calculated/several-antennas").pdf(&[]);
    pdf.assert_has(&[
        "Uncorrelated. a: 20.00 dBm, 10.00 dBi; b: 10.00 dBm, 0.00 dBi",
        "4.00 dBi − 1.00 dB",
        "KDB 662911",
        "several spatial streams",
    ]);
}

#[test]
fn radios_are_named_in_their_sums_and_no_sum_is_stated_as_such() {
    case("calculated/three-radio-ap").pdf(&[]).assert_has(&[
        "2.4 GHz WLAN (Radio 1) + 5 GHz WLAN (Radio 2) + Bluetooth (Radio 3)",
        "0.2655 + 0.2240 + 0.0032",
    ]);
    case("calculated/hf-vhf-occupational")
        .pdf(&[])
        .assert_has(&["No two transmitters are ever on together", "factor of 2.56"]);
}

#[test]
fn a_long_table_repeats_its_title_and_headings_on_each_page() {
    let rows: Vec<String> =
        (0..70).map(|row| format!("mode: Long, frequency: {} MHz, power: 1 mW, gain: 0 dBi", 2400 + row)).collect();
    let lab =
        Lab::with_product(&with_rows(&rows.iter().map(String::as_str).collect::<Vec<_>>(), "    name: The radio"));
    let pdf = lab.write("templates/default/theme.yaml", "results: all").pdf(&[]);
    let with_rows: Vec<String> =
        pdf.pages.iter().map(|page| squeezed(page)).filter(|page| page.contains("1.00000.0002Complies")).collect();
    assert!(
        with_rows.len() > 1 && with_rows.iter().all(|page| page.contains("Theradio") && page.contains("dBinumeric")),
        "{with_rows:?}"
    );
}

#[test]
fn any_text_prints_as_typed() {
    let texts = [
        "<Ant.1>",
        "#x",
        "a*b*c",
        "$5 _x_",
        "\"q\" 'r'",
        "{{ x }}",
        "{% if %}",
        "@ref // c",
        "a -- b ~ c",
        "1. one",
        "\\u{41} ] [",
        "{product}",
        "#panic()",
        "`raw`",
    ];
    let quoted = |text: &str| serde_json::to_string(text).unwrap();
    let all = quoted(&texts.join(" "));
    let rows: String = texts
        .iter()
        .map(|text| format!("      - {{mode: {}, frequency: 2437 MHz, eirp: 1 mW}}\n", quoted(text)))
        .collect();
    let notes = serde_json::to_string(&texts).unwrap();
    let yaml = format!(
        "product: {{name: {all}}}\nreport: {{number: '#1 ]'}}\ntransmitters:\n  - id: a\n    name: {all}\n    rows:\n{rows}  - {{id: b, rows: [{{{ROW}}}]}}\nnotes: {notes}"
    );
    let lab = Lab::with_product(&yaml);
    // The conclusion comes first, so that no footer comes between the notes.
    let pdf = lab
        .write(
            "templates/default/theme.yaml",
            "sections: [conclusion, summary, product, limits, method, power, results, simultaneous]",
        )
        .pdf(&["--format", "pdf,docx,xlsx"]);
    pdf.assert_has(&[
        &format!("Notes {}", texts.concat()),
        &format!("{} is within", texts.concat()),
        "Report No. #1 ]",
    ]);
    texts.iter().for_each(|text| pdf.assert_has(&[&format!("{text} 2437")]));
    assert!(lab.text("out/p/simultaneous-1.svg").contains("&lt;Ant.1&gt;"));
    assert!(lab.part("out/p/p.docx", "word/document.xml").contains("&lt;Ant.1&gt; #x a*b*c"));
}

#[test]
fn other_markets_have_no_fcc_wording_and_each_number_stands_where_it_applies() {
    let marked = |rules: &str| {
        let yaml = with_rows(
            &["frequency: 2437 MHz, antenna: [p, q], power: 9 dBm each"],
            &format!("antennas: [{{id: p, gain: 0 dBi}}, {{id: q, gain: 0 dBi}}]\nexposure: {{rules: {rules}}}"),
        );
        Lab::with_product(&yaml.replace("name: Test", "name: Test, fcc_id: EXAMPLE-1, ic_id: 00000-ONE")).pdf(&[])
    };
    let others = marked("[ised-exemption, {id: ised, citation: RSS-102 Issue 9}, eu]");
    others.assert_has(&["IC: 00000-ONE", "RSS-102 Issue 9", "1999/519/EC", "W/m²", "V/m", "Exempt", "RSS-102 Issue 5"]);
    assert!(
        ["FCC", "CFR", "OET", "KDB", "EXAMPLE-1", "mobile device", "General population"]
            .iter()
            .all(|word| !others.has(word))
    );
    assert!(!marked("[fcc]").has("00000-ONE"));
}

#[test]
fn the_conclusion_names_the_route_by_which_each_part_passed() {
    case("rules/mixed-routes").pdf(&[]).assert_has(&[
        "bt FCC exemption 0.1465 Exempt",
        "wlan FCC 0.8034 Complies",
        "Mixed sum 0.1465 + 0.8034 0.9499",
        "at least 25 cm",
    ]);
    case("rules/sar-exclusion").pdf(&[]).assert_has(&["9.5250 5.0 1.2539 1.3 3.0 0.4180 Exempt", "K is 3.0"]);
}

#[test]
fn a_pass_is_claimed_only_at_the_distance_of_the_route_that_passed() {
    let rules = "exposure: {rules: [{id: fcc-exemption, distance: 5 mm}, {id: fcc, distance: 40 cm}]}";
    let claims =
        ["within the exposure limits at a separation of 40 cm.", "Separation distance 40 cm Rules", "at least 40 cm"];
    Lab::with_product(&with_rows(&[ROW], rules)).pdf(&[]).assert_has(&claims);
}

#[test]
fn each_usual_scan_takes_one_page_with_its_three_figures() {
    let lab = Lab::new();
    lab.copy("data/measured-5g-ap")
        .write("templates/default/theme.yaml", "paper: us-letter")
        .run(&["build"])
        .expect(0, &[]);
    let pdf = Pdf::read(&lab.bytes("out/measured-5g-ap/measured-5g-ap.pdf"));
    pdf.assert_has(&[
        "32 cm from the product",
        "from 10 cm to 180 cm in steps of 10 cm",
        "8 sectors of 45°",
        "00130664",
        "2026-10-09",
    ]);
    let page = pdf.pages.iter().map(|page| squeezed(page)).find(|page| page.contains("Scan2:")).unwrap();
    assert!(
        ["0.0354", "0.10224", "Readingsbyheightandazimuth", "Readingsroundtheproduct", "Worstsector,315–360°"]
            .iter()
            .all(|text| page.contains(text))
    );
    // One scale for all scans in one unit.
    let ticks = |scan: u8| {
        lab.text(&format!("out/measured-5g-ap/scan-{scan}-profile.svg"))
            .lines()
            .filter(|line| !line.starts_with('<'))
            .collect::<String>()
    };
    assert!(ticks(1) == ticks(3) && ticks(1).contains("0.0001"));
}

#[test]
fn figures_survive_odd_scans() {
    let many = (0..72).map(|sector| format!("{}", sector % 7)).collect::<Vec<_>>().join(", ");
    let planes = [
        "vertical: {1 m: [0, 0], 2 m: [0, 0]}".to_owned(),
        "vertical: {1 m: [3]}".to_owned(),
        format!("horizontal: {{1 m: [{many}]}}"),
        "horizontal: {1 m: [1e9, 1e-9]}".to_owned(),
    ];
    let scans: String =
        planes.iter().map(|plane| format!("      - {{frequency: 2437 MHz, unit: W/m2, {plane}}}\n")).collect();
    let lab = Lab::with_product(&format!("product: {{name: T}}\ntransmitters:\n  - id: a\n    scans:\n{scans}"));
    lab.pdf(&[]).assert_has(&["355–360°", "Exceeds"]);
    for (name, svg) in lab.files("out/p").into_iter().filter(|(name, _)| name.ends_with(".svg")) {
        let svg = String::from_utf8(svg).unwrap();
        assert!(!svg.contains("NaN") && !svg.contains("=\"-") && !svg.contains("2147483647"), "{name}");
    }
}

#[test]
fn each_scan_fills_one_page_with_shaded_readings_and_three_figures() {
    let lab = Lab::new();
    lab.copy_to("data/measured-5g-ap", "data/p");
    for theme in ["", "paper: us-letter", "margins: {top: 40 mm, bottom: 40 mm}"] {
        let pdf = lab.write("templates/default/theme.yaml", theme).pdf(&[]);
        let pages: Vec<String> =
            pdf.pages.iter().map(|page| squeezed(page)).filter(|page| page.contains("shadedonthescale")).collect();
        assert_eq!(pages.len(), 3);
        assert!(
            pages.iter().all(|page| page.contains("Worstsector") && page.matches("Vertical").count() == 1),
            "{theme}"
        );
    }
    assert!(lab.text("out/p/p.typ").contains("\", true),"));
}
