//! `mpe build`

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc::sync_channel;

use clap::Args;
use indicatif::{ProgressBar, ProgressStyle};

use super::documents::Documents;
use super::status::Exit;
use super::terminal::{self, Told, counted, err, out, share, tame, verdict};
use super::{STACK_BYTES, advice, changes};
use crate::files::Files;
use crate::lab::{self, Job, Options, Outcome, Status};
use crate::output_format::Format;
use crate::results::Verdict;

pub const USUAL_PATH: &str = "data";
/// Finished products that wait to be told of. It keeps memory flat behind a slow terminal.
const MOST_WAITING: usize = 32;

/// Build each product's report, where its inputs have changed
#[derive(Args)]
#[command(after_help = "Examples:
  mpe build
  mpe build data/router.yaml --client northwind --format pdf,docx
  mpe build --force --strict")]
pub struct Build {
    #[command(flatten)]
    batch: Batch,
    /// Build even what is up to date
    #[arg(long)]
    force: bool,
    /// Exit with 1 on any warning
    #[arg(long)]
    strict: bool,
}

/// What `build`, `issue`, `watch` and `serve` share.
#[derive(Args, Clone)]
pub struct Batch {
    /// Product files, or folders of them
    #[arg(default_value = USUAL_PATH, value_name = "PATH")]
    pub paths: Vec<PathBuf>,
    /// The folder that gets a folder for each product
    #[arg(long, default_value = "out", value_name = "DIR")]
    pub out: PathBuf,
    /// Use the look in templates/NAME, whatever a product says
    #[arg(long, value_name = "NAME")]
    pub client: Option<String>,
    /// Any of pdf, docx and xlsx [default: as the theme or lab.yaml says, or pdf]
    #[arg(long, value_delimiter = ',', value_name = "LIST", value_parser = format)]
    format: Option<Vec<Format>>,
    #[command(flatten)]
    pub documents: Documents,
    /// How many products to build at once [default: one for each core]
    #[arg(long, short, value_name = "N")]
    jobs: Option<NonZeroUsize>,
    /// Show how long each stage took
    #[arg(long, short)]
    verbose: bool,
}

fn format(name: &str) -> Result<Format, String> {
    let found = Format::ALL.into_iter().find(|format| name.trim().eq_ignore_ascii_case(format.extension()));
    let [others @ .., last] = Format::ALL.map(Format::extension);
    found.ok_or_else(|| format!("use {} or {last}", others.join(", ")))
}

impl Build {
    pub fn run(self) -> Exit {
        let (products, faults) = lab::discover(&self.batch.paths);
        terminal::report(&faults);
        let mut exit = Exit::after(&faults);
        let wanted: Vec<&PathBuf> = products.iter().collect();
        let mut is_any_found = products.is_empty();
        self.batch.run(&products, &wanted, self.force, |_, outcomes| {
            is_any_found |= !outcomes.is_empty();
            let exits = outcomes.iter().map(|outcome| Exit::of(outcome.verdict, self.strict && outcome.warnings > 0));
            exit = exits.fold(exit, Exit::max);
        });
        exit.max(self.batch.documents.require(is_any_found))
    }
}

impl Batch {
    pub fn options(&self) -> Options {
        let formats =
            self.format.as_ref().map(|given| Format::ALL.into_iter().filter(|format| given.contains(format)).collect());
        Options { client: self.client.clone(), formats }
    }

    pub fn job(&self, force: bool) -> Job {
        Job { out: self.out.clone(), options: self.options(), force, documents: self.documents.ids.clone() }
    }

    /// Builds those of `all` products that are `wanted`, tells of each as it finishes, and closes with a table.
    pub fn run(&self, all: &[PathBuf], wanted: &[&PathBuf], force: bool, mut each: impl FnMut(&PathBuf, Vec<Outcome>)) {
        let job = self.job(force);
        let jobs = self.jobs.or(std::thread::available_parallelism().ok()).map_or(1, NonZeroUsize::get).min(256);
        // Typst has a pool of its own. Products get plain threads, so that none starts inside another.
        let _ = rayon::ThreadPoolBuilder::new().num_threads(jobs).stack_size(STACK_BYTES).build_global();
        let (clashes, shared, next) = (lab::shared_outputs(all), Files::default(), AtomicUsize::new(0));
        let build = |path: &PathBuf| match clashes.get(path.as_path()) {
            Some(fault) => job.failed(path, fault.clone().into()),
            None => job.run(path, &shared),
        };
        let style = ProgressStyle::with_template("{bar:30} {pos}/{len} {wide_msg}")
            .unwrap_or_else(|_| ProgressStyle::default_bar());
        let progress = ProgressBar::new(wanted.len() as u64).with_style(style);
        let mut lines = vec![Vec::new(); wanted.len()];
        let (mut counts, mut told) = ([0; 3], Told::default());
        std::thread::scope(|scope| {
            let (done, finished) = sync_channel(MOST_WAITING);
            for done in vec![done; jobs.min(wanted.len())] {
                let (next, build) = (&next, &build);
                let work = move || {
                    let indices = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed))
                        .take_while(|&index| index < wanted.len());
                    indices.for_each(|index| drop(done.send((index, build(wanted[index])))));
                };
                std::thread::Builder::new()
                    .stack_size(STACK_BYTES)
                    .spawn_scoped(scope, work)
                    .expect("the system can start a thread");
            }
            for (index, outcomes) in finished {
                for outcome in &outcomes {
                    let (kind, line) = self.closing_line(outcome);
                    counts[kind] += 1;
                    lines[index].push(line);
                    if !matches!(outcome.status, Status::UpToDate) || !outcome.diagnostics.is_empty() {
                        progress.suspend(|| self.tell(outcome, &mut told));
                    }
                    progress.set_message(tame(&outcome.name));
                }
                told.clear();
                progress.inc(1);
                each(wanted[index], outcomes);
            }
        });
        progress.finish_and_clear();
        terminal::table("", &["Product", "Verdict", ">Share", "Findings", "Output"], lines.concat());
        if counts.iter().sum::<usize>() > 1 {
            err(format!("{} built, {} up to date, {} failed", counts[0], counts[1], counts[2]));
        }
    }

    fn tell(&self, outcome: &Outcome, told: &mut Told) {
        told.report(&outcome.diagnostics);
        let Status::Built(built) = &outcome.status else {
            return;
        };
        if let Some(lines) = changes::what_moved(&built.changes, built.results.assessments.len() > 1) {
            out(format!("{} has changed:\n{lines}", terminal::bold(&outcome.name)));
        }
        if built.results.verdict == Verdict::Exceeds {
            advice::remedies(&built.source.evaluate())
                .iter()
                .for_each(|line| out(format!("{}: {line}", tame(&outcome.name))));
        }
        if self.verbose {
            let stages: Vec<String> = built
                .timings
                .stages
                .iter()
                .map(|(stage, time)| format!("{stage} {:.1} ms", time.as_secs_f64() * 1000.0))
                .collect();
            err(format!("{}: {}", tame(&outcome.name), stages.join(", ")));
        }
    }

    /// Which count it adds to, and its line of the table.
    fn closing_line(&self, outcome: &Outcome) -> (usize, Vec<String>) {
        let (kind, output) = match outcome.status {
            Status::Built(_) => (0, format!("built {}", self.out.join(&outcome.name).display())),
            Status::UpToDate => (1, "up to date".to_owned()),
            Status::Failed => (2, "failed".to_owned()),
        };
        let warnings = if outcome.warnings > 0 { counted(outcome.warnings, "warning") } else { String::new() };
        let verdict = if outcome.is_blocked() { "not written".to_owned() } else { verdict(outcome.verdict, false) };
        (kind, vec![tame(&outcome.name), verdict, share(outcome.ratio), warnings, tame(&output)])
    }
}
