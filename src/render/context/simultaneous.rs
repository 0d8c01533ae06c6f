//! Transmitters that are on together: each sum written out, and their bar chart.

use schemars::JsonSchema;
use serde::Serialize;

use super::print::or_dash;
use super::{Builder, Figure, Table, distinct};
use crate::calc::{CaseResult, Item, highest};
use crate::plot::{Bar, SharesPlot};
use crate::units::format;

const MOST_BARS: usize = 12;
const MOST_NAMES: usize = 40;

/// Whether any transmitters are on together.
#[derive(Serialize, JsonSchema)]
pub struct Simultaneous {
    /// There is at least one case.
    occurs: bool,
    /// What was declared or assumed; empty for a product with one transmitter.
    pub statement: String,
}

impl Builder<'_> {
    pub(super) fn simultaneous(&self) -> Simultaneous {
        let (declared, transmitters) = (&self.product.simultaneous, &self.product.transmitters);
        let occurs = !declared.cases.is_empty();
        let alone: Vec<&str> =
            transmitters.iter().filter(|owner| owner.alone && occurs).map(|owner| owner.name.as_str()).collect();
        let sentences = [
            (!occurs && transmitters.len() > 1).then(|| self.word("simultaneous_none")),
            occurs.then(|| self.word(if declared.assumed { "simultaneous_assumed" } else { "simultaneous_declared" })),
            (!alone.is_empty()).then(|| self.words.say("simultaneous_alone", &[("transmitters", &alone.join(", "))])),
        ];
        Simultaneous { occurs, statement: sentences.into_iter().flatten().collect::<Vec<_>>().join(" ") }
    }

    pub(super) fn cases_rule(&self, entry: usize) -> String {
        self.word(if self.rules(entry).limits().is_some() { "sum_rule" } else { "sum_rule_exemption" })
    }

    pub(super) fn written_sum(&self, shares: impl IntoIterator<Item = Option<f64>>) -> String {
        shares.into_iter().map(|share| or_dash(share.map(|share| self.ratio(share)))).collect::<Vec<_>>().join(" + ")
    }

    pub(super) fn cases(&self, entry: usize) -> Table {
        let cases = &self.results.assessments[entry].simultaneous;
        let worst = highest(cases.iter().map(|case| case.ratio)).map(|(index, _)| index).filter(|_| cases.len() > 1);
        let summed = cases.iter().any(|case| case.shares.iter().any(Option::is_some));
        let notes = [
            worst.map(|_| self.word("worst_note")),
            cases.iter().any(|case| case.sums_powers).then(|| self.word("sums_powers_note")),
            cases.iter().any(|case| case.doubts.overruled).then(|| self.word("overruled_note")),
            summed.then(|| self.word("sum_note")),
        ];
        self.table(cases.iter().enumerate())
            .number("case", "case", "", |(index, _)| Some((index + 1).to_string()))
            .text("members", |(index, _)| Item::Case(*index).name(self.product))
            .text("sum", |(_, case)| {
                if summed {
                    self.written_sum(case.shares.clone()) + if case.sums_powers { " †" } else { "" }
                } else {
                    String::new()
                }
            })
            .number("total", "total", "", |(_, case)| {
                summed.then(|| or_dash(case.ratio.map(|ratio| self.ratio(ratio))))
            })
            .number("least_distance", "calculated_distance", "cm", |(_, case)| {
                case.min_distance_cm.map(|cm| format::up(cm, 1))
            })
            .verdicts(|(_, case)| self.verdict_under(entry, case.verdict))
            .each(|(index, _), row| row.marked = Some(*index) == worst)
            .finish(
                if self.entries().len() > 1 { self.entry_title(entry) } else { String::new() },
                notes.into_iter().flatten(),
            )
    }

    pub(super) fn cases_figure(&self, entry: usize) -> Figure {
        let all = &self.results.assessments[entry].simultaneous;
        let mut shown: Vec<(usize, &CaseResult, f64)> =
            all.iter().enumerate().filter_map(|(index, case)| Some((index, case, case.ratio?))).collect();
        let some_left_out = shown.len() > MOST_BARS;
        shown.sort_by(|a, b| b.2.total_cmp(&a.2));
        shown.truncate(MOST_BARS);
        shown.sort_by_key(|(index, ..)| *index);
        let members = |index: usize| &self.product.simultaneous.cases[index].members;
        let named = distinct(shown.iter().flat_map(|(index, ..)| members(*index)).copied());
        if shown.is_empty() || named.len() > MOST_NAMES {
            return Figure::default();
        }
        let bar = |&(index, case, ratio): &(usize, &CaseResult, f64)| {
            let parts = members(index).iter().zip(&case.shares).filter_map(|(member, share)| {
                Some((named.iter().position(|other| other == member)?, (*share)?, Self::percent((*share)?)))
            });
            Bar {
                label: format!("{} {}", self.words.get("case"), index + 1),
                parts: parts.collect(),
                total: Self::percent(ratio),
            }
        };
        let (share, limit) =
            if self.rules(entry).limits().is_some() { ("share", "limit") } else { ("share_of_threshold", "threshold") };
        let plot = SharesPlot {
            bars: shown.iter().map(bar).collect(),
            names: named.iter().map(|&member| self.product.transmitters[member].name.as_str()).collect(),
            axis: &format!("{} (%)", self.words.get(share)),
            limit: self.words.get(limit),
        };
        let caption = self.words.say(
            if some_left_out { "shares_caption_highest" } else { "shares_caption" },
            &[("count", &MOST_BARS.to_string())],
        );
        self.figure(&format!("simultaneous-{}", entry + 1), plot.draw(&self.style, self.text_width_pt()), caption)
    }
}
