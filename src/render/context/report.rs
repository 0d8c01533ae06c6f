//! The report's own details: cover, approval, revisions and statements.

use schemars::JsonSchema;
use serde::Serialize;

use super::changes::changes;
use super::conditions;
use super::figures::Figures;
use super::form::is_signed;
use super::names::{cited_rules, identifier};
use super::print::{Fact, Printer, text};
use super::values::Values;
use crate::calc::Evaluation;
use crate::diagnostic::Diagnostic;
use crate::files::{Files, LARGEST_FILE};
use crate::methods::Identifier;
use crate::product::{self, Laboratory, Party, Revision};
use crate::render::form::Shows;
use crate::render::{Look, PRIVATE, Subject, Table};
use crate::results::{self, Change};

/// From lab.yaml. What is not given is empty.
#[derive(Serialize, JsonSchema)]
pub struct Lab {
    /// Its name.
    name: String,
    /// Its address.
    address: String,
    /// Its telephone, e-mail or web address.
    contact: String,
    /// Its logo's file.
    pub logo: String,
    /// Its accreditations.
    accreditation: Vec<String>,
}

/// What is not given is empty.
#[derive(Serialize, JsonSchema)]
pub struct Report {
    /// Its title.
    title: String,
    /// Its number.
    number: String,
    /// This issue's revision.
    revision: String,
    /// The appendix's letter.
    appendix: String,
    /// `appendix` or `report`.
    layout: String,
    /// The date of issue, like 2026-03-02 unless the theme has a `date_format`.
    date: String,
    /// The same as year, month and day.
    date_parts: Vec<u16>,
    /// The date of test, or its first and last day.
    tested: String,
    /// The program's version.
    version: String,
    /// A short digest of the inputs.
    fingerprint: String,
    /// What the cover lists.
    cover: Vec<Fact>,
    /// Who signs.
    signatories: Vec<Signatory>,
    /// All issues. Keys: `revision`, `date`, `reason`.
    history: Table,
    /// The sentence that says which issue this one replaces.
    pub replaces: String,
    /// The sentence that says so, if the report has changed since its last issue.
    pub draft: String,
    /// What changed since. Keys: `rules`, `item`, `change`, `measured`, `power`, `gain`, `loss`, `peak`, `ratio`, `verdict`.
    changes: Table,
    /// The sentence that says so, if no result changed.
    unchanged: String,
    /// What ISO/IEC 17025 asks a stand-alone report to state.
    pub statements: Vec<Fact>,
    /// Keys: `quantity`, `uncertainty`, `remark`.
    pub uncertainty: Table,
}

/// Someone who signs the report.
#[derive(Serialize, JsonSchema)]
pub struct Signatory {
    /// Such as Approved by.
    role: String,
    /// Their name.
    name: String,
    /// Their function.
    title: String,
    /// The file of their signature; only in a dated report that is no draft. Set it only `if "mpe" in sys.inputs`.
    signature: String,
}

pub(super) fn party(party: Option<&Party>) -> Option<String> {
    let Party { name, address, registration } = party?;
    Some(
        [Some(name), address.as_ref(), registration.as_ref()]
            .into_iter()
            .flatten()
            .cloned()
            .collect::<Vec<_>>()
            .join("\n"),
    )
}

pub fn lab(lab: &Laboratory, files: &Files, figures: &mut Figures) -> Result<Lab, Diagnostic> {
    let logo = lab.logo.as_ref().map(|logo| figures.picture("lab-logo", logo, |path| files.read(path, LARGEST_FILE)));
    Ok(Lab {
        name: text(&lab.name),
        address: text(&lab.address),
        contact: text(&lab.contact),
        logo: logo.transpose()?.unwrap_or_default().file,
        accreditation: lab.accreditation.clone(),
    })
}

pub fn title(report: &product::Report, print: Printer) -> String {
    let title = report
        .title
        .clone()
        .unwrap_or_else(|| print.word(if print.theme.stands_alone(report) { "report_title" } else { "title" }));
    match report.appendix.as_ref().filter(|_| !print.theme.stands_alone(report)) {
        Some(letter) => print.say("appendix_title", &[("appendix", letter), ("title", &title)]),
        None => title,
    }
}

pub fn signatories(
    subject: Subject,
    look: &Look,
    files: &Files,
    figures: &mut Figures,
) -> Result<Vec<Signatory>, Diagnostic> {
    let (report, mut all) = (&subject.product.report, Vec::new());
    // With no name there is still a line for whoever authorises it.
    for (role, person) in
        report.signatories().into_iter().filter(|(role, person)| person.is_some() || *role == "approved_by")
    {
        let person = person.cloned().unwrap_or_default();
        let signature = person.signature.filter(|_| is_signed(report, look));
        let signature = signature.map(|picture| {
            figures.picture(&format!("{PRIVATE}{role}"), &picture, |path| files.read(path, LARGEST_FILE))
        });
        let signature = signature.transpose()?.unwrap_or_default().file;
        all.push(Signatory {
            role: look.words.get(role).to_owned(),
            name: person.name,
            title: text(&person.title),
            signature,
        });
    }
    Ok(all)
}

pub fn report(subject: Subject, values: &Values, signatories: Vec<Signatory>, print: Printer) -> Report {
    let (report, evaluation) = (&subject.product.report, subject.evaluation);
    let stands_alone = print.theme.stands_alone(report);
    let replaced = report.revisions.last().map(|last| {
        let key = if last.date.is_some() { "replaces_dated" } else { "replaces" };
        print.say(key, &[("revision", &last.revision), ("date", &text(&print.date(last.date)))])
    });
    let changes = changes(subject, print);
    let unchanged = subject
        .previous
        .filter(|(_, previous)| results::changes(previous, subject.results).iter().all(Change::is_of_text))
        .map(|(issue, _)| print.say("unchanged", &[("revision", &issue.revision)]));
    Report {
        title: title(report, print),
        number: text(&report.number),
        revision: text(&report.revision),
        appendix: text(&report.appendix),
        layout: if stands_alone { "report" } else { "appendix" }.to_owned(),
        date: text(&print.date(report.date)),
        date_parts: report.date.map_or(Vec::new(), |date| vec![date.year, date.month.into(), date.day.into()]),
        tested: text(&print.period(report.tested)),
        version: subject.results.version.clone(),
        fingerprint: subject.results.fingerprint.clone(),
        cover: cover(evaluation, values, print),
        signatories,
        history: history(report, print),
        replaces: text(&replaced),
        draft: text(&report.draft_after.as_ref().map(|last| print.say("draft_notice", &[("revision", last)]))),
        changes,
        unchanged: text(&unchanged),
        statements: if stands_alone { statements(report, print) } else { Vec::new() },
        uncertainty: print
            .table(&report.uncertainty)
            .text("quantity", |item| &item.quantity)
            .text("uncertainty", |item| &item.value)
            .text("remark", |item| text(&item.note))
            .finish(print.word("uncertainty_title"), []),
    }
}

fn cover(evaluation: &Evaluation, values: &Values, print: Printer) -> Vec<Fact> {
    if let Some(lines) = &print.theme.form.cover {
        // The first page owes them, and here they suit the form better than in a notice.
        let mut all = evaluation.markets.iter().flat_map(|market| &market.conditions);
        let is_owed = all.any(|condition| !condition.is_separation())
            && lines.iter().all(|line| line.shows != Shows::Value("conditions".to_owned()));
        let owed = print.facts([("conditions", values.get("conditions").filter(|_| is_owed))]);
        return values.facts(lines).into_iter().chain(owed).collect();
    }
    let (identity, report) = (&evaluation.product.identity, &evaluation.product.report);
    print.facts([
        ("report_number", report.number.clone()),
        ("revision", report.revision.clone()),
        ("applicant", party(identity.applicant.as_ref())),
        ("brand", identity.brand.clone()),
        ("model", identity.model.clone()),
        ("fcc_id", identifier(Identifier::FccId, evaluation)),
        ("ic_id", identifier(Identifier::IcNumber, evaluation)),
        ("rules", Some(cited_rules(evaluation, print.words))),
        ("site", party(report.site.as_ref())),
        ("received", print.date(report.received)),
        ("tested", print.period(report.tested)),
        ("issued", print.date(report.date)),
        ("conditions", Some(conditions::of_product(evaluation, print.words).join("\n"))),
    ])
}

fn statements(report: &product::Report, print: Printer) -> Vec<Fact> {
    let or_usual = |given: &Option<String>, key| Some(given.clone().unwrap_or_else(|| print.word(key)));
    print.facts([
        ("scope", Some(print.word("scope_text"))),
        ("customer_data", or_usual(&report.customer_data, "customer_data_text")),
        (
            "decision_rule",
            Some(format!("{} {}", print.word("decision_rule_text"), text(&report.decision_rule)).trim().to_owned()),
        ),
        ("deviations", or_usual(&report.deviations, "deviations_text")),
        ("reproduction", Some(print.word("reproduction_text"))),
    ])
}

fn history(report: &product::Report, print: Printer) -> Table {
    let reason =
        |issue: &Revision| issue.reason.clone().or_else(|| issue.is_recorded.then(|| print.word("first_issue")));
    let earlier = report.revisions.iter().map(|issue| (issue.revision.clone(), issue.date, text(&reason(issue))));
    let first = report.revisions.is_empty().then(|| print.word("first_issue"));
    print
        .table(earlier.chain([(text(&report.revision), report.date, text(&report.reason.clone().or(first)))]))
        .text("revision", |issue| issue.0.clone())
        .text("date", |issue| text(&print.date(issue.1)))
        .text("reason", |issue| issue.2.clone())
        .finish(print.word("history_title"), [])
}
