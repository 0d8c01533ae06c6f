//! A channel's frequency, where the radio and its band are settled.

use serde::Deserialize;

use super::names::{Words, is_cellular, named_in};
use super::{DATA, range};
use crate::units::{Band, tidy};

#[derive(Deserialize)]
pub(super) struct Plans {
    wifi_2g4: Vec<Run>,
    wifi_5g: Vec<Run>,
    wifi_6g: Vec<Run>,
    zigbee: Vec<Run>,
    bluetooth: Vec<Run>,
}

#[derive(Deserialize)]
struct Run {
    first: u32,
    last: u32,
    zero: f64,
    step: f64,
}

#[derive(Clone, Copy, PartialEq)]
enum Radio {
    /// Whether it works at 2.4, 5 and 6 GHz.
    Wifi([bool; 3]),
    Zigbee,
    Bluetooth,
    /// Or Bluetooth of either kind.
    BluetoothLe,
}

#[derive(Debug, PartialEq)]
pub enum Channel {
    At(Band),
    /// It has a centre in each of these bands, or its band is not known.
    Unsettled(Vec<f64>),
    Unknown,
}

const WIFI_2G4: Radio = Radio::Wifi([true, false, false]);
const WIFI_5G: Radio = Radio::Wifi([false, true, false]);
const WIFI_DUAL: Radio = Radio::Wifi([true, true, false]);
const WIFI_ANY: Radio = Radio::Wifi([true; 3]);

/// The first of these that a text has decides. Each is a word without its closing digits.
#[rustfmt::skip]
const RADIO_WORDS: &[(&[&str], Radio)] = &[
    (&["zigbee", "thread", "802.15."], Radio::Zigbee),
    (&["le", "ble", "btle"], Radio::BluetoothLe),
    (&["br", "bdr", "edr", "dh", "2dh", "3dh", "8dpsk"], Radio::Bluetooth),
    (&["bt", "bluetooth"], Radio::BluetoothLe),
    (&["11ax", "11be", "ax", "be", "he", "hew", "eht"], WIFI_ANY),
    (&["11b", "11g"], WIFI_2G4),
    (&["11a"], WIFI_5G),
    (&["11n", "11ac", "ac", "ht", "vht"], WIFI_DUAL),
    (&["wlan", "wifi", "wi", "802."], WIFI_ANY),
];

fn radio(text: &str) -> Option<Radio> {
    let text = tidy(text).to_lowercase().replace("802.11 ", "802.11");
    let stem = |word: &str| {
        let word = word.strip_prefix("ieee").unwrap_or(word);
        let word = word.strip_prefix("802.").filter(|rest| rest.len() > 2 && rest.starts_with("11")).unwrap_or(word);
        // 11n20MIMO is 11n.
        let letters = word.strip_prefix("11").map(|rest| rest.chars().take_while(char::is_ascii_alphabetic).count());
        letters.map_or(word.trim_end_matches(|c: char| c.is_ascii_digit()), |letters| &word[..2 + letters]).to_owned()
    };
    let stems: Vec<String> = Words::of(&text).0.into_iter().map(stem).collect();
    RADIO_WORDS
        .iter()
        .find(|(words, _)| stems.iter().any(|stem| words.contains(&stem.as_str())))
        .map(|(_, radio)| *radio)
}

/// Whether a text has the name of a radio standard or of a band.
pub fn names_a_radio(text: &str) -> bool {
    radio(text).is_some() || is_cellular(text) || !named_in(text).is_empty()
}

fn centre(plan: &[Run], number: u32) -> Option<f64> {
    let run = plan.iter().find(|run| (run.first..=run.last).contains(&number))?;
    Some(run.zero + run.step * f64::from(number))
}

fn span(plan: &[Run]) -> Band {
    let ends =
        || plan.iter().flat_map(|run| [run.first, run.last].map(|number| run.zero + run.step * f64::from(number)));
    Band::new(ends().fold(f64::MAX, f64::min), ends().fold(0.0, f64::max))
}

/// Which of 2.4, 5 and 6 GHz a text names.
fn wifi_bands_named(text: &str) -> [bool; 3] {
    let text = tidy(text).to_lowercase().replace(" ghz", "g").replace("ghz", "g");
    let (words, named) = (Words::of(&text), named_in(&text));
    let has_range =
        |low: f64, high: f64| named.iter().any(|band| !band.cellular && Band::new(low, high).contains(band.range));
    [has_range(2400.0, 2500.0), words.has(&["5g"]) || has_range(5000.0, 5925.0), words.has(&["6g", "6e"])]
}

/// `number` is `None` for a channel such as Low, which stands for its radio's whole band. `labels` are what is
/// said of the row, the nearest first, and `declared` its transmitter's bands.
pub fn channel(number: Option<u32>, labels: &[&str], declared: &[Band]) -> Channel {
    let plans = &DATA.channels;
    let in_plan = |plan: &[Run]| number.map_or(Some(span(plan)), |number| centre(plan, number).map(Band::single));
    let nearest = labels.iter().find(|text| radio(text).is_some() || is_cellular(text));
    let found = match nearest.and_then(|text| radio(text)) {
        None => None,
        Some(Radio::Zigbee) => in_plan(&plans.zigbee),
        Some(Radio::Bluetooth) => in_plan(&plans.bluetooth),
        Some(Radio::BluetoothLe) => Some(range(DATA.bluetooth_le)),
        Some(Radio::Wifi(works_in)) => {
            let named = labels.iter().map(|text| wifi_bands_named(text)).find(|named| named.contains(&true));
            let all = [&plans.wifi_2g4, &plans.wifi_5g, &plans.wifi_6g];
            let is_possible = |&index: &usize| {
                let is_declared =
                    declared.is_empty() || declared.iter().any(|band| band.overlap(span(all[index])).is_some());
                works_in[index] && named.map_or(is_declared || !works_in[2], |named| named[index])
            };
            let possible: Vec<usize> = (0..all.len()).filter(is_possible).collect();
            let centres: Vec<Band> = possible.iter().filter_map(|&index| in_plan(all[index])).collect();
            match centres[..] {
                [] => None,
                [only] => Some(only),
                _ => return Channel::Unsettled(centres.iter().map(|band| band.low).collect()),
            }
        }
    };
    found.map_or(Channel::Unknown, Channel::At)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_channel_gives_its_frequency_where_the_radio_settles_it() {
        let channels = [
            ("802.11b", 1, 2412.0),
            ("IEEE 802.11b", 14, 2484.0),
            ("11N20MIMO", 6, 2437.0),
            ("802.11n HT40", 38, 5190.0),
            ("VHT80", 155, 5775.0),
            ("802.11ax 2.4G", 1, 2412.0),
            ("802.11ax 6 GHz", 1, 5955.0),
            ("802.11be 6G", 2, 5935.0),
            ("802.11ax", 233, 7115.0),
            ("Zigbee", 26, 2480.0),
            ("BT EDR", 39, 2441.0),
        ];
        for (mode, number, mhz) in channels {
            assert_eq!(channel(Some(number), &[mode], &[]), Channel::At(Band::single(mhz)), "{mode}");
        }
        assert_eq!(channel(Some(37), &["BLE 1M"], &[]), Channel::At(Band::new(2402.0, 2480.0)));
    }

    #[test]
    fn a_channel_that_may_be_in_two_bands_is_unsettled() {
        assert_eq!(channel(Some(1), &["802.11ax HE20"], &[]), Channel::Unsettled(vec![2412.0, 5955.0]));
        assert_eq!(channel(Some(149), &["HE20"], &[Band::new(5725.0, 5850.0)]), Channel::At(Band::single(5745.0)));
        assert_eq!(channel(Some(36), &["802.11b"], &[]), Channel::Unknown);
        assert_eq!(channel(Some(6), &["GFSK"], &[]), Channel::Unknown);
    }
}
