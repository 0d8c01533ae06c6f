//! The keys of a row, whether it is typed in YAML or read from a table.

use super::{Gains, Levels};
use crate::product::{Detector, Signals};
use crate::units::{Band, Decibels, Distance, Duty, Field, Gain, Loss, Power, PowerLimit, Separation, Swing, Target};
use crate::yaml::{At, OneOrMany, choice, record};

record! {
    /// On a transmitter, each is the default for its rows.
    RowKeys {
        /// Rows are grouped by mode and antenna in the report.
        mode: String,
        /// The channel's number or name, to print.
        channel: String,
        /// One frequency or a range. A range is judged at its least favourable frequency.
        frequency: Band,
        /// Measured conducted power. For several antennas: a list, or one value marked `total` or `each`.
        power: At<Levels<Power>>,
        /// A radiated level, in place of power.
        eirp: At<Power>,
        /// A radiated level, in place of power.
        erp: At<Power>,
        /// A field strength at a distance, in place of power.
        field: At<Field>,
        /// The conducted tune-up level. For several antennas, as power.
        target: At<Levels<Target>>,
        /// Added to a target that has no ±, or to the measured level when there is no target.
        tolerance: Swing,
        /// An antenna's id, or the ids of antennas that transmit together.
        antenna: At<OneOrMany<String>>,
        /// Antennas of which any one may be fitted. The row is evaluated for each.
        antenna_options: At<OneOrMany<String>>,
        /// Replaces each antenna's gain: one value, or one for each antenna; or `highest`, to have it worked out.
        gain: At<Gains>,
        /// The cap on its radiated power, such as `2 W EIRP`, in place of the one that the FCC sets for its band.
        power_limit: PowerLimit,
        /// The declared gain of several antennas together.
        directional_gain: At<Gain>,
        /// Added to the highest gain of the row's antennas, unless they give more together.
        beamforming_gain: Decibels,
        /// Replaces the antenna's cable loss.
        cable_loss: Loss,
        /// The share of the time that it is on.
        duty: At<Duty>,
        /// How the level was measured. A time-averaged level takes no duty.
        detector: Detector,
        /// Whether several antennas send related signals. Default: correlated.
        signals: Signals,
        /// The number of spatial streams. Default: 1.
        streams: At<usize>,
        /// Replaces exposure.distance.
        distance: Separation,
        /// Why the far-field formula may be used inside λ/2π, or where nerve stimulation was assessed; printed.
        justification: String,
        /// An unusual level or gain is right as typed.
        confirmed: bool,
        /// The documents that it is for. Default: all.
        only: OneOrMany<At<String>>,
    }
}

record! {
    MimoKeys requires ["modes", "antennas"] {
        /// The modes in which the antennas transmit together.
        modes: OneOrMany<At<String>>,
        /// The ids of those antennas.
        antennas: At<Vec<String>>,
        /// Whether they send related signals. Default: correlated.
        signals: Signals,
        /// The number of spatial streams. Default: 1.
        streams: At<usize>,
        /// Their declared gain together.
        directional_gain: Gain,
    }
}

choice!(Detector { "peak" => Self::Peak, "average" => Self::Average, "time-averaged" => Self::TimeAveraged });
choice!(Signals {
    "uncorrelated" => Self::Uncorrelated,
    "correlated" => Self::Correlated,
    "cdd" => Self::Correlated,
    "beamforming" => Self::Correlated,
});

impl RowKeys {
    pub fn asks_gain(&self) -> bool {
        self.gain.as_ref().is_some_and(|gain| gain.value.is_sought())
    }

    pub fn own_distance(&self) -> Option<Distance> {
        self.distance.map(|separation| separation.0)
    }

    /// This row with `defaults` filled in. Keys that exclude each other are inherited as one.
    pub fn or(&self, defaults: &Self) -> Self {
        macro_rules! inherit {
            ($($key:ident),*) => {
                Self { $($key: self.$key.clone().or_else(|| defaults.$key.clone()),)* ..self.clone() }
            };
        }
        let mut row = inherit!(
            mode,
            channel,
            frequency,
            target,
            tolerance,
            gain,
            power_limit,
            directional_gain,
            beamforming_gain,
            cable_loss,
            duty,
            detector,
            signals,
            distance,
            justification,
            confirmed
        );
        if row.power.is_none() && row.eirp.is_none() && row.erp.is_none() && row.field.is_none() {
            (row.power, row.field) = (defaults.power.clone(), defaults.field.clone());
            (row.eirp, row.erp) = (defaults.eirp.clone(), defaults.erp.clone());
        }
        if row.antenna.is_none() && row.antenna_options.is_none() {
            (row.antenna, row.antenna_options) = (defaults.antenna.clone(), defaults.antenna_options.clone());
        }
        // A transmitter's streams say nothing of its rows on one antenna.
        if row.antenna.as_ref().is_some_and(|ids| ids.value.0.len() > 1) {
            row.streams = row.streams.or_else(|| defaults.streams.clone());
        }
        row.spoilt |= defaults.spoilt;
        row
    }
}
