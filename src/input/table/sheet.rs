//! A table's cells, whatever file they came from. Only cells that hold something are kept.

use std::ops::Range;
use std::sync::Arc;

use crate::diagnostic::{Diagnostic, Place, Source, Spot};
use crate::units::{DecimalMarks, looks_numeric, tidy};
use crate::yaml::{FromNode, Node, Reader, Value};

/// Room for 10,000 rows of 50 columns.
pub const MOST_CELLS: usize = 500_000;

pub fn too_large(place: &Place, limit: &str) -> Diagnostic {
    let fault = Diagnostic::error("too-large", format!("the table is over the limit of {limit}"));
    fault.at(place).hint("copy what the report needs into a file of its own")
}

pub struct Sheet {
    pub source: Arc<Source>,
    /// `None` for a text file.
    pub name: Option<Arc<str>>,
    pub lines: Vec<Line>,
    /// The sheet, or the encoding and the separator.
    pub form: String,
    /// A text file's separator, which may also stand inside a value.
    pub separator: Option<u8>,
    pub rival_encodings: Option<String>,
}

/// It has at least one cell.
pub struct Line {
    /// Counted from 1.
    pub number: usize,
    /// From left to right.
    pub cells: Vec<Cell>,
    /// In a text file, the number of fields, empty ones too.
    pub fields: usize,
}

#[derive(Clone)]
pub struct Cell {
    /// Counted from 0.
    pub column: usize,
    pub text: Arc<str>,
    pub kind: Kind,
    /// It repeats a merged cell that starts further left.
    pub spanned: bool,
    /// Its place in a text file.
    pub bytes: Range<usize>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Text,
    /// A workbook's number, written with a decimal point.
    Number,
    /// The same where the cell's format is unknown: 0.5 may be showing as 50 %.
    NumberOrPercentage,
    /// It holds no usable value, for the reason given.
    Broken(&'static str),
}

impl Cell {
    /// A dash or "N/A", which says on purpose that there is no value.
    pub fn is_dash(&self) -> bool {
        let says_none =
            |text: String| text.chars().all(|c| c == '-') || ["n/a", "na", "n.a.", "/"].contains(&text.as_str());
        self.kind == Kind::Text
            && !self.text.starts_with(|c: char| c.is_ascii_digit())
            && says_none(tidy(&self.text).to_lowercase())
    }

    /// A number, or a cell that should have been one.
    pub fn is_numeric(&self) -> bool {
        self.kind != Kind::Text || looks_numeric(&self.text)
    }
}

impl Line {
    pub fn cell(&self, column: usize) -> Option<&Cell> {
        let found = self.cells.binary_search_by_key(&column, |cell| cell.column);
        found.ok().map(|index| &self.cells[index])
    }

    /// Its cells, each merged one once.
    pub fn own_cells(&self) -> impl Iterator<Item = &Cell> {
        self.cells.iter().filter(|cell| !cell.spanned)
    }

    /// Its start, for a message.
    pub fn excerpt(&self) -> String {
        let texts: Vec<&str> = self.own_cells().take(4).map(|cell| &*cell.text).collect();
        texts.join(" | ").replace('\n', " ").chars().take(60).collect()
    }
}

impl Sheet {
    pub fn place(&self, line: &Line, column: usize) -> Place {
        let spot = match &self.name {
            Some(sheet) => Spot::Cell { sheet: sheet.clone(), row: line.number, column: column + 1 },
            None => {
                let before = line.cells.iter().rfind(|cell| cell.column <= column).or(line.cells.first());
                let bytes = before.map_or(0..0, |cell| {
                    if cell.column >= column { cell.bytes.clone() } else { cell.bytes.end..cell.bytes.end }
                });
                Spot::Text { line: line.number, bytes }
            }
        };
        Place { source: self.source.clone(), spot }
    }

    pub fn line_place(&self, line: &Line) -> Place {
        self.place(line, line.cells.first().map_or(0, |cell| cell.column))
    }

    pub fn whole(&self) -> Place {
        match self.lines.first() {
            Some(line) => self.line_place(line),
            None => Place { source: self.source.clone(), spot: Spot::WholeFile },
        }
    }

    /// Only lines with several numbers count, so not a title's `Rev. | 1.0`.
    pub fn marks(&self) -> DecimalMarks {
        let mut marks = DecimalMarks::default();
        let data = self.lines.iter().filter(|line| line.cells.iter().filter(|cell| cell.is_numeric()).nth(1).is_some());
        for cell in data.flat_map(|line| &line.cells).filter(|cell| cell.kind == Kind::Text) {
            marks.learn(&cell.text);
        }
        marks
    }

    /// A line of a text file whose fields cannot be those of its heading.
    pub fn misaligned(&self, line: &Line, fields: usize, is_used: impl Fn(usize) -> bool) -> Option<Diagnostic> {
        let stray_digits = |cell: &Cell| !is_used(cell.column) && cell.text.bytes().all(|byte| byte.is_ascii_digit());
        let hint = match self.separator? {
            b' ' if line.fields != fields => {
                "spaces cannot show which cell is blank: save the table with tabs or commas"
            }
            b',' if line.fields > fields && line.cells.iter().any(stray_digits) => {
                "a decimal comma splits a value: put quotes round it, or write a point"
            }
            _ => return None,
        };
        let message = format!("the line has {} fields, but its heading has {fields}", line.fields);
        Some(Diagnostic::error("table", message).at(&self.line_place(line)).hint(hint))
    }

    /// Runs `read` on a cell as on a YAML value. `unit` is for a bare number, and `suffix` is added.
    pub fn read_with<T>(
        &self,
        at: (&Line, &Cell),
        unit: Option<&str>,
        suffix: &str,
        reader: &mut Reader,
        read: impl FnOnce(&Node, &mut Reader) -> Option<T>,
    ) -> Option<T> {
        let (line, cell) = at;
        let place = self.place(line, cell.column);
        if let Kind::Broken(reason) = cell.kind {
            return reader.refuse(
                "table",
                &place,
                format!("the cell holds {reason}: {}", cell.text),
                "mend it in the spreadsheet and save again",
            );
        }
        if cell.kind == Kind::NumberOrPercentage
            && unit == Some("%")
            && cell.text.parse().is_ok_and(|number: f64| number <= 1.0)
        {
            let cause = format!("{0} may mean {0} %, or be a cell that shows a hundred times that", cell.text);
            return reader.refuse(
                "table",
                &place,
                cause,
                "save the workbook as xlsx, or take the % out of the heading",
            );
        }
        let outer = reader.notation.clone();
        reader.notation.unit = unit.map(str::to_owned);
        if cell.kind != Kind::Text {
            reader.notation.marks = DecimalMarks { point: true, comma: false };
        }
        let text = cell.text.split_whitespace().chain(suffix.split_whitespace()).collect::<Vec<_>>().join(" ");
        let value = read(&Node { value: Value::Text(text), place }, reader);
        reader.notation = outer;
        value
    }

    pub fn read<T: FromNode>(&self, at: (&Line, &Cell), unit: Option<&str>, reader: &mut Reader) -> Option<T> {
        self.read_with(at, unit, "", reader, T::from_node)
    }
}
