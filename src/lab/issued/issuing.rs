//! Making an issue: all of a product's documents are built in memory before the first is kept.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::history::{Entry, History, INDEX};
use super::record::{INPUTS, Outside, RECORD, RECORD_FORMAT, Record, this_system};
use super::{ISSUED, numbers, revision};
use crate::diagnostic::{Diagnostic, Faults, Severity};
use crate::files::{Answers, Files, LARGEST_FILE, Question, absolute, digest};
use crate::lab::folder::{is_inside, relative_on_drive};
use crate::lab::output::{Folder, add_folder, write_file};
use crate::lab::publish::{look_of, pages_digest, publish};
use crate::lab::{Options, Source};
use crate::results::{Change, Results};
use crate::units::Date;

/// What the command line says of the issues to make.
pub struct Order {
    pub reason: Option<String>,
    pub date: Option<Date>,
    pub today: Date,
    pub options: Options,
    /// The ids of the documents to issue; empty for all.
    pub documents: Vec<String>,
    /// Issue nothing that has a warning.
    pub strict: bool,
}

/// What became of one document.
pub struct Issuance {
    pub results: Results,
    pub revision: String,
    pub diagnostics: Vec<Diagnostic>,
    /// `None` if it has not changed since its last issue.
    pub made: Option<Made>,
}

pub struct Made {
    pub folder: PathBuf,
    pub date: Date,
    pub reason: Option<String>,
    /// Since the last issue.
    pub changes: Vec<Change>,
    home: PathBuf,
    number: Option<String>,
    sequence: usize,
    files: Vec<(String, Arc<[u8]>)>,
    folders: Vec<String>,
}

impl Order {
    /// Nothing is written until [`Issuance::keep`].
    pub fn prepare(&self, path: &Path) -> Result<Vec<Issuance>, Faults> {
        let read = Files::default();
        let sources = Source::load(path, &read)?;
        let (mut all, mut faults) = (Vec::new(), Vec::new());
        for source in sources.into_iter().filter(|source| source.is_among(&self.documents)) {
            all.extend(self.document(source, &read.answers()).map_err(|found| faults.extend(found.0)));
        }
        if faults.is_empty() { Ok(all) } else { Err(Faults(faults)) }
    }

    fn document(&self, mut source: Source, read: &Answers) -> Result<Issuance, Faults> {
        refuse_anothers_record(&source)?;
        let mut diagnostics = source.history.faults(&Files::default());
        if let Some(issued) = source.as_last_issued(&self.options, &Files::default()) {
            let revision = issued.loaded.product.report.revision.clone().unwrap_or_default();
            return Ok(Issuance { results: issued.assess(), revision, diagnostics, made: None });
        }
        let files = Files::default();
        files.include(read);
        let changes = source.since_last_issue(&source.assess(), &files)?.map_or(Vec::new(), |(.., changes)| changes);
        let mut record = self.take_next_revision(&mut source, &files)?;
        let evaluation = source.evaluate();
        let results = source.results(&evaluation);
        let published = publish(&source, &evaluation, &results, &self.options, &files)?;
        diagnostics.extend(results.findings.iter().cloned().chain(published.warnings));
        if self.strict && diagnostics.iter().any(|finding| finding.severity == Severity::Warning) {
            diagnostics.push(refusal(&source, "has warnings", "mend them, or issue it without `--strict`"));
            return Err(Faults(diagnostics));
        }
        record.pages = pages_digest(&source, &look_of(&source, &self.options, &files)?, &files)?;
        record.of_look = published.of_look;

        let Inputs { files: mut kept, folders, outside } = Inputs::copy(&source, &files.answers())?;
        kept.extend(published.files);
        record.outside = outside;
        record.files = kept.iter().map(|(name, bytes)| (name.clone(), digest(bytes))).collect();
        if record.files.contains_key(RECORD) {
            return Err(
                refusal(&source, "would have a file named like the record, issue.json", "rename the product").into()
            );
        }
        kept.push((RECORD.to_owned(), serde_json::to_vec_pretty(&record).unwrap_or_default().into()));
        let folder = source.home().join(ISSUED).join(source.name()).join(revision::folder_name(&record.revision));
        let Record { revision, date, reason, sequence, number, .. } = record;
        let made = Made { folder, date, reason, changes, home: source.home(), number, sequence, files: kept, folders };
        Ok(Issuance { results, revision, diagnostics, made: Some(made) })
    }

    /// Gives the record, as far as it is known before the report is made.
    fn take_next_revision(&self, source: &mut Source, files: &Files) -> Result<Record, Diagnostic> {
        let (revisions, revision) = (source.all_revisions(files), source.next_revision(files));
        let date = self.date.or(source.typed_date()).unwrap_or(self.today);
        let given = self.reason.clone().filter(|text| !text.trim().is_empty());
        let reason = given.or_else(|| source.typed_reason());
        if let Some(last) = revisions.last() {
            if reason.is_none() {
                let cause = format!("has changed since revision {}, and a re-issue needs a reason", last.revision);
                return Err(refusal(source, &cause, "give it like `--reason \"The 5 GHz power was raised by 1 dB\"`"));
            }
            if let Some(then) = last.date.filter(|then| date < *then) {
                let cause = format!("would be dated {date}, before its revision {} of {then}", last.revision);
                return Err(refusal(source, &cause, "give the right day with `--date`"));
            }
        }
        let product = &source.loaded.product;
        let record = Record {
            format: RECORD_FORMAT,
            name: product.name.clone(),
            former_names: source.history.former_names.clone(),
            document: product.document.clone(),
            number: product.report.number.clone(),
            revision: revision.clone(),
            date,
            reason: reason.clone(),
            sequence: source
                .history
                .issues
                .iter()
                .map(|issue| issue.entry.sequence)
                .max()
                .unwrap_or(0)
                .saturating_add(1),
            version: source.version.clone(),
            system: Some(this_system()),
            fingerprint: source.fingerprint.clone(),
            typed_date: product.report.date,
            typed_reason: product.report.reason.clone(),
            options: self.options.clone(),
            product: relative_on_drive(source.path(), &source.home()),
            details: product.details(),
            pages: String::new(),
            of_look: Vec::new(),
            outside: Vec::new(),
            files: Default::default(),
        };
        let report = &mut source.loaded.product.report;
        (report.revisions, report.revision, report.date, report.reason) =
            (revisions, Some(revision), Some(date), reason);
        Ok(record)
    }
}

fn refusal(source: &Source, cause: &str, hint: &str) -> Diagnostic {
    Diagnostic::error("not-issued", format!("{} {cause}", source.name())).at(&source.loaded.product.place).hint(hint)
}

fn refuse_anothers_record(source: &Source) -> Result<(), Diagnostic> {
    if source.history.is_kept {
        return Err(refusal(source, "is the copy that an issue keeps", "issue the product in the lab's data folder"));
    }
    let last = source.history.issues.iter().rev().find_map(|issue| issue.record.as_ref());
    match last.map(|record| source.home().join(&record.product)) {
        Some(other) if other.is_file() && !is_inside(source.path(), &other) => {
            let cause = format!("is also the name under which {} was issued", other.display());
            Err(refusal(source, &cause, "rename this product"))
        }
        _ => Ok(()),
    }
}

/// A copy of all that a build read, by its name in the issue's folder.
#[derive(Default)]
struct Inputs {
    files: Vec<(String, Arc<[u8]>)>,
    /// A client's folder counts even if it is empty.
    folders: Vec<String>,
    outside: Vec<Outside>,
}

impl Inputs {
    fn copy(source: &Source, answers: &Answers) -> Result<Self, Diagnostic> {
        let (home, mut inputs) = (absolute(&source.home()), Self::default());
        let mut seen = std::collections::HashSet::new();
        for ((path, question), answer) in answers.iter().filter(|(_, answer)| answer.is_some()) {
            let (way, is_in_lab) = (relative_on_drive(path, &home), absolute(path).starts_with(&home));
            if *question == Question::Presence && is_in_lab && path.is_dir() {
                inputs.folders.push(format!("{INPUTS}/{way}"));
            }
            if *question != Question::Content || !seen.insert(way.clone()) {
                continue;
            }
            let bytes = Files::default().read(path, LARGEST_FILE)?;
            if answer.as_ref() != Some(&digest(&bytes)) {
                return Err(refusal(
                    source,
                    &format!("reads {}, which was saved meanwhile", path.display()),
                    "issue it again",
                ));
            }
            let name = path.file_name().unwrap_or_default().to_string_lossy();
            let copy = if is_in_lab {
                format!("{INPUTS}/{way}")
            } else {
                format!("outside/{}/{name}", inputs.outside.len() + 1)
            };
            if !is_in_lab {
                inputs
                    .outside
                    .push(Outside { ways: [way, absolute(path).to_string_lossy().into_owned()], copy: copy.clone() });
            }
            inputs.files.push((copy, bytes.into()));
        }
        Ok(inputs)
    }
}

impl Issuance {
    /// A failure or a kill leaves the whole issue, or none of it.
    pub fn keep(&self) -> Result<(), Diagnostic> {
        let Some(Made { folder, home, number, sequence, files, folders, .. }) = &self.made else {
            return Ok(());
        };
        let of_name = Folder::lock(folder.parent().unwrap_or(folder))?;
        let recorded = || History::in_folder(&of_name.path, &Files::default()).issues;
        if folder.exists() || recorded().iter().any(|issue| issue.entry.sequence >= *sequence) {
            let cause = format!("{} is there already, or another issue was made meanwhile", folder.display());
            return Err(Diagnostic::error("not-issued", cause)
                .hint("run it again; a folder that is no issue must be moved away"));
        }
        number.iter().try_for_each(|number| numbers::add(home, number, &self.results.name))?;
        add_folder(folder, files, folders)?;
        let index: Vec<Entry> = recorded().into_iter().map(|issue| issue.entry).collect();
        write_file(&of_name.path.join(INDEX), &serde_json::to_vec_pretty(&index).unwrap_or_default())
    }
}
