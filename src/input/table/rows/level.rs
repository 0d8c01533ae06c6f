//! Several columns that speak of one level, to the one that counts. A column that holds another is not added to it.

use super::claims;
use super::column::Fate;
use super::value::{Amount, COARSE_DB, Value, highest};
use crate::diagnostic::Diagnostic;
use crate::input::keys::TableKeys;
use crate::input::table::heading::{Role, Sureness};
use crate::input::table::options::Addition;
use crate::input::table::records::Origin;
use crate::product::{Claim, Detector};
use crate::units::{Digits, Power, Swing, Target, Tolerance, format, from_db, to_db};
use crate::yaml::Reader;

/// The values of one antenna, or those that are of no antenna in particular, beside what holds for the whole line.
pub struct Chooser<'a, 'b> {
    pub own: Vec<&'a Value>,
    pub shared: Vec<&'a Value>,
    pub subject: &'b str,
    pub keys: &'b TableKeys,
    pub reader: &'b mut Reader,
    pub claims: &'b mut Vec<Claim>,
}

#[derive(Clone, Copy)]
pub struct Measured<'a> {
    pub value: &'a Value,
    /// The corrections that were added to it.
    pub added_db: f64,
    /// The line's loss is that of the test set-up, which the level holds.
    pub holds_loss: bool,
}

impl Measured<'_> {
    pub fn db(self) -> f64 {
        self.value.db() + self.added_db
    }

    pub fn power(self) -> Power {
        match self.value.target() {
            Some(Target { nominal, range: None }) if self.added_db == 0.0 => nominal,
            _ => dbm(self.db()),
        }
    }
}

pub fn dbm(value: f64) -> Power {
    Power::Dbm(Digits { value, decimals: 2 })
}

pub struct TuneUp<'a> {
    pub value: &'a Value,
    pub target: Target,
    /// It is the top of the range, so that the table's tolerance is not to be added.
    pub holds_tolerance: bool,
}

/// A cell that should be `db` by the table's other cells.
pub fn disagreement(cell: &Value, what: &str, db: f64, is_used: bool) -> Diagnostic {
    let ours = if cell.in_decibels { cell.typed + db - cell.db() } else { cell.typed * from_db(db - cell.db()) };
    let ours = if cell.in_decibels { format::short(ours, 2) } else { format::significant(ours, 4) };
    let used = if is_used { "the higher, which is this cell, is used" } else { "the higher is used" };
    let message = format!("`{}` has {}, but {what} is {ours}; {used}", cell.column.text, cell.text);
    Diagnostic::warning("worksheet-disagrees", message).at(&cell.place).hint("correct the one that is wrong")
}

impl<'a> Chooser<'a, '_> {
    /// The antenna's own values of a role, or else the line's.
    fn of(&self, role: Role) -> Vec<&'a Value> {
        let among =
            |values: &[&'a Value]| values.iter().copied().filter(|value| value.role == role).collect::<Vec<_>>();
        Some(among(&self.own)).filter(|own| !own.is_empty()).unwrap_or_else(|| among(&self.shared))
    }

    fn db_of(&self, role: Role) -> f64 {
        highest(self.of(role)).map_or(0.0, Value::db)
    }

    fn own(&self, role: Role) -> Vec<&'a Value> {
        self.own.iter().copied().filter(|value| value.role == role).collect()
    }

    /// The highest of a role's own values, where a twin in another unit counts only if it disagrees.
    pub fn highest_of(&mut self, role: Role) -> Option<&'a Value> {
        let values = self.without_twins(self.own(role));
        values.iter().for_each(|value| value.did(Fate::Outranked));
        highest(values)
    }

    /// What a column in mW may restate, besides its twin in dBm.
    fn tops_db(&self) -> Vec<f64> {
        let tolerance_db = self.db_of(Role::Tolerance);
        let levels = self.own.iter().chain(&self.shared).filter(|value| value.role.is_level() && value.in_decibels);
        let tops = levels.flat_map(|value| {
            [value.db(), value.db() + tolerance_db, value.target().map_or(value.db(), |target| target.nominal.dbm())]
        });
        tops.collect()
    }

    fn without_twins(&mut self, values: Vec<&'a Value>) -> Vec<&'a Value> {
        let (mut kept, linear): (Vec<&Value>, Vec<&Value>) = values.into_iter().partition(|value| value.in_decibels);
        let in_db = kept.clone();
        for value in linear {
            let same_detector =
                |other: &&&Value| other.heading().detector.zip(value.heading().detector).is_none_or(|(a, b)| a == b);
            let twins = in_db.iter().filter(same_detector);
            let Some(twin) = twins.min_by(|a, b| (a.db() - value.db()).abs().total_cmp(&(b.db() - value.db()).abs()))
            else {
                kept.push(value);
                continue;
            };
            value.did(Fate::Checked);
            let restated =
                self.tops_db().into_iter().find(|db| value.role.is_level() && value.rounds_from(*db, COARSE_DB));
            if value.rounds_from(twin.db(), twin.rounding_db().0) {
                // A coarse dBm may hide what its twin shows.
                kept.extend((value.db() > twin.db() + COARSE_DB).then_some(value));
            } else if restated.is_none() {
                self.report_twins(twin, value);
                kept.push(value);
            }
        }
        kept
    }

    fn report_twins(&mut self, in_db: &Value, linear: &Value) {
        let message = format!(
            "{} under `{}` and {} under `{}` are not the same value; the higher is used",
            in_db.text, in_db.column.text, linear.text, linear.column.text
        );
        let finding = Diagnostic::warning("columns-disagree", message).at(&in_db.place);
        self.reader.report(finding.hint("correct the one that is wrong").about(self.subject));
        let mut finding = disagreement(
            linear,
            &format!("`{}` in this unit", in_db.column.text),
            in_db.db(),
            linear.db() > in_db.db(),
        );
        if linear.role.is_gain() && linear.typed == in_db.typed {
            finding.message += "; likely cause: dBi taken as numeric";
        }
        self.reader.report(finding);
    }

    /// The measured level of a role, with the corrections that it does not hold yet.
    pub fn measured(&mut self, role: Role) -> Option<Measured<'a>> {
        let all = self.without_twins(self.own(role));
        let (restating, values): (Vec<&Value>, Vec<&Value>) =
            all.iter().partition(|value| self.restates_another(value, &all));
        restating.iter().for_each(|value| value.did(Fate::Checked));
        let top = highest(values.iter().copied())?;
        top.did(Fate::Used);
        let lower: Vec<&Value> = values.into_iter().filter(|value| !std::ptr::eq(*value, top)).collect();
        for value in &lower {
            let is_averaged = value
                .heading()
                .detector
                .is_some_and(|own| own != Detector::Peak && Some(own) != top.heading().detector);
            if is_averaged && value.db() < top.db() - COARSE_DB && !self.adds_up(value, top).0 {
                self.claims.push(claims::lower_level(value, top, self.keys));
            } else {
                value.did(Fate::Outranked);
            }
        }
        Some(self.corrected(top, &lower))
    }

    /// Whether a column is only another's sum with the tolerance or the gain, or the tune-up again.
    fn restates_another(&self, value: &Value, all: &[&Value]) -> bool {
        let lower = || all.iter().filter(|other| other.db() < value.db() - COARSE_DB);
        let (tolerance_db, gain_db) = (self.db_of(Role::Tolerance), self.db_of(Role::Gain));
        let targets = if value.role == Role::Power { self.of(Role::Target) } else { Vec::new() };
        let is_tune_up =
            targets.iter().any(|target| value.restates(target.db()) || value.restates(target.db() + tolerance_db));
        let holds_tolerance = targets.is_empty() && lower().any(|other| value.restates(other.db() + tolerance_db));
        let may_be_radiated =
            value.role == Role::Power && value.heading().sureness < Sureness::Exact && value.mark.is_none();
        let holds_gain = may_be_radiated
            && lower().any(|other| value.restates(other.db() + gain_db) && !self.adds_up(other, value).0);
        (is_tune_up && (lower().next().is_some() || !value.in_decibels)) || holds_tolerance || holds_gain
    }

    /// Whether `result` is `reading` with the line's corrections, and whether its loss is one of them.
    fn adds_up(&self, reading: &Value, result: &Value) -> (bool, bool) {
        let [correction, offset, loss] =
            [Role::Correction, Role::Offset, Role::CableLoss].map(|role| self.db_of(role).max(0.0));
        let is = |added_db: f64| {
            added_db > 0.0 && result.rounds_from(reading.db() + added_db, reading.slack_db() + COARSE_DB / 5.0)
        };
        let with_loss = loss > 0.0 && is(correction + offset + loss);
        (with_loss || is(correction + offset), with_loss)
    }

    fn corrected(&mut self, top: &'a Value, lower: &[&Value]) -> Measured<'a> {
        let mut measured = Measured { value: top, added_db: 0.0, holds_loss: false };
        let corrections: Vec<&Value> = [Role::Correction, Role::Offset]
            .into_iter()
            .filter_map(|role| highest(self.of(role)))
            .filter(|value| value.db() >= 0.0)
            .collect();
        let reading = lower.iter().find(|reading| self.adds_up(reading, top).0);
        if let Some(reading) = reading {
            measured.holds_loss = self.adds_up(reading, top).1;
            corrections.iter().chain([reading]).for_each(|value| value.did(Fate::Checked));
            return measured;
        }
        let sum_db: f64 = corrections.iter().map(|value| value.db()).sum();
        let reading =
            highest(lower.iter().copied().filter(|value| value.heading().is_reading())).filter(|_| sum_db > 0.0);
        let result = lower.iter().copied().chain([top]).find(|value| value.heading().is_corrected());
        if let Some((reading, result)) =
            reading.or(Some(top).filter(|_| sum_db > 0.0 && top.heading().is_reading())).zip(result)
        {
            let ours_db = reading.db() + sum_db;
            self.reader.report(disagreement(
                result,
                &format!("`{}` with its correction", reading.column.text),
                ours_db,
                result.db() > ours_db,
            ));
            corrections.iter().for_each(|value| value.did(Fate::Used));
            return Measured { added_db: (ours_db - top.db()).max(0.0), ..measured };
        }
        for value in corrections {
            let is_included =
                value.column.field.origin == Origin::Title { included: true } && !top.heading().is_reading();
            if value.db() == 0.0 || (!value.column.is_named() && (top.heading().is_corrected() || is_included)) {
                value.did(Fate::Checked);
            } else if value.role == Role::Correction || top.heading().is_reading() {
                value.did(Fate::Used);
                measured.added_db += value.db();
                self.doubt_correction(value, top);
            }
        }
        if let Some(loss) =
            highest(self.of(Role::CableLoss)).filter(|loss| top.heading().is_raw() && !loss.column.is_named())
        {
            loss.did(Fate::Used);
            (measured.added_db, measured.holds_loss) = (measured.added_db + loss.db(), true);
        }
        measured
    }

    fn doubt_correction(&mut self, correction: &Value, level: &Value) {
        let column = &correction.column;
        if column.is_named() || level.heading().is_reading() || level.antenna.is_some() || column.told.replace(true) {
            return;
        }
        let message = format!("`{}` is added to `{}`, which may hold it already", column.text, level.column.text);
        let [ignored, named] = [Addition::Ignore(&column.text), Addition::Column(Role::Correction, &column.text)]
            .map(|addition| self.keys.line_with(addition));
        let hint = format!("if it does, write {ignored}; if not, write {named}");
        self.reader.report(Diagnostic::warning("correction-added", message).at(&column.field.place).hint(hint));
    }

    /// The tune-up that gives the most. `measured` tells a column of tops from one of nominal levels.
    pub fn tune_up(&mut self, measured: Option<Measured>) -> Option<TuneUp<'a>> {
        let values = self.without_twins(self.own(Role::Target));
        let tolerance = highest(self.of(Role::Tolerance));
        let tolerance_db = tolerance.map_or(0.0, Value::db);
        let holds_tolerance = |value: &Value| {
            let Some(tolerance) = tolerance else { return false };
            let heading = value.heading();
            let is_sum_of = |db: f64| tolerance_db > COARSE_DB && value.restates(db + tolerance_db);
            let says_top = heading.is_highest() && !heading.says(&["target", "nominal", "rated"]);
            // A top is worked out from its tolerance, so it stands after it.
            let stands_after =
                value.column.index > tolerance.column.index && value.column.is_outside == tolerance.column.is_outside;
            let has_nominal_beside = values.iter().any(|other| !other.heading().is_highest());
            values.iter().any(|other| is_sum_of(other.db()))
                || heading.says(&["tolerance", "tol"]) && heading.is_highest()
                || (says_top
                    && (stands_after || has_nominal_beside || measured.is_some_and(|level| is_sum_of(level.db()))))
        };
        let swing =
            tolerance.and_then(|value| if let Amount::Tolerance(swing) = value.amount { Some(swing) } else { None });
        let mut tune_ups = Vec::new();
        for &value in &values {
            value.did(Fate::Outranked);
            tune_ups.push(TuneUp { value, target: value.target()?, holds_tolerance: holds_tolerance(value) });
        }
        let top_db = |tune_up: &TuneUp| to_db(tune_up.target.top_mw(swing.filter(|_| !tune_up.holds_tolerance)));
        let is_range =
            |tune_up: &TuneUp| tune_up.target.range.is_some() || (swing.is_some() && !tune_up.holds_tolerance);
        let (ranges, tops): (Vec<TuneUp>, Vec<TuneUp>) = tune_ups.into_iter().partition(is_range);
        let best = |all: Vec<TuneUp<'a>>| {
            all.into_iter().reduce(|best, next| if top_db(&next) > top_db(&best) { next } else { best })
        };
        let chosen = match (best(ranges), best(tops)) {
            (Some(range), Some(top)) => {
                let is_higher = top.value.db() > top_db(&range) + COARSE_DB;
                if top.value.heading().is_highest() && !top.value.rounds_from(top_db(&range), range.value.slack_db()) {
                    self.reader.report(disagreement(
                        top.value,
                        "the target with its tolerance",
                        top_db(&range),
                        is_higher,
                    ));
                }
                top.value.did(Fate::Checked);
                if is_higher { top } else { range }
            }
            (range, top) => range.or(top)?,
        };
        chosen.value.did(Fate::Used);
        Some(match swing.filter(|_| chosen.holds_tolerance) {
            Some(swing) => {
                let below = Tolerance::Db(to_db(swing.above.up() / swing.below.down()).min(100.0));
                TuneUp {
                    target: Target { range: Some(Swing { above: Tolerance::Db(0.0), below }), ..chosen.target },
                    ..chosen
                }
            }
            None => chosen,
        })
    }
}
