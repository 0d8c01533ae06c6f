//! The recorded issues of one name.
//!
//! An index beside them lists each again, so that one which is lost whole is missed and its revision is not given
//! twice. It is written after the issue, so an issue that it lacks counts all the same.

use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::record::{RECORD, Record, altered};
use super::{ISSUED, Kept, numbers};
use crate::diagnostic::{Diagnostic, Place};
use crate::files::{Files, LARGEST_FILE};
use crate::lab::folder::is_inside;
use crate::lab::names::are_spellings_of_one;
use crate::output_format::Format;
use crate::product::{Product, Revision};
use crate::units::Date;

pub const INDEX: &str = ".history.json";

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Entry {
    pub sequence: usize,
    pub revision: String,
    pub date: Date,
    pub reason: Option<String>,
    /// The name of its folder, and the digest of its record.
    pub folder: String,
    pub digest: String,
}

#[derive(Debug, Clone)]
pub struct Issue {
    pub entry: Entry,
    pub folder: PathBuf,
    /// `None` if it was lost or altered.
    pub record: Option<Record>,
}

#[derive(Debug, Clone, Default)]
pub struct History {
    /// The oldest first.
    pub(super) issues: Vec<Issue>,
    /// Those under which the earlier of them went out, before a product or a document was renamed.
    pub(super) former_names: Vec<String>,
    /// What is wrong with their records.
    faults: Vec<Diagnostic>,
    /// The product is the one that the last of them keeps.
    pub is_kept: bool,
}

impl Entry {
    pub fn of(record: &Record, folder: String, digest: String) -> Self {
        let Record { sequence, revision, date, reason, .. } = record.clone();
        Self { sequence, revision, date, reason, folder, digest }
    }
}

impl Issue {
    /// The kinds of file that went out, by their extensions.
    pub fn formats(&self) -> Vec<&'static str> {
        let has = |extension: &&str| {
            self.record
                .as_ref()
                .is_some_and(|record| record.files.contains_key(&format!("{}.{extension}", record.name)))
        };
        Format::ALL.map(Format::extension).into_iter().filter(has).collect()
    }

    /// One of those or its results, unless that has been altered.
    pub fn output(&self, extension: &str) -> Result<Vec<u8>, Diagnostic> {
        let record =
            self.record.as_ref().ok_or_else(|| altered(&self.folder.join(RECORD), "has been altered or lost"))?;
        let (name, files) = (format!("{}.{extension}", record.name), Files::default());
        record
            .fault_of(&self.folder, &name, &files)
            .map_or_else(|| files.read(&self.folder.join(&name), LARGEST_FILE), Err)
    }

    /// Only the issue that is compared with needs its results, and only intact ones serve.
    pub fn as_revision(&self, is_compared: bool, files: &Files) -> Revision {
        let record = self.record.as_ref().filter(|_| is_compared);
        let intact = record.filter(|record| record.fault_of(&self.folder, &record.results_name(), files).is_none());
        Revision {
            revision: self.entry.revision.clone(),
            date: Some(self.entry.date),
            reason: self.entry.reason.clone(),
            results: intact.map(|record| self.folder.join(record.results_name())),
            details: intact.map(|record| record.details.clone()),
            is_recorded: true,
            place: Place::file(&self.folder.join(RECORD)),
        }
    }
}

impl History {
    /// `siblings` are the names of all the product's documents.
    pub fn read(home: &Path, product: &Product, siblings: &[String], kept: Option<&Kept>, files: &Files) -> Self {
        let folder_of = |name: &str| home.join(ISSUED).join(name);
        let of_name = |name: &str| Self::in_folder(&folder_of(name), files);
        let mut history = of_name(&product.name);
        let last = kept.map(|kept| &kept.issue).or(history.issues.last());
        history.former_names =
            last.and_then(|last| Some(last.record.as_ref()?.former_names.clone())).unwrap_or_default();
        // On a disk that ignores letter case, two names may be one folder, whose issues must count once.
        let mut folders = vec![folder_of(&product.name)];
        let mut has_its_own_folder = |name: &String| {
            let folder = folder_of(name);
            let is_new = !folders.iter().any(|known| *known == folder || are_spellings_of_one(known, &folder));
            folders.push(folder);
            is_new
        };
        history.former_names.retain(&mut has_its_own_folder);
        if let Some(number) = product.report.number.as_ref().filter(|_| kept.is_none()) {
            let mut others = numbers::names_with(home, number, files);
            others.retain(|name| !siblings.contains(name) && has_its_own_folder(name));
            others.iter().for_each(|name| history.meet(name, &of_name(name), (home, product, number)));
        }
        for name in &history.former_names {
            history.issues.extend(of_name(name).issues);
        }
        history.issues.sort_by_key(|issue| issue.entry.sequence);
        if let Some(kept) = kept {
            history.issues.push(kept.issue.clone());
            (history.faults, history.is_kept) = (Vec::new(), true);
        }
        history
    }

    /// What went out under this number and another name is this report's past, unless that product is still there.
    fn meet(&mut self, name: &str, other: &Self, (home, product, number): (&Path, &Product, &str)) {
        let last = other.issues.last().and_then(|last| last.record.as_ref());
        let Some(record) = last.filter(|record| record.number.as_deref() == Some(number)) else { return };
        let file = home.join(&record.product);
        if !file.is_file() || is_inside(&product.place.source.path, &file) {
            return self.former_names.push(name.to_owned());
        }
        let message = format!("the number {number} has been issued for another product, {}", file.display());
        let finding = Diagnostic::warning("shared-number", message).near(product.report.place.clone());
        self.faults.push(finding.hint("give each report its own `report.number`"));
    }

    pub(super) fn in_folder(folder: &Path, files: &Files) -> Self {
        let mut history = Self::default();
        let path = folder.join(INDEX);
        let index = files.read_if_present(&path, LARGEST_FILE).ok().flatten();
        let index = index.map(|bytes| serde_json::from_slice::<Vec<Entry>>(&bytes)).transpose().unwrap_or_else(|_| {
            history.faults.push(altered(&path, "can no longer be read"));
            None
        });
        let index = index.unwrap_or_default();
        for name in files.folders(folder).into_iter().filter(|name| index.iter().all(|entry| entry.folder != *name)) {
            let folder = folder.join(&name);
            match Record::read(&folder, files) {
                Ok((record, digest)) => {
                    history.issues.push(Issue {
                        entry: Entry::of(&record, name, digest),
                        folder,
                        record: Some(record),
                    });
                }
                Err(fault) => history.faults.extend(files.exists(&folder.join(RECORD)).then_some(fault)),
            }
        }
        for entry in index {
            let folder = folder.join(&entry.folder);
            let record = Record::read(&folder, files).and_then(|(record, digest)| {
                if digest == entry.digest {
                    Ok(record)
                } else {
                    Err(altered(&folder.join(RECORD), "has been altered since"))
                }
            });
            let record = record.map_err(|fault| history.faults.push(fault)).ok();
            history.issues.push(Issue { entry, folder, record });
        }
        history.issues.sort_by_key(|issue| issue.entry.sequence);
        history
    }

    /// The oldest first.
    pub fn issues(&self) -> &[Issue] {
        &self.issues
    }

    /// Every issued file that was altered or lost.
    pub fn faults(&self, files: &Files) -> Vec<Diagnostic> {
        // The inputs that an issue keeps hold only the records of those before it.
        let first = if self.is_kept { self.issues.len() - 1 } else { 0 };
        let recorded = self.issues[first..].iter().filter_map(|issue| Some((issue.record.as_ref()?, &issue.folder)));
        self.faults.iter().cloned().chain(recorded.flat_map(|(record, folder)| record.faults(folder, files))).collect()
    }

    /// The name of the output folder of an issue that is built again.
    pub fn kept_name(&self) -> Option<String> {
        let issue = self.issues.last().filter(|_| self.is_kept)?;
        Some(format!("{}.{}", issue.record.as_ref()?.name, issue.entry.folder))
    }
}
