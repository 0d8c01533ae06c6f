//! Exit statuses. The highest of a batch wins.

use crate::results::Verdict;

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Exit {
    Fine,
    /// Something does not pass, or differs.
    Attention,
    Trouble,
}

impl Exit {
    /// `warned` counts only under `--strict`.
    pub fn of(verdict: Verdict, warned: bool) -> Self {
        match verdict {
            Verdict::Complies if !warned => Self::Fine,
            Verdict::Invalid => Self::Trouble,
            _ => Self::Attention,
        }
    }
}
