//! Texts, quantities, choices, lists and mappings, read from nodes.

use serde_json::{Value as Json, json};

use super::node::{Node, Value};
use super::record::{FromNode, Reader};
use crate::units::{
    Band, Date, Decibels, Digits, Distance, Duty, Efficiency, Environment, ExposureUnit, Field, Gain, Loss, Period,
    Power, PowerLimit, Quantity, Sar, Separation, Swing, Target,
};

impl FromNode for String {
    fn from_node(node: &Node, reader: &mut Reader) -> Option<Self> {
        let Some(text) = node.text().map(str::trim) else {
            return reader.wrong_kind(node, "text", "put quotes round text that holds `: ` or starts with a bracket");
        };
        let foreign = text.chars().any(|c| !c.is_ascii() && c.is_alphabetic());
        if let Some(rivals) = reader.rival_encodings.clone().filter(|_| foreign) {
            let cause = format!("`{text}` may be misread: the file's encoding could be {rivals}");
            return reader.refuse(
                "encoding",
                &node.place,
                cause,
                "save it as UTF-8, or name its encoding with the `encoding` key",
            );
        }
        if let Some(control) = text.chars().find(|c| c.is_control() && !c.is_whitespace()) {
            let cause = format!("the text holds the control character U+{:04X}", u32::from(control));
            return reader.refuse("invalid-value", &node.place, cause, "type the text again");
        }
        Some(text.to_owned())
    }

    fn schema() -> Json {
        json!({"type": ["string", "number"]})
    }
}

impl FromNode for usize {
    const MAY_BE_BLANK: bool = false;

    fn from_node(node: &Node, reader: &mut Reader) -> Option<Self> {
        match Digits::from_node(node, reader)?.value {
            whole if whole.fract() == 0.0 && (0.0..1e9).contains(&whole) => Some(whole as Self),
            other => {
                reader.refuse("invalid-value", &node.place, format!("`{other}` is not a count"), "write a whole number")
            }
        }
    }

    fn schema() -> Json {
        json!({"type": "integer", "minimum": 0})
    }
}

macro_rules! quantities {
    ($($quantity:ty: $json:tt),*) => {$(
        impl FromNode for $quantity {
            const MAY_BE_BLANK: bool = false;

            fn from_node(node: &Node, reader: &mut Reader) -> Option<Self> {
                let (kind, example) = Self::KIND;
                match node.text() {
                    Some(text) => reader.accept(Self::read(text, &reader.notation), &node.place),
                    None => reader.wrong_kind(node, kind, format!("write it like {example}")),
                }
            }

            fn schema() -> Json {
                let examples: Vec<&str> = Self::KIND.1.split('`').skip(1).step_by(2).collect();
                json!({"type": $json, "examples": examples})
            }
        }
    )*};
}

quantities!(
    Power: "string", Target: "string", Swing: "string", Gain: "string", Loss: "string", Decibels: "string",
    Distance: "string", Separation: "string", Sar: "string", PowerLimit: "string", Efficiency: ["string", "number"], Field: "string", Date: "string", Period: "string", ExposureUnit: "string",
    Duty: ["string", "number"], Digits: ["number", "string"]
);

impl FromNode for Band {
    const MAY_BE_BLANK: bool = false;

    fn from_node(node: &Node, reader: &mut Reader) -> Option<Self> {
        let Some(text) = node.text() else {
            return reader.wrong_kind(node, Self::KIND.0, format!("write it like {}", Self::KIND.1));
        };
        let read = Self::read(text, &reader.notation).or_else(|misread| crate::bands::by_name(text).ok_or(misread));
        reader.accept(read, &node.place)
    }

    fn schema() -> Json {
        json!({"type": "string", "examples": ["2437 MHz", "2412-2462 MHz", "LTE B12"]})
    }
}

/// Reads a type from one of a few words, in any letter case.
macro_rules! choice {
    ($type:ty { $($word:expr => $value:expr),+ $(,)? }) => {
        impl $crate::yaml::FromNode for $type {
            const MAY_BE_BLANK: bool = false;

            fn from_node(node: &$crate::yaml::Node, reader: &mut $crate::yaml::Reader) -> Option<Self> {
                let typed = node.text().unwrap_or_default();
                match $crate::units::tidy(typed).to_lowercase().replace([' ', '_'], "-").as_str() {
                    $(word if word == $word => Some($value),)+
                    _ => {
                        let cause = format!("`{typed}` is not one of: {}", [$($word),+].join(", "));
                        let hint = $crate::diagnostic::suggest(typed, [$($word),+]);
                        reader.refuse("invalid-value", &node.place, cause, hint)
                    }
                }
            }

            fn schema() -> serde_json::Value {
                let words = [$($word),+].map(|word| word.parse::<bool>().map_or(word.into(), serde_json::Value::Bool));
                serde_json::json!({"enum": words})
            }
        }
    };
}
pub(crate) use choice;

choice!(bool { "true" => true, "false" => false, "yes" => true, "no" => false });
choice!(Environment {
    "general" => Self::General,
    "uncontrolled" => Self::General,
    "occupational" => Self::Occupational,
    "controlled" => Self::Occupational,
});

impl<T: FromNode> FromNode for Vec<T> {
    fn from_node(node: &Node, reader: &mut Reader) -> Option<Self> {
        let Value::List(items) = &node.value else {
            return reader.wrong_kind(node, "a list", "put `- ` before each entry, or [ ] round them");
        };
        let read: Vec<Option<T>> = items.iter().map(|item| T::from_node(item, reader)).collect();
        read.into_iter().collect()
    }

    fn schema() -> Json {
        json!({"type": "array", "items": T::schema()})
    }
}

/// One value or a list of them.
#[derive(Debug, Clone)]
pub struct OneOrMany<T>(pub Vec<T>);

impl<T: FromNode> FromNode for OneOrMany<T> {
    const MAY_BE_BLANK: bool = T::MAY_BE_BLANK;

    fn from_node(node: &Node, reader: &mut Reader) -> Option<Self> {
        match &node.value {
            Value::List(items) if items.is_empty() => {
                reader.refuse("invalid-value", &node.place, "the list is empty", "fill it, or remove the key")
            }
            Value::List(_) => Vec::from_node(node, reader).map(Self),
            _ => T::from_node(node, reader).map(|one| Self(vec![one])),
        }
    }

    fn schema() -> Json {
        json!({"anyOf": [T::schema(), Vec::<T>::schema()]})
    }
}

/// A mapping whose keys the user chooses, in the order typed.
#[derive(Debug, Clone)]
pub struct Keyed<K, V>(pub Vec<(K, V)>);

impl<K: FromNode, V: FromNode> FromNode for Keyed<K, V> {
    fn from_node(node: &Node, reader: &mut Reader) -> Option<Self> {
        let Value::Map(entries) = &node.value else {
            return reader.wrong_kind(node, "keys and values", "write `key: value` for each entry");
        };
        let read = |(key, value)| K::from_node(key, reader).zip(V::from_node(value, reader));
        let read: Vec<Option<(K, V)>> = entries.iter().map(|(key, value)| (key, value)).map(read).collect();
        read.into_iter().collect::<Option<_>>().map(Self)
    }

    fn schema() -> Json {
        json!({"type": "object", "additionalProperties": V::schema()})
    }
}

/// `Single` for a single value; `Nested` for a list or a mapping.
#[derive(Debug, Clone)]
pub enum Either<S, N> {
    Single(S),
    Nested(N),
}

impl<S: FromNode, N: FromNode> FromNode for Either<S, N> {
    const MAY_BE_BLANK: bool = S::MAY_BE_BLANK;

    fn from_node(node: &Node, reader: &mut Reader) -> Option<Self> {
        match node.value {
            Value::Null | Value::Text(_) => S::from_node(node, reader).map(Self::Single),
            Value::List(_) | Value::Map(_) => N::from_node(node, reader).map(Self::Nested),
        }
    }

    fn schema() -> Json {
        json!({"anyOf": [S::schema(), N::schema()]})
    }
}
