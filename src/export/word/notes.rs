//! Footnotes. Typst gathers their texts after the end, and Word wants them in a part of their own.

use typst_html::HtmlElement;

use super::Writer;
use super::tree::Element;

const RAISED: &str = r#"<w:rPr><w:vertAlign w:val="superscript"/></w:rPr>"#;

pub fn is_the_list(element: &HtmlElement) -> bool {
    element.attribute("role") == Some("doc-endnotes")
}

pub fn gathered(body: &HtmlElement) -> Vec<&HtmlElement> {
    let list =
        body.descendants().into_iter().find(|element| is_the_list(element)).and_then(|section| section.find("ol"));
    list.into_iter().flat_map(Element::elements).collect()
}

impl Writer<'_> {
    /// The run that calls the note which a raised number links to.
    pub(super) fn reference(&self, mark: &HtmlElement) -> Option<String> {
        let target = mark.find("a")?.attribute("href")?.strip_prefix('#')?;
        let number = 1 + self.notes.iter().position(|note| note.attribute("id") == Some(target))?;
        Some(format!(r#"<w:r>{RAISED}<w:footnoteReference w:id="{number}"/></w:r>"#))
    }

    pub(super) fn footnotes(&mut self) -> String {
        let mut all = String::new();
        for (number, note) in (1..).zip(self.notes.clone()) {
            let mut flow = self.flow();
            flow.lead = format!(r#"<w:r>{RAISED}<w:footnoteRef/></w:r><w:r><w:t xml:space="preserve"> </w:t></w:r>"#);
            self.blocks(&note.children, &mut flow);
            all += &format!(r#"<w:footnote w:id="{number}">{}</w:footnote>"#, flow.finish());
        }
        all
    }
}
