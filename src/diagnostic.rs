//! One type for every error and finding.

use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use serde::ser::SerializeStruct;
use serde::{Serialize, Serializer};

/// How much a [`Diagnostic`] matters.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Severity {
    /// Worth knowing; nothing need change.
    Note,
    /// The result stands, but someone should look.
    Warning,
    /// There is no result.
    Error,
}

impl fmt::Display for Severity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Note => "note",
            Self::Warning => "warning",
            Self::Error => "error",
        })
    }
}

/// A file that places point into.
#[derive(PartialEq, Eq)]
pub(crate) struct Source {
    /// As it was opened; shown on the terminal.
    pub path: PathBuf,
    /// As the product file names it, so that results do not depend on the working folder.
    pub name: String,
    /// The decoded text, for showing a line. Empty for a workbook.
    pub text: String,
}

impl Source {
    pub fn new(path: &Path, name: impl Into<String>, text: impl Into<String>) -> Arc<Self> {
        Arc::new(Self { path: path.to_owned(), name: name.into(), text: text.into() })
    }

    /// A source known by its file name alone.
    pub fn at(path: &Path, text: impl Into<String>) -> Arc<Self> {
        let name = path.file_name().unwrap_or(path.as_os_str());
        Self::new(path, name.to_string_lossy(), text)
    }
}

impl fmt::Debug for Source {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.path.fmt(f)
    }
}

/// Where in a file something stands.
#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Place {
    pub source: Arc<Source>,
    pub spot: Spot,
}

/// Says nothing, so that two values debug alike wherever they stand. A document's fingerprint rests on that.
impl fmt::Debug for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Place")
    }
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum Spot {
    WholeFile,
    /// `line` counts from 1; `bytes` is a range of the source's text, to be marked.
    Text {
        line: usize,
        bytes: std::ops::Range<usize>,
    },
    /// `row` and `column` count from 1.
    Cell {
        sheet: Arc<str>,
        row: usize,
        column: usize,
    },
}

impl Place {
    pub fn file(path: &Path) -> Self {
        Self { source: Source::at(path, ""), spot: Spot::WholeFile }
    }

    /// Counts the lines before `bytes`, so it is for the odd place, not for each value of a file.
    pub fn in_text(source: &Arc<Source>, bytes: std::ops::Range<usize>) -> Self {
        let before = source.text.bytes().take(bytes.start);
        let line = 1 + before.filter(|&byte| byte == b'\n').count();
        Self { source: source.clone(), spot: Spot::Text { line, bytes } }
    }

    pub fn line(&self) -> Option<usize> {
        match self.spot {
            Spot::WholeFile => None,
            Spot::Text { line, .. } | Spot::Cell { row: line, .. } => Some(line),
        }
    }

    /// The sheet's name and the cell's, such as `C7`.
    pub fn cell(&self) -> Option<(&str, String)> {
        let Spot::Cell { sheet, row, column } = &self.spot else {
            return None;
        };
        Some((sheet, format!("{}{row}", column_letters(*column))))
    }
}

/// A spreadsheet's name for a column counted from 1.
pub(crate) fn column_letters(mut column: usize) -> String {
    let mut letters = String::new();
    while column > 0 {
        column -= 1;
        letters.insert(0, char::from(b'A' + (column % 26) as u8));
        column /= 26;
    }
    letters
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.source.path.display())?;
        match (self.cell(), self.line()) {
            (Some((sheet, cell)), _) => write!(f, ", sheet {sheet}, cell {cell}"),
            (None, Some(line)) => write!(f, ":{line}"),
            (None, None) => Ok(()),
        }
    }
}

/// An error or a finding: what is wrong, where, and how to mend it.
#[derive(Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diagnostic {
    /// A stable name for this kind of fault, such as `above-tune-up`.
    pub code: &'static str,
    /// How much it matters.
    pub severity: Severity,
    /// The cause, and what it means for the result.
    pub message: String,
    /// How to mend it.
    pub hint: Option<String>,
    pub(crate) place: Option<Box<Place>>,
    /// What it concerns, in the user's own names, for a report that words the finding itself.
    pub(crate) subject: Option<String>,
}

impl Diagnostic {
    pub(crate) fn new(severity: Severity, code: &'static str, message: impl Into<String>) -> Self {
        Self { code, severity, message: message.into(), hint: None, place: None, subject: None }
    }

    pub(crate) fn error(code: &'static str, message: impl Into<String>) -> Self {
        Self::new(Severity::Error, code, message)
    }

    pub(crate) fn warning(code: &'static str, message: impl Into<String>) -> Self {
        Self::new(Severity::Warning, code, message)
    }

    pub(crate) fn note(code: &'static str, message: impl Into<String>) -> Self {
        Self::new(Severity::Note, code, message)
    }

    pub(crate) fn at(mut self, place: &Place) -> Self {
        self.place = Some(Box::new(place.clone()));
        self
    }

    /// As [`Self::at`], for a place that may not be known.
    pub(crate) fn near(self, place: Option<Place>) -> Self {
        Self { place: place.map(Box::new), ..self }
    }

    pub(crate) fn hint(mut self, hint: impl Into<String>) -> Self {
        self.hint = Some(hint.into());
        self
    }

    pub(crate) fn about(mut self, subject: impl Into<String>) -> Self {
        self.subject = Some(subject.into());
        self
    }

    /// The file that it concerns.
    pub fn file(&self) -> Option<&Path> {
        self.place.as_ref().map(|place| place.source.path.as_path())
    }

    /// The line of that file, or the row of a sheet, counted from 1.
    pub fn line(&self) -> Option<usize> {
        self.place.as_deref().and_then(Place::line)
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(place) = &self.place {
            write!(f, "{place}: ")?;
        }
        write!(f, "{}[{}]: {}", self.severity, self.code, self.message)?;
        match &self.hint {
            Some(hint) => write!(f, " ({hint})"),
            None => Ok(()),
        }
    }
}

impl fmt::Debug for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Diagnostic").field(&self.to_string()).finish()
    }
}

impl Serialize for Diagnostic {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let place = self.place.as_deref();
        let (sheet, cell) = place.and_then(Place::cell).unzip();
        let mut finding = serializer.serialize_struct("Finding", 8)?;
        finding.serialize_field("code", self.code)?;
        finding.serialize_field("severity", &self.severity)?;
        finding.serialize_field("message", &self.message)?;
        finding.serialize_field("hint", &self.hint)?;
        finding.serialize_field("file", &place.map(|place| &place.source.name))?;
        finding.serialize_field("line", &self.line())?;
        finding.serialize_field("sheet", &sheet)?;
        finding.serialize_field("cell", &cell)?;
        finding.end()
    }
}

/// The errors that stopped a stage. There is at least one.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Faults(pub(crate) Vec<Diagnostic>);

impl Faults {
    /// Each fault, in the order found.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.0
    }
}

impl From<Diagnostic> for Faults {
    fn from(fault: Diagnostic) -> Self {
        Self(vec![fault])
    }
}

impl fmt::Display for Faults {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let lines: Vec<String> = self.0.iter().map(ToString::to_string).collect();
        f.write_str(&lines.join("\n"))
    }
}

impl std::error::Error for Faults {}

/// A hint for an unknown name: the nearest known one, or else the choice.
pub(crate) fn suggest<S: AsRef<str>>(name: &str, known: impl IntoIterator<Item = S>) -> String {
    const MOST_LISTED: usize = 25;
    let known: Vec<S> = known.into_iter().collect();
    let typed: String = name.chars().take(100).collect::<String>().to_lowercase();
    let nearest = known
        .iter()
        .map(|other| {
            let other = other.as_ref();
            (strsim::jaro_winkler(&typed, &other.to_lowercase()), other)
        })
        .rev()
        .max_by(|a, b| a.0.total_cmp(&b.0));
    match nearest {
        None => "none is defined".to_owned(),
        Some((likeness, other)) if likeness > 0.8 || known.len() > MOST_LISTED => {
            format!("did you mean `{other}`?")
        }
        Some(_) => {
            let names: Vec<&str> = known.iter().map(AsRef::as_ref).collect();
            format!("use one of: {}", names.join(", "))
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_columns_as_a_spreadsheet_does() {
        assert_eq!([1, 26, 27, 703].map(column_letters), ["A", "Z", "AA", "AAA"]);
    }

    #[test]
    fn suggests_the_nearest_name_or_the_choice() {
        let known = ["gain", "cable_loss"];
        assert_eq!(suggest("cable_los", known), "did you mean `cable_loss`?");
        assert_eq!(suggest("zzz", known), "use one of: gain, cable_loss");
    }
}
