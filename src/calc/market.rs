//! The verdict across routes: in a jurisdiction, any of its rule sets may pass a transmitter or a case.

use std::sync::Arc;

use super::{Assessment, Market, Results, Route, Verdict};
use crate::product::{Case, Product};
use crate::rules::{Kind, RuleSet};

pub(super) fn markets(product: &Product, rule_sets: &[Arc<RuleSet>], assessments: &[Assessment]) -> Vec<Market> {
    let mut markets: Vec<Market> = Vec::new();
    for (index, (rules, assessment)) in rule_sets.iter().zip(assessments).enumerate() {
        let same = |market: &&mut Market| {
            market.jurisdiction == rules.jurisdiction && market.environment == assessment.environment
        };
        match markets.iter_mut().find(same) {
            Some(market) => market.assessments.push(index),
            None => markets.push(Market {
                jurisdiction: rules.jurisdiction.clone(),
                environment: assessment.environment,
                assessments: vec![index],
                ..Market::default()
            }),
        }
    }
    for market in &mut markets {
        let routes = Routes { entries: &market.assessments, rule_sets, assessments };
        let transmitters = (0..product.transmitters.len()).map(|member| decide(routes.of_transmitter(member)));
        market.transmitters = transmitters.collect();
        market.summable =
            (0..product.transmitters.len()).map(|member| routes.summable(member).map(|(_, ratio)| ratio)).collect();
        let cases = product.simultaneous.cases.iter().enumerate().map(|(index, case)| {
            let direct = decide(routes.each(|entry| {
                let result = &assessments[entry].simultaneous[index];
                (result.ratio, result.verdict)
            }));
            routes.mixed(case).filter(|_| direct.verdict != Verdict::Complies).unwrap_or(direct)
        });
        market.simultaneous = cases.collect();
        let routes = market.transmitters.iter().chain(&market.simultaneous);
        market.verdict = Verdict::worst(routes.map(|route| route.verdict));
        market.separation_cm = (market.verdict == Verdict::Complies).then(|| separation(market, product, assessments));
    }
    markets
}

/// The farthest separation that any of the deciding routes relies on.
fn separation(market: &Market, product: &Product, assessments: &[Assessment]) -> f64 {
    let relied_on = market.routes().flat_map(|Governing { item, route, .. }| {
        let entry = move |position: usize| route.assessment.or_else(|| Some(route.mixed.as_ref()?[position]));
        let members = item.members(product).into_iter().enumerate();
        members.filter_map(move |(position, member)| {
            Some(assessments[entry(position)?].transmitters[member].standing.separation_cm)
        })
    });
    relied_on.fold(0.0, f64::max)
}

struct Routes<'a> {
    entries: &'a [usize],
    rule_sets: &'a [Arc<RuleSet>],
    assessments: &'a [Assessment],
}

impl Routes<'_> {
    /// One route for each rule set. One that is listed at two distances must pass at both.
    fn each(&self, outcome: impl Fn(usize) -> (Option<f64>, Verdict)) -> Vec<Route> {
        let mut routes: Vec<Route> = Vec::new();
        for &entry in self.entries {
            let (ratio, verdict) = outcome(entry);
            let route = Route { assessment: Some(entry), ratio, verdict, mixed: None };
            let same = |other: &&mut Route| {
                other.assessment.is_some_and(|other| self.rule_sets[other].id == self.rule_sets[entry].id)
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
        self.each(|entry| {
            (self.assessments[entry].transmitters[member].ratio, self.assessments[entry].transmitters[member].verdict)
        })
    }

    /// A transmitter's lower passing ratio under the FCC's limits or exemption, and its assessment.
    fn summable(&self, member: usize) -> Option<(usize, f64)> {
        let passing = self.of_transmitter(member).into_iter().filter(|route| route.verdict == Verdict::Complies);
        let ratios = passing.filter_map(|route| route.assessment.zip(route.ratio));
        let summable = |&(entry, _): &(usize, f64)| match self.rule_sets[entry].kind {
            Kind::Limits(_) => true,
            Kind::FccExemption(_) => !self.assessments[entry].transmitters[member].standing.rests_on_one_milliwatt,
            _ => false,
        };
        ratios.filter(summable).min_by(|a, b| a.1.total_cmp(&b.1))
    }

    /// The FCC lets exempt and evaluated sources share one sum.
    fn mixed(&self, case: &Case) -> Option<Route> {
        let (sources, ratios): (Vec<usize>, Vec<f64>) =
            case.members.iter().map(|&member| self.summable(member)).collect::<Option<_>>()?;
        let sum: f64 = ratios.iter().sum();
        let has = |id: &str| self.entries.iter().any(|&entry| self.rule_sets[entry].id == id);
        (has("fcc") && has("fcc-exemption") && sum <= 1.0).then_some(Route {
            assessment: None,
            ratio: Some(sum),
            verdict: Verdict::Complies,
            mixed: Some(sources),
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
