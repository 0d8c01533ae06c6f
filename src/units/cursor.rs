//! The steps by which quantities are read: numbers, units and signs. A unit is typed, or given by a heading.

use super::number::{Misread, Notation, Numeral};
use super::quantity::*;
use super::spelling::{tidy, unit_key};

/// No real gain, loss or tolerance comes near this, and it keeps every product of them finite.
const MOST_DB: f64 = 300.0;

/// Each unit's key, the power of ten that takes it to the unit held, and whether it runs into thousands.
type Scales = [(&'static str, i32, bool)];
pub(super) const FREQUENCIES: &Scales = &[("hz", -6, true), ("khz", -3, true), ("mhz", 0, true), ("ghz", 3, false)];
pub(super) const WATTS: &Scales =
    &[("nw", -6, true), ("uw", -3, true), ("mw", 0, true), ("w", 3, true), ("kw", 6, false)];
pub(super) const METRES: &Scales = &[("mm", -1, true), ("cm", 0, false), ("m", 2, false)];
pub(super) const VOLTS: &Scales = &[("uv/m", -6, true), ("mv/m", -3, true), ("v/m", 0, false)];
pub(super) const INCHES: &[&str] = &["in", "inch", "inches", "\""];
pub(super) const FEET: &[&str] = &["ft", "foot", "feet", "'"];
pub(super) const LINEAR: &[&str] = &["linear", "numeric", "lin", "num"];

/// Whether a word is a unit that some quantity takes, or a part of one.
pub fn is_unit(word: &str) -> bool {
    let key = unit_key(word);
    let others = ["db", "dbm", "dbw", "dbi", "dbic", "dbd", "dbuv", "dbuv/m", "dbua/m", "uv", "mv", "v", "%", "MW"];
    let scaled = [FREQUENCIES, WATTS, METRES, VOLTS].into_iter().flatten().map(|scale| &scale.0);
    scaled.chain([INCHES, FEET, LINEAR, &others].into_iter().flatten()).any(|known| *known == key)
}

/// A value that can be read from one text.
pub trait Quantity: Sized {
    /// What it is, with its article, and how to write one.
    const KIND: (&'static str, &'static str);

    fn take(text: &mut Cursor) -> Result<Self, Misread>;

    fn read(text: &str, notation: &Notation) -> Result<Self, Misread> {
        let tidied = tidy(text);
        let mut cursor = Cursor { typed: text.trim(), rest: &tidied, notation, kind: Self::KIND };
        let value = Self::take(&mut cursor)?;
        if cursor.rest.trim().is_empty() { Ok(value) } else { Err(cursor.not_one()) }
    }
}

/// The numbers above and below, with their unit if it was typed.
type TypedSwing<'a> = ([Numeral<'a>; 2], Option<String>);

/// The part of a tidied text that is still to be read.
#[derive(Clone)]
pub struct Cursor<'a> {
    typed: &'a str,
    rest: &'a str,
    pub(super) notation: &'a Notation,
    kind: (&'static str, &'static str),
}

impl<'a> Cursor<'a> {
    pub(super) fn fault(&self, cause: &str) -> Misread {
        let shown: String = self.typed.chars().take(60).collect();
        Misread::new(format!("`{shown}` {cause}"), format!("write it like {}", self.kind.1))
    }

    pub(super) fn not_one(&self) -> Misread {
        self.fault(&format!("is not {}", self.kind.0))
    }

    pub(super) fn everything(&mut self) -> &'a str {
        std::mem::take(&mut self.rest)
    }

    pub(super) fn require(&self, holds: bool, cause: &str) -> Result<(), Misread> {
        if holds { Ok(()) } else { Err(self.fault(cause)) }
    }

    pub(super) fn eat(&mut self, signs: &[&str]) -> bool {
        let rest = self.rest.trim_start();
        let starts = |sign: &&&str| rest.get(..sign.len()).is_some_and(|s| s.eq_ignore_ascii_case(sign));
        signs.iter().find(starts).map(|sign| self.rest = &rest[sign.len()..]).is_some()
    }

    pub(super) fn numeral(&mut self) -> Result<Numeral<'a>, Misread> {
        Numeral::take(&mut self.rest).ok_or_else(|| self.not_one())
    }

    /// A number that is never in thousands.
    pub(super) fn small(&self, numeral: Numeral) -> Result<Digits, Misread> {
        numeral.digits(0, false, self.notation)
    }

    pub(super) fn decibels(&self, numeral: Numeral) -> Result<Digits, Misread> {
        let db = self.small(numeral)?;
        self.require(db.value.abs() <= MOST_DB, "is out of all range")?;
        Ok(db)
    }

    /// The unit typed next, if any.
    pub(super) fn typed_unit(&mut self) -> Option<String> {
        let rest = self.rest.trim_start();
        let mut end = 0;
        for (at, c) in rest.char_indices() {
            let word_follows = || rest[at + 1..].trim_start().starts_with(char::is_alphabetic);
            // A space belongs to the unit only in `dB µV/m` and beside a stroke.
            let inside = match c {
                '/' => word_follows(),
                ' ' => {
                    let next = rest[at..].trim_start();
                    rest[..end].ends_with('/')
                        || next.starts_with('/')
                        || is_unit(&format!("{}{}", &rest[..end], next.split([' ', '@']).next().unwrap_or_default()))
                }
                c => c.is_alphabetic() || matches!(c, '%' | '"' | '\''),
            };
            if !inside || at > 30 {
                break;
            }
            end = at + c.len_utf8();
        }
        let unit = unit_key(&rest[..end]);
        if unit.is_empty() || unit == "to" {
            return None;
        }
        self.rest = &rest[end..];
        Some(unit)
    }

    pub(super) fn heading_unit(&self) -> Option<String> {
        self.notation.unit.as_deref().map(|unit| unit_key(&tidy(unit)))
    }

    pub(super) fn or_heading(&self, typed: Option<String>) -> Result<String, Misread> {
        let unit = typed.or_else(|| self.heading_unit());
        unit.ok_or_else(|| if self.rest.trim().is_empty() { self.fault("has no unit") } else { self.not_one() })
    }

    pub(super) fn unit(&mut self) -> Result<String, Misread> {
        let typed = self.typed_unit();
        self.or_heading(typed)
    }

    /// A number above zero in one of `scales`.
    pub(super) fn scaled(&self, numeral: Numeral, unit: &str, scales: &Scales) -> Result<Digits, Misread> {
        let scale = scales.iter().find(|scale| scale.0 == unit);
        let &(_, shift, large) = scale.ok_or_else(|| self.not_one())?;
        let digits = numeral.digits(shift, large, self.notation)?;
        self.require(digits.value > 0.0, "is not above zero")?;
        Ok(digits)
    }

    pub(super) fn power(&self, numeral: Numeral, unit: &str) -> Result<Power, Misread> {
        match unit {
            "dbm" => self.decibels(numeral).map(Power::Dbm),
            "dbw" => self.decibels(numeral).map(|dbw| {
                let value = dbw.value + 30.0;
                Power::Dbm(Digits { value, ..dbw })
            }),
            "MW" => Err(self.fault("is in MW, which is megawatts; milliwatts are mW")),
            _ => self.scaled(numeral, unit, WATTS).map(Power::Milliwatts),
        }
    }

    /// `±1` or `+1/-2`.
    pub(super) fn swing(&mut self) -> Result<Option<TypedSwing<'a>>, Misread> {
        let bracketed = self.eat(&["("]);
        let (pair, unit) = if self.eat(&["±"]) {
            let both = self.numeral()?;
            self.require(!both.negative, "has a negative tolerance")?;
            ([both; 2], self.typed_unit())
        } else if self.rest.trim_start().starts_with(['+', '-']) && self.rest.contains('/') {
            let (first, first_unit) = (self.numeral()?, self.typed_unit());
            self.eat(&["/"]);
            let (second, unit) = (self.numeral()?, self.typed_unit());
            if first.negative == second.negative || first_unit.as_ref().is_some_and(|u| Some(u) != unit.as_ref()) {
                return Err(self.not_one());
            }
            (if first.negative { [second, first] } else { [first, second] }, unit)
        } else {
            return if bracketed { Err(self.not_one()) } else { Ok(None) };
        };
        if bracketed && !self.eat(&[")"]) {
            return Err(self.not_one());
        }
        Ok(Some((pair, unit.or_else(|| self.typed_unit()))))
    }

    pub(super) fn tolerance(&self, numeral: Numeral, unit: &str) -> Result<Tolerance, Misread> {
        match unit {
            // Labs write ±1 dBm, and can mean only dB.
            "db" | "dbm" | "dbw" => Ok(Tolerance::Db(self.decibels(numeral)?.value.abs())),
            "%" => Ok(Tolerance::Percent(self.small(numeral)?.value.abs())),
            _ => Err(self.not_one()),
        }
    }
}
