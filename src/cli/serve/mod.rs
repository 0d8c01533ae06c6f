//! `mpe serve`: the daily job in a browser on this computer. The lab's folder is its only store.

mod board;
mod changing;
mod downloads;
mod findings;
mod gate;
mod http;
mod issuing;
mod page;
mod product;
mod routes;
mod view;

use std::net::{Ipv4Addr, TcpListener};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use clap::Args;

use super::build::{Batch, USUAL_PATH};
use super::status::Exit;
use super::terminal::{err, out};
use super::watch;
use crate::diagnostic::{Diagnostic, Faults};
use crate::lab;
use board::Board;
use gate::Gate;
use view::Views;

const USUAL_PORT: u16 = 4173;

/// Start, edit and issue products in a browser on this computer, and build them as they change
#[derive(Args)]
#[command(after_help = "Examples:\n  mpe serve --open\n  mpe serve --port 8080")]
pub struct Serve {
    #[command(flatten)]
    batch: Batch,
    /// The port on 127.0.0.1; 0 takes any free one [default: 4173, or with --open a free one if that is taken]
    #[arg(long)]
    port: Option<u16>,
    /// Open the page in the browser
    #[arg(long)]
    open: bool,
}

/// All that the routes share.
struct Desk {
    /// The lab's folder, or the one that would become it.
    lab: PathBuf,
    batch: Batch,
    gate: Gate,
    board: Board,
    views: Views,
    /// Held by each request that writes.
    writing: Mutex<()>,
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Serve {
    pub fn run(self) -> Result<Exit, Faults> {
        let failed = |error: &dyn std::fmt::Display| {
            let cause = format!("cannot serve on port {}: {error}", self.port.unwrap_or(USUAL_PORT));
            Diagnostic::error("serve", cause).hint("choose another with --port")
        };
        let lab = self.enter_the_lab()?;
        let bind = |port| TcpListener::bind((Ipv4Addr::LOCALHOST, port));
        let listener = match bind(self.port.unwrap_or(USUAL_PORT)) {
            Err(_) if self.open && self.port.is_none() => bind(0),
            bound => bound,
        };
        let listener = listener.map_err(|error| failed(&error))?;
        let port = listener.local_addr().map_err(|error| failed(&error))?.port();
        let gate = Gate::new(port).map_err(|error| failed(&error))?;
        let (board, views, writing) = Default::default();
        let desk = Arc::new(Desk { lab, batch: self.batch.clone(), gate, board, views, writing });
        desk.look_for_products();
        http::start(listener, desk.clone()).map_err(|error| failed(&error))?;
        let address = format!("http://127.0.0.1:{port}/");
        out(format!("Preview at {address}"));
        if self.open && open::that_detached(&address).is_err() {
            err("No browser could be started. Open that address in one.");
        }
        watch::watch(&self.batch, &desk.board)
    }

    /// Without a path it serves the lab that it is started in, even one that has no product yet.
    fn enter_the_lab(&self) -> Result<PathBuf, Faults> {
        let (usual, above) = (Path::new(USUAL_PATH), lab::lab_above(Path::new("")));
        if self.batch.paths == [usual] && !usual.exists() {
            if let Some(above) = above.filter(|folder| folder.is_dir()) {
                let _ = std::env::set_current_dir(above);
            }
            return Ok(PathBuf::new());
        }
        watch::check_paths(&self.batch)?;
        Ok(self.batch.paths.first().and_then(|first| lab::lab_above(first)).or(above).unwrap_or_default())
    }
}

impl Desk {
    /// At once, without waiting for the next round of watching.
    fn look_for_products(&self) {
        watch::Listener::found(&self.board, &lab::discover(&self.batch.paths).0);
    }

    /// How the page knows a product. A request's text is only ever compared with this, and never used as a path.
    fn key_of(&self, product: &Path) -> String {
        lab::relative_on_drive(product, &self.lab)
    }

    fn product(&self, key: &str) -> Result<PathBuf, routes::Refusal> {
        let found = self.board.paths().into_iter().find(|path| self.key_of(path) == key);
        found.ok_or_else(|| routes::Refusal::new(404, "there is no such product"))
    }
}
