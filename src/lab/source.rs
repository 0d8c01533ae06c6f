//! A product as it was read from its lab, and its results.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use super::folder::{folder_of, is_inside, lab_above, relative};
use super::issued::{self, History, Kept};
use crate::calc::{self, Evaluation};
use crate::diagnostic::{Diagnostic, Faults};
use crate::files::{Files, LARGEST_FILE, Question, absolute, digest};
use crate::input::{self, LabSettings, Loaded};
use crate::product::{FormField, Laboratory, Layout};
use crate::results::{Detail, Results};
use crate::{export, review};

const FINGERPRINT_DIGITS: usize = 12;
pub(super) const USUAL_OUT: &str = "out";

/// A product, or one of its documents.
#[derive(Debug, Clone)]
pub struct Source {
    /// The lab's folder, if the product is in one.
    pub lab: Option<PathBuf>,
    pub settings: LabSettings,
    pub loaded: Loaded,
    pub(super) fingerprint: String,
    /// Of the program that made its report: this one, unless the report is as it was issued.
    pub(super) version: String,
    pub history: History,
}

impl Source {
    /// Each of a product's documents, or the product itself if it has none.
    pub fn load(path: &Path, files: &Files) -> Result<Vec<Self>, Faults> {
        // Kept apart, since only what the calculation reads makes the fingerprint.
        let inputs = files.afresh();
        let kept = Kept::around(path, [files, &inputs])?;
        let lab = kept.as_ref().map(Kept::lab).or_else(|| lab_above(folder_of(path)));
        let settings =
            lab.as_ref().map_or(Ok(LabSettings::default()), |lab| LabSettings::read(&lab.join("lab.yaml"), &inputs));
        let loaded = settings.and_then(|settings| Ok((input::load(path, &settings, &inputs)?, settings)));
        files.include(&inputs.answers());
        let (all, settings) = loaded?;
        let names: Vec<String> = all.iter().map(|loaded| loaded.product.name.clone()).collect();
        let mut sources = Vec::new();
        for mut loaded in all {
            if kept.as_ref().is_some_and(|kept| !kept.adopt(&mut loaded.product)) {
                continue;
            }
            let fingerprint = match loaded.product.document {
                Some(_) => of_content(&loaded, &settings.laboratory),
                None => of_files(&inputs),
            };
            let mut source = Self::new(lab.clone(), settings.clone(), loaded, fingerprint);
            source.refuse_results_in(&lab.clone().unwrap_or_default().join(USUAL_OUT))?;
            source.history = History::read(&source.home(), &source.loaded.product, &names, kept.as_ref(), files);
            sources.push(source);
        }
        kept.filter(|_| sources.is_empty()).map_or(Ok(sources), |kept| Err(kept.lacks_its_document().into()))
    }

    fn new(lab: Option<PathBuf>, settings: LabSettings, mut loaded: Loaded, fingerprint: String) -> Self {
        calc::answer(&mut loaded.product, &mut loaded.entries);
        let version = env!("CARGO_PKG_VERSION").to_owned();
        Self { lab, settings, loaded, fingerprint, version, history: History::default() }
    }

    pub fn name(&self) -> &str {
        &self.loaded.product.name
    }

    /// Whether it is one of the documents that a command names. With none named, all are.
    pub fn is_among(&self, ids: &[String]) -> bool {
        is_among(self.loaded.product.document.as_deref(), ids)
    }

    pub fn path(&self) -> &Path {
        &self.loaded.product.place.source.path
    }

    /// The folder that holds its `issued`: its lab's, or else the one above its `data`, or else its own.
    pub(super) fn home(&self) -> PathBuf {
        let folder = absolute(folder_of(self.path()));
        let above_data = || folder.ancestors().take(2).find(|folder| folder.ends_with("data"))?.parent();
        let alone = || relative(above_data().unwrap_or(&folder), Path::new("")).into();
        self.lab.clone().unwrap_or_else(alone)
    }

    /// Each build replaces what is in its output folder, so an issue's results cannot be kept there.
    pub fn refuse_results_in(&self, out: &Path) -> Result<(), Diagnostic> {
        let product = &self.loaded.product;
        let holds_the_product = is_inside(&product.place.source.path, out);
        let replaced = if holds_the_product { out.join(&product.name) } else { out.to_owned() };
        let is_replaced = |path: &PathBuf| is_inside(path, &replaced);
        match product.report.revisions.iter().find(|issue| issue.results.as_ref().is_some_and(is_replaced)) {
            None => Ok(()),
            Some(issue) => {
                let cause = format!(
                    "`results` points into {}, which each build replaces, so the report would be compared with itself",
                    replaced.display()
                );
                let hint = format!(
                    "copy the results that were issued to issued/{}.json beside the product, and name that",
                    issue.revision
                );
                Err(Diagnostic::error("results-file", cause).at(&issue.place).hint(hint))
            }
        }
    }

    /// A product that is built into the program, and so names no other file.
    pub(super) fn built_in(name: &str, yaml: &str, lab: Option<&Path>, settings: LabSettings) -> Result<Self, Faults> {
        let loaded = input::load_bytes(
            yaml.as_bytes(),
            Path::new(&format!("{name}.yaml")),
            &LabSettings::default(),
            &Files::default(),
        )?;
        Ok(Self::new(lab.map(Path::to_owned), settings, loaded, short_digest(yaml)))
    }

    /// A product that has no file. `path` is where it would be.
    pub(super) fn stand_in(yaml: &str, path: &Path, files: &Files) -> Result<Self, Faults> {
        let (settings, inputs) = (LabSettings::default(), files.afresh());
        let loaded = input::load_bytes(yaml.as_bytes(), path, &settings, &inputs)?;
        Ok(Self::new(None, settings, loaded, of_files(&inputs)))
    }

    pub fn evaluate(&self) -> Evaluation<'_> {
        calc::evaluate(&self.loaded.product, &self.loaded.entries)
    }

    pub fn assess(&self) -> Results {
        self.results(&self.evaluate())
    }

    /// The results file of its evaluation, with every finding.
    pub fn results(&self, evaluation: &Evaluation) -> Results {
        let Loaded { product, findings, .. } = &self.loaded;
        let mut results = evaluation.stored();
        let stands_alone = product.report.layout == Some(Layout::Report);
        let lacking = stands_alone.then(|| review::report_items(product, &self.settings.laboratory));
        let reviewed = review::review(evaluation).into_iter().chain(lacking.into_iter().flatten());
        // Several rule sets, or several antennas of one row, may give the same finding.
        let mut told = HashSet::new();
        results.findings =
            findings.iter().cloned().chain(reviewed).filter(|finding| told.insert(finding.to_string())).collect();
        results.tables.clone_from(&self.loaded.tables);
        results.fingerprint.clone_from(&self.fingerprint);
        results.version.clone_from(&self.version);
        results.document.clone_from(&product.document);
        results.left_out.clone_from(&self.loaded.left_out);
        let detail = |field: &FormField| Detail { label: field.label.clone(), value: field.answer.to_string() };
        results.fields = product.fields.iter().map(detail).collect();
        results
    }
}

pub fn is_among(document: Option<&str>, ids: &[String]) -> bool {
    ids.is_empty() || document.is_some_and(|own| ids.iter().any(|id| id.to_lowercase() == own.to_lowercase()))
}

fn short_digest(text: &str) -> String {
    digest(text.as_bytes())[..FINGERPRINT_DIGITS].to_owned()
}

fn of_files(inputs: &Files) -> String {
    let answers = inputs.answers();
    let contents = answers.iter().filter(|((_, question), _)| *question == Question::Content);
    let mut contents: Vec<_> =
        contents.map(|((path, _), content)| (path.file_name(), content.as_deref().unwrap_or_default())).collect();
    contents.sort_unstable();
    short_digest(&contents.iter().map(|(_, content)| *content).collect::<String>())
}

/// A document shares its files with the others, so only what it takes from them counts. Paths differ with the
/// working folder, and are left out.
fn of_content(Loaded { product, entries, .. }: &Loaded, laboratory: &Laboratory) -> String {
    let mut product = product.clone();
    product.report.revisions.iter_mut().for_each(|issue| issue.results = None);
    short_digest(&format!("{product:?}{entries:?}{laboratory:?}"))
}

/// The results in a results file, or those of each document of a product's file or folder.
pub fn results_of(path: &Path) -> Result<Vec<Results>, Faults> {
    let files = Files::default();
    if path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("json")) {
        return Ok(vec![export::read_json(&files.read(path, LARGEST_FILE)?, path)?]);
    }
    let in_folder = || if path.is_dir() { path.join("product.yaml") } else { path.to_owned() };
    let file = issued::kept_product(path).unwrap_or_else(in_folder);
    Ok(Source::load(&file, &files)?.iter().map(Source::assess).collect())
}
