//! Prepares a template for Tera, and traces generated source back to the template's lines.

/// Private-use characters, which escaping keeps out of users' text.
const OPEN: char = '\u{f0000}';
const CLOSE: char = '\u{f0001}';

/// A line with only a `{% … %}` tag or a comment leaves no blank line, which in Typst would end a
/// paragraph. With `mark`, each line's output starts with that number and its own.
/// Either way every line keeps its number.
pub fn prepare(template: &str, mark: Option<usize>) -> String {
    let mut prepared = String::with_capacity(template.len());
    let (mut closer, mut raw): (Option<&str>, bool) = (None, false);
    for (index, line) in template.split_inclusive('\n').enumerate() {
        let trimmed = line.trim();
        let lone_tag = closer.is_none()
            && [("{%", "%}"), ("{#", "#}")]
                .iter()
                .any(|(open, close)| trimmed.starts_with(open) && trimmed.find(close) == trimmed.len().checked_sub(2));
        if lone_tag && !raw && line.ends_with('\n') && !trimmed.contains("raw") && !trimmed.ends_with("-%}") {
            prepared.extend([trimmed, "{#\n#}"]);
            continue;
        }
        let (mut rest, mut mark) = (line, mark);
        while let Some(c) = rest.chars().next() {
            let opened =
                [("{{", "}}"), ("{%", "%}"), ("{#", "#}")].into_iter().find(|(open, _)| rest.starts_with(open));
            // Next to a space the mark would stop a tag's `-` from trimming it.
            let writes = closer.is_none()
                && opened.map_or(!c.is_whitespace(), |(open, _)| open == "{{" && !rest.starts_with("{{-"));
            if let Some(template) = mark.take_if(|_| writes) {
                prepared.push_str(&format!("{OPEN}{template}:{}{CLOSE}", index + 1));
            }
            let length = match (closer, opened) {
                (Some(close), _) if rest.starts_with(close) => {
                    closer = None;
                    2
                }
                (None, Some((_, close))) => {
                    let tag = rest[2..].trim_start_matches(['-', ' ']);
                    raw = close == "%}" && tag.starts_with("raw") || raw && !tag.starts_with("endraw");
                    closer = Some(close).filter(|_| !raw || tag.starts_with("raw"));
                    2
                }
                _ => c.len_utf8(),
            };
            prepared.push_str(&rest[..length]);
            rest = &rest[length..];
        }
    }
    prepared
}

/// From marked output: each mark's offset in the unmarked output, its template and its line.
pub fn marks(marked: &str) -> Vec<(usize, usize, usize)> {
    let mut pieces = marked.split(OPEN);
    let mut offset = pieces.next().map_or(0, str::len);
    let mark = |piece: &str| {
        let (mark, text) = piece.split_once(CLOSE)?;
        let (template, line) = mark.split_once(':')?;
        offset += text.len();
        Some((offset - text.len(), template.parse().ok()?, line.parse().ok()?))
    };
    pieces.filter_map(mark).collect()
}
