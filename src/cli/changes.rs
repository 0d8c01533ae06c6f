//! Changes between two results, in words.

use super::terminal::{bold, counted, share, tame};
use crate::methods::{self, Terms};
use crate::results::{Change, ChangeKind, Reading, Subject};
use crate::units::format;

/// After a rebuild, further lines than these are left to `mpe diff`.
const MOST_LINES: usize = 20;

/// One line. `several` says that it must name its rule set.
pub fn describe(change: &Change, several: bool) -> String {
    let label = match &change.subject {
        Subject::Product => "product".to_owned(),
        Subject::Assessment => "rule set".to_owned(),
        Subject::Market { .. } => "market".to_owned(),
        Subject::Condition { text, .. } => {
            let word = if change.change == ChangeKind::Added { "added" } else { "removed" };
            return tame(&format!("condition {word}: {text}"));
        }
        subject @ Subject::Field { .. } => {
            let word = match change.change {
                ChangeKind::Added => " (added)",
                ChangeKind::Removed => " (removed)",
                ChangeKind::Changed => "",
            };
            return tame(&format!("{}{word}", subject.label(str::to_owned)));
        }
        subject @ Subject::Row { .. } => format!("row {}", subject.label(str::to_owned)),
        subject @ Subject::Scan { .. } => format!("scan {}", subject.label(str::to_owned)),
        subject => subject.label(str::to_owned),
    };
    let named = change
        .rules
        .as_ref()
        .zip(change.environment)
        .filter(|_| several || matches!(change.subject, Subject::Assessment));
    let rules = named.map(|(rules, environment)| format!("[{rules}, {environment}] ")).unwrap_or_default();
    let bound = |id: &Option<String>| id.as_deref().map_or(&Terms::LIMITS, methods::terms_of).bound_in_words();
    let of = match (bound(&change.old_rules), bound(&change.rules)) {
        (was, is) if was != is && change.old_rules.is_some() => "limit or threshold",
        (_, is) => is,
    };
    let compared = |name: &str, unit: &str, value: fn(&Reading) -> Option<f64>| {
        let printed = |side: &Option<Reading>| {
            side.as_ref().and_then(value).map(|value| format::short(value, if unit.is_empty() { 6 } else { 3 }))
        };
        let text = match (change.change, printed(&change.old), printed(&change.new)) {
            (ChangeKind::Changed, old, new) if old != new => {
                format!("{} → {}", old.as_deref().unwrap_or("none"), new.as_deref().unwrap_or("none"))
            }
            (ChangeKind::Changed, ..) => return None,
            (_, old, new) => {
                let is_rule_sets = name == "distance" && matches!(change.subject, Subject::Assessment);
                old.or(new).filter(|_| is_rule_sets || ["power", "gain"].contains(&name))?
            }
        };
        Some(format!("{name} {text} {unit}").trim_end().to_owned())
    };
    // A value that one side does not record has not changed.
    let if_recorded = |name: &str, unit: &str, value: fn(&Reading) -> Option<f64>| {
        compared(name, unit, value)
            .filter(|_| [&change.old, &change.new].iter().all(|side| side.as_ref().and_then(value).is_some()))
    };
    let superseded =
        change.old.as_ref().zip(change.new.as_ref()).and_then(|(old, new)| match (old.superseded, new.superseded) {
            (false, true) => Some("now superseded by a scan".to_owned()),
            (true, false) => Some("no longer superseded".to_owned()),
            (true, true) => Some("superseded by a scan".to_owned()),
            _ => None,
        });
    let (ratio, verdict) = match (&change.old, &change.new) {
        (Some(old), Some(new)) => (
            (old.ratio != new.ratio).then(|| format!("{} of the {of}", shares(old.ratio, new.ratio))),
            (old.verdict != new.verdict).then(|| format!("verdict {} → {}", old.verdict, new.verdict)),
        ),
        (old, new) => {
            let only = old.as_ref().or(new.as_ref());
            (
                only.and_then(|only| only.ratio).map(|ratio| format!("{} of the {of}", format::percent(ratio))),
                only.map(|only| only.verdict.to_string()),
            )
        }
    };
    let parts = [
        [(ChangeKind::Added, "added"), (ChangeKind::Removed, "removed")]
            .iter()
            .find(|(kind, _)| *kind == change.change)
            .map(|(_, word)| (*word).to_owned()),
        compared("measured", "dBm", |reading| reading.measured_dbm),
        compared("power", "dBm", |reading| reading.power_dbm),
        compared("gain", "dBi", |reading| reading.gain_dbi),
        compared("cable loss", "dB", |reading| reading.cable_loss_db),
        compared("distance", "cm", |reading| reading.distance_cm),
        if_recorded("separation", "cm", |reading| reading.separation_cm),
        if_recorded("reflection", "", |reading| reading.reflection),
        if_recorded("factor for tolerance and duty", "", |reading| reading.factor),
        superseded,
        compared(if matches!(change.subject, Subject::Probe { .. }) { "reading" } else { "peak" }, "", |reading| {
            reading.peak
        }),
        compared("horizontal maximum", "", |reading| reading.horizontal_max),
        compared("highest average", "", |reading| reading.spatial_averages.iter().copied().reduce(f64::max)),
        ratio,
        verdict,
    ];
    let parts: Vec<String> = parts.into_iter().flatten().collect();
    tame(&format!(
        "{rules}{label}: {}",
        if parts.is_empty() { "changed in detail".to_owned() } else { parts.join(", ") }
    ))
}

/// With as many decimals as it takes to show the change.
fn shares(old: Option<f64>, new: Option<f64>) -> String {
    let finer = old.zip(new).filter(|_| share(old) == share(new)).and_then(|(old, new)| {
        let pairs = (2..=6).map(|decimals| [old, new].map(|ratio| format::fixed(ratio * 100.0, decimals)));
        pairs.into_iter().find(|[old, new]| old != new)
    });
    finer.map_or_else(|| format!("{} → {}", share(old), share(new)), |[old, new]| format!("{old} % → {new} %"))
}

/// A line that no one can miss, if the product's verdict is among the changes.
pub fn changed_verdict(changes: &[Change]) -> Option<String> {
    let whole = changes.iter().find(|change| matches!(change.subject, Subject::Product))?;
    let (old, new) = (whole.old.as_ref()?.verdict, whole.new.as_ref()?.verdict);
    (old != new).then(|| bold(&format!("VERDICT CHANGED: {old} → {new}")))
}

/// The worst cases and sums that moved, for after a rebuild.
pub fn what_moved(changes: &[Change], several: bool) -> Option<String> {
    let is_detail =
        |change: &&Change| matches!(change.subject, Subject::Row { .. } | Subject::Scan { .. } | Subject::Probe { .. });
    let is_told_last = |change: &Change| {
        matches!(change.subject, Subject::Product) || (!several && change.repeats_the_products_verdict())
    };
    let main = changes.iter().filter(|change| !is_detail(change) && !is_told_last(change));
    let all: Vec<String> =
        main.chain(changes.iter().filter(is_detail)).map(|change| describe(change, several)).collect();
    let more = all
        .len()
        .checked_sub(MOST_LINES)
        .filter(|more| *more > 0)
        .map(|more| format!("... and {}", counted(more, "more change")));
    let lines: Vec<String> = all
        .into_iter()
        .take(MOST_LINES)
        .chain(more)
        .chain(changed_verdict(changes))
        .map(|line| format!("  {line}"))
        .collect();
    (!lines.is_empty()).then(|| lines.join("\n"))
}
