//! A scan's plane as a table: heights down, azimuth sectors across.

use super::TableReading;
use super::heading::packed;
use super::sheet::{Cell, Line, Sheet};
use crate::diagnostic::Diagnostic;
use crate::input::Loader;
use crate::input::keys::{Rings, TableKeys};
use crate::units::{Digits, Distance, ExposureUnit, Notation, Quantity, is_unit, tidy};
use crate::yaml::{At, Reader};

const HEIGHT_WORDS: &[&str] = &["height", "höhe", "hoehe", "高度", "高さ", "높이"];
/// Lines and columns with these words hold the lab's own arithmetic, which is done again.
const SUMMARY_WORDS: &[&str] =
    &["average", "avg", "mean", "max", "peak", "limit", "result", "mittel", "grenzwert", "平均", "最大", "평균"];

impl Loader<'_> {
    pub(in crate::input) fn scan_table(&mut self, keys: &TableKeys, unit: ExposureUnit) -> Option<Rings> {
        let chosen = keys
            .columns
            .iter()
            .flat_map(|columns| &columns.0)
            .map(|(key, _)| key)
            .chain(keys.ignore.iter().flat_map(|names| &names.0));
        let units =
            keys.units.iter().flat_map(|units| &units.0).map(|(key, _)| key).filter(|key| key.value != "height");
        if let Some(key) = chosen.chain(units).next() {
            let hint = "a scan's table takes only `file`, `sheet`, `encoding` and `units: {height: cm}`";
            return self.reader.refuse(
                "unknown-key",
                &key.place,
                format!("`{}` has no meaning for a scan", key.value),
                hint,
            );
        }
        let fit =
            |sheet: &Sheet| sheet.lines.iter().filter(|line| is_data(line)).map(|line| numbers(line).count()).sum();
        self.with_sheet(keys, &fit, |loader, sheet| {
            let grid = Grid::find(sheet, keys, &mut loader.reader)?;
            let rings = grid.rings(unit, &mut loader.reader)?;
            let columns = vec![
                (
                    "first column".to_owned(),
                    format!("height in {}", grid.height_unit.as_deref().unwrap_or("each cell's unit")),
                ),
                (format!("{} columns", grid.sectors.len()), format!("sectors in {}", unit.symbol())),
            ];
            let headings = vec![(grid.heading.map_or(0, |line| line.number), columns)];
            loader.tables.push(TableReading {
                path: sheet.source.path.clone(),
                form: sheet.form.clone(),
                headings,
                rows: rings.len(),
            });
            Some(rings)
        })
    }
}

fn numbers(line: &Line) -> impl Iterator<Item = &Cell> {
    line.own_cells().filter(|cell| cell.is_numeric())
}

fn has_word(cell: &Cell, words: &[&str]) -> bool {
    let text = packed(&cell.text);
    words.iter().any(|word| text.contains(word))
}

fn is_summary(line: &Line) -> bool {
    line.cells.first().is_some_and(|label| has_word(label, SUMMARY_WORDS) && angle(label).is_none())
}

/// It starts with a height, which is never 0 as the first angle of a heading is.
fn is_data(line: &Line) -> bool {
    line.cells.first().is_some_and(|first| first.is_numeric() && angle(first) != Some(0.0))
        && line.own_cells().nth(1).is_some()
        && !is_heading(line)
}

/// Where a sector starts: the 45 of `45-90°`, `45°` or `45 deg`.
fn angle(cell: &Cell) -> Option<f64> {
    let text = tidy(&cell.text).replace(',', ".");
    let end = text.find(|c: char| !c.is_ascii_digit() && c != '.').unwrap_or(text.len());
    text[..end].parse().ok()
}

/// It names the height column, or its angles split the circle.
fn is_heading(line: &Line) -> bool {
    let angles: Vec<f64> = line.own_cells().filter_map(angle).collect();
    let named =
        line.cells.first().is_some_and(|cell| has_word(cell, HEIGHT_WORDS)) && line.own_cells().nth(1).is_some();
    let in_degrees = line.own_cells().any(|cell| angle(cell).is_some() && tidy(&cell.text).contains('°'));
    named || (in_degrees && angles.len() > 1) || (angles.len() > 2 && angles[0] == 0.0 && splits_evenly(&angles))
}

/// Each angle may be its sector's start, middle or end, and rounded to a degree.
fn splits_evenly(angles: &[f64]) -> bool {
    let step = 360.0 / angles.len() as f64;
    let first = angles.first().copied().unwrap_or(0.0);
    first <= step + 0.5
        && angles.iter().enumerate().all(|(index, angle)| (angle - first - index as f64 * step).abs() <= 1.0)
}

struct Grid<'a> {
    sheet: &'a Sheet,
    heading: Option<&'a Line>,
    /// The index of the first line of data.
    start: usize,
    height: usize,
    height_unit: Option<String>,
    sectors: Vec<usize>,
}

impl<'a> Grid<'a> {
    fn find(sheet: &'a Sheet, keys: &TableKeys, reader: &mut Reader) -> Option<Self> {
        let lines = &sheet.lines;
        let first_data = |from: usize| (from..lines.len()).find(|&index| is_data(&lines[index]));
        // Under a heading that names them, lines such as `Frequency | 5200` are no part of the grid.
        let Some(start) = lines.iter().position(is_heading).and_then(first_data).or_else(|| first_data(0)) else {
            return reader.refuse(
                "table",
                &sheet.whole(),
                "the table has no line with a height and readings",
                "put heights down the first column, and sectors across",
            );
        };
        let (above, first) = (&lines[..start], &lines[start]);
        let holds_readings = |line: &&Line| {
            !is_heading(line) && !is_summary(line) && numbers(line).count() + 1 >= numbers(first).count().max(3)
        };
        if let Some(stray) = above.iter().find(holds_readings) {
            let hint = "put it under the heading, and start it with a height above zero";
            return reader.refuse(
                "table",
                &sheet.line_place(stray),
                "this line looks like readings, but is not part of the grid",
                hint,
            );
        }
        let height = first.cells[0].column;
        let angled = |line: &&Line| line.own_cells().any(|cell| cell.column > height && angle(cell).is_some());
        let headed = above.iter().rposition(is_heading).map(|at| &above[at..]);
        let heading = headed.and_then(|lines| {
            lines.iter().chain(above.iter().rev().filter(|line| is_heading(line))).find(angled).or(lines.first())
        });
        let corner = above.iter().rev().filter_map(|line| line.cell(height)).take(2);
        let words: Vec<String> = corner
            .flat_map(|cell| {
                tidy(&cell.text).split(|c: char| !c.is_alphabetic()).map(str::to_owned).rev().collect::<Vec<_>>()
            })
            .collect();
        let height_unit = keys.unit_of("height").map(str::to_owned).or(words.into_iter().find(|word| is_unit(word)));

        let across = heading.unwrap_or(first).own_cells().filter(|cell| cell.column > height);
        let by_angle = heading.is_some_and(|line| angled(&line));
        let is_sector = |cell: &&Cell| if by_angle { angle(cell).is_some() } else { !has_word(cell, SUMMARY_WORDS) };
        let (sectors, others): (Vec<&Cell>, Vec<&Cell>) = across.partition(is_sector);
        if let Some(line) = heading {
            for cell in others {
                let finding = Diagnostic::note(
                    "column-ignored",
                    format!("the column `{}` is not a sector, and is not used", cell.text),
                );
                reader.report(
                    finding.at(&sheet.place(line, cell.column)).hint("head each sector with its angles, like `0-45°`"),
                );
            }
            let angles: Vec<f64> = sectors.iter().filter_map(|cell| angle(cell)).collect();
            let numbered = angles.iter().enumerate().all(|(index, angle)| *angle == index as f64 + 1.0);
            if !numbered && !splits_evenly(&angles) {
                let cause = format!("these {} sectors do not split 360° evenly from 0°", angles.len());
                return reader.refuse(
                    "table",
                    &sheet.line_place(line),
                    cause,
                    "give each sector once, in order, with none left out",
                );
            }
        }
        Some(Self {
            sheet,
            heading,
            start,
            height,
            height_unit,
            sectors: sectors.iter().map(|cell| cell.column).collect(),
        })
    }

    fn rings(&self, unit: ExposureUnit, reader: &mut Reader) -> Option<Rings> {
        let (sheet, before) = (self.sheet, reader.errors());
        self.check_unit(unit, reader);
        let model = self.heading.unwrap_or(&sheet.lines[self.start]);
        let mut rings = Vec::new();
        for line in &sheet.lines[self.start..] {
            let texts =
                |line: &'a Line| self.sectors.iter().map(move |&column| line.cell(column).map(|cell| &cell.text));
            let repeats_heading = self.heading.is_some_and(|heading| texts(heading).eq(texts(line)));
            if repeats_heading || numbers(line).next().is_none() || is_summary(line) {
                continue;
            }
            let unheaded =
                |cell: &&Cell| cell.column > self.height && cell.is_numeric() && model.cell(cell.column).is_none();
            if let Some(fault) = sheet.misaligned(line, model.fields, |column| model.cell(column).is_some()) {
                reader.report(fault);
            } else if let Some(extra) = line.cells.iter().find(unheaded) {
                reader.refuse::<()>(
                    "table",
                    &sheet.place(line, extra.column),
                    "this line has more readings than there are sectors",
                    "give one reading for each sector",
                );
            } else {
                rings.extend(self.ring(line, unit, reader));
            }
        }
        (reader.errors() == before).then_some(rings)
    }

    fn ring(&self, line: &Line, unit: ExposureUnit, reader: &mut Reader) -> Option<(At<Distance>, Vec<At<Digits>>)> {
        let filled = |column: usize, reader: &mut Reader| {
            let cell = line.cell(column).filter(|cell| !cell.spanned && !cell.is_dash());
            cell.or_else(|| {
                reader.refuse(
                    "table",
                    &self.sheet.place(line, column),
                    "a cell is blank, and a blank is never taken as 0",
                    "fill in the height and every reading",
                )
            })
        };
        let height = filled(self.height, reader).and_then(|cell| {
            if self.height_unit.is_none() && Digits::read(&cell.text, &reader.notation).is_ok() {
                let hint = "head the first column `Height (cm)`, or add `units: {height: cm}`";
                return reader.refuse(
                    "table",
                    &self.sheet.line_place(self.heading.unwrap_or(&self.sheet.lines[self.start])),
                    "the heights have no unit",
                    hint,
                );
            }
            self.sheet.read((line, cell), self.height_unit.as_deref(), reader)
        });
        let read = |&column: &usize| {
            filled(column, reader).and_then(|cell| self.sheet.read((line, cell), Some(unit.symbol()), reader))
        };
        let readings: Vec<_> = self.sectors.iter().map(read).collect();
        height.zip(readings.into_iter().collect())
    }

    /// A table that names another unit than its scan would be off by a factor of ten or more.
    fn check_unit(&self, unit: ExposureUnit, reader: &mut Reader) {
        let headings =
            self.sheet.lines[..self.start].iter().flat_map(|line| line.own_cells().map(move |cell| (line, cell)));
        let named: Vec<_> = headings
            .flat_map(|(line, cell)| {
                let text = tidy(&cell.text);
                let parts = text.split(['(', ')', '[', ']']).flat_map(|part| part.split_whitespace().chain([part]));
                parts
                    .filter_map(|part| Some((line, cell, ExposureUnit::read(part, &Notation::default()).ok()?)))
                    .collect::<Vec<_>>()
            })
            .collect();
        if let Some((line, cell, other)) = named.last().filter(|_| named.iter().all(|(.., other)| *other != unit)) {
            let cause = format!("the table says {}, but the scan's unit is {}", other.symbol(), unit.symbol());
            reader.refuse::<()>(
                "conflicting-keys",
                &self.sheet.place(line, cell.column),
                cause,
                "correct the scan's `unit`",
            );
        }
    }
}
