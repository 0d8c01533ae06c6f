//! What calamine does not tell of an ods file: its extent before it is loaded, and how its cells show.

use std::collections::HashMap;
use std::ops::Range;

use calamine::Dimensions;
use quick_xml::events::BytesStart;

use super::MOST_CELLS;
use super::marks::{Run, are_plain};
use super::number_format::{Shown, unit_in};
use super::xlsx::{Archive, Xml, attribute, walk};

#[derive(Default)]
pub struct Survey {
    pub name: String,
    pub merged: Vec<Dimensions>,
    pub hidden_columns: Vec<Range<usize>>,
    /// By row and column: the numbers that show with a unit or as a percentage.
    pub shown: HashMap<(u32, u32), Shown>,
    pub marked: Vec<((u32, u32), Vec<Run>)>,
    /// One past the last row and column that hold anything.
    extent: (u32, u32),
}

impl Survey {
    pub fn area(&self) -> usize {
        (self.extent.0 as usize).saturating_mul(self.extent.1 as usize)
    }
}

/// The cell that is being read.
#[derive(Default)]
struct Open {
    /// Where it starts and ends, with its repeats.
    start: (u32, u32),
    end: (u32, u32),
    kind: Option<String>,
    /// Its own style, and those of the spans that are open in it.
    styles: Vec<Run>,
    runs: Vec<Run>,
}

#[derive(Default)]
struct Walk {
    sheets: Vec<Survey>,
    /// Each style that raises or strikes, as a run without text.
    styles: HashMap<String, Run>,
    style: String,
    row: u32,
    rows: u32,
    column: u32,
    cell: Open,
    in_comment: bool,
}

/// One for each sheet.
pub fn survey(archive: &mut Archive) -> Result<Vec<Survey>, quick_xml::Error> {
    let mut state = Walk::default();
    walk(archive, "content.xml", |xml| state.visit(xml))?;
    Ok(state.sheets)
}

impl Walk {
    fn visit(&mut self, xml: Xml) {
        match xml {
            Xml::Open("style", element) => self.style = attribute(element, "style:name").unwrap_or_default(),
            Xml::Open("text-properties", element) => {
                let position = attribute(element, "style:text-position").unwrap_or_default();
                let raised = position.starts_with("super") || position.starts_with(|c: char| ('1'..='9').contains(&c));
                let struck = attribute(element, "style:text-line-through-style").is_some_and(|line| line != "none");
                self.styles.insert(self.style.clone(), Run { text: String::new(), raised, struck });
            }
            Xml::Open("table", element) => {
                self.sheets
                    .push(Survey { name: attribute(element, "table:name").unwrap_or_default(), ..Survey::default() });
                (self.row, self.rows, self.column) = (0, 0, 0);
            }
            Xml::Open("table-column", element) => self.column_styles(element),
            Xml::Open("table-row", element) => {
                (self.row, self.column) = (self.row.saturating_add(self.rows), 0);
                self.rows = count(element, "table:number-rows-repeated");
            }
            Xml::Open("table-cell" | "covered-table-cell", element) => self.open_cell(element),
            Xml::Close("table-cell" | "covered-table-cell") => self.close_cell(),
            Xml::Open("annotation", _) | Xml::Close("annotation") => self.in_comment = matches!(xml, Xml::Open(..)),
            Xml::Open("span", element) => self.cell.styles.push(self.style_of(element, "text:style-name")),
            Xml::Close("span") => drop(self.cell.styles.pop()),
            Xml::Text(text) if !self.in_comment && self.cell.kind.is_some() => {
                let styles = &self.cell.styles;
                let (raised, struck) =
                    (styles.iter().any(|style| style.raised), styles.iter().any(|style| style.struck));
                self.cell.runs.push(Run { text: text.to_owned(), raised, struck });
            }
            _ => {}
        }
    }

    fn style_of(&self, element: &BytesStart, name: &str) -> Run {
        attribute(element, name).and_then(|name| self.styles.get(&name).cloned()).unwrap_or_default()
    }

    fn column_styles(&mut self, element: &BytesStart) {
        let end = self.column.saturating_add(count(element, "table:number-columns-repeated"));
        if let Some(sheet) = self
            .sheets
            .last_mut()
            .filter(|_| attribute(element, "table:visibility").is_some_and(|shown| shown != "visible"))
        {
            sheet.hidden_columns.push(self.column as usize..end as usize);
        }
        self.column = end;
    }

    fn open_cell(&mut self, element: &BytesStart) {
        let start = (self.row, self.column);
        self.column = self.column.saturating_add(count(element, "table:number-columns-repeated"));
        let end = (self.row.saturating_add(self.rows), self.column);
        let (kind, styles) =
            (attribute(element, "office:value-type"), vec![self.style_of(element, "table:style-name")]);
        let is_filled =
            kind.is_some() || ["office:value", "table:formula"].iter().any(|name| attribute(element, name).is_some());
        self.cell = Open { start, end, kind, styles, runs: Vec::new() };
        let Some(sheet) = self.sheets.last_mut() else { return };
        if is_filled {
            sheet.extent = (sheet.extent.0.max(end.0), sheet.extent.1.max(end.1));
        }
        let span = (count(element, "table:number-rows-spanned"), count(element, "table:number-columns-spanned"));
        if span != (1, 1) && sheet.merged.len() < MOST_CELLS {
            let end = (start.0.saturating_add(span.0 - 1), start.1.saturating_add(span.1 - 1));
            sheet.merged.push(Dimensions { start, end });
        }
    }

    fn close_cell(&mut self) {
        let Open { start, end, kind, runs, .. } = std::mem::take(&mut self.cell);
        let Some((sheet, kind)) = self.sheets.last_mut().zip(kind) else { return };
        let percentage = kind == "percentage";
        let text: String = runs.iter().map(|run| run.text.as_str()).collect();
        let unit = unit_in(&text).filter(|_| kind == "float");
        if !percentage && unit.is_none() && are_plain(&runs) {
            return;
        }
        let room = MOST_CELLS.saturating_sub(sheet.shown.len());
        for at in (start.0..end.0).flat_map(|row| (start.1..end.1).map(move |column| (row, column))).take(room) {
            sheet.shown.insert(at, Shown { percentage, thousands: 0, unit: unit.clone() });
            sheet.marked.extend((!are_plain(&runs)).then(|| (at, runs.clone())));
        }
    }
}

fn count(element: &BytesStart, name: &str) -> u32 {
    attribute(element, name).map_or(1, |text| text.parse().unwrap_or(u32::MAX).max(1))
}
