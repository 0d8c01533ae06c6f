//! Changing a lab's products for the browser page: never outside the lab, never over what was not seen, and never for good.

mod creating;
mod questions;
mod tables;
mod undo;

use std::path::{Path, PathBuf};
use std::sync::Arc;

pub(crate) use creating::{copied, from_table};
pub(crate) use questions::{Question, questions};
pub(crate) use tables::{Replacement, named_tables};
pub(crate) use undo::Undo;

use super::Source;
use super::output::write_file;
use crate::diagnostic::{Diagnostic, Faults, Place};
use crate::files::{Files, LARGEST_FILE, OUTSIDE_THE_LAB, Trial, absolute, digest};
use crate::text;
use crate::yaml::{self, MOST_TEXT_BYTES};

pub(crate) const CONFLICT: &str = "changed-on-disk";
const BYTE_ORDER_MARK: &str = "\u{feff}";

/// A product file as it is now.
pub(crate) struct Opened {
    pub path: PathBuf,
    /// With LF line ends.
    pub text: String,
    pub digest: String,
    has_mark: bool,
    has_crlf: bool,
}

/// A file's new content, and the digest that it must still have; `None` for one that must not exist yet.
pub(crate) struct Saving {
    pub path: PathBuf,
    pub bytes: Vec<u8>,
    pub seen: Option<String>,
}

impl Opened {
    pub fn read(path: &Path) -> Result<Self, Diagnostic> {
        let bytes = Files::default().read(path, MOST_TEXT_BYTES)?;
        let refusal =
            |cause: String, hint: String| Diagnostic::error("encoding", cause).at(&Place::file(path)).hint(hint);
        let decoded = text::decode(&bytes, yaml::declared_encoding(&bytes).as_deref(), &[]);
        let decoded = decoded.map_err(|misread| refusal(misread.cause, misread.hint))?;
        if let Some(rivals) =
            decoded.rivals.filter(|_| decoded.text.contains(|c: char| !c.is_ascii() && c.is_alphabetic()))
        {
            return Err(refusal(
                format!("the file's encoding could be {rivals}"),
                "save it as UTF-8 in an editor".to_owned(),
            ));
        }
        Ok(Self {
            path: path.to_owned(),
            digest: digest(&bytes),
            // Any other encoding becomes UTF-8, whose mark outranks the file's own `encoding` key.
            has_mark: decoded.encoding != "UTF-8" || bytes.starts_with(BYTE_ORDER_MARK.as_bytes()),
            has_crlf: bytes.contains(&b'\r'),
            text: decoded.text,
        })
    }

    /// Refuses unless it is the file that the caller saw.
    pub fn as_seen(path: &Path, seen: &str) -> Result<Self, Diagnostic> {
        let opened = Self::read(path)?;
        if opened.digest == seen { Ok(opened) } else { Err(conflict(path)) }
    }

    /// With the line ends that the file has.
    pub fn saving(&self, text: &str) -> Saving {
        let text = text.replace("\r\n", "\n").replace('\n', if self.has_crlf { "\r\n" } else { "\n" });
        let bytes = [if self.has_mark { BYTE_ORDER_MARK } else { "" }, &text].concat().into_bytes();
        Saving { path: self.path.clone(), bytes, seen: Some(self.digest.clone()) }
    }
}

fn conflict(path: &Path) -> Diagnostic {
    let fault = Diagnostic::error(CONFLICT, format!("{} has changed since this page read it", path.display()));
    fault.at(&Place::file(path)).hint("look at the file as it is now, and make the change again")
}

/// `None` if there is no such file.
fn content(path: &Path) -> Result<Option<Vec<u8>>, Diagnostic> {
    Files::default().read_if_present(path, LARGEST_FILE)
}

/// A product's pictures and earlier results are read only for its report.
fn read_later(sources: &[Source]) -> impl Iterator<Item = &PathBuf> {
    let reports = sources.iter().map(|source| &source.loaded.product.report);
    reports.flat_map(|report| {
        report
            .pictures
            .iter()
            .map(|picture| &picture.path)
            .chain(report.revisions.iter().flat_map(|issue| &issue.results))
    })
}

/// The product as it would be with these files saved. It may read outside the lab only what it reads there already.
pub(crate) fn tried(lab: &Path, product: &Path, savings: &[Saving]) -> Result<Vec<Source>, Faults> {
    let today = Files::default();
    let sources = Source::load(product, &today).unwrap_or_default();
    let known = today.answers().into_keys().map(|(path, _)| path).chain(read_later(&sources).cloned());
    let trial = Arc::new(Trial {
        unsaved: savings.iter().map(|saving| (absolute(&saving.path), saving.bytes.clone())).collect(),
        fence: lab.to_owned(),
        known: known.map(|path| absolute(&path)).collect(),
    });
    let sources = Source::load(product, &Files::in_trial(trial.clone()))?;
    read_later(&sources).try_for_each(|path| trial.refuse_outside(path))?;
    Ok(sources)
}

/// Saves all the files or none, as one step that can be undone. The product may be left at fault, as in any editor.
pub(crate) fn save(lab: &Path, product: &Path, what: &str, savings: &[Saving]) -> Result<(), Faults> {
    let inside = Trial::inside(lab);
    savings.iter().try_for_each(|saving| inside.refuse_outside(&saving.path))?;
    let is_a_refusal =
        |fault: &Diagnostic| fault.code == OUTSIDE_THE_LAB || fault.message.contains("is over the limit of");
    if let Some(fault) = tried(lab, product, savings).err().and_then(|faults| faults.0.into_iter().find(is_a_refusal)) {
        return Err(fault.into());
    }
    let mut before = Vec::new();
    for Saving { path, seen, .. } in savings {
        let old = content(path)?;
        if old.as_deref().map(digest) != *seen {
            return Err(conflict(path).into());
        }
        before.push(old);
    }
    if savings.iter().zip(&before).all(|(saving, old)| old.as_ref() == Some(&saving.bytes)) {
        return Ok(());
    }
    let undo = Undo::of(lab, product)?;
    undo.push(what, savings, &before)?;
    let written = savings.iter().try_for_each(|saving| write_file(&saving.path, &saving.bytes));
    written.inspect_err(|_| drop(undo.pop())).map_err(Faults::from)
}
