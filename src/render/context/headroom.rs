//! What may change. Powers and gains are rounded down and distances up, so the printed values pass.

use super::print::{or_dash, signed};
use super::{Builder, Table};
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
            .number("highest_power", "highest_power", "dBm", |(_, advice)| down(advice.highest_dbm))
            .number("gain_change", "gain_change", "dB", |(_, advice)| change(advice.gain_db))
            .number("highest_gain", "highest_gain", "dBi", |(_, advice)| down(advice.highest_dbi))
            .number("least_distance", "least_distance", "cm", |(_, advice)| {
                Some(or_dash(advice.distance.map(|distance| format::up(distance.cm, 1))))
            })
            .finish(
                if self.entries().len() > 1 { self.entry_title(entry) } else { String::new() },
                (entry + 1 == self.entries().len()).then(|| self.word("headroom_note")),
            )
    }
}
