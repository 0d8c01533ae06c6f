//! A table of rows: which lines are headings, which are data, and which are neither.

use super::TableReading;
use super::heading::VOCABULARY;
use super::layout::{Finder, Layout, NUMERIC};
use super::row_values::Values;
use super::sheet::{Cell, Line, Sheet};
use crate::diagnostic::{Diagnostic, Place, Severity, suggest};
use crate::input::Loader;
use crate::input::antennas::Antennas;
use crate::input::keys::{RowKeys, TableKeys};
use crate::input::transmitters::MOST_ROWS;
use crate::yaml::{At, OneOrMany, Reader};

/// Lines that are not data, before the heading or after it.
const MOST_OTHER_LINES: usize = 10_000;
const MOST_TITLE_LINES: usize = 200;

pub struct TableRow {
    pub transmitter: Option<At<String>>,
    pub keys: RowKeys,
    /// For each antenna that has its own columns: its name, and its keys.
    pub by_antenna: Vec<(At<String>, RowKeys)>,
    /// Those of the antennas whose level is blank, not marked with a dash.
    pub blank: Vec<At<String>>,
    pub place: Place,
}

/// What a blank cell repeats.
#[derive(Default)]
pub struct Above {
    pub transmitter: Option<At<String>>,
    pub mode: Option<String>,
    pub antenna: Option<At<OneOrMany<String>>>,
    /// The columns that the last row filled.
    pub filled: Vec<usize>,
}

impl Loader<'_> {
    pub(in crate::input) fn row_table(&mut self, keys: &TableKeys, antennas: &Antennas) -> Option<Vec<TableRow>> {
        let named = keys.columns.iter().flat_map(|columns| &columns.0).map(|(key, _)| key);
        let named = named.chain(keys.units.iter().flat_map(|units| &units.0).map(|(key, _)| key));
        let known = || VOCABULARY.iter().map(|(key, _)| *key);
        if let Some(key) = named.into_iter().find(|key| known().all(|known| known != key.value)) {
            return self.reader.refuse(
                "unknown-key",
                &key.place,
                format!("unknown key `{}`", key.value),
                suggest(&key.value, known()),
            );
        }
        let fit =
            |sheet: &Sheet| first_heading(Finder { sheet, keys, antennas }).map_or(0, |(_, layout)| layout.score());
        self.with_sheet(keys, &fit, |loader, sheet| {
            let reading = TableReading {
                path: sheet.source.path.clone(),
                form: sheet.form.clone(),
                headings: Vec::new(),
                rows: 0,
            };
            let mut walk = Walk {
                finder: Finder { sheet, keys, antennas },
                reader: &mut loader.reader,
                above: Above::default(),
                reading,
            };
            let rows = walk.run()?;
            loader.tables.push(TableReading { rows: rows.len(), ..walk.reading });
            Some(rows)
        })
    }
}

fn first_heading(finder: Finder) -> Option<(usize, Layout)> {
    let lines = &finder.sheet.lines;
    (0..lines.len().min(MOST_TITLE_LINES)).find_map(|index| Some((index, finder.at(&lines[index..])?)))
}

struct Walk<'a> {
    finder: Finder<'a>,
    reader: &'a mut Reader,
    above: Above,
    reading: TableReading,
}

impl Walk<'_> {
    fn run(&mut self) -> Option<Vec<TableRow>> {
        let (finder, sheet) = (self.finder, self.finder.sheet);
        let Some((mut index, mut layout)) = first_heading(finder) else {
            let hint = "head the columns like `Mode`, `Frequency (MHz)`, `Power (dBm)`, or name them under `columns`";
            return self.reader.refuse(
                "table",
                &sheet.whole(),
                "the table has no heading with two known columns",
                hint,
            );
        };
        for title in &sheet.lines[..index] {
            self.title(title, &layout);
        }
        let (mut rows, mut skipped, mut others) = (Vec::new(), Vec::new(), 0);
        index = self.adopt(&mut layout, index)?;
        while let Some(line) = sheet.lines.get(index) {
            if rows.len() > MOST_ROWS || others > MOST_OTHER_LINES {
                self.reader.report(super::sheet::too_large(&sheet.line_place(line), "10,000 rows"));
                return None;
            }
            let numbers = || {
                layout.used().filter(|(key, _)| NUMERIC.contains(key)).filter_map(|(_, column)| line.cell(column.index))
            };
            let numbers = || numbers().filter(|cell| !cell.spanned && !cell.is_dash());
            if let Some(next) = finder.at(&sheet.lines[index..]) {
                layout = next;
                others += 1;
                index = self.adopt(&mut layout, index)?;
                continue;
            } else if numbers().any(Cell::is_numeric) || numbers().nth(1).is_some() {
                self.report_skipped(&std::mem::take(&mut skipped), Severity::Warning);
                rows.push(Values { finder, layout: &layout, line, reader: self.reader }.row(&mut self.above));
            } else if !self.label(line, sheet.lines.get(index + 1), &layout) {
                others += 1;
                skipped.push(line);
            }
            index += 1;
        }
        self.report_skipped(&skipped, Severity::Note);
        Some(rows)
    }

    /// Takes on a heading, and gives the index of the line after it.
    fn adopt(&mut self, layout: &mut Layout, index: usize) -> Option<usize> {
        let (next, before) = (index + layout.height, self.reader.errors());
        layout.settle(self.finder.keys, &self.finder.sheet.lines[next..], self.reader);
        let described = layout.described();
        if self.reading.headings.last().is_none_or(|(_, last)| *last != described) {
            self.reader.extend(layout.ignored_columns());
            self.reading.headings.push((layout.first_line, described));
        }
        self.above.filled.clear();
        (self.reader.errors() == before).then_some(next)
    }

    fn title(&mut self, line: &Line, layout: &Layout) {
        let numbers =
            || layout.used().filter(|(key, _)| NUMERIC.contains(key)).map(|(_, column)| line.cell(column.index));
        if numbers().flatten().filter(|cell| !cell.spanned && cell.is_numeric()).nth(1).is_some() {
            let place = self.finder.sheet.line_place(line);
            self.reader.refuse::<()>(
                "table",
                &place,
                "this line looks like data, but stands above the heading",
                "move it under the heading, or remove it",
            );
        }
        self.antenna_title(line);
    }

    /// A line such as `Antenna 2` names the antenna of the rows below it.
    fn antenna_title(&mut self, line: &Line) -> bool {
        let only = line.own_cells().next().filter(|cell| line.own_cells().count() == 1 && !cell.is_numeric());
        let Some(id) = only.and_then(|cell| self.finder.antennas.id_like(&cell.text)) else {
            return false;
        };
        self.above.antenna =
            Some(At { value: OneOrMany(vec![id.to_owned()]), place: self.finder.sheet.line_place(line) });
        true
    }

    /// Takes a line that only names the transmitter, mode or antenna that the next line leaves blank.
    fn label(&mut self, line: &Line, next: Option<&Line>, layout: &Layout) -> bool {
        let labels = |cell: &Cell| {
            let labelling = layout
                .used()
                .any(|(key, column)| column.index == cell.column && ["transmitter", "mode", "antenna"].contains(&key));
            labelling && next.is_some_and(|next| next.cell(cell.column).is_none())
        };
        if self.antenna_title(line) {
            return true;
        }
        let is_label = line.own_cells().all(labels);
        if is_label {
            Values { finder: self.finder, layout, line, reader: self.reader }.labels(&mut self.above);
        }
        is_label
    }

    /// Under the last row such lines are usually notes; between rows they may have been meant as data.
    fn report_skipped(&mut self, lines: &[&Line], severity: Severity) {
        for line in lines {
            let text = line.excerpt();
            let is_note = ["note", "remark", "*", "注", "備", "备", "※", "anmerkung", "hinweis", "비고"]
                .iter()
                .any(|start| text.to_lowercase().starts_with(start));
            if !is_note {
                let finding = Diagnostic::new(
                    severity,
                    "row-skipped",
                    format!("the line `{text}` has no values, so it is not a row"),
                );
                self.reader.report(
                    finding
                        .at(&self.finder.sheet.line_place(line))
                        .hint("fill it in if it is one, or start it with `Note`"),
                );
            }
        }
    }
}
