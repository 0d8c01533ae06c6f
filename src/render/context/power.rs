//! Measured and tune-up levels, by antenna, mode and channel.

use super::print::signed;
use super::results::{Line, grouped};
use super::{Builder, Table};
use crate::product::{Detector, Level, Radiated, Row, Spread};
use crate::render::theme::RowsShown;
use crate::units::{Target, Tolerance, format, to_db};

/// One line for each antenna where a level is given for each.
fn stacked<T>(spread: &Spread<T>, print: impl Fn(&T) -> String) -> String {
    spread.values().iter().map(print).collect::<Vec<_>>().join("\n")
}

fn by_chain(row: &Row) -> bool {
    matches!(
        row.level,
        Level::Conducted { measured: Some(Spread::PerChain(_)), .. }
            | Level::Conducted { target: Some(Spread::PerChain(_)), .. }
    )
}

impl Builder<'_> {
    pub(super) fn power(&self) -> Vec<Table> {
        let tables = self.lines_by_transmitter(0).filter_map(|(owner, mut lines)| {
            lines.retain(|line| !line.row.combined);
            // Otherwise the results already show every level, as it was typed.
            let adds = |line: &Line| {
                let row = line.row;
                let bare = matches!(row.level, Level::Conducted { target: None, .. });
                !bare || row.tolerance.is_some() || row.duty.is_some() || row.channel.is_some()
            };
            let hidden = self.theme.results == RowsShown::WorstCase && grouped(lines.clone()).len() < lines.len();
            (hidden || lines.iter().any(adds)).then(|| self.power_table(&owner.name, grouped(lines).concat()))
        });
        tables.collect()
    }

    fn power_table(&self, name: &str, lines: Vec<Line>) -> Table {
        let measured = |line: &Line, unit: usize| match &line.row.level {
            Level::Conducted { measured, .. } => measured
                .as_ref()
                .map(|spread| self.total_marked(line.row, spread, |power| self.typed_power(*power)[unit].clone())),
            Level::Radiated(Radiated::Eirp(eirp)) => Some(self.typed_power(*eirp)[unit].clone()),
            Level::Radiated(_) => line.emission.measured_mw.map(|mw| self.computed_power(mw)[unit].clone()),
        };
        let target = |line: &Line| match &line.row.level {
            Level::Conducted { target: Some(spread), .. } => {
                Some(self.total_marked(line.row, spread, |target| self.target(*target, line.row)))
            }
            _ => None,
        };
        let tuned = lines
            .iter()
            .any(|line| target(line).is_some() || line.row.tolerance.is_some() || line.row.option_step_db() > 0.0);
        let level = |line: &Line, unit: usize| tuned.then(|| self.computed_power(line.emission.level_mw)[unit].clone());
        let above = |line: &Line| line.emission.tune_up.iter().any(|tune_up| tune_up.is_exceeded());
        let detectors = super::distinct(lines.iter().map(|line| line.row.detector));
        let detector = |detector: Option<Detector>| {
            let key = detector
                .map(|detector| ["detector_peak", "detector_average", "detector_time_averaged"][detector as usize]);
            key.map_or(String::new(), |key| self.word(key))
        };
        let notes = [
            lines.iter().any(above).then(|| self.word("above_note")),
            lines.iter().any(|line| matches!(line.row.level, Level::Radiated(_))).then(|| self.word("radiated_note")),
            lines.iter().any(|line| line.row.option_step_db() > 0.0).then(|| self.word("option_step_note")),
            lines.iter().any(|line| tuned && line.row.chains.len() > 1).then(|| self.word("total_note")),
            detectors
                .first()
                .copied()
                .flatten()
                .filter(|_| detectors.len() == 1)
                .map(|only| self.words.say("detector_note", &[("detector", &detector(Some(only)))])),
        ];
        self.table(lines)
            .text("mode", |line| &line.row.mode)
            .text("antenna", |line| {
                line.row.antennas().collect::<Vec<_>>().join(if by_chain(line.row) { "\n" } else { " + " })
            })
            .number("channel", "channel", "", |line| line.row.channel.clone())
            .number("frequency", "frequency", "MHz", |line| Some(line.row.frequency.in_mhz()))
            .text("radiated", |line| self.radiated(line.row))
            .number("measured_dbm", "measured", "dBm", |line| {
                measured(line, 0).map(|dbm| if above(line) { dbm + " †" } else { dbm })
            })
            .number("measured_mw", "measured", "mW", |line| measured(line, 1))
            .text("detector", |line| detector(line.row.detector.filter(|_| detectors.len() > 1)))
            .number("target", "target", "", target)
            .number("tolerance", "tolerance", "", |line| {
                line.row.tolerance.filter(|_| target(line).is_none()).map(|swing| signed(swing.to_string()))
            })
            .number("level_dbm", "highest_level", "dBm", |line| level(line, 0))
            .number("level_mw", "highest_level", "mW", |line| level(line, 1))
            .number("duty", "duty", "%", |line| line.row.duty.map(|duty| format::short(duty.share * 100.0, 3)))
            .finish(name, notes.into_iter().flatten())
    }

    /// A total that stands beside values for each antenna says that it is one.
    fn total_marked<T>(&self, row: &Row, spread: &Spread<T>, print: impl Fn(&T) -> String) -> String {
        match spread {
            Spread::Total(value) if by_chain(row) => self.words.say("in_total", &[("level", &print(value))]),
            spread => stacked(spread, print),
        }
    }

    fn target(&self, target: Target, row: &Row) -> String {
        let nominal = target.nominal.to_string();
        signed(match (target.range.or(row.tolerance), nominal.strip_suffix(" dBm")) {
            (None, _) => nominal,
            (Some(swing), Some(dbm)) if swing.above == swing.below && matches!(swing.above, Tolerance::Db(_)) => {
                format!("{dbm} ± {}m", swing.above)
            }
            (Some(swing), _) => format!("{nominal} {swing}"),
        })
    }

    /// A radiated level as it was given.
    fn radiated(&self, row: &Row) -> String {
        match row.level {
            Level::Conducted { .. } => String::new(),
            Level::Radiated(Radiated::Eirp(_)) => self.word("eirp"),
            Level::Radiated(Radiated::Erp(erp)) => format!("{} {}", self.words.get("erp"), signed(erp.to_string())),
            Level::Radiated(Radiated::Field(field)) => {
                let level = signed(format::short(2.0 * to_db(field.volts_per_metre * 1e6), 3));
                format!("{level}\u{a0}dBµV/m @\u{a0}{}\u{a0}m", format::plain(field.distance.cm / 100.0))
            }
        }
    }
}
