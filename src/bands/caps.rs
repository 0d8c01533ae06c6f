//! The band that a row is in, and the FCC's cap on what a mobile radiates there.

use serde::Deserialize;

use super::{DATA, NamedBand, is_cellular, named_in, range};
use crate::units::{Band, Notation, PowerLimit, Quantity};

#[derive(Deserialize)]
pub(super) struct Cap {
    bands: Vec<u32>,
    cap: String,
}

/// Those that its mode names and its frequency lies in; or else the one whose whole range it has.
pub fn of_row(mode: &str, frequency: Band) -> Vec<NamedBand> {
    let mut named = named_in(mode);
    named.retain(|band| band.range.overlap(frequency).is_some());
    if named.is_empty() {
        // `Band 2` alone may be a U-NII range, but not at a frequency of that uplink.
        named = named_in(&format!("NR {mode}"));
        named.retain(|band| band.range.contains(frequency));
    }
    if named.is_empty() {
        let whole = DATA.cellular.iter().filter(|(_, mhz)| range(**mhz) == frequency);
        named.extend(whole.map(|(number, _)| NamedBand {
            name: format!("band {number}"),
            range: frequency,
            cellular: true,
        }));
    }
    named
}

/// The lowest, where it is in several bands. A cellular mode that names none may be in any that holds its frequency.
/// `declared` is the band of its transmitter that it lies in.
pub fn fcc_cap(mode: &str, frequency: Band, declared: Option<Band>) -> Option<PowerLimit> {
    let mut named = of_row(mode, frequency);
    if let Some(declared) = declared.filter(|_| named.is_empty()) {
        named = of_row("", declared);
    }
    match named.as_slice() {
        [] => fcc_cap_at(frequency).filter(|_| is_cellular(mode)),
        named => lowest_cap(|uplink| named.iter().any(|band| band.range == uplink)),
    }
}

/// One that may hold for a row that has none: an uncapped band, such as 42, may reach into a capped one.
pub fn fcc_cap_near(mode: &str, frequency: Band) -> Option<PowerLimit> {
    let is_an_uplink = is_cellular(mode) || of_row(mode, frequency).iter().any(|band| band.cellular);
    fcc_cap_at(frequency).or_else(|| lowest_cap(|uplink| is_an_uplink && uplink.overlap(frequency).is_some()))
}

/// That of any cellular mobile at this frequency.
fn fcc_cap_at(frequency: Band) -> Option<PowerLimit> {
    lowest_cap(|uplink| uplink.contains(frequency))
}

fn lowest_cap(is_in: impl Fn(Band) -> bool) -> Option<PowerLimit> {
    let is_named = |number: &u32| DATA.cellular.get(number).is_some_and(|mhz| is_in(range(*mhz)));
    let caps = DATA.fcc_caps.iter().filter(|cap| cap.bands.iter().any(is_named));
    PowerLimit::lowest(caps.filter_map(|cap| PowerLimit::read(&cap.cap, &Notation::default()).ok()))
}

#[test]
fn a_named_band_has_its_cap() {
    let cap =
        |mode, low, high| fcc_cap(mode, Band::new(low, high), None).map(|cap| cap.to_string()).unwrap_or_default();
    assert_eq!(cap("GSM 850", 836.6, 836.6), "7 W ERP");
    assert_eq!(cap("LTE Band 2/4", 1732.5, 1732.5), "1 W EIRP");
    assert_eq!(cap("", 2305.0, 2315.0), "250 mW EIRP");
    assert_eq!(cap("NR n48", 3600.0, 3600.0), "23 dBm EIRP");
    assert_eq!(cap("LTE Band 3", 1732.5, 1732.5) + &cap("Radar", 1880.0, 1880.0), "");
    assert!(DATA.fcc_caps.iter().all(|cap| PowerLimit::read(&cap.cap, &Notation::default()).is_ok()));
}
