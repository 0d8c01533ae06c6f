//! Why no rule set of a market passes a transmitter, and what would apply to it.

use super::{Assessed, Evaluation, JudgedRow, Market, evaluate};
use crate::methods::{self, RuleEntry};
use crate::product::{By, EntryId, TransmitterId};
use crate::results::Verdict;
use crate::rules::{HIGHEST_SAR_MHZ, MOBILE_DISTANCE};
use crate::units::format;
use crate::words::Sentence;

/// Those of further transmitters are in the tables.
const MOST_TRANSMITTERS: usize = 6;

/// `name` gives what to call a rule set. Nothing for a market that passes, or that only exceeds.
pub fn reasons(evaluation: &Evaluation, market: &Market, name: impl Fn(&RuleEntry) -> String) -> Vec<Sentence> {
    let product = evaluation.product;
    let open = market.transmitters.with_ids().filter(|(_, route)| route.verdict == Verdict::NeedsEvaluation);
    let (mut sentences, mut ways) = (Vec::new(), Vec::new());
    for (member, _) in open.take(MOST_TRANSMITTERS) {
        let owner = &product.transmitters[member];
        for assessed in evaluation.of_market(market).into_iter().filter(|assessed| assessed.judge.is_for(owner)) {
            let open_rows = assessed.transmitters[member].rows.iter().filter(|line| is_open(line));
            let Some(line) = open_rows.max_by(|a, b| {
                a.outcome.ratio.unwrap_or(f64::INFINITY).total_cmp(&b.outcome.ratio.unwrap_or(f64::INFINITY))
            }) else {
                continue;
            };
            if let Some(mut sentence) = of_row(assessed, line) {
                sentence.values.extend([("transmitter", owner.name.clone()), ("rules", name(assessed.judge.entry))]);
                sentences.push(sentence);
                ways.push(measurement(line));
            }
        }
        ways.extend(of_measured(member, evaluation.of_market(market)));
    }
    let passes_alone = |case: &super::Route| {
        case.item.members(product).iter().all(|&member| market.transmitters[member].verdict == Verdict::Complies)
    };
    for case in market
        .cases
        .iter()
        .filter(|case| case.verdict == Verdict::NeedsEvaluation && passes_alone(case))
        .take(MOST_TRANSMITTERS)
    {
        let members = ("members", case.item.name(product));
        sentences.push(match case.ratio.filter(|ratio| *ratio > 1.0) {
            Some(ratio) => Sentence::new("why_sum", [members, ("share", format::percent(ratio))]),
            None => Sentence::new("why_no_sum", [members]),
        });
        ways.push("way_together");
    }
    if market.verdict != Verdict::NeedsEvaluation {
        return sentences;
    }
    let others: Vec<String> = would_pass(evaluation, market).iter().map(name).collect();
    if !others.is_empty() {
        let key = if others.len() == 1 { "way_rules" } else { "way_any_rules" };
        sentences.push(Sentence::new(key, [("rules", others.join("; "))]));
        return sentences;
    }
    if market.jurisdiction == "ised"
        && ways.contains(&"way_sar")
        && market.judges.iter().all(|judge| methods::by_id(&judge.rules().id).is_some())
    {
        ways.insert(0, "way_grid");
    }
    for way in ways.into_iter().map(|key| Sentence::new(key, [])) {
        if !sentences.contains(&way) {
            sentences.push(way);
        }
    }
    sentences
}

fn is_open(line: &JudgedRow) -> bool {
    !line.superseded && line.outcome.verdict == Verdict::NeedsEvaluation
}

/// Other doubts have findings of their own.
fn of_row(assessed: &Assessed, JudgedRow { row, distance, outcome, .. }: &JudgedRow) -> Option<Sentence> {
    let (at, doubts) = (("distance", format::centimetres(distance.cm)), outcome.doubts);
    Some(match outcome.ratio {
        _ if doubts.portable => Sentence::new("why_portable", [at]),
        _ if doubts.near_field && (row.justification.is_none() || outcome.ratio.is_none()) => {
            Sentence::new("why_near_field", [at])
        }
        None => Sentence::new("why_outside", [at, ("frequency", row.frequency.to_string())]),
        Some(ratio) if ratio > 1.0 && assessed.terms().exempts => {
            Sentence::new("why_over", [at, ("share", format::percent(ratio))])
        }
        Some(_) if outcome.doubts.only_when_rounded => Sentence::new("why_rounded", [at]),
        Some(_) => return None,
    })
}

fn measurement(JudgedRow { row, distance, .. }: &JudgedRow) -> &'static str {
    if *distance < MOBILE_DISTANCE && row.frequency.low <= HIGHEST_SAR_MHZ { "way_sar" } else { "way_fields" }
}

fn of_measured(member: TransmitterId, market: Vec<&Assessed>) -> Option<&'static str> {
    let outcome = market.iter().find_map(|assessed| assessed.transmitters[member].charger.as_ref())?;
    let mut unmet = outcome.requirements.iter().filter(|requirement| requirement.is_met == Some(false));
    let only_lacks_readings = unmet.all(|requirement| requirement.word == "charger_both_fields");
    Some(if only_lacks_readings { "way_readings" } else { "way_inquiry" })
}

/// The built-in rule sets of its jurisdiction that the product does not list, and with which it would pass.
fn would_pass(evaluation: &Evaluation, market: &Market) -> Vec<RuleEntry> {
    let (product, listed) = (evaluation.product, || market.judges.iter().map(|judge| judge.entry));
    let lacks_gains = product.rows().any(|(_, row)| row.lacks_a_gain() || row.asks_gain);
    let mut passing = Vec::new();
    for rules in
        methods::built_in().filter(|rules| rules.jurisdiction == market.jurisdiction && rules.has(market.environment))
    {
        if listed().any(|entry| entry.rules.id == rules.id) || (lacks_gains && rules.profile().uses_gain) {
            continue;
        }
        let added = RuleEntry { rules: rules.clone(), citation: None, ..market.judges[0].entry.clone() };
        let excludes = |one: &RuleEntry, other: &RuleEntry| one.rules.excludes.as_ref() == Some(&other.rules.id);
        let kept = listed().filter(|entry| !excludes(entry, &added) && !excludes(&added, entry));
        let entries: By<EntryId, RuleEntry> = kept.cloned().chain([added.clone()]).collect();
        if evaluate(product, &entries).verdict == Verdict::Complies {
            passing.push(added);
        }
    }
    passing
}
