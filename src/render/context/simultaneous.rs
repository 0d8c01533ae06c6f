//! Transmitters that are on together: each sum written out, and their bar chart.

use schemars::JsonSchema;
use serde::Serialize;

use super::figures::{Figure, Figures};
use super::names::title_among_several;
use super::print::{Printer, distinct, percent};
use crate::calc::{Assessed, Evaluation, JudgedCase};
use crate::methods::highest;
use crate::plot::{Bar, SharesPlot};
use crate::product::{Id, Product};
use crate::render::Table;

const MOST_BARS: usize = 12;
const MOST_NAMES: usize = 40;

/// Whether any transmitters are on together.
#[derive(Serialize, JsonSchema)]
pub struct Simultaneous {
    /// There is at least one case.
    occurs: bool,
    /// What was declared or assumed; empty for a product with one transmitter.
    pub statement: String,
}

pub fn simultaneous(product: &Product, print: Printer) -> Simultaneous {
    let (declared, transmitters) = (&product.simultaneous, &product.transmitters);
    let (occurs, is_parted) = (!declared.cases.is_empty(), !declared.apart.is_empty());
    let alone: Vec<&str> =
        transmitters.iter().filter(|owner| owner.alone && occurs).map(|owner| owner.name.as_str()).collect();
    let sentences = [
        (!occurs && !is_parted && transmitters.len() > 1).then(|| print.word("simultaneous_none")),
        is_parted.then(|| print.word("simultaneous_apart")),
        occurs.then(|| print.word(if declared.assumed { "simultaneous_assumed" } else { "simultaneous_declared" })),
        (!alone.is_empty()).then(|| print.say("simultaneous_alone", &[("transmitters", &alone.join(", "))])),
    ];
    Simultaneous { occurs, statement: sentences.into_iter().flatten().collect::<Vec<_>>().join(" ") }
}

/// The key of the sentence on how its cases are judged.
pub fn rule(assessed: &Assessed) -> &'static str {
    let members = || assessed.cases.iter().flat_map(|judged| &judged.case.members);
    let has_a_measured_one = members().any(|&member| assessed.transmitters[member].owner.is_measured());
    if has_a_measured_one { "sum_rule_measured" } else { assessed.terms().sum_rule }
}

pub fn cases(assessed: &Assessed, evaluation: &Evaluation, print: Printer) -> Table {
    let cases = &assessed.cases;
    let worst =
        highest(cases.iter().map(|case| case.sum.ratio)).map(|(position, _)| position).filter(|_| cases.len() > 1);
    let summed = cases.iter().flat_map(|case| &case.terms).any(|(_, term)| term.is_some());
    let notes = [
        worst.map(|_| print.word("worst_note")),
        cases.iter().find_map(|case| case.sum.adding.note).map(|key| print.word(key)),
        cases.iter().any(|case| case.sum.doubts.overruled).then(|| print.word("overruled_note")),
        summed.then(|| print.word("sum_note")),
    ];
    let written = |case: &JudgedCase| {
        print.written_sum(case.terms.iter().map(|(_, term)| *term)) + case.sum.adding.note.map_or("", |_| " †")
    };
    print
        .table(cases)
        .number("case", "case", "", |case| Some((case.id.position() + 1).to_string()))
        .text("members", |case| evaluation.product.case_name(case.case))
        .text("sum", |case| if summed { written(case) } else { String::new() })
        .number("total", "total", "", |case| summed.then(|| print.ratio_or_dash(case.sum.ratio)))
        .number("least_distance", "calculated_distance", print.theme.tables.distance.symbol, |case| {
            case.least_distance_cm.map(|cm| print.theme.tables.distance.least(cm))
        })
        .verdicts(|case| print.verdict_word(case.sum.verdict, assessed.terms_of_case(case.case)))
        .each(|case, row| row.marked = Some(case.id.position()) == worst)
        .finish(title_among_several(assessed.judge, evaluation, print.words), notes.into_iter().flatten())
}

pub fn cases_figure(assessed: &Assessed, print: Printer, figures: &mut Figures) -> Figure {
    let mut shown: Vec<(&JudgedCase, f64)> =
        assessed.cases.iter().filter_map(|case| Some((case, case.sum.ratio?))).collect();
    let some_left_out = shown.len() > MOST_BARS;
    shown.sort_by(|(_, a), (_, b)| b.total_cmp(a));
    shown.truncate(MOST_BARS);
    shown.sort_by_key(|(case, _)| case.id);
    let named = distinct(shown.iter().flat_map(|(case, _)| &case.case.members).copied());
    if shown.is_empty() || named.len() > MOST_NAMES {
        return Figure::default();
    }
    let bar = |&(case, ratio): &(&JudgedCase, f64)| {
        let part = |&(member, term): &(_, Option<f64>)| {
            Some((named.iter().position(|other| *other == member)?, term?, percent(term?)))
        };
        let label = format!("{} {}", print.words.get("case"), case.id.position() + 1);
        Bar { label, parts: case.terms.iter().filter_map(part).collect(), total: percent(ratio) }
    };
    let is_mixed =
        named.iter().any(|&member| assessed.judge.terms_for(assessed.transmitters[member].owner) != assessed.terms());
    let (share, bound) = if is_mixed { ("sum", "limit") } else { (assessed.terms().share, assessed.terms().bound) };
    let plot = SharesPlot {
        bars: shown.iter().map(bar).collect(),
        names: named.iter().map(|&member| assessed.transmitters[member].owner.name.as_str()).collect(),
        axis: &format!("{} (%)", print.words.get(share)),
        limit: print.words.get(bound),
    };
    let caption = print.say(
        if some_left_out { "shares_caption_highest" } else { "shares_caption" },
        &[("count", &MOST_BARS.to_string())],
    );
    let name = format!("simultaneous-{}", assessed.judge.id.position() + 1);
    figures.add(&name, plot.draw(&figures.style, figures.width_pt), caption)
}
