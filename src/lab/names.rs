//! Names of files as Windows treats them: patterns that no shell has expanded, letter case, and reserved names.

use std::path::{Path, PathBuf};

use glob::{MatchOptions, Pattern, glob_with};
use same_file::is_same_file;

use super::folder::folder_of;
use crate::diagnostic::{Diagnostic, Place};
use crate::input::product_name;

/// Each path as the disk spells it, or all that its `*` and `?` match. One that matches nothing stays, to be told of.
pub fn expanded(paths: &[PathBuf]) -> Vec<PathBuf> {
    let expand = |path: &PathBuf| match path.exists() {
        true => vec![as_on_disk(path)],
        false => matches(path).filter(|all| !all.is_empty()).unwrap_or_else(|| vec![path.clone()]),
    };
    paths.iter().flat_map(expand).collect()
}

fn matches(path: &Path) -> Option<Vec<PathBuf>> {
    // Brackets are common in the names of folders, and mean nothing to cmd.
    let pattern = Pattern::escape(path.to_str()?).replace("[*]", "*").replace("[?]", "?");
    let options = MatchOptions { case_sensitive: false, ..MatchOptions::new() };
    let is_shown = |found: &PathBuf| !is_hidden(&found.file_name().unwrap_or_default().to_string_lossy());
    Some(glob_with(&pattern, options).ok()?.flatten().filter(is_shown).collect())
}

/// Also the lock files of editors, Word and Excel.
pub fn is_hidden(name: &str) -> bool {
    name.starts_with(['.', '~', '#'])
}

/// Outputs and issues are named after the file, so its name must not depend on how it was typed.
fn as_on_disk(path: &Path) -> PathBuf {
    let typed = path.file_name().unwrap_or_default().to_string_lossy();
    let ignores_case =
        [typed.to_lowercase(), typed.to_uppercase()].iter().all(|name| path.with_file_name(name).exists());
    let listed = ignores_case.then(|| folder_of(path).join(".").read_dir().ok()).flatten();
    let spellings = listed.into_iter().flatten().flatten().map(|entry| path.with_file_name(entry.file_name()));
    let twins: Vec<PathBuf> = spellings.filter(|other| are_spellings_of_one(other, path)).collect();
    if twins.iter().any(|twin| twin == path) {
        path.to_owned()
    } else {
        twins.into_iter().next().unwrap_or(path.to_owned())
    }
}

/// Whether two paths differ at most in letter case, and lead to the same file.
pub fn are_spellings_of_one(a: &Path, b: &Path) -> bool {
    a.to_string_lossy().to_lowercase() == b.to_string_lossy().to_lowercase() && is_same_file(a, b).unwrap_or(false)
}

/// Windows takes a device's name with any extension for that device, and drops a last dot or space.
fn is_reserved(name: &str) -> bool {
    let stem = name.split('.').next().unwrap_or_default().trim_end().to_uppercase();
    let port = stem.strip_prefix("COM").or(stem.strip_prefix("LPT"));
    ["CON", "PRN", "AUX", "NUL", "CONIN$", "CONOUT$"].contains(&stem.as_str())
        || port.is_some_and(|number| number.chars().count() == 1 && "0123456789¹²³".contains(number))
        || name.ends_with(['.', ' '])
}

/// Refuses what could not be a file's name on Windows, or would lead to another folder.
pub fn check_name(name: &str) -> Result<(), Diagnostic> {
    let is_odd = name.contains(|c: char| c.is_control() || "/\\:*?\"<>|".contains(c)) || name.starts_with(' ');
    if name.is_empty() || is_odd || is_hidden(name) || is_reserved(name) {
        return Err(Diagnostic::error("invalid-value", format!("`{name}` cannot be the name of a file"))
            .hint("use letters, digits and hyphens, and none of the names that Windows reserves, such as CON or AUX"));
    }
    Ok(())
}

/// An error on Windows. Elsewhere its outputs can be written, but not opened from Windows.
pub fn reserved_output(product: &Path) -> Option<Diagnostic> {
    let name = Some(product_name(product)).filter(|name| is_reserved(name))?;
    let finding = if cfg!(windows) { Diagnostic::error } else { Diagnostic::note };
    let message = format!("Windows allows no folder called `{name}`, which this product's outputs need");
    Some(finding("reserved-name", message).at(&Place::file(product)).hint("rename the product's file"))
}

#[test]
fn what_windows_reserves_is_no_name() {
    for name in ["CON", "aux", "nul.v2", "Com1", "LPT²", "con .x", "report.", "a:b"] {
        assert!(check_name(name).is_err(), "{name}");
    }
    for name in ["console", "com10", "aux-radio", "v1.2", "网关"] {
        assert!(check_name(name).is_ok(), "{name}");
    }
}
