//! How the results were reached: which formulas, which assumptions, and one row worked through.

use schemars::JsonSchema;
use serde::Serialize;

use super::{Builder, distinct};
use crate::calc::highest;
use crate::emission::GainBasis;
use crate::product::{Detector, Level, Radiated, Row, label};
use crate::units::{ExposureUnit, format, from_db, to_db};

/// How the results were reached.
#[derive(Serialize, JsonSchema)]
pub struct Method {
    /// Some rule set compares a predicted density with a limit.
    predicts: bool,
    /// The sentence that introduces the formulas.
    introduction: String,
    /// The factor on power density; empty if it is 1.
    reflection: String,
    /// Which of `uncorrelated`, `correlated`, `streams`, `field` and `erp` some row needs a formula for.
    formulas: Vec<String>,
    /// The sentence that introduces the formulas for several antennas; empty if none is used.
    antennas: String,
    /// Every assumption that was made.
    assumptions: Vec<String>,
    /// The row with the highest ratio.
    worked: Worked,
}

/// One row, step by step. What does not apply is empty.
#[derive(Default, Serialize, JsonSchema)]
struct Worked {
    /// The sentence that names the row; empty if no row has a ratio.
    introduction: String,
    /// Its level before duty, in dBm.
    level_dbm: String,
    /// The level is an EIRP.
    radiated: bool,
    /// Its duty, if under 1.
    duty: String,
    /// The power evaluated, in mW.
    power_mw: String,
    /// The gain less cable loss, in dB, written out.
    gain_db: String,
    /// That as a factor.
    gain: String,
    /// The EIRP, in mW.
    eirp_mw: String,
    /// The distance, in cm.
    distance: String,
    /// The density, in mW/cm².
    density_mw_cm2: String,
    /// The unit of `value` and `limit`.
    unit: String,
    /// The density, or the power that an exemption compares.
    value: String,
    /// Its limit or threshold.
    limit: String,
    /// Their ratio.
    ratio: String,
    /// The distance at which the ratio is 1, in cm, rounded up.
    least_distance: String,
}

impl Builder<'_> {
    pub(super) fn method(&self) -> Method {
        let predicts = self.limit_entries().next().is_some();
        let has_basis = |basis| self.results.emissions.iter().any(|emission| emission.gain_basis == basis);
        let has_row = |test: fn(&Row) -> bool| self.product.rows().any(|(_, row)| test(row));
        let formulas = [
            ("uncorrelated", has_basis(GainBasis::Uncorrelated)),
            ("correlated", has_basis(GainBasis::Correlated) || has_basis(GainBasis::Streams)),
            ("streams", has_basis(GainBasis::Streams)),
            ("field", has_row(|row| matches!(row.level, Level::Radiated(Radiated::Field(_))))),
            (
                "erp",
                has_row(|row| matches!(row.level, Level::Radiated(Radiated::Erp(_))))
                    || self.entries().any(|entry| self.rules(entry).id == "fcc-exemption"),
            ),
        ];
        let source = |key: &str| self.term(key, self.entries());
        let reflection = self.product.exposure.reflection;
        Method {
            predicts,
            introduction: if predicts { source("method_intro") } else { self.word("method_intro_exemption") },
            reflection: if reflection == 1.0 || !predicts { String::new() } else { format::plain(reflection) },
            antennas: if formulas[..3].iter().any(|(_, used)| *used) {
                source("method_antennas")
            } else {
                String::new()
            },
            formulas: formulas.into_iter().filter(|(_, used)| *used).map(|(name, _)| name.to_owned()).collect(),
            assumptions: self.assumptions(predicts),
            worked: self.worked().unwrap_or_default(),
        }
    }

    fn assumptions(&self, predicts: bool) -> Vec<String> {
        let rows =
            || self.product.rows().zip(&self.results.emissions).map(|((owner, row), emission)| (owner, row, emission));
        let about = |key: &str, test: &dyn Fn(&Row, &crate::emission::Emission) -> bool| {
            let names = distinct(
                rows().filter(|(_, row, emission)| test(row, emission)).map(|(owner, ..)| owner.name.as_str()),
            );
            let all = names.len() > 1 && names.len() == self.product.transmitters.len();
            let named = if all { self.word("all_transmitters") } else { names.join(", ") };
            (!names.is_empty()).then(|| self.words.say(key, &[("transmitters", &named)]))
        };
        let conducted = |row: &Row| matches!(row.level, Level::Conducted { .. });
        let reflection = self.product.exposure.reflection;
        let assumptions = [
            predicts.then(|| self.word("assume_far_field")),
            predicts.then(|| {
                if reflection == 1.0 {
                    self.word("assume_free_space")
                } else {
                    self.words.say("assume_reflection", &[("factor", &format::plain(reflection))])
                }
            }),
            about("assume_tune_up", &|_, emission| !emission.tune_up.is_empty()),
            about("assume_tolerance", &|row, emission| emission.tune_up.is_empty() && row.tolerance.is_some()),
            about("assume_no_tune_up", &|row, emission| emission.tune_up.is_empty() && row.tolerance.is_none()),
            about("assume_peak", &|row, _| row.detector == Some(Detector::Peak)),
            about("assume_average", &|row, _| row.detector == Some(Detector::Average)),
            about("assume_time_averaged", &|row, _| row.detector == Some(Detector::TimeAveraged)),
            about("assume_duty", &|row, _| row.duty.is_some_and(|duty| duty.share < 1.0)),
            about("assume_continuous", &|row, _| {
                row.duty.is_none_or(|duty| duty.share == 1.0) && row.detector != Some(Detector::TimeAveraged)
            }),
            about("assume_range", &|row, _| row.frequency.low < row.frequency.high),
            about("assume_radiated", &|row, _| !conducted(row)),
            about("assume_no_gain", &|_, emission| emission.gain_basis == GainBasis::Assumed),
            about("assume_declared", &|_, emission| emission.gain_basis == GainBasis::Declared),
            about("assume_correlated", &|row, emission| {
                row.signals.is_none() && matches!(emission.gain_basis, GainBasis::Correlated | GainBasis::Streams)
            }),
            Some(self.word("assume_rounding")),
        ];
        let justified =
            rows().filter_map(|(owner, row, _)| Some((label(&[&owner.name, &row.mode]), row.justification.as_ref()?)));
        let justified = distinct(justified)
            .into_iter()
            .map(|(row, reason)| self.words.say("assume_justified", &[("row", &row), ("justification", reason)]));
        assumptions.into_iter().flatten().chain(justified).filter(|text| !text.is_empty()).collect()
    }

    /// Under the rule set that decides the verdict, or else the first that has a row to show.
    fn worked(&self) -> Option<Worked> {
        let deciding = self.results.governing().and_then(|governing| governing.route.assessment);
        let (entry, index) = deciding.into_iter().chain(self.entries()).find_map(|entry| {
            let rows = &self.results.assessments[entry].rows;
            let counted = highest(rows.iter().map(|row| row.ratio.filter(|_| !row.superseded)));
            counted.or_else(|| highest(rows.iter().map(|row| row.ratio))).map(|(index, _)| (entry, index))
        })?;
        let (result, emission, (owner, row)) =
            (&self.results.assessments[entry].rows[index], &self.results.emissions[index], self.row(index)?);
        let unit = self.density_unit(entry);
        let (value, limit, unit) = match (result.density_mw_cm2, result.compared_mw.zip(result.threshold_mw)) {
            (Some(density), _) => {
                let (density, limit) = self.density(unit, density, result.limit_mw_cm2);
                (density, limit?, unit.symbol())
            }
            (None, compared) => {
                compared.map(|(compared, threshold)| (self.linear(compared), self.linear(threshold), "mW"))?
            }
        };
        // Exponents magnify rounding, so they get more digits than the tables give them.
        let exponent = |db: f64| super::print::signed(format::short(db, 4));
        let loss = (result.cable_loss_db > 0.0).then(|| format!(" − {}", exponent(result.cable_loss_db)));
        let key = if result.superseded { "worked_superseded" } else { "worked_intro" };
        let criterion = result.criterion.map(|criterion| {
            let [name, compared] = ["", "_compared"].map(|suffix| self.criterion_word(criterion, suffix, &[]));
            format!(" {}", self.words.say("worked_criterion", &[("criterion", &name), ("compared", &compared)]))
        });
        Some(Worked {
            introduction: self.words.say(key, &[("row", &row.label(owner)), ("rules", &self.entry_title(entry))])
                + &criterion.unwrap_or_default(),
            level_dbm: exponent(to_db(emission.level_mw)),
            radiated: matches!(row.level, Level::Radiated(_)),
            duty: row.duty.filter(|duty| duty.share < 1.0).map_or(String::new(), |duty| format::short(duty.share, 6)),
            power_mw: self.linear(result.power_mw),
            gain_db: exponent(result.gain_dbi) + &loss.unwrap_or_default(),
            gain: self.linear(from_db(result.gain_dbi - result.cable_loss_db)),
            eirp_mw: self.linear(result.eirp_mw),
            distance: format::short(result.distance_cm, 2),
            density_mw_cm2: match result.density_mw_cm2 {
                Some(_) if unit == ExposureUnit::MilliwattsPerCm2.symbol() => value.clone(),
                density => density.map_or(String::new(), |density| {
                    super::print::signed(format::visible(density, self.theme.decimals.density + 1))
                }),
            },
            unit: unit.to_owned(),
            value,
            limit,
            ratio: self.ratio(result.ratio?),
            least_distance: result.min_distance_cm.map_or(String::new(), |cm| format::up(cm, 1)),
        })
    }
}
