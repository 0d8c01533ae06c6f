//! The common terms in which every method answers.

use crate::results::{self, Verdict};
use crate::rules::{Aperture, Lowest};
use crate::units::{Band, Distance};

/// What a ratio is a share of, and so what its verdicts mean. The texts are keys of words.
#[derive(Debug, PartialEq)]
pub struct Terms {
    /// A pass spares an evaluation; it is not one.
    pub exempts: bool,
    /// The verdict of a ratio over 1.
    pub over: Verdict,
    pub bound: &'static str,
    pub share: &'static str,
    pub highest_share: &'static str,
    pub sum_rule: &'static str,
    /// For a pass, and for what needs evaluation.
    passes: &'static str,
    stays_open: &'static str,
}

impl Terms {
    pub const LIMITS: Self = Self {
        exempts: false,
        over: Verdict::Exceeds,
        bound: "limit",
        share: "share",
        highest_share: "highest_of_limit",
        sum_rule: "sum_rule",
        passes: "complies",
        stays_open: "needs_evaluation",
    };

    /// Past an exemption's threshold nothing is exceeded yet.
    pub const EXEMPTION: Self = Self {
        exempts: true,
        over: Verdict::NeedsEvaluation,
        bound: "threshold",
        share: "share_of_threshold",
        highest_share: "highest_of_threshold",
        sum_rule: "sum_rule_exemption",
        passes: "exempt",
        stays_open: "not_exempt",
    };

    /// A charger passes well under the limit, so past that mark nothing is exceeded yet.
    pub const HALF_LIMIT: Self = Self {
        over: Verdict::NeedsEvaluation,
        bound: "half_limit",
        share: "share_of_half_limit",
        highest_share: "highest_of_half_limit",
        sum_rule: "sum_rule_measured",
        ..Self::LIMITS
    };

    /// Only what rests wholly on exemptions is called exempt.
    pub fn shared(all: impl IntoIterator<Item = &'static Self>) -> &'static Self {
        let mut all = all.into_iter();
        let first = all.next().unwrap_or(&Self::EXEMPTION);
        if all.all(|terms| terms == first) { first } else { &Self::LIMITS }
    }

    /// For the terminal.
    pub fn bound_in_words(&self) -> &'static str {
        if *self == Self::HALF_LIMIT { "half limit" } else { self.bound }
    }

    /// Equal to the bound passes.
    pub fn verdict(&self, ratio: Option<f64>) -> Verdict {
        match ratio {
            Some(ratio) if ratio <= 1.0 => Verdict::Complies,
            Some(_) => self.over,
            None => Verdict::NeedsEvaluation,
        }
    }

    pub fn word_for(&self, verdict: Verdict) -> &'static str {
        match verdict {
            Verdict::Complies => self.passes,
            Verdict::NeedsEvaluation => self.stays_open,
            Verdict::Exceeds | Verdict::Invalid => "exceeds",
        }
    }
}

/// One row by one method.
#[derive(Debug, Clone)]
pub struct Outcome {
    /// The least favourable frequency; the lowest of equals.
    pub frequency_mhz: f64,
    pub ratio: Option<f64>,
    pub verdict: Verdict,
    pub doubts: Doubts,
    /// Where a density is compared with a limit.
    pub prediction: Option<Prediction>,
    /// Where a power is compared with a threshold.
    pub test: Option<Test>,
    /// Other values on the way, by the names that the method's own columns know them by.
    pub working: Vec<(&'static str, f64)>,
    pub adding: &'static Adding,
}

impl Outcome {
    /// For a row that the rules do not reach.
    pub fn outside(band: Band) -> Self {
        Self {
            frequency_mhz: band.low,
            ratio: None,
            verdict: Verdict::NeedsEvaluation,
            doubts: Doubts { outside_rules: true, ..Doubts::default() },
            prediction: None,
            test: None,
            working: Vec::new(),
            adding: &Adding::RATIOS,
        }
    }

    /// By one criterion of an exemption; `None` where none is valid.
    pub fn of_test(band: Band, test: Option<Test>) -> Self {
        let Some(test) = test else {
            return Self::outside(band);
        };
        Self {
            frequency_mhz: test.threshold.mhz,
            ratio: Some(test.ratio()),
            verdict: Terms::EXEMPTION.verdict(Some(test.ratio())),
            doubts: Doubts::default(),
            test: Some(test),
            ..Self::outside(band)
        }
    }

    pub fn step(&self, name: &str) -> Option<f64> {
        self.working.iter().find(|(own, _)| *own == name).map(|(_, value)| *value)
    }

    pub fn criterion(&self) -> Option<&'static Criterion> {
        self.test.map(|test| test.criterion)
    }

    pub fn aperture(&self) -> Option<Aperture> {
        Some(self.prediction?.apertures?[0])
    }

    /// The distance at which the ratio is 1.
    pub fn least_distance_cm(&self) -> Option<f64> {
        self.prediction?.least_distance_cm
    }
}

#[derive(Debug, Clone, Copy)]
pub struct Prediction {
    pub density_mw_cm2: f64,
    /// As a plane wave.
    pub field_v_m: f64,
    pub limit_mw_cm2: Option<f64>,
    pub least_distance_cm: Option<f64>,
    /// Of a dish: at each end of the row's range, the one that gives this density first.
    pub apertures: Option<[Aperture; 2]>,
}

/// One criterion of an exemption that is valid for a row. Both are in mW.
#[derive(Debug, Clone, Copy)]
pub struct Test {
    pub criterion: &'static Criterion,
    pub compared_mw: f64,
    pub threshold: Lowest,
}

impl Test {
    pub fn of(criterion: &'static Criterion, compared_mw: f64, threshold: Option<Lowest>) -> Option<Self> {
        threshold.map(|threshold| Self { criterion, compared_mw, threshold })
    }

    pub fn ratio(&self) -> f64 {
        self.compared_mw / self.threshold.value
    }
}

#[derive(Debug, PartialEq)]
pub struct Criterion {
    /// The key of its name. With `_compared` and `_valid` added, those of what it compares and where it holds.
    pub word: &'static str,
    /// What `_valid` names.
    pub valid_for: (Band, Distance),
    /// A radiated level gives the conducted power only with a gain.
    pub compares_conducted_power: bool,
    /// Its name in the results file.
    pub stored: Option<results::Criterion>,
}

/// Why a ratio alone may not settle a verdict.
#[derive(Debug, Clone, Copy, Default)]
pub struct Doubts {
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
    /// It is within the threshold, but not as the rule rounds it.
    pub only_when_rounded: bool,
    /// It passes only if something that was not shown turns out in its favour.
    pub unproven: bool,
}

/// How the shares of transmitters that are on together add. A row that adds in its own way binds every case that it is in.
#[derive(Debug, PartialEq)]
pub struct Adding {
    /// The terms are conducted powers in mW, and their total must be under 1. Otherwise they are ratios, and it may be 1.
    pub of_powers: bool,
    /// The key of a note on such a sum.
    pub note: Option<&'static str>,
}

impl Adding {
    pub const RATIOS: Self = Self { of_powers: false, note: None };

    pub fn of(all: impl IntoIterator<Item = &'static Self>) -> &'static Self {
        all.into_iter().find(|adding| adding.of_powers).unwrap_or(&Self::RATIOS)
    }
}

/// One scan by one method. Values are in the scan's unit.
#[derive(Debug, Clone)]
pub struct ScanOutcome {
    /// The least favourable frequency.
    pub frequency_mhz: f64,
    /// The separation that it speaks for.
    pub separation: Distance,
    pub horizontal_max: Option<f64>,
    /// One for each sector of the vertical plane.
    pub spatial_averages: Vec<f64>,
    /// The sector of the highest of them; the first of equals.
    pub worst_sector: Option<usize>,
    pub max_spatial_average: Option<f64>,
    pub peak: f64,
    pub limit: Option<f64>,
    /// On the ratio, from its tolerance and duty.
    pub factor: f64,
    pub ratio: Option<f64>,
    /// The ratio that the peak alone would have.
    pub peak_ratio: Option<f64>,
    /// The density that would have the same ratio.
    pub density_mw_cm2: Option<f64>,
    pub verdict: Verdict,
    pub doubts: Doubts,
}

/// One charger by its method.
#[derive(Debug, Clone)]
pub struct ChargerOutcome {
    pub separation: Distance,
    /// For each reading: the limit in its unit, and its ratio; `None` outside the rule's frequencies.
    pub readings: Vec<Option<(f64, f64)>>,
    /// The position of the one with the highest ratio.
    pub worst: Option<usize>,
    pub ratio: Option<f64>,
    pub requirements: Vec<Requirement>,
    pub verdict: Verdict,
}

impl ChargerOutcome {
    /// Half the limit itself is not under it.
    pub fn verdict_of(ratio: Option<f64>) -> Verdict {
        Verdict::Complies.doubted_if(ratio.is_none_or(|ratio| ratio >= 1.0))
    }
}

/// Something that a rule asks of a product.
#[derive(Debug, Clone)]
pub struct Requirement {
    /// The key of its words.
    pub word: &'static str,
    /// What the product has.
    pub found: String,
    /// `None` where only the lab can say, so that it is a condition of the result.
    pub is_met: Option<bool>,
}

/// A row under the limits, at an exemption's separation or the nearest beyond it at which they apply.
#[derive(Debug, Clone, Copy)]
pub struct UnderLimits {
    pub distance_cm: f64,
    pub limit_mw_cm2: f64,
    pub ratio: f64,
}

/// The position and value of the highest; the first of equals.
pub fn highest(values: impl IntoIterator<Item = Option<f64>>) -> Option<(usize, f64)> {
    let known = values.into_iter().enumerate().filter_map(|(index, value)| Some((index, value?)));
    known.reduce(|best, next| if next.1 > best.1 { next } else { best })
}
