//! Text tables: finding the separator and splitting the lines.

use std::ops::Range;
use std::path::Path;
use std::sync::Arc;

use super::{Cell, Kind, Line, MOST_CELLS, Sheet, too_large};
use crate::diagnostic::{Diagnostic, Place, Source};
use crate::text::Decoded;
use crate::units::looks_numeric;

/// The heading and some rows lie within this many lines.
const TRIAL_LINES: usize = 200;
const MOST_FIELDS: usize = 16_384;

#[derive(Clone, Copy)]
enum Separator {
    Byte(u8),
    /// At least this many in a row.
    Spaces(usize),
}

pub fn split(path: &Path, name: String, decoded: Decoded, fit: &dyn Fn(&Sheet) -> usize) -> Result<Sheet, Diagnostic> {
    let source = Source::new(path, name, decoded.text);
    refuse_markup(&source)?;
    let first = source.text.lines().next().unwrap_or_default();
    let declared =
        first.trim_matches(['"', ' ']).strip_prefix("sep=").and_then(|rest| rest.bytes().next()).filter(u8::is_ascii);
    let start = declared.map_or(0, |_| first.len());
    let sheet = |separator: Separator, most_lines: usize| {
        let (byte, named) = match separator {
            Separator::Byte(b'\t') => (b'\t', "tabs".to_owned()),
            Separator::Byte(byte) => (byte, format!("`{}`", char::from(byte))),
            Separator::Spaces(_) => (b' ', "spaces".to_owned()),
        };
        Ok(Sheet {
            source: source.clone(),
            name: None,
            lines: Splitter { source: &source, lines: Vec::new(), cells: 0, counted: (0, 1) }
                .run(start, separator, most_lines)?,
            form: format!("{}, separated by {named}", decoded.encoding),
            separator: Some(byte),
            rival_encodings: decoded.rivals.clone(),
            hidden: false,
            hidden_columns: Vec::new(),
        })
    };
    // Of equal fits the last wins. A separator that meets a fault may well be the right one.
    let fit_of = |separator| sheet(separator, TRIAL_LINES).map_or(1, |sheet: Sheet| 2 * fit(&sheet));
    let best_of = |candidates: Vec<Separator>| {
        candidates.into_iter().map(|separator| (fit_of(separator), separator)).max_by_key(|(fit, _)| *fit)
    };
    let present =
        b"|,;\t".iter().filter(|byte| source.text.as_bytes().contains(byte)).map(|byte| Separator::Byte(*byte));
    let best = || {
        let marked = best_of(present.collect());
        // Spaces also stand inside values, so they are the last resort.
        let spaced = || best_of(vec![Separator::Spaces(1), Separator::Spaces(2)]).filter(|(fit, _)| *fit > 1);
        marked.filter(|(fit, _)| *fit > 0).or_else(spaced).or(marked).map(|(_, separator)| separator)
    };
    sheet(declared.map(Separator::Byte).or_else(best).unwrap_or(Separator::Byte(b',')), usize::MAX)
}

/// Instruments and web pages save these under the name of a workbook.
fn refuse_markup(source: &Source) -> Result<(), Diagnostic> {
    let start = source.text.trim_start().chars().take(2000).collect::<String>().to_lowercase();
    let is_html = ["<html", "<table", "<!doctype html"].iter().any(|tag| start.contains(tag));
    let kind = match start.starts_with('<') || start.starts_with("mime-version") {
        true if start.contains("<workbook") || (start.starts_with("<?xml") && !is_html) => "XML",
        true if is_html => "HTML",
        _ => return Ok(()),
    };
    let fault = Diagnostic::error("table", format!("{} holds {kind}, whatever its name says", source.name));
    Err(fault.at(&Place::file(&source.path)).hint("open it in a spreadsheet program, and save it as xlsx"))
}

struct Splitter<'a> {
    source: &'a Arc<Source>,
    lines: Vec<Line>,
    cells: usize,
    /// A position in the text and its line, so that lines are counted once.
    counted: (usize, usize),
}

impl Splitter<'_> {
    fn run(mut self, start: usize, separator: Separator, most_lines: usize) -> Result<Vec<Line>, Diagnostic> {
        let text = &self.source.text[start..];
        match separator {
            Separator::Spaces(least) => {
                let mut at = start;
                for line in text.split_inclusive('\n').take(most_lines) {
                    self.push(at..at + line.len(), spaced_fields(line, least).into_iter())?;
                    at += line.len();
                }
            }
            Separator::Byte(byte) => {
                if text
                    .lines()
                    .take(most_lines)
                    .any(|line| line.bytes().filter(|&b| b == byte).nth(MOST_FIELDS).is_some())
                {
                    return Err(too_large(&Place::file(&self.source.path), "16,384 columns"));
                }
                let mut reader = csv::ReaderBuilder::new()
                    .delimiter(byte)
                    .has_headers(false)
                    .flexible(true)
                    .from_reader(text.as_bytes());
                let (mut record, mut at) = (csv::StringRecord::new(), start);
                // The text is valid UTF-8 and in memory, so reading cannot fail.
                while self.lines.len() < most_lines && reader.read_record(&mut record).unwrap_or(false) {
                    let end = start + usize::try_from(reader.position().byte()).unwrap_or(text.len());
                    self.push(at..end, record.iter())?;
                    self.refuse_swallowed_rows(&record, byte)?;
                    at = end;
                }
            }
        }
        Ok(self.lines)
    }

    fn push<'f>(&mut self, record: Range<usize>, fields: impl Iterator<Item = &'f str>) -> Result<(), Diagnostic> {
        let text = &self.source.text;
        let raw = text.get(record.clone()).unwrap_or_default().trim_start_matches('\n');
        let start = record.end - raw.len();
        let (counted, line) = self.counted;
        self.counted = (start, line + text.as_bytes()[counted..start].iter().filter(|&&byte| byte == b'\n').count());
        let (mut cells, mut count, mut searched) = (Vec::new(), 0, 0);
        for (column, field) in fields.map(str::trim).enumerate() {
            count = column + 1;
            if !field.is_empty() {
                // A field with doubled quotes is not found as it is; its place is then only near.
                let found =
                    raw[searched..].find(field).map(|offset| searched + offset..searched + offset + field.len());
                let bytes = found.unwrap_or(searched..searched);
                searched = bytes.end;
                let bytes = start + bytes.start..start + bytes.end;
                cells.push(Cell { bytes, ..Cell::new(column, field, Kind::Text) });
            }
            if self.cells + cells.len() > MOST_CELLS {
                return Err(too_large(&Place::in_text(self.source, start..start), "500,000 filled cells"));
            }
        }
        self.cells += cells.len();
        if !cells.is_empty() {
            self.lines.push(Line { number: self.counted.1, cells, fields: count });
        }
        Ok(())
    }

    /// A stray quote turns the following rows into one cell, which may be in a column that is ignored.
    fn refuse_swallowed_rows(&self, record: &csv::StringRecord, separator: u8) -> Result<(), Diagnostic> {
        let is_row = |line: &str| {
            let fields = || line.split(char::from(separator));
            (fields().count() > 2 || line.starts_with(char::from(separator))) && fields().any(looks_numeric)
        };
        let mut cells = self.lines.last().into_iter().flat_map(|line| &line.cells);
        let swallows = |field: &str| field.contains('\n') && field.lines().any(is_row);
        match cells.find(|cell| record.get(cell.column).is_some_and(swallows)) {
            None => Ok(()),
            Some(cell) => {
                let fault =
                    Diagnostic::error("table", "a quote opens here and takes the following values into one cell");
                Err(fault
                    .at(&Place::in_text(self.source, cell.bytes.start..cell.bytes.start))
                    .hint("close the quote; if it is a ditto mark, leave the cell blank or write the value out"))
            }
        }
    }
}

/// A unit in brackets stays with the word before it.
fn spaced_fields(line: &str, least: usize) -> Vec<&str> {
    let mut fields: Vec<Range<usize>> = Vec::new();
    for word in line.split([' ', '\t', '\n']).filter(|word| !word.is_empty()).take(MOST_FIELDS) {
        let start = word.as_ptr().addr() - line.as_ptr().addr();
        match fields.last_mut() {
            Some(last)
                if (start - last.end < least && !line[last.end..start].contains('\t'))
                    || word.starts_with(['(', '[']) =>
            {
                last.end = start + word.len()
            }
            _ => fields.push(start..start + word.len()),
        }
    }
    fields.into_iter().map(|field| &line[field]).collect()
}
