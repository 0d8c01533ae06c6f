//! What a column's heading says: its key, its unit, and the antenna that it is for.

use crate::input::antennas::Antennas;
use crate::product::Detector;
use crate::units::{is_unit, tidy};

/// For each key, what is left of its headings once units, punctuation and [`QUALIFIERS`] are gone.
#[rustfmt::skip]
pub const VOCABULARY: &[(&str, &[&str])] = &[
    ("transmitter", &["transmitter", "radio", "sender", "发射机", "發射機", "送信機", "송신기"]),
    ("mode", &["mode", "modulation mode", "modus", "betriebsart", "模式", "モード", "모드"]),
    ("channel", &["channel", "ch", "chan", "kanal", "信道", "頻道", "通道", "チャネル", "チャンネル", "채널"]),
    ("frequency", &["frequency", "freq", "f", "channel frequency", "channel freq", "frequency range", "freq range",
        "frequenz", "频率", "頻率", "周波数", "주파수"]),
    ("antenna", &["antenna", "ant", "antennas", "chain", "antenna port", "antenne", "天线", "天線", "アンテナ", "안테나"]),
    ("antenna_options", &["antenna options"]),
    ("power", &["power", "pwr", "pout", "p", "leistung", "ausgangsleistung", "sendeleistung", "功率", "電力", "전력"]),
    ("eirp", &["eirp", "eirp power"]),
    ("erp", &["erp", "erp power"]),
    ("field", &["field", "field strength", "e field", "feldstärke"]),
    ("target", &["target", "target power", "tune up", "tune up power", "tune up limit", "tune up target", "tune up range",
        "tune up power limit", "sollwert", "目标功率", "目標功率", "目標電力", "목표전력"]),
    ("tolerance", &["tolerance", "tune up tolerance", "power tolerance", "toleranz", "公差", "容差", "허용오차"]),
    ("gain", &["gain", "antenna gain", "ant gain", "g", "gewinn", "antennengewinn", "增益", "天线增益", "天線增益",
        "利得", "アンテナ利得", "이득", "안테나이득"]),
    ("directional_gain", &["directional gain", "directional antenna gain", "dg"]),
    ("cable_loss", &["cable loss", "loss", "kabeldämpfung", "线损", "線損", "ケーブル損失", "케이블손실"]),
    ("duty", &["duty", "duty cycle", "duty factor", "tastverhältnis", "占空比", "デューティ比", "듀티"]),
    ("detector", &["detector"]),
    ("signals", &["signals"]),
    ("streams", &["streams", "spatial streams", "nss"]),
    ("distance", &["distance", "separation", "separation distance", "mpe distance", "abstand", "距离", "距離", "거리"]),
    ("justification", &["justification"]),
];

/// Headings that serve only where no other column has their key.
pub const STAND_INS: &[(&str, &[&str])] = &[("mode", &["modulation", "configuration", "standard", "protocol"])];

/// Words that do not change which key a heading means.
#[rustfmt::skip]
pub const QUALIFIERS: &[&str] = &[
    "the", "test", "eut", "rf", "tx", "transmit", "operating", "center", "centre", "carrier", "max", "maximum", "measured", "meas",
    "conducted", "output", "peak", "pk", "average", "avg", "av", "mean", "rms", "time", "averaged", "burst", "total", "combined", "each",
    "per", "in", "of", "id", "no", "number", "name", "level", "value",
    "测试", "測試", "測定", "측정", "最大", "최대", "平均", "평균", "峰值", "输出", "輸出", "出力", "출력", "传导", "傳導",
];

const ANTENNA_WORDS: &[&str] =
    &["antenna", "antenne", "ant", "chain", "port", "tx", "天线", "天線", "アンテナ", "안테나"];

#[derive(Debug, Clone, Default, PartialEq)]
pub struct Heading {
    pub key: Option<&'static str>,
    pub stand_in: bool,
    /// It has no word but its unit and antenna, so a heading above it may say what it is.
    pub bare: bool,
    pub unit: Option<String>,
    /// As the heading names it.
    pub antenna: Option<String>,
    /// `total`, `each` or nothing.
    pub mark: &'static str,
    pub detector: Option<Detector>,
}

/// A name without case, spaces or punctuation.
pub fn packed(name: &str) -> String {
    tidy(name).to_lowercase().chars().filter(|c| c.is_alphanumeric() || *c == '+').collect()
}

/// The `1` of `Ant 1`, `antenna1` or `1`, or the `a` of `Chain A`.
pub fn antenna_number(name: &str) -> Option<String> {
    let name = packed(name);
    let number = ANTENNA_WORDS.iter().find_map(|word| name.strip_prefix(word)).unwrap_or(&name);
    let digits = !number.is_empty() && number.bytes().all(|byte| byte.is_ascii_digit());
    (digits || (number.len() == 1 && number != name && number != "s")).then(|| number.to_owned())
}

/// Words that show, by turning up, that a file's encoding was guessed right.
pub fn foreign_words() -> Vec<&'static str> {
    VOCABULARY.iter().flat_map(|(_, words)| *words).copied().filter(|word| !word.is_ascii()).collect()
}

impl Heading {
    pub fn read(text: &str, antennas: &Antennas) -> Self {
        let text: String = tidy(text).chars().take(200).collect();
        let squeezed = text.to_lowercase().replace([' ', '^'], "");
        if squeezed.contains("/cm") || squeezed.contains("/m2") || squeezed.contains("hz)") && squeezed.contains("dbm/")
        {
            return Self::default();
        }
        let (text, field_unit) = take_field_unit(&text);
        let text =
            text.replace("E.I.R.P", "EIRP").replace("e.i.r.p", "eirp").replace("E.R.P", "ERP").replace('%', " % ");
        let mut words: Vec<&str> = text
            .split(|c: char| !c.is_alphanumeric() && c != '%')
            .flat_map(split_unit_off)
            .filter(|word| !word.is_empty())
            .collect();
        let at = words
            .iter()
            .rposition(|word| is_unit(word) && *word != "in")
            .or(words.iter().rposition(|word| *word == "in").filter(|at| at + 1 == words.len()));
        let unit = at.map(|at| words.remove(at).to_owned()).or(field_unit);
        let mut words: Vec<String> = words.iter().map(|word| word.to_lowercase()).collect();
        let has = |wanted: &[&str]| words.iter().any(|word| wanted.contains(&word.as_str()));
        let detector = [
            (&["averaged"][..], Detector::TimeAveraged),
            (&["average", "avg", "av", "rms", "mean"], Detector::Average),
            (&["peak", "pk"], Detector::Peak),
        ];
        let detector = detector
            .into_iter()
            .find(|(words, found)| has(words) && (*found != Detector::TimeAveraged || has(&["time"])))
            .map(|(_, found)| found);
        let mark = if has(&["total", "combined"]) {
            "total"
        } else if has(&["each", "per"]) {
            "each"
        } else {
            ""
        };
        if mark == "each" {
            words.retain(|word| !ANTENNA_WORDS.contains(&word.as_str()));
        }
        let whole = Self { unit, mark, detector, ..Self::default() }.with_key(&words);
        if whole.key.is_some() && !whole.bare {
            return whole;
        }
        match take_antenna(&mut words, antennas) {
            None => whole,
            antenna => {
                let one = Self { antenna, ..whole }.with_key(&words);
                Self { key: one.key.filter(|key| ["power", "target", "gain"].contains(key)), ..one }
            }
        }
    }

    fn with_key(self, words: &[String]) -> Self {
        let core: String =
            words.iter().filter(|word| !QUALIFIERS.contains(&word.as_str())).map(String::as_str).collect();
        let foreign = !core.is_ascii();
        let core = QUALIFIERS
            .iter()
            .filter(|word| foreign && !word.is_ascii())
            .fold(core, |core, word| core.replace(word, ""));
        let find = |table: &[(&'static str, &[&str])]| {
            let spells_core = |known: &&str| known.bytes().filter(|byte| *byte != b' ').eq(core.bytes());
            table.iter().find(|(_, known)| known.iter().any(spells_core)).map(|(key, _)| *key)
        };
        let key = match find(VOCABULARY) {
            Some("channel") if self.unit_is(&["hz", "khz", "mhz", "ghz"]) => Some("frequency"),
            Some("antenna") | None
                if ["", "antenna", "ant"].contains(&core.as_str()) && self.unit_is(&["dbi", "dbd"]) =>
            {
                Some("gain")
            }
            None if core.is_empty() && self.has_power_unit() => Some("power"),
            key => key,
        };
        let stand_in = find(STAND_INS).filter(|_| key.is_none());
        Self { key: key.or(stand_in), stand_in: stand_in.is_some(), bare: core.is_empty(), ..self }
    }

    pub fn unit_is(&self, units: &[&str]) -> bool {
        self.unit.as_ref().is_some_and(|unit| units.contains(&unit.to_lowercase().replace(['µ', 'μ'], "u").as_str()))
    }

    pub fn has_power_unit(&self) -> bool {
        self.unit_is(&["dbm", "dbw", "uw", "mw", "w", "kw"])
    }

    pub fn in_decibels(&self) -> bool {
        self.unit_is(&["dbm", "dbw", "dbi", "dbd"])
    }
}

/// `FreqMHz` is two words.
fn split_unit_off(word: &str) -> [&str; 2] {
    let stem = ["MHz", "GHz", "kHz", "dBm", "dBi", "mW"].iter().find_map(|unit| word.strip_suffix(unit));
    stem.map_or([word, ""], |stem| [stem, &word[stem.len()..]])
}

/// Cuts `dBµV/m @ 3 m` out of a heading, since its parts would read as other units.
fn take_field_unit(text: &str) -> (String, Option<String>) {
    let lower = text.to_lowercase().replace(['µ', 'μ'], "u");
    let Some((unit, (before, after))) =
        ["dbuv/m", "uv/m", "mv/m", "v/m"].iter().find_map(|unit| Some((unit, lower.split_once(unit)?)))
    else {
        return (text.to_owned(), None);
    };
    let rest = format!("{before} {after}").replace(['(', ')', '[', ']'], " ").replace(" at ", " @ ");
    match rest.split_once('@') {
        Some((name, distance)) => (name.to_owned(), Some(format!("{unit}@{}", distance.trim()))),
        None => (rest, Some((*unit).to_owned())),
    }
}

/// Removes the one or two words that name an antenna.
fn take_antenna(words: &mut Vec<String>, antennas: &Antennas) -> Option<String> {
    let names_one = |name: &str| {
        !name.starts_with(|c: char| c.is_ascii_digit())
            && (antenna_number(name).is_some() || antennas.id_like(name).is_some())
    };
    let (at, length) = [2, 1]
        .into_iter()
        .find_map(|length| Some((words.windows(length).position(|run| names_one(&run.concat()))?, length)))?;
    Some(words.drain(at..at + length).collect::<Vec<_>>().join(" "))
}
