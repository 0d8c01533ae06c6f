//! Headroom and remedies, in words.

use super::terminal::{table, tame};
use crate::calc::{self, Advice, Evaluation, GainIs, Offer, PowerIs, Remedy};
use crate::product::{By, Product, TransmitterId};
use crate::results::Verdict;
use crate::units::format;
use crate::words::Words;

pub const HEADINGS: [&str; 7] = [
    "Still passes",
    ">Power change",
    "Highest power, with tune-up",
    ">Gain change",
    "Highest gain",
    ">Least distance",
    "ERP or EIRP cap",
];

pub fn show_advice(product: &Product, advice: &By<TransmitterId, Advice>) {
    table("    ", &HEADINGS, lines(product, advice));
}

/// One for each transmitter.
pub fn lines(product: &Product, advice: &By<TransmitterId, Advice>) -> Vec<Vec<String>> {
    let or_dash = |text: Option<String>| text.unwrap_or_else(|| "-".to_owned());
    let change = |db: Option<f64>| or_dash(db.map(|db| format!("{} dB", format::down(db, 2))));
    let mut lines = Vec::new();
    for (member, advice) in advice.with_ids() {
        lines.push(vec![
            tame(&product.transmitters[member].id),
            change(advice.power_db),
            or_dash(highest_power(advice)),
            change(advice.gain_db),
            or_dash(highest_gain(advice)),
            or_dash(advice.distance.map(|distance| format!("{} cm", format::up(distance.cm, 1)))),
            match (advice.is_capped, advice.lacks_a_cap) {
                (true, false) => "sets the bound",
                (true, true) => "sets the bound; none known for some rows",
                (false, false) => "met",
                (false, true) => "not applied where none is known",
            }
            .to_owned(),
        ]);
    }
    lines
}

fn highest_power(advice: &Advice) -> Option<String> {
    let (dbm, kind) = advice.highest_power?;
    let kind = match kind {
        PowerIs::Conducted => "conducted",
        PowerIs::ConductedTotal => "conducted total",
        PowerIs::Eirp => "EIRP",
    };
    let each = advice.highest_each_dbm.map(|dbm| format!(" ({} dBm each)", format::down(dbm, 2)));
    Some(format!("{} dBm {kind}{}", format::down(dbm, 2), each.unwrap_or_default()))
}

fn highest_gain(advice: &Advice) -> Option<String> {
    let (dbi, kind) = advice.highest_gain?;
    let kind = match kind {
        GainIs::Antenna => "antenna gain",
        GainIs::Directional => "directional",
    };
    Some(format!("{} dBi {kind}", format::down(dbi, 2)))
}

/// What the product asked to have worked out.
pub fn answers(evaluation: &Evaluation) -> Vec<String> {
    let mut lines = Vec::new();
    for market in evaluation.markets.iter().filter(|market| market.verdict == Verdict::Complies) {
        let Some(entry) = market.judges.iter().map(|judge| judge.entry).find(|entry| entry.is_least) else { continue };
        let places = entry.by_location.iter().map(|(place, distance)| format!("{distance} at {place}"));
        let answer = places.reduce(|all, next| format!("{all}, {next}")).unwrap_or_else(|| entry.distance.to_string());
        let own = evaluation.product.rows().filter_map(|(_, row)| row.distance).max_by(|a, b| a.cm.total_cmp(&b.cm));
        let but =
            own.map_or(String::new(), |own| format!(", but rows with a distance of their own keep it, up to {own}"));
        lines.push(tame(&format!("least distance for {}, {}: {answer}{but}", market.jurisdiction, market.environment)));
    }
    lines
}

/// For each market that does not pass, why, and what would mend it.
pub fn remedies(evaluation: &Evaluation) -> Vec<String> {
    let product = evaluation.product;
    let has_claims = product.transmitters.iter().any(|owner| owner.cautious_rows.is_some());
    let unconfirmed = if has_claims { " without what the table leaves unconfirmed" } else { "" };
    let mut lines = Vec::new();
    for market in &evaluation.markets {
        let offers = calc::remedies(evaluation, market);
        let mut name = match market.judges[..] {
            [only] => only.rules().id.clone(),
            _ => market.jurisdiction.to_owned(),
        };
        if evaluation.markets.iter().any(|other| other.environment != market.environment) {
            name = format!("{name}, {}", market.environment);
        }
        let reasons = calc::reasons(evaluation, market, |entry| format!("`{}`", entry.rules.id));
        lines.extend(
            reasons
                .iter()
                .map(|reason| tame(&format!("{name}: {}", reason.said_in(Words::built_in()).replace('\u{a0}', " ")))),
        );
        if !offers.is_empty() {
            let offers: Vec<String> = offers.iter().map(|offer| worded(product, offer)).collect();
            lines.push(tame(&format!("to pass {name}{unconfirmed}: {}", offers.join(", or "))));
        }
    }
    lines
}

fn worded(product: &Product, offer: &Offer) -> String {
    let id = |member: TransmitterId| product.transmitters[member].id.as_str();
    let to_justify: Vec<&str> = offer.to_justify.iter().map(|&member| id(member)).collect();
    let justify = format!("give {} a `justification`", to_justify.join(" and "));
    let change = match offer.remedy {
        Remedy::Justify => return justify,
        Remedy::Cut { transmitter, db } => format!("cut {} by {} dB", id(transmitter), format::up(db, 2)),
        Remedy::CutAll { db } => format!("cut every transmitter by {} dB", format::up(db, 2)),
        Remedy::Stand { distance, moves_rows } => {
            let rows = if moves_rows { " (also where a transmitter or row gives its own)" } else { "" };
            format!("keep a distance of {} cm{rows}", format::up(distance.cm, 1))
        }
    };
    if to_justify.is_empty() { change } else { format!("{justify} and {change}") }
}
