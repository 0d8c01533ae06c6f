//! One edit as the least change of text. `None` where its path leads nowhere.

use std::ops::Range;

use serde_json::Value as Json;

use super::layout::{Part, Shape};
use super::{Step, write};

/// These bytes give way to this text.
pub type Splice = (Range<usize>, String);

pub struct Text<'a>(pub &'a str);

/// A value under its key, or after its dash.
#[derive(Clone, Copy)]
struct Child<'a> {
    position: usize,
    key: Option<&'a Part>,
    value: &'a Part,
}

impl Child<'_> {
    fn start(self) -> usize {
        self.key.unwrap_or(self.value).bytes.start
    }
}

impl Part {
    fn children(&self) -> Vec<Child<'_>> {
        match &self.shape {
            Shape::Scalar { .. } => Vec::new(),
            Shape::List { items, .. } => {
                (0..).zip(items).map(|(position, value)| Child { position, key: None, value }).collect()
            }
            Shape::Map { entries, .. } => {
                (0..).zip(entries).map(|(position, (key, value))| Child { position, key: Some(key), value }).collect()
            }
        }
    }

    fn child(&self, step: &Step) -> Option<Child<'_>> {
        self.children().into_iter().find(|child| match (step, child.key.map(|key| &key.shape)) {
            (Step::Key(wanted), Some(Shape::Scalar { text, .. })) => text == wanted,
            (Step::Position(wanted), None) => child.position == *wanted,
            _ => false,
        })
    }

    fn is_in_brackets(&self) -> bool {
        matches!(self.shape, Shape::List { in_brackets: true, .. } | Shape::Map { in_brackets: true, .. })
    }

    /// It is one run of signs, which another can take the place of.
    fn is_inline(&self) -> bool {
        !self.bytes.is_empty() && (self.is_in_brackets() || matches!(self.shape, Shape::Scalar { is_block: false, .. }))
    }
}

impl Text<'_> {
    pub fn set(&self, parent: &Part, path: &[Step], value: &Json) -> Option<Splice> {
        let (step, rest) = path.split_first()?;
        let nested = || super::nested(rest, value);
        let Some(child) = parent.child(step) else { return self.add(parent, step, &nested()?) };
        let is_empty = child.value.children().is_empty();
        if rest.is_empty() || is_empty {
            self.replace(parent, child, &nested()?)
        } else {
            self.set(child.value, rest, value)
        }
    }

    /// The last of a list or a mapping goes with its key.
    pub fn remove(&self, parent: &Part, path: &[Step]) -> Option<Splice> {
        let (step, rest) = path.split_first()?;
        let (child, all) = (parent.child(step)?, parent.children());
        if !rest.is_empty() {
            return self.remove(child.value, rest);
        }
        let (next, end) = (all.get(child.position + 1), child.value.bytes.end);
        let bytes = if parent.is_in_brackets() {
            match (child.position.checked_sub(1), next) {
                (_, Some(next)) if !self.0[end..next.start()].contains('#') => child.start()..next.start(),
                (_, Some(_)) => child.start()..end + self.0[end..].find(',')? + 1,
                (Some(before), None) if !self.0[all[before].value.bytes.end..child.start()].contains('#') => {
                    all[before].value.bytes.end..end
                }
                _ => child.start()..end,
            }
        } else {
            let start = if child.key.is_some() { child.start() } else { self.dash_before(child.start())? };
            match self.0[self.line_start(start)..start].trim() {
                "" => self.line_start(start)..(self.line_end(end) + 1).min(self.0.len()),
                // It shares its line with a dash, which the next takes over.
                _ => start..next?.start(),
            }
        };
        Some((bytes, String::new()))
    }

    pub fn rename(&self, parent: &Part, path: &[Step], name: &str) -> Option<Splice> {
        let (step, rest) = path.split_first()?;
        let child = parent.child(step)?;
        if rest.is_empty() {
            Some((child.key?.bytes.clone(), write::scalar(name)))
        } else {
            self.rename(child.value, rest, name)
        }
    }

    fn replace(&self, parent: &Part, Child { key, value: old, .. }: Child, value: &Json) -> Option<Splice> {
        let on_one_line = format!(" {}", write::in_brackets(value));
        let written = match key.filter(|_| !parent.is_in_brackets()) {
            Some(key) => write::after_key(value, self.column(key.bytes.start)),
            None => on_one_line.clone(),
        };
        let Some(key) = key.filter(|_| !old.is_inline() || written != on_one_line) else {
            return Some((old.bytes.clone(), write::in_brackets(value)));
        };
        let colon = key.bytes.end + self.0[key.bytes.end..].find(':')? + 1;
        let end = old.bytes.end.max(colon);
        // A comment on the key's line stays there, whichever of the two values has lines of its own.
        let line_end = self.line_end(colon);
        let comment = self.0[end.min(line_end)..line_end].trim_end();
        let comment = if end > line_end && !matches!(old.shape, Shape::Scalar { .. }) {
            self.0[colon..line_end].trim_end()
        } else {
            comment
        };
        if parent.is_in_brackets() || !comment.trim_start().starts_with('#') {
            return Some((colon..end, written));
        }
        let joined = if written == on_one_line { written + comment } else { format!("{comment}{written}") };
        Some((colon..self.line_end(end), joined))
    }

    fn add(&self, parent: &Part, step: &Step, value: &Json) -> Option<Splice> {
        let all = parent.children();
        let key = match (step, &parent.shape) {
            (Step::Key(key), Shape::Map { .. }) => Some(write::scalar(key)),
            (Step::Position(position), Shape::List { .. }) if *position == all.len() => None,
            _ => return None,
        };
        let (first, last) = (*all.first()?, *all.last()?);
        if parent.is_in_brackets() {
            let (at, key) = (last.value.bytes.end, key.map(|key| key + ": ").unwrap_or_default());
            return Some((at..at, format!(", {key}{}", write::in_brackets(value))));
        }
        let indent = self.column(if key.is_some() { first.start() } else { self.dash_before(first.start())? });
        let entry = match key {
            Some(key) => format!("{key}:{}", write::after_key(value, indent)),
            None => format!("- {}", write::item(value, indent + 2)),
        };
        let at = self.line_end(last.value.bytes.end);
        Some((at..at, format!("\n{:indent$}{entry}", "")))
    }

    fn dash_before(&self, item: usize) -> Option<usize> {
        self.0[..item].rfind('-')
    }

    fn line_start(&self, at: usize) -> usize {
        self.0[..at].rfind('\n').map_or(0, |end| end + 1)
    }

    fn line_end(&self, at: usize) -> usize {
        self.0[at..].find('\n').map_or(self.0.len(), |length| at + length)
    }

    fn column(&self, at: usize) -> usize {
        self.0[self.line_start(at)..at].chars().count()
    }
}
