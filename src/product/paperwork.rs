//! What a report says about the product, itself and the lab. None of it enters a calculation.

use std::path::PathBuf;

use super::{Product, label};
use crate::diagnostic::Place;
use crate::units::{Date, Period};
use crate::yaml::At;

/// It has a name or a model.
#[derive(Debug, Clone, Default)]
pub struct Identity {
    pub name: Option<String>,
    pub brand: Option<String>,
    pub model: Option<String>,
    pub tested_model: Option<String>,
    pub serial: Option<String>,
    pub fcc_id: Option<String>,
    pub ic_id: Option<String>,
    pub applicant: Option<Party>,
    pub manufacturer: Option<Party>,
    pub variants: Vec<Variant>,
}

impl Identity {
    pub fn title(&self) -> &str {
        let title = self.name.as_deref().or(self.model.as_deref());
        title.unwrap_or_default()
    }
}

/// The key of a word, and a text that is never empty.
pub type Details = Vec<(String, String)>;

impl Product {
    /// What a re-issue may have changed beside its results and its fields.
    pub fn details(&self) -> Details {
        let (identity, report) = (&self.identity, &self.report);
        let joined = |parts: [&Option<String>; 3]| label(&parts.map(|part| part.as_deref().unwrap_or_default()));
        let party = |party: &Option<Party>| {
            party.as_ref().map(|party| joined([&Some(party.name.clone()), &party.address, &party.registration]))
        };
        let person = |person: &Option<Signatory>| person.as_ref().map(|person| person.name.clone());
        let listed = |items: Vec<String>| Some(items.join("; "));
        let variants = identity.variants.iter().map(|variant| joined([&variant.brand, &variant.model, &variant.note]));
        let instruments = self.instruments.iter().map(|one| joined([&Some(one.name.clone()), &one.model, &one.serial]));
        let all = [
            ("product", identity.name.clone()),
            ("brand", identity.brand.clone()),
            ("model", identity.model.clone()),
            ("tested_model", identity.tested_model.clone()),
            ("serial", identity.serial.clone()),
            ("fcc_id", identity.fcc_id.clone()),
            ("ic_id", identity.ic_id.clone()),
            ("applicant", party(&identity.applicant)),
            ("manufacturer", party(&identity.manufacturer)),
            ("variants_title", listed(variants.collect())),
            ("report_number", report.number.clone()),
            ("site", party(&report.site)),
            ("received", report.received.map(|date| date.to_string())),
            ("tested", report.tested.map(|period| period.to_string())),
            ("prepared_by", person(&report.prepared_by)),
            ("reviewed_by", person(&report.reviewed_by)),
            ("approved_by", person(&report.approved_by)),
            ("deviations", report.deviations.clone()),
            ("instruments_heading", listed(instruments.collect())),
            ("notes_heading", listed(self.notes.clone())),
        ];
        all.into_iter()
            .filter_map(|(key, text)| Some((key.to_owned(), text.filter(|text| !text.is_empty())?)))
            .collect()
    }
}

/// Something that the lab's form asks for, and that only needs printing.
#[derive(Debug, Clone)]
pub struct FormField {
    pub label: String,
    pub answer: Answer,
}

#[derive(Debug, Clone)]
pub enum Answer {
    /// Never empty.
    Text(String),
    /// Each box's label, and whether it is ticked.
    Ticks(Vec<(String, bool)>),
}

impl std::fmt::Display for Answer {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Text(text) => f.write_str(text),
            Self::Ticks(boxes) => {
                let drawn =
                    |(label, ticked): &(String, bool)| format!("{}\u{a0}{label}", if *ticked { '☒' } else { '☐' });
                f.write_str(&boxes.iter().map(drawn).collect::<Vec<_>>().join("\u{2003}"))
            }
        }
    }
}

/// A company or a test site.
#[derive(Debug, Clone, Default)]
pub struct Party {
    pub name: String,
    pub address: Option<String>,
    /// A site's designation or registration number.
    pub registration: Option<String>,
}

#[derive(Debug, Clone, Default)]
pub struct Variant {
    pub brand: Option<String>,
    pub model: Option<String>,
    pub note: Option<String>,
}

#[derive(Debug, Clone, Default)]
pub struct Report {
    pub title: Option<String>,
    pub number: Option<String>,
    pub revision: Option<String>,
    /// Why this issue replaces the last.
    pub reason: Option<String>,
    pub date: Option<Date>,
    pub received: Option<Date>,
    pub tested: Option<Period>,
    pub site: Option<Party>,
    pub appendix: Option<String>,
    pub client: Option<(String, Place)>,
    /// `None` leaves it to the look.
    pub layout: Option<Layout>,
    /// Earlier issues, the oldest first.
    pub revisions: Vec<Revision>,
    pub prepared_by: Option<Signatory>,
    pub reviewed_by: Option<Signatory>,
    pub approved_by: Option<Signatory>,
    /// Departures from the method; `None` prints that there were none.
    pub deviations: Option<String>,
    /// Which data the customer supplied; `None` prints the usual ones.
    pub customer_data: Option<String>,
    /// Printed after simple acceptance, which is what the calculation applies.
    pub decision_rule: Option<String>,
    pub uncertainty: Vec<Uncertainty>,
    pub pictures: Vec<Picture>,
    /// The revision of its last issue, if it differs from that and has not been issued again.
    pub draft_after: Option<String>,
    /// The `report` key, if there is one.
    pub place: Option<Place>,
}

impl Report {
    /// Each with the key of its role.
    pub fn signatories(&self) -> [(&'static str, Option<&Signatory>); 3] {
        let roles = [
            ("prepared_by", &self.prepared_by),
            ("reviewed_by", &self.reviewed_by),
            ("approved_by", &self.approved_by),
        ];
        roles.map(|(role, person)| (role, person.as_ref()))
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Layout {
    Appendix,
    /// With cover, contents and approval.
    Report,
}

#[derive(Debug, Clone)]
pub struct Revision {
    pub revision: String,
    pub date: Option<Date>,
    pub reason: Option<String>,
    /// The results file that was issued, joined to the product's folder.
    pub results: Option<PathBuf>,
    /// As [`Product::details`] gave them then, where the issue was recorded.
    pub details: Option<Details>,
    /// `mpe issue` made it, so only a first issue lacks a reason.
    pub is_recorded: bool,
    pub place: Place,
}

#[derive(Debug, Clone, Default)]
pub struct Signatory {
    pub name: String,
    pub title: Option<String>,
    pub signature: Option<Picture>,
}

/// Printed as typed, such as `Conducted power`, `±0.8 dB`, `k = 2`.
#[derive(Debug, Clone, Default)]
pub struct Uncertainty {
    pub quantity: String,
    pub value: String,
    pub note: Option<String>,
}

/// A photograph, drawing or logo. It is read only when a report is made.
#[derive(Clone)]
pub struct Picture {
    /// Joined to the folder of the file that names it.
    pub path: PathBuf,
    pub caption: Option<String>,
    pub place: Place,
}

impl From<At<String>> for Picture {
    fn from(file: At<String>) -> Self {
        Self { path: file.path(), caption: None, place: file.place }
    }
}

/// Without its folder, which differs with the working one and so may not enter a fingerprint.
impl std::fmt::Debug for Picture {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        (self.path.file_name(), &self.caption).fmt(f)
    }
}

/// What a report says about the lab that issues it.
#[derive(Debug, Clone, Default)]
pub struct Laboratory {
    pub name: Option<String>,
    pub address: Option<String>,
    pub contact: Option<String>,
    pub accreditation: Vec<String>,
    pub logo: Option<Picture>,
    pub stamp: Option<Picture>,
}
