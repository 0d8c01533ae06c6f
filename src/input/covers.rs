//! What a transmitter's scans and rows say of each other.

use std::collections::HashMap;

use crate::emission::Emission;
use crate::product::{Level, Row, Sample, Scan, sorted};
use crate::units::{Band, ExposureUnit, to_db};

/// Differences in dB below this are the arithmetic's rounding.
const NOISE_DB: f64 = 1e-9;

/// Marks the rows that the scans stand in for, and the scans that show both E and H together.
pub(super) fn join(rows: &mut [Row], scans: &mut [Scan], bands: &[Band]) {
    for index in scans.iter().flat_map(|scan| scan.covered.certain()) {
        rows[*index].superseded = true;
    }
    note_gaps(rows, scans, bands);
    let in_unit = |unit| (0..scans.len()).filter(|&index| scans[index].unit == unit).collect::<Vec<_>>();
    let (electric, magnetic) = (in_unit(ExposureUnit::VoltsPerMetre), in_unit(ExposureUnit::AmperesPerMetre));
    for &e in &electric {
        for &h in &magnetic {
            if are_of_one_sample(&scans[e], &scans[h], rows, bands) {
                (scans[e].has_both_fields, scans[h].has_both_fields) = (true, true);
            }
        }
    }
}

fn are_of_one_sample(one: &Scan, other: &Scan, rows: &[Row], bands: &[Band]) -> bool {
    let sample = Sample { bands, frequency: one.frequency, antennas: &[] };
    if one.mode != other.mode || !sample.shares_band_with(other.frequency) {
        return false;
    }
    let [ours, theirs] = [one, other].map(|scan| sorted(scan.antennas.iter().map(String::as_str)));
    if ours.is_empty() == theirs.is_empty() {
        return ours == theirs;
    }
    // The one that names no antenna can have been made only with those of the mode's rows.
    let matched = sample.matching(rows, std::slice::from_ref(&one.mode));
    matched.certain().first().is_some_and(|&index| sorted(rows[index].antennas()) == [ours, theirs].concat())
}

/// How far each scan's sample may lie under the rows that it stands in for. A row is charged to the scan
/// that comes nearest to it, for each unit, since a strong channel may have a scan of its own.
fn note_gaps(rows: &[Row], scans: &mut [Scan], bands: &[Band]) {
    let mut nearest: HashMap<(usize, bool), (usize, f64)> = HashMap::new();
    for (number, scan) in scans.iter().enumerate() {
        let scanned = scanned_row(scan, rows, bands);
        for &index in &scan.covered.rows {
            let (row, scanned) = (&rows[index], scanned.unwrap_or(&rows[index]));
            let tune_up_db = if scan.tolerance.is_some() { 0.0 } else { tune_up_db(scanned) };
            let gap_db = to_db(peak_eirp_mw(row) / peak_eirp_mw(scanned)) + tune_up_db;
            let best = nearest.entry((index, scan.unit == ExposureUnit::AmperesPerMetre)).or_insert((number, gap_db));
            if gap_db < best.1 {
                *best = (number, gap_db);
            }
        }
    }
    for (number, gap_db) in nearest.into_values().filter(|(_, gap_db)| *gap_db > NOISE_DB) {
        scans[number].gap_db = scans[number].gap_db.max(gap_db);
    }
}

/// The row of the scan's own mode that is nearest to it in frequency; the strongest of equals.
fn scanned_row<'a>(scan: &Scan, rows: &'a [Row], bands: &[Band]) -> Option<&'a Row> {
    let sample = Sample { bands, frequency: scan.frequency, antennas: &scan.antennas };
    let apart_mhz =
        |row: &Row| (row.frequency.low - scan.frequency.high).max(scan.frequency.low - row.frequency.high).max(0.0);
    let own = sample.matching(rows, std::slice::from_ref(&scan.mode)).rows.into_iter().map(|index| &rows[index]);
    own.min_by(|a, b| apart_mhz(a).total_cmp(&apart_mhz(b)).then(peak_eirp_mw(b).total_cmp(&peak_eirp_mw(a))))
}

/// Before its duty, which a scan does not take.
fn peak_eirp_mw(row: &Row) -> f64 {
    Emission::of(row).eirp_mw / row.duty.map_or(1.0, |duty| duty.share)
}

/// From the measured level, or else the nominal one, to the top of the range.
fn tune_up_db(row: &Row) -> f64 {
    let Level::Conducted { target: Some(targets), .. } = &row.level else {
        return 0.0;
    };
    let emission = Emission::of(row);
    let nominal_mw = targets.values().iter().map(|target| target.nominal.mw()).sum();
    to_db(emission.level_mw / emission.measured_mw.unwrap_or(nominal_mw))
}
