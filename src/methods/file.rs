//! The data file of a rule set. A lab's own limit table has the same form as a built-in one.

use std::path::Path;

use super::grid::GridKeys;
use super::method::Method;
use super::rule_set::{Identifier, RuleSet};
use crate::diagnostic::{Faults, Place};
use crate::results::Checked;
use crate::rules::{Averaging, Formula};
use crate::units::{Band, Digits, Environment, ExposureUnit};
use crate::yaml::{self, At, Keyed, Reader, choice, record};

record! {
    /// A limit table, or a grid of thresholds.
    LimitFile requires ["id", "name", "citation", "edition"] {
        /// The name by which results know it.
        id: At<String>,
        /// A short name for headings, such as the country's.
        name: String,
        /// The rule, as the report cites it.
        citation: String,
        /// The edition that the figures follow.
        edition: String,
        /// A paragraph on why the rule applies.
        basis: String,
        /// A note to print under the tables.
        note: String,
        /// The unit of `s`: mW/cm2, W/m2 or µW/cm2.
        unit: At<ExposureUnit>,
        /// Where a range has both `s` and `e`, judge on the stricter of S and E²/377.
        stricter: bool,
        /// A table for `general`, `occupational` or each.
        tables: Keyed<At<Environment>, TableKeys>,
        /// In place of `tables`: thresholds for exemption, by frequency and distance.
        grid: At<GridKeys>,
        /// The market that a grid serves, such as ised. Default: one of its own.
        jurisdiction: At<String>,
    }
}

record! {
    TableKeys requires ["ranges"] {
        /// Printed over the table.
        title: String,
        /// From the lowest frequency up, with no gaps or overlaps.
        ranges: Vec<At<RangeKeys>>,
    }
}

record! {
    RangeKeys requires ["frequency"] {
        /// The range, with its unit.
        frequency: Band,
        /// The electric field in V/m, as a formula in f (MHz).
        e: Formula,
        /// The magnetic field in A/m.
        h: Formula,
        /// The power density.
        s: Formula,
        /// Marks `s` as a plane-wave equivalent.
        plane_wave: bool,
        /// The averaging time in minutes. It may start with < or ≤.
        averaging: Averaging,
    }
}

record! {
    /// Beyond `common`, only a built-in rule set may say these.
    RuleFile requires ["checked"] {
        /// How the figures were checked.
        checked: Checked,
        /// In MHz: up to where a portable device is judged on SAR. Default: 6000.
        sar_up_to: Digits,
        /// In MHz: under what frequency nerve stimulation must be assessed as well.
        nerve_stimulation_below: Digits,
        /// The number by which its market knows a product: fcc-id or ic-number.
        identifier: Identifier,
        /// The id of a rule set that one report cannot use beside it.
        excludes: String,
        /// The rule has the term "mobile device".
        names_mobile_devices: bool,
        /// A U-NII device always takes the general population's limits.
        holds_u_nii_to_general: bool,
        /// In W/kg: the limits on an evaluated SAR, for head and body and for the extremities.
        sar_limits: Vec<Digits>,
        /// The caps of `bands.yaml` on radiated power hold in its jurisdiction.
        has_band_caps: bool,
        /// The citation for each environment, where they differ.
        citations: Keyed<Environment, String>,
        /// An exemption's table.
        thresholds: Vec<ThresholdKeys>,
        ..common: LimitFile,
    }
}

record! {
    ThresholdKeys requires ["watts"] {
        /// In MHz; default 0.
        from: Digits,
        /// In MHz; default: no end.
        to: Digits,
        /// The threshold, as a formula in f (MHz).
        watts: Formula,
    }
}

choice!(Checked { "primary" => Self::Primary, "secondary" => Self::Secondary });
choice!(Identifier { "fcc-id" => Self::FccId, "ic-number" => Self::IcNumber });

/// Gives the method that judges by a file's data. `None` after a fault, which is placed at the file.
pub type Make = fn(&RuleFile, &Place, &mut Reader) -> Option<Box<dyn Method>>;

pub fn read_lab_table(
    bytes: &[u8],
    path: &Path,
    name: &str,
    make: Make,
    is_taken: fn(&str) -> bool,
) -> Result<RuleSet, Faults> {
    let (common, mut reader): (LimitFile, _) = yaml::read(bytes, path, name)?;
    if let Some(id) = common.id.as_ref().filter(|id| is_taken(&id.value)) {
        let cause = format!("`{}` is the id of a built-in rule set", id.value);
        reader.refuse::<()>("limit-table", &id.place, cause, "give the lab's table an id of its own");
    }
    finish(RuleFile { common, ..RuleFile::default() }, path, make, reader)
}

pub fn read_built_in(source: &str, make: Make) -> Result<RuleSet, Faults> {
    let path = Path::new("built-in");
    let (file, reader) = yaml::read(source.as_bytes(), path, "built-in")?;
    finish(file, path, make, reader)
}

fn finish(file: RuleFile, path: &Path, make: Make, mut reader: Reader) -> Result<RuleSet, Faults> {
    let method = if reader.errors() == 0 { make(&file, &Place::file(path), &mut reader) } else { None };
    let (rules, _) = reader.finish(method.and_then(|method| rule_set(file, method)))?;
    Ok(rules)
}

fn rule_set(file: RuleFile, method: Box<dyn Method>) -> Option<RuleSet> {
    let common = file.common;
    let texts = [("name", common.name), ("citation", common.citation), ("basis", common.basis), ("note", common.note)];
    let mut words: Vec<(String, String)> = texts.map(|(key, text)| (key.to_owned(), text.unwrap_or_default())).into();
    for (environment, table) in common.tables.into_iter().flat_map(|tables| tables.0) {
        words.extend(table.title.map(|title| (environment.value.to_string(), title)));
    }
    for (environment, citation) in file.citations.into_iter().flat_map(|citations| citations.0) {
        words.push((format!("citation_{environment}"), citation));
    }
    let id = common.id?.value;
    Some(RuleSet {
        jurisdiction: common.jurisdiction.map_or_else(|| id.clone(), |named| named.value.to_lowercase()),
        id,
        edition: common.edition?,
        checked: file.checked.unwrap_or_default(),
        nerve_stimulation_below_mhz: file.nerve_stimulation_below.map_or(0.0, |mhz| mhz.value),
        identifier: file.identifier,
        sar_limits: file.sar_limits.and_then(|limits| Some([limits.first()?.value, limits.get(1)?.value])),
        has_band_caps: file.has_band_caps.unwrap_or(false),
        excludes: file.excludes,
        words,
        method,
    })
}
