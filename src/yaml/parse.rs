//! YAML text to nodes.
//!
//! serde gives a scalar's own text only when asked for a string, and one can ask only knowing that
//! a scalar comes. So the first pass learns the shape and the second takes the texts. Most texts
//! are borrowed from the source, which gives their places.

use std::cell::{Cell, RefCell};
use std::collections::HashSet;
use std::fmt;
use std::sync::Arc;

use serde::de::{self, DeserializeSeed, Deserializer, MapAccess, SeqAccess, Visitor};

use super::guard::{self, MOST_DEPTH, MOST_VALUES};
use super::node::{Node, Value};
use crate::diagnostic::{Diagnostic, Faults, Place, Source, Spot};

/// How far on a value without a place of its own is looked for, in bytes.
const MOST_SOUGHT: usize = 1000;
const FILE_ENDINGS: &[&str] =
    &["csv", "tsv", "txt", "xlsx", "xlsm", "xls", "ods", "json", "yaml", "png", "jpg", "jpeg", "svg"];

pub fn parse(source: &Arc<Source>) -> Result<Node, Faults> {
    guard::check(source)?;
    let document = || serde_yaml::Deserializer::from_str(&source.text);
    let budget = Budget::default();
    let shape = Survey { budget: &budget, depth: 0 }.deserialize(document());
    let shape = shape.map_err(|error| syntax_fault(source, &error, budget.fault.take()))?;
    let places = Places::new(source);
    let filled = Fill { shape: &shape, places: &places }.deserialize(document());
    let root = filled.map_err(|error| syntax_fault(source, &error, None))?;
    match places.faults.into_inner() {
        faults if faults.is_empty() => Ok(root),
        faults => Err(Faults(faults)),
    }
}

fn syntax_fault(source: &Arc<Source>, error: &serde_yaml::Error, limit: Option<Diagnostic>) -> Diagnostic {
    let at = error.location().map_or(0, |location| location.index());
    let place = Place::in_text(source, at..at + 1);
    // The parser has a guard of its own against aliases, and tells of it only in words.
    if let Some(limit) = limit.or_else(|| error.to_string().contains("repetition limit").then(guard::too_many)) {
        return limit.at(&place);
    }
    let mut start = 0;
    for line in source.text.split_inclusive('\n').take(place.line().unwrap_or(0) + 1) {
        let indent = &line[..line.len() - line.trim_start().len()];
        let odd = indent.char_indices().find(|(_, c)| *c != ' ').filter(|_| !line.trim().is_empty());
        if let Some((offset, c)) = odd {
            let what = if c == '\t' { "a tab" } else { "a special space" };
            return Diagnostic::error("yaml-syntax", format!("this line is indented with {what}"))
                .at(&Place::in_text(source, start + offset..start + offset + c.len_utf8()))
                .hint("YAML takes only plain spaces as indent: replace it with spaces");
        }
        start += line.len();
    }
    if let Some(slip) = super::slips::near(source, place.line().unwrap_or(0)) {
        return slip;
    }
    Diagnostic::error("yaml-syntax", format!("this is not valid YAML: {error}"))
        .at(&place)
        .hint("check the indent and brackets, and put quotes round text that holds `: ` or starts with a sign")
}

enum Shape {
    Null,
    Scalar,
    List(Vec<Shape>),
    /// Keys and values in turn.
    Map(Vec<Shape>),
}

/// What the document has cost so far, with its aliases expanded.
#[derive(Default)]
struct Budget {
    values: Cell<usize>,
    bytes: Cell<u64>,
    fault: Cell<Option<Diagnostic>>,
}

#[derive(Clone, Copy)]
struct Survey<'a> {
    budget: &'a Budget,
    depth: usize,
}

impl Survey<'_> {
    fn spend<E: de::Error>(self, bytes: usize, shape: Shape) -> Result<Shape, E> {
        let budget = self.budget;
        budget.values.update(|values| values + 1);
        budget.bytes.update(|spent| spent + bytes as u64);
        let fault = if self.depth > MOST_DEPTH {
            guard::too_deep()
        } else if budget.values.get() > MOST_VALUES || budget.bytes.get() > super::MOST_TEXT_BYTES {
            guard::too_many()
        } else {
            return Ok(shape);
        };
        budget.fault.set(Some(fault));
        Err(E::custom("over a limit"))
    }

    fn deeper<E: de::Error>(self) -> Result<Self, E> {
        let inner = Self { depth: self.depth + 1, ..self };
        inner.spend(0, Shape::Null).map(|_| inner)
    }
}

impl<'de> DeserializeSeed<'de> for Survey<'_> {
    type Value = Shape;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Shape, D::Error> {
        deserializer.deserialize_any(self)
    }
}

macro_rules! scalars {
    ($($visit:ident: $type:ty),*) => {$(
        fn $visit<E: de::Error>(self, _: $type) -> Result<Shape, E> {
            self.spend(0, Shape::Scalar)
        }
    )*};
}

impl<'de> Visitor<'de> for Survey<'_> {
    type Value = Shape;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("a value without a `!` tag")
    }

    scalars!(visit_bool: bool, visit_i64: i64, visit_u64: u64, visit_i128: i128, visit_u128: u128, visit_f64: f64);

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Shape, E> {
        self.spend(text.len(), Shape::Scalar)
    }

    fn visit_unit<E: de::Error>(self) -> Result<Shape, E> {
        self.spend(0, Shape::Null)
    }

    fn visit_none<E: de::Error>(self) -> Result<Shape, E> {
        self.visit_unit()
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut list: A) -> Result<Shape, A::Error> {
        let (inner, mut items) = (self.deeper()?, Vec::new());
        while let Some(item) = list.next_element_seed(inner)? {
            items.push(item);
        }
        Ok(Shape::List(items))
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Shape, A::Error> {
        let (inner, mut parts) = (self.deeper()?, Vec::new());
        while let Some((key, value)) = map.next_entry_seed(inner, inner)? {
            parts.extend([key, value]);
        }
        Ok(Shape::Map(parts))
    }
}

struct Places<'a> {
    source: &'a Arc<Source>,
    line_starts: Vec<usize>,
    /// Stands in for a value that has no text of its own in the source.
    latest: RefCell<std::ops::Range<usize>>,
    faults: RefCell<Vec<Diagnostic>>,
}

impl<'a> Places<'a> {
    fn new(source: &'a Arc<Source>) -> Self {
        let after_breaks = source.text.match_indices('\n').map(|(at, _)| at + 1);
        Self {
            source,
            line_starts: std::iter::once(0).chain(after_breaks).collect(),
            latest: RefCell::default(),
            faults: RefCell::default(),
        }
    }

    fn node(&self, value: Value) -> Node {
        let bytes = self.latest.borrow().clone();
        let line = self.line_starts.partition_point(|&start| start <= bytes.start);
        let (source, spot) = (self.source.clone(), Spot::Text { line, bytes });
        Node { value, place: Place { source, spot } }
    }

    /// Finds a value that the parser did not borrow by what it starts with, after the last one found.
    fn seek(&self, starts: &[char]) {
        let text = &self.source.text;
        let from = text.ceil_char_boundary(self.latest.borrow().end);
        // Past the quote that may close the last one.
        let from = from + usize::from(text[from..].starts_with(['"', '\'']));
        let rest = &text[from..text.floor_char_boundary(from + MOST_SOUGHT)];
        let mut at = from;
        for line in rest.split_inclusive('\n') {
            let content = line.split(" #").next().filter(|content| !content.starts_with('#')).unwrap_or_default();
            if let Some(offset) = content.find(starts) {
                self.latest.replace(at + offset..at + offset + 1);
                return;
            }
            at += line.len();
        }
    }

    /// A block scalar, or a text with escapes or over several lines.
    fn seek_text(&self, text: &str) {
        self.seek(&['|', '>', '"', '\'', text.chars().next().unwrap_or('|')]);
        let start = self.latest.borrow().start;
        let typed = self.source.text[start..].split_inclusive('"').take(2).collect::<Vec<_>>();
        // "data\tables.csv" is valid YAML, but holds a tab.
        if let ["\"", quoted] = typed[..]
            && text.contains(|c: char| c.is_control() || c > '\u{7f}')
            && quoted.contains('\\')
            && quoted.rsplit_once('.').is_some_and(|(_, end)| FILE_ENDINGS.contains(&end.trim_end_matches('"')))
        {
            let hint = format!(
                "write `{}`, with forward slashes, or use single quotes",
                quoted.trim_end_matches('"').replace('\\', "/")
            );
            let fault = Diagnostic::error("yaml-syntax", super::slips::BACKSLASH).at(&self.node(Value::Null).place);
            self.faults.borrow_mut().push(fault.hint(hint));
        }
    }

    /// Refuses repeated keys, and adds what `<<` merges in.
    fn mapping(&self, entries: Vec<(Node, Node)>) -> Vec<(Node, Node)> {
        let (merges, mut entries): (Vec<_>, Vec<_>) =
            entries.into_iter().partition(|(key, _)| key.text() == Some("<<"));
        let mut seen = HashSet::new();
        for (key, _) in &entries {
            if let Some(name) = key.text().filter(|name| !seen.insert((*name).to_owned())) {
                let fault = Diagnostic::error("repeated-key", format!("the key `{name}` is repeated"));
                self.faults.borrow_mut().push(fault.at(&key.place).hint("keep one of them, or join the two"));
            }
        }
        let merged = merges.into_iter().flat_map(|(_, value)| match value.value {
            Value::List(maps) => maps,
            _ => vec![value],
        });
        for node in merged {
            if let Value::Map(more) = node.value {
                let fresh = |(key, _): &(Node, Node)| seen.insert(key.text().unwrap_or_default().to_owned());
                entries.extend(more.into_iter().filter(fresh));
            } else {
                let fault = Diagnostic::error("yaml-syntax", "`<<` can merge only keys and values");
                self.faults.borrow_mut().push(fault.at(&node.place).hint("point it at an anchored mapping"));
            }
        }
        entries
    }
}

#[derive(Clone, Copy)]
struct Fill<'a> {
    shape: &'a Shape,
    places: &'a Places<'a>,
}

impl<'de> DeserializeSeed<'de> for Fill<'_> {
    type Value = Node;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Node, D::Error> {
        match self.shape {
            Shape::Scalar => deserializer.deserialize_str(self),
            _ => deserializer.deserialize_any(self),
        }
    }
}

impl<'de> Visitor<'de> for Fill<'_> {
    type Value = Node;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("what the first pass found")
    }

    fn visit_unit<E>(self) -> Result<Node, E> {
        Ok(self.places.node(Value::Null))
    }

    fn visit_none<E>(self) -> Result<Node, E> {
        Ok(self.places.node(Value::Null))
    }

    fn visit_str<E>(self, text: &str) -> Result<Node, E> {
        let source = self.places.source.text.as_bytes().as_ptr_range();
        if source.contains(&text.as_ptr()) {
            let start = text.as_ptr().addr() - source.start.addr();
            self.places.latest.replace(start..start + text.len());
        } else if !text.is_empty() {
            self.places.seek_text(text);
        }
        Ok(self.places.node(Value::Text(text.to_owned())))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut list: A) -> Result<Node, A::Error> {
        let mut items = Vec::new();
        if let Shape::List(shapes) = self.shape {
            items.reserve_exact(shapes.len());
            for shape in shapes {
                items.extend(list.next_element_seed(Self { shape, ..self })?);
            }
        }
        let first = items.first().map(|item| item.place.clone());
        Ok(self.starting_at(first, Value::List(items)))
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Node, A::Error> {
        let mut entries = Vec::new();
        if let Shape::Map(shapes) = self.shape {
            for [key, value] in shapes.as_chunks().0 {
                entries.extend(map.next_entry_seed(Self { shape: key, ..self }, Self { shape: value, ..self })?);
            }
        }
        let first = entries.first().map(|(key, _)| key.place.clone());
        Ok(self.starting_at(first, Value::Map(self.places.mapping(entries))))
    }
}

impl Fill<'_> {
    fn starting_at(self, first: Option<Place>, value: Value) -> Node {
        match first {
            Some(place) => Node { value, place },
            None => {
                self.places.seek(if matches!(value, Value::List(_)) { &['['] } else { &['{'] });
                self.places.node(value)
            }
        }
    }
}
