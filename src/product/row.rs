//! One way in which a transmitter may be on.

use super::{EntryId, FromTable, Transmitter, label};
use crate::diagnostic::Place;
use crate::units::{
    Band, DIPOLE_DB, Distance, Duty, Efficiency, Field, Gain, Loss, Power, PowerLimit, Swing, Target, from_db,
};

#[derive(Debug, Clone)]
pub struct Row {
    /// Empty where none was given.
    pub mode: String,
    /// The channel's number or name; only printed.
    pub channel: Option<String>,
    pub frequency: Band,
    /// One for each antenna that transmits; at least one.
    pub chains: Vec<Chain>,
    /// Its one antenna, if that has a diameter.
    pub dish: Option<Dish>,
    /// It says `gain: highest`. Its chains have 0 dBi until that is worked out.
    pub asks_gain: bool,
    /// What was worked out then, under each rule entry that could.
    pub allowances: Vec<Allowance>,
    pub power_limit: Option<PowerLimit>,
    pub level: Level,
    /// For a target without a range of its own, or for the measured level when there is no target.
    pub tolerance: Option<Swing>,
    /// The declared gain of all chains together.
    pub directional_gain: Option<Gain>,
    /// The row's own `cable_loss`, which alone is taken from a declared directional gain.
    pub cable_loss: Option<Loss>,
    pub duty: Option<Duty>,
    pub detector: Option<Detector>,
    /// `None` where unstated.
    pub signals: Option<Signals>,
    /// From 1 to the number of chains.
    pub streams: usize,
    pub distance: Option<Distance>,
    pub justification: Option<String>,
    /// Its level and gain are right, however unusual.
    pub confirmed: bool,
    /// Added by `mimo`, so its levels were reviewed on the rows that it was made from.
    pub combined: bool,
    /// A scan stands in for it under limits.
    pub superseded: bool,
    /// Statements about it that disagree. The other fields hold the one that gives more exposure.
    pub conflicts: Vec<Conflict>,
    pub from_table: FromTable,
    pub place: Place,
}

#[derive(Debug, Clone)]
pub struct Conflict {
    pub between: Statements,
    /// Of the statement to mend.
    pub place: Place,
}

#[derive(Debug, Clone)]
pub enum Statements {
    /// A gain that was not written for this antenna, and the antenna's own.
    Gain { antenna: String, stated: Gain, listed: Gain },
    /// The same for a cable loss.
    CableLoss { antenna: String, stated: Loss, listed: Loss },
    /// A directional gain that was not written for these antennas, and their own gains.
    DirectionalGain { stated: Gain },
    /// One radiated level for several options. It is taken as measured with the lowest gain.
    OneLevel { measured_with: String, step_db: f64 },
    /// A target's own range, and a wider `tolerance` beside it.
    Tolerance { range: Swing, tolerance: Swing },
}

impl Row {
    /// Its transmitter, mode, frequency and antennas, in the user's own names.
    pub fn label(&self, owner: &Transmitter) -> String {
        let antennas: Vec<&str> = self.antennas().collect();
        label(&[&owner.name, &self.mode, &self.frequency.to_string(), &antennas.join(" + ")])
    }

    /// Its level is conducted, and its rules asked for no gain.
    pub fn lacks_a_gain(&self) -> bool {
        let has_one = self.directional_gain.is_some() || self.chains.iter().all(|chain| chain.gain.is_some());
        !has_one && matches!(self.level, Level::Conducted { .. })
    }

    pub fn allowance(&self, entry: EntryId) -> Option<Allowance> {
        self.allowances.iter().copied().find(|allowance| allowance.entry == entry)
    }

    pub fn antennas(&self) -> impl Iterator<Item = &str> {
        self.chains.iter().filter_map(|chain| chain.antenna.as_deref())
    }

    /// How much more this antenna gives than the one that its radiated level is taken to be measured with.
    pub fn option_step_db(&self) -> f64 {
        let step = |conflict: &Conflict| match conflict.between {
            Statements::OneLevel { step_db, .. } => Some(step_db),
            _ => None,
        };
        self.conflicts.iter().find_map(step).unwrap_or(0.0)
    }
}

/// The gain that one rule entry allows each of a row's antennas, in dBi.
#[derive(Debug, Clone, Copy)]
pub struct Allowance {
    pub entry: EntryId,
    /// By its exposure alone.
    pub alone_dbi: f64,
    /// By its exposure beside all that is on with it.
    pub shared_dbi: f64,
    /// The cap on its radiated power, and the gain at which it reaches that.
    pub cap: Option<(PowerLimit, f64)>,
}

impl Allowance {
    pub fn dbi(self) -> f64 {
        self.cap.map_or(self.shared_dbi, |(_, dbi)| dbi.min(self.shared_dbi))
    }

    pub fn is_capped(self) -> bool {
        self.dbi() < self.shared_dbi
    }
}

#[derive(Debug, Clone, Copy)]
pub struct Dish {
    pub diameter: Distance,
    pub efficiency: Option<Efficiency>,
}

/// One antenna and its feed.
#[derive(Debug, Clone)]
pub struct Chain {
    /// `None` for a row that names no antenna.
    pub antenna: Option<String>,
    /// The row's gain, or else the antenna's highest over the row's frequencies.
    /// `None` only beside a radiated level or a declared directional gain, or where the rules need none.
    pub gain: Option<Gain>,
    /// What the list of antennas says, whatever the row does.
    pub listed_gain: Option<Gain>,
    /// The row's, or else the antenna's.
    pub cable_loss: Loss,
}

#[derive(Debug, Clone)]
pub enum Level {
    /// At least one of the two is given.
    Conducted {
        measured: Option<Spread<Power>>,
        target: Option<Spread<Target>>,
    },
    Radiated(Radiated),
}

/// How a conducted level is shared between the chains. A row with one chain has a `Total`.
#[derive(Debug, Clone)]
pub enum Spread<T> {
    Total(T),
    /// One for each chain: a list, or a value marked `each`.
    PerChain(Vec<T>),
}

impl<T> Spread<T> {
    pub fn values(&self) -> &[T] {
        match self {
            Self::Total(value) => std::slice::from_ref(value),
            Self::PerChain(values) => values,
        }
    }
}

#[derive(Debug, Clone, Copy)]
pub enum Radiated {
    Eirp(Power),
    Erp(Power),
    Field(Field),
}

impl Radiated {
    pub fn eirp_mw(self) -> f64 {
        match self {
            Self::Eirp(eirp) => eirp.mw(),
            Self::Erp(erp) => erp.mw() * from_db(DIPOLE_DB),
            Self::Field(field) => (field.volts_per_metre * field.distance.cm / 100.0).powi(2) / 30.0 * 1000.0,
        }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Detector {
    Peak,
    Average,
    TimeAveraged,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Signals {
    Uncorrelated,
    Correlated,
}

pub fn says_antennas_are_together(mode: &str) -> bool {
    let mode = mode.to_lowercase();
    ["mimo", "cdd", "txbf", "beamforming"].iter().any(|word| mode.contains(word))
}
