//! A table's entry: a constant times a power of the frequency.

use serde_json::{Value as Json, json};

use crate::units::{format, tidy};
use crate::yaml::{FromNode, Node, Reader};

/// `factor · f^exponent / divisor`, with f in MHz. The divisor is kept apart so that f/1500 is
/// both printed and computed as the rule has it.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Formula {
    factor: f64,
    exponent: f64,
    divisor: f64,
}

impl Formula {
    pub fn at(self, mhz: f64) -> f64 {
        let power = mhz.powf(self.exponent.abs());
        let scaled = if self.exponent < 0.0 { self.factor / power } else { self.factor * power };
        scaled / self.divisor
    }

    /// The printed form, and an exponent to raise after it where there is no sign for one.
    pub fn printed(self) -> (String, Option<String>) {
        let factor = format::plain(self.factor);
        let (variable, exponent) = match self.exponent.abs() {
            0.0 => return (format::plain(self.at(1.0)), None),
            0.5 => ("√f", None),
            1.0 => ("f", None),
            2.0 => ("f²", None),
            other => ("f", Some(format::plain(other))),
        };
        let text = match (self.exponent < 0.0, self.divisor == 1.0) {
            (false, false) if self.factor == 1.0 && exponent.is_none() => {
                format!("{variable}/{}", format::plain(self.divisor))
            }
            (true, true) => format!("{factor}/{variable}"),
            (true, false) => format!("{}/{variable}", format::plain(self.at(1.0))),
            (false, _) => format!("{}·{variable}", format::plain(self.at(1.0))),
        };
        (text, exponent)
    }

    /// Reads terms joined by `*` and `/`. Each is a number, `f`, `f^n` or `sqrt(f)`.
    fn parse(text: &str) -> Option<Self> {
        let text =
            tidy(text).replace(' ', "").replace(['·', '×'], "*").replace("sqrt(f)", "f^0.5").replace("√f", "f^0.5");
        let mut formula = Self { factor: 1.0, exponent: 0.0, divisor: 1.0 };
        let operators = "*".chars().chain(text.chars().filter(|c| matches!(c, '*' | '/')));
        for (operator, term) in operators.zip(text.split(['*', '/'])) {
            let sign = if operator == '/' { -1.0 } else { 1.0 };
            match term.strip_prefix('f') {
                Some("") => formula.exponent += sign,
                Some(power) => formula.exponent += sign * power.strip_prefix('^')?.parse::<f64>().ok()?,
                None if operator == '/' => formula.divisor *= term.parse::<f64>().ok()?,
                None => formula.factor *= term.parse::<f64>().ok()?,
            }
        }
        Some(formula)
    }
}

impl FromNode for Formula {
    const MAY_BE_BLANK: bool = false;

    fn from_node(node: &Node, reader: &mut Reader) -> Option<Self> {
        let text = String::from_node(node, reader)?;
        Self::parse(&text).or_else(|| {
            let hint = "write it like `0.2`, `f/1500`, `180/f^2` or `1.375*sqrt(f)`";
            reader.refuse("invalid-value", &node.place, format!("`{text}` is not a formula in f"), hint)
        })
    }

    fn schema() -> Json {
        json!({"type": ["string", "number"], "examples": ["f/1500", "180/f^2"]})
    }
}

/// An averaging time as a rule prints it.
#[derive(Debug, Clone, Copy)]
pub struct Averaging {
    /// `<`, `≤` or nothing.
    pub bound: &'static str,
    pub minutes: Formula,
}

impl FromNode for Averaging {
    const MAY_BE_BLANK: bool = false;

    fn from_node(node: &Node, reader: &mut Reader) -> Option<Self> {
        let text = String::from_node(node, reader)?;
        let bound = ["<", "≤"].into_iter().find(|sign| text.starts_with(sign)).unwrap_or_default();
        let rest = Node { value: crate::yaml::Value::Text(text[bound.len()..].to_owned()), place: node.place.clone() };
        Some(Self { bound, minutes: Formula::from_node(&rest, reader)? })
    }

    fn schema() -> Json {
        Formula::schema()
    }
}
