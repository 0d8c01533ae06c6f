//! What a product's files held before each change, kept in a hidden folder of the lab.

use std::fs;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::{CONFLICT, Saving, content};
use crate::diagnostic::{Diagnostic, Place};
use crate::files::{Files, LARGEST_FILE, Trial, digest};
use crate::lab::folder::relative_on_drive;
use crate::lab::output::{Folder, add_folder, write_file};

const FOLDER: &str = ".mpe-undo";
const STEP: &str = "step.json";
const MOST_STEPS: usize = 50;

pub struct Undo {
    lab: Trial,
    /// It has a numbered folder for each step.
    folder: PathBuf,
}

#[derive(Serialize, Deserialize)]
struct Step {
    what: String,
    /// Each file from the lab's folder, and the digest that the step gave it. What it held is beside this, by its position.
    files: Vec<(String, String)>,
}

impl Undo {
    pub fn of(lab: &Path, product: &Path) -> Result<Self, Diagnostic> {
        let folder = lab.join(FOLDER).join(&digest(relative_on_drive(product, lab).as_bytes())[..16]);
        let lab = Trial::inside(lab);
        lab.refuse_outside(&folder)?;
        Ok(Self { lab, folder })
    }

    /// The oldest first.
    fn steps(&self) -> Vec<u64> {
        let mut numbers: Vec<u64> =
            Files::default().folders(&self.folder).iter().filter_map(|name| name.parse().ok()).collect();
        numbers.sort_unstable();
        numbers
    }

    fn last(&self) -> Option<(PathBuf, Step)> {
        let folder = self.folder.join(self.steps().last()?.to_string());
        let step = serde_json::from_slice(&Files::default().read(&folder.join(STEP), LARGEST_FILE).ok()?).ok()?;
        Some((folder, step))
    }

    /// What would be undone.
    pub fn next(&self) -> Option<String> {
        self.last().map(|(_, step)| step.what)
    }

    pub(super) fn push(&self, what: &str, savings: &[Saving], before: &[Option<Vec<u8>>]) -> Result<(), Diagnostic> {
        let files =
            savings.iter().map(|saving| (relative_on_drive(&saving.path, &self.lab.fence), digest(&saving.bytes)));
        let step = serde_json::to_vec(&Step { what: what.to_owned(), files: files.collect() }).unwrap_or_default();
        let kept =
            before.iter().enumerate().filter_map(|(position, old)| Some((position.to_string(), old.clone()?.into())));
        let (folder, steps) = (Folder::lock(&self.folder)?, self.steps());
        let number = steps.last().map_or(1, |last| last.saturating_add(1));
        add_folder(
            &folder.path.join(number.to_string()),
            &kept.chain([(STEP.to_owned(), step.into())]).collect::<Vec<_>>(),
            &[],
        )?;
        for old in steps.iter().rev().skip(MOST_STEPS - 1) {
            let _ = fs::remove_dir_all(self.folder.join(old.to_string()));
        }
        Ok(())
    }

    /// Takes the last step back, also one that was cut short. It refuses where a file has been changed since by other means.
    pub fn pop(&self) -> Result<(), Diagnostic> {
        let Some((folder, step)) = self.last() else { return Ok(()) };
        let mut restoring = Vec::new();
        for (position, (name, made)) in step.files.iter().enumerate() {
            let path = self.lab.fence.join(name);
            self.lab.refuse_outside(&path)?;
            let (now, old) = (content(&path)?, content(&folder.join(position.to_string()))?);
            if now == old {
                continue;
            }
            if now.as_deref().map(digest).as_ref() != Some(made) {
                let cause = format!("{name} has been changed since by other means, so undoing would lose that change");
                return Err(Diagnostic::error(CONFLICT, cause).at(&Place::file(&path)).hint("change it back by hand"));
            }
            restoring.push((path, old));
        }
        for (path, old) in restoring.iter().rev() {
            match old {
                Some(bytes) => write_file(path, bytes)?,
                None => drop(fs::remove_file(path)),
            }
        }
        let _ = fs::remove_dir_all(folder);
        Ok(())
    }
}
