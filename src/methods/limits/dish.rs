//! A dish under a limit table: its density, its findings and its formula in the workbook.

use crate::diagnostic::Diagnostic;
use crate::emission::Emission;
use crate::methods::method::{Setting, Source};
use crate::methods::printed::{Cells, Judged};
use crate::rules::{Aperture, wavelength_cm};
use crate::units::{format, from_db};

/// Over this gain an antenna is most likely a dish or a large array.
const DISH_LIKE_DBI: f64 = 25.0;
/// No real dish is outside these, so its gain or its diameter is mistyped.
const PLAUSIBLE_EFFICIENCY: std::ops::RangeInclusive<f64> = 0.2..=1.0;

/// Between the ends of a range no density is higher than at one of them.
pub fn apertures(Source { band, emission, dish, distance, .. }: Source, setting: Setting) -> Option<[Aperture; 2]> {
    let (dish, gain) = (dish?, from_db(emission.gain_dbi));
    let at = |mhz| Aperture::new(dish, mhz, (emission.eirp_mw / gain, gain), setting.exposure.reflection);
    let (low, high) = (at(band.low), at(band.high));
    Some(if high.highest_from(distance.cm) > low.highest_from(distance.cm) { [high, low] } else { [low, high] })
}

/// Where the far field of an antenna of this gain would start, if the row lies inside that and has no diameter.
pub fn likely_near_field_cm(Judged { row, distance, outcome }: Judged, emission: &Emission) -> Option<f64> {
    // 0.6·D²/λ, with the diameter that an efficiency of 0.6 needs for this gain.
    let reach_cm = from_db(emission.gain_dbi) * wavelength_cm(row.frequency.low) / std::f64::consts::PI.powi(2);
    let is_dish_like = row.dish.is_none() && outcome.prediction.is_some() && emission.gain_dbi > DISH_LIKE_DBI;
    (is_dish_like && distance.cm < reach_cm).then_some(reach_cm)
}

pub fn finding(judged: Judged, emission: &Emission) -> Option<Diagnostic> {
    if let Some(cm) = likely_near_field_cm(judged, emission) {
        let message = format!(
            "the near field of an antenna of {} dBi reaches about {} m, so the far-field formula is used inside it",
            format::short(emission.gain_dbi, 2),
            format::significant(cm / 100.0, 2)
        );
        return Some(
            Diagnostic::note("near-field-likely", message).hint("if it is a dish, give the antenna its `diameter`"),
        );
    }
    let Aperture { efficiency, implied_efficiency: implied, .. } = judged.outcome.aperture()?;
    let (given, shown) = (format::short(efficiency, 2), format::short(implied, 2));
    if !PLAUSIBLE_EFFICIENCY.contains(&implied) && !judged.row.confirmed {
        let message = format!("this gain and diameter imply an efficiency of {shown}; they are evaluated as typed");
        let hint = "check both, and their units; if they are right, add `confirmed: true`";
        return Some(Diagnostic::warning("implausible-value", message).hint(hint));
    }
    (implied > efficiency && given != shown).then(|| {
        let message = format!("the gain implies an efficiency of {shown}, but the near field uses the given {given}");
        Diagnostic::note("efficiency-low", message).hint("remove `efficiency` to use the higher one")
    })
}

/// The same as [`Aperture::highest_from`]. The workbook lets no input of such a row change, other than by a rebuild.
pub fn formula(apertures: [Aperture; 2], Cells { reflection, eirp_mw, distance_cm: cm, .. }: &Cells) -> String {
    let at = |Aperture { near_field, near_field_to_cm: near, far_field_from_cm: far, far_field, .. }| {
        let per_mw_of_eirp = near_field / (far_field * 4.0 * std::f64::consts::PI * far.powi(2));
        let inside = format!("IF({cm}<{far},{per_mw_of_eirp:E}*MIN(1,{near}/{cm}),0)");
        format!("{inside},1/(4*PI()*MAX({cm},{far})^2)")
    };
    format!("{reflection}*{eirp_mw}*MAX({})", apertures.map(at).join(","))
}
