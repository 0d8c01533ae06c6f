//! Findings on whether a rule set applies.

use super::Review;
use crate::calc::{Assessment, RowResult};
use crate::diagnostic::{Diagnostic, Place};
use crate::emission::{Emission, GainBasis};
use crate::product::{Product, Row, RuleEntry, Transmitter};
use crate::rules::{self, Criterion, RuleSet};
use crate::units::{Band, Distance, format};

pub(super) fn review(review: &Review) -> Vec<Diagnostic> {
    let Review { product, results, .. } = review;
    let mut found = Vec::new();
    for ((entry, rules), assessment) in product.exposure.entries.iter().zip(review.rule_sets).zip(&results.assessments)
    {
        found.extend(edition_superseded(entry, rules));
        if rules.limits().is_some() {
            found.extend(product.transmitters.iter().filter_map(|owner| portable_distance(owner, entry)));
        }
        let rows = product.rows().zip(&assessment.rows).zip(&results.emissions);
        for (((owner, row), result), emission) in rows.filter(|((_, result), _)| !result.superseded) {
            let outside = result.doubts.outside_rules.then(|| outside_rules(rules, row.frequency, result.distance_cm));
            let findings = [outside, reactive_near_field(row, result), gain_assumed(result, emission)];
            found.extend(findings.into_iter().flatten().map(|finding| finding.at(&row.place).about(row.label(owner))));
        }
        found.extend(scans_outside_rules(product, rules, assessment));
    }
    found
}

fn edition_superseded(entry: &RuleEntry, rules: &RuleSet) -> Option<Diagnostic> {
    let newer = rules.superseded_by.as_ref()?;
    let message = format!("`{}` follows {}, which {newer} has replaced", rules.id, rules.edition);
    let finding = Diagnostic::note("edition-superseded", message).at(&entry.place);
    Some(finding.hint(format!("check that {newer} keeps these thresholds")).about(&rules.edition))
}

fn portable_distance(owner: &Transmitter, entry: &RuleEntry) -> Option<Diagnostic> {
    let rows = owner.rows.iter().map(|row| (row.frequency, row.distance, &row.place));
    let all = rows.chain(owner.scans.iter().map(|scan| (scan.frequency, scan.separation, &scan.place)));
    let declared =
        all.map(|(band, own, place): (Band, Option<Distance>, &Place)| (band, own.unwrap_or(entry.distance), place));
    let close = declared.filter(|(_, distance, _)| *distance < rules::MOBILE_DISTANCE);
    let (band, distance, place) = close.min_by(|a, b| a.0.low.total_cmp(&b.0.low))?;
    let meaning = if band.low <= rules::HIGHEST_SAR_MHZ {
        "at or below 6 GHz a limit on power density cannot show that it complies"
    } else {
        "above 6 GHz the limit still applies, but the far-field formula may not"
    };
    let message = format!("at {distance} `{}` is a portable device: {meaning}", owner.id);
    let hint = "declare 20 cm or more, try an exemption, or evaluate it as a portable device";
    Some(
        Diagnostic::warning("portable-distance", message)
            .at(place)
            .hint(hint)
            .about(format!("{}, {distance}", owner.name)),
    )
}

fn outside_rules(rules: &RuleSet, frequency: Band, distance_cm: f64) -> Diagnostic {
    let at = if rules.limits().is_some() { String::new() } else { format!(" at {}", Distance { cm: distance_cm }) };
    let message = format!("`{}` does not cover {frequency}{at}, so it gives no ratio", rules.id);
    Diagnostic::warning("outside-rules", message)
        .hint("check the frequency and its unit, or evaluate it by other rules")
}

fn scans_outside_rules(product: &Product, rules: &RuleSet, assessment: &Assessment) -> Vec<Diagnostic> {
    let outside = product.scans().zip(&assessment.scans).filter(|(_, result)| result.doubts.outside_rules);
    outside
        .map(|((owner, scan), _)| {
            outside_rules(rules, scan.frequency, scan.distance.cm).at(&scan.place).about(scan.label(owner))
        })
        .collect()
}

fn reactive_near_field(row: &Row, result: &RowResult) -> Option<Diagnostic> {
    result.doubts.near_field.then(|| {
        let (meaning, hint) = match row.justification {
            Some(_) => {
                ("the result rests on the justification, which is printed", "make sure that a reviewer would accept it")
            }
            None => {
                ("the far-field formula cannot show compliance there", "measure the fields, or add a `justification`")
            }
        };
        let (distance, edge) =
            (Distance { cm: result.distance_cm }, format::up(rules::near_field(row.frequency).cm, 1));
        let message = format!(
            "{distance} is inside the reactive near field, which reaches {edge} cm at {}; {meaning}",
            row.frequency
        );
        Diagnostic::warning("reactive-near-field", message).hint(hint)
    })
}

fn gain_assumed(result: &RowResult, emission: &Emission) -> Option<Diagnostic> {
    let on_conducted =
        matches!(result.criterion, Some(Criterion::OneMilliwatt | Criterion::SarBased | Criterion::SarExclusion));
    (on_conducted && emission.gain_basis == GainBasis::Assumed).then(|| {
        let message =
            "the conducted power is derived from a radiated level with 0 dBi; with a lower gain it would be higher";
        Diagnostic::warning("gain-assumed", message).hint("give the antenna's `gain`")
    })
}
