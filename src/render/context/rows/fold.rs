//! Fewer lines with no value lost.

use std::collections::HashMap;

use super::{Grid, Head, Line};
use crate::render::context::print::distinct;

/// More than these would not fit the line at a legible size.
const MOST_COLUMNS: usize = 14;
/// Listing more channels than these would make a row too tall to read across.
const MOST_LISTED: usize = 12;
/// What tells the lines of one antenna apart.
const LABELS: [&str; 4] = ["transmitter", "mode", "channel", "frequency"];

impl Grid {
    /// Lines that differ only under `keys` become one, which lists those cells. True if any did.
    pub fn fold(&mut self, keys: &[&str]) -> bool {
        let listed: Vec<usize> = keys.iter().filter_map(|key| self.position(key)).collect();
        let (mut groups, mut open): (Vec<Vec<&Line>>, HashMap<Line, usize>) = Default::default();
        for line in &self.lines {
            let mut rest = Line { marked: false, ..line.clone() };
            listed.iter().for_each(|&column| rest.cells[column].clear());
            let group = open.entry(rest).or_insert(groups.len());
            if groups.get(*group).is_none_or(|lines| lines.len() == MOST_LISTED) {
                *group = groups.len();
                groups.push(Vec::new());
            }
            groups[*group].push(line);
        }
        let joined = |group: &Vec<&Line>| {
            let mut line = Line { marked: group.iter().any(|line| line.marked), ..group[0].clone() };
            for &column in &listed {
                let cells = group.iter().map(|line| line.cells[column].as_str()).filter(|cell| !cell.is_empty());
                line.cells[column] = distinct(cells).join(", ");
            }
            line
        };
        let lines: Vec<Line> = groups.iter().map(joined).collect();
        let is_shorter = lines.len() < self.lines.len();
        self.lines = lines;
        // As text, a list may wrap.
        listed.iter().filter(|_| is_shorter).for_each(|&column| self.heads[column].kind = "text");
        is_shorter
    }

    /// One line for each mode and channel, with a group of columns for each antenna. `None` where that saves little.
    pub fn side_by_side(&self) -> Option<Self> {
        let antenna = self.position("antenna")?;
        let names = distinct(self.lines.iter().map(|line| line.cells[antenna].as_str()));
        let (labels, values): (Vec<usize>, Vec<usize>) = (0..self.heads.len())
            .filter(|&column| column != antenna)
            .partition(|&column| LABELS.contains(&self.heads[column].key.as_str()));
        let width = labels.len() + names.len() * values.len();
        if width > MOST_COLUMNS || names.iter().any(|name| name.is_empty() || name.contains('\n')) {
            return None;
        }
        let (mut lines, mut positions): (Vec<Line>, HashMap<Vec<&String>, usize>) = Default::default();
        for line in &self.lines {
            let own: Vec<&String> = labels.iter().map(|&column| &line.cells[column]).collect();
            let position = *positions.entry(own.clone()).or_insert(lines.len());
            if position == lines.len() {
                let mut cells: Vec<String> = own.into_iter().cloned().collect();
                cells.resize(width, String::new());
                lines.push(Line { cells, ..Line::default() });
            }
            let first = labels.len() + values.len() * names.iter().position(|name| *name == line.cells[antenna])?;
            for (cell, &column) in lines[position].cells[first..].iter_mut().zip(&values) {
                // Two rows for one antenna and channel have no room here.
                cell.is_empty().then(|| cell.clone_from(&line.cells[column]))?;
            }
        }
        let under = |(number, name): (usize, &&str)| {
            let head = move |Head { kind, key, label, unit }: &Head| Head {
                kind,
                key: format!("{key}_{}", number + 1),
                label: (*name).to_owned(),
                unit: format!("{label} {unit}").trim().to_owned(),
            };
            values.iter().map(|&column| head(&self.heads[column])).collect::<Vec<_>>()
        };
        let heads =
            labels.iter().map(|&column| self.heads[column].clone()).chain(names.iter().enumerate().flat_map(under));
        (4 * lines.len() <= 3 * self.lines.len()).then(|| Self { heads: heads.collect(), lines })
    }
}
