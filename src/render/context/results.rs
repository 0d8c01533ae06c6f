//! The results of each row, in one table for each transmitter.

use std::collections::HashMap;

use super::print::{centimetres, or_dash};
use super::{Builder, Table, distinct};
use crate::calc::{RowResult, highest};
use crate::emission::{Emission, GainBasis};
use crate::product::{Level, Row, Spread, Transmitter};
use crate::render::table::TableBuilder;
use crate::render::theme::RowsShown;
use crate::rules::{self, Criterion};
use crate::units::{Band, ExposureUnit, format, from_db, to_db};

/// A row with all that is known of it.
#[derive(Clone, Copy)]
pub struct Line<'a> {
    /// Among all rows of the product.
    pub index: usize,
    pub row: &'a Row,
    pub emission: &'a Emission,
    pub result: &'a RowResult,
}

/// By mode and then by antenna, each in the order of its first row.
pub fn grouped(lines: Vec<Line>) -> Vec<Vec<Line>> {
    let (mut modes, mut groups) = (HashMap::new(), HashMap::new());
    let mut ranked: Vec<((usize, usize), Line)> = Vec::new();
    for (position, line) in lines.into_iter().enumerate() {
        let mode = *modes.entry(&line.row.mode).or_insert(position);
        ranked.push(((mode, *groups.entry((mode, &line.result.antennas)).or_insert(position)), line));
    }
    ranked.sort_by_key(|(rank, _)| *rank);
    ranked.chunk_by(|a, b| a.0 == b.0).map(|group| group.iter().map(|(_, line)| *line).collect()).collect()
}

/// The highest ratio, and any other row whose verdict is worse than that one's.
fn worst_of<'a>(group: &[Line<'a>]) -> Vec<Line<'a>> {
    let top = group[highest(group.iter().map(|line| line.result.ratio)).map_or(0, |(index, _)| index)];
    group.iter().filter(|line| line.index == top.index || line.result.verdict > top.result.verdict).copied().collect()
}

impl<'a> Builder<'a> {
    pub(super) fn lines_by_transmitter(&self, entry: usize) -> impl Iterator<Item = (&'a Transmitter, Vec<Line<'a>>)> {
        let mut all = self.results.assessments[entry].rows.iter().zip(&self.results.emissions).enumerate();
        self.product.transmitters.iter().map(move |owner| {
            let own = owner.rows.iter().zip(all.by_ref());
            (owner, own.map(|(row, (index, (result, emission)))| Line { index, row, emission, result }).collect())
        })
    }

    pub(super) fn result_tables(&self, entry: usize) -> Vec<Table> {
        let transmitters = self.lines_by_transmitter(entry).zip(&self.results.assessments[entry].transmitters);
        let tables = transmitters.filter(|((_, lines), _)| !lines.is_empty()).map(|((owner, lines), result)| {
            let (count, groups) = (lines.len(), grouped(lines));
            let shown: Vec<Line> = match self.theme.results {
                RowsShown::All => groups.concat(),
                RowsShown::WorstCase => groups.iter().flat_map(|group| worst_of(group)).collect(),
            };
            let worst = result.worst_row.filter(|_| shown.len() > 1);
            let has = |test: fn(&Line) -> bool| shown.iter().any(test);
            let notes = [
                worst.map(|_| self.word("worst_note")),
                (shown.len() < count).then(|| self.word("worst_only_note")),
                has(|line| line.emission.gain_basis == GainBasis::Declared).then(|| self.word("declared_note")),
                has(|line| line.row.duty.is_some_and(|duty| duty.share < 1.0)).then(|| self.word("duty_note")),
                has(|line| line.result.superseded).then(|| self.word("superseded_note")),
                has(|line| line.result.doubts.overruled).then(|| self.word("overruled_note")),
                Some(self.product.exposure.reflection)
                    .filter(|factor| *factor != 1.0 && self.rules(entry).limits().is_some())
                    .map(|factor| self.words.say("reflection_note", &[("factor", &format::plain(factor))])),
            ];
            let notes: Vec<String> = notes.into_iter().flatten().chain(self.criteria_notes(entry, &shown)).collect();
            let title = if self.entries().len() > 1 {
                format!("{} – {}", owner.name, self.entry_title(entry))
            } else {
                owner.name.clone()
            };
            self.result_columns(entry, shown)
                .number("ratio", "ratio", "", |line| Some(or_dash(line.result.ratio.map(|ratio| self.ratio(ratio)))))
                .verdicts(|line| {
                    if line.result.superseded {
                        (self.word("superseded"), false)
                    } else {
                        self.verdict_under(entry, line.result.verdict)
                    }
                })
                .each(|line, row| (row.marked, row.detail) = (Some(line.index) == worst, self.antenna_detail(line)))
                .finish(title, notes)
        });
        tables.collect()
    }

    fn result_columns(&self, entry: usize, lines: Vec<Line<'a>>) -> TableBuilder<'a, Line<'a>> {
        let limits = self.rules(entry).table(self.results.assessments[entry].environment);
        let unit = self.density_unit(entry);
        let any = |test: &dyn Fn(&Line) -> bool| lines.iter().any(test);
        let flat = |band: Band| {
            limits.is_some_and(|table| {
                [band.low, band.high]
                    .map(|mhz| table.lowest(Band::single(mhz), unit).map(|limit| limit.value))
                    .iter()
                    .all(|limit| *limit == table.lowest(band, unit).map(|limit| limit.value))
            })
        };
        let judged = any(&|line| {
            line.row.frequency.low < line.row.frequency.high && line.result.ratio.is_some() && !flat(line.row.frequency)
        });
        let lossy = any(&|line| line.result.cable_loss_db > 0.0);
        let radiated = any(&|line| matches!(line.row.level, Level::Radiated(_)));
        let on_field = limits.is_some_and(|table| {
            table.stricter
                || any(&|line| {
                    table.range_at(line.result.frequency_mhz).is_some_and(|index| table.ranges[index].s.is_none())
                })
        });
        let several = self.rules(entry).id == "fcc-exemption";
        let density = |line: &Line| {
            line.result.density_mw_cm2.map(|density| self.density(unit, density, line.result.limit_mw_cm2))
        };
        let compared = |line: &Line| {
            let (compared, threshold) = line.result.compared_mw.zip(line.result.threshold_mw)?;
            Some(match (self.linear(compared), self.linear(threshold)) {
                (a, b) if a == b => format::against(compared, threshold, self.theme.decimals.linear),
                printed => printed,
            })
        };
        let decimals = self.theme.decimals;
        self.table(lines.clone())
            .text("mode", |line| &line.row.mode)
            .text("antenna", |line| line.result.antennas.join(" + "))
            .number("frequency", "frequency_short", "MHz", |line| Some(line.row.frequency.in_mhz()))
            .number("judged_at", "judged_at", "MHz", |line| judged.then(|| format::short(line.result.frequency_mhz, 3)))
            .number("gain_dbi", "gain", "dBi", |line| Some(self.given_db(line.result.gain_dbi)))
            .number("gain_numeric", "gain", self.words.get("numeric"), |line| {
                limits.map(|_| self.linear(from_db(line.result.gain_dbi)))
            })
            .number("cable_loss", "cable_loss", "dB", |line| lossy.then(|| self.given_db(line.result.cable_loss_db)))
            .number("power_dbm", "power", "dBm", |line| Some(self.evaluated_power(line)[0].clone()))
            .number("power_mw", "power", "mW", |line| Some(self.evaluated_power(line)[1].clone()))
            .number("eirp", "eirp", "mW", |line| {
                (limits.is_some() && radiated).then(|| self.linear(line.result.eirp_mw))
            })
            .number("erp", "erp", "mW", |line| several.then(|| self.linear(line.result.erp_mw)))
            .number("distance", "distance_short", "cm", |line| Some(format::short(line.result.distance_cm, 2)))
            .number("field", "field_short", ExposureUnit::VoltsPerMetre.symbol(), |line| {
                line.result.field_v_m.filter(|_| on_field).map(|field| format::visible(field, decimals.db))
            })
            .number("density", "density_short", unit.symbol(), |line| density(line).map(|printed| printed.0))
            .number("limit", "limit", unit.symbol(), |line| density(line).map(|printed| or_dash(printed.1)))
            .text("criterion", |line| {
                line.result
                    .criterion
                    .filter(|_| several)
                    .map_or(String::new(), |criterion| self.criterion_word(criterion, "", &[]))
            })
            .number("compared", "compared", "mW", |line| {
                compared(line)
                    .filter(|_| line.result.criterion != Some(Criterion::SarExclusion))
                    .map(|printed| printed.0)
            })
            .number("threshold", "threshold", "mW", |line| compared(line).map(|printed| printed.1))
            .number("exclusion_value", "exclusion_value", self.words.get("unrounded"), |line| {
                line.result.exclusion_value.map(|value| format::visible(value, decimals.ratio))
            })
            .number("exclusion_rounded", "exclusion_value", self.words.get("rounded"), |line| {
                line.result.exclusion_value_rounded.map(|value| format::fixed(value, 1))
            })
    }

    /// In dBm and mW, with the digits typed where the measured level is the one evaluated.
    fn evaluated_power(&self, line: &Line) -> [String; 2] {
        match line.row.level {
            Level::Conducted { measured: Some(Spread::Total(power)), .. } if power.mw() == line.result.power_mw => {
                self.typed_power(power)
            }
            _ => self.computed_power(line.result.power_mw),
        }
    }

    /// Each antenna's power and gain, and how they combine.
    fn antenna_detail(&self, line: &Line) -> String {
        let Line { row, emission, .. } = line;
        let key = match emission.gain_basis {
            GainBasis::Uncorrelated => "uncorrelated",
            GainBasis::Correlated => "correlated",
            GainBasis::Streams => "correlated_streams",
            GainBasis::Declared
                if matches!(row.level, Level::Conducted { measured: Some(Spread::PerChain(_)), .. }) =>
            {
                "declared"
            }
            _ => return String::new(),
        };
        let chains = row.chains.iter().zip(&emission.chains_mw).map(|(chain, mw)| {
            let gain = chain.gain.filter(|_| key != "declared").map(|gain| match chain.cable_loss.db {
                0.0 => format!(", {}\u{a0}dBi", self.given_db(gain.dbi)),
                loss => format!(", {}\u{a0}dBi − {}\u{a0}dB", self.given_db(gain.dbi), self.given_db(loss)),
            });
            format!(
                "{}: {}\u{a0}dBm{}",
                chain.antenna.as_deref().unwrap_or_default(),
                self.given_db(to_db(*mw)),
                gain.unwrap_or_default()
            )
        });
        format!(
            "{}  {}",
            self.words.say(key, &[("streams", &row.streams.to_string())]),
            chains.collect::<Vec<_>>().join(";  ")
        )
    }

    /// For each criterion that was used: what it compares, and why it is valid for these rows.
    fn criteria_notes(&self, entry: usize, lines: &[Line]) -> Vec<String> {
        let note = |criterion: Criterion| {
            let rows = lines.iter().filter(|line| line.result.criterion == Some(criterion));
            let reach = rows.map(|line| rules::near_field(line.row.frequency).cm).fold(0.0, f64::max);
            let reach = (criterion == Criterion::MpeBased)
                .then(|| self.words.say("near_field_note", &[("distance", &centimetres(reach))]));
            let values = [
                ("criterion", self.criterion_word(criterion, "", &[])),
                ("compared", self.criterion_word(criterion, "_compared", &[])),
                ("valid", self.validity(entry, criterion)),
            ];
            [self.words.say("criterion_note", &values.each_ref().map(|(name, value)| (*name, value.as_str())))]
                .into_iter()
                .chain(reach)
        };
        distinct(lines.iter().filter_map(|line| line.result.criterion)).into_iter().flat_map(note).collect()
    }
}
