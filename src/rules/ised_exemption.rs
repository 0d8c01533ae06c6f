//! RSS-102 Issue 5, 2.5.2.

use super::{Lowest, MOBILE_DISTANCE, Threshold};
use crate::units::{Band, Distance};

/// The threshold on EIRP in mW, or `None` under 20 cm.
pub fn threshold(table: &[Threshold], band: Band, distance: Distance) -> Option<Lowest> {
    // An edge belongs to the range above it, so a range that ends where the band starts has no say.
    let from = table.partition_point(|range| range.band.high <= band.low);
    let threshold = |range: &Threshold, mhz| 1000.0 * range.watts.at(mhz);
    Lowest::in_table(&table[from..], band, |range| range.band, threshold).filter(|_| distance >= MOBILE_DISTANCE)
}
