//! The words that labs head their columns with.

/// What a column holds.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Default)]
pub enum Role {
    Transmitter,
    Band,
    Mode,
    Bandwidth,
    /// It serves as the mode where no column is one.
    Modulation,
    /// Any other part of a mode: resource blocks, a data rate, a test condition.
    Detail,
    Channel,
    Frequency,
    Antenna,
    AntennaOptions,
    Power,
    Eirp,
    Erp,
    Field,
    Target,
    Tolerance,
    /// In dB, to be added to a reading for the time that the test signal was off.
    Correction,
    /// In dB: what the test set-up lost, between a reading and its result.
    Offset,
    Gain,
    DirectionalGain,
    BeamformingGain,
    CableLoss,
    Duty,
    Detector,
    Signals,
    Streams,
    /// How many antennas transmit.
    Chains,
    Distance,
    Justification,
    /// The documents that a row is for.
    Only,
    Density,
    DensityLimit,
    Ratio,
    /// Of transmitters that are on together.
    SumOfRatios,
    LeastDistance,
    /// A limit on power, a verdict, a remark or a row number.
    Aside,
    #[default]
    Unknown,
}

/// The roles that `columns` and `units` may name.
#[rustfmt::skip]
pub const KEYS: &[(&str, Role)] = &[
    ("transmitter", Role::Transmitter), ("band", Role::Band), ("mode", Role::Mode), ("channel", Role::Channel),
    ("frequency", Role::Frequency), ("antenna", Role::Antenna), ("antenna_options", Role::AntennaOptions),
    ("power", Role::Power), ("eirp", Role::Eirp), ("erp", Role::Erp), ("field", Role::Field), ("target", Role::Target),
    ("tolerance", Role::Tolerance), ("duty_correction", Role::Correction), ("gain", Role::Gain),
    ("directional_gain", Role::DirectionalGain), ("beamforming_gain", Role::BeamformingGain),
    ("cable_loss", Role::CableLoss), ("duty", Role::Duty), ("detector", Role::Detector), ("signals", Role::Signals),
    ("streams", Role::Streams), ("distance", Role::Distance), ("justification", Role::Justification),
    ("only", Role::Only),
];

impl Role {
    /// Its key, or else what it is.
    pub fn name(self) -> &'static str {
        match self {
            Self::Bandwidth | Self::Modulation | Self::Detail => "mode",
            Self::Offset => "offset",
            Self::Chains => "chains",
            Self::Density => "density",
            Self::DensityLimit => "limit",
            Self::Ratio => "ratio",
            Self::SumOfRatios => "sum of ratios",
            Self::LeastDistance => "least distance",
            _ => KEYS.iter().find(|(_, role)| *role == self).map_or("", |(key, _)| key),
        }
    }

    pub fn is_known(self) -> bool {
        !matches!(self, Self::Unknown | Self::Aside)
    }

    pub fn is_measured(self) -> bool {
        matches!(self, Self::Power | Self::Eirp | Self::Erp | Self::Field)
    }

    pub fn is_level(self) -> bool {
        self.is_measured() || self == Self::Target
    }

    pub fn is_gain(self) -> bool {
        matches!(self, Self::Gain | Self::DirectionalGain | Self::BeamformingGain)
    }

    /// A number that enters the result.
    pub fn is_input(self) -> bool {
        use Role::{CableLoss, Correction, Distance, Duty, Frequency, Streams, Tolerance};
        self.is_level()
            || self.is_gain()
            || matches!(self, Frequency | Tolerance | Correction | CableLoss | Duty | Streams | Distance)
    }

    /// The lab's own arithmetic.
    pub fn is_computed(self) -> bool {
        matches!(self, Self::Density | Self::DensityLimit | Self::Ratio | Self::SumOfRatios | Self::LeastDistance)
    }

    /// A blank under it repeats the text above.
    pub fn is_name(self) -> bool {
        use Role::{Antenna, Band, Bandwidth, Detail, Mode, Modulation, Transmitter};
        matches!(self, Transmitter | Band | Mode | Bandwidth | Modulation | Detail | Antenna)
    }

    /// It tells measurements apart.
    pub fn is_label(self) -> bool {
        self.is_name() || matches!(self, Self::Channel | Self::Frequency)
    }
}

/// For each role, what is left of its exact headings once units, punctuation and [`QUALIFIERS`] are gone.
#[rustfmt::skip]
pub const HEADINGS: &[(Role, &[&str])] = &[
    (Role::Transmitter, &["transmitter", "radio", "sender", "发射机", "發射機", "送信機", "송신기"]),
    (Role::Mode, &["mode", "modulation mode", "modus", "betriebsart", "模式", "モード", "모드"]),
    (Role::Modulation, &["modulation", "configuration", "standard", "protocol"]),
    (Role::Channel, &["channel", "ch", "chan", "kanal", "信道", "頻道", "通道", "チャネル", "チャンネル", "채널"]),
    (Role::Frequency, &["frequency", "freq", "f", "channel frequency", "channel freq", "frequency range", "freq range",
        "frequenz", "频率", "頻率", "周波数", "주파수"]),
    (Role::Antenna, &["antenna", "ant", "antennas", "chain", "antenna port", "antenne", "天线", "天線", "アンテナ", "안테나"]),
    (Role::AntennaOptions, &["antenna options"]),
    (Role::Power, &["power", "pwr", "pout", "p", "leistung", "ausgangsleistung", "sendeleistung", "功率", "電力", "전력"]),
    (Role::Eirp, &["eirp", "eirp power"]),
    (Role::Erp, &["erp", "erp power"]),
    (Role::Field, &["field", "field strength", "e field", "feldstärke"]),
    (Role::Target, &["target", "target power", "tune up", "tune up power", "tune up limit", "tune up target", "tune up range",
        "tune up power limit", "sollwert", "目标功率", "目標功率", "目標電力", "목표전력"]),
    (Role::Tolerance, &["tolerance", "tune up tolerance", "power tolerance", "toleranz", "公差", "容差", "허용오차"]),
    (Role::Gain, &["gain", "antenna gain", "ant gain", "g", "gewinn", "antennengewinn", "增益", "天线增益", "天線增益",
        "利得", "アンテナ利得", "이득", "안테나이득"]),
    (Role::DirectionalGain, &["directional gain", "directional antenna gain", "dg"]),
    (Role::CableLoss, &["cable loss", "loss", "kabeldämpfung", "线损", "線損", "ケーブル損失", "케이블손실"]),
    (Role::Duty, &["duty", "duty cycle", "duty factor", "tastverhältnis", "占空比", "デューティ比", "듀티"]),
    (Role::Detector, &["detector"]),
    (Role::Signals, &["signals"]),
    (Role::Streams, &["streams", "spatial streams", "nss"]),
    (Role::Distance, &["distance", "separation", "separation distance", "abstand", "距离", "距離", "거리"]),
    (Role::Justification, &["justification"]),
    (Role::Only, &["market", "markets", "region", "regions", "only", "markt", "市场", "市場", "地区", "地區", "仕向地"]),
];

/// Words that do not change which key a heading means.
#[rustfmt::skip]
pub const QUALIFIERS: &[&str] = &[
    "the", "test", "eut", "rf", "tx", "transmit", "operating", "center", "centre", "carrier", "max", "maximum", "measured", "meas",
    "conducted", "output", "peak", "pk", "average", "avg", "av", "mean", "rms", "time", "averaged", "burst", "total", "combined", "each",
    "per", "in", "of", "id", "no", "number", "name", "level", "value",
    "测试", "測試", "測定", "측정", "最大", "최대", "平均", "평균", "峰值", "输出", "輸出", "出力", "출력", "传导", "傳導",
];

/// Words that show, by turning up, that a file's encoding was guessed right.
pub fn foreign_words() -> Vec<&'static str> {
    HEADINGS.iter().flat_map(|(_, words)| *words).copied().filter(|word| !word.is_ascii()).collect()
}

/// The role of a heading that is one of [`HEADINGS`]; and whether it has no words but qualifiers.
pub fn exact_role(words: &[String]) -> (Option<Role>, bool) {
    let mut core: String =
        words.iter().filter(|word| !QUALIFIERS.contains(&word.as_str())).map(String::as_str).collect();
    if !core.is_ascii() {
        for qualifier in QUALIFIERS.iter().filter(|word| !word.is_ascii()) {
            core = core.replace(qualifier, "");
        }
    }
    let spells_core = |known: &&str| known.bytes().filter(|byte| *byte != b' ').eq(core.bytes());
    (HEADINGS.iter().find(|(_, known)| known.iter().any(spells_core)).map(|(role, _)| *role), core.is_empty())
}
