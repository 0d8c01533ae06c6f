//! One row under one rule set.

use std::f64::consts::PI;

use super::{Doubts, Judge, RowResult, Verdict};
use crate::emission::Emission;
use crate::product::{Row, Transmitter};
use crate::rules::{self, Criterion, Kind, Lowest, Threshold, fcc_exemption, ised_exemption, sar_exclusion};
use crate::units::{Band, Distance, ExposureUnit, FREE_SPACE_OHMS, to_db};

/// One exemption criterion that is valid for a row.
#[derive(Clone, Copy)]
struct Trial {
    criterion: Criterion,
    compared_mw: f64,
    threshold: Lowest,
}

impl Trial {
    fn of(criterion: Criterion, compared_mw: f64, threshold: Option<Lowest>) -> Option<Self> {
        threshold.map(|threshold| Self { criterion, compared_mw, threshold })
    }

    fn ratio(&self) -> f64 {
        self.compared_mw / self.threshold.value
    }
}

pub(super) fn is_portable(band: Band, distance: Distance) -> bool {
    distance < rules::MOBILE_DISTANCE && band.low <= rules::HIGHEST_SAR_MHZ
}

impl Judge<'_> {
    pub(super) fn distance_of(self, row: &Row) -> Distance {
        row.distance.unwrap_or(self.entry.distance)
    }

    pub(super) fn row(self, owner: &Transmitter, row: &Row, emission: &Emission, distance: Distance) -> RowResult {
        let band = row.frequency;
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
        match &self.rules.kind {
            Kind::Limits(_) => RowResult {
                superseded: owner.scans.iter().any(|scan| scan.covers.contains(&row.mode)),
                ..self.against_limit(result, row, distance)
            },
            Kind::FccExemption(table) => {
                let trials = fcc_trials(table, band, emission, distance);
                let thresholds_mw = trials.map(|trial| trial.map(|trial| trial.threshold.value));
                self.exempt(RowResult { thresholds_mw, ..result }, best(trials))
            }
            Kind::IsedExemption(table) => {
                let threshold = ised_exemption::threshold(table, band, distance);
                self.exempt(result, Trial::of(Criterion::Eirp, emission.eirp_mw, threshold))
            }
            Kind::SarExclusion => self.excluded(result, band, distance),
        }
    }

    fn against_limit(self, result: RowResult, row: &Row, distance: Distance) -> RowResult {
        let density = self.product.exposure.reflection * result.eirp_mw / (4.0 * PI * distance.cm.powi(2));
        let table = self.rules.table(self.entry.environment);
        let limit = table.and_then(|table| table.lowest(row.frequency, ExposureUnit::MilliwattsPerCm2));
        let ratio = limit.map(|limit| density / limit.value);
        let margin_db = ratio.map(|ratio| 0.0 - to_db(ratio));
        let doubts = Doubts {
            outside_rules: limit.is_none(),
            portable: is_portable(row.frequency, distance),
            near_field: distance < rules::near_field(row.frequency),
            ..Doubts::default()
        };
        // Where the formula or the limit does not apply, it shows an excess no more than compliance.
        let inapplicable = doubts.portable || (doubts.near_field && row.justification.is_none());
        RowResult {
            frequency_mhz: limit.map_or(result.frequency_mhz, |limit| limit.mhz),
            ratio,
            verdict: if inapplicable { Verdict::NeedsEvaluation } else { self.verdict(ratio) },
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

    fn exempt(self, mut result: RowResult, trial: Option<Trial>) -> RowResult {
        result.doubts.outside_rules = trial.is_none();
        result.ratio = trial.as_ref().map(Trial::ratio);
        result.verdict = self.verdict(result.ratio);
        if let Some(trial) = trial {
            result.frequency_mhz = trial.threshold.mhz;
            result.criterion = Some(trial.criterion);
            result.compared_mw = Some(trial.compared_mw);
            result.threshold_mw = Some(trial.threshold.value);
        }
        result
    }

    fn excluded(self, result: RowResult, band: Band, distance: Distance) -> RowResult {
        let extremity = self.product.exposure.extremity;
        let power_mw = result.power_mw;
        let threshold = sar_exclusion::threshold(band, distance, extremity);
        let mut result = self.exempt(result, Trial::of(Criterion::SarExclusion, power_mw, threshold));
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

fn fcc_trials(table: &[Threshold], band: Band, emission: &Emission, distance: Distance) -> [Option<Trial>; 3] {
    let (power, erp) = (emission.power_mw, emission.erp_mw());
    [
        Trial::of(Criterion::SarBased, power.max(erp), fcc_exemption::sar_based(band, distance)),
        Trial::of(Criterion::MpeBased, erp, fcc_exemption::mpe_based(table, band, distance)),
        Trial::of(Criterion::OneMilliwatt, power, fcc_exemption::one_milliwatt(band)),
    ]
}

/// 1 mW comes last, since a row that rests on it can enter no sum of ratios.
fn best([sar_based, mpe_based, one_milliwatt]: [Option<Trial>; 3]) -> Option<Trial> {
    let lower = sar_based.into_iter().chain(mpe_based).min_by(|a, b| a.ratio().total_cmp(&b.ratio()));
    let met = |trial: &Trial| trial.ratio() <= 1.0;
    lower.filter(met).or(one_milliwatt.filter(met)).or(lower).or(one_milliwatt)
}
