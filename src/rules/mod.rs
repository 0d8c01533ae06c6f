//! What rules are made of: tables of limits, formulas in the frequency, and the bounds that many rules share.

mod aperture;
mod formula;
mod limits;

pub(crate) use aperture::{Aperture, wavelength_cm};
pub(crate) use formula::{Averaging, Formula};
pub(crate) use limits::{LimitRange, LimitTable};

use crate::units::{Band, Distance};

/// Closer than this a device is portable, and limits on power density do not apply to it.
pub(crate) const MOBILE_DISTANCE: Distance = Distance { cm: 20.0 };
/// Up to this frequency, in MHz, a portable device is judged on SAR, unless a rule set says otherwise.
pub(crate) const HIGHEST_SAR_MHZ: f64 = 6000.0;
/// Under this frequency, in MHz, a measurement must show both E and H.
pub(crate) const BOTH_FIELDS_BELOW_MHZ: f64 = 300.0;

/// λ/2π at the lowest frequency: where the reactive near field ends.
pub(crate) fn near_field(band: Band) -> Distance {
    Distance { cm: 4771.0 / band.low }
}

/// The least favourable value over a range of frequencies, and where it lies.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Lowest {
    pub mhz: f64,
    pub value: f64,
}

impl Lowest {
    /// The lowest value, at the lowest frequency that has it.
    pub fn of(candidates: impl IntoIterator<Item = (f64, f64)>) -> Option<Self> {
        let lowest = candidates.into_iter().min_by(|a, b| a.1.total_cmp(&b.1).then(a.0.total_cmp(&b.0)));
        lowest.map(|(mhz, value)| Self { mhz, value })
    }

    /// Over a table whose formulas each only rise or only fall, so that the ends of each range
    /// suffice. `None` where the table leaves out any part of `band`.
    pub fn in_table<R>(
        ranges: &[R],
        band: Band,
        band_of: impl Fn(&R) -> Band,
        value: impl Fn(&R, f64) -> f64,
    ) -> Option<Self> {
        if !band.is_covered_by(ranges.iter().map(&band_of)) {
            return None;
        }
        let parts = ranges.iter().filter_map(|range| Some((range, band_of(range).overlap(band)?)));
        Self::of(parts.flat_map(|(range, part)| [part.low, part.high].map(|mhz| (mhz, value(range, mhz)))))
    }
}
