//! What follows from the results, market by market.

use schemars::JsonSchema;
use serde::Serialize;

use super::conditions;
use super::names::{citations, market_title, route_name, stated_separation, term};
use super::print::{Printer, VerdictView, distinct, least_distance, percent};
use crate::calc::{self, Evaluation, Judge, Market, Offer, Remedy, Route};
use crate::diagnostic::Diagnostic;
use crate::methods::RuleEntry;
use crate::product::{Product, Transmitter, TransmitterId};
use crate::render::Table;
use crate::results::Verdict;
use crate::rules::MOBILE_DISTANCE;
use crate::units::format;

/// Longer lists end with how many more there are.
const MOST_LISTED: usize = 12;

/// What follows from the results.
#[derive(Serialize, JsonSchema)]
pub struct Conclusion {
    /// One for each jurisdiction and environment.
    markets: Vec<MarketView>,
    /// What the user manual must state; for each market that complies.
    manual: Vec<String>,
    /// The findings that bear on the result.
    findings: Vec<Finding>,
    /// The product file's `notes`.
    notes: Vec<String>,
}

/// The verdict in one jurisdiction and environment.
#[derive(Serialize, JsonSchema)]
#[schemars(rename = "Market")]
struct MarketView {
    /// Its name.
    title: String,
    /// Its verdict.
    verdict: VerdictView,
    /// The verdict in a sentence.
    sentence: String,
    /// What decides it, for a failure what would mend it, and its conditions.
    paragraphs: Vec<String>,
    /// Where it has several rule sets: by which each part passed. Keys: `item`, `route`, `sum`, `ratio`, `verdict`.
    routes: Table,
}

/// All findings of one kind.
#[derive(Serialize, JsonSchema)]
struct Finding {
    /// As in the results file.
    code: String,
    /// What it means for the result.
    text: String,
    /// What it concerns.
    subjects: String,
}

pub fn conclusion(evaluation: &Evaluation, found: &[Diagnostic], print: Printer) -> Conclusion {
    Conclusion {
        markets: evaluation.markets.iter().map(|market| market_view(market, evaluation, print)).collect(),
        manual: manual(evaluation, print).into_iter().chain(gains_for_the_manual(evaluation, print)).collect(),
        findings: findings(found, print),
        notes: evaluation.product.notes.clone(),
    }
}

fn listed(items: Vec<String>, print: Printer) -> String {
    let more = items
        .len()
        .checked_sub(MOST_LISTED)
        .filter(|more| *more > 0)
        .map(|more| print.say("and_more", &[("count", &more.to_string())]));
    items.into_iter().take(MOST_LISTED).chain(more).collect::<Vec<_>>().join("; ")
}

fn market_view(market: &Market, evaluation: &Evaluation, print: Printer) -> MarketView {
    let product = evaluation.product;
    let with_share = |route: &Route| match route.ratio.filter(|_| route.verdict == Verdict::Exceeds) {
        Some(ratio) => format!("{} ({})", route.item.name(product), percent(ratio)),
        None => route.item.name(product),
    };
    let those = |verdict: Verdict, key: &str| {
        let items: Vec<String> = market.routes().filter(|route| route.verdict == verdict).map(with_share).collect();
        (!items.is_empty()).then(|| print.say(key, &[("items", &listed(items, print))]))
    };
    let governing = market.governing().map(|governing| governing.route).filter(|_| market.verdict == Verdict::Complies);
    let highest = governing.and_then(|route| {
        Some(print.say(
            route.terms().highest_share,
            &[("share", &percent(route.ratio?)), ("case", &route.item.name(product))],
        ))
    });
    let conditions = conditions::of_market(market, print.words);
    let paragraphs = [
        highest,
        those(Verdict::Exceeds, "over_the_limit"),
        those(Verdict::NeedsEvaluation, "to_be_evaluated"),
        reasons(market, evaluation, print),
        remedies(market, evaluation, print),
        (!conditions.is_empty()).then(|| print.say("conditions_intro", &[("conditions", &conditions.join(" "))])),
    ];
    MarketView {
        title: market_title(market, evaluation, print.words),
        verdict: print.verdict_view(market.verdict, market.terms()),
        sentence: sentence(market, product, print),
        paragraphs: paragraphs.into_iter().flatten().collect(),
        routes: routes(market, evaluation, print),
    }
}

/// Only the rule sets that decided something are named.
fn sentence(market: &Market, product: &Product, print: Printer) -> String {
    let deciding = market.routes().filter(|route| route.verdict == market.verdict).flat_map(Route::relied_on);
    let deciding = distinct(deciding.map(|(_, judge)| judge.id));
    let judges: Vec<Judge> = market.judges.iter().copied().filter(|judge| deciding.contains(&judge.id)).collect();
    let (by_exemption, by_limits): (Vec<Judge>, Vec<Judge>) = judges.iter().partition(|judge| judge.terms().exempts);
    let evaluated = product.transmitters.iter().filter(|owner| owner.evaluated.is_some());
    let evaluated: Vec<&str> = evaluated.map(|owner| owner.name.as_str()).collect();
    let (key, cited) = match market.verdict {
        Verdict::Complies if !evaluated.is_empty() => ("conclusion_evaluated", &judges),
        Verdict::Complies if market.terms().exempts => ("conclusion_exempt", &judges),
        Verdict::Complies if !by_exemption.is_empty() => ("conclusion_partly_exempt", &by_limits),
        Verdict::Complies => ("conclusion_complies", &judges),
        Verdict::NeedsEvaluation => ("conclusion_needs_evaluation", &judges),
        Verdict::Exceeds | Verdict::Invalid => ("conclusion_exceeds", &judges),
    };
    let values = [
        ("product", product.identity.title()),
        ("transmitters", &evaluated.join(", ")),
        ("rules", &citations(cited, "; ", print.words)),
        ("exemptions", &citations(&by_exemption, "; ", print.words)),
        ("distance", &stated_separation(std::slice::from_ref(market), &judges)),
        ("environment", &term(&market.environment.to_string(), &judges, print.words)),
    ];
    print.say(key, &values)
}

fn reasons(market: &Market, evaluation: &Evaluation, print: Printer) -> Option<String> {
    let cited = |entry: &RuleEntry| {
        entry.citation.clone().unwrap_or_else(|| print.words.citation(&entry.rules, entry.environment).to_owned())
    };
    let said: Vec<String> =
        calc::reasons(evaluation, market, cited).iter().map(|one| one.said_in(print.words)).collect();
    (!said.is_empty()).then(|| said.join(" "))
}

fn remedies(market: &Market, evaluation: &Evaluation, print: Printer) -> Option<String> {
    if market.verdict != Verdict::Exceeds {
        return None;
    }
    let (product, offers) = (evaluation.product, calc::remedies(evaluation, market));
    let remedies: Vec<String> = offers.iter().filter_map(|offer| remedy(offer, product, print)).collect();
    (!remedies.is_empty()).then(|| print.say("remedies", &[("remedies", &listed(remedies, print))]))
}

fn remedy(offer: &Offer, product: &Product, print: Printer) -> Option<String> {
    let name = |member: TransmitterId| product.transmitters[member].name.as_str();
    let remedy = match offer.remedy {
        Remedy::Justify => return None,
        Remedy::Cut { transmitter, db } => {
            print.say("remedy_cut", &[("transmitter", name(transmitter)), ("db", &format::up(db, 2))])
        }
        Remedy::CutAll { db } => print.say("remedy_cut_all", &[("db", &format::up(db, 2))]),
        Remedy::Stand { distance, .. } => print.say("remedy_distance", &[("distance", &least_distance(distance.cm))]),
    };
    if offer.to_justify.is_empty() {
        return Some(remedy);
    }
    let names: Vec<&str> = offer.to_justify.iter().map(|&member| name(member)).collect();
    Some(print.say("remedy_justified", &[("remedy", &remedy), ("transmitters", &names.join(", "))]))
}

fn routes(market: &Market, evaluation: &Evaluation, print: Printer) -> Table {
    let ratio_of =
        |(member, judge): &(TransmitterId, Judge)| evaluation[judge.id].transmitters[*member].standing.share.ratio;
    print
        .table(market.routes().filter(|_| market.judges.len() > 1))
        .text("item", |route| route.item.name(evaluation.product))
        .text("route", |route| route_name(route, evaluation, print.words))
        .text("sum", |route| print.written_sum(route.mixed.iter().map(ratio_of)))
        .number("ratio", "ratio", "", |route| Some(print.ratio_or_dash(route.ratio)))
        .verdicts(|route| print.verdict_word(route.verdict, route.terms()))
        .finish("", market.routes().any(|route| !route.mixed.is_empty()).then(|| print.word("mixed_sum_note")))
}

fn manual(evaluation: &Evaluation, print: Printer) -> Vec<String> {
    let markets = &evaluation.markets;
    let statements: Vec<Option<String>> = markets.iter().map(|market| for_the_manual(market, print)).collect();
    if let [Some(only)] = distinct(&statements)[..] {
        return vec![only.clone()];
    }
    let named = |(market, statement): (&Market, Option<String>)| {
        let title = market_title(market, evaluation, print.words);
        Some(print.say("manual_market", &[("market", &title), ("statement", &statement?)]))
    };
    markets.iter().zip(statements).filter_map(named).collect()
}

fn gains_for_the_manual(evaluation: &Evaluation, print: Printer) -> Vec<String> {
    let sentence = |owner: &Transmitter| {
        let gains = calc::highest_gains(owner).filter(|_| evaluation.verdict == Verdict::Complies)?;
        Some(print.say("manual_gains", &[("transmitter", &owner.name), ("gains", &gains)]))
    };
    evaluation.product.transmitters.iter().filter_map(sentence).collect()
}

fn for_the_manual(market: &Market, print: Printer) -> Option<String> {
    let cm = market.separation_cm?;
    if market.holds_at_contact {
        return Some(print.word("manual_contact"));
    }
    if market.judges.iter().any(|judge| !judge.entry.by_location.is_empty()) {
        let of_place = |(place, members): (&str, Vec<TransmitterId>)| {
            let cm = members.iter().map(|&member| market.separations_cm[member]).fold(0.0, f64::max);
            print.say("manual_place", &[("place", place), ("distance", &in_both_units(cm, print))])
        };
        let places: Vec<String> = market.judges[0].product.locations().into_iter().map(of_place).collect();
        return Some(print.say("manual_places", &[("places", &places.join(" "))]));
    }
    let key = if cm < MOBILE_DISTANCE.cm { "manual_close" } else { "manual" };
    Some(print.say(key, &[("distance", &in_both_units(cm, print))]))
}

/// Also in the theme's unit, where that is another.
fn in_both_units(cm: f64, print: Printer) -> String {
    match print.theme.tables.distance {
        unit if unit.cm == 1.0 => format::separation(cm),
        unit => format!("{} ({}\u{a0}{})", format::separation(cm), unit.to_keep(cm), unit.symbol),
    }
}

/// A finding bears on the result if there is a word for it, and it names what it concerns.
fn findings(all: &[Diagnostic], print: Printer) -> Vec<Finding> {
    let finding = |code: &str| {
        let key = format!("finding_{}", code.replace('-', "_"));
        let subjects = all.iter().filter(|finding| finding.code == code).filter_map(|finding| finding.subject.clone());
        let mut seen = std::collections::HashSet::new();
        let subjects = listed(subjects.filter(|subject| seen.insert(subject.clone())).collect(), print);
        (print.words.has(&key) && !subjects.is_empty()).then(|| Finding {
            code: code.to_owned(),
            text: print.word(&key),
            subjects,
        })
    };
    distinct(all.iter().map(|finding| finding.code)).into_iter().filter_map(finding).collect()
}
