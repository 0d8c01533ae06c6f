//! The results of each row, in one table for each transmitter or one for all.

use super::counted::grouped;
use super::names::{Wording, entry_title};
use super::print::{Printer, distinct};
use super::rows::{self, Cells, Grid, Wanted, cells};
use crate::calc::{Assessed, Evaluation, JudgedRow, JudgedTransmitter};
use crate::emission::GainBasis;
use crate::methods::{Columns, highest};
use crate::product::{Level, Row, Spread};
use crate::render::Table;
use crate::render::table_style::Joining;
use crate::render::theme::RowsShown;
use crate::units::{format, to_db};

type Line<'a> = &'a JudgedRow<'a>;

/// What one table is of.
struct Part<'a> {
    title: String,
    transmitters: Vec<&'a JudgedTransmitter<'a>>,
}

/// One for each transmitter, with a row for each of its rows and every column.
pub fn whole(assessed: &Assessed, evaluation: &Evaluation, print: Printer) -> Vec<Table> {
    parts(assessed, evaluation, Joining::Each, print)
        .into_iter()
        .map(|part| table(assessed, part, false, print))
        .collect()
}

pub fn printed(assessed: &Assessed, evaluation: &Evaluation, print: Printer) -> Vec<Table> {
    let parts = parts(assessed, evaluation, print.theme.tables.joining, print);
    parts.into_iter().map(|part| table(assessed, part, true, print)).collect()
}

fn parts<'a>(assessed: &'a Assessed, evaluation: &Evaluation, joining: Joining, print: Printer) -> Vec<Part<'a>> {
    let with_rows: Vec<_> = assessed.transmitters.iter().filter(|judged| !judged.rows.is_empty()).collect();
    let part = |transmitters: &[&'a JudgedTransmitter<'a>]| {
        let name = if let [only] = transmitters { only.owner.name.clone() } else { print.word("all_transmitters") };
        let title = match evaluation.assessments.len() {
            1 => name,
            _ => format!("{name} – {}", entry_title(assessed.judge, evaluation, print.words)),
        };
        Part { title, transmitters: transmitters.to_vec() }
    };
    with_rows.chunks(if joining == Joining::Joint { usize::MAX } else { 1 }).map(part).collect()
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

fn table(assessed: &Assessed, Part { title, transmitters }: Part, is_printed: bool, print: Printer) -> Table {
    let groups = transmitters.iter().flat_map(|judged| grouped(&judged.rows));
    let shown: Vec<Line> = match print.theme.results {
        RowsShown::All | RowsShown::Compact => groups.flatten().collect(),
        RowsShown::WorstCase => groups.flat_map(|group| worst_of(&group)).collect(),
    };
    let cells = Cells::new(assessed, print);
    let for_method: Vec<_> = shown.iter().map(|line| line.for_method()).collect();
    let of_method = assessed.rules().method.columns(&for_method, assessed.judge.setting(), cells.unit);
    let wanted = columns(&shown, of_method, (transmitters.len() > 1, is_printed), &cells);
    let mut grid = Grid::new(&shown, &wanted, of_method.working, &cells);
    let worst: Vec<Line> =
        transmitters.iter().filter_map(|judged| judged.worst_row()).filter(|_| shown.len() > 1).collect();
    for (line, judged) in grid.lines.iter_mut().zip(&shown) {
        line.marked = worst.iter().any(|worst| std::ptr::eq(*worst, *judged));
        (line.fails, line.detail) = (cells.verdict(judged).1, antenna_detail(judged, print));
    }
    let is_compact = is_printed && print.theme.results == RowsShown::Compact;
    let combining = is_compact.then(|| one_way_of_combining(&shown, print)).flatten();
    for (line, _) in grid.lines.iter_mut().zip(&shown).filter(|(_, judged)| judged.row.combined && combining.is_some())
    {
        line.detail.clear();
    }
    let lists_channels = is_compact && grid.fold(&["channel", "frequency"]);
    let lists_antennas = is_compact && grid.has("antenna") && grid.fold(&["antenna"]);
    let own_notes = [
        (!worst.is_empty()).then_some(if transmitters.len() > 1 { "worst_of_each_note" } else { "worst_note" }),
        (shown.len() < transmitters.iter().map(|judged| judged.rows.len()).sum()).then_some("worst_only_note"),
        lists_channels.then_some("channels_note"),
        lists_antennas.then_some("each_antenna_note"),
        (grid.has("measured_dbm") && shown.iter().any(|line| cells::is_above_tune_up(line))).then_some("above_note"),
        derives_a_limit(&shown, &grid, assessed).then_some("derived_limit_note"),
    ];
    let notes = own_notes
        .into_iter()
        .flatten()
        .map(|key| print.word(key))
        .chain(combining)
        .chain(notes(assessed, &shown, print));
    let table =
        Table { merged: is_printed && print.theme.results != RowsShown::All, ..grid.table(title, notes, print) };
    if is_printed { table } else { rows::with_spare(table, &shown, of_method.working, &cells) }
}

/// The theme's columns or the usual ones, and those without which the table would mislead.
fn columns<'a>(
    lines: &[Line],
    shown: Columns,
    (is_joint, is_printed): (bool, bool),
    cells: &Cells<'a>,
) -> Vec<Wanted<'a>> {
    let when = |holds: bool, key: &'static str| holds.then_some(key);
    let mut comparison: Vec<&str> =
        [when(shown.criterion, "criterion"), when(shown.compared, "compared"), Some("threshold")]
            .into_iter()
            .flatten()
            .collect();
    comparison.extend(shown.working.iter().map(|column| column.key));
    let inputs = [
        Some("mode"),
        Some("antenna"),
        Some("frequency"),
        when(shown.judged_at, "judged_at"),
        Some("gain_dbi"),
        // It gives way to the field and its limit.
        when(shown.numeric_gain && !(shown.field && is_printed), "gain_numeric"),
        when(lines.iter().any(|line| line.emission.cable_loss_db > 0.0), "cable_loss"),
        Some("power_dbm"),
        Some("power_mw"),
        when(shown.eirp, "eirp"),
        when(shown.erp, "erp"),
        Some("distance"),
        when(shown.field, "field"),
        when(shown.field, "field_limit"),
    ];
    let usual: Vec<&str> = inputs
        .into_iter()
        .flatten()
        .chain(["density", "limit"])
        .chain(comparison.clone())
        .chain(["ratio", "verdict"])
        .collect();
    let mut wanted = rows::wanted("results", &usual, cells.print);
    let lacks = |wanted: &[Wanted], key: &str| wanted.iter().all(|(own, _)| *own != key);
    // A form that was made for densities has nothing to show of an exemption.
    if lacks(&wanted, "threshold") && lacks(&wanted, "exclusion_value") {
        let is_an_outcome = |(key, _): &Wanted| ["ratio", "share", "margin", "verdict"].contains(key);
        let at = wanted.iter().position(is_an_outcome).unwrap_or(wanted.len());
        comparison.retain(|key| lacks(&wanted, key));
        wanted.splice(at..at, comparison.into_iter().map(|key| (key, None)));
    }
    if is_joint && lacks(&wanted, "transmitter") {
        wanted.insert(0, ("transmitter", None));
    }
    if lacks(&wanted, "verdict") && lines.iter().any(|line| cells.verdict(line).1 || line.superseded) {
        wanted.push(("verdict", None));
    }
    wanted
}

fn derives_a_limit(lines: &[Line], grid: &Grid, assessed: &Assessed) -> bool {
    let Some(table) = assessed.rules().table(assessed.judge.entry.environment) else { return false };
    let mut ranges = lines.iter().filter_map(|line| Some(&table.ranges[table.range_at(line.outcome.frequency_mhz)?]));
    ranges
        .any(|range| (grid.has("field_limit") && range.e.is_none()) || (grid.has("h_field_limit") && range.h.is_none()))
}

fn notes(assessed: &Assessed, shown: &[Line], print: Printer) -> Vec<String> {
    let has = |test: fn(&Line) -> bool| shown.iter().any(test);
    let reflection = assessed.judge.product.exposure.reflection;
    let notes = [
        has(|line| line.emission.gain_basis == GainBasis::Declared).then(|| print.word("declared_note")),
        has(|line| line.row.duty.is_some_and(|duty| duty.share < 1.0)).then(|| print.word("duty_note")),
        has(|line| line.superseded).then(|| print.word("superseded_note")),
        has(|line| line.outcome.doubts.overruled).then(|| print.word("overruled_note")),
        (reflection != 1.0 && has(|line| line.outcome.prediction.is_some()))
            .then(|| print.say("reflection_note", &[("factor", &format::plain(reflection))])),
    ];
    notes.into_iter().flatten().chain(criteria_notes(assessed, shown, print)).collect()
}

/// A note in place of the details of rows that `mimo` added, which only repeat the rows that they were made from.
fn one_way_of_combining(lines: &[Line], print: Printer) -> Option<String> {
    // Where partners differ in these, the combined row takes the least favourable.
    let may_differ =
        |line: &Line| line.row.duty.is_some() || (line.row.tolerance.is_some() && line.emission.tune_up.is_empty());
    let ways = distinct(
        lines
            .iter()
            .filter(|line| line.row.combined)
            .map(|line| Some(print.say(combining(line)?, &[("streams", &line.row.streams.to_string())]))),
    );
    match ways.as_slice() {
        [Some(way)] if !lines.iter().any(may_differ) => Some(print.say("combined_note", &[("signals", way)])),
        _ => None,
    }
}

/// The key of the word for how its antennas combine.
fn combining(JudgedRow { row, emission, .. }: &JudgedRow) -> Option<&'static str> {
    match emission.gain_basis {
        GainBasis::Uncorrelated => Some("uncorrelated"),
        GainBasis::Correlated => Some("correlated"),
        GainBasis::Streams => Some("correlated_streams"),
        GainBasis::Declared if matches!(row.level, Level::Conducted { measured: Some(Spread::PerChain(_)), .. }) => {
            Some("declared")
        }
        _ => None,
    }
}

/// Each antenna's power and gain, and how they combine.
fn antenna_detail(line @ JudgedRow { row, emission, .. }: &JudgedRow, print: Printer) -> String {
    let Some(key) = combining(line) else { return String::new() };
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
