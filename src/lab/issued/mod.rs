//! What went out: `issued/NAME/REVISION/`, with its outputs and its inputs, and never rewritten.

mod history;
mod issuing;
mod kept;
mod numbers;
mod record;
mod revision;
mod standing;
mod verify;

pub(crate) use history::{History, Issue};
pub(crate) use issuing::{Issuance, Order};
pub(super) use kept::{Kept, is_an_issue, issue_holding, kept_product};
pub(crate) use standing::Standing;
pub(crate) use verify::{Verified, verify};

/// The folder in a lab's.
pub(crate) const ISSUED: &str = "issued";
