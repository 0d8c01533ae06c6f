//! What may change: found by searching with the real calculation, so that it holds for every rule.

use std::collections::HashMap;
use std::ops::Range;
use std::sync::Arc;

use super::market::standings;
use super::transmitter::Standing;
use super::{Assessment, Judge, Move, Results, Trial, Verdict, by_transmitter, judges};
use crate::emission::Emission;
use crate::product::{Level, Product, Row, Spread};
use crate::rules::{self, Kind, RuleSet, sar_exclusion};
use crate::units::{Distance, to_db};

/// How far either way the search goes, in dB.
pub(super) const WIDEST_DB: f64 = 300.0;
/// Distances are searched from 1 mm to 100 km.
const DISTANCES_CM: Range<f64> = 0.1..1e7;

/// The limits within which one transmitter passes, alone and in every case. Each holds with all
/// else unchanged, and is `None` where no value passes or every value does.
#[derive(Debug, Clone, Copy)]
pub struct Advice {
    /// How far the power of all its rows may rise; negative where it must fall.
    pub power_db: Option<f64>,
    /// The same for the gain of all its antennas.
    pub gain_db: Option<f64>,
    /// From it and from all that is on with it.
    pub distance: Option<Distance>,
    /// The governing row's level after that change, with its tune-up and before its duty.
    pub highest_power: Option<(f64, PowerIs)>,
    /// Where that is a total that was given as equal levels: the level of each antenna, in dBm.
    pub highest_each_dbm: Option<f64>,
    /// The governing row's gain after that change.
    pub highest_gain: Option<(f64, GainIs)>,
}

/// What a figure in dBm is.
#[derive(Debug, Clone, Copy, serde::Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum PowerIs {
    Conducted,
    /// Of all the antennas that transmit together.
    ConductedTotal,
    Eirp,
}

/// What a figure in dBi is.
#[derive(Debug, Clone, Copy, serde::Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum GainIs {
    Antenna,
    Directional,
}

/// For each assessment, the advice for each transmitter.
pub fn advise(product: &Product, rule_sets: &[Arc<RuleSet>], results: &Results) -> Vec<Vec<Advice>> {
    let emissions = by_transmitter(product, &results.emissions);
    let mut cases_of = vec![Vec::new(); product.transmitters.len()];
    for (index, case) in product.simultaneous.cases.iter().enumerate() {
        case.members.iter().for_each(|&member| cases_of[member].push(index));
    }
    let mut all = Vec::new();
    for (judge, assessment) in judges(product, rule_sets).into_iter().zip(&results.assessments) {
        let mut search =
            Search { judge, emissions: &emissions, standings: standings(assessment), distances: HashMap::new() };
        all.push(cases_of.iter().enumerate().map(|(member, cases)| search.advice(member, cases)).collect());
    }
    all
}

impl Assessment {
    /// The distance beyond which every row and case is within its limit. Scans give none.
    pub(crate) fn least_distance_cm(&self) -> Option<f64> {
        let rows = self.rows.iter().map(|row| row.min_distance_cm);
        let all: Option<Vec<f64>> = rows.chain(self.simultaneous.iter().map(|case| case.min_distance_cm)).collect();
        all.filter(|_| self.scans.is_empty())?.into_iter().reduce(f64::max)
    }
}

impl Judge<'_> {
    /// Nobody keeps 3.5 m from an NFC reader: such a distance only says where a formula starts to hold.
    pub(super) fn only_clears_a_near_field(self, distance: Distance) -> bool {
        self.product.rows().any(|(_, row)| {
            let reach = rules::near_field(row.frequency);
            row.distance.unwrap_or(self.entry.distance) < reach && (-1e-6..0.1).contains(&(distance.cm - reach.cm))
        })
    }

    /// The farthest distance at which it can pass anything.
    pub(super) fn farthest_cm(self) -> f64 {
        match self.rules.kind {
            Kind::SarExclusion => sar_exclusion::FARTHEST.cm - 0.1,
            _ => DISTANCES_CM.end,
        }
    }
}

struct Search<'a> {
    judge: Judge<'a>,
    emissions: &'a [&'a [Emission]],
    /// As they are today, between trials.
    standings: Vec<Standing>,
    /// Transmitters that are in the same cases have the same least distance.
    distances: HashMap<&'a [usize], Option<Distance>>,
}

impl<'a> Search<'a> {
    /// Whether the `changed` transmitters and these cases pass in a trial.
    fn passes(&mut self, changed: &[usize], cases: &[usize], trial: Trial) -> bool {
        let (judge, product) = (self.judge, self.judge.product);
        let before: Vec<Standing> = changed.iter().map(|&member| self.standings[member]).collect();
        for &member in changed {
            self.standings[member] =
                judge.transmitter(&product.transmitters[member], self.emissions[member], trial).standing;
        }
        let alone = changed.iter().map(|&member| self.standings[member].verdict);
        let sums = cases.iter().map(|&case| judge.sum(&product.simultaneous.cases[case], &self.standings).verdict);
        let passes = alone.chain(sums).all(|verdict| verdict == Verdict::Complies);
        changed.iter().zip(before).for_each(|(&member, standing)| self.standings[member] = standing);
        passes
    }

    fn advice(&mut self, member: usize, cases: &'a [usize]) -> Advice {
        let (owner, unchanged) = (&self.judge.product.transmitters[member], Trial::default());
        let power_db =
            edge(-WIDEST_DB, WIDEST_DB, |power_db| self.passes(&[member], cases, Trial { power_db, ..unchanged }));
        // A scan says nothing of another antenna.
        let gain_db = if owner.scans.is_empty() {
            edge(-WIDEST_DB, WIDEST_DB, |gain_db| self.passes(&[member], cases, Trial { gain_db, ..unchanged }))
        } else {
            None
        };
        let distance = match self.distances.get(cases) {
            Some(known) if !cases.is_empty() => *known,
            _ => self.least_distance(member, cases),
        };
        self.distances.insert(cases, distance);

        let governing = self.standings[member].worst_row.map(|row| (&owner.rows[row], &self.emissions[member][row]));
        let highest_dbm = governing.zip(power_db).map(|((_, emission), db)| to_db(emission.level_mw) + db);
        let highest_dbi = governing.zip(gain_db).map(|((_, emission), db)| emission.gain_dbi + db);
        let row = governing.map(|(row, _)| row);
        Advice {
            power_db,
            gain_db,
            distance,
            highest_power: highest_dbm.zip(row.map(power_is)),
            highest_each_dbm: highest_dbm
                .zip(row.and_then(equal_chains))
                .map(|(dbm, chains)| dbm - to_db(chains as f64)),
            highest_gain: highest_dbi.zip(row.map(gain_is)),
        }
    }

    fn least_distance(&mut self, member: usize, cases: &[usize]) -> Option<Distance> {
        let product = self.judge.product;
        let others = cases.iter().flat_map(|&case| &product.simultaneous.cases[case].members);
        let mut company: Vec<usize> = others.copied().chain([member]).collect();
        company.sort_unstable();
        company.dedup();
        // A scan says nothing of another distance.
        if company.iter().any(|&other| !product.transmitters[other].scans.is_empty()) {
            return None;
        }
        let farthest = self.judge.farthest_cm();
        let mut at =
            |cm| self.passes(&company, cases, Trial { distance: Some(Move::To(Distance { cm })), ..Trial::default() });
        let cm = if at(DISTANCES_CM.start) { DISTANCES_CM.start } else { edge(farthest, DISTANCES_CM.start, at)? };
        Some(Distance { cm }).filter(|distance| !self.judge.only_clears_a_near_field(*distance))
    }
}

fn power_is(row: &Row) -> PowerIs {
    match row.level {
        Level::Radiated(_) => PowerIs::Eirp,
        Level::Conducted { .. } if row.chains.len() > 1 => PowerIs::ConductedTotal,
        Level::Conducted { .. } => PowerIs::Conducted,
    }
}

fn gain_is(row: &Row) -> GainIs {
    if row.chains.len() > 1 || row.directional_gain.is_some() { GainIs::Directional } else { GainIs::Antenna }
}

/// The number of antennas, if each was given the same level.
fn equal_chains(row: &Row) -> Option<usize> {
    let equal = match &row.level {
        Level::Conducted { target: Some(Spread::PerChain(each)), .. } => each.iter().all(|one| *one == each[0]),
        Level::Conducted { target: None, measured: Some(Spread::PerChain(each)) } => {
            each.iter().all(|one| *one == each[0])
        }
        _ => false,
    };
    equal.then_some(row.chains.len())
}

/// The last value that passes on the way from `passing` to `failing`, if those two are as named.
fn edge(mut passing: f64, mut failing: f64, mut passes: impl FnMut(f64) -> bool) -> Option<f64> {
    if !passes(passing) || passes(failing) {
        return None;
    }
    while (passing - failing).abs() > 1e-7 {
        let middle = f64::midpoint(passing, failing);
        *(if passes(middle) { &mut passing } else { &mut failing }) = middle;
    }
    // An edge such as 20 cm is met exactly, and must not print as 20.1.
    let round = (passing * 100.0).round() / 100.0;
    Some(if (round - passing).abs() < 1e-6 && passes(round) { round } else { passing })
}
