//! The calculation as a workbook of live formulas. Each formula's stored value is the program's own result.

mod antennas;
mod cases;
mod grid;
mod judged;
mod markets;
mod measured;
mod rows;
mod scans;
mod summary;

use rust_xlsxwriter::{DocProperties, ExcelDateTime, Workbook, XlsxError};

use crate::calc::{Assessed, Evaluation};
use crate::diagnostic::Diagnostic;
use crate::methods::Terms;
use crate::product::{CaseId, EntryId, Id, Product, TransmitterId};
use crate::render::{Look, Subject};
use crate::results::{Results, Verdict};
use crate::words::Words;
use grid::{Cell, Grid, Shown, Style};

const REFLECTION: &str = "Summary!$B$4";
/// Counts the lines with an input that the formulas cannot follow.
const TO_REBUILD: &str = "Summary!$B$6";

/// The sheets being filled. A formula may name only columns that have been declared.
struct Book<'a> {
    evaluation: &'a Evaluation<'a>,
    product: &'a Product,
    results: &'a Results,
    words: &'a Words,
    /// The verdict also rests on a second, cautious reckoning, or on what was measured elsewhere, so the workbook can only show it.
    frozen: bool,
    summary: Grid,
    rows: Grid,
    antennas: Grid,
    cases: Grid,
    scans: Grid,
    measured: Grid,
}

pub fn workbook(subject: Subject, look: &Look) -> Result<Vec<u8>, Diagnostic> {
    let mut book = Book {
        evaluation: subject.evaluation,
        product: subject.product,
        results: subject.results,
        words: &look.words,
        frozen: subject.product.transmitters.iter().any(|owner| owner.has_doubts() || owner.is_measured()),
        summary: Grid::new("Summary", summary::HEADING_ROW),
        rows: Grid::new("Rows", 1),
        antennas: Grid::new("Antennas", 1),
        cases: Grid::new("Simultaneous", 1),
        scans: Grid::new("Scans", 1),
        measured: Grid::new("Measured", 1),
    };
    book.emissions();
    for assessed in &subject.evaluation.assessments {
        book.judged_rows(assessed);
    }
    book.scans();
    let measured = book.measured();
    book.transmitters(&measured);
    book.cases();
    book.markets();
    book.checks();
    book.save(look).map_err(|error| {
        Diagnostic::error("write-failed", format!("cannot make the workbook: {error}"))
            .hint("leave xlsx out of the formats for this product")
    })
}

/// The key of one of an entry's columns on the sheet of rows.
fn key(name: &str, entry: EntryId) -> String {
    format!("{name}_{}", entry.position())
}

/// The lines that the summary, and the sheet of cases, have for one rule entry or for one market of several.
#[derive(Clone, Copy)]
struct Block(usize);

impl From<EntryId> for Block {
    fn from(entry: EntryId) -> Self {
        Self(entry.position())
    }
}

impl Book<'_> {
    fn transmitter_line(&self, block: impl Into<Block>, member: TransmitterId) -> usize {
        block.into().0 * self.product.transmitters.len() + member.position()
    }

    fn case_line(&self, block: impl Into<Block>, case: CaseId) -> usize {
        block.into().0 * self.product.simultaneous.cases.len() + case.position()
    }

    fn entry_name(&self, assessed: &Assessed) -> String {
        let name = self.words.of_rules(assessed.rules(), "name").unwrap_or_default();
        format!("{name}, {}", self.words.get(&assessed.judge.entry.environment.to_string()))
    }

    /// A rank is a verdict as a number, so that the worst of several is their maximum.
    fn verdict_of(&self, rank: &str, verdict: Verdict, terms: &Terms) -> Cell {
        let keys =
            [Verdict::Complies, Verdict::NeedsEvaluation, Verdict::Exceeds].map(|verdict| terms.word_for(verdict));
        let word = |key: &str| self.words.get(key).chars().take(100).collect::<String>();
        let literal = |key: &str| format!("\"{}\"", word(key).replace('"', "\"\""));
        let formula =
            format!("IF({TO_REBUILD}>0,{},CHOOSE({rank}+1,{}))", literal("rebuild"), keys.map(literal).join(","));
        Cell::Words(formula, word(terms.word_for(verdict)))
    }

    fn rank(&self, formula: String, verdict: Verdict) -> Cell {
        self.unless_frozen(formula, f64::from(verdict as u8))
    }

    fn unless_frozen(&self, formula: String, value: f64) -> Cell {
        Cell::formula(if self.frozen { value.to_string() } else { formula }, value)
    }

    fn has_exemption(&self) -> bool {
        self.evaluation.assessments.iter().any(|assessed| assessed.terms().exempts)
    }

    /// After an edit that the formulas cannot follow, no verdict is shown.
    fn checks(&mut self) {
        if self.has_exemption() {
            self.scans.pin_rows(0..usize::MAX);
        }
        let (frozen, heading) = (self.frozen, self.words.get("to_rebuild"));
        let mut ranges = Vec::new();
        for grid in [&mut self.summary, &mut self.rows, &mut self.antennas, &mut self.scans, &mut self.measured] {
            if frozen {
                grid.pin_rows(0..usize::MAX);
            }
            ranges.extend(grid.add_checks(heading));
        }
        self.summary.place(5, 0, Cell::Heading(heading.to_owned()), Shown::AsItIs);
        self.summary.place(5, 1, Cell::formula(format!("SUM({})", ranges.join(",")), 0.0), Shown::AsItIs);
    }

    fn save(self, look: &Look) -> Result<Vec<u8>, XlsxError> {
        let mut workbook = Workbook::new();
        // Left alone, the date would come from the clock.
        let date = self.product.report.date.map_or((2000, 1, 1), |date| (date.year, date.month, date.day));
        let properties = DocProperties::new().set_creation_datetime(&ExcelDateTime::from_ymd(date.0, date.1, date.2)?);
        workbook.set_properties(&properties.set_title(self.product.identity.title()));
        let style = Style::new(&look.theme);
        for grid in [self.summary, self.rows, self.antennas, self.cases, self.scans, self.measured]
            .into_iter()
            .filter(|grid| !grid.is_empty())
        {
            workbook.push_worksheet(grid.into_worksheet(&style)?);
        }
        workbook.save_to_buffer()
    }
}
