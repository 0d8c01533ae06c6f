//! Measured scans: the procedure, their summary, and each one's readings and figures.

use schemars::JsonSchema;
use serde::Serialize;

use super::figures::{Figure, Figures};
use super::names::entry_title;
use super::print::{Fact, Printer, distinct, or_dash, signed};
use super::scan_page::{self, Drawn};
use crate::calc::{Assessed, Evaluation, Judge, JudgedScan};
use crate::methods::{ScanOutcome, highest};
use crate::plot::{Scale, Setup};
use crate::product::{HIGHEST_AVERAGED, Plane, Product, Scan, Transmitter};
use crate::render::{Table, TableBuilder};
use crate::units::ExposureUnit;
use crate::units::format::{self, centimetres};

/// The measurements.
#[derive(Default, Serialize, JsonSchema)]
pub struct Scans {
    /// The steps that were taken, worded from the scans' own distances and steps.
    procedure: Vec<String>,
    /// A drawing of the set-up.
    diagram: Figure,
    /// One for each table of limits. Keys: `scan`, `transmitter`, `mode`, `frequency`, `distance`, `unit`,
    /// `horizontal_max`, `highest_average`, `peak`, `limit`, `factor`, `ratio`, `verdict`.
    summaries: Vec<Table>,
    /// Each scan.
    pub list: Vec<ScanView>,
}

/// One scan.
#[derive(Serialize, JsonSchema)]
#[schemars(rename = "Scan")]
pub struct ScanView {
    /// Its number, transmitter, mode and frequency.
    title: String,
    /// Its distance, power setting, unit and so on.
    conditions: Vec<Fact>,
    /// Its readings as typed, and the spatial averages. Keys: `plane`, `height`, `sector_1`, `sector_2` and so on.
    readings: Vec<Table>,
    /// A row for each table of limits. Keys: `rules`, and those of `summaries` from `horizontal_max` on.
    result: Table,
    /// The heat map, the polar plot and the height profile, of equal size, as far as its planes allow.
    figures: Vec<Figure>,
    /// The same as they are printed: in columns of equal width, which fill what is left of the page.
    figure_columns: Vec<Vec<Figure>>,
}

/// A scan under one rule entry.
#[derive(Clone, Copy)]
struct Judged<'a> {
    number: usize,
    judge: Judge<'a>,
    owner: &'a Transmitter,
    scan: &'a Scan,
    result: &'a ScanOutcome,
}

/// What most readings were typed with, and one more where that leaves few digits.
pub fn decimals(scan: &Scan) -> usize {
    let mut typed: Vec<u8> = scan.planes().flat_map(Plane::readings).map(|reading| reading.typed.decimals).collect();
    typed.sort_unstable();
    match typed.get(typed.len() / 2).copied().unwrap_or(0) {
        few @ 0..=2 => usize::from(few) + 1,
        many => usize::from(many).min(8),
    }
}

/// The highest reading, with its digits.
fn top<'a>(planes: impl Iterator<Item = &'a Plane>) -> Option<String> {
    planes
        .flat_map(Plane::readings)
        .map(|reading| reading.typed)
        .max_by(|a, b| a.value.total_cmp(&b.value))
        .map(|typed| typed.to_string())
}

fn numbered<'a>(assessed: &'a Assessed) -> Vec<Judged<'a>> {
    let judged = |(number, JudgedScan { owner, scan, outcome }): (usize, &'a JudgedScan)| Judged {
        number,
        judge: assessed.judge,
        owner,
        scan,
        result: outcome,
    };
    (1..).zip(assessed.scans()).map(judged).collect()
}

pub fn scans(evaluation: &Evaluation, print: Printer, figures: &mut Figures) -> Scans {
    let product = evaluation.product;
    let by_entry: Vec<Vec<Judged>> =
        evaluation.assessments.iter().map(numbered).filter(|scans| !scans.is_empty()).collect();
    let Some(first) = by_entry.first().and_then(|scans| scans.first()) else {
        return Scans::default();
    };
    let scale = |unit: ExposureUnit| {
        let alike = by_entry.iter().flatten().filter(|judged| judged.scan.unit == unit);
        Scale::decades(alike.flat_map(|judged| {
            judged.scan.planes().flat_map(Plane::readings).map(|reading| reading.typed.value).chain(judged.result.limit)
        }))
    };
    let scales: Vec<_> =
        distinct(product.scans().map(|(_, scan)| scan.unit)).into_iter().map(|unit| (unit, scale(unit))).collect();
    let mut list = Vec::new();
    for (position, judged) in by_entry[0].iter().enumerate() {
        let under: Vec<Judged> = by_entry.iter().map(|scans| scans[position]).collect();
        if let Some((_, scale)) = scales.iter().find(|(unit, _)| *unit == judged.scan.unit) {
            list.push(scan_view(&under, *scale, evaluation, print, figures));
        }
    }
    let title = |scans: &[Judged]| {
        if by_entry.len() > 1 {
            entry_title(scans[0].judge, evaluation, print.words)
        } else {
            print.word("scans_title")
        }
    };
    Scans {
        procedure: procedure(product, print),
        diagram: diagram(first.scan, print, figures),
        summaries: by_entry.iter().map(|scans| scan_summary(scans, title(scans), print)).collect(),
        list,
    }
}

fn procedure(product: &Product, print: Printer) -> Vec<String> {
    let scans = || product.scans().map(|(_, scan)| scan);
    let step = |key: &str, scan: &Scan, plane: &Plane| {
        let heights: Vec<f64> = plane.rings.iter().map(|ring| ring.height.cm).collect();
        let steps = distinct(heights.windows(2).map(|pair| centimetres(pair[1] - pair[0])));
        let heights = match (steps.as_slice(), heights.as_slice()) {
            ([step], [lowest, _, .., highest]) => print.say(
                "heights_even",
                &[("lowest", &centimetres(*lowest)), ("highest", &centimetres(*highest)), ("step", step)],
            ),
            _ => print.say(
                "heights_listed",
                &[("heights", &heights.into_iter().map(centimetres).collect::<Vec<_>>().join(", "))],
            ),
        };
        let degrees = format!("{}°", format::short(plane.sector_degrees(), 1));
        print.say(
            key,
            &[
                ("distance", &centimetres(scan.distance.cm)),
                ("heights", &heights),
                ("step", &degrees),
                ("sectors", &plane.sectors().to_string()),
            ],
        )
    };
    let horizontal =
        distinct(scans().filter_map(|scan| Some(step("procedure_horizontal", scan, scan.horizontal.as_ref()?))));
    let vertical = distinct(scans().filter_map(|scan| Some(step("procedure_vertical", scan, scan.vertical.as_ref()?))));
    let judging = [
        (!vertical.is_empty())
            .then(|| print.say("procedure_average", &[("height", &centimetres(HIGHEST_AVERAGED.cm))])),
        Some(print.word(match (horizontal.is_empty(), vertical.is_empty()) {
            (false, false) => "procedure_judge_both",
            (false, true) => "procedure_judge_horizontal",
            (true, _) => "procedure_judge_vertical",
        })),
        scans().any(|scan| scan.unit.is_field()).then(|| print.word("procedure_fields")),
        scans()
            .any(|scan| scan.frequency.low < crate::rules::BOTH_FIELDS_BELOW_MHZ)
            .then(|| print.word("procedure_both_fields")),
    ];
    horizontal.into_iter().chain(vertical).chain(judging.into_iter().flatten()).collect()
}

fn diagram(scan: &Scan, print: Printer, figures: &mut Figures) -> Figure {
    let Some(plane) = scan.planes().last() else {
        return Figure::default();
    };
    let height = |ring: Option<&crate::product::Ring>| ring.map_or(String::new(), |ring| centimetres(ring.height.cm));
    let setup = Setup {
        sectors: plane.sectors(),
        heights: (plane.rings.len(), height(plane.rings.first()), height(plane.rings.last())),
        distance: centimetres(scan.distance.cm),
        step: format!("{}°", format::short(plane.sector_degrees(), 1)),
        product: print.words.get("product"),
        probe: print.words.get("probe"),
        side_view: print.words.get("side_view"),
        top_view: print.words.get("top_view"),
    };
    figures.add("setup", setup.draw(&figures.style, figures.width_pt), print.word("setup_caption"))
}

fn scan_summary(scans: &[Judged], title: String, print: Printer) -> Table {
    let worst =
        highest(scans.iter().map(|judged| judged.result.ratio)).map(|(index, _)| index + 1).filter(|_| scans.len() > 1);
    let start = print
        .table(scans.iter().copied())
        .number("scan", "scan", "", |judged| Some(judged.number.to_string()))
        .text("transmitter", |judged| &judged.owner.name)
        .text("mode", |judged| &judged.scan.mode)
        .number("frequency", "frequency_short", "MHz", |judged| Some(judged.scan.frequency.in_mhz()))
        .number("distance", "distance_short", print.theme.tables.distance.symbol, |judged| {
            Some(print.theme.tables.distance.given(judged.scan.distance.cm))
        });
    let notes = [
        worst.map(|_| print.word("governing_note")),
        scans.iter().any(|judged| judged.result.factor != 1.0).then(|| print.word("factor_note")),
    ];
    outcome(start, scans, print)
        .each(|judged, row| row.marked = Some(judged.number) == worst)
        .finish(title, notes.into_iter().flatten())
}

/// The columns from the maxima to the verdict. A unit that all share goes into the headings.
fn outcome<'a>(table: TableBuilder<'a, Judged<'a>>, all: &[Judged], print: Printer) -> TableBuilder<'a, Judged<'a>> {
    let shared = all.iter().all(|judged| judged.scan.unit == all[0].scan.unit);
    let unit = if shared { all[0].scan.unit.symbol() } else { "" };
    let scaled = all.iter().any(|judged| judged.result.factor != 1.0);
    let average = |judged: &Judged| {
        Some(
            format::against(
                judged.result.max_spatial_average?,
                judged.result.limit.unwrap_or(f64::INFINITY),
                decimals(judged.scan),
            )
            .0,
        )
    };
    table
        .text("unit", |judged| if shared { "" } else { judged.scan.unit.symbol() })
        .number("horizontal_max", "horizontal_max", unit, |judged| top(judged.scan.horizontal.iter()))
        .number("highest_average", "highest_average", unit, |judged| average(judged).map(signed))
        .number("peak", "peak", unit, |judged| top(judged.scan.planes()))
        .number("limit", "limit", unit, |judged| {
            Some(or_dash(judged.result.limit.map(|limit| format::short(limit, decimals(judged.scan).max(4)))))
        })
        .number("factor", "factor", "", |judged| scaled.then(|| format::short(judged.result.factor, 4)))
        .number("ratio", "ratio", "", |judged| Some(or_dash(judged.result.ratio.map(|ratio| print.ratio(ratio)))))
        .verdicts(|judged| print.verdict_word(judged.result.verdict, judged.judge.terms()))
}

/// `under` has the scan under each table of limits. The figures show the strictest.
fn scan_view(
    under: &[Judged],
    scale: Scale,
    evaluation: &Evaluation,
    print: Printer,
    figures: &mut Figures,
) -> ScanView {
    let strictest = under[highest(under.iter().map(|judged| judged.result.ratio)).map_or(0, |(index, _)| index)];
    let Judged { number, owner, scan, result, .. } = strictest;
    let start = print.table(under.iter().copied()).text("rules", |judged| {
        if under.len() > 1 { entry_title(judged.judge, evaluation, print.words) } else { String::new() }
    });
    let drawn = Drawn { number, scan, result, scale, print };
    let readings = scan_page::readings(drawn);
    ScanView {
        figure_columns: drawn.filling_the_page(&readings, under.len(), figures),
        title: print.say("scan_title", &[("number", &number.to_string()), ("scan", &scan.label(owner))]),
        conditions: print.facts([
            ("distance", Some(centimetres(scan.distance.cm))),
            ("power_setting", scan.power_setting.clone()),
            ("unit", Some(scan.unit.symbol().to_owned())),
            ("tolerance", scan.tolerance.map(|swing| format!("+{}", swing.above))),
            ("duty", scan.duty.map(|duty| format!("{} %", format::short(duty.share * 100.0, 3)))),
            (
                "covers",
                Some(if owner.rows.is_empty() {
                    scan.covers.join(", ")
                } else {
                    scan.superseded_modes(owner).join(", ")
                }),
            ),
        ]),
        readings,
        result: outcome(start, under, print).finish(
            "",
            (under.len() > 1).then(|| {
                print.say("figures_limit_note", &[("rules", &entry_title(strictest.judge, evaluation, print.words))])
            }),
        ),
        figures: drawn.of_equal_size(figures),
    }
}
