//! The first sheet: each transmitter's worst case under each rule entry.

use std::ops::Range;

use super::grid::{Cell, Shown};
use super::measured::Ratios;
use super::{Book, key};
use crate::calc::{Assessed, JudgedTransmitter};

pub const HEADING_ROW: usize = 6;

fn flag(on: bool) -> f64 {
    f64::from(u8::from(on))
}

impl Book<'_> {
    pub(super) fn transmitters(&mut self, measured: &Ratios) {
        let columns = [
            ("rules", "rules", "", Shown::AsItIs),
            ("transmitter", "transmitter", "", Shown::AsItIs),
            ("worst", "worst_case", "", Shown::AsItIs),
            ("ratio", "ratio", "", Shown::Decimal),
            ("verdict", "verdict", "", Shown::AsItIs),
            ("rank", "rank", "", Shown::AsItIs),
            ("unsettled", "unsettled", "", Shown::AsItIs),
            ("power", "highest_power", "mW", Shown::Decimal),
            ("as_power", "on_one_mw", "", Shown::AsItIs),
            ("under_limits", "share", "", Shown::Decimal),
            ("passing", "lower_passing", "", Shown::Decimal),
        ];
        for (key, word, unit, shown) in columns {
            self.summary.declare(key, "", (self.words.get(word), unit), shown);
        }
        // The sheet of rows has a column for each entry, and that of scans has lines for each.
        let mut scans = 0..0;
        for assessed in &self.evaluation.assessments {
            let mut rows = 0..0;
            for judged in &assessed.transmitters {
                rows = rows.end..rows.end + judged.rows.len();
                scans = scans.end..scans.end + judged.scans.len();
                match judged.owner.is_measured() {
                    true => self.measured_transmitter(assessed, judged, measured.get(&(assessed.judge.id, judged.id))),
                    false => self.transmitter(assessed, judged, (&rows, &scans)),
                }
            }
        }
    }

    fn measured_transmitter(&mut self, assessed: &Assessed, judged: &JudgedTransmitter, ratios: Option<&String>) {
        let (line, standing) = (self.transmitter_line(assessed.judge.id, judged.id), judged.standing);
        self.summary.text("rules", line, &self.entry_name(assessed));
        self.summary.text("transmitter", line, &judged.owner.name);
        self.summary.set(
            "ratio",
            line,
            ratios.map(|range| Cell::Number(format!("MAX({range})"), standing.share.ratio)),
        );
        self.summary.set("rank", line, self.rank(String::new(), standing.verdict));
        let verdict =
            self.verdict_of(&self.summary.at("rank", line), standing.verdict, assessed.judge.terms_for(judged.owner));
        self.summary.set("verdict", line, verdict);
    }

    /// `rows` and `scans` are its lines on those sheets.
    fn transmitter(
        &mut self,
        assessed: &Assessed,
        judged: &JudgedTransmitter,
        (rows, scans): (&Range<usize>, &Range<usize>),
    ) {
        let (entry, terms, standing) = (assessed.judge.id, assessed.terms(), judged.standing);
        let line = self.transmitter_line(entry, judged.id);
        self.summary.text("rules", line, &self.entry_name(assessed));
        let of_rows = |name: &str| (!rows.is_empty()).then(|| self.rows.range(name, rows));
        let of_both = |name: &str| {
            of_rows(&key(name, entry))
                .into_iter()
                .chain((!scans.is_empty()).then(|| self.scans.range(name, scans)))
                .collect::<Vec<_>>()
        };
        let grid = &mut self.summary;
        let [ratio, own_rank, unsettled] = ["ratio", "rank", "unsettled"].map(|key| grid.at(key, line));
        grid.text("transmitter", line, &judged.owner.name);
        grid.set(
            "ratio",
            line,
            standing.share.ratio.map(|ratio| Cell::formula(format!("MAX({})", of_both("ratio").join(",")), ratio)),
        );
        if let Some((modes, ratios)) =
            of_rows("mode").zip(of_rows(&key("ratio", entry))).filter(|_| standing.share.ratio.is_some())
        {
            let now = judged.worst_row().map_or("–", |worst| &worst.row.mode);
            let formula = format!("IFERROR(INDEX({modes},MATCH({ratio},{ratios},0))&\"\",\"–\")");
            grid.set("worst", line, (!now.is_empty()).then(|| Cell::Words(formula, now.to_owned())));
        }
        let open: Vec<String> = of_both("rank").iter().map(|ranks| format!("COUNTIF({ranks},1)")).collect();
        let formula =
            if terms.exempts { flag(standing.unsettled).to_string() } else { format!("MIN(1,{})", open.join("+")) };
        let mut ranks: Vec<String> = of_both("rank").into_iter().chain([unsettled]).collect();
        if terms.exempts {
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
        if assessed.rules().profile().may_add_powers {
            grid.set(
                "power",
                line,
                of_rows("power_mw").map(|powers| Cell::Number(format!("MAX({powers})"), standing.share.power_mw)),
            );
            grid.set(
                "as_power",
                line,
                of_rows(&key("as_power", entry))
                    .map(|flags| Cell::formula(format!("MAX({flags})"), flag(standing.share.adding.of_powers))),
            );
        }
        self.summary.set("unsettled", line, self.unless_frozen(formula, flag(standing.unsettled)));
        self.summary.set("rank", line, self.rank(format!("MAX({})", ranks.join(",")), standing.verdict));
        let verdict = self.verdict_of(&own_rank, standing.verdict, terms);
        self.summary.set("verdict", line, verdict);
    }
}
