//! The sheet of scans: their results at the top, and each one's readings below.

use super::Book;
use super::grid::{Cell, Grid, Shown, Valid};
use crate::calc::{Assessed, JudgedScan};
use crate::methods::{ScanOutcome, Terms};
use crate::product::{HIGHEST_AVERAGED, Plane, Scan};

/// The plane's name and the height stand before the readings.
const FIRST_SECTOR: usize = 2;

/// Where a scan's readings stand.
#[derive(Default)]
struct Ranges {
    horizontal: Option<String>,
    vertical: Option<String>,
    averages: Option<String>,
    /// The cell with the factor for tolerance and duty.
    factor: String,
}

impl Book<'_> {
    pub(super) fn scans(&mut self) {
        for key in ["rules", "scan", "unit"] {
            self.scans.declare(key, "", (self.words.get(key), ""), Shown::AsItIs);
        }
        for key in ["horizontal_max", "highest_average", "peak", "limit", "ratio"] {
            self.scans.declare(key, "", (self.words.get(key), ""), Shown::Decimal);
        }
        for key in ["rank", "verdict"] {
            self.scans.declare(key, "", (self.words.get(key), ""), Shown::AsItIs);
        }
        // Each entry that sees scans has a line for each, and they share the readings.
        let seeing = self.evaluation.assessments.iter().filter(|assessed| assessed.scans().next().is_some());
        let seeing: Vec<&Assessed> = seeing.collect();
        let count = self.product.scans().count();
        let mut row = self.scans.row_of(seeing.len() * count);
        let mut written = Vec::new();
        for (number, JudgedScan { owner, scan, outcome }) in
            (1..).zip(seeing.iter().take(1).flat_map(|first| first.scans()))
        {
            let title = self.words.say("scan_title", &[("number", &number.to_string()), ("scan", &scan.label(owner))]);
            self.scans.place(row + 1, 0, Cell::Heading(title.clone()), Shown::AsItIs);
            row += 2;
            written.push((title, self.readings(&mut row, scan, outcome)));
        }
        let mut line = 0;
        for assessed in seeing {
            for (judged, (title, ranges)) in assessed.scans().zip(&written) {
                self.scans.text("rules", line, &self.entry_name(assessed));
                self.scans.text("scan", line, title);
                self.outcome(line, judged.scan, &judged.outcome, ranges);
                line += 1;
            }
        }
    }

    fn readings(&mut self, row: &mut usize, scan: &Scan, result: &ScanOutcome) -> Ranges {
        self.scans.place(*row, 0, Cell::Text(self.words.get("factor").to_owned()), Shown::AsItIs);
        self.scans.place(*row, 1, Cell::Input(result.factor, Valid::Positive), Shown::AsItIs);
        let mut ranges = Ranges { factor: Grid::address(*row, 1), ..Ranges::default() };
        *row += 1;
        ranges.horizontal = scan.horizontal.as_ref().map(|plane| self.plane(row, "horizontal", plane));
        if let Some(plane) = &scan.vertical {
            let top = *row + 1;
            ranges.vertical = Some(self.plane(row, "vertical", plane));
            let averaged = plane.rings.iter().filter(|ring| ring.height <= HIGHEST_AVERAGED).count();
            self.scans.place(*row, 0, Cell::Heading(self.words.get("spatial_average").to_owned()), Shown::AsItIs);
            for (sector, average) in result.spatial_averages.iter().enumerate() {
                let column = FIRST_SECTOR + sector;
                let cells = format!("{}:{}", Grid::address(top, column), Grid::address(top + averaged - 1, column));
                let formula = if scan.unit.is_field() {
                    format!("SQRT(SUMSQ({cells})/{averaged})")
                } else {
                    format!("AVERAGE({cells})")
                };
                self.scans.place(*row, column, Cell::formula(formula, *average), Shown::Decimal);
            }
            ranges.averages = Some(format!(
                "{}:{}",
                Grid::address(*row, FIRST_SECTOR),
                Grid::address(*row, FIRST_SECTOR + plane.sectors() - 1)
            ));
            *row += 1;
        }
        ranges
    }

    /// Writes a plane under its heading, and gives the range of its readings.
    fn plane(&mut self, row: &mut usize, name: &str, plane: &Plane) -> String {
        let headings = [name, "height"]
            .map(|key| self.words.get(key).to_owned())
            .into_iter()
            .chain((0..plane.sectors()).map(|sector| plane.sector_name(sector)));
        for (column, heading) in headings.enumerate() {
            self.scans.place(*row, column, Cell::Heading(heading), Shown::AsItIs);
        }
        let top = *row + 1;
        for (offset, ring) in plane.rings.iter().enumerate() {
            self.scans.place(top + offset, 1, Cell::Fixed(ring.height.cm), Shown::AsItIs);
            for (sector, reading) in ring.readings.iter().enumerate() {
                self.scans.place(
                    top + offset,
                    FIRST_SECTOR + sector,
                    Cell::Input(reading.typed.value, Valid::NotNegative),
                    Shown::AsItIs,
                );
            }
        }
        *row = top + plane.rings.len();
        format!("{}:{}", Grid::address(top, FIRST_SECTOR), Grid::address(*row - 1, FIRST_SECTOR + plane.sectors() - 1))
    }

    fn outcome(&mut self, line: usize, scan: &Scan, result: &ScanOutcome, ranges: &Ranges) {
        let grid = &mut self.scans;
        let highest =
            |range: &Option<String>, value| range.as_ref().map(|range| Cell::Number(format!("MAX({range})"), value));
        let planes: Vec<&str> =
            [&ranges.horizontal, &ranges.vertical].into_iter().flatten().map(String::as_str).collect();
        grid.text("unit", line, scan.unit.symbol());
        grid.set("horizontal_max", line, highest(&ranges.horizontal, result.horizontal_max));
        grid.set("highest_average", line, highest(&ranges.averages, result.max_spatial_average));
        grid.set("peak", line, highest(&Some(planes.join(",")), Some(result.peak)));
        grid.set("limit", line, result.limit.map(Cell::Fixed));
        let [horizontal, average, limit, ratio] =
            ["horizontal_max", "highest_average", "limit", "ratio"].map(|key| grid.at(key, line));
        let formula = format!(
            "{}*(MAX({horizontal}:{average})/{limit}){}",
            ranges.factor,
            if scan.unit.is_field() { "^2" } else { "" }
        );
        grid.set("ratio", line, result.ratio.map(|ratio| Cell::formula(formula, ratio)));
        let formula = if result.doubts.portable || result.ratio.is_none() {
            "1".to_owned()
        } else {
            format!("IF({ratio}<=1,{},2)", u8::from(result.doubts.one_field_only))
        };
        self.scans.set("rank", line, self.rank(formula, result.verdict));
        let verdict = self.verdict_of(&self.scans.at("rank", line), result.verdict, &Terms::LIMITS);
        self.scans.set("verdict", line, verdict);
    }
}
