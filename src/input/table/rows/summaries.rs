//! Lines that restate others: a total under its antennas, a `Max` line, and frame averages beside their bursts.

use std::collections::HashMap;

use super::claims;
use super::column::Fate;
use super::frequency::span;
use super::level::disagreement;
use super::line::{Line, Summary};
use super::value::{COARSE_DB, Value, highest};
use crate::input::keys::TableKeys;
use crate::input::table::heading::{Mark, Role};
use crate::product::Detector;
use crate::product::says_antennas_are_together;
use crate::units::{from_db, to_db};
use crate::yaml::Reader;

pub fn fold(lines: Vec<Line>, keys: &TableKeys, reader: &mut Reader) -> Vec<Line> {
    drop_frame_averages(fold_highest(fold_antennas(lines), reader), keys)
}

fn top(line: &Line) -> Option<&Value> {
    highest(line.values.iter().filter(|value| value.role.is_measured())).or_else(|| highest(line.of(Role::Target)))
}

/// Lines for one antenna each become one line with a value for each, where a total or their mode shows that they
/// transmit together.
fn fold_antennas(lines: Vec<Line>) -> Vec<Line> {
    let mut groups: HashMap<_, Vec<usize>> = HashMap::new();
    let mut last_key = None;
    for (index, line) in
        lines.iter().enumerate().filter(|(_, line)| line.antenna.is_some() || line.summary == Some(Summary::Total))
    {
        let transmitter = line.transmitter.as_ref().map(|name| name.value.clone());
        let titles = (line.titles.mode.clone(), line.titles.band.clone());
        let mut key = (
            line.block,
            transmitter,
            titles,
            line.band.clone(),
            line.mode.clone(),
            line.details.clone(),
            line.tuning.key(),
        );
        // Saved as text, a frequency that was merged down stands only on its first line.
        if let Some(above) = last_key.take().filter(|_| line.tuning.key() == (None, None)) {
            let above: (_, _, _, _, _, _, _) = above;
            key.6 = above.6;
        }
        groups.entry(key.clone()).or_default().push(index);
        last_key = Some(key);
    }
    let mut lines: Vec<Option<Line>> = lines.into_iter().map(Some).collect();
    for group in groups.into_values() {
        let members: Vec<Line> = group.iter().filter_map(|&index| lines[index].clone()).collect();
        if let Some(folded) = folded(&members) {
            group.iter().for_each(|&index| lines[index] = None);
            lines[group[0]] = Some(folded);
        }
    }
    lines.into_iter().flatten().collect()
}

fn folded(members: &[Line]) -> Option<Line> {
    let is_single = |line: &&Line| line.antenna.as_ref().is_some_and(|name| !name.value.contains(['+', '&', ',', ';']));
    let (singles, totals): (Vec<&Line>, Vec<&Line>) = members.iter().partition(is_single);
    let mut names: Vec<&str> = singles.iter().filter_map(|line| Some(line.antenna.as_ref()?.value.as_str())).collect();
    names.sort_unstable();
    names.dedup();
    if singles.len() < 2 || names.len() < singles.len() || totals.len() > 1 {
        return None;
    }
    let sum_db = to_db(singles.iter().filter_map(|line| top(line)).map(|value| from_db(value.db())).sum());
    let are_together = match totals.first() {
        // A line for `1+2` that says it is a total is a row of its own.
        Some(total) if total.antenna.is_some() => {
            top(total).is_some_and(|value| value.mark.is_none() && value.rounds_from(sum_db, 2.0 * COARSE_DB))
        }
        Some(_) => true,
        None => singles[0]
            .mode
            .as_deref()
            .iter()
            .chain(&singles[0].titles.mode.as_deref())
            .any(|label| says_antennas_are_together(label)),
    };
    if !are_together {
        return None;
    }
    let mut all = Line { antenna: None, values: Vec::new(), blanks: Vec::new(), ..singles[0].clone() };
    for line in members {
        let antenna = line.antenna.as_ref().filter(|_| is_single(&line)).map(|name| name.value.clone());
        let mark =
            |value: &Value| if antenna.is_none() && value.role == Role::Power { Some(Mark::Total) } else { value.mark };
        all.values.extend(line.values.iter().map(|value| Value {
            antenna: antenna.clone().or(value.antenna.clone()),
            mark: mark(value),
            ..value.clone()
        }));
        all.spoilt |= line.spoilt;
    }
    Some(all)
}

/// A `Max` line is checked against the lines above it, and stays only if it is higher than all of them.
fn fold_highest(lines: Vec<Line>, reader: &mut Reader) -> Vec<Line> {
    let mut kept: Vec<Line> = Vec::new();
    // Where the lines since the last summary start, and whether a summary was the last line.
    let (mut start, mut follows_summary) = (0, false);
    for mut line in lines {
        let is_summary = matches!(line.summary, Some(Summary::Highest | Summary::Other));
        if (follows_summary && !is_summary) || kept.last().is_some_and(|last| last.block != line.block) {
            start = kept.len();
        }
        follows_summary = is_summary;
        let is_summed_up = |other: &&Line| {
            let same_place = line.tuning.key() == (None, None) || line.tuning.key() == other.tuning.key();
            same_place
                && line.details.iter().filter(|detail| detail.is_across).all(|detail| other.details.contains(detail))
        };
        let above: Vec<&Line> =
            if is_summary { kept[start..].iter().filter(is_summed_up).collect() } else { Vec::new() };
        let (Some(own), Some(best)) = (top(&line), highest(above.iter().filter_map(|other| top(other)))) else {
            if !is_summary || top(&line).is_some() {
                kept.push(line);
            }
            continue;
        };
        let of_its_mode = highest(above.iter().filter(|other| other.mode == line.mode).filter_map(|other| top(other)));
        let of_all = |in_its_column: bool| {
            let all = kept.iter().filter(|other| other.block == line.block).filter_map(top);
            highest(all.filter(|value| !in_its_column || value.column.index == own.column.index))
        };
        let is_it = |value: &Value| own.rounds_from(value.db(), value.slack_db());
        let agrees = is_it(best)
            || of_its_mode.is_some_and(is_it)
            || of_all(false).is_some_and(is_it)
            || of_all(true).is_some_and(is_it);
        let is_higher = !agrees && own.db() > best.db();
        if !agrees && (is_higher || line.summary == Some(Summary::Highest)) {
            reader.report(disagreement(own, "the highest of the lines above it", best.db(), is_higher));
        }
        if let Some(model) =
            above.iter().find(|other| top(other).is_some_and(|value| value.place == best.place)).filter(|_| is_higher)
        {
            let mut raised = Line { place: line.place.clone(), ..(*model).clone() };
            raised.tuning.frequency = span(above.iter().filter_map(|other| other.tuning.frequency));
            raised.mode = Some(crate::product::label(&[model.mode.as_deref().unwrap_or_default(), "max"]));
            raised.values.retain(|value| {
                !value.role.is_computed() && line.values.iter().all(|own| own.column.index != value.column.index)
            });
            raised.values.append(&mut line.values);
            kept.push(raised);
        }
    }
    kept
}

/// A frame average lowers the burst's power by the share of the slots, which is a claim.
fn drop_frame_averages(mut lines: Vec<Line>, keys: &TableKeys) -> Vec<Line> {
    let is_frame = |line: &Line| {
        let mut powers = line.of(Role::Power).peekable();
        powers.peek().is_some() && powers.all(|value| value.heading().detector == Some(Detector::TimeAveraged))
    };
    if !lines.iter().any(is_frame) {
        return lines;
    }
    let key = |line: &Line| (line.mode.clone(), line.band.clone(), line.details.clone(), line.tuning.key());
    let bursts: HashMap<_, usize> =
        lines.iter().enumerate().filter(|(_, line)| !is_frame(line)).map(|(index, line)| (key(line), index)).collect();
    let mut is_dropped = vec![false; lines.len()];
    for index in 0..lines.len() {
        let Some(&burst) = bursts.get(&key(&lines[index])).filter(|_| is_frame(&lines[index])) else { continue };
        let Some((frame, used)) =
            top(&lines[index]).zip(top(&lines[burst])).filter(|(frame, used)| frame.db() <= used.db())
        else {
            continue;
        };
        let claim = claims::lower_level(frame, used, keys);
        lines[index].values.iter().for_each(|value| value.did(Fate::Claimed));
        lines[burst].claims.push(claim);
        is_dropped[index] = true;
    }
    lines.into_iter().zip(is_dropped).filter(|(_, is_dropped)| !is_dropped).map(|(line, _)| line).collect()
}
