//! YAML and tables to a `Product`, with the place that each value came from.

mod antennas;
mod conflicts;
mod covers;
mod exposure;
mod keys;
mod lab;
mod mimo;
mod names;
mod paperwork;
mod revisions;
mod row;
mod scans;
mod sharing;
mod simultaneous;
mod table;
mod transmitters;

use std::path::Path;

use serde_json::Value as Json;

pub(crate) use lab::{LabFile, LabSettings};
pub(crate) use table::{is_table, quoted};
pub(crate) use transmitters::MOST_TRANSMITTERS;

use crate::diagnostic::{Diagnostic, Faults, Place};
use crate::files::Files;
use crate::methods::RuleEntry;
use crate::product::{By, EntryId, Product, TableAccount};
use crate::yaml::{self, At, FromNode, MOST_TEXT_BYTES, Reader};
use antennas::Antennas;
use keys::ProductFile;

/// The newest format of product files and `lab.yaml` that this version reads.
const FORMAT: usize = 1;

#[derive(Debug)]
pub(crate) struct Loaded {
    pub product: Product,
    /// Its `exposure.rules`; at least one.
    pub entries: By<EntryId, RuleEntry>,
    /// Warnings and notes from reading.
    pub findings: Vec<Diagnostic>,
    pub tables: Vec<TableAccount>,
}

/// What every step of loading one product shares.
struct Loader<'a> {
    files: &'a Files,
    reader: Reader,
    tables: Vec<TableAccount>,
    rows: usize,
    readings: usize,
}

/// The name of a product's outputs: its file's stem, or its folder's name for `product.yaml`.
pub(crate) fn product_name(path: &Path) -> String {
    let stem = path.file_stem().unwrap_or_default();
    let folder = || Some(path.parent()?.join(".").canonicalize().ok()?.file_name()?.to_owned());
    let name = stem.eq_ignore_ascii_case("product").then(folder).flatten();
    name.as_deref().unwrap_or(stem).to_string_lossy().into_owned()
}

pub(crate) fn product_schema() -> Json {
    ProductFile::schema()
}

pub(crate) fn load(path: &Path, lab: &LabSettings, files: &Files) -> Result<Loaded, Faults> {
    load_bytes(&files.read(path, MOST_TEXT_BYTES)?, path, lab, files)
}

/// `path` says what to call the file, and where the files that it names are.
pub(crate) fn load_bytes(bytes: &[u8], path: &Path, lab: &LabSettings, files: &Files) -> Result<Loaded, Faults> {
    let file_name = path.file_name().unwrap_or_default().to_string_lossy();
    let (file, reader): (ProductFile, _) = yaml::read(bytes, path, &file_name)?;
    check_format(file.format.as_ref())?;
    let mut loader = Loader { files, reader, tables: Vec::new(), rows: 0, readings: 0 };
    let loaded = loader.product(product_name(path), file, lab);
    let ((product, entries), findings) = loader.reader.finish(loaded)?;
    Ok(Loaded { product, entries, findings, tables: loader.tables })
}

/// Told alone, since a newer format would also give a fault for each of its new keys.
fn check_format(format: Option<&At<usize>>) -> Result<(), Diagnostic> {
    match format {
        Some(At { value, place }) if *value != FORMAT => {
            let message = format!("the file has format {value}, but this version of mpe reads format {FORMAT}");
            let hint = if *value > FORMAT { "install a newer mpe" } else { "write `format: 1`" };
            Err(Diagnostic::error("unknown-format", message).at(place).hint(hint))
        }
        _ => Ok(()),
    }
}

impl Loader<'_> {
    fn product(
        &mut self,
        name: String,
        file: ProductFile,
        lab: &LabSettings,
    ) -> Option<(Product, By<EntryId, RuleEntry>)> {
        let identity = file.product.and_then(|keys| Some((keys.place.clone(), self.identity(keys)?)));
        let report = self.report(file.report, lab);
        let instruments = self.instruments(file.instruments.unwrap_or_default(), lab);
        let exposure = self.exposure(file.exposure, lab, identity.as_ref().map(|(place, _)| place));
        let mut antennas = Antennas::new(file.antennas.unwrap_or_default(), file.spoilt, &mut self.reader);
        let keys = file.transmitters?;
        let simultaneous = self.simultaneous(file.simultaneous, &keys.value);
        let transmitters = self.transmitters(keys, &mut antennas, exposure.as_ref());
        let ((place, identity), exposure) = identity.zip(exposure)?;
        let product = Product {
            name,
            identity,
            report,
            exposure: exposure.exposure,
            antennas: antennas.into_list(),
            transmitters: transmitters?.into_iter().collect(),
            simultaneous: simultaneous?,
            instruments,
            notes: file.notes.map_or(Vec::new(), |notes| notes.0),
            place,
        };
        Some((product, exposure.entries))
    }

    /// A fault is placed where the file is named, since that is what to mend.
    fn read_named(&mut self, name: &At<String>, limit: u64) -> Option<Vec<u8>> {
        let read = self.files.read(&name.path(), limit);
        read.map_err(|fault| self.reader.report(fault.at(&name.place))).ok()
    }

    fn too_large<T>(&mut self, place: &Place, what: &str) -> Option<T> {
        self.reader.refuse(
            "too-large",
            place,
            format!("the product is over the limit of {what}"),
            "split it, or keep only the worst cases",
        )
    }
}
