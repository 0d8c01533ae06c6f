//! The FCC's exemption from routine evaluation, by any of three criteria: 47 CFR 1.1307(b)(3).

mod thresholds;

use super::file::RuleFile;
use super::method::{Method, Profile, Setting, Source, has_judged_range};
use super::outcome::{Adding, Criterion, Outcome, Test};
use super::printed::{
    Cells, Columns, Description, Explained, Formulas, Judged, Phrases, RuleColumn, RuleTable, SheetColumn,
    ThresholdLine, Usage, judged_by,
};
use super::thresholds::{self as table, Threshold};
use crate::diagnostic::Place;
use crate::product::Row;
use crate::results;
use crate::rules::{MOBILE_DISTANCE, near_field};
use crate::units::{Band, Distance, ExposureUnit, format};
use crate::yaml::Reader;
use thresholds::{mpe_based, one_milliwatt, sar_based};

const PROFILE: Profile = Profile {
    words: include_str!("words.yaml"),
    joins_mixed_sums: true,
    may_add_powers: true,
    compares_erp: true,
    sheet_columns: &[
        SheetColumn { key: SAR_BASED.word, label: SAR_BASED.word, unit: "mW" },
        SheetColumn { key: MPE_BASED.word, label: MPE_BASED.word, unit: "mW" },
    ],
    ..Profile::EXEMPTION
};

const ONE_MILLIWATT: Criterion = Criterion {
    word: "one_mw",
    valid_for: (thresholds::ONE_MW_BAND, MOBILE_DISTANCE),
    compares_conducted_power: true,
    stored: Some(results::Criterion::OneMilliwatt),
};

const SAR_BASED: Criterion = Criterion {
    word: "sar_based",
    valid_for: (thresholds::SAR_BASED_BAND, thresholds::SAR_BASED_FARTHEST),
    compares_conducted_power: true,
    stored: Some(results::Criterion::SarBased),
};

const MPE_BASED: Criterion = Criterion {
    word: "mpe_based",
    valid_for: (thresholds::MPE_BASED_BAND, MOBILE_DISTANCE),
    compares_conducted_power: false,
    stored: Some(results::Criterion::MpeBased),
};

/// A source that rests on 1 mW can enter no sum of ratios.
const POWERS: Adding = Adding { of_powers: true, note: Some("sums_powers_note") };

const SAR_BASED_FORMULA: &str =
    r#"P_"th" = "ERP"_20 (d / 20)^x, quad x = -log_10 60 / ("ERP"_20 sqrt(f)), quad "ERP"_20 = min(2040 f, 3060)"#;

/// With the MPE-based thresholds.
#[derive(Debug)]
struct FccExemption(Vec<Threshold>);

pub fn make(file: &RuleFile, _: &Place, _: &mut Reader) -> Option<Box<dyn Method>> {
    Some(Box::new(FccExemption(table::read(file))))
}

impl Method for FccExemption {
    fn profile(&self) -> &'static Profile {
        &PROFILE
    }

    fn judge(&self, Source { band, emission, distance, .. }: Source, _: Setting) -> Outcome {
        let (power, erp) = (emission.power_mw, emission.erp_mw());
        let by_sar = Test::of(&SAR_BASED, power.max(erp), sar_based(band, distance));
        let by_mpe = Test::of(&MPE_BASED, erp, mpe_based(&self.0, band, distance));
        let by_one_mw = Test::of(&ONE_MILLIWATT, power, one_milliwatt(band));

        // 1 mW comes last, since it binds every sum that the row is in.
        let lower = by_sar.into_iter().chain(by_mpe).min_by(|a, b| a.ratio().total_cmp(&b.ratio()));
        let is_met = |test: &Test| test.ratio() <= 1.0;
        let best = lower.filter(is_met).or(by_one_mw.filter(is_met)).or(lower).or(by_one_mw);

        let mut outcome = Outcome::of_test(band, best);
        outcome.working = [by_sar, by_mpe, by_one_mw]
            .into_iter()
            .flatten()
            .map(|test| (test.criterion.word, test.threshold.value))
            .collect();
        if outcome.criterion() == Some(&ONE_MILLIWATT) {
            outcome.adding = &POWERS;
        }
        outcome
    }

    fn describe(&self, usage: &[Usage], _: Setting, phrases: &dyn Phrases) -> Description {
        let criteria = [&ONE_MILLIWATT, &SAR_BASED, &MPE_BASED];
        let column =
            |key, suffix| RuleColumn::texts(key, criteria.iter().map(|criterion| criterion.said(suffix, phrases)));
        let overview = RuleTable {
            title: phrases.word("criteria_title"),
            columns: vec![
                column("criterion", ""),
                column("valid_for", "_valid"),
                column("compared", "_compared"),
                column("threshold", "_threshold"),
            ],
            used: criteria.iter().map(|criterion| !judged_by(usage, criterion).is_empty()).collect(),
            notes: vec![phrases.word("used_note")],
        };
        Description {
            tables: vec![overview, table::printed(&self.0, &MPE_BASED, (" · R²", "mpe_based_note"), usage, phrases)],
            formulas: vec![Explained { text: phrases.word("sar_based_formula"), formula: SAR_BASED_FORMULA }],
            numeric_threshold: None,
        }
    }

    fn columns(&self, rows: &[Judged], _: Setting, _: ExposureUnit) -> Columns {
        Columns { judged_at: has_judged_range(rows), erp: true, criterion: true, compared: true, ..Columns::default() }
    }

    fn criterion_note(&self, criterion: &Criterion, rows: &[&Row], phrases: &dyn Phrases) -> Option<String> {
        let reach_cm = rows.iter().map(|row| near_field(row.frequency).cm).fold(0.0, f64::max);
        (*criterion == MPE_BASED)
            .then(|| phrases.say("near_field_note", &[("distance", &format::centimetres(reach_cm))]))
    }

    fn threshold_lines(&self, band: Band, distance: Distance) -> Vec<ThresholdLine> {
        let line = |criterion, compared, threshold| ThresholdLine { criterion, compared, threshold };
        vec![
            line("1-mw", "conducted power", one_milliwatt(band)),
            line("sar-based", "the greater of conducted power and ERP", sar_based(band, distance)),
            line("mpe-based", "ERP", mpe_based(&self.0, band, distance)),
        ]
    }

    fn formulas(&self, Judged { outcome, .. }: Judged, cells: &Cells, _: Setting) -> Formulas {
        let Cells { power_mw: power, erp_mw: erp, adds_as_power, own, .. } = cells;
        let [sar_mw, mpe_mw, one_mw] =
            [SAR_BASED, MPE_BASED, ONE_MILLIWATT].map(|criterion| outcome.step(criterion.word));
        let by_sar = sar_mw.map(|_| format!("MAX({power},{erp})/{}", own(SAR_BASED.word)));
        let by_mpe = mpe_mw.map(|_| format!("{erp}/{}", own(MPE_BASED.word)));
        let ratios: Vec<String> = by_sar.into_iter().chain(by_mpe).collect();
        let lower = format!("MIN({})", ratios.join(","));
        let (ratio, rests_on_one_mw) = if ratios.is_empty() {
            (power.clone(), "1".to_owned())
        } else {
            (format!("IF({adds_as_power}=1,{power},{lower})"), format!("IF(AND({lower}>1,{power}<=1),1,0)"))
        };
        Formulas {
            cells: vec![(SAR_BASED.word, None, sar_mw), (MPE_BASED.word, None, mpe_mw)],
            ratio,
            adds_as_power: one_mw.map(|_| rests_on_one_mw),
            doubts: Vec::new(),
        }
    }
}
