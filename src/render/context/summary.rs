//! The verdict, and what decides it.

use schemars::JsonSchema;
use serde::Serialize;

use super::conditions;
use super::names::{cited_rules, deciding, judges, market_title, route_name, stated_separation, term, worst_case};
use super::print::{Fact, Printer, VerdictView, distinct, least_distance, or_dash, percent};
use crate::calc::{Evaluation, Governing, Item, Market, Route};
use crate::methods::Terms;
use crate::product::{Product, TransmitterId, label};
use crate::render::Table;
use crate::results::Verdict;

/// What page one says.
#[derive(Serialize, JsonSchema)]
pub struct Summary {
    /// The product's verdict.
    pub verdict: VerdictView,
    /// The verdict in a sentence.
    pub sentence: String,
    /// What the verdict rests on or leaves out, a sentence each.
    pub conditions: Vec<String>,
    /// The governing case with its share, where the product does not pass; else empty.
    failure: String,
    /// The governing case's share of the limit, like `54.1 %`; empty if it has none.
    pub share: String,
    /// The governing case, its share, the separation, the rules and the conditions.
    facts: Vec<Fact>,
    /// For one market, keys: `transmitter`, `worst_case`, `route`, `share`, `verdict`. For several:
    /// `transmitter`, `market_1`, `market_2` and so on.
    table: Table,
}

/// A line of the summary: a transmitter, the worst simultaneous case, or the market's verdict.
#[derive(Clone, Copy)]
enum Line {
    Transmitter(TransmitterId),
    WorstCase,
    Whole,
}

impl Line {
    fn all(product: &Product) -> impl Iterator<Item = Self> {
        let cases = (!product.simultaneous.cases.is_empty()).then_some(Self::WorstCase);
        product.transmitters.ids().map(Self::Transmitter).chain(cases)
    }

    fn of<'a>(self, market: &'a Market) -> Option<&'a Route<'a>> {
        match self {
            Self::Transmitter(member) => Some(&market.transmitters[member]),
            Self::WorstCase => Some(market.worst_case()?.route),
            Self::Whole => Some(market.governing()?.route),
        }
    }

    fn name(self, product: &Product, print: Printer) -> String {
        match self {
            Self::Transmitter(member) => product.transmitters[member].name.clone(),
            Self::WorstCase => print.word("worst_together"),
            Self::Whole => print.word("verdict"),
        }
    }
}

pub fn summary(evaluation: &Evaluation, print: Printer) -> Summary {
    let (markets, verdict, words) = (&evaluation.markets, evaluation.verdict, print.words);
    let governing = evaluation.governing();
    let name = governing.map(|governing| governing_name(governing, evaluation, print));
    let share = governing.and_then(|governing| governing.route.headline_ratio()).map(percent);
    let least_cm = match &*evaluation.assessments {
        [only] if verdict != Verdict::NeedsEvaluation => only.least_distance_cm().filter(|cm| *cm > 0.0),
        _ => None,
    };
    let environments =
        distinct(markets.iter().map(|market| term(&market.environment.to_string(), &judges(evaluation), words)));
    let conditions = conditions::of_product(evaluation, words);
    let failure = match (verdict, &name, &share) {
        (Verdict::Complies, ..) | (_, None, _) => String::new(),
        (Verdict::Exceeds, Some(name), Some(share)) => format!("{name}: {share}"),
        (_, Some(name), _) => name.clone(),
    };
    Summary {
        verdict: print.verdict_view(verdict, Market::terms_of(markets)),
        sentence: sentence(evaluation, print),
        facts: print.facts([
            ("governing_case", name),
            (governing.map_or(&Terms::LIMITS, |governing| governing.route.terms()).share, share.clone()),
            ("separation", Some(separation(evaluation, print))),
            ("calculated_distance", least_cm.map(least_distance)),
            ("rules", Some(cited_rules(evaluation, words))),
            ("environment", Some(environments.join("\n"))),
            ("conditions", Some(conditions.join("\n"))),
        ]),
        conditions,
        failure,
        share: share.unwrap_or_default(),
        table: match markets.as_slice() {
            [market] => one_market(market, evaluation, print),
            _ => side_by_side(evaluation, print),
        },
    }
}

fn sentence(evaluation: &Evaluation, print: Printer) -> String {
    let markets = &evaluation.markets;
    let key = match evaluation.verdict {
        Verdict::Complies if Market::terms_of(markets).exempts => "summary_exempt",
        Verdict::Complies if markets.iter().flat_map(deciding).any(|judge| judge.terms().exempts) => {
            "summary_partly_exempt"
        }
        Verdict::Complies if evaluation.product.transmitters.iter().all(|owner| owner.charger.is_some()) => {
            "summary_charger"
        }
        Verdict::Complies => "summary_complies",
        Verdict::NeedsEvaluation => "summary_needs_evaluation",
        Verdict::Exceeds | Verdict::Invalid => "summary_exceeds",
    };
    print.say(
        key,
        &[
            ("product", evaluation.product.identity.title()),
            ("distance", &stated_separation(markets, &judges(evaluation))),
        ],
    )
}

/// One for each market, where they differ.
pub fn separation(evaluation: &Evaluation, print: Printer) -> String {
    let of = |market: &Market| stated_separation(std::slice::from_ref(market), &market.judges);
    if let [only] = distinct(evaluation.markets.iter().map(of)).as_slice() {
        return only.clone();
    }
    let named = |market| format!("{}: {}", market_title(market, evaluation, print.words), of(market));
    evaluation.markets.iter().map(named).collect::<Vec<_>>().join("\n")
}

/// A transmitter's worst row or scan by this route; `None` for a case.
fn worst_by(route: &Route, evaluation: &Evaluation, print: Printer) -> Option<String> {
    let Item::Transmitter(member) = route.item else {
        return None;
    };
    Some(worst_case(&evaluation[route.judge?.id].transmitters[member], print.words))
}

fn governing_name(Governing { market, route }: Governing, evaluation: &Evaluation, print: Printer) -> String {
    let name = route.item.name(evaluation.product);
    let name = match worst_by(route, evaluation, print) {
        Some(worst) => label(&[&name, &worst]),
        None => print.say("together", &[("members", &name)]),
    };
    if evaluation.markets.len() > 1 {
        format!("{name} ({})", market_title(market, evaluation, print.words))
    } else {
        name
    }
}

fn one_market(market: &Market, evaluation: &Evaluation, print: Printer) -> Table {
    let product = evaluation.product;
    let decides = market.governing().map(|governing| governing.route.item);
    let lines = || Line::all(product).filter_map(|line| Some((line, line.of(market)?)));
    let share = match distinct(lines().map(|(_, route)| route.terms().share)).as_slice() {
        [only] => *only,
        _ => "share_of_either",
    };
    print
        .table(lines())
        .text("transmitter", |(line, _)| line.name(product, print))
        .text("worst_case", |(_, route)| worst_by(route, evaluation, print).unwrap_or_else(|| route.item.name(product)))
        .text(
            "route",
            |(_, route)| {
                if market.judges.len() > 1 { route_name(route, evaluation, print.words) } else { String::new() }
            },
        )
        .number("share", share, "", |(_, route)| Some(or_dash(route.headline_ratio().map(percent))))
        .verdicts(|(_, route)| print.verdict_word(route.verdict, route.terms()))
        .each(|(_, route), row| row.marked = Some(route.item) == decides)
        .finish("", [])
}

fn side_by_side(evaluation: &Evaluation, print: Printer) -> Table {
    let product = evaluation.product;
    let mut table =
        print.table(Line::all(product).chain([Line::Whole])).text("transmitter", |line| line.name(product, print));
    for (number, market) in (1..).zip(&evaluation.markets) {
        let key = format!("market_{number}");
        let cell = |line: &Line| match (line, line.of(market)) {
            (Line::Whole, _) | (_, None) => print.word(market.terms().word_for(market.verdict)),
            (_, Some(route)) => format!(
                "{}\n{}",
                or_dash(route.headline_ratio().map(percent)),
                print.word(route.terms().word_for(route.verdict))
            ),
        };
        table =
            table.column("number", &key, &market_title(market, evaluation, print.words), "", cell).each(|line, row| {
                row.marked = matches!(line, Line::Whole);
                row.alerts
                    .extend(line.of(market).filter(|route| route.verdict != Verdict::Complies).map(|_| key.clone()));
            });
    }
    table.finish("", [print.word("markets_note")])
}
