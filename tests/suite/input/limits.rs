//! Input beyond the stated limits is refused.

use std::io::Write;

use super::lab_with;
use crate::support::*;

#[test]
fn oversized_yaml_is_refused() {
    let bomb: String =
        (1..12).map(|level| format!("k{level}: &k{level} [{}]\n", format!("*k{}, ", level - 1).repeat(9))).collect();
    let faults = [
        ("#".repeat(10_000_001), "10 MB"),
        (format!("a: {}", "[".repeat(60_000)), "limit of 64"),
        (format!("a:\n{}x", "- ".repeat(70)), "limit of 64"),
        ("a: &a [*a]".to_owned(), "limit of 64"),
        (format!("k0: &k0 [{}]\n{bomb}", "x, ".repeat(9)), "alias"),
        (format!("a: [{}]", "1,".repeat(1_100_000)), "500,000 values"),
    ];
    for (yaml, limit) in faults {
        Lab::with_product(&yaml).assert_refused(&["p.yaml", limit]);
    }
}

#[test]
fn ten_thousand_rows_are_taken_and_one_more_is_not() {
    let lab = lab_with("antenna_options: [ant1, ant2], rows: t.csv");
    let table = |rows: usize| {
        format!(
            "Frequency (MHz),Power (dBm)\n{}",
            (0..rows).map(|row| format!("{},9\n", 2000 + row)).collect::<String>()
        )
    };
    lab.write("data/t.csv", table(5000)).run(&["check"]).expect(0, &["complies"]);
    lab.write("data/t.csv", table(5001)).assert_refused(&["t.csv:5002", "10,000 rows"]);
}

#[test]
fn too_many_combinations_or_readings_are_refused() {
    let cases = format!("  - {{id: b, rows: [{{{ROW}}}]}}\nsimultaneous: [[{}]]", "[a, b], ".repeat(70));
    Lab::with_product(&with_rows(&[ROW], &cases)).assert_refused(&["p.yaml:7", "10,000 simultaneous"]);
    let grid: String = (1..=279).map(|height| format!("{height} mm{}\n", ",1".repeat(360))).collect();
    lab_with("scans: [{frequency: 2437 MHz, unit: W/m2, vertical: s.csv}]")
        .write("data/s.csv", grid)
        .assert_refused(&["100,000 scan readings"]);
}

#[test]
fn a_workbook_that_unpacks_to_over_200_mb_is_refused() {
    let mut archive = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    archive.start_file("xl/workbook.xml", zip::write::SimpleFileOptions::default()).unwrap();
    archive.write_all(b"x").unwrap();
    let mut bytes = archive.finish().unwrap().into_inner();
    // The unpacked size stands 24 bytes into the archive's directory entry.
    let entry = bytes.windows(4).position(|magic| magic == b"PK\x01\x02").unwrap();
    bytes[entry + 24..entry + 28].copy_from_slice(&200_000_001_u32.to_le_bytes());
    lab_with("rows: t.xlsx").write("data/t.xlsx", bytes).assert_refused(&["200 MB unpacked"]);
}
