//! Findings as the page lists them: the worst first, and those that differ only in their place as one.

use std::path::Path;

use serde_json::{Value as Json, json};

use crate::diagnostic::Diagnostic;
use crate::lab::editing::{Question, questions};

/// Each with how many it stands for.
fn grouped(all: &[Diagnostic]) -> Vec<(&Diagnostic, usize)> {
    let mut groups: Vec<(&Diagnostic, usize)> = Vec::new();
    for finding in all {
        let is_alike = |other: &Diagnostic| {
            (&other.message, &other.hint, other.file()) == (&finding.message, &finding.hint, finding.file())
        };
        match groups.iter_mut().find(|(other, _)| is_alike(other)) {
            Some((_, count)) => *count += 1,
            None => groups.push((finding, 1)),
        }
    }
    groups.sort_by_key(|(finding, _)| std::cmp::Reverse(finding.severity));
    groups
}

fn shown(finding: &Diagnostic, count: usize, product: &Path, question: &Question) -> Json {
    let mut shown = json!(finding);
    shown["count"] = count.into();
    shown["in_product"] = (finding.file() == Some(product)).into();
    shown["question"] = json!(question);
    shown
}

pub fn listed(all: &[Diagnostic], product: &Path) -> Vec<Json> {
    grouped(all).into_iter().map(|(finding, count)| shown(finding, count, product, &Question::default())).collect()
}

/// With the answers that would settle each. `tree` has the product file's values.
pub fn with_questions(all: &[Diagnostic], product: &Path, tree: &Json) -> Vec<Json> {
    let asked = |(finding, count)| shown(finding, count, product, &questions(finding, product, tree));
    grouped(all).into_iter().map(asked).collect()
}
