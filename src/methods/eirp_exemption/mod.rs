//! An exemption by a threshold on EIRP, for devices at 20 cm or more: RSS-102 Issue 5, 2.5.2.

use super::file::RuleFile;
use super::method::{Method, Profile, Setting, Source};
use super::outcome::{Criterion, Outcome, Test};
use super::printed::{Cells, Description, Formulas, Judged, Phrases, ThresholdLine, Usage};
use super::thresholds::{self, Threshold};
use crate::diagnostic::Place;
use crate::results;
use crate::rules::{Lowest, MOBILE_DISTANCE};
use crate::units::{Band, Distance};
use crate::yaml::Reader;

const PROFILE: Profile = Profile { words: include_str!("words.yaml"), ..Profile::EXEMPTION };

const EIRP: Criterion = Criterion {
    word: "eirp_based",
    valid_for: (Band { low: 0.0, high: f64::INFINITY }, MOBILE_DISTANCE),
    compares_conducted_power: false,
    stored: Some(results::Criterion::Eirp),
};

#[derive(Debug)]
struct EirpExemption(Vec<Threshold>);

pub fn make(file: &RuleFile, _: &Place, _: &mut Reader) -> Option<Box<dyn Method>> {
    Some(Box::new(EirpExemption(thresholds::read(file))))
}

impl EirpExemption {
    /// In mW, or `None` under 20 cm.
    fn threshold(&self, band: Band, distance: Distance) -> Option<Lowest> {
        // An edge belongs to the range above it, so a range that ends where the band starts has no say.
        let from = self.0.partition_point(|range| range.band.high <= band.low);
        thresholds::lowest_mw(&self.0[from..], band, 1.0).filter(|_| distance >= MOBILE_DISTANCE)
    }
}

impl Method for EirpExemption {
    fn profile(&self) -> &'static Profile {
        &PROFILE
    }

    fn judge(&self, Source { band, emission, distance, .. }: Source, _: Setting) -> Outcome {
        Outcome::of_test(band, Test::of(&EIRP, emission.eirp_mw, self.threshold(band, distance)))
    }

    fn describe(&self, usage: &[Usage], _: Setting, phrases: &dyn Phrases) -> Description {
        Description {
            tables: vec![thresholds::printed(&self.0, &EIRP, ("", "limits_note"), usage, phrases)],
            ..Description::default()
        }
    }

    fn threshold_lines(&self, band: Band, distance: Distance) -> Vec<ThresholdLine> {
        vec![ThresholdLine { criterion: "eirp", compared: "EIRP", threshold: self.threshold(band, distance) }]
    }

    fn formulas(&self, judged: Judged, cells: &Cells, _: Setting) -> Formulas {
        Formulas::over_threshold(&cells.eirp_mw, judged.outcome, cells)
    }
}
