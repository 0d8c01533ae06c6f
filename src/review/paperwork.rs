//! What a stand-alone report must carry (ISO/IEC 17025:2017, 7.8) and this one lacks.

use crate::diagnostic::Diagnostic;
use crate::product::{Laboratory, Product, Report};

/// For a report that stands alone.
pub fn report_items(product: &Product, lab: &Laboratory) -> Vec<Diagnostic> {
    let report = &product.report;
    let applicant = product.identity.applicant.as_ref();
    // A draft gets its date and its reason when it is issued.
    let is_draft = report.draft_after.is_some();
    let reissue = !report.revisions.is_empty() && !is_draft;
    let items = [
        (lab.name.is_some(), "the lab's name", "`name` to lab.yaml"),
        (lab.address.is_some(), "the lab's address", "`address` to lab.yaml"),
        (report.site.is_some(), "where the work was done", "`report.site`"),
        (report.number.is_some(), "an identifier", "`report.number`"),
        (
            applicant.is_some_and(|party| party.address.is_some()),
            "the customer's name and address",
            "`product.applicant`",
        ),
        (report.received.is_some(), "the date of receipt", "`report.received`"),
        (report.tested.is_some(), "the date of test", "`report.tested`"),
        (report.date.is_some() || is_draft, "the date of issue", "`report.date`"),
        (report.approved_by.is_some(), "who authorised it", "`report.approved_by`"),
        (!reissue || report.reason.is_some(), "why it is issued again", "`report.reason`"),
    ];
    let missing = items.into_iter().filter(|(present, ..)| !present);
    missing
        .map(|(_, item, key)| {
            let finding = Diagnostic::warning(
                "report-item-missing",
                format!("the report lacks {item}, which ISO/IEC 17025 asks for"),
            );
            finding.at(report.place.as_ref().unwrap_or(&product.place)).hint(format!("add {key}"))
        })
        .collect()
}

/// A sample is received, then tested, and then its report is issued.
pub fn dates_out_of_order(report: &Report) -> Option<Diagnostic> {
    let steps = [
        ("the date of receipt", report.received),
        ("the first day of test", report.tested.map(|period| period.first)),
        ("the last day of test", report.tested.map(|period| period.last)),
        ("the date of issue", report.date),
    ];
    let given: Vec<_> = steps.into_iter().filter_map(|(name, date)| Some((name, date?))).collect();
    let [(first, later), (second, earlier)] = *given.array_windows().find(|[one, next]| one.1 > next.1)?;
    let message = format!("{first}, {later}, is after {second}, {earlier}");
    Some(Diagnostic::warning("date-order", message).near(report.place.clone()).hint("correct the date"))
}

pub fn missing_fields(product: &Product, required: &[String]) -> Vec<Diagnostic> {
    let labels = || product.fields.iter().map(|field| &field.label);
    let missing = required.iter().filter(|wanted| labels().all(|label| label.to_lowercase() != wanted.to_lowercase()));
    let finding = |wanted: &String| {
        let message = format!("the look of {} requires the field `{wanted}`, which is missing or blank", product.name);
        Diagnostic::warning("field-missing", message).at(&product.place).hint(format!("add `{wanted}:` under `fields`"))
    };
    missing.map(finding).collect()
}
