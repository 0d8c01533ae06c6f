//! Findings on what a table claims and the product file has not confirmed: one for each column.

use std::collections::HashMap;

use super::is_in_an_unproven_case;
use crate::calc::{Assessed, Evaluation};
use crate::diagnostic::Diagnostic;
use crate::product::{Claim, Claimed, label};
use crate::results::Verdict;
use crate::units::format;

pub(super) fn review(evaluation: &Evaluation) -> Vec<Diagnostic> {
    let mut found = Vec::new();
    for (member, owner) in evaluation.product.transmitters.with_ids() {
        // For each column: its first claim, and its least and greatest effect.
        let (mut columns, mut positions) = (Vec::<(&Claim, f64, f64)>::new(), HashMap::new());
        for claim in owner.rows.iter().flat_map(|row| &row.from_table.claims) {
            let position = *positions.entry(&claim.column).or_insert(columns.len());
            match columns.get_mut(position) {
                Some((_, least, most)) => (*least, *most) = (least.min(claim.effect_db), most.max(claim.effect_db)),
                None => columns.push((claim, claim.effect_db, claim.effect_db)),
            }
        }
        let rests_on_them = |assessed: &Assessed| {
            is_in_an_unproven_case(assessed, member)
                || assessed.transmitters[member].rows.iter().any(|judged| judged.outcome.doubts.unproven)
        };
        let decides = evaluation.verdict != Verdict::Complies && evaluation.assessments.iter().any(rests_on_them);
        found.extend(columns.into_iter().map(|(claim, least_db, most_db)| {
            let finding = finding(claim, least_db, most_db, decides && claim.kind.may_decide());
            if claim.kind.may_decide() {
                finding.about(label(&[&owner.name, &claim.column.replace('`', "")]))
            } else {
                finding
            }
        }));
    }
    found
}

fn finding(claim: &Claim, least_db: f64, most_db: f64, decides: bool) -> Diagnostic {
    let (least, most) = (format::short(least_db, 2), format::short(most_db, 2));
    let effect = if least == most { format!("{most} dB") } else { format!("up to {most} dB") };
    let column = &claim.column;
    let mut message = match &claim.kind {
        Claimed::Applied => format!("{column} lowers the result by {effect}, and the product file does not confirm it"),
        Claimed::NotApplied => format!("{column} would lower the result by {effect}, and is not applied"),
        Claimed::InPlaceOf(used) => format!("{column} would lower the result by {effect}; `{used}` is used"),
        Claimed::LeftOut(what) => format!("by {column}, the result may be {effect} higher: it leaves out {what}"),
        Claimed::Nearer => {
            format!("{column} may be the separation, which would raise the result by {effect}; it is not applied")
        }
    };
    if decides {
        message += "; the product passes only if this turns out in its favour, so it needs evaluation";
    }
    Diagnostic::warning("claim-unconfirmed", message).at(&claim.place).hint(&claim.hint)
}
