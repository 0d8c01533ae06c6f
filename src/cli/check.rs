//! `mpe check`

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use clap::Args;

use super::advice::{remedies, show_advice};
use super::status::Exit;
use super::terminal::{self, bold, err, out, share, table, tame, verdict};
use crate::calc::{self, Advice, Assessment, Condition, RESULTS_FORMAT, Results, RowResult, Verdict};
use crate::diagnostic::{Diagnostic, Faults, Place, Severity};
use crate::files::Files;
use crate::input::{is_table, product_name};
use crate::lab::worksheet::{self, Assumptions};
use crate::lab::{self, Source};
use crate::product::{ColumnAccount, ColumnUse, HeadingAccount, TableAccount, label};
use crate::units::{Band, Distance, format, to_db};

const MOST_CASES: usize = 10;
const MOST_CONDITIONS: usize = 10;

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
        let start = if faults.is_empty() { Exit::Fine } else { Exit::Trouble };
        products.iter().map(|path| self.product(path)).fold(start, Exit::max)
    }

    fn product(&self, path: &Path) -> Exit {
        let source = self.load(path);
        let mut results = match &source {
            Ok(source) => source.assess(),
            Err(faults) => Results {
                format: RESULTS_FORMAT,
                name: product_name(path),
                version: env!("CARGO_PKG_VERSION").to_owned(),
                verdict: Verdict::Invalid,
                findings: faults.diagnostics().to_vec(),
                ..Results::default()
            },
        };
        if is_table(path) {
            let findings = std::mem::take(&mut results.findings)
                .into_iter()
                .filter(|finding| finding.code != "report-item-missing");
            results.findings = findings.map(|finding| worksheet::in_the_table(finding, path)).collect();
        }
        let source = source.ok();
        source.iter().flat_map(|source| &source.loaded.tables).filter(|_| self.verbose).for_each(show_reading);
        let advice = source
            .as_ref()
            .filter(|_| self.headroom)
            .map(|source| calc::advise(&source.loaded.product, &source.loaded.rule_sets, &results));
        if self.json {
            out(json(&results, advice.as_deref()));
        } else if let Some(source) = &source {
            self.show(source, &results, advice.as_deref());
        }
        if !self.json || source.is_none() {
            terminal::report(&results.findings);
            let needs_a_file = |finding: &Diagnostic| {
                finding.severity == Severity::Error
                    || finding.hint.as_ref().is_some_and(|hint| hint.contains("`rows: "))
            };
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

    fn load(&self, path: &Path) -> Result<Source, Faults> {
        if is_table(path) {
            return worksheet::load(path, &self.table.clone().into());
        }
        if self.table != ForTable::default() {
            let fault = Diagnostic::error("invalid-value", "a product file takes no flags that are for a table");
            return Err(fault.at(&Place::file(path)).hint("change its `exposure` or its transmitters instead").into());
        }
        Source::load(path, &Files::default())
    }

    fn show(&self, source: &Source, results: &Results, advice: Option<&[Vec<Advice>]>) {
        let product = &source.loaded.product;
        let by_exemption = |route: &calc::Route| {
            route.assessment.is_some_and(|entry| source.loaded.rule_sets[entry].limits().is_none())
        };
        let exempt = results.verdict == Verdict::Complies
            && results.markets.iter().flat_map(calc::Market::routes).all(|found| by_exemption(found.route));
        let governing = results.governing().filter(|found| found.route.headline_ratio().is_some()).map(|found| {
            format!(
                ", {} of the {} ({})",
                share(found.route.ratio),
                if by_exemption(found.route) { "threshold" } else { "limit" },
                tame(&found.item.name(product))
            )
        });
        out(format!("{}: {}{}", bold(&results.name), verdict(results.verdict, exempt), governing.unwrap_or_default()));
        for (entry, (assessment, rules)) in results.assessments.iter().zip(&source.loaded.rule_sets).enumerate() {
            let exemption = rules.limits().is_none();
            out(format!(
                "  {}, {}, {}",
                tame(&assessment.rules),
                assessment.environment,
                Distance { cm: assessment.distance_cm }
            ));
            let headings = ["Transmitter", "Worst case", ">dBm", ">dBi", ">Share", ">Headroom", "Verdict"];
            table("    ", &headings, self.lines(assessment, exemption));
            advice.into_iter().for_each(|advice| show_advice(product, &advice[entry]));
        }
        let conditions = results.markets.iter().flat_map(|market| &market.conditions);
        let mut told = HashSet::new();
        for condition in conditions.filter(|condition| condition.kind != Condition::SEPARATION) {
            if told.insert(&condition.text) && (self.verbose || told.len() <= MOST_CONDITIONS) {
                out(format!("  condition: {}", tame(&condition.text)));
            }
        }
        if !self.verbose && told.len() > MOST_CONDITIONS {
            out(format!("  ... and {}", terminal::counted(told.len() - MOST_CONDITIONS, "more condition")));
        }
        remedies(source, results).iter().for_each(|line| out(format!("  {line}")));
        out("");
    }

    fn lines(&self, assessment: &Assessment, exemption: bool) -> Vec<Vec<String>> {
        let about = |row: &RowResult| {
            let [low, high] = row.frequency_range_mhz.unwrap_or_default();
            [
                tame(&label(&[&row.mode, &Band::new(low, high).to_string(), &row.antennas.join(" + ")])),
                format::fixed(to_db(row.power_mw), 2),
                format::fixed(row.gain_dbi, 2),
            ]
        };
        let line = |name: String, about: [String; 3], ratio, headroom: Option<f64>, verdict: String| {
            let headroom = headroom.map_or(String::new(), |db| format!("{} dB", format::down(db, 2)));
            [name].into_iter().chain(about).chain([share(ratio), headroom, verdict]).collect::<Vec<String>>()
        };
        let only = |text: String| [tame(&text), String::new(), String::new()];
        let mut lines = Vec::new();
        for result in &assessment.transmitters {
            let scan = result
                .worst_scan
                .map(|index| &assessment.scans[index])
                .map(|scan| label(&["scan", &scan.mode, &Band::single(scan.frequency_mhz).to_string()]));
            let worst =
                result.worst_row.map_or_else(|| only(scan.unwrap_or_default()), |index| about(&assessment.rows[index]));
            lines.push(line(
                tame(&result.id),
                worst,
                result.ratio,
                result.headroom_db,
                verdict(result.verdict, exemption),
            ));
            for row in assessment.rows.iter().filter(|row| self.verbose && row.transmitter == result.id) {
                let outcome = if row.superseded { "superseded".to_owned() } else { verdict(row.verdict, exemption) };
                lines.push(line("  row".to_owned(), about(row), row.ratio, None, outcome));
            }
        }
        let mut cases: Vec<_> = assessment.simultaneous.iter().collect();
        cases.sort_by(|a, b| b.verdict.cmp(&a.verdict).then(b.ratio.unwrap_or(0.0).total_cmp(&a.ratio.unwrap_or(0.0))));
        let hidden = if self.verbose { 0 } else { cases.len().saturating_sub(MOST_CASES) };
        for case in &cases[..cases.len() - hidden] {
            lines.push(line(
                "together".to_owned(),
                only(case.members.join(" + ")),
                case.ratio,
                None,
                verdict(case.verdict, exemption),
            ));
        }
        lines
            .extend((hidden > 0).then(|| {
                line("together".to_owned(), only(format!("{hidden} lower cases")), None, None, String::new())
            }));
        lines
    }
}

/// With `--headroom`, each transmitter gains an `advice`.
fn json(results: &Results, advice: Option<&[Vec<Advice>]>) -> String {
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
                "least_distance_cm": advice.distance.map(|distance| distance.cm),
            });
        }
    }
    object.to_string()
}

fn show_reading(table: &TableAccount) {
    err(tame(&format!("{}: {}; {}", table.path.display(), table.form, terminal::counted(table.rows, "row"))));
    for HeadingAccount { line, columns } in &table.headings {
        err(if *line == 0 { "  no heading".to_owned() } else { format!("  heading on row {line}") });
        for ColumnAccount { heading, read_as, r#use } in columns {
            let read_as = read_as.as_deref().unwrap_or_default();
            let fate = match r#use {
                ColumnUse::Used => read_as.to_owned(),
                ColumnUse::CrossChecked => format!("{read_as}, cross-checked"),
                ColumnUse::Outranked => format!("{read_as}, but another column gives more"),
                ColumnUse::Claim => format!("{read_as}, a claim that is not applied"),
                ColumnUse::NotUsed => "not used".to_owned(),
            };
            err(tame(&format!("    {heading} → {fate}")));
        }
    }
}
