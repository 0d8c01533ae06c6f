//! Finding the product files below the paths that a command names.

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};

use walkdir::WalkDir;

use super::folder::lab_above;
use super::issued::{self, ISSUED};
use super::names::{expanded, is_hidden};
use crate::diagnostic::{Diagnostic, Place, Severity};
use crate::files::{Files, HIDDEN_ENDING, absolute, slip_in};
use crate::input::product_name;
use crate::yaml::MOST_TEXT_BYTES;

/// Folders of a lab that hold no products, unless a command names them itself.
const OTHER_FOLDERS: &[&str] = &["templates", "out", "target", ISSUED];

/// Each product once, in a fixed order; an error for each path that gives none, and notes.
pub fn discover(paths: &[PathBuf]) -> (Vec<PathBuf>, Vec<Diagnostic>) {
    let (mut products, mut faults) = (Vec::new(), Vec::new());
    for path in &expanded(paths) {
        let before = (products.len(), faults.len());
        if let Some(kept) = issued::kept_product(path) {
            products.push(kept);
        } else if path.is_dir() {
            walk(path, &mut products, &mut faults);
        } else if path.exists() {
            products.push(path.clone());
        }
        if products.len() == before.0 && faults[before.1..].iter().all(|fault| fault.severity != Severity::Error) {
            faults.push(no_product(path));
        }
    }
    let mut seen = HashSet::new();
    products.retain(|path| seen.insert(absolute(path)));
    (products, faults)
}

fn no_product(path: &Path) -> Diagnostic {
    let cause = if path.exists() { "holds no product file" } else { "does not exist" };
    let is_in_the_lab = |lab: &PathBuf| !path.exists() && lab.join(path).exists();
    let hint = if let Some(hint) = slip_in(path) {
        hint.to_owned()
    } else if let Some(lab) = lab_above(Path::new("")).filter(is_in_the_lab) {
        format!("run this in the lab's folder, {}", absolute(&lab).display())
    } else {
        "name a product's YAML file or a folder of them; `mpe init` makes a starter".to_owned()
    };
    Diagnostic::error("no-product", format!("{} {cause}", path.display())).hint(hint)
}

fn walk(folder: &Path, products: &mut Vec<PathBuf>, faults: &mut Vec<Diagnostic>) {
    let mut entries = WalkDir::new(folder).follow_links(true).sort_by_file_name().into_iter();
    while let Some(entry) = entries.next() {
        let entry = match entry {
            Ok(entry) => entry,
            Err(error) => {
                // An editor's lock may be a link to nowhere.
                let hidden =
                    error.path().and_then(Path::file_name).is_some_and(|name| name.to_string_lossy().starts_with('.'));
                faults.extend((!hidden).then(|| {
                    Diagnostic::error("unreadable-file", error.to_string())
                        .hint("check the folder's permissions and links")
                }));
                continue;
            }
        };
        let (path, name) = (entry.path(), entry.file_name().to_string_lossy().to_lowercase());
        let hidden = entry.depth() > 0 && is_hidden(&name);
        if entry.file_type().is_dir() {
            let beside_data =
                || entry.depth() > 0 && OTHER_FOLDERS.contains(&name.as_str()) && path.with_file_name("data").is_dir();
            let own =
                ["product.yaml", "product.yml"].map(|name| path.join(name)).into_iter().find(|file| file.is_file());
            if hidden || beside_data() || issued::is_an_issue(path) || own.is_some() {
                products.extend(own.filter(|_| !hidden));
                entries.skip_current_dir();
            }
        } else if !hidden
            && (name.ends_with(".yaml") || name.ends_with(".yml"))
            && !["lab.yaml", "theme.yaml"].contains(&name.as_str())
            && !is_limit_table(path)
        {
            products.push(path.to_owned());
        } else if !hidden && (name.ends_with(".yaml.txt") || name.ends_with(".yml.txt")) {
            let note = Diagnostic::note("hidden-ending", format!("{} is not read as a product", path.display()));
            faults.push(note.hint(HIDDEN_ENDING));
        }
    }
}

/// A lab's own limit table may lie beside the products that name it.
fn is_limit_table(path: &Path) -> bool {
    let bytes = Files::default().read(path, MOST_TEXT_BYTES).unwrap_or_default();
    let has_key = |key: &[u8]| bytes.split(|&byte| byte == b'\n').any(|line| line.starts_with(key));
    (has_key(b"tables:") || has_key(b"grid:")) && !has_key(b"transmitters:")
}

/// A fault for each product whose output folder another would have too. Windows ignores letter case.
pub fn shared_outputs(products: &[PathBuf]) -> HashMap<&Path, Diagnostic> {
    let mut by_name: HashMap<String, Vec<&Path>> = HashMap::new();
    for path in products.iter().filter(|path| issued::issue_holding(path).is_none()) {
        by_name.entry(product_name(path).to_lowercase()).or_default().push(path);
    }
    let mut faults = HashMap::new();
    for paths in by_name.values().filter(|paths| paths.len() > 1) {
        for (index, path) in paths.iter().enumerate() {
            let other = paths[usize::from(index == 0)].display();
            let fault = Diagnostic::error(
                "shared-output",
                format!("this product and {other} would share the output folder `{}`", product_name(path)),
            );
            faults.insert(*path, fault.at(&Place::file(path)).hint("rename one of them"));
        }
    }
    faults
}
