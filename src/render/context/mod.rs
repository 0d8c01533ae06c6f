//! The template context: the results as text that is ready to print. It is a public interface,
//! and its reference page is made from these types.

mod changes;
mod conclusion;
mod conditions;
mod headroom;
mod limits;
mod method;
mod page;
mod power;
mod print;
mod product;
mod reference;
mod report;
mod results;
mod scans;
mod simultaneous;
mod summary;
mod worked;

use std::cell::{OnceCell, RefCell};
use std::path::Path;

use schemars::JsonSchema;
use serde::Serialize;

pub use reference::reference;

use super::table::{Table, TableBuilder};
use super::theme::Theme;
use super::{Assets, Look, Subject};
use crate::calc::{self, Advice, Results};
use crate::diagnostic::{Diagnostic, Faults};
use crate::files::Files;
use crate::plot::Style;
use crate::product::{Picture, Product};
use crate::rules::RuleSet;
use crate::words::Words;

/// What every template can use, beside `words`.
#[derive(Serialize, JsonSchema)]
pub struct Context {
    /// The settings of theme.yaml.
    theme: page::ThemeView,
    /// The header and footer.
    page: page::Page,
    /// The lab that issues the report.
    lab: report::Lab,
    /// The report's own details.
    report: report::Report,
    /// What the product is.
    product: product::ProductView,
    /// The verdict, and what decides it.
    pub summary: summary::Summary,
    /// The rules that apply.
    limits: limits::Limits,
    /// How the results were reached.
    method: method::Method,
    /// One for each transmitter whose levels the results do not already show. Keys: `mode`, `antenna`,
    /// `channel`, `frequency`, `radiated`, `measured_dbm`, `measured_mw`, `detector`, `target`, `tolerance`,
    /// `level_dbm`, `level_mw`, `duty`.
    power: Vec<Table>,
    /// The results run over several pages, so their sections start on new ones.
    long_tables: bool,
    /// One for each entry of `exposure.rules`.
    assessments: Vec<AssessmentView>,
    /// Whether any transmitters are on together.
    simultaneous: simultaneous::Simultaneous,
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
    /// One for each transmitter with rows. Keys: `mode`, `antenna`, `frequency`, `judged_at`, `gain_dbi`,
    /// `gain_numeric`, `cable_loss`, `power_dbm`, `power_mw`, `eirp`, `erp`, `distance`, `field`, `density`, `limit`,
    /// `criterion`, `compared`, `threshold`, `exclusion_value`, `exclusion_rounded`, `ratio`, `verdict`.
    results: Vec<Table>,
    /// Its simultaneous cases. Keys: `case`, `members`, `sum`, `total`, `least_distance`, `verdict`.
    cases: Table,
    /// How its cases are judged.
    cases_rule: String,
    /// The bar chart of its cases.
    cases_figure: Figure,
    /// Filled where the theme lists the section `headroom`. Keys: `transmitter`, `worst_case`, `power_change`,
    /// `highest_power`, `power_is`, `gain_change`, `highest_gain`, `gain_is`, `least_distance`.
    headroom: Table,
}

/// A picture. `#picture("{{ f.file }}", "{{ f.caption }}")` sets one.
#[derive(Default, Serialize, JsonSchema)]
struct Figure {
    /// Its file; empty if there is none.
    file: String,
    /// What it shows.
    caption: String,
}

/// A label and its value. `#facts(…)` sets a list of them.
#[derive(Serialize, JsonSchema)]
struct Fact {
    /// What it is.
    label: String,
    /// Never empty.
    value: String,
}

impl Context {
    /// A built-in section with nothing to say is left out. A client's own is always printed.
    pub fn has_content(&self, section: &str) -> bool {
        match section {
            "method" | "results" => self.assessments.iter().any(|assessment| !assessment.results.is_empty()),
            "power" => !self.power.is_empty(),
            "simultaneous" => !self.simultaneous.statement.is_empty(),
            "scans" => !self.scans.list.is_empty(),
            "instruments" => !self.instruments.rows.is_empty(),
            "revisions" => !self.report.replaces.is_empty(),
            "statements" => !self.report.statements.is_empty() || !self.report.uncertainty.rows.is_empty(),
            _ => true,
        }
    }
}

struct Builder<'a> {
    subject: Subject<'a>,
    product: &'a Product,
    results: &'a Results,
    look: &'a Look,
    theme: &'a Theme,
    words: &'a Words,
    files: &'a Files,
    style: Style,
    assets: RefCell<Assets>,
    advice: OnceCell<Vec<Vec<Advice>>>,
}

pub fn build(subject: Subject, look: &Look, files: &Files) -> Result<(Context, Assets), Faults> {
    let theme = &look.theme;
    let builder = Builder {
        subject,
        product: subject.product,
        results: subject.results,
        look,
        theme,
        words: &look.words,
        files,
        style: Style { font: theme.font().to_owned(), accent: theme.accent.0 },
        assets: RefCell::default(),
        advice: OnceCell::new(),
    };
    let assessments: Vec<AssessmentView> = builder.entries().map(|entry| builder.assessment(entry)).collect();
    let rows: usize = assessments.iter().flat_map(|assessment| &assessment.results).map(|table| table.rows.len()).sum();
    let lab = builder.lab()?;
    let context = Context {
        theme: page::ThemeView::new(theme, builder.logo()?.unwrap_or_else(|| lab.logo.clone())),
        page: builder.page(),
        lab,
        report: builder.report(),
        product: builder.product()?,
        summary: builder.summary(),
        limits: builder.limits(),
        method: builder.method(),
        power: builder.power(),
        long_tables: rows > 100,
        assessments,
        simultaneous: builder.simultaneous(),
        scans: builder.scans(),
        instruments: builder.instruments(),
        conclusion: builder.conclusion(),
    };
    Ok((context, builder.assets.into_inner()))
}

/// The context of a document that needs only the library.
pub fn standalone<'a, C: Serialize>(look: &Look, content: &'a C) -> impl Serialize + use<'a, C> {
    #[derive(Serialize)]
    struct Standalone<C> {
        theme: page::ThemeView,
        content: C,
    }
    Standalone { theme: page::ThemeView::new(&look.theme, String::new()), content }
}

impl<'a> Builder<'a> {
    fn assessment(&self, entry: usize) -> AssessmentView {
        AssessmentView {
            rules: self.rules(entry).id.clone(),
            title: self.entry_title(entry),
            exemption: self.rules(entry).limits().is_none(),
            results: self.result_tables(entry),
            cases: self.cases(entry),
            cases_rule: self.cases_rule(entry),
            cases_figure: self.cases_figure(entry),
            headroom: if self.theme.sections().any(|section| section == "headroom") {
                self.headroom(entry)
            } else {
                Table::default()
            },
        }
    }

    /// The indices of the rule entries, which are also those of the assessments.
    fn entries(&self) -> std::ops::Range<usize> {
        0..self.results.assessments.len()
    }

    fn limit_entries(&self) -> impl Iterator<Item = usize> {
        self.entries().filter(|&entry| self.rules(entry).limits().is_some())
    }

    fn rules(&self, entry: usize) -> &'a RuleSet {
        &self.subject.rule_sets[entry]
    }

    fn uses(&self, jurisdiction: &str) -> bool {
        self.subject.rule_sets.iter().any(|rules| rules.jurisdiction == jurisdiction)
    }

    /// The search takes some time, so it runs only when its answer is printed.
    fn advice(&self, entry: usize) -> &[Advice] {
        &self.advice.get_or_init(|| calc::advise(self.product, self.subject.rule_sets, self.results))[entry]
    }

    fn word(&self, key: &str) -> String {
        self.words.get(key).to_owned()
    }

    fn table<T>(&self, items: impl IntoIterator<Item = T>) -> TableBuilder<'a, T> {
        TableBuilder::new(self.words, items)
    }

    /// Each is the key of a word and its value; those without a value are left out.
    fn facts<const N: usize>(&self, facts: [(&str, Option<String>); N]) -> Vec<Fact> {
        let given = facts.into_iter().filter_map(|(key, value)| Some((key, value.filter(|value| !value.is_empty())?)));
        given.map(|(key, value)| Fact { label: self.word(key), value }).collect()
    }

    fn text_width_pt(&self) -> f64 {
        self.theme.text_width_mm() * 72.0 / 25.4
    }

    fn figure(&self, name: &str, svg: String, caption: String) -> Figure {
        let file = format!("{name}.svg");
        self.assets.borrow_mut().insert(file.clone(), svg.into_bytes().into());
        Figure { file, caption }
    }

    /// Takes a user's picture in under a name of our own, since theirs may be any path.
    fn picture(
        &self,
        name: &str,
        picture: &Picture,
        read: impl Fn(&Path) -> Result<Vec<u8>, Diagnostic>,
    ) -> Result<Figure, Diagnostic> {
        let bytes = read(&picture.path).map_err(|fault| fault.at(&picture.place))?;
        let is_svg = || String::from_utf8_lossy(&bytes[..bytes.len().min(4096)]).contains("<svg");
        let extension = match bytes.as_slice() {
            [0x89, b'P', b'N', b'G', ..] => "png",
            [0xff, 0xd8, ..] => "jpg",
            _ if is_svg() => "svg",
            _ => {
                let fault = Diagnostic::error(
                    "unreadable-file",
                    format!("{} is not a PNG, JPEG or SVG picture", picture.path.display()),
                );
                return Err(fault.at(&picture.place).hint("save it in one of those formats"));
            }
        };
        let file = format!("{name}.{extension}");
        self.assets.borrow_mut().insert(file.clone(), bytes.into());
        Ok(Figure { file, caption: picture.caption.clone().unwrap_or_default() })
    }

    fn logo(&self) -> Result<Option<String>, Diagnostic> {
        let logo = self.theme.logo.as_ref().map(|logo| Picture {
            path: logo.path(),
            caption: None,
            place: logo.place.clone(),
        });
        let figure =
            logo.map(|logo| self.picture("theme-logo", &logo, |path| self.look.read_inside_lab(path, self.files)));
        Ok(figure.transpose()?.map(|figure| figure.file))
    }
}

/// The items in their order, each once.
fn distinct<T: PartialEq>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut kept = Vec::new();
    for item in items {
        if !kept.contains(&item) {
            kept.push(item);
        }
    }
    kept
}
