//! Each transmitter's rows, from the product file or from a table that several may share.

use super::Loader;
use super::antennas::Antennas;
use super::exposure::Rules;
use super::keys::{RowKeys, RowsKeys, ScanKeys, TableKeys, TransmitterKeys};
use super::listing::Listing;
use super::names::packed;
use super::reference::Wanted;
use super::row::Listed;
use super::scope::Only;
use super::table::{Line, Owner, RowTable, Separations};
use super::transmitters::MOST_ROWS;
use crate::diagnostic::{Diagnostic, suggest};
use crate::rules::MOBILE_DISTANCE;
use crate::yaml::{At, Reader};

/// A table, and the positions among `all` of the transmitters that name it.
#[derive(Clone, Copy)]
struct Shared<'a> {
    table: &'a TableKeys,
    sharers: &'a [usize],
    all: &'a [At<TransmitterKeys>],
    /// The documents of each of `all`.
    bounds: &'a [Only],
}

impl Loader<'_> {
    /// Each table is read once, however many transmitters name it.
    pub(super) fn own_listings(
        &mut self,
        all: Vec<At<TransmitterKeys>>,
        wanted: Wanted,
        antennas: &mut Antennas,
        rules: Option<&Rules>,
    ) -> Vec<Listing> {
        let bounds: Vec<Only> =
            all.iter().map(|keys| self.scope.of_key(keys.value.defaults.only.as_ref(), &mut self.reader)).collect();
        let listing = |(keys, only): (&At<TransmitterKeys>, &Only)| {
            Listing::new(keys.clone(), self.scope.takes(only) && wanted.has(keys.value.id.as_ref()))
        };
        let mut listings: Vec<Listing> = all.iter().zip(&bounds).map(listing).collect();
        let mut tables: Vec<(&TableKeys, Vec<usize>)> = Vec::new();
        for (index, keys) in all.iter().enumerate() {
            match keys.value.rows.as_ref().map(|rows| &rows.value) {
                None => {}
                Some(RowsKeys::Typed(rows)) => self.add_typed(rows, &bounds[index], &mut listings[index]),
                Some(RowsKeys::Table(table)) => match tables.iter_mut().find(|(other, _)| other.reads_like(table)) {
                    Some((_, sharers)) => sharers.push(index),
                    None => tables.push((table, vec![index])),
                },
            }
        }
        let named: Vec<&TableKeys> = tables.iter().map(|(table, _)| *table).collect();
        tables.retain(|(_, sharers)| sharers.iter().any(|&index| listings[index].is_taken));
        let mut read = 0;
        for (table, sharers) in tables {
            let before = self.reader.errors();
            let rows = (read <= MOST_ROWS).then(|| self.row_table(table, antennas)).flatten();
            let is_read = rows.is_some();
            if let Some(rows) = rows {
                read += rows.lines.len();
                let shared = Shared { table, sharers: &sharers, all: &all, bounds: &bounds };
                self.share_out(&rows, shared, &mut listings, antennas, separations(rules));
                self.name_unread_sheets(&rows, table, &named);
                self.account_for(rows, table, sharers.iter().any(|&index| all[index].value.defaults.asks_gain()));
            }
            let is_sound = is_read && self.reader.errors() == before;
            sharers.iter().for_each(|&index| self.refuse_if_empty(&mut listings[index], is_sound));
        }
        for (listing, only) in listings.iter_mut().zip(&bounds) {
            let has_scans_elsewhere = self.keep_scans_of_document(&mut listing.keys.value.scans, only);
            listing.forget_what_is_elsewhere(has_scans_elsewhere);
        }
        listings
    }

    fn add_typed(&mut self, rows: &[At<RowKeys>], bound: &Only, listing: &mut Listing) {
        for row in rows {
            let only = self.scope.of_key(row.value.only.as_ref(), &mut self.reader);
            self.scope.require_within(&only, bound, &mut self.reader);
            if self.scope.takes(&only) {
                listing.rows.get_or_insert_default().push(Listed::typed(row.clone()));
            } else {
                let mode = row.value.mode.as_ref().or(listing.keys.value.defaults.mode.as_ref());
                listing.modes_elsewhere.push(mode.cloned().unwrap_or_default());
            }
        }
    }

    /// True if any was for other documents.
    pub(super) fn keep_scans_of_document(&mut self, scans: &mut Option<Vec<At<ScanKeys>>>, bound: &Only) -> bool {
        let Some(scans) = scans else { return false };
        let count = scans.len();
        scans.retain(|scan| {
            let only = self.scope.of_key(scan.value.only.as_ref(), &mut self.reader);
            self.scope.require_within(&only, bound, &mut self.reader);
            self.scope.takes(&only)
        });
        scans.len() < count
    }

    fn share_out(
        &mut self,
        rows: &RowTable,
        Shared { table, sharers, all, bounds }: Shared,
        listings: &mut [Listing],
        antennas: &Antennas,
        separations: Separations,
    ) {
        let highest_gain_dbi = rows.highest_gain_dbi();
        let here = rows.lines.iter().map(|line| (line, true));
        for (line, is_here) in here.chain(rows.elsewhere.iter().map(|line| (line, false))) {
            let Some(index) = self.owner(line, table, sharers, all) else { continue };
            self.scope.require_within(&line.only, &bounds[index], &mut self.reader);
            let owner = Owner { keys: &all[index].value, table, antennas, separations, highest_gain_dbi };
            let listing = &mut listings[index];
            if !is_here {
                listing.modes_elsewhere.extend([&line.mode, &line.name].map(|mode| mode.clone().unwrap_or_default()));
            } else if listing.is_taken {
                listing.rows.get_or_insert_default().extend(line.rows(owner, &mut self.reader));
            } else {
                // Read only so that its columns are accounted for.
                line.rows(owner, &mut Reader::default());
            }
        }
    }

    fn refuse_if_empty(&mut self, listing: &mut Listing, is_sound: bool) {
        if !listing.is_taken || !listing.modes_elsewhere.is_empty() {
            return;
        }
        let keys = &listing.keys.value;
        if listing.rows.take_if(|rows| rows.is_empty()).is_some()
            && let Some(named) = keys.rows.as_ref().filter(|_| is_sound)
        {
            let cause = format!("the table has no row for `{}`", keys.id.as_deref().unwrap_or_default());
            self.reader.refuse::<()>("missing-row", &named.place, cause, "add its rows, or name another table");
        }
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

pub(super) fn separations(rules: Option<&Rules>) -> Separations {
    let all = || rules.iter().flat_map(|rules| &rules.entries).map(|entry| entry.distance);
    Separations {
        nearest: all().min_by(|a, b| a.cm.total_cmp(&b.cm)).unwrap_or(MOBILE_DISTANCE),
        farthest: all().max_by(|a, b| a.cm.total_cmp(&b.cm)).unwrap_or(MOBILE_DISTANCE),
    }
}
