//! A theme's columns, and tables on fewer lines.

use crate::support::*;

fn themed(product: &str, theme: &str) -> Lab {
    let lab = Lab::with_product(product);
    lab.write("templates/default/theme.yaml", theme);
    lab
}

#[test]
fn every_unit_comes_from_the_unrounded_value() {
    let columns = "[mode, {eirp_w: Radiated}, erp_dbm, power_w, distance, field, field_limit, h_field, share, margin, least_distance]";
    let product = with_rows(&["mode: A, frequency: 2437 MHz, power: 30 dBm, gain: 8 dBi"], "exposure: {distance: 1 m}");
    // 6.3096 W gives 0.50210 W/m² at 1 m, and so 13.758 V/m and 0.03649 A/m; the limit is reached at 22.41 cm.
    let row = "A 6.3096 35.85 1.0000 39.37 13.76 61.40 0.0365 5.0 12.99 8.9";
    themed(&product, &format!("distance_unit: in\ncolumns: {{results: {columns}}}")).pdf(&[]).assert_has(&[
        row,
        "Radiated",
        "as for a plane wave",
    ]);
}

#[test]
fn a_european_report_shows_the_field_beside_its_limit() {
    Lab::with_product(&with_rows(&[ROW], "exposure: {rules: eu}")).pdf(&[]).assert_has(&["8.66 61.00"]);
}

#[test]
fn no_choice_of_columns_hides_what_decides() {
    let theme = "results_table: joint\ncolumns: {results: [mode, density], cases: [members]}";
    let second = "  - {id: b, rows: [{mode: B, frequency: 2437 MHz, eirp: 40 dBm}]}";
    let pdf = themed(&with_rows(&[ROW], second), theme).pdf(&[]);
    pdf.assert_has(&["a A 0.0199 Complies", "b B 1.9894 Exceeds", "Verdict a + b Exceeds"]);
    themed(&with_rows(&[ROW], "exposure: {rules: fcc-exemption}"), theme).pdf(&[]).assert_has(&["100.0000 3060.0000"]);
}

#[test]
fn an_unknown_column_is_an_error_with_the_nearest_name() {
    let product = with_rows(&[ROW], "");
    themed(&product, "columns: {results: [eirp_dmb]}").run(&["build"]).expect(2, &["theme.yaml:1", "`eirp_dbm`"]);
    themed(&product, "columns: {result: [mode]}").run(&["build"]).expect(2, &["`results`"]);
    let lab = themed(&product, "sections: [own]");
    lab.write(
        "templates/default/own.typ.tera",
        "\n#data-table({{ assessments[0].results[0] | table(only=[\"duty\", \"eirp_v\"]) }})",
    );
    lab.run(&["build"]).expect(2, &["own.typ.tera:2", "did you mean `eirp"]);
    lab.edit("templates/default/own.typ.tera", "eirp_v", "eirp_w").pdf(&[]).assert_has(&["EIRP W 0.1000"]);
}

#[test]
fn rows_are_joined_only_where_every_value_is_the_same() {
    let row = |mhz: u32, dbm: u32| format!("mode: A, frequency: {mhz} MHz, target: {dbm} dBm, gain: 0 dBi");
    let rows = [row(2412, 20), row(2437, 21), row(2462, 20), row(900, 20)];
    let product = with_rows(&rows.each_ref().map(String::as_str), "report: {appendix: B}");
    let pdf = Lab::with_product(&product).pdf(&[]);
    pdf.assert_has(&[
        "2412, 2462 0.00 1.0000 20.00",
        "900 0.00 1.0000 20.00 100.0000 20 0.0199 0.6000",
        "Table B.2.",
        "Figure B.1.",
    ]);
    let all = themed(&product, "results: all\nnumbering: false").pdf(&[]);
    assert!(all.has("A 2462 0.00") && !all.has("2412, 2462") && !all.has("Table B"));
}

#[test]
fn the_long_module_takes_nine_pages_and_loses_no_value() {
    let lab = Lab::new();
    lab.copy_to("data/wifi6-module", "data/p");
    let compact = lab.pdf(&[]);
    assert!(compact.pages.len() <= 9, "{}", compact.pages.len());
    let text = squeezed(&compact.pages.concat());
    lab.write("templates/default/theme.yaml", "results: all").run(&["build"]).expect(0, &[]);
    let source = lab.text("out/p/p.typ");
    let rows = source.lines().filter(|line| line.starts_with("  (\"") || line.starts_with("  (cells:"));
    // The detail of a row that `mimo` added only repeats other rows.
    let mut cells = rows
        .flat_map(|row| row.split("detail:").next().unwrap().split('"').skip(1).step_by(2))
        .filter(|cell| !cell.contains('\\'));
    assert_eq!(cells.find(|cell| !text.contains(&squeezed(cell))), None);
}
