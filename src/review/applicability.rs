//! Findings on whether a rule set applies.

use super::Review;
use crate::bands;
use crate::calc::{Assessment, RowResult};
use crate::diagnostic::{Diagnostic, Place};
use crate::emission::{Emission, GainBasis};
use crate::product::{Product, Row, RuleEntry, Transmitter};
use crate::rules::{self, Criterion, RuleSet};
use crate::units::{Band, Distance, Environment, format};

pub(super) fn review(review: &Review) -> Vec<Diagnostic> {
    let Review { product, results, .. } = review;
    let mut found = Vec::new();
    for ((entry, rules), assessment) in product.exposure.entries.iter().zip(review.rule_sets).zip(&results.assessments)
    {
        if rules.limits().is_some() {
            found.extend(product.transmitters.iter().filter_map(|owner| portable_distance(owner, entry, rules)));
        }
        if rules.id == "fcc" && entry.environment == Environment::Occupational {
            found.extend(product.transmitters.iter().filter_map(occupational_doubted));
        }
        let rows = product.rows().zip(&assessment.rows).zip(&results.emissions);
        for (((owner, row), result), emission) in rows.filter(|((_, result), _)| !result.superseded) {
            let outside = result.doubts.outside_rules.then(|| outside_rules(rules, row.frequency, result.distance_cm));
            let findings = [
                outside,
                reactive_near_field(row, result),
                nerve_stimulation(rules, row, result),
                gain_assumed(result, emission),
            ];
            found.extend(findings.into_iter().flatten().map(|finding| finding.at(&row.place).about(row.label(owner))));
        }
        found.extend(scans_outside_rules(product, rules, assessment));
    }
    found
}

fn occupational_doubted(owner: &Transmitter) -> Option<Diagnostic> {
    let rows = owner.rows.iter().map(|row| (row.frequency, &row.place));
    let mut all = rows.chain(owner.scans.iter().map(|scan| (scan.frequency, &scan.place)));
    let (band, place) = all.find(|(band, _)| bands::touches_u_nii(*band))?;
    let message = format!(
        "{band} is judged by the FCC's occupational limits, but a U-NII device always takes the general population's, which are five times lower"
    );
    let finding = Diagnostic::warning("occupational-doubted", message).at(place);
    Some(
        finding
            .hint("use `environment: general`, unless it is no U-NII device")
            .about(format!("{}, {band}", owner.name)),
    )
}

fn nerve_stimulation(rules: &RuleSet, row: &Row, result: &RowResult) -> Option<Diagnostic> {
    result.doubts.nerve_stimulation.then(|| {
        let (meaning, hint) = match (&row.justification, result.ratio) {
            (_, None) => ("", "assess it separately"),
            (Some(_), _) => (
                "; the result rests on the justification, which is printed",
                "make sure that it covers nerve stimulation",
            ),
            (None, _) => ("", "assess it separately, and say where in a `justification`"),
        };
        let below = Band::single(rules.nerve_stimulation_below_mhz);
        let message = format!(
            "under {below} nerve stimulation must be assessed as well, which `{}` does not do{meaning}",
            rules.id
        );
        Diagnostic::warning("nerve-stimulation", message).hint(hint)
    })
}

fn portable_distance(owner: &Transmitter, entry: &RuleEntry, rules: &RuleSet) -> Option<Diagnostic> {
    let rows = owner.rows.iter().map(|row| (row.frequency, row.distance, &row.place));
    let all = rows.chain(owner.scans.iter().map(|scan| (scan.frequency, scan.separation, &scan.place)));
    let declared =
        all.map(|(band, own, place): (Band, Option<Distance>, &Place)| (band, own.unwrap_or(entry.distance), place));
    let close = declared.filter(|(_, distance, _)| *distance < rules::MOBILE_DISTANCE);
    let (band, distance, place) = close.min_by(|a, b| a.0.low.total_cmp(&b.0.low))?;
    let ghz = format::plain(rules.sar_up_to_mhz / 1000.0);
    let (meaning, hint) = if rules.is_portable(band, distance) {
        (
            format!("at or below {ghz} GHz a limit on power density cannot show that it complies"),
            "declare 20 cm or more, try an exemption, or evaluate it as a portable device",
        )
    } else {
        (
            format!("above {ghz} GHz the limit still applies, but the far-field formula may not"),
            "make sure that the formula holds this close to the antenna, or measure there",
        )
    };
    let message = format!("at {distance} `{}` is a portable device: {meaning}", owner.id);
    let finding = Diagnostic::warning("portable-distance", message).at(place);
    Some(finding.hint(hint).about(format!("{}, {distance}", owner.name)))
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
