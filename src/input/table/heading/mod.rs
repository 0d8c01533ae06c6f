//! What a column's heading says: its role, its unit, its antenna, and how its values differ from its neighbours'.

mod keywords;
mod part;
pub mod vocabulary;

use keywords::Words;
pub use part::{Label, Part, is_number};
pub use vocabulary::Role;
use vocabulary::exact_role;

use crate::bands;
use crate::input::antennas::Antennas;
use crate::input::names::{ANTENNA_WORDS, antenna_number};
use crate::product::Detector;
use crate::units::Distance;

/// How a column's role was found. Only what is exact or named may lower a result.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Default)]
pub enum Sureness {
    /// It has a unit of power, and words that are not known.
    Loose,
    #[default]
    Inferred,
    Exact,
    /// Under `columns` or `ignore`.
    Named,
}

/// Whether a level is that of several antennas together.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Mark {
    Total,
    Each,
}

#[derive(Debug, Clone, Default, PartialEq)]
pub struct Heading {
    pub role: Role,
    pub sureness: Sureness,
    /// The role that it would have, but for `columns` or `ignore`.
    pub passed_over: Option<Role>,
    /// It has no word but its unit, antenna and labels, so a heading above it may say what it is.
    pub bare: bool,
    pub unit: Option<String>,
    /// As the heading names it.
    pub antenna: Option<String>,
    /// The `Ant 1+2` of a level of several antennas together.
    pub together: Option<String>,
    pub labels: Vec<Label>,
    pub mark: Option<Mark>,
    pub detector: Option<Detector>,
    /// The distance that a density is said to be for.
    pub at: Option<Distance>,
    pub has_stroke: bool,
    pub words: Vec<String>,
}

impl Heading {
    /// `texts` are its cells from the top down.
    pub fn read(texts: &[&str], antennas: &Antennas) -> Self {
        let Some((position, (names, rest))) =
            texts.iter().enumerate().find_map(|(position, text)| Some((position, several_antennas(text)?)))
        else {
            return Self::of_texts(texts, antennas);
        };
        let (mut texts, total) = (texts.to_vec(), format!("total {rest}"));
        texts[position] = &total;
        Self { together: Some(names), ..Self::of_texts(&texts, antennas) }
    }

    fn of_texts(texts: &[&str], antennas: &Antennas) -> Self {
        let mut parts: Vec<(&str, Part)> = texts.iter().map(|text| (*text, Part::read(text))).collect();
        settle_axes(&mut parts);
        let whole = Self::of_parts(&parts, antennas);
        if parts.len() < 2 {
            return whole.with_mode_words(texts);
        }
        // Under a title that spans several columns, `Mode` and `Channel` are still what they say.
        let lowest = parts.iter().rposition(|(_, part)| !part.words.is_empty()).unwrap_or(0);
        let alone = Self::of_parts(&parts[lowest..], antennas);
        if whole.sureness != Sureness::Exact && alone.role.is_label() && alone.sureness == Sureness::Exact {
            return alone;
        }
        if whole.sureness == Sureness::Exact || whole.role == Role::Aside {
            return whole;
        }
        // A cell of unknown words, such as a mode's name, is a label.
        let is_label = |part: &(&str, Part)| {
            let alone = Self::of_parts(std::slice::from_ref(part), antennas);
            let says_nothing = alone.role == Role::Unknown && alone.unit.is_none() && alone.antenna.is_none();
            bands::names_a_radio(part.0) && part.1.unit.is_none() && !alone.role.is_input()
                || (says_nothing && !Words(&part.1.words).are_only_of_power())
        };
        let (labels, rest): (Vec<_>, Vec<_>) = parts.into_iter().partition(is_label);
        let mut without = Self::of_parts(&rest, antennas);
        if labels.is_empty() || !(without.role == whole.role || whole.role == Role::Unknown || without.role.is_input())
        {
            return whole;
        }
        without.sureness = without.sureness.min(Sureness::Inferred);
        without.labels.splice(0..0, labels.iter().map(|(text, _)| Label::Detail(one_line(text))));
        without
    }

    fn of_parts(parts: &[(&str, Part)], antennas: &Antennas) -> Self {
        let mut words: Vec<String> = parts.iter().flat_map(|(_, part)| part.words.clone()).collect();
        let said = Words(&words);
        let detector = if said.has(&["frame"]) || (said.has(&["time"]) && said.has(&["averaged", "average", "avg"])) {
            Some(Detector::TimeAveraged)
        } else if said.has(&["average", "avg", "av", "rms", "mean"]) {
            Some(Detector::Average)
        } else {
            said.has(&["peak", "pk"]).then_some(Detector::Peak)
        };
        let mark = if said.has(&["total", "combined", "sum"]) {
            Some(Mark::Total)
        } else {
            said.has(&["each", "per"]).then_some(Mark::Each)
        };
        if mark == Some(Mark::Each) {
            words.retain(|word| !ANTENNA_WORDS.contains(&word.as_str()));
        }
        let heading = Self {
            unit: parts.iter().rev().find_map(|(_, part)| part.unit.clone()),
            labels: parts.iter().flat_map(|(_, part)| part.labels.clone()).collect(),
            at: parts.iter().find_map(|(_, part)| part.at),
            has_stroke: parts.iter().any(|(text, _)| text.contains('/')),
            mark,
            detector,
            ..Self::default()
        };
        let whole = heading.clone().with_role(words.clone());
        if whole.sureness == Sureness::Exact && !whole.bare {
            return whole;
        }
        let Some(antenna) = take_antenna(&mut words, antennas) else {
            return whole;
        };
        let one = Self { antenna: Some(antenna), ..heading }.with_role(words);
        match one.role {
            Role::Power | Role::Target | Role::Gain | Role::Unknown => one,
            Role::Eirp | Role::Erp | Role::Field => Self { role: Role::Unknown, ..one },
            _ => Self { sureness: Sureness::Inferred, ..one },
        }
    }

    fn with_role(self, words: Vec<String>) -> Self {
        let (exact, bare) = exact_role(&words);
        let exact = match exact {
            _ if self.has_density_unit() => None,
            Some(Role::Distance) if self.has_frequency_unit() => None,
            Some(Role::Channel) if self.has_frequency_unit() => Some(Role::Frequency),
            Some(Role::Antenna) if self.unit_is(&["dbi", "dbic", "dbd"]) => Some(Role::Gain),
            Some(Role::Duty) if self.unit_is(&["db"]) => None,
            None if bare && self.unit_is(&["dbi", "dbic", "dbd"]) => Some(Role::Gain),
            None if bare && self.has_power_unit() => Some(Role::Power),
            role => role,
        };
        let (role, sureness) =
            exact.map_or_else(|| keywords::role(&Words(&words), &self), |role| (role, Sureness::Exact));
        Self { role, sureness, bare, words, ..self }
    }

    /// `802.11b Power (dBm)` is a power of that mode.
    fn with_mode_words(mut self, texts: &[&str]) -> Self {
        let is_open = self.sureness == Sureness::Loose || (self.role == Role::Unknown && self.has_power_unit());
        if let [text] = texts
            && is_open
            && bands::names_a_radio(text)
        {
            (self.role, self.sureness) = (Role::Power, Sureness::Inferred);
            self.labels.insert(0, Label::Detail(without_quantity(text)));
        }
        self
    }

    /// Its role, or the one that the product file took from it. A table's shape does not change with that.
    pub fn own_role(&self) -> Role {
        self.passed_over.unwrap_or(self.role)
    }

    pub fn says(&self, wanted: &[&str]) -> bool {
        Words(&self.words).has(wanted)
    }

    /// `Max tune-up` or `Tune-up limit`, which already holds the tolerance.
    pub fn is_highest(&self) -> bool {
        Words(&self.words).says_highest()
    }

    pub fn is_reading(&self) -> bool {
        Words(&self.words).says_reading()
    }

    pub fn is_raw(&self) -> bool {
        Words(&self.words).says_raw()
    }

    pub fn is_corrected(&self) -> bool {
        Words(&self.words).says_corrected()
    }

    pub fn unit_is(&self, units: &[&str]) -> bool {
        self.unit.as_ref().is_some_and(|unit| units.contains(&unit.to_lowercase().replace(['µ', 'μ'], "u").as_str()))
    }

    pub fn has_power_unit(&self) -> bool {
        self.unit_is(&["dbm", "dbw", "nw", "uw", "mw", "w", "kw"])
    }

    pub fn has_frequency_unit(&self) -> bool {
        self.unit_is(&["hz", "khz", "mhz", "ghz"])
    }

    fn has_field_unit(&self) -> bool {
        self.unit.as_ref().is_some_and(|unit| unit.starts_with("dbuv/m"))
    }

    fn has_length_unit(&self) -> bool {
        self.unit_is(&["mm", "cm", "m", "in", "inch", "inches", "ft", "feet"])
    }

    fn has_density_unit(&self) -> bool {
        self.unit_is(&["mw/cm2", "uw/cm2", "w/m2", "mw/m2"])
    }

    pub fn in_decibels(&self) -> bool {
        self.unit_is(&["dbm", "dbw", "dbi", "dbic", "dbd"])
    }
}

pub fn one_line(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

/// What is left of a title such as `802.11b Conducted Power (dBm)` when it does not say what was measured.
pub fn without_quantity(text: &str) -> String {
    let is_of_quantity = |word: &&str| {
        let part = Part::read(word);
        let is_of_a_table =
            Words(&part.words).has(&["table", "configuration", "mode", "tune", "tolerance", "manufacturing"]);
        let is_short = part.words.iter().any(|word| word.len() == 1)
            || part.unit.as_ref().is_some_and(|unit| unit.ends_with("Hz"));
        part.labels.is_empty() && !is_short && (is_of_a_table || Words(&part.words).are_only_of_power())
    };
    let kept: Vec<&str> = text.split_whitespace().filter(|word| !is_of_quantity(word)).collect();
    kept.join(" ").trim_matches(['<', '>', '[', ']', ':', ',', '-', ' ']).to_owned()
}

/// A cell such as `Frequency (MHz)` or `Data rate` over bare numbers says what they are, and no more.
fn settle_axes(parts: &mut Vec<(&str, Part)>) {
    let Some(labelled) = parts.iter().rposition(|(_, part)| !part.labels.is_empty() && part.words.is_empty()) else {
        return;
    };
    let is_axis = |part: &Part| {
        let heading = Heading { unit: part.unit.clone(), ..Heading::default() }.with_role(part.words.clone());
        matches!(heading.role, Role::Frequency | Role::Channel | Role::Detail | Role::Bandwidth).then_some(heading.role)
    };
    let axis = parts[..labelled].iter().enumerate().rev().find_map(|(index, (_, part))| Some((index, is_axis(part)?)));
    let above = axis.map(|(index, _)| parts.remove(index));
    let role = axis.map(|(_, role)| role);
    for label in parts.iter_mut().flat_map(|(_, part)| &mut part.labels) {
        let Label::Number(number) = label else { continue };
        let says = |word: &str| above.as_ref().is_some_and(|(_, part)| part.words.iter().any(|own| own == word));
        let unit = above.as_ref().and_then(|(_, part)| part.unit.as_deref());
        *label = match role {
            Some(Role::Frequency) => Label::Frequency(format!("{number} {}", unit.unwrap_or_default())),
            Some(Role::Channel) => Label::Channel(number.clone()),
            Some(_) if says("mbps") => Label::Detail(format!("{number} Mbps")),
            Some(_) if says("mcs") => Label::Detail(format!("MCS{number}")),
            Some(_) => Label::Detail(format!("{number} {}", unit.unwrap_or_default()).trim().to_owned()),
            None => continue,
        };
    }
}

/// The `Ant 1+2` or `Chain A + Chain B` of a text, and the rest of it.
fn several_antennas(text: &str) -> Option<(String, String)> {
    let text = text.contains(['+', '&']).then(|| text.replace(['+', '&'], " + ").replace(['(', ')', ','], " "))?;
    let words: Vec<&str> = text.split_whitespace().collect();
    let names_one = |run: &[&str]| !run.contains(&"+") && antenna_number(&run.concat()).is_some();
    let sign = words.iter().position(|word| *word == "+")?;
    let has_its_word =
        |start: &usize| names_one(&words[*start..sign]) && !words[*start].starts_with(|c: char| c.is_ascii_digit());
    let start = (sign.saturating_sub(2)..sign).find(has_its_word)?;
    let mut end = sign;
    while words.get(end) == Some(&"+") {
        let is_a_letter = |run: &[&str]| matches!(run, [letter] if letter.len() == 1);
        end += 1 + [2, 1].into_iter().find(|length| {
            words.get(end + 1..end + 1 + length).is_some_and(|run| {
                (names_one(run) && (run.len() == 1 || !run[0].ends_with(|c: char| c.is_ascii_digit())))
                    || is_a_letter(run)
            })
        })?;
    }
    Some((words[start..end].join(" "), [&words[..start], &words[end..]].concat().join(" ")))
}

/// Removes the one or two words that name an antenna.
pub fn take_antenna(words: &mut Vec<String>, antennas: &Antennas) -> Option<String> {
    let names_one = |name: &str| {
        !name.starts_with(|c: char| c.is_ascii_digit())
            && (antenna_number(name).is_some() || antennas.id_like(name).is_some())
    };
    let (at, length) = [2, 1]
        .into_iter()
        .find_map(|length| Some((words.windows(length).position(|run| names_one(&run.concat()))?, length)))?;
    Some(words.drain(at..at + length).collect::<Vec<_>>().join(" "))
}
