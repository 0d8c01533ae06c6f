//! A transmitter without rows under one rule entry: an evaluated SAR, or a charger's readings.

use super::judge::{Judge, Trial};
use super::transmitter::{JudgedTransmitter, Share, Standing};
use crate::methods::{self, Adding, ChargerOutcome, Terms};
use crate::product::{ProbeReading, Transmitter};
use crate::results::Verdict;
use crate::units::{Distance, from_db};

#[derive(Clone, Copy)]
pub struct JudgedReading<'a> {
    pub reading: &'a ProbeReading,
    /// Where the probe stood.
    pub distance: Distance,
    /// The whole limit, in the reading's unit.
    pub limit: Option<f64>,
    pub ratio: Option<f64>,
}

impl<'a> JudgedTransmitter<'a> {
    /// None unless it is a charger, and its market has rules for it.
    pub fn readings(&self) -> Vec<JudgedReading<'a>> {
        let Some((charger, outcome)) = self.owner.charger.as_ref().zip(self.charger.as_ref()) else {
            return Vec::new();
        };
        let judged = |(reading, result): (&'a ProbeReading, &Option<(f64, f64)>)| {
            let (limit, ratio) = result.unzip();
            JudgedReading { reading, distance: reading.distance.unwrap_or(outcome.separation), limit, ratio }
        };
        charger.readings.iter().zip(&outcome.readings).map(judged).collect()
    }

    pub fn worst_reading(&self) -> Option<JudgedReading<'a>> {
        self.readings().get(self.charger.as_ref()?.worst?).copied()
    }
}

impl Judge<'_> {
    /// In W/kg; `None` where its jurisdiction takes no evaluated SAR.
    pub fn sar_limit(self) -> Option<f64> {
        Some(methods::limits_of_market(self.rules())?.sar_limits?[usize::from(self.product.exposure.extremity)])
    }

    /// What a transmitter's ratio is a share of.
    pub fn terms_for(self, owner: &Transmitter) -> &'static Terms {
        match self.for_chargers {
            Some(entry) if owner.charger.is_some() => entry.rules.terms(),
            _ if owner.is_measured() => &Terms::LIMITS,
            _ => self.terms(),
        }
    }

    /// Whether it is this entry's own to judge, and not another's of the market.
    pub fn is_for(self, owner: &Transmitter) -> bool {
        owner.charger.is_some() == self.rules().profile().is_for_chargers
    }

    /// A reading says nothing of another distance, so a trial moves none.
    pub(super) fn charger(self, owner: &Transmitter, trial: Trial) -> Option<ChargerOutcome> {
        let (charger, entry) = owner.charger.as_ref().zip(self.for_chargers)?;
        entry.rules.method.judge_charger(charger, charger.separation.unwrap_or(entry.distance), trial.power_db)
    }

    pub(super) fn measured_standing(
        self,
        owner: &Transmitter,
        charger: Option<&ChargerOutcome>,
        trial: Trial,
    ) -> Standing {
        let of_sar = owner.evaluated.as_ref().zip(self.sar_limit());
        let of_sar = of_sar.map(|(evaluated, limit)| evaluated.sar.w_kg.value * from_db(trial.power_db) / limit);
        let (ratio, verdict) = charger.map_or((of_sar, Terms::LIMITS.verdict(of_sar)), |own| (own.ratio, own.verdict));
        let share = Share { ratio, power_mw: None, adding: &Adding::RATIOS, limit_ratio: 0.0 };
        Standing {
            share,
            cautious: share,
            verdict,
            unsettled: verdict == Verdict::NeedsEvaluation && ratio.is_none_or(|ratio| ratio < 1.0),
            only_screens: owner.charger.is_some(),
            has_unseen_scan: false,
            scanned_limit_ratio: 0.0,
            reach: None,
            separation_cm: charger.map_or(self.entry.distance_from(owner), |own| own.separation).cm,
        }
    }
}
