//! Findings on highest gains, caps on radiated power, evaluated SAR and chargers.

use super::NOISE_DB;
use crate::bands;
use crate::calc::{Assessed, Evaluation, JudgedRow, JudgedTransmitter};
use crate::diagnostic::Diagnostic;
use crate::units::{PowerLimit, format, to_db};
use crate::words::Words;

/// Labs write 250 mW as 24 dBm.
const CAP_ROUNDING_DB: f64 = 0.05;

pub(super) fn review(evaluation: &Evaluation) -> Vec<Diagnostic> {
    let mut found: Vec<Diagnostic> = evaluation.rows().filter_map(no_highest_gain).collect();
    for assessed in &evaluation.assessments {
        for check in [over_its_cap, cap_in_doubt, cap_raised] {
            found.extend(assessed.rows().filter_map(|line| check(assessed, line)));
        }
        for judged in assessed.transmitters.iter().filter(|judged| judged.owner.is_measured()) {
            let own = outside_rules(assessed, judged).into_iter().chain(unmet_requirements(judged));
            found.extend(own.map(|finding| finding.at(&judged.owner.place).about(&judged.owner.name)));
        }
    }
    found
}

fn no_highest_gain(JudgedRow { owner, row, .. }: &JudgedRow) -> Option<Diagnostic> {
    (row.asks_gain && row.allowances.is_empty()).then(|| {
        let message = format!("no highest gain can be worked out for `{}`, so it is judged at 0 dBi", owner.id);
        let hint = "see that the rules cover each row at this distance, and that the other transmitters leave room";
        Diagnostic::warning("no-highest-gain", message).at(&owner.place).about(&owner.name).hint(hint)
    })
}

/// A cap that the product does not state may be meant for another kind of station, so that is only a note.
fn over_its_cap(assessed: &Assessed, JudgedRow { owner, row, emission, .. }: &JudgedRow) -> Option<Diagnostic> {
    let (cap, room_db) =
        assessed.judge.cap(owner, row, emission).filter(|(_, db)| *db < -NOISE_DB && !row.lacks_a_gain())?;
    let over = format!("it radiates {} dB over", format::up(-room_db, 2));
    let finding = match row.power_limit {
        Some(_) => Diagnostic::warning("over-power-limit", format!("{over} its `power_limit` of {cap}"))
            .hint("lower its power or its gain; the verdict is on exposure alone"),
        None => Diagnostic::note("over-band-cap", format!("{over} the FCC's cap of {cap} on a mobile in this band"))
            .hint("lower its power or its gain, or give the cap that applies as `power_limit`"),
    };
    Some(finding.at(&row.place).about(row.label(owner)))
}

fn cap_in_doubt(assessed: &Assessed, JudgedRow { owner, row, emission, .. }: &JudgedRow) -> Option<Diagnostic> {
    let is_uncapped =
        row.asks_gain && assessed.judge.has_band_caps() && assessed.judge.cap(owner, row, emission).is_none();
    let cap = bands::fcc_cap_near(&row.mode, row.frequency).filter(|_| is_uncapped)?;
    let message = format!("no cap was applied to its gain, though a cellular mobile here may radiate only {cap}");
    let hint = "give the cap that applies as `power_limit`; or, if it is in a capped band, name that in its `mode`";
    Some(Diagnostic::warning("band-cap-not-applied", message).at(&row.place).about(row.label(owner)).hint(hint))
}

/// A transmitter's `power_limit` is often meant for one of its bands, and reaches them all.
fn cap_raised(assessed: &Assessed, JudgedRow { owner, row, emission, .. }: &JudgedRow) -> Option<Diagnostic> {
    let (cap, _) = assessed.judge.cap(owner, row, emission).filter(|_| row.asks_gain && !row.confirmed)?;
    let is_lower = |of_band: &PowerLimit| to_db(cap.eirp_mw() / of_band.eirp_mw()) > CAP_ROUNDING_DB;
    let of_band = assessed.judge.band_cap(owner, row).filter(is_lower)?;
    let message = format!("its gain is worked out for {cap}, but the FCC allows a mobile in this band only {of_band}");
    let hint = "give `power_limit` to the rows that it is for; if it holds for this one, add `confirmed: true`";
    Some(Diagnostic::warning("band-cap-raised", message).at(&row.place).about(row.label(owner)).hint(hint))
}

fn outside_rules(
    assessed: &Assessed,
    JudgedTransmitter { owner, charger, .. }: &JudgedTransmitter,
) -> Option<Diagnostic> {
    let (what, hint) = match &owner.evaluated {
        Some(_) if assessed.judge.sar_limit().is_some() => return None,
        Some(_) => ("an evaluated SAR", "keep it to the FCC's document with `only`, and give the others its rows"),
        None if charger.is_some() => return None,
        None => ("a charger's readings", "list `fcc-wireless-power` under `rules`; no other market's are built in"),
    };
    let message = format!("`{}` does not judge {what}, so it gives no ratio", assessed.rules().id);
    Some(Diagnostic::warning("outside-rules", message).hint(hint))
}

fn unmet_requirements(judged: &JudgedTransmitter) -> impl Iterator<Item = Diagnostic> {
    let requirements = judged.charger.iter().flat_map(|outcome| &outcome.requirements);
    requirements.filter(|requirement| requirement.is_met == Some(false)).map(|requirement| {
        let asked = Words::built_in().get(requirement.word);
        let message =
            format!("a condition for chargers is not met: “{asked}” ({})", requirement.found.replace('\u{a0}', " "));
        let hint = match requirement.word {
            "charger_mobile" => "if that is only where the probe stood, give it as the `distance` of the readings",
            "charger_both_fields" => "add the missing readings, under the same names of state and position",
            _ => "the FCC must then be asked, by a KDB inquiry",
        };
        Diagnostic::warning("charger-condition", message).hint(hint)
    })
}
