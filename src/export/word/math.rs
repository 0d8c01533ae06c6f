//! MathML to Word's own equations.

use typst_html::HtmlElement;
use unicode_normalization::UnicodeNormalization;

use super::tree::Element;
use super::{Writer, xml};

const LARGE_OPERATORS: &str = "∑∏∫";

fn run(text: &str, style: &str) -> String {
    let font = r#"<w:rPr><w:rFonts w:ascii="Cambria Math" w:hAnsi="Cambria Math"/></w:rPr>"#;
    format!(r#"<m:r>{style}{font}<m:t xml:space="preserve">{}</m:t></m:r>"#, xml(text))
}

/// Plain text, which Word neither slants nor spaces.
fn literal(text: &str) -> String {
    run(text, "<m:rPr><m:nor/></m:rPr>")
}

fn is_operator(element: &HtmlElement, signs: &str) -> bool {
    element.name() == "mo" && element.text().chars().count() == 1 && signs.contains(&element.text())
}

impl Writer<'_> {
    pub(super) fn equation(&mut self, math: &HtmlElement) -> String {
        format!("<m:oMath>{}</m:oMath>", self.sequence(&math.elements().collect::<Vec<_>>()))
    }

    fn sequence(&mut self, items: &[&HtmlElement]) -> String {
        if let [open, inside @ .., close] = items
            && is_operator(open, "([{")
            && is_operator(close, ")]}")
            && !inside.iter().any(|item| is_operator(item, ")]}"))
        {
            let (open, close) = (xml(&open.text()), xml(&close.text()));
            return format!(
                r#"<m:d><m:dPr><m:begChr m:val="{open}"/><m:endChr m:val="{close}"/></m:dPr><m:e>{}</m:e></m:d>"#,
                self.sequence(inside)
            );
        }
        let mut out = String::new();
        for (index, item) in items.iter().enumerate() {
            let parts: Vec<&HtmlElement> = item.elements().collect();
            if let [sign, below, above] = parts[..]
                && is_operator(sign, LARGE_OPERATORS)
                && ["munderover", "msubsup"].contains(&item.name().as_str())
            {
                // To Word a sum holds its terms, which in MathML only follow it.
                let (below, above, terms) = (self.term(below), self.term(above), self.sequence(&items[index + 1..]));
                let properties =
                    format!(r#"<m:naryPr><m:chr m:val="{}"/><m:limLoc m:val="undOvr"/></m:naryPr>"#, sign.text());
                return format!(
                    "{out}<m:nary>{properties}<m:sub>{below}</m:sub><m:sup>{above}</m:sup><m:e>{terms}</m:e></m:nary>"
                );
            }
            out.push_str(&self.term(item));
        }
        out
    }

    fn term(&mut self, element: &HtmlElement) -> String {
        let parts: Vec<&HtmlElement> = element.elements().collect();
        let mut structure = |name: &str, slots: &[(&str, usize)]| {
            let slot = |&(slot, index): &(&str, usize)| {
                format!("<m:{slot}>{}</m:{slot}>", parts.get(index).map(|part| self.term(part)).unwrap_or_default())
            };
            format!("<m:{name}>{}</m:{name}>", slots.iter().map(slot).collect::<String>())
        };
        let text = element.text();
        match element.name().as_str() {
            // Typst slants a variable by using another character; Word does so by itself.
            "mi" if text.chars().count() == 1 && element.attribute("mathvariant").is_none() => {
                run(&text.nfkc().collect::<String>(), "")
            }
            "mi" | "mtext" => literal(&text),
            "mo" if text == "/" => literal(&text),
            "mn" | "mo" => run(&text, r#"<m:rPr><m:sty m:val="p"/></m:rPr>"#),
            "mspace" => literal(if element.attribute("width").is_some_and(|width| width.starts_with('0')) {
                "\u{2009}"
            } else {
                "\u{2003}"
            }),
            "mfrac" => structure("f", &[("num", 0), ("den", 1)]),
            "mroot" => structure("rad", &[("deg", 1), ("e", 0)]),
            "msub" => structure("sSub", &[("e", 0), ("sub", 1)]),
            "msup" => structure("sSup", &[("e", 0), ("sup", 1)]),
            "msubsup" | "munderover" => structure("sSubSup", &[("e", 0), ("sub", 1), ("sup", 2)]),
            "munder" => structure("limLow", &[("e", 0), ("lim", 1)]),
            "mover" => structure("limUpp", &[("e", 0), ("lim", 1)]),
            "msqrt" => format!(
                r#"<m:rad><m:radPr><m:degHide m:val="1"/></m:radPr><m:deg/><m:e>{}</m:e></m:rad>"#,
                self.sequence(&parts)
            ),
            "mtable" => format!("<m:m>{}</m:m>", self.sequence(&parts)),
            "mtr" => format!("<m:mr>{}</m:mr>", self.sequence(&parts)),
            "mtd" => format!("<m:e>{}</m:e>", self.sequence(&parts)),
            "mrow" | "mstyle" | "mpadded" => self.sequence(&parts),
            other => {
                self.lose(element, format!("the layout of `{text}` in an equation ({other})"));
                literal(&text)
            }
        }
    }
}
