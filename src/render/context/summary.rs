//! The verdict, and what decides it.

use std::collections::BTreeSet;

use schemars::JsonSchema;
use serde::Serialize;

use super::print::{VerdictView, least_distance, or_dash};
use super::{Builder, Fact, Table, distinct};
use crate::calc::{Governing, Item, Market, Verdict};

/// What page one says.
#[derive(Serialize, JsonSchema)]
pub struct Summary {
    /// The product's verdict.
    pub verdict: VerdictView,
    /// The verdict in a sentence.
    pub sentence: String,
    /// What the verdict rests on or leaves out, a sentence each.
    pub conditions: Vec<String>,
    /// The governing case with its share, where the product does not pass; else empty.
    failure: String,
    /// The governing case's share of the limit, like `54.1 %`; empty if it has none.
    share: String,
    /// The governing case, its share, the separation, the rules and the conditions.
    facts: Vec<Fact>,
    /// For one market, keys: `transmitter`, `worst_case`, `route`, `share`, `verdict`. For several:
    /// `transmitter`, `market_1`, `market_2` and so on.
    table: Table,
}

/// A line of the summary: a transmitter, the worst simultaneous case, or the market's verdict.
#[derive(Clone, Copy)]
enum Line {
    Transmitter(usize),
    WorstCase,
    Whole,
}

impl Line {
    fn of(self, market: &Market) -> Option<Governing<'_>> {
        match self {
            Self::Transmitter(index) => market.routes().nth(index),
            Self::WorstCase => market.worst_case(),
            Self::Whole => market.governing(),
        }
    }
}

impl Builder<'_> {
    pub(super) fn citations(&self, entries: impl IntoIterator<Item = usize>, separator: &str) -> String {
        distinct(entries.into_iter().map(|entry| self.citation(entry))).join(separator)
    }

    /// The entries whose results decide some route of these markets.
    pub(super) fn deciding_entries(&self, markets: &[Market]) -> Vec<usize> {
        let entries = markets.iter().flat_map(|market| market.relied_on(self.product)).map(|(entry, _)| entry);
        entries.collect::<BTreeSet<usize>>().into_iter().collect()
    }

    /// Beside a pass stand only the rules that it was judged by.
    pub(super) fn cited_entries(&self) -> Vec<usize> {
        let cited = |market: &Market| match market.verdict {
            Verdict::Complies => self.deciding_entries(std::slice::from_ref(market)),
            _ => market.assessments.clone(),
        };
        self.results.markets.iter().flat_map(cited).collect()
    }

    pub(super) fn summary(&self) -> Summary {
        let (results, markets) = (self.results, &self.results.markets);
        let governing = results.governing();
        let exempt = self.is_exempt(markets);
        let share = governing.and_then(|governing| governing.route.headline_ratio()).map(Self::percent);
        let of_threshold = governing.is_some_and(|governing| self.by_exemption(governing.route));
        let decided = governing.and_then(|governing| governing.route.assessment).filter(|_| self.entries().len() == 1);
        let least = decided
            .and_then(|entry| results.assessments[entry].least_distance_cm())
            .filter(|_| results.verdict != Verdict::NeedsEvaluation);
        let sentence = match results.verdict {
            Verdict::Complies if exempt => "summary_exempt",
            Verdict::Complies
                if self.deciding_entries(markets).iter().any(|&entry| self.rules(entry).limits().is_none()) =>
            {
                "summary_partly_exempt"
            }
            Verdict::Complies => "summary_complies",
            Verdict::NeedsEvaluation => "summary_needs_evaluation",
            Verdict::Exceeds | Verdict::Invalid => "summary_exceeds",
        };
        let separations: Vec<String> = markets
            .iter()
            .map(|market| self.stated_separation(std::slice::from_ref(market), market.assessments.clone()))
            .collect();
        let environments =
            distinct(markets.iter().map(|market| self.term(&market.environment.to_string(), self.entries())));
        let separation = match distinct(separations.iter().cloned()).as_slice() {
            [only] => only.clone(),
            _ => markets
                .iter()
                .zip(&separations)
                .map(|(market, separation)| format!("{}: {separation}", self.market_title(market)))
                .collect::<Vec<_>>()
                .join("\n"),
        };
        let conditions = self.conditions();
        Summary {
            verdict: self.verdict_view(results.verdict, exempt),
            sentence: self.words.say(
                sentence,
                &[
                    ("product", self.product.identity.title()),
                    ("distance", &self.stated_separation(markets, self.entries())),
                ],
            ),
            facts: self.facts([
                ("governing_case", governing.map(|governing| self.governing_name(governing))),
                (if of_threshold { "share_of_threshold" } else { "share" }, share.clone()),
                ("separation", Some(separation)),
                ("calculated_distance", least.map(least_distance)),
                ("rules", Some(self.citations(self.cited_entries(), "\n"))),
                ("environment", Some(environments.join("\n"))),
                ("conditions", Some(conditions.join("\n"))),
            ]),
            conditions,
            failure: governing.filter(|_| results.verdict != Verdict::Complies).map_or(String::new(), |governing| {
                let name = self.governing_name(governing);
                let share = share.as_ref().filter(|_| results.verdict == Verdict::Exceeds);
                share.map_or(name.clone(), |share| format!("{name}: {share}"))
            }),
            share: share.unwrap_or_default(),
            table: match markets.as_slice() {
                [market] => self.one_market(market),
                _ => self.side_by_side(),
            },
        }
    }

    pub(super) fn governing_name(&self, governing: Governing) -> String {
        let name = governing.item.name(self.product);
        let name = match (governing.item, governing.route.assessment) {
            (Item::Transmitter(index), Some(entry)) => crate::product::label(&[&name, &self.worst_case(entry, index)]),
            _ => self.words.say("together", &[("members", &name)]),
        };
        if self.results.markets.len() > 1 { format!("{name} ({})", self.market_title(governing.market)) } else { name }
    }

    fn lines(&self) -> impl Iterator<Item = Line> {
        let cases = (!self.product.simultaneous.cases.is_empty()).then_some(Line::WorstCase);
        (0..self.product.transmitters.len()).map(Line::Transmitter).chain(cases)
    }

    fn line_name(&self, line: Line) -> String {
        match line {
            Line::Transmitter(index) => self.product.transmitters[index].name.clone(),
            Line::WorstCase => self.word("worst_together"),
            Line::Whole => self.word("verdict"),
        }
    }

    pub(super) fn route_name(&self, governing: Governing) -> String {
        governing.route.assessment.map_or_else(|| self.word("mixed_sum"), |entry| self.entry_title(entry))
    }

    fn one_market(&self, market: &Market) -> Table {
        let decides = market.governing().map(|governing| governing.item);
        let thresholds = market.routes().all(|governing| self.by_exemption(governing.route));
        self.table(self.lines().filter_map(|line| Some((line, line.of(market)?))))
            .text("transmitter", |(line, _)| self.line_name(*line))
            .text("worst_case", |(_, found)| match (found.item, found.route.assessment) {
                (Item::Transmitter(index), Some(entry)) => self.worst_case(entry, index),
                (item, _) => item.name(self.product),
            })
            .text(
                "route",
                |(_, found)| if market.assessments.len() > 1 { self.route_name(*found) } else { String::new() },
            )
            .number("share", if thresholds { "share_of_threshold" } else { "share" }, "", |(_, found)| {
                Some(or_dash(found.route.headline_ratio().map(Self::percent)))
            })
            .verdicts(|(_, found)| self.verdict_word(found.route.verdict, self.by_exemption(found.route)))
            .each(|(_, found), row| row.marked = Some(found.item) == decides)
            .finish("", [])
    }

    fn side_by_side(&self) -> Table {
        let mut table = self.table(self.lines().chain([Line::Whole])).text("transmitter", |line| self.line_name(*line));
        for (index, market) in self.results.markets.iter().enumerate() {
            let key = format!("market_{}", index + 1);
            let cell = |line: &Line| match (line, line.of(market)) {
                (Line::Whole, _) | (_, None) => {
                    self.verdict_word(market.verdict, self.is_exempt(std::slice::from_ref(market))).0
                }
                (_, Some(Governing { route, .. })) => {
                    format!(
                        "{}\n{}",
                        or_dash(route.headline_ratio().map(Self::percent)),
                        self.verdict_word(route.verdict, self.by_exemption(route)).0
                    )
                }
            };
            table = table.column("number", &key, &self.market_title(market), "", cell).each(|line, row| {
                row.marked = matches!(line, Line::Whole);
                row.alerts.extend(
                    line.of(market).filter(|found| found.route.verdict != Verdict::Complies).map(|_| key.clone()),
                );
            });
        }
        table.finish("", [self.word("markets_note")])
    }
}
