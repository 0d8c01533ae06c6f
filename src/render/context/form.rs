//! The pictures and pages of a lab's own form.

use schemars::JsonSchema;
use serde::Serialize;

use super::figures::Figures;
use super::values::Values;
use crate::diagnostic::{Diagnostic, Place};
use crate::files::{Files, LARGEST_FILE};
use crate::product::{Picture, Report};
use crate::render::form::Stationery;
use crate::render::{Look, PRIVATE, Subject, markdown};

/// Files are empty where there is none, and lengths are in millimetres.
#[derive(Serialize, JsonSchema)]
#[schemars(rename = "Form")]
pub struct FormView {
    /// The stationery of the first page.
    first_sheet: String,
    /// That of the others.
    other_sheets: String,
    /// The first page's stationery names the lab, so the cover need not.
    letterhead: bool,
    /// Of the logo in a header or footer.
    logo_height: f64,
    /// The accreditation marks.
    marks: Vec<String>,
    /// The first page has them in its header or footer, so the cover need not.
    marks_placed: bool,
    /// Of each of them.
    marks_height: f64,
    /// The stamp; only in a dated report that is no draft. Set it only `if "mpe" in sys.inputs`.
    stamp: String,
    /// A table of contents follows the cover.
    contents: bool,
}

/// Only what is ready to go out is stamped and signed.
pub fn is_signed(report: &Report, look: &Look) -> bool {
    // No list of words would tell a draft's watermark in every language.
    let is_marked = !look.theme.watermark.is_empty() && !look.theme.sign_under_watermark;
    report.date.is_some() && report.draft_after.is_none() && !is_marked
}

pub fn form(subject: Subject, look: &Look, files: &Files, figures: &mut Figures) -> Result<FormView, Diagnostic> {
    let (form, read) = (&look.theme.form, |path: &std::path::Path| look.read_inside_lab(path, files));
    let mut sheet = |name: &str, picture: Option<&Picture>, page: usize| {
        let figure = picture.map(|picture| figures.picture_of_page(name, picture, page, read)).transpose()?;
        Ok::<_, Diagnostic>(figure.flatten().map(|figure| figure.file))
    };
    let (first_sheet, other_sheets) = match &form.stationery {
        Stationery::None => (None, None),
        Stationery::One(picture) => {
            let first = sheet("stationery-first", Some(picture), 0)?;
            (first.clone(), sheet("stationery", Some(picture), 1)?.or(first))
        }
        Stationery::Each { first, rest } => {
            (sheet("stationery-first", first.as_ref(), 0)?, sheet("stationery", rest.as_ref(), 0)?)
        }
    };
    let mut marks = Vec::new();
    for (number, mark) in (1..).zip(&form.marks) {
        marks.push(figures.picture(&format!("mark-{number}"), mark, read)?.file);
    }
    let name = format!("{PRIVATE}stamp");
    let stamp = match (&form.stamp, &subject.lab.stamp) {
        _ if !is_signed(&subject.product.report, look) => String::new(),
        (Some(own), _) => figures.picture(&name, own, read)?.file,
        (None, Some(labs)) => figures.picture(&name, labs, |path| files.read(path, LARGEST_FILE))?.file,
        (None, None) => String::new(),
    };
    Ok(FormView {
        first_sheet: first_sheet.unwrap_or_default(),
        other_sheets: other_sheets.unwrap_or_default(),
        letterhead: form.has_letterhead(),
        logo_height: form.logo_mm,
        marks,
        marks_placed: form
            .first_edges
            .iter()
            .zip(&form.edges)
            .any(|(first, usual)| first.as_ref().unwrap_or(usual).names("marks")),
        marks_height: form.marks_mm,
        stamp,
        contents: form.contents,
    })
}

/// Each of the look's Markdown files, as Typst.
pub fn texts(look: &Look, values: &Values, files: &Files, figures: &mut Figures) -> Result<Vec<String>, Diagnostic> {
    let (mut all, mut count) = (Vec::new(), 0);
    for page in &look.texts {
        let picture = |name: &str| {
            count += 1;
            let name = percent_encoding::percent_decode_str(name).decode_utf8_lossy().replace('\\', "/");
            let picture = Picture {
                path: page.path.with_file_name("").join(name),
                caption: None,
                place: Place::file(&page.path),
            };
            Ok(figures
                .picture(&format!("text-picture-{count}"), &picture, |path| look.read_inside_lab(path, files))?
                .file)
        };
        all.push(markdown::to_typst(page, |text| values.fill(text), picture)?);
    }
    Ok(all)
}
