//! The routes that make or change a product, and those that try a change first.

use std::path::{Path, PathBuf};

use serde::Deserialize;
use serde_json::{Value as Json, json};

use super::routes::{Refusal, Request};
use super::{Desk, findings, issuing, product};
use crate::diagnostic::{Diagnostic, Faults, Severity};
use crate::files::{Files, Trial, absolute, digest};
use crate::lab::Source;
use crate::lab::editing::{self, CONFLICT, Opened, Replacement, Saving, Undo};
use crate::lab::starter::{self, Exhibit};
use crate::results::{Results, changes};
use crate::yaml::{Edit, edited};

pub fn init(_: &Request, desk: &Desk) -> Result<Json, Refusal> {
    for (path, content) in starter::lab_files(&desk.lab) {
        Trial::inside(&desk.lab).refuse_outside(&path)?;
        starter::create(&path, &content)?;
    }
    desk.look_for_products();
    Ok(product::lab(desk))
}

/// From the table that is uploaded, as a `copy` of a product, or of a `kind`.
pub fn new(request: &Request, desk: &Desk) -> Result<Json, Refusal> {
    let (lab, name) = (&desk.lab, request.needed("name")?);
    if !desk.batch.paths.iter().any(|served| absolute(&lab.join("data")).starts_with(absolute(served))) {
        return Err(Refusal::new(422, "only some products are served; start `mpe serve` without a path to add one"));
    }
    let path = match (request.parameter("upload"), request.parameter("copy")) {
        (Some(file_name), _) => editing::from_table(lab, &name, &file_name, &request.body)?,
        (None, Some(original)) => editing::copied(lab, &name, &desk.product(&original)?)?,
        (None, None) => {
            let kind = serde_json::from_value(request.needed("kind")?.into()).map_err(|_| Refusal::not_found())?;
            of_a_kind(lab, &name, kind)?
        }
    };
    desk.look_for_products();
    Ok(json!({"file": desk.key_of(&path)}))
}

fn of_a_kind(lab: &Path, name: &str, kind: Exhibit) -> Result<PathBuf, Faults> {
    let (path, content) = starter::product_file(lab, starter::free_name(lab, name)?, kind, None)?;
    Trial::inside(lab).refuse_outside(&path)?;
    if starter::create(&path, &content)? { Ok(path) } else { Err(starter::taken(name).into()) }
}

/// Some values, or the whole text.
#[derive(Deserialize)]
struct Change {
    /// The digest of the file as the page read it.
    #[serde(default)]
    seen: String,
    /// What to call it beside Undo.
    #[serde(default)]
    what: String,
    #[serde(default)]
    edits: Vec<Edit>,
    text: Option<String>,
}

pub fn edit(request: &Request, desk: &Desk) -> Result<Json, Refusal> {
    let (path, change) = (desk.product(&request.needed("file")?)?, request.json::<Change>()?);
    let opened = Opened::as_seen(&path, &change.seen)?;
    let text = change.text.map_or_else(|| edited(&opened.text, &path, &change.edits), Ok)?;
    editing::save(&desk.lab, &path, &change.what, &[opened.saving(&text)])?;
    product::file(&path, None, desk)
}

pub fn undo(request: &Request, desk: &Desk) -> Result<Json, Refusal> {
    let path = desk.product(&request.needed("file")?)?;
    Undo::of(&desk.lab, &path)?.pop()?;
    product::file(&path, None, desk)
}

type Loaded = Result<Vec<Source>, Faults>;

fn findings_of(sources: &Loaded) -> Vec<Diagnostic> {
    match sources {
        Ok(all) => all.iter().flat_map(|source| source.assess().findings).collect(),
        Err(faults) => faults.0.clone(),
    }
}

/// What a text that is not saved would give.
pub fn try_text(request: &Request, desk: &Desk) -> Result<Json, Refusal> {
    let (path, change) = (desk.product(&request.needed("file")?)?, request.json::<Change>()?);
    let saving = Opened::read(&path)?.saving(&change.text.unwrap_or_default());
    Ok(json!({"findings": findings::listed(&findings_of(&editing::tried(&desk.lab, &path, &[saving])), &path)}))
}

/// The files that would be saved, and a stamp of what they would replace.
fn replacement(request: &Request, path: &Path) -> Result<(Vec<Saving>, String), Refusal> {
    let (table, file_name, opened) = (request.needed("table")?, request.needed("upload")?, Opened::read(path)?);
    let savings = Replacement { table: &table, file_name: &file_name, bytes: &request.body }.savings(&opened)?;
    let replaced: Vec<_> = savings.iter().map(|saving| &saving.seen).collect();
    let stamp = digest(format!("{}{replaced:?}", opened.digest).as_bytes());
    Ok((savings, stamp))
}

/// What a newer table would move in each document, also of other products that read it, and the warnings and faults that it would bring.
pub fn try_table(request: &Request, desk: &Desk) -> Result<Json, Refusal> {
    let path = desk.product(&request.needed("file")?)?;
    let (savings, stamp) = replacement(request, &path)?;
    let (old, new) = (Source::load(&path, &Files::default()), editing::tried(&desk.lab, &path, &savings));
    let (known, mut found) = (findings_of(&old), findings_of(&new));
    found.retain(|finding| {
        let matters = finding.severity == Severity::Warning || finding.code == "sheet-not-read";
        finding.severity == Severity::Error || (matters && known.iter().all(|other| other.message != finding.message))
    });
    let mut documents: Vec<Json> = compared(&old, &new).map(|(_, document)| document).collect();
    for other in desk.board.paths().iter().filter(|other| **other != path && may_read(other, &savings)) {
        let (old, new) = (Source::load(other, &Files::default()), editing::tried(&desk.lab, other, &savings));
        documents.extend(compared(&old, &new).filter_map(|(moves, document)| moves.then_some(document)));
        found.extend(new.err().filter(|_| old.is_ok()).into_iter().flat_map(|faults| faults.0));
    }
    Ok(json!({"stamp": stamp, "documents": documents, "findings": findings::listed(&found, &path)}))
}

/// By its text, since loading a thousand products takes long. A host reads the tables of its modules.
fn may_read(product: &Path, savings: &[Saving]) -> bool {
    let text = Opened::read(product).map(|opened| opened.text.to_lowercase()).unwrap_or_default();
    let mut names = savings.iter().filter_map(|saving| saving.path.file_name());
    text.contains("from:") || names.any(|name| text.contains(&name.to_string_lossy().to_lowercase()))
}

/// Each new document beside its old self, and whether anything moves in it.
fn compared(old: &Loaded, new: &Loaded) -> impl Iterator<Item = (bool, Json)> {
    let old: Vec<Results> = old.iter().flatten().map(Source::assess).collect();
    new.iter().flatten().map(Source::assess).map(move |new| {
        let old = old.iter().find(|old| old.document == new.document);
        let moved = old.map(|old| issuing::described(&changes(old, &new), &new));
        let moves = moved.as_ref().is_none_or(|moved| !moved.is_empty());
        let (old, headline) = (old.map(issuing::headline), issuing::headline(&new));
        (moves, json!({"name": new.name, "old": old, "new": headline, "changes": moved}))
    })
}

/// `seen` is the stamp that trying it gave.
pub fn replace_table(request: &Request, desk: &Desk) -> Result<Json, Refusal> {
    let path = desk.product(&request.needed("file")?)?;
    let (savings, stamp) = replacement(request, &path)?;
    if request.needed("seen")? != stamp {
        let fault = Diagnostic::error(CONFLICT, "the product or its table has changed since they were compared");
        return Err(fault.hint("drop the table again").into());
    }
    editing::save(&desk.lab, &path, &format!("the new {}", request.needed("table")?), &savings)?;
    product::file(&path, None, desk)
}
