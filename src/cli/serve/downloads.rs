//! The routes that hand out pages and files.

use std::io::{Cursor, Write};

use zip::write::SimpleFileOptions;

use super::Desk;
use super::issuing::{kept_issue, named_source};
use super::routes::{Refusal, Reply, Request};
use crate::diagnostic::Faults;
use crate::files::Files;
use crate::input::product_name;
use crate::lab::{self, Options, Source};
use crate::output_format::Format;

/// `/page` and `/pdf`: what the view shows, which while the product is at fault is the last that could be made.
pub fn shown(request: &Request, desk: &Desk) -> Option<Reply> {
    let name = request.parameter("product")?;
    let path = request.parameter("file").map_or_else(|| desk.board.path_of(&name), |key| desk.product(&key).ok())?;
    let view = desk.views.current(&path, Some(&name), request.parameter("client"), desk);
    let (pages, pdf) = view.pages.as_deref()?;
    if request.path() == "/pdf" {
        return Some(Reply::new("application/pdf", pdf.clone()));
    }
    let page = request.parameter("page")?.parse::<usize>().ok()?.checked_sub(1)?;
    Some(Reply::new("image/svg+xml", pages.svg(page)?))
}

/// One `format` of a document as it is or as a `revision` went out; or as `zip`, all formats of all documents.
pub fn download(request: &Request, desk: &Desk) -> Result<Reply, Refusal> {
    let (wanted, client) = (request.needed("format")?, request.parameter("client").or(desk.batch.client.clone()));
    let (name, bytes) = match Format::ALL.into_iter().find(|format| format.extension() == wanted) {
        None if wanted == "zip" => {
            let (path, mut all) = (desk.product(&request.needed("file")?)?, Vec::new());
            for source in Source::load(&path, &Files::default())? {
                all.extend(made(source, &Format::ALL, client.clone())?);
            }
            (
                format!("{}.zip", product_name(&path)),
                zipped(&all).map_err(|error| Refusal::new(500, &error.to_string()))?,
            )
        }
        None => return Err(Refusal::not_found()),
        Some(format) => {
            let source = named_source(request, desk)?;
            match request.parameter("revision") {
                Some(revision) => (
                    format!("{} rev {revision}.{wanted}", source.name()),
                    kept_issue(&source, &revision)?.output(&wanted)?,
                ),
                None => made(source, &[format], client)?.pop().ok_or_else(Refusal::not_found)?,
            }
        }
    };
    Ok(Reply { file_name: Some(name), ..Reply::new("application/octet-stream", bytes) })
}

fn made(mut source: Source, formats: &[Format], client: Option<String>) -> Result<Vec<(String, Vec<u8>)>, Faults> {
    let (options, files) = (Options { client, formats: Some(formats.to_vec()) }, Files::default());
    source.settle(&options, &files);
    let evaluation = source.evaluate();
    let published = lab::publish(&source, &evaluation, &source.results(&evaluation), &options, &files)?;
    let names = formats.iter().map(|format| format!("{}.{}", source.name(), format.extension()));
    Ok(names.filter_map(|name| Some((name.clone(), published.files.get(&name)?.to_vec()))).collect())
}

fn zipped(files: &[(String, Vec<u8>)]) -> zip::result::ZipResult<Vec<u8>> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in files {
        archive.start_file(name, SimpleFileOptions::default())?;
        archive.write_all(bytes)?;
    }
    Ok(archive.finish()?.into_inner())
}
