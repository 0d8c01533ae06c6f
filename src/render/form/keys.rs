//! The keys of theme.yaml that make a lab's own form.

use serde_json::{Value as Json, json};

use crate::render::date_format::DateFormat;
use crate::units::Distance;
use crate::yaml::{At, Either, FromNode, Keyed, Node, OneOrMany, Reader, Value, record};

record! {
    FormKeys {
        /// The blank form, behind the text: a PDF, PNG, JPEG or SVG file. A PDF's second page serves all but the first.
        stationery: Either<At<String>, StationeryKeys>,
        /// The height of the logo in the header. Default: 7 mm.
        logo_height: At<Distance>,
        /// Accreditation marks, for the cover and for {marks} in a header or footer.
        marks: OneOrMany<At<String>>,
        /// Their height. Default: 12 mm.
        marks_height: At<Distance>,
        /// Printed beside the signatures, in place of lab.yaml's.
        stamp: At<String>,
        /// The top of each page: text for its left, its parts, or `none`.
        header: Either<At<String>, EdgeKeys>,
        /// The bottom of each page, likewise.
        footer: Either<At<String>, EdgeKeys>,
        /// The header of the first page, if it is another.
        first_header: Either<At<String>, EdgeKeys>,
        /// The footer of the first page, if it is another.
        first_footer: Either<At<String>, EdgeKeys>,
        /// The lines of the cover. With them a report has a cover, unless its product says `layout: appendix`.
        cover: Vec<At<Either<String, LineKeys>>>,
        /// The lines of the table that says what the product is.
        information: Vec<At<Either<String, LineKeys>>>,
        /// Whether a table of contents follows the cover. Default: true.
        contents: bool,
        /// The sections that start on a new page.
        new_page_before: OneOrMany<At<String>>,
        /// How dates are printed. Default: YYYY-MM-DD.
        date_format: DateFormat,
    }
}

record! {
    StationeryKeys {
        /// For the first page.
        first: At<String>,
        /// For all others.
        rest: At<String>,
    }
}

record! {
    EdgeKeys {
        /// The left part: a text, or a list of lines.
        left: At<Lines>,
        /// The middle part.
        center: At<Lines>,
        /// The right part.
        right: At<Lines>,
        /// Under the three parts, across the page.
        small_print: At<Lines>,
        /// Whether a line parts it from the text. Default: true.
        rule: bool,
    }
}

record! {
    LineKeys {
        /// The name of one of the report's values, or `fields` for all fields that no other line has.
        value: At<String>,
        /// The label of one of the product's fields.
        field: String,
        /// Text, in which {model} and the like stand for values.
        text: At<Lines>,
        /// Printed before it. Default: that of the value or the field.
        label: String,
        /// Tick boxes, of which those that the value or field holds are ticked: a list, or a label for each.
        options: Options,
        /// Printed where it is empty. Default: the line is left out.
        if_blank: String,
    }
}

/// A text, or a list of its lines.
#[derive(Debug, Clone)]
pub struct Lines(pub String);

impl FromNode for Lines {
    fn from_node(node: &Node, reader: &mut Reader) -> Option<Self> {
        let items = if let Value::List(items) = &node.value { items.as_slice() } else { std::slice::from_ref(node) };
        if let Some(braces) = items.iter().find(|item| matches!(item.value, Value::Map(_))) {
            return reader.wrong_kind(braces, "text", "put quotes round text that starts with { or holds `: `");
        }
        OneOrMany::<String>::from_node(node, reader).map(|lines| Self(lines.0.join("\n")))
    }

    fn schema() -> Json {
        OneOrMany::<String>::schema()
    }
}

/// What ticks each box, and its label.
#[derive(Debug, Clone)]
pub struct Options(pub Vec<(String, String)>);

impl FromNode for Options {
    fn from_node(node: &Node, reader: &mut Reader) -> Option<Self> {
        if let Value::Map(_) = node.value {
            return Keyed::from_node(node, reader).map(|labelled| Self(labelled.0));
        }
        let labels = OneOrMany::<String>::from_node(node, reader)?.0;
        Some(Self(labels.into_iter().map(|label| (label.clone(), label)).collect()))
    }

    fn schema() -> Json {
        json!({"anyOf": [Vec::<String>::schema(), Keyed::<String, String>::schema()]})
    }
}
