//! Building one product into its output folder, unless that is up to date.

use std::path::{Path, PathBuf};

use super::Source;
use super::folder::{absolute, is_inside, relative};
use super::output::Folder;
use super::publish::{Options, Published, Timings, publish};
use super::stamp::{Origin, STAMP, Stamp};
use crate::diagnostic::{Diagnostic, Faults, Place, Severity};
use crate::export::{self, Pages, Typesetter};
use crate::files::{Answers, Files, LARGEST_FILE, digest};
use crate::input::product_name;
use crate::output_format::Format;
use crate::render::{Assets, Document, Look};
use crate::results::{Change, Results, Verdict, changes};

#[derive(Debug, Clone)]
pub struct Job {
    pub out: PathBuf,
    pub options: Options,
    pub force: bool,
}

pub struct Outcome {
    pub name: String,
    pub status: Status,
    pub verdict: Verdict,
    pub ratio: Option<f64>,
    pub warnings: usize,
    /// The faults of a failed build, or the findings of one that ran.
    pub diagnostics: Vec<Diagnostic>,
    /// All that it read, or would have to read again to know that it is up to date.
    pub answers: Answers,
}

impl Outcome {
    fn failed(name: String, diagnostics: Vec<Diagnostic>) -> Self {
        let (status, verdict) = (Status::Failed, Verdict::Invalid);
        Self { name, status, verdict, ratio: None, warnings: 0, diagnostics, answers: Answers::new() }
    }
}

pub enum Status {
    UpToDate,
    Built(Box<Built>),
    Failed,
}

pub struct Built {
    pub source: Source,
    pub results: Results,
    /// Against the last results in the folder.
    pub changes: Vec<Change>,
    pub timings: Timings,
}

impl Job {
    /// `shared` remembers, for one run, the files that many products read.
    pub fn run(&self, path: &Path, shared: &Files) -> Outcome {
        let (name, files) = (product_name(path), Files::default());
        let folder = self.out.join(&name);
        let origin = Origin::of(path, self.options.client.as_deref());
        let stamp = Stamp::read(&folder);
        if let Some(Err(fault)) = stamp.as_ref().map(|stamp| self.claim(stamp, path, &folder)) {
            return Outcome::failed(name, vec![fault]);
        }
        let current = stamp.filter(|stamp| stamp.has_current_inputs(path, &origin, shared));
        let whole = |stamp: &&Stamp| {
            !self.force
                && stamp.formats == self.options.formats
                && stamp.outputs.keys().all(|name| stamp.is_intact(&folder, name))
        };
        if let Some(stamp) = current.as_ref().filter(whole) {
            let Stamp { verdict, ratio, warnings, .. } = *stamp;
            return Outcome {
                name,
                status: Status::UpToDate,
                verdict,
                ratio,
                warnings,
                diagnostics: Vec::new(),
                answers: stamp.answers(path),
            };
        }
        match self.build(path, &folder, origin, &files) {
            Ok((built, stamp, diagnostics)) => {
                let Stamp { verdict, ratio, warnings, .. } = stamp;
                Outcome {
                    name,
                    status: Status::Built(Box::new(built)),
                    verdict,
                    ratio,
                    warnings,
                    diagnostics,
                    answers: files.answers(),
                }
            }
            Err(faults) => Outcome { answers: files.answers(), ..self.failed(path, faults) },
        }
    }

    pub fn failed(&self, path: &Path, Faults(mut diagnostics): Faults) -> Outcome {
        let name = product_name(path);
        let documents = Format::ALL.map(|format| self.out.join(&name).join(format!("{name}.{}", format.extension())));
        for old in documents.iter().filter(|file| file.is_file()) {
            diagnostics.push(Diagnostic::note(
                "old-output",
                format!("{} is the old one: it was not replaced, and does not show the present input", old.display()),
            ));
        }
        Outcome::failed(name, diagnostics)
    }

    /// Refuses a folder that holds another product's report. `--force` takes over that of one that has gone.
    fn claim(&self, stamp: &Stamp, product: &Path, folder: &Path) -> Result<(), Diagnostic> {
        let Some(owner) = stamp.owner.as_ref().map(|owner| absolute(&folder.join(owner))) else {
            return Ok(());
        };
        if is_inside(product, &owner) || (self.force && !owner.exists()) {
            return Ok(());
        }
        let hint = if owner.exists() {
            "rename one of them, or choose another folder with `--out`; if it only moved, remove the old file and build with `--force`".to_owned()
        } else {
            format!(
                "that file has gone: if this is the same product, moved, run `mpe build --force {}`",
                product.display()
            )
        };
        let cause =
            format!("{} holds the report of another product, {}", folder.display(), relative(&owner, Path::new("")));
        Err(Diagnostic::error("shared-output", cause).at(&Place::file(product)).hint(hint))
    }

    fn build(
        &self,
        path: &Path,
        folder: &Path,
        origin: Origin,
        files: &Files,
    ) -> Result<(Built, Stamp, Vec<Diagnostic>), Faults> {
        let mut timings = Timings::start();
        Typesetter::warm_up();
        let source = Source::load(path, files)?;
        source.refuse_results_in(&self.out)?;
        timings.finished("read");
        let evaluation = source.evaluate();
        let results = source.results(&evaluation);
        timings.finished("calculate");
        let Published { files: outputs, warnings, timings: publishing, .. } =
            publish(&source, &evaluation, &results, &self.options, files)?;
        timings.append(publishing);
        let mut diagnostics: Vec<Diagnostic> = results.findings.iter().cloned().chain(warnings).collect();
        let mut stamp = Stamp {
            origin,
            owner: Some(relative(path, folder)),
            formats: self.options.formats.clone(),
            inputs: Stamp::listed(&files.answers(), path),
            outputs: outputs.iter().map(|(name, bytes)| (name.clone(), digest(bytes))).collect(),
            verdict: results.verdict,
            ratio: evaluation.governing().and_then(|found| found.route.headline_ratio()),
            warnings: diagnostics.iter().filter(|finding| finding.severity == Severity::Warning).count(),
        };

        let (folder, results_name) = (Folder::lock(folder)?, format!("{}.json", results.name));
        let last = folder.last_results(&results_name).filter(|last| **last != *outputs[&results_name]);
        let last = last.and_then(|bytes| export::read_json(&bytes, Path::new(&results_name)).ok());
        let old = Stamp::read(&folder.path).unwrap_or_default();
        // Another build may have taken the folder while this one ran.
        self.claim(&old, path, &folder.path)?;
        let stale = leftovers(&old, &mut stamp, &folder.path, &mut diagnostics);
        let stamp_bytes = serde_json::to_vec(&stamp).unwrap_or_default();
        let all: Vec<(&str, &[u8])> = outputs
            .iter()
            .map(|(name, bytes)| (name.as_str(), &**bytes))
            .chain([(STAMP, stamp_bytes.as_slice())])
            .collect();
        folder.replace(&all, &stale, &results_name)?;
        timings.finished("write");
        let changes = last.map_or(Vec::new(), |last| changes(&last, &results));
        Ok((Built { source, results, changes, timings }, stamp, diagnostics))
    }
}

/// What the last build made and this one does not. A file of the same inputs in another format
/// stays, and so does one that someone has edited; the rest are to be removed.
fn leftovers<'a>(old: &'a Stamp, new: &mut Stamp, folder: &Path, diagnostics: &mut Vec<Diagnostic>) -> Vec<&'a str> {
    let same_inputs = (&old.origin, &old.inputs) == (&new.origin, &new.inputs);
    let mut stale = Vec::new();
    for (name, made) in &old.outputs {
        let path = folder.join(name);
        if new.outputs.contains_key(name) || !path.is_file() {
            continue;
        }
        let is_document = Format::ALL.iter().any(|format| name.ends_with(format.extension()));
        let told = if !old.is_intact(folder, name) {
            "was edited, so it is left alone; it is not part of this build"
        } else if same_inputs {
            new.outputs.insert(name.clone(), made.clone());
            continue;
        } else {
            stale.push(name.as_str());
            "showed older input, so it was removed"
        };
        if is_document {
            diagnostics.push(Diagnostic::note("old-output", format!("{} {told}", path.display())));
        }
    }
    stale
}

/// Sets the source that the last good build wrote, for a preview of a product that is now at fault.
pub fn last_good_pages(out: &Path, name: &str) -> Option<(Pages, Vec<u8>)> {
    let (folder, files) = (out.join(name), Files::default());
    let read = |name: &String| Some((name.clone(), files.read(&folder.join(name), LARGEST_FILE).ok()?.into()));
    let assets: Assets = Stamp::read(&folder)?.outputs.keys().filter_map(read).collect();
    let mut look = Look::built_in();
    look.fonts = assets
        .iter()
        .filter(|(name, _)| name.starts_with("fonts/"))
        .map(|(name, data)| (name.into(), data.to_vec()))
        .collect();
    let source = String::from_utf8(assets.get(&format!("{name}.typ"))?.to_vec()).ok()?;
    let document = Document::written(&look, source, assets);
    Typesetter::new(&document, &files).ok()?.pdf().ok()
}
