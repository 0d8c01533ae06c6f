//! One scan's page: its shaded readings, and figures that fill the rest.

use super::figures::{Figure, Figures};
use super::print::{Printer, signed};
use super::scans::decimals;
use crate::methods::ScanOutcome;
use crate::plot::{self, Scale, ScanPlot, ScanWords};
use crate::product::{Plane, Ring, Scan};
use crate::render::Table;
use crate::render::theme::Colour;
use crate::units::format;

/// More sectors than this go on in another table.
const SECTORS_ACROSS: usize = 12;
/// In points: of a figure, and of its caption with the space round it.
const LOWEST: f64 = 125.0;
const USUAL: f64 = 205.0;
const HIGHEST: f64 = 500.0;
const CAPTION: f64 = 18.0;

#[derive(Clone, Copy)]
pub struct Drawn<'a> {
    pub number: usize,
    pub scan: &'a Scan,
    pub result: &'a ScanOutcome,
    pub scale: Scale,
    pub print: Printer<'a>,
}

/// Planes with the same sectors share a table.
pub fn readings(Drawn { scan, result, scale, print, .. }: Drawn) -> Vec<Table> {
    let planes = [("horizontal", &scan.horizontal), ("vertical", &scan.vertical)]
        .into_iter()
        .filter_map(|(name, plane)| Some((name, plane.as_ref()?)));
    let planes: Vec<(&str, &Plane)> = planes.collect();
    let mut tables: Vec<Table> = Vec::new();
    for group in planes.chunk_by(|a, b| a.1.sectors() == b.1.sectors()) {
        let mut lines: Vec<(String, String, Vec<String>, Option<&Ring>)> = Vec::new();
        for (name, plane) in group {
            let typed = |ring: &Ring| ring.readings.iter().map(|reading| reading.typed.to_string()).collect();
            lines.extend(
                plane
                    .rings
                    .iter()
                    .map(|ring| (print.word(name), format::short(ring.height.cm, 1), typed(ring), Some(ring))),
            );
            if *name == "vertical" {
                let averages =
                    result.spatial_averages.iter().map(|average| signed(format::visible(*average, decimals(scan))));
                lines.push((print.word("spatial_average"), String::new(), averages.collect(), None));
            }
        }
        let (plane, sectors) = (group[0].1, (0..group[0].1.sectors()).collect::<Vec<_>>());
        for part in sectors.chunks(sectors.len().div_ceil(sectors.len().div_ceil(SECTORS_ACROSS))) {
            let start = print
                .table(&lines)
                .text("plane", |line| &line.0)
                .number("height", "height", "", |line| Some(line.1.clone()));
            let table = part.iter().fold(start, |table, &sector| {
                table.column("number", &format!("sector_{}", sector + 1), &plane.sector_name(sector), "", |line| {
                    line.2[sector].clone()
                })
            });
            let shaded = table.each(|line, row| {
                row.marked = line.3.is_none();
                for (&sector, ring) in part.iter().zip(line.3.into_iter().cycle()) {
                    let (key, value) = (format!("sector_{}", sector + 1), ring.readings[sector].typed.value);
                    row.peaks.extend((value == result.peak).then(|| key.clone()));
                    row.shades.insert(key, Colour(plot::shade(scale, value)).hex());
                }
            });
            tables.push(Table { merged: true, ..shaded.finish("", []) });
        }
    }
    tables.last_mut().into_iter().for_each(|last| last.note = print.word("shading_note"));
    tables
}

impl Drawn<'_> {
    /// Each a third of the line wide.
    pub fn of_equal_size(self, figures: &mut Figures) -> Vec<Figure> {
        self.draw("small-", [(figures.width_pt / 3.0 - 4.0, USUAL); 3], figures)
    }

    /// In columns of equal width. `results` is the number of rows under the readings.
    pub fn filling_the_page(self, readings: &[Table], results: usize, figures: &mut Figures) -> Vec<Vec<Figure>> {
        // The heights of the tables as the library sets them, in ems of the text and on the high side.
        let of_readings: f64 = readings.iter().map(|table| 1.1 * table.rows.len() as f64 + 5.0).sum();
        let used = self.print.theme.font_size * (of_readings + 1.45 * results as f64 + 11.5);
        // With too little left they go on the next page, where they have all the room.
        let room =
            Some(figures.height_pt - used).filter(|room| *room >= LOWEST + CAPTION).unwrap_or(HIGHEST).min(HIGHEST);
        let has_profile = self.scan.vertical.is_some();
        if !has_profile || room < 2.0 * (LOWEST + CAPTION) {
            let size = (
                figures.width_pt / if has_profile { 3.0 } else { 2.0 } - 4.0,
                (room - CAPTION - 10.0).min(HIGHEST / 2.0),
            );
            return self.draw("", [size; 3], figures).into_iter().map(|figure| vec![figure]).collect();
        }
        let (width, shared) = (figures.width_pt / 2.0 - 4.0, room - 2.0 * CAPTION);
        let mut map = self.draw("", [(width, room - CAPTION), (width, shared * 0.55), (width, shared * 0.45)], figures);
        let others = map.split_off(1.min(map.len()));
        vec![map, others]
    }

    /// The sizes are those of the heat map, the polar plot and the profile.
    fn draw(self, prefix: &str, [of_map, size, of_profile]: [(f64, f64); 3], figures: &mut Figures) -> Vec<Figure> {
        let Self { number, scan, result, scale, print } = self;
        let word = |key| print.words.get(key);
        let words = ScanWords {
            height: word("height"),
            azimuth: word("azimuth"),
            limit: word("limit"),
            peak: word("peak"),
            horizontal: word("horizontal"),
            average: word("spatial_average"),
            reading: word("reading"),
        };
        let plot = ScanPlot { scan, result, scale, words: &words, style: &figures.style, size };
        let heat_map = scan.planes().last().map(|plane| {
            ("map", plot::heat_map(&ScanPlot { size: of_map, ..plot }, plane), print.word("heat_map_caption"))
        });
        let polar = ("polar", plot::polar(&plot), print.word("polar_caption"));
        let profile = scan.vertical.as_ref().zip(result.worst_sector).map(|(plane, sector)| {
            let caption = print.say("profile_caption", &[("sector", &plane.sector_name(sector))]);
            ("profile", plot::profile(&ScanPlot { size: of_profile, ..plot }, plane, sector), caption)
        });
        let drawn = heat_map.into_iter().chain([polar]).chain(profile);
        drawn.map(|(name, svg, caption)| figures.add(&format!("scan-{number}-{prefix}{name}"), svg, caption)).collect()
    }
}
