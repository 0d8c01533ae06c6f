//! What calamine does not tell of an ods file: its extent before it is loaded, its merged cells,
//! and which numbers are percentages.

use std::collections::HashSet;
use std::io::BufRead;

use calamine::Dimensions;
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use super::sheet::MOST_CELLS;

#[derive(Default)]
pub struct Survey {
    pub name: String,
    pub merged: Vec<Dimensions>,
    pub percentages: HashSet<(u32, u32)>,
    /// One past the last row and column that hold anything.
    extent: (u32, u32),
}

impl Survey {
    pub fn area(&self) -> usize {
        (self.extent.0 as usize).saturating_mul(self.extent.1 as usize)
    }

    /// `size` is how often the row and the cell are repeated.
    fn cell(&mut self, cell: &BytesStart, start: (u32, u32), size: (u32, u32)) {
        let end = (start.0.saturating_add(size.0), start.1.saturating_add(size.1));
        let kind = attribute(cell, "office:value-type");
        if kind.is_some() || attribute(cell, "office:value").is_some() || attribute(cell, "table:formula").is_some() {
            self.extent = (self.extent.0.max(end.0), self.extent.1.max(end.1));
        }
        if kind.as_deref() == Some("percentage") {
            let cells = (start.0..end.0).flat_map(|row| (start.1..end.1).map(move |column| (row, column)));
            self.percentages.extend(cells.take(MOST_CELLS.saturating_sub(self.percentages.len())));
        }
        let span = (count(cell, "table:number-rows-spanned"), count(cell, "table:number-columns-spanned"));
        if span != (1, 1) && self.merged.len() < MOST_CELLS {
            let end = (start.0.saturating_add(span.0 - 1), start.1.saturating_add(span.1 - 1));
            self.merged.push(Dimensions { start, end });
        }
    }
}

/// One for each sheet of `content.xml`.
pub fn survey(content: impl BufRead) -> Result<Vec<Survey>, quick_xml::Error> {
    let (mut reader, mut buffer) = (Reader::from_reader(content), Vec::new());
    let mut sheets: Vec<Survey> = Vec::new();
    let (mut row, mut rows, mut column) = (0_u32, 0, 0_u32);
    loop {
        buffer.clear();
        let element = match reader.read_event_into(&mut buffer)? {
            Event::Start(element) | Event::Empty(element) => element,
            Event::Eof => return Ok(sheets),
            _ => continue,
        };
        match (element.name().0, sheets.last_mut()) {
            ("table:table", _) => {
                sheets
                    .push(Survey { name: attribute(&element, "table:name").unwrap_or_default(), ..Survey::default() });
                (row, rows) = (0, 0);
            }
            ("table:table-row", _) => {
                (row, rows, column) = (row.saturating_add(rows), count(&element, "table:number-rows-repeated"), 0);
            }
            ("table:table-cell" | "table:covered-table-cell", Some(sheet)) => {
                let columns = count(&element, "table:number-columns-repeated");
                sheet.cell(&element, (row, column), (rows, columns));
                column = column.saturating_add(columns);
            }
            _ => {}
        }
    }
}

fn attribute(element: &BytesStart, name: &str) -> Option<String> {
    let value = element.try_get_attribute(name).ok()??.normalized_value(XmlVersion::Implicit1_0).ok()?;
    Some(value.into_owned())
}

fn count(element: &BytesStart, name: &str) -> u32 {
    attribute(element, name).map_or(1, |text| text.parse().unwrap_or(u32::MAX).max(1))
}
