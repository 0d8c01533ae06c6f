mod columns;
mod forms;
mod known_heights;
mod templates;
mod themes;

use crate::support::*;

/// A lab with one product for the client `c`, whose folder has `file`.
fn client_with(file: &str, content: &str) -> Lab {
    let lab = Lab::with_product(&with_rows(&[ROW], "report: {client: c, number: N-7}"));
    lab.write(&format!("templates/c/{file}"), content);
    lab
}
