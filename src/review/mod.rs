//! Findings: what an engineer should look at before signing. One small function for each.

mod applicability;
mod claims;
mod conflicts;
mod covers;
mod exemptions;
mod instruments;
mod paperwork;
mod rows;
mod scans;
mod transmitters;
mod worksheet;

use std::sync::Arc;

pub(crate) use paperwork::report_items;

use crate::calc::{Assessment, Results, Verdict};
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
        claims::review,
        worksheet::review,
        transmitters::review,
        applicability::review,
        exemptions::review,
        scans::review,
        covers::review,
        instruments::review,
    ];
    parts.iter().flat_map(|part| part(&review)).collect()
}

impl Review<'_> {
    /// Whether a transmitter, or a case with it, passes only if what was not shown turns out in its favour.
    fn is_unproven(&self, member: usize) -> bool {
        let in_a_case = |assessment: &Assessment| {
            let mut cases = self.product.simultaneous.cases.iter().zip(&assessment.simultaneous);
            cases.any(|(case, result)| result.doubts.unproven && case.members.contains(&member))
        };
        let id = &self.product.transmitters[member].id;
        let in_a_row =
            |assessment: &Assessment| assessment.rows.iter().any(|row| row.doubts.unproven && row.transmitter == *id);
        self.results.verdict != Verdict::Complies
            && self.results.assessments.iter().any(|assessment| in_a_case(assessment) || in_a_row(assessment))
    }
}
