//! A record with its labels given meaning and its values read.

use std::rc::Rc;

use super::caps::Cap;
use super::column::{Column, Fate};
use super::frequency::{self, Tuning};
use super::value::{self, Value};
use crate::bands;
use crate::diagnostic::{Diagnostic, Place};
use crate::input::keys::TableKeys;
use crate::input::scope::Only;
use crate::input::table::heading::{Label, Mark, Role, one_line};
use crate::input::table::records::{Entry, Origin, Record, Titles};
use crate::input::table::sheet::Cell;
use crate::product::{Claim, says_antennas_are_together};
use crate::yaml::{At, Reader};

const SUMMARY_WORDS: &[&str] =
    &["max", "max.", "maximum", "max power", "highest", "worst", "worst case", "最大", "最大值"];
const OTHER_SUMMARY_WORDS: &[&str] = &["min", "min.", "minimum", "average", "avg", "avg.", "mean"];
const TOTAL_WORDS: &[&str] = &["total", "sum", "total power", "combined", "mimo", "all", "合计", "合計", "总和"];

#[derive(Clone)]
pub(in crate::input) struct Line {
    pub transmitter: Option<At<String>>,
    pub only: Only,
    pub band: Option<String>,
    pub mode: Option<String>,
    pub details: Vec<Detail>,
    pub tuning: Tuning,
    /// As typed; it may name several.
    pub antenna: Option<At<String>>,
    pub antenna_options: Option<At<String>>,
    pub titles: Rc<Titles>,
    pub summary: Option<Summary>,
    pub values: Vec<Value>,
    pub caps: Vec<Cap>,
    /// Its empty cells under columns of numbers, and whether the line above has a value there.
    pub blanks: Vec<(Rc<Column>, Place, bool)>,
    /// Its columns that are for one antenna, filled or not.
    pub antenna_columns: Vec<Rc<Column>>,
    /// A dash says that its antennas have no total.
    pub lacks_a_total: bool,
    /// Its mode as printed, with the labels that tell it from other lines.
    pub name: Option<String>,
    pub claims: Vec<Claim>,
    /// Which block of the table it is in.
    pub block: usize,
    pub place: Place,
    /// One of its values was refused.
    pub spoilt: bool,
}

/// A part of a mode, such as a bandwidth or a data rate.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Detail {
    pub text: String,
    /// A heading gives it, to tell one value of a line from the next.
    pub is_across: bool,
    pub stands_before_mode: bool,
}

/// A line that sums up others.
#[derive(Clone, Copy, PartialEq)]
pub enum Summary {
    Highest,
    /// A mean or a minimum.
    Other,
    /// Of the antennas on the lines above.
    Total,
}

pub struct LineReader<'a> {
    pub columns: &'a [Rc<Column>],
    pub block: usize,
    pub keys: &'a TableKeys,
    pub reader: &'a mut Reader,
}

impl LineReader<'_> {
    pub fn read(&mut self, record: &Record) -> Line {
        let before = self.reader.errors();
        let mut line = Line {
            transmitter: None,
            only: Only::default(),
            band: None,
            mode: None,
            details: Vec::new(),
            tuning: Tuning::default(),
            antenna: None,
            antenna_options: None,
            titles: record.titles.clone(),
            summary: None,
            values: Vec::new(),
            caps: Vec::new(),
            blanks: Vec::new(),
            antenna_columns: Vec::new(),
            lacks_a_total: false,
            name: None,
            claims: Vec::new(),
            block: self.block,
            place: record.place.clone(),
            spoilt: false,
        };
        if record.struck {
            let finding = Diagnostic::warning("struck-through", "this row is struck through, and is still evaluated");
            self.reader
                .report(finding.at(&record.place).hint("delete it if it was withdrawn, or clear the line through it"));
        }
        // A column of modes comes before one of modulations, and any column before a title.
        let mut entries: Vec<&Entry> = record.entries.iter().collect();
        let has_mode = entries.iter().any(|entry| {
            self.columns[entry.field].role() == Role::Mode
                && self.columns[entry.field].field.origin != Origin::Title { included: false }
        });
        entries.sort_by_key(|entry| matches!(self.columns[entry.field].field.origin, Origin::Title { .. }));
        for entry in entries {
            self.take(entry, has_mode, record.struck, &mut line);
        }
        if line.antenna.is_none() && line.values.iter().all(|value| value.antenna.is_none()) {
            let together = |value: &Value| {
                Some(At { value: value.heading().together.clone()?, place: value.column.field.place.clone() })
            };
            line.antenna = line.values.iter().filter(|value| value.role.is_level()).find_map(together);
        }
        line.spoilt = self.reader.errors() > before;
        line
    }

    fn take(&mut self, entry: &Entry, has_mode: bool, is_struck: bool, line: &mut Line) {
        let column = &self.columns[entry.field];
        let role = column.role();
        line.caps.extend(Cap::of(column, entry));
        if role.is_input() && column.heading().antenna.is_some() && !column.is_outside {
            line.antenna_columns.push(column.clone());
        }
        let Some(cell) = entry.cell.as_ref().filter(|cell| role.is_known() && role != Role::Only && !cell.is_dash())
        else {
            line.lacks_a_total |=
                entry.cell.is_some() && role == Role::Power && column.heading().mark == Some(Mark::Total);
            if entry.cell.is_none() && role.is_input() {
                line.blanks.push((column.clone(), entry.place.clone(), entry.is_gap));
            }
            return;
        };
        if cell.struck && !is_struck && role.is_input() {
            let cause = format!("`{}` is struck through, so it is unclear whether it counts", cell.text);
            self.reader.refuse::<()>(
                "table",
                &entry.place,
                cause,
                "type the value that holds, and clear the line through it",
            );
        } else if let Some(summary) = summary_in(cell, role, line) {
            line.summary = Some(summary);
            if role == Role::Antenna {
                line.antenna = None;
            }
        } else if matches!(role, Role::Frequency | Role::Channel) {
            column.did(Fate::Used);
            frequency::read(column, cell, &entry.place, self.keys, self.reader, &mut line.tuning);
        } else if role.is_name() || role == Role::AntennaOptions {
            column.did(Fate::Used);
            self.take_name(column, cell, &entry.place, has_mode, line);
        } else {
            line.values.extend(value::read(column, cell, &entry.place, self.keys, self.reader));
        }
    }

    fn take_name(&mut self, column: &Column, cell: &Cell, place: &Place, has_mode: bool, line: &mut Line) {
        let Some(name) = column.field.writing.read::<At<String>>(cell, place, None, self.reader) else {
            return;
        };
        let is_a_number = name.value.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.');
        match column.role() {
            Role::Transmitter => line.transmitter = line.transmitter.take().or(Some(name)),
            Role::Antenna => line.antenna = line.antenna.take().or(Some(name)),
            Role::AntennaOptions => line.antenna_options = Some(name),
            Role::Band if line.band.is_none() => {
                let standard = ["LTE", "NR", "WCDMA"].into_iter().find(|word| column.text.contains(word));
                let number = if is_a_number && column.heading().unit.is_none() { "Band " } else { "" };
                line.band = Some(one_line(&format!("{} {number}{}", standard.unwrap_or_default(), name.value)));
            }
            Role::Mode | Role::Modulation if line.mode.is_none() && (column.role() == Role::Mode || !has_mode) => {
                if !bands::named_in(&column.text).is_empty() {
                    line.band.get_or_insert_with(|| column.text.clone());
                }
                line.mode = Some(name.value);
            }
            _ => {
                let text = if is_a_number { with_its_heading(&name.value, column) } else { name.value };
                line.details.push(Detail {
                    text,
                    is_across: column.field.origin == Origin::Heading,
                    stands_before_mode: line.mode.is_none() && !has_mode,
                });
            }
        }
    }
}

/// A bare `20` or `1` says nothing in a mode's name.
fn with_its_heading(number: &str, column: &Column) -> String {
    let heading = column.heading();
    let word = [("offset", "offset"), ("rb", "RB"), ("mcs", "MCS"), ("subtest", "subtest")]
        .into_iter()
        .find(|(word, _)| heading.says(&[word]));
    match (&heading.unit, word) {
        (Some(unit), _) => format!("{number} {unit}"),
        (None, Some((_, word))) => format!("{word} {number}"),
        (None, None) if heading.says(&["mbps"]) => format!("{number} Mbps"),
        (None, None) if heading.says(&["slot", "slots", "timeslot", "timeslots"]) => format!("{number} Tx slots"),
        (None, None) => number.to_owned(),
    }
}

fn summary_in(cell: &Cell, role: Role, line: &Line) -> Option<Summary> {
    let text = one_line(&cell.text).to_lowercase();
    let is_in = |words: &[&str]| words.contains(&text.trim_end_matches(':'));
    match role {
        Role::Antenna if is_in(TOTAL_WORDS) => Some(Summary::Total),
        // The lowest, middle and highest channels are channels.
        Role::Channel if text == "highest" => None,
        Role::Mode | Role::Channel | Role::Frequency | Role::Antenna if is_in(SUMMARY_WORDS) => Some(Summary::Highest),
        Role::Channel | Role::Frequency if is_in(OTHER_SUMMARY_WORDS) => Some(Summary::Other),
        // A label that is merged across the columns of names.
        _ if cell.spanned && role.is_label() => line.summary,
        _ => None,
    }
}

impl Line {
    pub fn of(&self, role: Role) -> impl Iterator<Item = &Value> + Clone {
        self.values.iter().filter(move |value| value.role == role)
    }

    /// All that is said of it, the nearest first.
    pub fn labels(&self) -> Vec<&str> {
        let Titles { band, mode, other, sheet, .. } = &*self.titles;
        let own = self.mode.iter().chain(self.details.iter().map(|detail| &detail.text)).chain(&self.band);
        own.chain(mode).chain(band).chain(other).map(String::as_str).chain(sheet.as_deref()).collect()
    }

    pub fn is_cellular(&self) -> bool {
        let has_band = self.band.is_some() || self.titles.band.is_some();
        let is_of_an_uplink = |label: &str| {
            label.contains("RB")
                || label.contains('#')
                || (has_band && (label.contains("QPSK") || label.contains("QAM")))
        };
        let labels = self.labels();
        let nearest = labels.iter().find(|label| bands::names_a_radio(label));
        let is_cellular =
            |label: &str| bands::is_cellular(label) || bands::named_in(label).iter().any(|band| band.cellular);
        let has_cellular_channel = self.band.is_some() && self.tuning.number().is_some_and(|number| number > 255);
        nearest.map_or(has_cellular_channel || labels.iter().any(|label| is_of_an_uplink(label)), |label| {
            is_cellular(label)
        })
    }

    /// Whether its antennas were measured one at a time.
    pub fn is_siso(&self) -> bool {
        let in_headings = self
            .values
            .iter()
            .flat_map(|value| &value.heading().labels)
            .filter_map(|label| if let Label::Detail(text) = label { Some(text.as_str()) } else { None });
        let said: Vec<String> = in_headings.chain(self.mode.as_deref()).map(str::to_lowercase).collect();
        let says_siso = said.iter().any(|text| text.contains("siso"));
        let has_total = self.values.iter().any(|value| value.role.is_level() && value.mark == Some(Mark::Total));
        (self.lacks_a_total || says_siso) && !has_total && !said.iter().any(|text| says_antennas_are_together(text))
    }

    /// For a message.
    pub fn describe(&self) -> String {
        let frequency = self.tuning.frequency.map(|band| band.to_string());
        let parts =
            [self.name.as_deref().or(self.mode.as_deref()), frequency.as_deref().or(self.tuning.channel.as_deref())];
        crate::product::label(&parts.map(Option::unwrap_or_default))
    }
}
