//! What would make a market pass. Each remedy is tried, as it will be printed, on the real calculation.

use std::sync::Arc;

use super::advice::WIDEST_DB;
use super::market::{Routes, Tally, standings};
use super::{Judge, Market, Move, Results, Trial, Verdict, by_transmitter, judges};
use crate::emission::Emission;
use crate::product::Product;
use crate::rules::RuleSet;
use crate::units::Distance;

/// Only the transmitters that add the most are tried, which need the smallest cuts.
const MOST_CUTS: usize = 5;
const STEPS_PER_DB: f64 = 100.0;
const STEPS_PER_CM: f64 = 10.0;

#[derive(Debug, Clone, Copy)]
pub enum Remedy {
    Justify,
    Cut {
        transmitter: usize,
        db: f64,
    },
    CutAll {
        db: f64,
    },
    /// `moves_rows` says that some row gives a smaller distance of its own, which must go too.
    Stand {
        distance: Distance,
        moves_rows: bool,
    },
}

#[derive(Debug, Clone)]
pub struct Offer {
    pub remedy: Remedy,
    /// The transmitters that need a `justification` for it to pass.
    pub to_justify: Vec<usize>,
}

/// Any one of them gives a pass.
pub fn remedies(product: &Product, rule_sets: &[Arc<RuleSet>], results: &Results, market: &Market) -> Vec<Offer> {
    if market.verdict == Verdict::Complies {
        return Vec::new();
    }
    let (judges, emissions) = (judges(product, rule_sets), by_transmitter(product, &results.emissions));
    let search = Search { product, judges: &judges, emissions: &emissions, results, market };
    let to_justify = search.unjustified();
    let justified = !to_justify.is_empty();
    if justified && search.passes(Remedy::Justify, true) {
        return vec![Offer { remedy: Remedy::Justify, to_justify }];
    }
    let failing = search.failing();
    let mut found = Vec::new();
    for transmitter in search.in_every(&failing) {
        found.extend(search.least(WIDEST_DB, STEPS_PER_DB, justified, |db| Remedy::Cut { transmitter, db }));
    }
    if failing.iter().flatten().any(|member| *member != failing[0][0]) {
        found.extend(search.least(WIDEST_DB, STEPS_PER_DB, justified, |db| Remedy::CutAll { db }));
    }
    found.extend(search.distance(justified));
    let offer = |remedy| {
        let needs_justification = justified && !search.passes(remedy, false);
        Offer { remedy, to_justify: if needs_justification { to_justify.clone() } else { Vec::new() } }
    };
    found.into_iter().map(offer).collect()
}

struct Search<'a> {
    product: &'a Product,
    judges: &'a [Judge<'a>],
    emissions: &'a [&'a [Emission]],
    results: &'a Results,
    market: &'a Market,
}

impl Search<'_> {
    fn passes(&self, remedy: Remedy, justified: bool) -> bool {
        let base = Trial { justified, ..Trial::default() };
        let trial_of = |member: usize| match remedy {
            Remedy::Cut { transmitter, db } if transmitter == member => Some(Trial { power_db: -db, ..base }),
            Remedy::Cut { .. } | Remedy::Justify => justified.then_some(base),
            Remedy::CutAll { db } => Some(Trial { power_db: -db, ..base }),
            Remedy::Stand { distance, .. } => Some(Trial { distance: Some(Move::Beyond(distance)), ..base }),
        };
        let mut tallies = Vec::new();
        for &entry in &self.market.assessments {
            let (judge, mut standings) = (self.judges[entry], standings(&self.results.assessments[entry]));
            for (member, owner) in self.product.transmitters.iter().enumerate() {
                if let Some(trial) = trial_of(member) {
                    standings[member] = judge.transmitter(owner, self.emissions[member], trial).standing;
                }
            }
            tallies.push(Tally::new(entry, judge, standings));
        }
        Routes { product: self.product, tallies }.all_pass()
    }

    /// The smallest whole number of steps, up to `most`, at which a remedy passes.
    fn least(&self, most: f64, steps_per_unit: f64, justified: bool, remedy: impl Fn(f64) -> Remedy) -> Option<Remedy> {
        let passes = |steps: f64| self.passes(remedy(steps / steps_per_unit), justified);
        let (mut failing, mut passing) = (0.0, (most * steps_per_unit).round());
        if !passes(passing) {
            return None;
        }
        while passing - failing > 1.0 {
            let middle = f64::midpoint(failing, passing).floor();
            if passes(middle) { passing = middle } else { failing = middle }
        }
        Some(remedy(passing / steps_per_unit))
    }

    fn distance(&self, justified: bool) -> Option<Remedy> {
        let stand = |cm| {
            let is_moved = |own: Distance| own.cm < cm;
            let moves_rows = self.product.rows().any(|(_, row)| row.distance.is_some_and(is_moved));
            Remedy::Stand { distance: Distance { cm }, moves_rows }
        };
        let farthest = self.market.assessments.iter().map(|&entry| self.judges[entry].farthest_cm());
        let remedy = self.least(farthest.fold(0.0, f64::max), STEPS_PER_CM, justified, stand)?;
        let Remedy::Stand { distance, .. } = remedy else { return None };
        let is_formal =
            self.market.assessments.iter().any(|&entry| self.judges[entry].only_clears_a_near_field(distance));
        (!is_formal).then_some(remedy)
    }

    /// The transmitters with a row whose doubt a `justification` would lift.
    fn unjustified(&self) -> Vec<usize> {
        let mut members = Vec::new();
        for &entry in &self.market.assessments {
            let mut results = self.results.assessments[entry].rows.iter();
            for (member, owner) in self.product.transmitters.iter().enumerate() {
                for (row, result) in owner.rows.iter().zip(results.by_ref()) {
                    let liftable =
                        (result.doubts.near_field && !result.doubts.portable) || result.doubts.nerve_stimulation;
                    if liftable && row.justification.is_none() && !result.superseded {
                        members.push(member);
                    }
                }
            }
        }
        members.sort_unstable();
        members.dedup();
        members
    }

    /// The members of each transmitter or case that does not pass.
    fn failing(&self) -> Vec<Vec<usize>> {
        let failing = self.market.routes().filter(|found| found.route.verdict != Verdict::Complies);
        failing.map(|found| found.item.members(self.product)).collect()
    }

    /// The transmitters that could mend all failures alone, in the product's order.
    fn in_every(&self, failing: &[Vec<usize>]) -> Vec<usize> {
        let own = |member: &usize| &self.market.transmitters[*member];
        let is_culprit = |member: &usize| {
            // One that only lacks a justification stands in the way of no other's cut.
            let mut exceeding =
                failing.iter().filter(|members| members.len() > 1 || own(&members[0]).ratio > Some(1.0));
            exceeding.all(|members| members.contains(member))
        };
        let mut members: Vec<usize> = (0..self.product.transmitters.len()).filter(is_culprit).collect();
        members.sort_by(|a, b| own(b).ratio.unwrap_or(0.0).total_cmp(&own(a).ratio.unwrap_or(0.0)));
        members.truncate(MOST_CUTS);
        members.sort_unstable();
        members
    }
}
