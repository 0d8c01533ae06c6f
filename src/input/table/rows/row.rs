//! A line to the rows that it stands for on one transmitter.

use super::chains::{self, Chain, Matcher};
use super::claims::{self, Claims};
use super::column::Fate;
use super::derived::derived;
use super::gains::Gains;
use super::line::Line;
use super::owner::Owner;
use super::powers::Powers;
use super::stated;
use super::value::{Amount, Value};
use crate::diagnostic::Diagnostic;
use crate::input::keys::{RowKeys, TransmitterKeys};
use crate::input::row::Listed;
use crate::input::table::heading::{Mark, Role};
use crate::input::table::options::Addition;
use crate::product::{Detector, FromTable};
use crate::units::{Band, PowerLimit, to_db};
use crate::yaml::{At, OneOrMany, Reader};

/// A GSM frame has this many slots.
const SLOTS_IN_A_FRAME: f64 = 8.0;

impl Line {
    /// The antennas of a line transmit together, unless the transmitter has `mimo` or `antenna_options`:
    /// then each is a row of its own.
    pub fn rows(&self, owner: Owner, reader: &mut Reader) -> Vec<Listed> {
        let spoilt = || {
            vec![Listed::typed(At { value: RowKeys { spoilt: true, ..RowKeys::default() }, place: self.place.clone() })]
        };
        if self.spoilt {
            return spoilt();
        }
        self.try_rows(owner, reader).unwrap_or_else(spoilt)
    }

    fn try_rows(&self, owner: Owner, reader: &mut Reader) -> Option<Vec<Listed>> {
        let defaults = &owner.keys.defaults;
        let mut labels =
            RowKeys { mode: self.mode_for(owner.keys), channel: self.tuning.channel.clone(), ..RowKeys::default() };
        labels.frequency = self.frequency_for(owner.keys).map_err(|fault| reader.report(fault)).ok()?;
        chains::name_antennas(self, defaults, owner.antennas, &mut labels);
        self.report_blanks(reader);
        let chains = Matcher { line: self, own: &labels, defaults, antennas: owner.antennas, table: owner.table }
            .chains(reader)?;

        let mimo = || owner.keys.mimo.iter().flat_map(|entries| &entries.0);
        let is_apart =
            chains.len() > 1 && (self.is_siso() || owner.keys.mimo.is_some() || defaults.antenna_options.is_some());
        let is_combined_later = mimo()
            .flat_map(|entry| &entry.value.modes)
            .any(|modes| modes.0.iter().any(|mode| Some(&mode.value) == labels.mode.as_ref()));
        let has_total = self.of(Role::Power).any(|value| value.antenna.is_none() && value.mark == Some(Mark::Total));
        let mut sets: Vec<&[Chain]> = if is_apart { chains.chunks(1).collect() } else { vec![&chains] };
        if is_apart && has_total && !is_combined_later {
            sets.push(&chains);
        }
        sets.into_iter().map(|set| self.row(set, &chains, labels.clone(), owner, reader)).collect()
    }

    /// `set` are those of `all` the line's antennas that this row is for.
    fn row(
        &self,
        set: &[Chain],
        all: &[Chain],
        mut keys: RowKeys,
        owner: Owner,
        reader: &mut Reader,
    ) -> Option<Listed> {
        if !set.is_empty() {
            keys.antenna = Some(self.at(OneOrMany(set.iter().map(|chain| chain.id.clone()).collect())));
            keys.antenna_options = None;
        }
        let shared = self.values.iter().filter(|value| value.antenna.is_none());
        let values: Vec<&Value> = shared.chain(set.iter().flat_map(|chain| chain.values.iter().copied())).collect();
        let mut notes = FromTable { claims: self.claims.clone(), ..FromTable::default() };
        if owner.keys.defaults.asks_gain() {
            notes.cap = PowerLimit::lowest(self.caps.iter().filter_map(|cap| cap.read(reader)));
        }
        take_settings(&values, set.len() < all.len(), &mut keys);

        let has_gain = Gains { line: self, set, owner, keys: &mut keys, notes: &mut notes, reader }.settle()?;
        let level =
            Powers { line: self, set, all, owner, keys: &mut keys, notes: &mut notes, reader }.settle(has_gain)?;
        if let Some(frame) = level
            .measured
            .filter(|value| value.heading().says(&["frame"]) && !value.column.is_named() && keys.target.is_none())
        {
            let what = "the burst's power, of which it is the frame average".to_owned();
            let hint = format!(
                "if the product cannot use more slots, write {}",
                owner.table.line_with(Addition::Column(Role::Power, &frame.column.text))
            );
            notes.doubt(claims::doubt(frame, what, to_db(SLOTS_IN_A_FRAME / self.slots()), hint));
        }

        let mut cautious = keys.clone();
        let mut claims = Claims {
            values: &values,
            defaults: &owner.keys.defaults,
            table: owner.table,
            given: &mut keys,
            cautious: &mut cautious,
            found: &mut notes.claims,
        };
        if claims.given.detector == Some(Detector::TimeAveraged)
            && level.measured.is_some_and(|value| value.heading().says(&["frame"]))
        {
            values.iter().filter(|value| value.role == Role::Duty).for_each(|value| value.did(Fate::Checked));
        } else {
            claims.duty();
        }
        if !level.holds_loss {
            claims.loss(claims.given.power.is_some() || claims.given.target.is_some());
        }
        values
            .iter()
            .filter(|value| value.role == Role::CableLoss && level.holds_loss)
            .for_each(|value| value.did(Fate::Checked));
        claims.distance(owner.separations);
        if set.len() == all.len() {
            stated::collect(&values, level.radiated, &mut notes);
        }
        let differs = notes.claims.iter().any(|claim| claim.kind.changes_the_row());
        Some(Listed { keys: self.at(keys), cautious: differs.then_some(cautious), from_table: notes })
    }

    pub fn at<T>(&self, value: T) -> At<T> {
        At { value, place: self.place.clone() }
    }

    /// A mode that `mimo` or a scan names as its column has it keeps that name.
    fn mode_for(&self, owner: &TransmitterKeys) -> Option<String> {
        let in_mimo = owner.mimo.iter().flat_map(|entries| &entries.0).flat_map(|entry| &entry.value.modes);
        let scans = || owner.scans.iter().flatten().map(|scan| &scan.value);
        let listed =
            in_mimo.chain(scans().flat_map(|scan| &scan.covers)).flat_map(|modes| &modes.0).map(|mode| &mode.value);
        let mut named = listed.chain(scans().flat_map(|scan| &scan.mode));
        let is_across = self.details.iter().any(|detail| detail.is_across);
        match &self.mode {
            Some(mode) if named.any(|name| name == mode) && !(is_across && owner.mimo.is_some()) => Some(mode.clone()),
            None if owner.defaults.mode.is_some() && !is_across => None,
            _ => self.name.clone(),
        }
    }

    /// `None` leaves it to the transmitter's `frequency`, which holds where the line's channel or band lies in it.
    fn frequency_for(&self, owner: &TransmitterKeys) -> Result<Option<Band>, Diagnostic> {
        if self.tuning.frequency.is_some() {
            return Ok(self.tuning.frequency);
        }
        let declared: Vec<Band> = owner.band.iter().flat_map(|bands| &bands.0).map(|band| band.value).collect();
        let is_left_blank =
            self.blanks.iter().any(|(column, ..)| column.role() == Role::Frequency) && self.tuning.channel.is_none();
        match (derived(self, &declared), owner.defaults.frequency) {
            (Ok(Some(derived)), Some(usual)) => Ok(usual.overlap(derived).is_none().then_some(derived)),
            (_, Some(_)) => Ok(None),
            (Ok(None), None) if self.tuning.channel.is_some() && !is_left_blank => {
                let cause = format!(
                    "the channel `{}` gives no frequency, since the row names no known radio or band",
                    self.tuning.channel.as_deref().unwrap_or_default()
                );
                let hint = "add a column of frequencies, or give the transmitter one, like `frequency: 2402-2480 MHz`";
                Err(Diagnostic::error("missing-key", cause).at(&self.place).hint(hint))
            }
            (derived, None) => derived,
        }
    }

    /// A blank under a value may have been meant to repeat it.
    fn report_blanks(&self, reader: &mut Reader) {
        let is_radiated = self.values.iter().any(|value| value.role.is_measured() && value.role != Role::Power);
        for (column, place, _) in
            self.blanks.iter().filter(|(column, _, is_gap)| *is_gap && column.heading().antenna.is_none())
        {
            let role = column.role();
            let may_understate =
                matches!(role, Role::Tolerance | Role::Distance | Role::Correction | Role::BeamformingGain)
                    || (matches!(role, Role::Power | Role::Target | Role::Gain) && !is_radiated);
            if may_understate && self.of(role).next().is_none() {
                reader.report(column.blank_at(place));
            }
        }
    }

    /// The number before `slot` or `Tx` in its mode; else one.
    fn slots(&self) -> f64 {
        let name = self.name.as_deref().unwrap_or_default().to_lowercase().replace(' ', "");
        let before = name.split_once("tx").or_else(|| name.split_once("slot")).map(|(before, _)| before);
        before.and_then(|before| before.chars().last()?.to_digit(9)).filter(|slots| *slots > 0).map_or(1.0, f64::from)
    }
}

/// `is_split` says that the row is for one of the line's several antennas.
fn take_settings(values: &[&Value], is_split: bool, keys: &mut RowKeys) {
    for value in values {
        match (&value.amount, value.role) {
            (Amount::Detector(detector), _) => keys.detector = Some(*detector),
            (Amount::Signals(signals), _) => keys.signals = Some(*signals),
            (Amount::Text(text), Role::Justification) => keys.justification = Some(text.clone()),
            (Amount::Plain(streams), Role::Streams) => {
                // With fewer antennas than streams, the row stands for them all with one gain.
                let antennas = keys.antenna.as_ref().map(|ids| ids.value.0.len());
                let fits = !is_split && antennas.is_none_or(|count| count as f64 >= *streams || count > 1);
                keys.streams = fits.then(|| At { value: *streams as usize, place: value.place.clone() });
            }
            _ => continue,
        }
        value.did(Fate::Used);
    }
}
