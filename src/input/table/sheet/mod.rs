//! Step one: a table's cells as they show, whatever file they came from. Only those that hold something are kept.

pub mod delimited;
mod marks;
mod number_format;
mod ods;
pub mod workbook;
mod xlsx;

use std::ops::Range;
use std::sync::Arc;

use crate::diagnostic::{Diagnostic, Place, Source, Spot};
use crate::product::TableAccount;
use crate::units::{DecimalMarks, Notation, looks_numeric, tidy};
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
    pub hidden: bool,
    pub hidden_columns: Vec<Range<usize>>,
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
    /// The line on which its merged cell starts, if that is a line above.
    pub merged_from: Option<usize>,
    pub struck: bool,
    /// The unit in its text comes from its number format.
    pub has_format_unit: bool,
    /// Its place in a text file.
    pub bytes: Range<usize>,
}

/// How a sheet writes its values.
#[derive(Clone)]
pub struct Writing {
    notation: Notation,
    rival_encodings: Option<String>,
}

impl Writing {
    /// Reads a cell as a YAML value would be. `unit` is for a bare number.
    pub fn read<T: FromNode>(&self, cell: &Cell, place: &Place, unit: Option<&str>, reader: &mut Reader) -> Option<T> {
        if let Kind::Broken(reason) = cell.kind {
            let shown = if cell.text.len() > 1 { format!(": {}", cell.text) } else { String::new() };
            let cause = format!("the cell holds {reason}{shown}");
            return reader.refuse("table", place, cause, "mend it in a spreadsheet program, and save it from there");
        }
        if cell.kind == Kind::NumberOrPercentage
            && unit == Some("%")
            && cell.text.parse().is_ok_and(|number: f64| number <= 1.0)
        {
            let cause = format!("{0} may mean {0} %, or be a cell that shows a hundred times that", cell.text);
            return reader.refuse("table", place, cause, "save the workbook as xlsx, or take the % out of the heading");
        }
        let mut notation = Notation { unit: unit.map(str::to_owned), ..self.notation.clone() };
        if cell.kind != Kind::Text {
            notation.marks = DecimalMarks { point: true, comma: false };
        }
        let outer = std::mem::replace(&mut reader.notation, notation);
        let rivals = std::mem::replace(&mut reader.rival_encodings, self.rival_encodings.clone());
        let text = cell.text.split_whitespace().collect::<Vec<_>>().join(" ");
        let value = T::from_node(&Node { value: Value::Text(text), place: place.clone() }, reader);
        (reader.notation, reader.rival_encodings) = (outer, rivals);
        value
    }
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
    pub fn new(column: usize, text: &str, kind: Kind) -> Self {
        let raised = |(before, c): (char, char)| before.is_ascii_digit() && "¹²³⁴⁵⁶⁷⁸⁹".contains(c);
        let has_footnote = !text.is_ascii() && text.chars().zip(text.chars().skip(1)).any(raised);
        let is_number = || looks_numeric(&text.replace(|c: char| !c.is_ascii() && c.is_numeric(), ""));
        let kind = if has_footnote && is_number() { Kind::Broken(marks::RAISED) } else { kind };
        Self {
            column,
            text: text.into(),
            kind,
            spanned: false,
            merged_from: None,
            struck: false,
            has_format_unit: false,
            bytes: 0..0,
        }
    }

    /// The same cell with a part of its text.
    pub fn with_text(&self, text: &str) -> Self {
        Self { text: text.trim().into(), ..self.clone() }
    }

    /// It says "as above".
    pub fn is_ditto(&self) -> bool {
        ["\"", "''", "〃", "″", "”", "“", "同上"].contains(&&*self.text) || self.text.eq_ignore_ascii_case("ditto")
    }

    /// A dash or "N/A", which says on purpose that there is no value.
    pub fn is_dash(&self) -> bool {
        let says_none =
            |text: String| text.chars().all(|c| c == '-') || ["n/a", "na", "n.a.", "/", "\\"].contains(&text.as_str());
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
    pub fn own_cells(&self) -> impl Iterator<Item = &Cell> + Clone {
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

    pub fn writing(&self) -> Writing {
        let notation = Notation { marks: self.marks(), uniform: self.name.is_none(), unit: None };
        Writing { notation, rival_encodings: self.rival_encodings.clone() }
    }

    /// Its account, with no heading yet.
    pub fn account(&self, rows: usize) -> TableAccount {
        let Source { name, path, .. } = &*self.source;
        TableAccount { file: name.clone(), form: self.form.clone(), rows, headings: Vec::new(), path: path.clone() }
    }

    pub fn hides(&self, column: usize) -> bool {
        self.hidden_columns.iter().any(|columns| columns.contains(&column))
    }

    /// Only lines with several numbers count, so not a title's `Rev. | 1.0`.
    fn marks(&self) -> DecimalMarks {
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
}
