//! Reading Typst's HTML tree.

use typst_html::{HtmlElement, HtmlNode};

pub trait Element {
    fn name(&self) -> String;
    fn attribute(&self, name: &str) -> Option<&str>;
    fn elements(&self) -> impl Iterator<Item = &HtmlElement>;
    /// Depth first, without itself.
    fn descendants(&self) -> Vec<&HtmlElement>;
    fn text(&self) -> String;

    fn find(&self, name: &str) -> Option<&HtmlElement> {
        self.elements().find_map(|child| if child.name() == name { Some(child) } else { child.find(name) })
    }

    fn number(&self, name: &str) -> Option<f64> {
        self.attribute(name)?.parse().ok()
    }
}

impl Element for HtmlElement {
    fn name(&self) -> String {
        self.tag.resolve().as_str().to_owned()
    }

    /// An empty value counts as given.
    fn attribute(&self, name: &str) -> Option<&str> {
        self.attrs.0.iter().find(|(key, _)| key.resolve().as_str() == name).map(|(_, value)| value.as_str())
    }

    fn elements(&self) -> impl Iterator<Item = &HtmlElement> {
        self.children.iter().filter_map(|node| match node {
            HtmlNode::Element(element) => Some(element),
            _ => None,
        })
    }

    fn descendants(&self) -> Vec<&HtmlElement> {
        self.elements().flat_map(|child| [child].into_iter().chain(child.descendants())).collect()
    }

    fn text(&self) -> String {
        let text = |node: &HtmlNode| match node {
            HtmlNode::Text(text, _) => text.to_string(),
            HtmlNode::Element(element) => element.text(),
            _ => String::new(),
        };
        self.children.iter().map(text).collect()
    }
}

/// A length that the adapter wrote: points, or a percentage of `whole`.
pub fn length(text: &str, whole: f64) -> Option<f64> {
    match text.strip_suffix('%') {
        Some(percent) => percent.parse::<f64>().ok().map(|percent| whole * percent / 100.0),
        None => text.parse().ok(),
    }
}

/// A border from a pen that the adapter wrote: its width in points, and its colour.
pub fn border(side: &str, pen: &str) -> String {
    match pen
        .split_once(' ')
        .and_then(|(width, colour)| Some((width.parse::<f64>().ok().filter(|width| *width > 0.0)?, colour)))
    {
        Some((width, colour)) => {
            let (eighths, colour) =
                ((width * 8.0).round().clamp(2.0, 96.0), if colour.is_empty() { "auto" } else { colour });
            format!(r#"<w:{side} w:val="single" w:sz="{eighths}" w:space="0" w:color="{}"/>"#, super::xml(colour))
        }
        None => format!(r#"<w:{side} w:val="nil"/>"#),
    }
}
