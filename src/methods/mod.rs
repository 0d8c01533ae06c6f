//! The ways of judging. Each has a folder with its data, its range of use, its arithmetic, its findings and its words.
//! All that follows prints their outcomes in the common terms of `outcome`, and never asks which method made them.

mod eirp_exemption;
mod fcc_exemption;
mod file;
mod grid;
mod limits;
mod low_power;
mod method;
mod outcome;
mod printed;
mod rule_set;
mod sar_exclusion;
#[cfg(test)]
mod tests;
mod thresholds;
mod wireless_power;

use std::path::Path;
use std::sync::{Arc, OnceLock};

pub(crate) use file::LimitFile;
pub(crate) use limits::likely_near_field_cm;
pub(crate) use method::*;
pub(crate) use outcome::*;
pub(crate) use printed::*;
pub(crate) use rule_set::{Identifier, RuleEntry, RuleSet};

use crate::diagnostic::{Faults, Place, suggest};
use crate::yaml::{At, Reader};
use file::Make;

/// The rule set of a product that names none.
pub(crate) const USUAL_RULES: &str = "fcc";

/// Every built-in rule set: its id, its data, and the method that judges by it.
const BUILT_IN: &[(&str, &str, Make)] = &[
    ("fcc", include_str!("limits/fcc.yaml"), limits::make),
    ("fcc-exemption", include_str!("fcc_exemption/fcc-exemption.yaml"), fcc_exemption::make),
    ("fcc-sar-exclusion", include_str!("sar_exclusion/fcc-sar-exclusion.yaml"), sar_exclusion::make),
    ("fcc-wireless-power", include_str!("wireless_power/fcc-wireless-power.yaml"), wireless_power::make),
    ("ised", include_str!("limits/ised.yaml"), limits::make),
    ("ised-exemption", include_str!("eirp_exemption/ised-exemption.yaml"), eirp_exemption::make),
    ("eu", include_str!("limits/eu.yaml"), limits::make),
    ("eu-low-power", include_str!("low_power/eu-low-power.yaml"), low_power::make),
    ("icnirp-2020", include_str!("limits/icnirp-2020.yaml"), limits::make),
    ("japan", include_str!("limits/japan.yaml"), limits::make),
];

pub(crate) fn built_in() -> impl Iterator<Item = &'static Arc<RuleSet>> {
    BUILT_IN.iter().filter_map(|(id, ..)| by_id(id))
}

/// Each is read when it is first needed.
pub(crate) fn by_id(id: &str) -> Option<&'static Arc<RuleSet>> {
    static READ: [OnceLock<Arc<RuleSet>>; BUILT_IN.len()] = [const { OnceLock::new() }; BUILT_IN.len()];
    let position = BUILT_IN.iter().position(|(known, ..)| known.eq_ignore_ascii_case(id))?;
    let (_, source, make) = BUILT_IN[position];
    Some(
        READ[position]
            .get_or_init(|| Arc::new(file::read_built_in(source, make).expect("the built-in rule sets are tested"))),
    )
}

/// The built-in limits of a rule set's jurisdiction.
pub(crate) fn limits_of_market(rules: &RuleSet) -> Option<&'static RuleSet> {
    by_id(&rules.jurisdiction).map(Arc::as_ref)
}

/// What the ratios of a stored result are shares of. A lab's own table is one of limits.
pub(crate) fn terms_of(id: &str) -> &'static Terms {
    by_id(id).map_or(&Terms::LIMITS, |rules| rules.terms())
}

pub(crate) fn read_lab_table(bytes: &[u8], path: &Path, name: &str) -> Result<RuleSet, Faults> {
    let mut rules = file::read_lab_table(bytes, path, name, make_labs_own, |id| by_id(id).is_some())?;
    let of_its_market = built_in().filter(|other| other.jurisdiction == rules.jurisdiction);
    rules.nerve_stimulation_below_mhz =
        of_its_market.map(|other| other.nerve_stimulation_below_mhz).fold(0.0, f64::max);
    Ok(rules)
}

/// Only a grid may join a market: a lab's limits there would outvote the market's own.
fn make_labs_own(file: &file::RuleFile, place: &Place, reader: &mut Reader) -> Option<Box<dyn Method>> {
    let markets = || built_in().filter(|rules| rules.id == rules.jurisdiction).map(|rules| &rules.id);
    match (&file.common.grid, &file.common.jurisdiction) {
        (None, None) => limits::make(file, place, reader),
        (None, Some(named)) => {
            reader.refuse("limit-table", &named.place, "only a `grid` has a `jurisdiction`", "remove it")
        }
        (Some(grid), _) if file.common.tables.is_some() => {
            reader.refuse("limit-table", &grid.place, "a file has `tables` or a `grid`, not both", "make two files")
        }
        (Some(_), Some(At { value, place })) if !markets().any(|id| id.eq_ignore_ascii_case(value)) => {
            reader.refuse("unknown-name", place, format!("there is no market `{value}`"), suggest(value, markets()))
        }
        (Some(grid), _) => grid::make(grid, reader),
    }
}

/// The text of each method's `words.yaml`.
pub(crate) fn words() -> Vec<&'static str> {
    let mut all: Vec<&str> = built_in().map(|rules| rules.profile().words).chain([grid::PROFILE.words]).collect();
    all.sort_unstable();
    all.dedup();
    all
}
