//! A table that is turned on its side: headings down the first column, and a record in each column after it.

use std::rc::Rc;

use super::titles::lone_text;
use super::{Block, Context, Entry, Origin, Record, Titles};
use crate::input::table::heading::{Heading, Label, Role};
use crate::input::table::sheet::{Cell, Line};
use crate::units::is_unit;

/// One line of such a table.
struct Named<'a> {
    line: &'a Line,
    texts: Vec<&'a str>,
    heading: Heading,
    values: Vec<&'a Cell>,
}

impl<'a> Context<'a> {
    /// The block that starts on the first of `lines`, and how many lines it takes. `quantity` is what a title
    /// says the values are, for lines that only name their mode.
    pub(super) fn turned_at(
        self,
        lines: &'a [Line],
        quantity: Option<&'a str>,
        titles: &Rc<Titles>,
    ) -> Option<(Block, usize)> {
        let first = self.named(lines.first()?)?;
        let labels_columns = first.values.iter().all(|cell| !cell.is_numeric() && self.is_label(cell));
        let is_a_heading =
            first.values.iter().any(|cell| !cell.is_numeric() && self.heading(&[&cell.text]).role.is_input());
        if is_a_heading || !(is_quantity(&first) || labels_columns) {
            return None;
        }
        let mut named = vec![first];
        for (index, line) in lines.iter().enumerate().skip(1) {
            let Some(next) = self.named(line).filter(|next| next.line.cells[0].column == lines[0].cells[0].column)
            else {
                break;
            };
            let starts_again = next.heading.role.is_label() && named.iter().any(|earlier| earlier.texts == next.texts);
            if starts_again || self.layout_at(&lines[index..], None).is_some() {
                break;
            }
            named.push(next);
        }
        let has_level = |line: &Named| {
            is_quantity(line) && line.heading.role.is_level() && line.values.iter().any(|cell| cell.is_numeric())
        };
        let block = if named.len() > 1 && named.iter().any(has_level) {
            self.by_column(&named, titles)
        } else if quantity.is_some() && self.axis(&lines[0], None, lines.get(1)).is_some() {
            self.by_mode_and_column(&named, quantity?, titles)
        } else {
            return None;
        };
        Some((block, named.len()))
    }

    fn is_label(self, cell: &Cell) -> bool {
        let heading = self.heading(&[&cell.text]);
        (heading.words.is_empty() && !heading.labels.is_empty())
            || heading.antenna.is_some()
            || crate::bands::names_a_radio(&cell.text)
    }

    /// A unit may stand in a cell of its own, before the values or after the first.
    fn named(self, line: &'a Line) -> Option<Named<'a>> {
        let name = line.own_cells().next().filter(|cell| !cell.is_numeric() && lone_text(line).is_none())?;
        let is_a_unit = |cell: &&Cell| {
            let text = cell.text.trim_matches(['(', ')', '[', ']']);
            !cell.is_numeric() && (is_unit(text) || text.contains("W/"))
        };
        // A merged value holds for each column that it covers.
        let rest =
            || line.cells.iter().filter(|cell| cell.column > name.column && !(cell.spanned && cell.text == name.text));
        let unit = rest().find(is_a_unit);
        let mut values: Vec<&Cell> = rest().filter(|cell| !is_a_unit(cell)).collect();
        if unit.is_some_and(|unit| values.first().is_some_and(|first| first.column < unit.column)) {
            values.truncate(1);
        }
        let texts: Vec<&str> = [name].into_iter().chain(unit).map(|cell| &*cell.text).collect();
        (!values.is_empty()).then(|| Named { line, heading: self.heading(&texts), texts, values })
    }

    fn add_line(self, block: &mut Block, line: &Named) -> usize {
        block.add(self.field(&line.texts, line.heading.clone(), self.sheet.line_place(line.line), Origin::Column))
    }

    fn value(self, field: usize, line: &Named, column: usize) -> Entry {
        // One value for the whole table, such as its gain, may stand in the first column alone.
        let for_all = matches!(line.values[..], [_])
            && !line.heading.role.is_level()
            && !matches!(line.heading.role, Role::Channel | Role::Frequency);
        let cell = line
            .values
            .iter()
            .find(|cell| cell.column == column || for_all)
            .map(|cell| Cell { spanned: false, ..(*cell).clone() });
        let place = self.sheet.place(line.line, cell.as_ref().map_or(column, |cell| cell.column));
        Entry { field, is_gap: cell.is_none(), cell, place }
    }

    fn by_column(self, named: &[Named], titles: &Rc<Titles>) -> Block {
        let known = named.iter().filter(|line| line.heading.role.is_known()).count();
        let mut block = Block { line: named[0].line.number, fields: Vec::new(), records: Vec::new(), score: 2 * known };
        let fields: Vec<usize> = named.iter().map(|line| self.add_line(&mut block, line)).collect();
        let levels = named.iter().filter(|line| line.heading.role.is_level()).flat_map(|line| &line.values);
        let mut columns: Vec<usize> = levels.filter(|cell| cell.is_numeric()).map(|cell| cell.column).collect();
        columns.sort_unstable();
        columns.dedup();
        for column in columns {
            let mut entries: Vec<Entry> =
                named.iter().zip(&fields).map(|(line, &field)| self.value(field, line, column)).collect();
            let top = &named[0];
            if let Some(cell) =
                top.values.iter().find(|cell| cell.column == column).filter(|_| !top.heading.role.is_known())
            {
                block.fields[0].heading.role = Role::Aside;
                entries.extend(block.entries_of(&self.labels_in(cell), &entries[0].place, self));
            }
            let place = entries
                .iter()
                .find(|entry| block.fields[entry.field].role().is_level())
                .unwrap_or(&entries[0])
                .place
                .clone();
            let struck = entries.iter().filter_map(|entry| entry.cell.as_ref()).all(|cell| cell.struck);
            block.records.push(Record { entries, titles: titles.clone(), place, struck });
        }
        block
    }

    fn labels_in(self, cell: &Cell) -> Vec<Label> {
        let heading = self.heading(&[&cell.text]);
        if heading.words.is_empty() { heading.labels } else { vec![Label::Detail(cell.text.to_string())] }
    }

    fn by_mode_and_column(self, named: &[Named], quantity: &str, titles: &Rc<Titles>) -> Block {
        let mut block = Block { line: named[0].line.number, fields: Vec::new(), records: Vec::new(), score: 4 };
        let place = self.sheet.line_place(named[0].line);
        let level = block.add(self.field(&[quantity], self.heading(&[quantity]), place.clone(), Origin::Column));
        let mode = block.add(self.field(&["mode"], self.heading(&["mode"]), place, Origin::Heading));
        let is_of_all = |line: &&Named| {
            self.label_role(&line.line.cells[0]).is_some() || (is_quantity(line) && !line.heading.role.is_label())
        };
        let (of_all, modes): (Vec<&Named>, Vec<&Named>) = named.iter().partition(is_of_all);
        let fields: Vec<usize> = of_all.iter().map(|line| self.add_line(&mut block, line)).collect();
        for line in modes {
            for cell in line.values.iter().filter(|cell| !cell.is_dash()) {
                let mut entries = vec![
                    self.entry(level, line.line, cell.column),
                    self.entry(mode, line.line, line.line.cells[0].column),
                ];
                entries.extend(of_all.iter().zip(&fields).map(|(line, &field)| self.value(field, line, cell.column)));
                block.records.push(Record {
                    place: entries[0].place.clone(),
                    entries,
                    titles: titles.clone(),
                    struck: cell.struck,
                });
            }
        }
        block
    }
}

/// Its name is a heading, and no mode or channel that happens to have a heading's word.
fn is_quantity(line: &Named) -> bool {
    line.heading.own_role().is_known() && line.heading.labels.is_empty() && line.texts[0].len() > 2
}
