//! Tables that stand side by side under one heading, and the columns that they share.

use super::layout::Column;
use crate::input::table::heading::Role;

/// For each table, the positions of its columns. Most headings have one.
pub fn panels(columns: &[Column]) -> Vec<Vec<usize>> {
    let Some((start, boundaries)) = boundaries(columns) else {
        return vec![(0..columns.len()).collect()];
    };
    let ends = boundaries.iter().copied().chain([columns.len()]);
    let starts = [start].into_iter().chain(boundaries.iter().copied());
    let occurs_once = |position: &usize| {
        let role = columns[*position].heading.role;
        let applies_to_all = role.is_input() && !role.is_measured() && role != Role::Frequency;
        applies_to_all && columns.iter().filter(|column| column.heading.role == role).count() == 1
    };
    let panel = |(from, to): (usize, usize)| {
        let is_in = |position: &usize| *position < start || (from..to).contains(position) || occurs_once(position);
        (0..columns.len()).filter(is_in).collect()
    };
    // A table whose powers the product file leaves out takes its tune-up with it.
    let is_left_out = |panel: &Vec<usize>| {
        let has = |is_it: fn(&Column) -> bool| panel.iter().any(|&position| is_it(&columns[position]));
        let has_own_level =
            panel.iter().any(|position| columns[*position].heading.role.is_level() && !occurs_once(position));
        !has(|column| column.heading.role.is_measured()) && (has(is_or_was_measured) || !has_own_level)
    };
    let all: Vec<Vec<usize>> = starts.zip(ends).map(panel).collect();
    if all.iter().all(is_left_out) { all } else { all.into_iter().filter(|panel| !is_left_out(panel)).collect() }
}

fn is_or_was_measured(column: &Column) -> bool {
    column.heading.own_role().is_measured()
}

/// Where the first table's own columns start, and where each later table does.
fn boundaries(columns: &[Column]) -> Option<(usize, Vec<usize>)> {
    let repeats = |first: usize| {
        let same = |other: &Column| {
            let (one, other) = (&columns[first].heading, &other.heading);
            (one.role, &one.unit, &one.antenna, &one.words) == (other.role, &other.unit, &other.antenna, &other.words)
        };
        let again: Vec<usize> = (first + 1..columns.len()).filter(|&position| same(&columns[position])).collect();
        let has_level_between = again
            .first()
            .is_some_and(|&next| columns[first + 1..next].iter().any(|column| column.heading.role.is_level()));
        has_level_between.then_some(again)
    };
    // Each table opens with its own frequencies or modes.
    let opening = (0..columns.len()).filter(|&position| columns[position].heading.role.is_label());
    if let Some(found) = opening.into_iter().find_map(|first| Some((first, repeats(first)?))) {
        return Some(found);
    }
    // Or each group of powers has its own tune-up, before or after it.
    let first_power = columns.iter().position(|column| is_or_was_measured(column))?;
    let first = columns.iter().position(|column| column.heading.role == Role::Target)?;
    let mut again =
        repeats(first).filter(|again| columns[first + 1..again[0]].iter().any(|column| is_or_was_measured(column)))?;
    if first < first_power {
        return Some((first, again));
    }
    again.insert(0, first);
    let next_power =
        |after: &usize| (after + 1..columns.len()).find(|&position| is_or_was_measured(&columns[position]));
    Some((first_power, again.iter().filter_map(next_power).collect()))
}
