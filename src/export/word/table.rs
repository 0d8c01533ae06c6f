//! Tables, with set widths, merged cells and heading rows that repeat.

use std::fmt::Write;
use std::ops::Range;

use typst_html::HtmlElement;

use super::blocks::alignment;
use super::flow::Flow;
use super::tree::{Element, border, length};
use super::{Writer, twips, xml};

const SIDES: [&str; 4] = ["top", "left", "bottom", "right"];

/// A cell that reaches down into later rows.
#[derive(Clone, Default)]
struct Hanging {
    rows: usize,
    columns: usize,
    look: String,
}

/// In points. Columns without a size share what the others leave, as if each had `1fr`.
fn widths(columns: &[&str], line: f64) -> Vec<f64> {
    let fraction = |size: &str| size.strip_suffix("fr").and_then(|share| share.parse().ok()).unwrap_or(1.0);
    let fixed: f64 = columns.iter().filter_map(|size| length(size, line)).sum();
    let shares: f64 = columns.iter().filter(|size| length(size, line).is_none()).map(|size| fraction(size)).sum();
    columns
        .iter()
        .map(|size| length(size, line).unwrap_or_else(|| (line - fixed).max(0.0) * fraction(size) / shares))
        .collect()
}

/// A `table.hline` or `table.vline`, which Word knows only as borders of the cells beside it.
struct Rule<'a> {
    is_horizontal: bool,
    at: usize,
    along: Range<usize>,
    pen: &'a str,
}

fn rules(outer: Option<&HtmlElement>) -> Vec<Rule<'_>> {
    let listed = outer.and_then(|outer| outer.attribute("data-rules")).unwrap_or_default().split(';');
    let rules = listed.filter_map(|rule| {
        let [kind, at, start, end, pen] = rule.split(',').collect::<Vec<_>>()[..] else { return None };
        Some(Rule {
            is_horizontal: kind == "h",
            at: at.parse().ok()?,
            along: start.parse().ok()?..end.parse().unwrap_or(usize::MAX),
            pen,
        })
    });
    rules.collect()
}

fn span(cell: &HtmlElement, name: &str) -> usize {
    cell.number(name).map_or(1, |span| span as usize).max(1)
}

impl Writer<'_> {
    /// `outer` is the element that holds the table's widths and text size.
    pub(super) fn table(&mut self, table: &HtmlElement, outer: Option<&HtmlElement>, flow: &mut Flow) {
        let rows = table.elements().flat_map(|part| match part.name().as_str() {
            "tr" => vec![(part, false)],
            name => part.elements().map(|row| (row, name == "thead")).collect(),
        });
        let rows: Vec<(&HtmlElement, bool)> = rows.collect();
        let mut sizes: Vec<&str> =
            outer.and_then(|outer| outer.attribute("data-columns")).unwrap_or_default().split(',').collect();
        let widest =
            rows.iter().map(|(row, _)| row.elements().map(|cell| span(cell, "colspan")).sum()).max().unwrap_or(0);
        sizes.resize(sizes.len().max(widest), "");
        let widths = widths(&sizes, flow.width);
        let grid: String = widths.iter().map(|width| format!(r#"<w:gridCol w:w="{}"/>"#, twips(*width))).collect();
        let mut out = format!(
            r#"<w:tbl><w:tblPr><w:tblStyle w:val="ReportTable"/><w:tblW w:w="{}" w:type="dxa"/><w:jc w:val="center"/><w:tblLayout w:type="fixed"/></w:tblPr><w:tblGrid>{grid}</w:tblGrid>"#,
            widths.iter().map(|width| twips(*width)).sum::<i64>()
        );
        let mut hanging = vec![Hanging::default(); widths.len()];
        let rules = rules(outer);
        for (y, &(row, repeats)) in rows.iter().enumerate() {
            let _ = write!(out, "<w:tr><w:trPr><w:cantSplit/>{}</w:trPr>", if repeats { "<w:tblHeader/>" } else { "" });
            let keep = flow.paragraph.keep_with_next || repeats || row.elements().any(|cell| span(cell, "rowspan") > 1);
            let (mut cells, mut column) = (row.elements(), 0);
            while column < widths.len() {
                let cell = (hanging[column].rows == 0).then(|| cells.next()).flatten();
                let inside =
                    cell.and_then(|cell| cell.elements().find(|inside| inside.attribute("data-cell").is_some()));
                let above = &mut hanging[column];
                let merge = match cell {
                    Some(cell) => {
                        *above = Hanging {
                            rows: span(cell, "rowspan"),
                            columns: span(cell, "colspan"),
                            look: inside
                                .map(|inside| {
                                    look(
                                        inside,
                                        &rules,
                                        [column..column + span(cell, "colspan"), y..y + span(cell, "rowspan")],
                                    )
                                })
                                .unwrap_or_default(),
                        };
                        if above.rows > 1 { r#"<w:vMerge w:val="restart"/>"# } else { "" }
                    }
                    None if above.rows > 0 => "<w:vMerge/>",
                    None => "",
                };
                above.rows = above.rows.saturating_sub(1);
                let columns = above.columns.clamp(1, widths.len() - column);
                let width: f64 = widths[column..column + columns].iter().sum();
                let grid_span = if columns > 1 { format!(r#"<w:gridSpan w:val="{columns}"/>"#) } else { String::new() };
                let _ = write!(
                    out,
                    r#"<w:tc><w:tcPr><w:tcW w:w="{}" w:type="dxa"/>{grid_span}{merge}{}</w:tcPr>"#,
                    twips(width),
                    above.look
                );
                let mut inner = Flow::new(width - 6.0);
                inner.size = outer.and_then(|outer| outer.number("data-size"));
                inner.paragraph.style = Some("TableText".to_owned());
                inner.paragraph.align = inside.and_then(alignment);
                inner.paragraph.keep_with_next = keep;
                if let Some(content) = inside.or(cell) {
                    self.blocks(&content.children, &mut inner);
                }
                let _ = write!(out, "{}</w:tc>", inner.finish());
                column += columns;
            }
            out.push_str("</w:tr>");
        }
        if !rows.is_empty() {
            flow.table(&(out + "</w:tbl>"));
        }
    }
}

/// A cell's borders, shading, margins and vertical alignment. It covers those columns and rows.
fn look(cell: &HtmlElement, rules: &[Rule], [across, down]: [Range<usize>; 2]) -> String {
    let each = |name: &str| SIDES.into_iter().zip(cell.attribute(name).unwrap_or_default().split(','));
    let ruled = |side: &str| {
        let (is_horizontal, at, along) = match side {
            "top" => (true, down.start, across.start),
            "bottom" => (true, down.end, across.start),
            "left" => (false, across.start, down.start),
            _ => (false, across.end, down.start),
        };
        rules.iter().rfind(|rule| (rule.is_horizontal, rule.at) == (is_horizontal, at) && rule.along.contains(&along))
    };
    let borders: String =
        each("data-strokes").map(|(side, pen)| border(side, ruled(side).map_or(pen, |rule| rule.pen))).collect();
    // Word breaks a number that does not fit, so centred text, which needs no margin, gets little.
    let centred = alignment(cell) == Some("center");
    // Word's lines are taller than Typst's, which end at the capitals and the baseline.
    let margin = |(side, inset): (&str, &str)| {
        let points = length(inset, 0.0).unwrap_or(0.0)
            - if ["top", "bottom"].contains(&side) {
                2.3
            } else if centred {
                2.5
            } else {
                1.0
            };
        format!(r#"<w:{side} w:w="{}" w:type="dxa"/>"#, twips(points.max(0.0)))
    };
    let fill = cell.attribute("data-fill").filter(|fill| !fill.is_empty());
    let shading =
        fill.map(|fill| format!(r#"<w:shd w:val="clear" w:color="auto" w:fill="{}"/>"#, xml(fill))).unwrap_or_default();
    let middle = if cell.attribute("data-middle") == Some("true") { r#"<w:vAlign w:val="center"/>"# } else { "" };
    format!(
        "<w:tcBorders>{borders}</w:tcBorders>{shading}<w:tcMar>{}</w:tcMar>{middle}",
        each("data-insets").map(margin).collect::<String>()
    )
}
