use mpe_report::{Results, Verdict};
use proptest::prelude::*;

use crate::support::*;

#[derive(Debug, Clone)]
struct Row {
    mhz: u32,
    /// In tenths of a dBm, for each of two antennas.
    powers: [i32; 2],
    target: Option<i32>,
    keys: &'static str,
}

fn rows() -> impl Strategy<Value = Vec<Row>> {
    let keys = prop::sample::select(vec![
        "signals: uncorrelated",
        "signals: cdd",
        "streams: 2",
        "directional_gain: 6 dBi",
        "duty: 1/4",
    ]);
    let row = (300..8000u32, [0..380, 0..380], prop::option::of(0..380), keys);
    prop::collection::vec(row.prop_map(|(mhz, powers, target, keys)| Row { mhz, powers, target, keys }), 1..5)
}

fn assess(rows: &[Row], in_other_units: bool) -> Results {
    let level = |tenths: i32| {
        if in_other_units {
            format!("{:.12e} W", 10f64.powf(f64::from(tenths) / 100.0 - 3.0))
        } else {
            format!("{} dBm", f64::from(tenths) / 10.0)
        }
    };
    let line = |row: &Row| {
        let frequency =
            if in_other_units { format!("{} GHz", f64::from(row.mhz) / 1000.0) } else { format!("{} MHz", row.mhz) };
        let target = row.target.map(|target| format!(", target: {} total", level(target))).unwrap_or_default();
        format!(
            "frequency: {frequency}, antenna: [p, q], power: [{}, {}], {}{target}",
            level(row.powers[0]),
            level(row.powers[1]),
            row.keys
        )
    };
    let (distance, gain) = if in_other_units { ("0.3 m", "4.85 dBd") } else { ("30 cm", "7 dBi") };
    let more = format!(
        "antennas: [{{id: p, gain: {gain}}}, {{id: q, gain: 1 dBi}}]\nexposure: {{distance: {distance}, rules: [fcc, ised, eu, ised-exemption]}}"
    );
    let lines: Vec<String> = rows.iter().map(line).collect();
    let lab = Lab::with_product(&with_rows(&lines.iter().map(String::as_str).collect::<Vec<_>>(), &more));
    mpe_report::assess(&mpe_report::load(lab.path("data/p.yaml")).unwrap())
}

fn ratios(results: &Results) -> Vec<f64> {
    results.assessments.iter().map(|assessment| assessment.transmitters[0].ratio.unwrap()).collect()
}

proptest! {
    #![proptest_config(seeded(64))]

    #[test]
    fn more_power_never_lowers_a_ratio(rows in rows(), raised in 0..3usize, tenths in 1..100) {
        let mut louder = rows.clone();
        match louder[0].powers.get_mut(raised) {
            Some(power) => *power += tenths,
            None => louder[0].target = louder[0].target.map(|target| target + tenths),
        }
        // Under a total target, more on the weak antenna leaves a smaller share to the strong one.
        prop_assume!(raised == 2 || rows[0].target.is_none());
        let (before, after) = (assess(&rows, false), assess(&louder, false));
        prop_assert!(ratios(&before).iter().zip(ratios(&after)).all(|(before, after)| after >= *before));
        prop_assert!(after.verdict >= before.verdict);
    }

    #[test]
    fn the_order_of_rows_changes_no_result(rows in rows()) {
        let reversed: Vec<Row> = rows.iter().rev().cloned().collect();
        prop_assert_eq!(ratios(&assess(&rows, false)), ratios(&assess(&reversed, false)));
    }

    #[test]
    fn units_change_no_result(rows in rows()) {
        let (one, other) = (assess(&rows, false), assess(&rows, true));
        prop_assert!(ratios(&one).iter().zip(ratios(&other)).all(|(one, other)| (one / other - 1.0).abs() < 1e-9));
    }

    #[test]
    fn nothing_over_a_limit_complies(rows in rows()) {
        let results = assess(&rows, false);
        // The Canadian exemption is only a second route, so the three tables of limits decide.
        let over = ratios(&results).iter().enumerate().any(|(entry, ratio)| *ratio > 1.0 && (entry == 0 || entry == 2));
        prop_assert!(!over || results.verdict == Verdict::Exceeds);
    }
}
