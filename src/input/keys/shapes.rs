//! Values that may be written in more than one shape.

use serde_json::{Value as Json, json};

use super::{RowKeys, TableKeys};
use crate::diagnostic::Spot;
use crate::units::{Digits, Distance, Gain, Separation, tidy};
use crate::yaml::{At, Either, FromNode, Keyed, Node, OneOrMany, Reader, Value};

pub type TextOr<T> = Either<String, T>;

/// A conducted level as typed, before the number of antennas is known.
#[derive(Debug, Clone)]
pub enum Levels<T> {
    Unmarked(T),
    Total(T),
    Each(T),
    List(Vec<T>),
}

impl<T: FromNode> FromNode for Levels<T> {
    const MAY_BE_BLANK: bool = false;

    fn from_node(node: &Node, reader: &mut Reader) -> Option<Self> {
        let Some(text) = node.text().map(tidy) else {
            return OneOrMany::from_node(node, reader).map(|list| Self::List(list.0));
        };
        let mut marked = |mark: &str| {
            let (level, end) = text.split_at_checked(text.len().checked_sub(mark.len())?)?;
            let level = Node { value: Value::Text(level.to_owned()), place: node.place.clone() };
            end.eq_ignore_ascii_case(mark).then(|| T::from_node(&level, reader))
        };
        if let Some(level) = marked("total") {
            level.map(Self::Total)
        } else if let Some(level) = marked("each") {
            level.map(Self::Each)
        } else {
            T::from_node(node, reader).map(Self::Unmarked)
        }
    }

    fn schema() -> Json {
        OneOrMany::<T>::schema()
    }
}

/// A separation, or the word that asks for the least one.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Sought {
    Given(Distance),
    Least,
}

impl FromNode for Sought {
    const MAY_BE_BLANK: bool = false;

    fn from_node(node: &Node, reader: &mut Reader) -> Option<Self> {
        if says(node, "least") {
            return Some(Self::Least);
        }
        Separation::from_node(node, reader).map(|separation| Self::Given(separation.0))
    }

    fn schema() -> Json {
        json!({"type": "string", "examples": ["20 cm", "5 mm", "0 mm", "least"]})
    }
}

impl std::fmt::Display for Sought {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Given(distance) => distance.fmt(f),
            Self::Least => f.write_str("least"),
        }
    }
}

/// A row's gains; none where it asks for the highest.
#[derive(Debug, Clone)]
pub struct Gains(pub Vec<Gain>);

impl Gains {
    pub fn is_sought(&self) -> bool {
        self.0.is_empty()
    }

    /// A gain that is sought is 0 dBi until it is known.
    pub fn to_start_with(&self) -> &[Gain] {
        if self.is_sought() { &[Gain { dbi: 0.0 }] } else { &self.0 }
    }
}

impl FromNode for Gains {
    const MAY_BE_BLANK: bool = false;

    fn from_node(node: &Node, reader: &mut Reader) -> Option<Self> {
        if says(node, "highest") {
            return Some(Self(Vec::new()));
        }
        OneOrMany::from_node(node, reader).map(|given| Self(given.0))
    }

    fn schema() -> Json {
        OneOrMany::<Gain>::schema()
    }
}

fn says(node: &Node, word: &str) -> bool {
    node.text().is_some_and(|text| text.trim().eq_ignore_ascii_case(word))
}

/// A table file: its name alone, or with options.
pub(super) fn table(node: &Node, reader: &mut Reader) -> Option<Box<TableKeys>> {
    match Either::<_, TableKeys>::from_node(node, reader)? {
        Either::Single(file) => Some(Box::new(TableKeys { file: Some(file), ..TableKeys::default() })),
        Either::Nested(keys) => (!keys.spoilt).then(|| Box::new(keys)),
    }
}

#[derive(Debug, Clone)]
pub enum RowsKeys {
    Typed(Vec<At<RowKeys>>),
    Table(Box<TableKeys>),
}

impl FromNode for RowsKeys {
    fn from_node(node: &Node, reader: &mut Reader) -> Option<Self> {
        match node.value {
            Value::List(_) => Vec::from_node(node, reader).map(Self::Typed),
            _ => table(node, reader).map(Self::Table),
        }
    }

    fn schema() -> Json {
        json!({"anyOf": [Vec::<RowKeys>::schema(), {"type": "string"}, TableKeys::schema()]})
    }
}

/// The readings at each height.
pub type Rings = Vec<(At<Distance>, Vec<At<Digits>>)>;

#[derive(Debug, Clone)]
pub enum PlaneKeys {
    Typed(Rings),
    Table(Box<TableKeys>),
}

impl FromNode for PlaneKeys {
    fn from_node(node: &Node, reader: &mut Reader) -> Option<Self> {
        match &node.value {
            Value::Map(entries) if entries.iter().all(|(key, _)| key.text() != Some("file")) => {
                let Keyed::<_, Vec<At<Digits>>>(rings) = Keyed::from_node(node, reader)?;
                let whole = rings.iter().filter(|(_, readings)| has_whole_numbers(readings, reader)).count();
                (whole == rings.len()).then_some(Self::Typed(rings))
            }
            _ => table(node, reader).map(Self::Table),
        }
    }

    fn schema() -> Json {
        let typed = Keyed::<Distance, Vec<Digits>>::schema();
        json!({"anyOf": [typed, {"type": "string"}, TableKeys::schema()]})
    }
}

/// YAML reads `[0,15, 0,25]` as four numbers. Commas with and without a space give it away.
fn has_whole_numbers(readings: &[At<Digits>], reader: &mut Reader) -> bool {
    let tight = |pair: &&[At<Digits>]| match (&pair[0].place.spot, &pair[1].place.spot) {
        (Spot::Text { bytes: first, .. }, Spot::Text { bytes: second, .. }) => {
            first.end + 1 == second.start && pair.iter().all(|reading| reading.value.decimals == 0)
        }
        _ => false,
    };
    let split: Vec<_> = readings.windows(2).filter(tight).collect();
    let all_tight = readings.len() > 2 && split.len() + 1 == readings.len();
    let Some(pair) = split.first().filter(|_| !all_tight) else {
        return true;
    };
    let cause = "inside [ ] a comma separates readings, so this may be one reading read as two";
    reader.refuse::<()>("invalid-value", &pair[0].place, cause, "write decimal points, and a space after each comma");
    false
}

/// One entry of `simultaneous`: for each radio its name, if any, and its alternatives.
#[derive(Debug, Clone)]
pub struct CaseKeys(pub Vec<(Option<String>, Vec<At<String>>)>);

type Alternatives = OneOrMany<At<String>>;

impl FromNode for CaseKeys {
    fn from_node(node: &Node, reader: &mut Reader) -> Option<Self> {
        let radios = match node.value {
            Value::List(_) => {
                Vec::<Alternatives>::from_node(node, reader)?.into_iter().map(|ids| (None, ids.0)).collect()
            }
            Value::Map(_) => {
                let Keyed::<String, Alternatives>(radios) = Keyed::from_node(node, reader)?;
                radios.into_iter().map(|(name, ids)| (Some(name), ids.0)).collect()
            }
            _ => {
                return reader.wrong_kind(
                    node,
                    "a list of transmitters that are on together",
                    "write each case as its own list: `- [a, b]`",
                );
            }
        };
        Some(Self(radios))
    }

    fn schema() -> Json {
        json!({"anyOf": [Vec::<Alternatives>::schema(), Keyed::<String, Alternatives>::schema()]})
    }
}
