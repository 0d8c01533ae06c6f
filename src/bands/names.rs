//! Finding bands' names in a lab's text.

use super::{DATA, NamedBand, range};
use crate::units::{Band, tidy};

const WCDMA_WORDS: &[&str] = &["wcdma", "umts", "hspa", "hsdpa", "hsupa", "cdma", "evdo"];
const LTE_AND_NR_WORDS: &[&str] = &["lte", "nr", "fdd", "tdd", "nbiot", "iot", "cat", "catm", "catm1", "emtc"];
const GSM_WORDS: &[&str] = &["gsm", "egsm", "gprs", "egprs", "edge", "pcs", "dcs"];
const ROMAN: [&str; 8] = ["i", "ii", "iii", "iv", "v", "vi", "vii", "viii"];
/// Labs call the U-NII ranges Band 1 to Band 8 too, so those numbers need a cellular word beside them.
const HIGHEST_U_NII_NUMBER: u32 = 8;
/// 802.11n with its bandwidth.
const WIFI_MODES: &[&str] = &["n20", "n40"];
/// A number before one of these is no band's.
const AFTER_AMOUNTS: &[&str] = &["mhz", "m", "khz", "rb", "rbs", "qam", "tx", "slot", "slots", "up", "uplink"];

/// Each known band that a text such as `LTE Band 12 QPSK` names.
pub fn named_in(text: &str) -> Vec<NamedBand> {
    match one_by_one(text) {
        Some(names) => names.iter().flat_map(|name| named_in_full(name)).collect(),
        None => named_in_full(text),
    }
}

/// `LTE Band 2/4 QPSK` as `LTE Band 2 QPSK` and `LTE Band 4 QPSK`. `None` where it is no such list.
pub fn one_by_one(text: &str) -> Option<Vec<String>> {
    let mut parts: Vec<&str> = text.split(['/', ',', '&']).map(str::trim).collect();
    let last = without_prefix(parts.pop()?);
    let (last, tail) = last.split_at(last.find(' ').unwrap_or(last.len()));
    let (first, between) = parts.split_first()?;
    let stem = first.trim_end_matches(|c: char| c.is_ascii_digit());
    let is_an_amount = Words::of(&tail.to_lowercase()).0.first().is_some_and(|word| AFTER_AMOUNTS.contains(word));
    if stem == *first || is_an_amount || !named_in_full(first).iter().any(|band| band.cellular) {
        return None;
    }
    let name = |part: &&str| {
        let number: u32 = without_prefix(part).parse().ok()?;
        Some(format!("{stem}{number}{tail}"))
    };
    [Some(format!("{first}{tail}"))].into_iter().chain(between.iter().chain([&last]).map(name)).collect()
}

fn without_prefix(part: &str) -> &str {
    let rest = part.trim_start_matches(char::is_alphabetic);
    let prefix = part[..part.len() - rest.len()].to_lowercase();
    if ["b", "band", "n"].contains(&prefix.as_str()) || GSM_WORDS.contains(&prefix.as_str()) {
        rest.trim()
    } else {
        part
    }
}

fn named_in_full(text: &str) -> Vec<NamedBand> {
    let text = tidy(text).to_lowercase();
    let words = Words::of(&text);
    let at = |index| words.cellular(index).or_else(|| words.gsm(index)).or_else(|| words.unlicensed(index));
    (0..words.0.len()).filter_map(at).collect()
}

/// The range of the one band that a text names. The list has no downlinks.
pub fn by_name(text: &str) -> Option<Band> {
    let named = named_in(text);
    let first = named.first()?.range;
    let is_downlink = Words::of(&text.to_lowercase()).has(&["dl", "downlink", "rx"]);
    (named.iter().all(|band| band.range == first) && !is_downlink).then_some(first)
}

/// Whether a text has a word of a cellular standard.
pub fn is_cellular(text: &str) -> bool {
    let text = text.to_lowercase();
    let stems: Vec<&str> =
        Words::of(&text).0.iter().map(|word| word.trim_end_matches(|c: char| c.is_ascii_digit())).collect();
    [WCDMA_WORDS, LTE_AND_NR_WORDS, GSM_WORDS].iter().any(|words| stems.iter().any(|stem| words.contains(stem)))
}

/// In lower case.
pub(super) struct Words<'a>(pub Vec<&'a str>);

impl<'a> Words<'a> {
    pub fn of(text: &'a str) -> Self {
        Self(text.split(|c: char| !c.is_alphanumeric() && c != '.').filter(|word| !word.is_empty()).collect())
    }

    pub fn has(&self, wanted: &[&str]) -> bool {
        self.0.iter().any(|word| wanted.contains(word))
    }

    /// What follows `prefix`, in the same word or as the next.
    fn after(&self, index: usize, prefix: &str) -> Option<&str> {
        match self.0[index].strip_prefix(prefix)? {
            "" => self.0.get(index + 1).copied(),
            rest => Some(rest),
        }
    }

    fn cellular(&self, index: usize) -> Option<NamedBand> {
        let word = self.0[index];
        let is_cellular = self.has(WCDMA_WORDS) || self.has(LTE_AND_NR_WORDS);
        let attached = |prefix| word.strip_prefix(prefix)?.parse::<u32>().ok();
        let roman = |numeral: &str| (1..).zip(ROMAN).find(|(_, known)| *known == numeral).map(|(number, _)| number);
        let number = if let Some(rest) = self.after(index, "band") {
            rest.parse().ok().or(roman(rest)).filter(|number| is_cellular || *number > HIGHEST_U_NII_NUMBER)?
        } else if let Some(number) = attached("b") {
            Some(number).filter(|number| is_cellular || *number > HIGHEST_U_NII_NUMBER)?
        } else if let Some(number) = attached("n") {
            Some(number)
                .filter(|number| self.has(&["nr"]) || (*number > HIGHEST_U_NII_NUMBER && !WIFI_MODES.contains(&word)))?
        } else if WCDMA_WORDS.contains(&word) {
            roman(self.0.get(index + 1)?)?
        } else {
            attached("lteb")?
        };
        Some(NamedBand { name: format!("band {number}"), range: range(*DATA.cellular.get(&number)?), cellular: true })
    }

    fn gsm(&self, index: usize) -> Option<NamedBand> {
        let mhz: u32 = GSM_WORDS.iter().find_map(|word| self.after(index, word)?.parse().ok())?;
        let uplink = DATA.cellular.get(DATA.gsm.get(&mhz)?)?;
        Some(NamedBand { name: format!("GSM {mhz}"), range: range(*uplink), cellular: true })
    }

    /// `U-NII-2A`, `UNII2A`, `2.4G` and `2.4 GHz` take from one word to three.
    fn unlicensed(&self, index: usize) -> Option<NamedBand> {
        let runs = (1..=3).filter_map(|length| self.0.get(index..index + length));
        for run in runs.map(<[&str]>::concat) {
            let run = run.strip_suffix("hz").unwrap_or(&run);
            let is_the_run = |name: &&String| {
                name.bytes().filter(|byte| *byte != b'-').map(|byte| byte.to_ascii_lowercase()).eq(run.bytes())
            };
            for band in &DATA.unlicensed {
                if let Some(name) = band.names.iter().find(is_the_run) {
                    return Some(NamedBand { name: name.clone(), range: range(band.mhz), cellular: false });
                }
            }
        }
        None
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn names(text: &str) -> String {
        named_in(text).iter().map(|band| format!("{} {}", band.name, band.range.low)).collect::<Vec<_>>().join(", ")
    }

    #[test]
    fn finds_bands_as_labs_write_them() {
        let named = [
            ("LTE B12", "band 12 699"),
            ("LTE FDD Band 4, 20 MHz QPSK", "band 4 1710"),
            ("LTE_B2/B25", "band 2 1850, band 25 1850"),
            ("LTE Band 2/4/66 QPSK", "band 2 1850, band 4 1710, band 66 1710"),
            ("GSM 850/1900", "GSM 850 824, GSM 1900 1850"),
            ("LTE Band 4, 20 MHz", "band 4 1710"),
            ("LTE Band 4, RB 1", "band 4 1710"),
            ("Band 66", "band 66 1710"),
            ("5G NR n77", "band 77 3300"),
            ("NR n40", "band 40 2300"),
            ("WCDMA Band II", "band 2 1850"),
            ("WCDMA V", "band 5 824"),
            ("GPRS850 (2 slots)", "GSM 850 824"),
            ("PCS 1900", "GSM 1900 1850"),
            ("WLAN 2.4 GHz", "2.4G 2400"),
            ("U-NII-2C", "U-NII-2C 5470"),
            ("UNII 3", "U-NII-3 5725"),
        ];
        for (text, want) in named {
            assert_eq!(names(text), want, "{text}");
        }
    }

    #[test]
    fn takes_no_wifi_mode_or_bandwidth_for_a_band() {
        for text in ["802.11b 11 Mbps", "5G Band 1", "5G n40", "802.11n20", "LTE 20 MHz 1 RB", "B4", "Band edge"] {
            assert_eq!(names(text), "", "{text}");
        }
    }
}
