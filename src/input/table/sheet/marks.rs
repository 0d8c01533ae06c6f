//! Text in a cell that is raised or struck through in part.

use super::{Cell, Kind};
use crate::units::looks_numeric;

pub const RAISED: &str = "a number with a raised mark, which may be a footnote or a power";
const PARTLY_STRUCK: &str = "a number that is struck through in part";

#[derive(Debug, Clone, Default)]
pub struct Run {
    pub text: String,
    pub raised: bool,
    pub struck: bool,
}

pub fn are_plain(runs: &[Run]) -> bool {
    runs.iter().all(|run| !run.raised && !run.struck)
}

/// A footnote mark or a withdrawn part is no part of a name, and makes a number unreadable.
pub fn apply(runs: &[Run], cell: &mut Cell) {
    let filled = || runs.iter().filter(|run| !run.text.trim().is_empty());
    if filled().all(|run| run.struck) {
        cell.struck = true;
        return;
    }
    let mut shown = String::new();
    for run in runs.iter().filter(|run| !run.struck) {
        match (run.raised, run.text.as_str()) {
            (false, text) => shown.push_str(text),
            (true, "2") if shown.ends_with("/cm") || shown.ends_with("/m") => shown.push('²'),
            (true, _) => {}
        }
    }
    if !looks_numeric(&shown) {
        cell.text = shown.trim().into();
    } else if filled().any(|run| run.struck) {
        cell.kind = Kind::Broken(PARTLY_STRUCK);
    } else if filled().any(|run| run.raised) {
        cell.kind = Kind::Broken(RAISED);
    }
}
