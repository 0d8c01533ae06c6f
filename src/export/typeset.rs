//! Runs Typst, and words its faults in terms of the templates.

use std::collections::BTreeSet;
use std::sync::{LazyLock, Mutex, Once, PoisonError};

use typst::WorldExt;
use typst::diag::{SourceDiagnostic, SourceResult, Warned};
use typst::foundations::{NativeElement, StyleChain};
use typst::introspection::Introspector;
use typst::layout::{Frame, FrameItem};
use typst::model::HeadingElem;
use typst::syntax::{DiagSpan, Source, Span};
use typst::text::Font;
use typst_html::HtmlDocument;
use typst_layout::PagedDocument;
use typst_pdf::{PdfOptions, PdfStandard, PdfStandards};

use super::fonts::{BUILT_IN, Fonts, hash_the_usual_fonts, missing_glyph};
use super::world::{PAGES, REPORT, Target, World, without_positions};
use crate::diagnostic::{Diagnostic, Faults, Place, Severity};
use crate::files::Files;
use crate::render::{Assets, Document};

/// Typst keeps what the latest documents used. Short ones share much, and many of them fit in memory.
const CACHED_SHORT: usize = 8;
const CACHED_LONG: usize = 2;
const LOST: &str = " cannot be carried over to Word";
const SHORT_BYTES: usize = 40_000;

pub struct Typesetter<'a> {
    pub(super) document: &'a Document<'a>,
    pub(super) fonts: Fonts,
    files: &'a Files,
    read: Mutex<Assets>,
    pub warnings: Vec<Diagnostic>,
}

pub struct Pages(PagedDocument);

impl Pages {
    pub fn count(&self) -> usize {
        self.0.pages().len()
    }

    /// The first page's width over its height.
    pub fn aspect(&self) -> f64 {
        self.0.pages().first().map_or(1.0, |page| page.frame.width() / page.frame.height())
    }

    /// The page of each heading that the contents list, counted from 1.
    pub(super) fn of_headings(&self) -> Vec<usize> {
        let introspector = self.0.introspector();
        let headings = introspector.query(&HeadingElem::ELEM.select());
        let listed = headings.iter().filter(|heading| {
            heading.to_packed::<HeadingElem>().is_some_and(|heading| heading.outlined.get(StyleChain::default()))
        });
        listed.filter_map(|heading| Some(introspector.page(heading.location()?)?.get())).collect()
    }

    /// Whether the first page shows all these texts, whatever their case, spacing and line breaks.
    pub fn first_shows(&self, texts: &[String]) -> bool {
        let letters = |text: &str| text.chars().filter(|c| c.is_alphanumeric()).collect::<String>().to_lowercase();
        let mut shown = String::new();
        self.0.pages().iter().take(1).for_each(|page| add_text(&page.frame, &mut shown));
        let shown = letters(&shown);
        texts.iter().all(|text| shown.contains(&letters(text)))
    }

    /// Counted from 0.
    pub fn svg(&self, page: usize) -> Option<String> {
        Some(typst_svg::svg(self.0.pages().get(page)?, &typst_svg::SvgOptions::default()))
    }
}

fn add_text(frame: &Frame, text: &mut String) {
    for (_, item) in frame.items() {
        match item {
            FrameItem::Group(group) => add_text(&group.frame, text),
            FrameItem::Text(run) => text.push_str(&run.text),
            _ => {}
        }
    }
}

impl Drop for Typesetter<'_> {
    fn drop(&mut self) {
        let age = if self.document.source.len() < SHORT_BYTES { CACHED_SHORT } else { CACHED_LONG };
        // Freeing a long document takes a while, and its files need not wait for that.
        rayon::spawn(move || typst::comemo::evict(age));
    }
}

impl<'a> Typesetter<'a> {
    /// Loads what every document needs on another core, while the first product is read.
    pub fn warm_up() {
        static STARTED: Once = Once::new();
        STARTED.call_once(|| {
            rayon::spawn(|| {
                LazyLock::force(&BUILT_IN);
                typst::utils::hash128(LazyLock::force(&PAGES));
                hash_the_usual_fonts();
            })
        });
    }

    pub fn new(document: &'a Document<'a>, files: &'a Files) -> Result<Self, Diagnostic> {
        let fonts = Fonts::for_document(document, &BTreeSet::new(), files)?;
        Ok(Self { document, fonts, files, read: Mutex::default(), warnings: Vec::new() })
    }

    /// The pages, and their PDF.
    pub fn pdf(&mut self) -> Result<(Pages, Vec<u8>), Faults> {
        let standards =
            PdfStandards::new(if self.document.dated { &[PdfStandard::A_2b] } else { &[] }).unwrap_or_default();
        // Tags would make a report of long tables nine times larger.
        let options = PdfOptions { standards, tagged: false, ..PdfOptions::default() };
        let mut added = BTreeSet::new();
        loop {
            let (pages, survey, pdf) = self.run(Target::Pages, |world| {
                typst::compile::<PagedDocument>(world).map(|pages| {
                    let (pages, mut survey) = (pages?, Survey::default());
                    pages.pages().iter().for_each(|page| survey.add(&page.frame));
                    let pdf = survey.missing.is_empty().then(|| typst_pdf::pdf(&pages, &options)).transpose()?;
                    Ok((pages, survey, pdf))
                })
            })?;
            if let Some(pdf) = pdf {
                self.keep_fonts(&survey.fonts);
                return Ok((Pages(pages), pdf));
            }
            // A template may write a character that is not in its source as such.
            if let Some(&again) = survey.missing.intersection(&added).next() {
                return Err(missing_glyph(again).into());
            }
            added.extend(survey.missing);
            self.fonts = Fonts::for_document(self.document, &added, self.files)?;
        }
    }

    /// `write` also gives what it could not carry over, and where that stands.
    pub(super) fn html<T>(
        &mut self,
        write: impl Fn(&HtmlDocument, &Fonts) -> (T, Vec<(Span, String)>),
    ) -> Result<T, Faults> {
        self.run(Target::Word, |world| {
            let Warned { output, mut warnings } = typst::compile::<HtmlDocument>(world);
            warnings.retain(|warning| {
                // They are about HTML as such, which is only a step on the way.
                ["under active development", "assistive technology"].iter().all(|text| !warning.message.contains(text))
            });
            let output = output.map(|html| {
                let (written, lost) = write(&html, world.fonts);
                warnings.extend(
                    lost.into_iter().map(|(span, what)| SourceDiagnostic::warning(span, format!("{what}{LOST}"))),
                );
                written
            });
            Warned { output, warnings }
        })
    }

    /// The files that the source needs beside it.
    pub fn needed_files(&self) -> Assets {
        self.read.lock().unwrap_or_else(PoisonError::into_inner).clone()
    }

    fn keep_fonts(&mut self, used: &[Font]) {
        let read = self.read.get_mut().unwrap_or_else(PoisonError::into_inner);
        for face in self.fonts.faces.iter().filter(|face| used.contains(&face.font)) {
            read.extend(face.file.as_ref().map(|file| (format!("fonts/{file}"), face.font.data().as_slice().into())));
        }
    }

    /// Runs `job` the quick way, and again with positions if it has anything to report.
    fn run<T>(&mut self, target: Target, job: impl Fn(&World) -> Warned<SourceResult<T>>) -> Result<T, Faults> {
        let document = self.document;
        let mut world = World {
            document,
            fonts: &self.fonts,
            files: self.files,
            target,
            report: without_positions(&document.source),
            read: &self.read,
        };
        if let Warned { output: Ok(output), warnings } = job(&world)
            && warnings.is_empty()
        {
            return Ok(output);
        }
        world.report = Source::new(*REPORT, document.source.clone());
        let Warned { output, warnings } = job(&world);
        let origins = document.origins();
        // The fault may arise in the library, but it is a user's line that needs mending.
        let place = |fault: &SourceDiagnostic| {
            let spans = [fault.span].into_iter().chain(fault.trace.iter().map(|call| call.span.into()));
            let found = spans.filter_map(|span: DiagSpan| match (span.id()?, world.range(span)?) {
                (id, range) if id == *REPORT => origins(range.start).map(|origin| (origin.users, origin.place)),
                (id, range) => Some((true, imported_place(&world, id, range)?)),
            });
            found.rev().max_by_key(|(users, _)| *users).map(|(_, place)| place)
        };
        let worded = |fault: &SourceDiagnostic| worded(fault, target).near(place(fault));
        for warning in warnings.iter().map(worded) {
            if !self.warnings.contains(&warning) {
                self.warnings.push(warning);
            }
        }
        output.map_err(|errors| Faults(errors.iter().take(50).map(worded).collect()))
    }
}

/// A place in a Typst file that a template imports.
fn imported_place(world: &World, id: typst::syntax::FileId, range: std::ops::Range<usize>) -> Option<Place> {
    let name = id.vpath().get_without_slash();
    let path = world.document.look.find_asset(name, world.files)?;
    let text = typst::World::source(world, id).ok()?.text().to_owned();
    Some(Place::in_text(&crate::diagnostic::Source::at(&path, text), range))
}

fn worded(fault: &SourceDiagnostic, target: Target) -> Diagnostic {
    let severity = if fault.severity == typst::diag::Severity::Error { Severity::Error } else { Severity::Warning };
    if target == Target::Word
        && let Some((what, _)) = fault.message.split_once(" was ignored during HTML export")
    {
        let finding = Diagnostic::new(
            severity,
            "not-in-word",
            format!("`{what}` cannot be carried over to Word, so it is missing there, with any text in it"),
        );
        return finding.hint("use text, tables and pictures, or give Word another form with `#if word [..] else [..]`");
    }
    if fault.message.ends_with(LOST) {
        let hint = "check that place in the Word file, or give Word another form with `#if word [..] else [..]`";
        return Diagnostic::warning("not-in-word", fault.message.as_str()).hint(hint);
    }
    let hint = fault.hints.first().map_or("correct the template's Typst", |hint| hint.v.as_str());
    Diagnostic::new(severity, "template", fault.message.as_str()).hint(hint)
}

/// The fonts that pages use, and the characters that they would print as boxes.
#[derive(Default)]
struct Survey {
    fonts: Vec<Font>,
    missing: BTreeSet<char>,
}

impl Survey {
    fn add(&mut self, frame: &Frame) {
        for (_, item) in frame.items() {
            match item {
                FrameItem::Group(group) => self.add(&group.frame),
                FrameItem::Text(text) => {
                    if !self.fonts.contains(text.font.font()) {
                        self.fonts.push(text.font.font().clone());
                    }
                    let boxes = text.glyphs.iter().filter(|glyph| glyph.id == 0);
                    self.missing.extend(boxes.map(|glyph| {
                        text.text.get(glyph.range()).and_then(|part| part.chars().next()).unwrap_or('\u{fffd}')
                    }));
                }
                _ => {}
            }
        }
    }
}
