//! A scan's keys to a checked scan.

use super::Loader;
use super::exposure::Rules;
use super::keys::{PlaneKeys, Rings, RowKeys, ScanKeys};
use crate::diagnostic::{Place, suggest};
use crate::product::{HIGHEST_AVERAGED, Plane, Reading, Ring, Row, Scan};
use crate::units::{Distance, ExposureUnit};
use crate::yaml::At;

const MOST_READINGS: usize = 100_000;
const MOST_SECTORS: usize = 360;

impl Loader<'_> {
    /// `rows` is `None` if the transmitter's rows had faults, and `rules` if `exposure` had.
    pub(super) fn scan(
        &mut self,
        keys: At<ScanKeys>,
        defaults: &RowKeys,
        rows: Option<&[Row]>,
        rules: Option<&Rules>,
    ) -> Option<Scan> {
        let At { value: keys, place } = keys;
        let unit = keys.unit?;
        let [horizontal, vertical] =
            [keys.horizontal, keys.vertical].map(|plane| plane.map(|plane| self.plane(plane, unit)));
        if keys.spoilt || defaults.spoilt || matches!(horizontal, Some(None)) || matches!(vertical, Some(None)) {
            return None;
        }
        let (horizontal, vertical) = (horizontal.flatten(), vertical.flatten());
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
        let covers = keys.covers.map_or(Vec::new(), |modes| modes.0);
        let rules = rules?;
        let (distance, at) = match keys.distance {
            Some(own) => (own.value, own.place),
            None => (defaults.distance.unwrap_or(rules.distance), place.clone()),
        };
        let separation = defaults.distance.unwrap_or(rules.nearest_under_limits());
        let covered = covers.iter().flat_map(|mode| self.covered(mode, rows.unwrap_or_default(), rows.is_some()));
        let separations: Vec<Distance> = covered.filter_map(|row| row.distance).chain([separation]).collect();
        if let Some(nearer) = separations.iter().find(|separation| distance.cm > separation.cm * (1.0 + 1e-12)) {
            let cause = format!("a scan at {distance} cannot show compliance at {nearer}");
            return self.reader.refuse(
                "invalid-value",
                &at,
                cause,
                format!("scan at {nearer} or closer, or declare a separation of {distance}"),
            );
        }
        Some(Scan {
            mode: keys.mode.or_else(|| defaults.mode.clone()).unwrap_or_default(),
            frequency,
            distance,
            separation: separations[..separations.len() - 1]
                .iter()
                .copied()
                .chain(defaults.distance)
                .min_by(|a, b| a.cm.total_cmp(&b.cm)),
            power_setting: keys.power_setting,
            covers: covers.into_iter().map(|mode| mode.value).collect(),
            unit,
            tolerance: keys.tolerance,
            duty: keys.duty,
            horizontal,
            vertical,
            place,
        })
    }

    fn covered<'a>(&mut self, mode: &At<String>, rows: &'a [Row], complete: bool) -> Vec<&'a Row> {
        let covered: Vec<&Row> = rows.iter().filter(|row| row.mode == mode.value).collect();
        // With no rows at all, `covers` has nothing to hide and is only printed.
        if covered.is_empty() && complete && !rows.is_empty() {
            let mut modes: Vec<&str> = rows.iter().map(|row| row.mode.as_str()).collect();
            modes.dedup();
            let cause = format!("the transmitter has no row with the mode `{}`", mode.value);
            self.reader.refuse::<()>("unknown-name", &mode.place, cause, suggest(&mode.value, modes));
        }
        covered
    }

    fn plane(&mut self, At { value, place }: At<PlaneKeys>, unit: ExposureUnit) -> Option<Plane> {
        if self.readings > MOST_READINGS {
            return None;
        }
        let rings = match value {
            PlaneKeys::Typed(rings) => rings,
            PlaneKeys::Table(keys) => self.scan_table(&keys, unit)?,
        };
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
