//! In a jurisdiction, any of its rule sets may pass a transmitter or a case. This finds the one that decides.

use super::case::{Standings, Sum};
use super::judge::Judge;
use super::transmitter::Share;
use crate::methods::Terms;
use crate::product::{By, Case, CaseId, Product, TransmitterId};
use crate::results::Verdict;

/// How a transmitter or a case passed in a market, or came nearest to passing.
#[derive(Clone)]
pub struct Route<'a> {
    pub item: Item,
    /// The entry that decides; `None` for a sum that mixes rule sets.
    pub judge: Option<Judge<'a>>,
    /// For a mixed sum, each member and the entry that its ratio is from.
    pub mixed: Vec<(TransmitterId, Judge<'a>)>,
    pub ratio: Option<f64>,
    pub verdict: Verdict,
    /// Its ratio holds one that its rule set cannot vouch for.
    unsettled: bool,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Item {
    Transmitter(TransmitterId),
    Case(CaseId),
}

impl Item {
    pub fn name(self, product: &Product) -> String {
        match self {
            Self::Transmitter(id) => product.transmitters[id].name.clone(),
            Self::Case(id) => product.case_name(&product.simultaneous.cases[id]),
        }
    }

    pub fn members(self, product: &Product) -> Vec<TransmitterId> {
        match self {
            Self::Transmitter(id) => vec![id],
            Self::Case(id) => product.simultaneous.cases[id].members.clone(),
        }
    }
}

impl<'a> Route<'a> {
    /// The ratio, unless it would mislead as a headline.
    pub fn headline_ratio(&self) -> Option<f64> {
        self.ratio.filter(|_| !self.unsettled || self.verdict == Verdict::Exceeds)
    }

    /// Each member, and the entry whose result for it counts.
    pub fn relied_on(&self) -> Vec<(TransmitterId, Judge<'a>)> {
        match self.judge {
            Some(judge) => self.item.members(judge.product).into_iter().map(|member| (member, judge)).collect(),
            None => self.mixed.clone(),
        }
    }

    pub fn terms(&self) -> &'static Terms {
        let of_member = |(member, judge): (TransmitterId, Judge)| judge.terms_for(&judge.product.transmitters[member]);
        Terms::shared(self.relied_on().into_iter().map(of_member))
    }

    pub(super) fn is_worse_than(&self, other: &Self) -> bool {
        (self.verdict, self.ratio) > (other.verdict, other.ratio)
    }
}

/// How every transmitter and case stands under one rule entry.
pub(super) struct Tally<'a> {
    judge: Judge<'a>,
    standings: Standings,
    sums: By<CaseId, Sum>,
}

/// What a transmitter adds to a mixed sum, and to the sum under the limits that may overrule it.
#[derive(Debug, Clone, Copy)]
pub struct MixedTerm {
    pub ratio: f64,
    pub limit_ratio: f64,
}

impl<'a> Tally<'a> {
    pub fn new(judge: Judge<'a>, standings: Standings) -> Self {
        let sums = judge.product.simultaneous.cases.map(|case| judge.sum(case, &standings));
        Self { judge, standings, sums }
    }

    fn mixed_term(&self, share: Share) -> Option<MixedTerm> {
        let ratio = share.ratio?;
        Some(MixedTerm { ratio, limit_ratio: if self.judge.overruling.is_some() { share.limit_ratio } else { ratio } })
    }

    fn route(&self, item: Item) -> Route<'a> {
        let (ratio, verdict, unsettled) = match item {
            Item::Transmitter(id) => {
                (self.standings[id].share.ratio, self.standings[id].verdict, self.standings[id].unsettled)
            }
            Item::Case(id) => {
                let members = &self.judge.product.simultaneous.cases[id].members;
                (
                    self.sums[id].ratio,
                    self.sums[id].verdict,
                    members.iter().any(|&member| self.standings[member].unsettled),
                )
            }
        };
        Route { item, judge: Some(self.judge), mixed: Vec::new(), ratio, verdict, unsettled }
    }
}

/// The rule entries of one market; at least one.
pub(super) struct Routes<'a> {
    pub product: &'a Product,
    pub tallies: Vec<Tally<'a>>,
}

impl<'a> Routes<'a> {
    pub fn all_pass(&self) -> bool {
        self.all().all(|route| route.verdict == Verdict::Complies)
    }

    pub fn all(&self) -> impl Iterator<Item = Route<'a>> {
        self.of_transmitters().chain(self.of_cases())
    }

    pub fn of_transmitters(&self) -> impl Iterator<Item = Route<'a>> {
        self.product.transmitters.ids().filter_map(|id| self.deciding(Item::Transmitter(id)))
    }

    pub fn of_cases(&self) -> impl Iterator<Item = Route<'a>> {
        self.product.simultaneous.cases.with_ids().filter_map(|(id, case)| {
            let direct = self.deciding(Item::Case(id))?;
            let mixed = if direct.verdict == Verdict::NeedsEvaluation { self.mixed(id, case) } else { None };
            Some(mixed.unwrap_or(direct))
        })
    }

    /// The first route that passes; failing that, the first with the worst verdict.
    fn deciding(&self, item: Item) -> Option<Route<'a>> {
        let mut candidates = self.by_rule_set(item);
        let is_for_it = |(tally, _): &(&Tally, Route)| {
            let mut members = item.members(self.product).into_iter().map(|member| &self.product.transmitters[member]);
            match tally.judge.rules().profile().is_for_chargers {
                true => members.all(|owner| tally.judge.is_for(owner)),
                false => members.any(|owner| tally.judge.is_for(owner)),
            }
        };
        if candidates.iter().any(is_for_it) {
            candidates.retain(is_for_it);
        }
        let routes = || candidates.iter().map(|(_, route)| route.clone());
        let passing = routes().find(|route| route.verdict == Verdict::Complies);
        passing.or_else(|| routes().rev().max_by_key(|route| route.verdict))
    }

    /// One route for each rule set. One that is listed at two distances must pass at both.
    fn by_rule_set(&self, item: Item) -> Vec<(&Tally<'a>, Route<'a>)> {
        let mut routes: Vec<(&Tally, Route)> = Vec::new();
        for tally in &self.tallies {
            let route = tally.route(item);
            match routes.iter_mut().find(|(other, _)| other.judge.rules().id == tally.judge.rules().id) {
                Some(other) if route.is_worse_than(&other.1) => *other = (tally, route),
                Some(_) => {}
                None => routes.push((tally, route)),
            }
        }
        routes
    }

    /// Whether exempt and evaluated sources may share one sum here.
    pub fn may_mix(&self) -> bool {
        let joining =
            || self.tallies.iter().map(|tally| tally.judge).filter(|judge| judge.rules().profile().joins_mixed_sums);
        joining().any(|judge| judge.terms().exempts) && joining().any(|judge| !judge.terms().exempts)
    }

    /// Where a transmitter has its lowest passing ratio that may enter a mixed sum.
    fn summable(&self, member: TransmitterId) -> Option<&Tally<'a>> {
        let mut lowest: Option<(&Tally, Option<f64>)> = None;
        for (tally, route) in self.by_rule_set(Item::Transmitter(member)) {
            let adds =
                tally.judge.rules().profile().joins_mixed_sums && !tally.standings[member].cautious.adding.of_powers;
            if adds && route.verdict == Verdict::Complies && lowest.is_none_or(|(_, ratio)| route.ratio < ratio) {
                lowest = Some((tally, route.ratio));
            }
        }
        lowest.map(|(tally, _)| tally)
    }

    pub fn mixed_term(&self, member: TransmitterId) -> Option<MixedTerm> {
        let tally = self.summable(member)?;
        tally.mixed_term(tally.standings[member].share)
    }

    fn mixed(&self, id: CaseId, case: &Case) -> Option<Route<'a>> {
        if !self.may_mix() {
            return None;
        }
        let (mut sum, mut cautious_sum, mut under_limits, mut mixed) = (0.0, 0.0, 0.0, Vec::new());
        for &member in &case.members {
            let tally = self.summable(member)?;
            let cautious = tally.mixed_term(tally.standings[member].cautious)?;
            sum += tally.standings[member].share.ratio?;
            cautious_sum += cautious.ratio;
            under_limits += cautious.limit_ratio;
            mixed.push((member, tally.judge));
        }
        let route = Route {
            item: Item::Case(id),
            judge: None,
            mixed,
            ratio: Some(sum),
            verdict: Verdict::Complies,
            unsettled: false,
        };
        (cautious_sum <= 1.0 && under_limits <= 1.0).then_some(route)
    }
}
