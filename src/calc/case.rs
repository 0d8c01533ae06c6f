//! Transmitters that are on together: their sum, and the room that it leaves each.

use std::collections::BTreeMap;

use super::transmitter::Standing;
use super::{CaseResult, Judge, Verdict};
use crate::product::Case;
use crate::rules::Kind;
use crate::units::to_db;

impl Judge<'_> {
    pub(super) fn case(self, case: &Case, standings: &[Standing]) -> CaseResult {
        let members = || case.members.iter().map(|&index| &standings[index]);
        let sums_powers = members().any(|member| member.rests_on_one_milliwatt);
        let share = |member: &Standing| match self.rules.kind {
            Kind::SarExclusion => None,
            _ if sums_powers => Some(member.power_mw),
            _ => member.ratio,
        };
        let shares: Vec<Option<f64>> = members().map(share).collect();
        let ratio: Option<f64> = shares.iter().copied().sum();
        // What the settled members add up to is certain, whatever the others turn out to add.
        let settled: f64 = members().filter(|member| !member.unsettled).filter_map(share).sum();
        let sum = if sums_powers && ratio >= Some(1.0) {
            Verdict::NeedsEvaluation
        } else if members().any(|member| member.unsettled) {
            self.verdict(Some(settled)).max(Verdict::NeedsEvaluation)
        } else {
            self.verdict(ratio)
        };
        let reach: Option<f64> = members().map(|member| member.reach).sum();
        CaseResult {
            members: case.members.iter().map(|&index| self.product.transmitters[index].id.clone()).collect(),
            radios: case.radios.clone(),
            ratio,
            verdict: Verdict::worst(members().map(|member| member.verdict).chain([sum])),
            min_distance_cm: reach.map(f64::sqrt),
            shares,
            sums_powers,
        }
    }
}

/// For each transmitter, how far it may rise in dB. `None` where the others leave no room, or
/// where a ratio that it depends on is not settled.
pub(super) fn headrooms(cases: &[Case], results: &[CaseResult], standings: &[Standing]) -> Vec<Option<f64>> {
    let alone = |standing: &Standing| standing.ratio.filter(|_| !standing.unsettled).map(f64::recip);
    let mut factors: Vec<Option<f64>> = standings.iter().map(alone).collect();
    for (case, result) in cases.iter().zip(results) {
        let mut own: BTreeMap<usize, f64> = BTreeMap::new();
        for (&member, share) in case.members.iter().zip(&result.shares) {
            *own.entry(member).or_default() += share.unwrap_or(0.0);
        }
        let settled = result.ratio.is_some() && own.keys().all(|&member| !standings[member].unsettled);
        for (&member, share) in &own {
            let others: f64 = own.iter().filter(|(other, _)| **other != member).map(|(_, share)| share).sum();
            let room = (settled && others < 1.0).then(|| (1.0 - others) / share);
            factors[member] = factors[member].zip(room).map(|(factor, room)| factor.min(room));
        }
    }
    factors.into_iter().map(|factor| factor.map(to_db).filter(|db| db.is_finite())).collect()
}
