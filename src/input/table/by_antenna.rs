//! A table's line with one column for each antenna, to the rows that it stands for.

use super::rows::TableRow;
use crate::diagnostic::Diagnostic;
use crate::input::antennas::Antennas;
use crate::input::keys::{Levels, RowKeys, TransmitterKeys};
use crate::yaml::{At, OneOrMany, Reader};

impl TableRow {
    /// The filled columns transmit together, unless the transmitter has `mimo` or `antenna_options`:
    /// then each is a row of its own.
    pub(in crate::input) fn for_transmitter(
        &self,
        owner: &TransmitterKeys,
        antennas: &Antennas,
        reader: &mut Reader,
    ) -> Vec<At<RowKeys>> {
        let at = |value| At { value, place: self.place.clone() };
        if self.by_antenna.is_empty() || self.keys.spoilt {
            return vec![at(self.keys.clone())];
        }
        let apart = owner.mimo.is_some() || owner.defaults.antenna_options.is_some();
        let rows = self.chains(&owner.defaults, antennas, reader).and_then(|chains| {
            let together = if apart { 1 } else { chains.len() };
            chains.chunks(together).map(|set| self.joined(set, reader).map(at)).collect()
        });
        rows.unwrap_or_else(|| vec![at(RowKeys { spoilt: true, ..RowKeys::default() })])
    }

    /// The id and keys of each antenna that transmits on this line; at least one.
    fn chains(&self, defaults: &RowKeys, antennas: &Antennas, reader: &mut Reader) -> Option<Vec<(String, &RowKeys)>> {
        let own = self.keys.antenna.as_ref().map(|ids| &ids.value.0);
        let listed = own.or(defaults.antenna.as_ref().or(defaults.antenna_options.as_ref()).map(|ids| &ids.value.0));
        let by_name: Option<Vec<String>> =
            self.by_antenna.iter().map(|(name, _)| antennas.id_like(&name.value).map(str::to_owned)).collect();
        let by_position = listed.filter(|ids| ids.len() == self.by_antenna.len());
        let fits = |named: &Vec<String>| by_position.is_none_or(|listed| named.iter().all(|id| listed.contains(id)));
        let Some(ids) = by_name.filter(fits).or(by_position.cloned()) else {
            let hint = "head each column with an antenna's id, or give the transmitter an `antenna` list in the order of the columns";
            return reader.refuse(
                "table",
                &self.by_antenna[0].0.place,
                "the columns cannot be matched to antennas",
                hint,
            );
        };
        let has_level = |keys: &RowKeys| keys.power.is_some() || keys.target.is_some();
        let measured = self.by_antenna.iter().any(|(_, keys)| keys.power.is_some());
        let levelled = self.by_antenna.iter().any(|(_, keys)| has_level(keys));
        let transmits = |id: &String, keys: &RowKeys| match (measured, levelled) {
            (true, _) => keys.power.is_some(),
            (_, true) => has_level(keys),
            _ => own.map_or(keys.gain.is_some(), |own| own.contains(id)),
        };
        let all = ids.into_iter().zip(&self.by_antenna);
        let chains: Vec<(String, &RowKeys)> =
            all.map(|(id, (_, keys))| (id, keys)).filter(|(id, keys)| transmits(id, keys)).collect();
        if chains.is_empty() {
            return reader.refuse(
                "missing-key",
                &self.place,
                "the row has no level, and a blank is never taken as 0 dBm",
                "fill in a level, or remove the line",
            );
        }
        if own.is_some_and(|own| own.len() != chains.len() || chains.iter().any(|(id, _)| !own.contains(id))) {
            return reader.refuse(
                "table",
                &self.place,
                "the row's antennas are not those whose columns are filled",
                "give a level for each of them, and for no other",
            );
        }
        let left_out = |name: &&At<String>| {
            self.by_antenna.iter().any(|(known, keys)| known.value == name.value && !has_level(keys))
        };
        if let Some(name) = self.blank.iter().find(left_out).filter(|_| own.is_none()) {
            let finding = Diagnostic::warning(
                "blank-cell",
                format!("the level of {} is blank, so the row is evaluated without that antenna", name.value),
            );
            reader.report(finding.at(&name.place).hint("fill it in, or write a dash if the antenna is off"));
        }
        Some(chains)
    }

    fn joined(&self, chains: &[(String, &RowKeys)], reader: &mut Reader) -> Option<RowKeys> {
        let ids = OneOrMany(chains.iter().map(|(id, _)| id.clone()).collect());
        let powers = self.each(chains, |keys| single(keys.power.as_ref()?), reader)?;
        let targets = self.each(chains, |keys| single(keys.target.as_ref()?), reader)?;
        let gains = self.each(chains, |keys| keys.gain.as_ref()?.value.0.first().copied(), reader)?;
        let keys = self.keys.clone();
        Some(RowKeys {
            antenna: Some(self.at(ids)),
            antenna_options: None,
            power: powers.map(|list| self.at(Levels::List(list))).or(keys.power),
            target: targets.map(|list| self.at(Levels::List(list))).or(keys.target),
            gain: gains.map(|list| self.at(OneOrMany(list))).or(keys.gain),
            ..keys
        })
    }

    fn at<T>(&self, value: T) -> At<T> {
        At { value, place: self.place.clone() }
    }

    /// A value from every chain, or from none.
    fn each<T>(
        &self,
        chains: &[(String, &RowKeys)],
        value: impl Fn(&RowKeys) -> Option<T>,
        reader: &mut Reader,
    ) -> Option<Option<Vec<T>>> {
        match chains.iter().filter_map(|(_, keys)| value(keys)).collect::<Vec<T>>() {
            values if values.is_empty() => Some(None),
            values if values.len() == chains.len() => Some(Some(values)),
            _ => reader.refuse(
                "table",
                &self.place,
                "a value is given for some of the row's antennas, but not for all",
                "fill in the blank cells",
            ),
        }
    }
}

fn single<T: Copy>(levels: &At<Levels<T>>) -> Option<T> {
    match levels.value {
        Levels::Unmarked(level) | Levels::Total(level) | Levels::Each(level) => Some(level),
        Levels::List(_) => None,
    }
}
