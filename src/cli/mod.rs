//! The command line: one file a command. Nothing else prints or exits.

mod build;
mod changes;
mod check;
mod diff;
mod init;
mod limits;
mod preview;
mod serve;
mod status;
mod template;
mod terminal;
mod validate;
mod watch;

use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};

use crate::diagnostic::Faults;
use crate::lab::starter;
use status::Exit;
use terminal::out;

/// Typst recurses deeply, and the main thread's stack on Windows is small.
const STACK_BYTES: usize = 32 << 20;

const EXAMPLES: &str = "Examples:
  mpe init my-lab                    Start a lab's folder with one product
  mpe build                          Build all that has changed in data/ into out/
  mpe check data/router.yaml         Show one product's results and findings
  mpe build --format pdf,docx,xlsx   Also write Word and Excel copies
  mpe serve                          Preview in a browser while you edit

Exit status:
  0  All comply or are exempt
  1  Something exceeds a limit or needs another evaluation, or --strict met a warning
  2  Bad input, template or usage, or a failed write";

/// RF exposure (MPE) appendices for radio filings, from one YAML file a product
#[derive(Parser)]
#[command(name = "mpe", version, after_help = EXAMPLES, max_term_width = 100)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    Build(build::Build),
    Check(check::Check),
    Diff(diff::Diff),
    Init(init::Init),
    New(init::New),
    #[command(subcommand)]
    Template(template::Template),
    Watch(watch::Watch),
    Serve(serve::Serve),
    Limits(limits::Limits),
    /// Print the JSON Schema of a kind of file, for an editor to complete and check it
    #[command(after_help = "Example:\n  mpe schema > schema/product.json")]
    Schema {
        /// The kind of file
        #[arg(value_enum, default_value = "product")]
        kind: starter::Kind,
    },
    Validate(validate::Validate),
    /// Print a script that completes commands in a shell
    #[command(after_help = "Examples:\n  mpe completions powershell >> $PROFILE\n  source <(mpe completions bash)")]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

/// Runs the `mpe` program on this process's arguments.
pub fn run() -> ExitCode {
    let command = Arguments::parse().command;
    let thread = std::thread::Builder::new().stack_size(STACK_BYTES).spawn(|| {
        execute(command).unwrap_or_else(|faults| {
            terminal::report(faults.diagnostics());
            Exit::Trouble
        })
    });
    let exit = thread.ok().and_then(|thread| thread.join().ok()).filter(|_| !terminal::output_failed());
    ExitCode::from(exit.unwrap_or(Exit::Trouble) as u8)
}

fn execute(command: Command) -> Result<Exit, Faults> {
    match command {
        Command::Build(command) => Ok(command.run()),
        Command::Check(command) => Ok(command.run()),
        Command::Diff(command) => command.run(),
        Command::Init(command) => command.run(),
        Command::New(command) => command.run(),
        Command::Template(command) => command.run(),
        Command::Watch(command) => command.run(),
        Command::Serve(command) => command.run(),
        Command::Limits(command) => command.run(),
        Command::Validate(command) => command.run(),
        Command::Schema { kind } => {
            out(starter::schema(kind).trim_end());
            Ok(Exit::Fine)
        }
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "mpe", &mut script);
            out(String::from_utf8_lossy(&script).trim_end());
            Ok(Exit::Fine)
        }
    }
}
