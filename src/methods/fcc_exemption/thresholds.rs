//! Each function gives a threshold in mW, or `None` where it is not valid.

use crate::methods::thresholds::{Threshold, lowest_mw};
use crate::rules::{Lowest, near_field};
use crate::units::{Band, Distance};

pub const ONE_MW_BAND: Band = Band { low: 0.1, high: 100_000.0 };
pub const MPE_BASED_BAND: Band = Band { low: 0.3, high: 100_000.0 };
pub const SAR_BASED_BAND: Band = Band { low: 300.0, high: 6000.0 };
/// Anything closer counts as this.
pub const SAR_BASED_NEAREST: Distance = Distance { cm: 0.5 };
pub const SAR_BASED_FARTHEST: Distance = Distance { cm: 40.0 };
/// Where the threshold at 20 cm stops rising with frequency.
const KNEE_MHZ: f64 = 1500.0;

pub fn one_milliwatt(band: Band) -> Option<Lowest> {
    ONE_MW_BAND.contains(band).then_some(Lowest { mhz: band.low, value: 1.0 })
}

/// On each side of the knee the threshold only rises or only falls.
pub fn sar_based(band: Band, distance: Distance) -> Option<Lowest> {
    if !SAR_BASED_BAND.contains(band) || distance > SAR_BASED_FARTHEST {
        return None;
    }
    let cm = distance.cm.clamp(SAR_BASED_NEAREST.cm, 20.0);
    let threshold = |mhz: f64| {
        let ghz = mhz / 1000.0;
        let at_20_cm = if mhz < KNEE_MHZ { 2040.0 * ghz } else { 3060.0 };
        let exponent = -(60.0 / (at_20_cm * ghz.sqrt())).log10();
        at_20_cm * (cm / 20.0).powf(exponent)
    };
    Lowest::of([band.low, KNEE_MHZ.clamp(band.low, band.high), band.high].map(|mhz| (mhz, threshold(mhz))))
}

/// `table` gives watts at one metre.
pub fn mpe_based(table: &[Threshold], band: Band, distance: Distance) -> Option<Lowest> {
    let square_metres = distance.cm.powi(2) / 10_000.0;
    lowest_mw(table, band, square_metres).filter(|_| distance >= near_field(band))
}
