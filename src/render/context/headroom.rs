//! What may change. Powers and gains are rounded down and distances up, so the printed values pass.

use super::print::{or_dash, signed};
use super::{Builder, Table};
use crate::calc::{Advice, GainIs, PowerIs};
use crate::units::format;

impl Builder<'_> {
    pub(super) fn headroom(&self, entry: usize) -> Table {
        let down = |db: Option<f64>| Some(or_dash(db.map(|db| signed(format::down(db, 2)))));
        let change = |db: Option<f64>| {
            down(db).map(|text| if db.is_some_and(|db| db >= 0.0) { format!("+{text}") } else { text })
        };
        self.table(self.advice(entry).iter().enumerate())
            .text("transmitter", |(member, _)| &self.product.transmitters[*member].name)
            .text("worst_case", |(member, _)| self.worst_case(entry, *member))
            .number("power_change", "power_change", "dB", |(_, advice)| change(advice.power_db))
            .number("highest_power", "highest_power", "dBm", |(_, advice)| {
                down(advice.highest_power.map(|(dbm, _)| dbm))
            })
            .column("text", "power_is", self.words.get("highest_power"), "", |(_, advice)| self.power_is(advice))
            .number("gain_change", "gain_change", "dB", |(_, advice)| change(advice.gain_db))
            .number("highest_gain", "highest_gain", "dBi", |(_, advice)| down(advice.highest_gain.map(|(dbi, _)| dbi)))
            .column("text", "gain_is", self.words.get("highest_gain"), "", |(_, advice)| match advice.highest_gain {
                Some((_, GainIs::Antenna)) => self.word("gain_is_antenna"),
                Some((_, GainIs::Directional)) => self.word("gain_is_directional"),
                None => String::new(),
            })
            .number("least_distance", "least_distance", "cm", |(_, advice)| {
                Some(or_dash(advice.distance.map(|distance| format::up(distance.cm, 1))))
            })
            .finish(
                if self.entries().len() > 1 { self.entry_title(entry) } else { String::new() },
                (entry + 1 == self.entries().len()).then(|| self.word("headroom_note")),
            )
    }

    fn power_is(&self, advice: &Advice) -> String {
        let kind = match advice.highest_power {
            Some((_, PowerIs::Conducted)) => self.word("power_is_conducted"),
            Some((_, PowerIs::ConductedTotal)) => self.word("power_is_total"),
            Some((_, PowerIs::Eirp)) => self.word("eirp"),
            None => String::new(),
        };
        let each = |dbm| self.words.say("power_is_each", &[("dbm", &signed(format::down(dbm, 2)))]);
        [kind].into_iter().chain(advice.highest_each_dbm.map(each)).collect::<Vec<_>>().join("\n")
    }
}
