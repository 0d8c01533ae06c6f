//! The sheet of simultaneous cases: a line for each case under each rule entry.

use super::Book;
use super::grid::{Cell, Shown};
use crate::calc::{Assessed, JudgedCase};
use crate::product::{CaseId, Id};

impl Book<'_> {
    pub(super) fn cases(&mut self) {
        let cases = &self.product.simultaneous.cases;
        for (key, word) in [("rules", "rules"), ("case", "case"), ("members", "members"), ("as_power", "on_one_mw")] {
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
        for assessed in &self.evaluation.assessments {
            assessed.cases.iter().for_each(|judged| self.case(assessed, judged));
        }
    }

    pub(super) fn name_case(&mut self, line: usize, rules: &str, id: CaseId) {
        self.cases.text("rules", line, rules);
        self.cases.set("case", line, Cell::Fixed(id.position() as f64 + 1.0));
        self.cases.text("members", line, &self.product.case_name(&self.product.simultaneous.cases[id]));
    }

    fn case(&mut self, assessed: &Assessed, JudgedCase { id, case, sum, terms, .. }: &JudgedCase) {
        let (entry, may_add_powers) = (assessed.judge.id, assessed.rules().profile().may_add_powers);
        let line = self.case_line(entry, *id);
        self.name_case(line, &self.entry_name(assessed), *id);
        let lines: Vec<usize> = terms.iter().map(|(member, _)| self.transmitter_line(entry, *member)).collect();
        let of_members = |key: &str| lines.iter().map(|&member| self.summary.far(key, member)).collect::<Vec<_>>();
        let grid = &mut self.cases;

        let of_powers = grid.at("as_power", line);
        if may_add_powers {
            let any_member = format!("MAX({})", of_members("as_power").join(","));
            grid.set("as_power", line, Cell::formula(any_member, f64::from(u8::from(sum.adding.of_powers))));
        }
        let (mut cells, mut settled) = (Vec::new(), Vec::new());
        for (position, (&member, (_, term))) in lines.iter().zip(terms).enumerate() {
            let [ratio, power, unsettled] = ["ratio", "power", "unsettled"].map(|key| self.summary.far(key, member));
            let formula = if may_add_powers { format!("IF({of_powers}=1,{power},{ratio})") } else { ratio };
            let key = format!("term_{position}");
            grid.set(&key, line, term.map(|term| Cell::formula(formula, term)));
            cells.push(grid.at(&key, line));
            settled.push(format!("{}*(1-{unsettled})", grid.at(&key, line)));
        }
        let total = format!("SUM({}:{})", cells[0], cells[cells.len() - 1]);
        grid.set("ratio", line, sum.ratio.map(|ratio| Cell::formula(total.clone(), ratio)));

        let over = assessed.terms().over as u8;
        let own = if assessed.terms().exempts {
            format!(
                "IF(AND(IF({of_powers}=1,{total}<1,{total}<=1),{}<=1),0,{over})",
                of_members("under_limits").join("+")
            )
        } else {
            // Only what the settled members add can show an excess; the others' ranks hold the case open.
            format!("IF({}>1,{over},0)", settled.join("+"))
        };
        let rank = format!("MAX({own},{})", of_members("rank").join(","));
        self.cases.set("rank", line, self.rank(rank, sum.verdict));
        let verdict = self.verdict_of(&self.cases.at("rank", line), sum.verdict, assessed.terms_of_case(case));
        self.cases.set("verdict", line, verdict);
    }
}
