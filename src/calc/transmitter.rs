//! A transmitter's worst case, and what it brings to a simultaneous case.

use super::{Judge, RowResult, ScanResult, Verdict, highest};
use crate::product::{Scan, Transmitter};
use crate::rules::{Criterion, MOBILE_DISTANCE};

#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Standing {
    pub ratio: Option<f64>,
    pub verdict: Verdict,
    /// Among the transmitter's own rows and scans.
    pub worst_row: Option<usize>,
    pub worst_scan: Option<usize>,
    /// Some mode has no ratio that can be relied on, so no sum with this one shows compliance.
    pub unsettled: bool,
    /// The highest ratio·d², in cm²; `None` with a scan, which does not scale with distance.
    pub reach: Option<f64>,
    /// The farthest of the separations at which it was judged; under limit rules, at least 20 cm.
    pub separation_cm: f64,
    /// The highest conducted power.
    pub power_mw: f64,
    pub rests_on_one_milliwatt: bool,
}

impl Judge<'_> {
    pub(super) fn standing(self, transmitter: &Transmitter, rows: &[RowResult], scans: &[ScanResult]) -> Standing {
        let counted = || rows.iter().filter(|row| !row.superseded);
        let ratios = rows.iter().map(|row| row.ratio.filter(|_| !row.superseded));
        let (worst, ratio) = highest(ratios.chain(scans.iter().map(|scan| scan.ratio))).unzip();
        let verdicts = || counted().map(|row| row.verdict).chain(scans.iter().map(|scan| scan.verdict));

        // An exemption sees no scans, so it knows nothing of a mode that was only scanned.
        let has_rows = |scan: &Scan| !scan.covers.is_empty() || rows.iter().any(|row| row.mode == scan.mode);
        let unseen = scans.is_empty() && !transmitter.scans.iter().all(has_rows);
        let unsettled = unseen
            || match self.rules.limits() {
                Some(_) => verdicts().any(|verdict| verdict == Verdict::NeedsEvaluation),
                None => counted().any(|row| row.ratio.is_none()),
            };
        let reaches: Option<Vec<f64>> = counted().map(|row| row.min_distance_cm.map(|cm| cm * cm)).collect();
        let scanned = transmitter.scans.iter().take(scans.len());
        let scanned = scanned.map(|scan| scan.separation.unwrap_or(self.entry.distance).cm);
        let floor = if self.rules.limits().is_some() { MOBILE_DISTANCE.cm } else { 0.0 };
        Standing {
            separation_cm: counted().map(|row| row.distance_cm).chain(scanned).fold(floor, f64::max),
            ratio,
            verdict: Verdict::worst(verdicts().chain(unseen.then_some(Verdict::NeedsEvaluation))),
            worst_row: worst.filter(|&index| index < rows.len()),
            worst_scan: worst.and_then(|index| index.checked_sub(rows.len())),
            unsettled,
            reach: reaches.filter(|_| scans.is_empty()).and_then(|all| all.into_iter().reduce(f64::max)),
            power_mw: counted().map(|row| row.power_mw).fold(0.0, f64::max),
            rests_on_one_milliwatt: counted().any(|row| row.criterion == Some(Criterion::OneMilliwatt)),
        }
    }
}
