//! The keys of a document, and the lab's own fields.

use serde_json::{Value as Json, json};

use super::{ExposureKeys, IdentityKeys, ReportKeys};
use crate::product::Answer;
use crate::yaml::{At, FromNode, Keyed, Node, OneOrMany, Reader, Value, record};

record! {
    DocumentKeys requires ["id"] {
        /// Letters, digits and hyphens. The outputs are named NAME-ID.
        id: At<String>,
        /// Other names that `only` and a Market column may use for it, such as FCC.
        known_as: OneOrMany<String>,
        /// Replaces keys of `product`.
        product: IdentityKeys,
        /// Replaces keys of `report`. In its `number`, {number} stands for the product's.
        report: At<ReportKeys>,
        /// Replaces keys of `exposure`.
        exposure: ExposureKeys,
        /// Adds to `fields`, or replaces some. A blank one is left out.
        fields: FieldKeys,
        /// Printed after the product's notes.
        notes: OneOrMany<String>,
    }
}

pub type FieldKeys = Keyed<String, Filled>;

/// `None` for a field that is left blank.
#[derive(Debug, Clone)]
pub struct Filled(pub Option<Answer>);

impl FromNode for Filled {
    fn from_node(node: &Node, reader: &mut Reader) -> Option<Self> {
        let text = match &node.value {
            Value::Null => String::new(),
            Value::Text(_) | Value::List(_) => OneOrMany::<String>::from_node(node, reader)?.0.join("\n"),
            Value::Map(_) => {
                let Keyed::<String, String>(entries) = Keyed::from_node(node, reader)?;
                let boxes: Option<Vec<_>> =
                    entries.iter().map(|(label, text)| Some((label.clone(), tick(text)?))).collect();
                if let Some(boxes) = boxes.filter(|boxes| !boxes.is_empty()) {
                    return Some(Self(Some(Answer::Ticks(boxes))));
                }
                let lines: Vec<String> = entries.iter().map(|(label, text)| format!("{label}: {text}")).collect();
                lines.join("\n")
            }
        };
        Some(Self((!text.is_empty()).then_some(Answer::Text(text))))
    }

    fn schema() -> Json {
        let text = json!({"type": ["string", "number", "boolean", "null"]});
        json!({"anyOf": [text, {"type": "array", "items": text}, {"type": "object", "additionalProperties": text}]})
    }
}

fn tick(text: &str) -> Option<bool> {
    match text.to_lowercase().as_str() {
        "true" | "yes" => Some(true),
        "false" | "no" => Some(false),
        _ => None,
    }
}
