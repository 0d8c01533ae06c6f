//! A scan's keys to a checked scan.

use super::Loader;
use super::antennas::Antennas;
use super::exposure::Rules;
use super::keys::{PlaneKeys, Rings, RowKeys, ScanKeys};
use super::row::look_up;
use super::table::Side;
use crate::diagnostic::{Place, suggest};
use crate::product::{HIGHEST_AVERAGED, Plane, Reading, Ring, Row, Sample, Scan};
use crate::units::{Band, Distance, ExposureUnit, Swing};
use crate::yaml::At;

const MOST_READINGS: usize = 100_000;
const MOST_SECTORS: usize = 360;

/// What a scan needs of its transmitter and its product.
#[derive(Clone, Copy)]
pub(super) struct Surroundings<'a> {
    pub defaults: &'a RowKeys,
    pub bands: &'a [Band],
    /// `None` if they had faults.
    pub rows: Option<&'a [Row]>,
    pub antennas: &'a Antennas,
    /// `None` if `exposure` had faults.
    pub rules: Option<&'a Rules>,
}

impl Loader<'_> {
    pub(super) fn scan(&mut self, keys: At<ScanKeys>, around: Surroundings) -> Option<Scan> {
        let defaults = around.defaults;
        let At { value: keys, place } = keys;
        let unit = keys.unit?;
        let planes = self.planes([keys.horizontal, keys.vertical], unit);
        let [horizontal, vertical] = planes.filter(|_| !keys.spoilt && !defaults.spoilt)?;
        if horizontal.is_none() && vertical.is_none() {
            return self.reader.refuse(
                "missing-key",
                &place,
                "the scan has no readings",
                "add `horizontal` or `vertical`",
            );
        }
        if let Some(plane) =
            vertical.as_ref().filter(|plane| plane.rings.iter().all(|ring| ring.height > HIGHEST_AVERAGED))
        {
            let cause = "the vertical plane has no height up to 200 cm, so it has no spatial average";
            return self.reader.refuse("invalid-value", &plane.place, cause, "check the unit of the heights");
        }
        let Some(frequency) = keys.frequency.or(defaults.frequency) else {
            return self.reader.refuse("missing-key", &place, "the scan has no frequency", "add `frequency`");
        };
        let antennas = match keys.antenna {
            Some(At { value: ids, place }) => {
                look_up(&ids.0, &place, around.antennas, &mut self.reader)?;
                ids.0
            }
            None => Vec::new(),
        };
        let rows = around.rows.unwrap_or_default();
        let covers = keys.covers.map_or(Vec::new(), |modes| modes.0);
        covers.iter().for_each(|mode| self.refuse_unknown_mode(mode, rows));
        let covers: Vec<String> = covers.into_iter().map(|mode| mode.value).collect();
        let mode = keys.mode.or_else(|| defaults.mode.clone()).unwrap_or_default();

        let sample = Sample { bands: around.bands, frequency, antennas: &antennas };
        let (covered, in_own_mode) =
            (sample.matching(rows, &covers), sample.matching(rows, std::slice::from_ref(&mode)));
        let covered_rows: Vec<&Row> = covered.rows.iter().map(|&index| &rows[index]).collect();
        let matched_rows = || covered_rows.iter().copied().chain(in_own_mode.rows.iter().map(|&index| &rows[index]));
        let (distance, separation) = self.scan_distances(keys.distance, &place, &covered_rows, around)?;
        let inherited = widest(matched_rows().filter_map(|row| row.tolerance).chain(defaults.tolerance));
        let tolerance = keys.tolerance.or(inherited);
        Some(Scan {
            mode,
            frequency,
            distance,
            separation,
            power_setting: keys.power_setting,
            antennas,
            covers,
            matches_a_row: !covered.certain().is_empty() || !in_own_mode.certain().is_empty(),
            covered,
            has_both_fields: false,
            unit,
            tolerance,
            wider_tolerance: inherited.filter(|wider| tolerance.is_some_and(|own| own.above.up() < wider.above.up())),
            gap_db: 0.0,
            duty: keys.duty,
            horizontal,
            vertical,
            place,
        })
    }

    /// Where the probe stood, and the separation that the scan speaks for if that is not each rule entry's.
    fn scan_distances(
        &mut self,
        given: Option<At<Distance>>,
        scan: &Place,
        covered: &[&Row],
        around: Surroundings,
    ) -> Option<(Distance, Option<Distance>)> {
        let (rules, transmitters) = (around.rules?, around.defaults.own_distance());
        let probe = given.unwrap_or_else(|| At { value: transmitters.unwrap_or(rules.distance), place: scan.clone() });
        let usual = transmitters.unwrap_or(rules.nearest_under_limits());
        let own =
            covered.iter().filter_map(|row| row.distance).chain(transmitters).min_by(|a, b| a.cm.total_cmp(&b.cm));
        let nearest = own.filter(|own| *own < usual).unwrap_or(usual);
        if probe.value.cm > nearest.cm * (1.0 + 1e-12) {
            let cause = format!("a scan at {} cannot show compliance at {nearest}", probe.value);
            let hint = format!("scan at {nearest} or closer, or declare a separation of {}", probe.value);
            return self.reader.refuse("invalid-value", &probe.place, cause, hint);
        }
        let speaks_for_the_usual = covered.iter().any(|row| row.distance.is_none());
        Some((probe.value, own.filter(|own| *own < usual || !speaks_for_the_usual)))
    }

    /// With no rows at all, `covers` has nothing to hide and is only printed.
    fn refuse_unknown_mode(&mut self, mode: &At<String>, rows: &[Row]) {
        if !rows.is_empty() && rows.iter().all(|row| row.mode != mode.value) {
            let mut modes: Vec<&str> = rows.iter().map(|row| row.mode.as_str()).collect();
            modes.dedup();
            let cause = format!("the transmitter has no row with the mode `{}`", mode.value);
            self.reader.refuse::<()>("unknown-name", &mode.place, cause, suggest(&mode.value, modes));
        }
    }

    /// The horizontal and the vertical plane. A sheet that holds both gives the one that no key names too.
    fn planes(&mut self, given: [Option<At<PlaneKeys>>; 2], unit: ExposureUnit) -> Option<[Option<Plane>; 2]> {
        let is_given = [given[0].is_some(), given[1].is_some()];
        let (mut planes, mut whole) = ([None, None], true);
        for (keys, side) in given.into_iter().zip([Side::Horizontal, Side::Vertical]) {
            let Some(At { value, place }) = keys else { continue };
            let found = match value {
                _ if self.readings > MOST_READINGS => None,
                PlaneKeys::Typed(rings) => Some(vec![(side, rings)]),
                PlaneKeys::Table(keys) => self.scan_table(&keys, unit, side),
            };
            whole &= found.is_some();
            for (own, rings) in found.into_iter().flatten().filter(|(own, _)| *own == side || !is_given[*own as usize])
            {
                planes[own as usize] = self.plane(rings, place.clone());
                whole &= planes[own as usize].is_some();
            }
        }
        whole.then_some(planes)
    }

    fn plane(&mut self, rings: Rings, place: Place) -> Option<Plane> {
        self.readings += rings.iter().map(|(_, readings)| readings.len()).sum::<usize>();
        if self.readings > MOST_READINGS {
            return self.too_large(&place, "100,000 scan readings");
        }
        let rings = self.rings(rings, &place)?;
        Some(Plane { rings, place })
    }

    fn rings(&mut self, mut typed: Rings, place: &Place) -> Option<Vec<Ring>> {
        let sectors = typed.first().map_or(0, |(_, readings)| readings.len());
        if !(1..=MOST_SECTORS).contains(&sectors) {
            let cause = format!("the plane has {sectors} sectors");
            return self.reader.refuse("invalid-value", place, cause, "give from 1 to 360 readings at each height");
        }
        let before = self.reader.errors();
        typed.sort_by(|a, b| a.0.value.cm.total_cmp(&b.0.value.cm));
        let mut rings: Vec<Ring> = Vec::new();
        for (At { value: height, place }, readings) in typed {
            let mut refuse = |place, cause: String, hint| self.reader.refuse::<()>("invalid-value", place, cause, hint);
            if readings.len() != sectors {
                refuse(
                    &place,
                    format!("{height} has {} readings, but the first height has {sectors}", readings.len()),
                    "give one reading for each sector",
                );
            }
            if rings.last().is_some_and(|last| (last.height.cm - height.cm).abs() < 1e-9) {
                refuse(&place, format!("the height {height} is repeated"), "keep one line for each height");
            }
            for reading in readings.iter().filter(|reading| reading.value.value < 0.0) {
                refuse(
                    &reading.place,
                    format!("the reading {} is negative", reading.value),
                    "give readings in the scan's unit, not in dB",
                );
            }
            let readings = readings.into_iter().map(|At { value, place }| Reading { typed: value, place });
            rings.push(Ring { height, readings: readings.collect() });
        }
        (self.reader.errors() == before).then_some(rings)
    }
}

fn widest(tolerances: impl Iterator<Item = Swing>) -> Option<Swing> {
    tolerances.max_by(|a, b| a.above.up().total_cmp(&b.above.up()))
}
