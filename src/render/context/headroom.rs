//! What may change. Powers and gains are rounded down and distances up, so the printed values pass.

use super::names::{title_among_several, worst_case};
use super::print::{Printer, or_dash, signed};
use crate::calc::{self, Advice, Assessed, Evaluation, GainIs, PowerIs};
use crate::render::Table;
use crate::units::format;

pub fn headroom(assessed: &Assessed, evaluation: &Evaluation, print: Printer) -> Table {
    let down = |db: Option<f64>| Some(or_dash(db.map(|db| signed(format::down(db, 2)))));
    let change =
        |db: Option<f64>| down(db).map(|text| if db.is_some_and(|db| db >= 0.0) { format!("+{text}") } else { text });
    let advice = calc::advise(assessed);
    let is_last = evaluation.assessments.ids().last() == Some(assessed.judge.id);
    print
        .table(assessed.transmitters.iter().map(|judged| (judged, &advice[judged.id])))
        .text("transmitter", |(judged, _)| &judged.owner.name)
        .text("worst_case", |(judged, _)| worst_case(judged, print.words))
        .number("power_change", "power_change", "dB", |(_, advice)| change(advice.power_db))
        .number("highest_power", "highest_power", "dBm", |(_, advice)| down(advice.highest_power.map(|(dbm, _)| dbm)))
        .column("text", "power_is", print.words.get("highest_power"), "", |(_, advice)| power_is(advice, print))
        .number("gain_change", "gain_change", "dB", |(_, advice)| change(advice.gain_db))
        .number("highest_gain", "highest_gain", "dBi", |(_, advice)| down(advice.highest_gain.map(|(dbi, _)| dbi)))
        .column("text", "gain_is", print.words.get("highest_gain"), "", |(_, advice)| match advice.highest_gain {
            Some((_, GainIs::Antenna)) => print.word("gain_is_antenna"),
            Some((_, GainIs::Directional)) => print.word("gain_is_directional"),
            None => String::new(),
        })
        .number("least_distance", "least_distance", print.theme.tables.distance.symbol, |(_, advice)| {
            Some(or_dash(advice.distance.map(|distance| print.theme.tables.distance.least(distance.cm))))
        })
        .text("power_limit", |(_, advice)| match (advice.is_capped, advice.lacks_a_cap) {
            (true, _) => print.word("cap_binds"),
            (false, true) => String::new(),
            (false, false) => print.word("cap_met"),
        })
        .finish(
            title_among_several(assessed.judge, evaluation, print.words),
            [
                advice.iter().any(|advice| advice.lacks_a_cap).then(|| print.word("no_cap_note")),
                is_last.then(|| print.word("headroom_note")),
            ]
            .into_iter()
            .flatten(),
        )
}

fn power_is(advice: &Advice, print: Printer) -> String {
    let kind = match advice.highest_power {
        Some((_, PowerIs::Conducted)) => print.word("power_is_conducted"),
        Some((_, PowerIs::ConductedTotal)) => print.word("power_is_total"),
        Some((_, PowerIs::Eirp)) => print.word("eirp"),
        None => String::new(),
    };
    let each = |dbm| print.say("power_is_each", &[("dbm", &signed(format::down(dbm, 2)))]);
    [kind].into_iter().chain(advice.highest_each_dbm.map(each)).collect::<Vec<_>>().join("\n")
}
