//! Findings on what an exemption cannot pass, though it is met.

use crate::calc::{Assessed, Evaluation, JudgedCase, JudgedRow, JudgedTransmitter};
use crate::diagnostic::Diagnostic;
use crate::units::{Distance, format};

pub(super) fn review(evaluation: &Evaluation) -> Vec<Diagnostic> {
    let mut found = Vec::new();
    for assessed in &evaluation.assessments {
        found.extend(overruled(assessed));
        found.extend(unseen_scans(assessed));
    }
    found
}

fn overruled(assessed: &Assessed) -> Vec<Diagnostic> {
    let rules = assessed.rules();
    let finding = |shown: String| {
        let message =
            format!("`{}` cannot pass this, since {shown} of the limit of `{}`", rules.id, rules.jurisdiction);
        Diagnostic::warning("exemption-overruled", message).hint("mend the excess; an exemption does not outvote it")
    };
    let mut found = Vec::new();
    for JudgedRow { owner, row, outcome, under_limits, .. } in assessed.rows() {
        if let Some(limits) = under_limits.filter(|_| outcome.doubts.overruled) {
            let (distance, share) = (Distance { cm: limits.distance_cm }, format::percent(limits.ratio));
            found.push(finding(format!("at {distance} it gives {share}")).at(&row.place).about(row.label(owner)));
        }
    }
    for JudgedTransmitter { owner, standing, .. } in &assessed.transmitters {
        if standing.scanned_limit_ratio > 1.0 {
            let share = format::percent(standing.scanned_limit_ratio);
            found.push(finding(format!("a scan shows {share}")).at(&owner.place).about(&owner.name));
        }
    }
    for JudgedCase { case, sum, .. } in &assessed.cases {
        if sum.doubts.overruled {
            let share = format::percent(sum.limit_ratio);
            found.push(
                finding(format!("together they give {share}"))
                    .at(&case.place)
                    .about(assessed.judge.product.case_name(case)),
            );
        }
    }
    found
}

fn unseen_scans(assessed: &Assessed) -> Vec<Diagnostic> {
    let rules = assessed.rules();
    let mut found = Vec::new();
    for JudgedTransmitter { owner, .. } in assessed.transmitters.iter().filter(|judged| judged.standing.has_unseen_scan)
    {
        for scan in owner.scans.iter().filter(|scan| !scan.matches_a_row) {
            let message = format!(
                "no row has this scan's mode, band and antennas, so `{}` knows nothing of it and cannot pass `{}`",
                rules.id, owner.id
            );
            let finding = Diagnostic::note("scan-without-row", message).at(&scan.place);
            found.push(
                finding.hint(format!("add its row, or judge it by `{}`", rules.jurisdiction)).about(scan.label(owner)),
            );
        }
    }
    found
}
