//! The list of products, as the last round of watching left each.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::sync::Mutex;

use serde_json::{Value as Json, json};

use super::routes::Request;
use super::{Desk, lock};
use crate::cli::terminal::rendered;
use crate::cli::watch::Listener;
use crate::diagnostic::Diagnostic;
use crate::files::digest;
use crate::input::product_name;
use crate::lab::{self, Label, Outcome, Status};
use crate::render;
use crate::results::Verdict;
use crate::units::format;

/// An entry for each document.
#[derive(Default)]
pub struct Board(Mutex<BTreeMap<PathBuf, Vec<Entry>>>);

#[derive(Clone, Default)]
struct Entry {
    name: String,
    /// `None` until it has been built.
    verdict: Option<Verdict>,
    ratio: Option<f64>,
    label: Label,
    /// Why its outputs could not be written, which its view would not tell.
    unwritten: Vec<Diagnostic>,
}

impl Entry {
    fn listed(&self) -> Json {
        json!({
            "name": self.name, "verdict": self.verdict, "share": self.ratio.map(format::percent),
            "exempt": self.label.is_exempt, "document": self.label.document, "standing": self.label.standing, "about": self.label.about,
        })
    }
}

impl Listener for Board {
    fn needs_products(&self) -> bool {
        false
    }

    fn found(&self, paths: &[PathBuf]) {
        let mut products = lock(&self.0);
        // A round of watching may have begun before the page made a product.
        let found: BTreeSet<&PathBuf> = paths.iter().collect();
        products.retain(|path, _| found.contains(path) || path.is_file());
        for path in paths {
            products
                .entry(path.clone())
                .or_insert_with(|| vec![Entry { name: product_name(path), ..Entry::default() }]);
        }
    }

    fn built(&self, path: &Path, outcomes: Vec<Outcome>) {
        let entry = |Outcome { name, status, verdict, ratio, label, diagnostics: mut unwritten, .. }| {
            unwritten.retain(|fault| {
                matches!(status, Status::Failed) && ["write-failed", "shared-output"].contains(&fault.code)
            });
            Entry { name, verdict: Some(verdict), ratio, label, unwritten }
        };
        lock(&self.0).insert(path.to_owned(), outcomes.into_iter().map(entry).collect());
    }
}

impl Board {
    pub fn paths(&self) -> Vec<PathBuf> {
        lock(&self.0).keys().cloned().collect()
    }

    /// The product that has a document of this name.
    pub fn path_of(&self, name: &str) -> Option<PathBuf> {
        lock(&self.0)
            .iter()
            .find(|(_, entries)| entries.iter().any(|entry| entry.name == name))
            .map(|(path, _)| path.clone())
    }

    pub fn unwritten(&self, path: &Path) -> Vec<Diagnostic> {
        lock(&self.0).get(path).into_iter().flatten().flat_map(|entry| entry.unwritten.clone()).collect()
    }

    /// Only its stamp, if that is the one that was `seen`.
    pub fn list(&self, seen: Option<String>, desk: &Desk) -> Json {
        let listed = |(path, entries): (&PathBuf, &Vec<Entry>)| json!({"file": desk.key_of(path), "name": product_name(path), "documents": entries.iter().map(Entry::listed).collect::<Vec<_>>()});
        let products: Json = lock(&self.0).iter().map(listed).collect();
        let stamp = digest(products.to_string().as_bytes());
        if seen.as_ref() == Some(&stamp) {
            json!({"stamp": stamp})
        } else {
            json!({"stamp": stamp, "products": products})
        }
    }

    /// `/state`: every document, and the view of the one that is named or else of the first.
    pub fn state(&self, request: &Request, desk: &Desk) -> Json {
        let entries: Vec<(PathBuf, Entry)> = lock(&self.0)
            .iter()
            .flat_map(|(path, entries)| entries.iter().map(|entry| (path.clone(), entry.clone())))
            .collect();
        let named = request.parameter("product");
        let shown = entries.iter().find(|(_, entry)| Some(&entry.name) == named.as_ref()).or(entries.first());
        let view = shown.map(|(path, entry)| {
            let view = desk.views.current(path, Some(&entry.name), request.parameter("client"), desk);
            let plain = |fault: &Diagnostic| anstream::adapter::strip_str(&rendered(fault)).to_string();
            let pages = view.pages.as_deref();
            json!({
                "name": entry.name,
                "clients": lab::lab_above(path.parent().unwrap_or(path)).map(|lab| render::clients(&lab)).unwrap_or_default(),
                "pages": pages.map_or(0, |(pages, _)| pages.count()),
                "aspect": pages.map(|(pages, _)| pages.aspect()),
                "revision": pages.map(|(_, pdf)| digest(pdf)),
                "findings": view.findings,
                "errors": view.faults.iter().chain(&entry.unwritten).map(plain).collect::<Vec<_>>(),
            })
        });
        json!({"products": entries.iter().map(|(_, entry)| entry.listed()).collect::<Vec<_>>(), "view": view})
    }
}
