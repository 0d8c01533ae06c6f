//! Tables that add to the powers, such as tune-up by mode or a list of antennas, joined to the lines that they are for.

use std::collections::{BTreeMap, BTreeSet};

use super::column::Fate;
use super::derived::derived;
use super::frequency::span;
use super::line::Line;
use super::matching::{Index, Key, identity};
use super::value::{Value, highest};
use crate::bands;
use crate::diagnostic::Diagnostic;
use crate::input::antennas::Antennas;
use crate::input::table::heading::Role;
use crate::units::{Band, Notation, Quantity};
use crate::yaml::{At, Reader};

/// Frequencies within this factor of each other are taken to have the same antenna gain.
const NEAR: f64 = 1.2;
/// Of these, each is taken from the one line that fits best.
const KINDS: [fn(Role) -> bool; 3] = [
    |role| matches!(role, Role::Target | Role::Tolerance),
    Role::is_gain,
    |role| matches!(role, Role::Duty | Role::CableLoss | Role::Distance | Role::Correction),
];

/// `may_add_rows` says whether a tune-up that fits no line is a row of its own.
pub fn join(lines: &mut Vec<Line>, others: Vec<(Line, bool)>, antennas: &Antennas, reader: &mut Reader) {
    let others: Vec<(Line, bool)> = others
        .into_iter()
        .flat_map(|(line, may_add_rows)| {
            by_band(line).into_iter().flat_map(by_antenna).map(move |line| (line, may_add_rows))
        })
        .collect();
    if others.is_empty() {
        return;
    }
    let keys: Vec<Key> = others.iter().map(|(line, _)| Key::of(line, antennas)).collect();
    let index = Index::new(&keys);
    let mut is_matched = vec![false; others.len()];
    let mut without_tune_up = Vec::new();
    for (number, line) in lines.iter_mut().enumerate() {
        let key = Key::of(line, antennas);
        let fitting = index.fitting(&key);
        for is_of_kind in KINDS {
            let has_it = |index: &usize| others[*index].0.values.iter().any(|value| is_of_kind(value.role));
            let candidates: Vec<usize> = fitting.iter().copied().filter(has_it).collect();
            for antenna in antennas_of(line, antennas) {
                let best = best_fits(&candidates, &keys, &key, antenna.as_ref().map(|(_, id)| id));
                best.iter().for_each(|&index| is_matched[index] |= is_of_kind(Role::Target));
                let weight = |index: &usize| weight_db(&others[*index].0, is_of_kind);
                let chosen = best.iter().max_by(|a, b| weight(a).total_cmp(&weight(b)));
                let Some(&chosen) = chosen else { continue };
                best.iter()
                    .flat_map(|&index| &others[index].0.values)
                    .filter(|value| is_of_kind(value.role))
                    .for_each(|value| value.did(Fate::Outranked));
                let name = antenna.filter(|_| keys[chosen].antenna.is_some()).map(|(name, _)| name);
                let values = others[chosen].0.values.iter().filter(|value| is_of_kind(value.role));
                line.values.extend(values.map(|value| Value { antenna: name.clone(), ..value.clone() }));
                line.spoilt |= others[chosen].0.spoilt;
            }
        }
        if !line.values.iter().any(|value| KINDS[0](value.role)) {
            without_tune_up.push(number);
        }
    }
    let is_tune_up = |index: &usize| others[*index].0.values.iter().any(|value| KINDS[0](value.role));
    let counts = |index: &usize| others[*index].1 || is_matched[*index];
    if (0..others.len()).filter(is_tune_up).any(|index| counts(&index)) {
        report_missing(lines, &without_tune_up, reader);
    }
    let left_over = others.into_iter().zip(is_matched).filter(|((line, may_add_rows), is_matched)| {
        *may_add_rows && !is_matched && line.of(Role::Target).next().is_some()
    });
    let measured = strongest_at_each_frequency(lines);
    let added: Vec<Line> = left_over.map(|((line, _), _)| as_a_row(line, &measured)).collect();
    lines.extend(added);
}

/// One line for each band of a name such as `LTE Band 2/4`, or of a cell with a gain for each.
fn by_band(line: Line) -> Vec<Line> {
    let of_gains: BTreeSet<&String> = line.values.iter().filter_map(|value| value.band.as_ref()).collect();
    let with_gains_of = |band: &String| {
        let values = line.values.iter().filter(|value| value.band.as_ref().is_none_or(|own| own == band));
        let mut one = Line { values: values.cloned().collect(), ..line.clone() };
        one.tuning.frequency = Band::read(band, &Notation::default()).ok().filter(|range| range.low < range.high);
        one.band = one.tuning.frequency.is_none().then(|| band.clone());
        one
    };
    if !of_gains.is_empty() {
        return of_gains.into_iter().map(with_gains_of).collect();
    }
    let each = |name: &Option<String>| bands::one_by_one(name.as_ref()?);
    match (each(&line.band), each(&line.mode)) {
        (Some(bands), _) => bands.into_iter().map(|band| Line { band: Some(band), ..line.clone() }).collect(),
        (_, Some(modes)) => modes.into_iter().map(|mode| Line { mode: Some(mode), ..line.clone() }).collect(),
        _ => vec![line],
    }
}

/// One line for each antenna that has a column of its own.
fn by_antenna(line: Line) -> Vec<Line> {
    let names: BTreeSet<&String> = line.values.iter().filter_map(|value| value.antenna.as_ref()).collect();
    let of = |name: Option<&String>| {
        let is_its = |value: &&Value| {
            value.antenna.as_ref() == name || (value.antenna.is_none() && value.role == Role::Tolerance)
        };
        let values = line.values.iter().filter(is_its).map(|value| Value { antenna: None, ..value.clone() }).collect();
        let antenna = name.map(|name| At { value: name.clone(), place: line.place.clone() }).or(line.antenna.clone());
        Line { values, antenna, ..line.clone() }
    };
    let has_more = line.values.iter().any(|value| value.antenna.is_none() && value.role != Role::Tolerance);
    let shared = (has_more || names.is_empty()).then(|| of(None));
    names.iter().map(|name| of(Some(name))).chain(shared).collect()
}

/// For a line with a column for each antenna, their names and ids; else only `None`.
fn antennas_of(line: &Line, antennas: &Antennas) -> Vec<Option<(String, String)>> {
    let names: BTreeSet<&String> = line.of(Role::Power).filter_map(|value| value.antenna.as_ref()).collect();
    let named: Vec<_> = names.into_iter().map(|name| Some((name.clone(), identity(name, antennas)))).collect();
    if named.is_empty() { vec![None] } else { named }
}

/// Those that say the most about the line. A line that only names its channel Low is served by each of them.
fn best_fits(candidates: &[usize], keys: &[Key], line: &Key, chain: Option<&String>) -> Vec<usize> {
    let wanted = chain.or(line.antenna.as_ref());
    let is_for_it = |index: &usize| {
        keys[*index].antenna.as_ref().zip(wanted).is_none_or(|(own, wanted)| own == wanted || wanted.contains('+'))
    };
    let score = |index: usize| {
        let key = &keys[index];
        let shared = key.tokens.intersection(&line.tokens).count();
        (
            shared,
            key.tokens.is_subset(&line.tokens),
            key.antenna.is_some() && key.antenna.as_ref() == wanted,
            key.is_tuned && line.is_tuned,
        )
    };
    let best = candidates.iter().copied().filter(is_for_it).map(score).max();
    candidates.iter().copied().filter(is_for_it).filter(|&index| Some(score(index)) == best).collect()
}

/// Of several partners, the one that gives the most exposure has the highest.
fn weight_db(line: &Line, is_of_kind: fn(Role) -> bool) -> f64 {
    let roles: BTreeSet<Role> = line.values.iter().map(|value| value.role).filter(|role| is_of_kind(*role)).collect();
    let sign = |role: Role| if matches!(role, Role::CableLoss | Role::Distance) { -1.0 } else { 1.0 };
    roles.into_iter().filter_map(|role| Some(sign(role) * highest(line.of(role))?.db())).sum()
}

fn report_missing(lines: &[Line], numbers: &[usize], reader: &mut Reader) {
    let mut told = BTreeSet::new();
    for line in numbers
        .iter()
        .map(|&number| &lines[number])
        .filter(|line| told.insert((&line.mode, &line.band, &line.titles.mode)))
    {
        let message = format!("the tune-up table has nothing for {}, which is evaluated without it", line.describe());
        let hint = "add it to the tune-up table, under the same name as in the table of powers";
        reader
            .report(Diagnostic::warning("tune-up-missing", message).at(&line.place).hint(hint).about(line.describe()));
    }
}

fn tuned(line: &Line) -> Option<Band> {
    line.tuning.frequency.or_else(|| derived(line, &[]).ok().flatten())
}

fn highest_gain(line: &Line) -> Option<&Value> {
    highest(line.values.iter().filter(|value| matches!(value.role, Role::Gain | Role::DirectionalGain)))
}

/// For each frequency, the line with the highest gain.
fn strongest_at_each_frequency(lines: &[Line]) -> Vec<(Option<Band>, &Line)> {
    let mut strongest = BTreeMap::new();
    for line in lines {
        let frequency = tuned(line);
        let best = strongest
            .entry(frequency.map(|band| [band.low.to_bits(), band.high.to_bits()]))
            .or_insert((frequency, line));
        if highest_gain(line).map(Value::db) > highest_gain(best.1).map(Value::db) {
            best.1 = line;
        }
    }
    strongest.into_values().collect()
}

/// A mode with a tune-up transmits, measured or not. It takes what it lacks from the measured lines, at their worst.
fn as_a_row(mut line: Line, measured: &[(Option<Band>, &Line)]) -> Line {
    let own = tuned(&line);
    let likely = own.or(match bands::channel(None, &line.labels(), &[]) {
        bands::Channel::At(band) => Some(band),
        _ => None,
    });
    let is_near = |other: Option<Band>| {
        likely.zip(other).is_none_or(|(own, other)| other.low < NEAR * own.high && own.low < NEAR * other.high)
    };
    let near = || measured.iter().filter(|(frequency, _)| is_near(*frequency));
    if highest_gain(&line).is_none() {
        let gain = highest(near().filter_map(|(_, other)| highest_gain(other)));
        line.values.extend(gain.map(|gain| Value { antenna: None, ..gain.clone() }));
    }
    line.tuning.frequency = own.or(span(near().filter_map(|(frequency, _)| *frequency))).or(likely);
    line.transmitter = line.transmitter.or_else(|| near().next()?.1.transmitter.clone());
    line
}
