//! A table in the template context, and the filter that hands one to the Typst library.

use std::collections::BTreeMap;
use std::fmt::Write;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use tera::{Kwargs, State, TeraResult, Value};
use unicode_width::UnicodeWidthChar;

use super::escape::{BREAK, breakable, quoted};
use super::words::Words;

/// The padding of a cell, left and right together, in em.
const PADDING: f64 = 0.95;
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
    /// Empty if the table has nothing to say.
    pub rows: Vec<TableRow>,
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

/// A row of a table.
#[derive(Debug, Clone, Default, Serialize, Deserialize, JsonSchema)]
pub struct TableRow {
    /// The text of each column, by its key.
    pub cells: BTreeMap<String, String>,
    /// It is the worst case, or a limit that was used.
    pub marked: bool,
    /// The keys of the cells that show a failure.
    pub alerts: Vec<String>,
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
        let mut cells: Vec<String> = self.items.iter().map(cell).collect();
        if cells.iter().all(String::is_empty) {
            return self;
        }
        if kind == "text" {
            cells.iter_mut().for_each(|cell| *cell = breakable(cell, LONGEST_WORD).into_owned());
        }
        let widest =
            |separators: &[char]| cells.iter().flat_map(|cell| cell.split(separators)).map(em).fold(0.0, f64::max);
        let width = match widest(&['\n']) {
            // Prose takes a greater share of the line than a name does.
            line if kind == "text" && line > WIDEST_TEXT => {
                let unbroken = widest(&['\n', ' ', BREAK]).min(WIDEST_TEXT + 3.0);
                unbroken.max(WIDEST_TEXT + ((line - WIDEST_TEXT) / 8.0).min(10.0))
            }
            line => line,
        };
        let width = width.max(widest_word(unit)) + PADDING;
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
    heading.split([' ', '\n']).map(em).fold(0.0, f64::max).min(WIDEST_TEXT)
}

/// The width of a text in bold Noto Sans, near enough; few text faces are wider.
fn em(text: &str) -> f64 {
    let width = |c: char| match c {
        '0'..='9' => 0.575,
        '.' | ',' | ' ' | ':' | ';' | 'i' | 'l' | 'j' | '\'' | '|' => 0.3,
        'f' | 't' | 'r' | 'I' | '(' | ')' | '-' | '/' | '²' | '°' => 0.43,
        'm' | 'w' | 'M' | 'W' | '%' | '@' | '→' => 0.96,
        c if c.is_uppercase() => 0.72,
        c => [0.0, 0.62, 1.0][c.width().unwrap_or(0).min(2)],
    };
    text.chars().map(width).sum()
}

/// The `table` filter: the arguments of the library's `data-table`. `only` and `without` choose columns.
pub fn arguments(table: Value, options: Kwargs, _: &State) -> TeraResult<Value> {
    let mut table = Table::deserialize(&table)
        .map_err(|error| tera::Error::message(format!("`table` needs a table of the context: {error}")))?;
    let keys = |name: &str| {
        let keys = options.get::<Vec<Value>>(name)?;
        TeraResult::Ok(keys.map(|keys| keys.iter().map(Value::to_string).collect::<Vec<_>>()))
    };
    if let Some(only) = keys("only")? {
        table.columns =
            only.iter().filter_map(|key| table.columns.iter().find(|column| column.key == *key).cloned()).collect();
    }
    let without = keys("without")?.unwrap_or_default();
    table.columns.retain(|column| !without.contains(&column.key));

    let mut out = format!("\n  title: {},\n  note: {},\n  columns: (\n", quoted(&table.title), quoted(&table.note));
    for Column { label, unit, kind, width, .. } in &table.columns {
        let _ = writeln!(
            out,
            "    (label: {}, unit: {}, kind: {}, width: {width:.2}),",
            quoted(label),
            quoted(unit),
            quoted(kind)
        );
    }
    out.push_str("  ),\n");
    for row in &table.rows {
        let cell = |column: &Column| format!("{}, ", quoted(row.cells.get(&column.key).map_or("", String::as_str)));
        let cells: String = table.columns.iter().map(cell).collect();
        let alerts = table.columns.iter().enumerate().filter(|(_, column)| row.alerts.contains(&column.key));
        let alerts: String = alerts.map(|(index, _)| format!("{index},")).collect();
        let _ = if row.marked || !alerts.is_empty() || !row.detail.is_empty() {
            writeln!(
                out,
                "  (cells: ({}), marked: {}, alerts: ({alerts}), detail: {}),",
                cells.trim_end(),
                row.marked,
                quoted(&row.detail)
            )
        } else {
            writeln!(out, "  ({}),", cells.trim_end())
        };
    }
    Ok(Value::safe_string(&out))
}
