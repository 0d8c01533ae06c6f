//! Figures, drawn by plotters as SVG. Every word in them comes from the caller.

mod canvas;
mod falloff;
mod heat_map;
mod limits;
mod polar;
mod positions;
mod profile;
mod scale;
mod setup;
mod shares;
#[cfg(test)]
mod tests;

pub(crate) use canvas::Style;
pub(crate) use falloff::{FalloffPlot, Threshold};
pub(crate) use heat_map::{heat_map, shade};
pub(crate) use limits::{Curve, LimitsPlot, Marker};
pub(crate) use polar::polar;
pub(crate) use positions::PositionsPlot;
pub(crate) use profile::profile;
pub(crate) use scale::Scale;
pub(crate) use setup::Setup;
pub(crate) use shares::{Bar, SharesPlot};

use crate::methods::ScanOutcome;
use crate::product::Scan;

/// What the three figures of a scan are drawn from.
pub(crate) struct ScanPlot<'a> {
    pub scan: &'a Scan,
    pub result: &'a ScanOutcome,
    /// Shared by all scans in this unit.
    pub scale: Scale,
    pub words: &'a ScanWords<'a>,
    pub style: &'a Style,
    /// In points.
    pub size: (f64, f64),
}

pub(crate) struct ScanWords<'a> {
    pub height: &'a str,
    pub azimuth: &'a str,
    pub limit: &'a str,
    pub peak: &'a str,
    pub horizontal: &'a str,
    pub average: &'a str,
    pub reading: &'a str,
}
