//! A grid as a lab types it from its copy of a standard.

use serde_json::{Value as Json, json};

use crate::units::{Band, Digits, Distance, tidy};
use crate::yaml::{At, FromNode, Keyed, Node, Reader, Value, choice, record};

record! {
    GridKeys requires ["distances", "milliwatts"] {
        /// The heading of each column, from the nearest. Write `<=` before the first if it holds down to contact.
        distances: Vec<At<Heading<Distance>>>,
        /// For each frequency from the lowest, a threshold for each distance. Write `<=` before the first if it holds under that too.
        milliwatts: Keyed<At<Heading<Band>>, Vec<At<Digits>>>,
        /// Between the cells: the lowest neighbour, or a straight line. Default: lowest.
        interpolation: Interpolation,
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Default)]
pub enum Interpolation {
    #[default]
    Lowest,
    Linear,
}

choice!(Interpolation { "lowest" => Self::Lowest, "linear" => Self::Linear });

/// A value, perhaps after a sign.
#[derive(Debug, Clone)]
pub struct Heading<T> {
    pub value: T,
    pub sign: Sign,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Sign {
    None,
    AndUnder,
    AndOver,
    /// The value itself is not in it.
    Over,
}

impl Sign {
    pub fn printed(self) -> &'static str {
        ["", "≤\u{a0}", "≥\u{a0}", ">\u{a0}"][self as usize]
    }
}

impl<T: FromNode> FromNode for Heading<T> {
    const MAY_BE_BLANK: bool = false;

    fn from_node(node: &Node, reader: &mut Reader) -> Option<Self> {
        const SIGNS: [(&str, Sign); 6] = [
            ("<=", Sign::AndUnder),
            ("≤", Sign::AndUnder),
            ("<", Sign::AndUnder),
            (">=", Sign::AndOver),
            ("≥", Sign::AndOver),
            (">", Sign::Over),
        ];
        let text = tidy(node.text().unwrap_or_default());
        let Some((rest, sign)) = SIGNS.iter().find_map(|(typed, sign)| Some((text.strip_prefix(typed)?, *sign))) else {
            return T::from_node(node, reader).map(|value| Self { value, sign: Sign::None });
        };
        let bare = Node { value: Value::Text(rest.to_owned()), place: node.place.clone() };
        T::from_node(&bare, reader).map(|value| Self { value, sign })
    }

    fn schema() -> Json {
        json!({"type": "string"})
    }
}
