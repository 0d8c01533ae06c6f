//! Bands that labs know by name, and channels that they know by number.

mod caps;
mod channels;
mod names;

use std::collections::BTreeMap;
use std::sync::LazyLock;

use serde::Deserialize;

pub(crate) use caps::{fcc_cap, fcc_cap_near, of_row};
pub(crate) use channels::{Channel, channel, names_a_radio};
pub(crate) use names::{by_name, is_cellular, named_in, one_by_one};

use crate::units::Band;

#[derive(Deserialize)]
struct Data {
    cellular: BTreeMap<u32, [f64; 2]>,
    fcc_caps: Vec<caps::Cap>,
    gsm: BTreeMap<u32, u32>,
    unlicensed: Vec<Unlicensed>,
    channels: channels::Plans,
    bluetooth_le: [f64; 2],
    u_nii: Vec<[f64; 2]>,
}

#[derive(Deserialize)]
struct Unlicensed {
    names: Vec<String>,
    mhz: [f64; 2],
}

static DATA: LazyLock<Data> =
    LazyLock::new(|| serde_yaml::from_str(include_str!("bands.yaml")).expect("the built-in bands are tested"));

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct NamedBand {
    /// Such as `band 12`, `GSM 850` or `U-NII-3`.
    pub name: String,
    /// Of a cellular band, the uplink.
    pub range: Band,
    pub cellular: bool,
}

fn range([low, high]: [f64; 2]) -> Band {
    Band::new(low, high)
}

/// Whether any of it lies where U-NII devices work.
pub(crate) fn touches_u_nii(band: Band) -> bool {
    DATA.u_nii.iter().any(|&mhz| range(mhz).overlap(band).is_some())
}
