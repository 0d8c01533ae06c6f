//! What a number format adds to a number: a percentage, a scale or a unit.

use crate::units::is_unit;

#[derive(Debug, Default, PartialEq)]
pub struct Shown {
    /// The value shows a hundred times greater, with its sign.
    pub percentage: bool,
    /// How many times it is divided by a thousand.
    pub thousands: i32,
    pub unit: Option<String>,
}

/// One of the parts between semicolons.
#[derive(Default)]
struct Section {
    /// Such as `<=1`.
    condition: Option<String>,
    percentage: bool,
    thousands: i32,
    literal: String,
}

pub fn shown(code: &str, value: f64) -> Shown {
    let mut sections = sections(code);
    sections.truncate(3);
    let index = if sections.iter().any(|section| section.condition.is_some()) {
        sections.iter().position(|section| section.condition.as_ref().is_none_or(|condition| holds(condition, value)))
    } else if value < 0.0 && sections.len() > 1 {
        Some(1)
    } else if value == 0.0 && sections.len() > 2 {
        Some(2)
    } else {
        Some(0)
    };
    let Some(Section { percentage, thousands, literal, .. }) = index.map(|index| sections.swap_remove(index)) else {
        return Shown::default();
    };
    Shown { percentage, thousands, unit: unit_in(&literal) }
}

/// The unit among the signs and spaces that stand round a number.
pub fn unit_in(text: &str) -> Option<String> {
    let unit = text.trim_matches(|c: char| !c.is_alphabetic() && c != '%');
    is_unit(unit).then(|| unit.to_owned())
}

fn sections(code: &str) -> Vec<Section> {
    let (mut sections, mut section) = (Vec::new(), Section::default());
    let code = code.replace("General", "0");
    let mut signs = code.chars().peekable();
    while let Some(sign) = signs.next() {
        match sign {
            ';' => sections.push(std::mem::take(&mut section)),
            '"' => section.literal.extend(signs.by_ref().take_while(|c| *c != '"')),
            '\\' => section.literal.extend(signs.next()),
            // Padding as wide as the next sign, or a fill with it.
            '_' | '*' => drop(signs.next()),
            '[' => {
                let inside: String = signs.by_ref().take_while(|c| *c != ']').collect();
                section.condition = section.condition.or(inside.starts_with(['<', '>', '=']).then_some(inside));
            }
            '%' => section.percentage = true,
            ',' => section.thousands += 1,
            // A comma that digits follow only groups them.
            '0' | '#' | '?' => section.thousands = 0,
            'E' | 'e' if signs.peek().is_some_and(|next| ['+', '-'].contains(next)) => {}
            other => section.literal.push(other),
        }
    }
    sections.push(section);
    sections
}

fn holds(condition: &str, value: f64) -> bool {
    let number = condition.trim_start_matches(['<', '>', '=']);
    let (signs, Ok(bound)) = (&condition[..condition.len() - number.len()], number.trim().parse::<f64>()) else {
        return false;
    };
    (signs.contains('<') && value < bound)
        || (signs.contains('>') && value > bound)
        || (signs.contains('=') && value == bound)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_bare_percent_sign_in_the_section_that_shows_is_a_percentage() {
        let codes = [
            ("0.0%", 0.5),
            ("0.0_%", 0.5),
            ("0.0\"%\"", 0.5),
            ("0\\%", 0.5),
            ("[<=1]0.0%;0.0", 0.5),
            ("[<=1]0.0%;0.0", 50.0),
        ];
        assert_eq!(codes.map(|(code, value)| shown(code, value).percentage), [true, false, false, false, true, false]);
    }

    #[test]
    fn a_unit_or_a_scale_is_found() {
        let units = ["0.00\" dBm\"", "0\\ \\M\\H\\z", "General\"W\"", "\"±\"0.0\" dB\"", "\"CH\"0", "0.0E+00"];
        let found = units.map(|code| shown(code, 2.0).unit.unwrap_or_default());
        assert_eq!(found, ["dBm", "MHz", "W", "dB", "", ""]);
        assert_eq!([shown("#,##0", 2e6).thousands, shown("0.0,,\" MHz\"", 2e6).thousands], [0, 2]);
    }
}
