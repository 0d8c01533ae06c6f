//! `exposure`: the rule sets, each with its environment and distance.

use std::collections::HashSet;
use std::sync::Arc;

use super::Loader;
use super::keys::{ExposureKeys, RuleKeys, Sought};
use crate::diagnostic::{Diagnostic, Place, suggest};
use crate::methods::{self, RuleEntry, RuleSet};
use crate::product::{By, EntryId, Exposure};
use crate::rules;
use crate::units::{Distance, Environment};
use crate::yaml::{At, Either, MOST_TEXT_BYTES, Record};

const MOST_ENTRIES: usize = 32;

/// What holds for an entry that does not say otherwise.
#[derive(Clone, Copy)]
struct Setting {
    environment: Environment,
    distance: Sought,
}

/// Until the least distance is known, the one that its search starts from.
fn nearest(sought: Sought) -> Distance {
    match sought {
        Sought::Given(distance) => distance,
        Sought::Least => rules::MOBILE_DISTANCE,
    }
}

pub(super) struct Rules {
    pub exposure: Exposure,
    /// At least one.
    pub entries: By<EntryId, RuleEntry>,
    /// `exposure.distance`.
    pub distance: Distance,
}

impl Rules {
    /// The least separation that a charger's readings must speak for.
    pub fn nearest_for_chargers(&self) -> Option<Distance> {
        let entries = self.entries.iter().filter(|entry| entry.rules.profile().is_for_chargers);
        entries.map(|entry| entry.distance).min_by(|a, b| a.cm.total_cmp(&b.cm))
    }

    pub fn seek_the_distance(&self) -> bool {
        self.entries.iter().any(|entry| entry.is_least)
    }

    /// The SAR test exclusion alone needs none.
    pub fn need_a_gain(&self) -> bool {
        self.entries.iter().any(|entry| entry.rules.profile().uses_gain)
    }

    /// The least separation that a scan must speak for.
    pub fn nearest_under_limits(&self) -> Distance {
        let distances = self.entries.iter().filter(|entry| entry.rules.predicts()).map(|entry| entry.distance);
        distances.min_by(|a, b| a.cm.total_cmp(&b.cm)).unwrap_or(self.distance)
    }
}

impl Loader<'_> {
    /// `layers` are from the highest, and `with_rules` is the position of the one whose `rules` hold.
    /// `product` is the place of the default rule set.
    pub(super) fn exposure(
        &mut self,
        (layers, with_rules): ([ExposureKeys; 4], Option<usize>),
        product: Option<&Place>,
    ) -> Option<Rules> {
        let merged = |layers: &[ExposureKeys]| layers.iter().fold(ExposureKeys::default(), Record::over);
        let (keys, above) = (merged(&layers), merged(&layers[..with_rules.unwrap_or(0)]));
        let distance = keys.distance.unwrap_or(Sought::Given(rules::MOBILE_DISTANCE));
        let environment = keys.environment.unwrap_or_default();
        let reflection = match keys.reflection {
            None => Some(1.0),
            Some(factor) if (1.0..=100.0).contains(&factor.value.value) => Some(factor.value.value),
            Some(At { value, place }) => {
                let cause = format!("a reflection factor of {value} is not from 1 to 100");
                self.reader.refuse(
                    "invalid-value",
                    &place,
                    cause,
                    "use 1 for free space, 2.56 for ground reflection or 4 for full reflection",
                )
            }
        };
        let listed = match with_rules.and_then(|layer| layers[layer].rules.clone()) {
            Some(listed) => listed.0,
            None => vec![At { value: Either::Single(methods::USUAL_RULES.to_owned()), place: product?.clone() }],
        };
        if let Some(extra) = listed.get(MOST_ENTRIES) {
            return self.too_large(&extra.place, "32 rule entries");
        }
        let usual = Setting { environment, distance };
        let outranking = (above.environment, above.distance);
        let entries: Vec<_> = listed.into_iter().map(|entry| self.entry(entry, usual, outranking)).collect();
        let mut entries: Vec<RuleEntry> = entries.into_iter().collect::<Option<_>>()?;
        if outranking != (None, None) {
            // Entries that differed only in what the product has replaced are now one.
            let mut seen = HashSet::new();
            entries.retain(|entry| {
                seen.insert((
                    entry.rules.id.clone(),
                    entry.environment as u8,
                    entry.distance.cm.to_bits(),
                    entry.is_least,
                ))
            });
        }
        self.refuse_clashes(&entries);
        let extremity = keys.extremity.unwrap_or(false);
        let exposure = Exposure { extremity, reflection: reflection? };
        (!keys.spoilt).then_some(Rules {
            exposure,
            entries: entries.into_iter().collect(),
            distance: nearest(distance),
        })
    }

    /// `outranking` is what the product says over the lab's entry, or a document over the product's.
    fn entry(
        &mut self,
        entry: At<Either<String, RuleKeys>>,
        usual: Setting,
        outranking: (Option<Environment>, Option<Sought>),
    ) -> Option<RuleEntry> {
        let place = entry.place;
        let keys = match entry.value {
            Either::Single(value) => RuleKeys { id: Some(At { value, place: place.clone() }), ..RuleKeys::default() },
            Either::Nested(keys) => keys,
        };
        let rules = self.rule_set(&keys.id?)?;
        // The public's limits protect workers too, so they stay where a rule set has no others.
        let applicable = |environment: &Environment| *environment == Environment::General || rules.has(*environment);
        let environment = outranking.0.filter(applicable).or(keys.environment).unwrap_or(usual.environment);
        if !rules.has(environment) {
            let cause = format!("`{}` has no limits for the {environment} environment", rules.id);
            return self.reader.refuse(
                "invalid-value",
                &place,
                cause,
                "give this entry its own `environment`, or remove it",
            );
        }
        let distance = outranking.1.or(keys.distance).unwrap_or(usual.distance);
        let replaced = [
            keys.environment.filter(|lab| *lab != environment).map(|lab| (lab.to_string(), environment.to_string())),
            keys.distance.filter(|lab| *lab != distance).map(|lab| (lab.to_string(), distance.to_string())),
        ];
        for (lab, product) in replaced.into_iter().flatten() {
            let (lower, upper) =
                if place.source.name == "lab.yaml" { ("lab", "product") } else { ("product", "document") };
            let message = format!(
                "the {lower}'s entry for `{}` says {lab}, but the {upper} says {product}, which is used",
                rules.id
            );
            let finding = Diagnostic::note("default-replaced", message).at(&place);
            self.reader.report(finding.hint(format!("to keep both, list the entries under the {upper}'s own `rules`")));
        }
        let (is_least, distance) = (distance == Sought::Least, nearest(distance));
        Some(RuleEntry {
            rules,
            environment,
            distance,
            is_least,
            by_location: Vec::new(),
            citation: keys.citation,
            place,
        })
    }

    fn rule_set(&mut self, id: &At<String>) -> Option<Arc<RuleSet>> {
        if let Some(rules) = methods::by_id(&id.value) {
            return Some(rules.clone());
        }
        if !id.value.contains('.') {
            let hint = suggest(&id.value, methods::built_in().map(|rules| &rules.id));
            return self.reader.refuse("unknown-name", &id.place, format!("there is no rule set `{}`", id.value), hint);
        }
        let bytes = self.read_named(id, MOST_TEXT_BYTES)?;
        let read = methods::read_lab_table(&bytes, &id.path(), &id.value);
        read.map(Arc::new).map_err(|faults| self.reader.extend(faults.0)).ok()
    }

    fn refuse_clashes(&mut self, entries: &[RuleEntry]) {
        for (position, entry) in entries.iter().enumerate() {
            let (earlier, rules) = (&entries[..position], &entry.rules);
            let mut pairs = earlier.iter().flat_map(|other| [(&other.rules, rules), (rules, &other.rules)]);
            if let Some((one, other)) = pairs.find(|(one, other)| one.excludes.as_ref() == Some(&other.id)) {
                let cause = format!("one report uses `{}` or `{}`, never both", one.id, other.id);
                self.reader.refuse::<()>("conflicting-keys", &entry.place, cause, "remove one of them");
            }
            let is_the_same = |other: &RuleEntry| {
                (&other.rules.id, other.environment, other.distance, other.is_least)
                    == (&rules.id, entry.environment, entry.distance, entry.is_least)
            };
            if earlier.iter().any(is_the_same) {
                let cause = format!("`{}` is listed twice for one environment and distance", rules.id);
                self.reader.refuse::<()>(
                    "repeated-id",
                    &entry.place,
                    cause,
                    "remove one, or give each table its own id",
                );
            }
        }
    }
}
