//! The theme's settings, the header and the footer.

use schemars::JsonSchema;
use serde::Serialize;

use super::names::identifier;
use super::print::Printer;
use super::report::title;
use crate::methods::Identifier;
use crate::render::theme::Theme;
use crate::render::{Subject, metrics};
use crate::words::pieces;

/// Lengths are in millimetres.
#[derive(Serialize, JsonSchema)]
#[schemars(rename = "Theme")]
pub struct ThemeView {
    /// Of the paper.
    width: f64,
    /// Of the paper.
    height: f64,
    /// Top, right, bottom and left.
    margins: [f64; 4],
    /// Between the margins.
    text_width: f64,
    /// The theme's families, in the order to try them.
    fonts: Vec<String>,
    /// In points.
    font_size: f64,
    /// Six hexadecimal digits.
    accent: String,
    /// The theme's logo, or else the lab's; empty if there is none.
    logo: String,
    /// A two-letter code.
    language: String,
    /// Empty if there is none.
    watermark: String,
    /// Between the lines of a table's cell, in em.
    table_leading: f64,
    /// From one baseline of a cell to the next in the built-in font, in em.
    table_line: f64,
}

impl ThemeView {
    pub fn new(theme: &Theme, logo: String) -> Self {
        Self {
            width: theme.paper.width_mm,
            height: theme.paper.height_mm,
            margins: theme.margins_mm,
            text_width: theme.text_width_mm(),
            fonts: theme.fonts.iter().map(|font| font.value.clone()).collect(),
            font_size: theme.font_size,
            accent: theme.accent.hex(),
            logo,
            language: theme.language.clone(),
            watermark: theme.watermark.clone(),
            table_leading: metrics::TABLE_LEADING,
            table_line: metrics::TABLE_LINE,
        }
    }
}

/// Each edge has a left, a middle and a right part, and each part is a list of pieces.
#[derive(Serialize, JsonSchema)]
pub struct Page {
    /// The top edge.
    header: [Vec<Piece>; 3],
    /// The bottom edge.
    footer: [Vec<Piece>; 3],
}

/// Some text, and then perhaps a number that differs from page to page.
#[derive(Serialize, JsonSchema)]
struct Piece {
    /// As it stands.
    text: String,
    /// `page`, `pages` or nothing.
    field: String,
}

pub fn page(subject: Subject, print: Printer) -> Page {
    let edge = |edge: &str| {
        ["left", "center", "right"].map(|side| slot(print.words.get(&format!("{edge}_{side}")), subject, print))
    };
    Page { header: edge("header"), footer: edge("footer") }
}

fn slot(text: &str, subject: Subject, print: Printer) -> Vec<Piece> {
    let piece = |(before, field): (&str, Option<&str>)| match field {
        Some(field @ ("page" | "pages")) => Piece { text: before.to_owned(), field: field.to_owned() },
        _ => Piece {
            text: format!("{before}{}", field.and_then(|name| page_value(name, subject, print)).unwrap_or_default()),
            field: String::new(),
        },
    };
    pieces(text).map(piece).filter(|piece| !piece.text.is_empty() || !piece.field.is_empty()).collect()
}

fn page_value(name: &str, subject: Subject, print: Printer) -> Option<String> {
    let (identity, report) = (&subject.product.identity, &subject.product.report);
    let labelled = |pairs: [(&str, Option<String>); 2]| {
        let given = pairs.into_iter().filter_map(|(key, value)| Some(format!("{} {}", print.words.get(key), value?)));
        Some(given.collect::<Vec<_>>().join("  ·  "))
    };
    match name {
        "title" => Some(title(&subject.product.report, print)),
        "product" => Some(identity.title().to_owned()),
        "model" => identity.model.clone(),
        "report" => labelled([("report_number", report.number.clone()), ("revision_short", report.revision.clone())]),
        "number" => report.number.clone(),
        "revision" => report.revision.clone(),
        "date" => report.date.map(|date| date.to_string()),
        "ids" => labelled([
            ("fcc_id_short", identifier(Identifier::FccId, subject.evaluation)),
            ("ic_id_short", identifier(Identifier::IcNumber, subject.evaluation)),
        ]),
        "fcc_id" => identity.fcc_id.clone(),
        "ic_id" => identity.ic_id.clone(),
        "lab" => subject.lab.name.clone(),
        "program" => {
            Some(print.say(
                "program",
                &[("version", &subject.results.version), ("fingerprint", &subject.results.fingerprint)],
            ))
        }
        "appendix" => report.appendix.clone(),
        _ => None,
    }
}
