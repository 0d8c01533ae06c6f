//! The lab's own results on a line, kept to be compared with ours.

use super::column::Fate;
use super::value::{Value, highest};
use crate::input::table::heading::Role;
use crate::product::{Computed, FromTable, Stated};
use crate::units::{Distance, from_db};

/// A whole number under this is no rounded density: a limit of 1 does not stand for 0.55.
const SMALL_WHOLE_NUMBER: f64 = 10.0;
/// Labs also cut digits off, or round up. That is let pass where it is less than this share.
const FINE_DIGIT: f64 = 0.05;
/// Labs take 95.2 dB from a field strength at 3 m to an EIRP, where it is 95.23.
const FIELD_CONSTANT_DB: f64 = 0.04;

/// `radiated` is the value that the row's level was taken from, if it is one of the radiated ones.
pub fn collect(values: &[&Value], radiated: Option<&Value>, notes: &mut FromTable) {
    let of = |role: Role| values.iter().copied().filter(move |value| value.role == role);
    let has_own_tune_up =
        values.iter().any(|value| matches!(value.role, Role::Target | Role::Tolerance) && !value.column.is_outside);
    let tune_up_column = of(Role::Target).chain(of(Role::Tolerance)).map(|value| value.column.index).min();
    let separation =
        highest(of(Role::Distance).chain(of(Role::LeastDistance).filter(|value| value.column.holds_round_numbers)));
    let separation = of(Role::Density)
        .find_map(|value| value.heading().at)
        .or(separation.map(|value| Distance { cm: value.plain() }));
    let slack_of =
        |roles: &[Role]| roles.iter().map(|role| of(*role).map(Value::slack_db).fold(0.0, f64::max)).sum::<f64>();
    let inputs_db = slack_of(&[Role::Power]).max(slack_of(&[Role::Target]))
        + slack_of(&[Role::Gain, Role::DirectionalGain, Role::Field])
        + of(Role::Field).next().map_or(0.0, |_| FIELD_CONSTANT_DB);
    let is_worksheet = of(Role::Density).next().is_some();

    for &value in values {
        let (what, earlier): (Computed, &[Role]) = match value.role {
            // Of the level's own kind, or of one antenna among several: compared when the level was chosen, or not at all.
            _ if radiated.is_some_and(|used| used.role == value.role) || value.antenna.is_some() => continue,
            Role::Eirp | Role::Field => (Computed::Eirp, &[]),
            Role::Erp => (Computed::Erp, &[Role::Eirp]),
            Role::Density => (Computed::Density, &[Role::Eirp, Role::Erp]),
            Role::DensityLimit => (Computed::Limit, &[]),
            Role::Ratio => (Computed::Ratio, &[Role::Eirp, Role::Erp, Role::Density, Role::DensityLimit]),
            Role::SumOfRatios => (Computed::SumOfRatios, &[Role::Ratio]),
            Role::LeastDistance => (Computed::LeastDistance, &[Role::Eirp, Role::Erp, Role::DensityLimit]),
            _ => continue,
        };
        value.did(Fate::Checked);
        let (amount, rounding) =
            (if value.role.is_level() { from_db(value.db()) } else { value.plain() }, rounding(value));
        let per_typed = if value.typed > 0.0 { amount / value.typed } else { unit_scale(value) };
        let stands_before_tune_up = tune_up_column.is_some_and(|column| value.column.index < column);
        notes.stated.push(Stated {
            what,
            value: amount,
            span: if value.in_decibels {
                [amount / from_db(rounding), amount * from_db(rounding)]
            } else {
                [amount - rounding * per_typed, amount + rounding * per_typed]
            },
            half_digit: value.half_digit * per_typed,
            slack_db: if what == Computed::Limit { 0.0 } else { inputs_db + slack_of(earlier) },
            typed: value.typed,
            per_typed: (!value.in_decibels).then_some(per_typed),
            distance: separation,
            may_be_the_separation: what == Computed::LeastDistance && value.column.holds_round_numbers,
            may_be_of_measured: !has_own_tune_up
                || (value.role.is_level() && (stands_before_tune_up || !is_worksheet && !value.heading().is_highest())),
            text: value.text.to_string(),
            heading: value.column.text.clone(),
            place: value.place.clone(),
        });
    }
}

/// How far from the number as typed the lab's unrounded one may lie.
fn rounding(value: &Value) -> f64 {
    let digit = 2.0 * value.half_digit;
    let is_of_density = matches!(value.role, Role::Density | Role::DensityLimit | Role::Ratio | Role::SumOfRatios);
    if value.in_decibels {
        if digit < 1.0 { digit } else { value.half_digit }
    } else if is_of_density
        && digit >= 1.0
        && value.typed < SMALL_WHOLE_NUMBER
        && value.typed > 0.0
        && !value.text.ends_with('%')
        && !value.heading().unit_is(&["%"])
    {
        value.half_digit / 10.0
    } else if digit <= FINE_DIGIT * value.typed || value.role == Role::LeastDistance {
        digit
    } else {
        value.half_digit
    }
}

/// What 1 is in the column's unit, for a cell that holds 0.
fn unit_scale(value: &Value) -> f64 {
    let heading = value.heading();
    let scales = [("w/m2", 0.1), ("uw/cm2", 0.001), ("%", 0.01), ("m", 100.0), ("mm", 0.1)];
    scales
        .into_iter()
        .find(|(unit, _)| heading.unit_is(&[unit]) || (*unit == "%" && value.text.ends_with('%')))
        .map_or(1.0, |(_, scale)| scale)
}
