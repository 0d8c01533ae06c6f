//! Makes any text safe in Typst, both in markup and between double quotes.

use std::fmt::Write;

/// No name or word is this long, so what is longer may break anywhere, or it would overflow.
const LONGEST_WORD: usize = 32;
pub const BREAK: char = '\u{200b}';

/// A `\u{…}` escape means the same in markup and in a string, so one form serves both.
pub fn escape(text: &str) -> String {
    let text = breakable(text, LONGEST_WORD);
    let mut escaped = String::with_capacity(text.len());
    let (mut characters, mut before) = (text.chars().peekable(), None);
    while let Some(c) = characters.next() {
        let in_word =
            before.is_some_and(char::is_alphanumeric) && characters.peek().is_some_and(|next| next.is_alphanumeric());
        let plain = match c {
            '-' | '.' | '/' | '+' | '=' => in_word,
            // At the start these would continue an expression that the template has just ended.
            '(' | ';' | ',' | '!' | '?' | '%' | '&' | '|' | '^' => before.is_some(),
            ' ' => before.is_some_and(|before| before != ' '),
            // A colon ends the term of a list, and a bracket the arguments of a call.
            ')' | ':' => before.is_some(),
            '\r' => continue,
            c => !c.is_ascii_punctuation() && !c.is_control() && !matches!(c, '\u{2028}' | '\u{2029}' | '\u{f0000}'..),
        };
        if plain {
            escaped.push(c);
        } else {
            let _ = write!(escaped, "\\u{{{:x}}}", u32::from(c));
        }
        before = Some(c);
    }
    escaped
}

/// For text that is known to stand between double quotes, where far less needs escaping.
pub fn quoted(text: &str) -> String {
    let mut quoted = String::from('"');
    for c in breakable(text, LONGEST_WORD).chars().filter(|c| *c != '\r') {
        match c {
            '"' | '\\' => quoted.extend(['\\', c]),
            '\n' => quoted.push_str("\\n"),
            c if c.is_control() || c >= '\u{f0000}' => quoted.extend(c.escape_unicode()),
            c => quoted.push(c),
        }
    }
    quoted + "\""
}

/// Lets words of more than `longest` characters break between any two Latin letters or digits.
pub fn breakable(text: &str, longest: usize) -> std::borrow::Cow<'_, str> {
    let words = || text.split_inclusive([' ', '\n', BREAK]);
    let is_long = |word: &str| {
        word.len() > longest && word.split(['/', '-']).any(|part| part.trim_end().chars().count() > longest)
    };
    if !words().any(is_long) {
        return text.into();
    }
    let mut broken = String::new();
    for word in words() {
        let long = is_long(word);
        for (at, c) in word.char_indices() {
            if long && at > 0 && c.is_alphanumeric() && c < '\u{530}' {
                broken.push(BREAK);
            }
            broken.push(c);
        }
    }
    broken.into()
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use typst::syntax::ast::{self, AstNode, Expr};

    use super::*;
    use crate::testing::seeded;

    fn string_value(literal: &str) -> Option<String> {
        let code = typst::syntax::parse_code(literal);
        match *code.cast::<ast::Code>()?.exprs().collect::<Vec<_>>() {
            [Expr::Str(text)] => Some(text.get().to_string()),
            _ => None,
        }
    }

    proptest! {
        #![proptest_config(seeded(2000))]

        #[test]
        fn typst_reads_any_text_back_as_typed(text in "([ -~]|[12]\\.|http://|--|\n|é|無){1,6}") {
            prop_assert_eq!(string_value(&format!("\"{}\"", escape(&text))), Some(text.clone()));
            prop_assert_eq!(string_value(&quoted(&text)), Some(text.clone()));
            let markup = typst::syntax::parse(&escape(&text));
            let pieces = ast::Markup::from_untyped(&markup).unwrap().exprs().map(|piece| match piece {
                Expr::Text(text) => text.get().to_string(),
                Expr::Escape(escape) => escape.get().to_string(),
                Expr::Space(_) => " ".to_owned(),
                other => format!("{other:?}"),
            });
            prop_assert_eq!(pieces.collect::<String>(), text);
        }
    }
}
