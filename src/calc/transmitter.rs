//! A transmitter's worst case, and what it brings to a simultaneous case.

use super::{Judge, RowResult, ScanResult, Trial, Verdict, highest};
use crate::emission::Emission;
use crate::product::{Row, Transmitter};
use crate::rules::Criterion;

pub(super) struct Judged {
    pub rows: Vec<RowResult>,
    pub scans: Vec<ScanResult>,
    pub standing: Standing,
}

#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Standing {
    pub share: Share,
    /// The same if all that was not shown turns out against it.
    pub cautious: Share,
    pub verdict: Verdict,
    /// Among the transmitter's own rows and scans.
    pub worst_row: Option<usize>,
    pub worst_scan: Option<usize>,
    /// Some mode has no ratio that can be relied on, so no sum with this one shows compliance.
    pub unsettled: bool,
    /// Under an exemption, which sees no scans: one of its scans has no row, so nothing is known of it.
    pub has_unseen_scan: bool,
    /// Under an exemption, the highest share of its market's limit that a scan shows.
    pub scanned_limit_ratio: f64,
    /// The highest ratio·d², in cm²; `None` with a scan, which does not scale with distance.
    pub reach: Option<f64>,
    /// The farthest of the separations at which it was judged.
    pub separation_cm: f64,
}

/// What a transmitter adds to a sum.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Share {
    pub ratio: Option<f64>,
    /// The highest conducted power.
    pub power_mw: f64,
    pub rests_on_one_milliwatt: bool,
    /// Under an exemption, its highest share of its market's limit.
    pub limit_ratio: f64,
}

/// Whether to take what was not shown at its face, or at its worst.
#[derive(Clone, Copy, PartialEq)]
enum Reading {
    AsGiven,
    Cautious,
}

impl Judge<'_> {
    pub(super) fn transmitter(self, owner: &Transmitter, emissions: &[Emission], trial: Trial) -> Judged {
        let mut judged = self.read(owner, emissions, trial, Reading::AsGiven);
        if !owner.has_doubts() {
            return judged;
        }
        let cautious = self.read(owner, emissions, trial, Reading::Cautious);
        for (row, cautious) in judged.rows.iter_mut().zip(&cautious.rows).filter(|(row, _)| !row.superseded) {
            row.doubts.unproven = row.verdict == Verdict::Complies && cautious.verdict != Verdict::Complies;
            row.verdict = row.verdict.doubted_if(row.doubts.unproven);
        }
        for (scan, cautious) in judged.scans.iter_mut().zip(&cautious.scans) {
            scan.doubts.unproven = scan.verdict == Verdict::Complies && cautious.verdict != Verdict::Complies;
            scan.verdict = scan.verdict.doubted_if(scan.doubts.unproven);
        }
        judged.standing.cautious = cautious.standing.share;
        judged.standing.verdict = judged.standing.verdict.doubted_if(cautious.standing.verdict != Verdict::Complies);
        judged
    }

    fn read(self, owner: &Transmitter, emissions: &[Emission], trial: Trial, reading: Reading) -> Judged {
        let at_its_worst =
            |row: &Row| self.row(owner, row, &Emission::of(row).raised(row.from_table.doubt_db, 0.0), trial);
        let rows: Vec<RowResult> = match owner.cautious_rows.as_ref().filter(|_| reading == Reading::Cautious) {
            Some(rows) => rows.iter().map(at_its_worst).collect(),
            None => {
                owner.rows.iter().zip(emissions).map(|(row, emission)| self.row(owner, row, emission, trial)).collect()
            }
        };
        let (mut scans, mut scanned_limit_ratio) = (Vec::new(), 0.0_f64);
        for scan in &owner.scans {
            let raised_db = trial.power_db + if reading == Reading::Cautious { scan.gap_db } else { 0.0 };
            scans.extend(self.scan(owner, scan, raised_db));
            scanned_limit_ratio =
                scanned_limit_ratio.max(self.scan_under_limits(owner, scan, raised_db).unwrap_or(0.0));
        }
        let standing = self.standing(owner, &rows, &scans, scanned_limit_ratio);
        Judged { rows, scans, standing }
    }

    fn standing(
        self,
        owner: &Transmitter,
        rows: &[RowResult],
        scans: &[ScanResult],
        scanned_limit_ratio: f64,
    ) -> Standing {
        let counted = || rows.iter().filter(|row| !row.superseded);
        let ratios = rows.iter().map(|row| row.ratio.filter(|_| !row.superseded));
        let (worst, ratio) = highest(ratios.chain(scans.iter().map(|scan| scan.ratio))).unzip();
        let verdicts = || counted().map(|row| row.verdict).chain(scans.iter().map(|scan| scan.verdict));

        let has_unseen_scan = scans.is_empty() && owner.scans.iter().any(|scan| !scan.matches_a_row);
        let unsettled = has_unseen_scan
            || match self.rules.limits() {
                Some(_) => verdicts().any(|verdict| verdict == Verdict::NeedsEvaluation),
                None => counted().any(|row| row.ratio.is_none()),
            };
        let limit_ratios = rows.iter().filter_map(|row| Some(row.under_limits?.ratio));
        let share = Share {
            ratio,
            power_mw: counted().map(|row| row.power_mw).fold(0.0, f64::max),
            rests_on_one_milliwatt: counted().any(|row| row.criterion == Some(Criterion::OneMilliwatt)),
            limit_ratio: limit_ratios.fold(scanned_limit_ratio, f64::max),
        };
        let reaches: Option<Vec<f64>> = counted().map(|row| row.min_distance_cm.map(|cm| cm * cm)).collect();
        let scanned = owner.scans.iter().take(scans.len());
        let scanned = scanned.map(|scan| scan.separation.unwrap_or(self.entry.distance).cm);
        Standing {
            share,
            cautious: share,
            verdict: Verdict::worst(verdicts()).doubted_if(has_unseen_scan || share.limit_ratio > 1.0),
            worst_row: worst.filter(|&index| index < rows.len()),
            worst_scan: worst.and_then(|index| index.checked_sub(rows.len())),
            unsettled,
            has_unseen_scan,
            scanned_limit_ratio,
            reach: reaches.filter(|_| scans.is_empty()).and_then(|all| all.into_iter().reduce(f64::max)),
            separation_cm: counted().map(|row| row.distance_cm).chain(scanned).fold(0.0, f64::max),
        }
    }
}
