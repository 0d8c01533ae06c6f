//! `--document`, which several commands take.

use clap::Args;

use super::status::Exit;
use super::terminal;
use crate::diagnostic::Diagnostic;

#[derive(Args, Clone)]
pub struct Documents {
    /// Only the documents with these ids [default: all]
    #[arg(long = "document", value_delimiter = ',', value_name = "IDS")]
    pub ids: Vec<String>,
}

impl Documents {
    /// An id that no product has is a slip, and must not pass for a run in which all complies.
    pub fn require(&self, is_any_found: bool) -> Exit {
        if is_any_found {
            return Exit::Fine;
        }
        let fault =
            Diagnostic::error("unknown-name", format!("no product has a document `{}`", self.ids.join("` or `")));
        terminal::report(&[fault.hint("give an id from a product's `documents`")]);
        Exit::Trouble
    }
}
