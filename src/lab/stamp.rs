//! What a build read and wrote, kept beside its outputs. Only content counts, never a timestamp.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Component, Path};

use serde::{Deserialize, Serialize};

use super::Standing;
use super::folder::{folder_of, lab_above, relative};
use crate::files::{Answers, Files, LARGEST_FILE, Question, absolute};
use crate::output_format::Format;
use crate::results::Verdict;

pub const STAMP: &str = ".mpe-build.json";

#[derive(Debug, Clone, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Stamp {
    pub origin: Origin,
    /// The product file, from the output folder. A folder that records none goes to the next build.
    pub owner: Option<String>,
    /// As `--format` gave them.
    pub formats: Option<Vec<Format>>,
    /// Each path is relative to the product's folder, so that a lab can be moved.
    pub inputs: Vec<(String, Question, Option<String>)>,
    /// The digest of each file that the build made.
    pub outputs: BTreeMap<String, String>,
    pub verdict: Verdict,
    pub ratio: Option<f64>,
    pub warnings: usize,
    pub label: Label,
    /// Of a document, a digest of all that it takes from the files which it shares with the others.
    pub content: Option<String>,
    /// The names of all the product's documents, so that one which has gone can be told of.
    pub documents: Vec<String>,
}

/// What a list of reports says of one.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Label {
    /// The product's name, its model and the report's number, as far as they are given.
    pub about: Vec<String>,
    pub document: Option<String>,
    pub standing: Standing,
    pub is_exempt: bool,
}

/// What decides a build beside the files that it reads.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Origin {
    program: String,
    product: String,
    lab: Option<String>,
    client: Option<String>,
}

impl Origin {
    pub fn of(product: &Path, client: Option<&str>) -> Self {
        let folder = folder_of(product);
        Self {
            program: concat!(env!("CARGO_PKG_VERSION"), "+", env!("MPE_BUILD")).to_owned(),
            product: relative(product, folder),
            lab: lab_above(folder).map(|lab| relative(&lab, folder)),
            client: client.map(str::to_owned),
        }
    }
}

impl Stamp {
    /// `None` if there is none, or none that can be trusted.
    pub fn read(folder: &Path) -> Option<Self> {
        let stamp: Self =
            serde_json::from_slice(&Files::default().read(&folder.join(STAMP), LARGEST_FILE).ok()?).ok()?;
        // Files that it lists may be removed, so it must not lead out of its folder.
        let inside = |name: &String| Path::new(name).components().all(|part| matches!(part, Component::Normal(_)));
        stamp.outputs.keys().all(inside).then_some(stamp)
    }

    pub fn listed(answers: &Answers, product: &Path) -> Vec<(String, Question, Option<String>)> {
        let mut inputs: Vec<_> = answers
            .iter()
            .map(|((path, question), answer)| (relative(path, folder_of(product)), *question, answer.clone()))
            .collect();
        inputs.sort();
        inputs
    }

    pub fn answers(&self, product: &Path) -> Answers {
        let folder = absolute(folder_of(product));
        self.inputs
            .iter()
            .map(|(path, question, answer)| ((absolute(&folder.join(path)), *question), answer.clone()))
            .collect()
    }

    /// `own` and `shared` keep the answers about files inside the product's folder and outside it.
    pub fn has_current_inputs(&self, product: &Path, origin: &Origin, [own, shared]: [&Files; 2]) -> bool {
        let folder = absolute(folder_of(product));
        let unchanged = |(path, question, answer): &(String, Question, Option<String>)| {
            let outside = path.starts_with("..") || Path::new(path).is_absolute();
            *answer
                == if outside {
                    shared.ask(&absolute(&folder.join(path)), *question)
                } else {
                    own.ask(&folder.join(path), *question)
                }
        };
        self.origin == *origin && self.inputs.iter().all(unchanged)
    }

    /// Without the inputs among `answers`.
    pub fn apart_from(&self, answers: &Answers, product: &Path) -> Self {
        let asked: BTreeSet<_> =
            Self::listed(answers, product).into_iter().map(|(path, question, _)| (path, question)).collect();
        let mut rest = self.clone();
        rest.inputs.retain(|(path, question, _)| !asked.contains(&(path.clone(), *question)));
        rest
    }

    /// Whether a file is still as this build made it.
    pub fn is_intact(&self, folder: &Path, name: &str) -> bool {
        self.outputs
            .get(name)
            .is_some_and(|made| Files::default().ask(&folder.join(name), Question::Content).as_ref() == Some(made))
    }
}
