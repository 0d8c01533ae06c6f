//! `mimo`: combined rows from rows that were measured on one antenna each.

use std::collections::HashMap;

use super::antennas::Antennas;
use super::conflicts::settle_directional_gain;
use super::keys::{MimoKeys, RowKeys};
use super::row::{look_up, streams};
use crate::diagnostic::suggest;
use crate::product::{Chain, FromTable, Level, Row, Spread};
use crate::units::{Power, Swing, Target};
use crate::yaml::Reader;

pub(super) fn combined_rows(
    keys: &MimoKeys,
    defaults: &RowKeys,
    rows: &[Row],
    antennas: &Antennas,
    reader: &mut Reader,
) -> Option<Vec<Row>> {
    let (modes, ids) = (&keys.modes.as_ref()?.0, keys.antennas.as_ref()?);
    look_up(&ids.value, &ids.place, antennas, reader)?;
    if ids.value.len() < 2 {
        return reader.refuse(
            "invalid-value",
            &ids.place,
            "`mimo` needs two or more antennas",
            "list all that transmit together",
        );
    }
    let streams = streams(keys.streams.as_ref().or(defaults.streams.as_ref()), ids.value.len(), reader)?;
    let position = |row: &Row| match row.chains.as_slice() {
        [chain] => ids.value.iter().position(|id| chain.antenna.as_ref() == Some(id)),
        _ => None,
    };
    let singles: Vec<(usize, &Row)> = rows.iter().filter_map(|row| Some((position(row)?, row))).collect();
    let before = reader.errors();
    for mode in modes.iter().filter(|mode| singles.iter().all(|(_, row)| row.mode != mode.value)) {
        let cause = format!("no row has the mode `{}` on one of these antennas alone", mode.value);
        let mut known: Vec<&str> = singles.iter().map(|(_, row)| row.mode.as_str()).collect();
        known.dedup();
        reader.refuse::<()>("unknown-name", &mode.place, cause, suggest(&mode.value, known));
    }

    let key = |row: &Row| (row.mode.clone(), row.frequency.low.to_bits(), row.frequency.high.to_bits());
    let wanted = || singles.iter().filter(|(_, row)| modes.iter().any(|mode| mode.value == row.mode));
    let mut groups: HashMap<_, Vec<Option<&Row>>> = HashMap::new();
    for &(position, row) in wanted() {
        let slot = &mut groups.entry(key(row)).or_insert_with(|| vec![None; ids.value.len()])[position];
        if slot.replace(row).is_some() {
            let cause = format!(
                "`{}` has two rows for {} at {}, so `mimo` cannot pair them",
                ids.value[position], row.mode, row.frequency
            );
            reader.refuse::<()>("duplicate-row", &row.place, cause, "remove one, or give each its own mode");
        }
    }
    let mut combined = Vec::new();
    for &(position, row) in wanted() {
        let group = &groups[&key(row)];
        if let Some(absent) = group.iter().position(Option::is_none) {
            let cause = format!("{} at {} has no partner row on `{}`", row.mode, row.frequency, ids.value[absent]);
            reader.refuse::<()>("missing-row", &row.place, cause, "add that row, or take the mode out of `mimo`");
        } else if position == 0 {
            let partners: Vec<&Row> = group.iter().flatten().copied().collect();
            let Some(row) = combine(&partners, reader) else { continue };
            let mut row = Row {
                signals: keys.signals.or(row.signals),
                directional_gain: keys.directional_gain.or(row.directional_gain),
                streams,
                ..row
            };
            // What was declared for rows on one antenna each was not written for them together.
            let under_own = |chain: &Chain| {
                row.directional_gain.zip(chain.gain).is_some_and(|(declared, own)| declared.dbi < own.dbi)
            };
            if keys.directional_gain.is_none() && row.chains.iter().any(under_own) {
                settle_directional_gain(&mut row, &ids.place);
            }
            combined.push(row);
        }
    }
    (reader.errors() == before).then_some(combined)
}

/// Where the partners differ in duty, tolerance or loss, the least favourable holds.
fn combine(partners: &[&Row], reader: &mut Reader) -> Option<Row> {
    let first = partners.first()?;
    let levels: Option<Vec<_>> = partners.iter().map(|row| conducted(row)).collect();
    let (measured, targets): (Vec<Option<Power>>, Vec<Option<Target>>) = levels.iter().flatten().copied().unzip();
    let alike = levels.is_some()
        && measured.iter().all(|level| level.is_some() == measured[0].is_some())
        && targets.iter().all(|level| level.is_some() == targets[0].is_some())
        && partners.iter().all(|row| row.distance == first.distance);
    if partners.iter().any(|row| row.dish.is_some() || row.asks_gain) {
        let cause = "`mimo` cannot combine dishes, or rows with `gain: highest`";
        let hint = "write the combined rows out, with all their antennas under `antenna`";
        return reader.refuse("conflicting-keys", &first.place, cause, hint);
    }
    if !alike {
        let cause =
            format!("the rows for {} at {} are not alike, so `mimo` cannot combine them", first.mode, first.frequency);
        return reader.refuse(
            "conflicting-keys",
            &first.place,
            cause,
            "give all of them `power`, `target` or both, at one distance",
        );
    }
    let all = || partners.iter();
    let tolerance = all().filter_map(|row| row.tolerance).max_by(|a: &Swing, b| a.above.up().total_cmp(&b.above.up()));
    let duties: Option<Vec<_>> = all().map(|row| row.duty).collect();
    let losses: Option<Vec<_>> = all().map(|row| row.cable_loss).collect();
    Some(Row {
        chains: all().flat_map(|row| row.chains.clone()).collect(),
        level: Level::Conducted {
            measured: measured.into_iter().collect::<Option<_>>().map(Spread::PerChain),
            target: targets.iter().copied().collect::<Option<_>>().map(Spread::PerChain),
        },
        tolerance: tolerance.filter(|_| targets[0].is_none()),
        duty: duties.and_then(|duties| duties.into_iter().max_by(|a, b| a.share.total_cmp(&b.share))),
        cable_loss: losses.and_then(|losses| losses.into_iter().min_by(|a, b| a.db.total_cmp(&b.db))),
        directional_gain: all().filter_map(|row| row.directional_gain).max_by(|a, b| a.dbi.total_cmp(&b.dbi)),
        signals: first.signals.filter(|_| all().all(|row| row.signals == first.signals)),
        justification: first.justification.clone().filter(|_| all().all(|row| row.justification.is_some())),
        combined: true,
        conflicts: Vec::new(),
        from_table: FromTable {
            doubt_db: all().map(|row| row.from_table.doubt_db).fold(0.0, f64::max),
            ..FromTable::default()
        },
        ..(*first).clone()
    })
}

/// A single antenna's levels, with the row's tolerance moved into its target.
fn conducted(row: &Row) -> Option<(Option<Power>, Option<Target>)> {
    let Level::Conducted { measured, target } = &row.level else {
        return None;
    };
    let target = target.as_ref().and_then(|target| target.values().first());
    let target = target.map(|target| Target { range: target.range.or(row.tolerance), ..*target });
    Some((measured.as_ref().and_then(|levels| levels.values().first().copied()), target))
}
