//! The preview's routes. Nothing here reads a file by a name from a request.

mod board;

use percent_encoding::percent_decode_str;
use tiny_http::{Header, Method, Request, Response};

pub use board::Board;

/// Pages are shown as images, in which no script of a client's SVG can run.
const POLICY: &str = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; connect-src 'self'; frame-ancestors 'none'";

pub fn answer(request: Request, port: u16, board: &Board) {
    let host = request
        .headers()
        .iter()
        .find(|header| header.field.equiv("Host"))
        .map(|header| header.value.as_str().to_lowercase());
    // Another site can point its own name at this computer, but it cannot send this Host.
    let ours = |name: &&str| {
        host.as_ref().is_some_and(|host| *host == format!("{name}:{port}") || (port == 80 && host == name))
    };
    let refusal = |status: u16, text: &str| (status, "text/plain; charset=utf-8", text.as_bytes().to_vec());
    let (status, kind, body) = if !["127.0.0.1", "localhost"].iter().any(ours) {
        refusal(403, "This preview answers only to 127.0.0.1 and localhost.")
    } else if !matches!(request.method(), Method::Get | Method::Head) {
        refusal(405, "The preview only shows.")
    } else {
        route(request.url(), board)
            .map_or_else(|| refusal(404, "There is no such page."), |(kind, body)| (200, kind, body))
    };
    let headers = [
        ("Content-Type", kind),
        ("Cache-Control", "no-store"),
        ("X-Content-Type-Options", "nosniff"),
        ("Cross-Origin-Resource-Policy", "same-origin"),
    ];
    // Under a policy, browsers refuse to start their own PDF viewer.
    let policy = (kind != "application/pdf").then_some(("Content-Security-Policy", POLICY));
    let headers = headers.into_iter().chain(policy).filter_map(|(name, value)| Header::from_bytes(name, value).ok());
    let _ = request.respond(headers.fold(Response::from_data(body).with_status_code(status), Response::with_header));
}

fn route(url: &str, board: &Board) -> Option<(&'static str, Vec<u8>)> {
    let (path, query) = url.split_once('?').unwrap_or((url, ""));
    let parameter = |name: &str| {
        let value = query.split('&').find_map(|pair| pair.strip_prefix(name)?.strip_prefix('='))?;
        Some(percent_decode_str(&value.replace('+', " ")).decode_utf8_lossy().into_owned())
            .filter(|value| !value.is_empty())
    };
    let (product, client) = (parameter("product"), parameter("client"));
    match path {
        "/" => Some(("text/html; charset=utf-8", include_bytes!("index.html").to_vec())),
        "/preview.css" => Some(("text/css; charset=utf-8", include_bytes!("preview.css").to_vec())),
        "/preview.js" => Some(("text/javascript; charset=utf-8", include_bytes!("preview.js").to_vec())),
        "/state" => Some(("application/json", board.state(product.as_deref(), client).to_string().into_bytes())),
        "/page" => {
            Some(("image/svg+xml", board.page(&product?, client, parameter("page")?.parse().ok()?)?.into_bytes()))
        }
        "/pdf" => Some(("application/pdf", board.pdf(&product?, client)?)),
        _ => None,
    }
}
