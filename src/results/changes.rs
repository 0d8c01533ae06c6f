//! What differs between two results. Things are matched by what they are, not by their position.

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use serde::Serialize;

use super::{Assessment, Condition, Detail, Market, ProbeResult, Results, Verdict, worst};
use crate::product::label;
use crate::units::{Band, Environment, to_db};

/// Closer than this, two numbers differ only by the arithmetic's rounding.
const NOISE: f64 = 1e-9;

#[derive(Debug, Clone, Serialize)]
pub struct Change {
    pub change: ChangeKind,
    /// The rule set's id; `None` for the product as a whole.
    pub rules: Option<String>,
    pub environment: Option<Environment>,
    /// The rule set of the old reading, which is another where one has replaced it.
    pub old_rules: Option<String>,
    #[serde(flatten)]
    pub subject: Subject,
    pub old: Option<Reading>,
    pub new: Option<Reading>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum ChangeKind {
    Added,
    Removed,
    Changed,
}

#[derive(Debug, Clone, Serialize)]
#[serde(tag = "subject", rename_all = "lowercase")]
pub enum Subject {
    Product,
    Assessment,
    Market { jurisdiction: String },
    Condition { kind: String, text: String },
    Field { label: String, old_text: Option<String>, new_text: Option<String> },
    Transmitter { transmitter: String },
    Simultaneous { members: Vec<String>, radios: Option<Vec<String>> },
    Row { transmitter: String, mode: String, frequency_range_mhz: [f64; 2], antennas: Vec<String> },
    Scan { transmitter: String, mode: String, frequency_mhz: f64, unit: String, antennas: Vec<String> },
    Probe { transmitter: String, mode: String, position: String, unit: String },
}

/// What is compared of a subject.
#[derive(Debug, Clone, Default, Serialize)]
pub struct Reading {
    pub measured_dbm: Option<f64>,
    pub power_dbm: Option<f64>,
    pub gain_dbi: Option<f64>,
    pub cable_loss_db: Option<f64>,
    pub distance_cm: Option<f64>,
    /// Of a market, the one to state; of a scan, the one that it speaks for.
    pub separation_cm: Option<f64>,
    pub reflection: Option<f64>,
    /// A scan's tolerance and duty.
    pub factor: Option<f64>,
    pub peak: Option<f64>,
    pub horizontal_max: Option<f64>,
    pub spatial_averages: Vec<f64>,
    pub superseded: bool,
    pub ratio: Option<f64>,
    pub verdict: Verdict,
}

impl Reading {
    fn of(ratio: Option<f64>, verdict: Verdict) -> Self {
        Self { ratio, verdict, ..Self::default() }
    }

    fn differs_from(&self, other: &Self) -> bool {
        (self.verdict, self.superseded) != (other.verdict, other.superseded)
            || differ(self.ratio, other.ratio, 0.0)
            || self.inputs_differ_from(other)
    }

    fn inputs_differ_from(&self, other: &Self) -> bool {
        // A level in dB can be zero, so its noise does not shrink with it.
        let levels = |r: &Self| [r.measured_dbm, r.power_dbm, r.gain_dbi, r.cable_loss_db];
        let sizes = |r: &Self| {
            let single = [r.distance_cm, r.peak, r.horizontal_max];
            single.into_iter().chain(r.spatial_averages.iter().copied().map(Some)).collect::<Vec<_>>()
        };
        // Not every results file records these, so their absence is no change.
        let optional = |r: &Self| [r.separation_cm, r.reflection, r.factor];
        self.spatial_averages.len() != other.spatial_averages.len()
            || levels(self).into_iter().zip(levels(other)).any(|(a, b)| differ(a, b, 1.0))
            || sizes(self).into_iter().zip(sizes(other)).any(|(a, b)| differ(a, b, 0.0))
            || optional(self).into_iter().zip(optional(other)).any(|(a, b)| a.and(b).is_some() && differ(a, b, 0.0))
    }
}

fn differ(a: Option<f64>, b: Option<f64>, floor: f64) -> bool {
    match (a, b) {
        (Some(a), Some(b)) => (a - b).abs() > NOISE * a.abs().max(floor),
        _ => a.is_some() != b.is_some(),
    }
}

impl Change {
    /// It is of something that is only printed.
    pub fn is_of_text(&self) -> bool {
        matches!(self.subject, Subject::Field { .. })
    }

    /// With one rule set, its new verdict is the product's, and says nothing more.
    pub fn repeats_the_products_verdict(&self) -> bool {
        let same_inputs =
            self.old.as_ref().zip(self.new.as_ref()).is_some_and(|(old, new)| !old.inputs_differ_from(new));
        matches!(self.subject, Subject::Assessment) && same_inputs
    }
}

impl Subject {
    /// The same for the same thing, in whatever order its antennas or members are listed.
    fn key(&self) -> String {
        let mut sorted = self.clone();
        match &mut sorted {
            Self::Row { antennas, .. } | Self::Scan { antennas, .. } => antennas.sort(),
            Self::Simultaneous { members, radios } => {
                for (member, radio) in members.iter_mut().zip(radios.take().unwrap_or_default()) {
                    *member = format!("{radio:?}{member}");
                }
                members.sort();
            }
            _ => {}
        }
        format!("{sorted:?}")
    }

    /// Empty for a whole product, assessment or market. `name` gives what to call a transmitter's id.
    pub fn label(&self, name: impl Fn(&str) -> String) -> String {
        let parts = match self {
            Self::Product | Self::Assessment | Self::Market { .. } => Vec::new(),
            Self::Condition { text, .. } => vec![text.clone()],
            Self::Field { label, old_text, new_text } => {
                let texts: Vec<String> = old_text.iter().chain(new_text).map(|text| text.replace('\n', "; ")).collect();
                vec![format!("{label}: {}", texts.join(" → "))]
            }
            Self::Probe { transmitter, mode, position, unit } => {
                vec![name(transmitter), mode.clone(), position.clone(), unit.clone()]
            }
            Self::Transmitter { transmitter } => vec![name(transmitter)],
            Self::Simultaneous { members, radios } => {
                let radio = |index| radios.as_ref().and_then(|radios| radios.get(index));
                let named = |(index, id): (usize, &String)| {
                    radio(index).map_or(name(id), |radio| format!("{} ({radio})", name(id)))
                };
                vec![members.iter().enumerate().map(named).collect::<Vec<_>>().join(" + ")]
            }
            Self::Row { transmitter, mode, frequency_range_mhz: [low, high], antennas } => {
                vec![name(transmitter), mode.clone(), Band::new(*low, *high).to_string(), antennas.join(" + ")]
            }
            Self::Scan { transmitter, mode, frequency_mhz, unit, antennas } => {
                vec![
                    name(transmitter),
                    mode.clone(),
                    Band::single(*frequency_mhz).to_string(),
                    antennas.join(" + "),
                    unit.clone(),
                ]
            }
        };
        label(&parts.iter().map(String::as_str).collect::<Vec<_>>())
    }
}

pub fn changes(old: &Results, new: &Results) -> Vec<Change> {
    let whole = |results: &Results| vec![(Subject::Product, Reading::of(results.governing_ratio(), results.verdict))];
    let mut changes = compare(whole(old), whole(new), None, None);
    for (old, new) in pair_assessments(old, new) {
        let (mut old_readings, mut new_readings) = (old.map_or(Vec::new(), readings), new.map_or(Vec::new(), readings));
        let is_kept =
            old.zip(new).is_some_and(|(old, new)| (&old.rules, old.environment) == (&new.rules, new.environment));
        if !is_kept {
            // The first reading is of the rule set itself.
            changes.extend(compare(old_readings.drain(..old_readings.len().min(1)).collect(), Vec::new(), old, old));
            changes.extend(compare(Vec::new(), new_readings.drain(..new_readings.len().min(1)).collect(), None, new));
        }
        if old.and(new).is_some() {
            changes.extend(compare(old_readings, new_readings, old, new));
        }
    }
    let markets = pair_leftovers(
        pair(old.markets.iter().collect(), new.markets.iter().collect(), market_key, |_, _| true),
        |_, _| true,
    );
    let markets: Vec<(&Market, &Market)> = markets.into_iter().filter_map(|(old, new)| old.zip(new)).collect();
    let moved = |(old, new): &&(&Market, &Market)| {
        old.separation_cm.and(new.separation_cm).is_some() && differ(old.separation_cm, new.separation_cm, 0.0)
    };
    changes.extend(markets.iter().filter(moved).map(|(old, new)| market_change(old, new)));
    changes.extend(changed_conditions(old, new));
    if changes.is_empty() {
        // The order of the rules alone can give a transmitter another route.
        changes.extend(
            markets.iter().filter(|(old, new)| routes_differ(old, new)).map(|(old, new)| market_change(old, new)),
        );
    }
    changes.extend(changed_details(&old.fields, &new.fields));
    changes
}

/// Texts that are only printed, matched by their labels.
pub fn changed_details(old: &[Detail], new: &[Detail]) -> Vec<Change> {
    let mut changes = Vec::new();
    for (old, new) in pair(old.to_vec(), new.to_vec(), |detail| detail.label.clone(), |old, new| old == new) {
        let (change, label) = match (&old, &new) {
            (Some(old), Some(new)) if old != new => (ChangeKind::Changed, new.label.clone()),
            (None, Some(new)) => (ChangeKind::Added, new.label.clone()),
            (Some(old), None) => (ChangeKind::Removed, old.label.clone()),
            _ => continue,
        };
        let subject = Subject::Field { label, old_text: old.map(|old| old.value), new_text: new.map(|new| new.value) };
        changes.push(Change { change, rules: None, environment: None, old_rules: None, subject, old: None, new: None });
    }
    changes
}

/// A rule set that has gone is paired with one that has come, so that the rows under them are still compared.
fn pair_assessments<'a>(old: &'a Results, new: &'a Results) -> Vec<(Option<&'a Assessment>, Option<&'a Assessment>)> {
    let key = |assessment: &&Assessment| format!("{} {}", assessment.rules, assessment.environment);
    let (old, new) = (old.assessments.iter().collect(), new.assessments.iter().collect());
    let kept = pair(old, new, key, |old, new| old.distance_cm == new.distance_cm);
    let in_another_environment = pair_leftovers(kept, |old, new| old.rules == new.rules);
    pair_leftovers(in_another_environment, |_, _| true)
}

fn pair_leftovers<T: Copy>(
    mut pairs: Vec<(Option<T>, Option<T>)>,
    fit: impl Fn(T, T) -> bool,
) -> Vec<(Option<T>, Option<T>)> {
    for index in 0..pairs.len() {
        let (None, Some(added)) = pairs[index] else { continue };
        let removed = pairs.iter().position(|(old, new)| new.is_none() && old.is_some_and(|old| fit(old, added)));
        if let Some(removed) = removed {
            pairs[index].0 = pairs[removed].0.take();
        }
    }
    pairs.retain(|(old, new)| old.is_some() || new.is_some());
    pairs
}

fn market_key(market: &&Market) -> String {
    format!("{} {}", market.jurisdiction, market.environment)
}

fn market_change(old: &Market, new: &Market) -> Change {
    let reading = |market: &Market| Reading {
        separation_cm: market.separation_cm,
        ..Reading::of(worst(market.routes()).and_then(|route| route.ratio), market.verdict)
    };
    Change {
        change: ChangeKind::Changed,
        rules: Some(new.jurisdiction.clone()),
        environment: Some(new.environment),
        old_rules: Some(old.jurisdiction.clone()),
        subject: Subject::Market { jurisdiction: new.jurisdiction.clone() },
        old: Some(reading(old)),
        new: Some(reading(new)),
    }
}

fn routes_differ(old: &Market, new: &Market) -> bool {
    let ratios = |market: &Market| {
        let mut ratios: Vec<f64> = market.routes().filter_map(|route| route.ratio).collect();
        ratios.sort_by(f64::total_cmp);
        ratios
    };
    ratios(old).into_iter().zip(ratios(new)).any(|(old, new)| differ(Some(old), Some(new), 0.0))
}

fn changed_conditions(old: &Results, new: &Results) -> Vec<Change> {
    // A results file that does not record the reflection does not record conditions either.
    let records_them = |results: &Results| results.assessments.iter().all(|assessment| assessment.reflection.is_some());
    if !records_them(old) || !records_them(new) {
        return Vec::new();
    }
    let listed = |results: &Results| {
        let all = results.markets.iter().flat_map(|market| &market.conditions);
        let each_once: BTreeSet<_> =
            all.filter(|found| found.kind != Condition::SEPARATION).map(|found| (&found.kind, &found.text)).collect();
        let subjects =
            each_once.into_iter().map(|(kind, text)| Subject::Condition { kind: kind.clone(), text: text.clone() });
        subjects.map(|subject| (subject, Reading::of(None, results.verdict))).collect()
    };
    let mut changes = compare(listed(old), listed(new), None, None);
    changes.retain(|change| change.change != ChangeKind::Changed);
    changes
}

fn compare(
    old: Vec<(Subject, Reading)>,
    new: Vec<(Subject, Reading)>,
    was_under: Option<&Assessment>,
    under: Option<&Assessment>,
) -> Vec<Change> {
    let mut changes = Vec::new();
    for (old, new) in pair(old, new, |(subject, _)| subject.key(), |old, new| !old.1.differs_from(&new.1)) {
        let (change, subject, old, new) = match (old, new) {
            (Some((_, old)), Some((subject, new))) if old.differs_from(&new) => {
                (ChangeKind::Changed, subject, Some(old), Some(new))
            }
            (None, Some((subject, new))) => (ChangeKind::Added, subject, None, Some(new)),
            (Some((subject, old)), None) => (ChangeKind::Removed, subject, Some(old), None),
            _ => continue,
        };
        let (rules, environment) = under.map(|under| (under.rules.clone(), under.environment)).unzip();
        let old_rules = was_under.filter(|_| old.is_some()).map(|was| was.rules.clone());
        changes.push(Change { change, rules, environment, old_rules, subject, old, new });
    }
    changes
}

/// Pairs by key, in the new order and then what was removed. Among items of one key, those that
/// are the `same` pair first, so that reordering duplicates is no change.
fn pair<T>(
    old: Vec<T>,
    new: Vec<T>,
    key: impl Fn(&T) -> String,
    same: impl Fn(&T, &T) -> bool,
) -> Vec<(Option<T>, Option<T>)> {
    let mut waiting: BTreeMap<String, VecDeque<T>> = BTreeMap::new();
    for item in old {
        waiting.entry(key(&item)).or_default().push_back(item);
    }
    let mut pairs: Vec<(Option<T>, T)> = new.into_iter().map(|item| (None, item)).collect();
    for exact in [true, false] {
        for (partner, item) in pairs.iter_mut().filter(|(partner, _)| partner.is_none()) {
            *partner = waiting.get_mut(&key(item)).and_then(|queue| {
                let index = queue.iter().position(|old| !exact || same(old, item))?;
                queue.remove(index)
            });
        }
    }
    let removed = waiting.into_values().flatten().map(|item| (Some(item), None));
    pairs.into_iter().map(|(old, new)| (old, Some(new))).chain(removed).collect()
}

fn readings(assessment: &Assessment) -> Vec<(Subject, Reading)> {
    let whole = Reading {
        distance_cm: Some(assessment.distance_cm),
        reflection: assessment.reflection,
        ..Reading::of(None, assessment.verdict)
    };
    let transmitters = assessment.transmitters.iter().map(|result| {
        (Subject::Transmitter { transmitter: result.id.clone() }, Reading::of(result.ratio, result.verdict))
    });
    let cases = assessment.simultaneous.iter().map(|case| {
        let subject = Subject::Simultaneous { members: case.members.clone(), radios: case.radios.clone() };
        (subject, Reading::of(case.ratio, case.verdict))
    });
    let rows = assessment.rows.iter().map(|row| {
        let subject = Subject::Row {
            transmitter: row.transmitter.clone(),
            mode: row.mode.clone(),
            frequency_range_mhz: row.frequency_range_mhz.unwrap_or([row.frequency_mhz; 2]),
            antennas: row.antennas.clone(),
        };
        let reading = Reading {
            measured_dbm: row.measured_mw.map(to_db),
            power_dbm: Some(to_db(row.power_mw)),
            gain_dbi: Some(row.gain_dbi),
            cable_loss_db: Some(row.cable_loss_db),
            distance_cm: Some(row.distance_cm),
            superseded: row.superseded,
            ..Reading::of(row.ratio, row.verdict)
        };
        (subject, reading)
    });
    let scans = assessment.scans.iter().map(|scan| {
        let subject = Subject::Scan {
            transmitter: scan.transmitter.clone(),
            mode: scan.mode.clone(),
            frequency_mhz: scan.frequency_mhz,
            unit: scan.unit.clone(),
            antennas: scan.antennas.clone(),
        };
        let reading = Reading {
            distance_cm: Some(scan.distance_cm),
            separation_cm: scan.separation_cm,
            factor: scan.factor,
            peak: Some(scan.peak),
            horizontal_max: scan.horizontal_max,
            spatial_averages: scan.spatial_averages.clone(),
            ..Reading::of(scan.ratio, scan.verdict)
        };
        (subject, reading)
    });
    let probes = assessment.probes.iter().cloned().map(|probe| {
        let ProbeResult { transmitter, mode, position, unit, distance_cm, reading, ratio, verdict, .. } = probe;
        let reading = Reading { distance_cm: Some(distance_cm), peak: Some(reading), ..Reading::of(ratio, verdict) };
        (Subject::Probe { transmitter, mode, position, unit }, reading)
    });
    [(Subject::Assessment, whole)]
        .into_iter()
        .chain(transmitters)
        .chain(cases)
        .chain(rows)
        .chain(scans)
        .chain(probes)
        .collect()
}
