//! A transmitter's rows by band, as a module's approval lists its gains.

use super::{Row, Transmitter};
use crate::bands;
use crate::units::Band;

pub struct BandRows<'a> {
    /// Empty for a band that has none.
    pub name: String,
    /// That of its rows.
    pub span: Band,
    pub rows: Vec<&'a Row>,
}

impl Transmitter {
    /// The declared band that holds a row.
    pub fn band_of(&self, row: &Row) -> Option<Band> {
        self.bands.iter().map(|(band, _)| *band).find(|band| band.contains(row.frequency))
    }

    /// Those whose gain was worked out: by their named band, or else their declared band, or else their frequency.
    pub fn bands_with_a_highest_gain(&self) -> Vec<BandRows<'_>> {
        let mut groups: Vec<(Band, BandRows)> = Vec::new();
        for row in self.rows.iter().filter(|row| !row.allowances.is_empty()) {
            let named = bands::of_row(&row.mode, row.frequency).into_iter().next();
            let range = named.as_ref().map(|band| band.range).or(self.band_of(row)).unwrap_or(row.frequency);
            match groups.iter_mut().find(|(known, _)| *known == range) {
                Some((_, BandRows { span, rows, .. })) => {
                    *span = Band::new(span.low.min(row.frequency.low), span.high.max(row.frequency.high));
                    rows.push(row);
                }
                None => {
                    let name = named.map(|band| band.name.replace("band", "Band")).unwrap_or_default();
                    groups.push((range, BandRows { name, span: row.frequency, rows: vec![row] }));
                }
            }
        }
        groups.into_iter().map(|(_, group)| group).collect()
    }
}

impl BandRows<'_> {
    /// The lowest that any of its rows was judged at.
    pub fn gain_dbi(&self) -> f64 {
        self.rows.iter().filter_map(|row| row.chains[0].gain).map(|gain| gain.dbi).fold(f64::INFINITY, f64::min)
    }
}
