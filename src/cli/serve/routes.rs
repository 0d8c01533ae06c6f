//! Requests, replies, and which function answers which.

use std::path::Path;

use hyper::Method;
use hyper::body::Bytes;
use serde::de::DeserializeOwned;
use serde_json::{Value as Json, json};

use super::{Desk, changing, downloads, findings, issuing, lock, page, product};
use crate::diagnostic::{Diagnostic, Faults};
use crate::files::{LARGEST_FILE, OUTSIDE_THE_LAB};
use crate::lab::editing::CONFLICT;
use crate::yaml::MOST_TEXT_BYTES;

pub struct Request {
    pub head: hyper::http::request::Parts,
    pub body: Bytes,
}

impl Request {
    pub fn path(&self) -> &str {
        self.head.uri.path()
    }

    pub fn writes(&self) -> bool {
        ![Method::GET, Method::HEAD].contains(&self.head.method)
    }

    pub fn header(&self, name: &str) -> Option<&str> {
        self.head.headers.get(name)?.to_str().ok()
    }

    /// `None` where it is empty too.
    pub fn parameter(&self, name: &str) -> Option<String> {
        let mut pairs = form_urlencoded::parse(self.head.uri.query()?.as_bytes());
        pairs.find(|(key, value)| key == name && !value.is_empty()).map(|(_, value)| value.into_owned())
    }

    pub fn needed(&self, name: &str) -> Result<String, Refusal> {
        self.parameter(name).ok_or_else(|| Refusal::new(400, &format!("`{name}` is missing")))
    }

    pub fn json<T: DeserializeOwned>(&self) -> Result<T, Refusal> {
        serde_json::from_slice(&self.body).map_err(|error| Refusal::new(400, &error.to_string()))
    }
}

pub struct Reply {
    pub status: u16,
    pub kind: &'static str,
    pub body: Vec<u8>,
    /// For a file to be saved.
    pub file_name: Option<String>,
}

impl Reply {
    pub fn new(kind: &'static str, body: impl Into<Vec<u8>>) -> Self {
        Self { status: 200, kind, body: body.into(), file_name: None }
    }
}

impl From<Json> for Reply {
    fn from(value: Json) -> Self {
        Self::new("application/json", value.to_string())
    }
}

pub struct Refusal {
    status: u16,
    faults: Vec<Diagnostic>,
}

impl Refusal {
    pub fn new(status: u16, cause: &str) -> Self {
        Self { status, faults: vec![Diagnostic::error("refused", cause)] }
    }

    pub fn not_found() -> Self {
        Self::new(404, "there is no such page")
    }
}

impl From<Faults> for Refusal {
    fn from(Faults(faults): Faults) -> Self {
        let has = |code: &str| faults.iter().any(|fault| fault.code == code);
        Self {
            status: if has(CONFLICT) {
                409
            } else if has(OUTSIDE_THE_LAB) {
                403
            } else {
                422
            },
            faults,
        }
    }
}

impl From<Diagnostic> for Refusal {
    fn from(fault: Diagnostic) -> Self {
        Faults::from(fault).into()
    }
}

impl From<Refusal> for Reply {
    fn from(Refusal { status, faults }: Refusal) -> Self {
        Self { status, ..json!({"faults": findings::listed(&faults, Path::new(""))}).into() }
    }
}

/// The manual's limits on a workbook and on a text. As JSON, a text may take twice its room.
pub fn most_bytes(request: &Request) -> u64 {
    match request.parameter("upload").map(|name| name.to_lowercase()) {
        Some(name) if [".csv", ".tsv", ".txt"].iter().any(|end| name.ends_with(end)) => MOST_TEXT_BYTES,
        Some(_) => LARGEST_FILE,
        None => 2 * MOST_TEXT_BYTES,
    }
}

pub fn answer(request: &Request, desk: &Desk) -> Result<Reply, Refusal> {
    if request.writes() {
        return write(request, desk).map(Reply::from);
    }
    let answer = match request.path() {
        "/api/lab" => product::lab(desk),
        "/api/products" => desk.board.list(request.parameter("seen"), desk),
        "/api/file" => product::file(&desk.product(&request.needed("file")?)?, request.parameter("seen"), desk)?,
        "/api/sheets" => product::sheets(&desk.product(&request.needed("file")?)?, desk),
        "/api/view" => product::view(request, desk)?,
        "/api/issues" => issuing::standing(&desk.product(&request.needed("file")?)?, desk)?,
        "/api/compare" => issuing::compare(request, desk)?,
        "/api/download" => return downloads::download(request, desk),
        "/state" => desk.board.state(request, desk),
        "/page" | "/pdf" => return downloads::shown(request, desk).ok_or_else(Refusal::not_found),
        other => return page::file(other).ok_or_else(Refusal::not_found),
    };
    Ok(answer.into())
}

fn write(request: &Request, desk: &Desk) -> Result<Json, Refusal> {
    if request.head.method != Method::POST {
        return Err(Refusal::new(405, "only POST writes"));
    }
    let work: fn(&Request, &Desk) -> Result<Json, Refusal> = match request.path() {
        // These two write nothing, but read files by what the request says.
        "/api/try-text" => return changing::try_text(request, desk),
        "/api/try-table" => return changing::try_table(request, desk),
        "/api/init" => changing::init,
        "/api/new" => changing::new,
        "/api/edit" => changing::edit,
        "/api/table" => changing::replace_table,
        "/api/undo" => changing::undo,
        "/api/issue" => issuing::issue,
        _ => return Err(Refusal::not_found()),
    };
    let _one_at_a_time = lock(&desk.writing);
    work(request, desk)
}
