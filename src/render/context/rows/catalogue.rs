//! Every column that a table of rows can have.

use super::cells::{self, Cells};
use crate::calc::JudgedRow;
use crate::units::ExposureUnit::{AmperesPerMetre, MicrowattsPerCm2, MilliwattsPerCm2, VoltsPerMetre, WattsPerM2};
use crate::units::{format, from_db, to_db};

pub struct Spec {
    pub key: &'static str,
    /// The key of a word.
    pub label: &'static str,
    pub unit: Unit,
    /// `None` where the row has no such value.
    pub cell: fn(&Cells, &JudgedRow) -> Option<String>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Unit {
    /// The column holds text.
    Text,
    Symbol(&'static str),
    Word(&'static str),
    /// The theme's.
    Distance,
    Density,
}

const fn spec(
    key: &'static str,
    label: &'static str,
    unit: Unit,
    cell: fn(&Cells, &JudgedRow) -> Option<String>,
) -> Spec {
    Spec { key, label, unit, cell }
}

use Unit::{Density, Distance, Symbol, Text, Word};

#[rustfmt::skip]
pub const COLUMNS: &[Spec] = &[
    spec("transmitter", "transmitter", Text, |_, line| Some(line.owner.name.clone())),
    spec("mode", "mode", Text, |_, line| Some(line.row.mode.clone())),
    spec("antenna", "antenna", Text, |cells, line| Some(cells.antennas(line))),
    spec("channel", "channel", Symbol(""), |_, line| line.row.channel.clone()),
    spec("frequency", "frequency_short", Symbol("MHz"), |_, line| Some(line.row.frequency.in_mhz())),
    spec("judged_at", "judged_at", Symbol("MHz"), |_, line| Some(format::short(line.outcome.frequency_mhz, 3))),
    spec("radiated", "radiated", Text, |cells, line| cells.radiated(line.row)),
    spec("measured_dbm", "measured", Symbol("dBm"), |cells, line| cells.measured(line, 0)),
    spec("measured_mw", "measured", Symbol("mW"), |cells, line| cells.measured(line, 1)),
    spec("measured_w", "measured", Symbol("W"), |cells, line| Some(cells.watts(line.emission.measured_mw?))),
    spec("detector", "detector", Text, |cells, line| Some(cells::detector(line.row.detector?, cells.print))),
    spec("target", "target", Symbol(""), |cells, line| cells.target(line.row)),
    spec("tolerance", "tolerance", Symbol(""), |_, line| cells::tolerance(line.row)),
    spec("level_dbm", "highest_level", Symbol("dBm"), |cells, line| Some(cells.print.given_db(to_db(line.emission.level_mw)))),
    spec("level_mw", "highest_level", Symbol("mW"), |cells, line| Some(cells.print.linear(line.emission.level_mw))),
    spec("level_w", "highest_level", Symbol("W"), |cells, line| Some(cells.watts(line.emission.level_mw))),
    spec("duty", "duty", Symbol("%"), |_, line| line.row.duty.map(|duty| format::short(duty.share * 100.0, 3))),
    spec("gain_dbi", "gain", Symbol("dBi"), |cells, line| with_gain(line, cells.print.given_db(line.emission.gain_dbi))),
    spec("gain_numeric", "gain", Word("numeric"), |cells, line| with_gain(line, cells.print.linear(from_db(line.emission.gain_dbi)))),
    spec("cable_loss", "cable_loss", Symbol("dB"), |cells, line| Some(cells.print.given_db(line.emission.cable_loss_db))),
    spec("power_dbm", "power", Symbol("dBm"), |cells, line| Some(cells.power(line, 0))),
    spec("power_mw", "power", Symbol("mW"), |cells, line| Some(cells.power(line, 1))),
    spec("power_w", "power", Symbol("W"), |cells, line| Some(cells.watts(line.emission.power_mw))),
    spec("eirp_dbm", "eirp", Symbol("dBm"), |cells, line| with_gain(line, cells.print.db(to_db(line.emission.eirp_mw)))),
    spec("eirp", "eirp", Symbol("mW"), |cells, line| with_gain(line, cells.print.linear(line.emission.eirp_mw))),
    spec("eirp_mw", "eirp", Symbol("mW"), |cells, line| with_gain(line, cells.print.linear(line.emission.eirp_mw))),
    spec("eirp_w", "eirp", Symbol("W"), |cells, line| with_gain(line, cells.watts(line.emission.eirp_mw))),
    spec("erp_dbm", "erp", Symbol("dBm"), |cells, line| with_gain(line, cells.print.db(to_db(line.emission.erp_mw())))),
    spec("erp", "erp", Symbol("mW"), |cells, line| with_gain(line, cells.print.linear(line.emission.erp_mw()))),
    spec("erp_mw", "erp", Symbol("mW"), |cells, line| with_gain(line, cells.print.linear(line.emission.erp_mw()))),
    spec("erp_w", "erp", Symbol("W"), |cells, line| with_gain(line, cells.watts(line.emission.erp_mw()))),
    spec("distance", "distance_short", Distance, |cells, line| Some(cells.print.theme.tables.distance.given(line.distance.cm))),
    spec("field", "field_short", Symbol("V/m"), |cells, line| Some(cells.field(line, VoltsPerMetre)?.0)),
    spec("field_limit", "limit", Symbol("V/m"), |cells, line| Some(cells.field(line, VoltsPerMetre)?.1)),
    spec("h_field", "field_short", Symbol("A/m"), |cells, line| Some(cells.field(line, AmperesPerMetre)?.0)),
    spec("h_field_limit", "limit", Symbol("A/m"), |cells, line| Some(cells.field(line, AmperesPerMetre)?.1)),
    spec("density", "density_short", Density, |cells, line| Some(cells.density(line, cells.unit)?.0)),
    spec("limit", "limit", Density, |cells, line| Some(cells.density(line, cells.unit)?.1)),
    spec("density_limit", "limit", Density, |cells, line| Some(cells.density(line, cells.unit)?.1)),
    spec("density_mw_cm2", "density_short", Symbol("mW/cm²"), |cells, line| Some(cells.density(line, MilliwattsPerCm2)?.0)),
    spec("limit_mw_cm2", "limit", Symbol("mW/cm²"), |cells, line| Some(cells.density(line, MilliwattsPerCm2)?.1)),
    spec("density_w_m2", "density_short", Symbol("W/m²"), |cells, line| Some(cells.density(line, WattsPerM2)?.0)),
    spec("limit_w_m2", "limit", Symbol("W/m²"), |cells, line| Some(cells.density(line, WattsPerM2)?.1)),
    spec("density_uw_cm2", "density_short", Symbol("µW/cm²"), |cells, line| Some(cells.density(line, MicrowattsPerCm2)?.0)),
    spec("limit_uw_cm2", "limit", Symbol("µW/cm²"), |cells, line| Some(cells.density(line, MicrowattsPerCm2)?.1)),
    spec("criterion", "criterion", Text, |cells, line| cells.criterion(line)),
    spec("compared", "compared", Symbol("mW"), |cells, line| Some(cells.compared(line)?.0)),
    spec("threshold", "threshold", Symbol("mW"), |cells, line| Some(cells.compared(line)?.1)),
    spec("ratio", "ratio", Symbol(""), |cells, line| Some(cells.print.ratio_or_dash(line.outcome.ratio))),
    spec("share", "share_short", Symbol("%"), |_, line| Some(format::percent(line.outcome.ratio?).replace(" %", ""))),
    spec("margin", "margin", Symbol("dB"), |cells, line| cells.margin(line)),
    spec("least_distance", "calculated_distance", Distance, |cells, line| Some(cells.print.theme.tables.distance.least(line.outcome.least_distance_cm()?))),
    spec("verdict", "verdict", Text, |cells, line| Some(cells.verdict(line).0)),
];

/// A row that needed no gain shows none, and nothing that follows from one.
fn with_gain(line: &JudgedRow, text: String) -> Option<String> {
    (!line.row.lacks_a_gain()).then_some(text)
}

/// The steps of the SAR test exclusion, which its method heads itself.
const WORKING: [&str; 4] = ["exclusion_mm", "exclusion_value", "exclusion_rounded", "exclusion_limit"];

pub fn keys() -> impl Iterator<Item = &'static str> {
    COLUMNS.iter().map(|spec| spec.key).chain(WORKING)
}

#[test]
fn the_manual_has_every_column() {
    let manual = include_str!("../../../../docs/columns.md");
    let others = crate::render::table_style::OTHER_TABLES.iter().flat_map(|(_, keys)| keys.iter().copied());
    assert_eq!(keys().chain(others).find(|key| !manual.contains(&format!("`{key}`"))), None);
}
