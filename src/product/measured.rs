//! Transmitters that have no rows: one whose SAR another report gives, and a wireless charger.

use crate::diagnostic::Place;
use crate::units::{Band, Digits, Distance, Power, Sar};

#[derive(Debug, Clone)]
pub struct Evaluated {
    pub sar: Sar,
    /// The report that it is from.
    pub source: String,
}

#[derive(Debug, Clone)]
pub struct Charger {
    pub frequency: Band,
    /// The most that one coil gives.
    pub coil_power: Power,
    /// In place of each rule entry's.
    pub separation: Option<Distance>,
    /// At least one.
    pub readings: Vec<ProbeReading>,
}

#[derive(Debug, Clone)]
pub struct ProbeReading {
    /// The operating state; empty where none was given.
    pub mode: String,
    pub position: String,
    /// Where the probe stood, if not at the separation.
    pub distance: Option<Distance>,
    pub unit: ProbeUnit,
    pub typed: Digits,
    pub place: Place,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum ProbeUnit {
    VoltsPerMetre,
    AmperesPerMetre,
    Microtesla,
}

impl ProbeUnit {
    pub fn is_electric(self) -> bool {
        self == Self::VoltsPerMetre
    }

    pub fn symbol(self) -> &'static str {
        match self {
            Self::VoltsPerMetre => "V/m",
            Self::AmperesPerMetre => "A/m",
            Self::Microtesla => "µT",
        }
    }

    /// How many of it make 1 V/m or 1 A/m.
    pub fn per_field_unit(self) -> f64 {
        if self == Self::Microtesla { 0.4 * std::f64::consts::PI } else { 1.0 }
    }

    /// In any letter case, with `u` for `µ`.
    pub fn named(word: &str) -> Option<Self> {
        match word.to_lowercase().replace(['µ', 'μ'], "u").replace(' ', "").as_str() {
            "v/m" => Some(Self::VoltsPerMetre),
            "a/m" => Some(Self::AmperesPerMetre),
            "ut" => Some(Self::Microtesla),
            _ => None,
        }
    }
}

impl ProbeReading {
    /// Its state and its position.
    pub fn label(&self) -> String {
        super::label(&[&self.mode, &self.position])
    }
}
