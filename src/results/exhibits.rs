//! What the results file holds only for a dish, a highest gain or a charger.

use serde::{Deserialize, Serialize};

use super::Verdict;

/// What sets a row's highest gain.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum GainLimit {
    /// The limit or threshold on exposure, alone or in a sum.
    Exposure,
    /// A cap on its ERP or EIRP.
    PowerLimit,
}

/// The regions on the axis of a dish, at the least favourable end of the row's frequencies.
#[derive(Debug, Clone, Default, Serialize, Deserialize)]
#[non_exhaustive]
pub struct ApertureResult {
    /// The density at the reflector.
    pub surface_mw_cm2: f64,
    /// The density throughout the near field.
    pub near_field_mw_cm2: f64,
    /// Where the near field ends.
    pub near_field_to_cm: f64,
    /// Where the far field starts.
    pub far_field_from_cm: f64,
    /// The density there.
    pub far_field_mw_cm2: f64,
}

/// One reading round a charger.
#[derive(Debug, Clone, Default, Serialize, Deserialize)]
#[non_exhaustive]
pub struct ProbeResult {
    /// The transmitter's id.
    pub transmitter: String,
    /// The operating state.
    pub mode: String,
    /// The position's name.
    pub position: String,
    /// Where the probe stood.
    pub distance_cm: f64,
    /// `V/m`, `A/m` or `µT`.
    pub unit: String,
    /// As typed.
    pub reading: f64,
    /// The whole limit, in that unit.
    pub limit: Option<f64>,
    /// The reading over half of it.
    pub ratio: Option<f64>,
    /// By that ratio alone.
    pub verdict: Verdict,
}
