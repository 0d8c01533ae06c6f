//! Step two: a sheet's cells as records, one for each measured value, with all its labels.
//! Blocks, titles, merged headings and values across columns end here.

mod across;
mod body;
mod facts;
mod layout;
mod panels;
mod titles;
mod turned;
mod walk;

use std::rc::Rc;
use std::sync::Arc;

pub use titles::Titles;
pub use walk::{fit, read};

use super::heading::{Heading, Label, Role, one_line};
use super::sheet::{Cell, Kind, Line, Sheet, Writing};
use crate::diagnostic::{Diagnostic, Place};
use crate::input::antennas::Antennas;
use crate::input::keys::TableKeys;

/// All that one sheet holds.
#[derive(Default)]
pub struct Table {
    pub blocks: Vec<Block>,
    /// On lines that are neither heading, title nor data.
    pub findings: Vec<Diagnostic>,
}

/// The lines under one heading.
pub struct Block {
    /// The first line of its heading.
    pub line: usize,
    pub fields: Vec<Field>,
    pub records: Vec<Record>,
    /// How much of its heading is understood.
    pub score: usize,
}

/// A column; or a line or a title that gives one kind of value, as a column does.
#[derive(Clone)]
pub struct Field {
    /// The cells of its heading, from the top.
    pub texts: Vec<Arc<str>>,
    pub heading: Heading,
    pub place: Place,
    pub origin: Origin,
    pub hidden: bool,
    pub writing: Writing,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Origin {
    Column,
    /// It stands above or below the table. `included` says that the title calls it included in the results.
    Title {
        included: bool,
    },
    /// What a heading says of the values under it.
    Heading,
}

#[derive(Clone)]
pub struct Record {
    pub entries: Vec<Entry>,
    pub titles: Rc<Titles>,
    pub place: Place,
    /// All of its line is struck through.
    pub struck: bool,
}

#[derive(Clone)]
pub struct Entry {
    /// An index into its block's fields.
    pub field: usize,
    /// `None` for a blank.
    pub cell: Option<Cell>,
    pub place: Place,
    /// It is blank, and the line above has a value.
    pub is_gap: bool,
}

/// What reading a sheet's headings needs.
#[derive(Clone, Copy)]
pub struct Context<'a> {
    pub sheet: &'a Sheet,
    pub writing: &'a Writing,
    pub keys: &'a TableKeys,
    pub antennas: &'a Antennas,
}

impl Field {
    /// As typed, with the lines of the heading joined.
    pub fn text(&self) -> String {
        one_line(&self.texts.join(" "))
    }

    pub fn role(&self) -> Role {
        self.heading.role
    }
}

impl Context<'_> {
    fn heading(self, texts: &[&str]) -> Heading {
        let mut heading = Heading::read(texts, self.antennas);
        self.keys.apply_to(&mut heading, texts);
        heading
    }

    fn field(self, texts: &[&str], heading: Heading, place: Place, origin: Origin) -> Field {
        let texts = texts.iter().map(|text| Arc::from(*text)).collect();
        Field { texts, heading, place, origin, hidden: false, writing: self.writing.clone() }
    }

    fn entry(self, field: usize, line: &Line, column: usize) -> Entry {
        Entry { field, cell: line.cell(column).cloned(), place: self.sheet.place(line, column), is_gap: false }
    }
}

impl Block {
    fn add(&mut self, field: Field) -> usize {
        self.fields.push(field);
        self.fields.len() - 1
    }

    pub fn has(&self, is_wanted: impl Fn(Role) -> bool) -> bool {
        self.fields.iter().any(|field| field.origin == Origin::Column && is_wanted(field.role()))
    }

    /// A heading's labels as entries, each under a field of its role.
    fn entries_of(&mut self, labels: &[Label], place: &Place, context: Context) -> Vec<Entry> {
        let mut entries = Vec::new();
        for label in labels {
            let (role, text) = match label {
                Label::Frequency(text) => (Role::Frequency, text.clone()),
                Label::Number(text) if is_wifi_or_bluetooth(text) => (Role::Frequency, format!("{text} MHz")),
                Label::Channel(text) => (Role::Channel, text.clone()),
                Label::Detail(text) | Label::Number(text) => (Role::Detail, text.clone()),
            };
            let known = self.fields.iter().position(|field| field.origin == Origin::Heading && field.role() == role);
            let heading = Heading { role, ..Heading::default() };
            let field = known
                .unwrap_or_else(|| self.add(context.field(&[role.name()], heading, place.clone(), Origin::Heading)));
            entries.push(Entry {
                field,
                cell: Some(Cell::new(0, &text, Kind::Text)),
                place: place.clone(),
                is_gap: false,
            });
        }
        entries
    }
}

/// A bare number over a column is a frequency only where no channel or data rate can be meant.
fn is_wifi_or_bluetooth(number: &str) -> bool {
    number.parse().is_ok_and(|mhz: f64| (2402.0..=2484.0).contains(&mhz) || (5150.0..=7125.0).contains(&mhz))
}
