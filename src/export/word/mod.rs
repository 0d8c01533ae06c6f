//! The report as a Word file. Typst sets the same source as an HTML tree, and that tree is walked.

mod blocks;
mod flow;
mod fonts;
mod inline;
mod math;
mod media;
mod package;
mod table;
mod tree;

use std::collections::BTreeSet;

use typst_html::HtmlElement;

use super::{Pages, Typesetter};
use crate::diagnostic::{Diagnostic, Faults};
use crate::render::Theme;
use flow::Flow;
use media::Media;
use tree::Element;

/// What all parts of one Word file share while they are written.
struct Writer<'a> {
    theme: &'a Theme,
    media: Media<'a>,
    /// The level and text of each heading, for the contents.
    headings: Vec<(usize, String)>,
    heading_pages: Vec<usize>,
    /// How many of them have been written.
    headings_written: usize,
    /// For each list so far, whether it is numbered.
    lists: Vec<bool>,
    /// The names of what could not be carried over.
    lost: BTreeSet<String>,
}

/// `pages` give the contents their page numbers, until Word works out its own.
pub fn docx(typesetter: &mut Typesetter, pages: &Pages) -> Result<Vec<u8>, Faults> {
    let html = typesetter.html()?;
    let theme = &typesetter.document.look.theme;
    let root = html.root();
    let body = root.find("body").unwrap_or(root);
    let headings =
        body.descendants().into_iter().filter_map(|element| Some((blocks::heading_level(element)?, element.text())));
    let mut writer = Writer {
        theme,
        media: Media::new(&typesetter.fonts),
        headings: headings.collect(),
        heading_pages: pages.of_headings(),
        headings_written: 0,
        lists: Vec::new(),
        lost: BTreeSet::new(),
    };
    let mut part = |element: Option<&HtmlElement>| {
        let mut flow = Flow::new(theme.text_width_mm() * 72.0 / 25.4);
        element.into_iter().for_each(|element| writer.blocks(&element.children, &mut flow));
        flow.finish()
    };
    let parts =
        package::Parts { header: part(body.find("header")), footer: part(body.find("footer")), body: part(Some(body)) };
    let written = package::write(
        &writer,
        parts,
        &fonts::embedded(&typesetter.fonts, theme.font()),
        typst::model::Document::info(&html),
    );
    for name in writer.lost {
        let finding = Diagnostic::warning("not-in-word", format!("{name} cannot be carried over to Word"));
        typesetter.warnings.push(
            finding.hint("check that place in the Word file, or give Word another form with `#if word [..] else [..]`"),
        );
    }
    written.map_err(|error| Diagnostic::error("write-failed", format!("cannot make the Word file: {error}")).into())
}

/// Text as it may stand in XML, between tags or in an attribute.
fn xml(text: &str) -> String {
    let allowed = |c: &char| !c.is_control() && !matches!(c, '\u{fffe}' | '\u{ffff}');
    quick_xml::escape::escape(text.chars().filter(allowed).collect::<String>()).into_owned()
}

/// Word's unit of length, a twentieth of a point.
fn twips(points: f64) -> i64 {
    (points * 20.0).round() as i64
}
