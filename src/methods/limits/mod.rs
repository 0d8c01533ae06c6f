//! A table of limits on power density or field strength, against the far-field prediction or a scan.

mod dish;
mod findings;
mod printing;
mod scan;
mod tables;

use std::f64::consts::PI;

pub use dish::likely_near_field_cm;

use super::file::RuleFile;
use super::method::{Method, Profile, Setting, Source};
use super::outcome::{Doubts, Outcome, Prediction, ScanOutcome, Terms, UnderLimits};
use super::printed::{Cells, Columns, Description, Formulas, Judged, Phrases, SheetColumn, Usage};
use crate::diagnostic::{Diagnostic, Place};
use crate::emission::Emission;
use crate::product::{Product, Scan, Transmitter};
use crate::results::Verdict;
use crate::rules::{HIGHEST_SAR_MHZ, LimitTable, Lowest, MOBILE_DISTANCE, near_field};
use crate::units::{Band, Distance, ExposureUnit, FREE_SPACE_OHMS};
use crate::yaml::Reader;

const PROFILE: Profile = Profile {
    terms: &Terms::LIMITS,
    words: include_str!("words.yaml"),
    farthest: None,
    joins_mixed_sums: true,
    may_add_powers: false,
    compares_erp: false,
    uses_gain: true,
    is_for_chargers: false,
    heeds_extremity: false,
    sheet_columns: &[
        SheetColumn { key: "density", label: "density", unit: "mW/cm²" },
        SheetColumn { key: "limit", label: "limit", unit: "mW/cm²" },
    ],
};

#[derive(Debug)]
struct Limits {
    tables: Vec<LimitTable>,
    /// Up to this frequency, in MHz, they cannot judge a portable device.
    sar_up_to_mhz: f64,
    /// The rule has the term "mobile device" for one at 20 cm or more.
    names_mobile_devices: bool,
    /// A U-NII device always takes the general population's limits.
    holds_u_nii_to_general: bool,
}

pub fn make(file: &RuleFile, place: &Place, reader: &mut Reader) -> Option<Box<dyn Method>> {
    Some(Box::new(Limits {
        tables: tables::read(&file.common, place, reader)?,
        sar_up_to_mhz: file.sar_up_to.map_or(HIGHEST_SAR_MHZ, |mhz| mhz.value),
        names_mobile_devices: file.names_mobile_devices.unwrap_or(false),
        holds_u_nii_to_general: file.holds_u_nii_to_general.unwrap_or(false),
    }))
}

/// OET Bulletin 65, in mW/cm².
fn density(source: Source, setting: Setting) -> f64 {
    match dish::apertures(source, setting) {
        Some([aperture, _]) => aperture.highest_from(source.distance.cm),
        None => setting.exposure.reflection * source.emission.eirp_mw / (4.0 * PI * source.distance.cm.powi(2)),
    }
}

impl Limits {
    fn table(&self, setting: Setting) -> Option<&LimitTable> {
        self.tables.iter().find(|table| table.environment == setting.environment)
    }

    fn limit(&self, band: Band, setting: Setting) -> Option<Lowest> {
        self.table(setting)?.lowest(band, ExposureUnit::MilliwattsPerCm2)
    }

    /// Whether they cannot judge a device that is this close, since SAR does.
    fn is_portable(&self, band: Band, distance: Distance) -> bool {
        distance < MOBILE_DISTANCE && band.low <= self.sar_up_to_mhz
    }

    /// The nearest distance at which both the limit and the formula apply, if there is one that is too near.
    fn nearest_valid_cm(&self, band: Band, justified: bool) -> Option<f64> {
        let for_the_limit = (band.low <= self.sar_up_to_mhz).then_some(MOBILE_DISTANCE.cm);
        let for_the_formula = (!justified).then(|| near_field(band).cm);
        for_the_limit.into_iter().chain(for_the_formula).reduce(f64::max)
    }
}

impl Method for Limits {
    fn profile(&self) -> &'static Profile {
        &PROFILE
    }

    fn judge(&self, source @ Source { band, distance, justified, .. }: Source, setting: Setting) -> Outcome {
        let limit = self.limit(band, setting);
        let doubts = Doubts {
            outside_rules: limit.is_none(),
            portable: self.is_portable(band, distance),
            near_field: distance < near_field(band),
            ..Doubts::default()
        };
        if distance.cm == 0.0 {
            return Outcome { doubts, ..Outcome::outside(band) };
        }
        let density_mw_cm2 = density(source, setting);
        let ratio = limit.map(|limit| density_mw_cm2 / limit.value);
        // Where the formula or the limit does not apply, it shows an excess no more than compliance.
        let inapplicable = doubts.portable || (doubts.near_field && !justified);
        let apertures = dish::apertures(source, setting);
        let crossing_cm = |limit: f64| match apertures {
            Some([one, other]) => one.last_crossing_cm(limit).max(other.last_crossing_cm(limit)),
            None => distance.cm * (density_mw_cm2 / limit).sqrt(),
        };
        let prediction = Prediction {
            density_mw_cm2,
            field_v_m: (density_mw_cm2 * 10.0 * FREE_SPACE_OHMS).sqrt(),
            limit_mw_cm2: limit.map(|limit| limit.value),
            least_distance_cm: limit.map(|limit| crossing_cm(limit.value)),
            apertures,
        };
        Outcome {
            frequency_mhz: limit.map_or(band.low, |limit| limit.mhz),
            ratio,
            verdict: if inapplicable { Verdict::NeedsEvaluation } else { Terms::LIMITS.verdict(ratio) },
            doubts,
            prediction: Some(prediction),
            ..Outcome::outside(band)
        }
    }

    fn judge_scan(&self, owner: &Transmitter, scan: &Scan, raised_db: f64, setting: Setting) -> Option<ScanOutcome> {
        Some(scan::judge(self, self.table(setting)?, (owner, scan), raised_db, setting))
    }

    /// An excess at a greater distance is one at the exemption's too, so the nearest at which the limits apply tells.
    fn least_share(
        &self,
        source @ Source { band, distance, justified, .. }: Source,
        setting: Setting,
    ) -> Option<UnderLimits> {
        let justified = justified && distance.cm > 0.0;
        let distance_cm = self.nearest_valid_cm(band, justified).map_or(distance.cm, |cm| cm.max(distance.cm));
        let limit_mw_cm2 = self.limit(band, setting)?.value;
        let ratio = density(Source { distance: Distance { cm: distance_cm }, ..source }, setting) / limit_mw_cm2;
        Some(UnderLimits { distance_cm, limit_mw_cm2, ratio })
    }

    /// At best, what was measured falls off with the square of the distance.
    fn least_share_of_scan(&self, scan: &Scan, outcome: &ScanOutcome, separation: Distance) -> Option<f64> {
        let nearest = if self.is_portable(scan.frequency, separation) { MOBILE_DISTANCE } else { separation };
        Some(outcome.ratio? * (outcome.separation.cm / nearest.cm).min(1.0).powi(2))
    }

    fn tables(&self) -> &[LimitTable] {
        &self.tables
    }

    fn findings(&self, product: &Product, setting: Setting) -> Vec<Diagnostic> {
        findings::of_product(self, product, setting)
    }

    fn row_finding(&self, judged: Judged, emission: &Emission) -> Option<Diagnostic> {
        findings::reactive_near_field(judged).or_else(|| dish::finding(judged, emission))
    }

    fn describe(&self, usage: &[Usage], _: Setting, phrases: &dyn Phrases) -> Description {
        let tables = self.tables.iter().map(|table| printing::limit_table(table, usage, phrases));
        Description { tables: tables.collect(), ..Description::default() }
    }

    fn application(&self, usage: &Usage, values: [(&str, &str); 2], phrases: &dyn Phrases) -> String {
        printing::application(self, usage, values, phrases)
    }

    fn columns(&self, rows: &[Judged], setting: Setting, unit: ExposureUnit) -> Columns {
        self.table(setting).map(|table| printing::columns(table, rows, unit)).unwrap_or_default()
    }

    fn formulas(&self, Judged { row, outcome, .. }: Judged, cells: &Cells, _: Setting) -> Formulas {
        let Cells { reflection, eirp_mw, distance_cm, own, .. } = cells;
        let density = match outcome.prediction.and_then(|prediction| prediction.apertures) {
            Some(apertures) => dish::formula(apertures, cells),
            None => format!("{reflection}*{eirp_mw}/(4*PI()*{distance_cm}^2)"),
        };
        let too_near =
            self.nearest_valid_cm(row.frequency, row.justification.is_some()).map(|cm| format!("{distance_cm}<{cm}"));
        Formulas {
            cells: vec![
                (
                    "density",
                    outcome.prediction.and(Some(density)),
                    outcome.prediction.map(|prediction| prediction.density_mw_cm2),
                ),
                ("limit", None, outcome.prediction.and_then(|prediction| prediction.limit_mw_cm2)),
            ],
            ratio: format!("{}/{}", own("density"), own("limit")),
            adds_as_power: None,
            doubts: too_near.into_iter().collect(),
        }
    }
}
