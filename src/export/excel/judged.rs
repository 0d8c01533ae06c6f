//! The columns that one rule entry adds to the sheet of rows.

use super::grid::{Cell, Shown, Valid};
use super::{Book, REFLECTION};
use crate::calc::{RowResult, UnderLimits};
use crate::product::{Row, Transmitter};
use crate::rules::{self, Criterion, Kind, sar_exclusion};

/// The key of one of an entry's columns.
pub fn key(name: &str, entry: usize) -> String {
    format!("{name}_{entry}")
}

impl Book<'_> {
    pub(super) fn judged_rows(&mut self, entry: usize) {
        let columns = [
            ("distance", "distance", "cm", Shown::AsItIs),
            ("judged_at", "judged_at", "MHz", Shown::AsItIs),
            ("density", "density", "mW/cm²", Shown::Decimal),
            ("limit", "limit", "mW/cm²", Shown::Decimal),
            ("sar_based", "sar_based", "mW", Shown::Decimal),
            ("mpe_based", "mpe_based", "mW", Shown::Decimal),
            ("threshold", "threshold", "mW", Shown::Decimal),
            ("exclusion", "exclusion_value", "", Shown::Decimal),
            ("rounded", "rounded", "", Shown::AsItIs),
            ("ratio", "ratio", "", Shown::Decimal),
            ("superseded", "superseded", "", Shown::Decimal),
            ("under_limits", "share", "", Shown::Decimal),
            ("one_mw", "on_one_mw", "", Shown::AsItIs),
            ("rank", "rank", "", Shown::AsItIs),
            ("verdict", "verdict", "", Shown::AsItIs),
        ];
        let group = self.entry_name(entry);
        for (name, word, unit, shown) in columns {
            self.rows.declare(&key(name, entry), &group, (self.words.get(word), unit), shown);
        }
        let limits = self.rules(entry).limits().is_some();
        for (line, ((owner, row), result)) in self.product.rows().zip(&self.results.assessments[entry].rows).enumerate()
        {
            self.rows.set(&key("distance", entry), line, self.distance(entry, line, owner));
            self.rows.set(&key("judged_at", entry), line, Cell::Fixed(result.frequency_mhz));
            let (ratio, mut doubts) = if limits {
                self.against_limit(entry, line, row, result)
            } else {
                self.against_threshold(entry, line, row, result)
            };
            let column = key(if result.superseded { "superseded" } else { "ratio" }, entry);
            self.rows.set(&column, line, ratio.zip(result.ratio).map(|(formula, ratio)| Cell::formula(formula, ratio)));
            if result.superseded {
                self.rows.text(&key("verdict", entry), line, self.words.get("superseded"));
                continue;
            }
            doubts.extend(self.under_limits(entry, line, result));
            let judged = format!("IF({}<=1,0,{})", self.rows.at(&column, line), self.rank_over(entry));
            let formula = match result.ratio {
                None => "1".to_owned(),
                Some(_) if result.doubts.nerve_stimulation && row.justification.is_none() => "1".to_owned(),
                Some(_) => doubts.iter().fold(judged, |inner, doubt| format!("IF({doubt},1,{inner})")),
            };
            self.rows.set(&key("rank", entry), line, self.rank(formula, result.verdict));
            let verdict = self.verdict_of(&self.rows.at(&key("rank", entry), line), result.verdict, !limits);
            self.rows.set(&key("verdict", entry), line, verdict);
        }
    }

    fn distance(&self, entry: usize, line: usize, owner: &Transmitter) -> Cell {
        let cm = |entry: usize| self.results.assessments[entry].rows[line].distance_cm;
        // A threshold depends on the distance and is not a formula here.
        if self.rules(entry).limits().is_none() {
            return Cell::Kept(cm(entry));
        }
        if let Some(earlier) =
            (0..entry).find(|&earlier| self.rules(earlier).limits().is_some() && cm(earlier) == cm(entry))
        {
            return Cell::formula(self.rows.at(&key("distance", earlier), line), cm(entry));
        }
        // Scans and combined rows hold only for the distance that they were made for.
        let is_bound =
            self.has_exemption() || !owner.scans.is_empty() || owner.rows.last().is_some_and(|row| row.combined);
        Cell::Input(cm(entry), if is_bound { Valid::Unchanged } else { Valid::Positive })
    }

    /// Under an exemption: writes what the market's limits give, and gives the condition on which they overrule it.
    fn under_limits(&mut self, entry: usize, line: usize, result: &RowResult) -> Option<String> {
        let UnderLimits { distance_cm, limit_mw_cm2, ratio } = result.under_limits?;
        let formula = format!("{REFLECTION}*{}/(4*PI()*{distance_cm}^2)/{limit_mw_cm2}", self.rows.at("eirp_mw", line));
        self.rows.set(&key("under_limits", entry), line, Cell::formula(formula, ratio));
        Some(format!("{}>1", self.rows.at(&key("under_limits", entry), line)))
    }

    /// The formula of the ratio, and the conditions under which it settles nothing.
    fn against_limit(
        &mut self,
        entry: usize,
        line: usize,
        row: &Row,
        result: &RowResult,
    ) -> (Option<String>, Vec<String>) {
        let sar_up_to_mhz = self.rules(entry).sar_up_to_mhz;
        let grid = &mut self.rows;
        let [distance, density, limit] = ["distance", "density", "limit"].map(|name| grid.at(&key(name, entry), line));
        let formula = format!("{REFLECTION}*{}/(4*PI()*{distance}^2)", grid.at("eirp_mw", line));
        grid.set(&key("density", entry), line, Cell::Number(formula, result.density_mw_cm2));
        grid.set(&key("limit", entry), line, result.limit_mw_cm2.map(Cell::Fixed));
        let nearest = [
            (row.frequency.low <= sar_up_to_mhz).then_some(rules::MOBILE_DISTANCE.cm),
            row.justification.is_none().then(|| rules::near_field(row.frequency).cm),
        ];
        let doubt = nearest.into_iter().flatten().reduce(f64::max).map(|cm| format!("{distance}<{cm}"));
        (Some(format!("{density}/{limit}")), doubt.into_iter().collect())
    }

    fn against_threshold(
        &mut self,
        entry: usize,
        line: usize,
        row: &Row,
        result: &RowResult,
    ) -> (Option<String>, Vec<String>) {
        let kind = &self.rules(entry).kind;
        let grid = &mut self.rows;
        let [power, eirp, erp] = ["power_mw", "eirp_mw", "erp_mw"].map(|name| grid.at(name, line));
        let [distance, sar_based, mpe_based, threshold, rounded] =
            ["distance", "sar_based", "mpe_based", "threshold", "rounded"].map(|name| grid.at(&key(name, entry), line));
        if let Kind::FccExemption(_) = kind {
            let [sar, mpe, one_mw] = result.thresholds_mw;
            grid.set(&key("sar_based", entry), line, sar.map(Cell::Fixed));
            grid.set(&key("mpe_based", entry), line, mpe.map(Cell::Fixed));
            let ratios: Vec<String> =
                [sar.map(|_| format!("MAX({power},{erp})/{sar_based}")), mpe.map(|_| format!("{erp}/{mpe_based}"))]
                    .into_iter()
                    .flatten()
                    .collect();
            let lower = (!ratios.is_empty()).then(|| format!("MIN({})", ratios.join(",")));
            let rests = one_mw
                .map(|_| lower.as_ref().map_or("1".to_owned(), |lower| format!("IF(AND({lower}>1,{power}<=1),1,0)")));
            let now = f64::from(u8::from(result.criterion == Some(Criterion::OneMilliwatt)));
            grid.set(&key("one_mw", entry), line, rests.map(|formula| Cell::formula(formula, now)));
            let flag = grid.at(&key("one_mw", entry), line);
            return (Some(lower.map_or(power.clone(), |lower| format!("IF({flag}=1,{power},{lower})"))), Vec::new());
        }
        grid.set(&key("threshold", entry), line, result.threshold_mw.map(Cell::Fixed));
        let mut doubts = Vec::new();
        if let Some((value, as_rounded)) = result.exclusion_value.zip(result.exclusion_value_rounded) {
            let (mm, root) = (format!("MAX(5,{distance}*10)"), format!("SQRT({}/1000)", row.frequency.high));
            grid.set(&key("exclusion", entry), line, Cell::formula(format!("{power}/{mm}*{root}"), value));
            grid.set(
                &key("rounded", entry),
                line,
                Cell::formula(format!("ROUND(ROUND({power},0)/ROUND({mm},0)*{root},1)"), as_rounded),
            );
            doubts.push(format!("{rounded}>{}", sar_exclusion::numeric_threshold(self.product.exposure.extremity)));
        }
        (Some(format!("{}/{threshold}", if matches!(kind, Kind::SarExclusion) { power } else { eirp })), doubts)
    }
}
