//! The verdict across routes: in a jurisdiction, any of its rule sets may pass a transmitter or a case.

use std::collections::BTreeSet;

use super::case::Sum;
use super::transmitter::{Share, Standing};
use super::{Assessment, Judge, Market, Results, Route, Verdict};
use crate::product::{Case, Product};
use crate::rules::Kind;

pub(super) fn markets(judges: &[Judge], assessments: &[Assessment]) -> Vec<Market> {
    let mut markets: Vec<Market> = Vec::new();
    for (index, Judge { rules, entry, .. }) in judges.iter().enumerate() {
        let same =
            |market: &&mut Market| market.jurisdiction == rules.jurisdiction && market.environment == entry.environment;
        match markets.iter_mut().find(same) {
            Some(market) => market.assessments.push(index),
            None => markets.push(Market {
                jurisdiction: rules.jurisdiction.clone(),
                environment: entry.environment,
                assessments: vec![index],
                ..Market::default()
            }),
        }
    }
    for market in &mut markets {
        let product = judges[0].product;
        let tally = |&entry: &usize| Tally::new(entry, judges[entry], standings(&assessments[entry]));
        let routes = Routes { product, tallies: market.assessments.iter().map(tally).collect() };
        market.transmitters = routes.of_transmitters().collect();
        market.simultaneous = routes.of_cases().collect();
        market.summable = (0..product.transmitters.len())
            .map(|member| routes.summable(member).and_then(|tally| tally.term(member, |standing| standing.share)))
            .collect();
        market.verdict = Verdict::worst(market.routes().map(|found| found.route.verdict));
        if market.verdict == Verdict::Complies {
            let separations = market.relied_on(product).into_iter();
            let separations =
                separations.map(|(entry, member)| assessments[entry].transmitters[member].standing.separation_cm);
            market.separation_cm = Some(separations.fold(0.0, f64::max));
        }
    }
    markets
}

pub(super) fn standings(assessment: &Assessment) -> Vec<Standing> {
    assessment.transmitters.iter().map(|result| result.standing).collect()
}

/// How every transmitter and case stands under one rule entry.
pub(super) struct Tally<'a> {
    entry: usize,
    judge: Judge<'a>,
    standings: Vec<Standing>,
    sums: Vec<Sum>,
}

impl<'a> Tally<'a> {
    pub fn new(entry: usize, judge: Judge<'a>, standings: Vec<Standing>) -> Self {
        let sums = judge.product.simultaneous.cases.iter().map(|case| judge.sum(case, &standings)).collect();
        Self { entry, judge, standings, sums }
    }

    /// What a transmitter adds to a mixed sum, and to the sum under the limits that may overrule it.
    fn term(&self, member: usize, share: fn(&Standing) -> Share) -> Option<(f64, f64)> {
        let share = share(&self.standings[member]);
        Some((share.ratio?, if self.judge.limits.is_some() { share.limit_ratio } else { share.ratio? }))
    }
}

/// The rule entries of one market.
pub(super) struct Routes<'a> {
    pub product: &'a Product,
    pub tallies: Vec<Tally<'a>>,
}

impl Routes<'_> {
    pub fn all_pass(&self) -> bool {
        self.of_transmitters().chain(self.of_cases()).all(|route| route.verdict == Verdict::Complies)
    }

    fn of_transmitters(&self) -> impl Iterator<Item = Route> {
        (0..self.product.transmitters.len()).map(|member| decide(self.of_transmitter(member)))
    }

    fn of_cases(&self) -> impl Iterator<Item = Route> {
        self.product.simultaneous.cases.iter().enumerate().map(|(index, case)| {
            let direct = decide(self.each(&case.members, |tally| (tally.sums[index].ratio, tally.sums[index].verdict)));
            if direct.verdict == Verdict::NeedsEvaluation { self.mixed(case).unwrap_or(direct) } else { direct }
        })
    }

    fn tally(&self, route: &Route) -> Option<&Tally<'_>> {
        self.tallies.iter().find(|tally| Some(tally.entry) == route.assessment)
    }

    /// One route for each rule set. One that is listed at two distances must pass at both.
    fn each(&self, members: &[usize], outcome: impl Fn(&Tally) -> (Option<f64>, Verdict)) -> Vec<Route> {
        let mut routes: Vec<Route> = Vec::new();
        for tally in &self.tallies {
            let (ratio, verdict) = outcome(tally);
            let unsettled = members.iter().any(|&member| tally.standings[member].unsettled);
            let route = Route { assessment: Some(tally.entry), ratio, verdict, mixed: None, unsettled };
            let same = |other: &&mut Route| {
                self.tally(other).is_some_and(|other| other.judge.rules.id == tally.judge.rules.id)
            };
            match routes.iter_mut().find(same) {
                Some(other) if route.is_worse_than(other) => *other = route,
                Some(_) => {}
                None => routes.push(route),
            }
        }
        routes
    }

    fn of_transmitter(&self, member: usize) -> Vec<Route> {
        self.each(&[member], |tally| (tally.standings[member].share.ratio, tally.standings[member].verdict))
    }

    /// Where a transmitter has its lower passing ratio: under the FCC's limits, or under its exemption.
    fn summable(&self, member: usize) -> Option<&Tally<'_>> {
        let mut lowest: Option<&Tally> = None;
        for route in self.of_transmitter(member) {
            let tally = self.tally(&route)?;
            let adds = match tally.judge.rules.kind {
                Kind::Limits(_) => true,
                Kind::FccExemption(_) => !tally.standings[member].cautious.rests_on_one_milliwatt,
                _ => false,
            };
            let is_lower = lowest.is_none_or(|lowest| route.ratio < lowest.standings[member].share.ratio);
            if adds && route.verdict == Verdict::Complies && is_lower {
                lowest = Some(tally);
            }
        }
        lowest
    }

    /// The FCC lets exempt and evaluated sources share one sum.
    fn mixed(&self, case: &Case) -> Option<Route> {
        let has = |id: &str| self.tallies.iter().any(|tally| tally.judge.rules.id == id);
        if !has("fcc") || !has("fcc-exemption") {
            return None;
        }
        let (mut sum, mut cautious_sum, mut under_limits, mut entries) = (0.0, 0.0, 0.0, Vec::new());
        for &member in &case.members {
            let tally = self.summable(member)?;
            let (cautious, of_limit) = tally.term(member, |standing| standing.cautious)?;
            sum += tally.standings[member].share.ratio?;
            cautious_sum += cautious;
            under_limits += of_limit;
            entries.push(tally.entry);
        }
        let passes = cautious_sum <= 1.0 && under_limits <= 1.0;
        passes.then_some(Route {
            assessment: None,
            ratio: Some(sum),
            verdict: Verdict::Complies,
            mixed: Some(entries),
            unsettled: false,
        })
    }
}

/// The first route that passes; failing that, the first with the worst verdict.
fn decide(routes: Vec<Route>) -> Route {
    let passing = routes.iter().find(|route| route.verdict == Verdict::Complies);
    let worst = routes.iter().rev().max_by_key(|route| route.verdict);
    passing.or(worst).cloned().unwrap_or_default()
}

impl Route {
    fn is_worse_than(&self, other: &Self) -> bool {
        (self.verdict, self.ratio) > (other.verdict, other.ratio)
    }
}

/// A transmitter or a simultaneous case, by its index.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Item {
    Transmitter(usize),
    Case(usize),
}

impl Item {
    pub fn name(self, product: &Product) -> String {
        match self {
            Self::Transmitter(index) => product.transmitters[index].name.clone(),
            Self::Case(index) => product.case_name(&product.simultaneous.cases[index]),
        }
    }

    pub fn members(self, product: &Product) -> Vec<usize> {
        match self {
            Self::Transmitter(index) => vec![index],
            Self::Case(index) => product.simultaneous.cases[index].members.clone(),
        }
    }
}

/// What decides a verdict: the worst outcome, and of those the highest ratio.
#[derive(Debug, Clone, Copy)]
pub struct Governing<'a> {
    pub market: &'a Market,
    pub item: Item,
    pub route: &'a Route,
}

fn worst<'a>(candidates: impl Iterator<Item = Governing<'a>>) -> Option<Governing<'a>> {
    candidates.reduce(|worst, next| if next.route.is_worse_than(worst.route) { next } else { worst })
}

impl Market {
    pub(crate) fn routes(&self) -> impl Iterator<Item = Governing<'_>> {
        let transmitters = self.transmitters.iter().enumerate().map(|(index, route)| (Item::Transmitter(index), route));
        let cases = self.simultaneous.iter().enumerate().map(|(index, route)| (Item::Case(index), route));
        transmitters.chain(cases).map(|(item, route)| Governing { market: self, item, route })
    }

    /// Each assessment and transmitter whose result decides some route, once and in order.
    pub(crate) fn relied_on(&self, product: &Product) -> BTreeSet<(usize, usize)> {
        let mut pairs = BTreeSet::new();
        for Governing { item, route, .. } in self.routes() {
            for (position, member) in item.members(product).into_iter().enumerate() {
                let entry = route.assessment.or_else(|| Some(route.mixed.as_ref()?[position]));
                pairs.extend(entry.map(|entry| (entry, member)));
            }
        }
        pairs
    }

    pub(crate) fn governing(&self) -> Option<Governing<'_>> {
        worst(self.routes())
    }

    pub(crate) fn worst_case(&self) -> Option<Governing<'_>> {
        worst(self.routes().skip(self.transmitters.len()))
    }
}

impl Results {
    pub(crate) fn governing(&self) -> Option<Governing<'_>> {
        worst(self.markets.iter().filter_map(Market::governing))
    }

    /// The ratio of the transmitter or case that decides the verdict.
    pub fn governing_ratio(&self) -> Option<f64> {
        self.governing()?.route.ratio
    }
}
