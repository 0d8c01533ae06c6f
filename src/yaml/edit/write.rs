//! Values as YAML, in the style of the examples.

use serde_json::Value as Json;

pub fn scalar(text: &str) -> String {
    let starts_plainly = text.starts_with(|c: char| c.is_alphanumeric() || "<(./±".contains(c))
        || text.strip_prefix(['-', '+']).is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_digit()));
    let is_plain = starts_plainly
        && !text.contains([',', '[', ']', '{', '}', '"', '\'', '#'])
        && !text.contains(": ")
        && !text.ends_with([':', ' '])
        && !text.eq_ignore_ascii_case("null")
        && text != "<<";
    if text.contains(|c: char| c.is_control() || "\u{2028}\u{2029}".contains(c)) {
        Json::from(text).to_string()
    } else if is_plain {
        text.to_owned()
    } else {
        format!("'{}'", text.replace('\'', "''"))
    }
}

/// On one line.
pub fn in_brackets(value: &Json) -> String {
    match value {
        Json::Null => "null".to_owned(),
        Json::String(text) => scalar(text),
        Json::Array(items) => format!("[{}]", items.iter().map(in_brackets).collect::<Vec<_>>().join(", ")),
        Json::Object(entries) => {
            let entries = entries.iter().map(|(key, value)| format!("{}: {}", scalar(key), in_brackets(value)));
            format!("{{{}}}", entries.collect::<Vec<_>>().join(", "))
        }
        other => other.to_string(),
    }
}

fn is_a_list_of_entries(value: &Json) -> bool {
    value.as_array().is_some_and(|items| items.iter().any(|item| item.is_object() || item.is_array()))
}

/// What follows the colon of a key that is `indent` spaces in. A list of entries has a line for each.
pub fn after_key(value: &Json, indent: usize) -> String {
    match value.as_array().filter(|_| is_a_list_of_entries(value)) {
        Some(items) => items.iter().map(|one| format!("\n{:1$}- {2}", "", indent + 2, item(one, indent + 4))).collect(),
        None => format!(" {}", in_brackets(value)),
    }
}

/// What follows a dash. An entry that has such a list of its own has a line for each key, `indent` spaces in.
pub fn item(value: &Json, indent: usize) -> String {
    match value.as_object().filter(|entries| entries.values().any(is_a_list_of_entries)) {
        Some(entries) => {
            let lines = entries.iter().map(|(key, value)| format!("{}:{}", scalar(key), after_key(value, indent)));
            lines.collect::<Vec<_>>().join(&format!("\n{:indent$}", ""))
        }
        None => in_brackets(value),
    }
}
