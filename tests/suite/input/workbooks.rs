use rust_xlsxwriter::{Format, Formula, Workbook, Worksheet};

use super::{lab_with, rows};
use crate::support::*;

/// A workbook whose sheet `Power` has a heading and one row, and is then changed.
fn workbook(change: impl FnOnce(&mut Worksheet)) -> Lab {
    let mut book = Workbook::new();
    book.add_worksheet().write(0, 0, "Cover page").unwrap();
    let sheet = book.add_worksheet().set_name("Power").unwrap();
    sheet
        .write_row(0, 0, ["Mode", "Frequency (MHz)", "Power (dBm)"])
        .unwrap()
        .write(1, 0, "b")
        .unwrap()
        .write_row(1, 1, [2412, 20])
        .unwrap();
    change(sheet);
    let lab = lab_with("antenna: ant1, rows: t.xlsx");
    lab.write("data/t.xlsx", book.save_to_buffer().unwrap());
    lab
}

/// The fixtures are one workbook, saved by LibreOffice in each format.
#[test]
fn xlsx_xls_and_ods_give_the_same_rows() {
    for extension in ["xlsx", "xls", "ods"] {
        let lab = lab_with(&format!("antenna: ant1, rows: {{file: ../tests/fixtures/power.{extension}, sheet: 2.4g}}"));
        // The merged target holds for both of its rows, and the duty shows as 50 %.
        assert_eq!(
            rows(&lab.copy("tests/fixtures").results()),
            ["b 2412 ant1 16.00", "b 2437 ant1 16.00", "g 2412 ant1 18.99"],
            "{extension}"
        );
        lab.edit("data/p.yaml", "2.4g", "Broken").assert_refused(&["sheet Broken, cell C2", "an error"]);
        lab.edit("data/p.yaml", ", sheet: Broken", "").assert_refused(&["several sheets", "2.4G, Broken"]);
    }
}

#[test]
fn a_sheet_of_powers_that_no_transmitter_reads_is_named() {
    let lab = lab_with("antenna: ant1, rows: {file: ../tests/fixtures/power.xlsx, sheet: 2.4G}");
    lab.copy("tests/fixtures")
        .run(&["check", "--verbose"])
        .expect(0, &["sheet-not-read", "`Broken`", "[2.4G, Broken]"]);
}

#[test]
fn the_only_sheet_with_a_table_is_found_and_a_wrong_name_is_refused() {
    let lab = workbook(|_| {});
    assert_eq!(rows(&lab.results()), ["b 2412 ant1 20.00"]);
    lab.edit("data/p.yaml", "t.xlsx", "{file: t.xlsx, sheet: Powr}")
        .assert_refused(&["p.yaml:4", "did you mean `Power`"]);
}

#[test]
fn a_percentage_is_read_as_it_shows() {
    let percent = Format::new().set_num_format("0%");
    let shown = workbook(|sheet| drop(sheet.write(0, 3, "Duty (%)").unwrap().write_with_format(1, 3, 0.5, &percent)));
    let plain = workbook(|sheet| drop(sheet.write(0, 3, "Duty (%)").unwrap().write(1, 3, 50)));
    assert_eq!([rows(&shown.results()), rows(&plain.results())], [["b 2412 ant1 16.99"], ["b 2412 ant1 16.99"]]);
}

#[test]
fn a_formula_gives_its_result_and_a_finding_names_its_cell() {
    let results = workbook(|sheet| drop(sheet.write(1, 2, Formula::new("=60+1").set_result("61")))).results();
    assert_eq!(rows(&results), ["b 2412 ant1 61.00"]);
    let finding =
        results["findings"].as_array().unwrap().iter().find(|finding| finding["code"] == "implausible-value").unwrap();
    assert_eq!((finding["sheet"].as_str(), finding["cell"].as_str()), (Some("Power"), Some("A2")));
}

#[test]
fn a_date_or_a_value_merged_across_columns_is_refused() {
    let date = Format::new().set_num_format("d-mmm");
    workbook(|sheet| drop(sheet.write(0, 3, "Duty").unwrap().write_with_format(1, 3, 46026, &date)))
        .assert_refused(&["cell D2", "a date"]);
    workbook(|sheet| drop(sheet.write(0, 3, "Target (dBm)").unwrap().merge_range(1, 2, 1, 3, "20", &Format::new())))
        .assert_refused(&["cell D2", "merged"]);
}

#[test]
fn a_stray_far_off_cell_is_told_of_and_costs_nothing() {
    let results = workbook(|sheet| drop(sheet.write(1_048_575, 16_383, "x"))).results();
    assert_eq!(rows(&results), ["b 2412 ant1 20.00"]);
    assert!(finding_codes(&results).contains(&"row-skipped"));
    for extension in ["xls", "ods"] {
        lab_with(&format!("rows: ../tests/fixtures/far-off.{extension}"))
            .copy("tests/fixtures")
            .assert_refused(&["too-large", "stray cell"]);
    }
}

#[test]
fn a_damaged_workbook_is_refused_and_text_under_its_name_is_read() {
    let lab = workbook(|_| {});
    lab.write("data/t.xlsx", &lab.bytes("data/t.xlsx")[..900]).assert_refused(&["t.xlsx", "cannot be read"]);
    assert_eq!(
        rows(&lab.write("data/t.xlsx", "Frequency (MHz)\tPower (dBm)\n2412\t20").results()),
        [" 2412 ant1 20.00"]
    );
}

#[test]
fn padding_as_wide_as_a_percent_sign_is_no_percentage() {
    for (format, dbm) in [("0.0%", "16.99"), ("0.0_%", "-3.01"), ("0.0\"%\"", "-3.01")] {
        let lab = workbook(|sheet| {
            sheet
                .write(0, 3, "Duty (%)")
                .unwrap()
                .write_with_format(1, 3, 0.5, &Format::new().set_num_format(format))
                .unwrap();
        });
        assert_eq!(rows(&lab.results()), [format!("b 2412 ant1 {dbm}")], "{format}");
    }
}

#[test]
fn what_the_sheet_does_not_show_plainly_is_named() {
    let hidden = workbook(|sheet| {
        drop(sheet.write(0, 3, "Tolerance (dB)").unwrap().write(1, 3, 1).unwrap().set_column_hidden(3))
    });
    assert_eq!(rows(&hidden.results()), ["b 2412 ant1 21.00"]);
    assert!(finding_codes(&hidden.results()).contains(&"hidden-column"));
    let struck = Format::new().set_font_strikethrough();
    workbook(|sheet| drop(sheet.write_with_format(1, 2, 20, &struck))).assert_refused(&["cell C2", "struck through"]);
    workbook(|sheet| _ = sheet.set_hidden(true)).assert_refused(&["only the hidden sheet `Power`"]);
}
