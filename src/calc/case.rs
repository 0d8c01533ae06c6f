//! Transmitters that are on together: their sum, and the room that it leaves each.

use std::collections::BTreeMap;

use super::transmitter::{Share, Standing};
use super::{CaseResult, Doubts, Judge, Verdict};
use crate::product::Case;
use crate::units::to_db;

#[derive(Debug, Clone, Copy)]
pub(super) struct Sum {
    pub ratio: Option<f64>,
    pub verdict: Verdict,
    /// The terms are conducted powers over 1 mW, since a member rests on that criterion.
    sums_powers: bool,
    limit_ratio: f64,
    doubts: Doubts,
}

fn term(share: &Share, sums_powers: bool) -> Option<f64> {
    if sums_powers { Some(share.power_mw) } else { share.ratio }
}

impl Judge<'_> {
    pub(super) fn case(self, case: &Case, standings: &[Standing]) -> CaseResult {
        let members = || case.members.iter().map(|&index| &standings[index]);
        let Sum { ratio, verdict, sums_powers, limit_ratio, doubts } = self.sum(case, standings);
        let reach: Option<f64> = members().map(|member| member.reach).sum();
        CaseResult {
            members: case.members.iter().map(|&index| self.product.transmitters[index].id.clone()).collect(),
            radios: case.radios.clone(),
            ratio,
            verdict,
            min_distance_cm: reach.map(f64::sqrt),
            shares: members().map(|member| term(&member.share, sums_powers)).collect(),
            sums_powers,
            limit_ratio,
            doubts,
        }
    }

    pub(super) fn sum(self, case: &Case, standings: &[Standing]) -> Sum {
        let mut sum = self.add(case, standings, |member| &member.share);
        let cautious = self.add(case, standings, |member| &member.cautious);
        sum.doubts.unproven = sum.verdict == Verdict::Complies && cautious.verdict != Verdict::Complies;
        sum.verdict = sum.verdict.doubted_if(sum.doubts.unproven);
        sum
    }

    fn add(self, case: &Case, standings: &[Standing], share: fn(&Standing) -> &Share) -> Sum {
        let members = || case.members.iter().map(|&index| &standings[index]);
        let sums_powers = members().any(|member| share(member).rests_on_one_milliwatt);
        let ratio: Option<f64> = members().map(|member| term(share(member), sums_powers)).sum();
        let own = if sums_powers && ratio >= Some(1.0) {
            Verdict::NeedsEvaluation
        } else if members().any(|member| member.unsettled) {
            // What the settled members add up to is certain, whatever the others turn out to add.
            let settled = members().filter(|member| !member.unsettled);
            let settled: f64 = settled.filter_map(|member| term(share(member), sums_powers)).sum();
            self.verdict(Some(settled)).max(Verdict::NeedsEvaluation)
        } else {
            self.verdict(ratio)
        };
        let verdict = Verdict::worst(members().map(|member| member.verdict).chain([own]));
        let limit_ratio: f64 = members().map(|member| share(member).limit_ratio).sum();
        let overruled = verdict == Verdict::Complies && limit_ratio > 1.0;
        let doubts = Doubts { overruled, ..Doubts::default() };
        Sum { ratio, verdict: verdict.doubted_if(overruled), sums_powers, limit_ratio, doubts }
    }
}

/// For each transmitter, how far it may rise in dB. `None` where the others leave no room, or
/// where a ratio that it depends on is not settled.
pub(super) fn headrooms(cases: &[Case], results: &[CaseResult], standings: &[Standing]) -> Vec<Option<f64>> {
    let in_doubt = |ratio: Option<f64>, verdict| ratio <= Some(1.0) && verdict != Verdict::Complies;
    let alone = |standing: &Standing| {
        let ratio = standing.share.ratio;
        ratio.filter(|_| !standing.unsettled && !in_doubt(ratio, standing.verdict)).map(f64::recip)
    };
    let mut factors: Vec<Option<f64>> = standings.iter().map(alone).collect();
    for (case, result) in cases.iter().zip(results) {
        let mut own: BTreeMap<usize, f64> = BTreeMap::new();
        for (&member, share) in case.members.iter().zip(&result.shares) {
            *own.entry(member).or_default() += share.unwrap_or(0.0);
        }
        let total = result.ratio.unwrap_or(0.0);
        let settled = result.ratio.is_some()
            && !result.doubts.overruled
            && !result.doubts.unproven
            && own.keys().all(|&member| !standings[member].unsettled);
        for (&member, share) in &own {
            let others = total - share;
            let room = (settled && others < 1.0).then(|| (1.0 - others) / share);
            factors[member] = factors[member].zip(room).map(|(factor, room)| factor.min(room));
        }
    }
    factors.into_iter().map(|factor| factor.map(to_db).filter(|db| db.is_finite())).collect()
}
