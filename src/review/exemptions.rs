//! Findings on what an exemption cannot pass, though it is met.

use super::Review;
use crate::calc::Assessment;
use crate::diagnostic::Diagnostic;
use crate::product::Product;
use crate::rules::RuleSet;
use crate::units::{Distance, format};

pub(super) fn review(review: &Review) -> Vec<Diagnostic> {
    let mut found = Vec::new();
    for (rules, assessment) in review.rule_sets.iter().zip(&review.results.assessments) {
        found.extend(overruled(review.product, rules, assessment));
        found.extend(unseen_scans(review.product, rules, assessment));
    }
    found
}

fn overruled(product: &Product, rules: &RuleSet, assessment: &Assessment) -> Vec<Diagnostic> {
    let finding = |shown: String| {
        let message =
            format!("`{}` cannot pass this, since {shown} of the limit of `{}`", rules.id, rules.jurisdiction);
        Diagnostic::warning("exemption-overruled", message).hint("mend the excess; an exemption does not outvote it")
    };
    let mut found = Vec::new();
    for ((owner, row), result) in product.rows().zip(&assessment.rows) {
        if let Some(limits) = result.under_limits.filter(|_| result.doubts.overruled) {
            let (distance, share) = (Distance { cm: limits.distance_cm }, format::percent(limits.ratio));
            found.push(finding(format!("at {distance} it gives {share}")).at(&row.place).about(row.label(owner)));
        }
    }
    for (owner, result) in product.transmitters.iter().zip(&assessment.transmitters) {
        if result.standing.scanned_limit_ratio > 1.0 {
            let share = format::percent(result.standing.scanned_limit_ratio);
            found.push(finding(format!("a scan shows {share}")).at(&owner.place).about(&owner.name));
        }
    }
    for (case, result) in product.simultaneous.cases.iter().zip(&assessment.simultaneous) {
        if result.doubts.overruled {
            let share = format::percent(result.limit_ratio);
            found.push(finding(format!("together they give {share}")).at(&case.place).about(product.case_name(case)));
        }
    }
    found
}

fn unseen_scans(product: &Product, rules: &RuleSet, assessment: &Assessment) -> Vec<Diagnostic> {
    let mut found = Vec::new();
    let transmitters = product.transmitters.iter().zip(&assessment.transmitters);
    for (owner, _) in transmitters.filter(|(_, result)| result.standing.has_unseen_scan) {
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
