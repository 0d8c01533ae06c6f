//! Waiting for files to be saved. An event only wakes the caller: content decides what has changed.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::mpsc::{Receiver, sync_channel};
use std::time::Duration;

use notify::{RecommendedWatcher, RecursiveMode, Watcher as _};

use crate::files::{Answers, Files, absolute};

/// An editor saves in several steps; this long a silence means that it has finished.
const QUIET: Duration = Duration::from_millis(10);
/// Network drives send no events, so everything is looked at this often anyway.
const POLL: Duration = Duration::from_secs(2);

/// Whether everything that was asked still has the same answer.
pub fn is_current(answers: &Answers, now: &Files) -> bool {
    answers.iter().all(|((path, question), answer)| now.ask(path, *question) == *answer)
}

pub struct Watcher {
    /// `None` where the system has no events to give; polling still works.
    events: Option<RecommendedWatcher>,
    woken: Receiver<()>,
    folders: BTreeSet<PathBuf>,
}

impl Watcher {
    pub fn new() -> Self {
        // One pending signal is enough, so a storm of events takes no memory.
        let (wake, woken) = sync_channel(1);
        let events = notify::recommended_watcher(move |event: notify::Result<notify::Event>| {
            if !event.is_ok_and(|event| event.kind.is_access()) {
                let _ = wake.try_send(());
            }
        });
        Self { events: events.ok(), woken, folders: BTreeSet::new() }
    }

    /// Watches folders, not files, since an editor that saves by renaming makes a new file.
    pub fn cover<'a>(&mut self, paths: impl Iterator<Item = &'a Path>) {
        let folders =
            paths.map(absolute).filter_map(|path| path.ancestors().find(|folder| folder.is_dir()).map(Path::to_owned));
        let folders: BTreeSet<PathBuf> = folders.collect();
        if let Some(events) = &mut self.events {
            for folder in self.folders.difference(&folders) {
                let _ = events.unwatch(folder);
            }
            for folder in folders.difference(&self.folders) {
                let _ = events.watch(folder, RecursiveMode::NonRecursive);
            }
        }
        self.folders = folders;
    }

    pub fn wait(&self) {
        match self.woken.recv_timeout(POLL) {
            Ok(()) => (0..100).take_while(|_| self.woken.recv_timeout(QUIET).is_ok()).for_each(drop),
            Err(std::sync::mpsc::RecvTimeoutError::Disconnected) => std::thread::sleep(POLL),
            Err(std::sync::mpsc::RecvTimeoutError::Timeout) => {}
        }
    }
}
