//! All reading of users' files goes through here, so that a build knows exactly what it depends on.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Component, Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use serde::{Deserialize, Serialize};

use crate::diagnostic::{Diagnostic, Place};

pub(crate) const MEGABYTE: u64 = 1_000_000;
/// The limit on a workbook, a picture or a font.
pub(crate) const LARGEST_FILE: u64 = 200 * MEGABYTE;
pub(crate) const OUTSIDE_THE_LAB: &str = "outside-the-lab";
pub(crate) const HIDDEN_ENDING: &str =
    "Notepad added `.txt` to its name, which Explorer may hide; save it again with the type \"All files\"";
const LISTED: &[&str] = &[".tera", ".ttf", ".otf", ".ttc", ".otc"];

/// What was asked of a path.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Question {
    Content,
    Listing,
    Folders,
    Presence,
}

/// For each question, a digest of its answer; `None` where the path was missing or unreadable.
pub(crate) type Answers = BTreeMap<(PathBuf, Question), Option<String>>;

/// Reads files and remembers every answer, also that a file was not there.
#[derive(Debug, Default)]
pub(crate) struct Files {
    answers: Mutex<Answers>,
    /// For the absolute path of a file, the copy to read in its place.
    stand_ins: Mutex<BTreeMap<PathBuf, PathBuf>>,
    trial: Option<Arc<Trial>>,
}

/// Reading as if some files had been saved.
#[derive(Debug)]
pub(crate) struct Trial {
    /// By their absolute paths.
    pub unsaved: BTreeMap<PathBuf, Vec<u8>>,
    /// Nothing outside this folder is read, but for the files that are `known`.
    pub fence: PathBuf,
    pub known: Vec<PathBuf>,
}

impl Trial {
    pub fn inside(folder: &Path) -> Self {
        Self { unsaved: BTreeMap::new(), fence: folder.to_owned(), known: Vec::new() }
    }

    pub fn refuse_outside(&self, path: &Path) -> Result<(), Diagnostic> {
        if lies_within(path, &self.fence) || self.known.contains(&absolute(path)) {
            return Ok(());
        }
        let fault = Diagnostic::error(OUTSIDE_THE_LAB, format!("{} is outside the lab's folder", path.display()));
        Err(fault.at(&Place::file(path)).hint("copy it into the lab's folder, and name the copy"))
    }
}

impl Files {
    pub fn in_trial(trial: Arc<Trial>) -> Self {
        Self { trial: Some(trial), ..Self::default() }
    }

    /// One that has read nothing yet, in the same trial.
    pub fn afresh(&self) -> Self {
        Self { trial: self.trial.clone(), ..Self::default() }
    }

    /// The bytes of a file of at most `limit` bytes. The fault is placed at the file itself.
    pub fn read(&self, path: &Path, limit: u64) -> Result<Vec<u8>, Diagnostic> {
        self.trial.iter().try_for_each(|trial| trial.refuse_outside(path))?;
        let read = match self.trial.as_ref().and_then(|trial| trial.unsaved.get(&absolute(path))) {
            Some(bytes) if bytes.len() as u64 > limit => Err(io::ErrorKind::FileTooLarge.into()),
            Some(bytes) => Ok(bytes.clone()),
            None => read_at_most(&self.real(path), limit),
        };
        self.note(path, Question::Content, read.as_deref().ok().map(digest));
        read.map_err(|error| unreadable(path, limit, &error))
    }

    /// As [`Self::read`], but a missing file is no fault.
    pub fn read_if_present(&self, path: &Path, limit: u64) -> Result<Option<Vec<u8>>, Diagnostic> {
        if self.exists(path) { self.read(path, limit).map(Some) } else { Ok(None) }
    }

    pub fn exists(&self, path: &Path) -> bool {
        let exists = self.real(path).exists();
        self.note(path, Question::Presence, exists.then(String::new));
        exists
    }

    /// The sorted names of the templates and fonts in a folder; none if there is no such folder.
    /// Other files and editors' leftovers are passed over, so that they cause no rebuild.
    pub fn list(&self, folder: &Path) -> Vec<String> {
        let entries = fs::read_dir(folder).into_iter().flatten().flatten();
        let mut names: Vec<String> = entries
            .filter_map(|entry| entry.file_name().into_string().ok())
            .filter(|name| {
                !name.starts_with(['.', '~', '#']) && LISTED.iter().any(|end| name.to_lowercase().ends_with(end))
            })
            .collect();
        names.sort();
        let answer = digest(names.join("/").as_bytes());
        self.note(folder, Question::Listing, Some(answer));
        names
    }

    /// The sorted names of the folders in a folder, but for hidden ones.
    pub fn folders(&self, folder: &Path) -> Vec<String> {
        let entries = fs::read_dir(folder).into_iter().flatten().flatten().filter(|entry| entry.path().is_dir());
        let mut names: Vec<String> = entries.filter_map(|entry| entry.file_name().into_string().ok()).collect();
        names.retain(|name| !name.starts_with('.'));
        names.sort();
        self.note(folder, Question::Folders, Some(digest(names.join("/").as_bytes())));
        names
    }

    /// From now on, `copy` is read where `path` is asked for.
    pub fn stand_in(&self, path: &Path, copy: &Path) {
        self.stand_ins.lock().unwrap_or_else(PoisonError::into_inner).insert(absolute(path), copy.to_owned());
    }

    fn real(&self, path: &Path) -> PathBuf {
        let stand_ins = self.stand_ins.lock().unwrap_or_else(PoisonError::into_inner);
        let copy = (!stand_ins.is_empty()).then(|| stand_ins.get(&absolute(path))).flatten();
        copy.map_or(path, PathBuf::as_path).to_owned()
    }

    /// Today's answer to a question that an earlier build asked.
    pub fn ask(&self, path: &Path, question: Question) -> Option<String> {
        let key = (path.to_owned(), question);
        if !self.lock().contains_key(&key) {
            match question {
                Question::Content => drop(self.read(path, LARGEST_FILE)),
                Question::Listing => drop(self.list(path)),
                Question::Folders => drop(self.folders(path)),
                Question::Presence => drop(self.exists(path)),
            }
        }
        self.lock().get(&key).cloned().flatten()
    }

    /// Takes on what an earlier stage read.
    pub fn include(&self, answers: &Answers) {
        for ((path, question), answer) in answers {
            self.note(path, *question, answer.clone());
        }
    }

    /// One that knows all that this one does, and goes on by itself.
    pub fn forked(&self) -> Self {
        let stand_ins = self.stand_ins.lock().unwrap_or_else(PoisonError::into_inner).clone();
        Self { answers: Mutex::new(self.answers()), stand_ins: Mutex::new(stand_ins), trial: self.trial.clone() }
    }

    pub fn answers(&self) -> Answers {
        self.lock().clone()
    }

    /// The first answer stands: if a file changes during a build, the build must count as stale.
    fn note(&self, path: &Path, question: Question, answer: Option<String>) {
        self.lock().entry((path.to_owned(), question)).or_insert(answer);
    }

    fn lock(&self) -> std::sync::MutexGuard<'_, Answers> {
        self.answers.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// Without `.` or `..`, and without asking whether it exists.
pub(crate) fn absolute(path: &Path) -> PathBuf {
    let mut plain = PathBuf::new();
    for part in std::path::absolute(Path::new(".").join(path)).unwrap_or_default().components() {
        if part == Component::ParentDir {
            plain.pop();
        } else {
            plain.push(part);
        }
    }
    plain
}

/// Whether a path, which need not exist yet, is in a folder even with all links followed. In doubt it is not.
pub(crate) fn lies_within(path: &Path, folder: &Path) -> bool {
    let Ok(as_given) = std::path::absolute(Path::new(".").join(path)) else { return false };
    let Some(existing) = as_given.ancestors().find(|above| above.symlink_metadata().is_ok()) else { return false };
    let goes_up =
        as_given.strip_prefix(existing).is_ok_and(|rest| rest.components().any(|part| part == Component::ParentDir));
    match (existing.canonicalize(), absolute(folder).canonicalize()) {
        (Ok(real), Ok(folder)) => !goes_up && real.starts_with(folder),
        // Some virtual drives cannot say where a path leads. One without any link leads where it reads.
        (Err(_), Err(_)) => {
            let folder = absolute(folder);
            let is_no_link = |part: &Path| part.symlink_metadata().is_ok_and(|found| !found.is_symlink());
            absolute(path).starts_with(&folder)
                && existing.ancestors().take_while(|part| *part != folder).all(is_no_link)
        }
        _ => false,
    }
}

/// 128 bits, in hexadecimal. It tells files apart, but is not proof against forgery.
pub(crate) fn digest(bytes: &[u8]) -> String {
    format!("{:032x}", xxhash_rust::xxh3::xxh3_128(bytes))
}

fn read_at_most(path: &Path, limit: u64) -> io::Result<Vec<u8>> {
    // Asked before opening, since opening a pipe would wait for ever.
    let metadata = fs::metadata(path)?;
    if !metadata.is_file() {
        return Err(io::ErrorKind::IsADirectory.into());
    }
    if metadata.len() > limit {
        return Err(io::ErrorKind::FileTooLarge.into());
    }
    let mut bytes = Vec::with_capacity(usize::try_from(metadata.len()).unwrap_or(0));
    File::open(path)?.read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// The hint for a path that leads nowhere because of how Windows passed it or saved its file.
pub(crate) fn slip_in(path: &Path) -> Option<&'static str> {
    if path.to_string_lossy().contains('"') {
        return Some("leave out the backslash before the closing quote; with it, the quote becomes part of the name");
    }
    path.with_added_extension("txt").is_file().then_some(HIDDEN_ENDING)
}

fn unreadable(path: &Path, limit: u64, error: &io::Error) -> Diagnostic {
    let shown = path.display();
    let (message, hint) = match error.kind() {
        io::ErrorKind::NotFound => {
            let hint = slip_in(path).unwrap_or("check the name; it is relative to the file that names it");
            (format!("there is no file {shown}"), hint)
        }
        io::ErrorKind::IsADirectory => (format!("{shown} is not a file"), "name a file"),
        io::ErrorKind::FileTooLarge => (
            format!("{shown} is over the limit of {} MB", limit / MEGABYTE),
            "split it, or remove what the report does not need",
        ),
        _ => (format!("cannot read {shown}: {error}"), "check its permissions, and close any program that locks it"),
    };
    Diagnostic::error("unreadable-file", message).at(&Place::file(path)).hint(hint)
}
