//! Findings: what an engineer should look at before signing. One small function for each.

mod applicability;
mod conflicts;
mod covers;
mod exemptions;
mod instruments;
mod paperwork;
mod rows;
mod scans;
mod transmitters;

use std::sync::Arc;

pub(crate) use paperwork::report_items;

use crate::calc::Results;
use crate::diagnostic::Diagnostic;
use crate::product::Product;
use crate::rules::RuleSet;

/// Differences in dB below this are the arithmetic's rounding.
const NOISE_DB: f64 = 1e-9;

struct Review<'a> {
    product: &'a Product,
    rule_sets: &'a [Arc<RuleSet>],
    results: &'a Results,
}

pub(crate) fn review(product: &Product, rule_sets: &[Arc<RuleSet>], results: &Results) -> Vec<Diagnostic> {
    let review = Review { product, rule_sets, results };
    let parts = [
        rows::review,
        conflicts::review,
        transmitters::review,
        applicability::review,
        exemptions::review,
        scans::review,
        covers::review,
        instruments::review,
    ];
    parts.iter().flat_map(|part| part(&review)).collect()
}
