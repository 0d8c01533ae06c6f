//! The data file of a rule set. A lab's own limit table has the same form as a built-in one.

use std::path::Path;

use super::{Averaging, Checked, Formula, Kind, LimitRange, LimitTable, Limits, RuleSet, Threshold};
use crate::diagnostic::{Faults, Place};
use crate::units::{Band, Digits, Environment, ExposureUnit};
use crate::yaml::{self, At, Keyed, Reader, choice, record};

record! {
    /// A limit table.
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
    /// What only a built-in rule set may say.
    BuiltInFile requires ["checked"] {
        /// How the figures were checked.
        checked: Checked,
        /// Default: the id.
        jurisdiction: String,
        /// In MHz: up to where a portable device is judged on SAR. Default: 6000.
        sar_up_to: Digits,
        /// In MHz: under what frequency nerve stimulation must be assessed as well.
        nerve_stimulation_below: Digits,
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

pub fn read_lab_table(bytes: &[u8], path: &Path, name: &str) -> Result<RuleSet, Faults> {
    let (file, mut reader): (LimitFile, _) = yaml::read(bytes, path, name)?;
    if let Some(id) = file.id.as_ref().filter(|id| super::by_id(&id.value).is_some()) {
        let cause = format!("`{}` is the id of a built-in rule set", id.value);
        reader.refuse::<()>("limit-table", &id.place, cause, "give the lab's table an id of its own");
    }
    let rules = (reader.errors() == 0).then(|| limits(&file, &Place::file(path), &mut reader)).flatten();
    let rules = rules.and_then(|limits| rule_set(file, Kind::Limits(limits)));
    reader.finish(rules).map(|(rules, _)| rules)
}

pub(super) fn read_built_in(source: &str) -> Result<RuleSet, Faults> {
    let path = Path::new("built-in");
    let (file, mut reader): (BuiltInFile, _) = yaml::read(source.as_bytes(), path, "built-in")?;
    let threshold = |keys: &ThresholdKeys| {
        let (from, to) = (keys.from.map_or(0.0, |mhz| mhz.value), keys.to.map_or(f64::INFINITY, |mhz| mhz.value));
        keys.watts.map(|watts| Threshold { band: Band::new(from, to), watts })
    };
    let thresholds = file.thresholds.iter().flatten().filter_map(threshold).collect();
    let kind = match file.common.id.as_ref().map(|id| id.value.as_str()) {
        Some("fcc-exemption") => Some(Kind::FccExemption(thresholds)),
        Some("fcc-sar-exclusion") => Some(Kind::SarExclusion),
        Some("ised-exemption") => Some(Kind::IsedExemption(thresholds)),
        _ => limits(&file.common, &Place::file(path), &mut reader).map(Kind::Limits),
    };
    let citations = file.citations.into_iter().flat_map(|citations| citations.0);
    let citations = citations.map(|(environment, text)| (format!("citation_{environment}"), text));
    let rules = kind.and_then(|kind| rule_set(file.common, kind)).map(|rules| RuleSet {
        jurisdiction: file.jurisdiction.unwrap_or(rules.jurisdiction),
        checked: file.checked.unwrap_or_default(),
        sar_up_to_mhz: file.sar_up_to.map_or(rules.sar_up_to_mhz, |mhz| mhz.value),
        nerve_stimulation_below_mhz: file.nerve_stimulation_below.map_or(0.0, |mhz| mhz.value),
        words: rules.words.into_iter().chain(citations).collect(),
        ..rules
    });
    reader.finish(rules).map(|(rules, _)| rules)
}

fn rule_set(file: LimitFile, kind: Kind) -> Option<RuleSet> {
    let texts = [("name", file.name), ("citation", file.citation), ("basis", file.basis), ("note", file.note)];
    let texts = texts.map(|(key, text)| (key.to_owned(), text.unwrap_or_default()));
    let tables = file.tables.into_iter().flat_map(|tables| tables.0);
    let titles = tables.filter_map(|(environment, table)| Some((environment.value.to_string(), table.title?)));
    let id = file.id?.value;
    Some(RuleSet {
        jurisdiction: id.clone(),
        id,
        edition: file.edition?,
        checked: Checked::Lab,
        sar_up_to_mhz: super::HIGHEST_SAR_MHZ,
        nerve_stimulation_below_mhz: 0.0,
        words: texts.into_iter().chain(titles).collect(),
        kind,
    })
}

fn limits(file: &LimitFile, place: &Place, reader: &mut Reader) -> Option<Limits> {
    let (Some(unit), Some(Keyed(given))) = (&file.unit, file.tables.as_ref().filter(|tables| !tables.0.is_empty()))
    else {
        return reader.refuse("missing-key", place, "a limit table needs `unit` and `tables`", "add them");
    };
    if unit.value.is_field() {
        return reader.refuse("limit-table", &unit.place, "`unit` is the unit of `s`", "use mW/cm2, W/m2 or µW/cm2");
    }
    let mut tables: Vec<LimitTable> = Vec::new();
    for (environment, keys) in given {
        let ranges = ranges(keys.ranges.as_deref()?, reader);
        if ranges.is_empty() || tables.iter().any(|table| table.environment == environment.value) {
            let cause = format!("`{}` needs one table with at least one range", environment.value);
            return reader.refuse("limit-table", &environment.place, cause, "list its ranges once");
        }
        tables.push(LimitTable {
            environment: environment.value,
            ranges,
            unit: unit.value,
            stricter: file.stricter.unwrap_or(false),
        });
    }
    Some(Limits { unit: unit.value, tables })
}

fn ranges(given: &[At<RangeKeys>], reader: &mut Reader) -> Vec<LimitRange> {
    let mut ranges: Vec<LimitRange> = Vec::new();
    for At { value: keys, place } in given {
        let band = keys.frequency.unwrap_or_default();
        let mut refuse = |cause: String, hint: &str| reader.refuse::<()>("limit-table", place, cause, hint);
        if let Some(end) = ranges.last().map(|last| last.band.high).filter(|&end| end != band.low) {
            let what = if end < band.low { "leaves a gap after" } else { "overlaps" };
            let cause = format!("{band} {what} the range before, which ends at {}", Band::single(end));
            refuse(cause, "start each range where the one before ends");
        }
        if band.low == band.high {
            refuse(format!("{band} is not a range"), "write it like `300-1500 MHz`");
        }
        if keys.s.is_none() && keys.e.is_none() {
            refuse(format!("{band} has no limit"), "give `s` or `e`");
        }
        let usable =
            |formula: &Formula| [band.low, band.high].iter().all(|&mhz| (1e-20..1e20).contains(&formula.at(mhz)));
        if ![keys.e, keys.h, keys.s, keys.averaging.map(|time| time.minutes)].iter().flatten().all(usable) {
            refuse(format!("a limit for {band} is not a positive number"), "check its formula");
        }
        ranges.push(LimitRange {
            band,
            e: keys.e,
            h: keys.h,
            s: keys.s,
            plane_wave: keys.plane_wave.unwrap_or(false),
            averaging: keys.averaging,
        });
    }
    ranges
}
