//! Themes, template lookup, the template context, and Tera to Typst source.

mod context;
mod date_format;
mod engine;
mod escape;
mod form;
mod gauge;
mod look;
mod markdown;
mod metrics;
mod numbers;
mod origin;
mod picture;
mod table;
mod table_filter;
mod table_style;
mod theme;

use std::collections::BTreeMap;
use std::sync::Arc;

pub(crate) use context::reference as context_reference;
pub(crate) use look::{Look, TEMPLATE_SUFFIX, clients};
pub(crate) use table::{Table, TableBuilder};
pub(crate) use theme::{Theme, ThemeFile};

use crate::calc::Evaluation;
use crate::diagnostic::{Diagnostic, Faults, Place};
use crate::files::Files;
use crate::product::{Laboratory, Product, Report, Revision};
use crate::results::{Results, Verdict};

/// Files that a document's source may name, by those names.
pub(crate) type Assets = BTreeMap<String, Arc<[u8]>>;

/// The assets whose names start so go into the PDF and the Word file, and are not written beside them.
pub(crate) const PRIVATE: &str = "private/";
/// How a source asks whether it has those assets.
const HAS_PRIVATE: &str = "\"mpe\" in sys.inputs";

/// All that a report speaks of.
#[derive(Clone, Copy)]
pub(crate) struct Subject<'a> {
    pub product: &'a Product,
    pub evaluation: &'a Evaluation<'a>,
    /// The evaluation as it is stored, with its findings and its fingerprint.
    pub results: &'a Results,
    pub lab: &'a Laboratory,
    /// The issue that this one is compared with, and its results.
    pub previous: Option<(&'a Revision, &'a Results)>,
}

/// Typst source, and what it needs beside it.
pub(crate) struct Document<'a> {
    pub source: String,
    pub assets: Assets,
    pub look: &'a Look,
    /// It has a date of issue, without which a PDF cannot be PDF/A.
    pub dated: bool,
    /// Texts that the first page must show.
    pub owed_on_first_page: Vec<String>,
    pub warnings: Vec<Diagnostic>,
    /// Kept to render again, should a fault need tracing to its template.
    context: tera::Context,
    templates: Vec<String>,
    appendix: Option<String>,
}

/// Where to put the notice that states the verdict, for a look whose first page does not.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Notice {
    None,
    UnderTheTitle,
    BeforeAll,
}

pub(crate) fn render<'a>(
    subject: Subject,
    look: &'a Look,
    files: &Files,
    notice: Notice,
) -> Result<Document<'a>, Faults> {
    let (context, assets) = context::build(subject, look, files)?;
    let report = &subject.product.report;
    let mut templates = vec!["library", "page"];
    match notice {
        Notice::None => {}
        Notice::UnderTheTitle => templates.push(look::NOTICE),
        Notice::BeforeAll => templates.insert(0, look::NOTICE),
    }
    templates.extend(look.theme.stands_alone(report).then_some("cover"));
    for section in look.theme.sections().filter(|section| context.has_content(section)) {
        let starts_a_page = look.theme.form.new_page_before.iter().any(|name| name.value == section);
        templates.extend(starts_a_page.then_some(look::NEW_PAGE).into_iter().chain([section]));
    }
    templates.push("end");
    let document = Document::new(look, templates.into_iter(), &context, assets, report)?;
    let warnings = context.cramped_table(&look.theme).into_iter().collect();
    Ok(Document { warnings, owed_on_first_page: owed_on_first_page(subject.evaluation, &context, look), ..document })
}

/// That it is a draft, a failure, and the first condition beyond the separation. The others follow that one, perhaps past the page's end.
fn owed_on_first_page(evaluation: &Evaluation, context: &context::Context, look: &Look) -> Vec<String> {
    let mut owed = vec![context.report.draft.clone()];
    if evaluation.verdict != Verdict::Complies {
        owed.extend([context.summary.verdict.label.clone(), context.summary.sentence.clone()]);
    }
    let mut conditions = evaluation.markets.iter().flat_map(|market| &market.conditions);
    let first = conditions.find(|condition| !condition.is_separation());
    owed.extend(first.map(|condition| condition.sentence.said_in(&look.words)));
    owed
}

impl<'a> Document<'a> {
    fn new<'t>(
        look: &'a Look,
        templates: impl Iterator<Item = &'t str>,
        context: &impl serde::Serialize,
        assets: Assets,
        report: &Report,
    ) -> Result<Self, Faults> {
        let templates: Vec<String> = templates.map(str::to_owned).collect();
        let context = engine::context(context, look)?;
        let source = engine::Engine::new(look, report.appendix.as_deref(), false)?.render(&templates, &context)?;
        let (dated, appendix) = (report.date.is_some(), report.appendix.clone());
        Ok(Self {
            source,
            assets,
            look,
            dated,
            owed_on_first_page: Vec::new(),
            warnings: Vec::new(),
            context,
            templates,
            appendix,
        })
    }

    /// A document that is not a product's report: one template over the library.
    pub fn standalone(look: &'a Look, template: &str, content: &impl serde::Serialize) -> Result<Self, Faults> {
        Self::new(
            look,
            ["library", template].into_iter(),
            &context::standalone(look, content),
            Assets::new(),
            &Report::default(),
        )
    }

    /// Source that an earlier build wrote.
    pub fn written(look: &'a Look, source: String, assets: Assets) -> Self {
        Self {
            source: source.replace(HAS_PRIVATE, "false"),
            assets,
            look,
            dated: false,
            owed_on_first_page: Vec::new(),
            warnings: Vec::new(),
            context: tera::Context::new(),
            templates: Vec::new(),
            appendix: None,
        }
    }

    /// For each offset into the source, the line of the template that wrote it.
    pub fn origins(&self) -> impl Fn(usize) -> Option<Origin> + use<'_, 'a> {
        let marked = engine::Engine::new(self.look, self.appendix.as_deref(), true)
            .and_then(|engine| engine.render(&self.templates, &self.context));
        let marks = origin::marks(&marked.unwrap_or_default());
        move |offset| {
            let &(_, template, line) = marks[..marks.partition_point(|mark| mark.0 <= offset)].last()?;
            let template = self.look.templates.get(template)?;
            Some(Origin { place: template.line(line), users: template.is_users() })
        }
    }
}

pub(crate) struct Origin {
    pub place: Place,
    /// It is not one of the built-in templates.
    pub users: bool,
}
