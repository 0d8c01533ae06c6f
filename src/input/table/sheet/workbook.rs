//! xlsx, xls and ods files to sheets, with merged cells filled in.

use std::collections::{BTreeMap, HashMap};
use std::fmt::Display;
use std::io::{self, Cursor, Read};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;

use calamine::{Data, Dimensions, Ods, Range, Reader, SheetType, SheetVisible, Xls, XlsOptions, Xlsx, XlsxError};
use zip::ZipArchive;

use super::marks::{self, Run};
use super::number_format::{Shown, shown};
use super::{Cell, Kind, Line, MOST_CELLS, Sheet, ods, too_large, xlsx};
use crate::diagnostic::{Diagnostic, Place, Source};
use crate::files::LARGEST_FILE;
use crate::units::format;

/// calamine holds xls and ods sheets as full rectangles, so a far-off cell costs its whole area.
const MOST_AREA: usize = 2_000_000;
const ZIP: &[u8] = b"PK\x03\x04";
const COMPOUND_FILE: &[u8] = b"\xd0\xcf\x11\xe0";

pub fn is_named(sheet: &str, name: &str) -> bool {
    sheet.trim().to_lowercase() == name.to_lowercase()
}

pub fn is_workbook(bytes: &[u8]) -> bool {
    bytes.starts_with(ZIP) || bytes.starts_with(COMPOUND_FILE)
}

/// What stands for a formula without a result.
const FORMULA: &str = "=";

/// `only` names the sheets to read, or is empty for all.
pub fn open(bytes: &[u8], source: &Arc<Source>, only: &[&str]) -> Result<Vec<Sheet>, Diagnostic> {
    let mut opener = Opener { source, only, sheets: Vec::new(), cells: BTreeMap::new(), kept: 0 };
    let opened =
        catch_unwind(AssertUnwindSafe(
            || if bytes.starts_with(ZIP) { opener.zipped(bytes) } else { opener.xls(bytes) },
        ));
    opened.unwrap_or_else(|_| Err(opener.damaged("its structure is broken")))?;
    Ok(opener.sheets)
}

struct Opener<'a> {
    source: &'a Arc<Source>,
    only: &'a [&'a str],
    sheets: Vec<Sheet>,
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

    fn select(&self, sheets: &[calamine::Sheet]) -> Vec<calamine::Sheet> {
        let is_wanted =
            |sheet: &&calamine::Sheet| self.only.is_empty() || self.only.iter().any(|name| is_named(&sheet.name, name));
        sheets.iter().filter(|sheet| sheet.typ == SheetType::WorkSheet).filter(is_wanted).cloned().collect()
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
        if archive.index_for_name("xl/workbook.bin").is_some() {
            return Err(self.damaged("it is an xlsb file, whose merged cells and formats cannot be seen"));
        }
        if archive.index_for_name("content.xml").is_some() {
            return self.ods(bytes, ods::survey(&mut archive).map_err(|error| self.damaged(error))?);
        }
        self.xlsx(bytes, xlsx::Package::open(archive).map_err(|error| self.damaged(error))?)
    }

    fn xlsx(&mut self, bytes: &[u8], mut package: xlsx::Package) -> Result<(), Diagnostic> {
        let mut book = Xlsx::new(Cursor::new(bytes)).map_err(|error| self.damaged(error))?;
        for sheet in self.select(book.sheets_metadata()) {
            let name = &sheet.name;
            let merged = self
                .xlsx_cells(&mut book, name, package.uncalculated)
                .and_then(|()| book.merge_cells_by_sheet_name(name));
            let survey = package.survey(name).map_err(|error| self.damaged(error))?;
            self.mark(&survey.marked);
            self.finish_sheet(&sheet, &merged.map_err(|error| self.damaged(error))?, survey.hidden_columns)?;
        }
        Ok(())
    }

    /// Streams the cells, so that a far-off one costs no more than any other.
    fn xlsx_cells(&mut self, book: &mut Xlsx<Cursor<&[u8]>>, name: &str, uncalculated: bool) -> Result<(), XlsxError> {
        let mut cells = book.worksheet_cells_reader(name)?;
        let code_and_strike = |style: &calamine::Style| {
            let code = style.number_format.as_ref().map_or(String::new(), |format| format.format_code.clone());
            (code, style.font.as_ref().is_some_and(|font| font.strikethrough))
        };
        let styles: Vec<(String, bool)> = cells.styles().iter().map(code_and_strike).collect();
        let mut style_at = HashMap::new();
        while let Some((cell, style)) = cells.next_cell_with_style_id()?.filter(|_| style_at.len() <= MOST_CELLS) {
            if *cell.get_value() != calamine::DataRef::Empty {
                style_at.insert(cell.get_position(), style);
            }
        }
        drop(cells);
        let mut cells = book.worksheet_cells_reader(name)?;
        while let Some(cell) = cells.next_cell_with_formula_metadata()?.filter(|_| self.kept <= MOST_CELLS) {
            let style = style_at.get(&cell.pos).and_then(|&style| styles.get(style));
            let (code, struck) = style.map_or(("", false), |(code, struck)| (code, *struck));
            let data = Data::from(cell.value);
            let is_placeholder =
                data == Data::Empty || (uncalculated && [Data::Float(0.0), Data::Int(0)].contains(&data));
            if cell.formula.is_some() && is_placeholder {
                self.keep(cell.pos, FORMULA, Kind::Broken("a formula that was never calculated"));
            } else {
                self.add(cell.pos, &data, |value| Some(shown(code, value)));
            }
            self.cells.entry(cell.pos).and_modify(|cell| cell.struck = struck);
        }
        Ok(())
    }

    fn mark(&mut self, marked: &[((u32, u32), Vec<Run>)]) {
        for (at, runs) in marked {
            self.cells.entry(*at).and_modify(|cell| marks::apply(runs, cell));
        }
    }

    fn xls(&mut self, bytes: &[u8]) -> Result<(), Diagnostic> {
        let mut options = XlsOptions::default();
        options.max_cells = MOST_AREA;
        let mut book = Xls::new_with_options(Cursor::new(bytes), options).map_err(|error| match error {
            calamine::XlsError::CellLimitExceeded { .. } => self.far_off_cell(),
            error => self.damaged(error),
        })?;
        for sheet in self.select(book.sheets_metadata()) {
            self.add_range(&book.worksheet_range(&sheet.name).map_err(|error| self.damaged(error))?, |_| None);
            let merged = book.merge_cells_by_sheet_name(&sheet.name).map_err(|error| self.damaged(error))?;
            self.finish_sheet(&sheet, &merged, Vec::new())?;
        }
        Ok(())
    }

    fn ods(&mut self, bytes: &[u8], mut surveys: Vec<ods::Survey>) -> Result<(), Diagnostic> {
        if surveys.iter().map(ods::Survey::area).fold(0, usize::saturating_add) > MOST_AREA {
            return Err(self.far_off_cell());
        }
        let mut book = Ods::new(Cursor::new(bytes)).map_err(|error| self.damaged(error))?;
        for sheet in self.select(book.sheets_metadata()) {
            let index = surveys.iter().position(|survey| survey.name == sheet.name);
            let mut survey = surveys.swap_remove(index.ok_or_else(|| self.damaged("a sheet is missing"))?);
            let range = book.worksheet_range(&sheet.name).map_err(|error| self.damaged(error))?;
            self.add_range(&range, |at| Some(survey.shown.remove(&at).unwrap_or_default()));
            self.mark(&survey.marked);
            self.finish_sheet(&sheet, &survey.merged, survey.hidden_columns)?;
        }
        Ok(())
    }

    fn add_range(&mut self, range: &Range<Data>, mut shown: impl FnMut((u32, u32)) -> Option<Shown>) {
        let (top, left) = range.start().unwrap_or_default();
        for (row, column, data) in range.used_cells().take(MOST_CELLS + 1) {
            let at = (top + row as u32, left + column as u32);
            self.add(at, data, |_| shown(at));
        }
    }

    /// `shown` gives `None` where the cell's format is not known.
    fn add(&mut self, at: (u32, u32), data: &Data, shown: impl FnOnce(f64) -> Option<Shown>) {
        let mut has_format_unit = false;
        let number = |value: f64| match shown(value) {
            _ if !value.is_finite() => (value.to_string(), Kind::Broken("no number")),
            None => (format::plain(value), Kind::NumberOrPercentage),
            Some(Shown { percentage: true, .. }) => (format!("{} %", format::plain(value * 100.0)), Kind::Number),
            Some(Shown { thousands, unit, .. }) => {
                has_format_unit = unit.is_some();
                (
                    format!("{} {}", format::plain(value / 1000_f64.powi(thousands)), unit.unwrap_or_default()),
                    Kind::Number,
                )
            }
        };
        let (text, kind) = match data {
            Data::Empty => return,
            Data::Int(value) => number(*value as f64),
            Data::Float(value) => number(*value),
            Data::String(_) | Data::Bool(_) => (data.to_string(), Kind::Text),
            Data::Error(error) => (error.to_string(), Kind::Broken("an error")),
            _ => (data.to_string(), Kind::Broken("a date, which a spreadsheet may make of 1/4, 1:8 or 5-6")),
        };
        self.keep(at, text.trim(), kind);
        self.cells.entry(at).and_modify(|cell| cell.has_format_unit = has_format_unit);
    }

    fn keep(&mut self, at: (u32, u32), text: &str, kind: Kind) {
        if !text.is_empty() {
            // A long text counts as several cells, which bounds the memory of a shared string.
            self.kept += 1 + text.len() / 100;
            self.cells.insert(at, Cell::new(at.1 as usize, text, kind));
        }
    }

    /// A merged cell holds its value only at top left, but shows it for all that it covers.
    fn finish_sheet(
        &mut self,
        sheet: &calamine::Sheet,
        merged: &[Dimensions],
        hidden_columns: Vec<std::ops::Range<usize>>,
    ) -> Result<(), Diagnostic> {
        let (bottom, right) = self.cells.keys().fold((0, 0), |(bottom, right), at| (at.0.max(bottom), at.1.max(right)));
        for Dimensions { start, end } in merged {
            let Some(first) = self.cells.get(start).cloned() else { continue };
            let covered = (start.0..=end.0.min(bottom))
                .flat_map(|row| (start.1..=end.1.min(right)).map(move |column| (row, column)));
            for at in covered.take((MOST_CELLS + 1).saturating_sub(self.kept)) {
                self.kept += 1;
                let merged_from = (at.0 > start.0).then_some(start.0 as usize + 1);
                self.cells
                    .insert(at, Cell { column: at.1 as usize, spanned: at.1 > start.1, merged_from, ..first.clone() });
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
        let (source, form) = (self.source.clone(), format!("sheet {}", sheet.name));
        self.sheets.push(Sheet {
            source,
            name: Some(sheet.name.as_str().into()),
            lines,
            form,
            separator: None,
            rival_encodings: None,
            hidden: sheet.visible != SheetVisible::Visible,
            hidden_columns,
        });
        Ok(())
    }
}
