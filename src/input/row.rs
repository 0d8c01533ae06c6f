//! A row's keys to checked rows: one, or one for each antenna that may be fitted.

use super::antennas::{Antennas, gain_over};
use super::conflicts::{self, Defaults};
use super::keys::{Levels, RowKeys};
use crate::diagnostic::Place;
use crate::emission::Emission;
use crate::product::{Antenna, Chain, Detector, Dish, FromTable, Level, Radiated, Row, Spread};
use crate::rules::near_field;
use crate::units::{Band, ExposureUnit, Gain, Power, Target, format, to_db};
use crate::yaml::{At, Reader};

const HIGHEST_DBM: f64 = 150.0;

/// A row as it was typed, or as a table gives it.
#[derive(Clone)]
pub(super) struct Listed {
    pub keys: At<RowKeys>,
    /// Its keys without the table's unconfirmed claims, if they differ.
    pub cautious: Option<RowKeys>,
    pub from_table: FromTable,
}

impl Listed {
    pub fn typed(keys: At<RowKeys>) -> Self {
        Self { keys, cautious: None, from_table: FromTable::default() }
    }

    pub fn at_its_worst(&self) -> Self {
        let value = self.cautious.as_ref().unwrap_or(&self.keys.value).clone();
        Self { keys: At { value, place: self.keys.place.clone() }, ..self.clone() }
    }
}

pub(super) fn rows(
    Listed { keys: At { value: own, place }, from_table, .. }: &Listed,
    defaults: &Defaults,
    antennas: &Antennas,
    reader: &mut Reader,
) -> Option<Vec<Row>> {
    let keys = &own.or(defaults.keys);
    let named = keys.antenna.as_ref().or(keys.antenna_options.as_ref());
    let fitted = named.map_or(Some(Vec::new()), |ids| look_up(&ids.value.0, &ids.place, antennas, reader));
    if keys.spoilt {
        return None;
    }
    let mut check = Check {
        keys,
        place,
        reader,
        lent_directional_gain: defaults.lends_directional_gain(own),
        needs_a_gain: defaults.need_a_gain,
    };
    if keys.antenna.is_some() && keys.antenna_options.is_some() {
        return check.conflict(place, "a row takes `antenna` or `antenna_options`, not both", "keep one of them");
    }
    let together = keys.antenna.as_ref().map_or(1, |ids| ids.value.0.len());
    let level = check.level(together);
    let streams = streams(keys.streams.as_ref(), together, check.reader);
    if let Some(duty) = keys.duty.as_ref().filter(|_| keys.detector == Some(Detector::TimeAveraged)) {
        return check.conflict(
            &duty.place,
            "a time-averaged level already holds its duty",
            "remove `duty`, or change `detector`",
        );
    }
    let Some(frequency) = keys.frequency else {
        return check.missing("the row has no frequency", "give it a `frequency`, here or on its transmitter");
    };
    check.require_a_plane_wave(frequency)?;
    let fitted: Vec<Option<&Antenna>> = fitted.filter(|_| !antennas.spoilt)?.into_iter().map(Some).collect();
    let fitted = if fitted.is_empty() { vec![None] } else { fitted };
    let asks_gain = keys.asks_gain();
    let mut from_table = from_table.clone();
    if asks_gain {
        check.may_ask_gain(&fitted)?;
        // A worksheet's own results are for some other gain.
        from_table.stated.clear();
    }
    let row = |set: &[Option<&Antenna>]| {
        let chains = check.chains(set, frequency)?;
        let dish = check.dish(set, &chains)?;
        Some(Row {
            mode: keys.mode.clone().unwrap_or_default(),
            channel: keys.channel.clone(),
            frequency,
            chains,
            dish,
            asks_gain,
            allowances: Vec::new(),
            power_limit: keys.power_limit,
            level: level.clone()?,
            tolerance: keys.tolerance,
            directional_gain: keys.directional_gain.as_ref().map(|gain| gain.value),
            cable_loss: keys.cable_loss,
            duty: keys.duty.as_ref().map(|duty| duty.value),
            detector: keys.detector,
            signals: keys.signals,
            streams: streams?,
            distance: keys.own_distance(),
            justification: keys.justification.clone().filter(|text| !text.is_empty()),
            confirmed: keys.confirmed.unwrap_or(false),
            combined: false,
            superseded: false,
            conflicts: Vec::new(),
            from_table: from_table.clone(),
            place: place.clone(),
        })
    };
    let mut rows: Vec<Row> = fitted.chunks(together).map(row).collect::<Option<_>>()?;
    conflicts::settle(&mut rows, &fitted, own, defaults);
    for row in &mut rows {
        keys.beamforming_gain.inspect(|gain| add_beamforming_gain(row, gain.db));
    }
    doubt_stated_levels(&mut rows);
    Some(rows)
}

/// A directional gain beside no antenna's is taken to hold it.
pub(super) fn add_beamforming_gain(row: &mut Row, added_db: f64) {
    let highest_dbi = row.chains.iter().filter_map(|chain| chain.gain).map(|gain| gain.dbi).reduce(f64::max);
    let Some(dbi) = highest_dbi.filter(|_| added_db > 0.0 && matches!(row.level, Level::Conducted { .. })) else {
        return;
    };
    let least_loss = row.chains.iter().map(|chain| chain.cable_loss).min_by(|a, b| a.db.total_cmp(&b.db));
    let cable_loss = row.cable_loss.or(least_loss.filter(|loss| loss.db > 0.0));
    let formed = Row { directional_gain: Some(Gain { dbi: dbi + added_db }), cable_loss, ..row.clone() };
    if Emission::of(&formed).eirp_mw > Emission::of(row).eirp_mw {
        *row = formed;
    }
}

/// A table's EIRP that its inputs do not reach may have been measured. `rows` are the options of one line.
fn doubt_stated_levels(rows: &mut [Row]) {
    let shortfall_db = |row: &Row| {
        let emission = Emission::of(row);
        row.from_table.stated.iter().map(|stated| emission.shortfall_db(row, stated)).fold(0.0, f64::max)
    };
    let stating = rows.iter().filter(|row| !row.from_table.stated.is_empty());
    let least_db = stating.map(shortfall_db).reduce(f64::min).unwrap_or(0.0);
    rows.iter_mut().for_each(|row| row.from_table.doubt_db = row.from_table.doubt_db.max(least_db));
}

pub(super) fn look_up<'a>(
    ids: &[String],
    place: &Place,
    antennas: &'a Antennas,
    reader: &mut Reader,
) -> Option<Vec<&'a Antenna>> {
    let mut seen = std::collections::HashSet::new();
    if let Some(id) = ids.iter().find(|id| !seen.insert(*id)) {
        return reader.refuse(
            "repeated-id",
            place,
            format!("the antenna `{id}` is named twice"),
            "give each antenna its own id",
        );
    }
    let found: Vec<Option<&Antenna>> = ids.iter().map(|id| antennas.get(id, place, reader)).collect();
    found.into_iter().collect()
}

pub(super) fn streams(given: Option<&At<usize>>, antennas: usize, reader: &mut Reader) -> Option<usize> {
    match given {
        None => Some(1),
        Some(streams) if (1..=antennas).contains(&streams.value) => Some(streams.value),
        Some(At { value, place }) => {
            let cause = format!("{value} streams do not fit {antennas} antenna(s)");
            reader.refuse("invalid-value", place, cause, "give from 1 stream to one for each antenna")
        }
    }
}

struct Check<'a> {
    keys: &'a RowKeys,
    place: &'a Place,
    reader: &'a mut Reader,
    lent_directional_gain: bool,
    needs_a_gain: bool,
}

impl Check<'_> {
    fn conflict<T>(&mut self, place: &Place, cause: impl Into<String>, hint: &str) -> Option<T> {
        self.reader.refuse("conflicting-keys", place, cause, hint)
    }

    fn missing<T>(&mut self, cause: impl Into<String>, hint: &str) -> Option<T> {
        self.reader.refuse("missing-key", self.place, cause, hint)
    }

    fn level(&mut self, antennas: usize) -> Option<Level> {
        let keys = self.keys;
        let radiated = [
            keys.eirp.as_ref().map(|level| ("eirp", Radiated::Eirp(level.value))),
            keys.erp.as_ref().map(|level| ("erp", Radiated::Erp(level.value))),
            keys.field.as_ref().map(|level| ("field", Radiated::Field(level.value))),
        ];
        let mut radiated = radiated.into_iter().flatten();
        let Some((key, level)) = radiated.next() else {
            return self.conducted(antennas);
        };
        if let Some(other) = keys.power.as_ref().map(|_| "power").or(radiated.next().map(|(other, _)| other)) {
            let hint = "keep the one that was measured; `ignore` leaves out a table's column";
            return self.conflict(self.place, format!("the row has both `{other}` and `{key}`"), hint);
        }
        if keys.target.is_some() {
            return self.conflict(
                self.place,
                format!("`target` is a conducted level, and cannot stand beside `{key}`"),
                "use `tolerance`",
            );
        }
        self.plausible(to_db(level.eirp_mw()), self.place).map(|()| Level::Radiated(level))
    }

    /// Closer than λ/2π, a magnetic field or a density says nothing of the EIRP.
    fn require_a_plane_wave(&mut self, frequency: Band) -> Option<()> {
        let derived = self.keys.field.as_ref().filter(|field| field.value.measured_as != ExposureUnit::VoltsPerMetre);
        let reach = near_field(frequency);
        let Some(field) = derived.filter(|field| field.value.distance < reach) else { return Some(()) };
        let cause = format!(
            "this was measured inside the reactive near field, which reaches {} cm at {frequency}, so it gives no EIRP",
            format::up(reach.cm, 1)
        );
        self.reader.refuse("invalid-value", &field.place, cause, "measure beyond that, or give the `power` and `gain`")
    }

    fn conducted(&mut self, antennas: usize) -> Option<Level> {
        let keys = self.keys;
        if keys.power.is_none() && keys.target.is_none() {
            return self.missing(
                "the row has no level, and a blank is never taken as 0 dBm",
                "give it `power`, `target`, `eirp`, `erp` or `field`",
            );
        }
        let measured = keys.power.as_ref().map(|levels| self.spread(levels, antennas, |power: &Power| *power));
        let target = keys.target.as_ref().map(|levels| self.spread(levels, antennas, |target: &Target| target.nominal));
        let refused = matches!(measured, Some(None)) || matches!(target, Some(None));
        (!refused).then(|| Level::Conducted { measured: measured.flatten(), target: target.flatten() })
    }

    fn spread<T: Copy>(
        &mut self,
        levels: &At<Levels<T>>,
        antennas: usize,
        power: fn(&T) -> Power,
    ) -> Option<Spread<T>> {
        let spread = match (&levels.value, antennas) {
            (Levels::Total(level), _) | (Levels::Unmarked(level) | Levels::Each(level), 1) => Spread::Total(*level),
            (Levels::Each(level), _) => Spread::PerChain(vec![*level; antennas]),
            (Levels::List(list), 1) if list.len() == 1 => Spread::Total(list[0]),
            (Levels::List(list), _) if list.len() == antennas => Spread::PerChain(list.clone()),
            (Levels::List(list), _) => {
                let cause = format!("there are {} levels for {antennas} antenna(s)", list.len());
                return self.conflict(&levels.place, cause, "give one level for each id under `antenna`");
            }
            (Levels::Unmarked(level), _) => {
                let level = power(level);
                let cause = format!(
                    "{level} for {antennas} antennas may be their total or the level of each, 3 dB or more apart"
                );
                let hint = format!(
                    "write `{level} total` or `{level} each`, or list one for each; for a table, add the word under `units`"
                );
                return self.reader.refuse("invalid-value", &levels.place, cause, hint);
            }
        };
        let highest = spread.values().iter().map(|level| power(level).dbm()).fold(f64::MIN, f64::max);
        self.plausible(highest, &levels.place).map(|()| spread)
    }

    fn plausible(&mut self, dbm: f64, place: &Place) -> Option<()> {
        if dbm > HIGHEST_DBM {
            return self.reader.refuse(
                "implausible-value",
                place,
                "no transmitter gives over 150 dBm",
                "check that a value in mW was not typed as dBm",
            );
        }
        Some(())
    }

    /// The outer `None` follows a fault.
    fn dish(&mut self, antennas: &[Option<&Antenna>], chains: &[Chain]) -> Option<Option<Dish>> {
        let Some(dish) = antennas.iter().flatten().find_map(|antenna| antenna.dish) else { return Some(None) };
        if antennas.len() > 1 || self.keys.directional_gain.is_some() {
            let cause = "a dish is judged by itself, with its own gain";
            return self.conflict(self.place, cause, "make each dish a transmitter, and give it a `gain`");
        }
        if chains.iter().any(|chain| chain.gain.is_none()) {
            return self.missing("a dish needs its gain, to tell the power at its feed", "give it a `gain`");
        }
        Some(Some(dish))
    }

    fn may_ask_gain(&mut self, antennas: &[Option<&Antenna>]) -> Option<()> {
        let keys = self.keys;
        let is_settled = |antenna: &&Antenna| !antenna.gains.is_empty() || antenna.dish.is_some();
        let (obstacle, hint) = if keys.power.is_none() && keys.target.is_none() {
            ("a radiated level, which holds a gain already", "give the conducted `power` or `target`")
        } else if keys.directional_gain.is_some() {
            ("`directional_gain`", "remove that; it follows from the gain of each antenna")
        } else if keys.detector == Some(Detector::TimeAveraged) {
            ("a time-averaged level, since a cap on power is on the burst", "give the burst's level and its `duty`")
        } else if antennas.iter().flatten().any(is_settled) {
            (
                "an antenna that has a gain or a diameter",
                "remove one of them; `mpe check --headroom` tells how far a given gain may rise",
            )
        } else if !self.needs_a_gain {
            ("rules that use no gain", "remove `gain`, or list rules that do")
        } else {
            return Some(());
        };
        self.conflict(&keys.gain.as_ref()?.place, format!("`gain: highest` cannot stand beside {obstacle}"), hint)
    }

    fn chains(&mut self, antennas: &[Option<&Antenna>], frequency: Band) -> Option<Vec<Chain>> {
        let keys = self.keys;
        let gains = keys.gain.as_ref().map_or(&[][..], |gains| gains.value.to_start_with());
        if let Some(listed) = keys.gain.as_ref().filter(|_| gains.len() != 1 && gains.len() != antennas.len()) {
            let cause = format!("there are {} gains for {} antenna(s)", gains.len(), antennas.len());
            return self.conflict(&listed.place, cause, "give one gain, or one for each id under `antenna`");
        }
        let radiated = keys.power.is_none() && keys.target.is_none();
        let mut chains = Vec::new();
        for (index, antenna) in antennas.iter().enumerate() {
            let own = gains.get(index).or(gains.first()).copied();
            let listed_gain = antenna.and_then(|antenna| gain_over(antenna, frequency));
            let gain = own.or(listed_gain);
            match antenna {
                _ if gain.is_some() || keys.directional_gain.is_some() => {}
                Some(antenna) if !antenna.gains.is_empty() => {
                    let cause = format!("the gain table of `{}` does not cover {frequency}", antenna.id);
                    return self.missing(cause, "widen the table, correct the frequency, or give the row a `gain`");
                }
                _ if radiated || !self.needs_a_gain => {}
                _ => {
                    return self.missing(
                        "the row has a conducted level but no gain",
                        "give it a `gain`, or an `antenna` that has one",
                    );
                }
            }
            chains.push(Chain {
                antenna: antenna.map(|antenna| antenna.id.clone()),
                gain,
                listed_gain,
                cable_loss: keys.cable_loss.or(antenna.and_then(|antenna| antenna.cable_loss)).unwrap_or_default(),
            });
        }
        // Most likely it was meant for other rows, and here it would understate the result.
        if let ([Chain { gain: Some(gain), .. }], Some(declared)) = (chains.as_slice(), &keys.directional_gain)
            && declared.value.dbi < gain.dbi
            && !self.lent_directional_gain
        {
            let cause = "`directional_gain` is below the gain of this row's one antenna";
            return self.conflict(self.place, cause, "give `directional_gain` only to rows with several antennas");
        }
        Some(chains)
    }
}
