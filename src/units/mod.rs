//! Typed quantities, reading them from text, and the one number formatter.

mod cursor;
mod date;
pub(crate) mod format;
mod number;
mod quantity;
mod read;
mod spelling;
#[cfg(test)]
mod tests;

pub(crate) use cursor::{Quantity, is_unit};
pub(crate) use date::{Date, Period};
pub(crate) use number::{DecimalMarks, Misread, Notation, looks_numeric};
pub use quantity::Environment;
pub(crate) use quantity::*;
pub(crate) use spelling::tidy;
