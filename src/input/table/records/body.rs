//! The lines under a heading, to records: one for each line, or for each of its values where they stand across.

use std::collections::HashMap;
use std::rc::Rc;

use super::across::{Axes, is_only_a_label};
use super::layout::Layout;
use super::panels::panels;
use super::{Block, Context, Entry, Origin, Record, Titles};
use crate::diagnostic::Diagnostic;
use crate::input::table::heading::{Heading, Label, Role, Sureness, one_line};
use crate::input::table::sheet::{Cell, Line};

pub struct Body<'a> {
    context: Context<'a>,
    pub block: Block,
    /// For each field that is a column, its index on the sheet.
    columns: Vec<usize>,
    /// The number of fields that a line of a text file should have.
    width: usize,
    panels: Vec<Vec<usize>>,
    /// For each field, the labels of its heading as entries.
    labels: Vec<Vec<Entry>>,
    axes: Axes,
    /// Lines such as `Tune-up (dBm) | 24 | 24` since then, and the records that they hold for, with their columns.
    shared: Vec<(usize, &'a Line)>,
    run: Vec<(usize, Vec<usize>)>,
    /// For each field, its cell on the last line, and the last name that it held.
    above: HashMap<usize, Entry>,
    names: HashMap<usize, Entry>,
}

impl<'a> Body<'a> {
    pub fn new(context: Context<'a>, layout: Layout<'a>, first_line: usize) -> Self {
        let panels = panels(&layout.columns);
        let mut block = Block { line: first_line, fields: Vec::new(), records: Vec::new(), score: layout.score() };
        for (position, column) in layout.columns.iter().enumerate() {
            let mut field = context.field(&column.texts, column.heading.clone(), column.place.clone(), Origin::Column);
            field.hidden = context.sheet.hides(column.index);
            if panels.iter().all(|panel| !panel.contains(&position)) {
                field.heading.passed_over = Some(field.heading.own_role());
                (field.heading.role, field.heading.sureness) = (Role::Unknown, Sureness::Named);
            }
            block.add(field);
        }
        let mut labels = Vec::new();
        for position in 0..layout.columns.len() {
            let own = labels_that_count(&block, &panels, position);
            labels.push(block.entries_of(&own, &layout.columns[position].place, context));
        }
        let columns = layout.columns.iter().map(|column| column.index).collect();
        let (axes, shared, run, above, names) = Default::default();
        Self { context, block, columns, width: layout.fields, panels, labels, axes, shared, run, above, names }
    }

    /// A blank name under a repeated heading still repeats the one above.
    pub fn continue_from(&mut self, before: &Self) {
        for (field, entry) in &before.names {
            let role = before.block.fields[*field].role();
            if let Some(field) = self.position_of(role).filter(|_| role.is_name()) {
                self.names.insert(field, Entry { field, ..entry.clone() });
            }
        }
    }

    fn position_of(&self, role: Role) -> Option<usize> {
        (0..self.columns.len()).find(|&position| self.block.fields[position].role() == role)
    }

    pub fn role_at(&self, column: usize) -> Option<Role> {
        Some(self.block.fields[self.columns.iter().position(|own| *own == column)?].heading.own_role())
    }

    fn inputs<'l>(&self, line: &'l Line) -> impl Iterator<Item = &'l Cell> {
        let fields = self.block.fields.iter().zip(&self.columns);
        let cells = fields
            .filter(|(field, _)| field.heading.own_role().is_input())
            .filter_map(|(_, column)| line.cell(*column));
        cells.filter(|cell| !cell.spanned && !cell.is_dash())
    }

    pub fn is_data(&self, line: &Line) -> bool {
        self.inputs(line).any(Cell::is_numeric) || self.inputs(line).nth(1).is_some()
    }

    /// Takes a line that gives each column a label or a value of its own. False if it is no such line.
    pub fn take_across(&mut self, line: &'a Line) -> bool {
        let context = self.context;
        let is_under_level = |cell: &&Cell| self.role_at(cell.column).is_some_and(Role::is_level);
        let own = line.own_cells().filter(|cell| cell.merged_from.is_none());
        let (values, others): (Vec<&Cell>, Vec<&Cell>) = own.partition(is_under_level);
        if others.iter().any(|cell| cell.is_numeric()) || values.is_empty() {
            return false;
        }
        let name = others.first().filter(|name| name.text.len() > 2 && name.column < values[0].column);
        let heading = name.map(|name| context.heading(&[&name.text])).unwrap_or_default();
        let role = heading.own_role();
        let names_the_axis = name.and_then(|name| context.label_role(name));
        let is_shared = (role.is_input() && !role.is_measured() && !role.is_label()) || role.is_computed();
        let are_labels = values.iter().all(|cell| cell.is_dash() || is_only_a_label(cell, context))
            && values.iter().any(|cell| !cell.is_dash());
        let is_named = (names_the_axis.is_some() || is_shared) && values.len() > 1;
        if !is_named && !are_labels {
            return false;
        }
        let says_what = is_shared || matches!(names_the_axis, Some(Role::Channel | Role::Frequency | Role::Unknown));
        let field = name.filter(|_| says_what).map(|name| self.field_of_line(line, name, heading));
        match field.filter(|_| is_shared) {
            Some(field) => self.shared.push((field, line)),
            None => {
                self.finish_run();
                // A mode's name before the labels is that of the lines below.
                if names_the_axis.is_none() {
                    self.take_names(line);
                }
                self.axes.take(line, &values, field, &mut self.block, context);
            }
        }
        true
    }

    /// The field of a line that is named like a column.
    fn field_of_line(&mut self, line: &Line, name: &Cell, heading: Heading) -> usize {
        let mut of_lines = self.columns.len()..self.block.fields.len();
        let known = of_lines.find(|&field| self.block.fields[field].texts[..] == [name.text.clone()]);
        let place = self.context.sheet.place(line, name.column);
        known.unwrap_or_else(|| self.block.add(self.context.field(&[&name.text], heading, place, Origin::Column)))
    }

    /// Takes the names on a line that has no values, for the blanks below.
    pub fn take_names(&mut self, line: &Line) {
        for (field, &column) in self.columns.iter().enumerate() {
            if line.cell(column).is_some_and(|cell| !cell.spanned && !cell.is_dash()) {
                self.names.insert(field, self.context.entry(field, line, column));
            }
        }
    }

    /// A title names the antenna from here on.
    pub fn forget_antenna(&mut self) {
        let fields = &self.block.fields;
        self.names.retain(|field, _| fields[*field].role() != Role::Antenna);
    }

    pub fn take_data(&mut self, line: &'a Line, titles: &Rc<Titles>, findings: &mut Vec<Diagnostic>) {
        let sheet = self.context.sheet;
        let is_used = |column| self.role_at(column).is_some_and(Role::is_known);
        if let Some(fault) = sheet.misaligned(line, self.width, is_used) {
            return findings.push(fault);
        }
        for cell in line.own_cells() {
            if self.role_at(cell.column).is_none() {
                self.add_unheaded(line, cell);
            }
        }
        let entries: Vec<Entry> = (0..self.columns.len()).map(|field| self.entry(field, line)).collect();
        self.axes.are_used = true;
        let frequency = self.frequency_in_mode(line);
        let struck = self.inputs(line).all(|cell| cell.struck);
        for panel in self.panels.clone() {
            let own = |field: &usize| self.panels.len() == 1 || self.block.fields[*field].role().is_level();
            if !panel.iter().filter(|field| own(field)).any(|&field| entries[field].cell.is_some()) {
                continue;
            }
            for (fields, labels) in self.groups(&panel, &entries) {
                let across: Vec<usize> = fields.iter().map(|&field| self.columns[field]).collect();
                let place = match fields.first().filter(|_| !labels.is_empty()) {
                    Some(&field) => entries[field].place.clone(),
                    None => sheet.line_place(line),
                };
                let common = panel.iter().filter(|field| self.labels_of(**field).is_empty() || fields.contains(field));
                let all = common.map(|&field| entries[field].clone()).chain(labels).chain(frequency.clone()).collect();
                self.run.push((self.block.records.len(), across));
                self.block.records.push(Record { entries: all, titles: titles.clone(), place, struck });
            }
        }
    }

    /// A column without a heading is a field too, so that it is accounted for.
    fn add_unheaded(&mut self, line: &Line, cell: &Cell) {
        let place = self.context.sheet.place(line, cell.column);
        let is_new = self
            .block
            .fields
            .iter()
            .all(|field| field.texts.first().is_some_and(|text| **text != *unheaded(cell.column)));
        if is_new {
            let heading = Heading { bare: cell.is_numeric(), ..Heading::default() };
            self.block.add(self.context.field(&[&unheaded(cell.column)], heading, place, Origin::Column));
        }
    }

    /// A ditto mark repeats the cell above. So does a blank, but only under a name.
    fn entry(&mut self, field: usize, line: &Line) -> Entry {
        let mut entry = self.context.entry(field, line, self.columns[field]);
        let role = self.block.fields[field].role();
        let above = self.above.get(&field).and_then(|above| above.cell.as_ref());
        match &entry.cell {
            Some(cell) if cell.is_ditto() && above.is_some() => entry.cell = above.cloned(),
            None => entry.is_gap = above.is_some_and(|cell| !cell.is_dash()),
            Some(_) => {}
        }
        let is_no_name = |cell: &Cell| cell.spanned || (role == Role::Mode && self.is_frequency(cell));
        if role.is_name() || role == Role::Unknown {
            if entry.cell.as_ref().is_none_or(is_no_name) {
                entry = self.names.get(&field).cloned().unwrap_or(Entry { cell: None, ..entry });
            } else if role.is_name() || entry.cell.as_ref().is_some_and(|cell| !cell.is_numeric()) {
                self.names.insert(field, entry.clone());
            }
        }
        self.above.insert(field, entry.clone());
        entry
    }

    fn is_frequency(&self, cell: &Cell) -> bool {
        cell.is_numeric()
            && self.position_of(Role::Frequency).is_none()
            && matches!(self.context.heading(&[&cell.text]).labels[..], [Label::Frequency(_)])
    }

    /// Some test systems list a mode's name, and then its frequencies, in one column.
    fn frequency_in_mode(&mut self, line: &Line) -> Option<Entry> {
        let column = self.columns[self.position_of(Role::Mode)?];
        let cell = line.cell(column).filter(|cell| self.is_frequency(cell))?;
        let place = self.context.sheet.place(line, column);
        self.block.entries_of(&[Label::Frequency(cell.text.to_string())], &place, self.context).pop()
    }

    /// What tells a column's values from those of its neighbours; empty for a column that holds for the whole line.
    fn labels_of(&self, field: usize) -> Vec<Entry> {
        if self.block.fields[field].role().is_level() {
            self.axes.over(&self.labels[field], self.columns[field], &self.block)
        } else {
            self.labels[field].clone()
        }
    }

    /// The columns of each value across that is filled, with its labels. At least one, which may have no columns.
    fn groups(&self, panel: &[usize], entries: &[Entry]) -> Vec<(Vec<usize>, Vec<Entry>)> {
        let mut groups: Vec<(Vec<usize>, Vec<Entry>)> = Vec::new();
        let mut positions = HashMap::new();
        for &field in panel {
            let labels = self.labels_of(field);
            let key: Vec<_> = labels.iter().map(|label| label.cell.as_ref().map(|cell| cell.text.clone())).collect();
            if !labels.is_empty() {
                let position = *positions.entry(key).or_insert(groups.len());
                if position == groups.len() {
                    groups.push((Vec::new(), labels));
                }
                groups[position].0.push(field);
            }
        }
        groups.retain(|(fields, _)| {
            fields.iter().any(|&field| entries[field].cell.as_ref().is_some_and(|cell| !cell.is_dash()))
        });
        if groups.is_empty() {
            groups.push((Vec::new(), Vec::new()));
        }
        groups
    }

    /// Gives the records since the last axis what the lines among them say of their columns.
    fn finish_run(&mut self) {
        let first_level = (0..self.columns.len()).find(|&field| self.block.fields[field].role().is_level());
        for (record, across) in std::mem::take(&mut self.run) {
            let column = across.first().copied().or(first_level.map(|field| self.columns[field]));
            for (field, line) in &self.shared {
                self.block.records[record]
                    .entries
                    .extend(column.map(|column| self.context.entry(*field, line, column)));
            }
        }
        self.shared.clear();
    }

    pub fn finish(mut self) -> Block {
        self.finish_run();
        self.block
    }
}

fn unheaded(column: usize) -> String {
    format!("column {} (no heading)", crate::diagnostic::column_letters(column + 1))
}

/// A heading's labels count where they tell columns of one kind apart, or give a channel or a frequency.
fn labels_that_count(block: &Block, panels: &[Vec<usize>], position: usize) -> Vec<Label> {
    let field = &block.fields[position];
    let heading = &field.heading;
    if !heading.role.is_input() || heading.role == Role::Frequency {
        return Vec::new();
    }
    let is_alike = |other: &&Heading| {
        (other.role, &other.antenna, other.in_decibels()) == (heading.role, &heading.antenna, heading.in_decibels())
    };
    let panel = panels.iter().find(|panel| panel.contains(&position)).map_or(&[][..], Vec::as_slice);
    let in_panel = || panel.iter().map(|&other| &block.fields[other].heading).filter(is_alike);
    let differ_in_panel = in_panel().any(|other| other.labels != heading.labels);
    let differ_from_other_panels = heading.role.is_measured() && panels.len() > 1;
    // SISO and MIMO side by side are two modes, whichever columns each has.
    let kinds = panel
        .iter()
        .flat_map(|&other| &block.fields[other].heading.labels)
        .filter(|label| label.says_how_antennas_work());
    let differ_in_kind =
        heading.labels.iter().any(|own| own.says_how_antennas_work() && kinds.clone().any(|other| other != own));
    let is_where = |label: &Label| matches!(label, Label::Channel(_) | Label::Frequency(_));
    if heading.labels.is_empty() && differ_in_panel && heading.sureness != Sureness::Named {
        // Such as `Max`, beside the data rates.
        return field.texts.last().map(|text| Label::Detail(one_line(text))).into_iter().collect();
    }
    if differ_in_panel || differ_in_kind || differ_from_other_panels || heading.labels.iter().any(is_where) {
        heading.labels.clone()
    } else {
        Vec::new()
    }
}
