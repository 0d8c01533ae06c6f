//! What differs between two results. Things are matched by what they are, not by their position.

use std::collections::{BTreeMap, VecDeque};

use serde::Serialize;

use super::{Assessment, Results, Verdict};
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
    Transmitter { transmitter: String },
    Simultaneous { members: Vec<String>, radios: Option<Vec<String>> },
    Row { transmitter: String, mode: String, frequency_range_mhz: [f64; 2], antennas: Vec<String> },
    Scan { transmitter: String, mode: String, frequency_mhz: f64, unit: String },
}

/// What is compared of a subject.
#[derive(Debug, Clone, Default, Serialize)]
pub struct Reading {
    pub measured_dbm: Option<f64>,
    pub power_dbm: Option<f64>,
    pub gain_dbi: Option<f64>,
    pub cable_loss_db: Option<f64>,
    pub distance_cm: Option<f64>,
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
        // A level in dB can be zero, so its noise does not shrink with it.
        let levels = |r: &Self| [r.measured_dbm, r.power_dbm, r.gain_dbi, r.cable_loss_db];
        let sizes = |r: &Self| {
            let single = [r.distance_cm, r.peak, r.horizontal_max, r.ratio];
            single.into_iter().chain(r.spatial_averages.iter().copied().map(Some)).collect::<Vec<_>>()
        };
        let differ = |a: Option<f64>, b: Option<f64>, floor: f64| match (a, b) {
            (Some(a), Some(b)) => (a - b).abs() > NOISE * a.abs().max(floor),
            _ => a.is_some() != b.is_some(),
        };
        (self.verdict, self.superseded, self.spatial_averages.len())
            != (other.verdict, other.superseded, other.spatial_averages.len())
            || levels(self).into_iter().zip(levels(other)).any(|(a, b)| differ(a, b, 1.0))
            || sizes(self).into_iter().zip(sizes(other)).any(|(a, b)| differ(a, b, 0.0))
    }
}

impl Subject {
    /// The same for the same thing, in whatever order its antennas or members are listed.
    fn key(&self) -> String {
        let mut sorted = self.clone();
        match &mut sorted {
            Self::Row { antennas, .. } => antennas.sort(),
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

    /// Empty for a whole product or assessment. `name` gives what to call a transmitter's id.
    pub fn label(&self, name: impl Fn(&str) -> String) -> String {
        let parts = match self {
            Self::Product | Self::Assessment => Vec::new(),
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
            Self::Scan { transmitter, mode, frequency_mhz, unit } => {
                vec![name(transmitter), mode.clone(), Band::single(*frequency_mhz).to_string(), unit.clone()]
            }
        };
        label(&parts.iter().map(String::as_str).collect::<Vec<_>>())
    }
}

pub fn changes(old: &Results, new: &Results) -> Vec<Change> {
    let mut changes = Vec::new();
    let whole = |results: &Results| vec![(Subject::Product, Reading::of(results.governing_ratio(), results.verdict))];
    compare(whole(old), whole(new), None, &mut changes);
    let key = |assessment: &&Assessment| format!("{} {}", assessment.rules, assessment.environment);
    let (old, new) = (old.assessments.iter().collect(), new.assessments.iter().collect());
    for (old, new) in pair(old, new, key, |old, new| old.distance_cm == new.distance_cm) {
        // Of a rule set that came or went, the one line says all.
        let most = if old.and(new).is_some() { usize::MAX } else { 1 };
        let listed = |side: Option<&Assessment>| side.into_iter().flat_map(readings).take(most).collect();
        compare(listed(old), listed(new), new.or(old), &mut changes);
    }
    changes
}

fn compare(
    old: Vec<(Subject, Reading)>,
    new: Vec<(Subject, Reading)>,
    under: Option<&Assessment>,
    changes: &mut Vec<Change>,
) {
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
        changes.push(Change { change, rules, environment, subject, old, new });
    }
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
    let whole = Reading { distance_cm: Some(assessment.distance_cm), ..Reading::of(None, assessment.verdict) };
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
        };
        let reading = Reading {
            distance_cm: Some(scan.distance_cm),
            peak: Some(scan.peak),
            horizontal_max: scan.horizontal_max,
            spatial_averages: scan.spatial_averages.clone(),
            ..Reading::of(scan.ratio, scan.verdict)
        };
        (subject, reading)
    });
    [(Subject::Assessment, whole)].into_iter().chain(transmitters).chain(cases).chain(rows).chain(scans).collect()
}
