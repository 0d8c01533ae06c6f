//! What would make a market pass. Each remedy is tried, as it will be printed, on the real calculation.

use super::advice::WIDEST_DB;
use super::judge::{Move, Trial};
use super::market::Market;
use super::routes::{Routes, Tally};
use super::{Assessed, Evaluation, JudgedRow};
use crate::product::{Product, TransmitterId};
use crate::results::Verdict;
use crate::units::Distance;

/// Only the transmitters that add the most are tried, which need the smallest cuts.
const MOST_CUTS: usize = 5;
const STEPS_PER_DB: f64 = 100.0;
const STEPS_PER_CM: f64 = 10.0;

#[derive(Debug, Clone, Copy)]
pub enum Remedy {
    Justify,
    Cut {
        transmitter: TransmitterId,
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
    pub to_justify: Vec<TransmitterId>,
}

/// Any one of them gives a pass.
pub fn remedies(evaluation: &Evaluation, market: &Market) -> Vec<Offer> {
    if market.verdict == Verdict::Complies {
        return Vec::new();
    }
    let search = Search { product: evaluation.product, assessments: evaluation.of_market(market), market };
    let to_justify = search.unjustified();
    let justified = !to_justify.is_empty();
    if justified && search.passes(Remedy::Justify, true) {
        return vec![Offer { remedy: Remedy::Justify, to_justify }];
    }
    let failing = search.failing();
    let mut found = Vec::new();
    // What was measured elsewhere cannot be worked out again at another power.
    let may_be_cut = |member: &TransmitterId| !evaluation.product.transmitters[*member].is_measured();
    for transmitter in search.in_every(&failing).into_iter().filter(may_be_cut) {
        found.extend(search.least(WIDEST_DB, STEPS_PER_DB, justified, |db| Remedy::Cut { transmitter, db }));
    }
    if failing.iter().flatten().any(|member| *member != failing[0][0]) && failing.iter().flatten().all(may_be_cut) {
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
    assessments: Vec<&'a Assessed<'a>>,
    market: &'a Market<'a>,
}

impl Search<'_> {
    fn passes(&self, remedy: Remedy, justified: bool) -> bool {
        let base = Trial { justified, ..Trial::default() };
        let trial_of = |member: TransmitterId| match remedy {
            Remedy::Cut { transmitter, db } if transmitter == member => Some(Trial { power_db: -db, ..base }),
            Remedy::Cut { .. } | Remedy::Justify => justified.then_some(base),
            Remedy::CutAll { db } => Some(Trial { power_db: -db, ..base }),
            Remedy::Stand { distance, .. } => Some(Trial { distance: Some(Move::Beyond(distance)), ..base }),
        };
        let mut tallies = Vec::new();
        for Assessed { judge, transmitters, .. } in &self.assessments {
            let standings = transmitters.map(|judged| match trial_of(judged.id) {
                Some(trial) => judge.transmitter(&judged.emitter, trial).standing,
                None => judged.standing,
            });
            tallies.push(Tally::new(*judge, standings));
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
        let farthest = self.market.judges.iter().map(|judge| judge.farthest_cm());
        let remedy = self.least(farthest.fold(0.0, f64::max), STEPS_PER_CM, justified, stand)?;
        let Remedy::Stand { distance, .. } = remedy else { return None };
        let is_formal = self.market.judges.iter().any(|judge| judge.only_clears_a_near_field(distance));
        (!is_formal).then_some(remedy)
    }

    /// The transmitters with a row whose doubt a `justification` would lift.
    fn unjustified(&self) -> Vec<TransmitterId> {
        let needs_one = |JudgedRow { row, outcome, superseded, .. }: &JudgedRow| {
            let is_liftable =
                (outcome.doubts.near_field && !outcome.doubts.portable) || outcome.doubts.nerve_stimulation;
            is_liftable && row.justification.is_none() && !superseded
        };
        let has_such_a_row = |member: &TransmitterId| {
            self.assessments.iter().any(|assessed| assessed.transmitters[*member].rows.iter().any(needs_one))
        };
        self.product.transmitters.ids().filter(has_such_a_row).collect()
    }

    /// The members of each transmitter or case that does not pass.
    fn failing(&self) -> Vec<Vec<TransmitterId>> {
        let failing = self.market.routes().filter(|route| route.verdict != Verdict::Complies);
        failing.map(|route| route.item.members(self.product)).collect()
    }

    /// The transmitters that could mend all failures alone, in the product's order.
    fn in_every(&self, failing: &[Vec<TransmitterId>]) -> Vec<TransmitterId> {
        let own = |member: &TransmitterId| &self.market.transmitters[*member];
        let is_culprit = |member: &TransmitterId| {
            // One that only lacks a justification stands in the way of no other's cut.
            let mut exceeding =
                failing.iter().filter(|members| members.len() > 1 || own(&members[0]).ratio > Some(1.0));
            exceeding.all(|members| members.contains(member))
        };
        let mut members: Vec<TransmitterId> = self.product.transmitters.ids().filter(is_culprit).collect();
        members.sort_by(|a, b| own(b).ratio.unwrap_or(0.0).total_cmp(&own(a).ratio.unwrap_or(0.0)));
        members.truncate(MOST_CUTS);
        members.sort_unstable();
        members
    }
}
