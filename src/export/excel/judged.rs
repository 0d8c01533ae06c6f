//! The columns that one rule entry adds to the sheet of rows. Its method gives the formulas.

use super::grid::{Cell, Shown, Valid};
use super::{Book, REFLECTION, key};
use crate::calc::{Assessed, JudgedRow};
use crate::methods::{Cells, Formulas, UnderLimits};
use crate::product::EntryId;

impl Book<'_> {
    pub(super) fn judged_rows(&mut self, assessed: &Assessed) {
        self.declare_judged(assessed);
        let (entry, terms) = (assessed.judge.id, assessed.terms());
        let distances = self.distances(assessed);
        for (line, (judged, distance)) in assessed.rows().zip(distances).enumerate() {
            let outcome = &judged.outcome;
            self.rows.set(&key("distance", entry), line, distance);
            self.rows.set(&key("judged_at", entry), line, Cell::Fixed(outcome.frequency_mhz));
            let Formulas { ratio, mut doubts, .. } = self.working(assessed, line, judged);
            let column = key(if judged.superseded { "superseded" } else { "ratio" }, entry);
            self.rows.set(&column, line, outcome.ratio.map(|value| Cell::formula(ratio, value)));
            self.answers(assessed, line, judged);
            if judged.superseded {
                self.rows.text(&key("verdict", entry), line, self.words.get("superseded"));
                continue;
            }
            doubts.extend(judged.under_limits.map(|limits| self.under_limits(entry, (line, judged), limits)));
            let stays_open =
                outcome.ratio.is_none() || (outcome.doubts.nerve_stimulation && judged.row.justification.is_none());
            let by_ratio = format!("IF({}<=1,0,{})", self.rows.at(&column, line), terms.over as u8);
            let rank = if stays_open {
                "1".to_owned()
            } else {
                doubts.iter().fold(by_ratio, |inner, doubt| format!("IF({doubt},1,{inner})"))
            };
            self.rows.set(&key("rank", entry), line, self.rank(rank, outcome.verdict));
            let verdict = self.verdict_of(&self.rows.at(&key("rank", entry), line), outcome.verdict, terms);
            self.rows.set(&key("verdict", entry), line, verdict);
        }
    }

    fn declare_judged(&mut self, assessed: &Assessed) {
        let first = [("distance", "distance", "cm", Shown::AsItIs), ("judged_at", "judged_at", "MHz", Shown::AsItIs)];
        let own = assessed
            .rules()
            .profile()
            .sheet_columns
            .iter()
            .map(|column| (column.key, column.label, column.unit, Shown::Decimal));
        let last = [
            ("ratio", "ratio", "", Shown::Decimal),
            ("superseded", "superseded", "", Shown::Decimal),
            ("under_limits", "share", "", Shown::Decimal),
            ("least", "calculated_distance", "cm", Shown::Decibels),
            ("by_exposure", "gain_by_exposure", "dBi", Shown::Decibels),
            ("by_cap", "gain_by_cap", "dBi", Shown::Decibels),
            ("as_power", "on_one_mw", "", Shown::AsItIs),
            ("rank", "rank", "", Shown::AsItIs),
            ("verdict", "verdict", "", Shown::AsItIs),
        ];
        let group = self.entry_name(assessed);
        for (name, word, unit, shown) in first.into_iter().chain(own).chain(last) {
            self.rows.declare(&key(name, assessed.judge.id), &group, (self.words.get(word), unit), shown);
        }
    }

    /// The distance or the gain, where that is what the product asks for.
    fn answers(&mut self, assessed: &Assessed, line: usize, JudgedRow { row, outcome, .. }: &JudgedRow) {
        let (entry, grid) = (assessed.judge.id, &mut self.rows);
        if let Some(cm) = outcome.least_distance_cm().filter(|_| assessed.judge.entry.is_least) {
            let [distance, ratio] = ["distance", "ratio"].map(|name| grid.at(&key(name, entry), line));
            let cell = if row.dish.is_some() {
                Cell::Fixed(cm)
            } else {
                Cell::formula(format!("{distance}*SQRT({ratio})"), cm)
            };
            grid.set(&key("least", entry), line, cell);
        }
        if let Some(allowance) = row.allowance(entry) {
            grid.set(&key("by_exposure", entry), line, Cell::Fixed(allowance.shared_dbi));
            grid.set(&key("by_cap", entry), line, allowance.cap.map(|(_, dbi)| Cell::Fixed(dbi)));
        }
    }

    /// Writes the method's own columns.
    fn working(&mut self, assessed: &Assessed, line: usize, judged: &JudgedRow) -> Formulas {
        let (entry, grid) = (assessed.judge.id, &mut self.rows);
        let own = |name: &str| grid.at(&key(name, entry), line);
        let cells = Cells {
            power_mw: grid.at("power_mw", line),
            eirp_mw: grid.at("eirp_mw", line),
            erp_mw: grid.at("erp_mw", line),
            distance_cm: own("distance"),
            reflection: REFLECTION,
            adds_as_power: own("as_power"),
            own: &own,
        };
        let mut formulas = assessed.rules().method.formulas(judged.for_method(), &cells, assessed.judge.setting());
        for (name, formula, value) in formulas.cells.drain(..) {
            grid.set(
                &key(name, entry),
                line,
                formula.map(|formula| Cell::Number(formula, value)).or(value.map(Cell::Fixed)),
            );
        }
        let now = f64::from(u8::from(judged.outcome.adding.of_powers));
        grid.set(
            &key("as_power", entry),
            line,
            formulas.adds_as_power.take().map(|formula| Cell::formula(formula, now)),
        );
        formulas
    }

    /// For each row. One that an earlier table of limits has too follows that cell.
    fn distances(&self, assessed: &Assessed) -> Vec<Cell> {
        // A threshold depends on the distance and is not a formula here.
        if assessed.terms().exempts {
            return assessed.rows().map(|judged| Cell::Kept(judged.distance.cm)).collect();
        }
        let earlier = self
            .evaluation
            .assessments
            .iter()
            .filter(|other| other.judge.id < assessed.judge.id && !other.terms().exempts);
        let earlier: Vec<_> = earlier.map(|other| other.judge).collect();
        let cell = |(line, JudgedRow { owner, row, distance, .. }): (usize, &JudgedRow)| {
            if let Some(same) =
                earlier.iter().find(|other| row.distance.unwrap_or(other.entry.distance_from(owner)) == *distance)
            {
                return Cell::formula(self.rows.at(&key("distance", same.id), line), distance.cm);
            }
            // Scans and combined rows hold only for the distance that they were made for.
            let is_bound = self.has_exemption()
                || !owner.scans.is_empty()
                || row.dish.is_some()
                || row.asks_gain
                || owner.rows.last().is_some_and(|row| row.combined);
            Cell::Input(distance.cm, if is_bound { Valid::Unchanged } else { Valid::Positive })
        };
        assessed.rows().enumerate().map(cell).collect()
    }

    /// Under an exemption: writes what the market's limits give, and gives the condition on which they overrule it.
    fn under_limits(
        &mut self,
        entry: EntryId,
        (line, judged): (usize, &JudgedRow),
        UnderLimits { distance_cm, limit_mw_cm2, ratio }: UnderLimits,
    ) -> String {
        let formula = format!("{REFLECTION}*{}/(4*PI()*{distance_cm}^2)/{limit_mw_cm2}", self.rows.at("eirp_mw", line));
        self.rows.set(
            &key("under_limits", entry),
            line,
            if judged.row.dish.is_some() { Cell::Fixed(ratio) } else { Cell::formula(formula, ratio) },
        );
        format!("{}>1", self.rows.at(&key("under_limits", entry), line))
    }
}
