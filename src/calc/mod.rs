//! A product and its rules to results. Pure: no files, no clock.

mod advice;
mod case;
mod changes;
mod conditions;
mod market;
mod remedy;
mod results;
mod row;
mod scan;
mod transmitter;

use std::sync::Arc;

pub(crate) use advice::{Advice, GainIs, PowerIs, advise};
pub(crate) use changes::{Change, ChangeKind, Reading, Subject, changes};
pub(crate) use market::{Governing, Item};
pub(crate) use remedy::{Offer, Remedy, remedies};
pub use results::{
    Assessment, CaseResult, Condition, Market, Results, Route, RowResult, ScanResult, TransmitterResult, Verdict,
};
pub(crate) use results::{Doubts, RESULTS_FORMAT, UnderLimits};

use crate::emission::Emission;
use crate::product::{Product, RuleEntry};
use crate::rules::{self, RuleSet};
use crate::units::Distance;
use transmitter::Standing;

/// One entry of `exposure.rules`, with all that judging by it needs.
#[derive(Clone, Copy)]
struct Judge<'a> {
    product: &'a Product,
    entry: &'a RuleEntry,
    rules: &'a RuleSet,
    /// Under an exemption: the limits that it cannot outvote.
    limits: Option<Limits<'a>>,
}

/// The limits of an exemption's market.
#[derive(Clone, Copy)]
struct Limits<'a> {
    rules: &'a RuleSet,
    /// Their farthest entry. Where the product lists none they judge no row, but a measured excess still counts.
    entry: Option<&'a RuleEntry>,
}

/// A change to try on a transmitter. The default changes nothing.
#[derive(Clone, Copy, Default)]
struct Trial {
    power_db: f64,
    gain_db: f64,
    distance: Option<Move>,
    /// Every row has a `justification`.
    justified: bool,
}

#[derive(Clone, Copy)]
enum Move {
    /// Every row is at this distance.
    To(Distance),
    /// No row is closer, except those that are declared to be worn or held.
    Beyond(Distance),
}

fn judges<'a>(product: &'a Product, rule_sets: &'a [Arc<RuleSet>]) -> Vec<Judge<'a>> {
    let entries = || product.exposure.entries.iter().zip(rule_sets);
    let limits_beside = |entry: &RuleEntry, exemption: &RuleSet| {
        let rules = rules::by_id(&exemption.jurisdiction).filter(|_| exemption.limits().is_none())?;
        let listed =
            entries().filter(|(other, others)| others.id == rules.id && other.environment == entry.environment);
        let farthest = listed.map(|(entry, _)| entry).max_by(|a, b| a.distance.cm.total_cmp(&b.distance.cm));
        Some(Limits { rules, entry: farthest })
    };
    entries().map(|(entry, rules)| Judge { product, entry, rules, limits: limits_beside(entry, rules) }).collect()
}

/// The emissions of each transmitter.
fn by_transmitter<'a>(product: &Product, mut emissions: &'a [Emission]) -> Vec<&'a [Emission]> {
    product.transmitters.iter().filter_map(|owner| emissions.split_off(..owner.rows.len())).collect()
}

/// `rule_sets` has one for each of the product's rule entries. The findings are left to the review.
pub(crate) fn assess(product: &Product, rule_sets: &[Arc<RuleSet>]) -> Results {
    let emissions: Vec<Emission> = product.rows().map(|(_, row)| Emission::of(row)).collect();
    let judges = judges(product, rule_sets);
    let assessments: Vec<Assessment> = judges.iter().map(|judge| judge.assess(&emissions)).collect();
    let mut markets = market::markets(&judges, &assessments);
    for market in &mut markets {
        market.conditions = conditions::of(market, &judges, &assessments);
    }
    Results {
        format: RESULTS_FORMAT,
        name: product.name.clone(),
        version: env!("CARGO_PKG_VERSION").to_owned(),
        verdict: Verdict::worst(markets.iter().map(|market| market.verdict)),
        assessments,
        markets,
        emissions,
        ..Results::default()
    }
}

impl Judge<'_> {
    fn assess(self, emissions: &[Emission]) -> Assessment {
        let (mut rows, mut scans, mut transmitters) = (Vec::new(), Vec::new(), Vec::new());
        for (owner, emissions) in self.product.transmitters.iter().zip(by_transmitter(self.product, emissions)) {
            let judged = self.transmitter(owner, emissions, Trial::default());
            let standing = judged.standing;
            transmitters.push(TransmitterResult {
                id: owner.id.clone(),
                ratio: standing.share.ratio,
                verdict: standing.verdict,
                worst_row: standing.worst_row.map(|index| rows.len() + index),
                worst_scan: standing.worst_scan.map(|index| scans.len() + index),
                headroom_db: None,
                standing,
            });
            rows.extend(judged.rows);
            scans.extend(judged.scans);
        }
        let standings: Vec<Standing> = transmitters.iter().map(|result| result.standing).collect();
        let cases = &self.product.simultaneous.cases;
        let simultaneous: Vec<CaseResult> = cases.iter().map(|case| self.case(case, &standings)).collect();
        for (result, headroom) in transmitters.iter_mut().zip(case::headrooms(cases, &simultaneous, &standings)) {
            result.headroom_db = headroom;
        }
        let verdicts = standings.iter().map(|standing| standing.verdict);
        Assessment {
            rules: self.rules.id.clone(),
            edition: self.rules.edition.clone(),
            checked: self.rules.checked,
            environment: self.entry.environment,
            distance_cm: self.entry.distance.cm,
            reflection: Some(self.product.exposure.reflection),
            verdict: Verdict::worst(verdicts.chain(simultaneous.iter().map(|case| case.verdict))),
            transmitters,
            rows,
            simultaneous,
            scans,
        }
    }

    /// Equal to the limit passes. Past an exemption's threshold nothing is exceeded yet.
    fn verdict(self, ratio: Option<f64>) -> Verdict {
        match ratio {
            Some(ratio) if ratio <= 1.0 => Verdict::Complies,
            Some(_) if self.rules.limits().is_some() => Verdict::Exceeds,
            _ => Verdict::NeedsEvaluation,
        }
    }
}

/// The index and value of the highest; the first of equals.
pub(crate) fn highest(values: impl IntoIterator<Item = Option<f64>>) -> Option<(usize, f64)> {
    let known = values.into_iter().enumerate().filter_map(|(index, value)| Some((index, value?)));
    known.reduce(|best, next| if next.1 > best.1 { next } else { best })
}
