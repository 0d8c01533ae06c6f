//! Transmitters, with their rows from the product file or from tables that they may share.

use super::antennas::Antennas;
use super::conflicts::Defaults;
use super::exposure::Rules;
use super::keys::{RowKeys, RowsKeys, TableKeys, TransmitterKeys};
use super::lab::refuse_repeated_ids;
use super::scans::Surroundings;
use super::table::{TableRow, packed};
use super::{Loader, covers, mimo, row};
use crate::diagnostic::{Place, suggest};
use crate::product::{Fitted, Row, Transmitter};
use crate::units::Band;
use crate::yaml::At;

pub(super) const MOST_ROWS: usize = 10_000;
const MOST_TRANSMITTERS: usize = 1000;

/// `None` where a fault has been reported.
type Listed = Option<Vec<At<RowKeys>>>;

impl Loader<'_> {
    pub(super) fn transmitters(
        &mut self,
        keys: At<Vec<At<TransmitterKeys>>>,
        antennas: &Antennas,
        rules: Option<&Rules>,
    ) -> Option<Vec<Transmitter>> {
        let At { value: all, place } = keys;
        if all.is_empty() {
            return self.reader.refuse("missing-key", &place, "the product has no transmitter", "list at least one");
        }
        if let Some(extra) = all.get(MOST_TRANSMITTERS) {
            return self.too_large(&extra.place, "1,000 transmitters");
        }
        refuse_repeated_ids(&all, |keys| keys.id.as_ref(), &mut self.reader);
        let listed = self.listed_rows(&all, antennas);
        let built = all.into_iter().zip(listed).map(|(keys, listed)| self.transmitter(keys, listed, antennas, rules));
        built.collect::<Vec<_>>().into_iter().collect()
    }

    fn transmitter(
        &mut self,
        keys: At<TransmitterKeys>,
        listed: Listed,
        antennas: &Antennas,
        rules: Option<&Rules>,
    ) -> Option<Transmitter> {
        let At { value: mut keys, place } = keys;
        let rows = listed.and_then(|listed| self.rows(&keys, &listed, antennas));
        let bands: Vec<(Band, Place)> =
            keys.band.take().into_iter().flat_map(|bands| bands.0).map(|band| (band.value, band.place)).collect();
        let ranges: Vec<Band> = bands.iter().map(|(band, _)| *band).collect();
        let around = Surroundings { defaults: &keys.defaults, bands: &ranges, rows: rows.as_deref(), antennas, rules };
        let scans: Vec<_> = keys.scans.take().into_iter().flatten().map(|scan| self.scan(scan, around)).collect();
        let mut scans: Vec<_> = scans.into_iter().collect::<Option<_>>()?;
        let (id, mut rows) = keys.id.zip(rows).filter(|_| !keys.spoilt)?;
        if rows.is_empty() && scans.is_empty() {
            return self.reader.refuse(
                "missing-key",
                &place,
                format!("`{id}` has no rows or scans"),
                "add `rows` or `scans`",
            );
        }
        covers::join(&mut rows, &mut scans, &ranges);
        let fitted = match (keys.defaults.antenna, keys.defaults.antenna_options) {
            (Some(ids), _) => Fitted::Together(ids.value.0),
            (None, Some(ids)) if ids.value.0.len() == 1 => Fitted::Together(ids.value.0),
            (None, Some(_)) => Fitted::Options,
            (None, None) => Fitted::Unstated,
        };
        Some(Transmitter {
            name: keys.name.filter(|name| !name.is_empty()).unwrap_or_else(|| id.clone()),
            id,
            bands,
            operating: keys.operating.map_or(Vec::new(), |bands| bands.0),
            modulations: keys.modulation.map_or(Vec::new(), |texts| texts.0),
            alone: keys.alone.unwrap_or(false),
            rows,
            scans,
            fitted,
            place,
        })
    }

    fn rows(&mut self, keys: &TransmitterKeys, listed: &[At<RowKeys>], antennas: &Antennas) -> Option<Vec<Row>> {
        let (mut rows, mut whole) = (Vec::new(), true);
        let defaults = Defaults::new(&keys.defaults, listed);
        for own in listed {
            let more = row::rows(own, &defaults, antennas, &mut self.reader);
            whole &= more.is_some();
            self.count_rows(more.unwrap_or_default(), &mut rows)?;
        }
        // With a row missing, `mimo` would report its partner too.
        let singles = whole.then_some(rows.len())?;
        for entry in keys.mimo.iter().flat_map(|entries| &entries.0) {
            let more = mimo::combined_rows(&entry.value, &keys.defaults, &rows[..singles], antennas, &mut self.reader);
            whole &= more.is_some();
            self.count_rows(more.unwrap_or_default(), &mut rows)?;
        }
        whole.then_some(rows)
    }

    fn count_rows(&mut self, more: Vec<Row>, rows: &mut Vec<Row>) -> Option<()> {
        if let Some(extra) = MOST_ROWS.checked_sub(self.rows).and_then(|room| more.get(room)) {
            self.too_large::<()>(&extra.place, "10,000 rows");
        }
        self.rows += more.len();
        rows.extend(more);
        (self.rows <= MOST_ROWS).then_some(())
    }

    /// Each table is read once, however many transmitters name it.
    fn listed_rows(&mut self, all: &[At<TransmitterKeys>], antennas: &Antennas) -> Vec<Listed> {
        let mut listed: Vec<Listed> = vec![Some(Vec::new()); all.len()];
        let mut tables: Vec<(&TableKeys, Vec<usize>)> = Vec::new();
        for (index, keys) in all.iter().enumerate() {
            match keys.value.rows.as_ref().map(|rows| &rows.value) {
                None => {}
                Some(RowsKeys::Typed(rows)) => listed[index] = Some(rows.clone()),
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
            read += rows.as_ref().map_or(0, Vec::len);
            for row in rows.iter().flatten() {
                let owner =
                    self.owner(row, table, &sharers, all).and_then(|owner| Some((owner, listed[owner].as_mut()?)));
                if let Some((owner, rows)) = owner {
                    rows.extend(row.for_transmitter(&all[owner].value, antennas, &mut self.reader));
                }
            }
            for &index in &sharers {
                let (keys, empty) = (&all[index].value, listed[index].as_ref().is_some_and(Vec::is_empty));
                if let Some(named) =
                    keys.rows.as_ref().filter(|_| empty && rows.is_some() && self.reader.errors() == before)
                {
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
        row: &TableRow,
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
                self.reader.refuse("unknown-name", place, format!("there is no transmitter `{name}`"), hint)
            }
        }
    }
}
