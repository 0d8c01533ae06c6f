//! Findings on a scan that is offered in place of rows.

use super::is_in_an_unproven_case;
use crate::calc::Evaluation;
use crate::diagnostic::Diagnostic;
use crate::product::{Scan, Transmitter, TransmitterId};
use crate::units::format;

pub(super) fn review(evaluation: &Evaluation) -> Vec<Diagnostic> {
    let mut found = Vec::new();
    for (member, owner) in evaluation.product.transmitters.with_ids() {
        for scan in &owner.scans {
            let findings = [
                rows_left_over(owner, scan),
                narrower_tolerance(scan),
                tune_up_gap(scan, is_unproven(evaluation, member, scan)),
            ];
            found
                .extend(findings.into_iter().flatten().map(|finding| finding.at(&scan.place).about(scan.label(owner))));
        }
    }
    found
}

/// Whether a scan, or a case with its transmitter, passes only if the sample ran at its highest.
fn is_unproven(evaluation: &Evaluation, member: TransmitterId, scan: &Scan) -> bool {
    evaluation.judged(member, scan).any(|(_, judged)| judged.outcome.doubts.unproven)
        || evaluation.assessments.iter().any(|assessed| is_in_an_unproven_case(assessed, member))
}

fn rows_left_over(owner: &Transmitter, scan: &Scan) -> Option<Diagnostic> {
    let mut left = owner.rows.iter().filter(|row| scan.covers.contains(&row.mode) && !row.superseded);
    let first = left.next()?.label(owner);
    let rows = match left.count() {
        0 => format!("{first}, which still counts"),
        more => format!("{first} and {more} more, which still count"),
    };
    let (cause, hint) = if scan.covered.in_doubt {
        ("it does not say which of their antennas it was made with", "give the scan an `antenna`")
    } else {
        ("band or antennas differ", "scan those too, or declare a `band` that holds both frequencies")
    };
    Some(Diagnostic::warning("scan-mismatch", format!("the scan does not stand in for {rows}: {cause}")).hint(hint))
}

fn narrower_tolerance(scan: &Scan) -> Option<Diagnostic> {
    let (own, wider) = (scan.tolerance?.above, scan.wider_tolerance?.above);
    let message = format!("the scan's `tolerance` of {own} is used, but its transmitter or rows have {wider}");
    let finding = Diagnostic::warning("tolerance-conflict", message);
    Some(finding.hint("remove it, unless the sample was set that close to its highest power"))
}

fn tune_up_gap(scan: &Scan, decides: bool) -> Option<Diagnostic> {
    let gap = format::short(Some(scan.gap_db).filter(|db| *db > 0.0)?, 2);
    let beyond = if scan.tolerance.is_some() { ", beyond its tolerance" } else { "" };
    let cause = format!("the rows that this scan covers may run {gap} dB above the sample{beyond}");
    let finding = if decides {
        Diagnostic::warning(
            "scan-tune-up",
            format!("{cause}; with that it would not pass, so it cannot show compliance"),
        )
    } else {
        Diagnostic::note("scan-tune-up", cause)
    };
    let hint = "scan the strongest mode and channel, and give its `tolerance`: 0 dB if it ran at the top of its range";
    Some(finding.hint(hint))
}
