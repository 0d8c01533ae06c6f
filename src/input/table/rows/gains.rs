//! A row's gain: from its own columns, or from a list of antennas or a title where nothing else gives one.

use super::chains::Chain;
use super::claims::{doubt, use_or_ignore};
use super::column::Fate;
use super::level::Chooser;
use super::line::Line;
use super::owner::Owner;
use super::value::{COARSE_DB, Value, highest};
use crate::input::antennas::gain_over;
use crate::input::keys::{self, RowKeys};
use crate::input::table::heading::Role;
use crate::input::table::options::Addition;
use crate::product::FromTable;
use crate::units::{Decibels, Gain, format, to_db};
use crate::yaml::{At, Reader};

pub struct Gains<'a, 'b> {
    pub line: &'a Line,
    pub set: &'b [Chain<'a>],
    pub owner: Owner<'b>,
    pub keys: &'b mut RowKeys,
    pub notes: &'b mut FromTable,
    pub reader: &'b mut Reader,
}

impl<'a> Gains<'a, '_> {
    /// Gives whether the row has a gain from anywhere. `None` after a fault.
    pub fn settle(mut self) -> Option<bool> {
        let shared: Vec<&Value> = self.line.values.iter().filter(|value| value.antenna.is_none()).collect();
        let everything: Vec<&Value> =
            shared.iter().chain(self.set.iter().flat_map(|chain| &chain.values)).copied().collect();
        let declared_dbi = self.declared_dbi();
        let has_own = |value: &&Value| matches!(value.role, Role::Gain | Role::DirectionalGain) && !is_outside(value);
        let takes_outside = declared_dbi.is_none() && !everything.iter().any(has_own);
        let counted = |values: &[&'a Value]| {
            values.iter().copied().filter(|value| takes_outside || !is_outside(value)).collect::<Vec<_>>()
        };

        let own: Vec<&Value> =
            self.set.iter().filter_map(|chain| self.highest(counted(&chain.values), Role::Gain)).collect();
        let common = self.highest(counted(&shared), Role::Gain);
        if !own.is_empty() && own.len() < self.set.len() && common.is_none() {
            return self.reader.refuse(
                "table",
                &self.line.place,
                "a value is given for some of the row's antennas, but not for all",
                "fill in the blank cells",
            );
        }
        let gains: Vec<&Value> = if !own.is_empty() && own.len() == self.set.len() {
            own
        } else {
            highest(own.into_iter().chain(common)).into_iter().collect()
        };
        let mut directional = self.highest(counted(&everything), Role::DirectionalGain);
        if let Some((declared, gain)) = directional.zip(highest(gains.iter().copied())).filter(|_| self.antennas() == 1)
        {
            // For one antenna the higher counts, and a gain that only restates the directional one does not.
            if gain.db() > declared.db() + COARSE_DB {
                directional = None;
            } else if gain.db() > declared.db() {
                gain.did(Fate::Checked);
                return Some(self.write(&[], Some(declared), &everything));
            }
        }
        let has_gain = self.write(&gains, directional, &everything);
        let used_dbi = highest(gains.iter().copied().chain(directional)).map(Value::db).or(declared_dbi);
        if !takes_outside {
            self.doubt_outside_gain(&everything, used_dbi, has_gain);
        }
        self.doubt_chains(&everything);
        Some(has_gain || declared_dbi.is_some())
    }

    fn highest(&mut self, own: Vec<&'a Value>, role: Role) -> Option<&'a Value> {
        let subject = self.line.describe();
        let mut chooser = Chooser {
            own,
            shared: Vec::new(),
            subject: &subject,
            keys: self.owner.table,
            reader: self.reader,
            claims: &mut self.notes.claims,
        };
        chooser.highest_of(role)
    }

    fn write(&mut self, gains: &[&Value], directional: Option<&Value>, all: &[&Value]) -> bool {
        let gain = |value: &Value| {
            value.did(Fate::Used);
            Gain { dbi: value.db() }
        };
        self.keys.gain = gains.first().map(|first| At {
            value: keys::Gains(gains.iter().map(|value| gain(value)).collect()),
            place: first.place.clone(),
        });
        self.keys.directional_gain = directional.map(|value| At { value: gain(value), place: value.place.clone() });
        let added = highest(all.iter().copied().filter(|value| value.role == Role::BeamformingGain));
        self.keys.beamforming_gain = added.map(|value| Decibels { db: gain(value).dbi });
        !gains.is_empty() || directional.is_some()
    }

    fn antennas(&self) -> usize {
        self.keys.or(&self.owner.keys.defaults).antenna.map_or(1, |ids| ids.value.0.len())
    }

    /// The highest gain that the product file gives the row.
    fn declared_dbi(&self) -> Option<f64> {
        let keys = self.keys.or(&self.owner.keys.defaults);
        let ids = keys.antenna.iter().chain(&keys.antenna_options).flat_map(|ids| &ids.value.0);
        let listed = ids.filter_map(|id| gain_over(self.owner.antennas.find(id)?, keys.frequency?));
        let stated = keys
            .gain
            .iter()
            .flat_map(|gains| gains.value.to_start_with().to_vec())
            .chain(keys.directional_gain.as_ref().map(|gain| gain.value));
        stated.chain(listed).map(|gain| gain.dbi).reduce(f64::max)
    }

    /// A list of antennas may hold one that the rows leave out.
    fn doubt_outside_gain(&mut self, all: &[&Value], used_dbi: Option<f64>, is_own: bool) {
        let outside = || {
            all.iter()
                .copied()
                .filter(|value| matches!(value.role, Role::Gain | Role::DirectionalGain) && is_outside(value))
        };
        outside().for_each(|value| value.did(Fate::Checked));
        let Some((value, used_dbi)) = highest(outside()).zip(used_dbi) else {
            return;
        };
        let is_on_another_line = is_own && self.owner.highest_gain_dbi.is_some_and(|dbi| value.db() <= dbi + COARSE_DB);
        if value.db() > used_dbi + COARSE_DB && !is_on_another_line {
            let what = format!(
                "its {} dBi, where the rows have {} dBi",
                format::short(value.db(), 2),
                format::short(used_dbi, 2)
            );
            let hint = use_or_ignore(value, value.role, "the gain of these rows", self.owner.table);
            self.notes.doubt(doubt(value, what, value.db() - used_dbi, hint));
        }
    }

    /// Several antennas give more than the gain of one.
    fn doubt_chains(&mut self, all: &[&Value]) {
        let of = |role: Role| highest(all.iter().copied().filter(move |value| value.role == role));
        if self.antennas() == 1 {
            self.keys.streams = None;
        }
        let Some(chains) = of(Role::Chains) else {
            return;
        };
        chains.did(Fate::Checked);
        let keys = self.keys.or(&self.owner.keys.defaults);
        let array_db = chains.db() - of(Role::Streams).map_or(0.0, Value::db) - to_db(self.antennas() as f64);
        if array_db > COARSE_DB
            && keys.directional_gain.is_none()
            && keys.beamforming_gain.is_none()
            && self.owner.keys.mimo.is_none()
        {
            let hint = format!(
                "name the antennas that transmit together under `antenna`; or, if the gain is that of them all, write {}",
                self.owner.table.line_with(Addition::Ignore(&chains.column.text))
            );
            self.notes.doubt(doubt(chains, "the array gain of its antennas".to_owned(), array_db, hint));
        }
    }
}

fn is_outside(value: &Value) -> bool {
    value.column.is_outside && !value.column.is_named()
}
