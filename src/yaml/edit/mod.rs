//! Changing one value of a YAML text, and leaving its comments, order and spacing as they are.
//!
//! Each change is also made in the parsed values, and the new text must parse to those. So an edit that would touch
//! anything else, as through an anchor, is refused.

mod layout;
mod splice;
#[cfg(test)]
mod tests;
mod write;

use std::path::Path;

use serde::{Deserialize, Serialize};
use serde_json::{Value as Json, json};

use super::{Node, Value, parse, slips};
use crate::diagnostic::{Diagnostic, Faults, Place, Source};
use splice::Text;

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(untagged)]
pub enum Step {
    Position(usize),
    Key(String),
}

impl From<&str> for Step {
    fn from(key: &str) -> Self {
        Self::Key(key.to_owned())
    }
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Edit {
    pub path: Vec<Step>,
    /// Texts, lists and mappings; null removes what is there. A position just past a list's end adds to it.
    #[serde(default)]
    pub value: Json,
    /// In place of a value: the key's new name.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub rename: Option<String>,
}

impl Edit {
    pub fn set(path: impl IntoIterator<Item = Step>, value: impl Into<Json>) -> Self {
        Self { path: path.into_iter().collect(), value: value.into(), rename: None }
    }
}

/// The values of a text, with aliases expanded and every scalar as its text.
pub fn plain_tree(text: &str, path: &Path) -> Result<Json, Faults> {
    parse::parse(&Source::at(path, slips::with_plain_spaces_after_keys(text))).map(|root| plain(&root))
}

fn plain(node: &Node) -> Json {
    match &node.value {
        Value::Null => Json::Null,
        Value::Text(text) => text.as_str().into(),
        Value::List(items) => items.iter().map(plain).collect(),
        Value::Map(entries) => {
            entries.iter().map(|(key, value)| (key.text().unwrap_or_default(), plain(value))).collect()
        }
    }
}

/// All of the edits in turn, or none.
pub fn edited(text: &str, path: &Path, edits: &[Edit]) -> Result<String, Faults> {
    let refusal = || {
        let fault = Diagnostic::error("not-edited", "this change cannot be made without touching other values");
        fault.at(&Place::file(path)).hint("make it in the YAML text; the value may come from an anchor or an alias")
    };
    let (mut text, mut wanted) = (text.to_owned(), plain_tree(text, path)?);
    for edit in edits {
        let Some(edit) = needed(edit, &wanted) else { continue };
        change(&mut wanted, &edit).ok_or_else(refusal)?;
        let (root, old) = (layout::of(&text).ok_or_else(refusal)?, Text(&text));
        let splice = match (&edit.rename, &edit.value) {
            (Some(name), _) => old.rename(&root, &edit.path, name),
            (None, Json::Null) => old.remove(&root, &edit.path),
            (None, value) => old.set(&root, &edit.path, value),
        };
        let (bytes, new) = splice.filter(|(bytes, _)| text.get(bytes.clone()).is_some()).ok_or_else(refusal)?;
        text.replace_range(bytes, &new);
    }
    if plain_tree(&text, path).is_ok_and(|found| found == wanted) { Ok(text) } else { Err(refusal().into()) }
}

/// `None` where it changes nothing. To remove the last of a list or a mapping is to remove that.
fn needed(edit: &Edit, tree: &Json) -> Option<Edit> {
    if edit.rename.is_some() || !edit.value.is_null() {
        return (edit.rename.is_some() || at(tree, &edit.path) != Some(&edit.value)).then(|| edit.clone());
    }
    let mut path = edit.path.as_slice();
    at(tree, path)?;
    let has_one =
        |parent: &Json| parent.as_array().map(Vec::len).or(parent.as_object().map(|map| map.len())) == Some(1);
    while let [parent @ .., _] = path
        && !parent.is_empty()
        && at(tree, parent).is_some_and(has_one)
    {
        path = parent;
    }
    Some(Edit::set(path.to_vec(), Json::Null))
}

fn at<'a>(tree: &'a Json, path: &[Step]) -> Option<&'a Json> {
    path.iter().try_fold(tree, |node, step| match step {
        Step::Key(key) => node.get(key),
        Step::Position(position) => node.get(position),
    })
}

/// The value inside whatever lists and mappings its path needs.
fn nested(path: &[Step], value: &Json) -> Option<Json> {
    path.iter().rev().try_fold(value.clone(), |inner, step| match step {
        Step::Key(key) => Some(json!({key: inner})),
        Step::Position(position) => (*position == 0).then(|| json!([inner])),
    })
}

/// The same edit, in the parsed values. A single value is never replaced on the way to another.
fn change(node: &mut Json, Edit { path, value, rename }: &Edit) -> Option<()> {
    let Some((step, rest)) = path.split_first().filter(|_| !node.is_null()) else {
        *node = nested(path, value)?;
        return Some(());
    };
    let child = match (node, step, rest, rename) {
        (Json::Object(map), Step::Key(key), [], Some(name)) => {
            let moved = map.shift_remove(key)?;
            return map.insert(name.clone(), moved).is_none().then_some(());
        }
        (Json::Object(map), Step::Key(key), [], None) if value.is_null() => return map.shift_remove(key).map(drop),
        (Json::Array(items), Step::Position(position), [], None) if value.is_null() => {
            return (*position < items.len()).then(|| drop(items.remove(*position)));
        }
        (Json::Object(map), Step::Key(key), ..) => map.entry(key).or_insert(Json::Null),
        (Json::Array(items), Step::Position(position), ..) => {
            items.extend((*position == items.len()).then_some(Json::Null));
            items.get_mut(*position)?
        }
        _ => return None,
    };
    change(child, &Edit { path: rest.to_vec(), value: value.clone(), rename: rename.clone() })
}
