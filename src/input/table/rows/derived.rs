//! The frequency of a line that gives only its channel or its band.

use super::line::Line;
use crate::bands::{self, Channel};
use crate::diagnostic::Diagnostic;
use crate::input::table::heading::one_line;
use crate::units::{Band, format};

/// The range of the nearest band that the line's labels name.
pub fn of_band(line: &Line) -> Option<Band> {
    let is_cellular = line.is_cellular();
    let named = |label: &&str| {
        let with_standard =
            || bands::by_name(&one_line(&format!("{} {label}", if label.starts_with('n') { "NR" } else { "LTE" })));
        bands::by_name(label).or_else(|| is_cellular.then(with_standard).flatten())
    };
    line.labels().iter().find_map(named)
}

/// What its channel or its band gives. `declared` are its transmitter's bands.
pub fn derived(line: &Line, declared: &[Band]) -> Result<Option<Band>, Diagnostic> {
    let Some(channel) = line.tuning.channel.as_ref().filter(|_| !line.is_cellular()) else {
        return Ok(of_band(line));
    };
    let number = line.tuning.number();
    let at = |number| bands::channel(Some(number), &line.labels(), declared);
    if let Some((Channel::At(first), Channel::At(last))) =
        line.tuning.numbers().map(|(first, last)| (at(first), at(last)))
    {
        return Ok(Some(Band::new(first.low.min(last.low), first.high.max(last.high))));
    }
    match bands::channel(number, &line.labels(), declared) {
        _ if number.is_none() && of_band(line).is_some() => Ok(of_band(line)),
        Channel::At(frequency) => Ok(Some(frequency)),
        Channel::Unknown => Ok(of_band(line)),
        Channel::Unsettled(centres) => {
            let centres: Vec<String> = centres.into_iter().map(format::plain).collect();
            let cause = match number {
                Some(_) => format!("channel {channel} may be at {} MHz", centres.join(" or ")),
                None => format!("the channel `{channel}` may be in more than one band"),
            };
            let hint = "add a column of frequencies, or give the transmitter its band, like `band: 2400-2483.5 MHz`";
            Err(Diagnostic::error("table", cause).at(&line.place).hint(hint))
        }
    }
}
