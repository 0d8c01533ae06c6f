use proptest::prelude::*;

use super::heading::vocabulary::{HEADINGS, QUALIFIERS};
use crate::files::Files;
use crate::input::{LabSettings, load_bytes};
use crate::testing::seeded;

#[rustfmt::skip]
const PIECES: &[&str] = &[
    ",", ",", ",", ";", "\t", "\n", "\n", " ", "\"", "sep=", "Mode", "Frequency (MHz)", "Power (dBm)", "Power (mW)", "Ant 1", "Ant 2",
    "Antenna", "Target", "(dBm)", "Duty (%)", "Height (cm)", "0°", "180°", "2412", "14,89", "1.5", "14±1", "-", "0", "10 cm", "Average", "频率", "é",
];

fn read_as_rows_and_as_a_scan(table: &[u8]) {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("t.csv"), table).unwrap();
    for keys in ["rows: t.csv", "scans: [{frequency: 1 GHz, unit: V/m, vertical: t.csv}]"] {
        let yaml = format!(
            "product: {{name: T}}\nantennas: [{{id: ant1}}, {{id: ant2}}]\ntransmitters: [{{id: a, gain: 0 dBi, {keys}}}]"
        );
        match load_bytes(yaml.as_bytes(), &folder.path().join("p.yaml"), &LabSettings::default(), &Files::default()) {
            Ok(loaded) => assert!(
                crate::calc::evaluate(&loaded.product, &loaded.entries)
                    .stored()
                    .governing_ratio()
                    .is_none_or(f64::is_finite)
            ),
            Err(faults) => {
                assert!(faults.0.iter().any(|fault| fault.place.is_some() && fault.hint.is_some()), "{faults}")
            }
        }
    }
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn any_text_is_read_or_refused_with_a_place(
        start in prop::sample::select(&["", "Mode,Frequency (MHz),Power (dBm)\nb,2412,", "Height (cm),0°,180°\n10,1,"][..]),
        pieces in prop::collection::vec(prop::sample::select(PIECES), 0..30),
    ) {
        read_as_rows_and_as_a_scan(format!("{start}{}", pieces.concat()).as_bytes());
    }

    #[test]
    fn any_bytes_are_read_or_refused_with_a_place(bytes in prop::collection::vec(any::<u8>(), 0..60)) {
        read_as_rows_and_as_a_scan(&bytes);
    }
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn a_damaged_workbook_is_read_or_refused_with_a_place(
        extension in prop::sample::select(&["xlsx", "xls", "ods"][..]),
        damage in prop::collection::vec((any::<prop::sample::Index>(), any::<u8>()), 1..6),
    ) {
        let mut bytes = std::fs::read(format!("{}/tests/fixtures/power.{extension}", env!("CARGO_MANIFEST_DIR"))).unwrap();
        for (at, byte) in damage {
            *at.get_mut(&mut bytes) = byte;
        }
        read_as_rows_and_as_a_scan(&bytes);
    }
}

#[test]
fn the_manual_lists_every_heading() {
    let manual = std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/docs/tables.md")).unwrap();
    let headings = HEADINGS.iter().flat_map(|(_, words)| *words).chain(QUALIFIERS);
    assert_eq!(headings.filter(|word| !manual.contains(**word)).collect::<Vec<_>>(), [&""; 0]);
}
