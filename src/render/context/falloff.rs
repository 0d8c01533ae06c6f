//! The figure of a row's density against the distance, with the limit of each rule entry.

use super::figures::{Figure, Figures};
use super::names::{entry_title, environment, rule_text};
use super::print::{Printer, distinct};
use crate::calc::{Assessed, Evaluation, JudgedRow};
use crate::plot::{FalloffPlot, Scale, Threshold};
use crate::product::{Id, TransmitterId, label};

/// Beside the row itself.
const MOST_OTHER_CURVES: usize = 2;

/// One row under each entry that has a limit for it. It is known by its transmitter and its position there.
pub fn under_limits<'a>(
    evaluation: &'a Evaluation,
    (member, position): (TransmitterId, usize),
) -> Vec<(&'a Assessed<'a>, &'a JudgedRow<'a>)> {
    let all = evaluation.assessments.iter().map(|assessed| (assessed, &assessed.transmitters[member].rows[position]));
    all.filter(|(_, line)| limit_of(line).is_some()).collect()
}

pub fn limit_of(line: &JudgedRow) -> Option<f64> {
    line.outcome.prediction?.limit_mw_cm2
}

/// With its environment, since a distance means nothing without it.
pub fn whom(assessed: &Assessed, evaluation: &Evaluation, print: Printer) -> String {
    let (title, whom) =
        (entry_title(assessed.judge, evaluation, print.words), environment(assessed.judge, print.words));
    if title.contains(&whom) { title } else { label(&[&rule_text(assessed.judge, "name", print.words), &whom]) }
}

fn density_at(line: &JudgedRow, cm: f64) -> Option<f64> {
    let far_field = line.outcome.prediction?.density_mw_cm2 * (line.distance.cm / cm).powi(2);
    Some(line.outcome.aperture().map_or(far_field, |aperture| aperture.on_axis(cm)))
}

pub fn figure(
    evaluation: &Evaluation,
    row: (TransmitterId, usize),
    print: Printer,
    figures: &mut Figures,
) -> Option<Figure> {
    let judged = under_limits(evaluation, row);
    let &(first, line) = judged.first()?;
    let (unit, length) = (print.density_unit(first.rules()), print.theme.tables.distance);
    let scale = unit.per_mw_cm2()?;
    let crossing_cm = |line: &JudgedRow| line.outcome.least_distance_cm().filter(|cm| *cm > 0.0);
    let edges_cm =
        line.outcome.aperture().map_or(Vec::new(), |dish| vec![dish.near_field_to_cm, dish.far_field_from_cm]);
    let marks = || judged.iter().filter_map(|(_, line)| crossing_cm(line)).chain(edges_cm.clone());
    let decades =
        Scale::decades([marks().reduce(f64::min)? / 1.5, marks().reduce(f64::max)? * 1.5].map(|cm| cm / length.cm));
    let [nearest, farthest] = <[f64; 2]>::from(decades.ends()).map(|end| end * length.cm);
    // Every part of a curve is a power law, and so a straight line between its corners.
    let corners_cm: Vec<f64> =
        [nearest].into_iter().chain(edges_cm.iter().flat_map(|&cm| [cm.next_down(), cm])).chain([farthest]).collect();
    let curve = |line: &JudgedRow| {
        let points = corners_cm.iter().filter_map(|&cm| Some((cm / length.cm, density_at(line, cm)? * scale)));
        (line.row.label(line.owner), points.collect())
    };
    let shares_its_limits =
        |other: &&JudgedRow| other.row.frequency == line.row.frequency && other.row.dish.or(line.row.dish).is_none();
    let lower = first.transmitters[row.0]
        .rows
        .iter()
        .filter(shares_its_limits)
        .filter(|other| other.emission.eirp_mw < line.emission.eirp_mw);
    let others = distinct(lower.map(curve).take(MOST_OTHER_CURVES));
    let threshold = |(assessed, line): &(&Assessed, &JudgedRow)| {
        Some(Threshold {
            label: format!("{}: {}", print.words.get("limit"), whom(assessed, evaluation, print)),
            value: limit_of(line)? * scale,
            crossing: crossing_cm(line).map(|cm| (cm / length.cm, format!("{} {}", length.least(cm), length.symbol))),
        })
    };
    let starts = [0.0].into_iter().chain(edges_cm.iter().map(|cm| cm / length.cm)).filter(|_| !edges_cm.is_empty());
    let plot = FalloffPlot {
        curves: [curve(line)].into_iter().chain(others).collect(),
        limits: judged.iter().filter_map(threshold).collect(),
        x: decades,
        regions: starts.zip(["near_field", "transition", "far_field"].map(|key| print.word(key))).collect(),
        x_title: format!("{} ({})", print.words.get("distance"), length.symbol),
        y_title: format!("{} ({})", print.words.get("density"), unit.symbol()),
    };
    let name = format!("falloff-{}-{}", row.0.position() + 1, row.1 + 1);
    let caption = print.say("falloff_caption", &[("transmitter", &line.owner.name)]);
    Some(figures.add(&name, plot.draw(&figures.style, figures.width_pt), caption))
}
