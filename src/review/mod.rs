//! Findings: what an engineer should look at before signing. One small function for each.

mod applicability;
mod claims;
mod conflicts;
mod covers;
mod exemptions;
mod exhibits;
mod instruments;
mod paperwork;
mod rows;
mod scans;
mod transmitters;
mod worksheet;

pub(crate) use paperwork::{missing_fields, report_items};

use crate::calc::{Assessed, Evaluation};
use crate::diagnostic::Diagnostic;
use crate::product::TransmitterId;

/// Differences in dB below this are the arithmetic's rounding.
const NOISE_DB: f64 = 1e-9;

pub(crate) fn review(evaluation: &Evaluation) -> Vec<Diagnostic> {
    let parts = [
        rows::review,
        conflicts::review,
        claims::review,
        worksheet::review,
        transmitters::review,
        applicability::review,
        exemptions::review,
        exhibits::review,
        scans::review,
        covers::review,
        instruments::review,
    ];
    parts
        .iter()
        .flat_map(|part| part(evaluation))
        .chain(paperwork::dates_out_of_order(&evaluation.product.report))
        .collect()
}

/// Whether a case with this transmitter passes only if what was not shown turns out in its favour.
fn is_in_an_unproven_case(assessed: &Assessed, member: TransmitterId) -> bool {
    assessed.cases.iter().any(|judged| judged.sum.doubts.unproven && judged.case.members.contains(&member))
}
