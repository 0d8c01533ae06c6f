//! A `Market` column: which lines the document that is being read takes.

use std::rc::Rc;

use super::column::{Column, Fate};
use crate::diagnostic::Diagnostic;
use crate::input::keys::TableKeys;
use crate::input::scope::{Only, Scope};
use crate::input::table::heading::Role;
use crate::input::table::options::Addition;
use crate::input::table::records::{Block, Origin};
use crate::yaml::{At, Reader};

/// For each record. A blank cell leaves its row in every document, since that can only raise a result.
pub fn of_records(
    block: &Block,
    columns: &[Rc<Column>],
    scope: &Scope,
    keys: &TableKeys,
    reader: &mut Reader,
) -> Vec<Only> {
    let mut markets = columns
        .iter()
        .filter(|column| column.role() == Role::Only && (column.is_filled.get() || scope.has_documents()));
    let own = markets.clone().find(|column| column.field.origin == Origin::Column);
    let Some(column) = own.or(markets.next()) else {
        return vec![Only::default(); block.records.len()];
    };
    let ignore = keys.line_with(Addition::Ignore(&column.text));
    if !scope.has_documents() {
        column.told.set(true);
        let message = format!("the column `{}` is not used, since the product has no `documents`", column.text);
        let hint = format!("list them, or write {ignore} to keep every row in one report");
        reader.report(Diagnostic::warning("column-ignored", message).at(&column.field.place).hint(hint));
        return vec![Only::default(); block.records.len()];
    }
    column.did(Fate::Used);
    let way_out = format!("; if the column names no documents, write {ignore}");
    let mut all = Vec::new();
    for record in &block.records {
        let entry = record.entries.iter().find(|entry| entry.field == column.index);
        let cell = entry.and_then(|entry| Some((entry.cell.as_ref()?, &entry.place)));
        let text = cell
            .filter(|(cell, _)| (!cell.is_dash() || scope.knows(&cell.text)) && !cell.struck)
            .and_then(|(cell, place)| column.field.writing.read::<At<String>>(cell, place, None, reader));
        all.push(scope.read(text.as_slice(), &way_out, reader));
    }
    forget_cells_elsewhere(block, columns, &all, scope);
    all
}

/// A column that only other documents' rows fill is not one that this document failed to use.
fn forget_cells_elsewhere(block: &Block, columns: &[Rc<Column>], all: &[Only], scope: &Scope) {
    let mut is_filled_here = vec![false; columns.len()];
    for (record, _) in block.records.iter().zip(all).filter(|(_, only)| scope.takes(only)) {
        let filled = record.entries.iter().filter(|entry| entry.cell.as_ref().is_some_and(|cell| !cell.is_dash()));
        filled.for_each(|entry| is_filled_here[entry.field] = true);
    }
    for (column, is_filled_here) in columns.iter().zip(is_filled_here) {
        column.is_filled.set(column.is_filled.get() && is_filled_here);
    }
}
