//! The theme's settings, the header and the footer.

use schemars::JsonSchema;
use serde::Serialize;

use super::print::Printer;
use super::values::Values;
use crate::render::Look;
use crate::render::form::{Edge, SIDES};
use crate::render::gauge::Gauge;
use crate::render::metrics;
use crate::words::pieces;
use crate::words::values::OF_PAGES;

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
    /// `ruled`, `shaded` or `plain`.
    tables: String,
    /// Between the lines of a table's cell, in em.
    table_leading: f64,
    /// From one baseline of a cell to the next, in em; that of the built-in font where the look's cannot be measured.
    table_line: f64,
}

impl ThemeView {
    pub fn new(look: &Look, logo: String) -> Self {
        let theme = &look.theme;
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
            tables: theme.tables.ruling.0.to_owned(),
            table_leading: metrics::TABLE_LEADING,
            table_line: look.gauge.as_deref().unwrap_or(&Gauge::BUILT_IN).line,
        }
    }
}

/// Each edge has a left, a middle and a right part, and each part is a list of pieces.
#[derive(Serialize, JsonSchema)]
pub struct Page {
    /// The parts of the top edge.
    header: [Vec<Piece>; 3],
    /// Those of the bottom edge.
    footer: [Vec<Piece>; 3],
    /// The header, the footer, and the same two of the first page.
    edges: [EdgeView; 4],
}

/// A header or a footer. Lengths are in millimetres.
#[derive(Clone, Serialize, JsonSchema)]
#[schemars(rename = "Edge")]
struct EdgeView {
    /// It has something to show.
    shown: bool,
    /// It is one of the first page's, and not the same as on the others.
    own: bool,
    /// From left to right.
    parts: [Vec<Piece>; 3],
    /// Under them.
    small_print: Vec<Piece>,
    /// The logo stands before the left part.
    logo: bool,
    /// A line parts it from the text.
    rule: bool,
    /// By how much the first page's margin is larger here.
    shift: f64,
    /// How much of that it does not fill itself.
    space: f64,
}

/// Some text, and then perhaps a picture or a number that differs from page to page.
#[derive(Clone, Serialize, JsonSchema)]
struct Piece {
    /// As it stands.
    text: String,
    /// `page`, `pages`, `logo`, `marks` or nothing.
    field: String,
}

pub fn page(values: &Values, has_logo: bool, print: Printer) -> Page {
    let (theme, form) = (print.theme, &print.theme.form);
    let usual = |index: usize, name: &str| {
        let parts = SIDES.map(|side| print.word(&format!("{name}_{side}")));
        view(&Edge { parts, ..form.edges[index].clone() }, index == 0 && has_logo && form.leads_with_logo(), values)
    };
    let (header, footer) = (usual(0, "header"), usual(1, "footer"));
    let first = |index: usize, usual: &EdgeView| {
        let (margin, own) = (theme.margins_mm[index * 2], form.first_edges[index].as_ref());
        let filled = own.map_or(0.0, |edge| form.room_mm(edge, theme.text_width_mm())).clamp(margin, 80.0);
        let wanted = form.first_margins_mm[index].max(filled);
        let edge = own.map_or(usual.clone(), |edge| EdgeView { own: true, ..view(edge, false, values) });
        EdgeView { shift: wanted - margin, space: wanted - filled, ..edge }
    };
    let edges = [header.clone(), footer.clone(), first(0, &header), first(1, &footer)];
    Page { header: header.parts, footer: footer.parts, edges }
}

fn view(edge: &Edge, logo: bool, values: &Values) -> EdgeView {
    let of = |text: &String| if edge.is_off { Vec::new() } else { part(text, values) };
    let (parts, small_print) = (edge.parts.each_ref().map(of), of(&edge.small_print));
    EdgeView {
        shown: !edge.is_off,
        own: false,
        parts,
        small_print,
        logo,
        rule: !edge.lacks_rule,
        shift: 0.0,
        space: 0.0,
    }
}

fn part(text: &str, values: &Values) -> Vec<Piece> {
    let piece = |(before, field): (&str, Option<&str>)| match field {
        Some(field) if OF_PAGES.contains(&field) => Piece { text: before.to_owned(), field: field.to_owned() },
        _ => Piece {
            text: format!(
                "{before}{}",
                field.and_then(|name| values.get(name)).unwrap_or_default().replace('\n', ", ")
            ),
            field: String::new(),
        },
    };
    let text = values.without_blank_lines(text);
    pieces(&text).map(piece).filter(|piece| !piece.text.is_empty() || !piece.field.is_empty()).collect()
}
