//! Lists, with the numbers and the marks that Typst gives them.

use typst_html::HtmlElement;

use super::flow::{Flow, INDENT, Paragraph};
use super::tree::Element;
use super::{Writer, xml};

const FORMATS: [(char, &str); 5] =
    [('1', "decimal"), ('a', "lowerLetter"), ('A', "upperLetter"), ('i', "lowerRoman"), ('I', "upperRoman")];

/// A run of items that count up from `start`. Each has a definition of its own.
#[derive(Clone)]
pub struct Numbering {
    format: &'static str,
    /// With `%1` for the number.
    text: String,
    start: usize,
    depth: usize,
}

/// The format and the text that a pattern such as `1.a)` gives a list inside `depth` others.
fn of_pattern(pattern: &str, depth: usize) -> Option<(&'static str, String)> {
    let format = |c: char| FORMATS.iter().find(|(own, _)| *own == c).map(|(_, format)| *format);
    let counters: Vec<(usize, &str)> = pattern.char_indices().filter_map(|(at, c)| Some((at, format(c)?))).collect();
    let (first, last) = (counters.first()?, counters.last()?);
    Some((counters.get(depth).unwrap_or(last).1, format!("{}%1{}", &pattern[..first.0], &pattern[last.0 + 1..])))
}

impl Writer<'_> {
    /// `outer` is the adapter's element round it, which says how it is marked.
    pub(super) fn list(&mut self, list: &HtmlElement, outer: Option<&HtmlElement>, flow: &mut Flow) {
        let (depth, is_numbered) = (flow.paragraph.depth.min(8), list.name() == "ol");
        let marks = outer.and_then(|outer| outer.attribute("data-marks"));
        let alike = &mut flow.paragraph.lists_of_kind[usize::from(is_numbered)];
        let (format, text) = if is_numbered {
            of_pattern(marks.unwrap_or("1."), *alike).unwrap_or_else(|| {
                self.lose(list, "the numbering of this list");
                ("decimal", "%1.".to_owned())
            })
        } else {
            (
                "bullet",
                marks
                    .and_then(|marks| marks.split('\t').cycle().nth(*alike))
                    .filter(|mark| !mark.is_empty())
                    .unwrap_or("•")
                    .to_owned(),
            )
        };
        let is_reversed = list.attribute("reversed").is_some();
        let usual = if is_reversed { list.elements().count() } else { 1 };
        let (mut next, mut running) = (list.number("start").map_or(usual, |start| start as usize), None);
        let change = |paragraph: &mut Paragraph| {
            (paragraph.depth, paragraph.style) = (depth + 1, Some("ListParagraph".to_owned()));
            paragraph.lists_of_kind[usize::from(is_numbered)] += 1;
        };
        flow.with(change, |flow| {
            for item in list.elements() {
                let number = item.number("value").map_or(next, |value| value as usize);
                if running.is_none() || number != next || is_reversed {
                    self.lists.push(Numbering { format, text: text.clone(), start: number, depth });
                    running = Some(self.lists.len());
                }
                next = if is_reversed { number.saturating_sub(1) } else { number.saturating_add(1) };
                flow.item = running;
                self.blocks(&item.children, flow);
                // An empty item still counts.
                if flow.item.is_some() {
                    flow.write("");
                }
            }
        });
    }
}

/// The content of the numbering part.
pub fn definitions(all: &[Numbering]) -> String {
    let definition = |(number, Numbering { format, text, start, depth }): (usize, &Numbering)| {
        format!(
            r#"<w:abstractNum w:abstractNumId="{number}"><w:lvl w:ilvl="0"><w:start w:val="{start}"/><w:numFmt w:val="{format}"/><w:lvlText w:val="{}"/><w:pPr><w:ind w:left="{}" w:hanging="{INDENT}"/></w:pPr></w:lvl></w:abstractNum>"#,
            xml(text),
            INDENT * (depth + 1)
        )
    };
    let instance = |number| format!(r#"<w:num w:numId="{number}"><w:abstractNumId w:val="{number}"/></w:num>"#);
    (1..).zip(all).map(definition).chain((1..=all.len()).map(instance)).collect()
}
