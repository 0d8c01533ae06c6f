//! Each row on a dish: its regions, its working and its density along the axis.

use schemars::JsonSchema;
use serde::Serialize;

use super::falloff::{self, limit_of, under_limits, whom};
use super::figures::{Figure, Figures};
use super::print::{Printer, signed};
use crate::calc::{Evaluation, JudgedRow};
use crate::methods::highest;
use crate::product::TransmitterId;
use crate::render::Table;
use crate::rules::{Aperture, wavelength_cm};
use crate::units::{ExposureUnit, format, from_db};

/// One row on a dish.
#[derive(Serialize, JsonSchema)]
#[schemars(rename = "Dish")]
pub struct DishView {
    /// Keys: `region`, `extent`, `density`, and `limit_1`, `verdict_1` and so on.
    regions: Table,
    /// The sentence with its values; only for each transmitter's highest row, as are the next two.
    worked: String,
    /// Its lines, for `$ {{ line | safe }} $`.
    steps: Vec<String>,
    /// The density along its axis.
    figure: Figure,
}

pub fn dishes(evaluation: &Evaluation, print: Printer, figures: &mut Figures) -> Vec<DishView> {
    let mut views = Vec::new();
    let Some(first) = evaluation.assessments.iter().find(|assessed| assessed.rules().predicts()) else { return views };
    for judged in &first.transmitters {
        let worst = highest(judged.rows.iter().map(|line| line.outcome.aperture().and(line.outcome.ratio)));
        for (position, line) in judged.rows.iter().enumerate() {
            let Some(aperture) = line.outcome.aperture() else { continue };
            let (row, is_worst) = ((judged.id, position), worst.is_some_and(|(worst, _)| worst == position));
            let (worked, steps) = worked(line, aperture, evaluation, print).filter(|_| is_worst).unwrap_or_default();
            let figure =
                is_worst.then(|| falloff::figure(evaluation, row, print, figures)).flatten().unwrap_or_default();
            let regions = regions(evaluation, row, (line, aperture), print.density_unit(first.rules()), print);
            views.push(DishView { regions, worked, steps, figure });
        }
    }
    views
}

fn regions(
    evaluation: &Evaluation,
    row: (TransmitterId, usize),
    (line, aperture): (&JudgedRow, Aperture),
    unit: ExposureUnit,
    print: Printer,
) -> Table {
    let length = print.theme.tables.distance;
    let [near, far] = [aperture.near_field_to_cm, aperture.far_field_from_cm].map(|cm| length.least(cm));
    let regions = [
        ("surface", "0".to_owned(), aperture.surface),
        ("near_field", format!("0 – {near}"), aperture.near_field),
        ("transition", format!("{near} – {far}"), aperture.near_field),
        ("far_field", format!("≥\u{a0}{far}"), aperture.far_field),
    ];
    let mut table = print
        .table(&regions)
        .text("region", |(key, ..)| print.word(key))
        .number("extent", "extent", length.symbol, |(_, extent, _)| Some(extent.clone()))
        .number("density", "highest_density", unit.symbol(), |(.., density)| {
            Some(print.density(unit, *density, None).0)
        });
    for (number, (assessed, line)) in (1..).zip(under_limits(evaluation, row)) {
        let (label, limit) = (whom(assessed, evaluation, print), limit_of(line));
        let of_limit = format!("{}, {}", print.words.get("limit"), unit.symbol());
        let verdict =
            |density: f64| print.word(if limit.is_some_and(|limit| density <= limit) { "within" } else { "over" });
        table = table
            .column("number", &format!("limit_{number}"), &label, &of_limit, |(.., density)| {
                print.density(unit, *density, limit).1.unwrap_or_default()
            })
            .column("text", &format!("verdict_{number}"), &label, print.words.get("region_is"), |(.., density)| {
                verdict(*density)
            });
    }
    let at = (line.row.frequency.low < line.row.frequency.high)
        .then(|| print.say("regions_at", &[("frequency", &format::plain(aperture.mhz))]));
    let title = print.say("regions_title", &[("row", &line.row.label(line.owner))]);
    table.finish(title, [print.word("regions_note")].into_iter().chain(at))
}

fn worked(
    line: &JudgedRow,
    aperture: Aperture,
    evaluation: &Evaluation,
    print: Printer,
) -> Option<(String, Vec<String>)> {
    let digits = |value: f64| signed(format::plain(format::round(value, format::decimals_for(value, 6))));
    let dish = line.row.dish?;
    let [diameter, wavelength, power, gain, efficiency] = [
        dish.diameter.cm,
        wavelength_cm(aperture.mhz),
        aperture.feed_mw,
        from_db(line.emission.gain_dbi),
        aperture.efficiency,
    ]
    .map(digits);
    let values = [
        ("diameter", &*diameter),
        ("wavelength", &wavelength),
        ("power", &power),
        ("gain", &gain),
        ("efficiency", &efficiency),
    ];
    let sentence = print.say(if dish.efficiency.is_some() { "dish_values" } else { "dish_values_implied" }, &values);
    let reflection = evaluation.product.exposure.reflection;
    let factor = if reflection > 1.0 { format!(r#""{reflection}" dot "#) } else { String::new() };
    let [surface, near_field, far_field, near, far] = [
        aperture.surface,
        aperture.near_field,
        aperture.far_field,
        aperture.near_field_to_cm,
        aperture.far_field_from_cm,
    ]
    .map(|value| format::significant(value, 5));
    let steps = vec![
        format!(r#"S_"surface" = {factor}(16 P) / (pi D^2) = "{surface} mW/cm²""#),
        format!(
            r#"S_"near" = {factor}(16 eta P) / (pi D^2) = "{near_field} mW/cm²", quad quad d_"near" = D^2 / (4 lambda) = "{near} cm""#
        ),
        r#"S_"transition" = S_"near" dot d_"near" / d"#.to_owned(),
        format!(
            r#"d_"far" = (0.6 D^2) / lambda = "{far} cm", quad quad S_"far" = {factor}(P G) / (4 pi d_"far"^2) = "{far_field} mW/cm²""#
        ),
    ];
    Some((sentence, steps))
}
