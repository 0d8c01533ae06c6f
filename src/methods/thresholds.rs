//! A table of thresholds by frequency, which several exemptions have.

use super::file::RuleFile;
use super::outcome::Criterion;
use super::printed::{Phrases, RuleColumn, RuleTable, Usage, judged_by, printed_formula};
use crate::rules::{Formula, Lowest};
use crate::units::{Band, format};

/// One range. An open end is 0 or infinity.
#[derive(Debug, Clone)]
pub struct Threshold {
    pub band: Band,
    pub watts: Formula,
}

pub fn read(file: &RuleFile) -> Vec<Threshold> {
    let mut table = Vec::new();
    for keys in file.thresholds.iter().flatten() {
        let band = Band::new(keys.from.map_or(0.0, |mhz| mhz.value), keys.to.map_or(f64::INFINITY, |mhz| mhz.value));
        table.extend(keys.watts.map(|watts| Threshold { band, watts }));
    }
    table
}

/// The lowest over `band`, in mW, with each threshold multiplied by `factor`.
pub fn lowest_mw(table: &[Threshold], band: Band, factor: f64) -> Option<Lowest> {
    Lowest::in_table(table, band, |range| range.band, |range, mhz| 1000.0 * range.watts.at(mhz) * factor)
}

/// `factor` is printed after each threshold, and `note` is the key of what explains its symbols.
pub fn printed(
    table: &[Threshold],
    criterion: &Criterion,
    (factor, note): (&str, &str),
    usage: &[Usage],
    phrases: &dyn Phrases,
) -> RuleTable {
    let judged = judged_by(usage, criterion);
    let thresholds = table.iter().map(|range| printed_formula(Some(range.watts)) + factor);
    RuleTable {
        title: criterion.said("_title", phrases),
        columns: vec![
            RuleColumn::frequencies(table.iter().map(|range| printed_range(range.band))),
            RuleColumn::formulas("threshold", "threshold", "W", thresholds),
        ],
        used: table.iter().map(|range| judged.iter().any(|&mhz| range.band.contains(Band::single(mhz)))).collect(),
        notes: vec![phrases.word(note), phrases.own("note").unwrap_or_default()],
    }
}

fn printed_range(band: Band) -> String {
    match (band.low > 0.0, band.high.is_finite()) {
        (false, _) => format!("< {}", format::plain(band.high)),
        (_, false) => format!("≥ {}", format::plain(band.low)),
        _ => band.in_mhz(),
    }
}
