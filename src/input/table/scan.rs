//! A scan's plane as a table: heights down, azimuth sectors across.

use super::options::Addition;
use super::sheet::workbook::is_named;
use super::sheet::{Cell, Line, Sheet, Writing};
use crate::diagnostic::Diagnostic;
use crate::input::Loader;
use crate::input::keys::{Rings, TableKeys};
use crate::input::names::packed;
use crate::product::{ColumnAccount, ColumnUse, HeadingAccount};
use crate::units::{Digits, Distance, ExposureUnit, Notation, Quantity, is_unit, tidy};
use crate::yaml::{At, FromNode, Reader};

const HEIGHT_WORDS: &[&str] = &["height", "höhe", "hoehe", "高度", "高さ", "높이"];
/// Lines and columns with these words hold the lab's own arithmetic, which is done again.
const SUMMARY_WORDS: &[&str] =
    &["average", "avg", "mean", "max", "peak", "limit", "result", "mittel", "grenzwert", "平均", "最大", "평균"];

/// Columns with these headings hold a probe's three axes.
const AXES: [&str; 3] = ["x", "y", "z"];

#[derive(Clone, Copy, PartialEq)]
pub(in crate::input) enum Side {
    Horizontal,
    Vertical,
}

impl Loader<'_> {
    /// The planes that a table holds: those that its lines name, or else the one that it was given for.
    pub(in crate::input) fn scan_table(
        &mut self,
        keys: &TableKeys,
        unit: ExposureUnit,
        side: Side,
    ) -> Option<Vec<(Side, Rings)>> {
        let chosen = keys.chosen().map(|(key, _)| key).chain(keys.ignored()).chain(keys.sheets().iter().skip(1));
        let units = keys.given_units().iter().map(|(key, _)| key).filter(|key| key.value != "height");
        if let Some(key) = chosen.chain(units).next() {
            let hint = "a scan's table takes only `file`, one `sheet`, `encoding` and `units: {height: cm}`";
            return self.reader.refuse(
                "unknown-key",
                &key.place,
                format!("`{}` has no meaning for a scan", key.value),
                hint,
            );
        }
        let sheets = self.open(keys, &fit)?;
        let sheet = choose(&sheets, keys).map_err(|fault| self.reader.report(fault)).ok()?;
        let (mut planes, mut account) = (Vec::new(), sheet.account(0));
        for (side, lines) in sections(sheet, side) {
            let grid = Grid::find(sheet, lines, keys, &mut self.reader)?;
            let rings = grid.rings(unit, &mut self.reader)?;
            account.rows += rings.len();
            account.headings.push(grid.account(unit));
            planes.push((side, rings));
        }
        self.tables.push(account);
        Some(planes)
    }
}

fn fit(sheet: &Sheet) -> usize {
    sheet.lines.iter().filter(|line| is_data(line)).map(|line| numbers(line).count()).sum()
}

/// The named sheet, or the only visible one with readings.
fn choose<'a>(sheets: &'a [Sheet], keys: &TableKeys) -> Result<&'a Sheet, Diagnostic> {
    let name = |sheet: &'a Sheet| sheet.name.as_deref().unwrap_or_default();
    let is_open =
        |sheet: &&'a Sheet| keys.sheets().first().map_or(!sheet.hidden, |wanted| is_named(name(sheet), &wanted.value));
    let open: Vec<&Sheet> = sheets.iter().filter(is_open).collect();
    let fitting: Vec<&Sheet> = open.iter().copied().filter(|sheet| fit(sheet) > 0).collect();
    if let [first, _, ..] = fitting[..] {
        let names: Vec<&str> = fitting.iter().map(|sheet| name(sheet)).collect();
        let fault = Diagnostic::error(
            "table",
            format!("several sheets of {} hold a table: {}", first.source.name, names.join(", ")),
        );
        let hint = format!("choose one: {}", keys.line_with(Addition::Sheets(&names[..1])).replace("rows: ", ""));
        return Err(fault.near(keys.file.as_ref().map(|file| file.place.clone())).hint(hint));
    }
    let found = fitting.first().or(open.first()).copied();
    found.ok_or_else(|| {
        Diagnostic::error("table", "the workbook has no visible sheet").hint("unhide the sheet that holds the table")
    })
}

/// A sheet with a line for each plane, such as `EUT Plane | Horizontal`, holds both.
fn sections(sheet: &Sheet, given: Side) -> Vec<(Side, &[Line])> {
    let start_of = |word: &str, other: &str| {
        let has = |line: &Line, word: &str| line.own_cells().any(|cell| has_word(cell, &[word]));
        sheet.lines.iter().position(|line| has(line, word) && !has(line, other) && numbers(line).next().is_none())
    };
    let (Some(horizontal), Some(vertical)) = (start_of("horizontal", "vertical"), start_of("vertical", "horizontal"))
    else {
        return vec![(given, &sheet.lines)];
    };
    let (first, second) = sheet.lines.split_at(horizontal.max(vertical));
    if !first.iter().any(is_data) || !second.iter().any(is_data) {
        return vec![(given, &sheet.lines)];
    }
    let [earlier, later] =
        if horizontal < vertical { [Side::Horizontal, Side::Vertical] } else { [Side::Vertical, Side::Horizontal] };
    vec![(earlier, first), (later, second)]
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

struct Grid<'a> {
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
    fn find(sheet: &'a Sheet, lines: &'a [Line], keys: &TableKeys, reader: &mut Reader) -> Option<Self> {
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

    fn rings(&self, unit: ExposureUnit, reader: &mut Reader) -> Option<Rings> {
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

    fn account(&self, unit: ExposureUnit) -> HeadingAccount {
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
