//! The verdict of one jurisdiction in one environment, across its rule sets.

use std::collections::BTreeSet;

use super::Assessed;
use super::conditions::{self, Condition};
use super::judge::{Judge, Move, Trial};
use super::routes::{MixedTerm, Route, Routes, Tally};
use crate::methods::Terms;
use crate::product::{By, CaseId, EntryId, Product, Transmitter, TransmitterId};
use crate::results::Verdict;
use crate::rules::MOBILE_DISTANCE;
use crate::units::{Distance, Environment};

pub struct Market<'a> {
    pub jurisdiction: &'a str,
    pub environment: Environment,
    /// Its rule entries; at least one.
    pub judges: Vec<Judge<'a>>,
    pub transmitters: By<TransmitterId, Route<'a>>,
    pub cases: By<CaseId, Route<'a>>,
    /// What each transmitter would bring to a mixed sum; `None` where the market has no such sums.
    pub mixed_terms: Option<By<TransmitterId, Option<MixedTerm>>>,
    /// Each entry and transmitter whose result decides some route.
    pub relied_on: BTreeSet<(EntryId, TransmitterId)>,
    pub verdict: Verdict,
    /// The separation that the user manual must state; `None` unless it complies.
    pub separation_cm: Option<f64>,
    /// The farthest at which each transmitter was judged by the entries that decide for it.
    pub separations_cm: By<TransmitterId, f64>,
    /// It is a portable device whose results are the same at contact, so that no separation need be stated.
    pub holds_at_contact: bool,
    pub conditions: Vec<Condition>,
}

/// A route, and the market that it is in.
#[derive(Clone, Copy)]
pub struct Governing<'a> {
    pub market: &'a Market<'a>,
    pub route: &'a Route<'a>,
}

pub(super) fn markets<'a>(product: &'a Product, assessments: &[Assessed<'a>]) -> Vec<Market<'a>> {
    grouped(assessments).iter().map(|group| Market::new(product, group)).collect()
}

/// The assessments of each market.
pub(super) fn grouped<'b, 'a>(assessments: &'b [Assessed<'a>]) -> Vec<Vec<&'b Assessed<'a>>> {
    let key = |assessed: &Assessed<'a>| (&assessed.rules().jurisdiction, assessed.judge.entry.environment);
    let mut groups: Vec<Vec<&Assessed>> = Vec::new();
    for assessed in assessments {
        match groups.iter_mut().find(|group| key(group[0]) == key(assessed)) {
            Some(group) => group.push(assessed),
            None => groups.push(vec![assessed]),
        }
    }
    groups
}

/// The worst verdict, and of those the highest ratio; the first of equals.
pub(super) fn worst<'a>(candidates: impl Iterator<Item = Governing<'a>>) -> Option<Governing<'a>> {
    candidates.reduce(|worst, next| if next.route.is_worse_than(worst.route) { next } else { worst })
}

fn is_the_same_at_contact<'a>(
    product: &'a Product,
    assessments: &[&Assessed<'a>],
    declared: impl Iterator<Item = &'a Route<'a>>,
) -> bool {
    let contact = Trial { distance: Some(Move::To(Distance { cm: 0.0 })), ..Trial::default() };
    let touching = Routes { product, tallies: assessments.iter().map(|assessed| assessed.tally(contact)).collect() };
    let is_the_same = |(one, other): (Route, &Route)| (one.verdict, one.ratio) == (other.verdict, other.ratio);
    product.transmitters.iter().all(Transmitter::is_calculated) && touching.all().zip(declared).all(is_the_same)
}

impl<'a> Market<'a> {
    fn new(product: &'a Product, assessments: &[&Assessed<'a>]) -> Self {
        let routes = Routes {
            product,
            tallies: assessments.iter().map(|assessed| Tally::new(assessed.judge, assessed.standings())).collect(),
        };
        let (transmitters, cases): (By<_, Route>, By<_, Route>) =
            (routes.of_transmitters().collect(), routes.of_cases().collect());
        let all = || transmitters.iter().chain(&cases);
        let verdict = Verdict::worst(all().map(|route| route.verdict));
        let relied_on: BTreeSet<_> =
            all().flat_map(Route::relied_on).map(|(member, judge)| (judge.id, member)).collect();

        // For each transmitter, the entries that decide for it.
        let deciding_for = |member| {
            assessments.iter().copied().filter(|assessed| relied_on.contains(&(assessed.judge.id, member))).collect()
        };
        let deciding: By<TransmitterId, Vec<&Assessed>> = product.transmitters.ids().map(deciding_for).collect();
        let separations_cm: By<TransmitterId, f64> =
            deciding.with_ids().map(|(member, entries)| conditions::separation_cm(member, entries)).collect();
        let farthest_cm = separations_cm.iter().copied().fold(0.0, f64::max);
        let separation_cm = (verdict == Verdict::Complies).then_some(farthest_cm);
        let is_portable = separation_cm.is_some_and(|cm| cm < MOBILE_DISTANCE.cm);
        let holds_at_contact = is_portable && is_the_same_at_contact(product, assessments, all());
        let judges: Vec<Judge> = assessments.iter().map(|assessed| assessed.judge).collect();
        Self {
            jurisdiction: &judges[0].rules().jurisdiction,
            environment: judges[0].entry.environment,
            mixed_terms: routes
                .may_mix()
                .then(|| product.transmitters.ids().map(|member| routes.mixed_term(member)).collect()),
            conditions: conditions::of(&judges, &deciding, (separation_cm, holds_at_contact)),
            holds_at_contact,
            separations_cm,
            judges,
            transmitters,
            cases,
            relied_on,
            verdict,
            separation_cm,
        }
    }

    /// Those of its transmitters, and then those of its cases.
    pub fn routes(&self) -> impl Iterator<Item = &Route<'a>> + Clone {
        self.transmitters.iter().chain(&self.cases)
    }

    pub fn governing(&self) -> Option<Governing<'_>> {
        worst(self.routes().map(|route| Governing { market: self, route }))
    }

    pub fn worst_case(&self) -> Option<Governing<'_>> {
        worst(self.cases.iter().map(|route| Governing { market: self, route }))
    }

    /// Only what passes wholly by exemptions is called exempt.
    pub fn terms_of(markets: &[Self]) -> &'static Terms {
        let terms = |route: &Route| if route.verdict == Verdict::Complies { route.terms() } else { &Terms::LIMITS };
        Terms::shared(markets.iter().flat_map(Self::routes).map(terms))
    }

    pub fn terms(&self) -> &'static Terms {
        Self::terms_of(std::slice::from_ref(self))
    }
}
