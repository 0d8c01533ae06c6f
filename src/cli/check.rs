//! `mpe check`

use std::path::{Path, PathBuf};

use clap::Args;

use super::documents::Documents;
use super::overview::{AllAdvice, show, show_reading};
use super::status::Exit;
use super::terminal::{self, Told, err, out, tame};
use crate::calc;
use crate::diagnostic::{Diagnostic, Faults, Place, Severity};
use crate::files::Files;
use crate::input::{is_table, product_name};
use crate::lab::worksheet::{self, Assumptions};
use crate::lab::{self, Options, Source};
use crate::results::{RESULTS_FORMAT, Results, Verdict};

/// Calculate and review each product, and write nothing
#[derive(Args)]
#[command(after_help = "Examples:
  mpe check
  mpe check data/router.yaml --headroom
  mpe check data/module --verbose
  mpe check worksheet.xlsx --distance 25cm")]
pub struct Check {
    /// Product files, folders of them, or tables that hold all their inputs
    #[arg(default_value = "data", value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// Print one results object a line
    #[arg(long)]
    json: bool,
    /// Exit with 1 on any warning
    #[arg(long)]
    strict: bool,
    /// Show how each table was read, and every row
    #[arg(long, short)]
    verbose: bool,
    /// Show the highest power and gain, and the least distance, that still pass
    #[arg(long)]
    headroom: bool,
    #[command(flatten)]
    documents: Documents,
    #[command(flatten)]
    table: ForTable,
}

#[derive(Args, Clone, Default, PartialEq)]
#[command(next_help_heading = "For a table without a product file")]
struct ForTable {
    /// The separation [default: 20 cm]
    #[arg(long)]
    distance: Option<String>,
    /// general or occupational [default: general]
    #[arg(long)]
    environment: Option<String>,
    /// Ids of rule sets [default: fcc]
    #[arg(long, value_delimiter = ',', value_name = "IDS")]
    rules: Vec<String>,
    /// The gain, where the table has none
    #[arg(long, allow_hyphen_values = true)]
    gain: Option<String>,
    /// The frequency or band, where the table has none
    #[arg(long)]
    frequency: Option<String>,
    /// A sheet to read; may be repeated
    #[arg(long)]
    sheet: Vec<String>,
}

impl From<ForTable> for Assumptions {
    fn from(ForTable { distance, environment, rules, gain, frequency, sheet }: ForTable) -> Self {
        Self { distance, environment, rules, gain, frequency, sheets: sheet }
    }
}

impl Check {
    pub fn run(self) -> Exit {
        let (products, faults) = lab::discover(&self.paths);
        terminal::report(&faults);
        let start = Exit::after(&faults);
        let exits: Vec<Exit> = products.iter().flat_map(|path| self.product(path)).collect();
        let found = self.documents.require(!exits.is_empty() || products.is_empty());
        exits.into_iter().fold(start.max(found), Exit::max)
    }

    /// One exit for each document.
    fn product(&self, path: &Path) -> Vec<Exit> {
        let mut told = Told::default();
        let all = match self.load(path) {
            Ok(all) => all.into_iter().filter(|source| source.is_among(&self.documents.ids)),
            Err(faults) => return vec![self.document(path, Err(faults), &mut told)],
        };
        all.map(|source| self.document(path, Ok(settled(source)), &mut told)).collect()
    }

    fn document(&self, path: &Path, source: Result<Source, Faults>, told: &mut Told) -> Exit {
        let evaluation = source.as_ref().map(Source::evaluate);
        let mut results = match (&source, &evaluation) {
            (Ok(source), Ok(evaluation)) => source.results(evaluation),
            _ => invalid(path, source.as_ref().err()),
        };
        if is_table(path) {
            let findings = std::mem::take(&mut results.findings)
                .into_iter()
                .filter(|finding| finding.code != "report-item-missing");
            results.findings = findings.map(|finding| worksheet::in_the_table(finding, path)).collect();
        }
        results.tables.iter().filter(|_| self.verbose).for_each(show_reading);
        let evaluation = evaluation.ok();
        let advice =
            evaluation.as_ref().filter(|_| self.headroom).map(|evaluation| evaluation.assessments.map(calc::advise));
        if self.json {
            out(json(&results, advice.as_ref()));
        } else if let Some(evaluation) = &evaluation {
            show(evaluation, &results.left_out, advice.as_ref(), self.verbose);
        }
        if !self.json || source.is_err() {
            told.report(&results.findings);
            let needs_a_file =
                |finding: &Diagnostic| finding.severity == Severity::Error || worksheet::offers_a_line(finding);
            if is_table(path) && results.findings.iter().any(needs_a_file) {
                let next =
                    "Flags such as --gain and --sheet give what a table lacks. For more, write its product file:";
                err(tame(&format!("{next} mpe new NAME --from \"{}\"", path.display())));
            }
        }
        Exit::of(
            results.verdict,
            self.strict && results.findings.iter().any(|finding| finding.severity == Severity::Warning),
        )
    }

    fn load(&self, path: &Path) -> Result<Vec<Source>, Faults> {
        if is_table(path) {
            return Ok(vec![worksheet::load(path, &self.table.clone().into())?]);
        }
        if self.table != ForTable::default() {
            let fault = Diagnostic::error("invalid-value", "a product file takes no flags that are for a table");
            return Err(fault.at(&Place::file(path)).hint("change its `exposure` or its transmitters instead").into());
        }
        Source::load(path, &Files::default())
    }
}

/// With what its issues and its look have to say. A look that is at fault is for `build` to report.
fn settled(mut source: Source) -> Source {
    let (options, files) = (Options::default(), Files::default());
    source.settle(&options, &files);
    let of_look = lab::look_of(&source, &options, &files).map_or(Vec::new(), |look| look.findings);
    source
        .loaded
        .findings
        .extend(of_look.into_iter().filter(|finding| ["field-missing", "report-item-missing"].contains(&finding.code)));
    source
}

fn invalid(path: &Path, faults: Option<&Faults>) -> Results {
    Results {
        format: RESULTS_FORMAT,
        name: product_name(path),
        version: env!("CARGO_PKG_VERSION").to_owned(),
        verdict: Verdict::Invalid,
        findings: faults.map_or(Vec::new(), |faults| faults.diagnostics().to_vec()),
        ..Results::default()
    }
}

/// With `--headroom`, each transmitter gains an `advice`.
fn json(results: &Results, advice: Option<&AllAdvice>) -> String {
    let Some(advice) = advice else {
        return serde_json::to_string(results).unwrap_or_default();
    };
    let mut object = serde_json::to_value(results).unwrap_or_default();
    for (entry, all) in advice.iter().enumerate() {
        for (member, advice) in all.iter().enumerate() {
            object["assessments"][entry]["transmitters"][member]["advice"] = serde_json::json!({
                "power_change_db": advice.power_db,
                "highest_power_dbm": advice.highest_power.map(|(dbm, _)| dbm),
                "highest_power_is": advice.highest_power.map(|(_, kind)| kind),
                "highest_power_each_dbm": advice.highest_each_dbm,
                "gain_change_db": advice.gain_db,
                "highest_gain_dbi": advice.highest_gain.map(|(dbi, _)| dbi),
                "highest_gain_is": advice.highest_gain.map(|(_, kind)| kind),
                "limited_by_power_limit": advice.is_capped,
                "power_limit_known": !advice.lacks_a_cap,
                "least_distance_cm": advice.distance.map(|distance| distance.cm),
            });
        }
    }
    object.to_string()
}
