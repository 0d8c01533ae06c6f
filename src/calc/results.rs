//! What the calculation gives: the results file, field for field. Numbers are unrounded.

use serde::{Deserialize, Serialize};

use super::transmitter::Standing;
use crate::diagnostic::Diagnostic;
use crate::emission::Emission;
use crate::product::TableAccount;
use crate::rules::{Checked, Criterion};
use crate::units::Environment;
use crate::words::Sentence;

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

/// Everything calculated for one product.
#[derive(Debug, Clone, Default, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Results {
    /// The format of this file.
    pub format: u32,
    /// The name of the product's output files.
    pub name: String,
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
    /// One for each row; the same under every rule set.
    #[serde(skip)]
    pub(crate) emissions: Vec<Emission>,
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
    #[serde(skip)]
    pub(crate) standing: Standing,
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
    /// Under `fcc-exemption`, the SAR-based, MPE-based and 1 mW thresholds, each where it is valid.
    #[serde(skip)]
    pub(crate) thresholds_mw: [Option<f64>; 3],
    /// Under an exemption, what its market's limits give for this row.
    #[serde(skip)]
    pub(crate) under_limits: Option<UnderLimits>,
    #[serde(skip)]
    pub(crate) doubts: Doubts,
}

/// A row under the limits, at an exemption's separation or the nearest beyond it at which they apply.
#[derive(Debug, Clone, Copy)]
pub(crate) struct UnderLimits {
    pub distance_cm: f64,
    pub limit_mw_cm2: f64,
    pub ratio: f64,
}

/// Why a ratio alone may not settle a verdict.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Doubts {
    /// The table, or every criterion, does not reach this frequency or distance.
    pub outside_rules: bool,
    /// Closer than 20 cm, where SAR applies.
    pub portable: bool,
    /// Closer than λ/2π, whether justified or not.
    pub near_field: bool,
    /// Under 300 MHz, and not scanned in both E and H.
    pub one_field_only: bool,
    /// So low in frequency that nerve stimulation must be assessed too, whether justified or not.
    pub nerve_stimulation: bool,
    /// It meets an exemption, but exceeds the limits of the same market.
    pub overruled: bool,
    /// It passes only if something that was not shown turns out in its favour.
    pub unproven: bool,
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
    /// What each member adds to the sum.
    #[serde(skip)]
    pub(crate) shares: Vec<Option<f64>>,
    /// The shares are conducted powers over 1 mW, since a member rests on that criterion.
    #[serde(skip)]
    pub(crate) sums_powers: bool,
    /// Under an exemption, the sum that its market's limits give.
    #[serde(skip)]
    pub(crate) limit_ratio: f64,
    #[serde(skip)]
    pub(crate) doubts: Doubts,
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
    /// The sector of the highest spatial average; the first of equals.
    #[serde(skip)]
    pub(crate) worst_sector: Option<usize>,
    /// The density in mW/cm² that would have the same ratio.
    #[serde(skip)]
    pub(crate) density_mw_cm2: Option<f64>,
    /// The ratio that the peak alone would have.
    #[serde(skip)]
    pub(crate) peak_ratio: Option<f64>,
    #[serde(skip)]
    pub(crate) doubts: Doubts,
}

impl ScanResult {
    pub(crate) fn scale(&self) -> f64 {
        self.factor.unwrap_or(1.0)
    }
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
    /// For each transmitter, the ratio that it would bring to a mixed sum, and its share of the limit there.
    #[serde(skip)]
    pub(crate) summable: Vec<Option<(f64, f64)>>,
}

/// Something that a market's verdict rests on or leaves out.
#[derive(Debug, Clone, Default, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Condition {
    /// Such as `separation`, `occupational` or `duty`.
    pub kind: String,
    /// A sentence, in the built-in words.
    pub text: String,
    #[serde(skip)]
    pub(crate) sentence: Sentence,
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
    /// Its ratio holds one that its rule set cannot vouch for.
    #[serde(skip)]
    pub(crate) unsettled: bool,
}

impl Route {
    /// The ratio, unless it would mislead as a headline.
    pub(crate) fn headline_ratio(&self) -> Option<f64> {
        self.ratio.filter(|_| !self.unsettled || self.verdict == Verdict::Exceeds)
    }
}
