//! A finding as a question that a click or a field answers. The answers are the lines that its hint offers.

use std::path::Path;

use serde::Serialize;
use serde_json::{Value as Json, json};

use super::tables::path_of;
use crate::diagnostic::Diagnostic;
use crate::input::column_keys;
use crate::yaml::{Edit, Step, plain_tree};

#[derive(Default, Serialize)]
pub struct Question {
    pub choices: Vec<Choice>,
    /// For a column that is not used: all else that it could be.
    pub other_choices: Vec<Choice>,
    pub blanks: Vec<Blank>,
}

#[derive(Serialize)]
pub struct Choice {
    label: String,
    edits: Vec<Edit>,
}

/// A value to type, and where it goes.
#[derive(Serialize)]
pub struct Blank {
    label: String,
    path: Vec<Step>,
    example: &'static str,
}

/// A transmitter whose rows are in a table.
struct Reader<'a> {
    position: usize,
    keys: &'a Json,
    /// Its `rows`, as a mapping also where it is only a name.
    options: Json,
}

/// What a table may lack, and its transmitter then gives.
const BLANKS: [(&str, &str); 2] = [("gain", "2.5 dBi"), ("frequency", "2412-2462 MHz")];

/// `tree` has the values of the product file at `product`.
pub fn questions(finding: &Diagnostic, product: &Path, tree: &Json) -> Question {
    let (hint, readers, mut question) =
        (finding.hint.as_deref().unwrap_or_default(), readers(tree), Question::default());
    let reads = |reader: &&Reader| {
        reader.options["file"].as_str().is_some_and(|name| finding.file() == Some(&path_of(product, name)))
    };
    for offered in offered_options(hint, product) {
        question.choices.extend(a_transmitter_each(&offered, &readers, tree).filter(|_| finding.code == "table"));
        question.choices.extend(choice(&offered, &readers));
        let each_sheet = list(&offered["sheet"]).into_iter().map(|sheet| with(&offered, &["sheet"], sheet));
        question
            .choices
            .extend(each_sheet.filter(|_| finding.code == "table").filter_map(|one| choice(&one, &readers)));
        if finding.code == "column-ignored" {
            question.other_choices = as_other_columns(&offered, &readers);
        }
    }
    let mut told = std::collections::HashSet::new();
    question.choices.retain(|choice| told.insert(choice.label.clone()));
    for (key, example) in BLANKS.into_iter().filter(|(key, _)| hint.starts_with(&format!("give it a `{key}`"))) {
        for Reader { position, keys, .. } in readers.iter().filter(reads).filter(|reader| reader.keys[key].is_null()) {
            let label = format!("The {key} of {}", keys["id"].as_str().unwrap_or_default());
            question.blanks.push(Blank { label, path: path(*position, &[key]), example });
        }
    }
    question
}

fn readers(tree: &Json) -> Vec<Reader<'_>> {
    let reader = |(position, keys): (usize, &'_ Json)| match &keys["rows"] {
        Json::String(name) => Some((position, json!({"file": name}))),
        Json::Object(_) => Some((position, keys["rows"].clone())),
        _ => None,
    };
    let all = tree["transmitters"].as_array().map_or(&[][..], Vec::as_slice);
    all.iter()
        .enumerate()
        .filter_map(reader)
        .map(|(position, options)| Reader { position, keys: &all[position], options })
        .collect()
}

fn path(transmitter: usize, keys: &[&str]) -> Vec<Step> {
    ["transmitters".into(), Step::Position(transmitter)]
        .into_iter()
        .chain(keys.iter().copied().map(Step::from))
        .collect()
}

fn offered_options(hint: &str, product: &Path) -> Vec<Json> {
    let lines = hint.split("`rows: ").skip(1).filter_map(|rest| rest.split_once("}`"));
    lines.filter_map(|(line, _)| plain_tree(&format!("{line}}}"), product).ok()).collect()
}

fn list(value: &Json) -> Vec<Json> {
    value.as_array().cloned().unwrap_or_else(|| [value.clone()].into_iter().filter(|one| !one.is_null()).collect())
}

fn with(options: &Json, keys: &[&str], value: Json) -> Json {
    let mut changed = options.clone();
    *keys
        .iter()
        .fold(&mut changed, |inner, key| if inner.is_object() || inner.is_null() { &mut inner[key] } else { inner }) =
        value;
    changed
}

fn quoted(values: &[Json]) -> String {
    values.iter().filter_map(Json::as_str).map(|text| format!("“{text}”")).collect::<Vec<_>>().join(", ")
}

/// What `new` adds to `old`, in words; `None` if it would take anything away, as it would from another's options.
fn additions(old: &Json, new: &Json) -> Option<Vec<String>> {
    let entries = |options: &Json, key: &str| options[key].as_object().cloned().unwrap_or_default();
    let (ignored, sheets) = (list(&old["ignore"]), list(&old["sheet"]));
    let keeps_keys = ["columns", "units"]
        .iter()
        .all(|key| entries(old, key).keys().all(|name| entries(new, key).contains_key(name)));
    let keeps_lists = ignored.iter().all(|name| list(&new["ignore"]).contains(name))
        && (sheets.is_empty() || sheets == list(&new["sheet"]));
    if old["file"] != new["file"] || !keeps_keys || !keeps_lists {
        return None;
    }
    let mut said = Vec::new();
    let added = |key: &'static str| {
        entries(new, key).into_iter().filter(move |(name, value)| list(&old[key][name]) != list(value))
    };
    said.extend(
        added("columns")
            .map(|(key, heading)| format!("use {} as the {}", quoted(&list(&heading)), key.replace('_', " "))),
    );
    said.extend(added("units").map(|(key, unit)| format!("read the {key} as {}", quoted(&[unit]))));
    let left_out: Vec<Json> = list(&new["ignore"]).into_iter().filter(|name| !ignored.contains(name)).collect();
    said.extend((!left_out.is_empty()).then(|| format!("leave {} out", quoted(&left_out))));
    let now_read = list(&new["sheet"]);
    let as_one = if now_read.len() > 1 { " as one radio, with one row on at a time" } else { "" };
    said.extend((sheets != now_read).then(|| format!("read {}{as_one}", quoted(&now_read))));
    Some(said).filter(|said| !said.is_empty())
}

/// For the transmitters whose options the offered ones add the least to, and all that share those options.
fn choice(offered: &Json, readers: &[Reader]) -> Option<Choice> {
    let fitting = readers.iter().filter_map(|reader| Some((reader, additions(&reader.options, offered)?)));
    let (nearest, said) = fitting.min_by_key(|(_, said)| said.len())?;
    let mut edits = Vec::new();
    for Reader { position, keys, options } in readers.iter().filter(|reader| reader.options == nearest.options) {
        let differing = offered.as_object()?.iter().filter(|(key, value)| options[key] != **value);
        match keys["rows"] {
            Json::String(_) => edits.push(Edit::set(path(*position, &["rows"]), offered.clone())),
            _ => edits.extend(differing.map(|(key, value)| Edit::set(path(*position, &["rows", key]), value.clone()))),
        }
    }
    let mut label = said.join(", and ");
    label.get_mut(..1)?.make_ascii_uppercase();
    Some(Choice { label, edits })
}

/// Sheets are often radios, which may be on together. Each keeps the other keys of the transmitter that reads the file.
fn a_transmitter_each(offered: &Json, readers: &[Reader], tree: &Json) -> Option<Choice> {
    let (sheets, count) = (list(&offered["sheet"]), tree["transmitters"].as_array()?.len());
    let of_file: Vec<&Reader> = readers.iter().filter(|reader| reader.options["file"] == offered["file"]).collect();
    let ([Reader { position, keys, .. }], [first, others @ ..]) = (&of_file[..], &sheets[..]) else { return None };
    if others.is_empty() || !tree["simultaneous"].is_null() || !keys["name"].is_null() {
        return None;
    }
    let rows = |sheet: &Json| with(offered, &["sheet"], sheet.clone());
    let mut edits =
        vec![Edit::set(path(*position, &["id"]), first.clone()), Edit::set(path(*position, &["rows"]), rows(first))];
    edits.extend((count..).zip(others).map(|(position, sheet)| {
        Edit::set(path(position, &[]), with(&with(keys, &["id"], sheet.clone()), &["rows"], rows(sheet)))
    }));
    Some(Choice { label: format!("Make a transmitter of each of {}", quoted(&sheets)), edits })
}

/// `ignoring` are options whose last ignored heading is the column's.
fn as_other_columns(ignoring: &Json, readers: &[Reader]) -> Vec<Choice> {
    let (mut options, mut ignored) = (ignoring.clone(), list(&ignoring["ignore"]));
    let Some((heading, keys)) = ignored.pop().zip(options.as_object_mut()) else { return Vec::new() };
    if ignored.is_empty() {
        keys.shift_remove("ignore")
    } else {
        keys.insert("ignore".to_owned(), ignored.into())
    };
    column_keys().filter_map(|key| choice(&with(&options, &["columns", key], heading.clone()), readers)).collect()
}
