//! The thresholds and the exclusion value of section 4.3.1.

use crate::rules::{HIGHEST_SAR_MHZ, Lowest};
use crate::units::{Band, Distance, format};

/// Anything closer counts as this.
pub const NEAREST_MM: f64 = 5.0;
/// Up to here the test is on the exclusion value; beyond it, on the power.
const NEAR_MM: f64 = 50.0;
/// The test is for portable use, which ends here.
pub const FARTHEST: Distance = Distance { cm: 20.0 };
const LOW_MHZ: f64 = 100.0;
const KNEE_MHZ: f64 = 1500.0;

/// The numeric threshold K.
pub fn numeric_threshold(extremity: bool) -> f64 {
    if extremity { 7.5 } else { 3.0 }
}

pub fn millimetres(distance: Distance) -> f64 {
    (distance.cm * 10.0).max(NEAREST_MM)
}

/// The threshold on conducted power in mW, or `None` where the exclusion is not valid.
pub fn threshold(band: Band, distance: Distance, extremity: bool) -> Option<Lowest> {
    if band.high > HIGHEST_SAR_MHZ || distance >= FARTHEST {
        return None;
    }
    let (k, mm) = (numeric_threshold(extremity), millimetres(distance));
    let at = |mhz: f64, mm: f64| {
        let near = k * mm.min(NEAR_MM) / (mhz / 1000.0).sqrt();
        near + (mm - NEAR_MM).max(0.0) * mhz.min(KNEE_MHZ) / 150.0
    };
    let mut candidates = Vec::new();
    if band.low < LOW_MHZ {
        let base = if mm > NEAR_MM { at(LOW_MHZ, mm) } else { at(LOW_MHZ, NEAR_MM) / 2.0 };
        let mhz = band.high.min(LOW_MHZ);
        candidates.push((mhz, base * (1.0 + (LOW_MHZ / mhz).log10())));
    }
    if let Some(part) = band.overlap(Band::new(LOW_MHZ, HIGHEST_SAR_MHZ)) {
        // Beyond 50 mm one term falls and the other rises with f; here their slopes cancel.
        let dip = (k * NEAR_MM * 1000f64.sqrt() * 75.0 / (mm - NEAR_MM).max(0.0)).powf(2.0 / 3.0);
        let frequencies = [part.low, dip.clamp(part.low, part.high), part.high];
        candidates.extend(frequencies.map(|mhz| (mhz, at(mhz, mm))));
    }
    Lowest::of(candidates)
}

/// (P/d)·√f at the highest frequency: unrounded, and rounded as the rule says. `None` where the
/// test is on the power alone.
pub fn exclusion_values(power_mw: f64, band: Band, distance: Distance) -> Option<(f64, f64)> {
    let mm = millimetres(distance);
    let value = |mw: f64, mm: f64| mw / mm * (band.high / 1000.0).sqrt();
    (mm <= NEAR_MM && band.high >= LOW_MHZ).then(|| {
        let rounded = value(format::round(power_mw, 0), format::round(mm, 0));
        (value(power_mw, mm), format::round(rounded, 1))
    })
}
