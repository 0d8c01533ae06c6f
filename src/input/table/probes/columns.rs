//! What each column of a charger's table holds, by its heading.

use crate::input::keys::TableKeys;
use crate::input::names::packed;
use crate::input::table::sheet::{Cell, Line};
use crate::product::{ColumnAccount, ColumnUse, ProbeUnit};
use crate::units::{Distance, Notation, Quantity, is_unit, tidy};

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    State,
    Position,
    Unit,
    Distance,
    Frequency,
    /// The highest of its line, which counts only where it is higher than they.
    Highest,
    /// One axis of a field, which is less than the field.
    Axis,
    /// What the readings may still have to be multiplied by.
    Factor,
    /// It may name a distance or a power.
    Remark,
    NotUsed,
    Reading,
}

/// The first that has a word of a heading gives its role.
#[rustfmt::skip]
const ROLES: [(Role, &[&str]); 9] = [
    (Role::NotUsed, &["limit", "limits", "verdict", "margin", "ratio"]),
    (Role::Remark, &["remark", "remarks", "note", "notes", "comment", "comments"]),
    (Role::Factor, &["factor", "correction"]),
    (Role::Frequency, &["frequency", "freq"]),
    (Role::Distance, &["distance", "separation"]),
    (Role::Position, &["position", "positions", "side", "location", "point", "surface"]),
    (Role::State, &["mode", "state", "condition", "status", "load", "battery", "configuration"]),
    (Role::Unit, &["unit", "units"]),
    (Role::Axis, &["x", "y", "z", "ex", "ey", "ez", "hx", "hy", "hz", "bx", "by", "bz"]),
];
/// These say what a reading is, and not where or when it was taken.
#[rustfmt::skip]
const OF_ANY_READING: &[&str] = &[
    "field", "e-field", "h-field", "b-field", "electric", "magnetic", "strength", "flux", "density", "reading", "readings",
    "measured", "value", "total", "rms", "result", "results",
];
const OF_THE_HIGHEST: &[&str] = &["max", "maximum", "highest", "worst"];
#[rustfmt::skip]
const OF_ANY_LABEL: &[&str] = &["test", "probe", "measuring", "measurement", "operating", "charging", "eut", "of", "level", "no"];

pub struct Column {
    pub index: usize,
    pub heading: String,
    pub role: Role,
    /// Its heading without its unit and distance.
    pub name: String,
    pub unit: Option<String>,
    pub distance: Option<Distance>,
}

pub fn words(text: &str) -> Vec<String> {
    let tidied = tidy(text);
    let parts = tidied.split(|c: char| c.is_whitespace() || "()[],:@".contains(c));
    parts.filter(|word| !word.is_empty()).map(str::to_owned).collect()
}

pub fn is_among(known: &[&str], word: &str) -> bool {
    known.contains(&word.to_lowercase().trim_end_matches('.'))
}

fn role_among(words: &[String]) -> Option<Role> {
    ROLES.iter().find(|(_, known)| words.iter().any(|word| is_among(known, word))).map(|(role, _)| *role)
}

pub fn role_of(text: &str) -> Option<Role> {
    role_among(&words(text))
}

/// `None` where it names none, or two.
pub fn unit_in(text: &str) -> Option<ProbeUnit> {
    let mut units = words(text).into_iter().filter_map(|word| ProbeUnit::named(&word));
    units.next().filter(|first| units.all(|other| other == *first))
}

/// Takes `15 cm` or `15cm` out of the words; of several, the farthest.
fn take_distance(words: &mut Vec<String>) -> Option<Distance> {
    let mut found: Option<Distance> = None;
    for length in [2, 1] {
        let read = |run: &[String]| Distance::read(&run.join(" "), &Notation::default()).ok();
        while let Some((at, distance)) = words.windows(length).enumerate().find_map(|(at, run)| Some((at, read(run)?)))
        {
            words.drain(at..at + length);
            found = found.filter(|other| *other > distance).or(Some(distance));
        }
    }
    found
}

pub fn distance_in(text: &str) -> Option<Distance> {
    take_distance(&mut words(text))
}

/// It is, or was meant as, a value. A state such as `10 %` is none.
pub fn is_a_value(cell: &Cell) -> bool {
    let starts_as_one =
        tidy(&cell.text).trim_start_matches(['+', '-', '<', '>', '.', ' ']).starts_with(|c: char| c.is_ascii_digit());
    (cell.is_numeric() || starts_as_one) && !cell.text.contains('%')
}

/// Of several lines of heading, the lowest names a column, and any may give its unit.
pub fn columns(heading: &[&Line], first_data: &Line, keys: &TableKeys) -> Vec<Column> {
    let mut indices: Vec<usize> = heading.iter().flat_map(|line| &line.cells).map(|cell| cell.column).collect();
    indices.sort_unstable();
    indices.dedup();
    let mut columns: Vec<Column> =
        indices.into_iter().map(|index| column(heading, index, first_data.cell(index), keys)).collect();
    if columns.iter().all(|column| column.role != Role::Reading) {
        columns.iter_mut().filter(|column| column.role == Role::Highest).for_each(|column| column.role = Role::Reading);
    }
    columns
}

fn column(heading: &[&Line], index: usize, first: Option<&Cell>, keys: &TableKeys) -> Column {
    let texts: Vec<&str> = heading.iter().filter_map(|line| Some(&*line.cell(index)?.text)).collect();
    let mut lines: Vec<Vec<String>> = texts.iter().rev().map(|text| words(text)).collect();
    let distance = lines.iter_mut().filter_map(take_distance).collect::<Vec<_>>().first().copied();
    // A bare W is the west.
    let is_in_watts = texts.iter().any(|text| tidy(text).contains("(W)"));
    let is_a_unit = |word: &String| {
        ProbeUnit::named(word).is_some()
            || (is_in_watts && word == "W")
            || (is_unit(word) && word.len() > 1)
            || ["/m", "mT", "nT", "mG"].iter().any(|end| word.ends_with(end))
    };
    let mut spanning: Vec<String> = spanning(heading, index).flat_map(|cell| words(&cell.text)).collect();
    let distance = distance.or(take_distance(&mut spanning));
    let unit = lines.iter().flatten().chain(&spanning).find(|word| is_a_unit(word)).cloned();
    let mut own = lines.into_iter().find(|words| !words.iter().all(is_a_unit)).unwrap_or_default();
    own.retain(|word| !is_a_unit(word));
    let is_ignored = keys.ignored().iter().any(|name| texts.iter().any(|text| packed(text) == packed(&name.value)));
    let role = match role(&own, first) {
        _ if is_ignored => Role::NotUsed,
        Role::Reading | Role::Highest if is_in_watts => Role::State,
        role => role,
    };
    if own.iter().any(|word| is_among(OF_ANY_READING, word)) {
        own.retain(|word| {
            ![OF_ANY_READING, OF_THE_HIGHEST, &["e", "h", "b"]].iter().any(|known| is_among(known, word))
        });
    }
    Column {
        index,
        heading: texts.last().copied().unwrap_or_default().to_owned(),
        role,
        name: own.join(" "),
        unit,
        distance,
    }
}

/// A text file has no merged cells, so a blank over a column's own heading stands for the text to its left.
fn spanning<'a>(heading: &[&'a Line], index: usize) -> impl Iterator<Item = &'a Cell> {
    let above = heading.iter().take_while(move |line| line.cell(index).is_none());
    above.filter_map(move |line| line.cells.iter().rfind(|cell| cell.column < index))
}

fn role(words: &[String], first: Option<&Cell>) -> Role {
    let holds_a_value = first.is_some_and(is_a_value);
    let is_general = |word: &String| role_among(std::slice::from_ref(word)).is_some() || is_among(OF_ANY_LABEL, word);
    let is_only = |known: &[&str]| matches!(words, [word] if is_among(known, word));
    match role_among(words) {
        // `Position A` and `Full load` head readings; `Position` and `Test mode` head their labels.
        Some(Role::Position | Role::State) if holds_a_value && !words.iter().all(is_general) => Role::Reading,
        Some(role) => role,
        None if is_only(&["no", "#", "item"])
            || (!holds_a_value && words.iter().any(|word| is_among(&["result", "results"], word))) =>
        {
            Role::NotUsed
        }
        None if words.iter().any(|word| is_among(OF_THE_HIGHEST, word)) => Role::Highest,
        None if !holds_a_value && first.is_some_and(|cell| unit_in(&cell.text).is_some()) => Role::Unit,
        None => Role::Reading,
    }
}

impl Column {
    pub fn account(&self) -> ColumnAccount {
        let (read_as, r#use) = match self.role {
            Role::State => (Some("operating state"), ColumnUse::Used),
            Role::Position => (Some("position"), ColumnUse::Used),
            Role::Unit => (Some("unit"), ColumnUse::Used),
            Role::Distance => (Some("distance"), ColumnUse::Used),
            Role::Reading | Role::Axis => (Some("reading"), ColumnUse::Used),
            Role::Frequency => (Some("frequency"), ColumnUse::CrossChecked),
            Role::Highest => (Some("highest reading"), ColumnUse::CrossChecked),
            Role::Factor | Role::Remark | Role::NotUsed => (None, ColumnUse::NotUsed),
        };
        ColumnAccount { heading: self.heading.clone(), read_as: read_as.map(str::to_owned), r#use }
    }
}
