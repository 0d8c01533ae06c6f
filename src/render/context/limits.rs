//! The rules that apply, printed from the data that the calculation used.

use schemars::JsonSchema;
use serde::Serialize;

use super::figures::{Figure, Figures};
use super::names::{Wording, citation, entry_title, environment, rule_text, separations};
use super::print::{Printer, distinct};
use crate::calc::{Assessed, Evaluation, JudgedTransmitter};
use crate::methods::{RuleColumn, RuleTable};
use crate::plot::{Curve, LimitsPlot, Marker};
use crate::render::Table;
use crate::results::Checked;
use crate::units::format;

/// More transmitters than this are not marked.
const MOST_MARKERS: usize = 24;

/// The rules that apply.
#[derive(Serialize, JsonSchema)]
pub struct Limits {
    /// Each rule set once.
    rule_sets: Vec<RuleSet>,
    /// The limits against frequency, with each transmitter's worst row.
    figure: Figure,
}

/// A table of limits, or an exemption.
#[derive(Serialize, JsonSchema)]
struct RuleSet {
    /// Such as `fcc` or `ised-exemption`.
    id: String,
    /// Its short name.
    name: String,
    /// How it is cited.
    citation: String,
    /// The edition that its figures follow.
    edition: String,
    /// It is the lab's own table.
    lab: bool,
    /// Why it applies, and to whom at what distance.
    basis: Vec<String>,
    /// For limits, keys: `frequency`, `e`, `h`, `s`, `averaging`. For an exemption's criteria: `criterion`,
    /// `valid_for`, `compared`, `threshold`. For its thresholds: `frequency`, `threshold`.
    tables: Vec<Table>,
    /// Its formulas, in the order of printing.
    formulas: Vec<Explained>,
    /// The SAR test exclusion's numeric threshold; else empty.
    numeric_threshold: String,
}

/// A sentence on a rule, and the formula that it leads to.
#[derive(Serialize, JsonSchema)]
struct Explained {
    /// The sentence.
    text: String,
    /// In Typst, to be set with `$ {{ e.formula | safe }} $`; empty if there is none.
    formula: String,
}

pub fn limits(evaluation: &Evaluation, print: Printer, figures: &mut Figures) -> Limits {
    let ids = distinct(evaluation.assessments.iter().map(|assessed| &assessed.rules().id));
    let entries_of =
        |id: &String| evaluation.assessments.iter().filter(|assessed| assessed.rules().id == *id).collect::<Vec<_>>();
    Limits {
        rule_sets: ids.into_iter().map(|id| rule_set(&entries_of(id), print)).collect(),
        figure: figure(evaluation, print, figures),
    }
}

/// `entries` are all that use one rule set; at least one.
fn rule_set(entries: &[&Assessed], print: Printer) -> RuleSet {
    let (first, words) = (entries[0].judge, print.words);
    let (rules, wording) = (first.rules(), Wording(first, words));
    let usage: Vec<_> = entries.iter().map(|assessed| assessed.usage()).collect();
    let description = rules.method.describe(&usage, first.setting(), &wording);

    let lab = rules.checked == Checked::Lab;
    let mut basis = Vec::new();
    basis.extend(
        lab.then(|| print.say("lab_table", &[("citation", &citation(first, words)), ("edition", &rules.edition)])),
    );
    basis.push(rule_text(first, "basis", words));
    basis.extend(distinct(entries.iter().zip(&usage).map(|(assessed, usage)| {
        let (distance, environment) = (separations(&[assessed.judge]), environment(assessed.judge, words));
        rules.method.application(usage, [("distance", &distance), ("environment", &environment)], &wording)
    })));
    basis.retain(|text| !text.is_empty());
    RuleSet {
        id: rules.id.clone(),
        name: rule_text(first, "name", words),
        citation: citation(first, words),
        edition: rules.edition.clone(),
        lab,
        basis,
        tables: description.tables.into_iter().map(|table| rule_table(table, print)).collect(),
        formulas: description
            .formulas
            .into_iter()
            .map(|own| Explained { text: own.text, formula: own.formula.to_owned() })
            .collect(),
        numeric_threshold: description.numeric_threshold.map_or(String::new(), |k| format::fixed(k, 1)),
    }
}

fn rule_table(RuleTable { title, columns, used, notes }: RuleTable, print: Printer) -> Table {
    let mut table = print.table(0..used.len());
    for RuleColumn { kind, key, label, unit, cells } in columns {
        table = table.column(kind, &key, print.words.get(label), &unit, |&line| cells[line].clone());
    }
    table.each(|&line, row| row.marked = used[line]).finish(title, notes)
}

/// The frequency and the density in mW/cm² of its worst row or scan.
fn worst_point(judged: &JudgedTransmitter) -> Option<(f64, f64)> {
    match judged.worst_row() {
        Some(worst) => Some((worst.outcome.frequency_mhz, worst.outcome.prediction?.density_mw_cm2)),
        None => {
            judged.worst_scan().and_then(|worst| Some((worst.outcome.frequency_mhz, worst.outcome.density_mw_cm2?)))
        }
    }
}

fn figure(evaluation: &Evaluation, print: Printer, figures: &mut Figures) -> Figure {
    let (mut plotted, mut curves) = (Vec::new(), Vec::new());
    for assessed in &evaluation.assessments {
        if let Some(table) = assessed.rules().table(assessed.judge.entry.environment) {
            plotted.push(assessed);
            curves.push(Curve { label: entry_title(assessed.judge, evaluation, print.words), table });
        }
    }
    let Some(first) = plotted.first() else {
        return Figure::default();
    };
    let unit = print.density_unit(first.rules());
    let markers = evaluation.product.transmitters.with_ids().map(|(member, owner)| {
        let points = plotted.iter().filter_map(|assessed| worst_point(&assessed.transmitters[member]));
        Marker {
            label: &owner.name,
            points: distinct(points.map(|(mhz, density)| (mhz, density * unit.per_mw_cm2().unwrap_or(1.0)))),
        }
    });
    let plot = LimitsPlot {
        curves,
        markers: markers.filter(|marker| !marker.points.is_empty()).take(MOST_MARKERS).collect(),
        unit,
        x_title: format!("{} (MHz)", print.words.get("frequency")),
        y_title: format!("{} ({})", print.words.get("density"), unit.symbol()),
    };
    figures.add("limits", plot.draw(&figures.style, figures.width_pt), print.word("limits_caption"))
}
