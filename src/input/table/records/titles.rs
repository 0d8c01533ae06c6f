//! What the lines above a block, or between its rows, say of the rows below.

use std::sync::Arc;

use super::Context;
use crate::bands;
use crate::diagnostic::Place;
use crate::input::names::antenna_number;
use crate::input::table::heading::{Label, Part, Role, take_antenna, without_quantity};
use crate::input::table::sheet::{Cell, Line};

/// Longer texts are sentences, not titles.
const LONGEST_TITLE: usize = 80;
const NOTE_WORDS: &[&str] = &["note", "remark", "*", "注", "備", "备", "※", "anmerkung", "hinweis", "비고"];

#[derive(Clone, Default)]
pub struct Titles {
    /// One that names a band, such as `LTE Band 12`.
    pub band: Option<String>,
    /// One that names a mode, such as `802.11g`.
    pub mode: Option<String>,
    /// Any other.
    pub other: Option<String>,
    /// The antennas that transmit, as the title names them.
    pub antennas: Option<(Vec<String>, Place)>,
    pub sheet: Option<Arc<str>>,
}

pub fn is_note(line: &Line) -> bool {
    let text = line.cells[0].text.to_lowercase();
    NOTE_WORDS.iter().any(|start| text.starts_with(start))
}

/// The one text of a line that has no other, dashes aside.
pub fn lone_text(line: &Line) -> Option<&Cell> {
    let mut texts = line.own_cells().filter(|cell| !cell.is_dash());
    texts.next().filter(|cell| texts.next().is_none() && (!cell.is_numeric() || bands::by_name(&cell.text).is_some()))
}

/// A title that runs over the first cells of its line, as `802.11g,Ant 1` does in a CSV file. Two cells of one kind
/// would each head their own columns.
pub fn split_title(line: &Line, context: Context) -> Option<String> {
    let (mut texts, mut kinds) = (Vec::new(), Vec::new());
    for (place, cell) in line.own_cells().enumerate() {
        let kind = if !bands::named_in(&cell.text).is_empty() {
            Role::Band
        } else if bands::names_a_radio(&cell.text) {
            Role::Mode
        } else {
            antennas_in(&cell.text, context).map(|_| Role::Antenna)?
        };
        if kinds.contains(&kind)
            || (kind == Role::Antenna && cell.is_numeric())
            || cell.column != line.cells[0].column + place
        {
            return None;
        }
        kinds.push(kind);
        texts.push(&*cell.text);
    }
    (texts.len() > 1).then(|| texts.join(", "))
}

impl Titles {
    /// Takes on a title. False if it names no band, mode or antenna.
    pub fn take(&mut self, text: &str, place: &Place, context: Context) -> bool {
        if text.chars().count() > LONGEST_TITLE {
            return false;
        }
        let antennas = antennas_in(text, context);
        let is_known = antennas.is_some() || bands::names_a_radio(text);
        let name = Some(without_quantity(&without_antenna(text, context))).filter(|name| !name.is_empty());
        let has_band_word = Part::read(text).words.iter().any(|word| word.starts_with("band"));
        if !bands::named_in(text).is_empty() || has_band_word {
            (self.band, self.mode) = (name, None);
        } else if bands::names_a_radio(text) {
            // A cellular band holds only for cellular modes.
            self.band = self.band.take().filter(|band| bands::is_cellular(band) == bands::is_cellular(text));
            self.mode = name;
        } else if antennas.is_none() || antennas.as_ref().is_some_and(|names| names.len() > 1) {
            self.other = name;
        } else {
            self.other = None;
        }
        if let Some(names) = antennas {
            self.antennas = Some((names, place.clone()));
        }
        is_known
    }
}

/// Of `802.11g, Ant 1` a mode's name would keep the `1`, which reads as a channel.
fn without_antenna(title: &str, context: Context) -> String {
    let mut words: Vec<&str> = title.split_whitespace().collect();
    let is_an_antenna = |pair: &[&str]| {
        let text = pair.join(" ");
        without_quantity(&text).parse::<u32>().is_ok() && antennas_in(&text, context).is_some()
    };
    if let Some(at) = words.windows(2).position(is_an_antenna).filter(|_| !title.contains(['+', '&'])) {
        words.drain(at..at + 2);
    }
    words.join(" ")
}

/// The antennas of `Antenna 2`, `<Ant.1+2, CDD>` or `802.11n, Chain 0`.
fn antennas_in(text: &str, context: Context) -> Option<Vec<String>> {
    if let Some(id) = context.antennas.id_like(text).filter(|_| !text.contains('+')) {
        return Some(vec![id.to_owned()]);
    }
    let mut pieces = text.split(['+', '&']).map(Part::read);
    let mut words = pieces.next()?.words;
    // `2 TX` counts antennas, and `Antenna gain` is none.
    words.retain(|word| word != "tx");
    let first = take_antenna(&mut words, context.antennas)?;
    let further = |mut piece: Part| {
        let number = piece.words.first().filter(|word| antenna_number(word).is_some()).cloned();
        let bare = piece.labels.iter().find_map(|label| match label {
            Label::Number(number) => Some(number.clone()),
            _ => None,
        });
        take_antenna(&mut piece.words, context.antennas).or(number).or(bare)
    };
    Some([first].into_iter().chain(pieces.filter_map(further)).collect())
}

impl Context<'_> {
    /// A title such as `Conducted power (dBm)` or `Unit: dBm`, which says what unheaded values are.
    pub(super) fn quantity(self, line: &Line) -> Option<&str> {
        let names_a_level = |cell: &&Cell| {
            let heading = self.heading(&[&cell.text]);
            heading.has_power_unit() && (heading.role.is_level() || heading.says(&["unit"]))
        };
        let text = &*line.own_cells().filter(|cell| !cell.is_numeric()).find(names_a_level)?.text;
        Some(if text.to_lowercase().contains("unit") {
            text.rsplit([':', '(', ' ']).next()?.trim_end_matches(')')
        } else {
            text
        })
    }
}
