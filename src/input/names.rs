//! Comparing the names that labs give things, whatever their case and punctuation.

use crate::units::tidy;

pub const ANTENNA_WORDS: &[&str] =
    &["antenna", "antenne", "ant", "chain", "port", "tx", "天线", "天線", "アンテナ", "안테나"];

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
