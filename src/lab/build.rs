//! Building each of a product's documents into its output folder, unless that is up to date.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use super::folder::{is_inside, relative};
use super::issued::issue_holding;
use super::names::{are_spellings_of_one, reserved_output};
use super::output::Folder;
use super::publish::{Options, Published, Timings, publish};
use super::source::USUAL_OUT;
use super::stamp::{Label, Origin, STAMP, Stamp};
use super::{Source, Standing, is_among};
use crate::calc::{Evaluation, Market};
use crate::diagnostic::{Diagnostic, Faults, Place, Severity};
use crate::export::{self, Pages, Typesetter};
use crate::files::{Answers, Files, LARGEST_FILE, absolute, digest};
use crate::input::{output_names, product_name};
use crate::output_format::Format;
use crate::product::Product;
use crate::render::{Assets, Document, Look};
use crate::results::{Change, Results, Verdict, changes};

#[derive(Debug, Clone)]
pub struct Job {
    pub out: PathBuf,
    pub options: Options,
    pub force: bool,
    /// The ids of the documents to build; empty for all.
    pub documents: Vec<String>,
}

/// Of a product, or of one of its documents.
pub struct Outcome {
    /// Of its output folder.
    pub name: String,
    pub status: Status,
    pub verdict: Verdict,
    pub ratio: Option<f64>,
    pub warnings: usize,
    pub label: Label,
    /// The faults of a failed build, or the findings of one that ran.
    pub diagnostics: Vec<Diagnostic>,
    /// All that it read, or would have to read again to know that it is up to date.
    pub answers: Answers,
}

impl Outcome {
    fn new(name: String, status: Status, stamp: &Stamp, answers: Answers) -> Self {
        let Stamp { verdict, ratio, warnings, .. } = *stamp;
        Self { name, status, verdict, ratio, warnings, label: stamp.label.clone(), diagnostics: Vec::new(), answers }
    }

    /// Its outputs could not be written, which says nothing against the product.
    pub fn is_blocked(&self) -> bool {
        self.diagnostics.iter().any(|fault| fault.code == "write-failed")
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

/// What the documents of one product share in a build.
struct Reading<'a> {
    path: &'a Path,
    origin: Origin,
    /// What loading the product read.
    answers: Answers,
    names: Vec<String>,
    /// They remember the files inside the product's folder and outside it.
    remembered: [&'a Files; 2],
}

impl Job {
    /// One outcome for each document. `shared` remembers, for one run, the files that many products read.
    pub fn run(&self, path: &Path, shared: &Files) -> Vec<Outcome> {
        let (own, origin) = (Files::default(), Origin::of(path, self.options.client.as_deref()));
        let names = self.names(path, &own);
        let is_current = |name: &String| self.up_to_date(name, path, &origin, [&own, shared]);
        if let Some(all) = names.as_ref().and_then(|names| names.iter().map(is_current).collect()) {
            return all;
        }
        let (mut timings, files) = (Timings::start(), Files::default());
        Typesetter::warm_up();
        let sources = match Source::load(path, &files) {
            Ok(sources) => sources,
            Err(faults) => {
                let failed = self.failed(path, faults).into_iter();
                return failed.map(|outcome| Outcome { answers: files.answers(), ..outcome }).collect();
            }
        };
        timings.finished("read");
        let names = sources.iter().map(|source| source.name().to_owned()).collect();
        let reading =
            Reading { path, origin: origin.clone(), answers: files.answers(), names, remembered: [&own, shared] };
        let (mut outcomes, mut timings) = (Vec::new(), Some(timings));
        for source in sources.into_iter().filter(|source| source.is_among(&self.documents)) {
            let name = source.history.kept_name().unwrap_or_else(|| source.name().to_owned());
            outcomes.push(is_current(&name).unwrap_or_else(|| {
                let (own_files, timings) = (files.forked(), timings.take().unwrap_or_else(Timings::start));
                let built = self.build(name.clone(), source, &reading, &own_files, timings);
                built.unwrap_or_else(|faults| Outcome { answers: own_files.answers(), ..self.failure(name, faults.0) })
            }));
        }
        outcomes
    }

    /// Of the output folders that are asked for; `None` if only loading the product can tell.
    fn names(&self, path: &Path, files: &Files) -> Option<Vec<String>> {
        let all = output_names(path, files).filter(|_| issue_holding(path).is_none())?.into_iter();
        Some(all.filter(|(_, id)| is_among(id.as_deref(), &self.documents)).map(|(name, _)| name).collect())
    }

    fn up_to_date(&self, name: &str, path: &Path, origin: &Origin, remembered: [&Files; 2]) -> Option<Outcome> {
        let stamp = self.whole_stamp(&self.out.join(name), path)?;
        let is_current = stamp.has_current_inputs(path, origin, remembered);
        is_current.then(|| Outcome::new(name.to_owned(), Status::UpToDate, &stamp, stamp.answers(path)))
    }

    /// That of this product's last build, if it made the formats that are asked for and they are intact.
    fn whole_stamp(&self, folder: &Path, path: &Path) -> Option<Stamp> {
        Stamp::read(folder).filter(|stamp| {
            !self.force
                && self.claim(stamp, path, folder).is_ok()
                && stamp.formats == self.options.formats
                && stamp.outputs.keys().all(|name| stamp.is_intact(folder, name))
        })
    }

    /// A fault of the product's is told once, with its first document.
    pub fn failed(&self, path: &Path, Faults(mut diagnostics): Faults) -> Vec<Outcome> {
        diagnostics.extend(reserved_output(path).filter(|finding| finding.severity == Severity::Error));
        let names = self.names(path, &Files::default()).filter(|names| !names.is_empty());
        let names = names.unwrap_or_else(|| vec![product_name(path)]);
        names.into_iter().map(|name| self.failure(name, std::mem::take(&mut diagnostics))).collect()
    }

    fn failure(&self, name: String, mut diagnostics: Vec<Diagnostic>) -> Outcome {
        let is_anothers = diagnostics.iter().any(|fault| fault.code == "shared-output");
        let documents = Format::ALL.map(|format| self.out.join(&name).join(format!("{name}.{}", format.extension())));
        for old in documents.iter().filter(|file| file.is_file() && !is_anothers) {
            diagnostics.push(Diagnostic::note(
                "old-output",
                format!("{} is the old one: it was not replaced, and does not show the present input", old.display()),
            ));
        }
        let stamp = Stamp { verdict: Verdict::Invalid, ..Stamp::default() };
        Outcome { diagnostics, ..Outcome::new(name, Status::Failed, &stamp, Answers::new()) }
    }

    /// Refuses a folder that holds another product's report. `--force` takes over that of one that has gone.
    fn claim(&self, stamp: &Stamp, product: &Path, folder: &Path) -> Result<(), Diagnostic> {
        let Some(owner) = stamp.owner.as_ref().map(|owner| absolute(&folder.join(owner))) else {
            return Ok(());
        };
        if is_inside(product, &owner)
            || are_spellings_of_one(&absolute(product), &owner)
            || (self.force && !owner.exists())
        {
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
        name: String,
        mut source: Source,
        reading: &Reading,
        files: &Files,
        mut timings: Timings,
    ) -> Result<Outcome, Faults> {
        let (path, folder) = (reading.path, self.out.join(&name));
        source.refuse_results_in(&self.out)?;
        let reserved = reserved_output(path);
        if let Some(fault) = reserved.clone().filter(|finding| finding.severity == Severity::Error) {
            return Err(fault.into());
        }
        let standing = source.settle(&self.options, files);
        let evaluation = source.evaluate();
        let results = source.results(&evaluation);
        timings.finished("calculate");
        let content = source.loaded.product.document.as_ref().map(|_| content_digest(&source, &results));
        let mut stamp = Stamp {
            origin: reading.origin.clone(),
            owner: Some(relative(path, &folder)),
            formats: self.options.formats.clone(),
            verdict: results.verdict,
            ratio: evaluation.governing().and_then(|found| found.route.headline_ratio()),
            label: label(&evaluation, standing),
            content,
            documents: reading.names.clone(),
            ..Stamp::default()
        };
        let results_name = format!("{}.json", results.name);
        let mut diagnostics = self.documents_gone(&folder, reading);
        diagnostics.extend(reserved.into_iter().chain(self.left_behind(&name, &source, reading)));

        // Another document's row has changed, so at most the lines that the results file names have moved.
        if let Some(old) = self.untouched(&folder, &stamp, reading) {
            files.include(&old.apart_from(&reading.answers, path).answers(path));
            let json = export::json(&results);
            (stamp.warnings, stamp.outputs) = (old.warnings, old.outputs);
            stamp.outputs.insert(results_name.clone(), digest(&json));
            stamp.inputs = Stamp::listed(&files.answers(), path);
            let all =
                [(results_name.as_str(), json.as_slice()), (STAMP, &serde_json::to_vec(&stamp).unwrap_or_default())];
            Folder::lock(&folder)?.replace(&all, &[], &results_name)?;
            return Ok(Outcome { diagnostics, ..Outcome::new(name, Status::UpToDate, &stamp, files.answers()) });
        }

        let Published { files: outputs, warnings, timings: publishing, .. } =
            publish(&source, &evaluation, &results, &self.options, files)?;
        timings.append(publishing);
        diagnostics.splice(0..0, results.findings.iter().cloned().chain(warnings));
        stamp.inputs = Stamp::listed(&files.answers(), path);
        stamp.outputs = outputs.iter().map(|(name, bytes)| (name.clone(), digest(bytes))).collect();
        stamp.warnings = diagnostics.iter().filter(|finding| finding.severity == Severity::Warning).count();
        let last = self.write(&folder, path, (&outputs, &results_name), &mut stamp, &mut diagnostics)?;
        timings.finished("write");
        let changes = last.map_or(Vec::new(), |last| changes(&last, &results));
        let status = Status::Built(Box::new(Built { source, results, changes, timings }));
        Ok(Outcome { diagnostics, ..Outcome::new(name, status, &stamp, files.answers()) })
    }

    /// The stamp of a document that takes the same from its product as then, and whose look is as it was.
    fn untouched(&self, folder: &Path, new: &Stamp, reading: &Reading) -> Option<Stamp> {
        let old = new.content.as_ref().and_then(|_| self.whole_stamp(folder, reading.path))?;
        let look = old.apart_from(&reading.answers, reading.path);
        (old.content == new.content && look.has_current_inputs(reading.path, &reading.origin, reading.remembered))
            .then_some(old)
    }

    /// Gives the results that it replaced, if they differ.
    fn write(
        &self,
        folder: &Path,
        product: &Path,
        (outputs, results_name): (&Assets, &str),
        stamp: &mut Stamp,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Result<Option<Results>, Diagnostic> {
        let folder = Folder::lock(folder)?;
        let last = folder.last_results(results_name).filter(|last| **last != *outputs[results_name]);
        let old = Stamp::read(&folder.path).unwrap_or_default();
        self.claim(&old, product, &folder.path)?;
        let stale = leftovers(&old, stamp, &folder.path, diagnostics);
        let stamp_bytes = serde_json::to_vec(&stamp).unwrap_or_default();
        let all: Vec<(&str, &[u8])> = outputs
            .iter()
            .map(|(name, bytes)| (name.as_str(), &**bytes))
            .chain([(STAMP, stamp_bytes.as_slice())])
            .collect();
        folder.replace(&all, &stale, results_name)?;
        Ok(last.and_then(|bytes| export::read_json(&bytes, Path::new(results_name)).ok()))
    }

    /// `out` is in the working folder, so a build from inside `data` leaves the lab's own as it was.
    fn left_behind(&self, name: &str, source: &Source, reading: &Reading) -> Option<Diagnostic> {
        let usual = source.lab.as_ref()?.join(USUAL_OUT).join(name);
        if is_inside(&usual, &self.out.join(name)) {
            return None;
        }
        let stamp = Stamp::read(&usual)?;
        self.claim(&stamp, reading.path, &usual).ok()?;
        let message = format!("{} is of an earlier build, and does not show the present input", usual.display());
        let finding = Diagnostic::note("old-output", message).hint("run `mpe build` in the lab's folder to replace it");
        (!stamp.has_current_inputs(reading.path, &stamp.origin, reading.remembered)).then_some(finding)
    }

    /// A note for each folder that this product filled and no longer does. Its first document tells of them.
    fn documents_gone(&self, folder: &Path, Reading { path, names, .. }: &Reading) -> Vec<Diagnostic> {
        if !names.first().is_some_and(|first| folder.ends_with(first)) {
            return Vec::new();
        }
        let plain = product_name(path);
        let stamps = [folder.to_owned(), self.out.join(&plain)].into_iter().filter_map(|folder| Stamp::read(&folder));
        let earlier: BTreeSet<String> = stamps.flat_map(|stamp| stamp.documents).chain([plain]).collect();
        let is_in_use = |old: &String| {
            names.iter().any(|name| name == old || are_spellings_of_one(&self.out.join(name), &self.out.join(old)))
        };
        let gone = earlier.iter().filter(|name| !is_in_use(name)).map(|name| self.out.join(name));
        let was_ours =
            |folder: &PathBuf| Stamp::read(folder).is_some_and(|stamp| self.claim(&stamp, path, folder).is_ok());
        let told = |folder: PathBuf| {
            let message = format!(
                "{} is no longer one of this product's documents, and is not kept up to date",
                folder.display()
            );
            Diagnostic::note("old-output", message).hint("remove the folder")
        };
        gone.filter(was_ours).map(told).collect()
    }
}

fn label(evaluation: &Evaluation, standing: Standing) -> Label {
    let Product { identity, report, document, .. } = evaluation.product;
    let about = [&identity.name, &identity.model, &report.number].into_iter().flatten().cloned().collect();
    Label { about, document: document.clone(), standing, is_exempt: Market::terms_of(&evaluation.markets).exempts }
}

/// All that a document's report takes from the files which loading the product read.
fn content_digest(source: &Source, results: &Results) -> String {
    let findings: Vec<_> = results.findings.iter().map(|finding| (finding.code, &finding.subject)).collect();
    let (settings, report) = (&source.settings, &source.loaded.product.report);
    digest(
        format!("{:?}", (&results.fingerprint, report, findings, &settings.laboratory, &settings.formats)).as_bytes(),
    )
}

/// What the last build made and this one does not. A file of the same inputs in another format
/// stays, and so does one that someone has edited; the rest are to be removed.
fn leftovers<'a>(old: &'a Stamp, new: &mut Stamp, folder: &Path, diagnostics: &mut Vec<Diagnostic>) -> Vec<&'a str> {
    let same_inputs = (&old.origin, &old.inputs) == (&new.origin, &new.inputs);
    let mut stale = Vec::new();
    for (name, made) in &old.outputs {
        let path = folder.join(name);
        let is_replaced = || new.outputs.keys().any(|made| are_spellings_of_one(&folder.join(made), &path));
        if new.outputs.contains_key(name) || !path.is_file() || is_replaced() {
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
