//! Measured scans under a limit table.

use super::row::is_portable;
use super::{Doubts, Judge, ScanResult, Verdict, highest};
use crate::product::{HIGHEST_AVERAGED, Plane, Scan, Transmitter};
use crate::rules::{BOTH_FIELDS_BELOW_MHZ, LimitTable};
use crate::units::ExposureUnit;

impl Judge<'_> {
    /// A transmitter's scans, with its power times `factor`. There are none under an exemption.
    pub(super) fn scans(self, owner: &Transmitter, factor: f64) -> Vec<ScanResult> {
        let Some(table) = self.rules.table(self.entry.environment) else {
            return Vec::new();
        };
        owner.scans.iter().map(|scan| self.scan(owner, scan, table, factor)).collect()
    }

    fn scan(self, owner: &Transmitter, scan: &Scan, table: &LimitTable, factor: f64) -> ScanResult {
        // Fields count by their squares, in averages and in ratios.
        let exponent = if scan.unit.is_field() { 2 } else { 1 };
        let top = |plane: &Plane| plane.readings().map(|reading| reading.typed.value).fold(0.0, f64::max);
        let horizontal_max = scan.horizontal.as_ref().map(top);
        let peak = scan.planes().map(top).fold(0.0, f64::max);
        let spatial_averages = scan.vertical.as_ref().map_or(Vec::new(), |plane| averages(plane, exponent));
        let (worst_sector, max_spatial_average) = highest(spatial_averages.iter().copied().map(Some)).unzip();
        let governing = horizontal_max.into_iter().chain(max_spatial_average).fold(0.0, f64::max);

        let limit = table.lowest(scan.frequency, scan.unit);
        let tolerance = scan.tolerance.map_or(1.0, |swing| swing.above.up());
        let scale = factor * tolerance * scan.duty.map_or(1.0, |duty| duty.share);
        let ratio_of = |value: f64| limit.map(|limit| scale * (value / limit.value).powi(exponent));
        let doubts = Doubts {
            outside_rules: limit.is_none(),
            portable: is_portable(scan.frequency, scan.separation.unwrap_or(self.entry.distance)),
            one_field_only: lacks_a_field(owner, scan),
            ..Doubts::default()
        };
        let verdict = match self.verdict(ratio_of(governing)) {
            _ if doubts.portable => Verdict::NeedsEvaluation,
            Verdict::Complies if doubts.one_field_only => Verdict::NeedsEvaluation,
            verdict => verdict,
        };
        ScanResult {
            transmitter: owner.id.clone(),
            mode: scan.mode.clone(),
            frequency_mhz: limit.map_or(scan.frequency.low, |limit| limit.mhz),
            distance_cm: scan.distance.cm,
            unit: scan.unit.key(),
            horizontal_max,
            spatial_averages,
            max_spatial_average,
            peak,
            limit: limit.map(|limit| limit.value),
            ratio: ratio_of(governing),
            verdict,
            worst_sector,
            scale,
            density_mw_cm2: table
                .lowest(scan.frequency, ExposureUnit::MilliwattsPerCm2)
                .zip(ratio_of(governing))
                .map(|(limit, ratio)| limit.value * ratio),
            peak_ratio: ratio_of(peak),
            doubts,
        }
    }
}

fn averages(plane: &Plane, exponent: i32) -> Vec<f64> {
    let rings = || plane.rings.iter().filter(|ring| ring.height <= HIGHEST_AVERAGED);
    let average = |sector: usize| {
        let readings = || rings().map(|ring| ring.readings[sector].typed.value);
        let mean = readings().map(|value| value.powi(exponent)).sum::<f64>() / rings().count() as f64;
        // Rounding in the sum must not lift readings that equal the limit over it.
        mean.powf(1.0 / f64::from(exponent)).min(readings().fold(0.0, f64::max))
    };
    (0..plane.sectors()).map(average).collect()
}

/// A reading in a density unit comes from one probe, so it shows neither field by itself.
fn lacks_a_field(owner: &Transmitter, scan: &Scan) -> bool {
    let low = |scan: &Scan| scan.frequency.low < BOTH_FIELDS_BELOW_MHZ;
    let has = |unit| owner.scans.iter().any(|other| low(other) && other.mode == scan.mode && other.unit == unit);
    low(scan) && !(has(ExposureUnit::VoltsPerMetre) && has(ExposureUnit::AmperesPerMetre))
}
