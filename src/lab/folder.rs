//! Where a lab's folder is, and paths that mean the same from any working folder.

use std::path::{Component, Path, PathBuf};

use crate::files::absolute;

/// The nearest folder at or above `folder` that holds `lab.yaml` or `templates/`. It keeps the
/// form of `folder`, so that messages name files as the user would.
pub fn lab_above(folder: &Path) -> Option<PathBuf> {
    let mut here = folder.to_owned();
    for _ in absolute(folder).ancestors() {
        if here.join("lab.yaml").is_file() || here.join("templates").is_dir() {
            return Some(here);
        }
        match here.components().next_back() {
            Some(Component::Normal(_)) => drop(here.pop()),
            _ => here.push(".."),
        }
    }
    None
}

/// The folder that holds a file; empty for the working folder.
pub fn folder_of(file: &Path) -> &Path {
    file.parent().unwrap_or(Path::new(""))
}

/// Whether `path` is `folder` or lies in it, also by way of a link.
pub fn is_inside(path: &Path, folder: &Path) -> bool {
    let really = path.canonicalize().ok().zip(folder.canonicalize().ok());
    really.is_some_and(|(path, folder)| path.starts_with(folder)) || absolute(path).starts_with(absolute(folder))
}

/// The way from `folder` to `path`, with forward slashes. It is absolute where the two share no folder.
pub fn relative(path: &Path, folder: &Path) -> String {
    way(path, folder, |part| matches!(part, Component::Normal(_)))
        .unwrap_or_else(|| absolute(path).to_string_lossy().into_owned())
}

/// For a file that users keep: absolute only on another drive, and then with forward slashes too.
pub fn relative_on_drive(path: &Path, folder: &Path) -> String {
    way(path, folder, |_| true).unwrap_or_else(|| absolute(path).to_string_lossy().replace('\\', "/"))
}

/// `None` unless the start that the two share has a part that `joins` them.
fn way(path: &Path, folder: &Path, joins: impl Fn(Component) -> bool) -> Option<String> {
    let (path, folder) = (absolute(path), absolute(folder));
    let shared = path.components().zip(folder.components()).take_while(|(a, b)| a == b).count();
    let up = folder.components().skip(shared).map(|_| "..".into());
    let down = path.components().skip(shared).map(|part| part.as_os_str().to_string_lossy());
    path.components().take(shared).any(joins).then(|| up.chain(down).collect::<Vec<_>>().join("/"))
}
