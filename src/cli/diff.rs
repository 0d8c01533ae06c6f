//! `mpe diff`

use std::path::PathBuf;

use clap::Args;
use serde_json::json;

use super::changes::{changed_verdict, describe};
use super::status::Exit;
use super::terminal::out;
use crate::diagnostic::Faults;
use crate::lab;
use crate::results::Results;

/// Compare the results of two product files or results files
#[derive(Args)]
#[command(after_help = "Exits with 0 if they are the same, 1 if not, and 2 on trouble.

Example:
  mpe diff data/router/issued/00.json data/router/product.yaml")]
pub struct Diff {
    /// The earlier one
    old: PathBuf,
    /// The later one
    new: PathBuf,
    /// Print the changes as one JSON object
    #[arg(long)]
    json: bool,
}

impl Diff {
    pub fn run(self) -> Result<Exit, Faults> {
        let (old, new) = match (lab::results_of(&self.old), lab::results_of(&self.new)) {
            (Ok(old), Ok(new)) => (old, new),
            (old, new) => {
                return Err(Faults(
                    [old, new].into_iter().filter_map(Result::err).flat_map(|faults| faults.0).collect(),
                ));
            }
        };
        let changes = crate::results::changes(&old, &new);
        if self.json {
            let side = |results: &Results| json!({"name": results.name, "verdict": results.verdict, "fingerprint": results.fingerprint});
            out(json!({"format": 1, "same": changes.is_empty(), "old": side(&old), "new": side(&new), "changes": changes}).to_string());
        } else if changes.is_empty() {
            out("The results are the same.");
        } else {
            let several = old.assessments.len().max(new.assessments.len()) > 1;
            changes.iter().map(|change| describe(change, several)).chain(changed_verdict(&changes)).for_each(out);
        }
        Ok(if changes.is_empty() { Exit::Fine } else { Exit::Attention })
    }
}
