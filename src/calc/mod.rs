//! A product and its rules to results. Pure: no files, no clock, no formatting.

mod advice;
mod case;
mod changes;
mod market;
mod results;
mod row;
mod scan;
mod transmitter;

use std::sync::Arc;

pub(crate) use advice::{Advice, Remedy, advise};
pub(crate) use changes::{Change, ChangeKind, Reading, Subject, changes};
pub(crate) use market::{Governing, Item};
pub use results::{Assessment, CaseResult, Market, Results, Route, RowResult, ScanResult, TransmitterResult, Verdict};
pub(crate) use results::{Doubts, RESULTS_FORMAT};

use crate::emission::Emission;
use crate::product::{Product, RuleEntry};
use crate::rules::RuleSet;

/// One entry of `exposure.rules`, with all that judging by it needs.
#[derive(Clone, Copy)]
struct Judge<'a> {
    product: &'a Product,
    entry: &'a RuleEntry,
    rules: &'a RuleSet,
}

fn judges<'a>(product: &'a Product, rule_sets: &'a [Arc<RuleSet>]) -> impl Iterator<Item = Judge<'a>> {
    let entries = product.exposure.entries.iter().zip(rule_sets);
    entries.map(move |(entry, rules)| Judge { product, entry, rules })
}

/// `rule_sets` has one for each of the product's rule entries. The findings are left to the review.
pub(crate) fn assess(product: &Product, rule_sets: &[Arc<RuleSet>]) -> Results {
    let emissions: Vec<Emission> = product.rows().map(|(_, row)| Emission::of(row)).collect();
    let assessments: Vec<Assessment> = judges(product, rule_sets).map(|judge| judge.assess(&emissions)).collect();
    let markets = market::markets(product, rule_sets, &assessments);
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
        let (mut rows, mut scans) = (Vec::new(), Vec::new());
        let (mut standings, mut transmitters) = (Vec::new(), Vec::new());
        for transmitter in &self.product.transmitters {
            let (first_row, first_scan) = (rows.len(), scans.len());
            let own = transmitter.rows.iter().zip(&emissions[first_row..]);
            rows.extend(own.map(|(row, emission)| self.row(transmitter, row, emission, self.distance_of(row))));
            scans.extend(self.scans(transmitter, 1.0));
            let standing = self.standing(transmitter, &rows[first_row..], &scans[first_scan..]);
            transmitters.push(TransmitterResult {
                id: transmitter.id.clone(),
                ratio: standing.ratio,
                verdict: standing.verdict,
                worst_row: standing.worst_row.map(|index| first_row + index),
                worst_scan: standing.worst_scan.map(|index| first_scan + index),
                headroom_db: None,
                standing,
            });
            standings.push(standing);
        }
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
