//! The sheet of what was measured elsewhere: each evaluated SAR, and each reading round a charger.

use std::collections::HashMap;

use super::Book;
use super::grid::{Cell, Shown, Valid};
use crate::calc::{Assessed, JudgedTransmitter};
use crate::product::{EntryId, TransmitterId};

/// For a transmitter under an entry, the range of its ratios.
pub type Ratios = HashMap<(EntryId, TransmitterId), String>;

struct Line {
    label: String,
    value: f64,
    unit: &'static str,
    /// What the value is divided by.
    bound: f64,
}

fn lines(assessed: &Assessed, judged: &JudgedTransmitter) -> Vec<Line> {
    let evaluated = judged.owner.evaluated.as_ref().zip(assessed.judge.sar_limit());
    let evaluated = evaluated.map(|(own, bound)| Line {
        label: own.source.clone(),
        value: own.sar.w_kg.value,
        unit: "W/kg",
        bound,
    });
    let readings = judged.readings().into_iter().filter_map(|line| {
        let (reading, bound) = (line.reading, line.limit? / 2.0);
        Some(Line { label: reading.label(), value: reading.typed.value, unit: reading.unit.symbol(), bound })
    });
    evaluated.into_iter().chain(readings).collect()
}

impl Book<'_> {
    pub(super) fn measured(&mut self) -> Ratios {
        for key in ["rules", "transmitter", "item", "measured", "unit"] {
            self.measured.declare(key, "", (self.words.get(key), ""), Shown::AsItIs);
        }
        for key in ["compared_with", "ratio"] {
            self.measured.declare(key, "", (self.words.get(key), ""), Shown::Decimal);
        }
        let (mut ratios, mut next) = (Ratios::new(), 0);
        for assessed in &self.evaluation.assessments {
            let rules = self.entry_name(assessed);
            for judged in &assessed.transmitters {
                let (grid, first) = (&mut self.measured, next);
                for Line { label, value, unit, bound } in lines(assessed, judged) {
                    for (key, text) in
                        [("rules", &*rules), ("transmitter", &judged.owner.name), ("item", &label), ("unit", unit)]
                    {
                        grid.text(key, next, text);
                    }
                    grid.set("measured", next, Cell::Input(value, Valid::NotNegative));
                    grid.set("compared_with", next, Cell::Fixed(bound));
                    let formula = format!("{}/{}", grid.at("measured", next), grid.at("compared_with", next));
                    grid.set("ratio", next, Cell::formula(formula, value / bound));
                    next += 1;
                }
                ratios.extend(
                    (next > first).then(|| ((assessed.judge.id, judged.id), grid.range("ratio", &(first..next)))),
                );
            }
        }
        ratios
    }
}
