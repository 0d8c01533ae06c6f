//! What a theme says of tables: their columns, their unit of distance, their rules and their numbers.

use std::collections::BTreeMap;

use serde_json::{Value as Json, json};

use super::context::row_keys;
use crate::diagnostic::suggest;
use crate::units::format;
use crate::yaml::{At, FromNode, Keyed, Node, Reader, Value, choice, record};

/// The tables beside `results` and `power` whose columns a theme may choose.
#[rustfmt::skip]
pub const OTHER_TABLES: &[(&str, &[&str])] = &[
    ("cases", &["case", "members", "sum", "total", "least_distance", "verdict"]),
    ("transmitters", &["transmitter", "band", "operating", "modulation", "location", "module"]),
    ("antennas", &["antenna", "antenna_type", "maker", "model", "used_by", "frequency", "gain", "cable_loss"]),
    ("instruments", &["instrument", "maker", "model", "serial", "range", "calibrated", "due", "remark"]),
];

record! {
    TableKeys {
        /// For a table, its columns in order: each a key, or a key with a heading of the lab's own.
        columns: Keyed<At<String>, Vec<Chosen>>,
        /// One table of results for each transmitter, or one for all. Default: each.
        results_table: Joining,
        /// The unit of distances in tables. Default: cm.
        distance_unit: DistanceUnit,
        /// How tables are drawn. Default: ruled.
        tables: Ruling,
        /// Whether tables and figures are numbered. Default: true.
        numbering: bool,
    }
}

#[derive(Debug, Clone)]
pub struct Chosen {
    pub key: At<String>,
    pub heading: Option<String>,
}

impl FromNode for Chosen {
    fn from_node(node: &Node, reader: &mut Reader) -> Option<Self> {
        match &node.value {
            Value::Map(entries) if let [(key, heading)] = entries.as_slice() => {
                Some(Self { key: At::from_node(key, reader)?, heading: Some(String::from_node(heading, reader)?) })
            }
            Value::Text(_) => Some(Self { key: At::from_node(node, reader)?, heading: None }),
            _ => reader.wrong_kind(node, "one column", "write it like `eirp_w` or `{eirp_w: Radiated power}`"),
        }
    }

    fn schema() -> Json {
        json!({"anyOf": [{"type": "string"}, Keyed::<String, String>::schema()]})
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub enum Joining {
    #[default]
    Each,
    Joint,
}

choice!(Joining { "each" => Self::Each, "joint" => Self::Joint });

#[derive(Debug, Clone, Copy)]
pub struct Ruling(pub &'static str);

choice!(Ruling { "ruled" => Self("ruled"), "shaded" => Self("shaded"), "plain" => Self("plain") });

#[derive(Debug, Clone, Copy)]
pub struct DistanceUnit {
    pub symbol: &'static str,
    pub cm: f64,
    /// As many as show about a millimetre.
    decimals: usize,
}

const fn unit(symbol: &'static str, cm: f64, decimals: usize) -> DistanceUnit {
    DistanceUnit { symbol, cm, decimals }
}

choice!(DistanceUnit {
    "mm" => unit("mm", 0.1, 0),
    "cm" => unit("cm", 1.0, 1),
    "m" => unit("m", 100.0, 3),
    "in" => unit("in", 2.54, 1),
    "ft" => unit("ft", 30.48, 2),
});

impl DistanceUnit {
    /// A distance that was given.
    pub fn given(self, cm: f64) -> String {
        format::short(cm / self.cm, self.decimals + 1)
    }

    /// A distance to keep, and so rounded up.
    pub fn least(self, cm: f64) -> String {
        format::up(cm / self.cm, self.decimals)
    }

    /// The same without needless zeros, for one that is a round number.
    pub fn to_keep(self, cm: f64) -> String {
        format::plain(self.least(cm).parse().unwrap_or(cm / self.cm))
    }
}

#[derive(Debug, Clone)]
pub struct TableStyle {
    pub columns: BTreeMap<String, Vec<Chosen>>,
    pub joining: Joining,
    pub distance: DistanceUnit,
    pub ruling: Ruling,
    pub numbering: bool,
}

impl Default for TableStyle {
    fn default() -> Self {
        let (distance, ruling) = (unit("cm", 1.0, 1), Ruling("ruled"));
        Self { columns: BTreeMap::new(), joining: Joining::Each, distance, ruling, numbering: true }
    }
}

impl TableStyle {
    pub fn overlay(&mut self, keys: TableKeys, reader: &mut Reader) {
        self.joining = keys.results_table.unwrap_or(self.joining);
        self.distance = keys.distance_unit.unwrap_or(self.distance);
        self.ruling = keys.tables.unwrap_or(self.ruling);
        self.numbering = keys.numbering.unwrap_or(self.numbering);
        for (table, chosen) in keys.columns.into_iter().flat_map(|all| all.0) {
            check(&table, &chosen, reader);
            self.columns.insert(table.value, chosen);
        }
    }
}

fn check(At { value: table, place }: &At<String>, chosen: &[Chosen], reader: &mut Reader) -> Option<()> {
    let of_rows = ["results", "power"].map(|name| (name, row_keys().collect::<Vec<_>>()));
    let tables = || of_rows.iter().cloned().chain(OTHER_TABLES.iter().map(|(name, keys)| (*name, keys.to_vec())));
    let Some((_, known)) = tables().find(|(name, _)| name == table) else {
        let hint = suggest(table, tables().map(|(name, _)| name));
        return reader.refuse("unknown-name", place, format!("there is no table `{table}`"), hint);
    };
    if chosen.is_empty() {
        return reader.refuse("invalid-value", place, "the list is empty", "fill it, or remove the key");
    }
    for (index, Chosen { key: At { value: key, place }, .. }) in chosen.iter().enumerate() {
        if !known.contains(&key.as_str()) {
            reader.refuse::<()>(
                "unknown-name",
                place,
                format!("`{table}` has no column `{key}`"),
                suggest(key, &known),
            );
        } else if chosen[..index].iter().any(|earlier| earlier.key.value == *key) {
            reader.refuse::<()>("repeated-id", place, format!("the column `{key}` is listed twice"), "list it once");
        }
    }
    Some(())
}
