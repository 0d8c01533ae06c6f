//! Exit statuses. The highest of a batch wins.

use crate::diagnostic::{Diagnostic, Severity};
use crate::results::Verdict;

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Exit {
    Fine,
    /// Something does not pass, or differs.
    Attention,
    Trouble,
}

impl Exit {
    /// Notes and warnings are no trouble.
    pub fn after(diagnostics: &[Diagnostic]) -> Self {
        if diagnostics.iter().any(|found| found.severity == Severity::Error) { Self::Trouble } else { Self::Fine }
    }

    /// `warned` counts only under `--strict`.
    pub fn of(verdict: Verdict, warned: bool) -> Self {
        match verdict {
            Verdict::Complies if !warned => Self::Fine,
            Verdict::Invalid => Self::Trouble,
            _ => Self::Attention,
        }
    }
}
