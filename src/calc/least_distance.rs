//! `distance: least`: the least whole centimetre at which a market passes, found with the real calculation.

use super::judge::{FARTHEST_CM, Move, Trial};
use super::routes::Routes;
use super::{Assessed, evaluate, market};
use crate::methods::RuleEntry;
use crate::product::{By, EntryId, Product, TransmitterId};
use crate::results::Verdict;
use crate::rules::{MOBILE_DISTANCE, near_field};
use crate::units::Distance;

/// Up to here an exemption may hold that does not beyond, so each centimetre is tried.
const STEPWISE_UP_TO_CM: f64 = 40.0;

pub(super) fn answer(product: &Product, entries: &mut By<EntryId, RuleEntry>) {
    if !entries.iter().any(|entry| entry.is_least) {
        return;
    }
    let mut answers = Vec::new();
    for group in market::grouped(&evaluate(product, entries).assessments) {
        let asking: Vec<EntryId> =
            group.iter().filter(|assessed| assessed.judge.entry.is_least).map(|assessed| assessed.judge.id).collect();
        if !asking.is_empty() {
            let least =
                |(place, members): (&str, Vec<TransmitterId>)| (place.to_owned(), search(product, &group, &members));
            answers.push((asking, places(product).into_iter().map(least).collect::<Vec<_>>()));
        }
    }
    for (asking, by_place) in answers {
        for id in asking {
            entries[id].distance.cm = by_place.iter().map(|(_, distance)| distance.cm).fold(0.0, f64::max);
            entries[id].by_location = if by_place.len() > 1 { by_place.clone() } else { Vec::new() };
        }
    }
}

/// A transmitter without a place is summed with those of every place, so that all then share one distance.
fn places(product: &Product) -> Vec<(&str, Vec<TransmitterId>)> {
    if product.transmitters.iter().all(|owner| owner.location.is_some()) {
        product.locations()
    } else {
        vec![("", product.transmitters.ids().collect())]
    }
}

/// What fails at every distance, such as a frequency outside the rules, has no say.
fn search(product: &Product, market: &[&Assessed], members: &[TransmitterId]) -> Distance {
    let verdicts_at = |cm: f64| -> Vec<Verdict> {
        let trial = |assessed: &Assessed| Trial {
            distance: assessed.judge.entry.is_least.then_some(Move::Usual(Distance { cm })),
            ..Trial::default()
        };
        let routes =
            Routes { product, tallies: market.iter().map(|assessed| assessed.tally(trial(assessed))).collect() };
        let of_members = routes.all().filter(|route| members.contains(&route.item.members(product)[0]));
        of_members.map(|route| route.verdict).collect()
    };
    let at_best = verdicts_at(FARTHEST_CM);
    let passes = |cm: f64| verdicts_at(cm).iter().zip(&at_best).all(|(here, best)| here <= best);

    let rows = members.iter().flat_map(|&member| &product.transmitters[member].rows);
    let reaches = rows.filter(|row| row.distance.is_none()).map(|row| near_field(row.frequency).cm);
    let mut failing = reaches.fold(MOBILE_DISTANCE.cm, f64::max).ceil().min(FARTHEST_CM);
    while !passes(failing) && failing < STEPWISE_UP_TO_CM {
        failing += 1.0;
    }
    let mut passing = if passes(failing) { failing } else { FARTHEST_CM };
    while passing - failing > 1.0 {
        let middle = f64::midpoint(failing, passing).floor();
        if passes(middle) { passing = middle } else { failing = middle }
    }
    Distance { cm: passing }
}
