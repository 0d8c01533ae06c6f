//! The connections. One thread serves them all, and each answer is worked out on a thread of its own.

use std::convert::Infallible;
use std::io;
use std::sync::Arc;
use std::time::Duration;

use http_body_util::{BodyExt, Full, Limited};
use hyper::body::{Body, Bytes, Incoming};
use hyper::server::conn::http1;
use hyper::service::service_fn;
use hyper_util::rt::{TokioIo, TokioTimer};

use super::Desk;
use super::routes::{self, Refusal, Reply, Request};
use crate::cli::STACK_BYTES;
use crate::files::MEGABYTE;

/// Pages are shown as images, in which no script of a client's SVG can run.
const POLICY: &str = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; connect-src 'self'; \
                      base-uri 'none'; form-action 'none'; frame-ancestors 'none'";
/// More requests than this wait their turn.
const MOST_AT_WORK: usize = 32;
const PATIENCE: Duration = Duration::from_secs(60);

pub fn start(listener: std::net::TcpListener, desk: Arc<Desk>) -> io::Result<()> {
    let mut builder = tokio::runtime::Builder::new_current_thread();
    let runtime = builder.enable_all().thread_stack_size(STACK_BYTES).max_blocking_threads(MOST_AT_WORK).build()?;
    listener.set_nonblocking(true)?;
    let listener = runtime.block_on(async { tokio::net::TcpListener::from_std(listener) })?;
    std::thread::Builder::new().spawn(move || runtime.block_on(accept(listener, desk))).map(drop)
}

async fn accept(listener: tokio::net::TcpListener, desk: Arc<Desk>) {
    loop {
        let Ok((stream, _)) = listener.accept().await else {
            // Most likely out of handles, until some connection ends.
            tokio::time::sleep(Duration::from_millis(100)).await;
            continue;
        };
        let (desk, _) = (desk.clone(), stream.set_nodelay(true));
        let service = service_fn(move |request| respond(request, desk.clone()));
        let mut builder = http1::Builder::new();
        builder.timer(TokioTimer::new()).header_read_timeout(PATIENCE).half_close(true);
        tokio::spawn(builder.serve_connection(TokioIo::new(stream), service));
    }
}

async fn respond(
    request: hyper::Request<Incoming>,
    desk: Arc<Desk>,
) -> Result<hyper::Response<Full<Bytes>>, Infallible> {
    let Reply { status, kind, body, file_name } = answer(request, desk).await.unwrap_or_else(Reply::from);
    let mut response = hyper::Response::builder()
        .status(status)
        .header("Content-Type", kind)
        .header("Cache-Control", "no-store")
        .header("X-Content-Type-Options", "nosniff")
        .header("Cross-Origin-Resource-Policy", "same-origin");
    // Under a policy, browsers refuse to start their own PDF viewer.
    if kind != "application/pdf" {
        response = response.header("Content-Security-Policy", POLICY);
    }
    if let Some(name) = file_name {
        let name = percent_encoding::utf8_percent_encode(&name, percent_encoding::NON_ALPHANUMERIC);
        response = response.header("Content-Disposition", format!("attachment; filename*=UTF-8''{name}"));
    }
    Ok(response.body(Full::from(body)).unwrap_or_default())
}

async fn answer(request: hyper::Request<Incoming>, desk: Arc<Desk>) -> Result<Reply, Refusal> {
    let (head, body) = request.into_parts();
    let mut request = Request { head, body: Bytes::new() };
    desk.gate.admit(&request)?;
    if request.writes() {
        let most = routes::most_bytes(&request);
        let too_large = || Refusal::new(413, &format!("the file is over the limit of {} MB", most / MEGABYTE));
        if body.size_hint().lower() > most {
            return Err(too_large());
        }
        let whole = tokio::time::timeout(PATIENCE, Limited::new(body, most as usize).collect()).await;
        request.body = whole
            .map_err(|_| Refusal::new(408, "the request was not sent whole"))?
            .map_err(|_| too_large())?
            .to_bytes();
    }
    let work = tokio::task::spawn_blocking(move || routes::answer(&request, &desk));
    work.await.unwrap_or_else(|_| Err(Refusal::new(500, "the program met a fault of its own")))
}
