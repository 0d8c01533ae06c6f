//! Which rows a scan speaks for. It says nothing of another band, or of other antennas.

use super::Row;
use crate::units::Band;

/// Where no band is declared, a scan speaks for frequencies within this share of its own.
const NEARBY: f64 = 0.05;

/// What a scan was made with.
#[derive(Clone, Copy)]
pub struct Sample<'a> {
    /// Those that its transmitter declares.
    pub bands: &'a [Band],
    pub frequency: Band,
    /// Empty if it does not say.
    pub antennas: &'a [String],
}

#[derive(Debug, Clone, Default)]
pub struct Match {
    /// Indices of the transmitter's rows.
    pub rows: Vec<usize>,
    /// The scan names no antenna and these rows use several, so it may have been made with any of them.
    pub in_doubt: bool,
}

impl Match {
    pub fn certain(&self) -> &[usize] {
        if self.in_doubt { &[] } else { &self.rows }
    }
}

impl Sample<'_> {
    pub fn shares_band_with(&self, other: Band) -> bool {
        if self.bands.is_empty() {
            let nearby = Band::new(self.frequency.low * (1.0 - NEARBY), self.frequency.high * (1.0 + NEARBY));
            return nearby.contains(other);
        }
        self.bands.iter().any(|band| band.contains(self.frequency) && band.contains(other))
    }

    /// The rows of these modes that agree with it in band and antennas.
    pub fn matching(&self, rows: &[Row], modes: &[String]) -> Match {
        let named = sorted(self.antennas.iter().map(String::as_str));
        let agrees = |row: &Row| {
            modes.contains(&row.mode)
                && self.shares_band_with(row.frequency)
                && (named.is_empty() || sorted(row.antennas()) == named)
        };
        let indices: Vec<usize> = (0..rows.len()).filter(|&index| agrees(&rows[index])).collect();
        let matched: Vec<&Row> = indices.iter().map(|&index| &rows[index]).collect();
        Match { in_doubt: named.is_empty() && !use_the_same_antennas(&matched), rows: indices }
    }
}

pub fn sorted<'a>(ids: impl Iterator<Item = &'a str>) -> Vec<&'a str> {
    let mut ids: Vec<&str> = ids.collect();
    ids.sort_unstable();
    ids
}

fn use_the_same_antennas(rows: &[&Row]) -> bool {
    let mut neighbours = rows.to_vec();
    neighbours.sort_by(|a, b| a.mode.cmp(&b.mode).then(a.frequency.low.total_cmp(&b.frequency.low)));
    // Rows that name no antenna give themselves away by two gains for one mode and frequency.
    let two_gains = |a: &Row, b: &Row| {
        let gain = |row: &Row| (row.chains[0].gain, row.directional_gain);
        a.antennas().next().is_none() && a.mode == b.mode && a.frequency.high >= b.frequency.low && gain(a) != gain(b)
    };
    neighbours
        .windows(2)
        .all(|pair| sorted(pair[0].antennas()) == sorted(pair[1].antennas()) && !two_gains(pair[0], pair[1]))
}
