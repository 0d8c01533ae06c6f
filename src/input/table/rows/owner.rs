//! The transmitter that a line of a table is for.

use crate::input::antennas::Antennas;
use crate::input::keys::{TableKeys, TransmitterKeys};
use crate::units::Distance;

/// What a line needs of its transmitter and its product.
#[derive(Clone, Copy)]
pub struct Owner<'a> {
    pub keys: &'a TransmitterKeys,
    pub table: &'a TableKeys,
    pub antennas: &'a Antennas,
    pub separations: Separations,
    /// The highest gain in dBi that any line of the table has of its own.
    pub highest_gain_dbi: Option<f64>,
}

/// The separations of the product's rule entries.
#[derive(Clone, Copy)]
pub struct Separations {
    pub nearest: Distance,
    pub farthest: Distance,
}
