//! `mpe completions`

use clap::{Args, Command};

use super::status::Exit;
use super::terminal::out;

/// Print a script that completes commands in a shell
#[derive(Args)]
#[command(after_help = "Examples:\n  mpe completions powershell >> $PROFILE\n  source <(mpe completions bash)")]
pub struct Completions {
    /// The shell
    shell: clap_complete::Shell,
}

impl Completions {
    pub fn run(self, mut program: Command) -> Exit {
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut program, "mpe", &mut script);
        out(String::from_utf8_lossy(&script).trim_end());
        Exit::Fine
    }
}
