//! The report's own details: cover, approval, revisions and statements.

use schemars::JsonSchema;
use serde::Serialize;

use super::{Builder, Fact, Table};
use crate::diagnostic::Diagnostic;
use crate::files::LARGEST_FILE;
use crate::product::{Layout, Party};
use crate::units::Date;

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
    /// The date of issue, like 2026-03-02.
    date: String,
    /// The same as year, month and day.
    date_parts: Vec<u16>,
    /// The date of test.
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
    /// What changed since. Keys: `rules`, `item`, `change`, `measured`, `power`, `gain`, `loss`, `peak`, `ratio`, `verdict`.
    changes: Table,
    /// The sentence that stands in for `changes` when no result changed.
    unchanged: String,
    /// What ISO/IEC 17025 asks a stand-alone report to state.
    pub statements: Vec<Fact>,
    /// Keys: `quantity`, `uncertainty`, `remark`.
    pub uncertainty: Table,
}

/// Someone who signs the report.
#[derive(Serialize, JsonSchema)]
struct Signatory {
    /// Such as Approved by.
    role: String,
    /// Their name.
    name: String,
    /// Their function.
    title: String,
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

pub(super) fn date(date: Option<Date>) -> Option<String> {
    date.map(|date| date.to_string())
}

pub(super) fn text(text: &Option<String>) -> String {
    text.clone().unwrap_or_default()
}

impl Builder<'_> {
    pub(super) fn lab(&self) -> Result<Lab, Diagnostic> {
        let lab = self.subject.lab;
        let logo =
            lab.logo.as_ref().map(|logo| self.picture("lab-logo", logo, |path| self.files.read(path, LARGEST_FILE)));
        Ok(Lab {
            name: text(&lab.name),
            address: text(&lab.address),
            contact: text(&lab.contact),
            logo: logo.transpose()?.unwrap_or_default().file,
            accreditation: lab.accreditation.clone(),
        })
    }

    pub(super) fn title(&self) -> String {
        let report = &self.product.report;
        let title = report
            .title
            .clone()
            .unwrap_or_else(|| self.word(if report.layout == Layout::Report { "report_title" } else { "title" }));
        match report.appendix.as_ref().filter(|_| report.layout == Layout::Appendix) {
            Some(letter) => self.words.say("appendix_title", &[("appendix", letter), ("title", &title)]),
            None => title,
        }
    }

    pub(super) fn report(&self) -> Report {
        let (report, stands_alone) = (&self.product.report, self.product.report.layout == Layout::Report);
        let roles = [
            ("prepared_by", &report.prepared_by),
            ("reviewed_by", &report.reviewed_by),
            ("approved_by", &report.approved_by),
        ];
        // With no name there is still a line for whoever authorises it.
        let roles = roles.into_iter().filter(|(role, person)| person.is_some() || *role == "approved_by");
        let signatories = roles.map(|(role, person)| {
            let person = person.clone().unwrap_or_default();
            Signatory { role: self.word(role), name: person.name, title: text(&person.title) }
        });
        let replaced = report.revisions.last().map(|last| {
            let key = if last.date.is_some() { "replaces_dated" } else { "replaces" };
            self.words.say(key, &[("revision", &last.revision), ("date", &text(&date(last.date)))])
        });
        let changes = self.changes();
        let unchanged = self
            .subject
            .previous
            .filter(|_| changes.rows.is_empty())
            .map(|(revision, _)| self.words.say("unchanged", &[("revision", revision)]));
        Report {
            title: self.title(),
            number: text(&report.number),
            revision: text(&report.revision),
            appendix: text(&report.appendix),
            layout: if stands_alone { "report" } else { "appendix" }.to_owned(),
            date: text(&date(report.date)),
            date_parts: report.date.map_or(Vec::new(), |date| vec![date.year, date.month.into(), date.day.into()]),
            tested: text(&date(report.tested)),
            version: self.results.version.clone(),
            fingerprint: self.results.fingerprint.clone(),
            cover: self.cover(),
            signatories: signatories.collect(),
            history: self.history(),
            replaces: text(&replaced),
            changes,
            unchanged: text(&unchanged),
            statements: if stands_alone { self.statements() } else { Vec::new() },
            uncertainty: self
                .table(&report.uncertainty)
                .text("quantity", |item| &item.quantity)
                .text("uncertainty", |item| &item.value)
                .text("remark", |item| text(&item.note))
                .finish(self.word("uncertainty_title"), []),
        }
    }

    fn cover(&self) -> Vec<Fact> {
        let (identity, report) = (&self.product.identity, &self.product.report);
        self.facts([
            ("report_number", report.number.clone()),
            ("revision", report.revision.clone()),
            ("applicant", party(identity.applicant.as_ref())),
            ("brand", identity.brand.clone()),
            ("model", identity.model.clone()),
            ("fcc_id", self.fcc_id()),
            ("ic_id", self.ic_id()),
            ("rules", Some(self.citations(self.cited_entries(), "\n"))),
            ("site", party(report.site.as_ref())),
            ("received", date(report.received)),
            ("tested", date(report.tested)),
            ("issued", date(report.date)),
            ("conditions", Some(self.conditions().join("\n"))),
        ])
    }

    fn statements(&self) -> Vec<Fact> {
        let report = &self.product.report;
        let or_usual = |given: &Option<String>, key| Some(given.clone().unwrap_or_else(|| self.word(key)));
        self.facts([
            ("scope", Some(self.word("scope_text"))),
            ("customer_data", or_usual(&report.customer_data, "customer_data_text")),
            (
                "decision_rule",
                Some(format!("{} {}", self.word("decision_rule_text"), text(&report.decision_rule)).trim().to_owned()),
            ),
            ("deviations", or_usual(&report.deviations, "deviations_text")),
            ("reproduction", Some(self.word("reproduction_text"))),
        ])
    }

    fn history(&self) -> Table {
        let report = &self.product.report;
        let earlier = report.revisions.iter().map(|issue| (issue.revision.clone(), issue.date, text(&issue.reason)));
        let first = report.revisions.is_empty().then(|| self.word("first_issue"));
        self.table(earlier.chain([(text(&report.revision), report.date, text(&report.reason.clone().or(first)))]))
            .text("revision", |issue| issue.0.clone())
            .text("date", |issue| text(&date(issue.1)))
            .text("reason", |issue| issue.2.clone())
            .finish(self.word("history_title"), [])
    }
}
