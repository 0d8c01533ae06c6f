//! The sheet of rows, as far as no rule set enters: from the typed levels to the EIRP.

use super::Book;
use super::grid::{Cell, Grid, Shown, Valid};
use crate::calc::{JudgedRow, JudgedTransmitter};
use crate::emission::{Emission, GainBasis};
use crate::product::{Chain, Detector, Level, Radiated, Row, Spread, Transmitter};
use crate::units::{DIPOLE_DB, Power, Swing, Target, Tolerance, to_db};

/// The columns that a level needs, on this sheet and on that of the antennas.
pub const LEVEL_INPUTS: [(&str, &str, &str); 5] = [
    ("measured", "measured", ""),
    ("measured_unit", "unit", ""),
    ("target", "target", ""),
    ("target_unit", "unit", ""),
    ("tolerance", "tolerance", "dB"),
];

/// Writes a power as it was typed, and gives the formula of it in mW.
pub fn typed_power(grid: &mut Grid, key: &str, line: usize, power: Power) -> String {
    let cell = grid.at(key, line);
    let (typed, unit, mw) = match power {
        Power::Dbm(dbm) => (Cell::Input(dbm.value, Valid::AnyNumber), "dBm", format!("10^({cell}/10)")),
        Power::Milliwatts(mw) => (Cell::Input(mw.value, Valid::Positive), "mW", cell),
    };
    grid.set(key, line, typed);
    grid.text(&format!("{key}_unit"), line, unit);
    mw
}

fn tolerance_db(swing: Swing) -> f64 {
    match swing.above {
        Tolerance::Db(db) => db,
        percent => to_db(percent.up()),
    }
}

fn tolerance(swing: Option<Swing>) -> Option<Cell> {
    Some(Cell::Input(tolerance_db(swing?), Valid::NotNegative))
}

/// The lines of the rows that a combined row was made of, one for each antenna. `first` is the line of `rows[0]`.
fn sources(row: &Row, rows: &[Row], first: usize) -> Vec<usize> {
    let source = |chain: &Chain| {
        let is_source = |other: &Row| {
            (&other.mode, other.frequency) == (&row.mode, row.frequency)
                && other.antennas().eq(chain.antenna.as_deref())
        };
        rows.iter().position(is_source).map(|position| first + position)
    };
    row.chains.iter().filter(|_| row.combined).filter_map(source).collect()
}

/// Whether the program would settle an edit to one of its rows by rules that the formulas do not hold.
fn is_beyond_formulas(owner: &Transmitter) -> bool {
    let declares_for_one = |row: &Row| row.directional_gain.is_some() && (row.chains.len() == 1 || row.combined);
    !owner.scans.is_empty()
        || owner.rows.iter().any(|row| {
            !row.conflicts.is_empty()
                || declares_for_one(row)
                || row.dish.is_some()
                || row.asks_gain
                || row.lacks_a_gain()
        })
}

/// Writes a target with its tolerance, and the top of its range.
pub fn typed_target(grid: &mut Grid, line: usize, target: Target, row: &Row) {
    let nominal = typed_power(grid, "target", line, target.nominal);
    grid.set("tolerance", line, tolerance(target.range.or(row.tolerance)));
    grid.set(
        "top_mw",
        line,
        Cell::formula(format!("{nominal}*10^({}/10)", grid.at("tolerance", line)), target.top_mw(row.tolerance)),
    );
}

impl Book<'_> {
    pub(super) fn emissions(&mut self) {
        let names = [
            ("transmitter", "transmitter", ""),
            ("mode", "mode", ""),
            ("antenna", "antenna", ""),
            ("frequency", "frequency", "MHz"),
            ("radiated", "radiated", ""),
            ("measured_at", "measured_at", "m"),
        ];
        for (key, word, unit) in names.into_iter().chain(LEVEL_INPUTS).chain([("duty", "duty", "")]) {
            self.rows.declare(key, "", (self.words.get(word), unit), Shown::AsItIs);
        }
        let computed = [
            ("gain", "gain", "dBi"),
            ("loss", "cable_loss", "dB"),
            ("measured_mw", "measured", "mW"),
            ("top_mw", "tune_up_top", "mW"),
            ("level_mw", "highest_level", "mW"),
            ("power_mw", "power", "mW"),
            ("power_dbm", "power", "dBm"),
            ("eirp_mw", "eirp", "mW"),
            ("erp_mw", "erp", "mW"),
        ];
        for (key, word, unit) in computed {
            self.rows.declare(
                key,
                "",
                (self.words.get(word), unit),
                if unit == "mW" { Shown::Decimal } else { Shown::Decibels },
            );
        }
        self.declare_antennas();
        let (mut line, mut chain_line) = (0, 0);
        for JudgedTransmitter { owner, rows, .. } in self.evaluation.emitting() {
            let (first, first_chain) = (line, chain_line);
            for JudgedRow { row, emission, .. } in rows {
                let grid = &mut self.rows;
                grid.text("transmitter", line, &owner.name);
                grid.text("mode", line, &row.mode);
                grid.text("antenna", line, &row.antennas().collect::<Vec<_>>().join(" + "));
                let single = row.frequency.low == row.frequency.high;
                grid.set(
                    "frequency",
                    line,
                    if single { Cell::Fixed(row.frequency.low) } else { Cell::Text(row.frequency.in_mhz()) },
                );
                let valid = if row.detector == Some(Detector::TimeAveraged) { Valid::Unchanged } else { Valid::Share };
                grid.set("duty", line, Cell::Input(row.duty.map_or(1.0, |duty| duty.share), valid));
                let sources = sources(row, &owner.rows, first);
                self.levels(line, row, emission);
                self.follow_sources(line, row, &sources);
                let linked = if is_beyond_formulas(owner) { &[] } else { sources.as_slice() };
                let chains = (row.chains.len() > 1).then(|| self.chains(line, chain_line, linked, row, emission));
                chain_line += chains.as_ref().map_or(0, |_| row.chains.len());
                self.radiation(line, row, emission, chains);
                line += 1;
            }
            if is_beyond_formulas(owner) {
                self.rows.pin_rows(self.rows.row_of(first)..self.rows.row_of(line));
                self.antennas.pin_rows(self.antennas.row_of(first_chain)..self.antennas.row_of(chain_line));
            }
        }
    }

    /// A combined row has the highest duty and tolerance of the rows that it was made of.
    fn follow_sources(&mut self, line: usize, row: &Row, sources: &[usize]) {
        if sources.is_empty() {
            return;
        }
        let grid = &mut self.rows;
        let [duty, tolerance] = ["duty", "tolerance"].map(|key| {
            let cells: Vec<String> = sources.iter().map(|&source| grid.at(key, source)).collect();
            format!("MAX({})", cells.join(","))
        });
        grid.set("duty", line, Cell::formula(duty, row.duty.map_or(1.0, |duty| duty.share)));
        if matches!(row.level, Level::Conducted { target: None, .. }) {
            grid.set("tolerance", line, Cell::formula(tolerance, row.tolerance.map_or(0.0, tolerance_db)));
        }
    }

    /// The levels that are given for the row as a whole.
    fn levels(&mut self, line: usize, row: &Row, emission: &Emission) {
        let (grid, words) = (&mut self.rows, self.words);
        let measured = match &row.level {
            Level::Conducted { measured: Some(Spread::Total(power)), .. } => {
                Some(typed_power(grid, "measured", line, *power))
            }
            Level::Conducted { .. } => None,
            Level::Radiated(Radiated::Eirp(power)) => {
                grid.text("radiated", line, words.get("eirp"));
                Some(typed_power(grid, "measured", line, *power))
            }
            Level::Radiated(Radiated::Erp(power)) => {
                grid.text("radiated", line, words.get("erp"));
                Some(format!("{}*10^({DIPOLE_DB}/10)", typed_power(grid, "measured", line, *power)))
            }
            Level::Radiated(Radiated::Field(field)) => {
                grid.text("radiated", line, words.get("field_short"));
                grid.set("measured", line, Cell::Input(2.0 * to_db(field.volts_per_metre * 1e6), Valid::AnyNumber));
                grid.text("measured_unit", line, "dBµV/m");
                grid.set("measured_at", line, Cell::Input(field.distance.cm / 100.0, Valid::Positive));
                Some(format!("(10^({}/20-6)*{})^2/30*1000", grid.at("measured", line), grid.at("measured_at", line)))
            }
        };
        grid.set("measured_mw", line, measured.map(|formula| Cell::Number(formula, emission.measured_mw)));
        match &row.level {
            Level::Conducted { target: Some(Spread::Total(target)), .. } => typed_target(grid, line, *target, row),
            Level::Conducted { target: Some(_), .. } => {}
            _ => grid.set("tolerance", line, tolerance(row.tolerance)),
        }
    }

    /// `chains` gives, for several antennas, the formulas of their total level and of their EIRP before duty.
    fn radiation(&mut self, line: usize, row: &Row, emission: &Emission, chains: Option<(String, String)>) {
        let grid = &mut self.rows;
        let [measured, top, tolerance, level, duty, gain, loss, power, eirp] =
            ["measured_mw", "top_mw", "tolerance", "level_mw", "duty", "gain", "loss", "power_mw", "eirp_mw"]
                .map(|key| grid.at(key, line));
        let radiated = matches!(row.level, Level::Radiated(_));
        let (chains_level, chains_eirp) = chains.unzip();
        let combined = chains_eirp.filter(|_| !matches!(emission.gain_basis, GainBasis::Declared | GainBasis::Assumed));
        let highest = match chains_level.filter(|_| !radiated) {
            Some(total) => total,
            None if row.option_step_db() > 0.0 => format!("{measured}*10^(({tolerance}+{})/10)", row.option_step_db()),
            None if emission.tune_up.is_empty() => format!("{measured}*10^({tolerance}/10)"),
            None => format!("MAX({measured}:{top})"),
        };
        let net_gain = format!("10^(({gain}-{loss})/10)");
        let (power_formula, eirp_formula) = match &combined {
            _ if radiated => (format!("{eirp}/{net_gain}"), format!("{level}*{duty}")),
            Some(combined) => (format!("{level}*{duty}"), format!("{duty}*{combined}")),
            None => (format!("{level}*{duty}"), format!("{power}*{net_gain}")),
        };
        let gain_formula =
            combined.map(
                |of_one_mw| {
                    if radiated { format!("10*LOG10({of_one_mw})") } else { format!("10*LOG10({eirp}/{power})") }
                },
            );
        grid.set(
            "loss",
            line,
            (gain_formula.is_none()).then_some(Cell::Input(emission.cable_loss_db, Valid::NotNegative)),
        );
        grid.set(
            "gain",
            line,
            gain_formula.map_or(Cell::Input(emission.gain_dbi, Valid::AnyNumber), |formula| {
                Cell::formula(formula, emission.gain_dbi)
            }),
        );
        grid.set("level_mw", line, Cell::formula(highest, emission.level_mw));
        grid.set("power_mw", line, Cell::formula(power_formula, emission.power_mw));
        grid.set("power_dbm", line, Cell::formula(format!("10*LOG10({power})"), to_db(emission.power_mw)));
        grid.set("eirp_mw", line, Cell::formula(eirp_formula, emission.eirp_mw));
        grid.set("erp_mw", line, Cell::formula(format!("{eirp}/10^({DIPOLE_DB}/10)"), emission.erp_mw()));
    }
}
