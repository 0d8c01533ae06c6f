//! How the results were reached: which formulas, which assumptions, and one row worked through.

use schemars::JsonSchema;
use serde::Serialize;

use super::counted::relied_on;
use super::names::{judges, term};
use super::print::{Printer, distinct};
use super::worked::{Worked, worked};
use crate::calc::{Evaluation, JudgedRow, JudgedTransmitter};
use crate::emission::{Emission, GainBasis};
use crate::methods::likely_near_field_cm;
use crate::product::{Detector, Level, Radiated, Row, label};
use crate::units::{ExposureUnit, format};

/// How the results were reached.
#[derive(Serialize, JsonSchema)]
pub struct Method {
    /// Some rule set compares a predicted density with a limit.
    predicts: bool,
    /// Some result depends on an antenna's gain.
    uses_gain: bool,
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

pub fn method(evaluation: &Evaluation, print: Printer) -> Method {
    let (product, judges) = (evaluation.product, judges(evaluation));
    let predicts = judges.iter().any(|judge| judge.rules().predicts());
    let uses_gain = judges.iter().any(|judge| judge.rules().profile().uses_gain);
    let has_basis = |basis| evaluation.rows().any(|judged| judged.emission.gain_basis == basis);
    let has_row = |test: fn(&Row) -> bool| product.rows().any(|(_, row)| test(row));
    let formulas = [
        ("uncorrelated", has_basis(GainBasis::Uncorrelated)),
        ("correlated", has_basis(GainBasis::Correlated) || has_basis(GainBasis::Streams)),
        ("streams", has_basis(GainBasis::Streams)),
        ("field", has_row(|row| matches!(row.level, Level::Radiated(Radiated::Field(_))))),
        (
            "erp",
            has_row(|row| matches!(row.level, Level::Radiated(Radiated::Erp(_))))
                || judges.iter().any(|judge| judge.rules().profile().compares_erp),
        ),
    ];
    let source = |key: &str| term(key, &judges, print.words);
    let reflection = product.exposure.reflection;
    Method {
        predicts,
        uses_gain,
        introduction: match (predicts, uses_gain) {
            (true, _) => source("method_intro"),
            (false, true) => print.word("method_intro_exemption"),
            (false, false) => print.word("method_intro_conducted"),
        },
        reflection: if reflection == 1.0 || !predicts { String::new() } else { format::plain(reflection) },
        antennas: if formulas[..3].iter().any(|(_, used)| *used) { source("method_antennas") } else { String::new() },
        formulas: formulas.into_iter().filter(|(_, used)| *used).map(|(name, _)| name.to_owned()).collect(),
        assumptions: assumptions(evaluation, print),
        worked: worked(evaluation, print).unwrap_or_default(),
    }
}

fn assumptions(evaluation: &Evaluation, print: Printer) -> Vec<String> {
    let product = evaluation.product;
    let deciding: Vec<&JudgedTransmitter> =
        evaluation.assessments.iter().flat_map(|assessed| relied_on(assessed, evaluation)).collect();
    let counted: Vec<&JudgedRow> =
        deciding.iter().flat_map(|judged| &judged.rows).filter(|judged| !judged.superseded).collect();
    let predicts = counted.iter().any(|judged| judged.outcome.prediction.is_some() && !judged.outcome.doubts.portable);
    let rows = || counted.iter().map(|judged| (judged.owner, judged.row, &*judged.emission));
    let of_transmitters = |key: &str, names: Vec<&str>| {
        let all = names.len() > 1 && names.len() == product.transmitters.len();
        let named = if all { print.word("all_transmitters") } else { names.join(", ") };
        (!names.is_empty()).then(|| print.say(key, &[("transmitters", &named)]))
    };
    let about = |key: &str, test: &dyn Fn(&Row, &Emission) -> bool| {
        let matching = rows().filter(|(_, row, emission)| test(row, emission));
        of_transmitters(key, distinct(matching.map(|(owner, ..)| owner.name.as_str())))
    };
    let scanned = deciding.iter().filter(|judged| !judged.scans.is_empty()).map(|judged| judged.owner);
    let uses_gain = evaluation.assessments.iter().any(|assessed| assessed.rules().profile().uses_gain);
    let conducted = |row: &Row| matches!(row.level, Level::Conducted { .. });
    let reflection = product.exposure.reflection;
    let likely_near =
        || counted.iter().filter(|judged| likely_near_field_cm(judged.for_method(), &judged.emission).is_some());
    let is_near_a_large_antenna = likely_near().next().is_some() || rows().any(|(_, row, _)| row.dish.is_some());
    let assumptions = [
        (predicts && !is_near_a_large_antenna).then(|| print.word("assume_far_field")),
        (predicts && is_near_a_large_antenna).then(|| print.word("assume_main_beam")),
        about("assume_dish", &|row, _| row.dish.is_some()),
        of_transmitters("assume_near_field", distinct(likely_near().map(|judged| judged.owner.name.as_str()))),
        about("assume_highest_gain", &|row, _| !row.allowances.is_empty()),
        predicts.then(|| {
            if reflection == 1.0 {
                print.word("assume_free_space")
            } else {
                print.say("assume_reflection", &[("factor", &format::plain(reflection))])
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
        about(if uses_gain { "assume_range" } else { "assume_range_conducted" }, &|row, _| {
            row.frequency.low < row.frequency.high
        }),
        about("assume_radiated", &|row, _| !conducted(row)),
        about(
            "assume_plane_wave",
            &|row, _| matches!(row.level, Level::Radiated(Radiated::Field(field)) if field.measured_as != ExposureUnit::VoltsPerMetre),
        ),
        about("assume_one_level", &|row, _| row.option_step_db() > 0.0),
        about("assume_no_gain", &|row, emission| !conducted(row) && emission.gain_basis == GainBasis::Assumed),
        about("assume_declared", &|_, emission| emission.gain_basis == GainBasis::Declared),
        about("assume_correlated", &|row, emission| {
            row.signals.is_none() && matches!(emission.gain_basis, GainBasis::Correlated | GainBasis::Streams)
        }),
        of_transmitters("assume_scanned", distinct(scanned.map(|owner| owner.name.as_str()))),
        Some(print.word("assume_rounding")),
    ];
    let justified =
        rows().filter_map(|(owner, row, _)| Some((label(&[&owner.name, &row.mode]), row.justification.as_ref()?)));
    let justified = distinct(justified)
        .into_iter()
        .map(|(row, reason)| print.say("assume_justified", &[("row", &row), ("justification", reason)]));
    assumptions.into_iter().flatten().chain(justified).filter(|text| !text.is_empty()).collect()
}
