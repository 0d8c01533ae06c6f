//! Whether a line of one table speaks of a line of another, however the two spell their modes.

use std::collections::{BTreeSet, HashMap};

use super::derived::derived;
use super::line::Line;
use crate::bands;
use crate::input::antennas::Antennas;
use crate::input::names::{antenna_number, packed};
use crate::units::{Band, tidy};

/// Words that are in many modes' names, or say how a power was measured.
#[rustfmt::skip]
const FILLERS: &[&str] = &[
    "ieee", "wlan", "wifi", "wi", "fi", "mode", "mhz", "m", "average", "avg", "peak", "tx", "all", "rates", "channels", "bluetooth", "bt",
    "fdd", "tdd",
];
const SAME_WORDS: &[(&str, &str)] =
    &[("ht", "n"), ("vht", "ac"), ("he", "ax"), ("hew", "ax"), ("eht", "be"), ("ble", "le"), ("slots", "slot")];
const STANDARDS: [&str; 7] = ["a", "b", "g", "n", "ac", "ax", "be"];
/// What labs mean by 5 GHz.
const FIVE_GHZ: Band = Band { low: 5150.0, high: 5925.0 };

type Tokens = BTreeSet<String>;

/// What a line is matched by.
pub struct Key {
    pub tokens: Tokens,
    /// Those of its mode alone.
    of_mode: Tokens,
    range: Option<Band>,
    /// It has a frequency of its own, or a channel that gives one.
    pub is_tuned: bool,
    numbers: Option<(u32, u32)>,
    /// The first letter of a channel such as Low.
    position: Option<char>,
    pub antenna: Option<String>,
}

/// Keys by their tokens, so that a line need not be compared with each.
pub struct Index<'a> {
    keys: &'a [Key],
    having: HashMap<&'a String, Vec<usize>>,
    /// Each key under the token that the fewest others have.
    by_rarest: HashMap<&'a String, Vec<usize>>,
    /// Those that name no mode, or only list standards.
    general: Vec<usize>,
}

impl<'a> Index<'a> {
    pub fn new(keys: &'a [Key]) -> Self {
        let mut index = Self { keys, having: HashMap::new(), by_rarest: HashMap::new(), general: Vec::new() };
        for (number, key) in keys.iter().enumerate() {
            key.tokens.iter().for_each(|token| index.having.entry(token).or_default().push(number));
        }
        for (number, key) in keys.iter().enumerate() {
            match key.tokens.iter().min_by_key(|token| index.having[token].len()) {
                Some(rarest) if !lists_only_standards(&key.tokens) => {
                    index.by_rarest.entry(rarest).or_default().push(number)
                }
                _ => index.general.push(number),
            }
        }
        index
    }

    /// The positions of the keys that speak of a line, in order.
    pub fn fitting(&self, line: &Key) -> Vec<usize> {
        let with = |token: &String| self.having.get(token).map_or(&[][..], Vec::as_slice);
        let mut found: Vec<usize> = match line.tokens.iter().map(with).min_by_key(|keys| keys.len()) {
            Some(narrower) => line
                .tokens
                .iter()
                .filter_map(|token| self.by_rarest.get(token))
                .flatten()
                .chain(narrower)
                .chain(&self.general)
                .copied()
                .collect(),
            None => (0..self.keys.len()).collect(),
        };
        found.retain(|&number| self.keys[number].fits(line) && line.is_named_by(&self.keys[number].tokens));
        found.sort_unstable();
        found.dedup();
        found
    }
}

fn lists_only_standards(tokens: &Tokens) -> bool {
    tokens.iter().all(|token| STANDARDS.contains(&token.as_str()))
}

pub fn identity(name: &str, antennas: &Antennas) -> String {
    antennas.id_like(name).map(str::to_owned).or_else(|| antenna_number(name)).unwrap_or_else(|| packed(name))
}

impl Key {
    pub fn of(line: &Line, antennas: &Antennas) -> Self {
        let is_cellular = line.is_cellular();
        let band = line.band.as_ref().or(line.titles.band.as_ref());
        let of_mode = tokens(line.mode.as_ref().or(line.titles.mode.as_ref()).map_or("", String::as_str));
        let mut all = of_mode.clone();
        let others = line.details.iter().map(|detail| &detail.text).chain(&line.titles.mode);
        // An unlicensed band is matched by its range, whatever it is called.
        for text in others.chain(band.filter(|band| is_cellular || bands::by_name(band).is_none())) {
            all.extend(tokens(text));
        }
        // A table of powers may name only the band.
        if is_cellular
            && all.iter().any(|token| token.starts_with("band"))
            && !line.labels().iter().any(|label| bands::is_cellular(label))
            && !line.labels().iter().any(|label| label.starts_with('n'))
        {
            all.insert("lte".to_owned());
        }
        if let Some(sheet) =
            line.titles.sheet.as_deref().filter(|sheet| is_cellular && band.is_none() && bands::names_a_radio(sheet))
        {
            all.extend(tokens(sheet));
        }
        let derived = derived(line, &[]).ok().flatten();
        let at_five_ghz =
            || line.labels().iter().any(|label| label.to_lowercase().replace(' ', "").contains("5g")) && !is_cellular;
        let titled = line.titles.antennas.as_ref().map(|(names, _)| names.join("+"));
        let range = line.tuning.frequency.or(derived).or_else(|| at_five_ghz().then_some(FIVE_GHZ));
        Self {
            tokens: all,
            of_mode,
            range,
            is_tuned: line.tuning.frequency.is_some() || line.tuning.channel.is_some(),
            numbers: line.tuning.numbers(),
            position: line
                .tuning
                .channel
                .as_ref()
                .filter(|_| line.tuning.numbers().is_none())
                .and_then(|word| word.to_lowercase().chars().next()),
            antenna: line
                .antenna
                .as_ref()
                .map(|name| name.value.clone())
                .or(titled)
                .map(|name| identity(&name, antennas)),
        }
    }

    /// Whether a line with these tokens speaks of this one's mode: `802.11b` and `802.11b/g/n` both do of `802.11b 1M`.
    fn is_named_by(&self, tokens: &Tokens) -> bool {
        let band = |tokens: &Tokens| tokens.iter().find(|token| token.starts_with("band")).cloned();
        let same_band = band(tokens).zip(band(&self.tokens)).is_none_or(|(theirs, ours)| theirs == ours);
        let standard: Tokens =
            self.of_mode.iter().filter(|token| STANDARDS.contains(&token.as_str())).cloned().collect();
        let lists_standards = !standard.is_empty() && standard.is_subset(tokens) && lists_only_standards(tokens);
        let is_narrower = !self.of_mode.is_empty() && self.of_mode.is_subset(tokens) && self.tokens.is_subset(tokens);
        same_band && (tokens.is_subset(&self.tokens) || is_narrower || lists_standards || self.tokens.is_empty())
    }

    fn fits(&self, line: &Self) -> bool {
        let same_number =
            self.numbers.zip(line.numbers).is_none_or(|(own, other)| own.0 <= other.1 && other.0 <= own.1);
        let same_channel = same_number && self.position.zip(line.position).is_none_or(|(own, other)| own == other);
        same_channel && self.range.zip(line.range).is_none_or(|(own, other)| own.overlap(other).is_some())
    }
}

/// Classic Bluetooth is named by its packet, its modulation or its rate.
fn bluetooth_rate(lower: &str) -> Option<&'static [&'static str]> {
    let text = packed(lower);
    let has = |words: &[&str]| words.iter().any(|word| text.contains(word));
    let words: Vec<&str> = lower.split(|c: char| !c.is_alphanumeric()).collect();
    let is_basic = words.iter().any(|word| ["dh1", "dh3", "dh5", "br", "bdr"].contains(word));
    match (has(&["2dh", "dqpsk"]), has(&["3dh", "8dpsk"])) {
        _ if has(&["11", "ble"])
            || words.contains(&"le")
            || (has(&["edr"]) && words.iter().any(|word| ["br", "bdr"].contains(word))) =>
        {
            None
        }
        (true, false) => Some(&["edr", "dqpsk"]),
        (false, true) => Some(&["edr", "8dpsk"]),
        (false, false) if is_basic => Some(&["br", "gfsk"]),
        _ => None,
    }
}

/// `802.11n (HT20)`, `11N20` and `HT20` all give `n` and `20`. Names of unlicensed bands give nothing.
fn tokens(text: &str) -> Tokens {
    let is_cellular = bands::is_cellular(text) || text.to_lowercase().contains("band");
    let text = tidy(text)
        .to_lowercase()
        .replace("802.11", " ")
        .replace(" ghz", "g")
        .replace("ghz", "g")
        .replace("band ", "band");
    if let Some(rate) = bluetooth_rate(&text) {
        return rate.iter().map(|word| (*word).to_owned()).collect();
    }
    let mut tokens = Tokens::new();
    for word in text.split(|c: char| !c.is_alphanumeric() && c != '.').filter(|word| !word.is_empty()) {
        let number_after = |prefix: &str| word.strip_prefix(prefix).filter(|rest| rest.parse::<u32>().is_ok());
        if let Some(number) = number_after("band").or(number_after("b")).or(number_after("n").filter(|_| is_cellular)) {
            tokens.insert(format!("band{number}"));
            continue;
        }
        if word.strip_suffix('g').and_then(|ghz| ghz.parse::<f64>().ok()).is_some_and(|ghz| ghz < 7.0) {
            continue;
        }
        let word = word.strip_prefix("11").filter(|rest| rest.starts_with(['a', 'b', 'g', 'n'])).unwrap_or(word);
        let bytes = word.as_bytes();
        let runs = bytes.chunk_by(|a, b| (a.is_ascii_digit() || *a == b'.') == (b.is_ascii_digit() || *b == b'.'));
        for run in runs.map(String::from_utf8_lossy).filter(|run| !FILLERS.contains(&&**run) && run != ".") {
            tokens.insert(SAME_WORDS.iter().find(|(word, _)| *word == run).map_or(&*run, |(_, same)| same).to_owned());
        }
    }
    tokens
}

#[cfg(test)]
mod tests {
    use super::tokens;

    #[test]
    fn the_spellings_of_one_mode_give_the_same_tokens() {
        let spellings = [
            &["802.11n (HT20)", "11N20", "HT20", "IEEE 802.11 n 20 MHz", "2.4G WLAN 802.11n-HT20"][..],
            &["802.11b (Average)", "11b", "802.11B"],
            &["LTE Band 2", "LTE B2", "lte band2"],
        ];
        for alike in spellings {
            assert!(alike.iter().all(|text| tokens(text) == tokens(alike[0])), "{alike:?}");
        }
        assert_ne!(tokens("LTE Band 2"), tokens("LTE Band 12"));
    }
}
