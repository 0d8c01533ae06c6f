//! A sheet whose columns are known by name, so that formulas need not count them.

use std::collections::BTreeMap;
use std::ops::Range;

use rust_xlsxwriter::{Color, Format, FormatAlign, FormatBorder, Formula, Worksheet, XlsxError};
use unicode_width::UnicodeWidthStr;

use crate::diagnostic::column_letters;
use crate::render::Theme;

const MOST_CONDITIONS: usize = 60;

pub enum Cell {
    /// Always a string, whatever it starts with.
    Text(String),
    Heading(String),
    /// A value that a reviewer may change.
    Input(f64, Valid),
    /// A value that no formula follows, so that a change to it calls for a rebuild.
    Kept(f64),
    /// A value that the program looked up.
    Fixed(f64),
    /// A formula and its value; `None` where it gives an empty text.
    Number(String, Option<f64>),
    /// A formula that gives a text.
    Words(String, String),
}

impl Cell {
    pub fn formula(formula: String, value: f64) -> Self {
        Self::Number(formula, Some(value))
    }
}

/// The values of an input for which the formulas give the program's own verdict.
#[derive(Clone, Copy, PartialEq)]
pub enum Valid {
    AnyNumber,
    NotNegative,
    Positive,
    /// Above 0, and at most 1.
    Share,
    Between(f64, f64),
    /// Something that the formulas do not hold depends on it.
    Unchanged,
}

impl Valid {
    /// The condition on `count` cells in a row. A blank or a text is never valid.
    fn condition(self, cells: &str, count: usize, value: f64) -> String {
        let numbers = format!("COUNT({cells})={count}");
        match self {
            Self::AnyNumber => numbers,
            Self::NotNegative => format!("{numbers},MIN({cells})>=0"),
            Self::Positive => format!("{numbers},MIN({cells})>0"),
            Self::Share => format!("{numbers},MIN({cells})>0,MAX({cells})<=1"),
            Self::Between(low, high) => format!("{numbers},MIN({cells})>={low},MAX({cells})<={high}"),
            Self::Unchanged => format!("{numbers},ABS({cells}-({value:E}))<={:E}", 1e-12 * value.abs()),
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Shown {
    AsItIs,
    Decibels,
    Decimal,
}

struct Column {
    key: String,
    /// Over the heading, where columns form a group.
    group: String,
    heading: String,
    shown: Shown,
}

pub struct Grid {
    name: &'static str,
    /// Counted from 0. Line 0 is the row under it.
    heading_row: usize,
    columns: Vec<Column>,
    cells: BTreeMap<(usize, usize), (Cell, Shown)>,
}

impl Grid {
    pub fn new(name: &'static str, heading_row: usize) -> Self {
        Self { name, heading_row, columns: Vec::new(), cells: BTreeMap::new() }
    }

    pub fn is_empty(&self) -> bool {
        self.cells.is_empty()
    }

    pub fn declare(&mut self, key: &str, group: &str, (label, unit): (&str, &str), shown: Shown) {
        let heading = if unit.is_empty() { label.to_owned() } else { format!("{label} ({unit})") };
        self.columns.push(Column { key: key.to_owned(), group: group.to_owned(), heading, shown });
    }

    fn index(&self, key: &str) -> usize {
        self.columns
            .iter()
            .position(|column| column.key == key)
            .unwrap_or_else(|| unreachable!("the column {key} is declared before it is used"))
    }

    pub fn row_of(&self, line: usize) -> usize {
        self.heading_row + 1 + line
    }

    /// Like `C7`, from a row and a column that count from 0.
    pub fn address(row: usize, column: usize) -> String {
        format!("{}{}", column_letters(column + 1), row + 1)
    }

    /// For a formula on this sheet.
    pub fn at(&self, key: &str, line: usize) -> String {
        Self::address(self.row_of(line), self.index(key))
    }

    /// For a formula on any sheet.
    pub fn far(&self, key: &str, line: usize) -> String {
        format!("{}!{}", self.name, self.at(key, line))
    }

    /// `lines` is not empty.
    pub fn range(&self, key: &str, lines: &Range<usize>) -> String {
        format!("{}:{}", self.far(key, lines.start), self.at(key, lines.end - 1))
    }

    pub fn set(&mut self, key: &str, line: usize, cell: impl Into<Option<Cell>>) {
        let column = self.index(key);
        cell.into()
            .into_iter()
            .for_each(|cell| self.place(self.row_of(line), column, cell, self.columns[column].shown));
    }

    pub fn text(&mut self, key: &str, line: usize, text: &str) {
        self.set(key, line, (!text.is_empty()).then(|| Cell::Text(text.to_owned())));
    }

    /// Anywhere, outside the named columns' lines.
    pub fn place(&mut self, row: usize, column: usize, cell: Cell, shown: Shown) {
        self.cells.insert((row, column), (cell, shown));
    }

    /// From here on, a change to any input on these rows of the sheet calls for a rebuild.
    pub fn pin_rows(&mut self, rows: Range<usize>) {
        for (cell, _) in self.cells.range_mut((rows.start, 0)..(rows.end, 0)).map(|(_, cell)| cell) {
            if let Cell::Input(_, valid) = cell {
                *valid = Valid::Unchanged;
            }
        }
    }

    /// Adds a last column that is 1 on each row with an input that is not valid, and gives its range.
    pub fn add_checks(&mut self, heading: &str) -> Option<String> {
        let mut runs: BTreeMap<usize, Vec<(Range<usize>, Valid, f64)>> = BTreeMap::new();
        for (&(row, column), (cell, _)) in &self.cells {
            let (value, valid) = match *cell {
                Cell::Input(value, valid) => (value, valid),
                Cell::Kept(value) => (value, Valid::Unchanged),
                _ => continue,
            };
            let runs = runs.entry(row).or_default();
            match runs.last_mut() {
                Some((columns, last, _)) if (columns.end, *last) == (column, valid) && valid != Valid::Unchanged => {
                    columns.end += 1
                }
                _ => runs.push((column..column + 1, valid, value)),
            }
        }
        let (&first, &last) = runs.keys().next().zip(runs.keys().next_back())?;
        let column = self.cells.keys().map(|(_, column)| column + 1).fold(self.columns.len(), usize::max);
        for (row, runs) in runs {
            let condition = |(columns, valid, value): &(Range<usize>, Valid, f64)| {
                let (from, to) = (Self::address(row, columns.start), Self::address(row, columns.end - 1));
                valid.condition(&if from == to { from } else { format!("{from}:{to}") }, columns.len(), *value)
            };
            // Excel bounds a formula's length, so a long row of pinned readings takes several cells.
            for (offset, part) in runs.chunks(MOST_CONDITIONS).enumerate() {
                let conditions: Vec<String> = part.iter().map(condition).collect();
                let formula = format!("IFERROR(IF(AND({}),0,1),1)", conditions.join(","));
                self.place(row, column + offset, Cell::formula(formula, 0.0), Shown::AsItIs);
            }
        }
        if first > self.heading_row {
            self.place(self.heading_row, column, Cell::Heading(heading.to_owned()), Shown::AsItIs);
        }
        let right = self.cells.keys().map(|(_, column)| *column).fold(column, usize::max);
        Some(format!("{}!{}:{}", self.name, Self::address(first, column), Self::address(last, right)))
    }

    pub fn into_worksheet(self, style: &Style) -> Result<Worksheet, XlsxError> {
        let mut sheet = Worksheet::new();
        sheet.set_name(self.name)?.set_landscape().set_print_fit_to_pages(1, 0);
        let (heading_row, mut widths) = (self.heading_row as u32, BTreeMap::new());
        for (&(row, column), (cell, shown)) in &self.cells {
            let width = write(&mut sheet, (row as u32, column as u16), cell, *shown, style)?;
            let widest: &mut usize = widths.entry(column).or_default();
            *widest = (*widest).max(if row < self.heading_row { width.min(20) } else { width });
        }
        let mut group = "";
        for (index, column) in self.columns.iter().enumerate() {
            sheet.write_string_with_format(heading_row, index as u16, &column.heading, &style.heading)?;
            let Some(width) = widths.get_mut(&index) else {
                // Formulas may name an empty column, so it is hidden, not left out.
                sheet.set_column_hidden(index as u16)?;
                continue;
            };
            *width = column.heading.split(' ').map(|word| word.width() + 1).fold(*width, usize::max);
            if std::mem::replace(&mut group, &column.group) != column.group {
                sheet.write_string_with_format(heading_row - 1, index as u16, &column.group, &style.bold)?;
            }
        }
        for (column, width) in widths {
            sheet.set_column_width(column as u16, (width + 2).clamp(8, 48) as f64)?;
        }
        sheet
            .set_row_height(heading_row, 46)?
            .set_freeze_panes(heading_row + 1, 2)?
            .set_repeat_rows(heading_row, heading_row)?;
        Ok(sheet)
    }
}

pub struct Style {
    heading: Format,
    bold: Format,
    input: Format,
}

impl Style {
    pub fn new(theme: &Theme) -> Self {
        let [r, g, b] = theme.accent.0.map(|part| 255 - (255 - part) / 7);
        let heading = Format::new()
            .set_bold()
            .set_text_wrap()
            .set_align(FormatAlign::Center)
            .set_align(FormatAlign::VerticalCenter);
        Self {
            heading: heading
                .set_border_bottom(FormatBorder::Thin)
                .set_background_color(Color::RGB(u32::from_be_bytes([0, r, g, b]))),
            bold: Format::new().set_bold(),
            input: Format::new().set_font_color(Color::Blue).set_background_color(Color::RGB(0xfff9e5)),
        }
    }
}

/// Gives about how many characters wide the cell is.
fn write(
    sheet: &mut Worksheet,
    (row, column): (u32, u16),
    cell: &Cell,
    shown: Shown,
    style: &Style,
) -> Result<usize, XlsxError> {
    let number = Format::new().set_num_format(match shown {
        Shown::AsItIs => "General",
        Shown::Decibels => "0.00",
        // A tiny value must not read as zero.
        Shown::Decimal => "[=0]0;[<0.0001]0.00E+00;0.0000",
    });
    let digits = |value: f64| value.abs().max(1.0).log10() as usize + 8;
    let shortened = |text: &str| text.chars().take(30_000).collect::<String>();
    match cell {
        Cell::Text(text) => sheet.write_string(row, column, shortened(text)).map(|_| text.width()),
        Cell::Heading(text) => {
            sheet.write_string_with_format(row, column, shortened(text), &style.bold).map(|_| text.width().min(16))
        }
        Cell::Input(value, _) => sheet.write_number_with_format(row, column, *value, &style.input).map(|_| 7),
        Cell::Fixed(value) | Cell::Kept(value) => {
            sheet.write_number_with_format(row, column, *value, &number).map(|_| digits(*value))
        }
        Cell::Number(formula, value) => {
            let formula = Formula::new(formula).set_result(value.map_or(" ".to_owned(), |value| value.to_string()));
            sheet
                .write_formula_with_format(row, column, formula, &number)
                .map(|_| if shown == Shown::Decimal { digits(value.unwrap_or(0.0)) } else { 6 })
        }
        Cell::Words(formula, text) => sheet
            .write_formula_with_format(row, column, Formula::new(formula).set_result(as_text(text)), &style.bold)
            .map(|_| text.width().max(16)),
    }
}

/// The library stores a result that looks like a number, a truth or an error as one, and `NAN` then spoils the file.
/// The space goes when the formula is next worked out.
fn as_text(text: &str) -> String {
    let looks_other = text.parse::<f64>().is_ok() || text.starts_with('#') || ["TRUE", "FALSE"].contains(&text);
    if looks_other { format!("{text} ") } else { text.to_owned() }
}
