//! A product as it was read from its lab, and its results.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use super::folder::{folder_of, is_inside, lab_above};
use crate::calc::{self, Evaluation};
use crate::diagnostic::{Diagnostic, Faults};
use crate::files::{Files, LARGEST_FILE, Question, digest};
use crate::input::{self, LabSettings, Loaded};
use crate::results::Results;
use crate::{export, review};

const FINGERPRINT_DIGITS: usize = 12;
const USUAL_OUT: &str = "out";

#[derive(Debug)]
pub struct Source {
    /// The lab's folder, if the product is in one.
    pub lab: Option<PathBuf>,
    pub settings: LabSettings,
    pub loaded: Loaded,
    fingerprint: String,
}

impl Source {
    pub fn load(path: &Path, files: &Files) -> Result<Self, Faults> {
        let lab = lab_above(folder_of(path));
        // Kept apart, since only what the calculation reads makes the fingerprint.
        let inputs = Files::default();
        let settings =
            lab.as_ref().map_or(Ok(LabSettings::default()), |lab| LabSettings::read(&lab.join("lab.yaml"), &inputs));
        let loaded = settings.and_then(|settings| Ok((input::load(path, &settings, &inputs)?, settings)));
        files.include(&inputs.answers());
        let (loaded, settings) = loaded?;
        let source = Self { lab, settings, loaded, fingerprint: fingerprint(&inputs) };
        source.refuse_results_in(&source.lab.clone().unwrap_or_default().join(USUAL_OUT))?;
        Ok(source)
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
        Ok(Self {
            lab: lab.map(Path::to_owned),
            settings,
            loaded,
            fingerprint: digest(yaml.as_bytes())[..FINGERPRINT_DIGITS].to_owned(),
        })
    }

    /// A product that has no file. `path` is where it would be.
    pub(super) fn stand_in(yaml: &str, path: &Path) -> Result<Self, Faults> {
        let (settings, inputs) = (LabSettings::default(), Files::default());
        let loaded = input::load_bytes(yaml.as_bytes(), path, &settings, &inputs)?;
        Ok(Self { lab: None, settings, loaded, fingerprint: fingerprint(&inputs) })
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
        let reviewed =
            review::review(evaluation).into_iter().chain(review::report_items(product, &self.settings.laboratory));
        // Several rule sets, or several antennas of one row, may give the same finding.
        let mut told = HashSet::new();
        results.findings =
            findings.iter().cloned().chain(reviewed).filter(|finding| told.insert(finding.to_string())).collect();
        results.tables.clone_from(&self.loaded.tables);
        results.fingerprint.clone_from(&self.fingerprint);
        results
    }
}

fn fingerprint(inputs: &Files) -> String {
    let answers = inputs.answers();
    let contents = answers.iter().filter(|((_, question), _)| *question == Question::Content);
    let mut contents: Vec<_> =
        contents.map(|((path, _), content)| (path.file_name(), content.as_deref().unwrap_or_default())).collect();
    contents.sort_unstable();
    digest(contents.iter().map(|(_, content)| *content).collect::<String>().as_bytes())[..FINGERPRINT_DIGITS].to_owned()
}

/// The results in a results file, or those of a product's file or folder.
pub fn results_of(path: &Path) -> Result<Results, Faults> {
    let files = Files::default();
    if path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("json")) {
        return Ok(export::read_json(&files.read(path, LARGEST_FILE)?, path)?);
    }
    let file = if path.is_dir() { path.join("product.yaml") } else { path.to_owned() };
    Ok(Source::load(&file, &files)?.assess())
}
