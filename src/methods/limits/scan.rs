//! Measured scans under a limit table.

use super::Limits;
use crate::methods::method::Setting;
use crate::methods::outcome::{Doubts, ScanOutcome, Terms, highest};
use crate::product::{HIGHEST_AVERAGED, Plane, Scan, Transmitter};
use crate::results::Verdict;
use crate::rules::{BOTH_FIELDS_BELOW_MHZ, LimitTable, Lowest};
use crate::units::{ExposureUnit, from_db};

pub fn judge(
    limits: &Limits,
    table: &LimitTable,
    (owner, scan): (&Transmitter, &Scan),
    raised_db: f64,
    setting: Setting,
) -> ScanOutcome {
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
    let factor = from_db(raised_db) * tolerance * scan.duty.map_or(1.0, |duty| duty.share);
    let ratio_of = |value: f64| limit.map(|limit| factor * (value / limit.value).powi(exponent));
    let ratio = ratio_of(governing);

    let separation = scan.separation.unwrap_or(setting.distance);
    let doubts = Doubts {
        outside_rules: limit.is_none(),
        portable: scan.bands(owner).any(|band| limits.is_portable(band, separation)),
        // A reading in a density unit comes from one probe, so it shows neither field by itself.
        one_field_only: scan.bands(owner).any(|band| band.low < BOTH_FIELDS_BELOW_MHZ) && !scan.has_both_fields,
        ..Doubts::default()
    };
    let verdict = if doubts.portable {
        Verdict::NeedsEvaluation
    } else {
        Terms::LIMITS.verdict(ratio).doubted_if(doubts.one_field_only)
    };
    let density_limit = lowest_limit(table, owner, scan, ExposureUnit::MilliwattsPerCm2);
    ScanOutcome {
        frequency_mhz: limit.map_or(scan.frequency.low, |limit| limit.mhz),
        separation,
        horizontal_max,
        spatial_averages,
        worst_sector,
        max_spatial_average,
        peak,
        limit: limit.map(|limit| limit.value),
        factor,
        ratio,
        peak_ratio: ratio_of(peak),
        density_mw_cm2: density_limit.zip(ratio).map(|(limit, ratio)| limit.value * ratio),
        verdict,
        doubts,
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
