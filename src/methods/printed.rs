//! The common terms in which a method describes itself to the report, the workbook and the terminal.

use super::outcome::{Criterion, Outcome, ScanOutcome};
use crate::product::Row;
use crate::rules::{Formula, Lowest};
use crate::units::{Band, Distance, Environment, format};

/// A look's words, as far as a method needs them.
pub trait Phrases {
    fn say(&self, key: &str, values: &[(&str, &str)]) -> String;

    /// A text of the rule set's own data file, such as its `note`.
    fn own(&self, key: &str) -> Option<String>;

    fn word(&self, key: &str) -> String {
        self.say(key, &[])
    }
}

impl Criterion {
    /// Its word with `suffix` added to the key.
    pub fn said(&self, suffix: &str, phrases: &dyn Phrases) -> String {
        let (band, distance) = self.valid_for;
        let values = [("band", &*band.to_string()), ("distance", &*format::centimetres(distance.cm))];
        phrases.say(&format!("{}{suffix}", self.word), &values)
    }
}

/// What a product was judged by under one rule entry.
pub struct Usage<'a> {
    pub environment: Environment,
    pub distance: Distance,
    /// That distance was worked out.
    pub is_least: bool,
    pub rows: Vec<Judged<'a>>,
    pub scans: Vec<&'a ScanOutcome>,
    /// The frequencies of each charger.
    pub chargers: Vec<Band>,
}

#[derive(Clone, Copy)]
pub struct Judged<'a> {
    pub row: &'a Row,
    pub distance: Distance,
    pub outcome: &'a Outcome,
}

/// The frequencies at which some row was judged by a criterion.
pub fn judged_by(usage: &[Usage], criterion: &Criterion) -> Vec<f64> {
    let outcomes = usage.iter().flat_map(|usage| &usage.rows).map(|judged| judged.outcome);
    outcomes.filter(|outcome| outcome.criterion() == Some(criterion)).map(|outcome| outcome.frequency_mhz).collect()
}

/// The rule, as the report prints it.
#[derive(Default)]
pub struct Description {
    pub tables: Vec<RuleTable>,
    /// In the order of printing.
    pub formulas: Vec<Explained>,
    pub numeric_threshold: Option<f64>,
}

/// A sentence, and the formula in Typst that it leads to, if any.
pub struct Explained {
    pub text: String,
    pub formula: &'static str,
}

pub struct RuleTable {
    pub title: String,
    pub columns: Vec<RuleColumn>,
    /// For each row, whether it applies to this product.
    pub used: Vec<bool>,
    pub notes: Vec<String>,
}

pub struct RuleColumn {
    /// `text`, `number` or `formula`.
    pub kind: &'static str,
    pub key: String,
    /// The key of a word.
    pub label: &'static str,
    pub unit: String,
    pub cells: Vec<String>,
}

impl RuleColumn {
    pub fn frequencies(cells: impl Iterator<Item = String>) -> Self {
        Self {
            kind: "number",
            key: "frequency".to_owned(),
            label: "frequency_range",
            unit: "MHz".to_owned(),
            cells: cells.collect(),
        }
    }

    pub fn formulas(key: &'static str, label: &'static str, unit: &str, cells: impl Iterator<Item = String>) -> Self {
        Self { kind: "formula", key: key.to_owned(), label, unit: unit.to_owned(), cells: cells.collect() }
    }

    pub fn texts(key: &'static str, cells: impl Iterator<Item = String>) -> Self {
        Self { kind: "text", key: key.to_owned(), label: key, unit: String::new(), cells: cells.collect() }
    }
}

/// With `^` before an exponent that has no sign of its own.
pub fn printed_formula(formula: Option<Formula>) -> String {
    match formula.map(Formula::printed) {
        Some((base, Some(exponent))) => format!("{base}^{exponent}"),
        Some((base, None)) => base,
        None => String::new(),
    }
}

/// Which columns a table of results has, beyond the inputs, the comparison and the ratio.
#[derive(Clone, Copy, Default)]
pub struct Columns {
    /// The frequency that a range was judged at.
    pub judged_at: bool,
    pub numeric_gain: bool,
    pub eirp: bool,
    pub erp: bool,
    pub field: bool,
    pub criterion: bool,
    /// The power that a threshold is compared with, where that is not the row's power.
    pub compared: bool,
    pub working: &'static [WorkingColumn],
}

pub struct WorkingColumn {
    /// The name of a step of the outcome's working.
    pub key: &'static str,
    /// The keys of its two lines of heading.
    pub heading: (&'static str, &'static str),
    /// Where the rule fixes them.
    pub decimals: Option<usize>,
}

/// For `mpe limits`.
pub struct ThresholdLine {
    pub criterion: &'static str,
    pub compared: &'static str,
    pub threshold: Option<Lowest>,
}

/// A column that a method adds to the workbook's sheet of rows.
pub struct SheetColumn {
    pub key: &'static str,
    /// The key of a word.
    pub label: &'static str,
    pub unit: &'static str,
}

/// The addresses of a row's cells in the workbook.
pub struct Cells<'a> {
    pub power_mw: String,
    pub eirp_mw: String,
    pub erp_mw: String,
    pub distance_cm: String,
    pub reflection: &'static str,
    /// The cell that is 1 where the row adds as a power.
    pub adds_as_power: String,
    /// That of one of the method's own columns.
    pub own: &'a dyn Fn(&str) -> String,
}

/// A row's outcome as formulas of a spreadsheet.
#[derive(Default)]
pub struct Formulas {
    /// For the method's own columns: the key, the formula unless the value is looked up, and the value.
    pub cells: Vec<(&'static str, Option<String>, Option<f64>)>,
    pub ratio: String,
    pub adds_as_power: Option<String>,
    /// The conditions under which the ratio settles nothing.
    pub doubts: Vec<String>,
}
