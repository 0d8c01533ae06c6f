//! The command line: one file a command. Nothing else prints or exits.

mod advice;
mod build;
mod changes;
mod check;
mod completions;
mod diff;
mod documents;
mod double_click;
mod init;
mod issue;
mod limits;
mod overview;
mod schema;
mod serve;
mod status;
mod template;
mod terminal;
mod validate;
mod verify;
mod watch;

use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};

use crate::diagnostic::Faults;
use status::Exit;

/// Typst recurses deeply, and the main thread's stack on Windows is small.
const STACK_BYTES: usize = 32 << 20;

const EXAMPLES: &str = "Examples:
  mpe init my-lab                    Start a lab's folder with one product
  mpe build                          Build all that has changed in data/ into out/
  mpe check data/router.yaml         Show one product's results and findings
  mpe build --format pdf,docx,xlsx   Also write Word and Excel copies
  mpe issue data/router.yaml         Issue its reports, and keep them in issued/
  mpe serve --open                   Do all of that in the browser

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
    Issue(issue::Issue),
    Verify(verify::Verify),
    Init(init::Init),
    New(init::New),
    #[command(subcommand)]
    Template(template::Template),
    Watch(watch::Watch),
    Serve(serve::Serve),
    Limits(limits::Limits),
    Schema(schema::Schema),
    Validate(validate::Validate),
    Completions(completions::Completions),
}

/// Runs the `mpe` program on this process's arguments.
pub fn run() -> ExitCode {
    let is_double_click = double_click::started_it();
    let command =
        if is_double_click { Arguments::parse_from(double_click::ARGUMENTS) } else { Arguments::parse() }.command;
    let thread = std::thread::Builder::new().stack_size(STACK_BYTES).spawn(move || {
        let may_start = if is_double_click { double_click::refuse_a_temporary_folder() } else { Ok(()) };
        may_start.map_err(Faults::from).and_then(|()| execute(command)).unwrap_or_else(|faults| {
            terminal::report(faults.diagnostics());
            Exit::Trouble
        })
    });
    let exit = thread.ok().and_then(|thread| thread.join().ok()).filter(|_| !terminal::output_failed());
    if is_double_click {
        double_click::keep_the_window_open();
    }
    ExitCode::from(exit.unwrap_or(Exit::Trouble) as u8)
}

fn execute(command: Command) -> Result<Exit, Faults> {
    match command {
        Command::Build(command) => Ok(command.run()),
        Command::Check(command) => Ok(command.run()),
        Command::Diff(command) => command.run(),
        Command::Issue(command) => Ok(command.run()),
        Command::Verify(command) => command.run(),
        Command::Init(command) => command.run(),
        Command::New(command) => command.run(),
        Command::Template(command) => command.run(),
        Command::Watch(command) => command.run(),
        Command::Serve(command) => command.run(),
        Command::Limits(command) => command.run(),
        Command::Validate(command) => command.run(),
        Command::Schema(command) => Ok(command.run()),
        Command::Completions(command) => Ok(command.run(Arguments::command())),
    }
}
