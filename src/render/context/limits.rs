//! The rules that apply, printed from the data that the calculation used.

use schemars::JsonSchema;
use serde::Serialize;

use super::print::centimetres;
use super::{Builder, Figure, Table, distinct};
use crate::plot::{Curve, LimitsPlot, Marker};
use crate::rules::{self, Checked, Criterion, Formula, Kind, LimitTable, Threshold, fcc_exemption, sar_exclusion};
use crate::units::{Band, format};

/// The rules that apply.
#[derive(Serialize, JsonSchema)]
pub struct Limits {
    /// Each rule set once.
    rule_sets: Vec<RuleSet>,
    /// The limits against frequency, with each transmitter's worst row.
    figure: Figure,
}

/// A table of limits, or an exemption.
#[derive(Serialize, JsonSchema)]
struct RuleSet {
    /// Such as `fcc` or `ised-exemption`.
    id: String,
    /// Its short name.
    name: String,
    /// How it is cited.
    citation: String,
    /// The edition that its figures follow.
    edition: String,
    /// It is the lab's own table.
    lab: bool,
    /// Why it applies, and to whom at what distance.
    basis: Vec<String>,
    /// For limits, keys: `frequency`, `e`, `h`, `s`, `averaging`. For an exemption's criteria: `criterion`,
    /// `valid_for`, `compared`, `threshold`. For its thresholds: `frequency`, `threshold`.
    tables: Vec<Table>,
    /// The SAR test exclusion's numeric threshold; else empty.
    numeric_threshold: String,
}

/// With `^` before an exponent that has no sign of its own.
fn formula(formula: Option<Formula>) -> String {
    match formula.map(Formula::printed) {
        Some((base, Some(exponent))) => format!("{base}^{exponent}"),
        printed => printed.map(|(base, _)| base).unwrap_or_default(),
    }
}

fn range(band: Band) -> String {
    match (band.low > 0.0, band.high.is_finite()) {
        (false, _) => format!("< {}", format::plain(band.high)),
        (_, false) => format!("≥ {}", format::plain(band.low)),
        _ => band.in_mhz(),
    }
}

impl Builder<'_> {
    pub(super) fn limits(&self) -> Limits {
        let ids = distinct(self.entries().map(|entry| &self.rules(entry).id));
        let entries_of = |id: &String| self.entries().filter(|&entry| self.rules(entry).id == *id).collect::<Vec<_>>();
        Limits {
            rule_sets: ids.into_iter().map(|id| self.rule_set(&entries_of(id))).collect(),
            figure: self.limits_figure(),
        }
    }

    /// `entries` are all that use one rule set; at least one.
    fn rule_set(&self, entries: &[usize]) -> RuleSet {
        let (first, rules) = (entries[0], self.rules(entries[0]));
        let lab = rules.checked == Checked::Lab;
        let applied = entries.iter().map(|&entry| {
            let assessment = &self.results.assessments[entry];
            let doubts =
                assessment.rows.iter().map(|row| row.doubts).chain(assessment.scans.iter().map(|scan| scan.doubts));
            let near = assessment.rows.iter().any(|row| row.distance_cm < rules::MOBILE_DISTANCE.cm)
                || assessment.distance_cm < rules::MOBILE_DISTANCE.cm;
            let key = match rules.limits() {
                None => "applied_exemption",
                Some(_) if doubts.into_iter().any(|doubts| doubts.portable) => "applied_portable",
                Some(_) if rules.id == "fcc" && !near => "applied_mobile",
                Some(_) => "applied",
            };
            let frequency = format!("{}\u{a0}GHz", format::plain(rules.sar_up_to_mhz / 1000.0));
            self.words.say(
                key,
                &[
                    ("distance", &self.separations([entry])),
                    ("environment", &self.environment(entry)),
                    ("frequency", &frequency),
                ],
            )
        });
        let own = lab
            .then(|| self.words.say("lab_table", &[("citation", &self.citation(first)), ("edition", &rules.edition)]));
        let tables = match &rules.kind {
            Kind::Limits(limits) => limits.tables.iter().map(|table| self.limit_table(entries, table)).collect(),
            Kind::FccExemption(table) => {
                vec![self.fcc_criteria(entries), self.thresholds(entries, table, Criterion::MpeBased)]
            }
            Kind::IsedExemption(table) => vec![self.thresholds(entries, table, Criterion::Eirp)],
            Kind::SarExclusion => Vec::new(),
        };
        let k = sar_exclusion::numeric_threshold(self.product.exposure.extremity);
        RuleSet {
            id: rules.id.clone(),
            name: self.rule_text(first, "name"),
            citation: self.citation(first),
            edition: rules.edition.clone(),
            lab,
            basis: own
                .into_iter()
                .chain([self.rule_text(first, "basis")])
                .chain(distinct(applied))
                .filter(|text| !text.is_empty())
                .collect(),
            tables,
            numeric_threshold: if matches!(rules.kind, Kind::SarExclusion) {
                format::fixed(k, 1)
            } else {
                String::new()
            },
        }
    }

    fn limit_table(&self, entries: &[usize], table: &LimitTable) -> Table {
        let assessments = entries
            .iter()
            .map(|&entry| &self.results.assessments[entry])
            .filter(|assessment| assessment.environment == table.environment);
        let judged = assessments.flat_map(|assessment| {
            let rows = assessment.rows.iter().filter(|row| row.ratio.is_some()).map(|row| row.frequency_mhz);
            rows.chain(assessment.scans.iter().filter(|scan| scan.ratio.is_some()).map(|scan| scan.frequency_mhz))
        });
        let used: Vec<usize> = distinct(judged.filter_map(|mhz| table.range_at(mhz)));
        let title = self.words.of_rules(self.rules(entries[0]), &table.environment.to_string()).map(str::to_owned);
        let any = |test: fn(&rules::LimitRange) -> bool| table.ranges.iter().any(test);
        let notes = [
            Some(self.word("limits_note")),
            any(|range| range.plane_wave).then(|| self.word("plane_wave_note")),
            any(|range| range.s.is_none()).then(|| self.word("field_only_note")),
            (table.stricter && any(|range| range.s.is_some() && range.e.is_some())).then(|| self.word("stricter_note")),
            Some(self.rule_text(entries[0], "note")),
            (!used.is_empty()).then(|| self.word("used_note")),
        ];
        let words = self.words;
        self.table(table.ranges.iter().enumerate())
            .number("frequency", "frequency_range", "MHz", |(_, range)| Some(range.band.in_mhz()))
            .column("formula", "e", words.get("electric_field"), "V/m", |(_, range)| formula(range.e))
            .column("formula", "h", words.get("magnetic_field"), "A/m", |(_, range)| formula(range.h))
            .column("formula", "s", words.get("power_density"), table.unit.symbol(), |(_, range)| {
                formula(range.s) + if range.plane_wave { " *" } else { "" }
            })
            .column("formula", "averaging", words.get("averaging"), words.get("minutes"), |(_, range)| {
                range.averaging.map_or(String::new(), |time| format!("{}{}", time.bound, formula(Some(time.minutes))))
            })
            .each(|(index, _), row| row.marked = used.contains(index))
            .finish(title.unwrap_or_else(|| self.word(&table.environment.to_string())), notes.into_iter().flatten())
    }

    fn judged_by(&self, entries: &[usize], criterion: Criterion) -> Vec<f64> {
        let rows = entries.iter().flat_map(|&entry| &self.results.assessments[entry].rows);
        rows.filter(|row| row.criterion == Some(criterion)).map(|row| row.frequency_mhz).collect()
    }

    /// The word for a criterion, with `suffix` added to its key.
    pub(super) fn criterion_word(&self, criterion: Criterion, suffix: &str, values: &[(&str, &str)]) -> String {
        let key = match criterion {
            Criterion::OneMilliwatt => "one_mw",
            Criterion::SarBased => "sar_based",
            Criterion::MpeBased => "mpe_based",
            Criterion::SarExclusion => "sar_exclusion",
            Criterion::Eirp => "eirp_based",
        };
        self.words.say(&format!("{key}{suffix}"), values)
    }

    /// Where a criterion is valid.
    pub(super) fn validity(&self, entry: usize, criterion: Criterion) -> String {
        let (band, distance) = match (criterion, &self.rules(entry).kind) {
            (Criterion::MpeBased, Kind::FccExemption(table)) => {
                (Band::new(table[0].band.low, table[table.len() - 1].band.high), rules::MOBILE_DISTANCE)
            }
            (Criterion::SarBased, _) => (fcc_exemption::SAR_BASED_BAND, fcc_exemption::SAR_BASED_FARTHEST),
            (Criterion::SarExclusion, _) => (Band::single(rules::HIGHEST_SAR_MHZ), sar_exclusion::FARTHEST),
            _ => (fcc_exemption::ONE_MW_BAND, rules::MOBILE_DISTANCE),
        };
        self.criterion_word(
            criterion,
            "_valid",
            &[("band", &band.to_string()), ("distance", &centimetres(distance.cm))],
        )
    }

    fn fcc_criteria(&self, entries: &[usize]) -> Table {
        self.table([Criterion::OneMilliwatt, Criterion::SarBased, Criterion::MpeBased])
            .text("criterion", |criterion| self.criterion_word(*criterion, "", &[]))
            .text("valid_for", |criterion| self.validity(entries[0], *criterion))
            .text("compared", |criterion| self.criterion_word(*criterion, "_compared", &[]))
            .text("threshold", |criterion| self.criterion_word(*criterion, "_threshold", &[]))
            .each(|criterion, row| row.marked = !self.judged_by(entries, *criterion).is_empty())
            .finish(self.word("criteria_title"), [self.word("used_note")])
    }

    fn thresholds(&self, entries: &[usize], table: &[Threshold], criterion: Criterion) -> Table {
        let judged = self.judged_by(entries, criterion);
        let by_distance = criterion == Criterion::MpeBased;
        self.table(table)
            .number("frequency", "frequency_range", "MHz", |threshold| Some(range(threshold.band)))
            .column("formula", "threshold", self.words.get("threshold"), "W", |threshold| {
                formula(Some(threshold.watts)) + if by_distance { " · R²" } else { "" }
            })
            .each(|threshold, row| row.marked = judged.iter().any(|&mhz| threshold.band.contains(Band::single(mhz))))
            .finish(
                self.criterion_word(criterion, "_title", &[]),
                [
                    self.word(if by_distance { "mpe_based_note" } else { "limits_note" }),
                    self.rule_text(entries[0], "note"),
                ],
            )
    }

    fn limits_figure(&self) -> Figure {
        let Some(first) = self.limit_entries().next() else {
            return Figure::default();
        };
        let unit = self.density_unit(first);
        let curves = self.limit_entries().filter_map(|entry| {
            Some(Curve {
                label: self.entry_title(entry),
                table: self.rules(entry).table(self.results.assessments[entry].environment)?,
            })
        });
        let worst_points = |member: usize| {
            let points = self.limit_entries().filter_map(|entry| {
                let assessment = &self.results.assessments[entry];
                let result = &assessment.transmitters[member];
                let row = result
                    .worst_row
                    .map(|index| &assessment.rows[index])
                    .map(|row| (row.frequency_mhz, row.density_mw_cm2));
                let scan = || {
                    result
                        .worst_scan
                        .map(|index| &assessment.scans[index])
                        .map(|scan| (scan.frequency_mhz, scan.density_mw_cm2))
                };
                let (mhz, density) = row.or_else(scan)?;
                Some((mhz, density? * unit.per_mw_cm2()?))
            });
            distinct(points)
        };
        let markers = self
            .product
            .transmitters
            .iter()
            .enumerate()
            .map(|(member, owner)| Marker { label: &owner.name, points: worst_points(member) });
        let plot = LimitsPlot {
            curves: curves.collect(),
            markers: markers.filter(|marker| !marker.points.is_empty()).take(24).collect(),
            unit,
            x_title: format!("{} (MHz)", self.words.get("frequency")),
            y_title: format!("{} ({})", self.words.get("density"), unit.symbol()),
        };
        self.figure("limits", plot.draw(&self.style, self.text_width_pt()), self.word("limits_caption"))
    }
}
