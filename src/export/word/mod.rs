//! The report as a Word file. Typst sets the same source as an HTML tree, and that tree is walked.

mod blocks;
mod edges;
mod flow;
mod fonts;
mod inline;
mod lists;
mod math;
mod media;
mod notes;
mod package;
mod table;
mod tree;

use typst::syntax::Span;
use typst_html::{HtmlDocument, HtmlElement, HtmlNode};

use super::fonts::Fonts;
use super::world::WORD;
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
    lists: Vec<lists::Numbering>,
    /// The text of each footnote, as Typst gathers them at the end.
    notes: Vec<&'a HtmlElement>,
    /// What could not be carried over, and where.
    lost: Vec<(Span, String)>,
    /// Of the last text, for what has no place of its own.
    last_span: Span,
}

/// `pages` give the contents their page numbers, until Word works out its own.
pub fn docx(typesetter: &mut Typesetter, pages: &Pages) -> Result<Vec<u8>, Faults> {
    let theme = &typesetter.document.look.theme;
    let written = typesetter.html(|html, fonts| write(html, theme, fonts, pages))?;
    written.map_err(|error| Diagnostic::error("write-failed", format!("cannot make the Word file: {error}")).into())
}

fn write(
    html: &HtmlDocument,
    theme: &Theme,
    fonts: &Fonts,
    pages: &Pages,
) -> (zip::result::ZipResult<Vec<u8>>, Vec<(Span, String)>) {
    let body = html.root().find("body").unwrap_or(html.root());
    let all = body.descendants();
    let mut writer = Writer {
        theme,
        media: Media::new(fonts),
        headings: all.iter().filter_map(|element| Some((blocks::heading_level(element)?, element.text()))).collect(),
        heading_pages: pages.of_headings(),
        headings_written: 0,
        lists: Vec::new(),
        notes: notes::gathered(body),
        lost: Vec::new(),
        last_span: Span::detached(),
    };
    let mut flow = writer.flow();
    writer.blocks(&body.children, &mut flow);
    let parts = package::Parts { body: flow.finish(), edges: writer.edges(&all), footnotes: writer.footnotes() };
    let families = [theme.font()].into_iter().chain(all.iter().filter_map(|element| element.attribute("data-font")));
    let written = package::write(&writer, parts, &fonts::embedded(fonts, families), typst::model::Document::info(html));
    (written, writer.lost)
}

impl Writer<'_> {
    /// As wide as the text.
    fn flow(&self) -> Flow {
        Flow::new(points(self.theme.text_width_mm()))
    }

    /// The adapter's own elements have no place in a template, so the nearest that has one serves.
    fn lose(&mut self, element: &HtmlElement, what: impl Into<String>) {
        let of_text = |node: &HtmlNode| if let HtmlNode::Text(_, span) = node { Some(*span) } else { None };
        let inside = [element].into_iter().chain(element.descendants());
        let mut spans =
            inside.flat_map(|element| [element.span].into_iter().chain(element.children.iter().filter_map(of_text)));
        self.lost.push((spans.find(|span| is_of_a_template(*span)).unwrap_or(self.last_span), what.into()));
    }
}

fn is_of_a_template(span: Span) -> bool {
    span.id().is_some_and(|id| id != WORD.id())
}

fn points(mm: f64) -> f64 {
    mm * 72.0 / 25.4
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
