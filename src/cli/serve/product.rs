//! What the page reads of the lab and of one product.

use std::path::Path;

use serde_json::{Value as Json, json};

use super::routes::{Refusal, Request};
use super::{Desk, findings};
use crate::diagnostic::Diagnostic;
use crate::files::{Answers, Files, absolute, digest, lies_within};
use crate::input::{self, LabSettings, ShownSheet};
use crate::lab::editing::{Opened, Undo, named_tables};
use crate::lab::{self, Source};
use crate::methods;
use crate::render;
use crate::yaml::plain_tree;

/// Beyond these, only the lines of a sheet that have a heading or a finding are shown.
const MOST_LINES: usize = 400;
const MOST_COLUMNS: usize = 100;

pub fn lab(desk: &Desk) -> Json {
    let (folder, has_products) = (absolute(&desk.lab), !desk.board.paths().is_empty());
    let rules = methods::built_in().map(|rules| json!({"id": rules.id, "edition": rules.edition}));
    let settings =
        Opened::read(&desk.lab.join("lab.yaml")).ok().and_then(|file| plain_tree(&file.text, &file.path).ok());
    json!({
        "usual_rules": settings.unwrap_or_default()["defaults"]["exposure"]["rules"],
        "token": desk.gate.token,
        "folder": folder.to_string_lossy(),
        "is_lab": has_products || lab::lab_above(&desk.lab).is_some(),
        "clients": render::clients(&desk.lab),
        "rules": rules.collect::<Vec<_>>(),
        "version": env!("CARGO_PKG_VERSION"),
    })
}

/// Only its digest, if that is the one that was `seen`. Its `tree` is null unless it is valid YAML.
pub fn file(path: &Path, seen: Option<String>, desk: &Desk) -> Result<Json, Refusal> {
    let opened = Opened::read(path)?;
    let undo = Undo::of(&desk.lab, path).ok().and_then(|undo| undo.next());
    if seen.as_ref() == Some(&opened.digest) {
        return Ok(json!({"digest": opened.digest, "undo": undo}));
    }
    let tree = plain_tree(&opened.text, path).unwrap_or_default();
    let mut tables: Vec<String> = named_tables(&tree).into_iter().map(|(_, name)| name).collect();
    tables.sort();
    tables.dedup();
    let documents = input::output_names(path, &Files::default());
    let documents =
        documents.map(|all| all.into_iter().map(|(name, id)| json!({"name": name, "id": id})).collect::<Vec<_>>());
    Ok(
        json!({"digest": opened.digest, "undo": undo, "text": opened.text, "tree": tree, "tables": tables, "documents": documents}),
    )
}

pub fn stamp(answers: &Answers) -> String {
    digest(format!("{answers:?}").as_bytes())
}

/// Only its stamp, if that is the one that was `seen`.
pub fn view(request: &Request, desk: &Desk) -> Result<Json, Refusal> {
    let path = desk.product(&request.needed("file")?)?;
    let view = desk.views.current(&path, request.parameter("product").as_deref(), request.parameter("client"), desk);
    let unwritten = desk.board.unwritten(&path);
    let stamp = format!("{}-{}-{}", view.name, stamp(&view.answers), unwritten.len());
    if request.parameter("seen").as_ref() == Some(&stamp) {
        return Ok(json!({"stamp": stamp}));
    }
    let opened = Opened::read(&path).ok();
    let tree = opened.as_ref().and_then(|opened| plain_tree(&opened.text, &path).ok()).unwrap_or_default();
    let all: Vec<Diagnostic> = view.faults.iter().chain(&unwritten).chain(&view.findings).cloned().collect();
    let pages = view.pages.as_deref();
    Ok(json!({
        "stamp": stamp,
        "digest": opened.map(|opened| opened.digest),
        "name": view.name,
        "outcome": view.outcome,
        "findings": findings::with_questions(&all, &path, &tree),
        "pages": pages.map_or(0, |(pages, _)| pages.count()),
        "aspect": pages.map(|(pages, _)| pages.aspect()),
        "revision": pages.map(|(_, pdf)| digest(pdf)),
        "is_stale": !view.faults.is_empty(),
    }))
}

/// Those that were read; of a table none of whose sheets could be, all that are not hidden.
pub fn sheets(path: &Path, desk: &Desk) -> Json {
    let files = Files::default();
    let settings = lab::lab_above(path.parent().unwrap_or(path))
        .and_then(|lab| LabSettings::read(&lab.join("lab.yaml"), &files).ok());
    let mut all = input::sheets(path, &settings.unwrap_or_default(), &files);
    all.retain(|sheet| lies_within(&sheet.path, &desk.lab));
    let found = Source::load(path, &files)
        .map_or_else(|faults| faults.0, |all| all.iter().flat_map(|source| source.assess().findings).collect());
    let was_read = |sheet: &ShownSheet| !sheet.meanings.is_empty();
    let is_shown = |sheet: &&ShownSheet| {
        was_read(sheet) || !(sheet.is_hidden || all.iter().any(|other| other.path == sheet.path && was_read(other)))
    };
    let folder = path.parent().unwrap_or(path);
    all.iter().filter(is_shown).map(|sheet| grid(sheet, &lab::relative_on_drive(&sheet.path, folder), &found)).collect()
}

fn grid(sheet: &ShownSheet, file: &str, found: &[Diagnostic]) -> Json {
    let mut marks: Vec<((usize, usize), &Diagnostic)> =
        found.iter().filter_map(|finding| Some((sheet.locate(finding.place.as_deref()?)?, finding))).collect();
    marks.sort_by_key(|(at, finding)| (*at, std::cmp::Reverse(finding.severity)));
    marks.dedup_by(|(at, finding), (other_at, other)| at == other_at && finding.message == other.message);
    let matters = |number: usize| {
        marks.iter().take(MOST_LINES).any(|(at, _)| at.0 == number)
            || sheet.meanings.iter().any(|(at, _)| at.0 == number)
    };
    let shown =
        sheet.lines.iter().enumerate().filter(|(position, (number, _))| *position < MOST_LINES || matters(*number));
    let lines = shown.map(|(_, (number, cells))| {
        let cells = cells.iter().filter(|cell| cell.column < MOST_COLUMNS).map(|cell| json!([cell.column, cell.text]));
        json!({"number": number, "cells": cells.collect::<Vec<_>>()})
    });
    let meanings =
        sheet.meanings.iter().map(|(at, column)| json!({"at": at, "text": column.fate(), "use": column.r#use}));
    let marks =
        marks.iter().map(|(at, finding)| json!({"at": at, "text": finding.message, "severity": finding.severity}));
    json!({
        "file": file, "name": sheet.name, "count": sheet.lines.len(),
        "lines": lines.collect::<Vec<_>>(), "meanings": meanings.collect::<Vec<_>>(), "marks": marks.collect::<Vec<_>>(),
    })
}
