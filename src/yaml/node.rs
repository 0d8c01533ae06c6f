//! A YAML value as typed, with its place.

use crate::diagnostic::Place;
use crate::units::DecimalMarks;

#[derive(Debug, Clone)]
pub struct Node {
    pub value: Value,
    pub place: Place,
}

/// Every scalar is text, so `1.10`, `00130664` and `NO` stay as they were typed.
#[derive(Debug, Clone)]
pub enum Value {
    Null,
    Text(String),
    List(Vec<Node>),
    Map(Vec<(Node, Node)>),
}

impl Node {
    pub fn text(&self) -> Option<&str> {
        match &self.value {
            Value::Text(text) => Some(text),
            _ => None,
        }
    }

    pub fn kind(&self) -> &'static str {
        match self.value {
            Value::Null => "nothing",
            Value::Text(_) => "a single value",
            Value::List(_) => "a list",
            Value::Map(_) => "keys and values",
        }
    }

    /// Shows `marks` the quantities below. A bare number outside a list may be a revision or a
    /// model's name, and says nothing of the decimal mark. Nor does the free text of `fields`.
    pub(super) fn teach(&self, marks: &mut DecimalMarks, in_list: bool) {
        match &self.value {
            Value::Text(text) if in_list || text.contains(char::is_alphabetic) => marks.learn(text),
            Value::Null | Value::Text(_) => {}
            Value::List(items) => items.iter().for_each(|item| item.teach(marks, true)),
            Value::Map(entries) => {
                let entries = entries.iter().filter(|(key, _)| key.text() != Some("fields"));
                for node in entries.flat_map(|(key, value)| [key, value]) {
                    node.teach(marks, false);
                }
            }
        }
    }
}
