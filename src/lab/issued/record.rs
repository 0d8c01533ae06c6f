//! `issue.json`: what one issue is, and the digest of each of its files.

use std::collections::BTreeMap;
use std::path::{Component, Path};

use serde::{Deserialize, Serialize};

use crate::diagnostic::{Diagnostic, Place};
use crate::files::{Files, LARGEST_FILE, Question};
use crate::lab::Options;
use crate::product::Details;
use crate::units::Date;

pub const RECORD: &str = "issue.json";
/// The folder that mirrors the lab's, as far as the build read it.
pub const INPUTS: &str = "inputs";
pub const RECORD_FORMAT: u32 = 1;

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Record {
    pub format: u32,
    pub name: String,
    pub former_names: Vec<String>,
    pub document: Option<String>,
    pub number: Option<String>,
    pub revision: String,
    pub date: Date,
    pub reason: Option<String>,
    /// Counted from 1, among the recorded issues of this name.
    pub sequence: usize,
    pub version: String,
    /// The kind of computer that made it. Older records do not say.
    #[serde(default)]
    pub system: Option<String>,
    pub fingerprint: String,
    /// What the product file said then. While it says the same, that is not meant for the next issue.
    pub typed_date: Option<Date>,
    pub typed_reason: Option<String>,
    pub options: Options,
    /// The product file, from the lab's folder.
    pub product: String,
    pub details: Details,
    /// A digest of the Typst source, its pictures and its fonts.
    pub pages: String,
    /// The outputs that templates read from the look's folders.
    pub of_look: Vec<String>,
    /// The inputs that lay outside the lab's folder.
    pub outside: Vec<Outside>,
    pub files: BTreeMap<String, String>,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Outside {
    /// From the lab's folder, and absolute, since a product may name it either way.
    pub ways: [String; 2],
    pub copy: String,
}

pub fn this_system() -> String {
    format!("{} {}", std::env::consts::OS, std::env::consts::ARCH)
}

pub fn altered(path: &Path, what: &str) -> Diagnostic {
    Diagnostic::warning("issue-altered", format!("{} was issued, and {what}", path.display()))
        .at(&Place::file(path))
        .hint("restore it from a backup; an issue must stay as it went out")
}

impl Record {
    /// With the digest of its file. The fault is a warning, since the report can still be built.
    pub fn read(folder: &Path, files: &Files) -> Result<(Self, String), Diagnostic> {
        let path = folder.join(RECORD);
        let bytes = files.read(&path, LARGEST_FILE).map_err(|_| altered(&path, "has been lost"))?;
        let record: Self = serde_json::from_slice(&bytes).map_err(|_| altered(&path, "can no longer be read"))?;
        let inside = |name: &String| Path::new(name).components().all(|part| matches!(part, Component::Normal(_)));
        let mut names = record.files.keys().chain(record.outside.iter().map(|outside| &outside.copy));
        if record.format != RECORD_FORMAT || !names.all(inside) || !inside(&record.product) || !inside(&record.name) {
            return Err(altered(&path, "is not a record that this version of mpe reads"));
        }
        Ok((record, crate::files::digest(&bytes)))
    }

    pub fn results_name(&self) -> String {
        format!("{}.json", self.name)
    }

    /// `None` if the file is as it went out.
    pub fn fault_of(&self, folder: &Path, name: &str, files: &Files) -> Option<Diagnostic> {
        let path = folder.join(name);
        match files.ask(&path, Question::Content) {
            None => Some(altered(&path, "has been lost")),
            found => (found.as_ref() != self.files.get(name)).then(|| altered(&path, "has been altered since")),
        }
    }

    pub fn faults(&self, folder: &Path, files: &Files) -> Vec<Diagnostic> {
        self.files.keys().filter_map(|name| self.fault_of(folder, name, files)).collect()
    }
}
