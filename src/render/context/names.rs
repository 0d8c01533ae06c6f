//! What a report calls rule entries, markets, worst cases and separations.

use super::print::distinct;
use crate::calc::{Evaluation, Judge, JudgedTransmitter, Market, Route};
use crate::methods::{self, Identifier, Phrases};
use crate::product::label;
use crate::results::{Checked, Verdict};
use crate::units::{Band, format};
use crate::words::{Words, fill};

/// A look's words, for one rule entry's method.
pub struct Wording<'a>(pub Judge<'a>, pub &'a Words);

impl Phrases for Wording<'_> {
    fn say(&self, key: &str, values: &[(&str, &str)]) -> String {
        self.1.say(key, values)
    }

    fn own(&self, key: &str) -> Option<String> {
        let Self(judge, words) = *self;
        Some(fill(words.of_rules(judge.rules(), key)?, |name| (name == "citation").then(|| citation(judge, words))))
    }
}

pub fn judges<'a>(evaluation: &Evaluation<'a>) -> Vec<Judge<'a>> {
    evaluation.assessments.iter().map(|assessed| assessed.judge).collect()
}

pub fn citation(judge: Judge, words: &Words) -> String {
    judge.entry.citation.as_deref().unwrap_or_else(|| words.citation(judge.rules(), judge.entry.environment)).to_owned()
}

pub fn citations(judges: &[Judge], separator: &str, words: &Words) -> String {
    distinct(judges.iter().map(|judge| citation(*judge, words))).join(separator)
}

pub fn rule_text(judge: Judge, key: &str, words: &Words) -> String {
    Wording(judge, words).own(key).unwrap_or_default()
}

/// A jurisdiction's own term, whose key ends in its id, stands only in what is wholly for that jurisdiction.
pub fn term(key: &str, judges: &[Judge], words: &Words) -> String {
    let built_in = |judge: &Judge| {
        (judge.rules().checked != Checked::Lab).then(|| format!("{key}_{}", judge.rules().jurisdiction))
    };
    match distinct(judges.iter().map(built_in)).as_slice() {
        [Some(own)] if words.has(own) => words.get(own),
        _ => words.get(key),
    }
    .to_owned()
}

pub fn environment(judge: Judge, words: &Words) -> String {
    term(&judge.entry.environment.to_string(), &[judge], words)
}

/// The rule set's name, and as much more as tells this entry from the others.
pub fn entry_title(judge: Judge, evaluation: &Evaluation, words: &Words) -> String {
    let (own, entries) = (judge.entry, || evaluation.assessments.iter().map(|assessed| assessed.judge.entry));
    let mut parts = vec![rule_text(judge, "name", words)];
    if entries().any(|other| other.environment != own.environment) {
        parts.push(environment(judge, words));
    }
    if entries().filter(|other| other.rules.id == own.rules.id && other.environment == own.environment).count() > 1 {
        parts.push(format::centimetres(own.distance.cm));
    }
    parts.join(", ")
}

/// Empty where there is no other entry to tell it from.
pub fn title_among_several(judge: Judge, evaluation: &Evaluation, words: &Words) -> String {
    if evaluation.assessments.len() > 1 { entry_title(judge, evaluation, words) } else { String::new() }
}

/// A market goes by the name of its limits, where it has any.
pub fn market_title(market: &Market, evaluation: &Evaluation, words: &Words) -> String {
    let judge = *market.judges.iter().find(|judge| judge.rules().predicts()).unwrap_or(&market.judges[0]);
    let name = rule_text(judge, "name", words);
    let mixed = evaluation.markets.iter().any(|other| other.environment != market.environment);
    if mixed { format!("{name}, {}", environment(judge, words)) } else { name }
}

pub fn route_name(route: &Route, evaluation: &Evaluation, words: &Words) -> String {
    route.judge.map_or_else(|| words.get("mixed_sum").to_owned(), |judge| entry_title(judge, evaluation, words))
}

/// The mode, frequency and antennas of a transmitter's worst row or scan.
pub fn worst_case(judged: &JudgedTransmitter, words: &Words) -> String {
    let named =
        |mode: &str, frequency: Band, rest: &str| label(&[mode, &frequency.to_string().replace(' ', "\u{a0}"), rest]);
    match (judged.worst_row(), judged.worst_scan()) {
        (Some(worst), _) => named(&worst.row.mode, worst.row.frequency, &worst.antennas()),
        (_, Some(worst)) => named(&worst.scan.mode, worst.scan.frequency, words.get("measured_note")),
        _ => match (&judged.owner.evaluated, judged.worst_reading()) {
            (Some(evaluated), _) => words.say("sar_from", &[("source", &evaluated.source)]),
            (_, Some(worst)) => {
                label(&[&worst.reading.label(), if worst.reading.unit.is_electric() { "E" } else { "H" }])
            }
            _ => String::new(),
        },
    }
}

/// The entries whose results decide some route of a market.
pub fn deciding<'a>(market: &Market<'a>) -> Vec<Judge<'a>> {
    market.judges.iter().copied().filter(|judge| market.relied_on.iter().any(|(entry, _)| *entry == judge.id)).collect()
}

/// Beside a pass stand only the rules that it was judged by.
pub fn cited_rules(evaluation: &Evaluation, words: &Words) -> String {
    let mut cited = Vec::new();
    for market in &evaluation.markets {
        cited.extend(if market.verdict == Verdict::Complies { deciding(market) } else { market.judges.clone() });
    }
    citations(&cited, "\n", words)
}

pub fn is_known_by(wanted: Identifier, evaluation: &Evaluation) -> bool {
    let mut markets = evaluation.assessments.iter().filter_map(|assessed| methods::limits_of_market(assessed.rules()));
    markets.any(|rules| rules.identifier == Some(wanted))
}

/// Each market's number stands only where its rules are used.
pub fn identifier(wanted: Identifier, evaluation: &Evaluation) -> Option<String> {
    let identity = &evaluation.product.identity;
    let number = match wanted {
        Identifier::FccId => &identity.fcc_id,
        Identifier::IcNumber => &identity.ic_id,
    };
    number.clone().filter(|_| is_known_by(wanted, evaluation))
}

/// The separation to state with a verdict. A pass is claimed only at the farthest that it relies on.
pub fn stated_separation(markets: &[Market], judges: &[Judge]) -> String {
    let relied_on: Option<Vec<f64>> = markets.iter().map(|market| market.separation_cm).collect();
    relied_on.map_or_else(|| separations(judges), |all| format::separation(all.into_iter().fold(0.0, f64::max)))
}

/// Every separation at which something was judged under these entries, from the nearest.
pub fn separations(judges: &[Judge]) -> String {
    let mut all = Vec::new();
    for Judge { product, entry, .. } in judges {
        let measured = product.transmitters.iter().filter(|owner| owner.is_measured());
        all.extend(
            measured.map(|owner| owner.charger.as_ref().and_then(|own| own.separation).unwrap_or(entry.distance).cm),
        );
        all.extend(product.rows().map(|(owner, row)| row.distance.unwrap_or(entry.distance_from(owner)).cm));
        all.extend(product.scans().map(|(_, scan)| scan.separation.unwrap_or(entry.distance).cm));
    }
    all.sort_by(f64::total_cmp);
    all.dedup();
    match all.as_slice() {
        [nearest, _, _, _, .., farthest] => {
            format!("{} – {}", format::centimetres(*nearest), format::centimetres(*farthest))
        }
        few => distinct(few.iter().copied().map(format::centimetres)).join(", "),
    }
}
