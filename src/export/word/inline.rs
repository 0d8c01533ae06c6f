//! Runs of text, with pictures, equations and fields among them.

use typst_html::{HtmlElement, HtmlNode};

use super::flow::Flow;
use super::tree::{Element, length};
use super::{Writer, is_of_a_template, xml};

/// How a run looks. What its paragraph's style already says is not said again.
#[derive(Clone, Default)]
pub struct Look<'a> {
    bold: bool,
    italic: bool,
    underline: bool,
    strike: bool,
    highlight: bool,
    position: Option<&'static str>,
    size: Option<f64>,
    colour: Option<&'a str>,
    font: Option<&'a str>,
    /// The style alone sets the size, colour and weight.
    styled: bool,
    /// The width of the line, and the size that a picture was given, in points.
    line: f64,
    picture: (Option<f64>, Option<f64>),
}

impl Look<'_> {
    pub fn plain(flow: &Flow, styled: bool) -> Self {
        Self { size: flow.size, styled, line: flow.width, ..Self::default() }
    }
}

/// `properties` is a whole `w:rPr`, or nothing.
pub fn run(properties: &str, text: &str) -> String {
    let lines: Vec<String> = text
        .split('\n')
        .map(|line| format!(r#"<w:t xml:space="preserve">{}</w:t>"#, xml(&line.replace('\t', " "))))
        .collect();
    format!("<w:r>{properties}{}</w:r>", lines.join("<w:br/>"))
}

pub fn field_start(properties: &str, instruction: &str) -> String {
    let mark = |kind: &str| format!(r#"<w:r>{properties}<w:fldChar w:fldCharType="{kind}"/></w:r>"#);
    format!(
        r#"{}<w:r>{properties}<w:instrText xml:space="preserve"> {instruction} </w:instrText></w:r>{}"#,
        mark("begin"),
        mark("separate")
    )
}

/// `shown` stands until Word works the field out.
pub fn field(properties: &str, instruction: &str, shown: &str) -> String {
    format!(
        r#"{}{}<w:r>{properties}<w:fldChar w:fldCharType="end"/></w:r>"#,
        field_start(properties, instruction),
        run(properties, shown)
    )
}

impl Writer<'_> {
    /// Empty if there is only white space.
    pub(super) fn runs(&mut self, nodes: &[HtmlNode], look: &Look) -> String {
        let blank = |node: &HtmlNode| match node {
            HtmlNode::Text(text, _) => text.trim().is_empty(),
            node => matches!(node, HtmlNode::Tag(_)),
        };
        let mut runs = Vec::new();
        if !nodes.iter().all(blank) {
            self.collect(nodes, look, &mut runs);
        }
        let finished = |(properties, text): (Option<String>, String)| {
            properties.map_or(text.clone(), |properties| run(&properties, &text))
        };
        runs.into_iter().map(finished).collect()
    }

    /// Each entry is text with its properties, or else finished XML. Text that looks alike is joined.
    fn collect(&mut self, nodes: &[HtmlNode], look: &Look, runs: &mut Vec<(Option<String>, String)>) {
        for node in nodes {
            match node {
                HtmlNode::Text(text, span) => {
                    self.last_span = if is_of_a_template(*span) { *span } else { self.last_span };
                    self.text(text, look, runs);
                }
                HtmlNode::Element(element) => self.element(element, look, runs),
                HtmlNode::Frame(frame) => self.lost.push((frame.span, "`html.frame`".to_owned())),
                HtmlNode::Tag(_) => {}
            }
        }
    }

    /// Typst gives spaces and signs no look of their own, so they take that of the text before them.
    fn text(&self, text: &str, look: &Look, runs: &mut Vec<(Option<String>, String)>) {
        let properties = self.properties(look);
        match runs.last_mut() {
            Some((Some(last), joined))
                if *last == properties
                    || (look.colour.is_none() && text.chars().count() == 1 && look.position.is_none()) =>
            {
                joined.push_str(text)
            }
            _ => runs.push((Some(properties), text.to_owned())),
        }
    }

    fn element<'a>(&mut self, element: &'a HtmlElement, look: &Look<'a>, runs: &mut Vec<(Option<String>, String)>) {
        let mut look = look.clone();
        match element.name().as_str() {
            _ if element.attribute("role") == Some("doc-backlink") => return,
            _ if element.attribute("role") == Some("doc-noteref")
                && let Some(reference) = self.reference(element) =>
            {
                return runs.push((None, reference));
            }
            "br" => return self.text("\n", &look, runs),
            "math" => return runs.push((None, self.equation(element))),
            "img" => {
                match self.media.drawing(element, look.picture, look.line) {
                    Some(drawing) => runs.push((None, drawing)),
                    None => self.lose(element, "a picture that is not PNG, JPEG, GIF or SVG"),
                }
                return;
            }
            "strong" | "b" => look.bold = true,
            "em" | "i" => look.italic = true,
            "u" => look.underline = true,
            "s" => look.strike = true,
            "mark" => look.highlight = true,
            "sub" => look.position = Some("subscript"),
            "sup" => look.position = Some("superscript"),
            "a" if element
                .attribute("href")
                .is_some_and(|target| !target.starts_with('#') && target != element.text()) =>
            {
                self.lose(element, format!("the link behind `{}`", element.text()));
            }
            "table" => self.lose(element, "the layout of a table inside a box"),
            _ => {}
        }
        if let Some(size) = element.number("data-size") {
            (look.size, look.colour, look.font) =
                (Some(size), element.attribute("data-colour"), element.attribute("data-font"));
            look.bold |= element.attribute("data-bold") == Some("true");
            look.italic |= element.attribute("data-italic") == Some("true");
        }
        look.underline |= element.attribute("style").is_some_and(|style| style.contains("underline"));
        if let Some((width, height)) = element.attribute("data-width").zip(element.attribute("data-height")) {
            look.picture = (length(width, look.line), length(height, self.theme.paper.height_mm * 2.0));
        }
        if let Some(name) = element.attribute("data-field") {
            let mut shown = Vec::new();
            self.collect(&element.children, &look, &mut shown);
            let properties = shown.into_iter().find_map(|(properties, _)| properties).unwrap_or_default();
            return runs.push((None, field(&properties, if name == "page" { "PAGE" } else { "NUMPAGES" }, "1")));
        }
        if element.attribute("data-gap").is_some() {
            self.text("\u{2003}", &look, runs);
        }
        self.collect(&element.children, &look, runs);
    }

    fn properties(&self, look: &Look) -> String {
        let own = !look.styled;
        let font = look.font.filter(|font| !font.eq_ignore_ascii_case(self.theme.font())).map(xml);
        let colour = look.colour.filter(|colour| own && !colour.is_empty() && *colour != super::package::INK);
        // Rounded down, so that a table that just fits still does.
        let size = look.size.filter(|size| own && *size != self.theme.font_size).map(|size| (size * 2.0).floor());
        let flag = |on: bool, tag: &str| on.then(|| tag.to_owned());
        let properties = [
            font.map(|font| format!(r#"<w:rFonts w:ascii="{font}" w:hAnsi="{font}"/>"#)),
            flag(look.bold && own, "<w:b/>"),
            flag(look.italic, "<w:i/>"),
            flag(look.strike, "<w:strike/>"),
            colour.map(|colour| format!(r#"<w:color w:val="{}"/>"#, xml(colour))),
            size.map(|size| format!(r#"<w:sz w:val="{size}"/>"#)),
            flag(look.highlight, r#"<w:highlight w:val="yellow"/>"#),
            flag(look.underline, r#"<w:u w:val="single"/>"#),
            look.position.map(|position| format!(r#"<w:vertAlign w:val="{position}"/>"#)),
        ];
        let properties: String = properties.into_iter().flatten().collect();
        if properties.is_empty() { properties } else { format!("<w:rPr>{properties}</w:rPr>") }
    }
}
