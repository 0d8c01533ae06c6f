//! The workbook as stored. .ci/office.py has LibreOffice work its formulas out again.

use calamine::{Data, Reader, Xlsx};

use crate::support::*;

#[test]
fn results_are_formulas_with_their_values_stored_and_users_text_is_a_string() {
    let lab = Lab::with_product(&with_rows(
        &[&ROW.replace("mode: A", "mode: '=1+1'")],
        "  - {id: b, scans: [{frequency: 2437 MHz, unit: W/m2, vertical: {1 m: [1], 2 m: [2]}}]}",
    ));
    lab.run(&["build", "--format", "xlsx"]).expect(0, &[]);
    let mut book = Xlsx::new(std::io::Cursor::new(lab.bytes("out/p/p.xlsx"))).unwrap();
    assert_eq!(book.sheet_names(), ["Summary", "Rows", "Simultaneous", "Scans"]);
    let mut first_under = |sheet: &str, heading: &str| {
        let values = book.worksheet_range(sheet).unwrap();
        let (row, column, _) = values.used_cells().find(|(.., value)| **value == heading).unwrap();
        let at = (values.start().unwrap().0 + row as u32 + 1, column as u32);
        (
            values.get_value(at).unwrap().clone(),
            book.worksheet_formula(sheet).unwrap().get_value(at).is_some_and(|formula| !formula.is_empty()),
        )
    };
    assert_eq!(first_under("Rows", "Mode"), (Data::String("=1+1".into()), false));
    assert_eq!(first_under("Rows", "Measured"), (Data::Float(20.0), false));
    assert_eq!(first_under("Rows", "Verdict"), (Data::String("Complies".into()), true));
    let computed = [
        ("Rows", "EIRP (mW)", 100.0),
        ("Rows", "Ratio", 0.0198944),
        ("Summary", "Ratio", 0.0198944),
        ("Scans", "Highest average", 1.5),
        ("Simultaneous", "Total", 0.1698944),
    ];
    for (sheet, heading, want) in computed {
        let (Data::Float(value), true) = first_under(sheet, heading) else { panic!("{heading} is no formula") };
        assert_close(&value.into(), want);
    }
    assert!(lab.part("out/p/p.xlsx", "xl/worksheets/sheet2.xml").contains("state=\"frozen\""));
}

#[test]
fn a_mode_that_looks_like_a_number_stays_text() {
    for mode in ["NAN", "16E3", "TRUE"] {
        let lab = Lab::with_product(&with_rows(&[&ROW.replace("mode: A", &format!("mode: {mode}"))], ""));
        lab.run(&["build", "--format", "xlsx"]).expect(0, &[]);
        let sheet = lab.part("out/p/p.xlsx", "xl/worksheets/sheet1.xml");
        let cell = sheet.split("<c ").find(|cell| cell.contains(&format!("<v>{mode}"))).unwrap();
        assert!(cell.contains(r#"t="str""#), "{cell}");
    }
}
