//! One row worked through, so that each line comes out on a calculator.

use std::f64::consts::PI;

use schemars::JsonSchema;
use serde::Serialize;

use super::counted::relied_on;
use super::names::{Wording, entry_title};
use super::print::{Printer, signed};
use crate::calc::{Assessed, Evaluation, JudgedRow};
use crate::methods::highest;
use crate::product::Level;
use crate::units::{format, from_db, to_db};

const LEAST_DIGITS: usize = 3;
/// Exponents magnify rounding, so they get more decimals than the tables give them.
const EXPONENT_DECIMALS: usize = 4;
const MOST_EXTRA_DECIMALS: usize = 9;

/// One row, step by step. What does not apply is empty.
#[derive(Default, Serialize, JsonSchema)]
pub struct Worked {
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
    /// Where the rule has a form of its own: its lines after the power, for `$ {{ line | safe }} $`.
    own_form: Vec<String>,
}

/// A number and the decimals that it is printed with.
#[derive(Clone, Copy)]
struct Shown {
    exact: f64,
    decimals: usize,
}

impl Shown {
    fn new(exact: f64, decimals: usize) -> Self {
        Self { exact, decimals: decimals.max(format::decimals_for(exact, LEAST_DIGITS)) }
    }

    fn as_printed(self) -> f64 {
        format::round(self.exact, self.decimals)
    }

    fn text(self) -> String {
        signed(format::fixed(self.exact, self.decimals))
    }

    fn without_zeros(self) -> String {
        signed(format::short(self.exact, self.decimals))
    }

    /// The operands, with the fewest extra decimals at which they give this result as it is printed.
    fn operands<const N: usize>(self, operands: [Self; N], formula: impl Fn([f64; N]) -> f64) -> [Self; N] {
        let with = |extra: usize| {
            operands.map(|operand| {
                let is_exact = (operand.as_printed() - operand.exact).abs() <= 1e-13 * operand.exact.abs();
                Self { decimals: operand.decimals + if is_exact { 0 } else { extra }, ..operand }
            })
        };
        let comes_out =
            |shown: &[Self; N]| format::round(formula(shown.map(Self::as_printed)), self.decimals) == self.as_printed();
        (0..=MOST_EXTRA_DECIMALS).map(with).find(comes_out).unwrap_or(operands)
    }
}

/// The highest row that counts, under the rule set that decides the verdict or else the first that has one.
fn row_to_work<'a>(evaluation: &'a Evaluation) -> Option<(&'a Assessed<'a>, &'a JudgedRow<'a>)> {
    let deciding =
        evaluation.governing().and_then(|governing| governing.route.judge).map(|judge| &evaluation[judge.id]);
    for may_be_superseded in [false, true] {
        for assessed in deciding.into_iter().chain(&evaluation.assessments) {
            let rows = relied_on(assessed, evaluation).flat_map(|judged| &judged.rows);
            let rows: Vec<&JudgedRow> = rows.filter(|judged| may_be_superseded || !judged.superseded).collect();
            if let Some((position, _)) = highest(rows.iter().map(|judged| judged.outcome.ratio)) {
                return Some((assessed, rows[position]));
            }
        }
    }
    None
}

/// It is worked from the last line up, since each line needs more digits of the one before.
pub fn worked(evaluation: &Evaluation, print: Printer) -> Option<Worked> {
    let (assessed, judged) = row_to_work(evaluation)?;
    let JudgedRow { row, emission, outcome, .. } = judged;
    if outcome.aperture().is_some() {
        // A dish is worked in its own section.
        return None;
    }
    let (distance, reflection, decimals) =
        (judged.distance.cm, evaluation.product.exposure.reflection, print.theme.decimals);
    let density_mw_cm2 = outcome.prediction.map(|prediction| prediction.density_mw_cm2);

    let least_distance = outcome.least_distance_cm().map(|cm| format::up(cm, 1));
    let ratio = shown_ratio(outcome.ratio?, decimals.ratio, distance, least_distance.as_deref());
    let density_unit = print.density_unit(assessed.rules());
    let (per_mw_cm2, unit, pair) = match density_mw_cm2 {
        Some(density) => {
            let scale = density_unit.per_mw_cm2().unwrap_or(1.0);
            let pair =
                [density, outcome.prediction?.limit_mw_cm2?].map(|mw_cm2| Shown::new(mw_cm2 * scale, decimals.density));
            (scale, density_unit.symbol(), pair)
        }
        None => {
            (1.0, "mW", [outcome.test?.compared_mw, outcome.test?.threshold.value].map(|mw| shown_linear(mw, print)))
        }
    };
    let [value, limit] = ratio.operands(pair, |[value, limit]| value / limit);

    let shift = per_mw_cm2.log10().round() as usize;
    let density = density_mw_cm2.map(|exact| Shown { exact, decimals: value.decimals + shift });
    let mut eirp = shown_linear(emission.eirp_mw, print);
    if let Some(density) = density {
        [eirp] = density.operands([eirp], |[eirp]| reflection * eirp / (4.0 * PI * distance.powi(2)));
    }
    let net_gain = from_db(emission.gain_dbi - emission.cable_loss_db);
    let [power, gain] = eirp
        .operands([emission.power_mw, net_gain].map(|exact| shown_linear(exact, print)), |[power, gain]| power * gain);

    let exponent = |exact| Shown { exact, decimals: EXPONENT_DECIMALS };
    let (radiated, duty) = (matches!(row.level, Level::Radiated(_)), row.duty.map_or(1.0, |duty| duty.share));
    let typed = [exponent(to_db(emission.level_mw)), Shown::new(duty, 6)];
    let [level, shown_duty] = if radiated { eirp } else { power }.operands(typed, |[dbm, duty]| from_db(dbm) * duty);
    let [gain_db, loss_db] =
        gain.operands([emission.gain_dbi, emission.cable_loss_db].map(exponent), |[gain, loss]| from_db(gain - loss));
    let loss = (emission.cable_loss_db > 0.0).then(|| format!(" − {}", loss_db.without_zeros()));

    let own_form = assessed.rules().method.worked(judged.for_method(), assessed.judge.setting());
    let on_its_form = if own_form.is_empty() { String::new() } else { format!(" {}", print.word("worked_own_form")) };
    Some(Worked {
        introduction: introduction(assessed, judged, evaluation, print) + &on_its_form,
        own_form,
        level_dbm: level.without_zeros(),
        radiated,
        duty: if duty < 1.0 { shown_duty.without_zeros() } else { String::new() },
        power_mw: power.text(),
        gain_db: gain_db.without_zeros() + &loss.unwrap_or_default(),
        gain: gain.text(),
        eirp_mw: eirp.text(),
        distance: format::plain(distance),
        density_mw_cm2: density.map_or(String::new(), Shown::text),
        unit: unit.to_owned(),
        value: value.text(),
        limit: limit.text(),
        ratio: ratio.text(),
        least_distance: least_distance.unwrap_or_default(),
    })
}

fn shown_linear(exact: f64, print: Printer) -> Shown {
    let decimals = print.theme.decimals.linear;
    Shown::new(exact, if exact >= 10_000.0 { decimals.min(1) } else { decimals })
}

fn introduction(assessed: &Assessed, judged: &JudgedRow, evaluation: &Evaluation, print: Printer) -> String {
    let key = if judged.superseded {
        "worked_superseded"
    } else if assessed.rows().any(|other| !other.superseded && other.outcome.ratio > judged.outcome.ratio) {
        "worked_deciding"
    } else {
        "worked_intro"
    };
    let rules = entry_title(assessed.judge, evaluation, print.words);
    let sentence = print.say(key, &[("row", &judged.row.label(judged.owner)), ("rules", &rules)]);
    let Some(criterion) = judged.outcome.criterion() else {
        return sentence;
    };
    let [name, compared] =
        ["", "_compared"].map(|suffix| criterion.said(suffix, &Wording(assessed.judge, print.words)));
    format!("{sentence} {}", print.say("worked_criterion", &[("criterion", &name), ("compared", &compared)]))
}

/// As the tables print it, unless that reads as 0, as a pass that it is not, or beyond its least distance.
fn shown_ratio(exact: f64, decimals: usize, distance_cm: f64, least_distance: Option<&str>) -> Shown {
    let usual =
        if format::round(exact, decimals) > 0.0 { Shown { exact, decimals } } else { Shown::new(exact, decimals) };
    let least_cm = least_distance.and_then(|cm| cm.parse().ok()).unwrap_or(f64::INFINITY);
    let reads_truly = |shown: &Shown| {
        (shown.as_printed() > 1.0) == (exact > 1.0) && distance_cm * shown.as_printed().sqrt() <= least_cm
    };
    let finer = (0..=MOST_EXTRA_DECIMALS).map(|extra| Shown { decimals: usual.decimals + extra, ..usual });
    finer.into_iter().find(reads_truly).unwrap_or(usual)
}
