//! Measured and tune-up levels, by antenna, mode and channel.

use super::counted::grouped;
use super::print::{Printer, distinct, signed};
use crate::calc::{Evaluation, JudgedRow};
use crate::product::{Detector, Level, Radiated, Row, Spread};
use crate::render::Table;
use crate::render::theme::RowsShown;
use crate::units::{Target, Tolerance, format, to_db};

/// One line for each antenna where a level is given for each.
fn stacked<T>(spread: &Spread<T>, write: impl Fn(&T) -> String) -> String {
    spread.values().iter().map(write).collect::<Vec<_>>().join("\n")
}

fn by_chain(row: &Row) -> bool {
    matches!(
        row.level,
        Level::Conducted { measured: Some(Spread::PerChain(_)), .. }
            | Level::Conducted { target: Some(Spread::PerChain(_)), .. }
    )
}

pub fn power(evaluation: &Evaluation, print: Printer) -> Vec<Table> {
    // Otherwise the results already show every level, as it was typed.
    let adds = |JudgedRow { row, .. }: &JudgedRow| {
        let bare = matches!(row.level, Level::Conducted { target: None, .. });
        !bare || row.tolerance.is_some() || row.duty.is_some() || row.channel.is_some()
    };
    let mut tables = Vec::new();
    for judged in evaluation.emitting() {
        let groups = grouped(judged.rows.iter().filter(|line| !line.row.combined));
        let lines = groups.concat();
        let results_hide_some = print.theme.results == RowsShown::WorstCase && groups.len() < lines.len();
        if results_hide_some || lines.iter().any(|line| adds(line)) {
            tables.push(power_table(&judged.owner.name, lines, print));
        }
    }
    tables
}

fn power_table(name: &str, lines: Vec<&JudgedRow>, print: Printer) -> Table {
    let measured = |line: &&JudgedRow, unit: usize| match &line.row.level {
        Level::Conducted { measured, .. } => measured
            .as_ref()
            .map(|spread| total_marked(line.row, spread, |power| print.typed_power(*power)[unit].clone(), print)),
        Level::Radiated(Radiated::Eirp(eirp)) => Some(print.typed_power(*eirp)[unit].clone()),
        Level::Radiated(_) => line.emission.measured_mw.map(|mw| print.computed_power(mw)[unit].clone()),
    };
    let target = |line: &&JudgedRow| match &line.row.level {
        Level::Conducted { target: Some(spread), .. } => {
            Some(total_marked(line.row, spread, |target| written_target(*target, line.row), print))
        }
        _ => None,
    };
    let tuned = lines
        .iter()
        .any(|line| target(line).is_some() || line.row.tolerance.is_some() || line.row.option_step_db() > 0.0);
    let level =
        |line: &&JudgedRow, unit: usize| tuned.then(|| print.computed_power(line.emission.level_mw)[unit].clone());
    let above = |line: &&JudgedRow| line.emission.tune_up.iter().any(|tune_up| tune_up.is_exceeded());
    let detectors = distinct(lines.iter().map(|line| line.row.detector));
    let detector = |detector: Option<Detector>| {
        let key =
            detector.map(|detector| ["detector_peak", "detector_average", "detector_time_averaged"][detector as usize]);
        key.map_or(String::new(), |key| print.word(key))
    };
    let notes = [
        lines.iter().any(above).then(|| print.word("above_note")),
        lines.iter().any(|line| matches!(line.row.level, Level::Radiated(_))).then(|| print.word("radiated_note")),
        lines.iter().any(|line| line.row.option_step_db() > 0.0).then(|| print.word("option_step_note")),
        lines.iter().any(|line| tuned && line.row.chains.len() > 1).then(|| print.word("total_note")),
        detectors
            .first()
            .copied()
            .flatten()
            .filter(|_| detectors.len() == 1)
            .map(|only| print.say("detector_note", &[("detector", &detector(Some(only)))])),
    ];
    print
        .table(lines)
        .text("mode", |line| &line.row.mode)
        .text("antenna", |line| {
            line.row.antennas().collect::<Vec<_>>().join(if by_chain(line.row) { "\n" } else { " + " })
        })
        .number("channel", "channel", "", |line| line.row.channel.clone())
        .number("frequency", "frequency", "MHz", |line| Some(line.row.frequency.in_mhz()))
        .text("radiated", |line| radiated(line.row, print))
        .number("measured_dbm", "measured", "dBm", |line| {
            measured(line, 0).map(|dbm| if above(line) { dbm + " †" } else { dbm })
        })
        .number("measured_mw", "measured", "mW", |line| measured(line, 1))
        .text("detector", |line| detector(line.row.detector.filter(|_| detectors.len() > 1)))
        .number("target", "target", "", target)
        .number("tolerance", "tolerance", "", |line| {
            line.row.tolerance.filter(|_| target(line).is_none()).map(|swing| signed(swing.to_string()))
        })
        .number("level_dbm", "highest_level", "dBm", |line| level(line, 0))
        .number("level_mw", "highest_level", "mW", |line| level(line, 1))
        .number("duty", "duty", "%", |line| line.row.duty.map(|duty| format::short(duty.share * 100.0, 3)))
        .finish(name, notes.into_iter().flatten())
}

/// A total that stands beside values for each antenna says that it is one.
fn total_marked<T>(row: &Row, spread: &Spread<T>, write: impl Fn(&T) -> String, print: Printer) -> String {
    match spread {
        Spread::Total(value) if by_chain(row) => print.say("in_total", &[("level", &write(value))]),
        spread => stacked(spread, write),
    }
}

fn written_target(target: Target, row: &Row) -> String {
    let nominal = target.nominal.to_string();
    signed(match (target.range.or(row.tolerance), nominal.strip_suffix(" dBm")) {
        (None, _) => nominal,
        (Some(swing), Some(dbm)) if swing.above == swing.below && matches!(swing.above, Tolerance::Db(_)) => {
            format!("{dbm} ± {}m", swing.above)
        }
        (Some(swing), _) => format!("{nominal} {swing}"),
    })
}

/// A radiated level as it was given.
fn radiated(row: &Row, print: Printer) -> String {
    match row.level {
        Level::Conducted { .. } => String::new(),
        Level::Radiated(Radiated::Eirp(_)) => print.word("eirp"),
        Level::Radiated(Radiated::Erp(erp)) => format!("{} {}", print.words.get("erp"), signed(erp.to_string())),
        Level::Radiated(Radiated::Field(field)) => {
            let level = signed(format::short(2.0 * to_db(field.volts_per_metre * 1e6), 3));
            format!("{level}\u{a0}dBµV/m @\u{a0}{}\u{a0}m", format::plain(field.distance.cm / 100.0))
        }
    }
}
