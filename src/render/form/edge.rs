//! A header or a footer, and the room that it needs.

use super::keys::{EdgeKeys, Lines};
use crate::render::metrics;
use crate::words::{pieces, refuse_unknown_values, values};
use crate::yaml::{At, Either, Reader};

pub const SIDES: [&str; 3] = ["left", "center", "right"];
/// In mm: a line of an edge's text and one of its small print, as the page template sets them.
const LINE: f64 = 3.6;
const SMALL_LINE: f64 = 2.8;
const SMALL_EM: f64 = 6.0 * 25.4 / 72.0;
/// The gap to the text, the padding, and what printers leave blank.
const AROUND: f64 = 4.5 + 2.8 + 6.0;

#[derive(Debug, Clone, Default)]
pub struct Edge {
    pub parts: [String; 3],
    pub small_print: String,
    pub lacks_rule: bool,
    /// There is none, not even the logo.
    pub is_off: bool,
}

impl Edge {
    /// Gives the parts that `keys` sets, which for the usual header and footer are words.
    pub fn overlay(&mut self, keys: Either<At<String>, EdgeKeys>, reader: &mut Reader) -> [Option<At<String>>; 3] {
        let plain = |text: Option<At<Lines>>| text.map(|At { value, place }| At { value: value.0, place });
        self.is_off = matches!(&keys, Either::Single(text) if text.value == "none");
        let parts = match keys {
            Either::Single(left) => [(!self.is_off).then_some(left), None, None],
            Either::Nested(keys) => {
                self.lacks_rule = keys.rule.map_or(self.lacks_rule, |rule| !rule);
                if let Some(text) = plain(keys.small_print) {
                    refuse_unknown_values(&text, values::OF_PAGES, reader);
                    self.small_print = text.value;
                }
                [keys.left, keys.center, keys.right].map(plain)
            }
        };
        for (part, text) in self.parts.iter_mut().zip(&parts) {
            if let Some(text) = text {
                refuse_unknown_values(text, values::OF_PAGES, reader);
                part.clone_from(&text.value);
            }
        }
        parts
    }

    pub fn names(&self, value: &str) -> bool {
        self.parts.iter().any(|part| pieces(part).any(|(_, name)| name == Some(value)))
    }

    /// The margin in mm that holds it; 0 for one plain line, which fits any. `pictures` are the heights of the logo and the marks.
    pub fn room_mm(&self, [logo, marks]: [f64; 2], text_width_mm: f64) -> f64 {
        let line = |line: &str| {
            let pictures = [("{logo}", logo), ("{marks}", marks)].into_iter().filter(|(name, _)| line.contains(name));
            pictures.map(|(_, height)| height).fold(LINE, f64::max)
        };
        let tallest = self.parts.iter().map(|part| part.lines().map(line).sum()).fold(0.0, f64::max);
        let wrapped = |line: &str| (metrics::width(line) * SMALL_EM / text_width_mm).ceil().max(1.0);
        let small_print = self.small_print.lines().map(wrapped).sum::<f64>() * SMALL_LINE;
        if self.is_off || tallest + small_print <= super::USUAL_LOGO_MM { 0.0 } else { tallest + small_print + AROUND }
    }
}
