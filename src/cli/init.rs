//! `mpe init` and `mpe new`

use std::path::{Path, PathBuf};

use clap::Args;

use super::status::Exit;
use super::terminal::{err, out};
use crate::diagnostic::Faults;
use crate::lab::{self, starter};

/// Start a lab's folder with one product. Nothing is overwritten
#[derive(Args)]
#[command(after_help = "Example:\n  mpe init my-lab")]
pub struct Init {
    /// The lab's folder [default: this one]
    #[arg(value_name = "DIR")]
    folder: Option<PathBuf>,
}

/// Start a product in the lab's data folder. Nothing is overwritten
#[derive(Args)]
#[command(
    after_help = "Examples:\n  mpe new router-200\n  mpe new pad-15 --kind charger\n  mpe new router-200 --from power.xlsx"
)]
pub struct New {
    /// The name of its file and of its outputs
    name: String,
    /// A table to read its rows from. What the table leaves open is written as comments
    #[arg(long, value_name = "TABLE")]
    from: Option<PathBuf>,
    /// The kind of product, whose example it starts from
    #[arg(long, value_enum, default_value = "mobile", conflicts_with = "from")]
    kind: starter::Exhibit,
}

impl Init {
    pub fn run(self) -> Result<Exit, Faults> {
        for (path, content) in starter::lab_files(self.folder.as_deref().unwrap_or(Path::new(""))) {
            let done = if starter::create(&path, &content)? { "wrote" } else { "kept the existing" };
            out(format!("{done} {}", path.display()));
        }
        err(format!(
            "Next: run `mpe build`{}. `mpe build --client example-form` shows a complete form to make your own.",
            self.folder.map(|folder| format!(" in {}", folder.display())).unwrap_or_default()
        ));
        Ok(Exit::Fine)
    }
}

impl New {
    pub fn run(self) -> Result<Exit, Faults> {
        let lab = lab::lab_above(Path::new("")).unwrap_or_default();
        let name = starter::free_name(&lab, &self.name)?;
        let (path, content) = starter::product_file(&lab, name, self.kind, self.from.as_deref())?;
        if !starter::create(&path, &content)? {
            return Err(starter::taken(name).into());
        }
        out(format!("wrote {}", path.display()));
        Ok(Exit::Fine)
    }
}
