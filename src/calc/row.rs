//! One row under one rule entry: its method's outcome, and what holds whatever the method.

use std::rc::Rc;

use super::judge::{Judge, Move, Trial};
use crate::emission::Emission;
use crate::methods::{Judged, Outcome, Source, UnderLimits};
use crate::product::{Row, Transmitter};
use crate::results::Verdict;
use crate::rules::MOBILE_DISTANCE;
use crate::units::Distance;

pub struct JudgedRow<'a> {
    pub owner: &'a Transmitter,
    pub row: &'a Row,
    pub emission: Rc<Emission>,
    /// The power that was judged, which in a trial is not the emission's.
    pub(super) power_mw: f64,
    pub distance: Distance,
    pub outcome: Outcome,
    /// A scan stands in for it here, so it does not count.
    pub superseded: bool,
    /// Under an exemption, what its market's limits give.
    pub under_limits: Option<UnderLimits>,
}

impl JudgedRow<'_> {
    pub fn for_method(&self) -> Judged<'_> {
        Judged { row: self.row, distance: self.distance, outcome: &self.outcome }
    }

    pub fn antennas(&self) -> String {
        self.row.antennas().collect::<Vec<_>>().join(" + ")
    }
}

impl<'a> Judge<'a> {
    pub(super) fn row(
        self,
        owner: &'a Transmitter,
        row: &'a Row,
        emission: &Rc<Emission>,
        trial: Trial,
    ) -> JudgedRow<'a> {
        let (rules, setting) = (self.rules(), self.setting());
        let tried = emission.raised(trial.power_db, trial.gain_db);
        let justified = trial.justified || row.justification.is_some();
        let source = Source {
            band: row.frequency,
            emission: &tried,
            dish: row.dish,
            distance: self.distance_of(owner, row, trial),
            justified,
        };
        let mut outcome = rules.method.judge(source, setting);

        outcome.doubts.nerve_stimulation = row.frequency.low < rules.nerve_stimulation_below_mhz;
        outcome.verdict = outcome.verdict.doubted_if(outcome.doubts.nerve_stimulation && !justified);

        let listed_limits = self.overruling.filter(|limits| limits.entry.is_some() && !row.superseded);
        let under_limits = listed_limits.and_then(|limits| limits.rules.method.least_share(source, setting));
        let exceeds_limits = under_limits.is_some_and(|limits| limits.ratio > 1.0);
        outcome.doubts.overruled = exceeds_limits && outcome.verdict == Verdict::Complies;
        outcome.verdict = outcome.verdict.doubted_if(exceeds_limits);

        // An exemption sees no scans, so there the row counts.
        let superseded = row.superseded && !self.terms().exempts;
        JudgedRow {
            owner,
            row,
            emission: emission.clone(),
            power_mw: tried.power_mw,
            distance: source.distance,
            outcome,
            superseded,
            under_limits,
        }
    }

    fn distance_of(self, owner: &Transmitter, row: &Row, trial: Trial) -> Distance {
        let declared = row.distance.unwrap_or(self.entry.distance_from(owner));
        let is_worn = declared < MOBILE_DISTANCE && declared < self.entry.distance;
        match trial.distance {
            Some(Move::To(distance)) => distance,
            Some(Move::Usual(distance)) => row.distance.unwrap_or(distance),
            Some(Move::Beyond(distance)) if declared < distance && !is_worn => distance,
            _ => declared,
        }
    }
}
