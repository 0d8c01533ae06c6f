//! What tables say beside their rows' values: the account of their columns, their claims, and the lab's own results.

use std::path::PathBuf;

use serde::Serialize;

use crate::diagnostic::Place;
use crate::units::Distance;

/// How one sheet or text file was read.
#[derive(Debug, Clone, Serialize)]
#[non_exhaustive]
pub struct TableAccount {
    /// As the product file names it.
    pub file: String,
    /// The sheet, or the encoding and the separator.
    pub form: String,
    /// How many lines of values it has, or values where they stand across.
    pub rows: usize,
    /// Each heading, except one that repeats the last.
    pub headings: Vec<HeadingAccount>,
    #[serde(skip)]
    pub(crate) path: PathBuf,
}

/// The columns under one heading.
#[derive(Debug, Clone, Serialize)]
#[non_exhaustive]
pub struct HeadingAccount {
    /// Its first line, counted from 1; 0 for a table without a heading.
    pub line: usize,
    /// From left to right, and then the values that titles give.
    pub columns: Vec<ColumnAccount>,
}

/// What became of one column.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct ColumnAccount {
    /// As typed, with its lines joined.
    pub heading: String,
    /// Such as `power in dBm of ant 1`; `None` for a heading that is not known or not needed.
    pub read_as: Option<String>,
    /// The most that it did on any line.
    pub r#use: ColumnUse,
}

/// What a column did.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum ColumnUse {
    /// It enters the result.
    Used,
    /// It was compared with what the other columns give.
    CrossChecked,
    /// Another column gives more exposure.
    Outranked,
    /// It would lower the result, and waits to be named in the product file.
    Claim,
    /// It does nothing.
    NotUsed,
}

/// Empty for a row that was typed in the product file.
#[derive(Debug, Clone, Default)]
pub struct FromTable {
    pub claims: Vec<Claim>,
    pub stated: Vec<Stated>,
    /// How much higher the row is if all that it leaves out holds.
    pub doubt_db: f64,
    /// Its limit on EIRP or ERP, where the gain is the answer.
    pub cap: Option<crate::units::PowerLimit>,
}

impl ColumnAccount {
    /// What became of it, in a few words.
    pub(crate) fn fate(&self) -> String {
        let read_as = self.read_as.as_deref().unwrap_or_default();
        match self.r#use {
            ColumnUse::Used => read_as.to_owned(),
            ColumnUse::CrossChecked => format!("{read_as}, cross-checked"),
            ColumnUse::Outranked => format!("{read_as}, but another column gives more"),
            ColumnUse::Claim => format!("{read_as}, a claim that is not applied"),
            ColumnUse::NotUsed => "not used".to_owned(),
        }
    }
}

impl FromTable {
    pub fn doubt(&mut self, claim: Claim) {
        self.doubt_db += claim.effect_db;
        self.claims.push(claim);
    }
}

/// Something in a table that changes the result, and that the product file has not confirmed.
#[derive(Debug, Clone)]
pub struct Claim {
    /// As a message names it.
    pub column: String,
    pub kind: Claimed,
    /// Above zero.
    pub effect_db: f64,
    /// The lines that settle it.
    pub hint: String,
    /// Of the heading.
    pub place: Place,
}

#[derive(Debug, Clone, PartialEq)]
pub enum Claimed {
    /// It lowers the result.
    Applied,
    /// It would lower the result.
    NotApplied,
    /// The same for a level that stands beside this higher one.
    InPlaceOf(String),
    /// The result leaves this out, and would be higher with it.
    LeftOut(String),
    /// It may be a separation that is nearer than the product's.
    Nearer,
}

impl Claimed {
    /// Whether the row has other keys without it.
    pub fn changes_the_row(&self) -> bool {
        matches!(self, Self::Applied | Self::Nearer)
    }

    /// Whether a pass may rest on it.
    pub fn may_decide(&self) -> bool {
        self.changes_the_row() || matches!(self, Self::LeftOut(_))
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Computed {
    Eirp,
    Erp,
    Density,
    Limit,
    Ratio,
    /// Of transmitters that are on together.
    SumOfRatios,
    LeastDistance,
}

/// A cell of the lab's own arithmetic. Values are in mW, mW/cm² or cm, or are a ratio.
#[derive(Debug, Clone)]
pub struct Stated {
    pub what: Computed,
    pub value: f64,
    /// The least and the most that it may have been before it was rounded.
    pub span: [f64; 2],
    pub half_digit: f64,
    /// How far the rounding of its inputs may have moved it.
    pub slack_db: f64,
    /// The number in the cell, and what 1 is in its unit; `None` for a unit in dB.
    pub typed: f64,
    pub per_typed: Option<f64>,
    /// The distance that the table worked with, if it says.
    pub distance: Option<Distance>,
    pub may_be_the_separation: bool,
    /// The table does not claim it to hold the tune-up.
    pub may_be_of_measured: bool,
    pub text: String,
    pub heading: String,
    pub place: Place,
}
