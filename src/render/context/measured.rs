//! Transmitters without rows: each charger's conditions and readings, and the SAR of other reports.

use schemars::JsonSchema;
use serde::Serialize;

use super::figures::{Figure, Figures};
use super::print::{Printer, distinct, or_dash};
use crate::calc::{Evaluation, JudgedReading, JudgedTransmitter};
use crate::methods::{ChargerOutcome, Requirement, Terms};
use crate::plot::PositionsPlot;
use crate::product::{Id, ProbeUnit, label};
use crate::render::Table;
use crate::results::Verdict;
use crate::units::format;

/// More positions than this are left to the table.
const MOST_BARS: usize = 20;

/// One wireless charger.
#[derive(Serialize, JsonSchema)]
#[schemars(rename = "Charger")]
pub struct ChargerView {
    /// Keys: `condition`, `found`, `verdict`.
    conditions: Table,
    /// One for E and one for H. Keys: `mode`, `position`, `distance`, `reading`, `unit`, `half_limit`, `ratio`, `verdict`.
    readings: Vec<Table>,
    /// The sentence that names the highest reading; empty if none has a ratio.
    worked: String,
    /// Its line, for `$ {{ line | safe }} $`.
    step: String,
    /// The highest readings at each position.
    figure: Figure,
}

pub fn chargers(evaluation: &Evaluation, print: Printer, figures: &mut Figures) -> Vec<ChargerView> {
    let mut views = Vec::new();
    for assessed in evaluation.assessments.iter().filter(|assessed| assessed.rules().profile().is_for_chargers) {
        for judged in &assessed.transmitters {
            let Some(outcome) = &judged.charger else { continue };
            let (worked, step) = worked(judged, print).unwrap_or_default();
            let name = format!("charger-{}-{}", assessed.judge.id.position() + 1, judged.id.position() + 1);
            views.push(ChargerView {
                conditions: conditions(&judged.owner.name, &outcome.requirements, print),
                readings: [true, false].map(|is_electric| readings(judged, is_electric, print)).into(),
                worked,
                step,
                figure: figure(judged, &name, print, figures),
            });
        }
    }
    views
}

fn conditions(transmitter: &str, requirements: &[Requirement], print: Printer) -> Table {
    let verdict = |requirement: &&Requirement| match requirement.is_met {
        Some(true) => (print.word("met"), false),
        Some(false) => (print.word("not_met"), true),
        None => (print.word("taken_as_met"), false),
    };
    print
        .table(requirements)
        .text("condition", |requirement| print.word(requirement.word))
        .text("found", |requirement| &requirement.found)
        .verdicts(verdict)
        .finish(
            print.say("charger_conditions_title", &[("transmitter", transmitter)]),
            [print.word("taken_as_met_note")],
        )
}

fn half_limit(line: &JudgedReading) -> Option<String> {
    line.limit.map(|limit| format::short(limit / 2.0, 4))
}

fn readings(judged: &JudgedTransmitter, is_electric: bool, print: Printer) -> Table {
    let mut lines = judged.readings();
    lines.retain(|line| line.reading.unit.is_electric() == is_electric);
    let states = distinct(lines.iter().map(|line| &line.reading.mode));
    lines.sort_by_key(|line| states.iter().position(|state| **state == line.reading.mode));
    let top = lines.iter().filter_map(|line| line.ratio).reduce(f64::max);
    let units = distinct(lines.iter().map(|line| line.reading.unit));
    let symbol = if let [only] = units[..] { only.symbol() } else { "" };
    let (length, field) = (print.theme.tables.distance, if is_electric { "electric_field" } else { "magnetic_field" });
    let table = print
        .table(lines)
        .column("text", "mode", print.words.get("state"), "", |line| line.reading.mode.clone())
        .text("position", |line| &line.reading.position)
        .number("distance", "distance", length.symbol, |line| Some(length.given(line.distance.cm)))
        .number("reading", "reading", symbol, |line| Some(line.reading.typed.to_string()))
        .text("unit", |line| if symbol.is_empty() { line.reading.unit.symbol() } else { "" })
        .number("half_limit", "half_the_limit", symbol, |line| Some(or_dash(half_limit(line))))
        .number("ratio", "ratio", "", |line| Some(print.ratio_or_dash(line.ratio)))
        .verdicts(|line| match ChargerOutcome::verdict_of(line.ratio) {
            Verdict::Complies => (print.word("met"), false),
            _ => (print.word("not_met"), true),
        })
        .each(|line, row| row.marked = top.is_some() && line.ratio == top)
        .finish(label(&[&judged.owner.name, print.words.get(field)]), top.map(|_| print.word("worst_note")));
    Table { merged: true, ..table }
}

fn worked(judged: &JudgedTransmitter, print: Printer) -> Option<(String, String)> {
    let line @ JudgedReading { reading, .. } = judged.worst_reading()?;
    let (unit, limit) = (reading.unit, line.limit? / reading.unit.per_field_unit());
    let (field, in_units) = if unit.is_electric() { ("E", "V/m") } else { ("H", "A/m") };
    let value = match unit {
        ProbeUnit::Microtesla => format!(r#"("{} µT" \/ (0.4 pi))"#, reading.typed),
        _ => format!(r#""{} {in_units}""#, reading.typed),
    };
    let step = format!(
        r#"{field} / ({field}_"lim" \/ 2) = {value} / ("{} {in_units}" \/ 2) = "{}""#,
        format::plain(limit),
        print.ratio(line.ratio?)
    );
    Some((print.say("charger_worked", &[("reading", &reading.label())]), step))
}

fn figure(judged: &JudgedTransmitter, name: &str, print: Printer, figures: &mut Figures) -> Figure {
    let lines = judged.readings();
    let names = distinct(lines.iter().map(|line| line.reading.position.as_str()));
    if names.len() > MOST_BARS || judged.worst_reading().is_none() {
        return Figure::default();
    }
    let bar = |position: &str, is_electric: bool| {
        let there = lines
            .iter()
            .filter(|line| line.reading.position == position && line.reading.unit.is_electric() == is_electric);
        let (ratio, top) =
            there.filter_map(|line| Some((line.ratio?, line.reading))).max_by(|a, b| a.0.total_cmp(&b.0))?;
        Some((ratio, format!("{} {}", top.typed, top.unit.symbol())))
    };
    let plot = PositionsPlot {
        positions: names.into_iter().map(|position| (position, [bar(position, true), bar(position, false)])).collect(),
        fields: ["electric_field", "magnetic_field"].map(|key| print.words.get(key)),
        axis: &format!("{} (%)", print.words.get("share_of_half_limit")),
        limit: print.words.get("half_the_limit"),
    };
    let caption = print.say("positions_caption", &[("transmitter", &judged.owner.name)]);
    figures.add(name, plot.draw(&figures.style, figures.width_pt), caption)
}

pub fn evaluated(evaluation: &Evaluation, print: Printer) -> Table {
    let mut assessments = evaluation.assessments.iter();
    let Some((assessed, limit)) = assessments.find_map(|assessed| Some((assessed, assessed.judge.sar_limit()?))) else {
        return Table::default();
    };
    let mass = if evaluation.product.exposure.extremity { "sar_extremity_note" } else { "sar_note" };
    print
        .table(assessed.transmitters.iter().filter_map(|judged| Some((judged, judged.owner.evaluated.as_ref()?))))
        .text("transmitter", |(judged, _)| &judged.owner.name)
        .text("source", |(_, evaluated)| &evaluated.source)
        .number("sar", "sar", "W/kg", |(_, evaluated)| Some(evaluated.sar.w_kg.to_string()))
        .number("limit", "limit", "W/kg", |_| Some(format::fixed(limit, 1)))
        .number("ratio", "ratio", "", |(judged, _)| Some(print.ratio_or_dash(judged.standing.share.ratio)))
        .verdicts(|(judged, _)| print.verdict_word(judged.standing.verdict, &Terms::LIMITS))
        .finish(print.word("evaluated_title"), [print.word(mass)])
}
