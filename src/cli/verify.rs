//! `mpe verify`

use std::path::{Path, PathBuf};

use clap::Args;

use super::status::Exit;
use super::terminal::{self, out, tame};
use crate::diagnostic::{Diagnostic, Faults};
use crate::lab::{self, ISSUED, Verified};

/// Check that each issue is intact, and that its inputs still give the same report
#[derive(Args)]
#[command(after_help = "Exits with 0 if all are, 1 if not, and 2 on trouble.

Examples:
  mpe verify
  mpe verify issued/router-us/01")]
pub struct Verify {
    /// Folders of issues [default: the lab's issued folder]
    #[arg(value_name = "PATH")]
    paths: Vec<PathBuf>,
}

impl Verify {
    pub fn run(mut self) -> Result<Exit, Faults> {
        if self.paths.is_empty() {
            self.paths.push(lab::lab_above(Path::new("")).unwrap_or_default().join(ISSUED));
        }
        let mut exit = Exit::Fine;
        for path in &lab::expanded(&self.paths) {
            let mut count = 0;
            lab::verify(path, &mut |Verified { folder, faults, made_on }| {
                terminal::report(&faults);
                let found = match made_on {
                    _ if !faults.is_empty() => "FAILED".to_owned(),
                    None => "intact, and built again to the same bytes".to_owned(),
                    Some(system) => format!(
                        "intact, and built again to the same results and Typst source; its bytes are those of {system}"
                    ),
                };
                out(tame(&format!("{}: {found}", folder.display())));
                exit = exit.max(if faults.is_empty() { Exit::Fine } else { Exit::Attention });
                count += 1;
            });
            if count == 0 {
                let fault = Diagnostic::error("no-issue", format!("{} holds no issue", path.display()));
                return Err(fault.hint("name a lab, or a folder under its issued/").into());
            }
        }
        Ok(exit)
    }
}
