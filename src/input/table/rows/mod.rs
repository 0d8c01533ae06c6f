//! Step three: records to rows. Labels get their meaning here, and every column is used, cross-checked or named.

mod account;
mod caps;
mod chains;
mod claims;
mod column;
mod derived;
mod frequency;
mod gains;
mod join;
mod level;
mod line;
mod markets;
mod matching;
mod names;
mod owner;
mod powers;
mod row;
mod sheets;
mod stated;
mod summaries;
mod value;

use std::rc::Rc;
use std::sync::Arc;

pub(in crate::input) use line::Line;
pub(in crate::input) use owner::{Owner, Separations};

use super::heading::Role;
use super::heading::vocabulary::KEYS;
use super::options::names_column;
use super::records::Origin;
use super::records::{self, Table};
use super::sheet::Sheet;
use crate::diagnostic::suggest;
use crate::input::Loader;
use crate::input::antennas::Antennas;
use crate::input::keys::TableKeys;
use crate::product::{HeadingAccount, TableAccount};
use crate::yaml::Reader;
use column::Column;
use line::LineReader;

/// A table whose lines are yet to be given to transmitters.
#[derive(Default)]
pub(in crate::input) struct RowTable {
    pub lines: Vec<Line>,
    /// Those that are for other documents.
    pub elsewhere: Vec<Line>,
    sheets: Vec<SheetRead>,
    /// The visible sheets that hold powers too.
    passed_over: Vec<Arc<str>>,
}

struct SheetRead {
    account: TableAccount,
    /// Each block's first line and columns.
    blocks: Vec<(usize, Vec<Rc<Column>>)>,
    holds_rows: bool,
}

impl Loader<'_> {
    pub(in crate::input) fn row_table(&mut self, keys: &TableKeys, antennas: &mut Antennas) -> Option<RowTable> {
        refuse_unknown_keys(keys, &mut self.reader)?;
        let sheets = self.open(keys, &|sheet| records::fit(sheet, keys, antennas))?;
        let tables: Vec<(&Sheet, Table)> =
            sheets.iter().map(|sheet| (sheet, records::read(sheet, keys, antennas))).collect();
        let holds_rows = sheets::choose(&tables, keys).map_err(|fault| self.reader.report(fault)).ok()?;
        let chosen = || tables.iter().zip(&holds_rows).filter(|(_, holds_rows)| **holds_rows).map(|(table, _)| table);
        let unread = chosen()
            .find(|(_, table)| table.blocks.is_empty())
            .or(tables.iter().find(|(sheet, _)| !sheet.hidden && chosen().next().is_none()));
        if let Some((sheet, table)) = unread {
            self.reader.extend(table.findings.iter().cloned());
            let seen = sheet
                .lines
                .iter()
                .take(20)
                .max_by_key(|line| line.own_cells().filter(|cell| !cell.is_numeric()).count());
            let seen = seen.map_or(String::new(), |line| format!("; the likeliest line is `{}`", line.excerpt()));
            let hint = "head the columns like `Mode`, `Frequency (MHz)`, `Power (dBm)`, or name them, like `columns: {frequency: F, power: P}`";
            return self.reader.refuse(
                "table",
                &sheet.whole(),
                format!("the table has no heading with two known columns{seen}"),
                hint,
            );
        }
        let main_rank = chosen().filter_map(|(_, table)| sheets::rank_of(table)).max();

        let before = self.reader.errors();
        let (mut read, mut others) = (RowTable::default(), Vec::new());
        for ((sheet, table), holds_rows) in tables.iter().zip(holds_rows) {
            // Another sheet of powers is another transmitter's, and so is all else on it.
            if !holds_rows && (sheet.hidden || sheets::rank_of(table) >= main_rank) {
                read.passed_over.extend(sheet.name.clone().filter(|_| !sheet.hidden));
                continue;
            }
            if holds_rows {
                self.reader.extend(table.findings.iter().cloned());
            }
            let may_add_rows = holds_rows || keys.sheets().is_empty();
            let mut blocks = Vec::new();
            for block in &table.blocks {
                let is_main = holds_rows && Some(sheets::rank(block)) == main_rank;
                let columns = column::settle(block, !is_main, keys, &mut self.reader);
                let number = read.sheets.iter().map(|sheet| sheet.blocks.len()).sum::<usize>() + blocks.len();
                let markets = markets::of_records(block, &columns, &self.scope, keys, &mut self.reader);
                for (record, only) in block.records.iter().zip(markets) {
                    // What is wrong with another document's line is told when that one is read.
                    let (is_here, mut unheard) = (self.scope.takes(&only), Reader::default());
                    let reader = if is_here { &mut self.reader } else { &mut unheard };
                    let line =
                        Line { only, ..LineReader { columns: &columns, block: number, keys, reader }.read(record) };
                    match (is_main, is_here) {
                        (true, true) => read.lines.push(line),
                        (true, false) => read.elsewhere.push(line),
                        (false, true) => others.push((line, may_add_rows)),
                        (false, false) => {}
                    }
                }
                blocks.push((block.line, columns));
            }
            let rows = table.blocks.iter().map(|block| block.records.len()).sum();
            read.sheets.push(SheetRead { account: sheet.account(rows), blocks, holds_rows });
        }
        read.refuse_unknown_columns(keys, &mut self.reader);
        if self.reader.errors() > before && read.lines.iter().all(|line| !line.spoilt) {
            return None;
        }
        read.lines = summaries::fold(read.lines, keys, &mut self.reader);
        if antennas.may_be_implied() {
            chains::add_implied(&read.lines, antennas);
        }
        join::join(&mut read.lines, others, antennas, &mut self.reader);
        names::give(&mut read.lines);
        names::give(&mut read.elsewhere);
        Some(read)
    }

    /// `all` are the tables of the product's transmitters.
    pub(in crate::input) fn name_unread_sheets(&mut self, table: &RowTable, keys: &TableKeys, all: &[&TableKeys]) {
        self.reader.extend(table.passed_over.iter().filter_map(|name| sheets::unread(name, keys, all)));
    }

    /// Once all its lines have become rows.
    pub(in crate::input) fn account_for(&mut self, table: RowTable, keys: &TableKeys, asks_gain: bool) {
        for SheetRead { mut account, blocks, holds_rows } in table.sheets {
            let mut told = std::collections::HashSet::new();
            for (line, columns) in blocks {
                let findings = columns.iter().filter(|_| holds_rows).filter_map(|column| {
                    account::finding(column, keys).or_else(|| caps::unused(column, keys).filter(|_| asks_gain))
                });
                self.reader.extend(findings.filter(|finding| told.insert(finding.message.clone())));
                for column in columns.iter().filter(|column| column.field.origin != Origin::Heading) {
                    self.show_meaning(&column.field.place, || account::of_column(column));
                }
                let columns = account::of_columns(&columns);
                if account.headings.last().is_none_or(|last| last.columns != columns) {
                    account.headings.push(HeadingAccount { line, columns });
                }
            }
            let is_new = self.tables.iter().all(|told| told.path != account.path || told.form != account.form);
            if !account.headings.is_empty() && (self.depth == 0 || is_new) {
                self.tables.push(account);
            }
        }
    }
}

impl RowTable {
    pub fn highest_gain_dbi(&self) -> Option<f64> {
        let gains = self
            .lines
            .iter()
            .flat_map(|line| &line.values)
            .filter(|value| matches!(value.role, Role::Gain | Role::DirectionalGain));
        value::highest(gains.filter(|value| !value.column.is_outside)).map(value::Value::db)
    }

    fn refuse_unknown_columns(&self, keys: &TableKeys, reader: &mut Reader) {
        let columns = || self.sheets.iter().flat_map(|sheet| &sheet.blocks).flat_map(|(_, columns)| columns);
        for name in keys.chosen().flat_map(|(_, names)| names).chain(keys.ignored()) {
            let is_it = |column: &Rc<Column>| {
                let texts: Vec<&str> = column.field.texts.iter().map(|text| &**text).collect();
                names_column(&name.value, &texts, column.heading().unit.as_deref())
            };
            if !columns().any(is_it) {
                let hint = suggest(&name.value, columns().map(|column| &column.text));
                reader.refuse::<()>(
                    "unknown-name",
                    &name.place,
                    format!("the table has no column `{}`", name.value),
                    hint,
                );
            }
        }
    }
}

fn refuse_unknown_keys(keys: &TableKeys, reader: &mut Reader) -> Option<()> {
    let known = || KEYS.iter().map(|(key, _)| *key);
    let mut named = keys.chosen().map(|(key, _)| key).chain(keys.given_units().iter().map(|(key, _)| key));
    match named.find(|key| known().all(|known| known != key.value)) {
        Some(key) => reader.refuse(
            "unknown-key",
            &key.place,
            format!("unknown key `{}`", key.value),
            suggest(&key.value, known()),
        ),
        None => Some(()),
    }
}
