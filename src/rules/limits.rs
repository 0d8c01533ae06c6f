//! Limit tables, and the limit that holds over a range of frequencies.

use super::{Averaging, Formula, Lowest};
use crate::units::{Band, Environment, ExposureUnit, FREE_SPACE_OHMS};

#[derive(Debug, Clone)]
pub struct LimitTable {
    pub environment: Environment,
    /// From the lowest frequency up, with no gaps or overlaps.
    pub ranges: Vec<LimitRange>,
    /// The unit of power density that the rule uses.
    pub unit: ExposureUnit,
    /// Where a range has both S and E, the stricter holds; otherwise S does.
    pub stricter: bool,
}

/// It has S or E.
#[derive(Debug, Clone)]
pub struct LimitRange {
    pub band: Band,
    pub e: Option<Formula>,
    pub h: Option<Formula>,
    pub s: Option<Formula>,
    /// The rule marks S as a plane-wave equivalent.
    pub plane_wave: bool,
    /// Only printed.
    pub averaging: Option<Averaging>,
}

impl LimitTable {
    /// The lowest limit anywhere in `band`, in `unit`; `None` if the table leaves any of it out.
    pub fn lowest(&self, band: Band, unit: ExposureUnit) -> Option<Lowest> {
        Lowest::in_table(&self.ranges, band, |range| range.band, |range, mhz| self.limit(range, mhz, unit))
    }

    /// The index of the range whose limit holds at one frequency.
    pub fn range_at(&self, mhz: f64) -> Option<usize> {
        let limit = |index: &usize| self.limit(&self.ranges[*index], mhz, self.unit);
        let holding = (0..self.ranges.len()).filter(|&index| self.ranges[index].band.contains(Band::single(mhz)));
        holding.min_by(|a, b| limit(a).total_cmp(&limit(b)))
    }

    /// One range's limit. What it lacks is derived as for a plane wave.
    pub fn limit(&self, range: &LimitRange, mhz: f64, unit: ExposureUnit) -> f64 {
        let from_s = range.s.map(|s| s.at(mhz) / self.unit.per_mw_cm2().unwrap_or(1.0));
        let from_e = range.e.map(|e| e.at(mhz).powi(2) / FREE_SPACE_OHMS / 10.0);
        let mw_cm2 = match (from_s, from_e) {
            (Some(s), Some(e)) if self.stricter => s.min(e),
            (s, e) => s.or(e).unwrap_or(0.0),
        };
        let given = |field: Option<Formula>| field.map(|field| field.at(mhz));
        match unit {
            ExposureUnit::VoltsPerMetre => given(range.e).unwrap_or((mw_cm2 * 10.0 * FREE_SPACE_OHMS).sqrt()),
            ExposureUnit::AmperesPerMetre => given(range.h).unwrap_or((mw_cm2 * 10.0 / FREE_SPACE_OHMS).sqrt()),
            density => mw_cm2 * density.per_mw_cm2().unwrap_or(1.0),
        }
    }
}
