//! An exemption by a lab's own grid of thresholds, by frequency and distance.

mod axis;
mod keys;

pub use keys::GridKeys;

use super::method::{Method, Profile, Setting, Source};
use super::outcome::{Criterion, Outcome, Test};
use super::printed::{Cells, Description, Formulas, Judged, Phrases, RuleColumn, RuleTable, Usage};
use crate::results;
use crate::rules::{Lowest, MOBILE_DISTANCE};
use crate::units::{Band, Distance, format};
use crate::yaml::{At, Reader};
use axis::Axis;
use keys::Interpolation;

pub const PROFILE: Profile = Profile { words: include_str!("words.yaml"), ..Profile::EXEMPTION };
const GRID: Criterion = Criterion {
    word: "grid",
    valid_for: (Band { low: 0.0, high: f64::INFINITY }, MOBILE_DISTANCE),
    compares_conducted_power: true,
    stored: Some(results::Criterion::Grid),
};
/// More would not fit a page.
const MOST_COLUMNS: usize = 16;

#[derive(Debug)]
struct Grid {
    mhz: Axis,
    cm: Axis,
    /// For each frequency, and then each distance.
    mw: Vec<Vec<f64>>,
    interpolation: Interpolation,
}

pub fn make(At { value: keys, place }: &At<GridKeys>, reader: &mut Reader) -> Option<Box<dyn Method>> {
    let (distances, lines) = (keys.distances.as_ref()?, &keys.milliwatts.as_ref()?.0);
    if !(1..=MOST_COLUMNS).contains(&distances.len()) || lines.is_empty() {
        return reader.refuse(
            "limit-table",
            place,
            "a grid has from 1 to 16 distances, and a frequency at least",
            "fill it in",
        );
    }
    for (heading, cells) in lines {
        if cells.len() != distances.len() {
            let cause = format!("this frequency has {} thresholds, for {} distances", cells.len(), distances.len());
            return reader.refuse("limit-table", &heading.place, cause, "type one for each from the standard, in mW");
        }
        if let Some(cell) = cells.iter().find(|cell| cell.value.value <= 0.0) {
            return reader.refuse(
                "limit-table",
                &cell.place,
                "this threshold is not above zero",
                "type it in mW, not dBm",
            );
        }
        // A threshold that falls with distance is a slip, such as a comma taken for a decimal mark.
        if let Some([_, cell]) = cells.array_windows().find(|[near, far]| far.value.value < near.value.value) {
            return reader.refuse(
                "limit-table",
                &cell.place,
                "this threshold is under the one before it",
                "check both",
            );
        }
    }
    let single = |band: &Band| (band.low == band.high).then_some(band.low);
    let mhz = Axis::read(&lines.iter().map(|(heading, _)| heading).collect::<Vec<_>>(), single, reader)?;
    let mut cm = Axis::read(&distances.iter().collect::<Vec<_>>(), |distance: &Distance| Some(distance.cm), reader)?;
    // Thresholds rise with distance, so the last serves for all portable use beyond it.
    cm.end = cm.end.max(MOBILE_DISTANCE.cm);
    let mw = lines.iter().map(|(_, cells)| cells.iter().map(|cell| cell.value.value).collect()).collect();
    Some(Box::new(Grid { mhz, cm, mw, interpolation: keys.interpolation.unwrap_or_default() }))
}

impl Grid {
    fn at(&self, mhz: f64, distance: Distance) -> Option<f64> {
        let (lines, columns) = (self.mhz.neighbours(mhz)?, self.cm.neighbours(distance.cm)?);
        let (mut lowest, mut weighed) = (f64::INFINITY, 0.0);
        for (line, of_line) in lines {
            for &(column, of_column) in &columns {
                lowest = lowest.min(self.mw[line][column]);
                weighed += self.mw[line][column] * of_line * of_column;
            }
        }
        Some(if self.interpolation == Interpolation::Linear { weighed } else { lowest })
    }

    /// Over a range it is lowest at an end, or at one of the grid's own frequencies.
    fn threshold(&self, band: Band, distance: Distance) -> Option<Lowest> {
        let within = self.mhz.steps.iter().map(|(mhz, _)| *mhz).filter(|mhz| band.contains(Band::single(*mhz)));
        let candidates = within.chain([band.low, band.high]).map(|mhz| Some((mhz, self.at(mhz, distance)?)));
        Lowest::of(candidates.collect::<Option<Vec<_>>>()?)
    }
}

impl Method for Grid {
    fn profile(&self) -> &'static Profile {
        &PROFILE
    }

    fn judge(&self, Source { band, emission, distance, .. }: Source, _: Setting) -> Outcome {
        Outcome::of_test(band, Test::of(&GRID, emission.power_mw.max(emission.eirp_mw), self.threshold(band, distance)))
    }

    fn describe(&self, usage: &[Usage], _: Setting, phrases: &dyn Phrases) -> Description {
        let mut used = vec![false; self.mw.len()];
        for judged in usage.iter().flat_map(|usage| &usage.rows).filter(|judged| judged.outcome.ratio.is_some()) {
            self.mhz
                .neighbours(judged.outcome.frequency_mhz)
                .into_iter()
                .flatten()
                .for_each(|(line, _)| used[line] = true);
        }
        let mut columns = vec![RuleColumn { label: "frequency", ..RuleColumn::frequencies(self.mhz.printed(1.0)) }];
        columns.extend(self.cm.printed(10.0).enumerate().map(|(index, mm)| RuleColumn {
            kind: "number",
            key: format!("threshold_{}", index + 1),
            label: "grid_threshold",
            unit: format!("{mm}\u{a0}mm"),
            cells: self.mw.iter().map(|line| format::plain(line[index])).collect(),
        }));
        let notes = vec![
            phrases.word(if self.interpolation == Interpolation::Linear { "grid_linear" } else { "grid_lowest" }),
            phrases.say("grid_last", &[("distance", &format::centimetres(self.cm.end))]),
            phrases.own("note").unwrap_or_default(),
            phrases.word("used_note"),
        ];
        Description {
            tables: vec![RuleTable { title: phrases.word("grid_title"), columns, used, notes }],
            ..Description::default()
        }
    }

    fn formulas(&self, judged: Judged, cells: &Cells, _: Setting) -> Formulas {
        Formulas::over_threshold(&format!("MAX({},{})", cells.power_mw, cells.eirp_mw), judged.outcome, cells)
    }
}
