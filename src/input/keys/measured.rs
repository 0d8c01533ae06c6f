//! The keys of a transmitter that has results from elsewhere, or probe readings, in place of rows.

use serde_json::{Value as Json, json};

use super::{TableKeys, shapes};
use crate::product::ProbeUnit;
use crate::units::{Digits, Distance, Sar, tidy};
use crate::yaml::{At, FromNode, Keyed, Node, Reader, Value, record};

record! {
    EvaluatedKeys requires ["sar", "source"] {
        /// The highest reported SAR, scaled to tune-up: over 1 g, or over 10 g with `exposure.extremity`.
        sar: Sar,
        /// The report that it is from.
        source: String,
    }
}

record! {
    ProbeKeys requires ["unit", "readings"] {
        /// The operating state, such as the battery's charge.
        mode: String,
        /// V/m, A/m or µT.
        unit: ProbeUnit,
        /// Where the probe stood. Default: the separation; never more.
        distance: Distance,
        /// The reading at each position, by its name.
        readings: At<Keyed<String, At<Digits>>>,
    }
}

#[derive(Debug, Clone)]
pub enum ProbesKeys {
    Typed(Vec<ProbeKeys>),
    Table(Box<TableKeys>),
}

impl FromNode for ProbesKeys {
    fn from_node(node: &Node, reader: &mut Reader) -> Option<Self> {
        match node.value {
            Value::List(_) => Vec::from_node(node, reader).map(Self::Typed),
            _ => shapes::table(node, reader).map(Self::Table),
        }
    }

    fn schema() -> Json {
        json!({"anyOf": [Vec::<ProbeKeys>::schema(), {"type": "string"}, TableKeys::schema()]})
    }
}

impl FromNode for ProbeUnit {
    const MAY_BE_BLANK: bool = false;

    fn from_node(node: &Node, reader: &mut Reader) -> Option<Self> {
        let typed = node.text().unwrap_or_default();
        let cause = format!("`{typed}` is not a unit of a probe's readings");
        Self::named(&tidy(typed)).or_else(|| reader.refuse("invalid-value", &node.place, cause, "use V/m, A/m or µT"))
    }

    fn schema() -> Json {
        json!({"type": "string", "examples": ["V/m", "A/m", "µT"]})
    }
}
