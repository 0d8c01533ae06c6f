//! Findings on whether a rule set applies.

use crate::calc::{Assessed, Evaluation, JudgedRow};
use crate::diagnostic::Diagnostic;
use crate::methods::RuleSet;
use crate::units::{Band, Distance};

pub(super) fn review(evaluation: &Evaluation) -> Vec<Diagnostic> {
    // Rules for chargers leave the rows to the others of their market, where there are any.
    let judges_rows = |assessed: &&Assessed| !evaluation.is_only_for_chargers(assessed);
    evaluation.assessments.iter().filter(judges_rows).flat_map(under_one_entry).collect()
}

fn under_one_entry(assessed: &Assessed) -> Vec<Diagnostic> {
    let rules = assessed.rules();
    let mut found = rules.method.findings(assessed.judge.product, assessed.judge.setting());
    for judged in assessed.rows().filter(|judged| !judged.superseded) {
        let JudgedRow { owner, row, distance, outcome, .. } = judged;
        let findings = [
            outcome.doubts.outside_rules.then(|| outside_rules(rules, row.frequency, *distance)),
            rules.method.row_finding(judged.for_method(), &judged.emission),
            nerve_stimulation(rules, judged),
        ];
        found.extend(findings.into_iter().flatten().map(|finding| finding.at(&row.place).about(row.label(owner))));
    }
    for judged in assessed.scans().filter(|judged| judged.outcome.doubts.outside_rules) {
        let scan = judged.scan;
        found.push(outside_rules(rules, scan.frequency, scan.distance).at(&scan.place).about(scan.label(judged.owner)));
    }
    found
}

fn nerve_stimulation(rules: &RuleSet, JudgedRow { row, outcome, .. }: &JudgedRow) -> Option<Diagnostic> {
    outcome.doubts.nerve_stimulation.then(|| {
        let (meaning, hint) = match (&row.justification, outcome.ratio) {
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

fn outside_rules(rules: &RuleSet, frequency: Band, distance: Distance) -> Diagnostic {
    // A threshold is valid for a range of distances too.
    let at = if rules.terms().exempts { format!(" at {distance}") } else { String::new() };
    let message = format!("`{}` does not cover {frequency}{at}, so it gives no ratio", rules.id);
    Diagnostic::warning("outside-rules", message)
        .hint("check the frequency and its unit, or evaluate it by other rules")
}
