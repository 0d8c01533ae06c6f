//! `simultaneous`: its entries to every combination.

use std::collections::HashMap;

use super::Loader;
use super::keys::{CaseKeys, TextOr, TransmitterKeys};
use crate::diagnostic::suggest;
use crate::product::{By, Case, Id, Simultaneous, TransmitterId};
use crate::yaml::{At, Either};

const MOST_COMBINATIONS: usize = 10_000;
const MOST_MEMBERS: usize = 100;

impl Loader<'_> {
    pub(super) fn simultaneous(
        &mut self,
        keys: Option<At<TextOr<Vec<At<CaseKeys>>>>>,
        transmitters: &[At<TransmitterKeys>],
    ) -> Option<Simultaneous> {
        let Some(At { value, place }) = keys else {
            let assumed = assumed(transmitters);
            return match assumed.cases.first().filter(|case| case.members.len() > MOST_MEMBERS) {
                Some(case) => self.too_large(&case.place, "100 transmitters on together"),
                None => Some(assumed),
            };
        };
        let entries = match value {
            Either::Single(word) if word.eq_ignore_ascii_case("none") => Vec::new(),
            Either::Nested(entries) if !entries.is_empty() => entries,
            _ => {
                let hint = "list each case as `- [a, b]`, or write `none` if no two transmitters are ever on together";
                return self.reader.refuse("invalid-value", &place, "`simultaneous` lists no case", hint);
            }
        };
        // A transmitter without an id has been refused already.
        let ids: Vec<&str> = transmitters.iter().map(|keys| keys.value.id.as_deref()).collect::<Option<_>>()?;
        let by_id: HashMap<&str, usize> = ids.iter().enumerate().map(|(index, id)| (*id, index)).collect();
        let mut cases = Vec::new();
        for At { value: CaseKeys(radios), place } in entries {
            let mut member = |At { value: id, place }: &At<String>| match by_id.get(id.as_str()) {
                Some(&index) if transmitters[index].value.alone == Some(true) => {
                    let cause = format!("`{id}` says `alone: true`, but is in this case");
                    self.reader.refuse("conflicting-keys", place, cause, "remove it here, or remove `alone`")
                }
                Some(&index) => Some(index),
                None => self.reader.refuse(
                    "unknown-name",
                    place,
                    format!("there is no transmitter `{id}`"),
                    suggest(id, &ids),
                ),
            };
            let choices: Vec<Vec<usize>> =
                radios.iter().map(|(_, ids)| ids.iter().filter_map(&mut member).collect()).collect();
            if radios.len() < 2 {
                let hint =
                    "list two or more; an inner list gives alternatives, and `alone: true` marks a lone transmitter";
                self.reader.refuse::<()>("invalid-value", &place, "a simultaneous case needs two members", hint);
            }
            let count = choices.iter().fold(1_usize, |count, choice| count.saturating_mul(choice.len()));
            if count.saturating_add(cases.len()) > MOST_COMBINATIONS || radios.len() > MOST_MEMBERS {
                return self.too_large(&place, "10,000 simultaneous combinations of 100 members");
            }
            let radios: Option<Vec<String>> = radios.into_iter().map(|(name, _)| name).collect();
            let case =
                |number| Case { members: combination(&choices, number), radios: radios.clone(), place: place.clone() };
            cases.extend((0..count).map(case));
        }
        Some(Simultaneous { cases: cases.into_iter().collect(), assumed: false })
    }
}

/// The last position varies fastest.
fn combination(choices: &[Vec<usize>], mut number: usize) -> Vec<TransmitterId> {
    let mut members = vec![0; choices.len()];
    for (member, choice) in members.iter_mut().zip(choices).rev() {
        *member = choice[number % choice.len()];
        number /= choice.len();
    }
    members.into_iter().map(TransmitterId::at).collect()
}

fn assumed(transmitters: &[At<TransmitterKeys>]) -> Simultaneous {
    let members: Vec<usize> =
        (0..transmitters.len()).filter(|&index| transmitters[index].value.alone != Some(true)).collect();
    let second = members.get(1).map(|&index| transmitters[index].place.clone());
    let members = members.into_iter().map(TransmitterId::at).collect();
    let cases: By<_, Case> = second.map(|place| Case { members, radios: None, place }).into_iter().collect();
    Simultaneous { assumed: !cases.is_empty(), cases }
}
