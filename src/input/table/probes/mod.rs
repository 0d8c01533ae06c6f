//! A charger's table: a line for each state or for each position, and a column for each reading.

mod columns;
mod sheets;
mod titles;

use super::sheet::{Cell, Line, Sheet, Writing};
use crate::diagnostic::{Diagnostic, Place};
use crate::input::Loader;
use crate::input::keys::TableKeys;
use crate::product::{HeadingAccount, ProbeReading, ProbeUnit, label};
use crate::units::{Band, Digits, Distance, tidy};
use crate::yaml::{FromNode, Reader};
use columns::{Column, Role, distance_in, is_a_value, role_of, unit_in};
pub(in crate::input) use sheets::Declared;
use titles::Distances;
pub(in crate::input) use titles::quantities_in;

/// Where the walk down a sheet stands.
struct Walk<'a> {
    sheet: &'a Sheet,
    writing: Writing,
    declared: Declared,
    columns: Vec<Column>,
    /// What titles have said, for readings that do not say it themselves.
    unit: Option<ProbeUnit>,
    distances: Option<Distances>,
    has_guessed_a_distance: bool,
    state: String,
    /// The last cell of each column that labels its line, for the blank ones under it.
    above: Vec<Cell>,
    readings: Vec<ProbeReading>,
}

impl Loader<'_> {
    fn probe_sheet(&mut self, sheet: &Sheet, keys: &TableKeys, declared: Declared) -> Option<Vec<ProbeReading>> {
        let (columns, has_guessed_a_distance, state, above, readings) = Default::default();
        let (writing, name) = (sheet.writing(), sheet.name.as_deref().unwrap_or_default());
        let unit = keys.unit_of("readings").and_then(ProbeUnit::named);
        let distances = Distances::of(name).filter(|_| declared.is_passed_by(distance_in(name)));
        let mut walk =
            Walk { sheet, writing, declared, columns, unit, distances, has_guessed_a_distance, state, above, readings };
        let last_of_values = sheet.lines.iter().rposition(|line| line.own_cells().any(Cell::is_numeric));
        let (before, mut account, mut heading) = (self.reader.errors(), sheet.account(0), Vec::new());
        for (at, line) in sheet.lines.iter().enumerate() {
            let is_a_note = last_of_values.is_some_and(|last| at > last) && !line.own_cells().any(is_a_value);
            if is_a_note {
                walk.note(line, &mut self.reader);
            } else if walk.is_title(line, heading.is_empty()) {
                walk.check_text(line, &mut self.reader);
                walk.title(line, !heading.is_empty());
            } else if !line.own_cells().any(|cell| is_a_value(cell) || cell.is_dash()) {
                heading.push(line);
            } else if !titles::holds_limits(line) {
                if let Some(last) = heading.last() {
                    (walk.columns, walk.above) = (columns::columns(&heading, line, keys), Vec::new());
                    for column in &walk.columns {
                        self.show_meaning(&sheet.place(last, column.index), || column.account());
                    }
                    let columns = walk.columns.iter().map(Column::account).collect();
                    account.headings.push(HeadingAccount { line: last.number, columns });
                }
                heading.clear();
                walk.line(line, &mut self.reader);
                account.rows += 1;
            }
        }
        self.tables.push(account);
        (self.reader.errors() == before).then_some(walk.readings)
    }
}

fn text_of(line: &Line) -> String {
    line.own_cells().map(|cell| &*cell.text).collect::<Vec<_>>().join(" ")
}

impl Walk<'_> {
    /// A lone text; or, above the first heading, a label and its value.
    fn is_title(&self, line: &Line, is_before_a_heading: bool) -> bool {
        match line.own_cells().collect::<Vec<_>>()[..] {
            [only] => !only.is_numeric(),
            [name, value] => is_before_a_heading && self.columns.is_empty() && !is_a_value(name) && is_a_value(value),
            _ => self.columns.is_empty() && is_before_a_heading && titles::is_of_the_room(line),
        }
    }

    fn check_text(&self, line: &Line, reader: &mut Reader) -> Option<()> {
        let text = text_of(line);
        if titles::asks_for_a_correction(&text) {
            let hint = "give the corrected readings, and remove this line";
            return reader.refuse("table", &self.sheet.line_place(line), "this line may ask for a correction", hint);
        }
        let frequencies = quantities_in::<Band>(&text).into_iter().filter(|_| !titles::is_of_the_instrument(&text));
        frequencies.into_iter().try_for_each(|band| self.check_frequency(line, band, reader))
    }

    fn check_frequency(&self, line: &Line, band: Band, reader: &mut Reader) -> Option<()> {
        if self.declared.frequency.contains(band) {
            return Some(());
        }
        let cause = format!("this line is at {band}, outside the charger's {}", self.declared.frequency);
        reader.refuse("table", &self.sheet.line_place(line), cause, "correct one of them")
    }

    /// Under the last reading, a distance is of all those that have none.
    fn note(&mut self, line: &Line, reader: &mut Reader) -> Option<()> {
        self.check_text(line, reader)?;
        let (text, mut readings) = (text_of(line), std::mem::take(&mut self.readings));
        self.distances = Distances::of(&text);
        for reading in readings.iter_mut().filter(|reading| reading.distance.is_none()) {
            reading.distance = self.distance_at(&reading.position, line, reader);
        }
        self.readings = readings;
        if self.distances.is_none() && text.contains(|c: char| c.is_ascii_digit()) {
            let finding = Diagnostic::note("row-skipped", format!("this note is not used: {}", line.excerpt()));
            reader.report(finding.at(&self.sheet.line_place(line)));
        }
        Some(())
    }

    fn distance_at(&mut self, position: &str, line: &Line, reader: &mut Reader) -> Option<Distance> {
        let found = self.distances?.at(position);
        if let Err(farthest) = found
            && !std::mem::replace(&mut self.has_guessed_a_distance, true)
        {
            let message = format!("the table gives several distances, and {farthest} is taken for `{position}`");
            let hint = "write each position's distance beside its name, like `Position A (15 cm)`";
            reader.report(Diagnostic::warning("probe-distance", message).at(&self.sheet.line_place(line)).hint(hint));
        }
        Some(found.unwrap_or_else(|farthest| farthest))
    }

    fn title(&mut self, line: &Line, is_under_a_heading: bool) {
        let text = text_of(line);
        let (unit, distance) = (unit_in(&text), Distances::of(&text));
        let names_a_field = unit.is_some() || text.to_lowercase().contains("field");
        // The unit of one field's table must not pass on to the next.
        let has_a_new_field = names_a_field && (unit.is_some() || !self.columns.is_empty());
        (self.unit, self.distances) = (if has_a_new_field { unit } else { self.unit }, distance.or(self.distances));
        let is_among_readings = is_under_a_heading || !self.columns.is_empty();
        if !names_a_field && distance.is_none() && (is_among_readings || role_of(&text) == Some(Role::State)) {
            self.state = text;
        }
    }

    fn line(&mut self, line: &Line, reader: &mut Reader) -> Option<()> {
        self.require_headings(line, reader)?;
        let [state, position, unit] = [Role::State, Role::Position, Role::Unit].map(|role| self.label(line, role));
        let distance: Option<Distance> = self.quantity(line, Role::Distance, reader);
        if let Some(band) = self.quantity(line, Role::Frequency, reader) {
            self.check_frequency(line, band, reader)?;
        }
        self.refuse_a_factor(line, reader)?;
        let (remarks, first) = (self.remarks(line), self.readings.len());
        // A smaller one in a remark or a state is more likely the gap to the client.
        let remarked = distance_in(&label(&[&remarks, &state])).filter(|&far| self.declared.is_passed_by(Some(far)));
        for role in [Role::Axis, Role::Reading, Role::Highest] {
            for column in self.columns.iter().filter(|column| column.role == role) {
                let Some(cell) = line.cell(column.index).filter(|cell| !cell.is_dash()) else { continue };
                let place = self.sheet.place(line, column.index);
                let (typed, unit) = self.reading(column, cell, (&place, &unit), reader)?;
                let is_as_high = |other: &ProbeReading| other.unit == unit && other.typed.value >= typed.value;
                if role == Role::Highest && self.readings[first..].iter().any(is_as_high) {
                    continue;
                } else if role == Role::Highest && self.readings.len() > first {
                    let cause = format!("`{}` is higher than any reading of its line", column.heading);
                    return reader.refuse("table", &place, cause, "correct it, or add the reading that it is from");
                }
                // Beside a column of positions, these letters are the fields.
                let is_the_field = !position.is_empty() && ["E", "H", "B"].contains(&column.name.as_str());
                let name = if is_the_field { "" } else { &column.name };
                let (mode, position) = match position.as_str() {
                    "" => (label(&[&self.state, &state]), name.to_owned()),
                    _ => (label(&[&self.state, &state, name]), position.clone()),
                };
                let distance = remarked.or(column.distance).or(distance).or(distance_in(&position));
                self.readings.push(ProbeReading { mode, position, distance, unit, typed, place });
            }
        }
        for at in first..self.readings.len() {
            if self.readings[at].distance.is_none() {
                self.readings[at].distance = self.distance_at(&self.readings[at].position.clone(), line, reader);
            }
        }
        Some(())
    }

    fn remarks(&self, line: &Line) -> String {
        let columns = self.columns.iter().filter(|column| column.role == Role::Remark);
        columns.filter_map(|column| Some(&*line.cell(column.index)?.text)).collect::<Vec<_>>().join(", ")
    }

    fn refuse_a_factor(&self, line: &Line, reader: &mut Reader) -> Option<()> {
        let is_filled = |column: &&Column| line.cell(column.index).is_some_and(is_a_value);
        let Some(column) = self.columns.iter().filter(|column| column.role == Role::Factor).find(is_filled) else {
            return Some(());
        };
        let cause = format!("`{}` may ask for a correction", column.heading);
        let hint = "give the corrected readings, and name this column under `ignore`";
        reader.refuse("table", &self.sheet.place(line, column.index), cause, hint)
    }

    fn require_headings(&self, line: &Line, reader: &mut Reader) -> Option<()> {
        let is_headed = |index: usize| self.columns.iter().any(|column| column.index == index);
        if let Some(fault) = self.columns.last().and_then(|last| self.sheet.misaligned(line, last.index + 1, is_headed))
        {
            reader.report(fault);
            return None;
        }
        let Some(cell) = line.own_cells().find(|cell| is_a_value(cell) && !is_headed(cell.column)) else {
            return Some(());
        };
        let hint = "head each column with a name that does not start with a digit, or remove what is no reading";
        reader.refuse("table", &self.sheet.place(line, cell.column), "this number has no heading", hint)
    }

    /// A blank cell says "as above".
    fn cells(&mut self, line: &Line, role: Role) -> Vec<Cell> {
        let mut cells = Vec::new();
        for column in self.columns.iter().filter(|column| column.role == role) {
            if let Some(cell) = line.cell(column.index).filter(|cell| !cell.is_ditto()) {
                self.above.retain(|earlier| earlier.column != column.index);
                self.above.push(cell.clone());
            }
            cells.extend(self.above.iter().find(|cell| cell.column == column.index).cloned());
        }
        cells
    }

    fn label(&mut self, line: &Line, role: Role) -> String {
        let cells = self.cells(line, role);
        let text = |cell: &Cell| {
            let is_in_watts = |column: &Column| column.index == cell.column && column.unit.as_deref() == Some("W");
            let needs_unit = !cell.text.contains(char::is_alphabetic) && self.columns.iter().any(is_in_watts);
            format!("{}{}", tidy(&cell.text), if needs_unit { " W" } else { "" })
        };
        cells.iter().map(text).collect::<Vec<_>>().join(", ")
    }

    fn quantity<T: FromNode>(&mut self, line: &Line, role: Role, reader: &mut Reader) -> Option<T> {
        let cell = self.cells(line, role).pop()?;
        let unit = self.columns.iter().find(|column| column.index == cell.column)?.unit.as_deref();
        self.writing.read(&cell, &self.sheet.place(line, cell.column), unit, reader)
    }

    /// Its unit is its cell's, its column's, its line's or its title's. The first three must agree.
    fn reading(
        &self,
        column: &Column,
        cell: &Cell,
        (place, of_line): (&Place, &str),
        reader: &mut Reader,
    ) -> Option<(Digits, ProbeUnit)> {
        if column.role == Role::Axis {
            let hint = "give the total of the three axes in a column of its own, and `ignore` this one";
            return reader.refuse("table", place, format!("`{}` is one axis of the field", column.heading), hint);
        }
        let start_of_unit =
            cell.text.char_indices().map(|(at, _)| at).find(|&at| ProbeUnit::named(&cell.text[at..]).is_some());
        let (number, own) = cell.text.split_at(start_of_unit.unwrap_or(cell.text.len()));
        // A reading under the probe's floor counts as that floor.
        let number = number.trim_start_matches(['<', '≤']);
        let typed = self.writing.read(&cell.with_text(number), place, None, reader)?;
        let stated = [own, column.unit.as_deref().unwrap_or_default(), of_line];
        let mut units = stated.into_iter().filter(|text| !text.is_empty()).map(unit_in);
        let Some(unit) = units.next().unwrap_or(self.unit).filter(|first| units.all(|other| other == Some(*first)))
        else {
            let cause = format!("the readings under `{}` are not in one of V/m, A/m and µT", column.heading);
            let hint = match column.unit.as_deref().filter(|unit| ProbeUnit::named(unit).is_none()) {
                Some(_) => "convert them to one of these in the table; `ignore` leaves a column out",
                None => "put the unit in the heading, or write `units: {readings: A/m}`; `ignore` leaves a column out",
            };
            return reader.refuse("table", place, cause, hint);
        };
        Some((typed, unit))
    }
}
