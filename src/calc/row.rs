//! One row under one rule set.

use std::f64::consts::PI;

use super::results::UnderLimits;
use super::{Doubts, Judge, Move, RowResult, Trial, Verdict};
use crate::emission::Emission;
use crate::product::{Row, Transmitter};
use crate::rules::{self, Criterion, Kind, Lowest, RuleSet, Threshold, fcc_exemption, ised_exemption, sar_exclusion};
use crate::units::{Band, Distance, ExposureUnit, FREE_SPACE_OHMS, to_db};

/// One exemption criterion that is valid for a row.
#[derive(Clone, Copy)]
struct Test {
    criterion: Criterion,
    compared_mw: f64,
    threshold: Lowest,
}

impl Test {
    fn of(criterion: Criterion, compared_mw: f64, threshold: Option<Lowest>) -> Option<Self> {
        threshold.map(|threshold| Self { criterion, compared_mw, threshold })
    }

    fn ratio(&self) -> f64 {
        self.compared_mw / self.threshold.value
    }
}

impl Judge<'_> {
    fn distance_of(self, row: &Row, trial: Trial) -> Distance {
        let declared = row.distance.unwrap_or(self.entry.distance);
        let is_worn = declared < rules::MOBILE_DISTANCE && declared < self.entry.distance;
        match trial.distance {
            Some(Move::To(distance)) => distance,
            Some(Move::Beyond(distance)) if declared < distance && !is_worn => distance,
            _ => declared,
        }
    }

    pub(super) fn row(self, owner: &Transmitter, row: &Row, emission: &Emission, trial: Trial) -> RowResult {
        let (band, distance) = (row.frequency, self.distance_of(row, trial));
        let justified = trial.justified || row.justification.is_some();
        let emission = emission.raised(trial.power_db, trial.gain_db);
        let result = RowResult {
            transmitter: owner.id.clone(),
            mode: row.mode.clone(),
            antennas: row.antennas().map(str::to_owned).collect(),
            frequency_mhz: band.low,
            frequency_range_mhz: Some([band.low, band.high]),
            distance_cm: distance.cm,
            measured_mw: emission.measured_mw,
            power_mw: emission.power_mw,
            gain_dbi: emission.gain_dbi,
            cable_loss_db: emission.cable_loss_db,
            eirp_mw: emission.eirp_mw,
            erp_mw: emission.erp_mw(),
            ..RowResult::default()
        };
        let mut result = match &self.rules.kind {
            Kind::Limits(_) => self.against_limit(result, row, distance, justified),
            Kind::FccExemption(table) => {
                let tests = fcc_tests(table, band, &emission, distance);
                let thresholds_mw = tests.map(|test| test.map(|test| test.threshold.value));
                self.exempt(RowResult { thresholds_mw, ..result }, best(tests))
            }
            Kind::IsedExemption(table) => {
                let threshold = ised_exemption::threshold(table, band, distance);
                self.exempt(result, Test::of(Criterion::Eirp, emission.eirp_mw, threshold))
            }
            Kind::SarExclusion => self.excluded(result, band, distance),
        };
        result.doubts.nerve_stimulation = band.low < self.rules.nerve_stimulation_below_mhz;
        result.verdict = result.verdict.doubted_if(result.doubts.nerve_stimulation && !justified);

        result.under_limits = self.under_limits(row, emission.eirp_mw, distance, justified);
        let exceeds_limits = result.under_limits.is_some_and(|limits| limits.ratio > 1.0);
        result.doubts.overruled = exceeds_limits && result.verdict == Verdict::Complies;
        result.verdict = result.verdict.doubted_if(exceeds_limits);
        result
    }

    /// OET Bulletin 65, in mW/cm².
    fn density(self, eirp_mw: f64, distance: Distance) -> f64 {
        self.product.exposure.reflection * eirp_mw / (4.0 * PI * distance.cm.powi(2))
    }

    fn density_limit(self, rules: &RuleSet, band: Band) -> Option<Lowest> {
        rules.table(self.entry.environment)?.lowest(band, ExposureUnit::MilliwattsPerCm2)
    }

    fn against_limit(self, result: RowResult, row: &Row, distance: Distance, justified: bool) -> RowResult {
        let density = self.density(result.eirp_mw, distance);
        let limit = self.density_limit(self.rules, row.frequency);
        let ratio = limit.map(|limit| density / limit.value);
        let margin_db = ratio.map(|ratio| 0.0 - to_db(ratio));
        let doubts = Doubts {
            outside_rules: limit.is_none(),
            portable: self.rules.is_portable(row.frequency, distance),
            near_field: distance < rules::near_field(row.frequency),
            ..Doubts::default()
        };
        // Where the formula or the limit does not apply, it shows an excess no more than compliance.
        let inapplicable = doubts.portable || (doubts.near_field && !justified);
        RowResult {
            frequency_mhz: limit.map_or(result.frequency_mhz, |limit| limit.mhz),
            ratio,
            verdict: if inapplicable { Verdict::NeedsEvaluation } else { self.verdict(ratio) },
            superseded: row.superseded,
            density_mw_cm2: Some(density),
            limit_mw_cm2: limit.map(|limit| limit.value),
            margin_db,
            min_distance_cm: ratio.map(|ratio| distance.cm * ratio.sqrt()),
            max_gain_dbi: margin_db.map(|margin| result.gain_dbi + margin),
            field_v_m: Some((density * 10.0 * FREE_SPACE_OHMS).sqrt()),
            doubts,
            ..result
        }
    }

    /// An excess at a greater distance is one at the exemption's too, so the nearest at which the limits apply tells.
    fn under_limits(self, row: &Row, eirp_mw: f64, separation: Distance, justified: bool) -> Option<UnderLimits> {
        let limits = self.limits.filter(|limits| limits.entry.is_some() && !row.superseded)?.rules;
        let mut distance_cm = separation.cm;
        if limits.is_portable(row.frequency, separation) {
            distance_cm = rules::MOBILE_DISTANCE.cm;
        }
        if !justified {
            distance_cm = distance_cm.max(rules::near_field(row.frequency).cm);
        }
        let limit_mw_cm2 = self.density_limit(limits, row.frequency)?.value;
        let ratio = self.density(eirp_mw, Distance { cm: distance_cm }) / limit_mw_cm2;
        Some(UnderLimits { distance_cm, limit_mw_cm2, ratio })
    }

    fn exempt(self, mut result: RowResult, test: Option<Test>) -> RowResult {
        result.doubts.outside_rules = test.is_none();
        result.ratio = test.as_ref().map(Test::ratio);
        result.verdict = self.verdict(result.ratio);
        if let Some(test) = test {
            result.frequency_mhz = test.threshold.mhz;
            result.criterion = Some(test.criterion);
            result.compared_mw = Some(test.compared_mw);
            result.threshold_mw = Some(test.threshold.value);
        }
        result
    }

    fn excluded(self, result: RowResult, band: Band, distance: Distance) -> RowResult {
        let extremity = self.product.exposure.extremity;
        let power_mw = result.power_mw;
        let threshold = sar_exclusion::threshold(band, distance, extremity);
        let mut result = self.exempt(result, Test::of(Criterion::SarExclusion, power_mw, threshold));
        if let Some((value, rounded)) = threshold.and(sar_exclusion::exclusion_values(power_mw, band, distance)) {
            result.exclusion_value = Some(value);
            result.exclusion_value_rounded = Some(rounded);
            if rounded > sar_exclusion::numeric_threshold(extremity) {
                result.verdict = Verdict::NeedsEvaluation;
            }
        }
        result
    }
}

fn fcc_tests(table: &[Threshold], band: Band, emission: &Emission, distance: Distance) -> [Option<Test>; 3] {
    let (power, erp) = (emission.power_mw, emission.erp_mw());
    [
        Test::of(Criterion::SarBased, power.max(erp), fcc_exemption::sar_based(band, distance)),
        Test::of(Criterion::MpeBased, erp, fcc_exemption::mpe_based(table, band, distance)),
        Test::of(Criterion::OneMilliwatt, power, fcc_exemption::one_milliwatt(band)),
    ]
}

/// 1 mW comes last, since a row that rests on it can enter no sum of ratios.
fn best([sar_based, mpe_based, one_milliwatt]: [Option<Test>; 3]) -> Option<Test> {
    let lower = sar_based.into_iter().chain(mpe_based).min_by(|a, b| a.ratio().total_cmp(&b.ratio()));
    let met = |test: &Test| test.ratio() <= 1.0;
    lower.filter(met).or(one_milliwatt.filter(met)).or(lower).or(one_milliwatt)
}
