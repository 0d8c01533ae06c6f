//! Where the gain is the answer: by band, what exposure allows, what a cap allows, and the lower.

use schemars::JsonSchema;
use serde::Serialize;

use super::names::entry_title;
use super::print::{Printer, or_dash, signed};
use crate::calc::{Assessed, Evaluation, JudgedRow};
use crate::product::{Allowance, BandRows};
use crate::render::Table;
use crate::units::{format, to_db};

/// All is empty unless some row says `gain: highest`.
#[derive(Default, Serialize, JsonSchema)]
pub struct HighestGains {
    /// One for each rule entry that bounds the gain. Keys: `transmitter`, `band`, `frequency`, `level_dbm`, `duty`,
    /// `alone`, `shared`, `power_limit`, `by_cap`, `highest_gain`, `limited_by`.
    pub tables: Vec<Table>,
    /// The sentence that names the band that is worked through; empty if none is.
    worked: String,
    /// Its lines, for `$ {{ line | safe }} $`.
    steps: Vec<String>,
}

/// A band, by the row that allows the least.
struct Line<'a> {
    band: BandRows<'a>,
    judged: &'a JudgedRow<'a>,
    /// Each of its parts is the lowest of the band's rows.
    allowance: Allowance,
}

pub fn highest_gains(evaluation: &Evaluation, print: Printer) -> HighestGains {
    let mut gains = HighestGains::default();
    for assessed in &evaluation.assessments {
        let lines = lines(assessed);
        if let Some((line, steps)) =
            lines.iter().find_map(|line| Some((line, steps(line, evaluation)?))).filter(|_| gains.steps.is_empty())
        {
            let rules = entry_title(assessed.judge, evaluation, print.words);
            gains.worked = print
                .say("highest_gain_worked", &[("row", &line.judged.row.label(line.judged.owner)), ("rules", &rules)]);
            gains.steps = steps;
        }
        gains.tables.extend((!lines.is_empty()).then(|| table(&lines, assessed, evaluation, print)));
    }
    gains
}

fn lines<'a>(assessed: &'a Assessed) -> Vec<Line<'a>> {
    let mut lines = Vec::new();
    for judged in &assessed.transmitters {
        for band in judged.owner.bands_with_a_highest_gain() {
            let all = || band.rows.iter().filter_map(|row| Some((*row, row.allowance(assessed.judge.id)?)));
            let Some((row, mut allowance)) = all().min_by(|a, b| a.1.dbi().total_cmp(&b.1.dbi())) else { continue };
            for (_, other) in all() {
                allowance.alone_dbi = allowance.alone_dbi.min(other.alone_dbi);
                allowance.shared_dbi = allowance.shared_dbi.min(other.shared_dbi);
                allowance.cap = allowance.cap.into_iter().chain(other.cap).min_by(|a, b| a.1.total_cmp(&b.1));
            }
            lines.extend(judged.rows.iter().find(|line| std::ptr::eq(line.row, row)).map(|judged| Line {
                band,
                judged,
                allowance,
            }));
        }
    }
    lines
}

fn down(dbi: f64) -> String {
    signed(format::down(dbi, 2))
}

fn table(lines: &[Line], assessed: &Assessed, evaluation: &Evaluation, print: Printer) -> Table {
    let is_shared = lines.iter().any(|line| line.allowance.shared_dbi < line.allowance.alone_dbi);
    let has_several = lines.iter().any(|line| !std::ptr::eq(line.judged.owner, lines[0].judged.owner));
    let uncapped: Vec<String> =
        lines.iter().filter(|line| line.allowance.cap.is_none()).map(|line| line.band.span.to_string()).collect();
    let notes = [
        Some(print.word("rounded_down_note")),
        is_shared.then(|| print.word("shared_gain_note")),
        lines.iter().any(|line| line.judged.owner.cautious_rows.is_some()).then(|| print.word("unclaimed_gain_note")),
        (!uncapped.is_empty()).then(|| print.say("uncapped_note", &[("bands", &uncapped.join("; "))])),
        lines
            .iter()
            .any(|line| down(line.allowance.dbi()) != down(line.band.gain_dbi()))
            .then(|| print.word("other_market_note")),
    ];
    let (by_exposure, by_cap, highest) =
        (print.words.get("gain_by_exposure"), print.words.get("power_limit"), print.words.get("highest_gain"));
    let in_dbi = |key: &str| format!("{}, dBi", print.words.get(key));
    let has_caps = uncapped.len() < lines.len();
    let if_capped = |text: Option<String>| if has_caps { or_dash(text) } else { String::new() };
    let table = print
        .table(lines)
        .text("transmitter", |line| if has_several { line.judged.owner.name.as_str() } else { "" })
        .text("band", |line| &line.band.name)
        .number("frequency", "frequency_short", "MHz", |line| Some(line.band.span.in_mhz()))
        .number("level_dbm", "highest_level", "dBm", |line| Some(print.given_db(to_db(line.judged.emission.level_mw))))
        .number("duty", "duty", "%", |line| line.judged.row.duty.map(|duty| format::short(duty.share * 100.0, 3)))
        .column("number", "alone", by_exposure, &in_dbi("alone"), |line| down(line.allowance.alone_dbi))
        .column("number", "shared", by_exposure, &in_dbi("with_others"), |line| {
            if is_shared { down(line.allowance.shared_dbi) } else { String::new() }
        })
        .column("number", "power_limit", by_cap, "", |line| {
            if_capped(line.allowance.cap.map(|(cap, _)| signed(cap.to_string())))
        })
        .column("number", "by_cap", by_cap, &in_dbi("allows"), |line| {
            if_capped(line.allowance.cap.map(|(_, dbi)| down(dbi)))
        })
        .column("number", "highest_gain", highest, "dBi", |line| down(line.allowance.dbi()))
        .column("text", "limited_by", highest, print.words.get("set_by"), |line| {
            print.word(if line.allowance.is_capped() { "by_the_cap" } else { "by_exposure" })
        });
    let title = print.say("highest_gains_title", &[("rules", &entry_title(assessed.judge, evaluation, print.words))]);
    table.finish(title, notes.into_iter().flatten())
}

/// For one antenna under a table of limits, where the search has a closed form.
fn steps(Line { judged, .. }: &Line, evaluation: &Evaluation) -> Option<Vec<String>> {
    let JudgedRow { row, emission, distance, outcome, .. } = judged;
    let limit = outcome.prediction?.limit_mw_cm2.filter(|_| row.chains.len() == 1 && row.directional_gain.is_none())?;
    let reflection = evaluation.product.exposure.reflection;
    let alone_dbi = to_db(4.0 * std::f64::consts::PI * distance.cm.powi(2) * limit / (reflection * emission.power_mw))
        + emission.cable_loss_db;
    let loss = if emission.cable_loss_db > 0.0 {
        format!(r#" + "{}""#, format::plain(emission.cable_loss_db))
    } else {
        String::new()
    };
    let factor = if reflection > 1.0 { format!(r#""{reflection}" times "#) } else { String::new() };
    let [limit, power] = [limit, emission.power_mw].map(|value| format::significant(value, 6));
    let cm = format::plain(distance.cm);
    let mut steps = vec![format!(
        r#"G = 10 log_10 (4 pi times "{cm}"^2 times "{limit}") / ({factor}"{power}"){loss} = "{} dBi""#,
        signed(format::fixed(alone_dbi, 3))
    )];
    let allowance = row.allowances.iter().find(|allowance| (allowance.alone_dbi - alone_dbi).abs() < 1e-3)?;
    steps.extend(allowance.cap.map(|(cap, dbi)| {
        let [cap, level, dbi] =
            [to_db(cap.eirp_mw()), to_db(emission.level_mw), dbi].map(|db| signed(format::fixed(db, 3)));
        format!(r#"G_"cap" = "{cap} dBm EIRP" - "{level} dBm"{loss} = "{dbi} dBi""#)
    }));
    Some(steps)
}
