//! A product's evaluation, and how its tables were read, for the terminal.

use std::collections::HashSet;

use super::advice::{answers, remedies, show_advice};
use super::terminal::{self, bold, err, out, share, table, tame, verdict};
use crate::calc::{Advice, Assessed, Evaluation, JudgedCase, JudgedRow, JudgedTransmitter, Market};
use crate::product::{By, EntryId, HeadingAccount, TableAccount, TransmitterId, label};
use crate::results::LeftOut;
use crate::units::{Band, format, to_db};

const MOST_CASES: usize = 10;
const MOST_CONDITIONS: usize = 10;
const MOST_LEFT_OUT: usize = 10;
const HEADINGS: [&str; 7] = ["Transmitter", "Worst case", ">dBm", ">dBi", ">Share", ">Headroom", "Verdict"];

pub type AllAdvice = By<EntryId, By<TransmitterId, Advice>>;

pub fn show(evaluation: &Evaluation, left_out: &[LeftOut], advice: Option<&AllAdvice>, verbose: bool) {
    out(headline(evaluation));
    for (id, assessed) in evaluation.assessments.with_ids() {
        let entry = assessed.judge.entry;
        out(format!("  {}, {}, {}", tame(&entry.rules.id), entry.environment, entry.distance));
        let is_for_all = !evaluation.is_only_for_chargers(assessed);
        let shown = assessed.transmitters.iter().filter(|judged| is_for_all || assessed.judge.is_for(judged.owner));
        let transmitters = shown.flat_map(|judged| transmitter_lines(assessed, judged, verbose));
        let cases = if is_for_all { case_lines(assessed, verbose) } else { Vec::new() };
        table("    ", &HEADINGS, transmitters.chain(cases).collect());
        advice.inspect(|advice| show_advice(evaluation.product, &advice[id]));
    }
    show_conditions(&evaluation.markets, verbose);
    show_left_out(left_out, verbose);
    answers(evaluation).iter().chain(&remedies(evaluation)).for_each(|line| out(format!("  {line}")));
    out("");
}

fn headline(evaluation: &Evaluation) -> String {
    let route =
        evaluation.governing().map(|governing| governing.route).filter(|route| route.headline_ratio().is_some());
    let governing = route.map(|route| {
        format!(
            ", {} of the {} ({})",
            share(route.ratio),
            route.terms().bound_in_words(),
            tame(&route.item.name(evaluation.product))
        )
    });
    let is_exempt = Market::terms_of(&evaluation.markets).exempts;
    format!(
        "{}: {}{}",
        bold(&evaluation.product.name),
        verdict(evaluation.verdict, is_exempt),
        governing.unwrap_or_default()
    )
}

fn show_conditions(markets: &[Market], verbose: bool) {
    let conditions = markets.iter().flat_map(|market| &market.conditions);
    let mut told = HashSet::new();
    for condition in conditions.filter(|condition| !condition.is_separation()) {
        if told.insert(&condition.text) && (verbose || told.len() <= MOST_CONDITIONS) {
            out(format!("  condition: {}", tame(&condition.text)));
        }
    }
    if !verbose && told.len() > MOST_CONDITIONS {
        out(format!("  ... and {}", terminal::counted(told.len() - MOST_CONDITIONS, "more condition")));
    }
}

/// Each of these can only have lowered the result.
fn show_left_out(all: &[LeftOut], verbose: bool) {
    let (whole, rows): (Vec<&LeftOut>, Vec<&LeftOut>) = all.iter().partition(|item| item.row.is_none());
    whole.iter().for_each(|item| out(tame(&format!("  left out: the transmitter {}", item.transmitter))));
    let shown = if verbose { rows.len() } else { rows.len().min(MOST_LEFT_OUT) };
    for LeftOut { transmitter, row } in &rows[..shown] {
        out(tame(&format!("  left out: {transmitter}, {}", row.as_deref().unwrap_or_default())));
    }
    if shown < rows.len() {
        out(format!("  ... and {}; --verbose lists them", terminal::counted(rows.len() - shown, "more row")));
    }
}

/// `about` is the worst case, its power and its gain.
fn line(name: &str, about: [String; 3], ratio: Option<f64>, headroom_db: Option<f64>, verdict: String) -> Vec<String> {
    let headroom = headroom_db.map_or(String::new(), |db| format!("{} dB", format::down(db, 2)));
    [name.to_owned()].into_iter().chain(about).chain([share(ratio), headroom, verdict]).collect()
}

fn about_row(judged: &JudgedRow) -> [String; 3] {
    let own_distance = judged.row.distance.map_or(String::new(), |distance| format!("at {distance}"));
    [
        tame(&label(&[&judged.row.mode, &judged.row.frequency.to_string(), &judged.antennas(), &own_distance])),
        format::fixed(to_db(judged.emission.power_mw), 2),
        if judged.row.lacks_a_gain() { String::new() } else { format::fixed(judged.emission.gain_dbi, 2) },
    ]
}

fn only(text: &str) -> [String; 3] {
    [tame(text), String::new(), String::new()]
}

fn transmitter_lines(assessed: &Assessed, judged: &JudgedTransmitter, verbose: bool) -> Vec<Vec<String>> {
    let exempts = assessed.judge.terms_for(judged.owner).exempts;
    let evaluated = judged.owner.evaluated.as_ref().map(|evaluated| format!("SAR {} W/kg", evaluated.sar.w_kg));
    let probed = judged.worst_reading().map(|worst| worst.reading);
    let probed = probed.map(|worst| format!("{}, {} {}", worst.label(), worst.typed, worst.unit.symbol()));
    let scan = judged
        .worst_scan()
        .map(|worst| label(&["scan", &worst.scan.mode, &Band::single(worst.outcome.frequency_mhz).to_string()]));
    let worst = judged.worst_row().map_or_else(|| only(&scan.or(evaluated).or(probed).unwrap_or_default()), about_row);
    let (standing, headroom_db) = (judged.standing, assessed.headrooms_db[judged.id]);
    let mut lines = vec![line(
        &tame(&judged.owner.id),
        worst,
        standing.share.ratio,
        headroom_db,
        verdict(standing.verdict, exempts),
    )];
    for row in judged.rows.iter().filter(|_| verbose) {
        let outcome = if row.superseded { "superseded".to_owned() } else { verdict(row.outcome.verdict, exempts) };
        lines.push(line("  row", about_row(row), row.outcome.ratio, None, outcome));
    }
    lines
}

fn case_lines(assessed: &Assessed, verbose: bool) -> Vec<Vec<String>> {
    let mut cases: Vec<&JudgedCase> = assessed.cases.iter().collect();
    cases.sort_by(|a, b| {
        b.sum.verdict.cmp(&a.sum.verdict).then(b.sum.ratio.unwrap_or(0.0).total_cmp(&a.sum.ratio.unwrap_or(0.0)))
    });
    let hidden = if verbose { 0 } else { cases.len().saturating_sub(MOST_CASES) };
    let mut lines = Vec::new();
    for JudgedCase { case, sum, .. } in &cases[..cases.len() - hidden] {
        let members: Vec<&str> =
            case.members.iter().map(|&member| assessed.transmitters[member].owner.id.as_str()).collect();
        lines.push(line(
            "together",
            only(&members.join(" + ")),
            sum.ratio,
            None,
            verdict(sum.verdict, assessed.terms_of_case(case).exempts),
        ));
    }
    lines.extend(
        (hidden > 0).then(|| line("together", only(&format!("{hidden} lower cases")), None, None, String::new())),
    );
    lines
}

pub fn show_reading(table: &TableAccount) {
    err(tame(&format!("{}: {}; {}", table.path.display(), table.form, terminal::counted(table.rows, "row"))));
    for HeadingAccount { line, columns } in &table.headings {
        err(if *line == 0 { "  no heading".to_owned() } else { format!("  heading on row {line}") });
        columns.iter().for_each(|column| err(tame(&format!("    {} → {}", column.heading, column.fate()))));
    }
}
