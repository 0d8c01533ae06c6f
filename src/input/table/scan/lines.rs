//! Telling a scan's headings, readings and summaries apart.

use crate::input::names::packed;
use crate::input::table::sheet::{Cell, Line};
use crate::units::tidy;

const HEIGHT_WORDS: &[&str] = &["height", "höhe", "hoehe", "高度", "高さ", "높이"];
/// Lines and columns with these words hold the lab's own arithmetic, which is done again.
pub const SUMMARY_WORDS: &[&str] =
    &["average", "avg", "mean", "max", "peak", "limit", "result", "mittel", "grenzwert", "平均", "最大", "평균"];

pub fn numbers(line: &Line) -> impl Iterator<Item = &Cell> {
    line.own_cells().filter(|cell| cell.is_numeric())
}

pub fn has_word(cell: &Cell, words: &[&str]) -> bool {
    let text = packed(&cell.text);
    words.iter().any(|word| text.contains(word))
}

pub fn is_summary(line: &Line) -> bool {
    line.cells.first().is_some_and(|label| has_word(label, SUMMARY_WORDS) && angle(label).is_none())
}

/// It starts with a height, which is never 0 as the first angle of a heading is.
pub fn is_data(line: &Line) -> bool {
    line.cells.first().is_some_and(|first| first.is_numeric() && angle(first) != Some(0.0))
        && line.own_cells().nth(1).is_some()
        && !is_heading(line)
}

/// Where a sector starts: the 45 of `45-90°`, `45°` or `45 deg`.
pub fn angle(cell: &Cell) -> Option<f64> {
    let text = tidy(&cell.text).replace(',', ".");
    let end = text.find(|c: char| !c.is_ascii_digit() && c != '.').unwrap_or(text.len());
    text[..end].parse().ok()
}

/// It names the height column, or its angles split the circle.
pub fn is_heading(line: &Line) -> bool {
    let angles: Vec<f64> = line.own_cells().filter_map(angle).collect();
    let named =
        line.cells.first().is_some_and(|cell| has_word(cell, HEIGHT_WORDS)) && line.own_cells().nth(1).is_some();
    let in_degrees = line.own_cells().any(|cell| angle(cell).is_some() && tidy(&cell.text).contains('°'));
    named || (in_degrees && angles.len() > 1) || (angles.len() > 2 && angles[0] == 0.0 && splits_evenly(&angles))
}

/// Each angle may be its sector's start, middle or end, and rounded to a degree.
pub fn splits_evenly(angles: &[f64]) -> bool {
    let step = 360.0 / angles.len() as f64;
    let first = angles.first().copied().unwrap_or(0.0);
    first <= step + 0.5
        && angles.iter().enumerate().all(|(index, angle)| (angle - first - index as f64 * step).abs() <= 1.0)
}
