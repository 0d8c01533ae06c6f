//! Lines under a heading that label its columns of levels anew, such as `Frequency (MHz) | 824.2 | 836.4`.

use std::collections::HashMap;

use super::{Block, Context, Entry};
use crate::input::table::heading::{Label, Role, is_number};
use crate::input::table::sheet::{Cell, Line};

/// The labels that hold now, by column.
#[derive(Default)]
pub struct Axes {
    labels: HashMap<usize, Vec<Entry>>,
    /// Values have been read under them, so the next such line starts afresh.
    pub are_used: bool,
}

impl Axes {
    /// `field` is that of the line's name, if it says that the `cells` are channels or frequencies.
    pub fn take(&mut self, line: &Line, cells: &[&Cell], field: Option<usize>, block: &mut Block, context: Context) {
        if std::mem::take(&mut self.are_used) {
            self.labels.clear();
        }
        for cell in cells.iter().filter(|cell| !cell.is_dash()) {
            let own = own_labels(cell, context);
            let entries = match field {
                Some(field) if cell.is_numeric() || !own.is_empty() => vec![context.entry(field, line, cell.column)],
                _ => block.entries_of(&own, &context.sheet.place(line, cell.column), context),
            };
            self.labels.entry(cell.column).or_default().extend(entries);
        }
    }

    /// A column's labels: those of its heading that no line has replaced, and then the lines'.
    pub fn over(&self, of_heading: &[Entry], column: usize, block: &Block) -> Vec<Entry> {
        let own = self.labels.get(&column).map_or(&[][..], Vec::as_slice);
        let role = |entry: &Entry| block.fields[entry.field].role();
        // Low, Middle and High stay true whatever the frequency.
        let tunes = |entry: &Entry| {
            role(entry) == Role::Frequency
                || (role(entry) == Role::Channel
                    && entry.cell.as_ref().is_some_and(|cell| cell.text.contains(|c: char| c.is_ascii_digit())))
        };
        let is_replaced = |entry: &&Entry| {
            own.iter().any(|new| {
                if tunes(entry) { tunes(new) } else { role(new) == role(entry) && role(new) == Role::Detail }
            })
        };
        of_heading.iter().filter(|entry| !is_replaced(entry)).chain(own).cloned().collect()
    }
}

/// What a cell such as `5180 MHz`, `CH3` or `MCS0` says of the values under it; nothing for any other.
pub fn own_labels(cell: &Cell, context: Context) -> Vec<Label> {
    let heading = context.heading(&[&cell.text]);
    if heading.words.is_empty() && heading.unit.is_none() { heading.labels } else { Vec::new() }
}

/// Whether a cell can only be a label, and no level.
pub fn is_only_a_label(cell: &Cell, context: Context) -> bool {
    !cell.text.split('/').all(|part| is_number(part.trim()))
        && cell.text.contains(char::is_alphabetic)
        && !own_labels(cell, context).is_empty()
}
