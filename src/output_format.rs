//! The kinds of file that a build can write.

use crate::yaml::choice;

/// A kind of file that a build can write beside the Typst source and the results.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, serde::Serialize, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Format {
    /// The report, to file.
    Pdf,
    /// The same report, to edit in Word.
    Docx,
    /// The calculation as a workbook of live formulas.
    Xlsx,
}

impl Format {
    pub(crate) const ALL: [Self; 3] = [Self::Pdf, Self::Docx, Self::Xlsx];

    pub(crate) fn extension(self) -> &'static str {
        match self {
            Self::Pdf => "pdf",
            Self::Docx => "docx",
            Self::Xlsx => "xlsx",
        }
    }
}

choice!(Format { Self::Pdf.extension() => Self::Pdf, Self::Docx.extension() => Self::Docx, Self::Xlsx.extension() => Self::Xlsx });
