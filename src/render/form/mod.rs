//! A lab's own form: its stationery, marks, header and footer, and the lines of its cover.

mod edge;
mod keys;
mod line;

pub use edge::{Edge, SIDES};
pub use keys::FormKeys;
pub use line::{Line, Shows};

use super::date_format::DateFormat;
use crate::product::Picture;
use crate::units::Distance;
use crate::yaml::{At, Either, Reader};

const USUAL_LOGO_MM: f64 = 7.0;

/// The settings of all layers, merged.
#[derive(Debug, Clone)]
pub struct Form {
    pub stationery: Stationery,
    pub logo_mm: f64,
    pub marks: Vec<Picture>,
    pub marks_mm: f64,
    pub stamp: Option<Picture>,
    /// The header and the footer.
    pub edges: [Edge; 2],
    /// Those of the first page, where it has its own.
    pub first_edges: [Option<Edge>; 2],
    /// The first page's top and bottom margin, where they are larger.
    pub first_margins_mm: [f64; 2],
    pub cover: Option<Vec<Line>>,
    pub information: Option<Vec<Line>>,
    pub contents: bool,
    pub new_page_before: Vec<At<String>>,
    pub date_format: DateFormat,
}

#[derive(Debug, Clone, Default)]
pub enum Stationery {
    #[default]
    None,
    /// Its second page, or else its first, serves the rest.
    One(Picture),
    Each {
        first: Option<Picture>,
        rest: Option<Picture>,
    },
}

impl Default for Form {
    fn default() -> Self {
        Self {
            stationery: Stationery::None,
            logo_mm: USUAL_LOGO_MM,
            marks: Vec::new(),
            marks_mm: 12.0,
            stamp: None,
            edges: Default::default(),
            first_edges: Default::default(),
            first_margins_mm: [0.0; 2],
            cover: None,
            information: None,
            contents: true,
            new_page_before: Vec::new(),
            date_format: DateFormat::default(),
        }
    }
}

impl Form {
    /// Lays a file's keys over this form, and gives the words that its header and footer replace.
    pub fn overlay(&mut self, keys: FormKeys, reader: &mut Reader) -> Vec<(At<String>, At<String>)> {
        match keys.stationery {
            None => {}
            Some(Either::Single(name)) if name.value == "none" => self.stationery = Stationery::None,
            Some(Either::Single(name)) => self.stationery = Stationery::One(name.into()),
            Some(Either::Nested(each)) => {
                self.stationery =
                    Stationery::Each { first: each.first.map(Picture::from), rest: each.rest.map(Picture::from) }
            }
        }
        self.logo_mm = height_mm(keys.logo_height, reader).unwrap_or(self.logo_mm);
        self.marks_mm = height_mm(keys.marks_height, reader).unwrap_or(self.marks_mm);
        if let Some(names) = keys.marks {
            self.marks = names.0.into_iter().filter(|name| name.value != "none").map(Picture::from).collect();
        }
        self.stamp = keys.stamp.map(Picture::from).or(self.stamp.take());
        self.cover = keys.cover.map(|listed| line::lines(listed, reader)).or(self.cover.take());
        self.information = keys.information.map(|listed| line::lines(listed, reader)).or(self.information.take());
        self.contents = keys.contents.unwrap_or(self.contents);
        self.new_page_before = keys.new_page_before.map_or(std::mem::take(&mut self.new_page_before), |names| names.0);
        self.date_format = keys.date_format.unwrap_or(std::mem::take(&mut self.date_format));
        for (edge, given) in self.first_edges.iter_mut().zip([keys.first_header, keys.first_footer]) {
            given.into_iter().for_each(|given| drop(edge.get_or_insert_default().overlay(given, reader)));
        }
        let mut words = Vec::new();
        for (edge, (name, given)) in self.edges.iter_mut().zip([("header", keys.header), ("footer", keys.footer)]) {
            let parts = given.map(|given| edge.overlay(given, reader)).unwrap_or_default();
            for (side, text) in SIDES.into_iter().zip(parts) {
                words
                    .extend(text.map(|text| (At { value: format!("{name}_{side}"), place: text.place.clone() }, text)));
            }
        }
        words
    }

    /// Stationery has the lab's name and logo already.
    pub fn has_letterhead(&self) -> bool {
        !matches!(self.stationery, Stationery::None | Stationery::Each { first: None, .. })
    }

    /// The header has the logo at its left, unless the form shows it elsewhere.
    pub fn leads_with_logo(&self) -> bool {
        let is_printed = !matches!(self.stationery, Stationery::None | Stationery::Each { rest: None, .. });
        !is_printed && !self.edges[0].is_off && !self.edges.iter().any(|edge| edge.names("logo"))
    }

    pub fn room_mm(&self, edge: &Edge, text_width_mm: f64) -> f64 {
        edge.room_mm([self.logo_mm, self.marks_mm], text_width_mm)
    }

    /// The top and the bottom margin that hold the header and the footer.
    pub fn least_margins_mm(&self, text_width_mm: f64) -> [f64; 2] {
        let logo = Edge { parts: ["{logo}".to_owned(), String::new(), String::new()], ..self.edges[0].clone() };
        let for_logo = if self.leads_with_logo() { self.room_mm(&logo, text_width_mm) } else { 0.0 };
        let [top, bottom] = self.edges.each_ref().map(|edge| self.room_mm(edge, text_width_mm));
        [top.max(for_logo), bottom]
    }
}

fn height_mm(given: Option<At<Distance>>, reader: &mut Reader) -> Option<f64> {
    let At { value, place } = given?;
    if !(0.3..=6.0).contains(&value.cm) {
        return reader.refuse("invalid-value", &place, "this height is not from 3 to 60 mm", "write it like `14 mm`");
    }
    Some(value.cm * 10.0)
}
