//! xlsx, xls and ods files to sheets, with merged cells filled in.

use std::collections::{BTreeMap, HashSet};
use std::fmt::Display;
use std::io::{self, Cursor, Read};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;

use calamine::{Data, Dimensions, Ods, Range, Reader, SheetType, Xls, XlsOptions, Xlsx, XlsxError};
use zip::ZipArchive;

use super::ods;
use super::sheet::{Cell, Kind, Line, MOST_CELLS, Sheet, too_large};
use crate::diagnostic::{Diagnostic, Place, Source};
use crate::files::LARGEST_FILE;
use crate::units::format;

/// calamine holds xls and ods sheets as full rectangles, so a far-off cell costs its whole area.
const MOST_AREA: usize = 2_000_000;
const ZIP: &[u8] = b"PK\x03\x04";
const COMPOUND_FILE: &[u8] = b"\xd0\xcf\x11\xe0";

pub struct Book {
    pub names: Vec<String>,
    /// The wanted one, or all.
    pub sheets: Vec<Sheet>,
}

pub fn is_workbook(bytes: &[u8]) -> bool {
    bytes.starts_with(ZIP) || bytes.starts_with(COMPOUND_FILE)
}

pub fn open(bytes: &[u8], source: &Arc<Source>, wanted: Option<&str>) -> Result<Book, Diagnostic> {
    let mut opener = Opener {
        source,
        wanted,
        book: Book { names: Vec::new(), sheets: Vec::new() },
        cells: BTreeMap::new(),
        kept: 0,
    };
    let opened =
        catch_unwind(AssertUnwindSafe(
            || if bytes.starts_with(ZIP) { opener.zipped(bytes) } else { opener.xls(bytes) },
        ));
    opened.unwrap_or_else(|_| Err(opener.damaged("its structure is broken")))?;
    Ok(opener.book)
}

struct Opener<'a> {
    source: &'a Arc<Source>,
    wanted: Option<&'a str>,
    book: Book,
    /// Of the sheet being read, by row and column.
    cells: BTreeMap<(u32, u32), Cell>,
    kept: usize,
}

impl Opener<'_> {
    fn damaged(&self, cause: impl Display) -> Diagnostic {
        let fault = Diagnostic::error("table", format!("the workbook cannot be read: {cause}"));
        fault.at(&Place::file(&self.source.path)).hint("open it and save it again as xlsx, without a password")
    }

    fn too_large(&self, limit: &str) -> Diagnostic {
        too_large(&Place::file(&self.source.path), limit)
    }

    fn far_off_cell(&self) -> Diagnostic {
        self.too_large("2,000,000 cells from the first to the last")
            .hint("delete the stray cell far from the table (Ctrl+End finds it), or save as xlsx")
    }

    /// Notes the sheets' names, and gives those to read.
    fn select(&mut self, sheets: &[calamine::Sheet]) -> Vec<String> {
        let worksheets = sheets.iter().filter(|sheet| sheet.typ == SheetType::WorkSheet);
        self.book.names = worksheets.map(|sheet| sheet.name.clone()).collect();
        let wanted =
            |name: &&String| self.wanted.is_none_or(|wanted| name.trim().to_lowercase() == wanted.to_lowercase());
        self.book.names.iter().filter(wanted).cloned().collect()
    }

    fn zipped(&mut self, bytes: &[u8]) -> Result<(), Diagnostic> {
        let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(|error| self.damaged(error))?;
        let mut room = LARGEST_FILE;
        if archive.decompressed_size().is_some_and(|size| size > room.into()) {
            return Err(self.too_large("200 MB unpacked"));
        }
        // The sizes that an archive declares may be false, so they are also counted.
        for index in 0..archive.len() {
            let part = archive.by_index(index).map_err(|error| self.damaged(error))?;
            let size = io::copy(&mut part.take(room + 1), &mut io::sink()).map_err(|error| self.damaged(error))?;
            room = room.checked_sub(size).ok_or_else(|| self.too_large("200 MB unpacked"))?;
        }
        let survey = archive.by_name("content.xml").ok().map(|content| ods::survey(io::BufReader::new(content)));
        match survey {
            Some(survey) => self.ods(bytes, &survey.map_err(|error| self.damaged(error))?),
            None => self.xlsx(bytes),
        }
    }

    fn xlsx(&mut self, bytes: &[u8]) -> Result<(), Diagnostic> {
        let mut book = Xlsx::new(Cursor::new(bytes)).map_err(|error| self.damaged(error))?;
        for name in self.select(book.sheets_metadata()) {
            let merged = self.xlsx_cells(&mut book, &name).and_then(|()| book.merge_cells_by_sheet_name(&name));
            self.finish_sheet(&name, &merged.map_err(|error| self.damaged(error))?)?;
        }
        Ok(())
    }

    /// Streams the cells, so that a far-off one costs no more than any other.
    fn xlsx_cells(&mut self, book: &mut Xlsx<Cursor<&[u8]>>, name: &str) -> Result<(), XlsxError> {
        let mut cells = book.worksheet_cells_reader(name)?;
        // A quoted or escaped % is only a sign after the number.
        let scales = |code: &str| code.split('"').step_by(2).any(|part| part.replace("\\%", "").contains('%'));
        let styles = cells
            .styles()
            .iter()
            .map(|style| style.number_format.as_ref().is_some_and(|format| scales(&format.format_code)));
        let percent_styles: Vec<bool> = styles.collect();
        let mut percentages = HashSet::new();
        while percent_styles.contains(&true) && percentages.len() <= MOST_CELLS {
            let Some((cell, style)) = cells.next_cell_with_style_id()? else { break };
            if percent_styles.get(style) == Some(&true) && *cell.get_value() != calamine::DataRef::Empty {
                percentages.insert(cell.get_position());
            }
        }
        drop(cells);
        let mut cells = book.worksheet_cells_reader(name)?;
        while let Some(cell) = cells.next_cell_with_formula_metadata()?.filter(|_| self.kept <= MOST_CELLS) {
            match Data::from(cell.value) {
                Data::Empty if cell.formula.is_some() => {
                    self.keep(cell.pos, "=…", Kind::Broken("a formula that was never calculated"))
                }
                data => self.add(cell.pos, &data, Some(percentages.contains(&cell.pos))),
            }
        }
        Ok(())
    }

    fn xls(&mut self, bytes: &[u8]) -> Result<(), Diagnostic> {
        let mut options = XlsOptions::default();
        options.max_cells = MOST_AREA;
        let mut book = Xls::new_with_options(Cursor::new(bytes), options).map_err(|error| match error {
            calamine::XlsError::CellLimitExceeded { .. } => self.far_off_cell(),
            error => self.damaged(error),
        })?;
        for name in self.select(book.sheets_metadata()) {
            self.add_range(&book.worksheet_range(&name).map_err(|error| self.damaged(error))?, |_| None);
            self.finish_sheet(&name, &book.merge_cells_by_sheet_name(&name).map_err(|error| self.damaged(error))?)?;
        }
        Ok(())
    }

    fn ods(&mut self, bytes: &[u8], surveys: &[ods::Survey]) -> Result<(), Diagnostic> {
        if surveys.iter().map(ods::Survey::area).fold(0, usize::saturating_add) > MOST_AREA {
            return Err(self.far_off_cell());
        }
        let mut book = Ods::new(Cursor::new(bytes)).map_err(|error| self.damaged(error))?;
        for name in self.select(book.sheets_metadata()) {
            let survey =
                surveys.iter().find(|survey| survey.name == name).ok_or_else(|| self.damaged("a sheet is missing"))?;
            self.add_range(&book.worksheet_range(&name).map_err(|error| self.damaged(error))?, |at| {
                Some(survey.percentages.contains(&at))
            });
            self.finish_sheet(&name, &survey.merged)?;
        }
        Ok(())
    }

    fn add_range(&mut self, range: &Range<Data>, is_percentage: impl Fn((u32, u32)) -> Option<bool>) {
        let (top, left) = range.start().unwrap_or_default();
        for (row, column, data) in range.used_cells().take(MOST_CELLS + 1) {
            let at = (top + row as u32, left + column as u32);
            self.add(at, data, is_percentage(at));
        }
    }

    /// `percentage` is `None` where the cell's format is not known.
    fn add(&mut self, at: (u32, u32), data: &Data, percentage: Option<bool>) {
        let number = |value: f64| match percentage {
            _ if !value.is_finite() => (value.to_string(), Kind::Broken("no number")),
            Some(true) => (format!("{} %", format::plain(value * 100.0)), Kind::Number),
            Some(false) => (format::plain(value), Kind::Number),
            None => (format::plain(value), Kind::NumberOrPercentage),
        };
        let (text, kind) = match data {
            Data::Empty => return,
            Data::Int(value) => number(*value as f64),
            Data::Float(value) => number(*value),
            Data::String(_) | Data::Bool(_) => (data.to_string(), Kind::Text),
            Data::Error(error) => (error.to_string(), Kind::Broken("an error")),
            _ => (data.to_string(), Kind::Broken("a date, which a spreadsheet may make of 1/4 or 5-6")),
        };
        self.keep(at, text.trim(), kind);
    }

    fn keep(&mut self, at: (u32, u32), text: &str, kind: Kind) {
        if !text.is_empty() {
            // A long text counts as several cells, which bounds the memory of a shared string.
            self.kept += 1 + text.len() / 100;
            self.cells.insert(at, Cell { column: at.1 as usize, text: text.into(), kind, spanned: false, bytes: 0..0 });
        }
    }

    /// A merged cell holds its value only at top left, but shows it for all that it covers.
    fn finish_sheet(&mut self, name: &str, merged: &[Dimensions]) -> Result<(), Diagnostic> {
        let (bottom, right) = self.cells.keys().fold((0, 0), |(bottom, right), at| (at.0.max(bottom), at.1.max(right)));
        for Dimensions { start, end } in merged {
            let Some(first) = self.cells.get(start).cloned() else { continue };
            let covered = (start.0..=end.0.min(bottom))
                .flat_map(|row| (start.1..=end.1.min(right)).map(move |column| (row, column)));
            for at in covered.take((MOST_CELLS + 1).saturating_sub(self.kept)) {
                self.kept += 1;
                self.cells.insert(at, Cell { column: at.1 as usize, spanned: at.1 > start.1, ..first.clone() });
            }
        }
        if self.kept > MOST_CELLS {
            return Err(self.too_large("500,000 filled cells"));
        }
        let mut lines: Vec<Line> = Vec::new();
        for ((row, _), cell) in std::mem::take(&mut self.cells) {
            let number = row as usize + 1;
            match lines.last_mut().filter(|line| line.number == number) {
                Some(line) => line.cells.push(cell),
                None => lines.push(Line { number, cells: vec![cell], fields: 0 }),
            }
        }
        let (source, form) = (self.source.clone(), format!("sheet {name}"));
        self.book.sheets.push(Sheet {
            source,
            name: Some(name.into()),
            lines,
            form,
            separator: None,
            rival_encodings: None,
        });
        Ok(())
    }
}
