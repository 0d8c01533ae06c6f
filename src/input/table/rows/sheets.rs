//! Which sheets of a workbook hold the rows, and which of their blocks.

use crate::diagnostic::Diagnostic;
use crate::input::keys::TableKeys;
use crate::input::table::heading::Role;
use crate::input::table::options::Addition;
use crate::input::table::records::{Block, Table};
use crate::input::table::sheet::Sheet;
use crate::input::table::sheet::workbook::is_named;

/// How much a block can be the table of rows: measured levels come before tune-ups, and those before the rest.
pub fn rank(block: &Block) -> usize {
    if block.has(Role::is_measured) {
        3
    } else if block.has(|role| role == Role::Target) {
        2
    } else {
        usize::from(block.has(|role| matches!(role, Role::Frequency | Role::Mode | Role::Channel)))
    }
}

pub fn rank_of(table: &Table) -> Option<usize> {
    table.blocks.iter().map(rank).max()
}

/// For each sheet, whether it holds rows.
pub fn choose(sheets: &[(&Sheet, Table)], keys: &TableKeys) -> Result<Vec<bool>, Diagnostic> {
    let name = |index: usize| sheets[index].0.name.as_deref().unwrap_or_default();
    let all = || 0..sheets.len();
    if !keys.sheets().is_empty() {
        return Ok(all()
            .map(|index| keys.sheets().iter().any(|wanted| is_named(name(index), &wanted.value)))
            .collect());
    }
    let best_of = |hidden: bool| {
        let rank = |&index: &usize| rank_of(&sheets[index].1).filter(|_| sheets[index].0.hidden == hidden);
        let best = all().filter_map(|index| rank(&index)).max();
        all().filter(|index| best.is_some() && rank(index) == best).collect::<Vec<usize>>()
    };
    let (shown, hidden) = (best_of(false), best_of(true));
    let file = keys.file.as_ref();
    let (file, place) = (file.map_or("", |file| &file.value), file.map(|file| file.place.clone()));
    let names: Vec<&str> = if shown.is_empty() { &hidden } else { &shown }.iter().map(|&index| name(index)).collect();
    let line = |names: &[&str]| keys.line_with(Addition::Sheets(names));
    match (shown.len(), names.first()) {
        (0, Some(first)) => {
            let cause = format!("only the hidden sheet `{first}` of {file} has headings that are known");
            let hint = format!(
                "head the columns of the visible sheet like `Frequency (MHz)` and `Power (dBm)`; or, to read the hidden one, write {}",
                line(&[first])
            );
            Err(Diagnostic::error("table", cause).near(place).hint(hint))
        }
        (2.., Some(first)) => {
            let cause = format!("several sheets of {file} hold a table: {}", names.join(", "));
            let hint = format!(
                "for one radio with a sheet for each band or mode, write {}; for radios that may be on together, give each a transmitter with {}",
                line(&names),
                line(&[first])
            );
            Err(Diagnostic::error("table", cause).near(place).hint(hint))
        }
        _ => Ok(all().map(|index| shown.contains(&index)).collect()),
    }
}

/// Of the tables that name one file, the first tells of a sheet that none of them reads.
pub fn unread(name: &str, keys: &TableKeys, all: &[&TableKeys]) -> Option<Diagnostic> {
    let file = keys.file.as_ref()?;
    let of_file = || all.iter().filter(|other| other.file.as_ref().is_some_and(|other| other.path() == file.path()));
    let is_read = of_file().flat_map(|other| other.sheets()).any(|listed| is_named(name, &listed.value));
    if is_read || !of_file().next()?.reads_like(keys) {
        return None;
    }
    let names: Vec<&str> = keys.sheets().iter().map(|listed| listed.value.as_str()).chain([name]).collect();
    let hint = format!(
        "if it is of this product, give it a transmitter, or write {}",
        keys.line_with(Addition::Sheets(&names))
    );
    let message = format!("the sheet `{name}` of {} holds powers, and no transmitter reads it", file.value);
    Some(Diagnostic::note("sheet-not-read", message).at(&file.place).hint(hint))
}
