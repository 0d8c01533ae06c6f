//! Each transmitter's rows, from the product file or from a table that several may share.

use super::Loader;
use super::antennas::Antennas;
use super::exposure::Rules;
use super::keys::{RowsKeys, TableKeys, TransmitterKeys};
use super::names::packed;
use super::row::Listed;
use super::table::{Line, Owner, Separations};
use super::transmitters::MOST_ROWS;
use crate::diagnostic::{Diagnostic, suggest};
use crate::rules::MOBILE_DISTANCE;
use crate::yaml::At;

impl Loader<'_> {
    /// Each table is read once, however many transmitters name it. `None` where a fault has been reported.
    pub(super) fn listed_rows(
        &mut self,
        all: &[At<TransmitterKeys>],
        antennas: &mut Antennas,
        rules: Option<&Rules>,
    ) -> Vec<Option<Vec<Listed>>> {
        let mut listed = vec![Some(Vec::new()); all.len()];
        let mut tables: Vec<(&TableKeys, Vec<usize>)> = Vec::new();
        for (index, keys) in all.iter().enumerate() {
            match keys.value.rows.as_ref().map(|rows| &rows.value) {
                None => {}
                Some(RowsKeys::Typed(rows)) => listed[index] = Some(rows.iter().cloned().map(Listed::typed).collect()),
                Some(RowsKeys::Table(table)) => match tables.iter_mut().find(|(other, _)| other.reads_like(table)) {
                    Some((_, sharers)) => sharers.push(index),
                    None => tables.push((table, vec![index])),
                },
            }
        }
        let mut read = 0;
        for (table, sharers) in tables {
            let before = self.reader.errors();
            let rows = (read <= MOST_ROWS).then(|| self.row_table(table, antennas)).flatten();
            let is_read = rows.is_some();
            if let Some(rows) = rows {
                read += rows.lines.len();
                let highest_gain_dbi = rows.highest_gain_dbi();
                for line in &rows.lines {
                    let Some(index) = self.owner(line, table, &sharers, all) else { continue };
                    let owner = Owner {
                        keys: &all[index].value,
                        table,
                        antennas,
                        separations: separations(rules),
                        highest_gain_dbi,
                    };
                    listed[index].get_or_insert_default().extend(line.rows(owner, &mut self.reader));
                }
                self.account_for(rows, table);
            }
            for &index in &sharers {
                let (keys, empty) = (&all[index].value, listed[index].as_ref().is_some_and(Vec::is_empty));
                if let Some(named) = keys.rows.as_ref().filter(|_| empty && is_read && self.reader.errors() == before) {
                    let cause = format!("the table has no row for `{}`", keys.id.as_deref().unwrap_or_default());
                    self.reader.refuse::<()>("missing-row", &named.place, cause, "add its rows, or name another table");
                }
                if empty {
                    listed[index] = None;
                }
            }
        }
        listed
    }

    fn owner(
        &mut self,
        row: &Line,
        table: &TableKeys,
        sharers: &[usize],
        all: &[At<TransmitterKeys>],
    ) -> Option<usize> {
        let Some(At { value: name, place }) = &row.transmitter else {
            if let &[only] = sharers {
                return Some(only);
            }
            let cause = "several transmitters name this table, but its rows do not say whose they are";
            return self.reader.refuse(
                "missing-key",
                &table.file.as_ref()?.place,
                cause,
                "add a `Transmitter` column, filled from the first row",
            );
        };
        let exact = |&index: &usize| all[index].value.id.as_ref() == Some(name);
        let alike = |&index: &usize| {
            [&all[index].value.id, &all[index].value.name]
                .into_iter()
                .flatten()
                .any(|known| packed(known) == packed(name))
        };
        let only_alike = || match *(0..all.len()).filter(alike).collect::<Vec<_>>() {
            [only] => Some(only),
            _ => None,
        };
        let reads_file = |index: usize| match all[index].value.rows.as_ref().map(|rows| &rows.value) {
            Some(RowsKeys::Table(other)) => other.same_sheet(table),
            _ => all[index].value.spoilt,
        };
        match (0..all.len()).find(exact).or_else(only_alike) {
            Some(index) if sharers.contains(&index) => Some(index),
            // It reads the same table with other options, and takes the row then.
            Some(index) if reads_file(index) => None,
            Some(_) => {
                let cause =
                    format!("this row is for `{name}`, which does not name this table, so the row would be lost");
                self.reader.refuse(
                    "conflicting-keys",
                    place,
                    cause,
                    "name the table under that transmitter's `rows`, or remove the row",
                )
            }
            None => {
                let hint = suggest(name, all.iter().filter_map(|keys| keys.value.id.as_ref()));
                let fault = Diagnostic::error("unknown-name", format!("there is no transmitter `{name}`"));
                self.reader.report(fault.at(place).hint(hint).about(name));
                None
            }
        }
    }
}

fn separations(rules: Option<&Rules>) -> Separations {
    let all = || rules.iter().flat_map(|rules| &rules.entries).map(|entry| entry.distance);
    Separations {
        nearest: all().min_by(|a, b| a.cm.total_cmp(&b.cm)).unwrap_or(MOBILE_DISTANCE),
        farthest: all().max_by(|a, b| a.cm.total_cmp(&b.cm)).unwrap_or(MOBILE_DISTANCE),
    }
}
