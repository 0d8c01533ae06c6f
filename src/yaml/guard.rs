//! Refuses, before parsing, a file that would take the parser too long or too much memory.

use std::sync::Arc;

use crate::diagnostic::{Diagnostic, Place, Source};

pub const MOST_DEPTH: usize = 64;
pub const MOST_VALUES: usize = 500_000;

pub fn too_deep() -> Diagnostic {
    Diagnostic::error("too-large", format!("nesting goes deeper than the limit of {MOST_DEPTH}"))
        .hint("look for a bracket that is never closed, or an alias inside its own anchor")
}

pub fn too_many() -> Diagnostic {
    let message = "the file is over the limit of 500,000 values or 10 MB, counting each use of an alias";
    Diagnostic::error("too-large", message).hint("move long lists into table files, and use fewer aliases")
}

/// Counts brackets and separators outside quotes and comments. It only estimates: the exact
/// limits are applied to the parsed values.
pub fn check(source: &Arc<Source>) -> Result<(), Diagnostic> {
    let bytes = source.text.as_bytes();
    let (mut depth, mut values, mut at) = (0_usize, 0_usize, 0);
    let mut last = b'\n';
    while let Some(&byte) = bytes.get(at) {
        let until = |end: u8| bytes[at + 1..].iter().position(|&b| b == end);
        let spaced = bytes.get(at + 1).is_none_or(u8::is_ascii_whitespace);
        match byte {
            b'#' if at == 0 || bytes[at - 1].is_ascii_whitespace() => at += until(b'\n').unwrap_or(bytes.len()),
            b'"' | b'\'' if b"\n[{,:-".contains(&last) => at += until(byte).map_or(0, |length| length + 1),
            b'[' | b'{' => (depth, values) = (depth + 1, values + 1),
            b']' | b'}' => depth = depth.saturating_sub(1),
            b',' => values += 1,
            b':' | b'-' | b'?' if spaced => values += if byte == b'-' { 1 } else { 2 },
            _ => {}
        }
        if depth > MOST_DEPTH || values > 2 * MOST_VALUES {
            let fault = if depth > MOST_DEPTH { too_deep() } else { too_many() };
            return Err(fault.at(&Place::in_text(source, at..at + 1)));
        }
        if byte != b' ' {
            last = byte;
        }
        at += 1;
    }
    Ok(())
}
