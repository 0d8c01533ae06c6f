//! A row's values as text, each from its unrounded number.

use crate::calc::{Assessed, JudgedRow};
use crate::methods::Test;
use crate::product::{Detector, Level, Radiated, Row, Spread};
use crate::render::context::names::Wording;
use crate::render::context::print::{Printer, or_dash, signed};
use crate::units::{ExposureUnit, FREE_SPACE_OHMS, Target, Tolerance, format, to_db};

/// What the cells of one table need.
pub struct Cells<'a> {
    pub print: Printer<'a>,
    pub assessed: &'a Assessed<'a>,
    /// Of densities.
    pub unit: ExposureUnit,
    /// A level for each antenna has a line for each, and so do their names.
    pub stacks_antennas: bool,
}

impl<'a> Cells<'a> {
    pub fn new(assessed: &'a Assessed<'a>, print: Printer<'a>) -> Self {
        Self { print, assessed, unit: print.density_unit(assessed.rules()), stacks_antennas: false }
    }

    pub fn antennas(&self, line: &JudgedRow) -> String {
        line.row.antennas().collect::<Vec<_>>().join(if self.stacks_antennas && by_chain(line.row) {
            "\n"
        } else {
            " + "
        })
    }

    /// With four significant digits at least.
    pub fn watts(&self, mw: f64) -> String {
        if mw < 100.0 {
            signed(format::visible(mw / 1000.0, format::decimals_for(mw / 1000.0, 4).min(7)))
        } else {
            self.print.linear(mw / 1000.0)
        }
    }

    /// `unit` is 0 for dBm and 1 for mW.
    pub fn measured(&self, line: &JudgedRow, unit: usize) -> Option<String> {
        let print = self.print;
        let text = match &line.row.level {
            Level::Conducted { measured, .. } => {
                total_marked(line.row, measured.as_ref()?, |power| print.typed_power(*power)[unit].clone(), print)
            }
            Level::Radiated(Radiated::Eirp(eirp)) => print.typed_power(*eirp)[unit].clone(),
            Level::Radiated(_) => print.computed_power(line.emission.measured_mw?)[unit].clone(),
        };
        Some(if unit == 0 && is_above_tune_up(line) { text + " †" } else { text })
    }

    pub fn target(&self, row: &Row) -> Option<String> {
        let Level::Conducted { target: Some(spread), .. } = &row.level else { return None };
        Some(total_marked(row, spread, |target| written_target(*target, row), self.print))
    }

    /// A radiated level as it was given.
    pub fn radiated(&self, row: &Row) -> Option<String> {
        let Level::Radiated(level) = row.level else { return None };
        Some(match level {
            Radiated::Eirp(_) => self.print.word("eirp"),
            Radiated::Erp(erp) => format!("{} {}", self.print.words.get("erp"), signed(erp.to_string())),
            Radiated::Field(field) => {
                let microunits_db = |amplitude: f64| signed(format::short(2.0 * to_db(amplitude * 1e6), 3));
                let (volts, amperes) = (field.volts_per_metre, field.volts_per_metre / FREE_SPACE_OHMS);
                let level = match field.measured_as {
                    ExposureUnit::VoltsPerMetre => format!("{}\u{a0}dBµV/m", microunits_db(volts)),
                    ExposureUnit::AmperesPerMetre => format!("{}\u{a0}dBµA/m", microunits_db(amperes)),
                    _ => format!("{}\u{a0}mW/cm²", format::plain(volts * amperes / 10.0)),
                };
                format!("{level} @\u{a0}{}\u{a0}m", format::plain(field.distance.cm / 100.0))
            }
        })
    }

    /// With the digits typed where the measured level is the one evaluated. `unit` is as for [`Self::measured`].
    pub fn power(&self, JudgedRow { row, emission, .. }: &JudgedRow, unit: usize) -> String {
        let both = match row.level {
            Level::Conducted { measured: Some(Spread::Total(power)), .. } if power.mw() == emission.power_mw => {
                self.print.typed_power(power)
            }
            _ => self.print.computed_power(emission.power_mw),
        };
        both[unit].clone()
    }

    /// With its limit, as are the next two.
    pub fn density(&self, line: &JudgedRow, unit: ExposureUnit) -> Option<(String, String)> {
        let prediction = line.outcome.prediction?;
        let (density, limit) = self.print.density(unit, prediction.density_mw_cm2, prediction.limit_mw_cm2);
        Some((density, or_dash(limit)))
    }

    pub fn field(&self, line: &JudgedRow, unit: ExposureUnit) -> Option<(String, String)> {
        let (volts, decimals) = (line.outcome.prediction?.field_v_m, self.print.theme.decimals);
        let is_electric = unit == ExposureUnit::VoltsPerMetre;
        let (field, decimals) =
            if is_electric { (volts, decimals.db) } else { (volts / FREE_SPACE_OHMS, decimals.density) };
        let table = self.assessed.rules().table(self.assessed.judge.entry.environment);
        let limit = table.and_then(|table| table.lowest(line.row.frequency, unit)).map(|limit| limit.value);
        let (field, printed) = format::against(field, limit.unwrap_or(f64::INFINITY), decimals);
        Some((field, or_dash(limit.map(|_| printed))))
    }

    pub fn compared(&self, line: &JudgedRow) -> Option<(String, String)> {
        let (Test { compared_mw, threshold, .. }, print) = (line.outcome.test?, self.print);
        Some(match (print.linear(compared_mw), print.linear(threshold.value)) {
            (a, b) if a == b => format::against(compared_mw, threshold.value, print.theme.decimals.linear),
            printed => printed,
        })
    }

    pub fn criterion(&self, line: &JudgedRow) -> Option<String> {
        Some(line.outcome.criterion()?.said("", &Wording(self.assessed.judge, self.print.words)))
    }

    /// Rounded down, so that an excess never reads as no margin at all.
    pub fn margin(&self, line: &JudgedRow) -> Option<String> {
        Some(signed(format::down(-to_db(line.outcome.ratio?), self.print.theme.decimals.db)))
    }

    /// And whether it is a failure.
    pub fn verdict(&self, line: &JudgedRow) -> (String, bool) {
        if line.superseded {
            return (self.print.word("superseded"), false);
        }
        self.print.verdict_word(line.outcome.verdict, self.assessed.terms())
    }
}

pub fn is_above_tune_up(line: &JudgedRow) -> bool {
    line.emission.tune_up.iter().any(|tune_up| tune_up.is_exceeded())
}

pub fn detector(detector: Detector, print: Printer) -> String {
    print.word(["detector_peak", "detector_average", "detector_time_averaged"][detector as usize])
}

/// A target shows its own.
pub fn tolerance(row: &Row) -> Option<String> {
    let has_target = matches!(row.level, Level::Conducted { target: Some(_), .. });
    row.tolerance.filter(|_| !has_target).map(|swing| signed(swing.to_string()))
}

/// One line for each antenna where a level is given for each.
fn stacked<T>(spread: &Spread<T>, write: impl Fn(&T) -> String) -> String {
    spread.values().iter().map(write).collect::<Vec<_>>().join("\n")
}

fn by_chain(row: &Row) -> bool {
    matches!(
        row.level,
        Level::Conducted { measured: Some(Spread::PerChain(_)), .. }
            | Level::Conducted { target: Some(Spread::PerChain(_)), .. }
    )
}

/// A total that stands beside values for each antenna says that it is one.
fn total_marked<T>(row: &Row, spread: &Spread<T>, write: impl Fn(&T) -> String, print: Printer) -> String {
    match spread {
        Spread::Total(value) if by_chain(row) => print.say("in_total", &[("level", &write(value))]),
        spread => stacked(spread, write),
    }
}

fn written_target(target: Target, row: &Row) -> String {
    let nominal = target.nominal.to_string();
    signed(match (target.range.or(row.tolerance), nominal.strip_suffix(" dBm")) {
        (None, _) => nominal,
        (Some(swing), Some(dbm)) if swing.above == swing.below && matches!(swing.above, Tolerance::Db(_)) => {
            format!("{dbm} ± {}m", swing.above)
        }
        (Some(swing), _) => format!("{nominal} {swing}"),
    })
}
