//! The ways of judging. Each has a folder with its data, its range of use, its arithmetic, its findings and its words.
//! All that follows prints their outcomes in the common terms of `outcome`, and never asks which method made them.

mod eirp_exemption;
mod fcc_exemption;
mod file;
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

use std::path::Path;
use std::sync::{Arc, OnceLock};

pub(crate) use file::LimitFile;
pub(crate) use method::*;
pub(crate) use outcome::*;
pub(crate) use printed::*;
pub(crate) use rule_set::{Identifier, RuleEntry, RuleSet};

use crate::diagnostic::Faults;
use file::Make;

/// The rule set of a product that names none.
pub(crate) const USUAL_RULES: &str = "fcc";

/// Every built-in rule set: its id, its data, and the method that judges by it.
const BUILT_IN: &[(&str, &str, Make)] = &[
    ("fcc", include_str!("limits/fcc.yaml"), limits::make),
    ("fcc-exemption", include_str!("fcc_exemption/fcc-exemption.yaml"), fcc_exemption::make),
    ("fcc-sar-exclusion", include_str!("sar_exclusion/fcc-sar-exclusion.yaml"), sar_exclusion::make),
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
    file::read_lab_table(bytes, path, name, limits::make, |id| by_id(id).is_some())
}
