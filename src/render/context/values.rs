//! Every value by its name, and the lines of a form that show them.

use std::collections::BTreeMap;

use super::conditions;
use super::names::{cited_rules, identifier, judges, term};
use super::print::{Fact, Printer, distinct, text};
use super::product::operating;
use super::report::{party, title};
use super::summary::{self, Summary};
use crate::methods::Identifier;
use crate::product::{Answer, Antenna, FormField, Party, Transmitter, label};
use crate::render::Subject;
use crate::render::form::{Line, Shows};
use crate::words::pieces;
use crate::words::values::{FIELD, VALUES};

pub struct Values<'a> {
    pub by_name: BTreeMap<String, String>,
    /// For the values that tick boxes by a code: each code that holds, and how it reads.
    codes: BTreeMap<&'static str, Vec<(String, String)>>,
    fields: &'a [FormField],
    print: Printer<'a>,
}

impl<'a> Values<'a> {
    pub fn new(subject: Subject<'a>, summary: &Summary, print: Printer<'a>) -> Self {
        let (evaluation, words) = (subject.evaluation, print.words);
        let judges = judges(evaluation);
        let environment = |code: String| (code.clone(), term(&code, &judges, words));
        let environments =
            distinct(evaluation.markets.iter().map(|market| environment(market.environment.to_string())));
        let rules =
            distinct(judges.iter().map(|judge| (judge.rules().id.clone(), super::names::citation(*judge, words))));
        let of_results = [
            ("rules", cited_rules(evaluation, words)),
            ("environment", lines(environments.iter().map(|(_, text)| text.clone()))),
            ("separation", summary::separation(evaluation, print)),
            ("verdict", summary.verdict.label.clone()),
            ("share", summary.share.clone()),
            ("conditions", conditions::of_product(evaluation, words).join("\n")),
        ];
        let all = of_product(subject, print).into_iter().chain(of_report(subject, print)).chain(of_results);
        let verdict = vec![(summary.verdict.code.clone(), summary.verdict.label.clone())];
        Self {
            by_name: all.map(|(name, value)| (name.to_owned(), value)).chain(of_parties(subject)).collect(),
            codes: [("environment", environments), ("rules", rules), ("verdict", verdict)].into(),
            fields: &subject.product.fields,
            print,
        }
    }

    fn field(&self, label: &str) -> Option<&FormField> {
        self.fields.iter().find(|field| field.label.to_lowercase() == label.trim().to_lowercase())
    }

    /// `None` for a name that no value has.
    pub fn get(&self, name: &str) -> Option<String> {
        let of_field = |label| self.field(label).map_or(String::new(), |field| field.answer.to_string());
        name.strip_prefix(FIELD).map(of_field).or_else(|| self.by_name.get(name).cloned())
    }

    pub fn fill(&self, text: &str) -> String {
        crate::words::fill(text, |name| self.get(name))
    }

    /// Without the lines whose values are all empty, such as "Issued {date}" in a draft.
    pub fn without_blank_lines(&self, text: &str) -> String {
        let is_blank = |line: &str| {
            let mut names = pieces(line).filter_map(|(_, name)| name).peekable();
            names.peek().is_some() && names.all(|name| self.get(name).is_some_and(|value| value.is_empty()))
        };
        lines(text.split('\n').filter(|line| !is_blank(line)).map(str::to_owned))
    }

    pub fn facts(&self, listed: &[Line]) -> Vec<Fact> {
        let mut facts = Vec::new();
        for line in listed {
            let (usual, value) = match &line.shows {
                Shows::Value(name) => {
                    let word =
                        VALUES.iter().find(|(known, ..)| known == name).map(|(_, word, _)| self.print.word(word));
                    (text(&word), text(&self.get(name)))
                }
                Shows::Field(label) => (label.clone(), text(&self.get(&format!("{FIELD}{label}")))),
                Shows::Text(pattern) => {
                    (String::new(), self.fill(&self.without_blank_lines(pattern)).trim().to_owned())
                }
                Shows::OtherFields => {
                    facts.extend(self.fields.iter().filter(|field| !is_shown(field, listed)).map(Fact::from));
                    continue;
                }
            };
            let value = if line.options.is_empty() { value } else { self.ticked(line, &value).to_string() };
            let value = Some(value).filter(|value| !value.is_empty()).or(line.if_blank.clone());
            facts.extend(value.map(|value| Fact { label: line.label.clone().unwrap_or(usual), value }));
        }
        facts
    }

    /// What holds and has no box gets one, so that a form cannot hide it.
    fn ticked(&self, line: &Line, value: &str) -> Answer {
        let same = |text: &str| (text.to_owned(), text.to_owned());
        let is_in = |code: &str, all: &[(String, String)]| {
            all.iter().any(|(other, _)| other.to_lowercase() == code.to_lowercase())
        };
        let holding: Vec<(String, String)> = match &line.shows {
            Shows::Value(name) if self.codes.contains_key(name.as_str()) => self.codes[name.as_str()].clone(),
            Shows::Field(label) if let Some(FormField { answer: Answer::Ticks(boxes), .. }) = self.field(label) => {
                boxes.iter().filter(|(_, ticked)| *ticked).map(|(label, _)| same(label)).collect()
            }
            _ if value.split(',').all(|part| is_in(part.trim(), &line.options)) => {
                value.split(',').map(|part| same(part.trim())).collect()
            }
            _ => value.lines().map(same).collect(),
        };
        let boxes = line.options.iter().map(|(code, label)| (label.clone(), is_in(code, &holding)));
        let others = holding.iter().filter(|(code, _)| !is_in(code, &line.options));
        Answer::Ticks(boxes.chain(others.map(|(_, label)| (label.clone(), true))).collect())
    }
}

fn is_shown(field: &FormField, listed: &[Line]) -> bool {
    let own = field.label.to_lowercase();
    listed.iter().any(|line| match &line.shows {
        Shows::Field(label) => label.to_lowercase() == own,
        Shows::Text(pattern) => pattern.to_lowercase().contains(&format!("{{{FIELD}{own}}}")),
        _ => false,
    })
}

fn lines(all: impl Iterator<Item = String>) -> String {
    all.collect::<Vec<_>>().join("\n")
}

fn of_product(Subject { product, evaluation, .. }: Subject, print: Printer) -> Vec<(&'static str, String)> {
    let identity = &product.identity;
    let each = |about: &dyn Fn(&Transmitter) -> String| {
        let given = product.transmitters.iter().map(|owner| (owner, about(owner))).filter(|(_, text)| !text.is_empty());
        lines(given.map(|(owner, text)| format!("{}: {text}", owner.name)))
    };
    let frequencies =
        |owner: &Transmitter| operating(owner).iter().map(ToString::to_string).collect::<Vec<_>>().join(", ");
    let antenna = |antenna: &Antenna| {
        let highest = antenna.gains.iter().map(|(_, gain)| gain.dbi).reduce(f64::max);
        label(&[
            &antenna.id,
            &text(&antenna.kind),
            &text(&highest.map(|dbi| format!("{}\u{a0}dBi", print.given_db(dbi)))),
        ])
    };
    let ids = [("fcc_id_short", Identifier::FccId), ("ic_id_short", Identifier::IcNumber)];
    vec![
        ("product", identity.title().to_owned()),
        ("brand", text(&identity.brand)),
        ("model", text(&identity.model)),
        ("tested_model", text(&identity.tested_model)),
        (
            "variants",
            lines(identity.variants.iter().map(|one| label(&[&text(&one.brand), &text(&one.model), &text(&one.note)]))),
        ),
        ("serial", text(&identity.serial)),
        ("fcc_id", text(&identity.fcc_id)),
        ("ic_id", text(&identity.ic_id)),
        ("ids", labelled(ids.map(|(word, which)| (word, identifier(which, evaluation))), print)),
        ("transmitters", lines(product.transmitters.iter().map(|owner| owner.name.clone()))),
        ("frequencies", each(&frequencies)),
        ("modulations", each(&|owner| owner.modulations.join(", "))),
        ("antennas", lines(product.antennas.iter().map(antenna))),
        ("document", text(&product.document)),
    ]
}

fn of_report(Subject { product, results, lab, .. }: Subject, print: Printer) -> Vec<(&'static str, String)> {
    let report = &product.report;
    vec![
        ("title", title(report, print)),
        ("number", text(&report.number)),
        ("revision", text(&report.revision)),
        (
            "report",
            labelled([("report_number", report.number.clone()), ("revision_short", report.revision.clone())], print),
        ),
        ("appendix", text(&report.appendix)),
        ("date", text(&print.date(report.date))),
        ("received", text(&print.date(report.received))),
        ("tested", text(&print.period(report.tested))),
        ("tested_from", text(&print.date(report.tested.map(|period| period.first)))),
        ("tested_to", text(&print.date(report.tested.map(|period| period.last)))),
        ("site_registration", text(&report.site.as_ref().and_then(|site| site.registration.clone()))),
        ("lab", text(&lab.name)),
        ("lab_address", text(&lab.address)),
        ("lab_contact", text(&lab.contact)),
        ("accreditation", lab.accreditation.join("\n")),
        ("version", results.version.clone()),
        ("fingerprint", results.fingerprint.clone()),
        ("program", print.say("program", &[("version", &results.version), ("fingerprint", &results.fingerprint)])),
    ]
}

fn of_parties(Subject { product, .. }: Subject) -> Vec<(String, String)> {
    let (identity, report, mut all) = (&product.identity, &product.report, Vec::new());
    for (role, given) in
        [("applicant", &identity.applicant), ("manufacturer", &identity.manufacturer), ("site", &report.site)]
    {
        let Party { name, address, .. } = given.clone().unwrap_or_default();
        all.extend([
            (role.to_owned(), text(&party(given.as_ref()))),
            (format!("{role}_name"), name),
            (format!("{role}_address"), text(&address)),
        ]);
    }
    for (role, person) in report.signatories() {
        let person = person.cloned().unwrap_or_default();
        all.extend([(role.to_owned(), person.name), (format!("{role}_title"), text(&person.title))]);
    }
    all
}

fn labelled(pairs: [(&str, Option<String>); 2], print: Printer) -> String {
    let given = pairs.into_iter().filter_map(|(key, value)| Some(format!("{} {}", print.words.get(key), value?)));
    given.collect::<Vec<_>>().join("  ·  ")
}
