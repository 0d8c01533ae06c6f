//! Dates, in the forms that labs write.

use std::fmt;

use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::cursor::{Cursor, Quantity};
use super::number::{Misread, Notation};

const MONTHS: [&str; 12] = [
    "january",
    "february",
    "march",
    "april",
    "may",
    "june",
    "july",
    "august",
    "september",
    "october",
    "november",
    "december",
];

/// A day of the calendar.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Date {
    pub year: u16,
    pub month: u8,
    pub day: u8,
}

impl Date {
    fn new(year: &str, month: &str, day: &str) -> Option<Self> {
        let named = |name: &&str| month.len() >= 3 && name.starts_with(month);
        let by_name = MONTHS.iter().position(named).map(|index| index as u8 + 1);
        let day = ["st", "nd", "rd", "th"].iter().find_map(|end| day.strip_suffix(end)).unwrap_or(day);
        let date = Self {
            year: year.parse().ok().filter(|year| (1900..=9999).contains(year))?,
            month: by_name.or(month.parse().ok())?,
            day: day.parse().ok()?,
        };
        let divides = |by| date.year.is_multiple_of(by);
        let days = match date.month {
            2 => 28 + u8::from(divides(4) && (!divides(100) || divides(400))),
            4 | 6 | 9 | 11 => 30,
            1..=12 => 31,
            _ => 0,
        };
        (1..=days).contains(&date.day).then_some(date)
    }
}

/// One day or several.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Period {
    pub first: Date,
    pub last: Date,
}

impl Quantity for Period {
    const KIND: (&str, &str) = ("a date or a range of dates", "`2026-03-02` or `2026-02-16 to 2026-02-20`");

    fn take(text: &mut Cursor) -> Result<Self, Misread> {
        let typed = text.everything().to_lowercase();
        let hint = || format!("write it like {}", Self::KIND.1);
        let date = |part: &str| Date::read(part, text.notation).map_err(|misread| Misread::new(misread.cause, hint()));
        let spaced = [" to ", "~", " - ", " bis ", "至", "〜"].iter().find_map(|mark| typed.split_once(mark));
        let are_dates = |(first, last): &(&str, &str)| date(first).is_ok() && date(last).is_ok();
        let at_a_dash =
            || typed.match_indices('-').take(5).map(|(at, _)| (&typed[..at], &typed[at + 1..])).find(are_dates);
        let (first, last) = spaced.or_else(at_a_dash).unwrap_or((&typed, &typed));
        let period = Self { first: date(first)?, last: date(last)? };
        text.require(period.first <= period.last, "ends before it starts").map(|()| period)
    }
}

impl fmt::Display for Period {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.first == self.last { self.first.fmt(f) } else { write!(f, "{} to {}", self.first, self.last) }
    }
}

impl Quantity for Date {
    const KIND: (&str, &str) = ("a date", "`2026-03-02`");

    fn take(text: &mut Cursor) -> Result<Self, Misread> {
        let typed = text.everything().to_lowercase();
        let parts = typed.split(['-', '/', '.', ',', ' ', '年', '月', '日', '년', '월', '일']);
        let parts: Vec<&str> = parts.filter(|part| !part.is_empty()).collect();
        let &[first, second, third] = parts.as_slice() else {
            return Err(text.not_one());
        };
        let date = match (Self::new(third, second, first), Self::new(third, first, second)) {
            (Some(day_first), _) if typed.contains('.') => Some(day_first),
            (Some(one), Some(other)) if one != other => {
                return Err(text.fault(&format!("is ambiguous: it could be {one} or {other}")));
            }
            (day_first, month_first) => day_first.or(month_first),
        };
        date.or(Self::new(first, second, third)).ok_or_else(|| text.not_one())
    }
}

impl fmt::Display for Date {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:04}-{:02}-{:02}", self.year, self.month, self.day)
    }
}

impl std::str::FromStr for Date {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        Self::read(text, &Notation::default()).map_err(|misread| format!("{}; {}", misread.cause, misread.hint))
    }
}

impl Serialize for Date {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl<'de> Deserialize<'de> for Date {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        String::deserialize(deserializer)?.parse().map_err(serde::de::Error::custom)
    }
}
