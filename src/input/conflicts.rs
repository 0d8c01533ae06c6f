//! Two statements about one row that disagree. The one that gives more exposure is used.

use std::collections::HashSet;

use super::keys::RowKeys;
use crate::diagnostic::Place;
use crate::emission::Emission;
use crate::product::{Antenna, Conflict, Level, Row, Signals, Spread, Statements};
use crate::units::{Swing, Target};
use crate::yaml::At;

/// A transmitter's defaults for its rows.
pub(super) struct Defaults<'a> {
    pub keys: &'a RowKeys,
    /// Some rule set of the product uses the gain.
    pub need_a_gain: bool,
    /// Rows with different antennas inherit its `directional_gain`, which can hold for only one set.
    shares_directional_gain: bool,
    /// Rows with uncorrelated signals inherit it, so it cannot be that of correlated ones too.
    serves_uncorrelated: bool,
}

impl<'a> Defaults<'a> {
    pub fn new(keys: &'a RowKeys, rows: impl Iterator<Item = &'a At<RowKeys>>, need_a_gain: bool) -> Self {
        let (mut antenna_sets, mut serves_uncorrelated) = (HashSet::new(), false);
        let heirs = rows.filter(|row| keys.directional_gain.is_some() && row.value.directional_gain.is_none());
        for heir in heirs {
            let RowKeys { antenna, antenna_options, signals, .. } = heir.value.or(keys);
            serves_uncorrelated |= signals == Some(Signals::Uncorrelated);
            if let Some(options) = antenna_options {
                antenna_sets.extend(options.value.0.into_iter().map(|id| vec![id]));
            } else {
                let mut ids = antenna.map_or(Vec::new(), |ids| ids.value.0);
                ids.sort();
                antenna_sets.insert(ids);
            }
        }
        Self { keys, need_a_gain, shares_directional_gain: antenna_sets.len() > 1, serves_uncorrelated }
    }

    /// Whether a row's `directional_gain` may have been meant for other rows.
    pub fn lends_directional_gain(&self, own: &RowKeys) -> bool {
        self.shares_directional_gain && own.directional_gain.is_none()
    }
}

/// `rows` are all that `own` gave: one, or one for each antenna that may be fitted. `fitted` has their antennas in turn.
pub(super) fn settle(rows: &mut [Row], fitted: &[Option<&Antenna>], own: &RowKeys, defaults: &Defaults) {
    let listed_gains: Vec<_> = rows.iter().map(|row| row.chains[0].listed_gain).collect();
    let options_differ = listed_gains.iter().any(|gain| *gain != listed_gains[0]);
    // One value for options of different gains was not written for each of them, wherever it stands.
    let doubted_gain = match &own.gain {
        Some(gain) => options_differ.then_some(gain),
        None => defaults.keys.gain.as_ref(),
    };
    let antennas_of_each = fitted.chunks(fitted.len() / rows.len());
    for (row, antennas) in rows.iter_mut().zip(antennas_of_each) {
        if let Some(gain) = doubted_gain {
            settle_gain(row, &gain.place);
        }
        if own.cable_loss.is_none() && row.directional_gain.is_none() {
            settle_cable_loss(row, antennas);
        }
        if let Some(declared) = defaults.keys.directional_gain.as_ref().filter(|_| own.directional_gain.is_none()) {
            let under_each =
                row.chains.iter().all(|chain| chain.gain.is_some_and(|gain| declared.value.dbi < gain.dbi));
            let correlated = row.chains.len() > 1 && row.signals != Some(Signals::Uncorrelated);
            if (defaults.shares_directional_gain && under_each) || (defaults.serves_uncorrelated && correlated) {
                settle_directional_gain(row, &declared.place);
            }
        }
        if let Some(tolerance) = own.tolerance {
            settle_tolerance(row, tolerance);
        }
    }
    settle_one_level(rows);
}

/// A radiated level already holds the gain. There a lower gain is the worse, since it means more conducted power.
fn is_worse(row: &Row, net_gain_db: f64, than_db: f64) -> bool {
    match row.level {
        Level::Conducted { .. } => net_gain_db > than_db,
        Level::Radiated(_) => net_gain_db < than_db,
    }
}

fn settle_gain(row: &mut Row, place: &Place) {
    for index in 0..row.chains.len() {
        let chain = &row.chains[index];
        if let (Some(antenna), Some(stated), Some(listed)) = (chain.antenna.clone(), chain.gain, chain.listed_gain)
            && is_worse(row, listed.dbi, stated.dbi)
        {
            row.chains[index].gain = Some(listed);
            row.conflicts
                .push(Conflict { between: Statements::Gain { antenna, stated, listed }, place: place.clone() });
        }
    }
}

fn settle_cable_loss(row: &mut Row, antennas: &[Option<&Antenna>]) {
    for (index, antenna) in antennas.iter().enumerate() {
        let stated = row.chains[index].cable_loss;
        if let Some(Antenna { id, cable_loss: Some(listed), place, .. }) = antenna
            && is_worse(row, -listed.db, -stated.db)
        {
            row.chains[index].cable_loss = *listed;
            let between = Statements::CableLoss { antenna: id.clone(), stated, listed: *listed };
            row.conflicts.push(Conflict { between, place: place.clone() });
        }
    }
}

/// Drops the declared gain if the antennas' own gains give a higher EIRP.
pub(super) fn settle_directional_gain(row: &mut Row, place: &Place) {
    let Some(stated) = row.directional_gain.filter(|_| row.chains.iter().all(|chain| chain.gain.is_some())) else {
        return;
    };
    let computed = Row { directional_gain: None, ..row.clone() };
    if Emission::of(&computed).eirp_mw > Emission::of(row).eirp_mw {
        *row = computed;
        row.conflicts.push(Conflict { between: Statements::DirectionalGain { stated }, place: place.clone() });
    }
}

fn settle_tolerance(row: &mut Row, tolerance: Swing) {
    let Level::Conducted { target: Some(spread), .. } = &mut row.level else {
        return;
    };
    let targets: &mut [Target] = match spread {
        Spread::Total(target) => std::slice::from_mut(target),
        Spread::PerChain(targets) => targets,
    };
    for target in targets {
        // A range such as 13~15 dBm gives its top, which already holds any tolerance.
        let narrower = |range: &Swing| 1.0 < range.above.up() && range.above.up() * (1.0 + 1e-9) < tolerance.above.up();
        if let Some(range) = target.range.filter(narrower) {
            target.range = Some(tolerance);
            let between = Statements::Tolerance { range, tolerance };
            row.conflicts.push(Conflict { between, place: row.place.clone() });
        }
    }
}

fn settle_one_level(options: &mut [Row]) {
    let net_gain_db = |row: &Row| {
        let chain = &row.chains[0];
        chain.listed_gain.or(chain.gain).map_or(0.0, |gain| gain.dbi) - chain.cable_loss.db
    };
    let radiated = options.iter().filter(|row| matches!(row.level, Level::Radiated(_)));
    let Some(lowest) = radiated.min_by(|a, b| net_gain_db(a).total_cmp(&net_gain_db(b))) else {
        return;
    };
    let (lowest_db, measured_with) = (net_gain_db(lowest), lowest.antennas().collect::<String>());
    for row in options {
        let step_db = net_gain_db(row) - lowest_db;
        if step_db > 1e-9 {
            let between = Statements::OneLevel { measured_with: measured_with.clone(), step_db };
            row.conflicts.push(Conflict { between, place: row.place.clone() });
        }
    }
}
