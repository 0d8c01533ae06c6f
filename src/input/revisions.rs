//! Earlier issues in the order in which they went out, however they are listed.

use crate::diagnostic::Diagnostic;
use crate::product::Revision;
use crate::yaml::Reader;

/// By their dates where all have one, and else by their names where those count up. Failing both, as listed.
pub(super) fn oldest_first(mut revisions: Vec<Revision>, reader: &mut Reader) -> Vec<Revision> {
    let stems: Option<Vec<String>> = revisions.iter().map(|issue| Some(counted(issue)?.0)).collect();
    let names_count_up = stems.is_some_and(|stems| stems.iter().all(|stem| *stem == stems[0]));
    if names_count_up {
        revisions.sort_by_key(counted);
    }
    if revisions.iter().all(|issue| issue.date.is_some()) {
        if let Some([earlier, later]) = revisions.windows(2).find(|pair| names_count_up && pair[0].date > pair[1].date)
        {
            let message = format!(
                "revision {} is dated before revision {}; the dates decide which issue is replaced",
                later.revision, earlier.revision
            );
            reader.report(Diagnostic::warning("revision-order", message).at(&later.place).hint("correct the date"));
        }
        revisions.sort_by_key(|issue| issue.date);
    }
    revisions
}

/// A name without what counts in it, and that: the numbers of `Rev. 1.10`, or the letter of `Rev. B`.
fn counted(issue: &Revision) -> Option<(String, Vec<u64>)> {
    let name = issue.revision.to_lowercase();
    let numbers: Vec<u64> =
        name.split(|c: char| !c.is_ascii_digit()).filter_map(|digits| digits.parse().ok()).collect();
    if !numbers.is_empty() {
        return Some((name.chars().filter(|c| c.is_alphabetic()).collect(), numbers));
    }
    let (stem, last) = name.rsplit_once([' ', '.', '-']).unwrap_or(("", &name));
    match last.as_bytes() {
        [letter] => Some((stem.to_owned(), vec![u64::from(*letter)])),
        _ => None,
    }
}
