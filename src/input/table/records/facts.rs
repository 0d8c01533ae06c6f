//! Values that stand outside a table: in a line of their own, in a title, or in a note.

use super::titles::{is_note, lone_text};
use super::{Block, Context, Entry, Field, Origin};
use crate::bands;
use crate::diagnostic::Place;
use crate::input::table::heading::{Heading, Role, Sureness, one_line};
use crate::input::table::sheet::{Cell, Line};
use crate::units::{is_unit, tidy};

/// The words that a sentence may have between a quantity and its value.
const LINKING_WORDS: &[&str] = &["is", "are", "was", "of", "=", ":", "to", "be", "at"];

/// A value that stands outside the table, such as `Antenna gain (dBi) | 2` or `Frequency: 2412 MHz`.
#[derive(Clone)]
pub struct Fact {
    pub field: Field,
    pub cell: Cell,
    pub place: Place,
}

/// Those that hold for the rows that come next.
#[derive(Default)]
pub struct Facts {
    holding: Vec<Fact>,
    /// The records of the open block before this one have been given theirs.
    given_to: usize,
}

impl Facts {
    /// They take the place of earlier ones of their kinds.
    pub fn replace(&mut self, new: Vec<Fact>) {
        let kind = |fact: &Fact| (fact.field.role(), fact.field.heading.antenna.clone());
        self.holding.retain(|earlier| new.iter().all(|fact| kind(fact) != kind(earlier)));
        self.holding.extend(new);
    }

    pub fn add(&mut self, more: Vec<Fact>) {
        self.holding.extend(more);
    }

    /// To the block's records so far.
    pub fn give(&mut self, block: &mut Block) {
        give(block, self.given_to, &self.holding);
        self.given_to = block.records.len();
    }

    /// What labels one block says nothing of the next.
    pub fn close(&mut self, block: &mut Block) {
        self.give(block);
        self.given_to = 0;
        self.holding.retain(|fact| !fact.field.role().is_label());
    }
}

/// Gives them to a block's records, from the one at `first` on.
pub fn give(block: &mut Block, first: usize, facts: &[Fact]) {
    for Fact { field, cell, place } in facts.iter().filter(|_| first < block.records.len()).collect::<Vec<_>>() {
        let field = block.add(field.clone());
        for record in &mut block.records[first..] {
            record.entries.push(Entry { field, cell: Some(cell.clone()), place: place.clone(), is_gap: false });
        }
    }
}

impl Context<'_> {
    /// The values that a line names, each after its own heading.
    pub(super) fn facts(self, line: &Line) -> Vec<Fact> {
        let cells: Vec<&Cell> = line.own_cells().filter(|cell| cell.merged_from.is_none()).collect();
        let included = cells.iter().any(|cell| cell.text.to_lowercase().contains("includ"));
        let mut facts = Vec::new();
        let mut index = 0;
        while let Some(cell) = cells.get(index) {
            let text = tidy(&cell.text);
            let inline = text.rsplit_once([':', '=']).filter(|(_, value)| !value.trim().is_empty());
            let (name, value, unit) = match (inline, cells.get(index + 1)) {
                (Some((name, value)), _) => (name.rsplit(':').next().unwrap_or(name), cell.with_text(value), None),
                (None, Some(next)) => {
                    (text.as_str(), (*next).clone(), cells.get(index + 2).filter(|unit| is_unit(&unit.text)))
                }
                (None, None) => break,
            };
            let texts: Vec<&str> = [name].into_iter().chain(unit.map(|unit| &*unit.text)).collect();
            let heading = self.heading(&texts);
            let is_a_heading = || self.heading(&[&value.text]).role.is_known() && !bands::names_a_radio(&value.text);
            let fits = match heading.role {
                Role::Mode | Role::Modulation | Role::Band | Role::Antenna => !is_a_heading(),
                Role::Channel | Role::Bandwidth => value.text.contains(|c: char| c.is_ascii_digit()),
                role => role.is_input() && !role.is_measured() && value.is_numeric(),
            };
            let is_passed_over = heading.sureness == Sureness::Named && heading.role == Role::Unknown;
            index += 1;
            if (fits || is_passed_over) && name.len() > 2 && heading.labels.is_empty() {
                let field = self.field(
                    &[&one_line(&texts.join(" "))],
                    heading,
                    self.sheet.place(line, cell.column),
                    Origin::Title { included },
                );
                facts.push(Fact { field, place: self.sheet.place(line, value.column), cell: value });
                index += usize::from(inline.is_none());
            }
        }
        facts
    }

    /// The sum of a line such as `Total | 0.9` under the ratios, or of a note such as `0.4 + 0.5 = 0.9`.
    pub(super) fn sum_of_ratios(self, line: &Line) -> Option<Fact> {
        let texts: Vec<&str> = line.own_cells().map(|cell| &*cell.text).collect();
        let text = tidy(&texts.join(" ")).to_lowercase();
        let adds_numbers =
            text.split('=').any(|part| part.contains('+') && part.split('+').all(|term| term.trim().starts_with("0.")));
        let last = line.own_cells().filter(|cell| cell.is_numeric()).last();
        let cell = match text.rsplit_once('=').filter(|_| adds_numbers) {
            Some((_, sum)) => line.cells[0]
                .with_text(sum.split(['<', '>', '≤', ',']).next()?.split_whitespace().next()?.trim_end_matches('.')),
            None => last
                .filter(|_| ["sum", "total", "simultaneous", "∑", "σ"].iter().any(|word| text.contains(word)))?
                .clone(),
        };
        let heading = Heading { role: Role::SumOfRatios, ..Heading::default() };
        let field =
            self.field(&[&line.cells[0].text], heading, self.sheet.line_place(line), Origin::Title { included: false });
        cell.is_numeric().then(|| Fact { field, place: self.sheet.place(line, cell.column), cell })
    }

    /// The gains and tolerances in a note or a title, and what else the title says.
    pub(super) fn facts_in_prose(self, line: &Line) -> (Vec<Fact>, String) {
        let texts: Vec<&str> = line.own_cells().map(|cell| &*cell.text).collect();
        let text = tidy(&texts.join(", ")).replace(". ", ", ");
        if !text.to_lowercase().contains("db")
            || !(is_note(line) || lone_text(line).is_some() || !line.cells.iter().any(Cell::is_numeric))
        {
            return (Vec::new(), String::new());
        }
        let (mut facts, mut rest) = (Vec::new(), Vec::new());
        for clause in split_into_clauses(&text) {
            match self.fact_in(clause, line) {
                Some(fact) => facts.push(fact),
                None => rest.push(clause),
            }
        }
        (facts, one_line(&rest.join(" ")))
    }

    /// `Tune-up tolerance is ±2 dB`. Of a sum, the last value counts.
    fn fact_in(self, clause: &str, line: &Line) -> Option<Fact> {
        let unit_at = clause.to_ascii_lowercase().rfind("db")?;
        let unit_end =
            clause[unit_at..].find(|c: char| !c.is_ascii_alphabetic()).map_or(clause.len(), |length| unit_at + length);
        let name = clause[..unit_at].trim_end().trim_end_matches(|c: char| c.is_ascii_digit() || "±+-/.,".contains(c));
        let value = line.cells[0].with_text(&clause[name.len()..unit_end]);
        let name = name.split(['=']).next()?.trim_end_matches([':', ' ']).rsplit(':').next()?;
        let words: Vec<&str> = name.split_whitespace().filter(|word| !LINKING_WORDS.contains(word)).collect();
        let (name, unit) = (words.join(" "), &clause[unit_at..unit_end]);
        let heading = self.heading(&[&name, unit]);
        let role = heading.own_role();
        let raises = role.is_gain() || matches!(role, Role::Tolerance | Role::Target);
        let place = self.sheet.line_place(line);
        let field = self.field(&[&name], heading, place.clone(), Origin::Title { included: false });
        (raises && value.is_numeric() && !name.is_empty()).then_some(Fact { field, cell: value, place })
    }
}

/// At semicolons, at commas before a space, and at brackets after one.
fn split_into_clauses(text: &str) -> impl Iterator<Item = &str> {
    let clauses = text
        .split(';')
        .flat_map(|part| part.split(", "))
        .flat_map(|part| part.split(" ("))
        .flat_map(|part| part.split(" and "));
    clauses.map(|clause| clause.trim().trim_end_matches([')', '.']))
}
