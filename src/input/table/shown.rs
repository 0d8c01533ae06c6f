//! A sheet as it was read, with what each heading was taken to mean, for showing it.

use std::ops::Range;
use std::path::PathBuf;

use super::sheet::Sheet;
use crate::diagnostic::{Place, Spot};
use crate::product::ColumnAccount;

pub struct ShownSheet {
    pub path: PathBuf,
    /// `None` for a text file.
    pub name: Option<String>,
    pub is_hidden: bool,
    /// Each line's number, counted from 1, and its cells.
    pub lines: Vec<(usize, Vec<ShownCell>)>,
    /// By the line and the column of a heading.
    pub meanings: Vec<((usize, usize), ColumnAccount)>,
}

pub struct ShownCell {
    /// Counted from 0.
    pub column: usize,
    pub text: String,
    bytes: Range<usize>,
}

impl ShownSheet {
    pub(super) fn of(sheet: &Sheet) -> Self {
        let cells = |line: &super::sheet::Line| {
            let cells = line.cells.iter();
            cells
                .map(|cell| ShownCell { column: cell.column, text: cell.text.to_string(), bytes: cell.bytes.clone() })
                .collect()
        };
        Self {
            path: sheet.source.path.clone(),
            name: sheet.name.as_deref().map(str::to_owned),
            is_hidden: sheet.hidden,
            lines: sheet.lines.iter().map(|line| (line.number, cells(line))).collect(),
            meanings: Vec::new(),
        }
    }

    /// The line and the column of a place, if it is on this sheet.
    pub fn locate(&self, place: &Place) -> Option<(usize, usize)> {
        match &place.spot {
            _ if place.source.path != self.path => None,
            Spot::Cell { sheet, row, column } => {
                (self.name.as_deref() == Some(sheet)).then(|| (*row, column.saturating_sub(1)))
            }
            Spot::Text { line, bytes } => {
                let (_, cells) = &self.lines[self.lines.binary_search_by_key(line, |(number, _)| *number).ok()?];
                Some((*line, cells.iter().rfind(|cell| cell.bytes.start <= bytes.start).map_or(0, |cell| cell.column)))
            }
            Spot::WholeFile => None,
        }
    }
}

impl crate::input::Loader<'_> {
    pub(super) fn show_sheets(&self, sheets: &[Sheet]) {
        let Some(mut shown) = self.shown.map(std::cell::RefCell::borrow_mut) else { return };
        for sheet in sheets {
            if !shown
                .iter()
                .any(|known| known.path == sheet.source.path && known.name.as_deref() == sheet.name.as_deref())
            {
                shown.push(ShownSheet::of(sheet));
            }
        }
    }

    pub(super) fn show_meaning(&self, heading: &Place, account: impl FnOnce() -> ColumnAccount) {
        let Some(mut shown) = self.shown.map(std::cell::RefCell::borrow_mut) else { return };
        if let Some((at, sheet)) = shown.iter_mut().find_map(|sheet| Some((sheet.locate(heading)?, sheet))) {
            let meaning = (at, account());
            if !sheet.meanings.contains(&meaning) {
                sheet.meanings.push(meaning);
            }
        }
    }
}
