//! What a report says about the product, itself and the lab. None of it enters a calculation.

use std::path::PathBuf;

use crate::diagnostic::Place;
use crate::units::Date;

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
    pub tested: Option<Date>,
    pub site: Option<Party>,
    pub appendix: Option<String>,
    pub client: Option<(String, Place)>,
    pub layout: Layout,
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
    /// The `report` key, if there is one.
    pub place: Option<Place>,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Layout {
    #[default]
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
    pub place: Place,
}

#[derive(Debug, Clone, Default)]
pub struct Signatory {
    pub name: String,
    pub title: Option<String>,
}

/// Printed as typed, such as `Conducted power`, `±0.8 dB`, `k = 2`.
#[derive(Debug, Clone, Default)]
pub struct Uncertainty {
    pub quantity: String,
    pub value: String,
    pub note: Option<String>,
}

/// A photograph, drawing or logo. It is read only when a report is made.
#[derive(Debug, Clone)]
pub struct Picture {
    /// Joined to the folder of the file that names it.
    pub path: PathBuf,
    pub caption: Option<String>,
    pub place: Place,
}

/// What a report says about the lab that issues it.
#[derive(Debug, Clone, Default)]
pub struct Laboratory {
    pub name: Option<String>,
    pub address: Option<String>,
    pub contact: Option<String>,
    pub accreditation: Vec<String>,
    pub logo: Option<Picture>,
}
