//! A product's results to all of its output files, in memory.

use std::time::{Duration, Instant};

use super::Source;
use crate::calc::Evaluation;
use crate::diagnostic::{Diagnostic, Faults};
use crate::export::{self, Pages, Typesetter};
use crate::files::{Files, LARGEST_FILE, digest};
use crate::output_format::Format;
use crate::product::{Product, Revision};
use crate::render::{self, Assets, Document, Look, Notice, Subject};
use crate::results::Results;
use crate::review;

/// How to make a report.
#[derive(Debug, Clone, Default, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[non_exhaustive]
pub struct Options {
    /// The folder under the lab's `templates` whose look to use, in place of `report.client`.
    pub client: Option<String>,
    /// What to make, in place of what the theme or `lab.yaml` says. The default of those is PDF.
    pub formats: Option<Vec<Format>>,
}

pub struct Published {
    /// By their names in the product's output folder.
    pub files: Assets,
    /// The names of those that templates read from the look's folders.
    pub of_look: Vec<String>,
    pub pages: Pages,
    pub warnings: Vec<Diagnostic>,
    pub timings: Timings,
}

/// How long each stage took, for `--verbose`.
#[derive(Debug, Clone)]
pub struct Timings {
    pub stages: Vec<(&'static str, Duration)>,
    since: Instant,
}

impl Timings {
    pub fn start() -> Self {
        Self { stages: Vec::new(), since: Instant::now() }
    }

    pub fn finished(&mut self, stage: &'static str) {
        let now = Instant::now();
        self.stages.push((stage, now - std::mem::replace(&mut self.since, now)));
    }

    /// Takes on the stages of a part that was timed by itself.
    pub fn append(&mut self, part: Self) {
        self.stages.extend(part.stages);
        self.since = part.since;
    }
}

pub fn look_of(source: &Source, options: &Options, files: &Files) -> Result<Look, Faults> {
    let product = &source.loaded.product;
    let named = product.report.client.as_ref().map(|(name, place)| (name.as_str(), Some(place)));
    let mut look =
        Look::load(source.lab.as_deref(), options.client.as_deref().map(|name| (name, None)).or(named), files)?;
    look.findings.extend(review::missing_fields(product, &look.theme.required_fields));
    if product.report.layout.is_none() && look.theme.stands_alone(&product.report) {
        look.findings.extend(review::report_items(product, &source.settings.laboratory));
    }
    if product.report.draft_after.is_some() {
        look.theme.watermark = look.words.get("draft").to_owned();
    }
    Ok(look)
}

/// Gives `work` all that a report speaks of.
fn with_subject<T>(
    source: &Source,
    (evaluation, results): (&Evaluation, &Results),
    files: &Files,
    work: impl FnOnce(Subject) -> Result<T, Faults>,
) -> Result<T, Faults> {
    let product = &source.loaded.product;
    let previous = previous_issue(product, files)?;
    let previous = previous.as_ref().map(|(issue, results)| (*issue, results));
    work(Subject { product, evaluation, results, lab: &source.settings.laboratory, previous })
}

/// A digest of the Typst source, its pictures and its fonts. It tells whether a report has changed, without setting its pages.
pub fn pages_digest(source: &Source, look: &Look, files: &Files) -> Result<String, Faults> {
    let evaluation = source.evaluate();
    with_subject(source, (&evaluation, &source.results(&evaluation)), files, |subject| {
        let document = render::render(subject, look, files, Notice::None)?;
        let parts = document.assets.values().map(|bytes| &**bytes).chain(look.fonts.iter().map(|(_, font)| &**font));
        Ok(digest(parts.chain([document.source.as_bytes()]).map(digest).collect::<String>().as_bytes()))
    })
}

pub fn publish(
    source: &Source,
    evaluation: &Evaluation,
    results: &Results,
    options: &Options,
    files: &Files,
) -> Result<Published, Faults> {
    let (timings, look) = (Timings::start(), look_of(source, options, files)?);
    let asked = options.formats.as_ref().or(source.issued_formats());
    let formats = asked.or(look.theme.formats.as_ref()).or(source.settings.formats.as_ref());
    let formats = formats.map_or(&[Format::Pdf][..], Vec::as_slice);
    with_subject(source, (evaluation, results), files, |subject| typeset(subject, &look, formats, files, timings))
}

fn typeset(
    subject: Subject,
    look: &Look,
    formats: &[Format],
    files: &Files,
    mut timings: Timings,
) -> Result<Published, Faults> {
    let product = subject.product;
    let mut notice = Notice::None;
    loop {
        let document = render::render(subject, look, files, notice)?;
        timings.finished("render");
        // The pages are set even if no PDF is wanted: that proves the source, and shows what it needs.
        let located = |faults: Faults| Faults(faults.0.into_iter().map(|fault| locate_glyph(fault, product)).collect());
        let mut typesetter = Typesetter::new(&document, files).map_err(|fault| located(fault.into()))?;
        let (pages, pdf) = typesetter.pdf().map_err(located)?;
        timings.finished("typeset");
        // Templates can do anything, so only the page itself tells whether it states the verdict.
        let is_stated = pages.first_shows(&document.owed_on_first_page);
        notice = match notice {
            Notice::None if !is_stated => Notice::UnderTheTitle,
            Notice::UnderTheTitle if !is_stated => Notice::BeforeAll,
            _ => return in_formats(subject, &document, typesetter, (pages, pdf), formats, timings),
        };
    }
}

fn in_formats(
    subject: Subject,
    document: &Document,
    mut typesetter: Typesetter,
    (pages, pdf): (Pages, Vec<u8>),
    formats: &[Format],
    mut timings: Timings,
) -> Result<Published, Faults> {
    let (Subject { product, results, .. }, look) = (subject, document.look);
    let wanted = |format| formats.contains(&format);
    let mut made = vec![("typ", document.source.clone().into_bytes()), ("json", export::json(results))];
    made.extend(wanted(Format::Pdf).then_some((Format::Pdf.extension(), pdf)));
    if wanted(Format::Docx) {
        made.push((Format::Docx.extension(), export::docx(&mut typesetter, &pages)?));
        timings.finished("word");
    }
    if wanted(Format::Xlsx) {
        made.push((Format::Xlsx.extension(), export::workbook(subject, look)?));
        timings.finished("excel");
    }

    let mut outputs = typesetter.needed_files();
    outputs.retain(|name, _| !name.starts_with(render::PRIVATE));
    let is_of_look = |name: &&String| !document.assets.contains_key(*name) && !name.starts_with("fonts/");
    let of_look = outputs.keys().filter(is_of_look).cloned().collect();
    for (extension, bytes) in made {
        let name = format!("{}.{extension}", product.name);
        if outputs.insert(name.clone(), bytes.into()).is_some() {
            let fault = Diagnostic::error(
                "shared-output",
                format!("a template reads a file {name}, which is also the name of an output"),
            );
            return Err(fault.at(&product.place).hint("rename that file").into());
        }
    }
    let warnings = look
        .findings
        .iter()
        .chain(&document.warnings)
        .cloned()
        .chain(std::mem::take(&mut typesetter.warnings))
        .collect();
    Ok(Published { files: outputs, of_look, pages, warnings, timings })
}

/// The latest earlier issue that names its results, and those results.
pub fn previous_issue<'a>(product: &'a Product, files: &Files) -> Result<Option<(&'a Revision, Results)>, Diagnostic> {
    let Some((issue, path)) =
        product.report.revisions.iter().rev().find_map(|issue| Some((issue, issue.results.as_ref()?)))
    else {
        return Ok(None);
    };
    let bytes = files.read(path, LARGEST_FILE).map_err(|fault| fault.at(&issue.place))?;
    Ok(Some((issue, export::read_json(&bytes, path)?)))
}

/// Points a character that no font has at where the user typed it.
fn locate_glyph(fault: Diagnostic, product: &Product) -> Diagnostic {
    let Some(character) = fault.subject.as_deref().filter(|_| fault.code == "missing-glyph") else {
        return fault;
    };
    let mut sources = [&product.place]
        .into_iter()
        .chain(product.rows().filter(|(_, row)| row.mode.contains(character)).map(|(_, row)| &row.place));
    let found = sources.find_map(|place| {
        place
            .source
            .text
            .find(character)
            .map(|at| crate::diagnostic::Place::in_text(&place.source, at..at + character.len()))
    });
    let place = found.unwrap_or_else(|| product.place.clone());
    fault.at(&place)
}
