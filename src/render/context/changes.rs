//! The table of what changed since an earlier issue.

use super::names::entry_title;
use super::print::{Printer, or_dash, text};
use crate::calc::{Evaluation, Market};
use crate::methods;
use crate::render::{self, Table};
use crate::results::{self, Change, ChangeKind, Reading, Subject};
use crate::units::format::{self, centimetres};

/// `old → new` where they differ, and else the one value.
fn moved(change: &Change, write: impl Fn(&Reading) -> Option<String>) -> Option<String> {
    arrow(change, change.old.as_ref().and_then(&write), change.new.as_ref().and_then(&write))
}

fn arrow(change: &Change, old: Option<String>, new: Option<String>) -> Option<String> {
    if change.change == ChangeKind::Changed && old != new {
        return Some(format!("{} → {}", or_dash(old), or_dash(new)));
    }
    new.or(old)
}

/// `old → new`, only where both are known and differ.
fn step(change: &Change, write: impl Fn(&Reading) -> Option<String>) -> Option<String> {
    let (old, new) = (write(change.old.as_ref()?)?, write(change.new.as_ref()?)?);
    (old != new).then(|| format!("{old} → {new}"))
}

pub fn changes(subject: render::Subject, print: Printer) -> Table {
    let Some((issue, previous)) = subject.previous else {
        return Table::default();
    };
    let evaluation = subject.evaluation;
    let several = evaluation.assessments.len() > 1 || previous.assessments.len() > 1;
    let mut all = results::changes(previous, subject.results);
    all.extend(issue.details.iter().flat_map(|old| print.words.changed_details(old, &subject.product.details())));
    let db = |change: &Change, value: fn(&Reading) -> Option<f64>| {
        moved(change, |reading| value(reading).map(|db| print.given_db(db)))
    };
    print
        .table(all.iter().filter(|change| several || !change.repeats_the_products_verdict()))
        .text("rules", |change| if several { changed_rules(change, evaluation, print) } else { String::new() })
        .text("item", |change| changed_item(change, evaluation, print))
        .text("change", |change| match change.change {
            ChangeKind::Added => print.word("added"),
            ChangeKind::Removed => print.word("removed"),
            ChangeKind::Changed => print.word("changed"),
        })
        .number("measured", "measured", "dBm", |change| db(change, |reading| reading.measured_dbm))
        .number("power", "power", "dBm", |change| db(change, |reading| reading.power_dbm))
        .number("gain", "gain", "dBi", |change| db(change, |reading| reading.gain_dbi))
        .number("loss", "cable_loss", "dB", |change| db(change, |reading| reading.cable_loss_db.filter(|db| *db > 0.0)))
        .number("peak", "peak", "", |change| moved(change, |reading| reading.peak.map(format::plain)))
        .number("ratio", "ratio", "", |change| moved(change, |reading| reading.ratio.map(|ratio| print.ratio(ratio))))
        .text("verdict", |change| changed_verdict(change, evaluation, print))
        .finish(print.say("changes_title", &[("revision", &issue.revision)]), [])
}

fn changed_rules(change: &Change, evaluation: &Evaluation, print: Printer) -> String {
    let mut judges = evaluation.assessments.iter().map(|assessed| assessed.judge);
    let listed = judges.find(|judge| {
        change.rules.as_ref() == Some(&judge.rules().id) && change.environment == Some(judge.entry.environment)
    });
    listed.map_or_else(|| rules_name(change, evaluation, print), |judge| entry_title(judge, evaluation, print.words))
}

/// Also of a rule set that the product no longer lists.
fn rules_name(change: &Change, evaluation: &Evaluation, print: Printer) -> String {
    let id = change.rules.as_deref().unwrap_or_default();
    let listed = evaluation.assessments.iter().map(|assessed| &assessed.judge.entry.rules).find(|rules| rules.id == id);
    let name = listed.or(methods::by_id(id)).and_then(|rules| print.words.of_rules(rules, "name"));
    name.unwrap_or(id).to_owned()
}

fn changed_item(change: &Change, evaluation: &Evaluation, print: Printer) -> String {
    let name = |id: &str| {
        let owner = evaluation.product.transmitters.iter().find(|owner| owner.id == id);
        owner.map_or(id, |owner| &owner.name).to_owned()
    };
    let mut parts = vec![match &change.subject {
        Subject::Product => print.word("whole_product"),
        Subject::Assessment if change.change != ChangeKind::Changed => {
            let environment = change.environment.map(|environment| print.word(&environment.to_string()));
            let distance = moved(change, |reading| reading.distance_cm.map(centimetres));
            format!(
                "{}: {}, {}, {}",
                print.word("rules"),
                rules_name(change, evaluation, print),
                text(&environment),
                text(&distance)
            )
        }
        Subject::Assessment | Subject::Market { .. } => print.word("all_transmitters"),
        Subject::Condition { text, .. } => condition_in_words(text, evaluation, print),
        subject => subject.label(name),
    }];
    parts.extend(step(change, |reading| reading.distance_cm.map(centimetres)));
    let labelled = [
        ("separation", step(change, |reading| reading.separation_cm.map(centimetres))),
        ("reflection", step(change, |reading| reading.reflection.map(format::plain))),
        ("factor", step(change, |reading| reading.factor.map(|factor| format::short(factor, 4)))),
    ];
    parts.extend(labelled.into_iter().filter_map(|(key, step)| Some(format!("{} {}", print.word(key), step?))));
    parts.join(", ")
}

/// One that has gone is known only by its stored text.
fn condition_in_words(text: &str, evaluation: &Evaluation, print: Printer) -> String {
    let mut conditions = evaluation.markets.iter().flat_map(|market| &market.conditions);
    conditions.find(|found| found.text == text).map_or(text.to_owned(), |found| found.sentence.said_in(print.words))
}

fn changed_verdict(change: &Change, evaluation: &Evaluation, print: Printer) -> String {
    if matches!(change.subject, Subject::Condition { .. }) {
        return String::new();
    }
    let word = |reading: &Option<Reading>, id: &Option<String>| {
        let reading = reading.as_ref()?;
        let terms = match (&change.subject, id) {
            (Subject::Market { .. }, _) | (_, None) => Market::terms_of(&evaluation.markets),
            (_, Some(id)) => methods::terms_of(id),
        };
        Some(if reading.superseded { print.word("superseded") } else { print.verdict_word(reading.verdict, terms).0 })
    };
    text(&arrow(change, word(&change.old, &change.old_rules), word(&change.new, &change.rules)))
}
