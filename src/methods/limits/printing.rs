//! How a report shows a table of limits, and results under one.

use super::Limits;
use crate::methods::printed::{Columns, Judged, Phrases, RuleColumn, RuleTable, Usage, printed_formula};
use crate::product::Level;
use crate::rules::{LimitRange, LimitTable, MOBILE_DISTANCE};
use crate::units::{Band, ExposureUnit, format};

pub fn limit_table(table: &LimitTable, usage: &[Usage], phrases: &dyn Phrases) -> RuleTable {
    let mut used = vec![false; table.ranges.len()];
    for usage in usage.iter().filter(|usage| usage.environment == table.environment) {
        let rows = usage.rows.iter().map(|judged| (judged.outcome.ratio, judged.outcome.frequency_mhz));
        let scans = usage.scans.iter().map(|scan| (scan.ratio, scan.frequency_mhz));
        for range in rows.chain(scans).filter_map(|(ratio, mhz)| ratio.and(table.range_at(mhz))) {
            used[range] = true;
        }
    }
    let any = |test: fn(&LimitRange) -> bool| table.ranges.iter().any(test);
    let notes = [
        Some(phrases.word("limits_note")),
        any(|range| range.plane_wave).then(|| phrases.word("plane_wave_note")),
        any(|range| range.s.is_none()).then(|| phrases.word("field_only_note")),
        (table.stricter && any(|range| range.s.is_some() && range.e.is_some())).then(|| phrases.word("stricter_note")),
        phrases.own("note"),
        used.contains(&true).then(|| phrases.word("used_note")),
    ];
    let ranges = || table.ranges.iter();
    let density = |range: &LimitRange| printed_formula(range.s) + if range.plane_wave { " *" } else { "" };
    let averaging = |range: &LimitRange| {
        range.averaging.map_or(String::new(), |time| format!("{}{}", time.bound, printed_formula(Some(time.minutes))))
    };
    let environment = table.environment.to_string();
    RuleTable {
        title: phrases.own(&environment).unwrap_or_else(|| phrases.word(&environment)),
        columns: vec![
            RuleColumn::frequencies(ranges().map(|range| range.band.in_mhz())),
            RuleColumn::formulas("e", "electric_field", "V/m", ranges().map(|range| printed_formula(range.e))),
            RuleColumn::formulas("h", "magnetic_field", "A/m", ranges().map(|range| printed_formula(range.h))),
            RuleColumn::formulas("s", "power_density", table.unit.symbol(), ranges().map(density)),
            RuleColumn::formulas("averaging", "averaging", &phrases.word("minutes"), ranges().map(averaging)),
        ],
        used,
        notes: notes.into_iter().flatten().collect(),
    }
}

pub fn application(
    limits: &Limits,
    usage: &Usage,
    [distance, environment]: [(&str, &str); 2],
    phrases: &dyn Phrases,
) -> String {
    let is_portable = usage.rows.iter().any(|judged| judged.outcome.doubts.portable)
        || usage.scans.iter().any(|scan| scan.doubts.portable);
    let is_near = usage.distance < MOBILE_DISTANCE || usage.rows.iter().any(|judged| judged.distance < MOBILE_DISTANCE);
    let may_be_fixed = usage.is_least || usage.rows.iter().any(|judged| judged.row.dish.is_some());
    let key = if is_portable {
        "applied_portable"
    } else if limits.names_mobile_devices && !is_near && !may_be_fixed {
        "applied_mobile"
    } else {
        "applied"
    };
    let frequency = format!("{}\u{a0}GHz", format::plain(limits.sar_up_to_mhz / 1000.0));
    phrases.say(key, &[distance, environment, ("frequency", &frequency)])
}

pub fn columns(table: &LimitTable, rows: &[Judged], unit: ExposureUnit) -> Columns {
    let limit = |band: Band| table.lowest(band, unit).map(|limit| limit.value);
    let varies_over = |band: Band| [band.low, band.high].iter().any(|&mhz| limit(Band::single(mhz)) != limit(band));
    let has_only_a_field_limit = |mhz: f64| table.range_at(mhz).is_some_and(|range| table.ranges[range].s.is_none());
    Columns {
        judged_at: rows.iter().any(|judged| judged.outcome.ratio.is_some() && varies_over(judged.row.frequency)),
        numeric_gain: true,
        eirp: rows.iter().any(|judged| matches!(judged.row.level, Level::Radiated(_))),
        field: table.stricter || rows.iter().any(|judged| has_only_a_field_limit(judged.outcome.frequency_mhz)),
        ..Columns::default()
    }
}
