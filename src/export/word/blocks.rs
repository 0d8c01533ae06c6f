//! Paragraphs, headings, lists and the contents.

use typst_html::{HtmlElement, HtmlNode};

use super::flow::{Flow, Paragraph};
use super::inline::{Look, field, field_start, run};
use super::tree::{Element, length};
use super::{Writer, notes, xml};

/// Typst keeps `h1` for the title.
pub fn heading_level(element: &HtmlElement) -> Option<usize> {
    let name = element.name();
    element
        .attribute("aria-level")
        .or(name.strip_prefix('h'))?
        .parse::<usize>()
        .ok()?
        .checked_sub(1)
        .filter(|level| *level > 0)
}

pub fn alignment(element: &HtmlElement) -> Option<&'static str> {
    match element.attribute("data-align")? {
        "center" => Some("center"),
        "right" | "end" => Some("right"),
        "left" | "start" => Some("left"),
        _ => None,
    }
}

fn is_block(node: &HtmlNode) -> bool {
    const BLOCKS: &[&str] = &[
        "div",
        "p",
        "table",
        "ul",
        "ol",
        "dl",
        "dt",
        "dd",
        "figure",
        "figcaption",
        "blockquote",
        "pre",
        "hr",
        "section",
        "nav",
        "header",
        "footer",
    ];
    let HtmlNode::Element(element) = node else {
        return false;
    };
    let display_equation = element.name() == "math" && element.attribute("display") == Some("block");
    display_equation || heading_level(element).is_some() || BLOCKS.contains(&element.name().as_str())
}

impl Writer<'_> {
    pub(super) fn blocks(&mut self, nodes: &[HtmlNode], flow: &mut Flow) {
        for group in nodes.chunk_by(|a, b| !is_block(a) && !is_block(b)) {
            match group {
                [node @ HtmlNode::Element(element)] if is_block(node) => self.block(element, flow),
                inline => {
                    let styled = flow.paragraph.style.as_ref().is_some_and(|style| style.starts_with("Heading"));
                    let runs = self.runs(inline, &Look::plain(flow, styled));
                    if !runs.is_empty() {
                        flow.write(&runs);
                    }
                }
            }
        }
    }

    fn block(&mut self, element: &HtmlElement, flow: &mut Flow) {
        let style = |name: String| move |paragraph: &mut Paragraph| paragraph.style = Some(name);
        if let Some(level) = heading_level(element) {
            self.headings_written += 1;
            let (id, runs) = (self.headings_written, self.runs(&element.children, &Look::plain(flow, true)));
            let marked =
                format!(r#"<w:bookmarkStart w:id="{id}" w:name="_Toc{id:08}"/>{runs}<w:bookmarkEnd w:id="{id}"/>"#);
            return flow.with(style(format!("Heading{}", level.min(5))), |flow| flow.write(&marked));
        }
        match element.name().as_str() {
            "header" | "footer" => {}
            "math" => flow.write(&format!("<m:oMathPara>{}</m:oMathPara>", self.equation(element))),
            _ if notes::is_the_list(element) || element.attribute("data-behind").is_some() => {}
            "ul" | "ol" => self.list(element, None, flow),
            _ if element.attribute("data-marks").is_some() => {
                let list =
                    element.descendants().into_iter().find(|inner| ["ul", "ol"].contains(&inner.name().as_str()));
                list.into_iter().for_each(|list| self.list(list, Some(element), flow));
            }
            "table" => self.table(element, None, flow),
            "hr" => flow.with(|paragraph| paragraph.rule = Some("0.5 ".to_owned()), |flow| flow.write("")),
            _ if element.attribute("data-columns").is_some() && element.find("table").is_some() => {
                element.find("table").into_iter().for_each(|table| self.table(table, Some(element), flow));
            }
            _ if element.attribute("data-title").is_some() => {
                flow.with(style("Title".to_owned()), |flow| self.blocks(&element.children, flow))
            }
            _ if element.attribute("data-contents").is_some() => self.contents(element, flow),
            _ if element.attribute("data-page-break").is_some() => flow.page_break = !flow.xml.is_empty(),
            _ if element.attribute("data-rule").is_some() => {
                flow.with(
                    |paragraph| paragraph.rule = element.attribute("data-rule").map(str::to_owned),
                    |flow| flow.write(""),
                );
            }
            _ => {
                // Word has no space that stretches, so such a space gets a modest height.
                flow.space +=
                    element.attribute("data-space").map_or(0.0, |space| length(space, 0.0).unwrap_or(18.0).max(0.0));
                self.group(element, flow);
            }
        }
    }

    fn group(&mut self, element: &HtmlElement, flow: &mut Flow) {
        let (start, keep) = (flow.xml.len(), element.attribute("data-keep"));
        let change = |paragraph: &mut Paragraph| {
            paragraph.align = alignment(element).or(paragraph.align);
            paragraph.keep_with_next |= keep.is_some();
        };
        flow.with(change, |flow| self.blocks(&element.children, flow));
        // What is only kept together is free to part from what follows it.
        if keep == Some("together") && !flow.paragraph.keep_with_next {
            let last =
                flow.xml.rfind(if flow.after_table { "<w:tr>" } else { "<w:p>" }).map_or(start, |last| last.max(start));
            let freed = flow.xml.split_off(last).replace("<w:keepNext/>", "");
            flow.xml.push_str(&freed);
        }
    }

    /// A real table of contents, whose page numbers Word fills in.
    fn contents(&mut self, element: &HtmlElement, flow: &mut Flow) {
        let depth = element.number("data-contents").map_or(3, |depth| depth as usize);
        flow.with(
            |paragraph| paragraph.style = Some("TOCHeading".to_owned()),
            |flow| flow.write(&run("", &element.text())),
        );
        let listed: Vec<_> = self.headings.iter().enumerate().filter(|(_, (level, _))| *level <= depth).collect();
        for (position, (index, (level, text))) in listed.iter().enumerate() {
            let start = if position == 0 {
                field_start("", &xml(&format!("TOC \\o \"1-{depth}\" \\h")))
            } else {
                String::new()
            };
            let end = if position + 1 == listed.len() { r#"<w:r><w:fldChar w:fldCharType="end"/></w:r>"# } else { "" };
            let bookmark = format!("_Toc{:08}", index + 1);
            let page = self.heading_pages.get(*index).map(usize::to_string).unwrap_or_default();
            let entry =
                format!("{}<w:r><w:tab/></w:r>{}", run("", text), field("", &format!("PAGEREF {bookmark} \\h"), &page));
            let runs = format!(r#"{start}<w:hyperlink w:anchor="{bookmark}">{entry}</w:hyperlink>{end}"#);
            flow.with(|paragraph| paragraph.style = Some(format!("TOC{}", level.min(&3))), |flow| flow.write(&runs));
        }
    }
}
