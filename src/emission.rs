//! What a row radiates: its evaluated power, its gain and its EIRP. No rule set enters here.

use std::borrow::Cow;

use crate::product::{Chain, Computed, Level, Radiated, Row, Signals, Spread, Stated};
use crate::units::{DIPOLE_DB, Swing, Target, from_db, to_db};

const ROUNDING_DB: f64 = 0.01;

#[derive(Debug, Clone)]
pub struct Emission {
    /// The measured total; the EIRP for a radiated level.
    pub measured_mw: Option<f64>,
    /// One for each chain where measured and target levels are both by chain, else one for the total.
    pub tune_up: Vec<TuneUp>,
    /// The total level before the duty; the EIRP for a radiated level.
    pub level_mw: f64,
    /// Each way in which that level may be shared between the chains. The least favourable counts.
    pub sharings_mw: Vec<Vec<f64>>,
    /// Each chain's time-averaged conducted power.
    pub chains_mw: Vec<f64>,
    /// Time-averaged, conducted, total, before cable loss.
    pub power_mw: f64,
    pub gain_dbi: f64,
    pub cable_loss_db: f64,
    pub gain_basis: GainBasis,
    pub eirp_mw: f64,
}

/// A tune-up range, and the measured level that should lie in it.
#[derive(Debug, Clone, Copy)]
pub struct TuneUp {
    pub measured_mw: Option<f64>,
    pub bottom_mw: f64,
    pub top_mw: f64,
}

impl TuneUp {
    /// By more than the arithmetic's rounding.
    pub fn is_exceeded(&self) -> bool {
        self.measured_mw.is_some_and(|mw| mw > self.top_mw * (1.0 + 1e-10))
    }
}

/// Where a row's gain comes from.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum GainBasis {
    OneAntenna,
    /// No gain is given: 0 dBi.
    Assumed,
    Declared,
    Uncorrelated,
    Correlated,
    /// Correlated, with several spatial streams.
    Streams,
}

impl Emission {
    pub fn of(row: &Row) -> Self {
        match &row.level {
            Level::Conducted { measured, target } => {
                let measured = measured.as_ref().map(|m| map(m, |power| power.mw()));
                conducted(row, measured, target.as_ref())
            }
            Level::Radiated(level) => radiated(row, *level),
        }
    }

    pub fn erp_mw(&self) -> f64 {
        self.eirp_mw / from_db(DIPOLE_DB)
    }

    /// How far it lies under a radiated level that its row's table states, beyond all rounding; else 0.
    pub fn shortfall_db(&self, row: &Row, stated: &Stated) -> f64 {
        let eirp_mw = match stated.what {
            Computed::Eirp => stated.span[0],
            Computed::Erp => stated.span[0] * from_db(DIPOLE_DB),
            _ => return 0.0,
        };
        let peak_mw = self.eirp_mw / row.duty.map_or(1.0, |duty| duty.share) * from_db(self.cable_loss_db);
        let shortfall_db = to_db(eirp_mw / peak_mw);
        if shortfall_db > stated.slack_db + ROUNDING_DB {
            shortfall_db + to_db(stated.value / stated.span[0])
        } else {
            0.0
        }
    }

    /// The same row with more power and more gain, each in dB.
    pub fn raised(&self, power_db: f64, gain_db: f64) -> Cow<'_, Self> {
        if (power_db, gain_db) == (0.0, 0.0) {
            return Cow::Borrowed(self);
        }
        Cow::Owned(Self {
            power_mw: self.power_mw * from_db(power_db),
            gain_dbi: self.gain_dbi + gain_db,
            eirp_mw: self.eirp_mw * from_db(power_db + gain_db),
            ..self.clone()
        })
    }
}

fn conducted(row: &Row, measured: Option<Spread<f64>>, target: Option<&Spread<Target>>) -> Emission {
    let measured_mw = measured.as_ref().map(total);
    let ranges = target.map(|target| map(target, |target| range(target, row.tolerance)));
    let tops = ranges.as_ref().map(|ranges| map(ranges, |range| range.top_mw));

    // Each candidate is one way in which the level may be shared between the chains.
    let (tune_up, candidates) = match (&measured, &ranges) {
        (Some(Spread::PerChain(measured)), Some(Spread::PerChain(ranges))) => {
            let pairs = || measured.iter().zip(ranges);
            let tune_up = pairs().map(|(&mw, range)| TuneUp { measured_mw: Some(mw), ..*range });
            let higher = pairs().map(|(mw, range)| mw.max(range.top_mw));
            (tune_up.collect(), vec![Spread::PerChain(higher.collect())])
        }
        (_, Some(ranges)) => {
            let tune_up = TuneUp {
                measured_mw,
                bottom_mw: total(&map(ranges, |range| range.bottom_mw)),
                top_mw: tops.as_ref().map_or(0.0, total),
            };
            (vec![tune_up], tops.map_or(Vec::new(), |tops| sharings(tops, measured)))
        }
        (_, None) => {
            let factor = row.tolerance.map_or(1.0, |swing| swing.above.up());
            let raised = measured.iter().map(|m| map(m, |mw| mw * factor));
            (Vec::new(), raised.collect())
        }
    };

    let duty = row.duty.map_or(1.0, |duty| duty.share);
    let level_mw = candidates.iter().map(total).fold(0.0, f64::max);
    let power_mw = level_mw * duty;
    // A higher total, split evenly, can radiate less than a lower one that favours the best antenna.
    let sharings_mw: Vec<Vec<f64>> = candidates.iter().map(|level| by_chain(level, row.chains.len())).collect();
    let (chains_mw, eirp_mw) = sharings_mw
        .iter()
        .map(|sharing| {
            let chains: Vec<f64> = sharing.iter().map(|mw| mw * duty).collect();
            let eirp = eirp(row, &chains);
            (chains, eirp)
        })
        .reduce(|best, next| if next.1 > best.1 { next } else { best })
        .unwrap_or_default();
    let (gain_dbi, cable_loss_db) = given_gain(row).unwrap_or((to_db(eirp_mw / power_mw), 0.0));
    Emission {
        measured_mw,
        tune_up,
        level_mw,
        sharings_mw,
        chains_mw,
        power_mw,
        gain_dbi,
        cable_loss_db,
        gain_basis: basis(row),
        eirp_mw,
    }
}

/// Where one level is by chain and the other is a total, the chains keep their shares at the higher total.
fn sharings(tops: Spread<f64>, measured: Option<Spread<f64>>) -> Vec<Spread<f64>> {
    let Some(measured) = measured else {
        return vec![tops];
    };
    let highest_mw = total(&tops).max(total(&measured));
    let raised = |level: Spread<f64>| match level {
        Spread::PerChain(_) => map(&level, |mw| mw * (highest_mw / total(&level))),
        Spread::Total(_) => level,
    };
    vec![raised(tops), raised(measured)]
}

fn radiated(row: &Row, level: Radiated) -> Emission {
    let measured_mw = level.eirp_mw();
    let level_mw = measured_mw * row.tolerance.map_or(1.0, |swing| swing.above.up()) * from_db(row.option_step_db());
    let eirp_mw = level_mw * row.duty.map_or(1.0, |duty| duty.share);
    let shares = by_chain(&Spread::Total(1.0), row.chains.len());
    let (gain_dbi, cable_loss_db) = given_gain(row).unwrap_or((to_db(eirp(row, &shares)), 0.0));
    let power_mw = eirp_mw / from_db(gain_dbi - cable_loss_db);
    Emission {
        measured_mw: Some(measured_mw),
        tune_up: Vec::new(),
        level_mw,
        chains_mw: shares.iter().map(|share| share * power_mw).collect(),
        sharings_mw: vec![shares],
        power_mw,
        gain_dbi,
        cable_loss_db,
        gain_basis: basis(row),
        eirp_mw,
    }
}

fn range(target: &Target, tolerance: Option<Swing>) -> TuneUp {
    let below = target.range.or(tolerance).map_or(1.0, |swing| swing.below.down());
    TuneUp { measured_mw: None, bottom_mw: target.nominal.mw() * below, top_mw: target.top_mw(tolerance) }
}

fn basis(row: &Row) -> GainBasis {
    if row.directional_gain.is_some() {
        GainBasis::Declared
    } else if row.chains.iter().any(|chain| chain.gain.is_none()) {
        GainBasis::Assumed
    } else if row.chains.len() == 1 {
        GainBasis::OneAntenna
    } else if row.signals == Some(Signals::Uncorrelated) {
        GainBasis::Uncorrelated
    } else if row.streams > 1 {
        GainBasis::Streams
    } else {
        GainBasis::Correlated
    }
}

/// The gain in dBi and the loss in dB, where they need no combining.
fn given_gain(row: &Row) -> Option<(f64, f64)> {
    match (row.directional_gain, row.chains.as_slice()) {
        (Some(gain), _) => Some((gain.dbi, row.cable_loss.unwrap_or_default().db)),
        (None, chains) if basis(row) == GainBasis::Assumed => {
            let losses = chains.iter().map(|chain| chain.cable_loss.db);
            Some((0.0, losses.fold(0.0, f64::max)))
        }
        (None, [chain]) => chain.gain.map(|gain| (gain.dbi, chain.cable_loss.db)),
        (None, _) => None,
    }
}

/// KDB 662911 D01.
fn eirp(row: &Row, chains_mw: &[f64]) -> f64 {
    let power: f64 = chains_mw.iter().sum();
    if let Some((gain, loss)) = given_gain(row) {
        return power * from_db(gain - loss);
    }
    let net = |chain: &Chain| from_db(chain.gain.map_or(0.0, |g| g.dbi) - chain.cable_loss.db);
    let gains = || row.chains.iter().map(net);
    let each = || chains_mw.iter().zip(gains()).map(|(power, gain)| power * gain);
    if basis(row) == GainBasis::Uncorrelated {
        return each().sum();
    }
    let count = row.chains.len() as f64;
    let array = power * gains().map(f64::sqrt).sum::<f64>().powi(2) / count;
    let one_stream = array.max(each().map(f64::sqrt).sum::<f64>().powi(2));
    match row.streams {
        0 | 1 => one_stream,
        streams => one_stream.min(power * gains().fold(0.0, f64::max) * count / streams as f64),
    }
}

fn map<T, U>(spread: &Spread<T>, change: impl Fn(&T) -> U) -> Spread<U> {
    match spread {
        Spread::Total(value) => Spread::Total(change(value)),
        Spread::PerChain(values) => Spread::PerChain(values.iter().map(change).collect()),
    }
}

fn total(level: &Spread<f64>) -> f64 {
    level.values().iter().sum()
}

fn by_chain(level: &Spread<f64>, chains: usize) -> Vec<f64> {
    match level {
        Spread::Total(mw) => vec![mw / chains as f64; chains],
        Spread::PerChain(each) => each.clone(),
    }
}
