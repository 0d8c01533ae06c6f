//! Measured and tune-up levels, by antenna, mode and channel.

use super::counted::grouped;
use super::print::{Printer, distinct};
use super::rows::{self, Cells, Grid, cells};
use crate::calc::{Evaluation, JudgedRow};
use crate::product::Level;
use crate::render::Table;
use crate::render::theme::RowsShown;

/// The tables with a row for each row, and the same as they are printed. Only a user's template can ask for the first.
pub fn power(evaluation: &Evaluation, for_templates: bool, print: Printer) -> (Vec<Table>, Vec<Table>) {
    // Otherwise the results already show every level, as it was typed.
    let adds = |JudgedRow { row, .. }: &JudgedRow| {
        let bare = matches!(row.level, Level::Conducted { target: None, .. });
        !bare || row.tolerance.is_some() || row.duty.is_some() || row.channel.is_some()
    };
    let (mut whole, mut printed) = (Vec::new(), Vec::new());
    let Some(assessed) = evaluation.assessments.first() else { return (whole, printed) };
    let cells = Cells { stacks_antennas: true, ..Cells::new(assessed, print) };
    let is_chosen = !print.theme.tables.columns.is_empty();
    for judged in &assessed.transmitters {
        let groups = grouped(judged.rows.iter().filter(|line| !line.row.combined));
        let lines = groups.concat();
        let results_hide_some = print.theme.results == RowsShown::WorstCase && groups.len() < lines.len();
        if lines.is_empty() || !(results_hide_some || is_chosen || lines.iter().any(|line| adds(line))) {
            continue;
        }
        let (title, usual) = (&judged.owner.name, usual_columns(&lines));
        let grid = Grid::new(&lines, &rows::wanted("power", &usual, print), &[], &cells);
        let notes = notes(&lines, &grid, print);
        if for_templates {
            whole.push(rows::with_spare(grid.table(title.clone(), notes.clone(), print), &lines, &[], &cells));
        }
        let is_compact = print.theme.results != RowsShown::All;
        let grid = is_compact.then(|| grid.side_by_side()).flatten().unwrap_or(grid);
        printed.push(Table { merged: is_compact, ..grid.table(title.clone(), notes, print) });
    }
    (whole, printed)
}

fn usual_columns(lines: &[&JudgedRow]) -> Vec<&'static str> {
    let is_tuned = |line: &&JudgedRow| {
        !line.emission.tune_up.is_empty() || line.row.tolerance.is_some() || line.row.option_step_db() > 0.0
    };
    let mut keys = vec!["mode", "antenna", "channel", "frequency", "radiated", "measured_dbm", "measured_mw"];
    keys.extend((distinct(lines.iter().map(|line| line.row.detector)).len() > 1).then_some("detector"));
    keys.extend(["target", "tolerance"]);
    keys.extend(["level_dbm", "level_mw"].into_iter().filter(|_| lines.iter().any(is_tuned)));
    keys.push("duty");
    keys
}

fn notes(lines: &[&JudgedRow], grid: &Grid, print: Printer) -> Vec<String> {
    let any = |test: fn(&JudgedRow) -> bool| lines.iter().any(|line| test(line));
    let one_detector = match distinct(lines.iter().map(|line| line.row.detector))[..] {
        [Some(only)] => Some(cells::detector(only, print)),
        _ => None,
    };
    let notes = [
        (grid.has("measured_dbm") && any(cells::is_above_tune_up)).then(|| print.word("above_note")),
        any(|line| matches!(line.row.level, Level::Radiated(_))).then(|| print.word("radiated_note")),
        any(|line| line.row.option_step_db() > 0.0).then(|| print.word("option_step_note")),
        (grid.has("level_dbm") && any(|line| line.row.chains.len() > 1)).then(|| print.word("total_note")),
        one_detector.map(|detector| print.say("detector_note", &[("detector", &detector)])),
    ];
    notes.into_iter().flatten().collect()
}
