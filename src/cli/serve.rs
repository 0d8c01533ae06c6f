//! `mpe serve`

use std::net::Ipv4Addr;
use std::sync::Arc;

use clap::Args;

use super::build::Batch;
use super::preview::{self, Board};
use super::status::Exit;
use super::terminal::out;
use super::{STACK_BYTES, watch};
use crate::diagnostic::{Diagnostic, Faults};

/// Watch, and show the reports in a browser on this computer
#[derive(Args)]
#[command(after_help = "Example:\n  mpe serve --port 8080")]
pub struct Serve {
    #[command(flatten)]
    batch: Batch,
    /// The port on 127.0.0.1; 0 takes any free one
    #[arg(long, default_value_t = 4173)]
    port: u16,
}

impl Serve {
    pub fn run(self) -> Result<Exit, Faults> {
        watch::check_paths(&self.batch)?;
        let failed = |error: &dyn std::fmt::Display| {
            Diagnostic::error("serve", format!("cannot serve on port {}: {error}", self.port))
                .hint("choose another with --port")
        };
        let server = tiny_http::Server::http((Ipv4Addr::LOCALHOST, self.port)).map_err(|error| failed(&error))?;
        let port = server.server_addr().to_ip().map_or(self.port, |address| address.port());
        out(format!("Preview at http://127.0.0.1:{port}/"));
        let board = Arc::new(Board::new(self.batch.out.clone(), self.batch.client.clone()));
        let served = board.clone();
        let answer = move || server.incoming_requests().for_each(|request| preview::answer(request, port, &served));
        std::thread::Builder::new().stack_size(STACK_BYTES).spawn(answer).map_err(|error| failed(&error))?;
        watch::watch(&self.batch, &*board)
    }
}
