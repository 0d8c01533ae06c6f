//! Transmitters' keys to checked transmitters.

use super::antennas::Antennas;
use super::conflicts::Defaults;
use super::exposure::Rules;
use super::keys::{ModuleKeys, TransmitterKeys};
use super::lab::refuse_repeated_ids;
use super::listing::{Listing, Listings};
use super::reference::Wanted;
use super::row::Listed;
use super::scans::Surroundings;
use super::{Loader, covers, mimo, row};
use crate::diagnostic::Place;
use crate::product::{Fitted, Module, Row, Transmitter};
use crate::units::Band;
use crate::yaml::At;

pub(super) const MOST_ROWS: usize = 10_000;
pub(crate) const MOST_TRANSMITTERS: usize = 1000;

impl Loader<'_> {
    /// Every transmitter of a file in its order, with the rows of those that are wanted and in the document.
    pub(super) fn listings(
        &mut self,
        keys: At<Vec<At<TransmitterKeys>>>,
        wanted: Wanted,
        antennas: &mut Antennas,
        rules: Option<&Rules>,
    ) -> Option<Listings> {
        let At { value: all, place } = keys;
        if all.is_empty() {
            return self.reader.refuse("missing-key", &place, "the product has no transmitter", "list at least one");
        }
        if let Some(extra) = all.get(MOST_TRANSMITTERS) {
            return self.too_large(&extra.place, "1,000 transmitters");
        }
        let own: Vec<_> = all.iter().filter(|keys| keys.value.from.is_none()).cloned().collect();
        own.iter().for_each(|keys| self.check_own(keys));
        let mut own = self.own_listings(own, wanted, antennas, rules).into_iter();
        let mut listings = Listings::default();
        for keys in all {
            if keys.value.from.is_none() {
                listings.all.extend(own.next());
                continue;
            }
            let taken = self.referenced(keys, wanted, antennas, rules);
            listings.all.extend(taken.all);
            listings.inherited_cases.extend(taken.inherited_cases);
            if let Some(extra) = listings.all.get(MOST_TRANSMITTERS) {
                return self.too_large(&extra.keys.place, "1,000 transmitters");
            }
        }
        let ids: Vec<_> = listings
            .all
            .iter()
            .map(|Listing { keys, .. }| At { value: keys.value.id.clone(), place: keys.place.clone() })
            .collect();
        refuse_repeated_ids(&ids, Option::as_ref, &mut self.reader);
        Some(listings)
    }

    fn check_own(&mut self, At { value: keys, place }: &At<TransmitterKeys>) {
        if keys.id.is_none() && !keys.spoilt {
            self.reader.refuse::<()>("missing-key", place, "`id` is missing", "add `id:` and its value");
        }
        if keys.transmitter.is_some() || keys.antennas.is_some() {
            let cause = "`transmitter` and `antennas` are for a transmitter that is taken `from` another file";
            self.reader.refuse::<()>("unknown-key", place, cause, "did you mean `id` or `antenna`?");
        }
    }

    pub(super) fn transmitters(
        &mut self,
        listings: Vec<Listing>,
        antennas: &Antennas,
        rules: Option<&Rules>,
    ) -> Option<Vec<Transmitter>> {
        let taken = listings.into_iter().filter(|listing| listing.is_taken);
        let built = taken.map(|listing| self.transmitter(listing, antennas, rules));
        built.collect::<Vec<_>>().into_iter().collect()
    }

    fn transmitter(&mut self, listing: Listing, antennas: &Antennas, rules: Option<&Rules>) -> Option<Transmitter> {
        let Listing { keys: At { value: mut keys, place }, rows: listed, .. } = listing;
        let (evaluated, charger) = (self.evaluated(&keys)?, self.charger(&keys, rules)?);
        let rows = listed.as_ref().and_then(|listed| self.rows(&keys, listed, antennas, rules));
        let mut cautious_rows = listed
            .zip(rows.as_ref())
            .and_then(|(listed, rows)| self.cautious_rows(&keys, &listed, rows, antennas, rules));
        let bands: Vec<(Band, Place)> =
            keys.band.take().into_iter().flat_map(|bands| bands.0).map(|band| (band.value, band.place)).collect();
        let ranges: Vec<Band> = bands.iter().map(|(band, _)| *band).collect();
        let around = Surroundings { defaults: &keys.defaults, bands: &ranges, rows: rows.as_deref(), antennas, rules };
        let scans: Vec<_> = keys.scans.take().into_iter().flatten().map(|scan| self.scan(scan, around)).collect();
        let mut scans: Vec<_> = scans.into_iter().collect::<Option<_>>()?;
        let (id, mut rows) = keys.id.zip(rows).filter(|_| !keys.spoilt)?;
        if rows.is_empty() && scans.is_empty() && evaluated.is_none() && charger.is_none() {
            return self.reader.refuse(
                "missing-key",
                &place,
                format!("`{id}` has no rows or scans"),
                "add `rows` or `scans`",
            );
        }
        let (seeks_distance, asks_gain) =
            (rules.is_some_and(Rules::seek_the_distance), rows.iter().any(|row| row.asks_gain));
        if let Some(row) = rows.iter().find(|row| row.asks_gain && seeks_distance) {
            let cause = "`gain: highest` and `distance: least` each need the other's answer";
            return self.reader.refuse("conflicting-keys", &row.place, cause, "give one of them a value");
        }
        if let Some(scan) = scans.first().filter(|_| seeks_distance || asks_gain) {
            let cause = "a scan says nothing of another distance or antenna, so neither can be worked out beside it";
            let hint = "give the `distance` and the `gain` that it was made with";
            return self.reader.refuse("conflicting-keys", &scan.place, cause, hint);
        }
        covers::join(&mut rows, &mut scans, &ranges);
        for (cautious, row) in cautious_rows.iter_mut().flatten().zip(&rows) {
            cautious.superseded = row.superseded;
        }
        let fitted = match (keys.defaults.antenna, keys.defaults.antenna_options) {
            (Some(ids), _) => Fitted::Together(ids.value.0),
            (None, Some(ids)) if ids.value.0.len() == 1 => Fitted::Together(ids.value.0),
            (None, Some(_)) => Fitted::Options,
            (None, None) => Fitted::Unstated,
        };
        let ModuleKeys { model, fcc_id, ic_id, report, .. } = keys.module.unwrap_or_default();
        Some(Transmitter {
            name: keys.name.filter(|name| !name.is_empty()).unwrap_or_else(|| id.clone()),
            id,
            bands,
            operating: keys.operating.map_or(Vec::new(), |bands| bands.0),
            modulations: keys.modulation.map_or(Vec::new(), |texts| texts.0),
            alone: keys.alone.unwrap_or(false),
            location: keys.location.filter(|place| !place.is_empty()),
            module: Module { model, fcc_id, ic_id, report },
            rows,
            cautious_rows,
            scans,
            evaluated,
            charger,
            fitted,
            place,
        })
    }

    /// The rows once more, without what their table claims.
    fn cautious_rows(
        &mut self,
        keys: &TransmitterKeys,
        listed: &[Listed],
        rows: &[Row],
        antennas: &Antennas,
        rules: Option<&Rules>,
    ) -> Option<Vec<Row>> {
        if listed.iter().all(|row| row.cautious.is_none()) {
            return rows.iter().any(|row| row.from_table.doubt_db > 0.0).then(|| rows.to_vec());
        }
        // They take no room of their own under the limit on rows.
        self.rows -= rows.len();
        self.rows(keys, &listed.iter().map(Listed::at_its_worst).collect::<Vec<_>>(), antennas, rules)
    }

    fn rows(
        &mut self,
        keys: &TransmitterKeys,
        listed: &[Listed],
        antennas: &Antennas,
        rules: Option<&Rules>,
    ) -> Option<Vec<Row>> {
        let (mut rows, mut whole) = (Vec::new(), true);
        let defaults =
            Defaults::new(&keys.defaults, listed.iter().map(|row| &row.keys), rules.is_none_or(Rules::need_a_gain));
        for own in listed {
            let more = row::rows(own, &defaults, antennas, &mut self.reader);
            whole &= more.is_some();
            self.count_rows(more.unwrap_or_default(), &mut rows)?;
        }
        let asked = keys.defaults.gain.as_ref().filter(|gain| gain.value.is_sought());
        if let Some(gain) = asked.filter(|_| whole && !rows.is_empty() && !rows.iter().any(|row| row.asks_gain)) {
            let cause = "every row has a gain of its own, so none is left to be worked out";
            let hint = "remove them, or `ignore` the table's column of gains";
            return self.reader.refuse("conflicting-keys", &gain.place, cause, hint);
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
}
