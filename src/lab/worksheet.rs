//! A table without a product file: the product that stands in for one, and the file that `mpe new --from` writes.

use std::path::{Path, PathBuf};

use super::Source;
use super::folder::{folder_of, relative_on_drive};
use crate::diagnostic::{Diagnostic, Faults, Place, Severity};
use crate::files::Files;
use crate::input::{self, product_name, quoted};

const ONE_TRANSMITTER: &str = "radio";
const MOST_QUESTIONS: usize = 20;

/// What flags say in place of a product file.
#[derive(Default)]
pub struct Assumptions {
    pub distance: Option<String>,
    pub environment: Option<String>,
    pub rules: Vec<String>,
    pub gain: Option<String>,
    pub frequency: Option<String>,
    pub sheets: Vec<String>,
}

struct Worksheet<'a> {
    name: &'a str,
    /// From the product file's folder.
    table: String,
    assumed: &'a Assumptions,
    transmitters: Vec<String>,
}

/// The table as a product. No `lab.yaml` has a say in it.
pub fn load(table: &Path, assumed: &Assumptions) -> Result<Source, Faults> {
    let (name, file) = (product_name(table), table.file_name().unwrap_or_default().to_string_lossy().into_owned());
    let mut worksheet = Worksheet { name: &name, table: file, assumed, transmitters: Vec::new() };
    let mut source = worksheet
        .load(table)
        .map_err(|faults| Faults(faults.0.into_iter().map(|fault| in_the_table(fault, table)).collect()))?;
    source.loaded.product.name = name;
    Ok(source)
}

/// A finding on the product that stands in has no line to point at.
pub fn in_the_table(finding: Diagnostic, table: &Path) -> Diagnostic {
    if finding.file() == Some(&stand_in(table)) { finding.at(&Place::file(table)) } else { finding }
}

/// Whether its hint has a `rows` line to paste into a product file.
pub fn offers_a_line(finding: &Diagnostic) -> bool {
    finding.hint.as_ref().is_some_and(|hint| hint.contains("`rows: "))
}

/// A name that no file has.
fn stand_in(table: &Path) -> PathBuf {
    table.with_file_name("<flags>")
}

/// The text of a product file that reads the table beside it, for one who is asked its questions elsewhere.
pub fn bare_product_file(name: &str, table: &Path, files: &Files) -> String {
    let (assumed, file) =
        (Assumptions::default(), table.file_name().unwrap_or_default().to_string_lossy().into_owned());
    let mut worksheet = Worksheet { name, table: file, assumed: &assumed, transmitters: Vec::new() };
    // Only to learn the names of its transmitters.
    let _ = worksheet.load_from(table, files);
    worksheet.annotated(&[])
}

/// The text of a product file at `path` that reads `table`.
pub fn product_file(name: &str, path: &Path, table: &Path) -> Result<String, Faults> {
    let assumed = Assumptions::default();
    let file = table.file_name().unwrap_or_default().to_string_lossy().into_owned();
    let mut worksheet = Worksheet { name, table: file, assumed: &assumed, transmitters: Vec::new() };
    let mut findings = worksheet.load(table).map_or_else(|faults| faults.0, |source| source.assess().findings);
    if let Some(fault) = findings.iter().find(|finding| finding.code == "unreadable-file") {
        return Err(in_the_table(fault.clone(), table).into());
    }
    if findings.iter().any(|finding| finding.severity == Severity::Error) {
        // A missing gain must not hide the questions on the columns. This one is too low to decide anything.
        let assumed = Assumptions { gain: Some("-30 dBi".to_owned()), ..Assumptions::default() };
        let mut with_a_gain =
            Worksheet { name, table: worksheet.table.clone(), assumed: &assumed, transmitters: Vec::new() };
        let more = with_a_gain.load(table).map_or(Vec::new(), |source| source.assess().findings);
        findings.extend(more.into_iter().filter(offers_a_line));
    }
    let seen_as = format!("file: {}", quoted(&worksheet.table));
    worksheet.table = relative_on_drive(table, folder_of(path));
    let to_be_seen_as = format!("file: {}", quoted(&worksheet.table));
    let mut questions: Vec<String> = Vec::new();
    let mut told = std::collections::HashSet::new();
    for finding in findings
        .iter()
        .filter(|finding| finding.severity != Severity::Note && told.insert(&finding.message))
        .take(MOST_QUESTIONS)
    {
        let place = finding.place.as_deref().filter(|place| place.source.path != stand_in(table));
        let cell = place.and_then(|place| {
            Some(format!(
                "{}: ",
                place
                    .cell()
                    .map(|(sheet, cell)| format!("{sheet}!{cell}"))
                    .or(Some(format!("line {}", place.line()?)))?
            ))
        });
        questions.push(format!("- {}{}", cell.unwrap_or_default(), finding.message));
        questions.extend(
            finding
                .hint
                .iter()
                .flat_map(|hint| hint.split("; "))
                .map(|hint| format!("    {}", hint.replace(&seen_as, &to_be_seen_as))),
        );
    }
    Ok(worksheet.annotated(&questions))
}

impl Worksheet<'_> {
    /// A table that names its transmitters has those.
    fn load(&mut self, table: &Path) -> Result<Source, Faults> {
        self.load_from(table, &Files::default())
    }

    fn load_from(&mut self, table: &Path, files: &Files) -> Result<Source, Faults> {
        loop {
            let faults = match Source::stand_in(&self.yaml(), &stand_in(table), files) {
                Ok(source) => return Ok(source),
                Err(faults) => faults,
            };
            let before = self.transmitters.len();
            for name in
                faults.0.iter().filter(|fault| fault.code == "unknown-name").filter_map(|fault| fault.subject.as_ref())
            {
                if !self.transmitters.iter().any(|known| known.eq_ignore_ascii_case(name)) {
                    self.transmitters.push(name.clone());
                }
            }
            if self.transmitters.len() == before || before > input::MOST_TRANSMITTERS / 10 {
                return Err(faults);
            }
        }
    }

    fn ids(&self) -> Vec<String> {
        let named = self.transmitters.iter().map(|id| quoted(id)).collect::<Vec<_>>();
        if named.is_empty() { vec![ONE_TRANSMITTER.to_owned()] } else { named }
    }

    fn yaml(&self) -> String {
        let Assumptions { distance, environment, rules, gain, frequency, sheets } = self.assumed;
        let key = |name: &str, value: &Option<String>| {
            value.as_ref().map(|value| format!("{name}: {}, ", quoted(value))).unwrap_or_default()
        };
        let list = |name: &str, values: &[String]| {
            let values: Vec<String> = values.iter().map(|value| quoted(value)).collect();
            if values.is_empty() { String::new() } else { format!("{name}: [{}], ", values.join(", ")) }
        };
        let rows = format!(
            "{}{}rows: {{{}file: {}}}",
            key("gain", gain),
            key("frequency", frequency),
            list("sheet", sheets),
            quoted(&self.table)
        );
        let transmitters: String = self.ids().iter().map(|id| format!("  - {{id: {id}, {rows}}}\n")).collect();
        let exposure = [key("distance", distance), key("environment", environment), list("rules", rules)].concat();
        format!("product: {{name: {}}}\nexposure: {{{exposure}}}\ntransmitters:\n{transmitters}", quoted(self.name))
    }

    fn annotated(&self, questions: &[String]) -> String {
        let transmitter = |id: &String| {
            include_str!("starter/from-table-transmitter.yaml")
                .replace("TABLE", "\0")
                .replace("ID", id)
                .replace('\0', &quoted(&self.table))
        };
        let transmitters: String = self.ids().iter().map(transmitter).collect();
        let comment = |text: &String| format!("# {}\n", text.replace(char::is_control, " "));
        let heading = if questions.is_empty() {
            ""
        } else {
            "\n# Open questions from the table. `mpe check` asks each until it is settled.\n"
        };
        let start = include_str!("starter/from-table.yaml").replace("NAME", &quoted(self.name));
        format!("{start}{transmitters}{heading}{}", questions.iter().map(comment).collect::<String>())
    }
}
