//! The keys that only say what to print.

use super::TextOr;
use crate::product::Layout;
use crate::units::{Band, Date, Period};
use crate::yaml::{At, choice, record};

record! {
    IdentityKeys {
        /// What the product is called.
        name: String,
        /// Its brand.
        brand: String,
        /// Its model.
        model: String,
        /// The model that stands for the variants.
        tested_model: String,
        /// The serial number of the sample.
        serial: String,
        /// Printed on each page where an FCC rule set is used.
        fcc_id: String,
        /// Printed on each page where a Canadian rule set is used.
        ic_id: String,
        /// The customer.
        applicant: TextOr<PartyKeys>,
        /// Who makes it, if not the applicant.
        manufacturer: TextOr<PartyKeys>,
        /// Other brands and models that the report covers.
        variants: Vec<VariantKeys>,
    }
}

record! {
    PartyKeys requires ["name"] {
        /// Its name.
        name: String,
        /// Its address.
        address: String,
        /// Its designation or registration number.
        registration: String,
    }
}

record! {
    VariantKeys {
        /// Its brand.
        brand: String,
        /// Its model.
        model: String,
        /// How it differs.
        note: String,
    }
}

record! {
    ReportKeys {
        /// Replaces the usual title.
        title: String,
        /// The report's number; printed on each page.
        number: String,
        /// This revision.
        revision: String,
        /// Why this issue replaces the last.
        reason: String,
        /// The date of issue. With it the PDF is PDF/A-2b.
        date: Date,
        /// When the sample was received.
        received: Date,
        /// The date of test, or its first and last day.
        tested: Period,
        /// Where the work was done: text, or the id of a site in lab.yaml.
        site: TextOr<PartyKeys>,
        /// The appendix's letter: with B, pages read B1 of B3.
        appendix: String,
        /// The folder under templates/ that holds the client's look.
        client: At<String>,
        /// An appendix, or a report with cover, contents and approval.
        layout: Layout,
        /// Earlier issues, in any order.
        revisions: Vec<At<RevisionKeys>>,
        /// Who prepared the report: a name, or the id of one of lab.yaml's people.
        prepared_by: At<TextOr<SignatoryKeys>>,
        /// Who reviewed it.
        reviewed_by: At<TextOr<SignatoryKeys>>,
        /// Who authorised it.
        approved_by: At<TextOr<SignatoryKeys>>,
        /// Departures from the method. Default: none.
        deviations: String,
        /// Which data the customer supplied. Default: antenna gains and tune-up levels.
        customer_data: String,
        /// A sentence to add to the decision rule, which is always simple acceptance.
        decision_rule: String,
        /// Measurement uncertainties, to print.
        uncertainty: Vec<UncertaintyKeys>,
        /// Photographs or drawings: PNG, JPEG or SVG files.
        pictures: Vec<At<TextOr<PictureKeys>>>,
    }
}

record! {
    RevisionKeys requires ["revision"] {
        /// That revision.
        revision: String,
        /// Its date.
        date: Date,
        /// Why it was issued.
        reason: String,
        /// The results file that was issued, to tabulate what has changed.
        results: At<String>,
    }
}

record! {
    SignatoryKeys requires ["name"] {
        /// The person's name.
        name: String,
        /// Their function.
        title: String,
    }
}

record! {
    UncertaintyKeys requires ["quantity", "value"] {
        /// What was measured.
        quantity: String,
        /// Its uncertainty, such as ±0.8 dB.
        value: String,
        /// The coverage factor, or any remark.
        note: String,
    }
}

record! {
    PictureKeys requires ["file"] {
        /// The file, relative to this one.
        file: At<String>,
        /// Printed with it.
        caption: String,
    }
}

record! {
    InstrumentKeys requires ["name"] {
        /// In lab.yaml, the name by which products know it.
        id: String,
        /// What it is.
        name: String,
        /// Who makes it.
        maker: String,
        /// Its model.
        model: String,
        /// Its serial number.
        serial: String,
        /// The frequencies that it covers.
        range: Band,
        /// When it was calibrated.
        calibrated: Date,
        /// When the calibration runs out.
        due: Date,
        /// Any remark.
        note: String,
    }
}

choice!(Layout { "appendix" => Self::Appendix, "report" => Self::Report });
