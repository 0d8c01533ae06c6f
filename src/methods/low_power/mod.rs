//! An exemption by one level of power, at any distance: EN 62479:2010, 4.2 and Annex A.

use super::file::RuleFile;
use super::method::{Method, Profile, Setting, Source};
use super::outcome::{Criterion, Outcome, Test};
use super::printed::{Cells, Columns, Description, Explained, Formulas, Judged, Phrases, ThresholdLine, Usage};
use crate::diagnostic::Place;
use crate::rules::Lowest;
use crate::units::{Band, Distance, Environment, ExposureUnit, format};
use crate::yaml::Reader;

const PROFILE: Profile = Profile { words: include_str!("words.yaml"), heeds_extremity: true, ..Profile::EXEMPTION };
const RANGE: Band = Band { low: 10.0, high: 300_000.0 };

const LOW_POWER: Criterion = Criterion {
    word: "low_power",
    valid_for: (RANGE, Distance { cm: 0.0 }),
    compares_conducted_power: true,
    stored: Some(crate::results::Criterion::LowPower),
};

#[derive(Debug)]
struct LowPower;

pub fn make(_: &RuleFile, _: &Place, _: &mut Reader) -> Option<Box<dyn Method>> {
    Some(Box::new(LowPower))
}

fn level_mw(environment: Environment, extremity: bool) -> f64 {
    let head_and_trunk = if environment == Environment::Occupational { 100.0 } else { 20.0 };
    if extremity { 2.0 * head_and_trunk } else { head_and_trunk }
}

fn threshold(band: Band, environment: Environment, extremity: bool) -> Option<Lowest> {
    RANGE.contains(band).then(|| Lowest { mhz: band.low, value: level_mw(environment, extremity) })
}

impl Method for LowPower {
    fn profile(&self) -> &'static Profile {
        &PROFILE
    }

    fn judge(&self, Source { band, emission, .. }: Source, setting: Setting) -> Outcome {
        let threshold = threshold(band, setting.environment, setting.exposure.extremity);
        Outcome::of_test(band, Test::of(&LOW_POWER, emission.power_mw.max(emission.eirp_mw), threshold))
    }

    fn describe(&self, usage: &[Usage], setting: Setting, phrases: &dyn Phrases) -> Description {
        let extremity = setting.exposure.extremity;
        let mut formulas = Vec::new();
        for (environment, word) in
            [(Environment::General, "low_power_public"), (Environment::Occupational, "low_power_workers")]
        {
            if usage.iter().any(|usage| usage.environment == environment) {
                let mut text = phrases.say(word, &[("level", &format::plain(level_mw(environment, extremity)))]);
                if extremity {
                    text = format!("{text} {}", phrases.say("low_power_extremity", &[]));
                }
                formulas.push(Explained { text, formula: "" });
            }
        }
        Description { formulas, ..Description::default() }
    }

    /// The level is the same at every frequency, so a range is judged at none in particular.
    fn columns(&self, _: &[Judged], _: Setting, _: ExposureUnit) -> Columns {
        Columns { compared: true, ..Columns::default() }
    }

    fn threshold_lines(&self, band: Band, _: Distance) -> Vec<ThresholdLine> {
        let threshold = threshold(band, Environment::General, false);
        vec![ThresholdLine {
            criterion: "public, head and trunk",
            compared: "the greater of conducted power and EIRP",
            threshold,
        }]
    }

    fn formulas(&self, judged: Judged, cells: &Cells, _: Setting) -> Formulas {
        Formulas::over_threshold(&format!("MAX({},{})", cells.power_mw, cells.eirp_mw), judged.outcome, cells)
    }
}
