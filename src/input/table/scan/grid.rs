//! One plane of a scan: heights down, azimuth sectors across.

use super::lines::{SUMMARY_WORDS, angle, has_word, is_data, is_heading, is_summary, numbers, splits_evenly};
use crate::diagnostic::Diagnostic;
use crate::input::keys::{Rings, TableKeys};
use crate::input::table::sheet::{Cell, Line, Sheet, Writing};
use crate::product::{ColumnAccount, ColumnUse, HeadingAccount};
use crate::units::{Digits, Distance, ExposureUnit, Notation, Quantity, is_unit, tidy};
use crate::yaml::{At, FromNode, Reader};

/// Columns with these headings hold a probe's three axes.
const AXES: [&str; 3] = ["x", "y", "z"];

/// Read as sectors, a probe's axes or its shares of a limit would each understate the field.
fn refuse_other_readings(sheet: &Sheet, headings: &[Line], reader: &mut Reader) -> Option<()> {
    for line in headings {
        let is_axis = |cell: &Cell, axis: &str| {
            let text = tidy(&cell.text).to_lowercase();
            let name = text.split(['(', '[']).next().unwrap_or_default();
            name.split(|c: char| !c.is_alphabetic())
                .any(|word| word == axis || word.strip_prefix(['e', 'h']) == Some(axis))
        };
        if AXES.iter().all(|axis| line.own_cells().any(|cell| is_axis(cell, axis))) && line.own_cells().nth(2).is_some()
        {
            let hint = "give the total field, √(X² + Y² + Z²), with one column for each sector";
            return reader.refuse(
                "table",
                &sheet.line_place(line),
                "the columns are the probe's axes X, Y and Z, not sectors",
                hint,
            );
        }
        let is_share = |cell: &&Cell| {
            cell.text.contains('%') && has_word(cell, &["limit", "std", "standard", "mpe", "fcc", "icnirp"])
        };
        let is_beside_sectors = line.own_cells().filter(|cell| angle(cell).is_some()).nth(1).is_some();
        if let Some(cell) = line.own_cells().find(is_share).filter(|cell| !is_beside_sectors || angle(cell).is_some()) {
            let cause = format!("`{}` is a share of a limit, not a density or a field strength", cell.text);
            return reader.refuse(
                "table",
                &sheet.place(line, cell.column),
                cause,
                "export the readings from the meter in the scan's unit",
            );
        }
    }
    Some(())
}

pub struct Grid<'a> {
    sheet: &'a Sheet,
    writing: Writing,
    lines: &'a [Line],
    heading: Option<&'a Line>,
    /// The index of the first line of data.
    start: usize,
    height: usize,
    height_unit: Option<String>,
    sectors: Vec<usize>,
}

impl<'a> Grid<'a> {
    pub fn find(sheet: &'a Sheet, lines: &'a [Line], keys: &TableKeys, reader: &mut Reader) -> Option<Self> {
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
        refuse_other_readings(sheet, above, reader)?;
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
            writing: sheet.writing(),
            lines,
            heading,
            start,
            height,
            height_unit,
            sectors: sectors.iter().map(|cell| cell.column).collect(),
        })
    }

    pub fn rings(&self, unit: ExposureUnit, reader: &mut Reader) -> Option<Rings> {
        let (sheet, before) = (self.sheet, reader.errors());
        self.check_unit(unit, reader);
        let model = self.heading.unwrap_or(&self.lines[self.start]);
        let mut rings = Vec::new();
        for line in &self.lines[self.start..] {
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
            if self.height_unit.is_none() && self.read::<Digits>(line, cell, None, &mut Reader::default()).is_some() {
                let hint = "head the first column `Height (cm)`, or add `units: {height: cm}`";
                return reader.refuse(
                    "table",
                    &self.sheet.line_place(self.heading.unwrap_or(&self.lines[self.start])),
                    "the heights have no unit",
                    hint,
                );
            }
            self.read(line, cell, self.height_unit.as_deref(), reader)
        });
        let read = |&column: &usize| {
            filled(column, reader).and_then(|cell| self.read(line, cell, Some(unit.symbol()), reader))
        };
        let readings: Vec<_> = self.sectors.iter().map(read).collect();
        height.zip(readings.into_iter().collect())
    }

    fn read<T: FromNode>(&self, line: &Line, cell: &Cell, unit: Option<&str>, reader: &mut Reader) -> Option<T> {
        let place = self.sheet.place(line, cell.column);
        if cell.struck {
            let cause = format!("`{}` is struck through, so it is unclear whether it counts", cell.text);
            return reader.refuse("table", &place, cause, "type the value that holds, and clear the line through it");
        }
        self.writing.read(cell, &place, unit, reader)
    }

    pub fn account(&self, unit: ExposureUnit) -> HeadingAccount {
        let used = |heading: String, read_as: String| ColumnAccount {
            heading,
            read_as: Some(read_as),
            r#use: ColumnUse::Used,
        };
        let height_unit = self.height_unit.as_deref().unwrap_or("each cell's unit");
        let mut columns = vec![
            used("first column".to_owned(), format!("height in {height_unit}")),
            used(format!("{} columns", self.sectors.len()), format!("sectors in {}", unit.symbol())),
        ];
        let others = self
            .heading
            .iter()
            .flat_map(|line| line.own_cells())
            .filter(|cell| cell.column > self.height && !self.sectors.contains(&cell.column));
        columns.extend(others.map(|cell| ColumnAccount {
            heading: cell.text.to_string(),
            read_as: None,
            r#use: ColumnUse::NotUsed,
        }));
        HeadingAccount { line: self.heading.map_or(0, |line| line.number), columns }
    }

    /// A table that names another unit than its scan would be off by a factor of ten or more.
    fn check_unit(&self, unit: ExposureUnit, reader: &mut Reader) {
        let headings = self.lines[..self.start].iter().flat_map(|line| line.own_cells().map(move |cell| (line, cell)));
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
