//! The role of a heading that is none of the exact ones, from its unit and its telling words.

use super::vocabulary::{QUALIFIERS, Role};
use super::{Heading, Sureness};

const LIMIT: &[&str] = &["limit", "limits", "limitation", "threshold", "grenzwert", "限值", "限制"];
#[rustfmt::skip]
const ASIDE: &[&str] = &[
    "margin", "verdict", "remark", "remarks", "note", "notes", "comment", "comments", "pass", "fail", "conclusion", "status",
    "judgment", "judgement", "complies", "setting", "set", "mpr", "psd", "spectral", "date", "bemerkung", "结论", "判定", "备注", "備考",
];
const ROW_NUMBER: &[&str] = &["no", "nr", "item", "index", "number", "row", "sn", "s", "n", "序号"];
const RESULT: &[&str] = &["result", "results", "ergebnis", "结果", "結果"];
const TUNE_UP: &[&str] =
    &["tune", "tuneup", "turnup", "tuning", "target", "nominal", "rated", "declared", "目标", "目標"];
const TOLERANCE: &[&str] = &["tolerance", "tolerances", "tol", "accuracy", "toleranz", "公差", "容差"];
const HOLDS: &[&str] = &["including", "include", "includes", "included", "incl", "inkl", "含", "with", "plus"];
const POWER: &[&str] = &["power", "pwr", "po", "pout", "pmax", "pavg", "leistung", "功率", "電力", "전력"];
const READING: &[&str] = &["reading", "read", "meter", "raw", "meas", "measured", "uncorrected"];
const CORRECTED: &[&str] = &["corrected", "corr", "final", "actual", "compensated"];
#[rustfmt::skip]
const OF_POWER: &[&str] = &[
    "channel", "incl", "including", "sum", "frame", "source", "based", "to", "at", "into", "for", "antenna", "ant", "input", "terminal", "port", "connector",
    "duty", "factor", "cycle", "d", "all", "chains", "highest", "worst", "case", "calculated", "evaluated", 
    "a", "transmitter", "transmitted", "transmission", "measurement", "results",
];
const GAIN: &[&str] = &["gain", "gains", "gant", "增益", "利得", "이득", "gewinn"];
const LEAST: &[&str] = &["safe", "safety", "mpe", "compliance", "calculated", "required", "computed", "rmin", "dmin"];
#[rustfmt::skip]
const DETAIL: &[&str] = &[
    "rb", "rbs", "rate", "datarate", "mcs", "slot", "slots", "timeslot", "timeslots", "scs", "subtest", "waveform", "ru",
    "tones", "condition", "conditions", "voltage", "temperature", "temp", "packet", "phy", "速率",
];
const MODE: &[&str] = &["mode", "modes", "modulation", "technology", "service", "function", "system", "模式", "调制"];

pub struct Words<'a>(pub &'a [String]);

impl Words<'_> {
    /// Chinese, Japanese and Korean have no spaces, so their words may stand inside others.
    pub fn has(&self, wanted: &[&str]) -> bool {
        self.0.iter().any(|word| wanted.iter().any(|want| word == want || (!want.is_ascii() && word.contains(want))))
    }

    /// Qualifiers aside.
    fn are_all_in(&self, lists: &[&[&str]]) -> bool {
        let is_listed = |word: &str| QUALIFIERS.contains(&word) || lists.iter().any(|list| list.contains(&word));
        self.0.iter().all(|word| is_listed(word))
    }

    fn says_tune_up(&self) -> bool {
        self.has(TUNE_UP) || (self.has(&["turn"]) && self.has(&["up"]))
    }

    pub fn says_highest(&self) -> bool {
        self.has(&["max", "maximum", "limit", "upper", "top", "最大"]) || (self.has(HOLDS) && self.has(TOLERANCE))
    }

    pub fn says_reading(&self) -> bool {
        self.has(READING) && !self.says_corrected()
    }

    /// A bare reading, before the losses of the test set-up are added.
    pub fn says_raw(&self) -> bool {
        self.has(&["reading", "read", "raw"])
    }

    pub fn says_corrected(&self) -> bool {
        self.has(CORRECTED) || self.has(RESULT) || (self.has(HOLDS) && self.has(&["duty"]))
    }

    /// Whether they are all words that a heading of power may have, so that they name no mode.
    pub fn are_only_of_power(&self) -> bool {
        self.are_all_in(&[POWER, READING, CORRECTED, RESULT, OF_POWER, HOLDS])
    }
}

/// `heading` has its unit and labels.
pub fn role(words: &Words, heading: &Heading) -> (Role, Sureness) {
    let found =
        computed_role(words, heading).or_else(|| input_role(words, heading)).or_else(|| label_role(words, heading));
    if let Some(role) = found {
        return (role, Sureness::Inferred);
    }
    let says_power =
        words.has(POWER) || words.has(RESULT) || words.has(READING) || words.has(CORRECTED) || words.has(&["sum"]);
    let may_be_power =
        heading.has_power_unit() || (heading.unit.is_none() && words.has(POWER) && !heading.labels.is_empty());
    if may_be_power && words.are_only_of_power() {
        (Role::Power, Sureness::Inferred)
    } else if may_be_power && says_power {
        (Role::Power, Sureness::Loose)
    } else if words.has(RESULT)
        || (!words.0.is_empty() && words.0.iter().all(|word| ROW_NUMBER.contains(&word.as_str())))
    {
        (Role::Aside, Sureness::Inferred)
    } else {
        (Role::Unknown, Sureness::Inferred)
    }
}

fn computed_role(words: &Words, heading: &Heading) -> Option<Role> {
    let of_exposure =
        ["ratio", "fraction", "percent", "percentage", "mpe", "exposure", "density", "power", "s", "pd", "to"];
    let divides = words.has(&["ratio", "fraction", "percent", "percentage"])
        || (words.has(LIMIT) && (heading.unit_is(&["%"]) || (heading.has_stroke && heading.unit.is_none())));
    if words.has(&["spacing", "separation", "raster"]) && heading.has_frequency_unit() {
        Some(Role::Bandwidth)
    } else if words.has(&["sum", "total", "simultaneous"])
        && words.has(&["ratio", "ratios", "mpe"])
        && !heading.has_power_unit()
        && !words.has(LIMIT)
    {
        Some(Role::SumOfRatios)
    } else if divides
        && !words.has(&["peak"])
        && !heading.has_power_unit()
        && words.are_all_in(&[&of_exposure, LIMIT, RESULT])
    {
        Some(Role::Ratio)
    } else if heading.has_density_unit() {
        Some(if words.has(LIMIT) { Role::DensityLimit } else { Role::Density })
    } else if (words.has(LIMIT) && !words.says_tune_up()) || words.has(ASIDE) {
        Some(Role::Aside)
    } else if heading.has_length_unit() && words.has(LEAST) && !words.has(&["evaluation", "prediction"]) {
        Some(Role::LeastDistance)
    } else {
        None
    }
}

fn input_role(words: &Words, heading: &Heading) -> Option<Role> {
    let (in_db, is_power) = (heading.unit_is(&["db"]), heading.has_power_unit());
    let corrects =
        words.has(&["correction", "cf", "dcf", "dccf", "division"]) || (in_db && words.has(&["duty", "factor"]));
    let holds_tolerance =
        is_power && words.says_highest() && (words.has(POWER) || words.has(&["eirp", "erp"]) || words.says_tune_up());
    // Test systems give a factor in dB the unit of the power beside it.
    let is_a_factor = words.0.last().is_some_and(|word| word == "factor")
        && words.has(&["dc", "duty"])
        && words.0.len() <= 3
        && !words.has(POWER)
        && !words.has(HOLDS);
    let is_a_correction = if is_power { is_a_factor } else { corrects && !words.has(&["antenna", "cable", "path"]) };
    Some(if is_a_correction {
        Role::Correction
    } else if words.has(&["duty"]) && !is_power {
        Role::Duty
    } else if words.has(TOLERANCE) && !holds_tolerance {
        Role::Tolerance
    } else if (words.has(GAIN) && !is_power) || heading.unit_is(&["dbi", "dbic", "dbd"]) {
        gain_role(words)
    } else if heading.has_field_unit()
        && (words.has(RESULT) || words.has(CORRECTED) || words.are_all_in(&[&["emission", "field", "strength"]]))
    {
        Role::Field
    } else if words.has(&["eirp"]) {
        Role::Eirp
    } else if words.has(&["erp"]) {
        Role::Erp
    } else if words.says_tune_up() && in_db {
        Role::Tolerance
    } else if (words.says_tune_up() || words.has(TOLERANCE)) && (is_power || heading.unit.is_none()) {
        Role::Target
    } else if words.has(&["loss"]) && !is_power && !words.has(&["return"]) {
        Role::CableLoss
    } else if in_db && words.has(&["offset", "attenuator", "attenuation", "atten"]) {
        Role::Offset
    } else if words.has(&["distance", "dist", "separation"]) || (heading.has_length_unit() && words.has(&["r", "d"])) {
        Role::Distance
    } else {
        return None;
    })
}

fn gain_role(words: &Words) -> Role {
    if words.has(&["directional", "dg", "composite", "correlated", "uncorrelated"]) {
        Role::DirectionalGain
    } else if words.has(&["beamforming", "bf", "txbf", "array"]) {
        Role::BeamformingGain
    } else {
        Role::Gain
    }
}

fn label_role(words: &Words, heading: &Heading) -> Option<Role> {
    let is_band = words.has(&["band", "bands", "频段", "頻段"]);
    Some(if heading.has_power_unit() || words.has(POWER) {
        return None;
    } else if words.has(&["bw", "bandwidth", "spacing", "width", "带宽"]) {
        Role::Bandwidth
    } else if words.has(DETAIL) {
        Role::Detail
    } else if words.has(&["rx", "downlink", "dl", "error", "stability"]) {
        Role::Unknown
    } else if heading.has_frequency_unit()
        && (is_band || words.has(&["frequency", "freq", "fc", "range", "uplink", "ul", "频率"]))
    {
        Role::Frequency
    } else if is_band {
        Role::Band
    } else if words.has(&["frequency", "freq"]) {
        Role::Frequency
    } else if words.has(&["channel", "channels", "ch", "earfcn", "uarfcn", "arfcn"]) {
        Role::Channel
    } else if words.has(&["ntx"]) || (words.has(&["number", "no"]) && words.has(&["chains", "antennas"])) {
        Role::Chains
    } else if words.has(MODE) {
        Role::Modulation
    } else if words.has(&["port", "path"]) && words.are_all_in(&[&["port", "path", "antenna", "ant"]]) {
        Role::Antenna
    } else {
        return None;
    })
}
