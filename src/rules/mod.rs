//! Limit tables as data, and exemption formulas, each with its citation.

pub(crate) mod fcc_exemption;
mod file;
mod formula;
pub(crate) mod ised_exemption;
mod limits;
pub(crate) mod sar_exclusion;
#[cfg(test)]
mod tests;

use std::sync::{Arc, OnceLock};

use serde::{Deserialize, Serialize};

pub(crate) use file::{LimitFile, read_lab_table};
pub(crate) use formula::{Averaging, Formula};
pub(crate) use limits::{LimitRange, LimitTable, Limits};

use crate::units::{Band, Distance, Environment};

/// Closer than this a device is portable, and limits on power density do not apply to it.
pub(crate) const MOBILE_DISTANCE: Distance = Distance { cm: 20.0 };
/// Up to this frequency, in MHz, a portable device is judged on SAR, unless a rule set says otherwise.
pub(crate) const HIGHEST_SAR_MHZ: f64 = 6000.0;
/// Under this frequency, in MHz, a measurement must show both E and H.
pub(crate) const BOTH_FIELDS_BELOW_MHZ: f64 = 300.0;

/// λ/2π at the lowest frequency: where the reactive near field ends.
pub(crate) fn near_field(band: Band) -> Distance {
    Distance { cm: 4771.0 / band.low }
}

/// How a rule set's figures were checked.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Checked {
    /// Read in the rule's own text.
    Primary,
    /// Read in filings, national transpositions or other secondary sources.
    Secondary,
    /// The lab's own table, for which the lab answers.
    #[default]
    Lab,
}

/// A test by which a transmitter may be exempt from evaluation.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Criterion {
    /// At most 1 mW of conducted power.
    #[serde(rename = "1-mw")]
    OneMilliwatt,
    /// The FCC's SAR-based threshold.
    SarBased,
    /// The FCC's MPE-based threshold.
    MpeBased,
    /// The FCC's SAR test exclusion.
    SarExclusion,
    /// Canada's threshold on EIRP.
    Eirp,
}

#[derive(Debug, Clone)]
pub(crate) struct RuleSet {
    pub id: String,
    /// Rule sets of one jurisdiction are alternative routes to one verdict.
    pub jurisdiction: String,
    pub edition: String,
    pub checked: Checked,
    /// Up to this frequency, in MHz, its limits cannot judge a portable device.
    pub sar_up_to_mhz: f64,
    /// Under this frequency, in MHz, nerve stimulation must be assessed as well; 0 where it need not.
    pub nerve_stimulation_below_mhz: f64,
    /// What a report says of it, by key: `name`, `citation`, `basis` and so on.
    pub words: Vec<(String, String)>,
    pub kind: Kind,
}

#[derive(Debug, Clone)]
pub(crate) enum Kind {
    Limits(Limits),
    /// With the MPE-based thresholds.
    FccExemption(Vec<Threshold>),
    SarExclusion,
    IsedExemption(Vec<Threshold>),
}

/// One range of a table of exemption thresholds. An open end is 0 or infinity.
#[derive(Debug, Clone)]
pub(crate) struct Threshold {
    pub band: Band,
    pub watts: Formula,
}

/// The least favourable value over a range of frequencies, and where it lies.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Lowest {
    pub mhz: f64,
    pub value: f64,
}

impl Lowest {
    /// The lowest value, at the lowest frequency that has it.
    pub fn of(candidates: impl IntoIterator<Item = (f64, f64)>) -> Option<Self> {
        let lowest = candidates.into_iter().min_by(|a, b| a.1.total_cmp(&b.1).then(a.0.total_cmp(&b.0)));
        lowest.map(|(mhz, value)| Self { mhz, value })
    }

    /// Over a table whose formulas each only rise or only fall, so that the ends of each range
    /// suffice. `None` where the table leaves out any part of `band`.
    fn in_table<R>(
        ranges: &[R],
        band: Band,
        band_of: impl Fn(&R) -> Band,
        value: impl Fn(&R, f64) -> f64,
    ) -> Option<Self> {
        if !band.is_covered_by(ranges.iter().map(&band_of)) {
            return None;
        }
        let parts = ranges.iter().filter_map(|range| Some((range, band_of(range).overlap(band)?)));
        Self::of(parts.flat_map(|(range, part)| [part.low, part.high].map(|mhz| (mhz, value(range, mhz)))))
    }
}

impl RuleSet {
    pub fn limits(&self) -> Option<&Limits> {
        match &self.kind {
            Kind::Limits(limits) => Some(limits),
            _ => None,
        }
    }

    pub fn table(&self, environment: Environment) -> Option<&LimitTable> {
        self.limits()?.tables.iter().find(|table| table.environment == environment)
    }

    /// Whether its limits cannot judge a device that is this close, since SAR does.
    pub fn is_portable(&self, band: Band, distance: Distance) -> bool {
        distance < MOBILE_DISTANCE && band.low <= self.sar_up_to_mhz
    }

    /// An exemption's thresholds protect the public, and so serve workers too.
    pub fn has(&self, environment: Environment) -> bool {
        self.limits().is_none() || self.table(environment).is_some()
    }
}

const SOURCES: [(&str, &str); 8] = [
    ("fcc", include_str!("data/fcc.yaml")),
    ("fcc-exemption", include_str!("data/fcc-exemption.yaml")),
    ("fcc-sar-exclusion", include_str!("data/fcc-sar-exclusion.yaml")),
    ("ised", include_str!("data/ised.yaml")),
    ("ised-exemption", include_str!("data/ised-exemption.yaml")),
    ("eu", include_str!("data/eu.yaml")),
    ("icnirp-2020", include_str!("data/icnirp-2020.yaml")),
    ("japan", include_str!("data/japan.yaml")),
];

pub(crate) fn built_in() -> impl Iterator<Item = &'static Arc<RuleSet>> {
    SOURCES.iter().filter_map(|(id, _)| by_id(id))
}

/// Each is read when it is first needed.
pub(crate) fn by_id(id: &str) -> Option<&'static Arc<RuleSet>> {
    static READ: [OnceLock<Arc<RuleSet>>; SOURCES.len()] = [const { OnceLock::new() }; SOURCES.len()];
    let ((_, source), read) = SOURCES.iter().zip(&READ).find(|((known, _), _)| known.eq_ignore_ascii_case(id))?;
    Some(read.get_or_init(|| Arc::new(file::read_built_in(source).expect("the built-in rule sets are tested"))))
}
