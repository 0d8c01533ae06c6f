//! Replacing a product's outputs, so that a failure or a kill leaves nothing half-written.
//!
//! All new files are first written whole under other names. Then the results file steps aside, the
//! rest are renamed into place, and the new results file comes last. So whenever a results file is
//! there, the files beside it are of the same build.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::diagnostic::{Diagnostic, Place};
use crate::files::slip_in;

const LOCK: &str = ".mpe-lock";
/// Holds the new files until they are whole, and the old ones until all are replaced.
const STAGING: &str = ".mpe-staging";
const OLD_RESULTS: &str = "old-results";

fn failure(path: &Path, error: &io::Error) -> Diagnostic {
    // 32 is Windows' "in use by another process".
    let hint = match error.kind() {
        io::ErrorKind::StorageFull | io::ErrorKind::QuotaExceeded | io::ErrorKind::FileTooLarge => {
            "free some space on the disk, and build again"
        }
        kind if kind == io::ErrorKind::PermissionDenied || (cfg!(windows) && error.raw_os_error() == Some(32)) => {
            "close it in any program that has it open, such as a PDF viewer, and check the folder's permissions"
        }
        _ => slip_in(path).unwrap_or("check that the output folder can be written to"),
    };
    Diagnostic::error("write-failed", format!("cannot write {}: {error}", path.display()))
        .at(&Place::file(path))
        .hint(hint)
}

/// Writes one file under a temporary name, and renames it.
pub fn write_file(path: &Path, bytes: &[u8]) -> Result<(), Diagnostic> {
    let temporary = path.with_extension(format!("{}.part", std::process::id()));
    let written = create_folder_of(path)
        .and_then(|()| write_through(&temporary, bytes))
        .and_then(|()| fs::rename(&temporary, path));
    written.map_err(|error| {
        let _ = fs::remove_file(&temporary);
        failure(path, &error)
    })
}

/// The rename that follows must not reach the disk before the content does.
fn write_through(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let mut file = File::create(path)?;
    file.write_all(bytes).and_then(|()| file.sync_all())
}

fn create_folder_of(path: &Path) -> io::Result<()> {
    path.parent().map_or(Ok(()), fs::create_dir_all)
}

/// Makes a folder whole or not at all. It never replaces one.
pub fn add_folder(target: &Path, files: &[(String, Arc<[u8]>)], folders: &[String]) -> Result<(), Diagnostic> {
    let staging = target.with_file_name(STAGING);
    let _ = fs::remove_dir_all(&staging);
    let write = |(name, bytes): &(String, Arc<[u8]>)| {
        let path = staging.join(name);
        create_folder_of(&path).and_then(|()| write_through(&path, bytes))
    };
    let added = folders
        .iter()
        .try_for_each(|folder| fs::create_dir_all(staging.join(folder)))
        .and_then(|()| files.iter().try_for_each(write))
        .and_then(|()| {
            if target.exists() { Err(io::ErrorKind::AlreadyExists.into()) } else { fs::rename(&staging, target) }
        });
    added.map_err(|error| {
        let _ = fs::remove_dir_all(&staging);
        failure(target, &error)
    })
}

/// A product's output folder, held against other builds until this is dropped.
pub struct Folder {
    pub path: PathBuf,
    _lock: File,
}

impl Folder {
    /// Waits for any other build of the same folder. The system frees the lock of one that was killed.
    pub fn lock(path: &Path) -> Result<Self, Diagnostic> {
        let locked = fs::create_dir_all(path).and_then(|()| {
            let file = File::options().create(true).write(true).truncate(false).open(path.join(LOCK))?;
            // Each drive without locks says so in its own way. Each file is still replaced whole there.
            let _ = file.lock();
            Ok(file)
        });
        Ok(Self { path: path.to_owned(), _lock: locked.map_err(|error| failure(path, &error))? })
    }

    /// The last results, also if a build was killed after they had stepped aside.
    pub fn last_results(&self, name: &str) -> Option<Vec<u8>> {
        fs::read(self.path.join(name)).or_else(|_| fs::read(self.path.join(STAGING).join(OLD_RESULTS))).ok()
    }

    /// Puts `files` in place and removes `stale`. `results` names the one of them that comes last.
    /// After a failure the folder is as it was.
    pub fn replace(&self, files: &[(&str, &[u8])], stale: &[&str], results: &str) -> Result<(), Diagnostic> {
        let staging = self.path.join(STAGING);
        let _ = fs::remove_dir_all(&staging);
        let differs = |&&(name, bytes): &&(&str, &[u8])| {
            name == results || !fs::read(self.path.join(name)).is_ok_and(|old| old == bytes)
        };
        let mut steps: Vec<(&str, Option<&[u8]>)> =
            files.iter().filter(differs).map(|&(name, bytes)| (name, Some(bytes))).collect();
        steps.extend(stale.iter().map(|&name| (name, None)));
        steps.sort_by_key(|(name, _)| *name == results);
        let mut undo: Vec<(Option<PathBuf>, PathBuf)> = Vec::new();
        let done = self.stage(&steps, &staging).and_then(|()| self.swap(&steps, &staging, results, &mut undo));
        for (old, target) in undo.into_iter().rev().filter(|_| done.is_err()) {
            let _ = old.map_or_else(|| fs::remove_file(&target), |old| fs::rename(old, &target));
        }
        let _ = fs::remove_dir_all(&staging);
        done
    }

    fn stage(&self, steps: &[(&str, Option<&[u8]>)], staging: &Path) -> Result<(), Diagnostic> {
        fs::create_dir_all(staging).map_err(|error| failure(&self.path, &error))?;
        for (index, (name, bytes)) in steps.iter().enumerate() {
            let (target, old) = (self.path.join(name), staging.join(format!("old-{index}")));
            let keep_old = || {
                if target.is_file() {
                    fs::hard_link(&target, &old).or_else(|_| fs::copy(&target, &old).map(drop))
                } else {
                    Ok(())
                }
            };
            let staged = bytes.map_or(Ok(()), |bytes| fs::write(staging.join(format!("new-{index}")), bytes));
            staged
                .and_then(|()| keep_old())
                .and_then(|()| create_folder_of(&target))
                .map_err(|error| failure(&target, &error))?;
        }
        Ok(())
    }

    /// `undo` gets, for each file that was touched, where its old content is.
    fn swap(
        &self,
        steps: &[(&str, Option<&[u8]>)],
        staging: &Path,
        results: &str,
        undo: &mut Vec<(Option<PathBuf>, PathBuf)>,
    ) -> Result<(), Diagnostic> {
        let (results, aside) = (self.path.join(results), staging.join(OLD_RESULTS));
        if results.is_file() {
            fs::rename(&results, &aside).map_err(|error| failure(&results, &error))?;
            undo.push((Some(aside), results));
        }
        for (index, (name, bytes)) in steps.iter().enumerate() {
            let target = self.path.join(name);
            let moved = if bytes.is_some() {
                fs::rename(staging.join(format!("new-{index}")), &target)
            } else {
                fs::remove_file(&target)
            };
            moved.map_err(|error| failure(&target, &error))?;
            undo.push((Some(staging.join(format!("old-{index}"))).filter(|old| old.exists()), target));
        }
        Ok(())
    }
}
