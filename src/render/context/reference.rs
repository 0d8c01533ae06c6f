//! The reference page of the template context, made from its types.

use serde_json::Value;

use super::Context;
use crate::words::values::VALUES;

const INTRODUCTION: &str = "# Template context

Everything that a template can use. `mpe template context` prints this page from the program's own
types. Names stay from release to release; new ones may be added.

Numbers arrive as text that is ready to print, so a template never rounds or judges. Beside the names
below there is `words`, with every label and sentence by its key. [Templates](templates.md) describes the
filters and the Typst library.
";

const VALUES_INTRODUCTION: &str = "
## Values

A theme and a Markdown page write these as `{model}`, and a template as `values.model`. Each is always there, and is
empty where the product or the lab gives nothing. [Columns](columns.md) has the keys of the tables, with their units.

| Name | Is |
|---|---|
";

pub fn reference() -> String {
    let schema = schemars::schema_for!(Context).to_value();
    let named = schema["$defs"].as_object().into_iter().flatten().map(|(name, schema)| section(name, schema));
    let sections: String = [section("Top level", &schema)].into_iter().chain(named).collect();
    let values: String = VALUES.iter().map(|(name, _, meaning)| format!("| `{name}` | {meaning} |\n")).collect();
    format!("{INTRODUCTION}{VALUES_INTRODUCTION}{values}{sections}")
}

fn section(name: &str, schema: &Value) -> String {
    let description =
        |schema: &Value| schema["description"].as_str().unwrap_or_default().replace('\n', " ").replace('|', "\\|");
    let fields = schema["properties"].as_object().into_iter().flatten();
    let rows: String =
        fields.map(|(field, schema)| format!("| `{field}` | {} | {} |\n", kind(schema), description(schema))).collect();
    format!(
        "\n## {name}\n\n{}\n\n| Name | Kind | Meaning |\n|---|---|---|\n{rows}",
        description(schema).replace("\\|", "|")
    )
}

fn kind(schema: &Value) -> String {
    if let Some(name) = schema["$ref"].as_str().and_then(|path| path.rsplit('/').next()) {
        return format!("[{name}](#{})", name.to_lowercase());
    }
    match schema["type"].as_str() {
        Some("array") => format!("list of {}", kind(&schema["items"])),
        Some("object") => format!("map of {}", kind(&schema["additionalProperties"])),
        Some("string") => "text".to_owned(),
        Some("boolean") => "true or false".to_owned(),
        _ => "number".to_owned(),
    }
}
