//! What the verdicts rest on or leave out, in the look's words.

use std::collections::HashMap;

use super::names::market_title;
use crate::calc::{Condition, Evaluation, Market};
use crate::words::Words;

/// Further conditions of one kind are only counted, so that page one stays one page.
const MOST_OF_A_KIND: usize = 8;

pub fn of_market(market: &Market, words: &Words) -> Vec<String> {
    worded(market.conditions.iter().map(|condition| (condition, None)), words)
}

/// Of all markets. One that does not hold for them all names those that it is for.
pub fn of_product(evaluation: &Evaluation, words: &Words) -> Vec<String> {
    let markets = &evaluation.markets;
    let mut all: Vec<(&Condition, Vec<String>)> = Vec::new();
    let mut positions = HashMap::new();
    for market in markets {
        for condition in &market.conditions {
            let position = *positions.entry(&condition.text).or_insert(all.len());
            if position == all.len() {
                all.push((condition, Vec::new()));
            }
            all[position].1.push(market_title(market, evaluation, words));
        }
    }
    worded(
        all.into_iter()
            .map(|(condition, titles)| (condition, (titles.len() < markets.len()).then(|| titles.join("; ")))),
        words,
    )
}

fn worded<'c>(conditions: impl Iterator<Item = (&'c Condition, Option<String>)>, words: &Words) -> Vec<String> {
    let mut counts: HashMap<&str, usize> = HashMap::new();
    let (mut lines, mut left_out) = (Vec::new(), 0);
    for (condition, markets) in conditions {
        let count = counts.entry(condition.kind).or_default();
        *count += 1;
        if *count > MOST_OF_A_KIND {
            left_out += 1;
            continue;
        }
        let statement = condition.sentence.said_in(words);
        lines.push(match markets {
            Some(markets) => words.say("manual_market", &[("market", &markets), ("statement", &statement)]),
            None => statement,
        });
    }
    if left_out > 0 {
        lines.push(words.say("more_conditions", &[("count", &left_out.to_string())]));
    }
    lines
}
