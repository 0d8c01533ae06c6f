//! Which lines of a sheet are titles, which are headings, which are data, and which are none of those.

use std::rc::Rc;

use super::body::Body;
use super::facts::{Fact, Facts, give};
use super::titles::{is_note, lone_text, split_title};
use super::{Block, Context, Table, Titles};
use crate::bands;
use crate::diagnostic::{Diagnostic, Severity};
use crate::input::antennas::Antennas;
use crate::input::keys::TableKeys;
use crate::input::table::heading::Role;
use crate::input::table::sheet::{Cell, Line, Sheet, too_large};

/// Room for 10,000 rows that each have two chains and a total.
const MOST_RECORDS: usize = 30_000;
/// Lines that are not data, before the first heading and in all.
const MOST_TITLE_LINES: usize = 200;
const MOST_OTHER_LINES: usize = 10_000;

pub fn read(sheet: &Sheet, keys: &TableKeys, antennas: &Antennas) -> Table {
    let writing = sheet.writing();
    let context = Context { sheet, writing: &writing, keys, antennas };
    let titles = Rc::new(Titles { sheet: sheet.name.clone(), ..Titles::default() });
    let (table, body, waiting, facts, quantity, records, others) = Default::default();
    Walk { context, table, body, waiting, titles, facts, quantity, records, others }.run()
}

/// How much a sheet looks like a table of rows.
pub fn fit(sheet: &Sheet, keys: &TableKeys, antennas: &Antennas) -> usize {
    read(sheet, keys, antennas).blocks.iter().map(|block| block.score).max().unwrap_or(0)
}

struct Walk<'a> {
    context: Context<'a>,
    table: Table,
    /// The block that is being read.
    body: Option<Body<'a>>,
    /// Lines that are no data. What follows them tells whether they are titles, labels or notes.
    waiting: Vec<&'a Line>,
    titles: Rc<Titles>,
    facts: Facts,
    quantity: Option<&'a str>,
    records: usize,
    others: usize,
}

impl<'a> Walk<'a> {
    fn run(mut self) -> Table {
        let sheet = self.context.sheet;
        let mut index = 0;
        while let Some(line) = sheet.lines.get(index) {
            let so_far = self.records + self.body.as_ref().map_or(0, |body| body.block.records.len());
            if so_far > MOST_RECORDS || self.others > MOST_OTHER_LINES {
                self.table.findings.push(too_large(&sheet.line_place(line), "10,000 rows"));
                break;
            }
            if index > MOST_TITLE_LINES && self.body.is_none() && self.table.blocks.is_empty() {
                break;
            }
            index += self.step(&sheet.lines[index..]);
        }
        self.close_block();
        self.take_footnotes();
        self.table
    }

    /// Reads what starts on the first of `lines`, and gives how many it took.
    fn step(&mut self, lines: &'a [Line]) -> usize {
        let (context, line) = (self.context, &lines[0]);
        let is_data = self.body.as_ref().is_some_and(|body| body.is_data(line));
        let starts_with_a_name = !line.cells[0].is_numeric();
        let follows_titles = !self.waiting.is_empty() || self.body.is_none();
        if !follows_titles && self.body.as_mut().is_some_and(|body| body.take_across(line)) {
            return 1;
        }
        let has_numbers = line.cells.iter().any(|cell| cell.is_numeric());
        let names_a_quantity = starts_with_a_name && self.names_a_quantity(line);
        if !has_numbers || !is_data || names_a_quantity {
            let quantity = self.waiting.iter().rev().find_map(|title| context.quantity(title)).or(self.quantity);
            if let Some(taken) = self.turned(lines, quantity) {
                return taken;
            }
            let is_fact = line.own_cells().count() == 2 && !context.facts(line).is_empty();
            if let Some(layout) = context
                .layout_at(lines, quantity)
                .filter(|_| !is_fact || context.layout_at(&lines[1..], quantity).is_none())
            {
                let height = layout.height;
                self.open_block(Body::new(context, layout, line.number));
                return height;
            }
            if self.body.as_mut().is_some_and(|body| body.take_across(line)) {
                self.take_labels(line);
                return 1;
            }
        }
        let is_a_fact = names_a_quantity && !context.facts(line).is_empty();
        if is_data && !is_a_fact {
            self.take_labels(line);
            if let Some(body) = &mut self.body {
                body.take_data(line, &self.titles, &mut self.table.findings);
            }
        } else {
            self.waiting.push(line);
            self.others += 1;
        }
        1
    }

    /// Its first cell is a heading's word, and not a value such as `802.11b`, `Low channel` or `Max`.
    fn names_a_quantity(&self, line: &Line) -> bool {
        let text = &line.cells[0].text;
        // Most lines of data start like the one before, or with a mode that has a digit.
        if text.len() <= 2 || (text.contains(|c: char| c.is_ascii_digit()) && !text.contains(['(', ':', '='])) {
            return false;
        }
        let heading = self.context.heading(&[text]);
        let is_plain_name = matches!(heading.role, Role::Modulation | Role::Detail | Role::Band | Role::Antenna)
            || bands::names_a_radio(text);
        heading.own_role().is_known() && heading.labels.is_empty() && !is_plain_name
    }

    fn turned(&mut self, lines: &'a [Line], quantity: Option<&'a str>) -> Option<usize> {
        // Its titles must be known before its records are made, and only if it is such a table.
        self.context.turned_at(lines, quantity, &self.titles)?;
        self.close_block();
        let before = self.titles.clone();
        let mut titles = Titles { sheet: before.sheet.clone(), ..Titles::default() };
        if self.waiting.is_empty() {
            titles = (*before).clone();
        }
        self.take_titles(titles);
        let (block, taken) = self.context.turned_at(lines, quantity, &self.titles)?;
        self.add(block);
        self.others += 1;
        Some(taken)
    }

    fn open_block(&mut self, mut body: Body<'a>) {
        let is_measured = body.block.has(Role::is_measured);
        let roles = |block: &Block| {
            block.fields.iter().map(|field| field.role()).filter(|role| role.is_input()).collect::<Vec<_>>()
        };
        let is_the_same_table = self.body.as_ref().is_some_and(|before| roles(&before.block) == roles(&body.block));
        if let Some(before) = self.body.as_ref().filter(|before| before.block.has(Role::is_measured) == is_measured) {
            body.continue_from(before);
        }
        self.close_block();
        self.refuse_data_above(&body);
        let mut titles = (*self.titles).clone();
        if !is_the_same_table {
            let antennas = titles.antennas.filter(|_| is_measured);
            titles = Titles { sheet: titles.sheet, antennas, ..Titles::default() };
        }
        let antennas = titles.antennas.as_ref().map(|(names, _)| names.clone());
        self.take_titles(titles);
        if self.titles.antennas.as_ref().map(|(names, _)| names) != antennas.as_ref() {
            body.forget_antenna();
        }
        self.body = Some(body);
        self.others += 1;
    }

    fn refuse_data_above(&mut self, body: &Body) {
        for line in self.waiting.iter().filter(|_| self.table.blocks.is_empty()) {
            let is_value = |cell: &&Cell| cell.is_numeric() && body.role_at(cell.column).is_some_and(Role::is_input);
            if line.own_cells().filter(is_value).nth(1).is_some() && self.context.facts(line).is_empty() {
                let fault = Diagnostic::error("table", "this line looks like data, but stands above the heading");
                self.table.findings.push(
                    fault.at(&self.context.sheet.line_place(line)).hint("move it under the heading, or remove it"),
                );
            }
        }
    }

    /// The waiting lines stand above a heading. `titles` are those that still hold.
    fn take_titles(&mut self, mut titles: Titles) {
        let (context, mut is_known) = (self.context, false);
        let lines = std::mem::take(&mut self.waiting);
        let mut next = titles.clone();
        for line in &lines {
            self.quantity = context.quantity(line).or(self.quantity);
            let (facts, title) = self.read_above(line);
            if is_note(line) || facts.iter().any(|fact| fact.field.role() == Role::SumOfRatios) {
                // A note between two blocks may be for either.
                self.table.blocks.last_mut().into_iter().for_each(|block| give(block, 0, &facts));
                self.facts.add(facts);
                continue;
            }
            if let Some(title) = title {
                is_known |= next.take(&title, &context.sheet.line_place(line), context);
            } else if facts.is_empty() && line.cells.iter().any(|cell| cell.is_numeric()) {
                self.skipped(line, if self.table.blocks.is_empty() { Severity::Note } else { Severity::Warning });
            }
            self.facts.replace(facts);
        }
        // A title that is not understood may name another band or mode than the last.
        if !is_known && next.other != titles.other {
            (next.band, next.mode) = (next.band.filter(|band| Some(band) != titles.band.as_ref()), None);
        }
        titles = next;
        self.titles = Rc::new(titles);
    }

    /// Above a heading, `LTE Band 2,Ant 1` is a title, and does not say that the band is `Ant 1`.
    fn read_above(&mut self, line: &Line) -> (Vec<Fact>, Option<String>) {
        let (mut facts, title) = self.read_outside(line);
        let starts_with_a_band = || !bands::named_in(&line.cells[0].text).is_empty();
        let may_be_split = title.is_none() && (facts.is_empty() || starts_with_a_band());
        let Some(split) = split_title(line, self.context).filter(|_| may_be_split) else { return (facts, title) };
        facts.retain(|fact| !fact.field.role().is_label());
        (facts, Some(split))
    }

    /// The values that a line outside the table gives, and the title that it is besides.
    fn read_outside(&mut self, line: &Line) -> (Vec<Fact>, Option<String>) {
        let mut blocks = self.body.iter().map(|body| &body.block).chain(self.table.blocks.last());
        if let Some(sum) = self
            .context
            .sum_of_ratios(line)
            .filter(|_| blocks.any(|block| block.has(|role| matches!(role, Role::Ratio | Role::Density))))
        {
            return (vec![sum], None);
        }
        let (in_prose, rest) = self.context.facts_in_prose(line);
        if !in_prose.is_empty() {
            return (in_prose, Some(rest).filter(|rest| !rest.is_empty()));
        }
        let mut facts = self.context.facts(line);
        facts.retain(|fact| !is_note(line) || !fact.field.role().is_label());
        if facts.is_empty() && is_note(line) && line.cells.iter().any(|cell| cell.text.contains(" dB")) {
            let finding =
                Diagnostic::note("row-skipped", format!("the value in dB of `{}` is not used", line.excerpt()));
            self.table.findings.push(
                finding
                    .at(&self.context.sheet.line_place(line))
                    .hint("if it bears on the result, give it in the product file"),
            );
        }
        let title = lone_text(line).filter(|_| facts.is_empty()).map(|cell| cell.text.to_string());
        (facts, title)
    }

    /// The waiting lines stand between a heading, or data, and the data on `next`.
    fn take_labels(&mut self, next: &Line) {
        for line in std::mem::take(&mut self.waiting) {
            let (facts, title) = self.read_outside(line);
            if is_note(line) {
                self.facts.add(facts);
                continue;
            }
            let gives_values = !facts.is_empty();
            if let Some(body) = self.body.as_mut().filter(|_| gives_values) {
                self.facts.give(&mut body.block);
                self.facts.replace(facts);
            }
            if !self.take_label(line, title.as_deref(), next) && !gives_values {
                self.skipped(line, Severity::Warning);
            }
        }
    }

    fn take_label(&mut self, line: &Line, title: Option<&str>, next: &Line) -> bool {
        let Some(body) = &mut self.body else { return false };
        let texts = || line.own_cells().filter(|cell| !cell.is_dash());
        // The name of a mode, for lines that leave it blank or hold a frequency there.
        let is_repeated_below =
            |column| next.cell(column).is_none_or(|cell| cell.is_numeric() && cell.text.ends_with("Hz"));
        let are_names =
            texts().all(|cell| body.role_at(cell.column).is_some_and(Role::is_name) && is_repeated_below(cell.column));
        let mut titles = (*self.titles).clone();
        let lone = title.and(lone_text(line));
        let is_known =
            title.is_some_and(|title| titles.take(title, &self.context.sheet.line_place(line), self.context));
        let place_of = |titles: &Titles| titles.antennas.as_ref().map(|(_, place)| place.clone());
        let names_antenna = place_of(&titles) != place_of(&self.titles);
        let is_as_typed = title.is_none_or(|title| lone.is_some_and(|cell| *cell.text == *title));
        if are_names && is_as_typed && !(names_antenna && titles.mode == self.titles.mode) {
            body.take_names(line);
            return true;
        }
        let Some(cell) = lone else { return false };
        // A mode with no values, above a line of another mode, is a row that was never filled in.
        let is_merged = line.cell(cell.column + 1).is_some_and(|next| next.spanned);
        let is_a_mode = body.role_at(cell.column) == Some(Role::Mode)
            && !is_merged
            && is_as_typed
            && !names_antenna
            && titles.band == self.titles.band;
        let is_at_the_left = cell.column <= next.cells[0].column;
        if is_a_mode || !(is_known || is_merged || is_at_the_left) {
            return false;
        }
        if names_antenna {
            body.forget_antenna();
        }
        if !is_known && titles.mode.is_some() && !body.block.has(|role| role == Role::Mode) {
            titles.mode = titles.other.take();
        }
        self.titles = Rc::new(titles);
        true
    }

    /// Under the last row such lines are usually notes, which may give a value for the whole table.
    fn take_footnotes(&mut self) {
        for line in std::mem::take(&mut self.waiting) {
            let (mut facts, _) = self.read_outside(line);
            if facts.is_empty() && !is_note(line) {
                // With several numbers it may be a line of a table whose heading was not understood.
                let has_numbers = line.own_cells().filter(|cell| cell.is_numeric()).nth(1).is_some();
                self.skipped(line, if has_numbers { Severity::Warning } else { Severity::Note });
            }
            facts.retain(|fact| !fact.field.role().is_label());
            self.table.blocks.iter_mut().for_each(|block| give(block, 0, &facts));
        }
    }

    fn skipped(&mut self, line: &Line, severity: Severity) {
        let has_numbers = line.cells.iter().any(|cell| cell.is_numeric());
        let lacks = if has_numbers { "has no power, gain or frequency" } else { "has no values" };
        let finding = Diagnostic::new(
            severity,
            "row-skipped",
            format!("the line `{}` {lacks}, so it is not a row", line.excerpt()),
        );
        self.table.findings.push(
            finding.at(&self.context.sheet.line_place(line)).hint("fill it in if it is one, or start it with `Note`"),
        );
    }

    fn close_block(&mut self) {
        if let Some(body) = self.body.take() {
            self.add(body.finish());
        }
    }

    fn add(&mut self, mut block: Block) {
        self.facts.close(&mut block);
        self.records += block.records.len();
        self.table.blocks.push(block);
    }
}
