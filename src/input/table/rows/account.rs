//! What became of every column, and a finding for each that holds numbers and did nothing.

use std::rc::Rc;

use super::column::{Column, Fate};
use crate::diagnostic::Diagnostic;
use crate::input::keys::TableKeys;
use crate::input::table::heading::{Mark, Role, Sureness};
use crate::input::table::options::Addition;
use crate::input::table::records::Origin;
use crate::product::{ColumnAccount, ColumnUse};

pub fn of_columns(columns: &[Rc<Column>]) -> Vec<ColumnAccount> {
    columns.iter().filter(|column| column.field.origin != Origin::Heading).map(|column| of_column(column)).collect()
}

pub fn of_column(column: &Column) -> ColumnAccount {
    let heading = column.heading();
    let mark = heading
        .mark
        .filter(|_| heading.role.is_level())
        .map(|mark| if mark == Mark::Total { " total" } else { " each" });
    let details = [
        heading.unit.as_ref().map(|unit| format!(" in {unit}")),
        heading.antenna.as_ref().map(|name| format!(" of {name}")),
    ];
    let details: String = details.into_iter().flatten().collect();
    ColumnAccount {
        heading: column.text.clone(),
        read_as: heading
            .role
            .is_known()
            .then(|| format!("{}{details}{}", heading.role.name(), mark.unwrap_or_default()))
            .or_else(|| (column.fate.get() == Fate::Used).then(|| format!("power_limit{details}"))),
        r#use: match column.fate.get() {
            Fate::Used => ColumnUse::Used,
            Fate::Checked => ColumnUse::CrossChecked,
            Fate::Outranked => ColumnUse::Outranked,
            Fate::Claimed => ColumnUse::Claim,
            Fate::Unused => ColumnUse::NotUsed,
        },
    }
}

pub fn finding(column: &Column, keys: &TableKeys) -> Option<Diagnostic> {
    let (heading, text) = (column.heading(), &column.text);
    let ignore = || keys.line_with(Addition::Ignore(text));
    if column.field.hidden && column.fate.get() == Fate::Used && heading.role.is_input() && !column.is_named() {
        let hint = format!("unhide it if it holds; if not, write {}", ignore());
        let finding =
            Diagnostic::warning("hidden-column", format!("the column `{text}` is hidden, but enters the result"));
        return Some(finding.at(&column.field.place).hint(hint));
    }
    let is_accounted_for = column.fate.get() != Fate::Unused || column.told.get() || !column.is_filled.get();
    let needs_no_word =
        heading.role == Role::Aside || heading.sureness == Sureness::Named || column.field.origin == Origin::Heading;
    let describes_an_antenna = column.is_outside && heading.role == Role::Unknown && heading.unit.is_none();
    if is_accounted_for || needs_no_word || describes_an_antenna {
        return None;
    }
    let may_raise = heading.has_power_unit() || heading.unit_is(&["dbi", "dbd", "linear", "numeric"]);
    let finding = if text.ends_with("(no heading)") {
        let finding = if heading.bare { Diagnostic::warning } else { Diagnostic::note };
        finding("column-ignored", format!("{text} is not used")).hint("give the column a heading, or clear it")
    } else if may_raise || (heading.role.is_input() || heading.role == Role::Offset) && !column.is_outside {
        let kind = if may_raise { "has a unit of power or gain, but " } else { "" };
        Diagnostic::warning("column-ignored", format!("the column `{text}` {kind}does not enter the result"))
    } else {
        Diagnostic::note("column-ignored", format!("the column `{text}` is not used"))
    };
    let hint =
        finding.hint.clone().unwrap_or_else(|| format!("name it under `columns` to use it, or write {}", ignore()));
    Some(finding.at(&column.field.place).hint(hint))
}
