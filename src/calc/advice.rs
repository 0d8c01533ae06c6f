//! What may change: found by searching with the real calculation, so that it holds for every rule.

use std::collections::HashMap;

use super::case::Standings;
use super::judge::{Move, Trial};
use super::{Assessed, JudgedTransmitter};
use crate::product::{By, CaseId, Level, Row, Spread, TransmitterId};
use crate::results::Verdict;
use crate::units::{Distance, to_db};

/// How far either way the search goes, in dB.
pub(super) const WIDEST_DB: f64 = 300.0;
/// Distances are searched from 1 mm.
const NEAREST_CM: f64 = 0.1;

/// The limits within which one transmitter passes, alone and in every case. Each holds with all
/// else unchanged, and is `None` where no value passes or every value does.
#[derive(Debug, Clone, Copy)]
pub struct Advice {
    /// How far the power of all its rows may rise; negative where it must fall.
    pub power_db: Option<f64>,
    /// The same for the gain of all its antennas.
    pub gain_db: Option<f64>,
    /// A cap on ERP or EIRP, and not the exposure, bounds one of those two.
    pub is_capped: bool,
    /// For some of its rows no such cap is known.
    pub lacks_a_cap: bool,
    /// From it and from all that is on with it.
    pub distance: Option<Distance>,
    /// The governing row's level after that change, with its tune-up and before its duty.
    pub highest_power: Option<(f64, PowerIs)>,
    /// Where that is a total that was given as equal levels: the level of each antenna, in dBm.
    pub highest_each_dbm: Option<f64>,
    /// The governing row's gain after that change.
    pub highest_gain: Option<(f64, GainIs)>,
}

/// What a figure in dBm is.
#[derive(Debug, Clone, Copy, serde::Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum PowerIs {
    Conducted,
    /// Of all the antennas that transmit together.
    ConductedTotal,
    Eirp,
}

/// What a figure in dBi is.
#[derive(Debug, Clone, Copy, serde::Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum GainIs {
    Antenna,
    Directional,
}

pub fn advise(assessed: &Assessed) -> By<TransmitterId, Advice> {
    let mut cases_of = assessed.transmitters.map(|_| Vec::new());
    for judged in &assessed.cases {
        judged.case.members.iter().for_each(|&member| cases_of[member].push(judged.id));
    }
    let mut search = Search { assessed, standings: assessed.standings(), distances: HashMap::new() };
    assessed.transmitters.map(|judged| search.advice(judged, &cases_of[judged.id]))
}

struct Search<'a> {
    assessed: &'a Assessed<'a>,
    /// As they are today, between trials.
    standings: Standings,
    /// Transmitters that are in the same cases have the same least distance.
    distances: HashMap<&'a [CaseId], Option<Distance>>,
}

impl<'a> Search<'a> {
    /// Whether the `changed` transmitters and these cases pass in a trial.
    fn passes(&mut self, changed: &[TransmitterId], cases: &[CaseId], trial: Trial) -> bool {
        let Assessed { judge, transmitters, cases: all_cases, .. } = self.assessed;
        for &member in changed {
            self.standings[member] = judge.transmitter(&transmitters[member].emitter, trial).standing;
        }
        let alone = changed.iter().map(|&member| self.standings[member].verdict);
        let sums = cases.iter().map(|&case| judge.sum(all_cases[case].case, &self.standings).verdict);
        let passes = alone.chain(sums).all(|verdict| verdict == Verdict::Complies);
        for &member in changed {
            self.standings[member] = transmitters[member].standing;
        }
        passes
    }

    fn advice(&mut self, judged: &JudgedTransmitter, cases: &'a [CaseId]) -> Advice {
        let (member, unchanged) = (judged.id, Trial::default());
        let power_db =
            edge(-WIDEST_DB, WIDEST_DB, |power_db| self.passes(&[member], cases, Trial { power_db, ..unchanged }))
                .filter(|_| !judged.owner.is_measured());
        // A scan says nothing of another antenna.
        let gain_db = if judged.owner.is_calculated() {
            edge(-WIDEST_DB, WIDEST_DB, |gain_db| self.passes(&[member], cases, Trial { gain_db, ..unchanged }))
        } else {
            None
        };
        let caps: Vec<_> =
            judged.rows.iter().map(|line| self.assessed.judge.cap(line.owner, line.row, &line.emission)).collect();
        let room_db = caps.iter().flatten().map(|(_, room_db)| *room_db).fold(f64::INFINITY, f64::min);
        let is_capped = [power_db, gain_db].into_iter().flatten().any(|db| room_db < db);
        let [power_db, gain_db] = [power_db, gain_db].map(|db| db.map(|db| db.min(room_db)));
        let distance = match self.distances.get(cases) {
            Some(known) if !cases.is_empty() => *known,
            _ => self.least_distance(member, cases),
        };
        self.distances.insert(cases, distance);

        let governing = judged.worst_row();
        let highest_dbm = governing.zip(power_db).map(|(worst, db)| to_db(worst.emission.level_mw) + db);
        let highest_dbi = governing.zip(gain_db).map(|(worst, db)| worst.emission.gain_dbi + db);
        let row = governing.map(|worst| worst.row);
        Advice {
            power_db,
            gain_db,
            is_capped,
            lacks_a_cap: caps.iter().any(Option::is_none),
            distance,
            highest_power: highest_dbm.zip(row.map(power_is)),
            highest_each_dbm: highest_dbm
                .zip(row.and_then(equal_chains))
                .map(|(dbm, chains)| dbm - to_db(chains as f64)),
            highest_gain: highest_dbi.zip(row.map(gain_is)),
        }
    }

    fn least_distance(&mut self, member: TransmitterId, cases: &[CaseId]) -> Option<Distance> {
        let (assessed, judge) = (self.assessed, self.assessed.judge);
        let others = cases.iter().flat_map(|&case| &assessed.cases[case].case.members);
        let mut company: Vec<TransmitterId> = others.copied().chain([member]).collect();
        company.sort_unstable();
        company.dedup();
        // A scan says nothing of another distance.
        if company.iter().any(|&other| !judge.product.transmitters[other].is_calculated()) {
            return None;
        }
        let mut at =
            |cm| self.passes(&company, cases, Trial { distance: Some(Move::To(Distance { cm })), ..Trial::default() });
        let cm = if at(NEAREST_CM) { NEAREST_CM } else { edge(judge.farthest_cm(), NEAREST_CM, at)? };
        Some(Distance { cm }).filter(|distance| !judge.only_clears_a_near_field(*distance))
    }
}

fn power_is(row: &Row) -> PowerIs {
    match row.level {
        Level::Radiated(_) => PowerIs::Eirp,
        Level::Conducted { .. } if row.chains.len() > 1 => PowerIs::ConductedTotal,
        Level::Conducted { .. } => PowerIs::Conducted,
    }
}

fn gain_is(row: &Row) -> GainIs {
    if row.chains.len() > 1 || row.directional_gain.is_some() { GainIs::Directional } else { GainIs::Antenna }
}

/// The number of antennas, if each was given the same level.
fn equal_chains(row: &Row) -> Option<usize> {
    let equal = match &row.level {
        Level::Conducted { target: Some(Spread::PerChain(each)), .. } => each.iter().all(|one| *one == each[0]),
        Level::Conducted { target: None, measured: Some(Spread::PerChain(each)) } => {
            each.iter().all(|one| *one == each[0])
        }
        _ => false,
    };
    equal.then_some(row.chains.len())
}

/// The last value that passes on the way from `passing` to `failing`, if those two are as named.
pub(super) fn edge(mut passing: f64, mut failing: f64, mut passes: impl FnMut(f64) -> bool) -> Option<f64> {
    if !passes(passing) || passes(failing) {
        return None;
    }
    while (passing - failing).abs() > 1e-7 {
        let middle = f64::midpoint(passing, failing);
        if passes(middle) { passing = middle } else { failing = middle }
    }
    // An edge such as 20 cm is met exactly, and must not print as 20.1.
    let round = (passing * 100.0).round() / 100.0;
    Some(if (round - passing).abs() < 1e-6 && passes(round) { round } else { passing })
}
