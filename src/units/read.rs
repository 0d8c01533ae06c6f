//! How each quantity is written.

use super::cursor::{Cursor, FEET, FREQUENCIES, INCHES, LINEAR, METRES, Quantity, VOLTS, WATTS};
use super::number::{Misread, Notation, Numeral};
use super::quantity::*;
use super::spelling::{tidy, unit_key};

const TIMES: [(&str, f64); 3] = [("us", 1e-6), ("ms", 1e-3), ("s", 1.0)];
const RANGE_SIGNS: &[&str] = &["--", "-", "~", "to", "...", ".."];

impl Quantity for Band {
    const KIND: (&str, &str) = ("a frequency", "`2437 MHz`, `2412-2462 MHz` or `LTE B12`");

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
            "dbi" | "dbic" => text.decibels(numeral)?.value,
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

impl Quantity for Decibels {
    const KIND: (&str, &str) = ("a value in dB", "`3 dB`");

    fn take(text: &mut Cursor) -> Result<Self, Misread> {
        let numeral = text.numeral()?;
        // Labs head a beamforming gain with dBi too.
        if !["db", "dbi"].contains(&text.unit()?.as_str()) {
            return Err(text.not_one());
        }
        Ok(Self { db: text.decibels(numeral)?.value })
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

impl Quantity for Separation {
    const KIND: (&str, &str) = Distance::KIND;

    fn take(text: &mut Cursor) -> Result<Self, Misread> {
        const CONTACT: Separation = Separation(Distance { cm: 0.0 });
        // No rule tells one distance under this from another.
        const NEAREST_CM: f64 = 0.5;
        if text.eat(&["<=", "<", "≤", "≦"]) {
            let is_contact = Distance::take(text)?.cm <= NEAREST_CM;
            return text.require(is_contact, "does not say how close the body may come").map(|()| CONTACT);
        }
        let mut ahead = text.clone();
        let (numeral, unit) = (ahead.numeral()?, ahead.unit()?);
        let is_a_length = METRES.iter().any(|scale| scale.0 == unit) || [INCHES, FEET].concat().contains(&&*unit);
        if is_a_length && ahead.small(numeral).is_ok_and(|digits| digits.value == 0.0) {
            *text = ahead;
            return Ok(CONTACT);
        }
        Distance::take(text).map(Self)
    }
}

impl Quantity for Duty {
    const KIND: (&str, &str) = ("a duty", "`50 %`, `1/4`, `1:8.3` or `0.25`");

    fn take(text: &mut Cursor) -> Result<Self, Misread> {
        let numeral = text.numeral()?;
        let typed = text.typed_unit();
        let share = if text.eat(&["/", ":"]) {
            let (period, period_unit) = (text.numeral()?, text.typed_unit());
            let seconds = |unit: &Option<String>| {
                TIMES.iter().find(|(name, _)| Some(*name) == unit.as_deref()).map(|(_, seconds)| *seconds)
            };
            let scale = match (seconds(&typed), seconds(&period_unit)) {
                (Some(on), Some(whole)) => on / whole,
                _ if typed.is_none() && period_unit.is_none() => 1.0,
                _ => return Err(text.not_one()),
            };
            scale * text.small(numeral)?.value / text.small(period)?.value.max(0.0)
        } else {
            match typed.or_else(|| text.heading_unit()).as_deref() {
                Some("%") => numeral.digits(-2, false, text.notation)?.value,
                Some("db") => from_db(text.decibels(numeral)?.value),
                None => text.small(numeral)?.value,
                Some(_) => return Err(text.not_one()),
            }
        };
        text.require(share > 0.0 && share <= 1.0, "is not above 0 and at most 1, or 100 %")?;
        Ok(Self { share })
    }
}

impl Quantity for Efficiency {
    const KIND: (&str, &str) = ("an efficiency", "`0.65` or `65 %`");

    fn take(text: &mut Cursor) -> Result<Self, Misread> {
        let numeral = text.numeral()?;
        let share = numeral.digits(if text.eat(&["%"]) { -2 } else { 0 }, false, text.notation)?.value;
        text.require(share > 0.0 && share <= 1.0, "is not above 0 and at most 1, or 100 %").map(|()| Self { share })
    }
}

impl Quantity for Sar {
    const KIND: (&str, &str) = ("a SAR", "`0.8 W/kg`");

    fn take(text: &mut Cursor) -> Result<Self, Misread> {
        let (numeral, unit) = (text.numeral()?, text.unit()?);
        text.scaled(numeral, &unit, &[("w/kg", 0, false), ("mw/g", 0, false)]).map(|w_kg| Self { w_kg })
    }
}

impl Quantity for PowerLimit {
    const KIND: (&str, &str) = ("a cap on radiated power", "`2 W EIRP` or `7 W ERP`");

    fn take(text: &mut Cursor) -> Result<Self, Misread> {
        let power = Power::take(text)?;
        match unit_key(text.everything()).replace(['.', '(', ')'], "").as_str() {
            "eirp" => Ok(Self { power, is_erp: false }),
            "erp" => Ok(Self { power, is_erp: true }),
            _ => Err(text.fault("does not end in EIRP or ERP, which differ by 2.15 dB")),
        }
    }
}

impl Quantity for Field {
    const KIND: (&str, &str) =
        ("a field strength at a distance", "`86.9 dBuV/m @ 3 m`, `12 dBuA/m @ 10 m` or `0.02 mW/cm2 @ 1 m`");

    fn take(text: &mut Cursor) -> Result<Self, Misread> {
        let heading = text.notation.unit.as_deref().map(tidy);
        let heading = heading.as_deref().map(|unit| unit.split_once('@').unwrap_or((unit, "")));
        let numeral = text.numeral()?;
        let unit = text.typed_unit().or(heading.map(|(unit, _)| unit_key(unit)));
        let unit = text.or_heading(unit)?;
        // The square of `cm2` is read as a digit, and not as a part of the unit.
        let is_squared = unit.ends_with("m") && unit.contains("w/") && text.eat(&["^2", "2"]);
        let unit = if is_squared { format!("{unit}2") } else { unit };
        let amplitude = |db: Digits| 10f64.powf(db.value / 20.0 - 6.0);
        let as_density = ExposureUnit::read(&unit, &Notation::default()).ok().and_then(ExposureUnit::per_mw_cm2);
        let (volts_per_metre, measured_as) = match (unit.as_str(), as_density) {
            ("dbuv/m", _) => (amplitude(text.decibels(numeral)?), ExposureUnit::VoltsPerMetre),
            ("dbua/m", _) => (amplitude(text.decibels(numeral)?) * FREE_SPACE_OHMS, ExposureUnit::AmperesPerMetre),
            (_, Some(per_mw_cm2)) => {
                let mw_cm2 = text.scaled(numeral, "", &[("", 0, per_mw_cm2 > 100.0)])?.value / per_mw_cm2;
                ((mw_cm2 * 10.0 * FREE_SPACE_OHMS).sqrt(), ExposureUnit::MilliwattsPerCm2)
            }
            (unit, None) => (text.scaled(numeral, unit, VOLTS)?.value, ExposureUnit::VoltsPerMetre),
        };
        let distance = match heading {
            _ if text.eat(&["@", "at"]) => text.everything(),
            Some((_, distance)) if !distance.is_empty() => distance,
            _ => return Err(text.fault("lacks the distance at which it was measured")),
        };
        let notation = Notation { unit: None, ..text.notation.clone() };
        let distance = Distance::read(distance, &notation)?;
        Ok(Self { volts_per_metre, distance, measured_as })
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
