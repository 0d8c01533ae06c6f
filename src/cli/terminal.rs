//! Printing: results to standard output, diagnostics to standard error. Colour is dropped where
//! there is no terminal or NO_COLOR is set.

use std::collections::{HashMap, HashSet};
use std::io::{ErrorKind, Write};
use std::sync::atomic::{AtomicBool, Ordering};

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use anstyle::{AnsiColor, Style};
use unicode_width::UnicodeWidthStr;

use crate::diagnostic::{Diagnostic, Place, Severity, Spot};
use crate::results::Verdict;
use crate::units::format;

/// More findings of one kind than this are only counted. The results file has them all.
const MOST_OF_A_KIND: usize = 8;
/// How much of a very long line is shown on each side of a fault.
const CONTEXT_BYTES: usize = 200;
const BOLD: Style = Style::new().bold();

static OUTPUT_FAILED: AtomicBool = AtomicBool::new(false);

/// A reader that has gone, as `head` does, is no failure; a full disk is.
pub fn out(line: impl AsRef<str>) {
    let written = writeln!(anstream::stdout().lock(), "{}", line.as_ref());
    if let Some(error) = written.err().filter(|error| error.kind() != ErrorKind::BrokenPipe)
        && !OUTPUT_FAILED.swap(true, Ordering::Relaxed)
    {
        err(format!("error: cannot write to standard output: {error}"));
    }
}

pub fn output_failed() -> bool {
    OUTPUT_FAILED.load(Ordering::Relaxed)
}

pub fn err(line: impl AsRef<str>) {
    let _ = writeln!(anstream::stderr().lock(), "{}", line.as_ref());
}

/// Users' text on one line, with nothing that a terminal would obey.
pub fn tame(text: &str) -> String {
    text.chars().map(|c| if c.is_control() { ' ' } else { c }).collect()
}

pub fn bold(text: &str) -> String {
    format!("{BOLD}{}{BOLD:#}", tame(text))
}

pub fn verdict(verdict: Verdict, exemption: bool) -> String {
    let (text, colour) = match (verdict, exemption) {
        (Verdict::Complies, false) => ("complies", AnsiColor::Green),
        (Verdict::Complies, true) => ("exempt", AnsiColor::Green),
        (Verdict::NeedsEvaluation, false) => ("needs evaluation", AnsiColor::Yellow),
        (Verdict::NeedsEvaluation, true) => ("not exempt", AnsiColor::Yellow),
        (Verdict::Exceeds, _) => ("EXCEEDS", AnsiColor::Red),
        (Verdict::Invalid, _) => ("INVALID", AnsiColor::Red),
    };
    let style = colour.on_default();
    format!("{style}{text}{style:#}")
}

pub fn share(ratio: Option<f64>) -> String {
    ratio.map_or("-".to_owned(), format::percent)
}

pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// Aligned columns under a heading. One whose heading starts with `>` is aligned right, and one
/// that is empty throughout is left out.
pub fn table(indent: &str, headings: &[&str], rows: Vec<Vec<String>>) {
    let width = |cell: &str| anstream::adapter::strip_str(cell).map(UnicodeWidthStr::width).sum::<usize>();
    let shown: Vec<usize> =
        (0..headings.len()).filter(|&column| rows.iter().any(|row| !row[column].is_empty())).collect();
    let heading = headings.iter().map(|heading| bold(heading.trim_start_matches('>'))).collect();
    let lines: Vec<Vec<String>> = [heading].into_iter().chain(rows).collect();
    let widths: Vec<usize> =
        shown.iter().map(|&column| lines.iter().map(|line| width(&line[column])).max().unwrap_or(0).min(70)).collect();
    let line = |line: &Vec<String>| {
        let cell = |(&column, room): (&usize, &usize)| {
            let (text, padding) = (&line[column], " ".repeat(room.saturating_sub(width(&line[column]))));
            if headings[column].starts_with('>') { format!("{padding}{text}") } else { format!("{text}{padding}") }
        };
        format!("{indent}{}", shown.iter().zip(&widths).map(cell).collect::<Vec<_>>().join("  ").trim_end())
    };
    if !shown.is_empty() {
        out(lines.iter().map(line).collect::<Vec<_>>().join("\n"));
    }
}

/// What has been said of one product, so that its documents do not each say it again.
#[derive(Default)]
pub struct Told(HashSet<String>);

impl Told {
    pub fn report(&mut self, diagnostics: &[Diagnostic]) {
        let new: Vec<Diagnostic> =
            diagnostics.iter().filter(|found| self.0.insert(found.to_string())).cloned().collect();
        report(&new);
    }

    pub fn clear(&mut self) {
        self.0.clear();
    }
}

pub fn report(diagnostics: &[Diagnostic]) {
    let mut counts: HashMap<&str, usize> = HashMap::new();
    for diagnostic in diagnostics {
        let count = counts.entry(diagnostic.code).or_default();
        *count += 1;
        if diagnostic.severity == Severity::Error || *count <= MOST_OF_A_KIND {
            err(rendered(diagnostic));
        } else if *count == MOST_OF_A_KIND + 1 {
            let more = diagnostics.iter().filter(|other| other.code == diagnostic.code).count() - MOST_OF_A_KIND;
            err(format!("... and {more} more of [{}]; `mpe check --json` lists them all", diagnostic.code));
        }
    }
}

/// An error shows its source line; a finding takes two lines.
pub fn rendered(diagnostic: &Diagnostic) -> String {
    let short = |text: &str| tame(&text.chars().take(1000).collect::<String>());
    let (message, hint) = (short(&diagnostic.message), diagnostic.hint.as_deref().map(short));
    if let Some(Place { source, spot: Spot::Text { line, bytes } }) =
        diagnostic.place.as_deref().filter(|_| diagnostic.severity == Severity::Error)
    {
        let text = &source.text;
        let at = text.floor_char_boundary(bytes.start);
        let start = text[..at]
            .rfind('\n')
            .map_or(0, |before| before + 1)
            .max(text.ceil_char_boundary(at.saturating_sub(CONTEXT_BYTES)));
        let end = text[at..]
            .find('\n')
            .map_or(text.len(), |length| at + length)
            .min(text.floor_char_boundary(at + CONTEXT_BYTES));
        let marked =
            AnnotationKind::Primary.span(at - start..text.floor_char_boundary(bytes.end).clamp(at, end) - start);
        let snippet = Snippet::source(&text[start..end])
            .path(source.path.display().to_string())
            .line_start(*line)
            .annotation(marked);
        let group = Group::with_title(Level::ERROR.primary_title(message).id(diagnostic.code)).element(snippet);
        return Renderer::styled().render(&[group.elements(hint.map(|hint| Level::HELP.message(hint)))]) + "\n";
    }
    let style = match diagnostic.severity {
        Severity::Error => AnsiColor::Red,
        Severity::Warning => AnsiColor::Yellow,
        Severity::Note => AnsiColor::Cyan,
    };
    let (style, place) =
        (style.on_default().bold(), diagnostic.place.as_ref().map(|place| format!("{}: ", tame(&place.to_string()))));
    let help = hint.map(|hint| format!("\n  = help: {hint}")).unwrap_or_default();
    format!(
        "{style}{}[{}]{style:#}: {}{message}{help}",
        diagnostic.severity,
        diagnostic.code,
        place.unwrap_or_default()
    )
}
