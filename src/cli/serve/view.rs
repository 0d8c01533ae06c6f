//! One document in one look, made in memory and kept while its files stay as they are.

use std::collections::VecDeque;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};

use serde_json::{Value as Json, json};

use super::{Desk, lock};
use crate::calc::{self, Evaluation, Market};
use crate::cli::advice;
use crate::diagnostic::{Diagnostic, Faults};
use crate::export::Pages;
use crate::files::{Answers, Files};
use crate::input::output_names;
use crate::lab::{self, Options, Source, Standing};
use crate::output_format::Format;
use crate::units::format;

/// Pages take memory, so only this many reports keep theirs.
const MOST_VIEWS: usize = 4;
const MOST_FINDINGS: usize = 200;
/// For more transmitters than this, the search for headroom would hold up each edit.
const MOST_ADVISED: usize = 30;

#[derive(Default)]
pub struct View {
    /// Of its output files.
    pub name: String,
    pub answers: Answers,
    /// The last that could be made, and their PDF.
    pub pages: Option<Arc<(Pages, Vec<u8>)>>,
    /// The verdict and what goes with it; null where the product is at fault.
    pub outcome: Json,
    pub findings: Vec<Diagnostic>,
    /// Of the product or of its look.
    pub faults: Vec<Diagnostic>,
}

type Key = (PathBuf, String, Option<String>);
/// Its lock is held while it is made, so that those who ask meanwhile share the work.
type Slot = Arc<Mutex<Option<Arc<View>>>>;

/// The latest first.
#[derive(Default)]
pub struct Views(Mutex<VecDeque<(Key, Slot)>>);

impl Views {
    /// Of the document that has this name, or else of the first.
    pub fn current(&self, path: &Path, name: Option<&str>, client: Option<String>, desk: &Desk) -> Arc<View> {
        let names =
            output_names(path, &Files::default()).map(|all| all.into_iter().map(|(name, _)| name).collect::<Vec<_>>());
        let name = match (names, name) {
            (Some(names), _) => names.iter().find(|own| Some(own.as_str()) == name).or(names.first()).cloned(),
            (None, name) => name.map(str::to_owned),
        };
        let key = (
            path.to_owned(),
            name.unwrap_or_else(|| crate::input::product_name(path)),
            client.or(desk.batch.client.clone()),
        );
        let slot = self.slot(&key);
        let mut slot = lock(&slot);
        if let Some(view) = slot.as_ref().filter(|view| lab::is_current(&view.answers, &Files::default())) {
            return view.clone();
        }
        let mut view = View::made(&key);
        let from_the_last_build =
            || lab::last_good_pages(&desk.batch.out, &key.1).filter(|_| key.2 == desk.batch.client).map(Arc::new);
        view.pages = view.pages.or_else(|| slot.as_ref()?.pages.clone()).or_else(from_the_last_build);
        slot.insert(Arc::new(view)).clone()
    }

    fn slot(&self, key: &Key) -> Slot {
        let mut all = lock(&self.0);
        let known = all.iter().position(|(other, _)| other == key).and_then(|position| all.remove(position));
        let (key, slot) = known.unwrap_or_else(|| (key.clone(), Slot::default()));
        all.truncate(MOST_VIEWS - 1);
        all.push_front((key, slot.clone()));
        slot
    }
}

impl View {
    fn made((path, name, client): &Key) -> Self {
        let (files, mut view) = (Files::default(), Self { name: name.clone(), ..Self::default() });
        let options = Options { client: client.clone(), formats: Some(vec![Format::Pdf]) };
        if let Err(Faults(faults)) = view.fill(path, &options, &files) {
            view.faults = faults;
        }
        view.findings.truncate(MOST_FINDINGS);
        Self { answers: files.answers(), ..view }
    }

    /// The verdict and the findings come first, so that a look at fault does not hide them.
    fn fill(&mut self, path: &Path, options: &Options, files: &Files) -> Result<(), Faults> {
        let mut all = Source::load(path, files)?;
        let mut source = all.swap_remove(all.iter().position(|source| source.name() == self.name).unwrap_or(0));
        let standing = source.settle(options, files);
        let evaluation = source.evaluate();
        let results = source.results(&evaluation);
        self.outcome = outcome(&evaluation, &standing);
        self.findings.clone_from(&results.findings);
        let mut published = lab::publish(&source, &evaluation, &results, options, files)?;
        let pdf = published.files.remove(&format!("{}.{}", results.name, Format::Pdf.extension()));
        self.pages = Some(Arc::new((published.pages, pdf.unwrap_or_default().to_vec())));
        self.findings.extend(published.warnings);
        Ok(())
    }
}

fn outcome(evaluation: &Evaluation, standing: &Standing) -> Json {
    let (product, route) = (evaluation.product, evaluation.governing().map(|governing| governing.route));
    let conditions = evaluation.markets.iter().flat_map(|market| &market.conditions);
    let mut conditions: Vec<&str> = conditions.map(|condition| condition.text.as_str()).collect();
    let mut told = std::collections::HashSet::new();
    conditions.retain(|text| told.insert(*text));
    let headroom = |assessed: &calc::Assessed| {
        let entry = assessed.judge.entry;
        json!({
            "title": format!("{}, {}, {}", entry.rules.id, entry.environment, entry.distance),
            "headings": advice::HEADINGS.map(|heading| heading.trim_start_matches('>')),
            "lines": advice::lines(product, &calc::advise(assessed)),
        })
    };
    let advised = evaluation.assessments.iter().filter(|_| product.transmitters.len() <= MOST_ADVISED);
    json!({
        "verdict": evaluation.verdict,
        "exempt": Market::terms_of(&evaluation.markets).exempts,
        "share": route.and_then(|route| Some(format!("{} of the {}", format::percent(route.headline_ratio()?), route.terms().bound_in_words()))),
        "governing": route.map(|route| route.item.name(product)),
        "standing": standing,
        "conditions": conditions,
        "advice": advice::answers(evaluation).into_iter().chain(advice::remedies(evaluation)).collect::<Vec<_>>(),
        "headroom": advised.map(headroom).collect::<Vec<_>>(),
    })
}
