//! A table in the template context.

use std::collections::BTreeMap;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::escape::{BREAK, breakable};
use super::metrics::width;
use crate::words::Words;

/// The padding of a cell, left and right together, in em.
pub(super) const PADDING: f64 = 0.95;
/// A text column wraps rather than grow past this, in em.
const WIDEST_TEXT: f64 = 10.5;
const LONGEST_WORD: usize = 16;

/// A table whose cells are ready to print. `#data-table({{ t | table }})` sets one.
#[derive(Debug, Clone, Default, Serialize, Deserialize, JsonSchema)]
pub struct Table {
    /// Printed over it, again on each page.
    pub title: String,
    /// Printed under it.
    pub note: String,
    /// Only those with something in them.
    pub columns: Vec<Column>,
    /// Those that are not printed unless `only` names them.
    #[serde(default)]
    pub spare: Vec<Column>,
    /// The key of every column that it can have.
    #[serde(default)]
    pub known: Vec<String>,
    /// A mode or transmitter that repeats the one above is printed once.
    #[serde(default)]
    pub merged: bool,
    /// Empty if the table has nothing to say.
    pub rows: Vec<TableRow>,
}

impl Table {
    /// The size of text, in points, at which its columns fill this width.
    pub fn filling_size(&self, width_mm: f64) -> f64 {
        width_mm * 72.0 / 25.4 / self.columns.iter().map(|column| column.width).sum::<f64>()
    }
}

/// A column of a table.
#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
pub struct Column {
    /// The name of its cell in each row.
    pub key: String,
    /// Its heading. Neighbours with the same label share one.
    pub label: String,
    /// The second line of its heading.
    pub unit: String,
    /// `text`, `number` or `formula`.
    pub kind: String,
    /// The width that it needs, in em.
    pub width: f64,
}

impl Column {
    /// Under the lab's own heading, if it has one.
    pub fn headed(self, heading: Option<&str>) -> Self {
        let Some(heading) = heading else { return self };
        Self { label: heading.to_owned(), width: self.width.max(widest_word(heading) + PADDING), ..self }
    }
}

/// A row of a table.
#[derive(Debug, Clone, Default, Serialize, Deserialize, JsonSchema)]
pub struct TableRow {
    /// The text of each column, by its key.
    pub cells: BTreeMap<String, String>,
    /// It is the worst case, or a limit that was used.
    pub marked: bool,
    /// The keys of the cells that show a failure.
    pub alerts: Vec<String>,
    /// For a cell that is shaded, by its key: six hexadecimal digits.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub shades: BTreeMap<String, String>,
    /// The keys of the cells that hold the highest reading.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub peaks: Vec<String>,
    /// A line to print under the row.
    pub detail: String,
}

/// Builds a table column by column, from one item for each row.
pub struct TableBuilder<'a, T> {
    words: &'a Words,
    items: Vec<T>,
    table: Table,
}

impl<'a, T> TableBuilder<'a, T> {
    pub fn new(words: &'a Words, items: impl IntoIterator<Item = T>) -> Self {
        let items: Vec<T> = items.into_iter().collect();
        let rows = vec![TableRow::default(); items.len()];
        Self { words, items, table: Table { rows, ..Table::default() } }
    }

    /// Its label is the word with the same key.
    pub fn text<S: Into<String>>(self, key: &str, cell: impl Fn(&T) -> S) -> Self {
        let label = self.words.get(key);
        self.column("text", key, label, "", |item| cell(item).into())
    }

    /// `label` is the key of a word.
    pub fn number(self, key: &str, label: &str, unit: &str, cell: impl Fn(&T) -> Option<String>) -> Self {
        let label = self.words.get(label);
        self.column("number", key, label, unit, |item| cell(item).unwrap_or_default())
    }

    /// A column that is empty throughout is left out.
    pub fn column(mut self, kind: &str, key: &str, label: &str, unit: &str, cell: impl Fn(&T) -> String) -> Self {
        self.table.known.push(key.to_owned());
        let mut cells: Vec<String> = self.items.iter().map(cell).collect();
        if cells.iter().all(String::is_empty) {
            return self;
        }
        if kind == "text" {
            cells.iter_mut().for_each(|cell| *cell = breakable(cell, LONGEST_WORD).into_owned());
        }
        let widest =
            |separators: &[char]| cells.iter().flat_map(|cell| cell.split(separators)).map(width).fold(0.0, f64::max);
        let needed = match widest(&['\n']) {
            // Prose takes a greater share of the line than a name does.
            line if kind == "text" && line > WIDEST_TEXT => {
                let unbroken = widest(&['\n', ' ', BREAK]).min(WIDEST_TEXT + 3.0);
                unbroken.max(WIDEST_TEXT + ((line - WIDEST_TEXT) / 8.0).min(10.0))
            }
            line => line,
        };
        let width = needed.max(widest_word(unit)) + PADDING;
        for (row, cell) in self.table.rows.iter_mut().zip(cells) {
            row.cells.insert(key.to_owned(), cell);
        }
        self.table.columns.push(Column {
            key: key.to_owned(),
            label: label.to_owned(),
            unit: unit.to_owned(),
            kind: kind.to_owned(),
            width,
        });
        self
    }

    pub fn each(mut self, change: impl Fn(&T, &mut TableRow)) -> Self {
        self.items.iter().zip(&mut self.table.rows).for_each(|(item, row)| change(item, row));
        self
    }

    /// The last column: each item's verdict as printed, and whether it is a failure.
    pub fn verdicts(self, verdict: impl Fn(&T) -> (String, bool)) -> Self {
        let built = self.text("verdict", |item| verdict(item).0);
        built.each(|item, row| row.alerts.extend(verdict(item).1.then(|| "verdict".to_owned())))
    }

    pub fn finish(mut self, title: impl Into<String>, notes: impl IntoIterator<Item = String>) -> Table {
        for group in self.table.columns.chunk_by_mut(|a, b| a.label == b.label) {
            let least = (widest_word(&group[0].label) + PADDING) / group.len() as f64;
            group.iter_mut().for_each(|column| column.width = column.width.max(least));
        }
        let notes: Vec<String> = notes.into_iter().filter(|note| !note.is_empty()).collect();
        Table { title: title.into(), note: notes.join(" "), ..self.table }
    }
}

fn widest_word(heading: &str) -> f64 {
    heading.split([' ', '\n']).map(width).fold(0.0, f64::max).min(WIDEST_TEXT)
}
