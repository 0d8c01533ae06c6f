//! The template context: the results as text that is ready to print. It is a public interface,
//! and its reference page is made from these types.

mod changes;
mod conclusion;
mod conditions;
mod counted;
mod dishes;
mod falloff;
mod figures;
mod form;
mod headroom;
mod highest_gains;
mod least_distances;
mod limits;
mod measured;
mod method;
mod names;
mod page;
mod power;
mod print;
mod product;
mod reference;
mod report;
mod results;
mod rows;
mod scan_page;
mod scans;
mod simultaneous;
mod summary;
mod values;
mod worked;

use std::collections::BTreeMap;

use schemars::JsonSchema;
use serde::Serialize;

pub use reference::reference;
pub use rows::keys as row_keys;

use super::table::Table;
use super::{Assets, Look, Subject, Theme};
use crate::calc::{Assessed, Evaluation};
use crate::diagnostic::{Diagnostic, Faults};
use crate::files::Files;
use crate::product::Picture;
use figures::{Figure, Figures};
use print::Printer;

/// What every template can use, beside `words`.
#[derive(Serialize, JsonSchema)]
pub struct Context {
    /// The settings of theme.yaml.
    theme: page::ThemeView,
    /// The header and footer.
    page: page::Page,
    /// The pictures of the lab's form.
    form: form::FormView,
    /// Each of the [values](#values) by its name, such as `values.applicant_address`.
    values: BTreeMap<String, String>,
    /// The sections that are Markdown files, as Typst.
    texts: Vec<String>,
    /// The lab that issues the report.
    lab: report::Lab,
    /// The report's own details.
    pub report: report::Report,
    /// What the product is.
    product: product::ProductView,
    /// The text of each of the product's `fields`, by its label: `fields["Hardware version"]`.
    fields: BTreeMap<String, String>,
    /// The verdict, and what decides it.
    pub summary: summary::Summary,
    /// The rules that apply.
    limits: limits::Limits,
    /// How the results were reached.
    method: method::Method,
    /// One for each transmitter whose levels the results do not already show, with a row for each of its rows.
    /// [Columns](columns.md) has the keys.
    power: Vec<Table>,
    /// The same as they are printed: with antennas side by side, unless the theme says `results: all`.
    printed_power: Vec<Table>,
    /// The results have more than 100 rows.
    long_tables: bool,
    /// One for each entry of `exposure.rules`.
    assessments: Vec<AssessmentView>,
    /// Whether any transmitters are on together.
    simultaneous: simultaneous::Simultaneous,
    /// Where the distance is the answer.
    least_distances: least_distances::LeastDistances,
    /// Where the gain is the answer.
    highest_gains: highest_gains::HighestGains,
    /// One for each row on a dish.
    dishes: Vec<dishes::DishView>,
    /// One for each wireless charger.
    chargers: Vec<measured::ChargerView>,
    /// The results of other reports. Keys: `transmitter`, `source`, `sar`, `limit`, `ratio`, `verdict`.
    evaluated: Table,
    /// The measurements.
    scans: scans::Scans,
    /// Keys: `instrument`, `maker`, `model`, `serial`, `range`, `calibrated`, `due`, `remark`.
    instruments: Table,
    /// What follows from the results.
    conclusion: conclusion::Conclusion,
}

/// The results under one rule set.
#[derive(Serialize, JsonSchema)]
struct AssessmentView {
    /// The rule set's id.
    rules: String,
    /// Its name, with the environment and distance where those tell it from another.
    title: String,
    /// It is an exemption, not a table of limits.
    exemption: bool,
    /// One for each transmitter with rows, with a row for each of them. [Columns](columns.md) has the keys.
    results: Vec<Table>,
    /// The same as they are printed: joined and shortened as the theme says.
    printed_results: Vec<Table>,
    /// Its simultaneous cases. Keys: `case`, `members`, `sum`, `total`, `least_distance`, `verdict`.
    cases: Table,
    /// How its cases are judged.
    cases_rule: String,
    /// The bar chart of its cases.
    cases_figure: Figure,
    /// Filled where the theme lists the section `headroom`. Keys: `transmitter`, `worst_case`, `power_change`,
    /// `highest_power`, `power_is`, `gain_change`, `highest_gain`, `gain_is`, `least_distance`, `power_limit`.
    headroom: Table,
}

impl Context {
    /// A built-in section with nothing to say is left out. A client's own is always printed.
    pub fn has_content(&self, section: &str) -> bool {
        match section {
            "method" | "results" => self.assessments.iter().any(|assessment| !assessment.printed_results.is_empty()),
            "power" => !self.printed_power.is_empty(),
            "simultaneous" => !self.simultaneous.statement.is_empty(),
            "least_distances" => !self.least_distances.table.rows.is_empty(),
            "highest_gains" => !self.highest_gains.tables.is_empty(),
            "dish_regions" => !self.dishes.is_empty(),
            "charger_readings" => !self.chargers.is_empty(),
            "evaluated_sar" => !self.evaluated.rows.is_empty(),
            "scans" => !self.scans.list.is_empty(),
            "instruments" => !self.instruments.rows.is_empty(),
            "revisions" => !self.report.replaces.is_empty(),
            "statements" => !self.report.statements.is_empty() || !self.report.uncertainty.rows.is_empty(),
            _ => true,
        }
    }

    /// A table shrinks to fit the line, which a long choice of columns can take too far.
    pub fn cramped_table(&self, theme: &Theme) -> Option<Diagnostic> {
        const LEAST_POINTS: f64 = 5.0;
        let results = self.assessments.iter().flat_map(|assessment| &assessment.printed_results);
        let mut tables =
            results.map(|table| ("results", table)).chain(self.printed_power.iter().map(|table| ("power", table)));
        tables.find_map(|(name, table)| {
            let (chosen, size) = (theme.tables.columns.get(name)?.first()?, table.filling_size(theme.text_width_mm()));
            let cause = format!("these columns fit the line only in text of {size:.1} points");
            let warning = Diagnostic::warning("table-cramped", cause).at(&chosen.key.place);
            (size < LEAST_POINTS).then(|| warning.hint("choose fewer, or narrow the margins"))
        })
    }
}

/// Each section is a function of what it needs.
pub fn build(subject: Subject, look: &Look, files: &Files) -> Result<(Context, Assets), Faults> {
    let Subject { product, evaluation, .. } = subject;
    let print = Printer { words: &look.words, theme: &look.theme };
    let mut figures = Figures::new(&look.theme);
    let assessments: Vec<AssessmentView> =
        evaluation.assessments.iter().map(|assessed| assessment(assessed, evaluation, look, &mut figures)).collect();
    let rows: usize = evaluation.assessments.iter().map(|assessed| assessed.rows().count()).sum();
    let (power, printed_power) = power::power(evaluation, look.has_own_templates(), print);
    let lab = report::lab(subject.lab, files, &mut figures)?;
    let logo = themes_logo(look, files, &mut figures)?.unwrap_or_else(|| lab.logo.clone());
    let summary = summary::summary(evaluation, print);
    let values = values::Values::new(subject, &summary, print);
    let context = Context {
        page: page::page(&values, !logo.is_empty(), print),
        form: form::form(subject, look, files, &mut figures)?,
        texts: form::texts(look, &values, files, &mut figures)?,
        theme: page::ThemeView::new(look, logo),
        lab,
        report: report::report(subject, &values, report::signatories(subject, look, files, &mut figures)?, print),
        product: product::product_view(subject, &values, files, print, &mut figures)?,
        fields: product.fields.iter().map(|field| (field.label.clone(), field.answer.to_string())).collect(),
        summary,
        values: values.by_name,
        limits: limits::limits(evaluation, print, &mut figures),
        method: method::method(evaluation, print),
        power,
        printed_power,
        long_tables: rows > 100,
        assessments,
        simultaneous: simultaneous::simultaneous(product, print),
        least_distances: least_distances::least_distances(evaluation, print, &mut figures),
        highest_gains: highest_gains::highest_gains(evaluation, print),
        dishes: dishes::dishes(evaluation, print, &mut figures),
        chargers: measured::chargers(evaluation, print, &mut figures),
        evaluated: measured::evaluated(evaluation, print),
        scans: scans::scans(evaluation, print, &mut figures),
        instruments: print.chosen("instruments", product::instruments(product, print)),
        conclusion: conclusion::conclusion(evaluation, &subject.results.findings, print),
    };
    Ok((context, figures.assets))
}

/// The context of a document that needs only the library.
pub fn standalone<'a, C: Serialize>(look: &Look, content: &'a C) -> impl Serialize + use<'a, C> {
    #[derive(Serialize)]
    struct Standalone<C> {
        theme: page::ThemeView,
        content: C,
    }
    Standalone { theme: page::ThemeView::new(look, String::new()), content }
}

fn assessment(assessed: &Assessed, evaluation: &Evaluation, look: &Look, figures: &mut Figures) -> AssessmentView {
    let print = Printer { words: &look.words, theme: &look.theme };
    // The search for headroom takes some time, so it runs only when its answer is printed.
    let has_headroom = print.theme.sections().any(|section| section == "headroom");
    let judges_rows = !assessed.rules().profile().is_for_chargers;
    let judges_sums = !evaluation.is_only_for_chargers(assessed);
    AssessmentView {
        rules: assessed.rules().id.clone(),
        title: names::entry_title(assessed.judge, evaluation, print.words),
        exemption: assessed.terms().exempts,
        // No built-in template uses these, and they are most of the work for a long report.
        results: if look.has_own_templates() { results::whole(assessed, evaluation, print) } else { Vec::new() },
        printed_results: if judges_rows { results::printed(assessed, evaluation, print) } else { Vec::new() },
        cases: if judges_sums {
            print.chosen("cases", simultaneous::cases(assessed, evaluation, print))
        } else {
            Table::default()
        },
        cases_rule: print.word(simultaneous::rule(assessed)),
        cases_figure: if judges_sums {
            simultaneous::cases_figure(assessed, print, figures)
        } else {
            Figure::default()
        },
        headroom: if has_headroom { headroom::headroom(assessed, evaluation, print) } else { Table::default() },
    }
}

fn themes_logo(look: &Look, files: &Files, figures: &mut Figures) -> Result<Option<String>, Diagnostic> {
    let Some(logo) = &look.theme.logo else {
        return Ok(None);
    };
    let picture = Picture::from(logo.clone());
    Ok(Some(figures.picture("theme-logo", &picture, |path| look.read_inside_lab(path, files))?.file))
}
