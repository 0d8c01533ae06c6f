//! The software validation record: reference cases run through the real reader and calculation.

use serde::{Deserialize, Serialize};

use super::Source;
use crate::diagnostic::{Diagnostic, Faults};
use crate::export::Typesetter;
use crate::files::Files;
use crate::input::LabSettings;
use crate::render::{Document, Look, Table, TableBuilder};
use crate::units::{Digits, Notation, Quantity, format, from_db};

/// A filing may have rounded a tie either way.
const ALLOWED_LAST_DIGITS: f64 = 0.51;

#[derive(Deserialize)]
struct Group {
    title: String,
    cases: Vec<Case>,
}

#[derive(Deserialize)]
struct Case {
    source: String,
    exposure: String,
    /// Default: four of 3 dBi.
    antennas: Option<String>,
    /// One row, or else all transmitters.
    row: Option<String>,
    transmitters: Option<String>,
    /// By field of the first row, or by path into the assessment.
    expected: std::collections::BTreeMap<String, String>,
}

pub struct Comparison {
    pub source: String,
    input: String,
    pub quantity: String,
    pub expected: String,
    pub computed: String,
    difference: String,
    pub agrees: bool,
}

pub struct Record {
    pub comparisons: Vec<Comparison>,
    pub pdf: Vec<u8>,
}

#[derive(Serialize)]
struct Content {
    version: &'static str,
    build: &'static str,
    system: String,
    count: usize,
    mismatches: usize,
    tables: Vec<Table>,
}

pub fn validate() -> Result<Record, Faults> {
    record(include_str!("reference_cases.yaml"))
}

fn record(cases: &str) -> Result<Record, Faults> {
    let groups: Vec<Group> =
        serde_yaml::from_str(cases).map_err(|error| Diagnostic::error("validation", error.to_string()))?;
    let (look, mut comparisons, mut tables) = (Look::built_in(), Vec::new(), Vec::new());
    for group in groups {
        let compared: Vec<Vec<Comparison>> = group.cases.iter().map(compare).collect::<Result<_, _>>()?;
        let table = TableBuilder::new(&look.words, compared.iter().flatten())
            .text("source", |line| &line.source)
            .text("input", |line| &line.input)
            .text("quantity", |line| &line.quantity)
            .number("expected", "expected", "", |line| Some(line.expected.clone()))
            .number("computed", "computed", "", |line| Some(line.computed.clone()))
            .number("difference", "difference", "", |line| Some(line.difference.clone()))
            .verdicts(|line| {
                (look.words.get(if line.agrees { "agrees" } else { "mismatch" }).to_owned(), !line.agrees)
            });
        tables.push(table.finish(group.title, []));
        comparisons.extend(compared.into_iter().flatten());
    }
    let content = Content {
        version: env!("CARGO_PKG_VERSION"),
        build: env!("MPE_BUILD"),
        system: format!("{} {}", std::env::consts::OS, std::env::consts::ARCH),
        count: comparisons.len(),
        mismatches: comparisons.iter().filter(|line| !line.agrees).count(),
        tables,
    };
    let (document, files) = (Document::standalone(&look, "validation", &content)?, Files::default());
    let (_, pdf) = Typesetter::new(&document, &files)?.pdf()?;
    Ok(Record { comparisons, pdf })
}

fn compare(case: &Case) -> Result<Vec<Comparison>, Faults> {
    let transmitters = case
        .row
        .as_ref()
        .map(|row| format!("[{{id: a, rows: [{{{row}}}]}}]"))
        .or(case.transmitters.clone())
        .unwrap_or_default();
    let usual = "[{id: p, gain: 3 dBi}, {id: q, gain: 3 dBi}, {id: r, gain: 3 dBi}, {id: s, gain: 3 dBi}]";
    let antennas = case.antennas.as_deref().unwrap_or(usual);
    let yaml = format!(
        "product: {{name: Case}}\nexposure: {{{}}}\nantennas: {antennas}\ntransmitters: {transmitters}",
        case.exposure
    );
    let results = Source::built_in("case", &yaml, None, LabSettings::default())?.assess();
    let assessment = serde_json::to_value(&results.assessments[0]).unwrap_or_default();
    let given = [Some(&case.exposure), case.antennas.as_ref(), case.row.as_ref().or(Some(&transmitters))];
    let input = given.into_iter().flatten().cloned().collect::<Vec<_>>().join("; ");
    let comparison = |(quantity, expected): (&String, &String)| {
        let path = if quantity.contains('/') { format!("/{quantity}") } else { format!("/rows/0/{quantity}") };
        let pair = Digits::read(expected, &Notation::default())
            .ok()
            .zip(assessment.pointer(&path).and_then(serde_json::Value::as_f64));
        let printed = |value: fn(f64, f64) -> f64| {
            pair.map_or("–".to_owned(), |(want, got)| {
                format::fixed(value(want.value, got), usize::from(want.decimals) + 2)
            })
        };
        Comparison {
            source: case.source.clone(),
            input: input.clone(),
            quantity: quantity.clone(),
            expected: expected.clone(),
            computed: printed(|_, got| got),
            difference: printed(|want, got| got - want),
            agrees: pair.is_some_and(|(want, got)| {
                (got - want.value).abs() * from_db(10.0 * f64::from(want.decimals)) <= ALLOWED_LAST_DIGITS
            }),
        }
    };
    Ok(case.expected.iter().map(comparison).collect())
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_mismatch_or_a_missing_value_fails_the_record() {
        let cases =
            "[{title: T, cases: [{source: S, exposure: 'distance: 20 cm', row: 'frequency: 2437 MHz, eirp: 1 W',
            expected: {density_mw_cm2: '0.1989', ratio: '0.1990', threshold_mw: '1'}}]}]";
        let record = super::record(cases).unwrap();
        let agreements: Vec<bool> = record.comparisons.iter().map(|line| line.agrees).collect();
        assert_eq!(agreements, [true, false, false]);
    }
}
