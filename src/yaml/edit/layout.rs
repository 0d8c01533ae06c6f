//! Where each value of a YAML text stands, to the byte.

use std::ops::Range;

use saphyr_parser::{Event, Parser, ScalarStyle, Span};

pub struct Part {
    /// From its first sign to its last. Empty for a key with nothing after it.
    pub bytes: Range<usize>,
    pub shape: Shape,
}

pub enum Shape {
    /// With its text, which for an alias is empty. `is_block` is for one that starts with `|` or `>`.
    Scalar {
        text: String,
        is_block: bool,
    },
    List {
        items: Vec<Part>,
        in_brackets: bool,
    },
    Map {
        entries: Vec<(Part, Part)>,
        in_brackets: bool,
    },
}

struct Walk<'a> {
    text: &'a str,
    events: std::vec::IntoIter<(Event<'a>, Span)>,
    /// The parser counts characters.
    offsets: Vec<usize>,
}

/// `None` if it is not valid YAML, or is empty.
pub fn of(text: &str) -> Option<Part> {
    let events: Vec<_> = Parser::new_from_str(text).collect::<Result<_, _>>().ok()?;
    let offsets = text.char_indices().map(|(at, _)| at).collect();
    let mut walk = Walk { text, events: events.into_iter(), offsets };
    let first = walk.events.find(|(event, _)| !matches!(event, Event::StreamStart | Event::DocumentStart(_)))?;
    walk.part(first, 0)
}

impl<'a> Walk<'a> {
    fn bytes(&self, span: Span) -> Range<usize> {
        let at = |index: usize| self.offsets.get(index).copied().unwrap_or(self.text.len());
        at(span.start.index())..at(span.end.index())
    }

    /// `after` is the end of what came before it.
    fn part(&mut self, (event, span): (Event<'a>, Span), after: usize) -> Option<Part> {
        let bytes = self.bytes(span);
        match event {
            Event::Alias(_) => Some(Part { bytes, shape: Shape::Scalar { text: String::new(), is_block: false } }),
            Event::Scalar(value, style, ..) => {
                let bytes = self.of_scalar(bytes, &value, style, after)?;
                let is_block = matches!(style, ScalarStyle::Literal | ScalarStyle::Folded);
                Some(Part { bytes, shape: Shape::Scalar { text: value.into_owned(), is_block } })
            }
            Event::SequenceStart(..) => {
                let (items, bytes, in_brackets) = self.children(bytes.start, after, '[')?;
                Some(Part { bytes, shape: Shape::List { items, in_brackets } })
            }
            Event::MappingStart(..) => {
                let (parts, bytes, in_brackets) = self.children(bytes.start, after, '{')?;
                let mut parts = parts.into_iter();
                let entries = std::iter::from_fn(|| parts.next().zip(parts.next())).collect();
                Some(Part { bytes, shape: Shape::Map { entries, in_brackets } })
            }
            _ => None,
        }
    }

    /// The parser's spans run on over what follows a quoted or a block scalar.
    fn of_scalar(&self, bytes: Range<usize>, value: &str, style: ScalarStyle, after: usize) -> Option<Range<usize>> {
        let typed = self.text.get(bytes.clone())?;
        let length = match style {
            ScalarStyle::Plain if (value == "~" || value.is_empty()) && typed != "~" => return Some(after..after),
            ScalarStyle::SingleQuoted => closing_quote(typed, '\'', '\'')?,
            ScalarStyle::DoubleQuoted => closing_quote(typed, '"', '\\')?,
            _ => typed.trim_end().len(),
        };
        Some(bytes.start..bytes.start + length)
    }

    fn children(&mut self, start: usize, after: usize, bracket: char) -> Option<(Vec<Part>, Range<usize>, bool)> {
        let (in_brackets, mut parts) = (self.text[start..].starts_with(bracket), Vec::<Part>::new());
        loop {
            let (event, span) = self.events.next()?;
            let last = parts.last().map_or(after, |last| last.bytes.end);
            if matches!(event, Event::SequenceEnd | Event::MappingEnd) {
                let end = if in_brackets { self.bytes(span).start + 1 } else { last };
                return Some((parts, start.min(end)..end.min(self.text.len()), in_brackets));
            }
            // A value that is left out stands just after its key's colon.
            let is_a_value = bracket == '{' && parts.len() % 2 == 1;
            let colon = self.text[last..].trim_start_matches(' ').strip_prefix(':').filter(|_| is_a_value);
            parts.push(self.part((event, span), colon.map_or(last, |rest| self.text.len() - rest.len()))?);
        }
    }
}

/// The length of a quoted text, with both its quotes.
fn closing_quote(typed: &str, quote: char, escape: char) -> Option<usize> {
    let mut signs = typed.char_indices().skip(1).peekable();
    while let Some((at, sign)) = signs.next() {
        if sign == escape && signs.next_if(|(_, next)| escape != quote || *next == quote).is_some() {
            continue;
        }
        if sign == quote {
            return Some(at + 1);
        }
    }
    None
}
