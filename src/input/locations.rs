//! `location`: transmitters in different places enter no sum together.

use std::collections::{HashMap, HashSet};

use super::names::packed;
use crate::product::{Case, Product};

/// Splits each case by place. A transmitter without one may be anywhere, and so stays in every part.
pub(super) fn part_cases(product: &mut Product) {
    let mut spellings: HashMap<String, String> = HashMap::new();
    for place in product.transmitters.iter_mut().filter_map(|owner| owner.location.as_mut()) {
        *place = spellings.entry(packed(place)).or_insert(place.clone()).clone();
    }
    let (mut cases, mut seen) = (Vec::new(), HashSet::new());
    for case in &product.simultaneous.cases {
        let place_of = |position: usize| product.transmitters[case.members[position]].location.as_ref();
        let mut places: Vec<&String> = (0..case.members.len()).filter_map(place_of).collect();
        let mut known = HashSet::new();
        places.retain(|place| known.insert(*place));
        if places.len() < 2 {
            seen.insert((case.members.clone(), case.radios.clone()));
            cases.push(case.clone());
            continue;
        }
        product.simultaneous.apart.extend(&case.members);
        for place in places {
            let is_there = |position: &usize| place_of(*position).is_none_or(|own| own == place);
            let part = case.of_positions(&(0..case.members.len()).filter(is_there).collect::<Vec<_>>());
            if part.members.len() > 1 && seen.insert((part.members.clone(), part.radios.clone())) {
                cases.push(part);
            }
        }
    }
    product.simultaneous.cases = cases.into_iter().collect();
}

impl Case {
    fn of_positions(&self, positions: &[usize]) -> Self {
        Self {
            members: positions.iter().map(|&position| self.members[position]).collect(),
            radios: self.radios.as_ref().map(|all| positions.iter().map(|&position| all[position].clone()).collect()),
            place: self.place.clone(),
        }
    }
}
