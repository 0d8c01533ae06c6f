//! The quantities. Each is held in one unit and converted only at the edges.

use std::fmt;

use super::format;

/// The gain of a half-wave dipole: dBi less dBd, and EIRP over ERP.
pub const DIPOLE_DB: f64 = 2.15;
/// The impedance of free space in ohms, as the rules round it.
pub const FREE_SPACE_OHMS: f64 = 377.0;

pub fn from_db(db: f64) -> f64 {
    10f64.powf(db / 10.0)
}

pub fn to_db(factor: f64) -> f64 {
    10.0 * factor.log10()
}

/// A number with as many decimals as were typed, so that 21.70 prints as 21.70.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Digits {
    pub value: f64,
    pub decimals: u8,
}

impl fmt::Display for Digits {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&format::fixed(self.value, self.decimals.into()))
    }
}

/// One frequency (`low == high`) or a range, in MHz; above zero.
#[derive(Debug, Clone, Copy, PartialEq, Default)]
pub struct Band {
    pub low: f64,
    pub high: f64,
}

impl Band {
    pub fn new(low: f64, high: f64) -> Self {
        Self { low, high }
    }

    pub fn single(mhz: f64) -> Self {
        Self::new(mhz, mhz)
    }

    pub fn contains(self, other: Self) -> bool {
        self.low <= other.low && other.high <= self.high
    }

    /// What the two share, if only an edge.
    pub fn overlap(self, other: Self) -> Option<Self> {
        let shared = Self::new(self.low.max(other.low), self.high.min(other.high));
        (shared.low <= shared.high).then_some(shared)
    }

    /// Whether `bands` together leave no part of this one out.
    pub fn is_covered_by(self, bands: impl IntoIterator<Item = Self>) -> bool {
        let mut parts: Vec<Self> = bands.into_iter().filter_map(|b| b.overlap(self)).collect();
        parts.sort_by(|a, b| a.low.total_cmp(&b.low));
        let reached =
            parts.iter().try_fold(self.low, |reached, part| (part.low <= reached).then_some(reached.max(part.high)));
        !parts.is_empty() && reached == Some(self.high)
    }

    /// `2437` or `2412–2462`, without the unit.
    pub fn in_mhz(self) -> String {
        if self.low == self.high {
            format::plain(self.low)
        } else {
            format!("{}–{}", format::plain(self.low), format::plain(self.high))
        }
    }
}

impl fmt::Display for Band {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} MHz", self.in_mhz())
    }
}

/// A power above zero. dBW is kept as dBm, and µW, W and kW as mW, with the point moved.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Power {
    Dbm(Digits),
    Milliwatts(Digits),
}

impl Power {
    pub fn mw(self) -> f64 {
        match self {
            Self::Dbm(dbm) => from_db(dbm.value),
            Self::Milliwatts(mw) => mw.value,
        }
    }

    pub fn dbm(self) -> f64 {
        match self {
            Self::Dbm(dbm) => dbm.value,
            Self::Milliwatts(mw) => to_db(mw.value),
        }
    }
}

impl fmt::Display for Power {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Dbm(dbm) => write!(f, "{dbm} dBm"),
            Self::Milliwatts(mw) => write!(f, "{mw} mW"),
        }
    }
}

/// A tune-up level, with its own range if it was typed with one (`14±1 dBm`, `14 +1/-2 dBm`).
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Target {
    pub nominal: Power,
    pub range: Option<Swing>,
}

impl Target {
    /// `tolerance` serves where the target has no range of its own.
    pub fn top_mw(self, tolerance: Option<Swing>) -> f64 {
        match self.range.or(tolerance).map(|swing| swing.above) {
            // Added in dB, so that -1 ± 1 dBm is exactly 1 mW.
            Some(Tolerance::Db(db)) => from_db(self.nominal.dbm() + db),
            above => self.nominal.mw() * above.map_or(1.0, Tolerance::up),
        }
    }
}

/// How far a level may lie above and below its nominal value. Neither is negative.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Swing {
    pub above: Tolerance,
    pub below: Tolerance,
}

impl fmt::Display for Swing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.above == self.below {
            write!(f, "±{}", self.above)
        } else {
            write!(f, "+{}/-{}", self.above, self.below)
        }
    }
}

/// A margin on a power; never negative.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Tolerance {
    Db(f64),
    Percent(f64),
}

impl Tolerance {
    /// The factor on a power that is raised by this much.
    pub fn up(self) -> f64 {
        match self {
            Self::Db(db) => from_db(db),
            Self::Percent(percent) => 1.0 + percent / 100.0,
        }
    }

    /// The factor on a power that is lowered by this much.
    pub fn down(self) -> f64 {
        match self {
            Self::Db(db) => from_db(-db),
            Self::Percent(percent) => (1.0 - percent / 100.0).max(0.0),
        }
    }
}

impl fmt::Display for Tolerance {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Db(db) => write!(f, "{} dB", format::plain(db)),
            Self::Percent(percent) => write!(f, "{} %", format::plain(percent)),
        }
    }
}

/// An antenna's gain. dBd and linear gains are converted when read.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Gain {
    pub dbi: f64,
}

/// A cable's loss; never negative.
#[derive(Debug, Clone, Copy, PartialEq, Default)]
pub struct Loss {
    pub db: f64,
}

/// A step up or down: a correction, or a gain on top of an antenna's.
#[derive(Debug, Clone, Copy, PartialEq, Default)]
pub struct Decibels {
    pub db: f64,
}

/// A distance or a height.
#[derive(Debug, Clone, Copy, PartialEq, PartialOrd, Default)]
pub struct Distance {
    pub cm: f64,
}

impl fmt::Display for Distance {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} cm", format::plain(self.cm))
    }
}

/// From the body: a distance, or 0 for contact.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Separation(pub Distance);

/// The share of the time that a transmitter is on: above 0 and at most 1.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Duty {
    pub share: f64,
}

/// The share of a dish's area that takes effect: above 0 and at most 1.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Efficiency {
    pub share: f64,
}

/// A specific absorption rate.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Sar {
    pub w_kg: Digits,
}

/// A cap on what a transmitter may radiate.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct PowerLimit {
    pub power: Power,
    /// It is on the ERP, and not on the EIRP.
    pub is_erp: bool,
}

impl PowerLimit {
    pub fn eirp_mw(self) -> f64 {
        self.power.mw() * if self.is_erp { from_db(DIPOLE_DB) } else { 1.0 }
    }

    pub fn lowest(caps: impl IntoIterator<Item = Self>) -> Option<Self> {
        caps.into_iter().min_by(|a, b| a.eirp_mw().total_cmp(&b.eirp_mw()))
    }
}

impl fmt::Display for PowerLimit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let kind = if self.is_erp { "ERP" } else { "EIRP" };
        match self.power {
            Power::Milliwatts(mw) if mw.value >= 1000.0 => write!(f, "{} W {kind}", format::plain(mw.value / 1000.0)),
            power => write!(f, "{power} {kind}"),
        }
    }
}

/// A field strength and the distance at which it was measured.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Field {
    pub volts_per_metre: f64,
    pub distance: Distance,
    /// What was measured. From any but the electric field, that one is derived as for a plane wave.
    pub measured_as: ExposureUnit,
}

/// The unit of a power density, of a scan's readings or of a limit.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum ExposureUnit {
    MilliwattsPerCm2,
    WattsPerM2,
    MicrowattsPerCm2,
    VoltsPerMetre,
    AmperesPerMetre,
}

impl ExposureUnit {
    /// How many of this unit make 1 mW/cm²; `None` for a field strength.
    pub fn per_mw_cm2(self) -> Option<f64> {
        match self {
            Self::MilliwattsPerCm2 => Some(1.0),
            Self::WattsPerM2 => Some(10.0),
            Self::MicrowattsPerCm2 => Some(1000.0),
            Self::VoltsPerMetre | Self::AmperesPerMetre => None,
        }
    }

    pub fn is_field(self) -> bool {
        self.per_mw_cm2().is_none()
    }

    /// As printed.
    pub fn symbol(self) -> &'static str {
        match self {
            Self::MilliwattsPerCm2 => "mW/cm²",
            Self::WattsPerM2 => "W/m²",
            Self::MicrowattsPerCm2 => "µW/cm²",
            Self::VoltsPerMetre => "V/m",
            Self::AmperesPerMetre => "A/m",
        }
    }

    /// As written in product files and results.
    pub fn key(self) -> String {
        self.symbol().replace('²', "2")
    }
}

/// Who is exposed.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default, serde::Serialize, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Environment {
    /// The general population: uncontrolled exposure.
    #[default]
    General,
    /// Workers who know of the exposure and can control it.
    Occupational,
}

impl fmt::Display for Environment {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::General => "general",
            Self::Occupational => "occupational",
        })
    }
}
