//! What may change: found by searching with the real calculation, so that it holds for every rule.

use std::ops::Range;
use std::sync::Arc;

use super::transmitter::Standing;
use super::{Assessment, Judge, Results, Verdict, judges};
use crate::emission::Emission;
use crate::product::{Case, Product};
use crate::rules::{Kind, RuleSet, sar_exclusion};
use crate::units::{Distance, from_db, to_db};

/// How far either way the search goes, in dB.
const WIDEST_DB: f64 = 300.0;
/// Distances are searched from 1 mm to 100 km.
const DISTANCES_CM: Range<f64> = 0.1..1e7;

/// The limits within which one transmitter passes, alone and in every case. Each holds with all
/// else unchanged, and is `None` where no value passes or every value does.
#[derive(Debug, Clone, Copy)]
pub struct Advice {
    /// How far the power of all its rows may rise; negative where it must fall.
    pub power_db: Option<f64>,
    /// The same for the gain of all its antennas.
    pub gain_db: Option<f64>,
    /// From it and from all that is on with it.
    pub distance: Option<Distance>,
    /// The governing row's level before duty, and its gain, after those changes.
    pub highest_dbm: Option<f64>,
    pub highest_dbi: Option<f64>,
}

/// For each assessment, the advice for each transmitter.
pub fn advise(product: &Product, rule_sets: &[Arc<RuleSet>], results: &Results) -> Vec<Vec<Advice>> {
    let mut rest = results.emissions.as_slice();
    let by_transmitter = product.transmitters.iter().filter_map(|owner| rest.split_off(..owner.rows.len()));
    let emissions: Vec<&[Emission]> = by_transmitter.collect();
    let members = || 0..product.transmitters.len();
    judges(product, rule_sets)
        .zip(&results.assessments)
        .map(|(judge, assessment)| {
            let search = Search { judge, emissions: &emissions };
            let present: Vec<Standing> = assessment.transmitters.iter().map(|result| result.standing).collect();
            members().map(|member| search.advice(member, &present)).collect()
        })
        .collect()
}

impl Assessment {
    /// The distance beyond which every row and case is within its limit. Scans give none.
    pub(crate) fn least_distance_cm(&self) -> Option<f64> {
        let rows = self.rows.iter().map(|row| row.min_distance_cm);
        let all: Option<Vec<f64>> = rows.chain(self.simultaneous.iter().map(|case| case.min_distance_cm)).collect();
        all.filter(|_| self.scans.is_empty())?.into_iter().reduce(f64::max)
    }

    /// The single changes after which everything passes. `advice` has one for each transmitter.
    pub(crate) fn remedies(&self, advice: &[Advice]) -> Vec<Remedy> {
        let transmitters =
            self.transmitters.iter().map(|result| (result.verdict, result.ratio, std::slice::from_ref(&result.id)));
        let all = transmitters
            .chain(self.simultaneous.iter().map(|case| (case.verdict, case.ratio, case.members.as_slice())));
        let failing: Vec<_> = all.filter(|(verdict, ..)| *verdict != Verdict::Complies).collect();
        let cuts = advice.iter().zip(&self.transmitters).enumerate().filter_map(|(transmitter, (advice, result))| {
            let db = -advice.power_db.filter(|db| *db < 0.0)?;
            failing.iter().all(|(.., members)| members.contains(&result.id)).then_some(Remedy::Cut { transmitter, db })
        });
        let mut remedies: Vec<Remedy> = cuts.collect();
        let ratios: Option<Vec<f64>> =
            failing.iter().map(|(verdict, ratio, _)| ratio.filter(|_| *verdict == Verdict::Exceeds)).collect();
        let highest = ratios.and_then(|ratios| ratios.into_iter().reduce(f64::max));
        let shared = failing.iter().any(|(.., members)| *members != failing[0].2 || members.len() > 1);
        remedies.extend(highest.filter(|_| shared).map(|ratio| Remedy::CutAll { db: to_db(ratio) }));
        let distances: Option<Vec<f64>> = advice.iter().map(|advice| Some(advice.distance?.cm)).collect();
        let farthest = distances.and_then(|all| all.into_iter().reduce(f64::max)).filter(|_| !failing.is_empty());
        remedies.extend(farthest.map(|cm| Remedy::Stand(Distance { cm })));
        remedies
    }
}

#[derive(Debug, Clone, Copy)]
pub enum Remedy {
    Cut { transmitter: usize, db: f64 },
    CutAll { db: f64 },
    Stand(Distance),
}

#[derive(Clone, Copy, Default)]
struct Trial {
    power_db: f64,
    gain_db: f64,
    distance: Option<Distance>,
}

struct Search<'a> {
    judge: Judge<'a>,
    emissions: &'a [&'a [Emission]],
}

impl Search<'_> {
    fn standing(&self, member: usize, trial: Trial) -> Standing {
        let (judge, owner) = (self.judge, &self.judge.product.transmitters[member]);
        let rows = owner.rows.iter().zip(self.emissions[member]).map(|(row, emission)| {
            let distance = trial.distance.unwrap_or(judge.distance_of(row));
            judge.row(owner, row, &emission.raised(trial.power_db, trial.gain_db), distance)
        });
        judge.standing(owner, &rows.collect::<Vec<_>>(), &judge.scans(owner, from_db(trial.power_db)))
    }

    fn advice(&self, member: usize, present: &[Standing]) -> Advice {
        let product = self.judge.product;
        let cases: Vec<&Case> =
            product.simultaneous.cases.iter().filter(|case| case.members.contains(&member)).collect();
        let mut company: Vec<usize> = cases.iter().flat_map(|case| &case.members).copied().chain([member]).collect();
        company.sort_unstable();
        company.dedup();
        let passes = |changed: &[usize], trial: Trial| {
            let mut standings = present.to_vec();
            for &other in changed {
                standings[other] = self.standing(other, trial);
            }
            let sums = cases.iter().map(|case| self.judge.case(case, &standings).verdict);
            Verdict::worst(sums.chain([standings[member].verdict])) == Verdict::Complies
        };
        // A scan says nothing of another antenna or another distance.
        let calculated = |&other: &usize| product.transmitters[other].scans.is_empty();
        let unchanged = Trial::default();
        let farthest = match self.judge.rules.kind {
            Kind::SarExclusion => sar_exclusion::FARTHEST.cm - 0.1,
            _ => DISTANCES_CM.end,
        };
        let at = |cm| passes(&company, Trial { distance: Some(Distance { cm }), ..unchanged });
        let least =
            || if at(DISTANCES_CM.start) { Some(DISTANCES_CM.start) } else { edge(farthest, DISTANCES_CM.start, at) };
        let gain = || edge(-WIDEST_DB, WIDEST_DB, |gain_db| passes(&[member], Trial { gain_db, ..unchanged }));
        let power_db = edge(-WIDEST_DB, WIDEST_DB, |power_db| passes(&[member], Trial { power_db, ..unchanged }));
        let gain_db = calculated(&member).then(gain).flatten();
        let governing = present[member].worst_row.map(|row| &self.emissions[member][row]);
        Advice {
            power_db,
            gain_db,
            highest_dbm: governing.zip(power_db).map(|(row, db)| to_db(row.level_mw) + db),
            highest_dbi: governing.zip(gain_db).map(|(row, db)| row.gain_dbi + db),
            distance: company.iter().all(calculated).then(least).flatten().map(|cm| Distance { cm }),
        }
    }
}

/// The last value that passes on the way from `passing` to `failing`, if those two are as named.
fn edge(mut passing: f64, mut failing: f64, passes: impl Fn(f64) -> bool) -> Option<f64> {
    if !passes(passing) || passes(failing) {
        return None;
    }
    while (passing - failing).abs() > 1e-7 {
        let middle = f64::midpoint(passing, failing);
        *(if passes(middle) { &mut passing } else { &mut failing }) = middle;
    }
    // An edge such as 20 cm is met exactly, and must not print as 20.1.
    let round = (passing * 100.0).round() / 100.0;
    Some(if (round - passing).abs() < 1e-6 && passes(round) { round } else { passing })
}
