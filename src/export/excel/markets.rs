//! The verdicts across routes, and the product's.

use super::grid::{Cell, Shown, Valid};
use super::{Block, Book};
use crate::calc::{Assessed, Judge, Market};
use crate::methods::Terms;
use crate::product::{EntryId, TransmitterId};
use crate::results::Verdict;

/// Stands for the ratio of a route that does not pass, so that it never is the lower one.
const NO_PASS: f64 = 1e9;

/// The entries of one rule set in a market. Any rule set may pass an item, but one that is listed twice must pass it both times.
type RuleSetEntries<'a> = Vec<Judge<'a>>;

fn by_rule_set<'a>(market: &Market<'a>) -> Vec<RuleSetEntries<'a>> {
    let mut routes: Vec<RuleSetEntries> = Vec::new();
    for &judge in &market.judges {
        match routes.iter_mut().find(|route| route[0].rules().id == judge.rules().id) {
            Some(route) => route.push(judge),
            None => routes.push(vec![judge]),
        }
    }
    routes
}

fn highest(route: &RuleSetEntries, cell: impl Fn(EntryId) -> String) -> String {
    format!("MAX({})", route.iter().map(|judge| cell(judge.id)).collect::<Vec<_>>().join(","))
}

/// A pass by any route, or else the worst rank.
fn decided(routes: &[RuleSetEntries], rank: impl Fn(EntryId) -> String) -> String {
    let each: Vec<String> = routes.iter().map(|route| highest(route, &rank)).collect();
    format!("IF(MIN({0})=0,0,MAX({0}))", each.join(","))
}

impl Book<'_> {
    pub(super) fn markets(&mut self) {
        let evaluation = self.evaluation;
        let mut ranks = Vec::new();
        // A market of several entries gets lines of its own, after those of the entries.
        let mut next = evaluation.assessments.len();
        for market in &evaluation.markets {
            let mut block = Block::from(market.judges[0].id);
            if market.judges.len() > 1 {
                (block, next) = (Block(next), next + 1);
                let name = format!("{}: {}", self.words.get("market"), market.jurisdiction);
                self.product
                    .transmitters
                    .ids()
                    .for_each(|member| self.transmitter_across_routes(market, (block, &name), member));
                self.cases_across_routes(market, (block, &name));
            }
            let lines = |count: usize| block.0 * count..(block.0 + 1) * count;
            ranks.push(self.summary.range("rank", &lines(market.transmitters.len())));
            ranks.extend((!market.cases.is_empty()).then(|| self.cases.range("rank", &lines(market.cases.len()))));
        }
        let terms = if evaluation.verdict == Verdict::Complies {
            let of_each = |assessed: &Assessed| {
                Terms::shared(self.product.transmitters.iter().map(|owner| assessed.judge.terms_for(owner)))
            };
            Terms::shared(evaluation.assessments.iter().map(of_each))
        } else {
            &Terms::LIMITS
        };
        self.heading(self.verdict_of(&format!("MAX({})", ranks.join(",")), evaluation.verdict, terms));
    }

    /// With its report's number and revision, which is where a draft says that it is one.
    fn product_line(&self) -> String {
        let report = &self.product.report;
        let revision =
            report.revision.as_ref().map(|revision| format!("{} {revision}", self.words.get("revision_short")));
        let [number, revision] = [&report.number, &revision].map(|part| part.as_deref().unwrap_or_default());
        crate::product::label(&[self.product.identity.title(), number, revision])
    }

    fn heading(&mut self, verdict: Cell) {
        let facts =
            [
                ("product", Cell::Text(self.product_line())),
                ("verdict", verdict),
                (
                    "fingerprint",
                    Cell::Text(self.words.say(
                        "program",
                        &[("version", &self.results.version), ("fingerprint", &self.results.fingerprint)],
                    )),
                ),
                ("reflection", Cell::Input(self.product.exposure.reflection, Valid::Between(1.0, 100.0))),
            ];
        for (row, (word, cell)) in facts.into_iter().enumerate() {
            self.summary.place(row, 0, Cell::Heading(self.words.get(word).to_owned()), Shown::AsItIs);
            self.summary.place(row, 1, cell, Shown::AsItIs);
        }
        self.summary.place(4, 0, Cell::Text(self.words.get("workbook_note").to_owned()), Shown::AsItIs);
    }

    fn transmitter_across_routes(&mut self, market: &Market, (block, name): (Block, &str), member: TransmitterId) {
        let (routes, line, verdict) =
            (by_rule_set(market), self.transmitter_line(block, member), market.transmitters[member].verdict);
        let cell = |key: &str, entry: EntryId| self.summary.at(key, self.transmitter_line(entry, member));
        let rank = decided(&routes, |entry| cell("rank", entry));
        let passing = |route: &RuleSetEntries| {
            let barred = highest(route, |entry| format!("{}+{}", cell("rank", entry), cell("as_power", entry)));
            format!("IF({barred}=0,{},{NO_PASS})", highest(route, |entry| cell("ratio", entry)))
        };
        let joining = || routes.iter().filter(|route| route[0].rules().profile().joins_mixed_sums);
        let (limits, exemption) =
            (joining().find(|route| !route[0].terms().exempts), joining().find(|route| route[0].terms().exempts));
        if let (Some(terms), Some(limits), Some(exemption)) = (&market.mixed_terms, limits, exemption) {
            let lowest = format!("MIN({})", joining().map(passing).collect::<Vec<_>>().join(","));
            let (own, overruling) =
                (self.summary.at("passing", line), highest(exemption, |entry| cell("under_limits", entry)));
            let of_limit = format!("IF({}={own},{own},{overruling})", passing(limits));
            self.summary.set("passing", line, Cell::formula(lowest, terms[member].map_or(NO_PASS, |term| term.ratio)));
            self.summary.set(
                "under_limits",
                line,
                Cell::formula(of_limit, terms[member].map_or(NO_PASS, |term| term.limit_ratio)),
            );
        }
        self.summary.text("rules", line, name);
        self.summary.text("transmitter", line, &self.product.transmitters[member].name);
        self.summary.set("rank", line, self.rank(rank, verdict));
        self.summary.set("verdict", line, self.verdict_of(&self.summary.at("rank", line), verdict, &Terms::LIMITS));
    }

    fn cases_across_routes(&mut self, market: &Market, (block, name): (Block, &str)) {
        let routes = by_rule_set(market);
        for (id, case) in self.product.simultaneous.cases.with_ids() {
            let (line, verdict) = (self.case_line(block, id), market.cases[id].verdict);
            self.name_case(line, name, id);
            let mut rank = decided(&routes, |entry| self.cases.at("rank", self.case_line(entry, id)));
            if let Some(terms) = &market.mixed_terms {
                let sum_of = |key: &str| {
                    let cells =
                        case.members.iter().map(|&member| self.summary.far(key, self.transmitter_line(block, member)));
                    cells.collect::<Vec<_>>().join("+")
                };
                let (ratios, shares) = (sum_of("passing"), sum_of("under_limits"));
                let sum = case.members.iter().map(|&member| terms[member].map_or(NO_PASS, |term| term.ratio)).sum();
                self.cases.set("ratio", line, Cell::formula(ratios, sum));
                rank = format!("IF(AND({rank}=1,{}<=1,{shares}<=1),0,{rank})", self.cases.at("ratio", line));
            }
            self.cases.set("rank", line, self.rank(rank, verdict));
            self.cases.set("verdict", line, self.verdict_of(&self.cases.at("rank", line), verdict, &Terms::LIMITS));
        }
    }
}
