//! The results of each row, in one table for each transmitter.

use super::counted::grouped;
use super::names::{Wording, entry_title};
use super::print::{Printer, distinct, or_dash};
use crate::calc::{Assessed, Evaluation, JudgedRow, JudgedTransmitter};
use crate::emission::GainBasis;
use crate::methods::{Prediction, Test, WorkingColumn, highest};
use crate::product::{Level, Row, Spread};
use crate::render::theme::RowsShown;
use crate::render::{Table, TableBuilder};
use crate::units::{ExposureUnit, format, from_db, to_db};

type Line<'a> = &'a JudgedRow<'a>;

pub fn tables(assessed: &Assessed, evaluation: &Evaluation, print: Printer) -> Vec<Table> {
    let title = |name: &str| match evaluation.assessments.len() {
        1 => name.to_owned(),
        _ => format!("{name} – {}", entry_title(assessed.judge, evaluation, print.words)),
    };
    let with_rows = assessed.transmitters.iter().filter(|judged| !judged.rows.is_empty());
    with_rows.map(|judged| table(assessed, judged, title(&judged.owner.name), print)).collect()
}

/// The highest ratio, and any other row whose verdict is worse than that one's.
fn worst_of<'a>(group: &[Line<'a>]) -> Vec<Line<'a>> {
    let top = group[highest(group.iter().map(|line| line.outcome.ratio)).map_or(0, |(position, _)| position)];
    group
        .iter()
        .copied()
        .filter(|line| std::ptr::eq(*line, top) || line.outcome.verdict > top.outcome.verdict)
        .collect()
}

fn table(assessed: &Assessed, judged: &JudgedTransmitter, title: String, print: Printer) -> Table {
    let groups = grouped(&judged.rows);
    let shown: Vec<Line> = match print.theme.results {
        RowsShown::All => groups.concat(),
        RowsShown::WorstCase => groups.iter().flat_map(|group| worst_of(group)).collect(),
    };
    let worst = judged.worst_row().filter(|_| shown.len() > 1);
    let has = |test: fn(&Line) -> bool| shown.iter().any(test);
    let reflection = assessed.judge.product.exposure.reflection;
    let notes = [
        worst.map(|_| print.word("worst_note")),
        (shown.len() < judged.rows.len()).then(|| print.word("worst_only_note")),
        has(|line| line.emission.gain_basis == GainBasis::Declared).then(|| print.word("declared_note")),
        has(|line| line.row.duty.is_some_and(|duty| duty.share < 1.0)).then(|| print.word("duty_note")),
        has(|line| line.superseded).then(|| print.word("superseded_note")),
        has(|line| line.outcome.doubts.overruled).then(|| print.word("overruled_note")),
        (reflection != 1.0 && has(|line| line.outcome.prediction.is_some()))
            .then(|| print.say("reflection_note", &[("factor", &format::plain(reflection))])),
    ];
    let notes: Vec<String> = notes.into_iter().flatten().chain(criteria_notes(assessed, &shown, print)).collect();
    let verdict = |line: &Line| {
        if line.superseded {
            (print.word("superseded"), false)
        } else {
            print.verdict_word(line.outcome.verdict, assessed.terms())
        }
    };
    columns(assessed, shown, print)
        .number("ratio", "ratio", "", |line| Some(print.ratio_or_dash(line.outcome.ratio)))
        .verdicts(verdict)
        .each(|line, row| {
            row.marked = worst.is_some_and(|worst| std::ptr::eq(*line, worst));
            row.detail = antenna_detail(line, print);
        })
        .finish(title, notes)
}

/// The inputs and the comparison. A column that stays empty is left out.
fn columns<'a>(assessed: &'a Assessed, lines: Vec<Line<'a>>, print: Printer<'a>) -> TableBuilder<'a, Line<'a>> {
    let (unit, decimals, wording) =
        (print.density_unit(assessed.rules()), print.theme.decimals, Wording(assessed.judge, print.words));
    let for_method: Vec<_> = lines.iter().map(|line| line.for_method()).collect();
    let shown = assessed.rules().method.columns(&for_method, assessed.judge.setting(), unit);
    let lossy = lines.iter().any(|line| line.emission.cable_loss_db > 0.0);
    let density = |Prediction { density_mw_cm2, limit_mw_cm2, .. }| print.density(unit, density_mw_cm2, limit_mw_cm2);
    let compared =
        |Test { compared_mw, threshold, .. }| match (print.linear(compared_mw), print.linear(threshold.value)) {
            (a, b) if a == b => format::against(compared_mw, threshold.value, decimals.linear),
            printed => printed,
        };
    let mut table = print
        .table(lines)
        .text("mode", |line| &line.row.mode)
        .text("antenna", |line| line.antennas())
        .number("frequency", "frequency_short", "MHz", |line| Some(line.row.frequency.in_mhz()))
        .number("judged_at", "judged_at", "MHz", |line| {
            shown.judged_at.then(|| format::short(line.outcome.frequency_mhz, 3))
        })
        .number("gain_dbi", "gain", "dBi", |line| Some(print.given_db(line.emission.gain_dbi)))
        .number("gain_numeric", "gain", print.words.get("numeric"), |line| {
            shown.numeric_gain.then(|| print.linear(from_db(line.emission.gain_dbi)))
        })
        .number("cable_loss", "cable_loss", "dB", |line| lossy.then(|| print.given_db(line.emission.cable_loss_db)))
        .number("power_dbm", "power", "dBm", |line| Some(evaluated_power(line, print)[0].clone()))
        .number("power_mw", "power", "mW", |line| Some(evaluated_power(line, print)[1].clone()))
        .number("eirp", "eirp", "mW", |line| shown.eirp.then(|| print.linear(line.emission.eirp_mw)))
        .number("erp", "erp", "mW", |line| shown.erp.then(|| print.linear(line.emission.erp_mw())))
        .number("distance", "distance_short", "cm", |line| Some(format::short(line.distance.cm, 2)))
        .number("field", "field_short", ExposureUnit::VoltsPerMetre.symbol(), |line| {
            Some(format::visible(line.outcome.prediction.filter(|_| shown.field)?.field_v_m, decimals.db))
        })
        .number("density", "density_short", unit.symbol(), |line| Some(density(line.outcome.prediction?).0))
        .number("limit", "limit", unit.symbol(), |line| Some(or_dash(density(line.outcome.prediction?).1)))
        .text("criterion", |line| {
            line.outcome
                .criterion()
                .filter(|_| shown.criterion)
                .map_or(String::new(), |criterion| criterion.said("", &wording))
        })
        .number("compared", "compared", "mW", |line| Some(compared(line.outcome.test.filter(|_| shown.compared)?).0))
        .number("threshold", "threshold", "mW", |line| Some(compared(line.outcome.test?).1));
    for WorkingColumn { key, heading: (label, unit), decimals: fixed } in shown.working {
        let written = |value| {
            fixed.map_or_else(|| format::visible(value, decimals.ratio), |decimals| format::fixed(value, decimals))
        };
        table = table.number(key, label, print.words.get(unit), |line| line.outcome.step(key).map(written));
    }
    table
}

/// In dBm and mW, with the digits typed where the measured level is the one evaluated.
fn evaluated_power(JudgedRow { row, emission, .. }: &JudgedRow, print: Printer) -> [String; 2] {
    match row.level {
        Level::Conducted { measured: Some(Spread::Total(power)), .. } if power.mw() == emission.power_mw => {
            print.typed_power(power)
        }
        _ => print.computed_power(emission.power_mw),
    }
}

/// Each antenna's power and gain, and how they combine.
fn antenna_detail(JudgedRow { row, emission, .. }: &JudgedRow, print: Printer) -> String {
    let key = match emission.gain_basis {
        GainBasis::Uncorrelated => "uncorrelated",
        GainBasis::Correlated => "correlated",
        GainBasis::Streams => "correlated_streams",
        GainBasis::Declared if matches!(row.level, Level::Conducted { measured: Some(Spread::PerChain(_)), .. }) => {
            "declared"
        }
        _ => return String::new(),
    };
    let chains = row.chains.iter().zip(&emission.chains_mw).map(|(chain, mw)| {
        let gain = chain.gain.filter(|_| key != "declared").map(|gain| match chain.cable_loss.db {
            0.0 => format!(", {}\u{a0}dBi", print.given_db(gain.dbi)),
            loss => format!(", {}\u{a0}dBi − {}\u{a0}dB", print.given_db(gain.dbi), print.given_db(loss)),
        });
        format!(
            "{}: {}\u{a0}dBm{}",
            chain.antenna.as_deref().unwrap_or_default(),
            print.given_db(to_db(*mw)),
            gain.unwrap_or_default()
        )
    });
    format!("{}  {}", print.say(key, &[("streams", &row.streams.to_string())]), chains.collect::<Vec<_>>().join(";  "))
}

/// For each criterion that was used: what it compares, and why it is valid for these rows.
fn criteria_notes(assessed: &Assessed, lines: &[Line], print: Printer) -> Vec<String> {
    let wording = Wording(assessed.judge, print.words);
    let mut notes = Vec::new();
    for criterion in distinct(lines.iter().filter_map(|line| line.outcome.criterion())) {
        let [name, compared, valid] = ["", "_compared", "_valid"].map(|suffix| criterion.said(suffix, &wording));
        notes.push(print.say("criterion_note", &[("criterion", &name), ("compared", &compared), ("valid", &valid)]));
        let rows: Vec<&Row> =
            lines.iter().filter(|line| line.outcome.criterion() == Some(criterion)).map(|line| line.row).collect();
        notes.extend(assessed.rules().method.criterion_note(criterion, &rows, &wording));
    }
    notes
}
