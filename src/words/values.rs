//! The values that a theme, a page of the lab's own text and a template can ask for by name.

/// Each one's name, the key of its usual label, and what it is.
#[rustfmt::skip]
pub const VALUES: &[(&str, &str, &str)] = &[
    ("product", "product", "Its name, or else its model"),
    ("brand", "brand", "`product.brand`"),
    ("model", "model", "`product.model`"),
    ("tested_model", "tested_model", "`product.tested_model`"),
    ("variants", "variants_title", "A line for each variant"),
    ("serial", "serial", "`product.serial`"),
    ("fcc_id", "fcc_id", "`product.fcc_id`; in a document, only under the FCC's rules"),
    ("ic_id", "ic_id", "`product.ic_id`; in a document, only under Canada's rules"),
    ("ids", "identifiers", "Those two with their labels, each under its own rules"),
    ("applicant", "applicant", "The customer's name and address"),
    ("applicant_name", "applicant", "The name alone"),
    ("applicant_address", "address", "The address alone"),
    ("manufacturer", "manufacturer", "The maker's name and address"),
    ("manufacturer_name", "manufacturer", "The name alone"),
    ("manufacturer_address", "address", "The address alone"),
    ("transmitters", "transmitters_title", "A line for each transmitter"),
    ("frequencies", "operating", "A line for each transmitter, with its operating frequencies in MHz"),
    ("modulations", "modulation", "A line for each transmitter that gives any"),
    ("antennas", "antennas_title", "A line for each listed antenna, with its type and its highest gain in dBi"),
    ("title", "report_title", "The report's title"),
    ("number", "report_number", "`report.number`"),
    ("revision", "revision", "This issue's revision"),
    ("report", "report_number", "Those two with their labels"),
    ("appendix", "appendix", "`report.appendix`"),
    ("document", "document", "The document's id, if the product has several"),
    ("date", "issued", "The date of issue; empty in a draft. Dates follow `date_format`"),
    ("received", "received", "`report.received`"),
    ("tested", "tested", "`report.tested`: one day or a range"),
    ("tested_from", "tested", "Its first day"),
    ("tested_to", "tested", "Its last day"),
    ("site", "site", "The test site's name, address and registration"),
    ("site_name", "site", "The name alone"),
    ("site_address", "address", "The address alone"),
    ("site_registration", "registration", "The registration alone"),
    ("lab", "laboratory", "The lab's name"),
    ("lab_address", "address", "Its address"),
    ("lab_contact", "contact", "Its `contact`"),
    ("accreditation", "accreditation", "A line for each of its accreditations"),
    ("prepared_by", "prepared_by", "That person's name"),
    ("prepared_by_title", "function", "Their function"),
    ("reviewed_by", "reviewed_by", "That person's name"),
    ("reviewed_by_title", "function", "Their function"),
    ("approved_by", "approved_by", "That person's name"),
    ("approved_by_title", "function", "Their function"),
    ("rules", "rules", "A line for each citation. As `options`: the ids of the rule sets"),
    ("environment", "environment", "Who is exposed. As `options`: `general` and `occupational`"),
    ("separation", "separation", "The separation that the verdict holds for, with its unit"),
    ("verdict", "verdict", "As printed. As `options`: `complies`, `exceeds` and `needs-evaluation`"),
    ("share", "share", "The governing case's share of its limit or threshold, in %; empty if it has none"),
    ("conditions", "conditions", "A line for each thing that the verdict rests on"),
    ("version", "version", "That of the program"),
    ("fingerprint", "fingerprint", "A short digest of the inputs"),
    ("program", "version", "Those two with their labels"),
];

/// What `{field:HVIN}` starts with.
pub const FIELD: &str = "field:";
/// What only a header or a footer can show.
pub const OF_PAGES: &[&str] = &["page", "pages", "logo", "marks"];

pub fn names() -> impl Iterator<Item = &'static str> {
    VALUES.iter().map(|(name, ..)| *name)
}
