//! The revision that follows another, and the name of its folder.

use crate::lab::check_name;

pub const FIRST: &str = "00";

/// Counts up the last number, or a last letter that stands alone, in the same style.
pub fn after(revision: &str) -> String {
    let is_alone = |stem: &str| !stem.ends_with(|c: char| c.is_alphanumeric());
    if let Some((at, letter)) = revision.char_indices().next_back()
        && matches!(letter, 'a'..='y' | 'A'..='Y')
        && is_alone(&revision[..at])
    {
        return format!("{}{}", &revision[..at], char::from(letter as u8 + 1));
    }
    let end = revision.rfind(|c: char| c.is_ascii_digit()).map_or(0, |last| last + 1);
    let stem = revision[..end].trim_end_matches(|c: char| c.is_ascii_digit());
    let digits = &revision[stem.len()..end];
    match digits.parse::<u32>() {
        Ok(number) => format!("{stem}{:0width$}{}", u64::from(number) + 1, &revision[end..], width = digits.len()),
        Err(_) => format!("{revision} 1"),
    }
}

/// As it stands, unless Windows could not have that name.
pub fn folder_name(revision: &str) -> String {
    if check_name(revision).is_ok() {
        return revision.to_owned();
    }
    let plain: String = revision.chars().map(|c| if c.is_alphanumeric() { c } else { '_' }).collect();
    format!("_{plain}")
}

/// Two revisions that would share a folder are one.
pub fn is_same(one: &str, other: &str) -> bool {
    folder_name(one).to_lowercase() == folder_name(other).to_lowercase()
}

#[test]
fn revisions_count_up_in_their_own_style() {
    let steps = [
        ("00", "01"),
        ("09", "10"),
        ("V1.9", "V1.10"),
        ("Rev. B", "Rev. C"),
        ("a", "b"),
        ("R02-final", "R03-final"),
        ("Original", "Original 1"),
        ("Z", "Z 1"),
        ("第1版", "第2版"),
    ];
    assert_eq!(steps.map(|(revision, _)| after(revision)), steps.map(|(_, next)| next));
    assert_eq!(["01", "1/2", "..", "aux"].map(folder_name), ["01", "_1_2", "___", "_aux"]);
}
