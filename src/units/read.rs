//! Quantities from text. Each needs its unit, typed or given by a heading.

use super::number::{Misread, Notation, Numeral};
use super::quantity::*;
use super::spelling::{tidy, unit_key};

/// No real gain, loss or tolerance comes near this, and it keeps every product of them finite.
const MOST_DB: f64 = 300.0;

/// Each unit's key, the power of ten that takes it to the unit held, and whether it runs into thousands.
type Scales = [(&'static str, i32, bool)];
const FREQUENCIES: &Scales = &[("hz", -6, true), ("khz", -3, true), ("mhz", 0, true), ("ghz", 3, false)];
const WATTS: &Scales = &[("nw", -6, true), ("uw", -3, true), ("mw", 0, true), ("w", 3, true), ("kw", 6, false)];
const METRES: &Scales = &[("mm", -1, true), ("cm", 0, false), ("m", 2, false)];
const VOLTS: &Scales = &[("uv/m", -6, true), ("mv/m", -3, true), ("v/m", 0, false)];
const INCHES: &[&str] = &["in", "inch", "inches", "\""];
const FEET: &[&str] = &["ft", "foot", "feet", "'"];
const LINEAR: &[&str] = &["linear", "numeric", "lin", "num"];

/// Whether a word is a unit that some quantity takes, or a part of one.
pub fn is_unit(word: &str) -> bool {
    let key = unit_key(word);
    let others = ["db", "dbm", "dbw", "dbi", "dbd", "dbuv", "dbuv/m", "uv", "mv", "v", "%", "MW"];
    let mut scaled = [FREQUENCIES, WATTS, METRES, VOLTS].into_iter().flatten();
    scaled.any(|scale| scale.0 == key) || [INCHES, FEET, LINEAR, &others].concat().contains(&key.as_str())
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

/// The part of a tidied text that is still to be read.
pub struct Cursor<'a> {
    typed: &'a str,
    rest: &'a str,
    notation: &'a Notation,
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

    fn require(&self, holds: bool, cause: &str) -> Result<(), Misread> {
        if holds { Ok(()) } else { Err(self.fault(cause)) }
    }

    fn eat(&mut self, signs: &[&str]) -> bool {
        let rest = self.rest.trim_start();
        let starts = |sign: &&&str| rest.get(..sign.len()).is_some_and(|s| s.eq_ignore_ascii_case(sign));
        signs.iter().find(starts).map(|sign| self.rest = &rest[sign.len()..]).is_some()
    }

    fn numeral(&mut self) -> Result<Numeral<'a>, Misread> {
        Numeral::take(&mut self.rest).ok_or_else(|| self.not_one())
    }

    /// A number that is never in thousands.
    fn small(&self, numeral: Numeral) -> Result<Digits, Misread> {
        numeral.digits(0, false, self.notation)
    }

    fn decibels(&self, numeral: Numeral) -> Result<Digits, Misread> {
        let db = self.small(numeral)?;
        self.require(db.value.abs() <= MOST_DB, "is out of all range")?;
        Ok(db)
    }

    /// The unit typed next, if any.
    fn typed_unit(&mut self) -> Option<String> {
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

    fn heading_unit(&self) -> Option<String> {
        self.notation.unit.as_deref().map(|unit| unit_key(&tidy(unit)))
    }

    fn or_heading(&self, typed: Option<String>) -> Result<String, Misread> {
        let unit = typed.or_else(|| self.heading_unit());
        unit.ok_or_else(|| if self.rest.trim().is_empty() { self.fault("has no unit") } else { self.not_one() })
    }

    fn unit(&mut self) -> Result<String, Misread> {
        let typed = self.typed_unit();
        self.or_heading(typed)
    }

    /// A number above zero in one of `scales`.
    fn scaled(&self, numeral: Numeral, unit: &str, scales: &Scales) -> Result<Digits, Misread> {
        let scale = scales.iter().find(|scale| scale.0 == unit);
        let &(_, shift, large) = scale.ok_or_else(|| self.not_one())?;
        let digits = numeral.digits(shift, large, self.notation)?;
        self.require(digits.value > 0.0, "is not above zero")?;
        Ok(digits)
    }

    fn power(&self, numeral: Numeral, unit: &str) -> Result<Power, Misread> {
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

    /// `±1` or `+1/-2`, as the numbers above and below, with their unit if typed.
    fn swing(&mut self) -> Result<Option<([Numeral<'a>; 2], Option<String>)>, Misread> {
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

    fn tolerance(&self, numeral: Numeral, unit: &str) -> Result<Tolerance, Misread> {
        match unit {
            // Labs write ±1 dBm, and can mean only dB.
            "db" | "dbm" | "dbw" => Ok(Tolerance::Db(self.decibels(numeral)?.value.abs())),
            "%" => Ok(Tolerance::Percent(self.small(numeral)?.value.abs())),
            _ => Err(self.not_one()),
        }
    }
}

const RANGE_SIGNS: &[&str] = &["--", "-", "~", "to", "...", ".."];

impl Quantity for Band {
    const KIND: (&str, &str) = ("a frequency", "`2437 MHz` or `2412-2462 MHz`");

    fn take(text: &mut Cursor) -> Result<Self, Misread> {
        let (first, first_unit) = (text.numeral()?, text.typed_unit());
        let (last, last_unit) = if text.eat(RANGE_SIGNS) {
            (text.numeral()?, text.unit()?)
        } else {
            (first, text.or_heading(first_unit.clone())?)
        };
        let low = text.scaled(first, first_unit.as_ref().unwrap_or(&last_unit), FREQUENCIES)?;
        let high = text.scaled(last, &last_unit, FREQUENCIES)?;
        text.require(low.value <= high.value, "runs from high to low")?;
        Ok(Self::new(low.value, high.value))
    }
}

impl Quantity for Power {
    const KIND: (&str, &str) = ("a power", "`22 dBm`, `158 mW` or `25 W`");

    fn take(text: &mut Cursor) -> Result<Self, Misread> {
        let (numeral, unit) = (text.numeral()?, text.unit()?);
        text.power(numeral, &unit)
    }
}

impl Quantity for Target {
    const KIND: (&str, &str) = ("a tune-up level", "`15 dBm`, `14±1 dBm` or `14 +1/-2 dBm`");

    fn take(text: &mut Cursor) -> Result<Self, Misread> {
        let (numeral, own_unit) = (text.numeral()?, text.typed_unit());
        if let Some(([above, below], swing_unit)) = text.swing()? {
            let shared = swing_unit.clone().filter(|unit| unit != "db" && unit != "%");
            let unit = text.or_heading(own_unit.or(shared))?;
            let nominal = text.power(numeral, &unit)?;
            let swing_unit = swing_unit.unwrap_or(unit);
            let tolerance = |mut part: Numeral| match WATTS.iter().find(|scale| scale.0 == swing_unit) {
                Some(&(_, shift, large)) => {
                    part.negative = false;
                    let mw = part.digits(shift, large, text.notation)?.value;
                    Ok(Tolerance::Percent(100.0 * mw / nominal.mw()))
                }
                None => text.tolerance(part, &swing_unit),
            };
            let (above, below) = (tolerance(above)?, tolerance(below)?);
            let range = Some(Swing { above, below });
            return Ok(Self { nominal, range });
        }
        if text.eat(RANGE_SIGNS) {
            let (top, unit) = (text.numeral()?, text.unit()?);
            let bottom = text.power(numeral, own_unit.as_ref().unwrap_or(&unit))?;
            let nominal = text.power(top, &unit)?;
            let width = nominal.dbm() - bottom.dbm();
            text.require(width >= 0.0, "runs from high to low")?;
            let (above, below) = (Tolerance::Db(0.0), Tolerance::Db(width));
            let range = Some(Swing { above, below });
            return Ok(Self { nominal, range });
        }
        let nominal = text.power(numeral, &text.or_heading(own_unit)?)?;
        Ok(Self { nominal, range: None })
    }
}

impl Quantity for Swing {
    const KIND: (&str, &str) = ("a tolerance", "`1 dB` or `20 %`");

    fn take(text: &mut Cursor) -> Result<Self, Misread> {
        let ([above, below], unit) = match text.swing()? {
            Some(swing) => swing,
            None => {
                let both = text.numeral()?;
                text.require(!both.negative, "is negative, but a tolerance is added")?;
                ([both; 2], text.typed_unit())
            }
        };
        let unit = text.or_heading(unit)?;
        Ok(Self { above: text.tolerance(above, &unit)?, below: text.tolerance(below, &unit)? })
    }
}

impl Quantity for Gain {
    const KIND: (&str, &str) = ("a gain", "`3 dBi`, `0 dBd` or `1.585 linear`");

    fn take(text: &mut Cursor) -> Result<Self, Misread> {
        let (numeral, unit) = (text.numeral()?, text.unit()?);
        let dbi = match unit.as_str() {
            "dbi" => text.decibels(numeral)?.value,
            "dbd" => text.decibels(numeral)?.value + DIPOLE_DB,
            "db" => return Err(text.fault("could be dBi or dBd, which differ by 2.15 dB")),
            unit if LINEAR.contains(&unit) => to_db(text.scaled(numeral, "", &[("", 0, true)])?.value),
            _ => return Err(text.not_one()),
        };
        Ok(Self { dbi })
    }
}

impl Quantity for Loss {
    const KIND: (&str, &str) = ("a loss", "`0.5 dB`");

    fn take(text: &mut Cursor) -> Result<Self, Misread> {
        let numeral = text.numeral()?;
        if text.unit()? != "db" {
            return Err(text.not_one());
        }
        let db = text.decibels(numeral)?.value;
        text.require(db >= 0.0, "is negative, but a loss is written as a positive number")?;
        Ok(Self { db })
    }
}

impl Quantity for Distance {
    const KIND: (&str, &str) = ("a distance", "`20 cm`, `5 mm`, `1.5 m` or `8 in`");

    fn take(text: &mut Cursor) -> Result<Self, Misread> {
        let (numeral, unit) = (text.numeral()?, text.unit()?);
        let cm = match unit.as_str() {
            unit if INCHES.contains(&unit) => text.scaled(numeral, "cm", METRES)?.value * 2.54,
            unit if FEET.contains(&unit) => text.scaled(numeral, "cm", METRES)?.value * 30.48,
            unit => text.scaled(numeral, unit, METRES)?.value,
        };
        Ok(Self { cm })
    }
}

impl Quantity for Duty {
    const KIND: (&str, &str) = ("a duty", "`50 %`, `1/4` or `0.25`");

    fn take(text: &mut Cursor) -> Result<Self, Misread> {
        let numeral = text.numeral()?;
        let share = if text.eat(&["/"]) {
            let period = text.numeral()?;
            text.small(numeral)?.value / text.small(period)?.value.max(0.0)
        } else {
            match text.typed_unit().or_else(|| text.heading_unit()).as_deref() {
                Some("%") => numeral.digits(-2, false, text.notation)?.value,
                None => text.small(numeral)?.value,
                Some(_) => return Err(text.not_one()),
            }
        };
        text.require(share > 0.0 && share <= 1.0, "is not above 0 and at most 1, or 100 %")?;
        Ok(Self { share })
    }
}

impl Quantity for Field {
    const KIND: (&str, &str) = ("a field strength at a distance", "`86.9 dBuV/m @ 3 m`");

    fn take(text: &mut Cursor) -> Result<Self, Misread> {
        let heading = text.notation.unit.as_deref().map(tidy);
        let heading = heading.as_deref().map(|unit| unit.split_once('@').unwrap_or((unit, "")));
        let numeral = text.numeral()?;
        let unit = text.typed_unit().or(heading.map(|(unit, _)| unit_key(unit)));
        let volts_per_metre = match text.or_heading(unit)?.as_str() {
            "dbuv/m" => 10f64.powf(text.decibels(numeral)?.value / 20.0 - 6.0),
            unit => text.scaled(numeral, unit, VOLTS)?.value,
        };
        let distance = match heading {
            _ if text.eat(&["@", "at"]) => text.everything(),
            Some((_, distance)) if !distance.is_empty() => distance,
            _ => return Err(text.fault("lacks the distance at which it was measured")),
        };
        let notation = Notation { unit: None, ..text.notation.clone() };
        let distance = Distance::read(distance, &notation)?;
        Ok(Self { volts_per_metre, distance })
    }
}

/// A plain number, such as a scan's reading or a factor.
impl Quantity for Digits {
    const KIND: (&str, &str) = ("a plain number", "`0.0161` or `2.56`");

    fn take(text: &mut Cursor) -> Result<Self, Misread> {
        let numeral = text.numeral()?;
        numeral.digits(0, text.heading_unit().is_some_and(|unit| unit == "uw/cm2"), text.notation)
    }
}

impl Quantity for ExposureUnit {
    const KIND: (&str, &str) = ("a unit of exposure", "`mW/cm2`, `W/m2`, `µW/cm2`, `V/m` or `A/m`");

    fn take(text: &mut Cursor) -> Result<Self, Misread> {
        match unit_key(text.everything()).as_str() {
            "mw/cm2" => Ok(Self::MilliwattsPerCm2),
            "w/m2" => Ok(Self::WattsPerM2),
            "uw/cm2" => Ok(Self::MicrowattsPerCm2),
            "v/m" => Ok(Self::VoltsPerMetre),
            "a/m" => Ok(Self::AmperesPerMetre),
            _ => Err(text.not_one()),
        }
    }
}
