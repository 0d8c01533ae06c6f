//! Typst to PDF and Word; results to JSON and Excel.

mod excel;
mod fonts;
mod installed_fonts;
mod typeset;
mod word;
mod world;

pub(crate) use excel::workbook;
pub(crate) use typeset::{Pages, Typesetter};
pub(crate) use word::docx;

use crate::diagnostic::{Diagnostic, Place, Source};
use crate::results::{RESULTS_FORMAT, Results};

/// The results file.
pub(crate) fn json(results: &Results) -> Vec<u8> {
    let mut text = serde_json::to_vec_pretty(results).unwrap_or_default();
    text.push(b'\n');
    text
}

/// Reads a results file back, without its findings.
pub(crate) fn read_json(bytes: &[u8], path: &std::path::Path) -> Result<Results, Diagnostic> {
    #[derive(serde::Deserialize)]
    struct Versioned {
        format: u32,
    }
    let fault = |cause: String, place: Place, hint| Diagnostic::error("results-file", cause).at(&place).hint(hint);
    let usual = "name a NAME.json that `mpe build` wrote";
    // A shell on Windows saves redirected output as UTF-16.
    let text =
        crate::text::decode(bytes, None, &[]).map_err(|misread| fault(misread.cause, Place::file(path), usual))?.text;
    if let Ok(Versioned { format: format @ 2.. }) = serde_json::from_str(&text) {
        let cause = format!("the results have format {format}, but this version of mpe reads format {RESULTS_FORMAT}");
        return Err(fault(cause, Place::file(path), "install a newer mpe"));
    }
    match serde_json::from_str::<Results>(&text) {
        Ok(results) if results.assessments.is_empty() => {
            Err(fault("these are the results of a product that was refused".to_owned(), Place::file(path), usual))
        }
        Ok(results) => Ok(results),
        Err(error) => {
            let at = text.split_inclusive('\n').take(error.line().saturating_sub(1)).map(str::len).sum();
            Err(fault(
                format!("this is not a results file: {error}"),
                Place::in_text(&Source::at(path, text), at..at),
                usual,
            ))
        }
    }
}
