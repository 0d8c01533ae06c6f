//! A line of the cover or of the information table, as a theme lists it.

use super::keys::LineKeys;
use crate::diagnostic::suggest;
use crate::words::{refuse_unknown_values, values};
use crate::yaml::{At, Either, Reader};

const OTHER_FIELDS: &str = "fields";
/// The values that are one of a few codes.
const CODES: [(&str, &[&str]); 2] =
    [("verdict", &["complies", "exceeds", "needs-evaluation"]), ("environment", &["general", "occupational"])];

#[derive(Debug, Clone)]
pub struct Line {
    pub shows: Shows,
    pub label: Option<String>,
    /// What ticks each box, and its label.
    pub options: Vec<(String, String)>,
    pub if_blank: Option<String>,
}

#[derive(Debug, Clone, PartialEq)]
pub enum Shows {
    Value(String),
    Field(String),
    Text(String),
    OtherFields,
}

/// A line that is at fault is reported, and left out.
pub fn lines(listed: Vec<At<Either<String, LineKeys>>>, reader: &mut Reader) -> Vec<Line> {
    listed.into_iter().filter_map(|entry| line(entry, reader)).collect()
}

fn line(At { value: entry, place }: At<Either<String, LineKeys>>, reader: &mut Reader) -> Option<Line> {
    let keys = match entry {
        Either::Single(value) => LineKeys { value: Some(At { value, place: place.clone() }), ..LineKeys::default() },
        Either::Nested(keys) if keys.spoilt => return None,
        Either::Nested(keys) => keys,
    };
    let shows = match (keys.value, keys.field, keys.text) {
        (Some(name), None, None) if name.value == OTHER_FIELDS => Shows::OtherFields,
        (Some(name), None, None) if values::names().any(|known| known == name.value) => Shows::Value(name.value),
        (Some(At { value: name, place }), None, None) => {
            let nearest = suggest(&name, values::names().chain([OTHER_FIELDS]));
            let hint = format!("{nearest} One of the product's `fields` is `field: {name}`");
            return reader.refuse("unknown-name", &place, format!("there is no value `{name}`"), hint);
        }
        (None, Some(label), None) => Shows::Field(label),
        (None, None, Some(At { value: text, place })) if keys.label.is_some() => {
            refuse_unknown_values(&At { value: text.0.clone(), place }, &[], reader);
            Shows::Text(text.0)
        }
        _ => {
            let hint = "write it like `{value: model}`, `{field: HVIN}` or `{label: Type, text: \"{brand} {model}\"}`";
            return reader.refuse(
                "invalid-value",
                &place,
                "a line has one `value`, one `field`, or a `label` and a `text`",
                hint,
            );
        }
    };
    let options = keys.options.map_or(Vec::new(), |all| all.0);
    let (name, codes) =
        CODES.into_iter().find(|(name, _)| shows == Shows::Value((*name).to_owned())).unwrap_or_default();
    let is_never_ticked = |code: &str| !codes.is_empty() && !codes.contains(&code.to_lowercase().as_str());
    if let Some((code, _)) = options.iter().find(|(code, _)| is_never_ticked(code)) {
        let hint = format!("give each of {} its label, like `{{{}: {code}}}`", codes.join(", "), codes[0]);
        return reader.refuse("unknown-name", &place, format!("`{name}` is never `{code}`"), hint);
    }
    Some(Line { shows, label: keys.label, options, if_blank: keys.if_blank })
}
