//! `mpe limits`

use clap::Args;

use super::status::Exit;
use super::terminal::{out, table};
use crate::diagnostic::{Diagnostic, Faults};
use crate::methods::{self, ThresholdLine};
use crate::units::ExposureUnit::{AmperesPerMetre, MilliwattsPerCm2, VoltsPerMetre, WattsPerM2};
use crate::units::{Band, Distance, Notation, Quantity, format, to_db};

/// Print the limit at a frequency under every rule set
#[derive(Args)]
#[command(after_help = "Examples:\n  mpe limits 2437MHz\n  mpe limits 699-716MHz --distance 25mm")]
pub struct Limits {
    /// A frequency or a range, with its unit
    #[arg(required = true)]
    frequency: Vec<String>,
    /// Also print the thresholds of the exemptions at this distance
    #[arg(long)]
    distance: Option<String>,
}

fn read<Q: Quantity>(text: &str) -> Result<Q, Diagnostic> {
    Q::read(text, &Notation::default())
        .map_err(|misread| Diagnostic::error("invalid-value", misread.cause).hint(misread.hint))
}

impl Limits {
    pub fn run(self) -> Result<Exit, Faults> {
        let band: Band = read(&self.frequency.join(" "))?;
        let distance: Option<Distance> = self.distance.as_deref().map(read).transpose()?;
        let tables =
            methods::built_in().flat_map(|rules| rules.method.tables().iter().map(move |table| (rules, table)));
        let lines = tables.map(|(rules, table)| {
            let limits =
                [MilliwattsPerCm2, WattsPerM2, VoltsPerMetre, AmperesPerMetre].map(|unit| table.lowest(band, unit));
            let limits = limits.map(|limit| limit.map_or("-".to_owned(), |limit| format::short(limit.value, 4)));
            [rules.id.clone(), table.environment.to_string()]
                .into_iter()
                .chain(limits)
                .chain([rules.edition.clone()])
                .collect()
        });
        out(format!(
            "Limits at {band}. A field limit that a table lacks is derived as for a plane wave; - is outside the table."
        ));
        table("", &["Rules", "Environment", ">mW/cm²", ">W/m²", ">V/m", ">A/m", "Edition"], lines.collect());
        if let Some(distance) = distance {
            let lines = methods::built_in().flat_map(|rules| {
                rules.method.threshold_lines(band, distance).into_iter().map(move |line| (rules, line))
            });
            let lines = lines.map(|(rules, ThresholdLine { criterion, compared, threshold })| {
                let printed = |value: fn(f64) -> f64| {
                    threshold.map_or("-".to_owned(), |lowest| format::down(value(lowest.value), 2))
                };
                vec![rules.id.clone(), criterion.to_owned(), printed(|mw| mw), printed(to_db), compared.to_owned()]
            });
            out(format!("\nExemption thresholds at {distance}, rounded down; - is not valid there."));
            table("", &["Rules", "Criterion", ">mW", ">dBm", "Compared"], lines.collect());
        }
        Ok(Exit::Fine)
    }
}
