//! The one number formatter. It rounds as Excel does: on 15 decimal digits, with ties away from zero.

/// Excel holds this many digits, which also hides the noise of binary fractions.
const SIGNIFICANT: i32 = 15;
/// Beyond this many decimals a small value is easier to read with an exponent.
const MOST_PLAIN_DECIMALS: usize = 7;

#[derive(Clone, Copy)]
enum Rounding {
    Nearest,
    Up,
    Down,
}

/// `value` with exactly `decimals` decimals.
pub fn fixed(value: f64, decimals: usize) -> String {
    rounded(value, decimals, Rounding::Nearest)
}

/// Rounded towards plus infinity: for a least distance.
pub fn up(value: f64, decimals: usize) -> String {
    rounded(value, decimals, Rounding::Up)
}

/// Rounded towards minus infinity: for a highest gain or power.
pub fn down(value: f64, decimals: usize) -> String {
    rounded(value, decimals, Rounding::Down)
}

/// The number that [`fixed`] prints.
pub fn round(value: f64, decimals: usize) -> f64 {
    fixed(value, decimals).parse().unwrap_or(value)
}

/// Up to 12 significant digits, with no trailing zeros: `20`, `2483.5`.
pub fn plain(value: f64) -> String {
    trimmed(significant(value, 12))
}

/// At most `decimals` decimals, with no trailing zeros.
pub fn short(value: f64, decimals: usize) -> String {
    trimmed(visible(value, decimals))
}

/// `digits` significant digits, or all the whole digits if they are more.
pub fn significant(value: f64, digits: usize) -> String {
    fixed(value, decimals_for(value, digits))
}

/// As [`fixed`], but a value that would print as zero shows three significant digits.
pub fn visible(value: f64, decimals: usize) -> String {
    let text = fixed(value, decimals);
    if value == 0.0 || !value.is_finite() || text.contains(|c| matches!(c, '1'..='9')) {
        return text;
    }
    if decimals_for(value, 3) <= MOST_PLAIN_DECIMALS {
        return significant(value, 3);
    }
    let (digits, exponent) = decimal(value);
    match fixed((digits as f64 / 1e14).copysign(value), 2) {
        ten if ten.contains("10.") => format!("{}E{}", ten.replace("10.", "1."), exponent + 1),
        mantissa => format!("{mantissa}E{exponent}"),
    }
}

/// A value and its limit. One over the limit gains digits until the two differ.
pub fn against(value: f64, limit: f64, decimals: usize) -> (String, String) {
    let pair = |decimals| (visible(value, decimals), visible(limit, decimals));
    if value <= limit {
        return pair(decimals);
    }
    let most = decimals_for(value, SIGNIFICANT as usize).max(decimals);
    (decimals..=most)
        .map(pair)
        .find(|(value, limit)| value != limit)
        .unwrap_or_else(|| (value.to_string(), limit.to_string()))
}

/// A ratio to a limit: 1.00002 never prints as 1.0000.
pub fn ratio(ratio: f64, decimals: usize) -> String {
    against(ratio, 1.0, decimals).0
}

/// A ratio as a share of the limit: `15.8 %`.
pub fn percent(ratio: f64) -> String {
    // The product of a ratio a hair over 1 and 100 could round back to 100.
    let share = match ratio * 100.0 {
        share if ratio > 1.0 => share.max(100f64.next_up()),
        share => share,
    };
    format!("{} %", against(share, 100.0, 1).0)
}

/// A separation to keep, with its unit: rounded up, with no needless zeros.
pub fn separation(cm: f64) -> String {
    format!("{}\u{a0}cm", trimmed(up(cm, 2)))
}

fn trimmed(text: String) -> String {
    if text.contains('.') && !text.contains('E') {
        text.trim_end_matches('0').trim_end_matches('.').to_owned()
    } else {
        text
    }
}

pub fn centimetres(cm: f64) -> String {
    format!("{}\u{a0}cm", short(cm, 2))
}

/// How many decimals show that many significant digits.
pub fn decimals_for(value: f64, digits: usize) -> usize {
    usize::try_from(digits as i32 - 1 - decimal(value).1).unwrap_or(0)
}

/// The first 15 digits of `value`'s size as an integer, and the power of ten of the first.
fn decimal(value: f64) -> (u64, i32) {
    // Asking for 15 digits is slow for a number that has fewer, as most that labs type have.
    let shortest = digits_of(&format!("{:e}", value.abs())).filter(|_| !value.is_subnormal());
    shortest.or_else(|| digits_of(&format!("{:.14e}", value.abs()))).unwrap_or((0, 0))
}

/// Of a text such as `2.412e3`, filled up to 15 digits. `None` if it has more.
fn digits_of(text: &str) -> Option<(u64, i32)> {
    let (mantissa, exponent) = text.split_once('e')?;
    let digits = mantissa.replace('.', "");
    let missing = (SIGNIFICANT as u32).checked_sub(digits.len() as u32)?;
    Some((digits.parse::<u64>().ok()? * 10u64.pow(missing), exponent.parse().ok()?))
}

fn rounded(value: f64, decimals: usize, rounding: Rounding) -> String {
    if !value.is_finite() {
        return value.to_string();
    }
    let (digits, exponent) = decimal(value);
    let dropped = SIGNIFICANT - 1 - exponent - decimals as i32;
    let text = match u32::try_from(dropped) {
        Ok(dropped) => {
            let unit = 10u64.pow(dropped.min(SIGNIFICANT as u32 + 1));
            let rest = digits % unit;
            let away_from_zero = match rounding {
                Rounding::Nearest => 2 * rest >= unit,
                Rounding::Up => rest > 0 && value > 0.0,
                Rounding::Down => rest > 0 && value < 0.0,
            };
            (digits / unit + u64::from(away_from_zero)).to_string()
        }
        Err(_) if digits == 0 => "0".to_owned(),
        Err(_) => format!("{digits}{}", "0".repeat(dropped.unsigned_abs() as usize)),
    };
    let sign = if value < 0.0 && text != "0" { "-" } else { "" };
    let padded = format!("{text:0>width$}", width = decimals + 1);
    let (whole, fraction) = padded.split_at(padded.len() - decimals);
    let point = if decimals > 0 { "." } else { "" };
    format!("{sign}{whole}{point}{fraction}")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rounds_ties_away_from_zero_on_the_decimal_value() {
        assert_eq!(fixed(2.675, 2), "2.68");
        assert_eq!(fixed(1.005, 2), "1.01");
        assert_eq!(fixed(-0.125, 2), "-0.13");
        assert_eq!(fixed(2.5, 0), "3");
        assert_eq!(fixed(0.99996, 4), "1.0000");
        assert_eq!(fixed(-0.0001, 2), "0.00");
        assert_eq!(fixed(1e17, 1), "100000000000000000.0");
    }

    #[test]
    fn a_short_number_has_the_digits_of_the_exact_formatter() {
        let typed = (0..20_000).map(|number| f64::from(number) / 100.0);
        let edges = [1e23, 0.999_999_999_999_999_9, 999_999_999_999_999.0, 5e-324, f64::MIN_POSITIVE, f64::MAX];
        for value in typed.flat_map(|value| [value, value * 1e-7, value.sqrt()]).chain(edges) {
            assert_eq!(Some(decimal(value)), digits_of(&format!("{value:.14e}")), "{value}");
        }
        assert_eq!([2412.0, f64::NAN].map(decimal), [(241_200_000_000_000, 3), (0, 0)]);
    }

    #[test]
    fn rounds_distances_up_and_gains_down() {
        assert_eq!(up(20.001, 1), "20.1");
        assert_eq!(up(0.1 + 0.2, 1), "0.3");
        assert_eq!(up(1e-30, 1), "0.1");
        assert_eq!(down(7.459, 2), "7.45");
        assert_eq!(down(-0.991, 2), "-1.00");
    }

    #[test]
    fn a_tiny_value_never_prints_as_zero() {
        assert_eq!(visible(0.0032, 4), "0.0032");
        assert_eq!(visible(0.000012345, 4), "0.0000123");
        assert_eq!(visible(5.9683e-8, 4), "5.97E-8");
        assert_eq!(visible(9.999e-9, 4), "1.00E-8");
        assert_eq!(visible(0.0, 4), "0.0000");
    }

    #[test]
    fn a_failing_value_gains_digits_until_it_differs_from_its_limit() {
        assert_eq!(ratio(1.00002, 4), "1.00002");
        assert_eq!(ratio(1.0, 4), "1.0000");
        assert_eq!(ratio(1f64.next_up(), 4), "1.0000000000000002");
        assert_eq!(percent(1.00002), "100.002 %");
        let (value, limit) = against(0.549341, 824.0 / 1500.0, 4);
        assert_eq!((value.as_str(), limit.as_str()), ("0.54934", "0.54933"));
    }

    #[test]
    fn plain_numbers_have_no_trailing_zeros() {
        let printed = [20.0, 2483.5, 0.125, 100_000.0, 0.1 + 0.2, 0.0].map(plain);
        assert_eq!(printed, ["20", "2483.5", "0.125", "100000", "0.3", "0"]);
    }
}
