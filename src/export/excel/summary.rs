//! The first sheet: each transmitter's worst case, the verdicts across routes, and the product's.

use std::ops::Range;

use super::Book;
use super::grid::{Cell, Shown, Valid};
use super::judged::key;
use crate::calc::{Market, TransmitterResult, Verdict};
use crate::product::Transmitter;
use crate::rules::Kind;

pub const HEADING_ROW: usize = 6;
/// Stands for the ratio of a route that does not pass, so that it never is the lower one.
const NO_PASS: f64 = 1e9;

fn flag(on: bool) -> f64 {
    f64::from(u8::from(on))
}

impl Book<'_> {
    pub(super) fn transmitter_line(&self, entry: usize, member: usize) -> usize {
        entry * self.product.transmitters.len() + member
    }

    pub(super) fn transmitters(&mut self) {
        let columns = [
            ("rules", "rules", "", Shown::AsItIs),
            ("transmitter", "transmitter", "", Shown::AsItIs),
            ("worst", "worst_case", "", Shown::AsItIs),
            ("ratio", "ratio", "", Shown::Decimal),
            ("verdict", "verdict", "", Shown::AsItIs),
            ("rank", "rank", "", Shown::AsItIs),
            ("unsettled", "unsettled", "", Shown::AsItIs),
            ("power", "highest_power", "mW", Shown::Decimal),
            ("one_mw", "on_one_mw", "", Shown::AsItIs),
            ("under_limits", "share", "", Shown::Decimal),
            ("passing", "lower_passing", "", Shown::Decimal),
        ];
        for (key, word, unit, shown) in columns {
            self.summary.declare(key, "", (self.words.get(word), unit), shown);
        }
        for (entry, assessment) in self.results.assessments.iter().enumerate() {
            let (mut rows, mut scans) = (0..0, self.first_scan_line(entry)..self.first_scan_line(entry));
            for (member, (owner, result)) in self.product.transmitters.iter().zip(&assessment.transmitters).enumerate()
            {
                rows = rows.end..rows.end + owner.rows.len();
                scans = scans.end..scans.end + owner.scans.len().min(assessment.scans.len());
                self.transmitter(entry, self.transmitter_line(entry, member), owner, result, (&rows, &scans));
            }
        }
    }

    fn transmitter(
        &mut self,
        entry: usize,
        line: usize,
        owner: &Transmitter,
        result: &TransmitterResult,
        (rows, scans): (&Range<usize>, &Range<usize>),
    ) {
        let (kind, standing) = (&self.rules(entry).kind, result.standing);
        self.summary.text("rules", line, &self.entry_name(entry));
        let of_rows = |name: &str| (!rows.is_empty()).then(|| self.rows.range(name, rows));
        let of_both = |name: &str| {
            of_rows(&key(name, entry))
                .into_iter()
                .chain((!scans.is_empty()).then(|| self.scans.range(name, scans)))
                .collect::<Vec<_>>()
        };
        let (grid, limits) = (&mut self.summary, matches!(kind, Kind::Limits(_)));
        let [ratio, own_rank, unsettled] = ["ratio", "rank", "unsettled"].map(|key| grid.at(key, line));
        grid.text("transmitter", line, &owner.name);
        grid.set(
            "ratio",
            line,
            result.ratio.map(|ratio| Cell::formula(format!("MAX({})", of_both("ratio").join(",")), ratio)),
        );
        if let Some((modes, ratios)) =
            of_rows("mode").zip(of_rows(&key("ratio", entry))).filter(|_| result.ratio.is_some())
        {
            let now = result.worst_row.map_or("–", |index| &self.results.assessments[entry].rows[index].mode);
            let formula = format!("IFERROR(INDEX({modes},MATCH({ratio},{ratios},0))&\"\",\"–\")");
            grid.set("worst", line, (!now.is_empty()).then(|| Cell::Words(formula, now.to_owned())));
        }
        let open: Vec<String> = of_both("rank").iter().map(|ranks| format!("COUNTIF({ranks},1)")).collect();
        let formula = if limits { format!("MIN(1,{})", open.join("+")) } else { flag(standing.unsettled).to_string() };
        let mut ranks: Vec<String> = of_both("rank").into_iter().chain([unsettled]).collect();
        if !limits {
            let shares: Vec<String> = of_rows(&key("under_limits", entry))
                .into_iter()
                .chain([standing.scanned_limit_ratio.to_string()])
                .collect();
            grid.set(
                "under_limits",
                line,
                Cell::formula(format!("MAX({})", shares.join(",")), standing.share.limit_ratio),
            );
            ranks.push(format!("IF({}>1,1,0)", grid.at("under_limits", line)));
        }
        if let Kind::FccExemption(_) = kind {
            grid.set(
                "power",
                line,
                of_rows("power_mw").map(|powers| Cell::formula(format!("MAX({powers})"), standing.share.power_mw)),
            );
            grid.set(
                "one_mw",
                line,
                of_rows(&key("one_mw", entry))
                    .map(|flags| Cell::formula(format!("MAX({flags})"), flag(standing.share.rests_on_one_milliwatt))),
            );
        }
        self.summary.set("unsettled", line, self.unless_frozen(formula, flag(standing.unsettled)));
        self.summary.set("rank", line, self.rank(format!("MAX({})", ranks.join(",")), result.verdict));
        let verdict = self.verdict_of(&own_rank, result.verdict, !limits);
        self.summary.set("verdict", line, verdict);
    }

    pub(super) fn markets(&mut self) {
        let entries = self.results.assessments.len();
        let mut ranks = Vec::new();
        // A market of several entries gets lines of its own, after those of the entries.
        let mut block = entries;
        for market in &self.results.markets {
            let own = if let [only] = market.assessments[..] { only } else { block };
            if own >= entries {
                self.across_routes(market, own);
                block += 1;
            }
            ranks.push(self.summary.range("rank", &(self.transmitter_line(own, 0)..self.transmitter_line(own + 1, 0))));
            let cases = self.case_line(own, 0)..self.case_line(own + 1, 0);
            ranks.extend((!cases.is_empty()).then(|| self.cases.range("rank", &cases)));
        }
        let exempt =
            self.results.verdict == Verdict::Complies && (0..entries).all(|entry| self.rules(entry).limits().is_none());
        let verdict = self.verdict_of(&format!("MAX({})", ranks.join(",")), self.results.verdict, exempt);
        let facts =
            [
                ("product", Cell::Text(self.product.identity.title().to_owned())),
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

    /// Any rule set may pass an item, but one that is listed twice must pass it both times.
    fn across_routes(&mut self, market: &Market, block: usize) {
        let mut routes: Vec<Vec<usize>> = Vec::new();
        for &entry in &market.assessments {
            match routes.iter_mut().find(|route| self.rules(route[0]).id == self.rules(entry).id) {
                Some(route) => route.push(entry),
                None => routes.push(vec![entry]),
            }
        }
        let highest = |route: &[usize], cell: &dyn Fn(usize) -> String| {
            format!("MAX({})", route.iter().map(|&entry| cell(entry)).collect::<Vec<_>>().join(","))
        };
        let decided = |cell: &dyn Fn(usize) -> String| {
            let each: Vec<String> = routes.iter().map(|route| highest(route, cell)).collect();
            format!("IF(MIN({0})=0,0,MAX({0}))", each.join(","))
        };
        let mixes = ["fcc", "fcc-exemption"]
            .iter()
            .all(|id| market.assessments.iter().any(|&entry| self.rules(entry).id == *id));
        let name = format!("{}: {}", self.words.get("market"), market.jurisdiction);
        for (member, route) in market.transmitters.iter().enumerate() {
            let line = self.transmitter_line(block, member);
            let cell = |key: &str, entry: usize| self.summary.at(key, self.transmitter_line(entry, member));
            let formula = decided(&|entry| cell("rank", entry));
            let passing = |route: &Vec<usize>| {
                let barred = highest(route, &|entry| format!("{}+{}", cell("rank", entry), cell("one_mw", entry)));
                format!("IF({barred}=0,{},{NO_PASS})", highest(route, &|entry| cell("ratio", entry)))
            };
            let lowest = format!("MIN({})", routes.iter().map(passing).collect::<Vec<_>>().join(","));
            let of_kind = |limits: bool| routes.iter().find(|route| self.rules(route[0]).limits().is_some() == limits);
            let of_limit = of_kind(true).zip(of_kind(false)).map(|(limits, exemption)| {
                let (own, overruling) =
                    (self.summary.at("passing", line), highest(exemption, &|entry| cell("under_limits", entry)));
                format!("IF({}={own},{own},{overruling})", passing(limits))
            });
            self.summary.text("rules", line, &name);
            self.summary.text("transmitter", line, &self.product.transmitters[member].name);
            if let Some(of_limit) = of_limit.filter(|_| mixes) {
                let (ratio, share) = market.summable[member].unwrap_or((NO_PASS, NO_PASS));
                self.summary.set("passing", line, Cell::formula(lowest, ratio));
                self.summary.set("under_limits", line, Cell::formula(of_limit, share));
            }
            self.summary.set("rank", line, self.rank(formula, route.verdict));
            self.summary.set("verdict", line, self.verdict_of(&self.summary.at("rank", line), route.verdict, false));
        }
        for (index, (case, route)) in self.product.simultaneous.cases.iter().zip(&market.simultaneous).enumerate() {
            let line = self.case_line(block, index);
            let direct = decided(&|entry| self.cases.at("rank", self.case_line(entry, index)));
            let sum_of = |key: &str| {
                let terms =
                    case.members.iter().map(|&member| self.summary.far(key, self.transmitter_line(block, member)));
                terms.collect::<Vec<_>>().join("+")
            };
            let (ratios, shares) = (sum_of("passing"), sum_of("under_limits"));
            let sum =
                case.members.iter().map(|&member| market.summable[member].map_or(NO_PASS, |(ratio, _)| ratio)).sum();
            self.name_case(line, &name, index);
            self.cases.set("ratio", line, mixes.then(|| Cell::formula(ratios, sum)));
            let mixed = format!("IF(AND({direct}=1,{}<=1,{shares}<=1),0,{direct})", self.cases.at("ratio", line));
            self.cases.set("rank", line, self.rank(if mixes { mixed } else { direct }, route.verdict));
            self.cases.set("verdict", line, self.verdict_of(&self.cases.at("rank", line), route.verdict, false));
        }
    }
}
