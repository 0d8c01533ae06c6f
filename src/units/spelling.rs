//! One spelling for what people type and paste in many.

use unicode_normalization::UnicodeNormalization;

/// Full-width and one-glyph forms, dashes, spaces and plus-minus signs, each in one form.
pub fn tidy(text: &str) -> String {
    if text.is_ascii() && !text.contains(['+', '\t', '\n']) {
        return text.trim().to_owned();
    }
    let mut tidied = String::with_capacity(text.len());
    for c in text.chars() {
        match c {
            '\u{2010}'..='\u{2015}' | '−' | '﹣' | '－' => tidied.push('-'),
            '〜' | '∼' => tidied.push('~'),
            '″' | '”' => tidied.push('"'),
            '′' | '’' => tidied.push('\''),
            '∘' | 'º' | '˚' => tidied.push('°'),
            '⁄' | '∕' => tidied.push('/'),
            '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}' | '\u{ad}' => {}
            '²' => tidied.push_str("^2"),
            // Normalising would turn a footnote mark, as in 20¹ or 20①, into a digit.
            c if c.is_numeric() && !('０'..='９').contains(&c) => tidied.push(c),
            c if c.is_ascii_graphic() => tidied.push(c),
            c if c.is_whitespace() => tidied.push(' '),
            c => tidied.extend([c].into_iter().nfkc()),
        }
    }
    let signs = ["+/-", "+ / -", "+-"];
    let tidied =
        if tidied.contains('+') { signs.iter().fold(tidied, |text, sign| text.replace(sign, "±")) } else { tidied };
    tidied.trim().to_owned()
}

/// A unit in lower case, with `u` for micro and no spaces. `MW` keeps its capital: it is not `mW`.
pub(super) fn unit_key(unit: &str) -> String {
    let packed: String = unit.chars().filter(|c| !matches!(c, ' ' | '^')).collect();
    match packed.as_str() {
        "MW" | "Mw" => "MW".to_owned(),
        _ => packed.to_lowercase().replace(['µ', 'μ'], "u"),
    }
}
