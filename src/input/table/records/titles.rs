//! What the lines above a block, or between its rows, say of the rows below.

use std::sync::Arc;

use super::{Context, Field, Origin};
use crate::bands;
use crate::diagnostic::Place;
use crate::input::names::antenna_number;
use crate::input::table::heading::{Label, Part, Role, Sureness, one_line, take_antenna, without_quantity};
use crate::input::table::sheet::{Cell, Line};
use crate::units::{is_unit, tidy};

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

/// A value that stands outside the table, such as `Antenna gain (dBi) | 2` or `Frequency: 2412 MHz`.
#[derive(Clone)]
pub struct Fact {
    pub field: Field,
    pub cell: Cell,
    pub place: Place,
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

impl Titles {
    /// Takes on a title. False if it names no band, mode or antenna.
    pub fn take(&mut self, text: &str, place: &Place, context: Context) -> bool {
        if text.chars().count() > LONGEST_TITLE {
            return false;
        }
        let antennas = antennas_in(text, context);
        let is_known = antennas.is_some() || bands::names_a_radio(text);
        let name = Some(without_quantity(text)).filter(|name| !name.is_empty());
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
    /// The values that a line names, each after its own heading.
    pub(super) fn facts(self, line: &Line) -> Vec<Fact> {
        let cells: Vec<&Cell> = line.own_cells().collect();
        let included = cells.iter().any(|cell| cell.text.to_lowercase().contains("includ"));
        let mut facts = Vec::new();
        let mut index = 0;
        while let Some(cell) = cells.get(index) {
            let text = tidy(&cell.text);
            let inline = text.rsplit_once([':', '=']).filter(|(_, value)| !value.trim().is_empty());
            let (name, value, unit) = match (inline, cells.get(index + 1)) {
                (Some((name, value)), _) => (name.rsplit(':').next().unwrap_or(name), cell.with_text(value), None),
                (None, Some(next)) => {
                    (text.as_str(), (*next).clone(), cells.get(index + 2).filter(|unit| is_unit(&unit.text)))
                }
                (None, None) => break,
            };
            let texts: Vec<&str> = [name].into_iter().chain(unit.map(|unit| &*unit.text)).collect();
            let heading = self.heading(&texts);
            let is_a_heading = || self.heading(&[&value.text]).role.is_known() && !bands::names_a_radio(&value.text);
            let fits = match heading.role {
                Role::Mode | Role::Modulation | Role::Band | Role::Antenna => !is_a_heading(),
                Role::Channel | Role::Bandwidth => value.text.contains(|c: char| c.is_ascii_digit()),
                role => role.is_input() && !role.is_measured() && value.is_numeric(),
            };
            let is_passed_over = heading.sureness == Sureness::Named && heading.role == Role::Unknown;
            index += 1;
            if (fits || is_passed_over) && name.len() > 2 && heading.labels.is_empty() {
                let field = self.field(
                    &[&one_line(&texts.join(" "))],
                    heading,
                    self.sheet.place(line, cell.column),
                    Origin::Title { included },
                );
                facts.push(Fact { field, place: self.sheet.place(line, value.column), cell: value });
                index += usize::from(inline.is_none());
            }
        }
        facts
    }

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
