//! Whether a report is still as it was last issued, and what it says of itself if it is not.

use super::history::Issue;
use super::record::Record;
use super::revision::{self, is_same};
use crate::diagnostic::{Diagnostic, Faults};
use crate::files::{Files, LARGEST_FILE, digest};
use crate::lab::publish::{look_of, pages_digest, previous_issue};
use crate::lab::{Options, Source};
use crate::output_format::Format;
use crate::product::Revision;
use crate::results::{Change, Results, changes};
use crate::units::Date;
use crate::words::Words;

#[derive(Debug, Clone, Default, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[serde(rename_all = "lowercase", tag = "state", content = "revision")]
pub enum Standing {
    /// No issue of it is recorded, so its product file alone says which it is.
    #[default]
    Unissued,
    /// With the revision of the last issue, as is `Changed`.
    Issued(String),
    Changed(String),
}

impl Source {
    /// Takes its revision and its history from the record, and becomes a draft if it differs from its last issue.
    pub fn settle(&mut self, options: &Options, files: &Files) -> Standing {
        let faults = self.history.faults(files);
        let standing = match self.as_last_issued(options, files) {
            Some(issued) => {
                *self = issued;
                Standing::Issued(self.loaded.product.report.revision.clone().unwrap_or_default())
            }
            None if self.history.issues.is_empty() && !self.reuses_a_typed_revision(files) => Standing::Unissued,
            None => Standing::Changed(self.become_a_draft(options, files)),
        };
        self.loaded.findings.extend(faults);
        standing
    }

    /// `None` if that would not give the issued report.
    pub(super) fn as_last_issued(&self, options: &Options, files: &Files) -> Option<Self> {
        let (last, before) = self.history.issues.split_last()?;
        let record = last.record.as_ref()?;
        let is_the_latest = is_same(&self.all_revisions(files).last()?.revision, &record.revision);
        if !is_the_latest || self.typed_revision(files).is_some() || self.typed_date().is_some() {
            return None;
        }
        let mut issued = self.clone();
        let report = &mut issued.loaded.product.report;
        report.revisions = self.joined(before, files);
        (report.revision, report.date, report.reason) =
            (Some(record.revision.clone()), Some(record.date), record.reason.clone());
        (issued.fingerprint, issued.version) = (record.fingerprint.clone(), record.version.clone());

        let look = look_of(&issued, options, files).ok()?;
        let is_as_issued = |name: &String| {
            look.read_asset(name, files).is_ok_and(|bytes| record.files.get(name) == Some(&digest(&bytes)))
        };
        let same_pages =
            pages_digest(&issued, &look, files).ok()? == record.pages && record.of_look.iter().all(is_as_issued);
        // A look may leave rows out, but the results file and the workbook have them all.
        let is_same = |old: Results| changes(&old, &issued.assess()).is_empty();
        let same_results = || results_of(last, record, files).map_or(self.fingerprint == record.fingerprint, is_same);
        (same_pages && same_results()).then_some(issued)
    }

    /// The product file lists its present revision as issued, with results that no longer hold.
    fn reuses_a_typed_revision(&self, files: &Files) -> bool {
        let product = &self.loaded.product;
        let Ok(Some((issue, old))) = previous_issue(product, files) else { return false };
        product.report.revision.as_ref() == Some(&issue.revision) && !changes(&old, &self.assess()).is_empty()
    }

    /// Gives the revision of the last issue.
    fn become_a_draft(&mut self, options: &Options, files: &Files) -> String {
        let (revisions, next) = (self.all_revisions(files), self.next_revision(files));
        let last = revisions.last().map(|last| last.revision.clone()).unwrap_or_default();
        let words = look_of(self, options, files).map_or_else(|_| Words::default(), |look| look.words);
        let reason = self.typed_reason();
        let product = &mut self.loaded.product;
        let report = &mut product.report;
        report.revision = Some(words.say("draft_revision", &[("revision", &next)]));
        (report.revisions, report.date, report.reason, report.draft_after) =
            (revisions, None, reason, Some(last.clone()));
        let message =
            format!("{} has changed since revision {last} was issued, so it is marked as a draft", product.name);
        let finding = Diagnostic::note("changed-since-issue", message).at(&product.place);
        self.loaded
            .findings
            .push(finding.hint("`mpe diff` shows what changed, and `mpe issue --reason TEXT` issues it again"));
        last
    }

    /// Its typed and its recorded issues, the oldest first.
    pub(super) fn all_revisions(&self, files: &Files) -> Vec<Revision> {
        self.joined(&self.history.issues, files)
    }

    /// A typed issue that is recorded too gives way to its record.
    fn joined(&self, issues: &[Issue], files: &Files) -> Vec<Revision> {
        let is_recorded =
            |typed: &&Revision| self.history.issues.iter().any(|issue| is_same(&issue.entry.revision, &typed.revision));
        let mut all: Vec<Revision> =
            self.loaded.product.report.revisions.iter().filter(|typed| !is_recorded(typed)).cloned().collect();
        for (index, issue) in issues.iter().enumerate() {
            let later = all.iter().position(|other| other.date > Some(issue.entry.date));
            all.insert(later.unwrap_or(all.len()), issue.as_revision(index + 1 == issues.len(), files));
        }
        all
    }

    pub fn next_revision(&self, files: &Files) -> String {
        let all = self.all_revisions(files);
        let Some(last) = all.last() else {
            return self.typed_revision(files).unwrap_or_else(|| revision::FIRST.to_owned());
        };
        let mut next = self.typed_revision(files).unwrap_or_else(|| revision::after(&last.revision));
        while all.iter().any(|issue| is_same(&issue.revision, &next)) {
            next = revision::after(&next);
        }
        next
    }

    /// The product file's, unless an issue has had it.
    fn typed_revision(&self, files: &Files) -> Option<String> {
        let typed = self.loaded.product.report.revision.clone().filter(|typed| !typed.is_empty())?;
        self.all_revisions(files).iter().all(|issue| !is_same(&issue.revision, &typed)).then_some(typed)
    }

    /// The product file's, unless it was there for the last issue.
    pub(super) fn typed_date(&self) -> Option<Date> {
        let is_old = |typed: &Date| {
            let last = self.history.issues.last();
            last.is_some_and(|last| {
                *typed <= last.entry.date || last.record.as_ref().is_some_and(|old| old.typed_date == Some(*typed))
            })
        };
        self.loaded.product.report.date.filter(|typed| !is_old(typed))
    }

    /// The product file's, unless it was there for an earlier issue.
    pub(super) fn typed_reason(&self) -> Option<String> {
        let typed = &self.loaded.product.report.reason;
        let had_it = |issue: &Issue| {
            issue.entry.reason == *typed || issue.record.as_ref().is_some_and(|old| old.typed_reason == *typed)
        };
        typed.clone().filter(|text| !text.is_empty() && !self.history.issues.iter().any(had_it))
    }

    /// What `--format` said, where an issue is built again.
    pub(in crate::lab) fn issued_formats(&self) -> Option<&Vec<Format>> {
        self.history.issues.last().filter(|_| self.history.is_kept)?.record.as_ref()?.options.formats.as_ref()
    }

    /// The revision of the last issue that has results, those results, and what differs from them.
    pub fn since_last_issue(
        &self,
        now: &Results,
        files: &Files,
    ) -> Result<Option<(String, Results, Vec<Change>)>, Faults> {
        let mut product = self.loaded.product.clone();
        product.report.revisions = self.all_revisions(files);
        let Some((issue, old)) = previous_issue(&product, files)? else {
            return Ok(None);
        };
        let mut all = changes(&old, now);
        all.extend(issue.details.iter().flat_map(|old| Words::built_in().changed_details(old, &product.details())));
        Ok(Some((issue.revision.clone(), old, all)))
    }
}

/// `None` if they were altered or lost.
fn results_of(issue: &Issue, record: &Record, files: &Files) -> Option<Results> {
    let path = issue.folder.join(record.results_name());
    if record.fault_of(&issue.folder, &record.results_name(), files).is_some() {
        return None;
    }
    crate::export::read_json(&files.read(&path, LARGEST_FILE).ok()?, &path).ok()
}
