//! The name of each line's mode: what its mode column says, and as much more as tells it from other lines.

use std::collections::{HashMap, HashSet};

use super::line::{Detail, Line};
use crate::bands;
use crate::input::names::packed;

pub fn give(lines: &mut [Line]) {
    let titled: HashSet<Option<&String>> = lines.iter().map(|line| line.titles.mode.as_ref()).collect();
    let titles_differ = titled.len() > 1;
    let mut parts: Vec<Vec<(String, bool)>> = lines.iter().map(|line| parts(line, titles_differ)).collect();

    let mut alike: HashMap<_, Vec<usize>> = HashMap::new();
    for (index, line) in lines.iter().enumerate() {
        let antennas =
            (line.antenna.as_ref().map(|name| &name.value), line.titles.antennas.as_ref().map(|(names, _)| names));
        alike.entry((joined(&parts[index]), line.tuning.key(), antennas)).or_default().push(index);
    }
    // A label that tells two lines of a mode apart is printed for all its lines, so that they stay one kind.
    let mut telling: HashSet<(Option<String>, usize)> = HashSet::new();
    for ((name, ..), group) in alike.iter().filter(|(_, group)| group.len() > 1) {
        let differs =
            |position: &usize| group.iter().any(|&index| parts[index].get(*position) != parts[group[0]].get(*position));
        let mut positions: Vec<usize> = (0..parts[group[0]].len()).filter(differs).collect();
        if positions.len() > 1 {
            positions.retain(|&position| position != SHEET);
        }
        telling.extend(positions.into_iter().map(|position| (name.clone(), position)));
    }
    for (line, parts) in lines.iter_mut().zip(&mut parts) {
        let name = joined(parts);
        for (position, (_, is_shown)) in parts.iter_mut().enumerate() {
            *is_shown |= telling.contains(&(name.clone(), position));
        }
        line.name = joined(parts);
    }
}

/// The position of the sheet's name among a line's parts. It is the last resort.
const SHEET: usize = 0;

/// Each label in the order of printing, and whether it is printed in any case.
fn parts(line: &Line, titles_differ: bool) -> Vec<(String, bool)> {
    let (is_cellular, has_mode) = (line.is_cellular(), line.mode.is_some());
    let titles = &line.titles;
    let band = line.band.as_ref().or(titles.band.as_ref());
    let sheet = titles.sheet.as_deref().unwrap_or_default();
    let is_unnamed = !has_mode && band.is_none() && titles.mode.is_none();
    let sheet_names_it = (is_cellular && band.is_none() && !bands::named_in(sheet).is_empty())
        || (is_unnamed && bands::names_a_radio(sheet));
    let part = |text: Option<&String>, is_shown: bool| (text.cloned().unwrap_or_default(), is_shown);
    let mut parts = vec![
        (sheet.to_owned(), sheet_names_it),
        part(titles.other.as_ref(), false),
        part(band, is_cellular || !has_mode),
        part(titles.mode.as_ref(), !has_mode || titles_differ),
    ];
    // Bandwidth, modulation and resource blocks, in the table's order.
    let details = |before: bool| line.details.iter().filter(move |detail| detail.stands_before_mode == before);
    let detail = |detail: &Detail| part(Some(&detail.text), is_cellular || detail.is_across || !has_mode);
    parts.extend(details(true).map(detail).chain([part(line.mode.as_ref(), true)]).chain(details(false).map(detail)));
    parts
}

fn joined(parts: &[(String, bool)]) -> Option<String> {
    let shown: Vec<&str> =
        parts.iter().filter(|(text, is_shown)| *is_shown && !text.is_empty()).map(|(text, _)| text.as_str()).collect();
    let is_repeated = |index: usize| {
        let holds_it = |(other, text): (usize, &&str)| {
            let (own, longer) = (packed(shown[index]), packed(text));
            other != index
                && bands::names_a_radio(shown[index])
                && longer.contains(&own)
                && (longer != own || other < index)
        };
        shown.iter().enumerate().any(holds_it)
    };
    let kept: Vec<&str> = (0..shown.len()).filter(|&index| !is_repeated(index)).map(|index| shown[index]).collect();
    (!kept.is_empty()).then(|| kept.join(" "))
}
