//! All that a market's verdict rests on or leaves out, from the results that count.

use std::collections::{HashMap, HashSet};

use super::Assessed;
use super::judge::Judge;
use crate::emission::Emission;
use crate::product::{BandRows, By, Case, Detector, Evaluated, Level, Product, Row, Transmitter, TransmitterId, label};
use crate::results;
use crate::units::{Environment, Gain, format, from_db};
use crate::words::{Sentence, Words};

/// More modes than this are not named.
const MOST_MODES: usize = 6;
/// A declared directional gain may be the computed one, rounded.
const ROUNDING_DB: f64 = 0.05;

pub struct Condition {
    pub kind: &'static str,
    /// In the built-in words.
    pub text: String,
    pub sentence: Sentence,
}

impl Condition {
    /// Every pass has that one.
    pub fn is_separation(&self) -> bool {
        self.kind == results::Condition::SEPARATION
    }
}

/// The farthest at which a transmitter was judged by the entries that decide for it.
pub(super) fn separation_cm(member: TransmitterId, deciding: &[&Assessed]) -> f64 {
    deciding.iter().map(|assessed| assessed.transmitters[member].standing.separation_cm).fold(0.0, f64::max)
}

/// `judges` are the market's entries, and `deciding` has those that decide for each transmitter.
pub(super) fn of(
    judges: &[Judge],
    deciding: &By<TransmitterId, Vec<&Assessed>>,
    (stated_cm, holds_at_contact): (Option<f64>, bool),
) -> Vec<Condition> {
    let product = judges[0].product;
    let mut list = List::default();

    if holds_at_contact {
        list.add(results::Condition::SEPARATION, "condition_contact", []);
    } else if let Some(cm) = stated_cm {
        list.add(results::Condition::SEPARATION, "condition_separation", [("distance", format::separation(cm))]);
        for (member, owner) in product.transmitters.with_ids() {
            let own_cm = separation_cm(member, &deciding[member]);
            if own_cm < cm {
                let values = [("transmitter", owner.name.clone()), ("distance", format::separation(own_cm))];
                list.add(results::Condition::SEPARATION, "condition_closer", values);
            }
        }
    }
    if judges[0].entry.environment == Environment::Occupational {
        list.add("occupational", "condition_occupational", []);
    }
    let has_a_sar = product.transmitters.iter().any(|owner| owner.evaluated.is_some());
    if product.exposure.extremity
        && (has_a_sar || deciding.iter().flatten().any(|assessed| assessed.rules().profile().heeds_extremity))
    {
        list.add("extremity", "condition_extremity", []);
    }
    for owner in &product.transmitters {
        for (band, _) in owner.bands_without_result() {
            let values = [("transmitter", owner.name.clone()), ("band", band.to_string())];
            list.add("band-not-evaluated", "condition_band", values);
        }
    }
    for antenna in product.unused_antennas() {
        list.add("antenna-not-evaluated", "condition_antenna", [("antenna", antenna.id.clone())]);
    }
    for (member, owner) in product.transmitters.with_ids() {
        let by_limits = deciding[member].iter().any(|assessed| !assessed.terms().exempts);
        let by_exemption = deciding[member].iter().any(|assessed| assessed.terms().exempts);
        let counted: Vec<&Row> = owner.rows.iter().filter(|row| by_exemption || !row.superseded).collect();
        list.add_rows(owner, &counted);
        if by_limits {
            list.add_scans(owner);
        }
        list.add_antennas(owner);
        list.add_measured(owner);
    }
    list.add_pairings(product);
    if product.exposure.reflection > 1.0 && !judges.iter().any(|judge| judge.rules().predicts()) {
        list.add("reflection", "condition_reflection", [("factor", format::plain(product.exposure.reflection))]);
    }
    list.conditions
}

#[derive(Default)]
struct List {
    conditions: Vec<Condition>,
    texts: HashSet<String>,
}

impl List {
    fn add<const N: usize>(&mut self, kind: &'static str, key: &'static str, values: [(&'static str, String); N]) {
        let sentence = Sentence::new(key, values);
        let text = sentence.said_in(Words::built_in()).replace('\u{a0}', " ");
        if self.texts.insert(text.clone()) {
            self.conditions.push(Condition { kind, text, sentence });
        }
    }

    fn add_rows(&mut self, owner: &Transmitter, rows: &[&Row]) {
        let duty = |row: &Row| row.duty.filter(|duty| duty.share < 1.0).map(|duty| percent(duty.share));
        for (subject, duty) in grouped(owner, rows, duty) {
            self.add("duty", "condition_duty", [("subject", subject), ("duty", duty)]);
        }
        let averaged = |row: &Row| (row.detector == Some(Detector::TimeAveraged)).then(String::new);
        for (subject, _) in grouped(owner, rows, averaged) {
            self.add("duty", "condition_time_averaged", [("subject", subject)]);
        }
        for (subject, reason) in grouped(owner, rows, |row| row.justification.clone()) {
            self.add("justification", "condition_justification", [("subject", subject), ("justification", reason)]);
        }
        let mut replaced: Vec<String> = rows.iter().flat_map(|row| antennas_outranked(row)).collect();
        replaced.sort();
        replaced.dedup();
        if !replaced.is_empty() {
            self.add("gain", "condition_gain", [("subject", owner.name.clone()), ("antennas", replaced.join(", "))]);
        }
    }

    fn add_antennas(&mut self, owner: &Transmitter) {
        if let Some(gains) = highest_gains(owner) {
            self.add("gain", "condition_highest_gain", [("transmitter", owner.name.clone()), ("gains", gains)]);
        }
        if owner.rows.iter().any(|row| row.asks_gain && row.allowances.is_empty()) {
            self.add("gain", "condition_no_highest_gain", [("transmitter", owner.name.clone())]);
        }
        if owner.rows.iter().any(|row| row.dish.is_some()) {
            self.add("dish", "condition_dish", [("transmitter", owner.name.clone())]);
        }
    }

    fn add_measured(&mut self, owner: &Transmitter) {
        let transmitter = ("transmitter", owner.name.clone());
        if let Some(Evaluated { sar, source }) = &owner.evaluated {
            let values = [transmitter.clone(), ("sar", sar.w_kg.to_string()), ("source", source.clone())];
            self.add("evaluated", "condition_evaluated", values);
        }
        if let Some(charger) = &owner.charger {
            let watts = format::plain(format::round(charger.coil_power.mw() / 1000.0, 3));
            self.add("charger", "condition_charger", [transmitter, ("power", watts)]);
        }
    }

    fn add_scans(&mut self, owner: &Transmitter) {
        for scan in &owner.scans {
            let modes =
                if owner.rows.is_empty() { scan.covers.join(", ") } else { scan.superseded_modes(owner).join(", ") };
            if !scan.covered.certain().is_empty() || !modes.is_empty() {
                self.add("scan", "condition_scan", [("scan", scan.label(owner)), ("modes", modes)]);
            }
            if let Some(duty) = scan.duty.filter(|duty| duty.share < 1.0) {
                self.add("duty", "condition_duty", [("subject", scan.label(owner)), ("duty", percent(duty.share))]);
            }
        }
    }

    /// Transmitters that enter no sum together.
    fn add_pairings(&mut self, product: &Product) {
        let (cases, transmitters) = (&product.simultaneous.cases, &product.transmitters);
        let apart = &product.simultaneous.apart;
        if !apart.is_empty() {
            self.add("location", "condition_locations", [("places", places(product))]);
        }
        if cases.is_empty() && apart.is_empty() {
            if transmitters.len() > 1 {
                self.add("not-together", "condition_never_together", []);
            }
            return;
        }
        let in_a_case: HashSet<TransmitterId> = cases.iter().flat_map(|case| &case.members).copied().collect();
        let alone =
            transmitters.with_ids().filter(|(member, _)| !in_a_case.contains(member) && !apart.contains(member));
        let alone: Vec<&str> = alone.map(|(_, owner)| owner.name.as_str()).collect();
        if !alone.is_empty() {
            self.add("not-together", "condition_alone", [("transmitters", alone.join(", "))]);
        }
        let has_all = |case: &Case| case.members.iter().collect::<HashSet<_>>().len() == in_a_case.len();
        if !cases.is_empty() && !product.simultaneous.assumed && !cases.iter().any(has_all) {
            self.add("not-together", "condition_listed_cases", []);
        }
    }
}

/// Each band's, as the user manual must list them; `None` where no gain was worked out.
pub fn highest_gains(owner: &Transmitter) -> Option<String> {
    let of_band = |band: &BandRows| {
        let span = band.span.to_string().replace(' ', "\u{a0}");
        format!("{}\u{a0}dBi ({})", format::fixed(band.gain_dbi(), 2), label(&[&band.name, &span]))
    };
    let gains: Vec<String> = owner.bands_with_a_highest_gain().iter().map(of_band).collect();
    (!gains.is_empty()).then(|| gains.join("; "))
}

fn places(product: &Product) -> String {
    let place = |(place, members): (&str, Vec<TransmitterId>)| {
        let names: Vec<&str> = members.iter().map(|&member| product.transmitters[member].name.as_str()).collect();
        format!("{place} ({})", names.join(", "))
    };
    product.locations().into_iter().map(place).collect::<Vec<_>>().join("; ")
}

fn percent(share: f64) -> String {
    format!("{}\u{a0}%", format::short(share * 100.0, 3))
}

/// Each value that some rows have, after the name of the transmitter and, unless all have it, of their modes.
fn grouped(owner: &Transmitter, rows: &[&Row], value: impl Fn(&Row) -> Option<String>) -> Vec<(String, String)> {
    let mut groups: Vec<(String, Vec<&Row>)> = Vec::new();
    let mut positions = HashMap::new();
    for &row in rows {
        let Some(value) = value(row) else { continue };
        let position = *positions.entry(value.clone()).or_insert(groups.len());
        if position == groups.len() {
            groups.push((value, Vec::new()));
        }
        groups[position].1.push(row);
    }
    let mut rows_of_mode: HashMap<&str, usize> = HashMap::new();
    rows.iter().for_each(|row| *rows_of_mode.entry(&row.mode).or_default() += 1);
    let subject = |group: &[&Row]| {
        if group.len() == rows.len() {
            return owner.name.clone();
        }
        let mut in_group: HashMap<&str, usize> = HashMap::new();
        group.iter().for_each(|row| *in_group.entry(&row.mode).or_default() += 1);
        let mut names: Vec<String> = Vec::new();
        for row in group {
            let whole_mode = !row.mode.is_empty() && in_group[row.mode.as_str()] == rows_of_mode[row.mode.as_str()];
            let name =
                if whole_mode { row.mode.clone() } else { format!("{} {}", row.mode, row.frequency).trim().to_owned() };
            if names.len() <= MOST_MODES && !names.contains(&name) {
                names.push(name);
            }
        }
        if let Some(extra) = names.get_mut(MOST_MODES) {
            *extra = "…".to_owned();
        }
        format!("{} ({})", owner.name, names.join(", "))
    };
    groups.into_iter().map(|(value, group)| (subject(&group), value)).collect()
}

/// The antennas whose listed gains give more than what the row declares for them.
fn antennas_outranked(row: &Row) -> Vec<String> {
    if matches!(row.level, Level::Radiated(_)) {
        return Vec::new();
    }
    let computed = || Emission::of(&Row { directional_gain: None, ..row.clone() }).eirp_mw;
    let all_listed = row.chains.iter().all(|chain| chain.listed_gain.is_some());
    if row.directional_gain.is_some() && all_listed && computed() > Emission::of(row).eirp_mw * from_db(ROUNDING_DB) {
        return row.antennas().map(str::to_owned).collect();
    }
    let is_under =
        |used: Option<Gain>, listed: Option<Gain>| used.zip(listed).is_some_and(|(used, listed)| used.dbi < listed.dbi);
    let outranked = row.chains.iter().filter(|chain| is_under(row.directional_gain.or(chain.gain), chain.listed_gain));
    outranked.filter_map(|chain| chain.antenna.clone()).collect()
}
