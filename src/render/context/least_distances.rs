//! Where the distance is the answer: each row's, under each table of limits, and the one to keep.

use schemars::JsonSchema;
use serde::Serialize;

use super::falloff::{self, whom};
use super::figures::{Figure, Figures};
use super::names::market_title;
use super::print::{Printer, or_dash, text};
use super::rows::Cells;
use crate::calc::{Assessed, Evaluation, Market};
use crate::methods::highest;
use crate::product::TransmitterId;
use crate::render::Table;

const MOST_FIGURES: usize = 3;

/// All is empty unless the product says `distance: least`.
#[derive(Default, Serialize, JsonSchema)]
pub struct LeastDistances {
    /// Keys: `transmitter`, `mode`, `antenna`, `frequency`, `power_w`, `gain_dbi`, `eirp_w`, and `distance_1` and so on.
    pub table: Table,
    /// The same for each simultaneous case. Keys: `members`, `distance_1` and so on.
    cases: Table,
    /// The separation in each place and market. Keys: `location`, `transmitter`, `market_1` and so on.
    to_keep: Table,
    /// The density against the distance, for the transmitters that need the most.
    figures: Vec<Figure>,
}

pub fn least_distances(evaluation: &Evaluation, print: Printer, figures: &mut Figures) -> LeastDistances {
    let asking = evaluation.assessments.iter().filter(|assessed| assessed.judge.entry.is_least);
    let entries: Vec<&Assessed> = asking.filter(|assessed| assessed.rules().predicts()).collect();
    let Some(first) = entries.first() else { return LeastDistances::default() };
    let mut worst: Vec<(f64, (TransmitterId, usize))> = Vec::new();
    for judged in &first.transmitters {
        let distances =
            judged.rows.iter().map(|line| line.outcome.least_distance_cm().filter(|_| line.row.dish.is_none()));
        worst.extend(highest(distances).map(|(position, cm)| (cm, (judged.id, position))));
    }
    worst.sort_by(|a, b| b.0.total_cmp(&a.0));
    let plotted =
        worst.into_iter().take(MOST_FIGURES).filter_map(|(_, row)| falloff::figure(evaluation, row, print, figures));
    LeastDistances {
        figures: plotted.collect(),
        table: of_rows(&entries, evaluation, print),
        cases: of_cases(&entries, evaluation, print),
        to_keep: to_keep(evaluation, print),
    }
}

fn rounded_up(cm: Option<f64>, print: Printer) -> String {
    or_dash(cm.map(|cm| print.theme.tables.distance.least(cm)))
}

fn of_rows(entries: &[&Assessed], evaluation: &Evaluation, print: Printer) -> Table {
    let (cells, symbol) = (Cells::new(entries[0], print), print.theme.tables.distance.symbol);
    let has_several = evaluation.product.transmitters.len() > 1;
    let mut table = print
        .table(entries[0].rows().enumerate())
        .text("transmitter", |(_, line)| if has_several { line.owner.name.as_str() } else { "" })
        .text("mode", |(_, line)| &line.row.mode)
        .text("antenna", |(_, line)| line.antennas())
        .number("frequency", "frequency_short", "MHz", |(_, line)| Some(line.row.frequency.in_mhz()))
        .number("power_w", "power", "W", |(_, line)| Some(cells.watts(line.emission.power_mw)))
        .number("gain_dbi", "gain", "dBi", |(_, line)| Some(print.given_db(line.emission.gain_dbi)))
        .number("eirp_w", "eirp", "W", |(_, line)| Some(cells.watts(line.emission.eirp_mw)));
    for (number, assessed) in (1..).zip(entries) {
        let distances: Vec<Option<f64>> = assessed.rows().map(|line| line.outcome.least_distance_cm()).collect();
        let (key, label) = (format!("distance_{number}"), whom(assessed, evaluation, print));
        table = table.column("number", &key, &label, symbol, |(position, _)| rounded_up(distances[*position], print));
    }
    let is_at = |cm: f64| {
        entries.iter().flat_map(|assessed| assessed.rows()).any(|line| line.outcome.least_distance_cm() == Some(cm))
    };
    let notes = [Some(print.word("rounded_up_note")), is_at(0.0).then(|| print.word("never_reached_note"))];
    Table { merged: true, ..table.finish(print.word("least_distances_title"), notes.into_iter().flatten()) }
}

fn of_cases(entries: &[&Assessed], evaluation: &Evaluation, print: Printer) -> Table {
    let product = evaluation.product;
    let mut table =
        print.table(product.simultaneous.cases.with_ids()).text("members", |(_, case)| product.case_name(case));
    for (number, assessed) in (1..).zip(entries) {
        let (key, label) = (format!("distance_{number}"), whom(assessed, evaluation, print));
        table = table.column("number", &key, &label, print.theme.tables.distance.symbol, |(id, _)| {
            rounded_up(assessed.cases[*id].least_distance_cm, print)
        });
    }
    table.finish(print.word("least_distances_together"), [print.word("together_distance_note")])
}

fn to_keep(evaluation: &Evaluation, print: Printer) -> Table {
    let (product, unit) = (evaluation.product, print.theme.tables.distance);
    let asks = |market: &&Market| market.judges.iter().any(|judge| judge.entry.is_least);
    let mut table = print
        .table(product.transmitters.with_ids())
        .text("transmitter", |(_, owner)| &owner.name)
        .text("location", |(_, owner)| text(&owner.location));
    for (number, market) in (1..).zip(evaluation.markets.iter().filter(asks)) {
        let key = format!("market_{number}");
        table =
            table.column("number", &key, &market_title(market, evaluation, print.words), unit.symbol, |(member, _)| {
                let cm = market.separation_cm.map(|_| market.separations_cm[*member]);
                or_dash(cm.map(|cm| unit.to_keep(cm)))
            });
    }
    table.finish(print.word("to_keep_title"), [print.word("to_keep_note")])
}
