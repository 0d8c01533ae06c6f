//! One cell of a heading, taken apart: its words, its unit, and what it says of the values under it.

use crate::input::names::ANTENNA_WORDS;
use crate::units::{Distance, Notation, Quantity, is_unit, tidy};

const MOST_CHARACTERS: usize = 200;
const FREQUENCY_UNITS: &[&str] = &["hz", "khz", "mhz", "ghz"];
const LENGTH_UNITS: &[&str] = &["mm", "cm", "m"];
const RATE_UNITS: &[&str] = &["mbps", "kbps", "mbit"];
const CHANNEL_WORDS: &[&str] = &["ch", "channel", "chan"];
const ANTENNA_MODES: &[&str] = &["siso", "mimo", "cdd"];
const POSITIONS: &[&str] = &["low", "lowest", "bottom", "mid", "middle", "high", "highest", "top"];
/// In MHz. In a heading, these are no frequencies.
const BANDWIDTHS: &[&str] =
    &["1.4", "3", "5", "10", "15", "20", "25", "30", "40", "50", "60", "70", "80", "90", "100", "160", "320"];
/// Written with GHz, these name a band.
const BANDS_GHZ: &[&str] = &["2.4", "5", "5.2", "5.3", "5.6", "5.8", "6"];

/// What tells one column of values from its neighbours.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Label {
    /// With its unit.
    Frequency(String),
    /// A number, or a word such as Low.
    Channel(String),
    /// A data rate, a bandwidth or any other part of a mode.
    Detail(String),
    /// The heading above it may say what it counts.
    Number(String),
}

impl Label {
    pub fn says_how_antennas_work(&self) -> bool {
        matches!(self, Self::Detail(text) if ANTENNA_MODES.contains(&text.to_lowercase().as_str()))
    }
}

#[derive(Debug, Clone, Default)]
pub struct Part {
    /// In lower case, without the unit and the labels.
    pub words: Vec<String>,
    pub unit: Option<String>,
    pub labels: Vec<Label>,
    /// The 20 cm of `Power density at 20 cm`.
    pub at: Option<Distance>,
}

impl Part {
    pub fn read(text: &str) -> Self {
        let text: String = tidy(text).chars().take(MOST_CHARACTERS).collect();
        if let Some(position) = ["L", "M", "H"].iter().position(|letter| text == *letter) {
            return Self {
                labels: vec![Label::Channel(["Low", "Middle", "High"][position].to_owned())],
                ..Self::default()
            };
        }
        let (text, compound_unit) = take_compound_unit(&text);
        let text =
            text.replace("E.I.R.P", "EIRP").replace("e.i.r.p", "eirp").replace("E.R.P", "ERP").replace('%', " % ");
        let text = split_compounds(&text);
        let mut part = Self::default();
        let mut rest = part.take_labels(tokens(&text));
        let is_inches = |at: &usize| at + 1 == rest.len();
        // V is the fifth band more often than volts.
        let unit_at = rest.iter().rposition(|word| is_unit(word) && !["in", "V"].contains(word));
        let unit_at = unit_at.or(rest.iter().rposition(|word| *word == "in").filter(is_inches));
        part.unit = compound_unit.or_else(|| unit_at.map(|at| rest.remove(at).to_owned()));
        part.words = rest.iter().map(|word| word.to_lowercase()).collect();
        part.take_position(&rest);
        part.take_bare_numbers();
        part
    }

    /// Takes each number that the word before or after it explains.
    fn take_labels<'a>(&mut self, tokens: Vec<&'a str>) -> Vec<&'a str> {
        let (mut rest, mut index) = (Vec::new(), 0);
        while index < tokens.len() {
            let taken = self.take_label(&tokens[index..], rest.last().copied());
            rest.extend((taken == 0).then_some(tokens[index]));
            index += taken.max(1);
        }
        rest
    }

    /// How many of the first tokens it took.
    fn take_label(&mut self, tokens: &[&str], before: Option<&str>) -> usize {
        let lower = |index: usize| tokens.get(index).map_or(String::new(), |token| token.to_lowercase());
        let is_in = |index: usize, list: &[&str]| list.contains(&lower(index).as_str());
        let is_number_at = |index: usize| tokens.get(index).is_some_and(|token| is_number(token));
        let attached = |words: &[&str]| {
            words.iter().find_map(|word| lower(0).strip_prefix(word).filter(|rest| is_number(rest)).map(str::to_owned))
        };
        let ends_range = |index: usize| {
            tokens.get(index) == Some(&"-") && is_number_at(index + 1) && !is_in(index + 2, FREQUENCY_UNITS)
        };
        let (label, taken) = if let Some(number) = attached(CHANNEL_WORDS) {
            if ends_range(1) {
                (Label::Channel(format!("{number}-{}", tokens[2])), 3)
            } else {
                (Label::Channel(number), 1)
            }
        } else if is_in(0, CHANNEL_WORDS) && is_number_at(1) && ends_range(2) {
            (Label::Channel(tokens[1..4].concat()), 4)
        } else if is_in(0, CHANNEL_WORDS) && is_number_at(1) && !is_in(2, FREQUENCY_UNITS) {
            (Label::Channel(lower(1)), 2)
        } else if attached(&["mcs"]).is_some() || is_in(0, ANTENNA_MODES) {
            (Label::Detail(tokens[0].to_owned()), 1)
        } else if is_in(0, &["mcs"]) && is_number_at(1) {
            (Label::Detail(tokens[..2].concat()), 2)
        } else if !is_number_at(0) {
            return 0;
        } else if is_in(1, RATE_UNITS) || tokens.get(1) == Some(&"M") {
            (Label::Detail(tokens[..2].join(" ")), 2)
        } else if is_in(1, FREQUENCY_UNITS) {
            let is_no_frequency =
                (is_in(1, &["mhz"]) && is_in(0, BANDWIDTHS)) || (is_in(1, &["ghz"]) && is_in(0, BANDS_GHZ));
            let text = tokens[..2].join(" ");
            (if is_no_frequency { Label::Detail(text) } else { Label::Frequency(text) }, 2)
        } else if tokens.get(1) == Some(&"-") && is_number_at(2) && is_in(3, FREQUENCY_UNITS) {
            (Label::Frequency(format!("{} {}", tokens[..3].concat(), tokens[3])), 4)
        } else if is_in(1, LENGTH_UNITS) && before.is_some_and(|word| !word.eq_ignore_ascii_case("ant")) {
            self.at = Distance::read(&tokens[..2].join(" "), &Notation::default()).ok();
            return 2;
        } else {
            return 0;
        };
        self.labels.push(label);
        taken
    }

    /// `Low`, `Low Ch.` or `Power High Ch. / Freq.`, but not `Highest power`.
    fn take_position(&mut self, typed: &[&str]) {
        let is_axis =
            |word: &String| CHANNEL_WORDS.contains(&word.as_str()) || ["freq", "frequency"].contains(&word.as_str());
        let position = self.words.iter().position(|word| POSITIONS.contains(&word.as_str()));
        let alone = self.words.iter().filter(|word| !is_number(word)).count() == 1;
        if let Some(at) = position.filter(|_| alone || self.words.iter().any(is_axis)) {
            self.words.remove(at);
            self.labels.insert(0, Label::Channel(typed[at].to_owned()));
        }
        if self.labels.iter().any(|label| matches!(label, Label::Channel(_) | Label::Frequency(_))) {
            self.words.retain(|word| !is_axis(word));
        }
        self.words.retain(|word| word != "-");
    }

    /// `2412`, `1/2412` or the number of `CH1 (2412)`.
    fn take_bare_numbers(&mut self) {
        if !self.words.iter().all(|word| is_number(word)) {
            return;
        }
        let has = |wanted: fn(&Label) -> bool| self.labels.iter().any(wanted);
        let (has_channel, has_frequency) =
            (has(|label| matches!(label, Label::Channel(_))), has(|label| matches!(label, Label::Frequency(_))));
        let is_named = |label: &Label| matches!(label, Label::Channel(name) if !is_number(name));
        let unit =
            self.unit.take_if(|unit| !self.words.is_empty() && FREQUENCY_UNITS.contains(&unit.to_lowercase().as_str()));
        let in_mhz = |number: &String| Label::Frequency(format!("{number} {}", unit.as_deref().unwrap_or("MHz")));
        let more = match self.words.as_slice() {
            [channel, frequency] if !has_frequency => vec![Label::Channel(channel.clone()), in_mhz(frequency)],
            [number] if has_frequency => vec![Label::Channel(number.clone())],
            [number] if unit.is_some() || (has_channel && !self.labels.iter().any(is_named)) => vec![in_mhz(number)],
            [number] => vec![Label::Number(number.clone())],
            _ => return,
        };
        self.words.clear();
        self.labels.extend(more);
    }
}

pub fn is_number(token: &str) -> bool {
    token.starts_with(|c: char| c.is_ascii_digit()) && token.chars().all(|c| c.is_ascii_digit() || c == '.' || c == ',')
}

/// Parts the antenna and the word for a total from a word that holds them, such as `天线1功率` or `Gesamtleistung`.
fn split_compounds(text: &str) -> String {
    let mut text = text.replace("Gesamt", "total ").replace("Summe", "total ");
    if text.is_ascii() {
        return text;
    }
    for word in ["总和", "合计", "合計", "总", "總", "합계", "총"] {
        text = text.replace(word, " total ");
    }
    for word in ANTENNA_WORDS.iter().filter(|word| !word.is_ascii()) {
        let Some((before, after)) = text.split_once(word) else { continue };
        let rest = after.trim_start().trim_start_matches(|c: char| c.is_ascii_alphanumeric());
        if (1..=2).contains(&(after.trim_start().len() - rest.len())) {
            text = format!("{before} ant {} {rest}", &after[..after.len() - rest.len()]);
        }
    }
    text
}

/// Words and numbers. A dash stays only between two numbers.
fn tokens(text: &str) -> Vec<&str> {
    let (mut tokens, mut start) = (Vec::new(), 0);
    for (at, c) in text.char_indices().chain([(text.len(), ' ')]) {
        let is_digit = |c: char| c.is_ascii_digit();
        let between_digits = || text[..at].ends_with(is_digit) && text[at + c.len_utf8()..].starts_with(is_digit);
        if c.is_alphanumeric() || c == '%' || (matches!(c, '.' | ',') && between_digits()) {
            continue;
        }
        tokens.extend(split_unit_off(&text[start..at]).into_iter().filter(|token| !token.is_empty()));
        tokens.extend((matches!(c, '-' | '~') && between_digits()).then_some("-"));
        start = at + c.len_utf8();
    }
    tokens
}

/// `FreqMHz` and `11Mbps` are two words each.
fn split_unit_off(word: &str) -> [&str; 2] {
    let after_number = word.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.' || c == ',');
    let lower = after_number.to_lowercase();
    if [FREQUENCY_UNITS, LENGTH_UNITS, RATE_UNITS].iter().any(|units| units.contains(&lower.as_str())) {
        return [&word[..word.len() - after_number.len()], after_number];
    }
    let stem = ["MHz", "GHz", "kHz", "dBm", "dBi", "mW"].iter().find_map(|unit| word.strip_suffix(unit));
    stem.map_or([word, ""], |stem| [stem, &word[stem.len()..]])
}

/// Cuts a unit such as `mW/cm²` or `dBµV/m @ 3 m` out of a heading, since its parts would read as other units.
fn take_compound_unit(text: &str) -> (String, Option<String>) {
    if !text.contains('/') {
        return (text.to_owned(), None);
    }
    let lower = text
        .to_lowercase()
        .replace(['µ', 'μ'], "u")
        .replace('^', "")
        .replace(" /", "/")
        .replace("/ ", "/")
        .replace("cm 2", "cm2");
    let densities = [("mw/cm2", "mW/cm2"), ("uw/cm2", "µW/cm2"), ("w/m2", "W/m2"), ("mw/cm", "mW/cm2")];
    if let Some((typed, unit)) = densities.into_iter().find(|(typed, _)| lower.contains(typed)) {
        let is_milli = typed == "w/m2" && lower.contains("mw/m2");
        return (lower.replace(typed, " "), Some(if is_milli { "mW/m2" } else { unit }.to_owned()));
    }
    if lower.contains("dbm/") && lower.contains("hz") {
        return ("psd".to_owned(), None);
    }
    let fields = ["dbuv/m", "uv/m", "mv/m", "v/m"];
    let Some((unit, (before, after))) = fields.iter().find_map(|unit| Some((unit, lower.split_once(unit)?))) else {
        return (text.to_owned(), None);
    };
    let rest = format!("{before} {after}").replace(['(', ')', '[', ']'], " ").replace(" at ", " @ ");
    match rest.split_once('@') {
        Some((name, distance)) => (name.to_owned(), Some(format!("{unit}@{}", distance.trim()))),
        None => (rest, Some((*unit).to_owned())),
    }
}
