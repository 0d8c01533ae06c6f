//! A lab's folder: finding products, building them, what is stale, and safe writes.

mod build;
mod discover;
pub(crate) mod editing;
mod folder;
mod issued;
mod names;
mod output;
mod publish;
mod samples;
mod source;
mod stamp;
pub(crate) mod starter;
mod validation;
mod watch;
pub(crate) mod worksheet;

pub(crate) use build::{Job, Outcome, Status, last_good_pages};
pub(crate) use discover::{discover, shared_outputs};
pub(crate) use folder::{lab_above, relative_on_drive};
pub(crate) use issued::{ISSUED, Issuance, Issue, Order, Standing, Verified, verify};
pub(crate) use names::{check_name, expanded};
pub(crate) use output::write_file;
pub use publish::Options;
pub(crate) use publish::{look_of, publish};
pub(crate) use samples::try_look;
pub(crate) use source::{Source, is_among, results_of};
pub(crate) use stamp::Label;
pub(crate) use validation::validate;
pub(crate) use watch::{Watcher, is_current};
