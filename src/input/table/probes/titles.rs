//! What the text around a charger's readings says of them.

use super::columns::{distance_in, is_a_value, is_among, words};
use crate::input::table::sheet::Line;
use crate::product::ProbeUnit;
use crate::units::{Distance, Notation, Quantity};

const OF_THE_TOP: &[&str] = &["top", "above"];
#[rustfmt::skip]
const OF_THE_SIDES: &[&str] = &["side", "sides", "edge", "edges", "surrounding", "around", "front", "back", "rear", "left", "right"];
const OF_A_LIMIT: &[&str] = &["limit", "limits"];
const BESIDE_A_LIMIT: &[&str] = &["half", "of", "the", "fcc", "mpe", "50", "50%", "%", "e", "h", "e-field", "h-field"];
const OF_A_CORRECTION: &[&str] = &["multiply", "multiplied", "factor", "add", "added", "scale", "scaled"];
const OF_THE_ROOM: &[&str] = &["temperature", "temp", "humidity", "pressure", "ambient", "date"];
/// Their frequencies are not the charger's.
const OF_THE_INSTRUMENT: &[&str] = &["probe", "meter", "analyzer", "analyser", "rbw", "span", "limit", "limits"];

fn has(text: &str, known: &[&str]) -> bool {
    words(text).iter().any(|word| is_among(known, word))
}

/// Each that a text holds, such as the `15 W` of `Mode 1: 15 W load`.
pub fn quantities_in<T: Quantity>(text: &str) -> Vec<T> {
    let words = words(text);
    let runs = words.windows(2).chain(words.windows(1));
    runs.filter_map(|run| T::read(&run.join(" "), &Notation::default()).ok()).collect()
}

pub fn asks_for_a_correction(text: &str) -> bool {
    has(text, OF_A_CORRECTION) && text.contains(|c: char| c.is_ascii_digit())
}

/// Such as `Temperature | 23.5 | Humidity | 52 %`.
pub fn is_of_the_room(line: &Line) -> bool {
    line.own_cells().any(is_a_value) && line.own_cells().next().is_some_and(|cell| has(&cell.text, OF_THE_ROOM))
}

pub fn is_of_the_instrument(text: &str) -> bool {
    has(text, OF_THE_INSTRUMENT)
}

/// Its label is `Limit`, `50 % limit` or the like, and nothing more.
pub fn holds_limits(line: &Line) -> bool {
    let is_known = |word: &String| {
        is_among(OF_A_LIMIT, word) || is_among(BESIDE_A_LIMIT, word) || ProbeUnit::named(word).is_some()
    };
    let mut labels = line.own_cells().take_while(|cell| !is_a_value(cell));
    labels.any(|cell| has(&cell.text, OF_A_LIMIT) && words(&cell.text).iter().all(is_known))
}

/// Where a title says that the probe stood: often `15 cm from the sides and 20 cm above the top`.
#[derive(Clone, Copy)]
pub struct Distances {
    farthest: Distance,
    differ: bool,
    top: Option<Distance>,
    sides: Option<Distance>,
}

impl Distances {
    pub fn of(title: &str) -> Option<Self> {
        let farthest = distance_in(title)?;
        let lower = title.to_lowercase().replace(" and ", ";").replace(", ", ";");
        let only = |own: &[&str], other: &[&str]| {
            let clauses: Vec<&str> =
                lower.split(';').filter(|clause| has(clause, own) && !has(clause, other)).collect();
            distance_in(&clauses.join(" "))
        };
        let differ = quantities_in::<Distance>(title).iter().any(|distance| *distance != farthest);
        Some(Self { farthest, differ, top: only(OF_THE_TOP, OF_THE_SIDES), sides: only(OF_THE_SIDES, OF_THE_TOP) })
    }

    /// `Err` holds the farthest, where the title does not say which is this position's.
    pub fn at(self, position: &str) -> Result<Distance, Distance> {
        match self.top.zip(self.sides) {
            _ if !self.differ => Ok(self.farthest),
            Some((top, _)) if has(position, OF_THE_TOP) => Ok(top),
            Some((_, sides)) if has(position, OF_THE_SIDES) && !has(position, &["side"]) => Ok(sides),
            _ => Err(self.farthest),
        }
    }
}
