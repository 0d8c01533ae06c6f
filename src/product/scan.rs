//! Measurements round the product, and the instruments that made them.

use super::{Match, Transmitter, label};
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
    /// Those that it was made with; empty if it does not say.
    pub antennas: Vec<String>,
    /// Modes of the transmitter's rows, as typed.
    pub covers: Vec<String>,
    /// The rows of those modes that it matches.
    pub covered: Match,
    /// Some row matches it, in its own mode or a covered one.
    pub matches_a_row: bool,
    /// It and a scan that matches it show both E and H.
    pub has_both_fields: bool,
    pub unit: ExposureUnit,
    /// Its own, or else the widest of its transmitter and the rows that it matches.
    pub tolerance: Option<Swing>,
    /// The widest of those, where its own is narrower.
    pub wider_tolerance: Option<Swing>,
    /// How far the rows that it covers may run above the sample, beyond its tolerance.
    pub gap_db: f64,
    pub duty: Option<Duty>,
    pub horizontal: Option<Plane>,
    /// It has a height at or below [`HIGHEST_AVERAGED`].
    pub vertical: Option<Plane>,
    pub place: Place,
}

impl Scan {
    /// Its transmitter, mode, frequency and antennas, in the user's own names.
    pub fn label(&self, owner: &Transmitter) -> String {
        label(&[&owner.name, &self.mode, &self.frequency.to_string(), &self.antennas.join(" + ")])
    }

    /// Its own frequency, and those of the rows that it covers.
    pub fn bands<'a>(&'a self, owner: &'a Transmitter) -> impl Iterator<Item = Band> + 'a {
        [self.frequency].into_iter().chain(self.covered.rows.iter().map(|&index| owner.rows[index].frequency))
    }

    /// The modes of the rows that it stands in for, each once.
    pub fn superseded_modes<'a>(&'a self, owner: &Transmitter) -> Vec<&'a str> {
        let superseded = |mode: &&String| self.covered.certain().iter().any(|&index| owner.rows[index].mode == **mode);
        self.covers.iter().filter(superseded).map(String::as_str).collect()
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
