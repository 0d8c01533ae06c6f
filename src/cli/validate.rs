//! `mpe validate`

use std::path::PathBuf;

use clap::Args;

use super::status::Exit;
use super::terminal::{out, table};
use crate::diagnostic::Faults;
use crate::lab;

/// Run the built-in reference cases, and write the software validation record
#[derive(Args)]
#[command(
    after_help = "Exits with 1 if any value differs from its reference.\n\nExample:\n  mpe validate --out records"
)]
pub struct Validate {
    /// The folder for validation.pdf
    #[arg(long, default_value = "out", value_name = "DIR")]
    out: PathBuf,
}

impl Validate {
    pub fn run(self) -> Result<Exit, Faults> {
        let (record, path) = (lab::validate()?, self.out.join("validation.pdf"));
        lab::write_file(&path, &record.pdf)?;
        let mismatches = record.comparisons.iter().filter(|line| !line.agrees);
        let mismatches: Vec<Vec<String>> = mismatches
            .map(|line| [&line.source, &line.quantity, &line.expected, &line.computed].map(String::clone).to_vec())
            .collect();
        let (count, agreeing) = (record.comparisons.len(), record.comparisons.len() - mismatches.len());
        table("", &["Mismatch", "Quantity", ">Expected", ">Computed"], mismatches);
        out(format!(
            "mpe {}: {agreeing} of {count} values agree with their references. The record is {}.",
            env!("CARGO_PKG_VERSION"),
            path.display()
        ));
        Ok(if agreeing == count { Exit::Fine } else { Exit::Attention })
    }
}
