//! A transmitter's worst case, and what it brings to a simultaneous case.

use std::rc::Rc;

use super::judge::{Judge, Trial};
use super::row::JudgedRow;
use crate::emission::Emission;
use crate::methods::{Adding, ChargerOutcome, ScanOutcome, Setting, highest};
use crate::product::{Row, Scan, Transmitter, TransmitterId};
use crate::results::Verdict;

/// A transmitter's rows, each with what it radiates.
pub(super) struct Emitter<'a> {
    id: TransmitterId,
    owner: &'a Transmitter,
    as_given: Vec<(&'a Row, Rc<Emission>)>,
    /// The same if all that was not shown turns out against it.
    cautious: Vec<(&'a Row, Rc<Emission>)>,
}

impl<'a> Emitter<'a> {
    pub fn new(id: TransmitterId, owner: &'a Transmitter) -> Self {
        let as_given: Vec<_> = owner.rows.iter().map(|row| (row, Rc::new(Emission::of(row)))).collect();
        let at_its_worst =
            |row: &'a Row| (row, Rc::new(Emission::of(row).raised(row.from_table.doubt_db, 0.0).into_owned()));
        let cautious = owner
            .cautious_rows
            .as_ref()
            .map_or_else(|| as_given.clone(), |rows| rows.iter().map(at_its_worst).collect());
        Self { id, owner, as_given, cautious }
    }

    /// One row as it is given, and at its worst.
    pub fn readings_of(&self, position: usize) -> Vec<&(&'a Row, Rc<Emission>)> {
        self.as_given.get(position).into_iter().chain(self.cautious.get(position)).collect()
    }
}

pub struct JudgedTransmitter<'a> {
    pub id: TransmitterId,
    pub owner: &'a Transmitter,
    pub rows: Vec<JudgedRow<'a>>,
    pub scans: Vec<JudgedScan<'a>>,
    /// Where its market lists rules for chargers.
    pub charger: Option<ChargerOutcome>,
    pub standing: Standing,
    /// For judging it again with a change.
    pub(super) emitter: Rc<Emitter<'a>>,
    /// Among its rows and then its scans.
    worst: Option<usize>,
}

pub struct JudgedScan<'a> {
    pub owner: &'a Transmitter,
    pub scan: &'a Scan,
    pub outcome: ScanOutcome,
}

impl<'a> JudgedTransmitter<'a> {
    /// The row with the highest ratio, unless a scan's is higher; the first of equals.
    pub fn worst_row(&self) -> Option<&JudgedRow<'a>> {
        self.rows.get(self.worst?)
    }

    pub fn worst_scan(&self) -> Option<&JudgedScan<'a>> {
        self.scans.get(self.worst?.checked_sub(self.rows.len())?)
    }
}

#[derive(Debug, Clone, Copy)]
pub struct Standing {
    pub share: Share,
    /// The same if all that was not shown turns out against it.
    pub cautious: Share,
    pub verdict: Verdict,
    /// Some mode has no ratio that can be relied on, so no sum with this one shows compliance.
    pub unsettled: bool,
    /// Its ratio is of half a limit, so that a sum over 1 with it shows no excess.
    pub only_screens: bool,
    /// Under an exemption, which sees no scans: one of its scans has no row, so nothing is known of it.
    pub has_unseen_scan: bool,
    /// Under an exemption, the highest share of its market's limit that a scan shows.
    pub scanned_limit_ratio: f64,
    /// The highest ratio·d², in cm²; `None` with a measurement or a dish, which do not scale so.
    pub reach: Option<f64>,
    /// The farthest of the separations at which it was judged.
    pub separation_cm: f64,
}

/// What a transmitter adds to a sum.
#[derive(Debug, Clone, Copy)]
pub struct Share {
    pub ratio: Option<f64>,
    /// The highest conducted power, if it has rows.
    pub power_mw: Option<f64>,
    pub adding: &'static Adding,
    /// Under an exemption, its highest share of its market's limit.
    pub limit_ratio: f64,
}

/// Whether to take what was not shown at its face, or at its worst.
#[derive(Clone, Copy, PartialEq)]
enum Reading {
    AsGiven,
    Cautious,
}

impl<'a> Judge<'a> {
    pub(super) fn transmitter(self, emitter: &Rc<Emitter<'a>>, trial: Trial) -> JudgedTransmitter<'a> {
        let mut judged = self.read(emitter, trial, Reading::AsGiven);
        if !emitter.owner.has_doubts() {
            return judged;
        }
        let cautious = self.read(emitter, trial, Reading::Cautious);
        let is_unproven = |own: Verdict, cautious: Verdict| own == Verdict::Complies && cautious != Verdict::Complies;
        for (JudgedRow { outcome, .. }, cautious) in
            judged.rows.iter_mut().zip(&cautious.rows).filter(|(row, _)| !row.superseded)
        {
            outcome.doubts.unproven = is_unproven(outcome.verdict, cautious.outcome.verdict);
            outcome.verdict = outcome.verdict.doubted_if(outcome.doubts.unproven);
        }
        for (JudgedScan { outcome, .. }, cautious) in judged.scans.iter_mut().zip(&cautious.scans) {
            outcome.doubts.unproven = is_unproven(outcome.verdict, cautious.outcome.verdict);
            outcome.verdict = outcome.verdict.doubted_if(outcome.doubts.unproven);
        }
        judged.standing.cautious = cautious.standing.share;
        judged.standing.verdict = judged.standing.verdict.doubted_if(cautious.standing.verdict != Verdict::Complies);
        judged
    }

    fn read(self, emitter: &Rc<Emitter<'a>>, trial: Trial, reading: Reading) -> JudgedTransmitter<'a> {
        let owner = emitter.owner;
        let emitting = if reading == Reading::Cautious { &emitter.cautious } else { &emitter.as_given };
        let rows: Vec<JudgedRow> =
            emitting.iter().map(|(row, emission)| self.row(owner, row, emission, trial)).collect();
        let (mut scans, mut scanned_limit_ratio) = (Vec::new(), 0.0_f64);
        for scan in &owner.scans {
            let raised_db = trial.power_db + if reading == Reading::Cautious { scan.gap_db } else { 0.0 };
            let outcome = self.rules().method.judge_scan(owner, scan, raised_db, self.setting());
            scans.extend(outcome.map(|outcome| JudgedScan { owner, scan, outcome }));
            scanned_limit_ratio =
                scanned_limit_ratio.max(self.scan_under_limits(owner, scan, raised_db).unwrap_or(0.0));
        }
        let ratios = rows.iter().map(|judged| judged.outcome.ratio.filter(|_| !judged.superseded));
        let (worst, ratio) = highest(ratios.chain(scans.iter().map(|judged| judged.outcome.ratio))).unzip();
        let charger = self.charger(owner, trial);
        let standing = match owner.is_measured() {
            true => self.measured_standing(owner, charger.as_ref(), trial),
            false => self.standing(owner, (&rows, &scans), ratio, scanned_limit_ratio),
        };
        JudgedTransmitter { id: emitter.id, owner, rows, scans, charger, standing, emitter: emitter.clone(), worst }
    }

    /// Under an exemption: the least share of its market's limit that a scan shows at the exemption's separation.
    fn scan_under_limits(self, owner: &Transmitter, scan: &Scan, raised_db: f64) -> Option<f64> {
        let limits = self.overruling?;
        let setting = Setting { distance: limits.entry.unwrap_or(self.entry).distance, ..self.setting() };
        let outcome = limits.rules.method.judge_scan(owner, scan, raised_db, setting)?;
        limits.rules.method.least_share_of_scan(scan, &outcome, scan.separation.unwrap_or(self.entry.distance))
    }

    fn standing(
        self,
        owner: &Transmitter,
        (rows, scans): (&[JudgedRow], &[JudgedScan]),
        ratio: Option<f64>,
        scanned_limit_ratio: f64,
    ) -> Standing {
        let counted = || rows.iter().filter(|judged| !judged.superseded);
        let verdicts =
            || counted().map(|judged| judged.outcome.verdict).chain(scans.iter().map(|judged| judged.outcome.verdict));
        let has_unseen_scan = scans.is_empty() && owner.scans.iter().any(|scan| !scan.matches_a_row);
        // Its table adds up rows that are alternatives here, and finds an excess.
        let has_failing_sum = self.product.transmitters.len() == 1 && owner.states_a_failing_sum();
        // Over a threshold, a ratio is still sure.
        let has_unsure_ratio = if self.terms().exempts {
            counted().any(|judged| judged.outcome.ratio.is_none())
        } else {
            verdicts().any(|verdict| verdict == Verdict::NeedsEvaluation)
        };
        let limit_ratios = rows.iter().filter_map(|judged| Some(judged.under_limits?.ratio));
        let share = Share {
            ratio,
            power_mw: Some(counted().map(|judged| judged.power_mw).fold(0.0, f64::max)),
            adding: Adding::of(counted().map(|judged| judged.outcome.adding)),
            limit_ratio: limit_ratios.fold(scanned_limit_ratio, f64::max),
        };
        let reaches: Option<Vec<f64>> = counted()
            .map(|judged| judged.outcome.least_distance_cm().filter(|_| judged.row.dish.is_none()).map(|cm| cm * cm))
            .collect();
        let separations =
            counted().map(|judged| judged.distance).chain(scans.iter().map(|judged| judged.outcome.separation));
        Standing {
            share,
            cautious: share,
            verdict: Verdict::worst(verdicts())
                .doubted_if(has_unseen_scan || share.limit_ratio > 1.0 || has_failing_sum),
            unsettled: has_unseen_scan || has_unsure_ratio,
            only_screens: false,
            has_unseen_scan,
            scanned_limit_ratio,
            reach: reaches.filter(|_| scans.is_empty()).and_then(|all| all.into_iter().reduce(f64::max)),
            separation_cm: separations.map(|distance| distance.cm).fold(0.0, f64::max),
        }
    }
}
