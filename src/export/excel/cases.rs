//! The sheet of simultaneous cases: a line for each case under each rule entry.

use super::Book;
use super::grid::{Cell, Shown};
use crate::calc::CaseResult;
use crate::product::Case;
use crate::rules::Kind;

impl Book<'_> {
    pub(super) fn case_line(&self, entry: usize, case: usize) -> usize {
        entry * self.product.simultaneous.cases.len() + case
    }

    pub(super) fn cases(&mut self) {
        let cases = &self.product.simultaneous.cases;
        for (key, word) in [("rules", "rules"), ("case", "case"), ("members", "members"), ("one_mw", "on_one_mw")] {
            self.cases.declare(key, "", (self.words.get(word), ""), Shown::AsItIs);
        }
        for position in 0..cases.iter().map(|case| case.members.len()).max().unwrap_or(0) {
            self.cases.declare(
                &format!("term_{position}"),
                "",
                (&format!("{} {}", self.words.get("ratio"), position + 1), ""),
                Shown::Decimal,
            );
        }
        for (key, word, shown) in
            [("ratio", "total", Shown::Decimal), ("rank", "rank", Shown::AsItIs), ("verdict", "verdict", Shown::AsItIs)]
        {
            self.cases.declare(key, "", (self.words.get(word), ""), shown);
        }
        for (entry, assessment) in self.results.assessments.iter().enumerate() {
            for (index, (case, result)) in cases.iter().zip(&assessment.simultaneous).enumerate() {
                let line = self.case_line(entry, index);
                self.name_case(line, &self.entry_name(entry), index);
                self.case(entry, line, case, result);
            }
        }
    }

    pub(super) fn name_case(&mut self, line: usize, rules: &str, index: usize) {
        self.cases.text("rules", line, rules);
        self.cases.set("case", line, Cell::Fixed(index as f64 + 1.0));
        self.cases.text("members", line, &self.product.case_name(&self.product.simultaneous.cases[index]));
    }

    fn case(&mut self, entry: usize, line: usize, case: &Case, result: &CaseResult) {
        let (kind, over) = (&self.rules(entry).kind, self.rank_over(entry));
        let lines: Vec<usize> = case.members.iter().map(|&member| self.transmitter_line(entry, member)).collect();
        let of_members = |key: &str| lines.iter().map(|&member| self.summary.far(key, member)).collect::<Vec<_>>();
        let under_limits = of_members("under_limits").join("+");
        let ranks = of_members("rank").join(",");
        let (grid, may_rest) = (&mut self.cases, matches!(kind, Kind::FccExemption(_)));
        let rests = grid.at("one_mw", line);
        grid.set(
            "one_mw",
            line,
            may_rest.then(|| {
                Cell::formula(
                    format!("MAX({})", of_members("one_mw").join(",")),
                    f64::from(u8::from(result.sums_powers)),
                )
            }),
        );
        let terms: Vec<String> = (0..lines.len()).map(|position| grid.at(&format!("term_{position}"), line)).collect();
        for (position, (share, (ratio, power))) in
            result.shares.iter().zip(of_members("ratio").into_iter().zip(of_members("power"))).enumerate()
        {
            let formula = if may_rest { format!("IF({rests}=1,{power},{ratio})") } else { ratio };
            grid.set(&format!("term_{position}"), line, share.map(|share| Cell::formula(formula, share)));
        }
        let sum = format!("SUM({}:{})", terms[0], terms[terms.len() - 1]);
        grid.set("ratio", line, result.ratio.map(|ratio| Cell::formula(sum.clone(), ratio)));
        // Only what the settled members add can show an excess; the others' ranks hold the case open.
        let settled: Vec<String> = terms
            .iter()
            .zip(of_members("unsettled"))
            .map(|(term, unsettled)| format!("{term}*(1-{unsettled})"))
            .collect();
        let own = match kind {
            Kind::Limits(_) => format!("IF({}>1,{over},0)", settled.join("+")),
            _ => format!("IF(AND(IF({rests}=1,{sum}<1,{sum}<=1),{under_limits}<=1),0,{over})"),
        };
        self.cases.set("rank", line, self.rank(format!("MAX({own},{ranks})"), result.verdict));
        let verdict = self.verdict_of(&self.cases.at("rank", line), result.verdict, over == 1);
        self.cases.set("verdict", line, verdict);
    }
}
