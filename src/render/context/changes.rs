//! The table of what changed since an earlier issue.

use super::print::{centimetres, or_dash};
use super::report::text;
use super::{Builder, Table};
use crate::calc::{Change, ChangeKind, Reading, Subject, changes};
use crate::rules;
use crate::units::format;

/// `old → new` where they differ, and else the one value.
fn moved(change: &Change, print: impl Fn(&Reading) -> Option<String>) -> Option<String> {
    arrow(change, change.old.as_ref().and_then(&print), change.new.as_ref().and_then(&print))
}

fn arrow(change: &Change, old: Option<String>, new: Option<String>) -> Option<String> {
    if change.change == ChangeKind::Changed && old != new {
        return Some(format!("{} → {}", or_dash(old), or_dash(new)));
    }
    new.or(old)
}

/// `old → new`, only where both are known and differ.
fn step(change: &Change, print: impl Fn(&Reading) -> Option<String>) -> Option<String> {
    let (old, new) = (print(change.old.as_ref()?)?, print(change.new.as_ref()?)?);
    (old != new).then(|| format!("{old} → {new}"))
}

impl Builder<'_> {
    pub(super) fn changes(&self) -> Table {
        let Some((revision, previous)) = self.subject.previous else {
            return Table::default();
        };
        let several = self.entries().len() > 1 || previous.assessments.len() > 1;
        let all = changes(previous, self.results);
        let db = |change: &Change, value: fn(&Reading) -> Option<f64>| {
            moved(change, |reading| value(reading).map(|db| self.given_db(db)))
        };
        self.table(all.iter().filter(|change| several || !change.repeats_the_products_verdict()))
            .text("rules", |change| if several { self.changed_rules(change) } else { String::new() })
            .text("item", |change| self.changed_item(change))
            .text("change", |change| match change.change {
                ChangeKind::Added => self.word("added"),
                ChangeKind::Removed => self.word("removed"),
                ChangeKind::Changed => self.word("changed"),
            })
            .number("measured", "measured", "dBm", |change| db(change, |reading| reading.measured_dbm))
            .number("power", "power", "dBm", |change| db(change, |reading| reading.power_dbm))
            .number("gain", "gain", "dBi", |change| db(change, |reading| reading.gain_dbi))
            .number("loss", "cable_loss", "dB", |change| {
                db(change, |reading| reading.cable_loss_db.filter(|db| *db > 0.0))
            })
            .number("peak", "peak", "", |change| moved(change, |reading| reading.peak.map(format::plain)))
            .number("ratio", "ratio", "", |change| {
                moved(change, |reading| reading.ratio.map(|ratio| self.ratio(ratio)))
            })
            .text("verdict", |change| self.changed_verdict(change))
            .finish(self.words.say("changes_title", &[("revision", revision)]), [])
    }

    fn changed_rules(&self, change: &Change) -> String {
        let is_its_entry = |&entry: &usize| {
            change.rules.as_ref() == Some(&self.rules(entry).id)
                && change.environment == Some(self.results.assessments[entry].environment)
        };
        self.entries().find(is_its_entry).map_or_else(|| self.rules_name(change), |entry| self.entry_title(entry))
    }

    /// Also of a rule set that the product no longer lists.
    fn rules_name(&self, change: &Change) -> String {
        let id = change.rules.as_deref().unwrap_or_default();
        let listed = self.subject.rule_sets.iter().find(|rules| rules.id == id);
        let name = listed.or(rules::by_id(id)).and_then(|rules| self.words.of_rules(rules, "name"));
        name.unwrap_or(id).to_owned()
    }

    fn changed_item(&self, change: &Change) -> String {
        let name = |id: &str| {
            let owner = self.product.transmitters.iter().find(|owner| owner.id == id);
            owner.map_or(id, |owner| &owner.name).to_owned()
        };
        let mut parts = vec![match &change.subject {
            Subject::Product => self.word("whole_product"),
            Subject::Assessment if change.change != ChangeKind::Changed => {
                let environment = change.environment.map(|environment| self.word(&environment.to_string()));
                let distance = moved(change, |reading| reading.distance_cm.map(centimetres));
                format!(
                    "{}: {}, {}, {}",
                    self.word("rules"),
                    self.rules_name(change),
                    text(&environment),
                    text(&distance)
                )
            }
            Subject::Assessment | Subject::Market { .. } => self.word("all_transmitters"),
            Subject::Condition { text, .. } => self.condition_in_words(text),
            subject => subject.label(name),
        }];
        parts.extend(step(change, |reading| reading.distance_cm.map(centimetres)));
        let labelled = [
            ("separation", step(change, |reading| reading.separation_cm.map(centimetres))),
            ("reflection", step(change, |reading| reading.reflection.map(format::plain))),
            ("factor", step(change, |reading| reading.factor.map(|factor| format::short(factor, 4)))),
        ];
        parts.extend(labelled.into_iter().filter_map(|(key, step)| Some(format!("{} {}", self.word(key), step?))));
        parts.join(", ")
    }

    /// One that has gone is known only by its stored text.
    fn condition_in_words(&self, text: &str) -> String {
        let mut conditions = self.results.markets.iter().flat_map(|market| &market.conditions);
        conditions.find(|found| found.text == text).map_or(text.to_owned(), |found| found.sentence.said_in(self.words))
    }

    fn changed_verdict(&self, change: &Change) -> String {
        if matches!(change.subject, Subject::Condition { .. }) {
            return String::new();
        }
        let word = |reading: &Option<Reading>, id: &Option<String>| {
            let reading = reading.as_ref()?;
            let exemption = match (&change.subject, id) {
                (Subject::Market { .. }, _) | (_, None) => self.is_exempt(&self.results.markets),
                (_, Some(id)) => rules::by_id(id).is_some_and(|rules| rules.limits().is_none()),
            };
            Some(if reading.superseded {
                self.word("superseded")
            } else {
                self.verdict_word(reading.verdict, exemption).0
            })
        };
        text(&arrow(change, word(&change.old, &change.old_rules), word(&change.new, &change.rules)))
    }
}
