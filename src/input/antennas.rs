//! The product's antennas, and finding one by the name that a row or a table gives it.

use std::collections::HashMap;

use super::keys::AntennaKeys;
use super::lab::refuse_repeated_ids;
use super::names::{antenna_number, packed};
use crate::diagnostic::{Place, suggest};
use crate::product::{Antenna, Dish};
use crate::units::{Band, Gain};
use crate::yaml::{At, Either, Reader};

#[derive(Default)]
pub(super) struct Antennas {
    list: Vec<Antenna>,
    by_id: HashMap<String, usize>,
    /// By its id without case or punctuation, and by its number; `None` where two share one.
    by_likeness: HashMap<String, Option<usize>>,
    /// The product lists none, so those that its tables name are added.
    is_open: bool,
    /// The list had faults, so what seems to be missing from it may not be.
    pub spoilt: bool,
}

impl Antennas {
    pub fn new(entries: Vec<At<AntennaKeys>>, spoilt: bool, reader: &mut Reader) -> Self {
        refuse_repeated_ids(&entries, |keys| keys.id.as_ref(), reader);
        let spoilt = (spoilt && entries.is_empty()) || entries.iter().any(|entry| entry.value.spoilt);
        let mut antennas = Self { spoilt, is_open: entries.is_empty() && !spoilt, ..Self::default() };
        for At { value: keys, place } in entries {
            let id = keys.id.unwrap_or_default();
            let gains = match keys.gain {
                None => Vec::new(),
                Some(Either::Single(gain)) => vec![(None, gain)],
                Some(Either::Nested(table)) => table.0.into_iter().map(|(band, gain)| (Some(band), gain)).collect(),
            };
            let (kind, maker, model, cable_loss) = (keys.r#type, keys.maker, keys.model, keys.cable_loss);
            if let Some(given) = keys.efficiency.as_ref().filter(|_| keys.diameter.is_none() && !keys.spoilt) {
                reader.refuse::<()>("missing-key", &given.place, "`efficiency` is of a dish", "add its `diameter`");
            }
            let dish =
                keys.diameter.map(|diameter| Dish { diameter, efficiency: keys.efficiency.map(|given| given.value) });
            antennas.add(Antenna { id, kind, maker, model, gains, cable_loss, dish, place });
        }
        antennas
    }

    pub fn add(&mut self, antenna: Antenna) {
        let (id, index) = (&antenna.id, self.list.len());
        self.by_id.insert(id.clone(), index);
        let number = antenna_number(id).filter(|number| *number != packed(id));
        for likeness in number.into_iter().chain([packed(id)]) {
            self.by_likeness.entry(likeness).and_modify(|found| *found = None).or_insert(Some(index));
        }
        self.list.push(antenna);
    }

    pub fn may_be_implied(&self) -> bool {
        self.is_open
    }

    /// Adds an antenna that a table names, unless it is known. Its gain must come from the rows.
    pub fn imply(&mut self, id: String, place: &Place) {
        if self.id_like(&id).is_none() {
            let (kind, maker, model, gains, cable_loss) = Default::default();
            self.add(Antenna { id, kind, maker, model, gains, cable_loss, dish: None, place: place.clone() });
        }
    }

    pub fn ids(&self) -> impl Iterator<Item = &str> {
        self.list.iter().map(|antenna| antenna.id.as_str())
    }

    pub fn find(&self, id: &str) -> Option<&Antenna> {
        self.by_id.get(id).map(|&index| &self.list[index])
    }

    pub fn into_list(self) -> Vec<Antenna> {
        self.list
    }

    pub fn get(&self, id: &str, place: &Place, reader: &mut Reader) -> Option<&Antenna> {
        let found = self.find(id);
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
