//! A run of paragraphs and tables, as Word's XML.

use std::fmt::Write;

use super::tree::border;
use super::twips;

/// Of each level of a list, in twips.
pub const INDENT: usize = 340;

/// A sequence of paragraphs and tables being written: the body, a header or a cell.
pub struct Flow {
    pub xml: String,
    /// In points.
    pub width: f64,
    pub paragraph: Paragraph,
    /// The size in points that the paragraphs' style gives text, if not the body's.
    pub size: Option<f64>,
    pub page_break: bool,
    pub space: f64,
    pub after_table: bool,
    /// The numbering of the item that the next paragraph starts. Its further paragraphs are only indented.
    pub item: Option<usize>,
    /// Runs that the next paragraph starts with.
    pub lead: String,
}

/// What the surroundings say of each paragraph.
#[derive(Clone, Default)]
pub struct Paragraph {
    pub style: Option<String>,
    pub align: Option<&'static str>,
    pub keep_with_next: bool,
    /// How many lists it is in.
    pub depth: usize,
    /// How many of those have marks, and how many numbers.
    pub lists_of_kind: [usize; 2],
    pub rule: Option<String>,
}

/// An empty paragraph of just this height.
pub fn spacer(points: f64, starts_a_page: bool) -> String {
    let page_break = if starts_a_page { "<w:pageBreakBefore/>" } else { "" };
    format!(
        r#"<w:p><w:pPr>{page_break}<w:spacing w:after="0" w:line="{}" w:lineRule="exact"/></w:pPr></w:p>"#,
        twips(points)
    )
}

impl Flow {
    pub fn new(width: f64) -> Self {
        Self {
            xml: String::new(),
            width,
            paragraph: Paragraph::default(),
            size: None,
            page_break: false,
            space: 0.0,
            after_table: false,
            item: None,
            lead: String::new(),
        }
    }

    /// Word wants a paragraph last.
    pub fn finish(mut self) -> String {
        if self.xml.is_empty() {
            self.write("");
        } else if self.after_table {
            self.spacer(1.0);
        }
        self.xml
    }

    pub fn write(&mut self, runs: &str) {
        let Paragraph { style, align, keep_with_next, depth, rule, .. } = &self.paragraph;
        let is_heading = style.as_ref().is_some_and(|style| style.starts_with("Heading"));
        let space = self.space + if self.after_table && !is_heading { 5.0 } else { 0.0 };
        // The order is the schema's.
        let properties = [
            style.as_ref().map(|style| format!(r#"<w:pStyle w:val="{style}"/>"#)),
            keep_with_next.then(|| "<w:keepNext/>".to_owned()),
            self.page_break.then(|| "<w:pageBreakBefore/>".to_owned()),
            self.item.map(|number| format!(r#"<w:numPr><w:ilvl w:val="0"/><w:numId w:val="{number}"/></w:numPr>"#)),
            rule.as_ref().map(|pen| format!("<w:pBdr>{}</w:pBdr>", border("bottom", pen))),
            (space > 0.0).then(|| format!(r#"<w:spacing w:before="{}"/>"#, twips(space))),
            (*depth > 0 && self.item.is_none()).then(|| format!(r#"<w:ind w:left="{}"/>"#, INDENT * depth)),
            align.map(|align| format!(r#"<w:jc w:val="{align}"/>"#)),
            self.size.map(|size| format!(r#"<w:rPr><w:sz w:val="{}"/></w:rPr>"#, (size * 2.0).floor())),
        ];
        let _ = write!(
            self.xml,
            "<w:p><w:pPr>{}</w:pPr>{}{runs}</w:p>",
            properties.into_iter().flatten().collect::<String>(),
            std::mem::take(&mut self.lead)
        );
        self.item = None;
        (self.page_break, self.space, self.after_table) = (false, 0.0, false);
    }

    /// Two tables with nothing between them would be one table to Word.
    pub fn table(&mut self, table: &str) {
        if self.after_table || self.page_break || self.space > 0.0 {
            self.spacer(8.0 + self.space);
        }
        self.xml.push_str(table);
        self.after_table = true;
    }

    fn spacer(&mut self, points: f64) {
        self.xml.push_str(&spacer(points, self.page_break));
        (self.page_break, self.space) = (false, 0.0);
    }

    /// Runs `write` with the paragraphs changed, and then changes them back.
    pub fn with(&mut self, change: impl FnOnce(&mut Paragraph), write: impl FnOnce(&mut Self)) {
        let outer = self.paragraph.clone();
        change(&mut self.paragraph);
        write(self);
        self.paragraph = outer;
    }
}
