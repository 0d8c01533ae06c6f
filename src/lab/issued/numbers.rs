//! For each report number, the names that it was issued under. It lets a record follow a renamed product or document.

use std::path::{Path, PathBuf};

use super::ISSUED;
use crate::diagnostic::Diagnostic;
use crate::files::{Files, LARGEST_FILE, digest};
use crate::lab::output::write_file;

/// One file for each number, so that a build need not read those of the whole lab.
fn file(home: &Path, number: &str) -> PathBuf {
    home.join(ISSUED).join(".numbers").join(digest(number.as_bytes()))
}

pub fn names_with(home: &Path, number: &str, files: &Files) -> Vec<String> {
    let bytes = files.read_if_present(&file(home, number), LARGEST_FILE).ok().flatten().unwrap_or_default();
    String::from_utf8_lossy(&bytes).lines().map(str::to_owned).collect()
}

pub fn add(home: &Path, number: &str, name: &str) -> Result<(), Diagnostic> {
    let mut names = names_with(home, number, &Files::default());
    if names.iter().any(|known| known == name) {
        return Ok(());
    }
    names.push(name.to_owned());
    write_file(&file(home, number), names.join("\n").as_bytes())
}
