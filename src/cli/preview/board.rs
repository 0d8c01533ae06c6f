//! What the preview knows: each product's last outcome, and the pages of the few being looked at.

use std::collections::{BTreeMap, VecDeque};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use serde_json::{Value, json};

use crate::cli::terminal::rendered;
use crate::cli::watch::Listener;
use crate::diagnostic::{Diagnostic, Faults};
use crate::export::Pages;
use crate::files::{Answers, Files, digest};
use crate::input::product_name;
use crate::lab::{self, Options, Outcome, Source, Status};
use crate::output_format::Format;
use crate::render;
use crate::results::Verdict;
use crate::units::format;

/// Pages take memory, so only this many reports keep theirs.
const MOST_VIEWS: usize = 4;
const MOST_FINDINGS: usize = 200;

pub struct Board {
    out: PathBuf,
    /// As `--client` gave it.
    client: Option<String>,
    /// An entry for each document.
    products: Mutex<BTreeMap<PathBuf, Vec<Entry>>>,
    /// The latest first.
    views: Mutex<VecDeque<View>>,
}

#[derive(Clone, Default)]
struct Entry {
    name: String,
    /// `None` until it has been built.
    verdict: Option<Verdict>,
    ratio: Option<f64>,
    /// Why its last build failed.
    faults: Vec<Diagnostic>,
}

/// One product in one look. It is made in memory, so switching the client writes nothing.
#[derive(Default)]
struct View {
    key: (PathBuf, Option<String>),
    name: String,
    answers: Option<Answers>,
    /// The last that could be made.
    good: Option<(Pages, Vec<u8>)>,
    findings: Vec<Diagnostic>,
    faults: Vec<Diagnostic>,
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Listener for Board {
    fn found(&self, paths: &[PathBuf]) {
        let mut products = lock(&self.products);
        let entry = |path: &PathBuf| {
            (
                path.clone(),
                products.remove(path).unwrap_or_else(|| vec![Entry { name: product_name(path), ..Entry::default() }]),
            )
        };
        *products = paths.iter().map(entry).collect();
    }

    fn built(&self, path: &Path, outcomes: Vec<Outcome>) {
        let entry = |outcome: Outcome| {
            let faults = if matches!(outcome.status, Status::Failed) { outcome.diagnostics } else { Vec::new() };
            Entry { name: outcome.name, verdict: Some(outcome.verdict), ratio: outcome.ratio, faults }
        };
        lock(&self.products).insert(path.to_owned(), outcomes.into_iter().map(entry).collect());
    }
}

impl Board {
    pub fn new(out: PathBuf, client: Option<String>) -> Self {
        Self { out, client, products: Mutex::default(), views: Mutex::default() }
    }

    /// The list of products, and the one named or else the first.
    pub fn state(&self, product: Option<&str>, client: Option<String>) -> Value {
        let entries: Vec<Entry> = lock(&self.products).values().flatten().cloned().collect();
        let listed = |entry: &Entry| json!({"name": entry.name, "verdict": entry.verdict, "share": entry.ratio.map(format::percent)});
        let shown = entries.iter().find(|entry| Some(entry.name.as_str()) == product).or(entries.first());
        let view = shown.and_then(|entry| {
            self.with_view(&entry.name, client, |view| {
                let lab = lab::lab_above(view.key.0.parent().unwrap_or(Path::new("")));
                let unwritten =
                    entry.faults.iter().filter(|fault| ["write-failed", "shared-output"].contains(&fault.code));
                let errors: Vec<String> = view
                    .faults
                    .iter()
                    .chain(unwritten)
                    .map(|fault| anstream::adapter::strip_str(&rendered(fault)).to_string())
                    .collect();
                Some(json!({
                    "name": entry.name,
                    "clients": lab.map(|lab| render::clients(&lab)).unwrap_or_default(),
                    "pages": view.good.as_ref().map_or(0, |(pages, _)| pages.count()),
                    "aspect": view.good.as_ref().map(|(pages, _)| pages.aspect()),
                    "revision": view.good.as_ref().map(|(_, pdf)| digest(pdf)),
                    "findings": view.findings,
                    "errors": errors,
                }))
            })
        });
        json!({"products": entries.iter().map(listed).collect::<Vec<_>>(), "view": view})
    }

    /// Counted from 1.
    pub fn page(&self, product: &str, client: Option<String>, page: usize) -> Option<String> {
        self.with_view(product, client, |view| view.good.as_ref()?.0.svg(page.checked_sub(1)?))
    }

    pub fn pdf(&self, product: &str, client: Option<String>) -> Option<Vec<u8>> {
        self.with_view(product, client, |view| view.good.as_ref().map(|(_, pdf)| pdf.clone()))
    }

    fn with_view<T>(&self, name: &str, client: Option<String>, read: impl FnOnce(&View) -> Option<T>) -> Option<T> {
        let path =
            lock(&self.products).iter().find(|(_, entries)| entries.iter().any(|entry| entry.name == name))?.0.clone();
        let key = (path, client.or_else(|| self.client.clone()));
        let mut views = lock(&self.views);
        let known =
            views.iter().position(|view| view.key == key && view.name == name).and_then(|index| views.remove(index));
        let mut view = known.unwrap_or(View { key, name: name.to_owned(), ..View::default() });
        if !view.answers.as_ref().is_some_and(|answers| lab::is_current(answers, &Files::default())) {
            view.refresh();
            view.good = view
                .good
                .take()
                .or_else(|| lab::last_good_pages(&self.out, name).filter(|_| view.key.1 == self.client));
        }
        views.truncate(MOST_VIEWS - 1);
        views.push_front(view);
        read(views.front()?)
    }
}

impl View {
    fn refresh(&mut self) {
        let (files, options) =
            (Files::default(), Options { client: self.key.1.clone(), formats: Some(vec![Format::Pdf]) });
        let made = Source::load(&self.key.0, &files).and_then(|mut all| {
            let mut source = all.swap_remove(all.iter().position(|source| source.name() == self.name).unwrap_or(0));
            source.settle(&options, &files);
            let evaluation = source.evaluate();
            let results = source.results(&evaluation);
            let published = lab::publish(&source, &evaluation, &results, &options, &files)?;
            let pdf = published
                .files
                .get(&format!("{}.{}", results.name, Format::Pdf.extension()))
                .map_or(Vec::new(), |pdf| pdf.to_vec());
            Ok((
                published.pages,
                pdf,
                results.findings.into_iter().chain(published.warnings).take(MOST_FINDINGS).collect(),
            ))
        });
        self.answers = Some(files.answers());
        match made {
            Ok((pages, pdf, findings)) => {
                (self.good, self.findings, self.faults) = (Some((pages, pdf)), findings, Vec::new())
            }
            Err(Faults(faults)) => self.faults = faults,
        }
    }
}
