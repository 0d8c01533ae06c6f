//! The sheet with a line for each antenna of a row that has several.

use super::Book;
use super::grid::{Cell, Shown, Valid};
use super::rows::{LEVEL_INPUTS, typed_power, typed_target};
use crate::emission::{Emission, GainBasis};
use crate::product::{Level, Row, Spread};
use crate::units::from_db;

impl Book<'_> {
    pub(super) fn declare_antennas(&mut self) {
        let names = [("row", "row", ""), ("mode", "mode", ""), ("antenna", "antenna", "")];
        for (key, word, unit) in
            names.into_iter().chain(LEVEL_INPUTS).chain([("gain", "gain", "dBi"), ("loss", "cable_loss", "dB")])
        {
            self.antennas.declare(key, "", (self.words.get(word), unit), Shown::AsItIs);
        }
        let computed = [
            ("net_gain", "net_gain", ""),
            ("measured_mw", "measured", "mW"),
            ("top_mw", "tune_up_top", "mW"),
            ("sharing_0", "highest_level", "mW"),
            ("sharing_1", "other_sharing", "mW"),
        ];
        for (key, word, unit) in computed {
            self.antennas.declare(key, "", (self.words.get(word), unit), Shown::Decimal);
        }
    }

    /// Writes a row's antennas from line `first` on. `sources` are the lines of the rows that hold their
    /// inputs, if any do. Gives the formulas of the total level and of the EIRP, both before duty.
    pub(super) fn chains(
        &mut self,
        line: usize,
        first: usize,
        sources: &[usize],
        row: &Row,
        emission: &Emission,
    ) -> (String, String) {
        let count = row.chains.len();
        let lines = first..first + count;
        let (measured, target) = match &row.level {
            Level::Conducted { measured, target } => (measured.as_ref(), target.as_ref()),
            Level::Radiated(_) => (None, None),
        };
        for (index, at) in lines.clone().enumerate() {
            self.chain_inputs((line, at), sources.get(index).copied(), row, index);
            let (grid, rows) = (&mut self.antennas, &self.rows);
            let own = |key: &str, by_chain: bool| {
                if by_chain { grid.at(key, at) } else { format!("{}/{count}", rows.far(key, line)) }
            };
            let measured_mw = measured
                .map(|spread| (own("measured_mw", matches!(spread, Spread::PerChain(_))), spread.values().len() > 1));
            let top_mw =
                target.map(|spread| (own("top_mw", matches!(spread, Spread::PerChain(_))), spread.values().len() > 1));
            let highest_total = format!("MAX({},{})", rows.far("measured_mw", line), rows.far("top_mw", line));
            let raised = |share: String, total: &str| format!("{share}*{highest_total}/{}", rows.far(total, line));
            let sharings = match (measured_mw, top_mw) {
                (Some((measured, true)), Some((top, true))) => vec![format!("MAX({measured},{top})")],
                (Some((measured, true)), Some((top, false))) => vec![top, raised(measured, "measured_mw")],
                (Some((measured, false)), Some((top, true))) => vec![raised(top, "top_mw"), measured],
                (measured, Some((top, _))) => [top].into_iter().chain(measured.map(|(formula, _)| formula)).collect(),
                (Some((measured, _)), None) => vec![format!("{measured}*10^({}/10)", rows.far("tolerance", line))],
                (None, None) => vec![format!("1/{count}")],
            };
            for (number, (formula, values)) in sharings.into_iter().zip(&emission.sharings_mw).enumerate() {
                grid.set(&format!("sharing_{number}"), at, Cell::formula(formula, values[index]));
            }
        }
        let sum = |key: &str| format!("SUM({})", self.antennas.range(key, &lines));
        if let Some(Spread::PerChain(_)) = measured {
            self.rows.set("measured_mw", line, Cell::Number(sum("measured_mw"), emission.measured_mw));
        }
        if let Some(Spread::PerChain(_)) = target {
            self.rows.set(
                "top_mw",
                line,
                Cell::formula(sum("top_mw"), emission.tune_up.iter().map(|tune_up| tune_up.top_mw).sum()),
            );
        }
        let gains = self.antennas.range("net_gain", &lines);
        let sharings =
            || (0..emission.sharings_mw.len()).map(|number| self.antennas.range(&format!("sharing_{number}"), &lines));
        let eirp = |powers: String| {
            let one_stream =
                format!("MAX(SUM({powers})*SUMPRODUCT(SQRT({gains}))^2/{count},SUMPRODUCT(SQRT({powers}*{gains}))^2)");
            match emission.gain_basis {
                GainBasis::Uncorrelated => format!("SUMPRODUCT({powers},{gains})"),
                GainBasis::Streams => format!("MIN({one_stream},SUM({powers})*MAX({gains})*{count}/{})", row.streams),
                _ => one_stream,
            }
        };
        let highest = |formulas: Vec<String>| {
            if let [only] = formulas.as_slice() { only.clone() } else { format!("MAX({})", formulas.join(",")) }
        };
        (highest(sharings().map(|powers| format!("SUM({powers})")).collect()), highest(sharings().map(eirp).collect()))
    }

    /// `source` is the line of the sheet of rows that holds this antenna's inputs, if one does.
    fn chain_inputs(&mut self, (line, at): (usize, usize), source: Option<usize>, row: &Row, index: usize) {
        let (grid, rows, chain) = (&mut self.antennas, &self.rows, &row.chains[index]);
        grid.set("row", at, Cell::Fixed(rows.row_of(line) as f64 + 1.0));
        grid.text("mode", at, &row.mode);
        grid.text("antenna", at, chain.antenna.as_deref().unwrap_or_default());
        let linked = |key: &str, value: f64| source.map(|source| Cell::formula(rows.far(key, source), value));
        if let Some(gain) = chain.gain.filter(|_| row.directional_gain.is_none()) {
            grid.set("gain", at, linked("gain", gain.dbi).unwrap_or(Cell::Input(gain.dbi, Valid::AnyNumber)));
            grid.set(
                "loss",
                at,
                linked("loss", chain.cable_loss.db).unwrap_or(Cell::Input(chain.cable_loss.db, Valid::NotNegative)),
            );
            grid.set(
                "net_gain",
                at,
                Cell::formula(
                    format!("10^(({}-{})/10)", grid.at("gain", at), grid.at("loss", at)),
                    from_db(gain.dbi - chain.cable_loss.db),
                ),
            );
        }
        if let Level::Conducted { measured: Some(Spread::PerChain(powers)), .. } = &row.level {
            let mw = powers[index].mw();
            let cell = linked("measured_mw", mw)
                .unwrap_or_else(|| Cell::formula(typed_power(grid, "measured", at, powers[index]), mw));
            grid.set("measured_mw", at, cell);
        }
        if let Level::Conducted { target: Some(Spread::PerChain(targets)), .. } = &row.level {
            match linked("top_mw", targets[index].top_mw(row.tolerance)) {
                Some(cell) => grid.set("top_mw", at, cell),
                None => typed_target(grid, at, targets[index], row),
            }
        }
    }
}
