//! The routes that tell of a product's issues, compare them, and make the next.

use std::path::Path;

use serde::Deserialize;
use serde_json::{Value as Json, json};

use super::routes::{Refusal, Request};
use super::{Desk, product};
use crate::cli::changes::describe;
use crate::cli::issue::today;
use crate::diagnostic::{Diagnostic, Faults, Severity};
use crate::export::read_json;
use crate::files::{Files, Trial};
use crate::lab::editing::CONFLICT;
use crate::lab::{self, ISSUED, Issue, Order, Source, Standing};
use crate::results::{Change, Results, changes};
use crate::units::{Date, format};

const MOST_CHANGES: usize = 200;

pub fn headline(results: &Results) -> Json {
    json!({"verdict": results.verdict, "share": results.governing_ratio().map(format::percent)})
}

pub fn described(changes: &[Change], results: &Results) -> Vec<String> {
    let several = results.assessments.len() > 1;
    let told: Vec<&Change> =
        changes.iter().filter(|change| several || !change.repeats_the_products_verdict()).collect();
    let more = told.len().checked_sub(MOST_CHANGES).filter(|more| *more > 0).map(|more| format!("and {more} more"));
    told.iter().take(MOST_CHANGES).map(|change| describe(change, several)).chain(more).collect()
}

/// Each document with its issues and what has changed since the last, and a stamp of all that this rests on.
pub fn standing(path: &Path, desk: &Desk) -> Result<Json, Refusal> {
    let (files, options, mut documents) = (Files::default(), desk.batch.options(), Vec::new());
    for mut source in Source::load(path, &files)? {
        let (now, next) = (source.assess(), source.next_revision(&files));
        let moved = source.since_last_issue(&now, &files)?.map(|(.., moved)| described(&moved, &now));
        let needs_reason = !source.history.issues().is_empty() || !source.loaded.product.report.revisions.is_empty();
        let standing = source.settle(&options, &files);
        let of_look = lab::look_of(&source, &options, &files).map_or_else(|faults| faults.0, |look| look.findings);
        let warnings = source
            .assess()
            .findings
            .iter()
            .chain(&of_look)
            .filter(|finding| finding.severity != Severity::Note)
            .count();
        let issue = |issue: &Issue| {
            let entry = &issue.entry;
            json!({"revision": entry.revision, "date": entry.date, "reason": entry.reason, "formats": issue.formats()})
        };
        documents.push(json!({
            "name": now.name, "id": now.document, "now": headline(&now), "warnings": warnings,
            "next": (!matches!(standing, Standing::Issued(_))).then_some(next), "needs_reason": needs_reason,
            "standing": standing, "changes": moved,
            "issues": source.history.issues().iter().map(issue).collect::<Vec<_>>(),
        }));
    }
    Ok(json!({"stamp": product::stamp(&files.answers()), "documents": documents}))
}

/// The document that a request names as its `product`.
pub fn named_source(request: &Request, desk: &Desk) -> Result<Source, Refusal> {
    let (all, name) =
        (Source::load(&desk.product(&request.needed("file")?)?, &Files::default())?, request.needed("product")?);
    all.into_iter().find(|source| source.name() == name).ok_or_else(Refusal::not_found)
}

pub fn kept_issue<'a>(source: &'a Source, revision: &str) -> Result<&'a Issue, Refusal> {
    source.history.issues().iter().find(|issue| issue.entry.revision == revision).ok_or_else(Refusal::not_found)
}

/// From the revision `old` to `new`, or to the product as it is.
pub fn compare(request: &Request, desk: &Desk) -> Result<Json, Refusal> {
    let source = named_source(request, desk)?;
    let issued = |revision: String| {
        let issue = kept_issue(&source, &revision)?;
        Ok::<_, Refusal>(read_json(&issue.output("json")?, &issue.folder)?)
    };
    let (old, new) =
        (issued(request.needed("old")?)?, request.parameter("new").map_or_else(|| Ok(source.assess()), issued)?);
    Ok(json!({"changes": described(&changes(&old, &new), &new)}))
}

#[derive(Deserialize)]
struct Wish {
    /// The stamp of what the page showed.
    seen: String,
    reason: Option<String>,
    date: Option<Date>,
    /// Their ids; empty for all.
    #[serde(default)]
    documents: Vec<String>,
}

pub fn issue(request: &Request, desk: &Desk) -> Result<Json, Refusal> {
    let (path, Wish { seen, reason, date, documents }) = (desk.product(&request.needed("file")?)?, request.json()?);
    [&path, &desk.lab.join(ISSUED)].into_iter().try_for_each(|path| Trial::inside(&desk.lab).refuse_outside(path))?;
    let all = Order { reason, date, today: today(), options: desk.batch.options(), documents, strict: false }
        .prepare(&path)?;
    // Asked after the reports are made, so that they are of what was shown.
    if standing(&path, desk)?["stamp"] != seen {
        let fault = Diagnostic::error(
            CONFLICT,
            "the product has changed since these changes were shown, so nothing was issued",
        );
        return Err(Faults::from(fault.hint("look at them again")).into());
    }
    all.iter().try_for_each(|issuance| issuance.keep())?;
    let made = all.iter().filter(|issuance| issuance.made.is_some());
    Ok(
        json!({"issued": made.map(|one| json!({"name": one.results.name, "revision": one.revision})).collect::<Vec<_>>()}),
    )
}
