//! Checking issues: their files against their records, and their outputs against a new build of their inputs.

use std::path::{Path, PathBuf};

use super::ISSUED;
use super::history::{History, INDEX};
use super::record::{INPUTS, RECORD, Record, this_system};
use crate::diagnostic::{Diagnostic, Faults, Place};
use crate::files::{Files, absolute, digest};
use crate::lab::publish::publish;
use crate::lab::{Options, Source, Standing};

pub struct Verified {
    pub folder: PathBuf,
    /// Empty if it is intact, and was built again to the same.
    pub faults: Vec<Diagnostic>,
    /// The other kind of computer that made it, where only the results and the source could be the same.
    pub made_on: Option<String>,
}

/// `path` is one issue's folder, that of all issues of a name, the one that holds those, or a lab's.
pub fn verify(path: &Path, each: &mut dyn FnMut(Verified)) {
    let files = Files::default();
    let is_of_a_name = |folder: &Path| {
        folder.join(INDEX).is_file()
            || files.folders(folder).iter().any(|name| folder.join(name).join(RECORD).is_file())
    };
    if path.join(RECORD).is_file() {
        let history = History::in_folder(&absolute(&path.join("..")), &files);
        return verify_all(&history, Some(&absolute(path)), each);
    }
    if path.join(ISSUED).is_dir() {
        return verify(&path.join(ISSUED), each);
    }
    let below = files.folders(path).into_iter().map(|name| path.join(name));
    for folder in [path.to_owned()].into_iter().chain(below).filter(|folder| is_of_a_name(folder)) {
        verify_all(&History::in_folder(&folder, &files), None, each);
    }
}

fn verify_all(history: &History, only: Option<&Path>, each: &mut dyn FnMut(Verified)) {
    let mut found = history.faults(&Files::default());
    for issue in &history.issues {
        let is_its = |fault: &mut Diagnostic| fault.file().is_some_and(|file| file.starts_with(&issue.folder));
        let faults: Vec<Diagnostic> = found.extract_if(.., is_its).collect();
        if only.is_some_and(|only| only != issue.folder) {
            continue;
        }
        let failed = |faults| Verified { folder: issue.folder.clone(), faults, made_on: None };
        each(match issue.record.as_ref().filter(|_| faults.is_empty()) {
            Some(record) => built_again(&issue.folder, record).unwrap_or_else(|faults| failed(faults.0)),
            None => failed(faults),
        });
    }
    for fault in found {
        let folder = fault.file().map(Path::to_owned).unwrap_or_default();
        each(Verified { folder, faults: vec![fault], made_on: None });
    }
}

/// With a finding for each output that differs.
fn built_again(folder: &Path, record: &Record) -> Result<Verified, Faults> {
    let (files, options) = (Files::default(), Options::default());
    let (mut found, mut is_as_issued) = (Vec::new(), true);
    for mut source in Source::load(&folder.join(INPUTS).join(&record.product), &files)? {
        is_as_issued &= matches!(source.settle(&options, &files), Standing::Issued(_));
        let evaluation = source.evaluate();
        let made = publish(&source, &evaluation, &source.results(&evaluation), &options, &files)?.files;
        for name in
            made.iter().filter(|(name, bytes)| record.files.get(*name) != Some(&digest(bytes))).map(|(name, _)| name)
        {
            let message =
                format!("the file is intact, but a new build of its inputs differs; mpe {} made it", record.version);
            let finding = Diagnostic::warning("issue-differs", message).at(&Place::file(&folder.join(name)));
            found
                .push(finding.hint("build it with that version, on the same kind of computer and with the same fonts"));
        }
    }
    // Systems round logarithms and sines differently in the last bit, which the results file and the PDF keep.
    let made_on = record.system.clone().filter(|system| *system != this_system() && is_as_issued && !found.is_empty());
    Ok(Verified { folder: folder.to_owned(), faults: if made_on.is_some() { Vec::new() } else { found }, made_on })
}
