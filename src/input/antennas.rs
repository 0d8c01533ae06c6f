//! The product's antennas, and finding one by the name that a row or a table gives it.

use std::collections::HashMap;

use super::keys::AntennaKeys;
use super::lab::refuse_repeated_ids;
use super::table::{antenna_number, packed};
use crate::diagnostic::{Place, suggest};
use crate::product::Antenna;
use crate::units::{Band, Gain};
use crate::yaml::{At, Either, Reader};

#[derive(Default)]
pub(super) struct Antennas {
    list: Vec<Antenna>,
    by_id: HashMap<String, usize>,
    /// By its id without case or punctuation, and by its number; `None` where two share one.
    by_likeness: HashMap<String, Option<usize>>,
    /// The list had faults, so what seems to be missing from it may not be.
    pub spoilt: bool,
}

impl Antennas {
    pub fn new(entries: Vec<At<AntennaKeys>>, spoilt: bool, reader: &mut Reader) -> Self {
        refuse_repeated_ids(&entries, |keys| keys.id.as_ref(), reader);
        let spoilt = (spoilt && entries.is_empty()) || entries.iter().any(|entry| entry.value.spoilt);
        let mut antennas = Self { spoilt, ..Self::default() };
        for (index, At { value: keys, place }) in entries.into_iter().enumerate() {
            let id = keys.id.unwrap_or_default();
            antennas.by_id.insert(id.clone(), index);
            let number = antenna_number(&id).filter(|number| *number != packed(&id));
            for likeness in number.into_iter().chain([packed(&id)]) {
                antennas.by_likeness.entry(likeness).and_modify(|found| *found = None).or_insert(Some(index));
            }
            let gains = match keys.gain {
                None => Vec::new(),
                Some(Either::Single(gain)) => vec![(None, gain)],
                Some(Either::Nested(table)) => table.0.into_iter().map(|(band, gain)| (Some(band), gain)).collect(),
            };
            let (kind, maker, model, cable_loss) = (keys.r#type, keys.maker, keys.model, keys.cable_loss);
            antennas.list.push(Antenna { id, kind, maker, model, gains, cable_loss, place });
        }
        antennas
    }

    pub fn into_list(self) -> Vec<Antenna> {
        self.list
    }

    pub fn get(&self, id: &str, place: &Place, reader: &mut Reader) -> Option<&Antenna> {
        let found = self.by_id.get(id).map(|&index| &self.list[index]);
        if found.is_none() && !self.spoilt {
            let hint = match self.list.as_slice() {
                [] => "list it under `antennas`".to_owned(),
                list => suggest(id, list.iter().map(|antenna| &antenna.id)),
            };
            return reader.refuse("unknown-name", place, format!("there is no antenna `{id}`"), hint);
        }
        found
    }

    /// The id that a table means by `ANT 1`, `Ant.1` or `1`.
    pub fn id_like(&self, name: &str) -> Option<&str> {
        let alike = |likeness: String| self.by_likeness.get(&likeness).copied().flatten();
        let index =
            self.by_id.get(name).copied().or_else(|| alike(packed(name))).or_else(|| alike(antenna_number(name)?))?;
        Some(&self.list[index].id)
    }
}

/// The highest gain that `frequency` touches, or `None` if the antenna's table leaves any of it out.
pub(super) fn gain_over(antenna: &Antenna, frequency: Band) -> Option<Gain> {
    let ranges = || antenna.gains.iter().map(|&(band, gain)| (band.unwrap_or(frequency), gain));
    let touched = ranges().filter(|(band, _)| band.overlap(frequency).is_some());
    let highest = touched.map(|(_, gain)| gain).max_by(|a, b| a.dbi.total_cmp(&b.dbi));
    highest.filter(|_| frequency.is_covered_by(ranges().map(|(band, _)| band)))
}
