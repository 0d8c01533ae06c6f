//! A page of the lab's own text, from Markdown to Typst. Every character of it stays text.

use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd, TextMergeStream};

use super::escape::{escape, quoted};
use crate::diagnostic::{Diagnostic, Place, Source};

/// Typst gives up on much more, and no page needs it.
const MOST_NESTING: usize = 24;

/// `fill` puts in the values that a text names, and `picture` gives the file of a picture that the page names.
pub fn to_typst(
    page: &Source,
    fill: impl Fn(&str) -> String,
    mut picture: impl FnMut(&str) -> Result<String, Diagnostic>,
) -> Result<String, Diagnostic> {
    let parser = Parser::new_ext(&page.text, Options::ENABLE_TABLES | Options::ENABLE_STRIKETHROUGH);
    let mut out = String::new();
    // What closes each element that is open, and where its content starts.
    let mut open: Vec<(String, usize)> = Vec::new();
    let mut in_heading_row = false;
    for event in TextMergeStream::new(parser) {
        match event {
            Event::Start(_) if open.len() >= MOST_NESTING => {
                let fault = Diagnostic::error("too-large", "its lists or quotations are nested too deeply");
                return Err(fault.at(&Place::file(&page.path)).hint("indent it less"));
            }
            Event::Start(tag) => {
                in_heading_row |= tag == Tag::TableHead;
                let (start, end) = match tag {
                    Tag::Image { dest_url, .. } => {
                        (format!("#box(image({}))#[#let _ = [", quoted(&picture(&dest_url)?)), "]];".to_owned())
                    }
                    Tag::TableCell if in_heading_row => ("strong[".to_owned(), "], ".to_owned()),
                    Tag::Link { dest_url, .. } => (String::new(), dest_url.into_string()),
                    tag => around(&tag),
                };
                out.push_str(&start);
                open.push((end, out.len()));
            }
            Event::End(tag) => {
                in_heading_row &= tag != TagEnd::TableHead;
                let (end, from) = open.pop().unwrap_or_default();
                match tag {
                    // On paper a link is of use only if its address shows.
                    TagEnd::Link if out[from..] == escape(end.trim_start_matches("mailto:")) => {}
                    TagEnd::Link => out.push_str(&escape(&format!(" ({end})"))),
                    _ => out.push_str(&end),
                }
            }
            Event::Text(text) => out.push_str(&escape(&fill(&text))),
            Event::Html(text) | Event::InlineHtml(text)
                if text.trim().starts_with("<!--") && text.trim().ends_with("-->") => {}
            Event::InlineHtml(text) if ["<br>", "<br/>", "<br />"].contains(&&*text) => out.push_str("#linebreak();"),
            Event::Code(text) | Event::Html(text) | Event::InlineHtml(text) => out.push_str(&escape(&text)),
            Event::SoftBreak => out.push(' '),
            Event::HardBreak => out.push_str("#linebreak();"),
            Event::Rule => out.push_str("#line(length: 100%, stroke: hairline)\n\n"),
            _ => {}
        }
    }
    Ok(out)
}

fn around(tag: &Tag) -> (String, String) {
    let (start, end) = match tag {
        Tag::Heading { level, .. } => (format!("#heading(level: {})[", *level as usize), "]\n\n"),
        Tag::List(Some(first)) => (format!("#enum(start: {first},\n"), ")\n\n"),
        Tag::List(None) => ("#list(\n".to_owned(), ")\n\n"),
        Tag::Item => ("[".to_owned(), "],\n"),
        Tag::Table(columns) => (format!("#table(columns: (1fr,) * {}, stroke: hairline,\n", columns.len()), ")\n\n"),
        Tag::TableHead => ("table.header(".to_owned(), "),\n"),
        Tag::TableRow => (String::new(), "\n"),
        Tag::TableCell => ("[".to_owned(), "], "),
        Tag::BlockQuote(_) => ("#pad(left: 1.5em)[".to_owned(), "]\n\n"),
        Tag::Strong => ("#strong[".to_owned(), "];"),
        Tag::Emphasis => ("#emph[".to_owned(), "];"),
        Tag::Strikethrough => ("#strike[".to_owned(), "];"),
        _ => (String::new(), "\n\n"),
    };
    (start, end.to_owned())
}
