//! What follows from the results, market by market.

use schemars::JsonSchema;
use serde::Serialize;

use super::print::{VerdictView, least_distance, or_dash};
use super::{Builder, Table, distinct};
use crate::calc::{self, Governing, Market, Offer, Remedy, Verdict};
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

impl Builder<'_> {
    pub(super) fn conclusion(&self) -> Conclusion {
        Conclusion {
            markets: self.results.markets.iter().map(|market| self.market(market)).collect(),
            manual: self.manual(),
            findings: self.findings(),
            notes: self.product.notes.clone(),
        }
    }

    fn listed(&self, items: Vec<String>) -> String {
        let more = items
            .len()
            .checked_sub(MOST_LISTED)
            .filter(|more| *more > 0)
            .map(|more| self.words.say("and_more", &[("count", &more.to_string())]));
        items.into_iter().take(MOST_LISTED).chain(more).collect::<Vec<_>>().join("; ")
    }

    fn market(&self, market: &Market) -> MarketView {
        let exempt = self.is_exempt(std::slice::from_ref(market));
        // Only the rule sets that decided something are named.
        let deciding = market.routes().filter(|found| found.route.verdict == market.verdict);
        let mut entries = distinct(deciding.flat_map(|found| {
            found.route.assessment.into_iter().chain(found.route.mixed.clone().into_iter().flatten())
        }));
        entries.sort_unstable();
        let (by_limits, by_exemption): (Vec<usize>, Vec<usize>) =
            entries.iter().partition(|&&entry| self.rules(entry).limits().is_some());
        let partly_exempt = market.verdict == Verdict::Complies && !exempt && !by_exemption.is_empty();
        let key = match market.verdict {
            Verdict::Complies if exempt => "conclusion_exempt",
            Verdict::Complies if partly_exempt => "conclusion_partly_exempt",
            Verdict::Complies => "conclusion_complies",
            Verdict::NeedsEvaluation => "conclusion_needs_evaluation",
            Verdict::Exceeds | Verdict::Invalid => "conclusion_exceeds",
        };
        let values = [
            ("product", self.product.identity.title()),
            ("rules", &self.citations(if partly_exempt { by_limits } else { entries.clone() }, "; ")),
            ("exemptions", &self.citations(by_exemption, "; ")),
            ("distance", &self.stated_separation(std::slice::from_ref(market), entries.clone())),
            ("environment", &self.term(&market.environment.to_string(), entries.clone())),
        ];
        let with_share = |found: Governing| {
            let name = found.item.name(self.product);
            found
                .route
                .ratio
                .filter(|_| found.route.verdict == Verdict::Exceeds)
                .map_or(name.clone(), |ratio| format!("{name} ({})", Self::percent(ratio)))
        };
        let those = |verdict: Verdict, key: &str| {
            let items: Vec<String> =
                market.routes().filter(|found| found.route.verdict == verdict).map(with_share).collect();
            (!items.is_empty()).then(|| self.words.say(key, &[("items", &self.listed(items))]))
        };
        let highest =
            market.governing().filter(|_| market.verdict == Verdict::Complies).and_then(|found| {
                let key = if self.by_exemption(found.route) { "highest_of_threshold" } else { "highest_of_limit" };
                Some(self.words.say(
                    key,
                    &[("share", &Self::percent(found.route.ratio?)), ("case", &found.item.name(self.product))],
                ))
            });
        let conditions = self.conditions_of(market);
        let rests_on = (!conditions.is_empty())
            .then(|| self.words.say("conditions_intro", &[("conditions", &conditions.join(" "))]));
        let paragraphs =
            [highest, those(Verdict::Exceeds, "over_the_limit"), those(Verdict::NeedsEvaluation, "to_be_evaluated")];
        MarketView {
            title: self.market_title(market),
            verdict: self.verdict_view(market.verdict, exempt),
            sentence: self.words.say(key, &values),
            paragraphs: paragraphs.into_iter().flatten().chain(self.remedies(market)).chain(rests_on).collect(),
            routes: self.routes(market),
        }
    }

    fn remedies(&self, market: &Market) -> Option<String> {
        if market.verdict != Verdict::Exceeds {
            return None;
        }
        let offers = calc::remedies(self.product, self.subject.rule_sets, self.results, market);
        let remedies: Vec<String> = offers.iter().filter_map(|offer| self.remedy(offer)).collect();
        (!remedies.is_empty()).then(|| self.words.say("remedies", &[("remedies", &self.listed(remedies))]))
    }

    fn remedy(&self, offer: &Offer) -> Option<String> {
        let name = |member: usize| self.product.transmitters[member].name.as_str();
        let remedy = match offer.remedy {
            Remedy::Justify => return None,
            Remedy::Cut { transmitter, db } => {
                self.words.say("remedy_cut", &[("transmitter", name(transmitter)), ("db", &format::up(db, 2))])
            }
            Remedy::CutAll { db } => self.words.say("remedy_cut_all", &[("db", &format::up(db, 2))]),
            Remedy::Stand { distance, .. } => {
                self.words.say("remedy_distance", &[("distance", &least_distance(distance.cm))])
            }
        };
        if offer.to_justify.is_empty() {
            return Some(remedy);
        }
        let names: Vec<&str> = offer.to_justify.iter().map(|&member| name(member)).collect();
        Some(self.words.say("remedy_justified", &[("remedy", &remedy), ("transmitters", &names.join(", "))]))
    }

    fn routes(&self, market: &Market) -> Table {
        let mixed =
            |found: &Governing| {
                let terms = found.route.mixed.as_ref()?.iter().zip(found.item.members(self.product));
                Some(self.written_sum(
                    terms.map(|(&entry, member)| self.results.assessments[entry].transmitters[member].ratio),
                ))
            };
        self.table(market.routes().filter(|_| market.assessments.len() > 1))
            .text("item", |found| found.item.name(self.product))
            .text("route", |found| self.route_name(*found))
            .text("sum", |found| mixed(found).unwrap_or_default())
            .number("ratio", "ratio", "", |found| Some(or_dash(found.route.ratio.map(|ratio| self.ratio(ratio)))))
            .verdicts(|found| self.verdict_word(found.route.verdict, self.by_exemption(found.route)))
            .finish("", market.routes().any(|found| found.route.mixed.is_some()).then(|| self.word("mixed_sum_note")))
    }

    fn manual(&self) -> Vec<String> {
        let statement = |cm: f64| {
            let key = if cm < MOBILE_DISTANCE.cm { "manual_close" } else { "manual" };
            self.words.say(key, &[("distance", &format::separation(cm))])
        };
        let markets = &self.results.markets;
        if let [Some(cm)] = distinct(markets.iter().map(|market| market.separation_cm))[..] {
            return vec![statement(cm)];
        }
        let named = |market: &Market| {
            Some(self.words.say(
                "manual_market",
                &[("market", &self.market_title(market)), ("statement", &statement(market.separation_cm?))],
            ))
        };
        markets.iter().filter_map(named).collect()
    }

    /// A finding bears on the result if there is a word for it.
    fn findings(&self) -> Vec<Finding> {
        let all = &self.results.findings;
        let finding = |code: &str| {
            let key = format!("finding_{}", code.replace('-', "_"));
            let subjects =
                all.iter().filter(|finding| finding.code == code).filter_map(|finding| finding.subject.clone());
            let mut seen = std::collections::HashSet::new();
            let subjects = self.listed(subjects.filter(|subject| seen.insert(subject.clone())).collect());
            self.words.has(&key).then(|| Finding { code: code.to_owned(), text: self.word(&key), subjects })
        };
        distinct(all.iter().map(|finding| finding.code)).into_iter().filter_map(finding).collect()
    }
}
