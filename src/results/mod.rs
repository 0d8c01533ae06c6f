//! The results file, field for field, and what differs between two. Numbers are unrounded.

mod changes;
mod exhibits;

use serde::{Deserialize, Serialize};

pub(crate) use changes::{Change, ChangeKind, Reading, Subject, changed_details, changes};

pub use exhibits::{ApertureResult, GainLimit, ProbeResult};

use crate::diagnostic::Diagnostic;
use crate::product::TableAccount;
use crate::units::Environment;

/// The format of the results file.
pub(crate) const RESULTS_FORMAT: u32 = 1;

/// The outcome of a row, a transmitter, a case or a product. A later variant outranks an earlier one.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Default, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Verdict {
    /// Within the limit, or exempt.
    Complies,
    /// These rules cannot show compliance; another kind of evaluation must.
    #[default]
    NeedsEvaluation,
    /// Over a limit.
    Exceeds,
    /// The input was refused, so nothing was calculated.
    Invalid,
}

impl Verdict {
    /// With nothing to go on, nothing complies.
    pub(crate) fn worst(verdicts: impl IntoIterator<Item = Self>) -> Self {
        verdicts.into_iter().max().unwrap_or(Self::NeedsEvaluation)
    }

    /// A doubt takes a pass away, and leaves a failure as it is.
    pub(crate) fn doubted_if(self, doubt: bool) -> Self {
        if doubt { self.max(Self::NeedsEvaluation) } else { self }
    }
}

impl std::fmt::Display for Verdict {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(match self {
            Self::Complies => "complies",
            Self::NeedsEvaluation => "needs evaluation",
            Self::Exceeds => "exceeds",
            Self::Invalid => "invalid",
        })
    }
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
    /// The EU's low-power exclusion level.
    LowPower,
    /// A lab's own grid of thresholds.
    Grid,
}

/// Everything calculated for one product.
#[derive(Debug, Clone, Default, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Results {
    /// The format of this file.
    pub format: u32,
    /// The name of the product's output files.
    pub name: String,
    /// The id of the document that these are the results of, if the product has `documents`.
    #[serde(default)]
    pub document: Option<String>,
    /// The version of the program that calculated it.
    #[serde(default)]
    pub version: String,
    /// A short digest of the files that the calculation read.
    #[serde(default)]
    pub fingerprint: String,
    /// The worst verdict of the markets.
    pub verdict: Verdict,
    /// What the review found. Not read back from a results file.
    #[serde(skip_deserializing)]
    pub findings: Vec<Diagnostic>,
    /// One for each entry of `exposure.rules`.
    pub assessments: Vec<Assessment>,
    /// One for each jurisdiction and environment.
    #[serde(default)]
    pub markets: Vec<Market>,
    /// How each table was read. Not read back from a results file.
    #[serde(skip_deserializing)]
    pub tables: Vec<TableAccount>,
    /// The lab's own `fields`, as they are printed.
    #[serde(default)]
    pub fields: Vec<Detail>,
    /// What the product has, and this document lacks.
    #[serde(default)]
    pub left_out: Vec<LeftOut>,
}

/// A label and its text.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Detail {
    /// What it is.
    pub label: String,
    /// Never empty.
    pub value: String,
}

/// A transmitter, row or scan that `only` keeps out of a document.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct LeftOut {
    /// The transmitter's id.
    pub transmitter: String,
    /// The mode, frequency and antennas of the row or scan; `None` for the whole transmitter.
    pub row: Option<String>,
}

/// The product under one rule set, in one environment.
#[derive(Debug, Clone, Default, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Assessment {
    /// The rule set's id.
    pub rules: String,
    /// The edition that its figures follow.
    pub edition: String,
    /// How those figures were checked.
    pub checked: Checked,
    /// Who is exposed.
    pub environment: Environment,
    /// The separation for rows that give none of their own.
    #[serde(default)]
    pub distance_cm: f64,
    /// The factor on power density. `None` in a results file that does not record it.
    pub reflection: Option<f64>,
    /// The worst verdict of the transmitters and the cases.
    pub verdict: Verdict,
    /// Each transmitter's worst case.
    pub transmitters: Vec<TransmitterResult>,
    /// The rows of all transmitters.
    pub rows: Vec<RowResult>,
    /// Every simultaneous combination.
    pub simultaneous: Vec<CaseResult>,
    /// The scans of all transmitters; none under an exemption.
    pub scans: Vec<ScanResult>,
    /// The readings of all chargers, under the rules for them.
    #[serde(default)]
    pub probes: Vec<ProbeResult>,
}

/// A transmitter's worst case.
#[derive(Debug, Clone, Default, Serialize, Deserialize)]
#[non_exhaustive]
pub struct TransmitterResult {
    /// The transmitter's id.
    pub id: String,
    /// The highest ratio of the rows and scans that count.
    pub ratio: Option<f64>,
    /// Their worst verdict.
    pub verdict: Verdict,
    /// The index of the governing row in [`Assessment::rows`]; the first of equals.
    pub worst_row: Option<usize>,
    /// The index of the governing scan in [`Assessment::scans`], if a scan governs.
    pub worst_scan: Option<usize>,
    /// How far its power may rise before it, or a case with it, passes 1.
    pub headroom_db: Option<f64>,
    /// Its SAR, where another report gives that.
    pub sar_w_kg: Option<f64>,
}

/// One row under one rule set. What does not apply is `None`.
#[derive(Debug, Clone, Default, Serialize, Deserialize)]
#[non_exhaustive]
pub struct RowResult {
    /// The transmitter's id.
    pub transmitter: String,
    /// The mode, as typed.
    pub mode: String,
    /// The ids of the antennas that transmit together.
    pub antennas: Vec<String>,
    /// The least favourable frequency; the lowest of equals.
    pub frequency_mhz: f64,
    /// The lowest and the highest frequency of the row.
    pub frequency_range_mhz: Option<[f64; 2]>,
    /// The separation.
    pub distance_cm: f64,
    /// The measured total as given; the EIRP for a radiated level.
    pub measured_mw: Option<f64>,
    /// The power evaluated: time-averaged, conducted, total, before cable loss.
    pub power_mw: f64,
    /// The antenna's gain, or the directional gain of several.
    pub gain_dbi: f64,
    /// Zero beside a computed directional gain, which is net of losses.
    pub cable_loss_db: f64,
    /// Power plus gain less cable loss.
    pub eirp_mw: f64,
    /// The EIRP less 2.15 dB.
    pub erp_mw: f64,
    /// The density over its limit, or the compared power over its threshold.
    pub ratio: Option<f64>,
    /// The row's verdict.
    pub verdict: Verdict,
    /// A scan stands in for this row, so it does not count.
    pub superseded: bool,
    /// The predicted power density.
    pub density_mw_cm2: Option<f64>,
    /// Its limit.
    pub limit_mw_cm2: Option<f64>,
    /// Positive under the limit.
    pub margin_db: Option<f64>,
    /// The distance at which the density equals the limit.
    pub min_distance_cm: Option<f64>,
    /// The gain at which the density equals the limit.
    pub max_gain_dbi: Option<f64>,
    /// The exemption that was tried.
    pub criterion: Option<Criterion>,
    /// The power that the exemption compares.
    pub compared_mw: Option<f64>,
    /// The exemption's threshold.
    pub threshold_mw: Option<f64>,
    /// The SAR test exclusion value, up to 50 mm.
    pub exclusion_value: Option<f64>,
    /// The same value, rounded as the rule says.
    pub exclusion_value_rounded: Option<f64>,
    /// The predicted electric field, as a plane wave.
    pub field_v_m: Option<f64>,
    /// For `gain: highest`, what these rules allow. The row is judged at the lowest of all, rounded down.
    pub allowed_gain_dbi: Option<f64>,
    /// What sets that gain.
    pub gain_limited_by: Option<GainLimit>,
    /// The regions of a dish.
    pub aperture: Option<ApertureResult>,
}

/// Transmitters that are on together.
#[derive(Debug, Clone, Default, Serialize, Deserialize)]
#[non_exhaustive]
pub struct CaseResult {
    /// The transmitters' ids.
    pub members: Vec<String>,
    /// The radios' names, if given.
    pub radios: Option<Vec<String>>,
    /// The sum of the members' highest ratios.
    pub ratio: Option<f64>,
    /// The case's verdict.
    pub verdict: Verdict,
    /// The distance from all members at which the sum is 1.
    pub min_distance_cm: Option<f64>,
}

/// One scan under one limit table. Values are in the scan's unit.
#[derive(Debug, Clone, Default, Serialize, Deserialize)]
#[non_exhaustive]
pub struct ScanResult {
    /// The transmitter's id.
    pub transmitter: String,
    /// The mode, as typed.
    pub mode: String,
    /// The least favourable frequency.
    pub frequency_mhz: f64,
    /// Where the probe stood.
    #[serde(default)]
    pub distance_cm: f64,
    /// The separation that it speaks for. `None` in a results file that does not record it.
    pub separation_cm: Option<f64>,
    /// The ids of the antennas that it was made with, if it names them.
    #[serde(default)]
    pub antennas: Vec<String>,
    /// The unit of the readings.
    pub unit: String,
    /// The highest reading of the horizontal plane.
    pub horizontal_max: Option<f64>,
    /// One for each sector of the vertical plane.
    pub spatial_averages: Vec<f64>,
    /// The highest of them.
    pub max_spatial_average: Option<f64>,
    /// The highest reading of either plane.
    pub peak: f64,
    /// The limit.
    pub limit: Option<f64>,
    /// The factor on the ratio from its tolerance and duty. `None` in a results file that does not record it.
    pub factor: Option<f64>,
    /// The greater of the two maxima over the limit, as a power ratio, with tolerance and duty.
    pub ratio: Option<f64>,
    /// The scan's verdict.
    pub verdict: Verdict,
}

/// The verdict of one jurisdiction in one environment, across its rule sets.
#[derive(Debug, Clone, Default, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Market {
    /// `fcc`, `ised`, or the id of a rule set that stands alone.
    pub jurisdiction: String,
    /// Who is exposed.
    pub environment: Environment,
    /// The indices of its assessments.
    pub assessments: Vec<usize>,
    /// The worst verdict of the routes.
    pub verdict: Verdict,
    /// The separation that the user manual must state; `None` unless the market complies.
    pub separation_cm: Option<f64>,
    /// All that the verdict rests on or leaves out.
    #[serde(default)]
    pub conditions: Vec<Condition>,
    /// One for each transmitter.
    pub transmitters: Vec<Route>,
    /// One for each simultaneous case.
    pub simultaneous: Vec<Route>,
}

/// Something that a market's verdict rests on or leaves out.
#[derive(Debug, Clone, Default, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Condition {
    /// Such as `separation`, `occupational` or `duty`.
    pub kind: String,
    /// A sentence, in the built-in words.
    pub text: String,
}

impl Condition {
    /// The kind that every pass has.
    pub(crate) const SEPARATION: &str = "separation";
}

/// How a transmitter or a case passed in a market, or came nearest to passing.
#[derive(Debug, Clone, Default, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Route {
    /// The index of the assessment that decides; `None` for a sum that mixes rule sets.
    pub assessment: Option<usize>,
    /// The ratio by that route.
    pub ratio: Option<f64>,
    /// The verdict by that route.
    pub verdict: Verdict,
    /// For a mixed sum, the index of the assessment that each member's ratio is from.
    pub mixed: Option<Vec<usize>>,
}

impl Results {
    /// The ratio of the transmitter or case that decides the verdict.
    pub fn governing_ratio(&self) -> Option<f64> {
        worst(self.markets.iter().flat_map(Market::routes))?.ratio
    }
}

impl Market {
    fn routes(&self) -> impl Iterator<Item = &Route> {
        self.transmitters.iter().chain(&self.simultaneous)
    }
}

/// The worst verdict, and of those the highest ratio; the first of equals.
fn worst<'a>(routes: impl Iterator<Item = &'a Route>) -> Option<&'a Route> {
    routes.reduce(|worst, next| if (next.verdict, next.ratio) > (worst.verdict, worst.ratio) { next } else { worst })
}
