//! `mpe issue`

use std::path::Path;

use clap::Args;

use super::build::Batch;
use super::changes::what_moved;
use super::status::Exit;
use super::terminal::{self, Told, bold, out, share, tame, verdict};
use crate::diagnostic::Faults;
use crate::files::Files;
use crate::lab::{self, Issuance, Order, Status};
use crate::units::Date;

/// Issue each document that has changed since its last issue, and keep it in issued/
#[derive(Args)]
#[command(after_help = "Examples:
  mpe issue data/router.yaml
  mpe issue data/router.yaml --reason \"The 5 GHz power was raised by 1 dB\"
  mpe issue data/router.yaml --document us --date 2026-03-02")]
pub struct Issue {
    /// Why it replaces the last issue; a re-issue needs one
    #[arg(long, value_name = "TEXT")]
    reason: Option<String>,
    /// The date of issue [default: a new `report.date`, or else today]
    #[arg(long)]
    date: Option<Date>,
    /// Issue nothing of a product that has a warning
    #[arg(long)]
    strict: bool,
    #[command(flatten)]
    batch: Batch,
}

/// The only reading of the clock in the program.
pub fn today() -> Date {
    let now = jiff::ZonedDateTime::now();
    Date { year: now.year().clamp(1900, 9999) as u16, month: now.month() as u8, day: now.day() as u8 }
}

impl Issue {
    pub fn run(self) -> Exit {
        let (products, faults) = lab::discover(&self.batch.paths);
        terminal::report(&faults);
        let mut exit = Exit::after(&faults);
        let order = Order {
            reason: self.reason.clone(),
            date: self.date,
            today: today(),
            options: self.batch.options(),
            documents: self.batch.documents.ids.clone(),
            strict: self.strict,
        };
        let (clashes, mut lines) = (lab::shared_outputs(&products), Vec::new());
        for path in &products {
            let clash = clashes.get(path.as_path()).map(|fault| Err(fault.clone().into()));
            let issued = clash.unwrap_or_else(|| self.product(path, &order, &mut lines));
            exit = exit.max(issued.unwrap_or_else(|faults| {
                terminal::report(faults.diagnostics());
                Exit::Trouble
            }));
        }
        let is_any_found = !lines.is_empty() || exit == Exit::Trouble;
        terminal::table("", &["Document", "Verdict", ">Share", "Revision", "Issue"], lines);
        exit.max(self.batch.documents.require(is_any_found))
    }

    fn product(&self, path: &Path, order: &Order, lines: &mut Vec<Vec<String>>) -> Result<Exit, Faults> {
        let (all, mut told, mut exit) = (order.prepare(path)?, Told::default(), Exit::Fine);
        for issuance in &all {
            told.report(&issuance.diagnostics);
            issuance.keep()?;
            lines.push(tell(issuance));
            exit = exit.max(Exit::of(issuance.results.verdict, false));
        }
        // The output folders would otherwise still hold the drafts.
        let mut outcomes = self.batch.job(false).run(path, &Files::default());
        outcomes.retain(|outcome| matches!(outcome.status, Status::Failed));
        let faults: Vec<_> = outcomes.into_iter().flat_map(|outcome| outcome.diagnostics).collect();
        if faults.is_empty() { Ok(exit) } else { Err(Faults(faults)) }
    }
}

/// Says what changed, and gives the line of the closing table.
fn tell(Issuance { results, revision, made, .. }: &Issuance) -> Vec<String> {
    let fate = made.as_ref().map_or("unchanged".to_owned(), |made| {
        let reason = made.reason.as_ref().map(|reason| format!(": {reason}")).unwrap_or_default();
        out(format!("{} {}", bold(&results.name), tame(&format!("revision {revision} of {}{reason}", made.date))));
        what_moved(&made.changes, results.assessments.len() > 1).into_iter().for_each(out);
        format!("kept in {}", made.folder.display())
    });
    vec![
        tame(&results.name),
        verdict(results.verdict, false),
        share(results.governing_ratio()),
        tame(revision),
        tame(&fate),
    ]
}
