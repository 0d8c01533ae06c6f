//! Measured scans under a limit table.

use super::{Doubts, Judge, ScanResult, Verdict, highest};
use crate::product::{HIGHEST_AVERAGED, Plane, Scan, Transmitter};
use crate::rules::{BOTH_FIELDS_BELOW_MHZ, LimitTable, Lowest, MOBILE_DISTANCE};
use crate::units::{ExposureUnit, from_db};

impl Judge<'_> {
    /// `None` under an exemption, which sees no scans.
    pub(super) fn scan(self, owner: &Transmitter, scan: &Scan, raised_db: f64) -> Option<ScanResult> {
        let table = self.rules.table(self.entry.environment)?;
        // Fields count by their squares, in averages and in ratios.
        let exponent = if scan.unit.is_field() { 2 } else { 1 };
        let top = |plane: &Plane| plane.readings().map(|reading| reading.typed.value).fold(0.0, f64::max);
        let horizontal_max = scan.horizontal.as_ref().map(top);
        let peak = scan.planes().map(top).fold(0.0, f64::max);
        let spatial_averages = scan.vertical.as_ref().map_or(Vec::new(), |plane| averages(plane, exponent));
        let (worst_sector, max_spatial_average) = highest(spatial_averages.iter().copied().map(Some)).unzip();
        let governing = horizontal_max.into_iter().chain(max_spatial_average).fold(0.0, f64::max);

        let limit = lowest_limit(table, owner, scan, scan.unit);
        let tolerance = scan.tolerance.map_or(1.0, |swing| swing.above.up());
        let scale = from_db(raised_db) * tolerance * scan.duty.map_or(1.0, |duty| duty.share);
        let ratio_of = |value: f64| limit.map(|limit| scale * (value / limit.value).powi(exponent));
        let separation = scan.separation.unwrap_or(self.entry.distance);
        let reaches_below = |mhz: f64| scan.bands(owner).any(|band| band.low < mhz);
        let doubts = Doubts {
            outside_rules: limit.is_none(),
            portable: scan.bands(owner).any(|band| self.rules.is_portable(band, separation)),
            // A reading in a density unit comes from one probe, so it shows neither field by itself.
            one_field_only: reaches_below(BOTH_FIELDS_BELOW_MHZ) && !scan.has_both_fields,
            nerve_stimulation: reaches_below(self.rules.nerve_stimulation_below_mhz),
            ..Doubts::default()
        };
        let verdict = match self.verdict(ratio_of(governing)) {
            _ if doubts.portable => Verdict::NeedsEvaluation,
            verdict => verdict.doubted_if(doubts.one_field_only),
        };
        Some(ScanResult {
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
            factor: Some(scale),
            separation_cm: Some(separation.cm),
            antennas: scan.antennas.clone(),
            density_mw_cm2: lowest_limit(table, owner, scan, ExposureUnit::MilliwattsPerCm2)
                .zip(ratio_of(governing))
                .map(|(limit, ratio)| limit.value * ratio),
            peak_ratio: ratio_of(peak),
            doubts,
        })
    }

    /// Under an exemption: the least share of its market's limit that a scan shows at the exemption's separation.
    pub(super) fn scan_under_limits(self, owner: &Transmitter, scan: &Scan, raised_db: f64) -> Option<f64> {
        let limits = self.limits?;
        let under_limits = Judge { rules: limits.rules, entry: limits.entry.unwrap_or(self.entry), ..self };
        let result = under_limits.scan(owner, scan, raised_db)?;
        let measured_for_cm = scan.separation.unwrap_or(under_limits.entry.distance).cm;
        let separation = scan.separation.unwrap_or(self.entry.distance);
        let portable = limits.rules.is_portable(scan.frequency, separation);
        let nearest_cm = if portable { MOBILE_DISTANCE.cm } else { separation.cm };
        // At best, what was measured falls off with the square of the distance.
        Some(result.ratio? * (measured_for_cm / nearest_cm).min(1.0).powi(2))
    }
}

/// Over the scan's own frequency and those of the rows that it covers.
fn lowest_limit(table: &LimitTable, owner: &Transmitter, scan: &Scan, unit: ExposureUnit) -> Option<Lowest> {
    let limits: Option<Vec<Lowest>> = scan.bands(owner).map(|band| table.lowest(band, unit)).collect();
    limits?.into_iter().reduce(|lowest, next| if next.value < lowest.value { next } else { lowest })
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
