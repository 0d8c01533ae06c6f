//! A scan's table: which sheet holds it, and which of its lines are for which plane.

mod grid;
mod lines;

use super::options::Addition;
use super::sheet::workbook::is_named;
use super::sheet::{Line, Sheet};
use crate::diagnostic::Diagnostic;
use crate::input::Loader;
use crate::input::keys::{Rings, TableKeys};
use crate::units::ExposureUnit;
use grid::Grid;
use lines::{has_word, is_data, numbers};

#[derive(Clone, Copy, PartialEq)]
pub(in crate::input) enum Side {
    Horizontal,
    Vertical,
}

impl Loader<'_> {
    /// The planes that a table holds: those that its lines name, or else the one that it was given for.
    pub(in crate::input) fn scan_table(
        &mut self,
        keys: &TableKeys,
        unit: ExposureUnit,
        side: Side,
    ) -> Option<Vec<(Side, Rings)>> {
        let chosen = keys.chosen().map(|(key, _)| key).chain(keys.ignored()).chain(keys.sheets().iter().skip(1));
        let units = keys.given_units().iter().map(|(key, _)| key).filter(|key| key.value != "height");
        if let Some(key) = chosen.chain(units).next() {
            let hint = "a scan's table takes only `file`, one `sheet`, `encoding` and `units: {height: cm}`";
            return self.reader.refuse(
                "unknown-key",
                &key.place,
                format!("`{}` has no meaning for a scan", key.value),
                hint,
            );
        }
        let sheets = self.open(keys, &fit)?;
        let sheet = choose(&sheets, keys, fit).map_err(|fault| self.reader.report(fault)).ok()?;
        let (mut planes, mut account) = (Vec::new(), sheet.account(0));
        for (side, lines) in sections(sheet, side) {
            let grid = Grid::find(sheet, lines, keys, &mut self.reader)?;
            let rings = grid.rings(unit, &mut self.reader)?;
            account.rows += rings.len();
            account.headings.push(grid.account(unit));
            planes.push((side, rings));
        }
        self.tables.push(account);
        Some(planes)
    }
}

fn fit(sheet: &Sheet) -> usize {
    sheet.lines.iter().filter(|line| is_data(line)).map(|line| numbers(line).count()).sum()
}

/// The named sheet, or the only visible one with readings.
pub(super) fn choose<'a>(
    sheets: &'a [Sheet],
    keys: &TableKeys,
    fit: fn(&Sheet) -> usize,
) -> Result<&'a Sheet, Diagnostic> {
    let name = |sheet: &'a Sheet| sheet.name.as_deref().unwrap_or_default();
    let is_open =
        |sheet: &&'a Sheet| keys.sheets().first().map_or(!sheet.hidden, |wanted| is_named(name(sheet), &wanted.value));
    let open: Vec<&Sheet> = sheets.iter().filter(is_open).collect();
    let fitting: Vec<&Sheet> = open.iter().copied().filter(|sheet| fit(sheet) > 0).collect();
    if let [first, _, ..] = fitting[..] {
        let names: Vec<&str> = fitting.iter().map(|sheet| name(sheet)).collect();
        let fault = Diagnostic::error(
            "table",
            format!("several sheets of {} hold a table: {}", first.source.name, names.join(", ")),
        );
        let hint = format!("choose one: {}", keys.line_with(Addition::Sheets(&names[..1])).replace("rows: ", ""));
        return Err(fault.near(keys.file.as_ref().map(|file| file.place.clone())).hint(hint));
    }
    let found = fitting.first().or(open.first()).copied();
    found.ok_or_else(|| {
        Diagnostic::error("table", "the workbook has no visible sheet").hint("unhide the sheet that holds the table")
    })
}

/// A sheet with a line for each plane, such as `EUT Plane | Horizontal`, holds both.
fn sections(sheet: &Sheet, given: Side) -> Vec<(Side, &[Line])> {
    let start_of = |word: &str, other: &str| {
        let has = |line: &Line, word: &str| line.own_cells().any(|cell| has_word(cell, &[word]));
        sheet.lines.iter().position(|line| has(line, word) && !has(line, other) && numbers(line).next().is_none())
    };
    let (Some(horizontal), Some(vertical)) = (start_of("horizontal", "vertical"), start_of("vertical", "horizontal"))
    else {
        return vec![(given, &sheet.lines)];
    };
    let (first, second) = sheet.lines.split_at(horizontal.max(vertical));
    if !first.iter().any(is_data) || !second.iter().any(is_data) {
        return vec![(given, &sheet.lines)];
    }
    let [earlier, later] =
        if horizontal < vertical { [Side::Horizontal, Side::Vertical] } else { [Side::Vertical, Side::Horizontal] };
    vec![(earlier, first), (later, second)]
}
