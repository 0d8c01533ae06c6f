//! Finding a table's heading, on one line or several.

use std::cmp::Reverse;

use super::Context;
use super::titles::{lone_text, split_title};
use crate::diagnostic::Place;
use crate::input::table::heading::{Heading, Label, Role, Sureness};
use crate::input::table::sheet::{Cell, Line};

const MOST_HEADING_LINES: usize = 4;
const MOST_COLUMNS: usize = 500;

#[derive(Clone)]
pub struct Column<'a> {
    pub index: usize,
    /// The cells of its heading, from the top.
    pub texts: Vec<&'a str>,
    pub heading: Heading,
    pub place: Place,
}

pub struct Layout<'a> {
    /// How many lines the heading takes.
    pub height: usize,
    pub fields: usize,
    pub columns: Vec<Column<'a>>,
}

impl Layout<'_> {
    /// How much of it is understood; 0 if too little for a heading.
    pub fn score(&self) -> usize {
        let known =
            || self.columns.iter().map(|column| &column.heading).filter(|heading| heading.own_role().is_known());
        let labels =
            |heading: &Heading| if heading.own_role().is_input() { heading.labels.clone() } else { Vec::new() };
        let mut meanings: Vec<_> =
            known().map(|heading| (heading.own_role(), &heading.antenna, &heading.unit, labels(heading))).collect();
        meanings.sort_unstable();
        meanings.dedup();
        // A note may have telling words too, so they count only beside a unit.
        let is_sure = |heading: &Heading| heading.sureness >= Sureness::Exact || heading.unit.is_some();
        let enough =
            known().nth(1).is_some() && known().any(|heading| heading.own_role().is_input() && is_sure(heading));
        if enough { meanings.iter().map(|(_, _, unit, _)| 2 + usize::from(unit.is_some())).sum() } else { 0 }
    }
}

impl<'a> Context<'a> {
    /// The heading that starts on the first of `lines`, if one does. `quantity` is what a title says the values are.
    pub(super) fn layout_at(self, lines: &'a [Line], quantity: Option<&'a str>) -> Option<Layout<'a>> {
        let mut run = 0;
        while run < lines.len().min(2 * MOST_HEADING_LINES) && self.may_be_heading(lines, run) {
            run += 1;
        }
        if lines[..run.min(MOST_HEADING_LINES)].iter().all(|line| line.own_cells().nth(1).is_none()) {
            return None;
        }
        // A title may pass for the top of a heading, so starting lower must not read better. Of
        // equal readings the one that starts here wins: `Tune-up` over `Power` is a target.
        let mut best: Option<(_, Layout)> = None;
        for start in 0..run.min(MOST_HEADING_LINES) {
            for end in start + 1..=run.min(start + MOST_HEADING_LINES) {
                let is_split = || end > start + 1 && split_title(&lines[start], self).is_some();
                if is_title(&lines[start], &lines[start + 1..end]) || is_split() {
                    continue;
                }
                let layout = self.layout(&lines[start..end], lines.get(end), quantity);
                let has_a_say = layout
                    .columns
                    .iter()
                    .any(|column| column.heading.own_role().is_known() && lines[start].cell(column.index).is_some());
                let rank = (layout.score(), start == 0, Reverse(layout.height));
                if has_a_say && best.as_ref().is_none_or(|(best, _)| rank > *best) {
                    best = Some((rank, layout));
                }
            }
        }
        best.filter(|((score, starts_here, _), _)| *score > 0 && *starts_here).map(|(_, layout)| layout)
    }

    /// It has only words; or numbers that label the columns, such as data rates.
    fn may_be_heading(self, lines: &[Line], index: usize) -> bool {
        let line = &lines[index];
        let own = || line.own_cells().filter(|cell| cell.merged_from.is_none());
        let is_a_banner = lone_text(line).is_some_and(|cell| {
            cell.column == lines[0].cells[0].column && cell.text.contains(|c: char| c.is_ascii_digit())
        });
        if is_a_banner && lines[..index].iter().any(|above| lone_text(above).is_none()) {
            return false;
        }
        let Some(first_number) = own().find(|cell| cell.is_numeric()) else {
            return index == 0 || self.axis(line, lines[..index].last(), lines.get(index + 1)).is_none();
        };
        if self.axis(line, lines[..index].last(), lines.get(index + 1)).is_some() {
            return false;
        }
        // Where the labels' headings are merged down over it, it is a line of the heading.
        let is_merged_from_heading =
            |cell: &Cell| cell.merged_from >= Some(lines[0].number) && self.label_role(cell).is_some();
        if index > 0 && is_merged_from_heading(&line.cells[0]) {
            return true;
        }
        if own().filter(|cell| cell.is_numeric()).nth(1).is_none() {
            return false;
        }
        let mut before = own().take_while(|cell| cell.column < first_number.column).peekable();
        if before.peek().is_some() {
            return before.all(|cell| self.label_role(cell).is_some() || cell.text.starts_with(['(', '[']));
        }
        let Some(above) = lines[..index].last() else {
            return false;
        };
        let spans = above.cell(first_number.column).is_some()
            && above.cell(first_number.column + 1).is_none_or(|next| next.spanned);
        let has_labels_beside = lines[..index].iter().any(|line| line.cells[0].column < first_number.column);
        spans && has_labels_beside && line.cell(first_number.column + 1).is_some()
    }

    /// The role of a cell that is no more than the heading of a label, such as `Channel`.
    pub(super) fn label_role(self, cell: &Cell) -> Option<Role> {
        let is_a_value =
            cell.text.len() <= 2 && !["ch", "bw", "rb"].iter().any(|word| cell.text.eq_ignore_ascii_case(word));
        if is_a_value || cell.text.contains(|c: char| c.is_ascii_digit()) {
            return None;
        }
        let heading = self.heading(&[&cell.text]);
        let is_label = heading.role.is_label() || heading.says(&["channel", "frequency"]);
        (is_label && heading.labels.is_empty()).then_some(heading.role)
    }

    /// The cell that makes a line one such as `Frequency (MHz) | 824.2 | 836.4`, which labels the columns.
    pub(super) fn axis<'l>(self, line: &'l Line, above: Option<&Line>, below: Option<&Line>) -> Option<&'l Cell> {
        let own: Vec<&Cell> = line.own_cells().filter(|cell| cell.merged_from.is_none()).collect();
        let is_value = |cell: &&&Cell| {
            let is_channel_or_frequency = |label: &Label| !matches!(label, Label::Detail(_));
            let heading = Heading::read(&[&cell.text], self.antennas);
            cell.is_numeric() || (heading.words.is_empty() && heading.labels.iter().any(is_channel_or_frequency))
        };
        let first = own.iter().position(|cell| is_value(&cell))?;
        let (name, values) = (own[first.checked_sub(1)?], &own[first..]);
        let role =
            self.label_role(name).filter(|role| matches!(role, Role::Channel | Role::Frequency | Role::Unknown))?;
        // `Frequency (MHz) | 6 | 9 | 12` under `Data rate` heads a column of frequencies, which the next line fills.
        let is_over_rates = above
            .and_then(|above| above.cell(values[0].column))
            .is_some_and(|cell| self.heading(&[&cell.text]).says(&["rate", "mcs", "mbps"]));
        let heads_a_column = !line.cell(name.column + 1).is_some_and(|next| next.spanned)
            && above.is_none_or(|above| above.cell(name.column).is_none())
            && below.and_then(|below| below.cell(name.column)).is_some_and(Cell::is_numeric);
        let has_rates = role != Role::Unknown && values.iter().any(|cell| cell.text.ends_with('M'));
        (first == 1 && !is_over_rates && !heads_a_column && !has_rates).then_some(name)
    }

    /// `next` is the line under the heading.
    fn layout(self, lines: &'a [Line], next: Option<&Line>, quantity: Option<&'a str>) -> Layout<'a> {
        let mut indices: Vec<usize> =
            lines.iter().flat_map(|line| line.cells.iter().take(MOST_COLUMNS)).map(|cell| cell.column).collect();
        indices.sort_unstable();
        indices.dedup();
        let mut columns: Vec<Column> = indices.into_iter().map(|index| self.column(lines, index)).collect();
        if let Some(axis) = next.filter(|next| self.axis(next, lines.last(), None).is_some()) {
            self.spread_over(axis, &mut columns);
        }
        // Beside a tune-up, values under a band or a channel are the powers.
        let has = |is_it: fn(Role) -> bool| columns.iter().any(|column| is_it(column.heading.own_role()));
        let quantity = if has(|role| role == Role::Target) { Some("Power") } else { quantity };
        if let Some(quantity) = quantity.filter(|_| !has(Role::is_measured)) {
            let is_open = |column: &&mut Column| {
                let Heading { role, labels, antenna, sureness, .. } = &column.heading;
                let is_labelled =
                    !labels.is_empty() || antenna.is_some() || crate::bands::names_a_radio(&column.texts.join(" "));
                *role == Role::Unknown
                    && *sureness != Sureness::Named
                    && is_labelled
                    && column.index > 0
                    && column.heading.passed_over.is_none()
            };
            for column in columns.iter_mut().filter(is_open) {
                column.texts.insert(0, quantity);
                column.heading = self.heading(&column.texts);
            }
        }
        Layout { height: lines.len(), fields: lines.iter().map(|line| line.fields).max().unwrap_or(0), columns }
    }

    /// Saved as text, a heading over channels or frequencies stands only over the first of them.
    fn spread_over(self, axis: &Line, columns: &mut Vec<Column<'a>>) {
        for cell in axis.cells.iter().take(MOST_COLUMNS).filter(|cell| cell.is_numeric()) {
            let position = columns.partition_point(|column| column.index < cell.column);
            let is_headed = columns.get(position).is_some_and(|column| column.index == cell.column);
            let left = columns[..position]
                .last()
                .filter(|left| left.index + 1 == cell.column && axis.cell(left.index).is_some_and(Cell::is_numeric));
            if let Some(left) = left.filter(|_| !is_headed).cloned() {
                columns.insert(position, Column { index: cell.column, ..left });
            }
        }
    }

    fn column(self, lines: &'a [Line], index: usize) -> Column<'a> {
        let mut texts: Vec<&str> = Vec::new();
        for line in lines.iter().rev() {
            // Saved as text, a merged heading stands only over the first of its columns.
            let needs_more = || {
                let below = Heading::read(&texts, self.antennas);
                !texts.is_empty() && (below.bare || below.role == Role::Unknown)
            };
            let spans_to_here = |cell: &&Cell| needs_more() && is_spanning(cell, line, lines, index);
            let to_the_left = || line.cells.iter().rfind(|cell| cell.column < index).filter(spans_to_here);
            if let Some(cell) = line.cell(index).or_else(to_the_left).filter(|cell| texts.first() != Some(&&*cell.text))
            {
                texts.insert(0, &cell.text);
            }
        }
        let line = lines.iter().rfind(|line| line.cell(index).is_some()).unwrap_or(&lines[0]);
        Column { index, heading: self.heading(&texts), texts, place: self.sheet.place(line, index) }
    }
}

/// Whether a cell may have been merged up to column `index`: it has a heading under it, and so has each column between.
fn is_spanning(cell: &Cell, line: &Line, heading: &[Line], index: usize) -> bool {
    let below = || heading.iter().filter(|other| other.number > line.number);
    let is_merged_down = |other: &Line| other.cell(cell.column).is_some_and(|under| under.merged_from.is_some());
    !below().any(is_merged_down) && (cell.column..index).all(|column| below().any(|other| other.cell(column).is_some()))
}

/// One text that starts at the table's left edge.
fn is_title(line: &Line, below: &[Line]) -> bool {
    line.own_cells().nth(1).is_none() && below.iter().all(|other| line.cells[0].column <= other.cells[0].column)
}
