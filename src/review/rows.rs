//! Findings on the values of single rows.

use std::collections::{HashMap, HashSet};

use super::NOISE_DB;
use crate::bands;
use crate::calc::{Evaluation, JudgedRow};
use crate::diagnostic::Diagnostic;
use crate::emission::{Emission, TuneUp};
use crate::product::{Row, Transmitter, says_antennas_are_together};
use crate::units::{format, to_db};

const HIGHEST_PLAUSIBLE_DBM: f64 = 60.0;
const PLAUSIBLE_DBI: std::ops::RangeInclusive<f64> = -30.0..=50.0;
/// How far under the top of its range a sample may be measured and still stand for production.
const TUNE_UP_WINDOW_DB: f64 = 2.0;

pub(super) fn review(evaluation: &Evaluation) -> Vec<Diagnostic> {
    let mut found = Vec::new();
    for JudgedRow { owner, row, emission, .. } in evaluation.rows().filter(|judged| !judged.row.combined) {
        let tune_up =
            emission.tune_up.iter().find_map(above_tune_up).or_else(|| emission.tune_up.iter().find_map(below_tune_up));
        let [power, gain] =
            [implausible_power(emission), implausible_gain(row)].map(|found| found.filter(|_| !row.confirmed));
        let findings = [tune_up, power, gain, band_mismatch(row), low_directional_gain(row)];
        found.extend(findings.into_iter().flatten().map(|finding| finding.at(&row.place).about(row.label(owner))));
    }
    found.extend(evaluation.product.transmitters.iter().flat_map(duplicate_rows));
    found.extend(evaluation.product.transmitters.iter().flat_map(chains_apart));
    found
}

/// The measured level and the top of its range in dBm, printed so that they differ.
fn printed(measured_mw: f64, top_mw: f64) -> (String, String) {
    format::against(to_db(measured_mw), to_db(top_mw), 2)
}

fn above_tune_up(tune_up: &TuneUp) -> Option<Diagnostic> {
    let measured = tune_up.measured_mw.filter(|_| tune_up.is_exceeded())?;
    let (measured, top) = printed(measured, tune_up.top_mw);
    let message = format!(
        "the measured {measured} dBm is above the top of the tune-up range, {top} dBm; the measured level is evaluated"
    );
    Some(Diagnostic::warning("above-tune-up", message).hint("raise the target, or lower the power and measure again"))
}

fn below_tune_up(tune_up: &TuneUp) -> Option<Diagnostic> {
    let too_low = |mw: &f64| {
        to_db(tune_up.top_mw / mw) > TUNE_UP_WINDOW_DB + NOISE_DB && to_db(tune_up.bottom_mw / mw) > NOISE_DB
    };
    let (measured, top) = printed(tune_up.measured_mw.filter(too_low)?, tune_up.top_mw);
    let message = format!(
        "the measured {measured} dBm is under the tune-up range and more than 2 dB below its top, {top} dBm; the top is evaluated, but the sample may not stand for production"
    );
    Some(Diagnostic::warning("below-tune-up", message).hint("check the target, or measure at the full power setting"))
}

fn implausible_power(emission: &Emission) -> Option<Diagnostic> {
    let dbm = to_db(emission.level_mw);
    (dbm > HIGHEST_PLAUSIBLE_DBM + NOISE_DB).then(|| {
        let message = format!("{} dBm is over 1 kW; it is evaluated as typed", format::short(dbm, 2));
        Diagnostic::warning("implausible-value", message)
            .hint("check that a value in mW was not typed as dBm; if it is right, add `confirmed: true`")
    })
}

fn implausible_gain(row: &Row) -> Option<Diagnostic> {
    let mut gains = row.chains.iter().filter_map(|chain| chain.gain).chain(row.directional_gain);
    // A dish's gain is checked against its diameter, and one that was worked out was not typed.
    let gain = gains.find(|gain| !PLAUSIBLE_DBI.contains(&gain.dbi) && row.dish.is_none() && !row.asks_gain)?;
    let message =
        format!("a gain of {} dBi is outside -30 to 50 dBi; it is evaluated as typed", format::short(gain.dbi, 2));
    Some(
        Diagnostic::warning("implausible-value", message).hint(
            "check its sign, and that a numeric gain was not typed as dBi; if it is right, add `confirmed: true`",
        ),
    )
}

fn band_mismatch(row: &Row) -> Option<Diagnostic> {
    let named = bands::named_in(&row.mode);
    let band = named.first().filter(|_| !row.frequency.is_covered_by(named.iter().map(|band| band.range)))?;
    let (range, hint) = if band.cellular {
        ("uplink", "check the frequency and the mode, unless this is the downlink of a base station or booster")
    } else {
        ("range", "check the frequency and the mode")
    };
    let message = format!(
        "the mode names {}, whose {range} is {}, but the row has {}; it is evaluated as typed",
        band.name, band.range, row.frequency
    );
    Some(Diagnostic::warning("band-mismatch", message).hint(hint))
}

/// It is what counts, so a higher gain typed beside it changes nothing.
fn low_directional_gain(row: &Row) -> Option<Diagnostic> {
    let gains: Vec<f64> =
        row.chains.iter().map(|chain| Some(chain.gain?.dbi - chain.cable_loss.db)).collect::<Option<_>>()?;
    let (lowest, declared) = (gains.into_iter().reduce(f64::min)?, row.directional_gain?.dbi);
    (declared < lowest - NOISE_DB).then(|| {
        let [declared, lowest] = [declared, lowest].map(|dbi| format::short(dbi, 2));
        let message = format!(
            "it is judged at its `directional_gain` of {declared} dBi, though no antenna of it has under {lowest} dBi"
        );
        Diagnostic::note("directional-gain-low", message).hint("correct it, or remove it to have it worked out")
    })
}

/// Rows are alternatives, so the chains of one transmission on rows of their own would never be added.
fn chains_apart(owner: &Transmitter) -> Vec<Diagnostic> {
    let mut settled: HashSet<&str> =
        owner.rows.iter().filter(|row| row.chains.len() > 1).map(|row| &*row.mode).collect();
    let (mut first_seen, mut found) = (HashMap::new(), Vec::new());
    for row in owner.rows.iter().filter(|row| says_antennas_are_together(&row.mode) && row.directional_gain.is_none()) {
        let first: &Row = first_seen.entry((&row.mode, row.frequency.low.to_bits())).or_insert(row);
        let is_another_chain = first.antennas().ne(row.antennas()) && first.place.line() != row.place.line();
        if is_another_chain && settled.insert(&row.mode) {
            let message = format!("`{}` has a row for each antenna, and their powers are not added", row.mode);
            let hint =
                "list the antennas and their powers in one row, or combine the rows with the transmitter's `mimo`";
            found.push(Diagnostic::warning("chains-apart", message).at(&row.place).about(row.label(owner)).hint(hint));
        }
    }
    found
}

fn duplicate_rows(owner: &Transmitter) -> Vec<Diagnostic> {
    let mut first_seen = HashMap::new();
    let duplicate = |row: &Row| {
        let mut antennas: Vec<String> = row.antennas().map(str::to_owned).collect();
        antennas.sort_unstable();
        // Channels that are given no frequency of their own share their band's range.
        let channel = row.channel.clone().filter(|_| row.frequency.low < row.frequency.high);
        let key = (row.mode.clone(), row.frequency.low.to_bits(), row.frequency.high.to_bits(), antennas, channel);
        let earlier = first_seen.insert(key, row.place.line().unwrap_or(0))?;
        let label = row.label(owner);
        let message = format!("{label} is also on line {earlier}; both rows are evaluated");
        let hint = "remove one, or give each its own mode or antenna";
        Some(Diagnostic::warning("duplicate-row", message).at(&row.place).hint(hint).about(label))
    };
    owner.rows.iter().filter_map(duplicate).collect()
}
