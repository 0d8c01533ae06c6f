//! Slips in typing YAML that the parser would name badly, or not at all.

use std::sync::Arc;

use crate::diagnostic::{Diagnostic, Place, Source};

const NO_BREAK_SPACE: char = '\u{a0}';

/// Text pasted from a web page may have a no-break space after a key, which YAML does not take.
/// Those inside values are the user's own, and stay.
pub fn with_plain_spaces_after_keys(text: &str) -> String {
    if !text.contains(NO_BREAK_SPACE) {
        return text.to_owned();
    }
    let mut mended = String::with_capacity(text.len());
    let mut scanner = Scanner::default();
    for line in text.split_inclusive('\n') {
        let colons = scanner.colons_of_keys(line);
        for (at, c) in line.char_indices() {
            let follows_a_key = c == NO_BREAK_SPACE && at > 0 && colons.binary_search(&(at - 1)).is_ok();
            mended.push(if follows_a_key { ' ' } else { c });
        }
    }
    mended
}

/// Follows quotes, brackets and block scalars from line to line.
#[derive(Default)]
struct Scanner {
    quote: Option<char>,
    brackets: usize,
    /// The indent of the key whose block scalar is being read.
    block_under: Option<usize>,
}

impl Scanner {
    fn colons_of_keys(&mut self, line: &str) -> Vec<usize> {
        let indent = line.len() - line.trim_start_matches(' ').len();
        if self.block_under.is_some_and(|under| indent > under || line.trim().is_empty()) {
            return Vec::new();
        }
        self.block_under = None;
        let (mut colons, mut in_value, mut at_start, mut before) = (Vec::new(), false, true, ' ');
        for (at, c) in line.char_indices() {
            let escaped = std::mem::replace(&mut before, c) == '\\';
            match (self.quote, c) {
                (Some(quote), _) => self.quote = self.quote.filter(|_| c != quote || (escaped && quote == '"')),
                (None, '#') if at == 0 || line[..at].ends_with(' ') => break,
                (None, '"' | '\'') if at_start => self.quote = Some(c),
                (None, '{' | '[') if at_start => (self.brackets, in_value) = (self.brackets + 1, false),
                (None, '}' | ']') => self.brackets = self.brackets.saturating_sub(1),
                (None, ',') if self.brackets > 0 => (in_value, at_start) = (false, true),
                (None, ':') if !in_value && line[at + 1..].starts_with(char::is_whitespace) => {
                    colons.push(at);
                    (in_value, at_start) = (true, true);
                }
                (None, '|' | '>') if at_start => self.block_under = Some(indent),
                (None, c) => at_start &= c.is_whitespace() || c == '-',
            }
        }
        colons
    }
}

/// The cause of a syntax error on this line or just before it, where it is a usual slip.
pub fn near(source: &Arc<Source>, line: usize) -> Option<Diagnostic> {
    let mut start = 0;
    let mut lines = Vec::new();
    for text in source.text.split_inclusive('\n').take(line + 1) {
        lines.push((start, text));
        start += text.len();
    }
    lines.into_iter().rev().take(4).find_map(|(start, text)| {
        let (at, cause, hint) = backslash(text).or_else(|| colon(text.trim_end()))?;
        let width = text[at..].chars().next().map_or(0, char::len_utf8);
        Some(
            Diagnostic::error("yaml-syntax", cause)
                .at(&Place::in_text(source, start + at..start + at + width))
                .hint(hint),
        )
    })
}

/// Where the slip is in the text, its cause, and the fix.
type Slip = (usize, &'static str, String);

/// A key whose colon YAML does not take for one: `power：17 dBm` or `power:17 dBm`.
pub fn colon(text: &str) -> Option<Slip> {
    let body = text.trim_start_matches([' ', '-']);
    let length = body.find(|c: char| !c.is_ascii_alphanumeric() && c != '_').filter(|length| *length > 0)?;
    let (key, rest) = body.split_at(length);
    let at = text.len() - rest.len();
    if let Some(value) = rest.strip_prefix('：') {
        return Some((
            at,
            "this colon is a full-width one, which YAML does not take",
            format!("write `{key}: {}`", value.trim()),
        ));
    }
    let value =
        rest.strip_prefix(':').filter(|value| value.starts_with(|c: char| !c.is_whitespace() && !"/\\".contains(c)))?;
    key.starts_with(char::is_alphabetic)
        .then(|| (at, "a space is missing after this colon", format!("write `{key}: {value}`")))
}

fn backslash(text: &str) -> Option<Slip> {
    let (before, rest) = text.split_once('"')?;
    let quoted = rest.split('"').next()?;
    let at = before.len() + 1 + quoted.find('\\')?;
    let hint = format!("write `{}`, with forward slashes, or use single quotes", quoted.replace('\\', "/"));
    Some((at, BACKSLASH, hint))
}

pub const BACKSLASH: &str = "inside double quotes, a backslash starts a special character";
