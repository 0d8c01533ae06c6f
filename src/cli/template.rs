//! `mpe template`

use std::path::Path;

use clap::Subcommand;

use super::status::Exit;
use super::terminal::{self, out, table, tame};
use crate::diagnostic::{Diagnostic, Faults, suggest};
use crate::files::Files;
use crate::lab::{self, starter};
use crate::render::{self, Look, TEMPLATE_SUFFIX};
use crate::words::Words;

/// List, copy and check templates
#[derive(Subcommand)]
#[command(after_help = "Examples:
  mpe template list --client northwind
  mpe template copy conclusion --client northwind --block manual
  mpe template check northwind")]
pub enum Template {
    /// Show which file serves each section, and its blocks
    List {
        /// The client
        #[arg(long, value_name = "NAME")]
        client: Option<String>,
    },
    /// Copy a section's template into a client's folder, to edit. Nothing is overwritten
    Copy {
        /// The section, as `mpe template list` names it
        section: String,
        /// The client, or `default` for the lab's usual look
        #[arg(long, value_name = "NAME")]
        client: String,
        /// Copy only this block, and inherit the rest
        #[arg(long, value_name = "NAME")]
        block: Option<String>,
    },
    /// Try a look on every kind of product, as PDF and Word, and write nothing
    Check {
        /// The client [default: the lab's usual look and every client]
        client: Option<String>,
    },
    /// Print every label and sentence that a theme's `words` can replace
    Words,
    /// Print the reference of what templates can use
    Context,
}

impl Template {
    pub fn run(self) -> Result<Exit, Faults> {
        let lab = lab::lab_above(Path::new(""));
        let lab = lab.as_deref();
        match self {
            Self::List { client } => {
                list(&Look::load(lab, client.as_deref().map(|name| (name, None)), &Files::default())?)
            }
            Self::Copy { section, client, block } => copy(lab, &section, &client, block.as_deref())?,
            Self::Check { client } => return Ok(check(lab, client)),
            Self::Words => {
                out("words:");
                Words::default()
                    .all()
                    .iter()
                    .for_each(|(key, text)| out(format!("  {key}: {}", serde_json::Value::from(text.as_str()))));
            }
            Self::Context => out(render::context_reference().trim_end()),
        }
        Ok(Exit::Fine)
    }
}

fn list(look: &Look) {
    let line = |name: &str| {
        let template = look.template(name)?;
        let file = if template.is_users() { template.source.path.display().to_string() } else { "built in".to_owned() };
        let lowest = look.templates.iter().find(|other| other.name == name)?;
        Some(vec![tame(name), tame(&file), tame(&lowest.blocks().collect::<Vec<_>>().join(", "))])
    };
    table("", &["Section", "File", "Blocks"], look.template_names().into_iter().filter_map(line).collect());
}

fn copy(lab: Option<&Path>, section: &str, client: &str, block: Option<&str>) -> Result<(), Faults> {
    lab::check_name(client)?;
    let look = Look::load(lab, None, &Files::default())?;
    let unknown = |what: &str, name: &str, known: Vec<&str>| {
        Diagnostic::error("unknown-name", format!("there is no {what} `{name}`")).hint(suggest(name, known))
    };
    let template = look.template(section).ok_or_else(|| unknown("section", section, look.template_names()))?;
    let content = match block {
        None => template.source.text.clone(),
        Some(block) => {
            let mut layers = look.templates.iter().rev().filter(|other| other.name == section);
            let text = layers
                .find_map(|layer| layer.block(block))
                .ok_or_else(|| unknown("block", block, template.blocks().collect()))?;
            format!("{{% extends \"default/{section}{TEMPLATE_SUFFIX}\" %}}\n\n{text}\n")
        }
    };
    let path = lab.unwrap_or(Path::new("")).join("templates").join(client).join(format!("{section}{TEMPLATE_SUFFIX}"));
    if !starter::create(&path, &content)? {
        return Err(Diagnostic::error("exists", format!("{} is there already", path.display()))
            .hint("edit it, or remove it first")
            .into());
    }
    out(format!("wrote {}", path.display()));
    Ok(())
}

fn check(lab: Option<&Path>, client: Option<String>) -> Exit {
    let every = || ["default".to_owned()].into_iter().chain(lab.map(render::clients).unwrap_or_default()).collect();
    let (mut exit, mut told) = (Exit::Fine, Vec::new());
    for client in client.map_or_else(every, |client| vec![client]) {
        for (sample, outcome) in lab::try_look(lab, Some(&client)) {
            out(tame(&format!("{client}: {sample} product: {}", if outcome.is_ok() { "ok" } else { "failed" })));
            exit = exit.max(if outcome.is_ok() { Exit::Fine } else { Exit::Trouble });
            let mut found = outcome.unwrap_or_else(|faults| faults.0);
            found.retain(|diagnostic| !told.contains(diagnostic));
            terminal::report(&found);
            told.extend(found);
        }
    }
    exit
}
