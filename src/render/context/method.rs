//! How the results were reached: which formulas, which assumptions, and one row worked through.

use std::collections::BTreeSet;

use schemars::JsonSchema;
use serde::Serialize;

use super::results::Line;
use super::worked::Worked;
use super::{Builder, distinct};
use crate::emission::{Emission, GainBasis};
use crate::product::{Detector, Level, Radiated, Row, Transmitter, label};
use crate::units::format;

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

/// A row whose result decides some verdict.
pub(super) struct Counted<'a> {
    pub entry: usize,
    /// Among all rows of the product.
    pub index: usize,
    pub owner: &'a Transmitter,
    pub row: &'a Row,
    pub emission: &'a Emission,
}

impl<'a> Builder<'a> {
    fn relied_on(&self) -> BTreeSet<(usize, usize)> {
        self.results.markets.iter().flat_map(|market| market.relied_on(self.product)).collect()
    }

    /// Under each entry that decides for their transmitter. With `superseded`, those that scans stand in for too.
    pub(super) fn counted_rows(&self, superseded: bool) -> Vec<Counted<'a>> {
        let (relied_on, mut counted) = (self.relied_on(), Vec::new());
        for entry in self.entries() {
            for (member, (owner, lines)) in self.lines_by_transmitter(entry).enumerate() {
                let counts =
                    |line: &Line| relied_on.contains(&(entry, member)) && (superseded || !line.result.superseded);
                for Line { index, row, emission, .. } in lines.into_iter().filter(counts) {
                    counted.push(Counted { entry, index, owner, row, emission });
                }
            }
        }
        counted
    }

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
            assumptions: self.assumptions(),
            worked: self.worked().unwrap_or_default(),
        }
    }

    fn assumptions(&self) -> Vec<String> {
        let counted = self.counted_rows(false);
        let is_predicted = |found: &Counted| {
            let result = &self.results.assessments[found.entry].rows[found.index];
            result.density_mw_cm2.is_some() && !result.doubts.portable
        };
        let predicts = counted.iter().any(is_predicted);
        let rows = || counted.iter().map(|found| (found.owner, found.row, found.emission));
        let of_transmitters = |key: &str, names: Vec<&str>| {
            let all = names.len() > 1 && names.len() == self.product.transmitters.len();
            let named = if all { self.word("all_transmitters") } else { names.join(", ") };
            (!names.is_empty()).then(|| self.words.say(key, &[("transmitters", &named)]))
        };
        let about = |key: &str, test: &dyn Fn(&Row, &Emission) -> bool| {
            let matching = rows().filter(|(_, row, emission)| test(row, emission));
            of_transmitters(key, distinct(matching.map(|(owner, ..)| owner.name.as_str())))
        };
        let under_limits = self.relied_on().into_iter().filter(|(entry, _)| self.rules(*entry).limits().is_some());
        let scanned =
            under_limits.map(|(_, member)| &self.product.transmitters[member]).filter(|owner| !owner.scans.is_empty());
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
            about("assume_one_level", &|row, _| row.option_step_db() > 0.0),
            about("assume_no_gain", &|_, emission| emission.gain_basis == GainBasis::Assumed),
            about("assume_declared", &|_, emission| emission.gain_basis == GainBasis::Declared),
            about("assume_correlated", &|row, emission| {
                row.signals.is_none() && matches!(emission.gain_basis, GainBasis::Correlated | GainBasis::Streams)
            }),
            of_transmitters("assume_scanned", distinct(scanned.map(|owner| owner.name.as_str()))),
            Some(self.word("assume_rounding")),
        ];
        let justified =
            rows().filter_map(|(owner, row, _)| Some((label(&[&owner.name, &row.mode]), row.justification.as_ref()?)));
        let justified = distinct(justified)
            .into_iter()
            .map(|(row, reason)| self.words.say("assume_justified", &[("row", &row), ("justification", reason)]));
        assumptions.into_iter().flatten().chain(justified).filter(|text| !text.is_empty()).collect()
    }
}
