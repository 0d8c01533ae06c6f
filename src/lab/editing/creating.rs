//! A new product from a table or from another product. Each appears whole or not at all, and gives its file.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use serde_json::Value as Json;
use walkdir::WalkDir;

use super::Opened;
use super::tables::{named_tables, path_of, renaming, require_a_table};
use crate::diagnostic::{Diagnostic, Faults};
use crate::files::{Files, LARGEST_FILE, Trial, absolute};
use crate::lab::folder::{folder_of, relative_on_drive};
use crate::lab::output::{add_folder, write_file};
use crate::lab::{check_name, starter, worksheet};
use crate::yaml::{Edit, Step, edited, plain_tree};

const PRODUCT: &str = "product.yaml";
/// These tell one report from another, so a copy must not have them.
const OF_ONE_REPORT: [&str; 5] = ["number", "revision", "revisions", "reason", "date"];

pub fn from_table(lab: &Path, name: &str, file_name: &str, bytes: &[u8]) -> Result<PathBuf, Faults> {
    let folder = lab.join("data").join(starter::free_name(lab, name)?);
    require_a_table(file_name)?;
    check_name(file_name)?;
    let (table, mut trial) = (folder.join(file_name), Trial::inside(lab));
    trial.refuse_outside(&table)?;
    trial.unsaved.insert(absolute(&table), bytes.to_vec());
    let text = worksheet::bare_product_file(name, &table, &Files::in_trial(Arc::new(trial)));
    add_folder(&folder, &[(file_name.to_owned(), bytes.into()), (PRODUCT.to_owned(), text.into_bytes().into())], &[])?;
    Ok(folder.join(PRODUCT))
}

/// It stands beside the original, so that the files which that names are found. It has tables of its own.
pub fn copied(lab: &Path, name: &str, original: &Path) -> Result<PathBuf, Faults> {
    let (name, opened, fence) = (starter::free_name(lab, name)?, Opened::read(original)?, Arc::new(Trial::inside(lab)));
    fence.refuse_outside(original)?;
    let (files, tree) = (Files::in_trial(fence), plain_tree(&opened.text, original)?);
    let has_a_folder = original.file_stem().is_some_and(|stem| stem.eq_ignore_ascii_case("product"));
    let own_folder = absolute(folder_of(original));
    let (mut edits, mut kept) = (anew(&tree, name), Vec::new());
    if has_a_folder {
        let is_shown = |entry: &walkdir::DirEntry| !entry.file_name().to_string_lossy().starts_with(['.', '~']);
        for entry in WalkDir::new(&own_folder).min_depth(1).into_iter().filter_entry(is_shown).flatten() {
            if entry.file_type().is_file() && entry.path() != absolute(original) {
                kept.push((
                    relative_on_drive(entry.path(), &own_folder),
                    files.read(entry.path(), LARGEST_FILE)?.into(),
                ));
            }
        }
    }
    let mut tables: Vec<String> = named_tables(&tree).into_iter().map(|(_, table)| table).collect();
    tables.sort();
    tables.dedup();
    for table in tables {
        let path = path_of(original, &table);
        if !has_a_folder || !absolute(&path).starts_with(&own_folder) {
            let own = format!("{name}-{}", relative_on_drive(&path, &own_folder).replace("../", "").replace('/', "-"));
            edits.extend(renaming(&tree, &table, &own));
            kept.push((own, files.read(&path, LARGEST_FILE)?.into()));
        }
    }
    let text = edited(&opened.text, original, &edits)?;
    if has_a_folder {
        let folder = folder_of(folder_of(original)).join(name);
        Trial::inside(lab).refuse_outside(&folder)?;
        kept.push((PRODUCT.to_owned(), text.into_bytes().into()));
        add_folder(&folder, &kept, &[])?;
        return Ok(folder.join(PRODUCT));
    }
    let path = original.with_file_name(format!("{name}.yaml"));
    kept.push((format!("{name}.yaml"), text.into_bytes().into()));
    beside(&path, &kept).map(|()| path).map_err(Faults::from)
}

/// The product file is the last, so that it never names a table which is not there.
fn beside(product: &Path, files: &[(String, Arc<[u8]>)]) -> Result<(), Diagnostic> {
    let paths = || files.iter().map(|(name, _)| product.with_file_name(name));
    if let Some(path) = paths().find(|path| path.exists()) {
        return Err(Diagnostic::error("exists", format!("there is already a file {}", path.display()))
            .hint("choose another name"));
    }
    let written = paths().zip(files).try_for_each(|(path, (_, bytes))| write_file(&path, bytes));
    written.inspect_err(|_| paths().for_each(|path| drop(fs::remove_file(path))))
}

fn anew(tree: &Json, name: &str) -> Vec<Edit> {
    let mut edits = vec![Edit::set(["product".into(), "name".into()], name)];
    edits.extend(OF_ONE_REPORT.map(|key| Edit::set(["report".into(), key.into()], Json::Null)));
    for (position, document) in tree["documents"].as_array().into_iter().flatten().enumerate() {
        let follows_the_products =
            document["report"]["number"].as_str().is_some_and(|number| number.contains("{number}"));
        let keys = OF_ONE_REPORT.into_iter().filter(|key| *key != "number" || !follows_the_products);
        edits.extend(keys.map(|key| {
            Edit::set(["documents".into(), Step::Position(position), "report".into(), key.into()], Json::Null)
        }));
    }
    edits
}
