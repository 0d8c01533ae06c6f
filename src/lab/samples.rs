//! Products of every kind, on which to try a look.

use std::path::Path;

use super::{Options, Source, publish};
use crate::diagnostic::{Diagnostic, Faults};
use crate::files::Files;
use crate::input::LabSettings;
use crate::output_format::Format;

const SAMPLES: [(&str, &str); 6] = [
    ("exhibits", include_str!("samples/exhibits.yaml")),
    ("minimal", include_str!("samples/minimal.yaml")),
    ("every-market", include_str!("samples/every-market.yaml")),
    ("scanned", include_str!("samples/scanned.yaml")),
    ("exempt", include_str!("samples/exempt.yaml")),
    ("failing", include_str!("samples/failing.yaml")),
];

/// For each sample, its name and the warnings or faults of its report, as PDF and Word.
pub fn try_look<'a>(
    lab: Option<&'a Path>,
    client: Option<&str>,
) -> impl Iterator<Item = (&'static str, Result<Vec<Diagnostic>, Faults>)> + use<'a> {
    let options = Options { client: client.map(str::to_owned), formats: Some(vec![Format::Pdf, Format::Docx]) };
    let attempt = move |name, yaml| {
        let files = Files::default();
        let settings =
            lab.map_or(Ok(LabSettings::default()), |lab| LabSettings::read(&lab.join("lab.yaml"), &files))?;
        let source = Source::built_in(name, yaml, lab, settings)?;
        let evaluation = source.evaluate();
        let mut warnings = publish(&source, &evaluation, &source.results(&evaluation), &options, &files)?.warnings;
        // No sample can have all that a lab's own form asks for.
        warnings.retain(|warning| !["field-missing", "report-item-missing"].contains(&warning.code));
        Ok(warnings)
    };
    SAMPLES.into_iter().map(move |(name, yaml)| (name, attempt(name, yaml)))
}
