//! One line of a table to a row's keys.

use super::layout::{Column, Finder, Layout, NUMERIC};
use super::rows::{Above, TableRow};
use super::sheet::{Cell, Line};
use crate::diagnostic::Diagnostic;
use crate::input::antennas::Antennas;
use crate::input::keys::RowKeys;
use crate::units::{Digits, Gain, Notation, Quantity, Target, from_db, tidy, to_db};
use crate::yaml::{At, OneOrMany, Reader, Record};

/// Twins that agree are read from the dB column, unless its rounding hides more than this.
const COARSE_DB: f64 = 0.05;

pub struct Values<'a> {
    pub finder: Finder<'a>,
    pub layout: &'a Layout,
    pub line: &'a Line,
    pub reader: &'a mut Reader,
}

impl<'a> Values<'a> {
    pub fn row(mut self, above: &mut Above) -> TableRow {
        let (sheet, layout, line) = (self.finder.sheet, self.layout, self.line);
        let before = self.reader.errors();
        let place = sheet.line_place(line);
        let mut row =
            TableRow { transmitter: None, keys: RowKeys::default(), by_antenna: Vec::new(), blank: Vec::new(), place };
        if let Some(fault) =
            sheet.misaligned(line, layout.fields, |index| layout.used().any(|(_, column)| column.index == index))
        {
            self.reader.report(fault);
        } else {
            self.labels(above);
            self.values(&mut row, above);
        }
        (row.transmitter, row.keys.mode) = (above.transmitter.clone(), above.mode.clone());
        if row.keys.antenna_options.is_none() {
            row.keys.antenna = above.antenna.clone();
        }
        row.keys.spoilt |= self.reader.errors() > before;
        above.filled = line.cells.iter().filter(|cell| !cell.is_dash()).map(|cell| cell.column).collect();
        row
    }

    /// The transmitter, mode and antenna, which a blank repeats and a dash clears.
    pub fn labels(&mut self, above: &mut Above) {
        for (key, column) in self.layout.used() {
            let Some(cell) = self.line.cell(column.index).filter(|cell| !cell.spanned) else { continue };
            let mut text = || {
                (!cell.is_dash())
                    .then(|| self.finder.sheet.read::<At<String>>((self.line, cell), None, self.reader))
                    .flatten()
            };
            match key {
                "transmitter" => above.transmitter = text(),
                "mode" => above.mode = text().map(|mode| mode.value),
                "antenna" => {
                    above.antenna = text().map(|names| antenna_ids(names, &['+', ',', '&', ';'], self.finder.antennas))
                }
                _ => {}
            }
        }
    }

    fn values(&mut self, row: &mut TableRow, above: &Above) {
        let (sheet, line) = (self.finder.sheet, self.line);
        for cell in line.own_cells().filter(|cell| self.layout.columns.iter().all(|column| column.index != cell.column))
        {
            if !above.filled.contains(&cell.column) {
                let finding = Diagnostic::note(
                    "column-ignored",
                    format!("`{}` stands in a column with no heading, which is not used", cell.text),
                );
                self.reader
                    .report(finding.at(&sheet.place(line, cell.column)).hint("give the column a heading to use it"));
            }
        }
        for (key, column) in self.layout.used().filter(|(key, _)| !["transmitter", "mode", "antenna"].contains(key)) {
            let keys = match &column.heading.antenna {
                None => &mut row.keys,
                Some(name) => {
                    let known = row.by_antenna.iter().position(|(known, _)| known.value == *name);
                    let index = known.unwrap_or_else(|| {
                        row.by_antenna
                            .push((At { value: name.clone(), place: column.place.clone() }, RowKeys::default()));
                        row.by_antenna.len() - 1
                    });
                    &mut row.by_antenna[index].1
                }
            };
            match line.cell(column.index) {
                Some(cell) if cell.is_dash() || self.twin_wins(column, cell) => {}
                Some(cell) => self.value(key, column, cell, keys),
                None if self.twin(column).is_some() => {}
                None => {
                    let place = sheet.place(line, column.index);
                    if let Some(name) = column.heading.antenna.clone().filter(|_| key != "gain") {
                        row.blank.push(At { value: name, place });
                    } else if self.may_understate(key) && above.filled.contains(&column.index) {
                        let finding = Diagnostic::warning(
                            "blank-cell",
                            format!("`{}` is blank here, and a blank does not repeat the value above", column.text),
                        );
                        self.reader.report(finding.at(&place).hint("fill it in, or write a dash if the row has none"));
                    }
                }
            }
            if key == "power" && line.cell(column.index).is_some() {
                row.keys.detector = row.keys.detector.or(column.heading.detector);
            }
        }
    }

    /// Whether the row could be evaluated without this key, and then come out lower than it should.
    fn may_understate(&self, key: &str) -> bool {
        let radiated = || {
            self.layout
                .used()
                .any(|(key, column)| ["eirp", "erp", "field"].contains(&key) && self.line.cell(column.index).is_some())
        };
        ["tolerance", "distance"].contains(&key) || (["power", "target", "gain"].contains(&key) && !radiated())
    }

    fn value(&mut self, key: &str, column: &Column, cell: &Cell, keys: &mut RowKeys) {
        let (sheet, heading) = (self.finder.sheet, &column.heading);
        let at = (self.line, cell);
        let needs_unit = NUMERIC.contains(&key) && !["duty", "streams"].contains(&key);
        let bare = cell.is_numeric()
            && !tidy(&cell.text).contains(|c: char| c.is_alphabetic() || matches!(c, '%' | '#' | '"' | '\''));
        if cell.spanned && NUMERIC.contains(&key) {
            let cause = format!(
                "the cell is merged across columns, so it is unclear whether `{}` is `{}`",
                cell.text, column.text
            );
            self.reader.refuse::<()>(
                "table",
                &sheet.place(self.line, cell.column),
                cause,
                "unmerge it, and give each column its own value",
            );
        } else if needs_unit && bare && heading.unit.is_none() {
            let cause = format!("the column `{}` has no unit", column.text);
            self.reader.refuse::<()>(
                "table",
                &column.place,
                cause,
                format!("add the unit to the heading in brackets, or give it under `units: {{{key}: …}}`"),
            );
        } else if key == "antenna_options" {
            let names = sheet.read(at, None, self.reader);
            keys.antenna_options = names.map(|names| antenna_ids(names, &[',', ';', '/'], self.finder.antennas));
        } else {
            let marked = ["total", "each"].iter().any(|mark| cell.text.to_lowercase().ends_with(mark));
            let mark = if ["power", "target"].contains(&key) && !marked && heading.antenna.is_none() {
                heading.mark
            } else {
                ""
            };
            sheet.read_with(at, heading.unit.as_deref(), mark, self.reader, |node, reader| {
                Some(keys.set(key, node, reader))
            });
        }
    }

    /// The filled cell that gives the same value in the other kind of unit.
    fn twin(&self, column: &Column) -> Option<(&'a Column, &'a Cell)> {
        let same = |other: &&Column| {
            (other.heading.key, &other.heading.antenna) == (column.heading.key, &column.heading.antenna)
        };
        let twin = self.layout.columns.iter().filter(same).find(|other| other.index != column.index)?;
        Some((twin, self.line.cell(twin.index).filter(|cell| !cell.is_dash())?))
    }

    /// Whether to read the twin in place of this cell. Where the two disagree, the higher wins.
    fn twin_wins(&mut self, column: &Column, cell: &Cell) -> bool {
        let Some((twin, twin_cell)) = self.twin(column) else {
            return false;
        };
        // A cell that cannot be read is read again, so that its fault is reported.
        let (Some(own), Some(other)) = (self.span_db(column, cell), self.span_db(twin, twin_cell)) else {
            return false;
        };
        let in_db = column.heading.in_decibels();
        let (db, linear) = if in_db { (own, other) } else { (other, own) };
        let disagree = db[2] < linear[0] || linear[2] < db[0];
        if disagree && in_db {
            let message = format!(
                "{} under `{}` and {} under `{}` are not the same value; the higher is used",
                cell.text, column.text, twin_cell.text, twin.text
            );
            let finding =
                Diagnostic::warning("columns-disagree", message).at(&self.finder.sheet.place(self.line, cell.column));
            self.reader
                .report(finding.hint("correct the one that is wrong").about(self.line.excerpt().replace(" | ", ", ")));
        }
        let linear_wins = linear[1] > db[1] + if disagree { 0.0 } else { COARSE_DB };
        linear_wins == in_db
    }

    /// The least, the typed and the most that a cell may stand for before rounding, in dB.
    fn span_db(&self, column: &Column, cell: &Cell) -> Option<[f64; 3]> {
        let mut quiet = Reader::default();
        quiet.notation = self.reader.notation.clone();
        let (at, unit) = ((self.line, cell), column.heading.unit.as_deref());
        let db = if column.heading.key?.ends_with("gain") {
            self.finder.sheet.read::<Gain>(at, unit, &mut quiet)?.dbi
        } else {
            let Target { nominal, range } = self.finder.sheet.read(at, unit, &mut quiet)?;
            nominal.dbm() + range.map_or(0.0, |swing| to_db(swing.above.up()))
        };
        let number: String = tidy(&cell.text)
            .replace(',', ".")
            .chars()
            .take_while(|c| c.is_ascii_digit() || "+-.".contains(*c))
            .collect();
        let digits = Digits::read(&number, &Notation::default()).ok();
        let (typed, half) =
            digits.map_or((1.0, 0.0), |digits| (digits.value, 0.5 / from_db(10.0 * f64::from(digits.decimals))));
        let (below, above) = if column.heading.in_decibels() {
            (-half, half)
        } else {
            (to_db(1.0 - half / typed), to_db(1.0 + half / typed))
        };
        Some([db + below - 1e-9, db, db + above + 1e-9])
    }
}

/// A name that matches no antenna is kept, for the row's check to report.
fn antenna_ids(
    At { value: text, place }: At<String>,
    separators: &[char],
    antennas: &Antennas,
) -> At<OneOrMany<String>> {
    let id = |name: &str| antennas.id_like(name.trim()).unwrap_or(name.trim()).to_owned();
    let whole = antennas.id_like(&text).filter(|id| *id == text || !text.contains(separators));
    let ids = whole.map_or_else(
        || tidy(&text).trim_matches(['[', ']']).split(separators).map(id).collect(),
        |id| vec![id.to_owned()],
    );
    At { value: OneOrMany(ids), place }
}
