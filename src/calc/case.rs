//! Transmitters that are on together: their sum, and the room that it leaves each.

use std::collections::BTreeMap;

use super::judge::Judge;
use super::transmitter::{Share, Standing};
use crate::methods::{Adding, Doubts};
use crate::product::{By, Case, CaseId, TransmitterId};
use crate::results::Verdict;
use crate::units::to_db;

pub(super) type Standings = By<TransmitterId, Standing>;

pub struct JudgedCase<'a> {
    pub id: CaseId,
    pub case: &'a Case,
    pub sum: Sum,
    /// Each member, and what it adds.
    pub terms: Vec<(TransmitterId, Option<f64>)>,
    /// From all members.
    pub least_distance_cm: Option<f64>,
}

#[derive(Debug, Clone, Copy)]
pub struct Sum {
    pub ratio: Option<f64>,
    pub verdict: Verdict,
    pub adding: &'static Adding,
    /// Under an exemption, the sum that its market's limits give.
    pub limit_ratio: f64,
    pub doubts: Doubts,
}

fn term(share: &Share, adding: &Adding) -> Option<f64> {
    if adding.of_powers { share.power_mw } else { share.ratio }
}

impl<'a> Judge<'a> {
    pub(super) fn case(self, id: CaseId, case: &'a Case, standings: &Standings) -> JudgedCase<'a> {
        let sum = self.sum(case, standings);
        let reach: Option<f64> = case.members.iter().map(|&member| standings[member].reach).sum();
        let terms = case.members.iter().map(|&member| (member, term(&standings[member].share, sum.adding)));
        JudgedCase { id, case, sum, terms: terms.collect(), least_distance_cm: reach.map(f64::sqrt) }
    }

    pub(super) fn sum(self, case: &Case, standings: &Standings) -> Sum {
        let mut sum = self.add(case, standings, |member| &member.share);
        let cautious = self.add(case, standings, |member| &member.cautious);
        sum.doubts.unproven = sum.verdict == Verdict::Complies && cautious.verdict != Verdict::Complies;
        sum.verdict = sum.verdict.doubted_if(sum.doubts.unproven);
        sum
    }

    fn add(self, case: &Case, standings: &Standings, share: fn(&Standing) -> &Share) -> Sum {
        let members = || case.members.iter().map(|&member| &standings[member]);
        let adding = Adding::of(members().map(|member| share(member).adding));
        let ratio: Option<f64> = members().map(|member| term(share(member), adding)).sum();
        let own = if adding.of_powers && ratio >= Some(1.0) {
            Verdict::NeedsEvaluation
        } else if members().any(|member| member.unsettled || (member.only_screens && ratio > Some(1.0))) {
            // What the settled members add up to is certain, whatever the others turn out to add.
            let settled = members().filter(|member| !member.unsettled && !member.only_screens);
            let settled: f64 = settled.filter_map(|member| term(share(member), adding)).sum();
            self.terms().verdict(Some(settled)).max(Verdict::NeedsEvaluation)
        } else {
            self.terms().verdict(ratio)
        };
        let verdict = Verdict::worst(members().map(|member| member.verdict).chain([own]));
        let limit_ratio: f64 = members().map(|member| share(member).limit_ratio).sum();
        let overruled = verdict == Verdict::Complies && limit_ratio > 1.0;
        let doubts = Doubts { overruled, ..Doubts::default() };
        Sum { ratio, verdict: verdict.doubted_if(overruled), adding, limit_ratio, doubts }
    }
}

/// For each transmitter, how far it may rise in dB. `None` where the others leave no room, or
/// where a ratio that it depends on is not settled.
pub(super) fn headrooms(cases: &[JudgedCase], standings: &Standings) -> By<TransmitterId, Option<f64>> {
    let alone = |standing: &Standing| {
        let ratio = standing.share.ratio?;
        let is_in_doubt = ratio <= 1.0 && standing.verdict != Verdict::Complies;
        (!standing.unsettled && !is_in_doubt).then(|| ratio.recip())
    };
    let mut factors = standings.map(alone);
    for JudgedCase { sum, terms, .. } in cases {
        let mut own: BTreeMap<TransmitterId, f64> = BTreeMap::new();
        for (member, term) in terms {
            *own.entry(*member).or_default() += term.unwrap_or(0.0);
        }
        let is_doubted =
            sum.doubts.overruled || sum.doubts.unproven || own.keys().any(|&member| standings[member].unsettled);
        for (&member, share) in &own {
            let others = sum.ratio.filter(|_| !is_doubted).map(|total| total - share);
            let room = others.filter(|others| *others < 1.0).map(|others| (1.0 - others) / share);
            factors[member] = factors[member].zip(room).map(|(factor, room)| factor.min(room));
        }
    }
    // A charger's ratio is of fields, and its power has a bound of its own.
    let in_db = |(factor, standing): (&Option<f64>, &Standing)| {
        factor.map(to_db).filter(|db| db.is_finite() && !standing.only_screens)
    };
    factors.iter().zip(standings).map(in_db).collect()
}
