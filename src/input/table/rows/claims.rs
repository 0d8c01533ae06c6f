//! Columns that lower a result. Each is a claim until the product file names it.

use super::column::Fate;
use super::owner::Separations;
use super::value::{Value, highest};
use crate::input::keys::{RowKeys, TableKeys};
use crate::input::table::heading::Role;
use crate::input::table::options::Addition;
use crate::product::{Claim, Claimed};
use crate::units::{Distance, Duty, Loss, Separation, from_db, to_db};
use crate::yaml::At;

fn claim(value: &Value, kind: Claimed, effect_db: f64, hint: String) -> Claim {
    let hidden = if value.column.field.hidden { "the hidden column " } else { "" };
    Claim {
        column: format!("{hidden}`{}`", value.column.text),
        kind,
        effect_db,
        hint,
        place: value.column.field.place.clone(),
    }
}

/// An average that stands beside the peak or the burst, which is used.
pub fn lower_level(lower: &Value, used: &Value, keys: &TableKeys) -> Claim {
    lower.did(Fate::Claimed);
    let (own, other) = (shared_heading(lower), shared_heading(used));
    let hint = format!(
        "to use it, write {}; to leave it out, write {}",
        keys.line_with(Addition::Instead(lower.role, &own, &other)),
        keys.line_with(Addition::Ignore(&own))
    );
    let kind = Claimed::InPlaceOf(other.clone());
    Claim { column: format!("`{own}`"), ..claim(lower, kind, used.db() - lower.db(), hint) }
}

/// Without the channel or the antenna that tells it from its neighbours.
fn shared_heading(value: &Value) -> String {
    let heading = value.heading();
    let texts = &value.column.field.texts;
    let says_how = |text: &&std::sync::Arc<str>| {
        ["av", "peak", "burst", "frame", "rms", "mean"].iter().any(|word| text.to_lowercase().contains(word))
    };
    match texts.iter().find(says_how).filter(|_| !heading.labels.is_empty() || heading.antenna.is_some()) {
        Some(text) => crate::input::table::heading::one_line(text),
        None => value.column.text.clone(),
    }
}

/// A value that would raise the result if it held, and that the row does not take.
pub fn doubt(value: &Value, what: String, effect_db: f64, hint: String) -> Claim {
    value.did(Fate::Checked);
    claim(value, Claimed::LeftOut(what), effect_db, hint)
}

pub fn use_or_ignore(value: &Value, role: Role, is: &str, keys: &TableKeys) -> String {
    let text = &value.column.text;
    let [named, ignored] =
        [Addition::Column(role, text), Addition::Ignore(text)].map(|addition| keys.line_with(addition));
    format!("if it is {is}, write {named}; if not, write {ignored}")
}

/// A row's keys as the table gives them, and as they are if no claim holds.
pub struct Claims<'a> {
    pub values: &'a [&'a Value],
    pub defaults: &'a RowKeys,
    pub table: &'a TableKeys,
    pub given: &'a mut RowKeys,
    pub cautious: &'a mut RowKeys,
    pub found: &'a mut Vec<Claim>,
}

impl<'a> Claims<'a> {
    fn of(&self, role: Role) -> impl Iterator<Item = &'a Value> + use<'a> {
        self.values.iter().copied().filter(move |value| value.role == role)
    }

    /// Of a line's values for a role, a column's counts before a title's, and the least favourable of those.
    fn worst(&self, role: Role, exposure_db: fn(&Value) -> f64) -> Option<&'a Value> {
        self.of(role).for_each(|value| value.did(Fate::Outranked));
        let rank = |value: &Value| (value.column.is_named(), value.column.is_taken_at_its_word());
        self.of(role).max_by(|a, b| rank(a).cmp(&rank(b)).then(exposure_db(a).total_cmp(&exposure_db(b))))
    }

    /// Settles one value. `set` writes it into a row's keys.
    fn settle(&mut self, value: &Value, effect_db: f64, hint: impl FnOnce() -> String, set: impl Fn(&mut RowKeys)) {
        let is_certain = effect_db <= 1e-9 || value.column.is_named();
        let is_applied = is_certain
            || (value.column.is_taken_at_its_word()
                && value.role == value.column.role()
                && value.role != Role::Correction);
        value.did(if is_applied { Fate::Used } else { Fate::Claimed });
        if is_applied {
            set(self.given);
        }
        if is_certain {
            set(self.cautious);
        } else {
            self.found.push(claim(
                value,
                if is_applied { Claimed::Applied } else { Claimed::NotApplied },
                effect_db,
                hint(),
            ));
        }
    }

    pub fn duty(&mut self) {
        let in_db = || self.of(Role::Correction).find(|value| value.db() < 0.0);
        let Some(value) = self.worst(Role::Duty, Value::db).or_else(in_db) else {
            return;
        };
        let share = if value.role == Role::Duty { value.plain() } else { from_db(value.db()) };
        let usual = self.defaults.duty.as_ref().map_or(1.0, |duty| duty.value.share);
        let table = self.table;
        let hint = || {
            let hint = use_or_ignore(value, value.role, "the product's duty in use", table);
            let may_be_in_db =
                value.role == Role::Duty && value.heading().unit.is_none() && value.heading().says(&["factor"]);
            let as_correction = table.line_with(Addition::Column(Role::Correction, &value.column.text));
            if may_be_in_db { format!("{hint}; if it is a correction in dB, write {as_correction}") } else { hint }
        };
        let duty = At { value: Duty { share }, place: value.place.clone() };
        self.settle(value, to_db(usual / share), hint, |keys| keys.duty = Some(duty.clone()));
    }

    /// `lowers` is false beside a radiated level, which holds the loss.
    pub fn loss(&mut self, lowers: bool) {
        let Some(value) = self.worst(Role::CableLoss, |value| -value.db()) else {
            return;
        };
        let effect_db = if lowers { value.db() - self.defaults.cable_loss.unwrap_or_default().db } else { 0.0 };
        let table = self.table;
        let hint =
            || use_or_ignore(value, Role::CableLoss, "the product's own, and not that of the test set-up", table);
        self.settle(value, effect_db, hint, |keys| keys.cable_loss = Some(Loss { db: value.db() }));
    }

    pub fn distance(&mut self, separations: Separations) {
        let table = self.table;
        let hint = |value| use_or_ignore(value, Role::Distance, "the separation that the user manual states", table);
        let usual = self.defaults.own_distance().unwrap_or(separations.nearest);
        // Contact has no level in dB, so it counts as a hair's breadth.
        let effect_db = |value: &Value| 2.0 * to_db(value.plain().max(0.01) / usual.cm.max(0.01));
        if let Some(value) = self.worst(Role::Distance, |value| -value.db()) {
            let distance = Distance { cm: value.plain() };
            self.settle(value, effect_db(value), || hint(value), |keys| keys.distance = Some(Separation(distance)));
            // Without it each rule entry's own holds, which must not be the kinder.
            if self.cautious.distance.is_none() && self.defaults.distance.is_none() && distance < separations.farthest {
                self.cautious.distance = Some(Separation(usual));
            }
        } else if let Some(value) = highest(self.of(Role::LeastDistance)) {
            let may_be_the_separation = value.column.holds_round_numbers;
            if effect_db(value) > 1e-9 {
                self.found.push(claim(value, Claimed::NotApplied, effect_db(value), hint(value)));
            } else if may_be_the_separation && effect_db(value) < -1e-9 && value.plain() > 0.0 {
                self.cautious.distance = Some(Separation(Distance { cm: value.plain() }));
                self.found.push(claim(value, Claimed::Nearer, -effect_db(value), hint(value)));
            }
        }
    }
}
