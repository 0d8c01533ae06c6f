//! Which sheets of a workbook hold a charger's readings, and what they say of the charger as a whole.

use std::collections::HashMap;

use super::columns::{is_a_value, unit_in};
use super::titles::quantities_in;
use crate::diagnostic::{Diagnostic, Place};
use crate::input::Loader;
use crate::input::keys::TableKeys;
use crate::input::table::scan::choose;
use crate::input::table::sheet::{Line, Sheet, workbook};
use crate::product::{ProbeReading, label};
use crate::units::{Band, Distance, Power};
use crate::yaml::At;

/// What the product file says of a charger, which its table may contradict.
#[derive(Clone, Copy)]
pub(in crate::input) struct Declared {
    pub frequency: Band,
    pub coil_power: Power,
    pub separation: Option<Distance>,
}

impl Declared {
    pub(super) fn is_passed_by(self, probe: Option<Distance>) -> bool {
        probe.zip(self.separation).is_some_and(|(probe, separation)| probe > separation)
    }

    /// Labs name a state, a sheet or a table by its power.
    pub fn more_power_in(self, text: &str, place: &Place) -> Option<Diagnostic> {
        quantities_in::<Power>(text).iter().any(|power| power.mw() > self.coil_power.mw()).then(|| {
            let message = format!("`{text}` names more power than the charger's `coil_power`");
            let hint = "raise `coil_power`, unless several coils share that power";
            Diagnostic::warning("coil-power", message).at(place).hint(hint)
        })
    }
}

impl Loader<'_> {
    pub(in crate::input) fn probe_table(&mut self, keys: &TableKeys, declared: Declared) -> Option<Vec<ProbeReading>> {
        let units = keys.given_units().iter().map(|(key, _)| key).filter(|key| key.value != "readings");
        if let Some(key) = keys.chosen().map(|(key, _)| key).chain(units).next() {
            let hint = "a charger's table takes `file`, `sheet`, `encoding`, `ignore` and `units: {readings: A/m}`";
            return self.reader.refuse("unknown-key", &key.place, format!("`{}` has no meaning here", key.value), hint);
        }
        let sheets = self.open(keys, &fit)?;
        let (mut chosen, others): (Vec<&Sheet>, _) = sheets.iter().partition(|sheet| is_among(keys.sheets(), sheet));
        if chosen.is_empty() {
            let hint = "name them all, like `sheet: [E field, H field]`, or the one that holds the readings";
            chosen.push(choose(&sheets, keys, fit).map_err(|fault| self.reader.report(fault.hint(hint))).ok()?);
        } else {
            self.reader.extend(others.into_iter().filter_map(|sheet| unread(sheet, keys)));
        }
        let read: Vec<_> = chosen.iter().map(|sheet| self.probe_sheet(sheet, keys, declared)).collect();
        let mut read = read.into_iter().collect::<Option<Vec<_>>>()?;
        if repeat_each_other(&read) {
            for (sheet, readings) in chosen.iter().zip(&mut read) {
                readings.iter_mut().for_each(|reading| reading.mode = label(&[name(sheet), &reading.mode]));
            }
        }
        let readings = read.concat();
        self.reader.extend(chosen.iter().filter_map(|sheet| more_power(sheet, &readings, declared)));
        Some(readings)
    }
}

fn name(sheet: &Sheet) -> &str {
    sheet.name.as_deref().unwrap_or_default()
}

fn is_among(names: &[At<String>], sheet: &Sheet) -> bool {
    names.iter().any(|listed| workbook::is_named(name(sheet), &listed.value))
}

fn fit(sheet: &Sheet) -> usize {
    sheet.lines.iter().flat_map(Line::own_cells).filter(|cell| is_a_value(cell)).count()
}

fn unread(sheet: &Sheet, keys: &TableKeys) -> Option<Diagnostic> {
    let mut cells = sheet.lines.iter().flat_map(Line::own_cells);
    let has_a_unit = keys.unit_of("readings").is_some() || cells.any(|cell| unit_in(&cell.text).is_some());
    let file = keys.file.as_ref().filter(|_| has_a_unit && fit(sheet) > 0 && !sheet.hidden)?;
    let message = format!("the sheet `{}` of {} may hold readings, and is not read", name(sheet), file.value);
    let hint = "add it to `sheet` if it is of this charger, and else to `ignore`";
    (!is_among(keys.ignored(), sheet))
        .then(|| Diagnostic::warning("sheet-not-read", message).at(&file.place).hint(hint))
}

/// Then each sheet is an operating state.
fn repeat_each_other(sheets: &[Vec<ProbeReading>]) -> bool {
    let mut first_on = HashMap::new();
    sheets.iter().enumerate().any(|(number, readings)| {
        let mut keys = readings.iter().map(|reading| (reading.label(), reading.unit));
        keys.any(|key| *first_on.entry(key).or_insert(number) != number)
    })
}

/// The first in its name or its text. That of a state is told of with the state.
fn more_power(sheet: &Sheet, readings: &[ProbeReading], declared: Declared) -> Option<Diagnostic> {
    let in_text = |text: &str, line: &Line| {
        let finding = declared.more_power_in(text, &sheet.line_place(line))?;
        readings.iter().all(|reading| !reading.mode.contains(text)).then_some(finding)
    };
    let in_line = |line: &Line| line.own_cells().find_map(|cell| in_text(&cell.text, line));
    in_text(name(sheet), sheet.lines.first()?).or_else(|| sheet.lines.iter().find_map(in_line))
}
