//! Measurements round the product, and the instruments that made them.

use super::{Transmitter, label};
use crate::diagnostic::Place;
use crate::units::{Band, Date, Digits, Distance, Duty, ExposureUnit, Swing, format};

/// Spatial averages stand for a standing body, so they take no reading above this height.
pub const HIGHEST_AVERAGED: Distance = Distance { cm: 200.0 };

/// It has at least one plane.
#[derive(Debug, Clone)]
pub struct Scan {
    pub mode: String,
    pub frequency: Band,
    /// Where the probe stood: never farther than any separation that the scan speaks for.
    pub distance: Distance,
    /// The least `distance` of the transmitter and the covered rows; it replaces each rule entry's.
    pub separation: Option<Distance>,
    pub power_setting: Option<String>,
    /// Modes of the transmitter's rows.
    pub covers: Vec<String>,
    pub unit: ExposureUnit,
    pub tolerance: Option<Swing>,
    pub duty: Option<Duty>,
    pub horizontal: Option<Plane>,
    /// It has a height at or below [`HIGHEST_AVERAGED`].
    pub vertical: Option<Plane>,
    pub place: Place,
}

impl Scan {
    /// Its transmitter, mode and frequency, in the user's own names.
    pub fn label(&self, owner: &Transmitter) -> String {
        label(&[&owner.name, &self.mode, &self.frequency.to_string()])
    }

    pub fn planes(&self) -> impl Iterator<Item = &Plane> {
        self.horizontal.iter().chain(&self.vertical)
    }
}

/// Readings by height and sector. Sectors split 360° evenly, the first starting at 0°.
#[derive(Debug, Clone)]
pub struct Plane {
    /// At least one, from the lowest up; no two at one height, and all with as many readings.
    pub rings: Vec<Ring>,
    pub place: Place,
}

impl Plane {
    pub fn sectors(&self) -> usize {
        self.rings.first().map_or(0, |ring| ring.readings.len())
    }

    pub fn sector_degrees(&self) -> f64 {
        360.0 / self.sectors() as f64
    }

    /// `45–90°`
    pub fn sector_name(&self, sector: usize) -> String {
        let edge = |index: usize| format::short(index as f64 * self.sector_degrees(), 1);
        format!("{}–{}°", edge(sector), edge(sector + 1))
    }

    pub fn readings(&self) -> impl Iterator<Item = &Reading> {
        self.rings.iter().flat_map(|ring| &ring.readings)
    }
}

/// The readings at one height; at least one.
#[derive(Debug, Clone)]
pub struct Ring {
    pub height: Distance,
    pub readings: Vec<Reading>,
}

#[derive(Debug, Clone)]
pub struct Reading {
    /// In the scan's unit; never negative.
    pub typed: Digits,
    pub place: Place,
}

#[derive(Debug, Clone)]
pub struct Instrument {
    pub name: String,
    pub maker: Option<String>,
    pub model: Option<String>,
    pub serial: Option<String>,
    pub range: Option<Band>,
    pub calibrated: Option<Date>,
    pub due: Option<Date>,
    pub note: Option<String>,
    pub place: Place,
}
