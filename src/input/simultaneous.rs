//! `simultaneous`: its entries to every combination of the transmitters that a document has.

use std::collections::{HashMap, HashSet};

use super::Loader;
use super::keys::{CaseKeys, TextOr};
use super::listing::{Listing, Listings};
use crate::diagnostic::{Diagnostic, Place, suggest};
use crate::product::{Case, Id, Simultaneous, TransmitterId};
use crate::yaml::{At, Either};

const MOST_COMBINATIONS: usize = 10_000;
const MOST_MEMBERS: usize = 100;

type Keys = At<TextOr<Vec<At<CaseKeys>>>>;

/// A case among all of a file's transmitters, by their positions.
struct Listed {
    members: Vec<usize>,
    radios: Option<Vec<String>>,
    place: Place,
}

impl Loader<'_> {
    /// A transmitter whose partners are all in other documents is marked as alone.
    pub(super) fn simultaneous(&mut self, keys: Option<Keys>, listings: &mut Listings) -> Option<Simultaneous> {
        let assumed = keys.is_none();
        let listed = match keys {
            Some(keys) => self.listed_cases(keys, listings, |listing| listing.is_taken)?,
            None => assumed_case(&listings.all, |listing| listing.is_taken).into_iter().collect(),
        };
        let taken = (0..listings.all.len()).filter(|&index| listings.all[index].is_taken);
        let ids: HashMap<usize, TransmitterId> = taken.zip((0..).map(TransmitterId::at)).collect();
        let (mut cases, mut seen) = (Vec::new(), HashSet::new());
        for Listed { members, radios, place } in &listed {
            let is_here = |position: &usize| ids.contains_key(&members[*position]);
            let here: Vec<usize> = (0..members.len()).filter(is_here).collect();
            let case = Case {
                members: here.iter().map(|&position| ids[&members[position]]).collect(),
                radios: radios.as_ref().map(|radios| here.iter().map(|&position| radios[position].clone()).collect()),
                place: place.clone(),
            };
            if here.len() > MOST_MEMBERS {
                return self.too_large(place, "100 transmitters on together");
            }
            let is_new = seen.insert((case.members.clone(), case.radios.clone()));
            if here.len() > 1 && (is_new || here.len() == members.len()) {
                cases.push(case);
            }
        }
        if !assumed && !cases.is_empty() {
            let partnered: HashSet<TransmitterId> = cases.iter().flat_map(|case| case.members.clone()).collect();
            for index in listed.iter().flat_map(|case| &case.members) {
                if ids.get(index).is_some_and(|id| !partnered.contains(id)) {
                    listings.all[*index].keys.value.alone = Some(true);
                }
            }
        }
        Some(Simultaneous {
            assumed: assumed && !cases.is_empty(),
            cases: cases.into_iter().collect(),
            apart: Default::default(),
        })
    }

    /// The ids in each case that a module declares or assumes, for its hosts.
    pub(super) fn declared_cases(&mut self, keys: Option<Keys>, listings: &Listings) -> Option<Vec<Vec<String>>> {
        let assumed = || Some(assumed_case(&listings.all, |_| true).into_iter().collect());
        let cases = keys.map_or_else(assumed, |keys| self.listed_cases(keys, listings, |_| true))?;
        let ids = |case: &Listed| {
            case.members.iter().filter_map(|&index| listings.all[index].keys.value.id.clone()).collect()
        };
        Some(cases.iter().map(ids).collect())
    }

    /// Of alternatives, those that do not `count` are passed over where others do.
    fn listed_cases(&mut self, keys: Keys, listings: &Listings, counts: fn(&Listing) -> bool) -> Option<Vec<Listed>> {
        let (At { value, place }, transmitters) = (keys, &listings.all);
        let entries = match value {
            Either::Single(word) if word.eq_ignore_ascii_case("none") => Vec::new(),
            Either::Nested(entries) if !entries.is_empty() => entries,
            _ => {
                let hint = "list each case as `- [a, b]`, or write `none` if no two transmitters are ever on together";
                return self.reader.refuse("invalid-value", &place, "`simultaneous` lists no case", hint);
            }
        };
        // A transmitter without an id has been refused already.
        let ids: Vec<&str> =
            transmitters.iter().map(|listing| listing.keys.value.id.as_deref()).collect::<Option<_>>()?;
        let by_id: HashMap<&str, usize> = ids.iter().enumerate().map(|(index, id)| (*id, index)).collect();
        let mut cases = Vec::new();
        for At { value: CaseKeys(radios), place } in entries {
            let mut member = |At { value: id, place }: &At<String>| match by_id.get(id.as_str()) {
                Some(&index) if is_alone(&transmitters[index]) => {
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
            let mut choices: Vec<Vec<usize>> =
                radios.iter().map(|(_, ids)| ids.iter().filter_map(&mut member).collect()).collect();
            for choice in choices.iter_mut().filter(|choice| choice.iter().any(|&index| counts(&transmitters[index]))) {
                choice.retain(|&index| counts(&transmitters[index]));
            }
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
            let case = |number| Listed {
                members: combination(&choices, number),
                radios: radios.clone(),
                place: place.clone(),
            };
            cases.extend((0..count).map(case));
        }
        self.add_inherited(&mut cases, listings, counts);
        Some(cases)
    }

    /// What is on together in a module is so in its host, unless the host says that one is `alone`.
    fn add_inherited(&mut self, cases: &mut Vec<Listed>, listings: &Listings, counts: fn(&Listing) -> bool) {
        for (ids, from) in &listings.inherited_cases {
            let here = |id: &String| {
                let origin = Some((from.path(), id.clone()));
                listings
                    .all
                    .iter()
                    .position(|listing| listing.origin == origin && counts(listing) && !is_alone(listing))
            };
            let members: Vec<usize> = ids.iter().filter_map(here).collect();
            let copies = |all: &[usize], member: &usize| all.iter().filter(|other| *other == member).count();
            let holds_it =
                |case: &Listed| members.iter().all(|one| copies(&case.members, one) >= copies(&members, one));
            if members.len() < 2 || cases.iter().any(holds_it) {
                continue;
            }
            let names: Vec<&str> =
                members.iter().filter_map(|&index| listings.all[index].keys.value.id.as_deref()).collect();
            let message = format!(
                "{} has {} on together, but no case here does, so that case was added",
                from.value,
                names.join(" + ")
            );
            let hint = "list it under `simultaneous`, with this product's other transmitters that are on with it";
            self.reader.report(Diagnostic::warning("inherited-case", message).at(&from.place).hint(hint));
            cases.push(Listed { members, radios: None, place: from.place.clone() });
        }
    }
}

fn is_alone(listing: &Listing) -> bool {
    listing.keys.value.alone == Some(true)
}

/// The last position varies fastest.
fn combination(choices: &[Vec<usize>], mut number: usize) -> Vec<usize> {
    let mut members = vec![0; choices.len()];
    for (member, choice) in members.iter_mut().zip(choices).rev() {
        *member = choice[number % choice.len()];
        number /= choice.len();
    }
    members
}

fn assumed_case(transmitters: &[Listing], counts: fn(&Listing) -> bool) -> Option<Listed> {
    let is_on = |&index: &usize| counts(&transmitters[index]) && !is_alone(&transmitters[index]);
    let members: Vec<usize> = (0..transmitters.len()).filter(is_on).collect();
    let place = transmitters[*members.get(1)?].keys.place.clone();
    Some(Listed { members, radios: None, place })
}
