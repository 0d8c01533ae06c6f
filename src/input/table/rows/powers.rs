//! A row's measured level and tune-up, from the columns of its antennas and those of the whole line.

use super::chains::Chain;
use super::column::Fate;
use super::level::{Chooser, Measured, TuneUp, dbm, disagreement};
use super::line::{Line, Summary};
use super::owner::Owner;
use super::value::{Amount, COARSE_DB, Value, highest};
use crate::input::keys::{Gains, Levels, RowKeys};
use crate::input::table::heading::{Mark, Role};
use crate::input::table::options::Addition;
use crate::product::FromTable;
use crate::units::{DIPOLE_DB, Gain, Power, Target, from_db, to_db};
use crate::yaml::{At, Reader};

pub struct Powers<'a, 'b> {
    pub line: &'a Line,
    pub set: &'b [Chain<'a>],
    pub all: &'b [Chain<'a>],
    pub owner: Owner<'b>,
    pub keys: &'b mut RowKeys,
    pub notes: &'b mut FromTable,
    pub reader: &'b mut Reader,
}

/// What the row's level was taken from.
#[derive(Default)]
pub struct Source<'a> {
    pub measured: Option<&'a Value>,
    pub radiated: Option<&'a Value>,
    /// The line's loss is that of the test set-up.
    pub holds_loss: bool,
}

/// The choices of one antenna, or of the whole line.
struct Chosen<'a> {
    measured: Option<Measured<'a>>,
    tune_up: Option<TuneUp<'a>>,
}

impl<'a> Powers<'a, '_> {
    /// `has_gain` says that a conducted level could be evaluated. `None` after a fault.
    pub fn settle(mut self, has_gain: bool) -> Option<Source<'a>> {
        let shared: Vec<&Value> = self.line.values.iter().filter(|value| value.antenna.is_none()).collect();
        let by_chain: Vec<Chosen> = self.all.iter().map(|chain| self.choose(chain.values.clone(), &shared)).collect();
        let has_chain_levels = by_chain.iter().any(|chosen| chosen.measured.is_some());
        // A correction is added once: to the antennas' levels if they have any.
        let of_total = shared
            .iter()
            .copied()
            .filter(|value| !has_chain_levels || !matches!(value.role, Role::Correction | Role::Offset));
        let whole = self.choose(of_total.collect(), &[]);
        let is_ours = |(chain, _): &(&Chain, &Chosen)| self.set.iter().any(|own| own.id == chain.id);
        let ours: Vec<&Chosen> = self.all.iter().zip(&by_chain).filter(is_ours).map(|(_, chosen)| chosen).collect();

        let measured = ours.iter().find_map(|chosen| chosen.measured).or(whole.measured);
        let mut source = Source {
            measured: measured.map(|level| level.value),
            holds_loss: measured.is_some_and(|level| level.holds_loss),
            ..Source::default()
        };
        let mut powers: Vec<Power> = Vec::new();
        if has_chain_levels {
            let shortfall_db = self.shortfall_db(&by_chain, whole.measured);
            let raised =
                |level: Measured| if shortfall_db > 0.0 { dbm(level.db() + shortfall_db) } else { level.power() };
            powers = ours.iter().filter_map(|chosen| chosen.measured).map(raised).collect();
            self.keys.power = Some(self.line.at(Levels::List(powers.clone())));
        } else if let Some(level) = whole.measured {
            self.keys.power = Some(self.marked(level.power(), level.value, None)?);
        }
        self.keys.detector = self.keys.detector.or(source.measured.and_then(|value| value.heading().detector));
        self.tune_up(&ours, &whole, &powers, &shared)?;
        source.radiated = self.radiated(&shared, has_gain);
        Some(source)
    }

    fn chooser<'c>(&'c mut self, own: Vec<&'a Value>, shared: &[&'a Value], subject: &'c str) -> Chooser<'a, 'c> {
        Chooser {
            own,
            shared: shared.to_vec(),
            subject,
            keys: self.owner.table,
            reader: self.reader,
            claims: &mut self.notes.claims,
        }
    }

    fn choose(&mut self, own: Vec<&'a Value>, shared: &[&'a Value]) -> Chosen<'a> {
        let subject = self.line.describe();
        let mut chooser = self.chooser(own, shared, &subject);
        let measured = chooser.measured(Role::Power);
        Chosen { tune_up: chooser.tune_up(measured), measured }
    }

    /// How far the line's total lies above its antennas' sum.
    fn shortfall_db(&mut self, chains: &[Chosen], total: Option<Measured>) -> f64 {
        let Some(Measured { value: total, .. }) = total else {
            return 0.0;
        };
        let levels = || chains.iter().filter_map(|chosen| chosen.measured);
        let sum_db = to_db(levels().map(|level| from_db(level.db())).sum());
        let uncorrected_db = to_db(levels().map(|level| from_db(level.value.db())).sum());
        let slack_db = levels().map(|level| level.value.slack_db()).fold(COARSE_DB / 5.0, f64::max);
        let agrees = total.rounds_from(sum_db, slack_db) || total.rounds_from(uncorrected_db, slack_db);
        let is_higher = total.db() > sum_db;
        let may_hold_more = total.heading().is_corrected() && is_higher;
        let is_a_total = total.mark == Some(Mark::Total) || is_higher;
        if !agrees && !may_hold_more && is_a_total {
            self.reader.report(disagreement(total, "the sum of its antennas", sum_db, is_higher));
        }
        if agrees || !is_higher {
            total.column.fate.set(Fate::Checked);
            return 0.0;
        }
        total.db() - sum_db
    }

    /// One level for the row's antennas. `likely` is what it must mean if it is not marked.
    fn marked<T>(&mut self, level: T, value: &Value, likely: Option<Mark>) -> Option<At<Levels<T>>> {
        let named = self.keys.antenna.as_ref().or(self
            .owner
            .keys
            .defaults
            .antenna
            .as_ref()
            .filter(|_| self.keys.antenna_options.is_none()));
        let count = named.map_or(1, |ids| ids.value.0.len());
        let of_line = (self.line.summary == Some(Summary::Total)).then_some(Mark::Total);
        let levels = match value.mark.or(of_line).or(likely) {
            Some(Mark::Total) if self.set.len() == self.all.len() => Levels::Total(level),
            Some(Mark::Each) => Levels::Each(level),
            _ if count == 1 => Levels::Unmarked(level),
            _ => {
                let cause = format!(
                    "`{}` may be the total of {count} antennas or the level of each, 3 dB or more apart",
                    value.column.text
                );
                let [total, each] =
                    ["total", "each"].map(|word| self.owner.table.line_with(Addition::Unit(value.column.role(), word)));
                return self.reader.refuse(
                    "invalid-value",
                    &value.column.field.place,
                    cause,
                    format!("write {total}, or {each}"),
                );
            }
        };
        Some(At { value: levels, place: value.place.clone() })
    }

    fn tune_up(
        &mut self,
        ours: &[&Chosen<'a>],
        whole: &Chosen<'a>,
        powers: &[Power],
        shared: &[&'a Value],
    ) -> Option<()> {
        let own: Vec<&TuneUp> = ours.iter().filter_map(|chosen| chosen.tune_up.as_ref()).collect();
        let tolerance = highest(
            shared
                .iter()
                .chain(self.set.iter().flat_map(|chain| &chain.values))
                .copied()
                .filter(|value| value.role == Role::Tolerance),
        );
        let swing =
            tolerance.and_then(|value| if let Amount::Tolerance(swing) = value.amount { Some(swing) } else { None });
        let top_mw = |tune_up: &TuneUp| tune_up.target.top_mw(swing);
        let total = whole.tune_up.as_ref().filter(|total| {
            own.is_empty()
                || (self.set.len() == self.all.len()
                    && top_mw(total) > own.iter().map(|own| top_mw(own)).sum::<f64>() * from_db(COARSE_DB))
        });
        if let Some(tune_up) = total {
            // Under the measured total, it can only be the level of each antenna.
            let measured_mw = whole
                .measured
                .map_or(0.0, |level| from_db(level.db()))
                .max(powers.iter().map(|power| power.mw()).sum());
            let likely = (measured_mw > 0.0)
                .then(|| if top_mw(tune_up) * from_db(COARSE_DB) >= measured_mw { Mark::Total } else { Mark::Each });
            let has_both = whole.measured.is_some() || tune_up.value.column.is_outside;
            let likely = likely.filter(|mark| *mark == Mark::Total || (!powers.is_empty() && has_both));
            self.keys.target = Some(self.marked(tune_up.target, tune_up.value, likely)?);
        } else if !own.is_empty() && own.len() < ours.len() {
            return self.reader.refuse(
                "table",
                &self.line.place,
                "a value is given for some of the row's antennas, but not for all",
                "fill in the blank cells",
            );
        } else if !own.is_empty() {
            let targets: Vec<Target> = own.iter().map(|tune_up| tune_up.target).collect();
            self.keys.target = Some(self.line.at(Levels::List(targets)));
        }
        let is_held =
            total.map_or(!own.is_empty() && own.iter().all(|own| own.holds_tolerance), |total| total.holds_tolerance);
        tolerance.inspect(|value| value.did(if is_held { Fate::Checked } else { Fate::Used }));
        self.keys.tolerance = swing.filter(|_| !is_held);
        Some(())
    }

    /// Takes the highest radiated level, unless a conducted one and a gain give the EIRP. Gives the one that it took.
    fn radiated(&mut self, shared: &[&'a Value], has_gain: bool) -> Option<&'a Value> {
        let is_conducted = self.keys.power.is_some() || self.keys.target.is_some();
        if is_conducted && has_gain {
            return None;
        }
        let subject = self.line.describe();
        let mut chooser = self.chooser(shared.to_vec(), &[], &subject);
        let eirp_db = |level: &Measured| level.db() + if level.value.role == Role::Erp { DIPOLE_DB } else { 0.0 };
        let levels = [Role::Field, Role::Eirp, Role::Erp].into_iter().filter_map(|role| chooser.measured(role));
        let level =
            levels.reduce(|best, next| if eirp_db(&next) > eirp_db(&best) + COARSE_DB { next } else { best })?;
        if is_conducted {
            let gain = Gain { dbi: self.implied_gain_dbi(eirp_db(&level), level.value) };
            self.keys.directional_gain = None;
            self.keys.gain = Some(self.line.at(Gains(vec![gain])));
            if self.set.len() > 1 {
                self.keys.directional_gain = Some(self.line.at(gain));
            }
            return Some(level.value);
        }
        match (level.value.role, &level.value.amount) {
            (_, Amount::Field(field)) if level.added_db == 0.0 => self.keys.field = Some(self.line.at(*field)),
            (Role::Erp, _) => self.keys.erp = Some(self.line.at(level.power())),
            _ => self.keys.eirp = Some(self.line.at(level.power())),
        }
        Some(level.value)
    }

    /// With no gain given, the EIRP's lead over the conducted level is the gain.
    fn implied_gain_dbi(&self, eirp_db: f64, eirp: &Value) -> f64 {
        fn total<T>(levels: &At<Levels<T>>, mw: impl Fn(&T) -> f64) -> f64 {
            match &levels.value {
                Levels::Unmarked(level) | Levels::Total(level) | Levels::Each(level) => to_db(mw(level)),
                Levels::List(levels) => to_db(levels.iter().map(mw).sum()),
            }
        }
        let measured_db = self.keys.power.as_ref().map(|levels| total(levels, |power| power.mw()));
        let top_db = self.keys.target.as_ref().map(|levels| total(levels, |target| target.top_mw(self.keys.tolerance)));
        match (measured_db, top_db) {
            (Some(_), Some(top_db)) if eirp.heading().says(&["tune", "tuneup"]) => eirp_db - top_db,
            (Some(measured_db), _) => eirp_db - measured_db,
            // The tune-up may itself be radiated.
            (None, top_db) => (eirp_db - top_db.unwrap_or(eirp_db)).max(0.0),
        }
    }
}
