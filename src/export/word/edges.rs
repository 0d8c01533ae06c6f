//! Headers and footers, the first page's own, and the stationery behind the text.

use typst_html::HtmlElement;

use super::flow::spacer;
use super::tree::Element;
use super::{Writer, points};
use crate::render::Theme;

/// In mm: from the paper's edge to the header, and to the footer. Word sets both from the outside in.
pub fn distances_mm(theme: &Theme) -> [f64; 2] {
    let [top, bottom] = theme.form.least_margins_mm(theme.text_width_mm());
    [(theme.margins_mm[0] - (top - 6.0).max(14.0)).max(5.0), (theme.margins_mm[2] - (bottom - 5.0).max(11.0)).max(5.0)]
}

impl Writer<'_> {
    /// Each part's name and content. The first page has its own only where it differs.
    pub(super) fn edges(&mut self, all: &[&HtmlElement]) -> Vec<(&'static str, String)> {
        let find = |name: &str, page: Option<&str>| {
            all.iter().copied().find(|element| element.name() == name && element.attribute("data-page") == page)
        };
        let sheet = |which: &str| all.iter().copied().find(|element| element.attribute("data-behind") == Some(which));
        let mut parts = vec![
            ("header", self.edge(find("header", None), 0) + &self.stationery(sheet("rest"))),
            ("footer", self.edge(find("footer", None), 1)),
        ];
        if find("header", Some("first")).or(sheet("first")).or(sheet("rest")).is_some() {
            let first = |name| find(name, Some("first")).or(find(name, None));
            parts.push(("first_header", self.edge(first("header"), 0) + &self.stationery(sheet("first"))));
            parts.push(("first_footer", self.edge(first("footer"), 1)));
        }
        parts
    }

    /// `side` is 0 for the top. Word has one set of margins, so a first page gets more by a taller header or footer.
    fn edge(&mut self, element: Option<&HtmlElement>, side: usize) -> String {
        let mut flow = self.flow();
        element.into_iter().for_each(|element| self.blocks(&element.children, &mut flow));
        let is_empty = flow.xml.is_empty();
        let content = if is_empty { spacer(1.0, false) } else { flow.finish() };
        let Some(more_mm) = element.and_then(|element| element.number("data-more")).filter(|mm| *mm > 0.0) else {
            return content;
        };
        let gap_mm = if is_empty { self.theme.margins_mm[side * 2] - distances_mm(self.theme)[side] } else { 4.5 };
        let [outside, inside] = [more_mm, gap_mm].map(|mm| spacer(points(mm), false));
        if side == 0 { outside + &content + &inside } else { inside + &content + &outside }
    }

    fn stationery(&mut self, sheet: Option<&HtmlElement>) -> String {
        let Some(sheet) = sheet else { return String::new() };
        let size = (points(self.theme.paper.width_mm), points(self.theme.paper.height_mm));
        let Some(drawing) = sheet.find("img").and_then(|image| self.media.behind_the_page(image, size)) else {
            self.lose(sheet, "the stationery");
            return String::new();
        };
        format!(r#"<w:p><w:pPr><w:spacing w:after="0" w:line="20" w:lineRule="exact"/></w:pPr>{drawing}</w:p>"#)
    }
}
