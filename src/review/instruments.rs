//! Findings on the instruments.

use crate::calc::Evaluation;
use crate::diagnostic::Diagnostic;
use crate::product::{Instrument, Product, Scan, Transmitter};
use crate::units::Period;

pub(super) fn review(evaluation: &Evaluation) -> Vec<Diagnostic> {
    let product = evaluation.product;
    let lapsed =
        product.instruments.iter().filter_map(|instrument| calibration_lapsed(instrument, product.report.tested?));
    lapsed.chain(product.scans().filter_map(|(owner, scan)| instrument_range(product, owner, scan))).collect()
}

fn calibration_lapsed(instrument: &Instrument, tested: Period) -> Option<Diagnostic> {
    let when = match (instrument.calibrated, instrument.due) {
        (Some(calibrated), _) if tested.first < calibrated => {
            format!("before {} was calibrated on {calibrated}", instrument.name)
        }
        (_, Some(due)) if tested.last > due => format!("after the calibration of {} ran out on {due}", instrument.name),
        _ => return None,
    };
    let days = if tested.first == tested.last { format!("on {tested} was") } else { format!("from {tested} ran") };
    let finding =
        Diagnostic::warning("calibration-lapsed", format!("the test {days} {when}, so its readings are not traceable"));
    Some(
        finding
            .at(&instrument.place)
            .hint("give the calibration that covers the test, or measure again")
            .about(&instrument.name),
    )
}

/// Instruments without a range, or none at all, give nothing to check against.
fn instrument_range(product: &Product, owner: &Transmitter, scan: &Scan) -> Option<Diagnostic> {
    let ranges = || product.instruments.iter().filter_map(|instrument| instrument.range);
    (ranges().next().is_some() && !scan.frequency.is_covered_by(ranges())).then(|| {
        let message = format!("no listed instrument covers {}, so the readings may be wrong", scan.frequency);
        let finding = Diagnostic::warning("instrument-range", message).at(&scan.place);
        finding.hint("list the probe that was used, with its `range`").about(scan.label(owner))
    })
}
