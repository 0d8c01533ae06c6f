//! The tables that a product file names, and putting a newer one in the place of one.

use std::path::{Path, PathBuf};

use serde_json::Value as Json;

use super::{Opened, Saving, content};
use crate::diagnostic::{Diagnostic, Faults};
use crate::files::digest;
use crate::input::is_table;
use crate::lab::folder::folder_of;
use crate::yaml::{Edit, Step, edited, plain_tree};

const KEYS_OF_TABLES: [&str; 5] = ["rows", "probes", "horizontal", "vertical", "file"];

/// Each place under `transmitters` that names a table, and that name.
pub fn named_tables(tree: &Json) -> Vec<(Vec<Step>, String)> {
    let mut found = Vec::new();
    let mut waiting = vec![(vec![Step::from("transmitters")], &tree["transmitters"])];
    while let Some((path, node)) = waiting.pop() {
        let under = |step: Step| [path.clone(), vec![step]].concat();
        match node {
            Json::Array(items) => {
                waiting.extend(items.iter().enumerate().rev().map(|(at, item)| (under(Step::Position(at)), item)))
            }
            Json::Object(entries) => {
                waiting.extend(entries.iter().rev().map(|(key, value)| (under(key.as_str().into()), value)))
            }
            Json::String(name) if matches!(path.last(), Some(Step::Key(key)) if KEYS_OF_TABLES.contains(&key.as_str())) =>
            {
                found.push((path, name.clone()));
            }
            _ => {}
        }
    }
    found
}

pub(super) fn path_of(product: &Path, name: &str) -> PathBuf {
    folder_of(product).join(name.replace('\\', "/"))
}

pub(super) fn require_a_table(file_name: &str) -> Result<(), Diagnostic> {
    if is_table(Path::new(file_name)) {
        return Ok(());
    }
    Err(Diagnostic::error("table", format!("{file_name} is not a table"))
        .hint("give an xlsx, xls, ods, csv, tsv or txt file"))
}

/// The edits that make a product name one table in place of another.
pub(super) fn renaming(tree: &Json, old: &str, new: &str) -> Vec<Edit> {
    named_tables(tree).into_iter().filter(|(_, name)| name == old).map(|(path, _)| Edit::set(path, new)).collect()
}

pub struct Replacement<'a> {
    /// As the product file names it.
    pub table: &'a str,
    /// That of the new file, which tells its kind.
    pub file_name: &'a str,
    pub bytes: &'a [u8],
}

impl Replacement<'_> {
    /// A table of another kind is saved beside the old one, which stays, and the product then names it.
    pub fn savings(&self, product: &Opened) -> Result<Vec<Saving>, Faults> {
        require_a_table(self.file_name)?;
        let tree = plain_tree(&product.text, &product.path)?;
        let is_named = named_tables(&tree).iter().any(|(_, name)| name == self.table);
        if !is_named || !is_table(Path::new(self.table)) {
            let fault = Diagnostic::error("unknown-name", format!("the product names no table {}", self.table));
            return Err(fault.hint("load the page again").into());
        }
        let extension = |name: &str| name.rsplit_once('.').map_or(String::new(), |(_, end)| end.to_lowercase());
        let (path, bytes) = (path_of(&product.path, self.table), self.bytes.to_vec());
        if extension(self.table) == extension(self.file_name) {
            return Ok(vec![Saving { seen: content(&path)?.as_deref().map(digest), path, bytes }]);
        }
        let (stem, end) = (self.table.rsplit_once('.').map_or(self.table, |(stem, _)| stem), extension(self.file_name));
        let mut names =
            (1..).map(|count| if count == 1 { format!("{stem}.{end}") } else { format!("{stem}-{count}.{end}") });
        let name = names.find(|name| !path_of(&product.path, name).exists()).unwrap_or_default();
        let text = edited(&product.text, &product.path, &renaming(&tree, self.table, &name))?;
        Ok(vec![Saving { path: path_of(&product.path, &name), bytes, seen: None }, product.saving(&text)])
    }
}
