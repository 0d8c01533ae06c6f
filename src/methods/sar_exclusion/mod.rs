//! The FCC's SAR test exclusion for portable transmitters: KDB 447498 D01 v06, 4.3.1.

mod threshold;

use super::file::RuleFile;
use super::method::{Method, Profile, Setting, Source, has_judged_range};
use super::outcome::{Criterion, Outcome, Test};
use super::printed::{
    Cells, Columns, Description, Explained, Formulas, Judged, Phrases, SheetColumn, ThresholdLine, Usage, WorkingColumn,
};
use crate::diagnostic::Place;
use crate::results::{self, Verdict};
use crate::rules::HIGHEST_SAR_MHZ;
use crate::units::{Band, Distance, ExposureUnit, format};
use crate::yaml::Reader;
use threshold::{FARTHEST, NEAREST_MM, exclusion_values, millimetres, numeric_threshold, threshold};

/// The steps of its working, by their names in the results file.
const VALUE: &str = "exclusion_value";
const ROUNDED: &str = "exclusion_rounded";
const MILLIMETRES: &str = "exclusion_mm";
const AT_MOST: &str = "exclusion_limit";

const PROFILE: Profile = Profile {
    words: include_str!("words.yaml"),
    // The last tenth of a centimetre at which it is valid.
    farthest: Some(Distance { cm: FARTHEST.cm - 0.1 }),
    heeds_extremity: true,
    uses_gain: false,
    sheet_columns: &[
        SheetColumn { key: "threshold", label: "threshold", unit: "mW" },
        SheetColumn { key: VALUE, label: "exclusion_value", unit: "" },
        SheetColumn { key: ROUNDED, label: "rounded", unit: "" },
    ],
    ..Profile::EXEMPTION
};

const EXCLUSION: Criterion = Criterion {
    word: "sar_exclusion",
    valid_for: (Band { low: HIGHEST_SAR_MHZ, high: HIGHEST_SAR_MHZ }, FARTHEST),
    compares_conducted_power: true,
    stored: Some(results::Criterion::SarExclusion),
};

const FORMULAS: [(&str, &str); 4] = [
    ("sar_exclusion_symbols", ""),
    ("sar_exclusion_near", r"(P \/ d) dot sqrt(f \/ 1000) <= K"),
    ("sar_exclusion_far", r#"P_"th" (f, d) = (50 K) / sqrt(f \/ 1000) + (d - 50) min(f, 1500) / 150"#),
    ("sar_exclusion_low", r#"P_"th" (100, d) (1 + log_10 100 / f)"#),
];

#[derive(Debug)]
struct SarExclusion;

pub fn make(_: &RuleFile, _: &Place, _: &mut Reader) -> Option<Box<dyn Method>> {
    Some(Box::new(SarExclusion))
}

impl Method for SarExclusion {
    fn profile(&self) -> &'static Profile {
        &PROFILE
    }

    /// A row must pass both unrounded and rounded as the rule says.
    fn judge(&self, Source { band, emission, distance, .. }: Source, setting: Setting) -> Outcome {
        let extremity = setting.exposure.extremity;
        let test = Test::of(&EXCLUSION, emission.power_mw, threshold(band, distance, extremity));
        let mut outcome = Outcome::of_test(band, test);
        if let Some((value, rounded)) = test.and(exclusion_values(emission.power_mw, band, distance)) {
            outcome.working = vec![
                (MILLIMETRES, millimetres(distance)),
                (VALUE, value),
                (ROUNDED, rounded),
                (AT_MOST, numeric_threshold(extremity)),
            ];
            if rounded > numeric_threshold(extremity) {
                outcome.doubts.only_when_rounded = outcome.verdict == Verdict::Complies;
                outcome.verdict = Verdict::NeedsEvaluation;
            }
        }
        outcome
    }

    fn describe(&self, _: &[Usage], setting: Setting, phrases: &dyn Phrases) -> Description {
        let k = numeric_threshold(setting.exposure.extremity);
        let explained = |(key, formula)| Explained { text: phrases.say(key, &[("k", &format::fixed(k, 1))]), formula };
        Description { tables: Vec::new(), formulas: FORMULAS.map(explained).into(), numeric_threshold: Some(k) }
    }

    fn columns(&self, rows: &[Judged], _: Setting, _: ExposureUnit) -> Columns {
        let working = &[
            WorkingColumn { key: MILLIMETRES, heading: ("exclusion_distance", "millimetres"), decimals: Some(1) },
            WorkingColumn { key: VALUE, heading: ("exclusion_value", "unrounded"), decimals: None },
            WorkingColumn { key: ROUNDED, heading: ("exclusion_value", "rounded"), decimals: Some(1) },
            WorkingColumn { key: AT_MOST, heading: ("exclusion_value", "at_most"), decimals: Some(1) },
        ];
        Columns { judged_at: has_judged_range(rows), working, ..Columns::default() }
    }

    fn worked(&self, Judged { row, outcome, .. }: Judged, _: Setting) -> Vec<String> {
        let steps = [MILLIMETRES, VALUE, ROUNDED, AT_MOST].map(|name| outcome.step(name));
        let ([Some(mm), Some(value), Some(rounded), Some(k)], Some(test)) = (steps, outcome.test) else {
            return Vec::new();
        };
        let root = format!(r#"sqrt("{} GHz")"#, format::plain(row.frequency.high / 1000.0));
        let line = |mw: String, mm: String, value: f64, printed: String| {
            let (sign, k) = (if value <= k { "<=" } else { ">" }, format::fixed(k, 1));
            format!(r#"("{mw} mW" \/ "{mm} mm") dot {root} = "{printed}" {sign} "{k}""#)
        };
        let mw = test.compared_mw;
        vec![
            line(format::significant(mw, 6), format::plain(mm), value, format::against(value, k, 3).0),
            line(format::fixed(mw, 0), format::fixed(mm, 0), rounded, format::fixed(rounded, 1)),
        ]
    }

    fn threshold_lines(&self, band: Band, distance: Distance) -> Vec<ThresholdLine> {
        let line = |criterion, extremity| ThresholdLine {
            criterion,
            compared: "conducted power",
            threshold: threshold(band, distance, extremity),
        };
        vec![line("head and body", false), line("extremity", true)]
    }

    fn formulas(&self, Judged { row, outcome, .. }: Judged, cells: &Cells, setting: Setting) -> Formulas {
        let mut formulas = Formulas::over_threshold(&cells.power_mw, outcome, cells);
        if outcome.step(VALUE).is_some() {
            let (power, mm) = (&cells.power_mw, format!("MAX({NEAREST_MM},{}*10)", cells.distance_cm));
            let root = format!("SQRT({}/1000)", row.frequency.high);
            formulas.cells.extend([
                (VALUE, Some(format!("{power}/{mm}*{root}")), outcome.step(VALUE)),
                (ROUNDED, Some(format!("ROUND(ROUND({power},0)/ROUND({mm},0)*{root},1)")), outcome.step(ROUNDED)),
            ]);
            formulas.doubts.push(format!("{}>{}", (cells.own)(ROUNDED), numeric_threshold(setting.exposure.extremity)));
        }
        formulas
    }
}
