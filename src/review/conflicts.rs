//! Findings that name two statements which disagree, and the one that was used.

use crate::calc::Evaluation;
use crate::diagnostic::Diagnostic;
use crate::product::{Conflict, Row, Statements, Transmitter, label};
use crate::units::{Gain, format};

pub(super) fn review(evaluation: &Evaluation) -> Vec<Diagnostic> {
    let mut found = Vec::new();
    for (owner, row) in evaluation.product.rows() {
        found.extend(row.conflicts.iter().map(|conflict| finding(conflict, owner, row)));
    }
    found
}

fn dbi(gain: Gain) -> String {
    format!("{} dBi", format::short(gain.dbi, 2))
}

fn finding(Conflict { between, place }: &Conflict, owner: &Transmitter, row: &Row) -> Diagnostic {
    let antennas = row.antennas().collect::<Vec<_>>().join(" + ");
    let gain_conflict = |message: String, hint: &str| {
        Diagnostic::warning("gain-conflict", message).at(place).hint(hint).about(label(&[&owner.name, &antennas]))
    };
    match between {
        Statements::Gain { antenna, stated, listed } => {
            let (stated, listed) = (dbi(*stated), dbi(*listed));
            gain_conflict(
                format!("this `gain` is {stated}, but the antenna `{antenna}` has {listed}; {listed} is used"),
                "remove it, or give each row that needs it its own `antenna` and `gain`",
            )
        }
        Statements::CableLoss { antenna, stated, listed } => {
            let (stated, listed) = (format::short(stated.db, 2), format::short(listed.db, 2));
            gain_conflict(
                format!(
                    "the `cable_loss` of `{}` is {stated} dB, but the antenna `{antenna}` has {listed} dB; {listed} dB is used",
                    owner.id
                ),
                "keep the right one, or give the row its own `cable_loss`",
            )
        }
        Statements::DirectionalGain { stated } => {
            let gains: Vec<String> = row.chains.iter().filter_map(|chain| chain.gain).map(dbi).collect();
            gain_conflict(
                format!(
                    "the `directional_gain` of {} also serves other antennas or signals, and gives less than the {} of {antennas} do; their own gains are used",
                    dbi(*stated),
                    gains.join(" and ")
                ),
                "give `directional_gain` to just the rows that it was declared for",
            )
        }
        Statements::OneLevel { measured_with, step_db } => gain_conflict(
            format!(
                "one radiated level serves `{measured_with}` and `{antennas}`; it is taken as measured with `{measured_with}`, and so as {} dB higher with `{antennas}`",
                format::short(*step_db, 2)
            ),
            "give each antenna its own row, with the level that was measured with it",
        ),
        Statements::Tolerance { range, tolerance } => {
            let message =
                format!("the target's range is {range}, but its `tolerance` is {tolerance}; {tolerance} is used");
            let finding = Diagnostic::warning("tolerance-conflict", message).at(place);
            finding.hint("keep the one that is right").about(row.label(owner))
        }
    }
}
