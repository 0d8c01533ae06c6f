//! Tables of rows: their columns from one catalogue, and the ways to print them on fewer lines.

mod catalogue;
pub mod cells;
mod fold;

pub use catalogue::keys;
pub use cells::Cells;

use super::print::Printer;
use crate::calc::JudgedRow;
use crate::methods::WorkingColumn;
use crate::render::Table;
use crate::units::format;
use catalogue::{COLUMNS, Unit};

/// A table before its columns are measured.
#[derive(Clone, Default)]
pub struct Grid {
    heads: Vec<Head>,
    pub lines: Vec<Line>,
}

#[derive(Clone)]
struct Head {
    kind: &'static str,
    key: String,
    label: String,
    unit: String,
}

#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Line {
    /// One for each column.
    cells: Vec<String>,
    pub fails: bool,
    pub marked: bool,
    pub detail: String,
}

/// The key of a column, and the lab's own heading for it.
pub type Wanted<'a> = (&'a str, Option<&'a str>);

impl Grid {
    /// A column that is empty throughout is left out. `working` are those of the method's own.
    pub fn new(rows: &[&JudgedRow], wanted: &[Wanted], working: &[WorkingColumn], cells: &Cells) -> Self {
        let (print, mut grid) = (cells.print, Self { heads: Vec::new(), lines: vec![Line::default(); rows.len()] });
        for &(key, heading) in wanted {
            let (label, unit, column): (_, _, Vec<Option<String>>) = if let Some(spec) =
                COLUMNS.iter().find(|spec| spec.key == key)
            {
                (spec.label, spec.unit, rows.iter().map(|line| (spec.cell)(cells, line)).collect())
            } else if let Some(WorkingColumn { heading: (label, unit), decimals, .. }) =
                working.iter().find(|own| own.key == key)
            {
                let usual = |value| format::visible(value, print.theme.decimals.ratio);
                let written = |value| decimals.map_or_else(|| usual(value), |decimals| format::fixed(value, decimals));
                (*label, Unit::Word(unit), rows.iter().map(|line| line.outcome.step(key).map(written)).collect())
            } else {
                continue;
            };
            if column.iter().flatten().all(String::is_empty) {
                continue;
            }
            let symbol = match unit {
                Unit::Text => "",
                Unit::Symbol(symbol) => symbol,
                Unit::Word(key) => print.words.get(key),
                Unit::Distance => print.theme.tables.distance.symbol,
                Unit::Density => cells.unit.symbol(),
            };
            let (kind, label) =
                (if unit == Unit::Text { "text" } else { "number" }, heading.unwrap_or(print.words.get(label)));
            grid.heads.push(Head { kind, key: key.to_owned(), label: label.to_owned(), unit: symbol.to_owned() });
            grid.lines.iter_mut().zip(column).for_each(|(line, cell)| line.cells.push(cell.unwrap_or_default()));
        }
        grid
    }

    fn position(&self, key: &str) -> Option<usize> {
        self.heads.iter().position(|head| head.key == key)
    }

    pub fn has(&self, key: &str) -> bool {
        self.position(key).is_some()
    }

    pub fn table(&self, title: String, notes: impl IntoIterator<Item = String>, print: Printer) -> Table {
        let mut table = print.table(&self.lines);
        for (index, Head { kind, key, label, unit }) in self.heads.iter().enumerate() {
            table = table.column(kind, key, label, unit, |line| line.cells[index].clone());
        }
        let marked = table.each(|line, row| {
            (row.marked, row.detail) = (line.marked, line.detail.clone());
            row.alerts.extend(line.fails.then(|| "verdict".to_owned()));
        });
        Table { known: keys().map(str::to_owned).collect(), ..marked.finish(title, notes) }
    }
}

/// The theme's choice for a table, or else the usual keys.
pub fn wanted<'a>(table: &str, usual: &[&'a str], print: Printer<'a>) -> Vec<Wanted<'a>> {
    match print.theme.tables.columns.get(table) {
        Some(chosen) => chosen.iter().map(|column| (column.key.value.as_str(), column.heading.as_deref())).collect(),
        None => usual.iter().map(|key| (*key, None)).collect(),
    }
}

/// Gives a table of one row for each of `rows` every other column too, for a template to choose from.
pub fn with_spare(mut table: Table, rows: &[&JudgedRow], working: &[WorkingColumn], cells: &Cells) -> Table {
    let others: Vec<Wanted> =
        keys().filter(|key| table.columns.iter().all(|column| column.key != *key)).map(|key| (key, None)).collect();
    let spare = Grid::new(rows, &others, working, cells).table(String::new(), [], cells.print);
    table.rows.iter_mut().zip(spare.rows).for_each(|(row, more)| row.cells.extend(more.cells));
    Table { spare: spare.columns, ..table }
}
