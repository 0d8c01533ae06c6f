//! A data file's tables of limits, checked.

use crate::diagnostic::Place;
use crate::methods::file::{LimitFile, RangeKeys};
use crate::rules::{Formula, LimitRange, LimitTable};
use crate::units::Band;
use crate::yaml::{At, Keyed, Reader};

pub fn read(file: &LimitFile, place: &Place, reader: &mut Reader) -> Option<Vec<LimitTable>> {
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
    Some(tables)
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
