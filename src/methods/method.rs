//! What a way of judging must say. Only `profile`, `judge`, `describe` and `formulas` have no default.

use super::outcome::{ChargerOutcome, Criterion, Outcome, ScanOutcome, Terms, UnderLimits};
use super::printed::{Cells, Columns, Description, Formulas, Judged, Phrases, SheetColumn, ThresholdLine, Usage};
use crate::diagnostic::Diagnostic;
use crate::emission::{Emission, GainBasis};
use crate::product::{Charger, Dish, Exposure, Product, Row, Scan, Transmitter};
use crate::rules::LimitTable;
use crate::units::{Band, Distance, Environment, ExposureUnit};

/// What holds for a method whatever it judges.
pub struct Profile {
    pub terms: &'static Terms,
    /// The text of its `words.yaml`.
    pub words: &'static str,
    /// It passes nothing beyond this.
    pub farthest: Option<Distance>,
    /// Its ratios may stand in one sum with those of the market's other methods that say so.
    pub joins_mixed_sums: bool,
    /// Some of its outcomes add as powers.
    pub may_add_powers: bool,
    pub compares_erp: bool,
    /// It judges probe readings, and no rows.
    pub is_for_chargers: bool,
    /// Its results depend on the antenna.
    pub uses_gain: bool,
    /// `exposure.extremity` raises its thresholds.
    pub heeds_extremity: bool,
    pub sheet_columns: &'static [SheetColumn],
}

impl Profile {
    /// A power against one threshold.
    pub const EXEMPTION: Self = Self {
        terms: &Terms::EXEMPTION,
        words: "{}",
        farthest: None,
        joins_mixed_sums: false,
        may_add_powers: false,
        compares_erp: false,
        uses_gain: true,
        is_for_chargers: false,
        heeds_extremity: false,
        sheet_columns: &[SheetColumn { key: "threshold", label: "threshold", unit: "mW" }],
    };
}

/// What one entry of `exposure.rules` says, with the rest of `exposure`.
#[derive(Clone, Copy)]
pub struct Setting {
    pub environment: Environment,
    /// For rows and scans that give none of their own.
    pub distance: Distance,
    pub exposure: Exposure,
}

/// A row as it is to be judged.
#[derive(Clone, Copy)]
pub struct Source<'a> {
    pub band: Band,
    pub emission: &'a Emission,
    pub dish: Option<Dish>,
    pub distance: Distance,
    /// The product file says why a formula holds where it normally would not.
    pub justified: bool,
}

pub trait Method: std::fmt::Debug + Send + Sync + std::panic::RefUnwindSafe {
    fn profile(&self) -> &'static Profile;

    fn judge(&self, source: Source, setting: Setting) -> Outcome;

    /// `None` from a method that sees no scans. `raised_db` is added to the readings.
    fn judge_scan(
        &self,
        _owner: &Transmitter,
        _scan: &Scan,
        _raised_db: f64,
        _setting: Setting,
    ) -> Option<ScanOutcome> {
        None
    }

    /// `None` from a method that is not for chargers. `raised_db` is added to the readings.
    fn judge_charger(&self, _charger: &Charger, _separation: Distance, _raised_db: f64) -> Option<ChargerOutcome> {
        None
    }

    /// For the limits of an exemption's market: the least that a row is shown to give.
    fn least_share(&self, _source: Source, _setting: Setting) -> Option<UnderLimits> {
        None
    }

    /// The same for a scan that was judged here, at the exemption's `separation`.
    fn least_share_of_scan(&self, _scan: &Scan, _outcome: &ScanOutcome, _separation: Distance) -> Option<f64> {
        None
    }

    /// One for each environment that it has limits for, to plot and to list.
    fn tables(&self) -> &[LimitTable] {
        &[]
    }

    /// Findings on the product as a whole.
    fn findings(&self, _product: &Product, _setting: Setting) -> Vec<Diagnostic> {
        Vec::new()
    }

    /// A finding on one row, without its place.
    fn row_finding(&self, judged: Judged, emission: &Emission) -> Option<Diagnostic> {
        let needs_a_gain = judged.outcome.criterion()?.compares_conducted_power;
        (needs_a_gain && emission.gain_basis == GainBasis::Assumed && !judged.row.lacks_a_gain()).then(|| {
            let message =
                "the conducted power is derived from a radiated level with 0 dBi; with a lower gain it would be higher";
            Diagnostic::warning("gain-assumed", message).hint("give the antenna's `gain`")
        })
    }

    /// `usage` has each entry that lists the rule set, and `setting` is that of the first.
    fn describe(&self, usage: &[Usage], setting: Setting, phrases: &dyn Phrases) -> Description;

    /// The sentence on how it is applied to this product. `values` are its distance and environment.
    fn application(&self, _usage: &Usage, values: [(&str, &str); 2], phrases: &dyn Phrases) -> String {
        phrases.say("applied_exemption", &values)
    }

    /// For a table of these rows, whose densities are in `unit`.
    fn columns(&self, rows: &[Judged], _setting: Setting, _unit: ExposureUnit) -> Columns {
        Columns { judged_at: has_judged_range(rows), compared: true, ..Columns::default() }
    }

    /// What a table says of a criterion beyond where it is valid, given the rows that it judged.
    fn criterion_note(&self, _criterion: &Criterion, _rows: &[&Row], _phrases: &dyn Phrases) -> Option<String> {
        None
    }

    /// A row worked in the form that labs file for this rule, as lines of Typst; empty for the usual steps.
    fn worked(&self, _judged: Judged, _setting: Setting) -> Vec<String> {
        Vec::new()
    }

    fn threshold_lines(&self, _band: Band, _distance: Distance) -> Vec<ThresholdLine> {
        Vec::new()
    }

    /// The same arithmetic as `judge`, for the workbook.
    fn formulas(&self, judged: Judged, cells: &Cells, setting: Setting) -> Formulas;
}

pub fn has_judged_range(rows: &[Judged]) -> bool {
    rows.iter().any(|judged| judged.row.frequency.low < judged.row.frequency.high && judged.outcome.ratio.is_some())
}

impl Formulas {
    /// For [`Profile::EXEMPTION`]: the cell `compared` over the outcome's threshold.
    pub fn over_threshold(compared: &str, outcome: &Outcome, cells: &Cells) -> Self {
        let threshold_mw = outcome.test.map(|test| test.threshold.value);
        Self {
            cells: vec![("threshold", None, threshold_mw)],
            ratio: format!("{compared}/{}", (cells.own)("threshold")),
            ..Self::default()
        }
    }
}
