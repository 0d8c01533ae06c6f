//! `mpe diff`

use std::path::{Path, PathBuf};

use clap::Args;
use serde_json::json;

use super::changes::{changed_verdict, describe};
use super::documents::Documents;
use super::status::Exit;
use super::terminal::{self, bold, out};
use crate::diagnostic::{Diagnostic, Faults, Place};
use crate::files::Files;
use crate::lab::{self, Options, Source, Standing};
use crate::results::{Change, Results, changes};

/// Compare a product with its last issue, or two product files or results files
#[derive(Args)]
#[command(after_help = "Exits with 0 if they are the same, 1 if not, and 2 on trouble.

Examples:
  mpe diff data/router.yaml
  mpe diff issued/router/00 data/router.yaml")]
pub struct Diff {
    /// The earlier one; or alone, the product to compare with its last issue
    old: PathBuf,
    /// The later one
    new: Option<PathBuf>,
    /// Print the changes as one JSON object for each document
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    documents: Documents,
}

/// A side is `None` where only the other has the document.
#[derive(Default)]
struct Comparison {
    old: Option<Results>,
    new: Option<Results>,
    changes: Vec<Change>,
    /// Of the old side, where that is an issue.
    revision: Option<String>,
    /// The report is not the one that was issued, whatever its results.
    has_other_pages: bool,
}

impl Comparison {
    fn is_same(&self) -> bool {
        self.old.is_some() && self.new.is_some() && self.changes.is_empty() && !self.has_other_pages
    }
}

impl Diff {
    pub fn run(self) -> Result<Exit, Faults> {
        let all = match &self.new {
            Some(new) => self.of_two(new)?,
            None => self.with_last_issues()?,
        };
        for comparison in &all {
            if self.json { out(json(comparison)) } else { tell(comparison, all.len() > 1) }
        }
        let exit = if all.iter().all(Comparison::is_same) { Exit::Fine } else { Exit::Attention };
        Ok(exit.max(self.documents.require(!all.is_empty())))
    }

    fn of_two(&self, new: &Path) -> Result<Vec<Comparison>, Faults> {
        let (mut old, mut new) = match (lab::results_of(&self.old), lab::results_of(new)) {
            (Ok(old), Ok(new)) => (old, new),
            (old, new) => {
                return Err(Faults(
                    [old, new].into_iter().filter_map(Result::err).flat_map(|faults| faults.0).collect(),
                ));
            }
        };
        // One report is compared with the same document of a set, and `--document` leaves a plain product alone.
        let lone = [&old, &new].into_iter().find_map(|side| side.first().filter(|_| side.len() == 1)?.document.clone());
        let ids = if self.documents.ids.is_empty() { lone.into_iter().collect() } else { self.documents.ids.clone() };
        for side in [&mut old, &mut new].into_iter().filter(|side| side.len() > 1) {
            side.retain(|results| lab::is_among(results.document.as_deref(), &ids));
        }
        let is_plain = |side: &[Results]| side.iter().any(|results| results.document.is_none());
        if (is_plain(&old) || is_plain(&new)) && old.len() != new.len() {
            let fault = Diagnostic::error("invalid-value", "one side has documents, and the other has none");
            return Err(fault.hint("choose the one to compare with `--document ID`").into());
        }
        let is_one_pair = old.len() == 1 && new.len() == 1;
        let mut all = Vec::new();
        for new in new {
            let old = old.iter().position(|old| is_one_pair || old.document == new.document).map(|at| old.remove(at));
            let changes = old.as_ref().map_or(Vec::new(), |old| changes(old, &new));
            all.push(Comparison { old, new: Some(new), changes, ..Comparison::default() });
        }
        all.extend(old.into_iter().map(|old| Comparison { old: Some(old), ..Comparison::default() }));
        Ok(all)
    }

    fn with_last_issues(&self) -> Result<Vec<Comparison>, Faults> {
        let (products, faults) = lab::discover(std::slice::from_ref(&self.old));
        if Exit::after(&faults) == Exit::Trouble {
            return Err(Faults(faults));
        }
        terminal::report(&faults);
        let (files, mut all) = (Files::default(), Vec::new());
        for path in &products {
            for mut source in
                Source::load(path, &files)?.into_iter().filter(|source| source.is_among(&self.documents.ids))
            {
                let new = source.assess();
                let since = source.since_last_issue(&new, &files)?;
                let has_other_pages = matches!(source.settle(&Options::default(), &files), Standing::Changed(_));
                source.loaded.findings.retain(|finding| finding.code == "issue-altered");
                terminal::report(&source.loaded.findings);
                let (revision, old, changes) = since
                    .map_or((None, None, Vec::new()), |(revision, old, changes)| (Some(revision), Some(old), changes));
                all.push(Comparison { old, new: Some(new), changes, revision, has_other_pages });
            }
        }
        if !all.is_empty() && all.iter().all(|comparison| comparison.old.is_none()) {
            let fault = Diagnostic::error("no-issue", "there is no issue with results to compare it with");
            return Err(fault
                .at(&Place::file(&self.old))
                .hint("run `mpe issue` first, restore an issue's lost results, or name two files")
                .into());
        }
        Ok(all)
    }
}

fn json(comparison: &Comparison) -> String {
    let side = |results: &Results| json!({"name": results.name, "verdict": results.verdict, "fingerprint": results.fingerprint});
    let Comparison { old, new, changes, revision, .. } = comparison;
    let [old, new] = [old, new].map(|results| results.as_ref().map(side));
    json!({"format": 1, "same": comparison.is_same(), "old": old, "new": new, "changes": changes, "revision": revision})
        .to_string()
}

fn tell(Comparison { old, new, changes, revision, has_other_pages }: &Comparison, is_among_several: bool) {
    let is_titled = is_among_several || revision.is_some();
    if let Some(results) = new.as_ref().or(old.as_ref()).filter(|_| is_titled) {
        let since = revision.as_ref().map(|revision| format!(", since revision {revision}")).unwrap_or_default();
        out(bold(&format!("{}{since}:", results.name)));
    }
    let lines = match (old, new) {
        (None, _) => vec!["There is no earlier one to compare it with.".to_owned()],
        (_, None) => vec!["It is no longer among the documents.".to_owned()],
        _ if changes.is_empty() && *has_other_pages => {
            vec!["The results are the same, but the report differs in its look or in its other text.".to_owned()]
        }
        _ if changes.is_empty() => vec!["The results are the same.".to_owned()],
        (Some(old), Some(new)) => {
            let several = old.assessments.len().max(new.assessments.len()) > 1;
            changes.iter().map(|change| describe(change, several)).chain(changed_verdict(changes)).collect()
        }
    };
    lines.iter().for_each(|line| out(format!("{}{line}", if is_titled { "  " } else { "" })));
}
