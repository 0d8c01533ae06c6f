//! `mpe schema`

use clap::builder::PossibleValue;
use clap::{Args, ValueEnum};

use super::status::Exit;
use super::terminal::out;
use crate::lab::starter::{self, Kind};

/// Print the JSON Schema of a kind of file, for an editor to complete and check it
#[derive(Args)]
#[command(after_help = "Example:\n  mpe schema > schema/product.json")]
pub struct Schema {
    /// The kind of file
    #[arg(value_enum, default_value = "product")]
    kind: Kind,
}

impl ValueEnum for Kind {
    fn value_variants<'a>() -> &'a [Self] {
        &[Self::Product, Self::Lab, Self::Theme, Self::Limits]
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        Some(PossibleValue::new(self.name()))
    }
}

impl Schema {
    pub fn run(self) -> Exit {
        out(starter::schema(self.kind).trim_end());
        Exit::Fine
    }
}
