//! A program written against the library of this release.

use std::fmt::Write;
use std::path::Path;

use mpe_report::{
    Assessment, CaseResult, Checked, Criterion, Diagnostic, Environment, Faults, Format, Market, Options, Product,
    Report, Results, Route, RowResult, ScanResult, Severity, TransmitterResult, Verdict,
};

pub fn summary(path: &Path) -> Result<String, Faults> {
    let product: Product = mpe_report::load(path)?;
    let results: Results = mpe_report::assess(&product);
    let Results { format, name, version, fingerprint, verdict, findings, assessments, markets, .. } = &results;
    let _: (&u32, &String, &String, &Vec<Diagnostic>) = (format, version, fingerprint, findings);
    let governing: Option<f64> = results.governing_ratio();
    let mut text = format!("{name}: {verdict}, {:.4}", governing.unwrap_or(f64::NAN));
    for found in assessments {
        write!(text, "; {}", assessment(found)).unwrap();
    }
    for found in markets {
        write!(text, "; {}", market(found)).unwrap();
    }
    Ok(text)
}

fn assessment(found: &Assessment) -> String {
    let Assessment { rules, edition, checked, environment, distance_cm, verdict, .. } = found;
    let _: (&String, &f64, &Verdict) = (edition, distance_cm, verdict);
    let known = matches!(checked, Checked::Primary | Checked::Secondary | Checked::Lab)
        && matches!(environment, Environment::General | Environment::Occupational);
    assert!(known);
    found.transmitters.iter().for_each(transmitter);
    found.rows.iter().for_each(row);
    found.simultaneous.iter().for_each(case);
    found.scans.iter().for_each(scan);
    format!("{rules} {environment}")
}

fn transmitter(found: &TransmitterResult) {
    let _: (&String, Verdict) = (&found.id, found.verdict);
    let _: [Option<f64>; 2] = [found.ratio, found.headroom_db];
    let _: [Option<usize>; 2] = [found.worst_row, found.worst_scan];
}

fn row(found: &RowResult) {
    let _: (&String, &String, &Vec<String>) = (&found.transmitter, &found.mode, &found.antennas);
    let _: (Option<[f64; 2]>, Verdict, bool) = (found.frequency_range_mhz, found.verdict, found.superseded);
    let _: [f64; 4] = [found.frequency_mhz, found.distance_cm, found.power_mw, found.gain_dbi];
    let _: [f64; 3] = [found.cable_loss_db, found.eirp_mw, found.erp_mw];
    let _: [Option<f64>; 4] = [found.measured_mw, found.ratio, found.density_mw_cm2, found.limit_mw_cm2];
    let _: [Option<f64>; 4] = [found.margin_db, found.min_distance_cm, found.max_gain_dbi, found.field_v_m];
    let _: [Option<f64>; 3] = [found.compared_mw, found.threshold_mw, found.exclusion_value];
    let _: Option<f64> = found.exclusion_value_rounded;
    let criteria =
        [Criterion::OneMilliwatt, Criterion::SarBased, Criterion::MpeBased, Criterion::SarExclusion, Criterion::Eirp];
    assert!(found.criterion.is_none_or(|criterion| criteria.contains(&criterion)));
}

fn case(found: &CaseResult) {
    let _: (&Vec<String>, &Option<Vec<String>>, Verdict) = (&found.members, &found.radios, found.verdict);
    let _: [Option<f64>; 2] = [found.ratio, found.min_distance_cm];
}

fn scan(found: &ScanResult) {
    let _: [&String; 3] = [&found.transmitter, &found.mode, &found.unit];
    let _: ([f64; 3], &Vec<f64>) = ([found.frequency_mhz, found.distance_cm, found.peak], &found.spatial_averages);
    let _: [Option<f64>; 4] = [found.horizontal_max, found.max_spatial_average, found.limit, found.ratio];
    let _: Verdict = found.verdict;
}

fn market(found: &Market) -> String {
    let _: (Environment, &Vec<usize>, Verdict) = (found.environment, &found.assessments, found.verdict);
    for Route { assessment, ratio, verdict, mixed, .. } in found.transmitters.iter().chain(&found.simultaneous) {
        let _: (&Option<usize>, &Option<f64>, &Verdict, &Option<Vec<usize>>) = (assessment, ratio, verdict, mixed);
    }
    format!("{} at {:?} cm", found.jurisdiction, found.separation_cm)
}

/// The names of the files of a report in every format.
pub fn files(path: &Path, client: &str) -> Result<Vec<String>, Faults> {
    let mut options = Options::default();
    options.client = Some(client.to_owned());
    options.formats = Some(vec![Format::Pdf, Format::Docx, Format::Xlsx]);
    let Report { files, warnings, .. } = mpe_report::render(&mpe_report::load(path)?, &options)?;
    assert!(warnings.iter().all(|warning| matches!(warning.severity, Severity::Note | Severity::Warning)));
    Ok(files.into_keys().collect())
}

/// The code and line of the first fault.
pub fn fault(path: &Path) -> Option<(&'static str, Option<usize>)> {
    let faults: Faults = mpe_report::load(path).err()?;
    let first: &Diagnostic = faults.diagnostics().first()?;
    let _: (&String, &Option<String>, Option<&Path>) = (&first.message, &first.hint, first.file());
    let _: Box<dyn std::error::Error + Send + Sync> = Box::new(faults.clone());
    (first.severity == Severity::Error).then(|| (first.code, first.line()))
}

/// Results go through JSON and back, and across threads.
pub fn stored_verdict(json: &str) -> Verdict {
    let results: Results = serde_json::from_str(json).unwrap_or_default();
    let again = std::thread::spawn(move || serde_json::to_string(&results.clone())).join().unwrap().unwrap();
    let verdicts = [Verdict::Complies, Verdict::NeedsEvaluation, Verdict::Exceeds, Verdict::Invalid];
    assert!(verdicts.is_sorted());
    serde_json::from_str::<Results>(&again).unwrap().verdict
}
