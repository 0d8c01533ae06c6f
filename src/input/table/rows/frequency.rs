//! Cells of frequencies and channels.

use super::column::Column;
use super::value::refuse_no_unit;
use crate::bands;
use crate::diagnostic::Place;
use crate::input::keys::TableKeys;
use crate::input::table::heading::{Label, Part, Role, is_number};
use crate::input::table::records::Origin;
use crate::input::table::sheet::Cell;
use crate::units::{Band, format, tidy};
use crate::yaml::Reader;

/// No Wi-Fi, Zigbee or Bluetooth channel has a higher number.
const HIGHEST_SHORT_RANGE_CHANNEL: u32 = 233;

#[derive(Clone, Default)]
pub struct Tuning {
    pub frequency: Option<Band>,
    /// A number, or a word such as Low.
    pub channel: Option<String>,
}

impl Tuning {
    pub fn number(&self) -> Option<u32> {
        let words = tidy(self.channel.as_ref()?);
        let mut numbers = words.split(|c: char| !c.is_ascii_digit()).filter(|digits| !digits.is_empty());
        numbers.next()?.parse().ok().filter(|_| numbers.next().is_none())
    }

    /// The first and the last of channels such as `2-10`, or the one number twice.
    pub fn numbers(&self) -> Option<(u32, u32)> {
        let words = tidy(self.channel.as_ref()?);
        let numbers: Vec<u32> =
            words.split(|c: char| !c.is_ascii_digit()).filter_map(|digits| digits.parse().ok()).collect();
        Some((*numbers.iter().min()?, *numbers.iter().max()?))
    }

    pub fn key(&self) -> (Option<[u64; 2]>, Option<String>) {
        (self.frequency.map(|band| [band.low.to_bits(), band.high.to_bits()]), self.channel.clone())
    }
}

/// Reads a cell under a column of frequencies or of channels. Either may hold both.
pub fn read(column: &Column, cell: &Cell, place: &Place, keys: &TableKeys, reader: &mut Reader, tuning: &mut Tuning) {
    let (writing, unit) = (&column.field.writing, column.heading().unit.as_deref());
    // A title speaks only for lines that say nothing themselves.
    let is_title = matches!(column.field.origin, Origin::Title { .. });
    if is_title && (tuning.frequency.is_some() || (tuning.channel.is_some() && column.role() == Role::Channel)) {
        return;
    }
    let quietly = |text: &str, unit| writing.read::<Band>(&cell.with_text(text), place, unit, &mut Reader::default());
    let both = channel_and_frequency(cell, column)
        .and_then(|(channel, frequency)| Some((channel, quietly(&frequency, unit.or(Some("MHz")))?)));
    let frequency = if let Some((channel, frequency)) = both {
        tuning.channel = tuning.channel.take().or(channel);
        Some(frequency)
    } else if column.role() == Role::Channel {
        tuning.channel = writing.read(cell, place, None, reader);
        None
    } else if let Some(frequency) = quietly(&cell.text, unit).or_else(|| listed(cell, |text| quietly(text, unit))) {
        Some(frequency)
    } else if !column.is_vital && column.field.origin != Origin::Heading {
        None
    } else if unit.is_none() && is_number(&cell.text.replace('-', "")) {
        refuse_no_unit(column, "MHz", keys, reader)
    } else {
        writing.read(cell, place, unit, reader)
    };
    tuning.frequency = tuning.frequency.or(frequency);
}

/// `1/2412`, `CH1 (2412 MHz)` or `Low 2412`.
fn channel_and_frequency(cell: &Cell, column: &Column) -> Option<(Option<String>, String)> {
    let text = tidy(&cell.text);
    if let Some((first, second)) = text.split_once('/').map(|(first, second)| (first.trim(), second.trim())) {
        let is_low = |text: &str| text.parse().is_ok_and(|number: u32| number <= HIGHEST_SHORT_RANGE_CHANNEL);
        let says_both = column.text.to_lowercase().contains("ch") && column.heading().has_stroke;
        let frequency_is_first = column.text.to_lowercase().starts_with('f');
        let (channel, frequency) =
            if frequency_is_first && (says_both || is_low(second)) { (second, first) } else { (first, second) };
        let are_both_low = is_low(channel) && is_low(frequency);
        if channel.parse::<u32>().is_ok() && (says_both || (is_low(channel) && !are_both_low)) {
            return Some((Some(channel.to_owned()), frequency.to_owned()));
        }
    }
    let is_a_range = column.role() == Role::Channel && text.contains(['-', '~']) && !text.contains("Hz");
    if is_a_range || !text.contains(|c: char| c.is_alphabetic() || c == '(') || bands::by_name(&text).is_some() {
        return None;
    }
    let part = Part::read(&text);
    let (mut channel, mut frequency) = (None, None);
    for label in part.labels {
        match label {
            Label::Channel(name) => channel = Some(name),
            Label::Frequency(text) => frequency = Some(text),
            Label::Number(text) if column.role() == Role::Frequency => frequency = Some(text),
            _ => return None,
        }
    }
    // In `2412 (1)` the frequency comes first.
    let swapped = channel
        .as_deref()
        .and_then(|text| text.parse::<f64>().ok())
        .zip(frequency.as_deref().and_then(|text| text.split(' ').next()?.parse::<u32>().ok()));
    if let Some((mhz, number)) =
        swapped.filter(|(mhz, number)| *mhz > f64::from(*number) && *number <= HIGHEST_SHORT_RANGE_CHANNEL)
    {
        return Some((Some(number.to_string()), format::plain(mhz)));
    }
    let is_whole = part.words.is_empty() && (channel.is_some() || column.role() == Role::Channel);
    frequency.filter(|_| is_whole).map(|frequency| (channel, frequency))
}

/// `2412/2437/2462` is the range that holds them all.
fn listed(cell: &Cell, read: impl Fn(&str) -> Option<Band>) -> Option<Band> {
    let all: Vec<Band> = cell.text.split(['/', '\n']).map(read).collect::<Option<_>>()?;
    span(all).filter(|band| band.high < 1.25 * band.low)
}

pub fn span(bands: impl IntoIterator<Item = Band>) -> Option<Band> {
    bands.into_iter().reduce(|all, next| Band::new(all.low.min(next.low), all.high.max(next.high)))
}
