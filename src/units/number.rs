//! Numbers as people write them, with either decimal mark and with thousands grouped.

use super::quantity::Digits;
use super::spelling::tidy;

/// Why a text is not the quantity that it should be.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Misread {
    pub cause: String,
    pub hint: String,
}

impl Misread {
    pub fn new(cause: impl Into<String>, hint: impl Into<String>) -> Self {
        Self { cause: cause.into(), hint: hint.into() }
    }
}

/// What the surroundings of a value say about it.
#[derive(Debug, Clone, Default)]
pub struct Notation {
    pub marks: DecimalMarks,
    /// The file comes from a spreadsheet, which writes all its numbers one way.
    pub uniform: bool,
    /// The unit of a bare number, from a column's heading.
    pub unit: Option<String>,
}

/// Which decimal marks a file uses beyond doubt.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct DecimalMarks {
    pub point: bool,
    pub comma: bool,
}

impl DecimalMarks {
    /// Learns from a text made of numbers and units only, so not from `802.11b`.
    pub fn learn(&mut self, text: &str) {
        if !text.contains(['.', ',', '．', '，']) || !looks_numeric(text) {
            return;
        }
        for body in tidy(text).split(|c: char| !(c.is_ascii_digit() || c == '.' || c == ',')) {
            let decimal = decimal_mark(body).filter(|_| !could_be_thousands(body));
            let one_number = body.matches(['.', ',']).count() == 1 || is_grouped(body, decimal);
            if one_number && body.ends_with(|c: char| c.is_ascii_digit()) {
                self.point |= decimal == Some('.');
                self.comma |= decimal == Some(',');
            }
        }
    }
}

/// Whether a text starts with a number and holds nothing but numbers, signs and units.
pub fn looks_numeric(text: &str) -> bool {
    if text.bytes().all(|byte| byte.is_ascii_digit()) {
        return !text.is_empty();
    }
    let text = tidy(text);
    let unsigned = text.trim_start_matches(['+', '-', '±', '<', '>', '≤', '≥', '~', '.', ' ']);
    let mut words = text.split(|c: char| !c.is_alphabetic());
    unsigned.starts_with(|c: char| c.is_ascii_digit())
        && words.all(|word| {
            let joins = ["", "to", "at", "e", "total", "each"];
            joins.iter().any(|join| join.eq_ignore_ascii_case(word)) || super::is_unit(word)
        })
}

/// A number as it stands in the text. Its value may depend on its unit, which comes later.
#[derive(Debug, Clone, Copy)]
pub(super) struct Numeral<'a> {
    pub negative: bool,
    body: &'a str,
    exponent: i32,
}

impl<'a> Numeral<'a> {
    /// Takes a number off the front of tidied text.
    pub fn take(text: &mut &'a str) -> Option<Self> {
        let signed = text.trim_start();
        let rest = signed.strip_prefix(['-', '+']).unwrap_or(signed).trim_start();
        let bytes = rest.as_bytes();
        let digits_at = |at: usize| bytes.iter().skip(at).take_while(|b| b.is_ascii_digit()).count();
        let mut end = digits_at(0);
        loop {
            end += match (bytes.get(end), digits_at(end + 1)) {
                (Some(b'.' | b','), run @ 1..) => 1 + run,
                (Some(b' ' | b'\''), 3) if end > 0 => 4,
                _ => break,
            };
        }
        if end == 0 {
            return None;
        }
        let (body, mut after) = rest.split_at(end);
        let mut exponent = 0;
        if let Some(power) = after.strip_prefix(['e', 'E']) {
            let sign = usize::from(power.starts_with(['+', '-']));
            let length = sign + digits_at(end + 1 + sign);
            if let Ok(value) = power[..length].parse::<i16>() {
                (exponent, after) = (value.into(), &power[length..]);
            }
        }
        *text = after;
        Some(Self { negative: signed.starts_with('-'), body, exponent })
    }

    /// The value times ten to the `shift`, with the point moved in the text so that nothing is
    /// lost. `large` says that values in this unit can run into thousands.
    pub fn digits(self, shift: i32, large: bool, notation: &Notation) -> Result<Digits, Misread> {
        let body = self.body;
        let mark = if could_be_thousands(body) { settle(body, large, notation)? } else { decimal_mark(body) };
        let (whole, fraction) = mark.and_then(|m| body.rsplit_once(m)).unwrap_or((body, ""));
        let plain = |part: &str| part.bytes().all(|byte| byte.is_ascii_digit());
        if !plain(fraction) || !(plain(whole) || large && is_grouped(body, mark)) {
            let cause = format!("`{body}` is not one number");
            return Err(Misread::new(cause, "write it without thousands separators"));
        }
        let whole: String = whole.chars().filter(char::is_ascii_digit).collect();
        let exponent = self.exponent + shift;
        let size: f64 = format!("0{whole}.{fraction}0e{exponent}").parse().unwrap_or(f64::NAN);
        if size.is_nan() || size > 1e30 || (size < 1e-30 && body.contains(|c| matches!(c, '1'..='9'))) {
            let cause = format!("`{body}e{}` is out of all range", self.exponent);
            return Err(Misread::new(cause, "check the number and its exponent"));
        }
        let decimals = i32::try_from(fraction.len()).unwrap_or(i32::MAX).saturating_sub(exponent);
        Ok(Digits {
            value: if self.negative && size > 0.0 { -size } else { size },
            decimals: decimals.clamp(0, 40) as u8,
        })
    }
}

/// The last point or comma, unless that mark is repeated and so groups thousands.
fn decimal_mark(body: &str) -> Option<char> {
    let last = body.chars().rfind(|c| matches!(c, '.' | ','))?;
    (body.matches(last).count() == 1).then_some(last)
}

/// `1,250` and `1.250`, but not `0,250`, `1,25` or `1234,567`.
fn could_be_thousands(body: &str) -> bool {
    body.matches(['.', ',', ' ', '\'']).count() == 1 && body.contains(['.', ',']) && is_grouped(body, None)
}

fn is_grouped(body: &str, decimal: Option<char>) -> bool {
    let whole = decimal.and_then(|mark| body.rsplit_once(mark));
    let mut groups = whole.map_or(body, |(whole, _)| whole).split(['.', ',', ' ', '\'']);
    let first = groups.next().unwrap_or_default();
    (1..=3).contains(&first.len()) && !first.starts_with('0') && groups.all(|group| group.len() == 3)
}

/// The decimal mark of a number that could be read two ways, if the rest of its file settles it.
fn settle(body: &str, large: bool, notation: &Notation) -> Result<Option<char>, Misread> {
    let DecimalMarks { point, comma } = notation.marks;
    match (body.contains(','), point, comma) {
        (true, false, true) => return Ok(Some(',')),
        (true, true, false) if large => return Ok(None),
        (false, false, true) if large && notation.uniform => return Ok(None),
        (false, false, true) if large => {}
        (false, ..) => return Ok(Some('.')),
        (true, ..) => {}
    }
    let (whole, decimal) = (body.replace(['.', ','], ""), body.replace(',', "."));
    Err(Misread::new(
        format!("`{body}` could be {whole} or {decimal}, and the rest of the file does not settle it"),
        format!("write {whole} or {decimal}0"),
    ))
}
