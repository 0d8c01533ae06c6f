//! A column of limits on EIRP or ERP. It decides nothing, unless the gain is the answer.

use std::rc::Rc;

use super::column::{Column, Fate};
use crate::diagnostic::{Diagnostic, Place};
use crate::input::keys::TableKeys;
use crate::input::table::heading::Role;
use crate::input::table::options::Addition;
use crate::input::table::records::Entry;
use crate::input::table::sheet::Cell;
use crate::units::{Power, PowerLimit};
use crate::yaml::Reader;

#[derive(Clone)]
pub struct Cap {
    column: Rc<Column>,
    /// `None` for a blank under a value.
    cell: Option<Cell>,
    place: Place,
}

fn is_passed_over(column: &Column) -> bool {
    column.role() == Role::Aside && !column.is_named() && column.heading().has_power_unit()
}

impl Cap {
    pub fn of(column: &Rc<Column>, entry: &Entry) -> Option<Self> {
        let heading = column.heading();
        let is_a_cap = is_passed_over(column) && heading.says(&["limit", "limits"]) && heading.says(&["eirp", "erp"]);
        let says_something = entry.cell.as_ref().map_or(entry.is_gap, |cell| !cell.is_dash());
        (is_a_cap && says_something).then(|| Self {
            column: column.clone(),
            cell: entry.cell.clone(),
            place: entry.place.clone(),
        })
    }

    /// Under `ERP/EIRP limit`, a bare number is an EIRP, which allows less.
    pub fn read(&self, reader: &mut Reader) -> Option<PowerLimit> {
        let Self { column, cell, place } = self;
        let Some(cell) = cell else {
            reader.report(column.blank_at(place));
            return None;
        };
        column.did(Fate::Used);
        let (writing, unit) = (&column.field.writing, column.heading().unit.as_deref());
        writing.read(cell, place, unit, &mut Reader::default()).or_else(|| {
            let power: Power = writing.read(cell, place, unit, reader)?;
            Some(PowerLimit { power, is_erp: !column.heading().says(&["eirp"]) })
        })
    }
}

/// For a limit that is not said to be on radiated power, or that stands in another table than the rows.
pub fn unused(column: &Column, keys: &TableKeys) -> Option<Diagnostic> {
    (is_passed_over(column) && column.is_filled.get() && column.fate.get() == Fate::Unused).then(|| {
        let ignore = keys.line_with(Addition::Ignore(&column.text));
        let hint = format!("if it should, put it beside the powers as `EIRP limit` or `ERP limit`; or write {ignore}");
        Diagnostic::warning("column-ignored", format!("the column `{}` does not cap the highest gain", column.text))
            .at(&column.field.place)
            .hint(hint)
    })
}
