//! RF exposure (MPE) appendices for radio filings, from one YAML file a product.
//!
//! This is the library behind the `mpe` program. [`load`] a product file, [`assess`] it, and
//! [`render`] its report:
//!
//! ```
//! # fn main() -> Result<(), Box<dyn std::error::Error>> {
//! use mpe_report::Verdict;
//!
//! let product = mpe_report::load("data/dual-band-ap.yaml")?;
//! let results = mpe_report::assess(&product);
//! assert_eq!(results.verdict, Verdict::Complies);
//! for transmitter in &results.assessments[0].transmitters {
//!     println!("{}: {:?} of the limit", transmitter.id, transmitter.ratio);
//! }
//!
//! let report = mpe_report::render(&product, &mpe_report::Options::default())?;
//! assert!(report.files["dual-band-ap.pdf"].starts_with(b"%PDF"));
//! # Ok(())
//! # }
//! ```
#![warn(missing_docs)]

mod bands;
mod calc;
mod cli;
mod diagnostic;
mod emission;
mod export;
mod files;
mod input;
mod lab;
mod methods;
mod output_format;
mod plot;
mod product;
mod render;
mod results;
mod review;
mod rules;
#[cfg(test)]
mod testing;
mod text;
mod units;
mod words;
mod yaml;

use std::collections::BTreeMap;
use std::path::Path;

#[doc(hidden)]
pub use cli::run as run_command_line;
pub use diagnostic::{Diagnostic, Faults, Severity};
pub use lab::Options;
pub use output_format::Format;
pub use product::{ColumnAccount, ColumnUse, HeadingAccount, TableAccount};
pub use results::{
    ApertureResult, Assessment, CaseResult, Checked, Condition, Criterion, Detail, GainLimit, LeftOut, Market,
    ProbeResult, Results, Route, RowResult, ScanResult, TransmitterResult, Verdict,
};
pub use units::Environment;

/// A product file that was read and checked, with its tables and its lab's settings; or one of its documents.
#[derive(Debug)]
pub struct Product(lab::Source);

/// A finished report, in memory.
#[derive(Debug)]
#[non_exhaustive]
pub struct Report {
    /// All that `mpe build` would write into the product's output folder, by name.
    pub files: BTreeMap<String, Vec<u8>>,
    /// Warnings about the theme and the templates.
    pub warnings: Vec<Diagnostic>,
}

impl Product {
    /// The name of its output files.
    pub fn name(&self) -> &str {
        self.0.name()
    }

    /// The id of the document that it is, if its file has `documents`.
    pub fn document(&self) -> Option<&str> {
        self.0.loaded.product.document.as_deref()
    }
}

/// Reads a product file, the tables that it names and its lab's `lab.yaml`.
///
/// A file with several documents is refused, since no one of them speaks for the product: use [`load_documents`].
pub fn load(path: impl AsRef<Path>) -> Result<Product, Faults> {
    let all = load_documents(&path)?;
    let count = all.len();
    let [only] = <[Product; 1]>::try_from(all).map_err(|_| {
        let fault = Diagnostic::error("several-documents", format!("the product has {count} documents"));
        fault.at(&diagnostic::Place::file(path.as_ref())).hint("read it with `load_documents`")
    })?;
    Ok(only)
}

/// Reads each of a product file's documents, in their order; or the product itself, if it has none.
pub fn load_documents(path: impl AsRef<Path>) -> Result<Vec<Product>, Faults> {
    Ok(lab::Source::load(path.as_ref(), &files::Files::default())?.into_iter().map(Product).collect())
}

/// Calculates and reviews a product. It reads no file.
pub fn assess(product: &Product) -> Results {
    product.0.assess()
}

/// Makes a product's report, reading its theme, templates and pictures. It writes no file.
///
/// A report that differs from its last issue is marked as a draft.
pub fn render(product: &Product, options: &Options) -> Result<Report, Faults> {
    let (mut source, files) = (product.0.clone(), files::Files::default());
    source.settle(options, &files);
    let evaluation = source.evaluate();
    let published = lab::publish(&source, &evaluation, &source.results(&evaluation), options, &files)?;
    let files = published.files.into_iter().map(|(name, bytes)| (name, bytes.to_vec()));
    Ok(Report { files: files.collect(), warnings: published.warnings })
}
