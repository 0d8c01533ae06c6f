//! Every label and fixed sentence, by key. `{name}` in one stands for a value.

pub mod values;

use std::collections::BTreeMap;
use std::sync::LazyLock;

use crate::diagnostic::suggest;
use crate::methods::{self, RuleSet};
use crate::product::Details;
use crate::results::{Change, Detail, changed_details};
use crate::units::Environment;
use crate::yaml::{At, Reader};

/// No report prints these, but a theme may still set them.
const RETIRED: &[&str] = &["finding_edition_superseded", "sum_rule_exclusion"];

#[derive(Debug, Clone)]
pub struct Words(BTreeMap<String, String>);

static BUILT_IN: LazyLock<Words> = LazyLock::new(|| {
    let read =
        |source| serde_yaml::from_str::<BTreeMap<String, String>>(source).expect("the built-in words are tested");
    let mut words = read(include_str!("../templates/default/words.yaml"));
    words.extend(methods::words().into_iter().flat_map(read));
    for rules in methods::built_in() {
        words.extend(rules.words.iter().map(|(key, text)| (rule_key(rules, key), text.clone())));
    }
    Words(words)
});

impl Default for Words {
    fn default() -> Self {
        BUILT_IN.clone()
    }
}

/// The key of a sentence and its values, so that it can be said in any look's words.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Sentence {
    pub key: &'static str,
    pub values: Vec<(&'static str, String)>,
}

impl Sentence {
    pub fn new<const N: usize>(key: &'static str, values: [(&'static str, String); N]) -> Self {
        Self { key, values: values.into() }
    }

    pub fn said_in(&self, words: &Words) -> String {
        let values: Vec<(&str, &str)> = self.values.iter().map(|(name, value)| (*name, value.as_str())).collect();
        words.say(self.key, &values)
    }
}

fn rule_key(rules: &RuleSet, key: &str) -> String {
    format!("{}_{key}", rules.id.replace('-', "_"))
}

impl Words {
    pub fn built_in() -> &'static Self {
        &BUILT_IN
    }

    /// Whether a look has left this word as it is built in.
    pub fn is_usual(&self, key: &str) -> bool {
        self.0.get(key) == BUILT_IN.0.get(key)
    }

    pub fn replace(&mut self, key: At<String>, text: At<String>, reader: &mut Reader) {
        let name = key.value.replace('-', "_");
        let built_in = Self::built_in();
        // A client's own sections may have words of their own.
        let usual = match built_in.0.get(&name) {
            _ if name.starts_with("my_") || RETIRED.contains(&name.as_str()) => &text.value,
            Some(_) if name.starts_with("header_") || name.starts_with("footer_") => {
                refuse_unknown_values(&text, values::OF_PAGES, reader);
                &text.value
            }
            Some(usual) => usual,
            None => {
                reader.refuse::<()>(
                    "unknown-key",
                    &key.place,
                    format!("there is no word `{}`", key.value),
                    suggest(&name, built_in.0.keys()),
                );
                return;
            }
        };
        if name.starts_with("condition_") && text.value.is_empty() {
            let cause = format!("`{name}` is empty, but a report must say what its result rests on");
            reader.refuse::<()>("invalid-value", &text.place, cause, "word it, or remove the line");
        }
        if name.starts_with("draft") && !pieces(&text.value).any(|(text, _)| text.contains(char::is_alphabetic)) {
            let cause = format!("`{name}` has no word, but a draft must not look like an issued report");
            reader.refuse::<()>("invalid-value", &text.place, cause, "word it, or remove the line");
        }
        if let Some(unknown) = fields(&text.value).find(|field| fields(usual).all(|known| known != *field)) {
            let cause = format!("`{name}` has no value `{{{unknown}}}`");
            reader.refuse::<()>("unknown-name", &text.place, cause, suggest(unknown, fields(usual)));
        }
        self.0.insert(name, text.value);
    }

    /// A look must never make a failure read as a pass.
    pub fn verdicts_differ(&self) -> bool {
        let same = |pass: &str, fail: &str| self.get(pass).eq_ignore_ascii_case(self.get(fail));
        ["exceeds", "needs_evaluation", "not_exempt"]
            .iter()
            .all(|fail| !self.get(fail).is_empty() && !same("complies", fail) && !same("exempt", fail))
    }

    pub fn get(&self, key: &str) -> &str {
        debug_assert!(self.has(key), "no word {key}");
        self.0.get(key).map_or("", String::as_str)
    }

    pub fn all(&self) -> &BTreeMap<String, String> {
        &self.0
    }

    pub fn has(&self, key: &str) -> bool {
        self.0.contains_key(key)
    }

    pub fn say(&self, key: &str, values: &[(&str, &str)]) -> String {
        fill(self.get(key), |name| {
            values.iter().find(|(known, _)| *known == name).map(|(_, value)| (*value).to_owned())
        })
    }

    /// What differs between the details of two issues, under these words' labels.
    pub fn changed_details(&self, old: &Details, new: &Details) -> Vec<Change> {
        let labelled = |details: &Details| -> Vec<Detail> {
            let label = |key: &String| self.0.get(key).unwrap_or(key).clone();
            details.iter().map(|(key, value)| Detail { label: label(key), value: value.clone() }).collect()
        };
        changed_details(&labelled(old), &labelled(new))
    }

    /// How a rule set is cited for one environment. A look's one citation for all of them stands.
    pub fn citation<'a>(&'a self, rules: &'a RuleSet, environment: Environment) -> &'a str {
        let own = format!("citation_{environment}");
        let specific = self.is_usual(&rule_key(rules, "citation")) || !self.is_usual(&rule_key(rules, &own));
        self.of_rules(rules, &own).filter(|_| specific).or(self.of_rules(rules, "citation")).unwrap_or_default()
    }

    /// A rule set's own text. Only those of the built-in ones can be replaced.
    pub fn of_rules<'a>(&'a self, rules: &'a RuleSet, key: &str) -> Option<&'a str> {
        let own = rules.words.iter().find(|(known, _)| known == key).map(|(_, text)| text);
        let replaced = methods::by_id(&rules.id).and_then(|_| self.0.get(&rule_key(rules, key)));
        replaced.or(own).map(String::as_str)
    }
}

/// `more` are names that it may use beside the report's values.
pub fn refuse_unknown_values(text: &At<String>, more: &[&'static str], reader: &mut Reader) {
    let known = || values::names().chain(more.iter().copied());
    let is_unknown = |name: &&str| !name.starts_with(values::FIELD) && known().all(|known| known != *name);
    if let Some(unknown) = fields(&text.value).find(is_unknown) {
        let hint = format!("{} One of the product's `fields` is `{{field:LABEL}}`", suggest(unknown, known()));
        reader.refuse::<()>("unknown-name", &text.place, format!("there is no value `{{{unknown}}}`"), hint);
    }
}

/// Splits a text into what stands as it is and the names in braces, in turn.
pub fn pieces(text: &str) -> impl Iterator<Item = (&str, Option<&str>)> {
    text.split_inclusive('}').map(|piece| {
        let field = piece.strip_suffix('}').and_then(|piece| piece.rsplit_once('{'));
        let field = field.filter(|(_, name)| {
            let is_a_word = !name.is_empty() && name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
            is_a_word || name.starts_with(values::FIELD)
        });
        field.map_or((piece, None), |(before, name)| (before, Some(name)))
    })
}

fn fields(text: &str) -> impl Iterator<Item = &str> {
    pieces(text).filter_map(|(_, field)| field)
}

/// In one pass, so that braces in a value stay as they are.
pub fn fill(text: &str, value: impl Fn(&str) -> Option<String>) -> String {
    let filled = |name: &str| value(name).unwrap_or_else(|| format!("{{{name}}}"));
    pieces(text).map(|(before, field)| format!("{before}{}", field.map(filled).unwrap_or_default())).collect()
}
