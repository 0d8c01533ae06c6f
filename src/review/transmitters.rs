//! Findings on transmitters, antennas and simultaneous cases.

use std::collections::HashSet;

use crate::calc::{Evaluation, JudgedRow, JudgedTransmitter};
use crate::diagnostic::Diagnostic;
use crate::emission::GainBasis;
use crate::product::{Level, Product, Row, Transmitter};
use crate::units::Environment;

pub(super) fn review(evaluation: &Evaluation) -> Vec<Diagnostic> {
    let product = evaluation.product;
    let public = evaluation.markets.iter().any(|market| market.environment == Environment::General);
    let in_a_case: HashSet<_> = product.simultaneous.cases.iter().flat_map(|case| &case.members).copied().collect();
    let mut found = Vec::new();
    for JudgedTransmitter { id, owner, rows, .. } in evaluation.emitting() {
        let left_out = !in_a_case.is_empty() && !in_a_case.contains(id) && !product.simultaneous.apart.contains(id);
        let findings = [
            no_tune_up(owner),
            signals_assumed(owner, rows),
            duty_claimed(owner).filter(|_| public),
            not_in_simultaneous(owner).filter(|_| left_out),
        ];
        found.extend(findings.into_iter().flatten().map(|finding| finding.about(&owner.name)));
        found.extend(outside_band(owner));
        found.extend(band_not_evaluated(owner));
    }
    found.extend(unused_antennas(product));
    found.extend(simultaneous_assumed(product));
    found
}

fn no_tune_up(owner: &Transmitter) -> Option<Diagnostic> {
    let tuned = |row: &Row| row.tolerance.is_some() || matches!(row.level, Level::Conducted { target: Some(_), .. });
    let none = !owner.is_measured()
        && !owner.rows.iter().any(tuned)
        && owner.scans.iter().all(|scan| scan.tolerance.is_none());
    none.then(|| {
        let message = format!("`{}` has no tune-up data, so the measured level is taken as its highest", owner.id);
        Diagnostic::note("no-tune-up", message).at(&owner.place).hint("add `target` or `tolerance`")
    })
}

fn signals_assumed(owner: &Transmitter, rows: &[JudgedRow]) -> Option<Diagnostic> {
    let is_correlated =
        |judged: &JudgedRow| matches!(judged.emission.gain_basis, GainBasis::Correlated | GainBasis::Streams);
    let row = rows.iter().find(|judged| judged.row.signals.is_none() && is_correlated(judged))?.row;
    let message = format!("the signals of `{}` are taken as correlated, which gives the higher gain", owner.id);
    Some(
        Diagnostic::note("signals-assumed", message)
            .at(&row.place)
            .hint("add `signals: correlated` or `signals: uncorrelated`"),
    )
}

fn duty_claimed(owner: &Transmitter) -> Option<Diagnostic> {
    let rows = owner.rows.iter().map(|row| (row.duty, &row.place));
    let mut duties = rows.chain(owner.scans.iter().map(|scan| (scan.duty, &scan.place)));
    let (_, place) = duties.find(|(duty, _)| duty.is_some_and(|duty| duty.share < 1.0))?;
    let message = format!(
        "`{}` claims a duty under 100 %, which lowers its result; for the public only source-based averaging is allowed",
        owner.id
    );
    Some(
        Diagnostic::note("duty-claimed", message)
            .at(place)
            .hint("keep it only if the design, not the user, limits the duty"),
    )
}

fn not_in_simultaneous(owner: &Transmitter) -> Option<Diagnostic> {
    (!owner.alone).then(|| {
        let message = format!("`{}` is in no simultaneous case, so it enters no sum", owner.id);
        Diagnostic::warning("not-in-simultaneous", message)
            .at(&owner.place)
            .hint("add it to a case, or give it `alone: true`")
    })
}

fn outside_band(owner: &Transmitter) -> impl Iterator<Item = Diagnostic> {
    let rows = owner.rows.iter().filter(|row| !row.combined).map(|row| (row.frequency, &row.place));
    let all = rows.chain(owner.scans.iter().map(|scan| (scan.frequency, &scan.place)));
    let declared = || owner.bands.iter().map(|(band, _)| *band);
    all.filter(move |(frequency, _)| !owner.bands.is_empty() && !frequency.is_covered_by(declared())).map(
        |(frequency, place)| {
            let message = format!("{frequency} is outside the band of `{}`; it is evaluated as typed", owner.id);
            let finding = Diagnostic::warning("outside-band", message).at(place);
            finding.hint("correct the frequency or `band`").about(format!("{}, {frequency}", owner.name))
        },
    )
}

fn band_not_evaluated(owner: &Transmitter) -> impl Iterator<Item = Diagnostic> {
    owner.bands_without_result().map(|(band, place)| {
        let message = format!("`{}` has no row or scan in {band}, so the result does not cover that band", owner.id);
        let finding = Diagnostic::warning("band-not-evaluated", message).at(place);
        finding.hint("add its rows or scans, or remove the band").about(format!("{}, {band}", owner.name))
    })
}

fn unused_antennas(product: &Product) -> impl Iterator<Item = Diagnostic> {
    product.unused_antennas().into_iter().map(|antenna| {
        let message = format!("no row or scan names the antenna `{}`, so the result does not cover it", antenna.id);
        let finding = Diagnostic::warning("unused-antenna", message).at(&antenna.place);
        finding.hint("name it under `antenna` or `antenna_options`, or remove it").about(&antenna.id)
    })
}

fn simultaneous_assumed(product: &Product) -> Option<Diagnostic> {
    let case = product.simultaneous.cases.first().filter(|_| product.simultaneous.assumed)?;
    let finding = Diagnostic::note(
        "simultaneous-assumed",
        "there is no `simultaneous` key, so the transmitters are taken to be on together",
    );
    Some(finding.at(&case.place).hint("list the cases under `simultaneous`, or write `simultaneous: none`"))
}
