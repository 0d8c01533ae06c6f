//! `mpe watch`

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use clap::Args;

use super::build::Batch;
use super::status::Exit;
use super::terminal::{self, err};
use crate::diagnostic::{Diagnostic, Faults};
use crate::files::{Answers, Files, Question};
use crate::lab::{self, Outcome, Watcher};

/// Build, and build again whatever a saved file affects
#[derive(Args)]
#[command(after_help = "Example:\n  mpe watch data/router.yaml --format pdf,docx")]
pub struct Watch {
    #[command(flatten)]
    batch: Batch,
}

/// Told of each round of watching.
pub trait Listener {
    /// Whether a path that has no product yet is a fault to print.
    fn needs_products(&self) -> bool {
        true
    }
    fn found(&self, _products: &[PathBuf]) {}
    fn built(&self, _path: &Path, _outcomes: Vec<Outcome>) {}
}

impl Listener for () {}

impl Watch {
    pub fn run(self) -> Result<Exit, Faults> {
        check_paths(&self.batch)?;
        watch(&self.batch, &())
    }
}

/// A path that is wrong from the start is more likely a slip than a folder to come.
pub fn check_paths(batch: &Batch) -> Result<(), Faults> {
    let missing: Vec<PathBuf> = lab::expanded(&batch.paths).into_iter().filter(|path| !path.exists()).collect();
    if missing.is_empty() { Ok(()) } else { Err(Faults(lab::discover(&missing).1)) }
}

/// What a product's last build depended on.
struct Seen {
    answers: Answers,
    lab: Option<PathBuf>,
    shared_output: bool,
    /// Its outputs could not be written, which no saved file would mend.
    blocked: bool,
}

pub fn watch(batch: &Batch, listener: &impl Listener) -> ! {
    let (mut watcher, mut seen, mut told) =
        (Watcher::new(), BTreeMap::<PathBuf, Seen>::new(), Vec::<Diagnostic>::new());
    let lab_of = |path: &Path| lab::lab_above(path.parent().unwrap_or(Path::new("")));
    for round in 0_u64.. {
        let (products, mut faults) = lab::discover(&batch.paths);
        faults.retain(|fault| fault.code != "no-product" || listener.needs_products());
        if faults != told {
            terminal::report(&faults);
            told = faults;
        }
        listener.found(&products);
        let (now, clashes) = (Files::default(), lab::shared_outputs(&products));
        let mut kept: BTreeMap<PathBuf, Seen> = products.iter().filter_map(|path| seen.remove_entry(path)).collect();
        kept.retain(|path, last| {
            let retry = last.blocked && round % 3 == 0;
            !retry
                && last.shared_output == clashes.contains_key(path.as_path())
                && last.lab == lab_of(path)
                && lab::is_current(&last.answers, &now)
        });
        seen = kept;
        let stale: Vec<&PathBuf> = products.iter().filter(|path| !seen.contains_key(*path)).collect();
        if !stale.is_empty() {
            batch.run(&products, &stale, false, |path, mut outcomes| {
                let blocked = outcomes.iter().any(Outcome::is_blocked);
                let mut answers: Answers =
                    outcomes.iter_mut().flat_map(|outcome| std::mem::take(&mut outcome.answers)).collect();
                // With `--document`, a product may have nothing to build until its file changes.
                answers.entry((path.clone(), Question::Content)).or_insert_with(|| now.ask(path, Question::Content));
                seen.insert(
                    path.clone(),
                    Seen { answers, lab: lab_of(path), shared_output: clashes.contains_key(path.as_path()), blocked },
                );
                listener.built(path, outcomes);
            });
        }
        if round == 0 || !stale.is_empty() {
            let read = seen.values().flat_map(|last| last.answers.keys()).map(|(path, _)| path);
            watcher.cover(batch.paths.iter().chain(read).map(PathBuf::as_path));
            err("Watching for changes. Press Ctrl-C to stop.");
        }
        // A file saved during the build raised no event if its folder was not yet watched.
        if stale.is_empty() || seen.values().any(|last| last.blocked) {
            watcher.wait();
        }
    }
    unreachable!("the rounds do not end")
}
