//! Findings on whether limits on power density, and the far-field formula, apply.

use super::Limits;
use crate::bands;
use crate::diagnostic::{Diagnostic, Place};
use crate::methods::method::Setting;
use crate::methods::printed::Judged;
use crate::product::{Product, Transmitter};
use crate::rules::{MOBILE_DISTANCE, near_field};
use crate::units::{Band, Distance, Environment, format};

pub fn of_product(limits: &Limits, product: &Product, setting: Setting) -> Vec<Diagnostic> {
    let mut found: Vec<Diagnostic> =
        product.transmitters.iter().filter_map(|owner| portable_distance(owner, setting, limits)).collect();
    if limits.holds_u_nii_to_general && setting.environment == Environment::Occupational {
        found.extend(product.transmitters.iter().filter_map(occupational_doubted));
    }
    found
}

fn occupational_doubted(owner: &Transmitter) -> Option<Diagnostic> {
    let rows = owner.rows.iter().map(|row| (row.frequency, &row.place));
    let mut all = rows.chain(owner.scans.iter().map(|scan| (scan.frequency, &scan.place)));
    let (band, place) = all.find(|(band, _)| bands::touches_u_nii(*band))?;
    let message = format!(
        "{band} is judged by the FCC's occupational limits, but a U-NII device always takes the general population's, which are five times lower"
    );
    let finding = Diagnostic::warning("occupational-doubted", message).at(place);
    Some(
        finding
            .hint("use `environment: general`, unless it is no U-NII device")
            .about(format!("{}, {band}", owner.name)),
    )
}

fn portable_distance(owner: &Transmitter, setting: Setting, limits: &Limits) -> Option<Diagnostic> {
    let rows = owner.rows.iter().map(|row| (row.frequency, row.distance, &row.place));
    let all = rows.chain(owner.scans.iter().map(|scan| (scan.frequency, scan.separation, &scan.place)));
    let declared =
        all.map(|(band, own, place): (Band, Option<Distance>, &Place)| (band, own.unwrap_or(setting.distance), place));
    let close = declared.filter(|(_, distance, _)| *distance < MOBILE_DISTANCE);
    let (band, distance, place) = close.min_by(|a, b| a.0.low.total_cmp(&b.0.low))?;
    let ghz = format::plain(limits.sar_up_to_mhz / 1000.0);
    let (meaning, hint) = if limits.is_portable(band, distance) {
        (
            format!("at or below {ghz} GHz a limit on power density cannot show that it complies"),
            "declare 20 cm or more, try an exemption, or evaluate it as a portable device",
        )
    } else {
        (
            format!("above {ghz} GHz the limit still applies, but the far-field formula may not"),
            "make sure that the formula holds this close to the antenna, or measure there",
        )
    };
    let message = format!("at {distance} `{}` is a portable device: {meaning}", owner.id);
    let finding = Diagnostic::warning("portable-distance", message).at(place);
    Some(finding.hint(hint).about(format!("{}, {distance}", owner.name)))
}

pub fn reactive_near_field(Judged { row, distance, outcome }: Judged) -> Option<Diagnostic> {
    outcome.doubts.near_field.then(|| {
        let (meaning, hint) = match row.justification {
            Some(_) => {
                ("the result rests on the justification, which is printed", "make sure that a reviewer would accept it")
            }
            None => {
                ("the far-field formula cannot show compliance there", "measure the fields, or add a `justification`")
            }
        };
        let edge = format::up(near_field(row.frequency).cm, 1);
        let message = format!(
            "{distance} is inside the reactive near field, which reaches {edge} cm at {}; {meaning}",
            row.frequency
        );
        Diagnostic::warning("reactive-near-field", message).hint(hint)
    })
}
