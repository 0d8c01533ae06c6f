//! `evaluated` and `probes`, which stand in place of a transmitter's rows.

use std::collections::HashSet;

use super::Loader;
use super::exposure::Rules;
use super::keys::{ProbeKeys, ProbesKeys, TransmitterKeys};
use super::table::{Declared, quantities_in};
use crate::diagnostic::Place;
use crate::product::{Charger, Evaluated, ProbeReading};
use crate::units::Distance;
use crate::yaml::{At, Record};

const MOST_READINGS: usize = 1000;
/// Any other key would be for a calculation, and so be passed over in silence.
const FOR_ANY: &[&str] = &["id", "name", "band", "operating", "modulation", "location", "module", "alone", "only"];
const FOR_EVALUATED: &[&str] = &["evaluated"];
const FOR_CHARGERS: &[&str] = &["probes", "coil_power", "frequency", "distance", "mode"];

impl Loader<'_> {
    /// The outer `None` follows a fault, here and in `charger`.
    pub(super) fn evaluated(&mut self, keys: &TransmitterKeys) -> Option<Option<Evaluated>> {
        let Some(At { value, place }) = &keys.evaluated else { return Some(None) };
        self.refuse_other_keys(keys, FOR_EVALUATED, place)?;
        let (sar, source) = value.sar.zip(value.source.clone())?;
        if source.is_empty() {
            return self.reader.refuse(
                "missing-key",
                place,
                "`source` is empty",
                "name the report that the SAR is from",
            );
        }
        Some(Some(Evaluated { sar, source }))
    }

    pub(super) fn charger(&mut self, keys: &TransmitterKeys, rules: Option<&Rules>) -> Option<Option<Charger>> {
        let Some(At { value: probes, place }) = &keys.probes else {
            return match keys.coil_power.as_ref().filter(|_| !keys.spoilt) {
                Some(power) => {
                    self.reader.refuse("missing-key", &power.place, "`coil_power` is of a charger", "add its `probes`")
                }
                None => Some(None),
            };
        };
        self.refuse_other_keys(keys, FOR_CHARGERS, place).filter(|()| !keys.spoilt && !keys.defaults.spoilt)?;
        let Some((frequency, coil_power)) = keys.defaults.frequency.zip(keys.coil_power.as_ref()) else {
            let hint = "give its transmitter both, like `frequency: 111-148 kHz` and `coil_power: 15 W`";
            return self.reader.refuse("missing-key", place, "a charger needs `frequency` and `coil_power`", hint);
        };
        let separation = keys.defaults.own_distance();
        let nearest = separation.or_else(|| rules?.nearest_for_chargers());
        let declared = Declared { frequency, coil_power: coil_power.value, separation: nearest };
        let mut readings = match probes {
            ProbesKeys::Typed(sets) => typed_readings(sets)?,
            ProbesKeys::Table(table) => self.probe_table(table, declared)?,
        };
        for reading in readings.iter_mut().filter(|reading| reading.mode.is_empty()) {
            reading.mode = keys.defaults.mode.clone().unwrap_or_default();
        }
        if rules?.seek_the_distance() && separation.is_none() && readings.iter().any(|one| one.distance.is_none()) {
            let cause = "with `distance: least`, it is not known where the probe stood";
            return self.reader.refuse("missing-key", place, cause, "give the charger or its readings a `distance`");
        }
        self.check_readings(&mut readings, nearest, place)?;
        self.check_states(&readings, declared)?;
        Some(Some(Charger { frequency, coil_power: coil_power.value, separation, readings }))
    }

    /// Labs name a state by its power and its frequency, and those may be past what the charger declares.
    fn check_states(&mut self, readings: &[ProbeReading], charger: Declared) -> Option<()> {
        let mut seen = HashSet::new();
        for ProbeReading { mode, place, .. } in readings.iter().filter(|reading| seen.insert(&reading.mode)) {
            if let Some(band) = quantities_in(mode).into_iter().find(|band| !charger.frequency.contains(*band)) {
                let cause = format!("`{mode}` is at {band}, outside the charger's {}", charger.frequency);
                return self.reader.refuse("invalid-value", place, cause, "correct one of them");
            }
            self.reader.extend(charger.more_power_in(mode, place));
        }
        Some(())
    }

    fn refuse_other_keys(&mut self, keys: &TransmitterKeys, own: &[&str], place: &Place) -> Option<()> {
        let has_no_scans = |key: &str| key == "scans" && keys.scans.as_ref().is_some_and(Vec::is_empty);
        let is_other = |key: &&str| !FOR_ANY.contains(key) && !own.contains(key) && !has_no_scans(key);
        let Some(other) = keys.given().into_iter().find(is_other) else { return Some(()) };
        let cause = format!("`{other}` cannot stand beside `{}`, which is a result already", own[0]);
        self.reader.refuse(
            "conflicting-keys",
            place,
            cause,
            "remove it, or give what it is for a transmitter of its own",
        )
    }

    /// Also spells alike the names that differ only in case or spacing.
    fn check_readings(
        &mut self,
        readings: &mut [ProbeReading],
        separation: Option<Distance>,
        all: &Place,
    ) -> Option<()> {
        if readings.is_empty() {
            return self.reader.refuse(
                "missing-key",
                all,
                "the charger has no readings",
                "add E and H at each position",
            );
        }
        if readings.len() > MOST_READINGS {
            return self.too_large(all, "1,000 readings of a charger");
        }
        let (before, mut seen, mut names) = (self.reader.errors(), HashSet::new(), Vec::<String>::new());
        for reading in readings {
            for name in [&mut reading.mode, &mut reading.position] {
                let squeezed = |name: &str| name.to_lowercase().replace(' ', "");
                match names.iter().find(|known| squeezed(known) == squeezed(name)) {
                    Some(known) => name.clone_from(known),
                    None => names.push(name.clone()),
                }
            }
            let mut refuse =
                |cause: String, hint: &str| self.reader.refuse::<()>("invalid-value", &reading.place, cause, hint);
            if reading.typed.value < 0.0 {
                refuse(format!("the reading {} is negative", reading.typed), "give it in V/m, A/m or µT, not in dB");
            }
            if let Some((probe, separation)) = reading.distance.zip(separation).filter(|(probe, most)| probe > most) {
                let cause = format!("a reading at {probe} cannot show compliance at {separation}");
                refuse(cause, "measure at the separation or closer, or declare a greater one");
            }
            let cm = reading.distance.map(|distance| distance.cm.to_bits());
            if !seen.insert((reading.mode.clone(), reading.position.clone(), cm, reading.unit)) {
                let cause = format!("{} has two readings in {}", reading.label(), reading.unit.symbol());
                refuse(cause, "give each operating state its own `mode`, or `ignore` a column that is no reading");
            }
        }
        (self.reader.errors() == before).then_some(())
    }
}

fn typed_readings(sets: &[ProbeKeys]) -> Option<Vec<ProbeReading>> {
    let mut all = Vec::new();
    for set in sets {
        let (unit, readings) = set.unit.zip(set.readings.as_ref()).filter(|_| !set.spoilt)?;
        all.extend(readings.value.0.iter().map(|(position, At { value, place })| ProbeReading {
            mode: set.mode.clone().unwrap_or_default(),
            position: position.clone(),
            distance: set.distance,
            unit,
            typed: *value,
            place: place.clone(),
        }));
    }
    Some(all)
}
