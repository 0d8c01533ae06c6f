//! YAML and tables to a `Product`, with the place that each value came from.

mod antennas;
mod conflicts;
mod covers;
mod documents;
mod exposure;
mod keys;
mod lab;
mod listing;
mod locations;
mod measured;
mod mimo;
mod names;
mod paperwork;
mod reference;
mod refit;
mod revisions;
mod row;
mod scans;
mod scope;
mod set;
mod sharing;
mod simultaneous;
mod table;
mod transmitters;

use std::cell::RefCell;
use std::path::Path;

use serde_json::Value as Json;

pub(crate) use lab::{LabFile, LabSettings};
pub(crate) use table::{ShownSheet, column_keys, is_table, quoted};
pub(crate) use transmitters::MOST_TRANSMITTERS;

use crate::diagnostic::{Diagnostic, Faults, Place};
use crate::files::Files;
use crate::methods::{RuleEntry, USUAL_RULES};
use crate::product::{By, EntryId, Product, TableAccount};
use crate::results::LeftOut;
use crate::yaml::{self, At, Either, FromNode, MOST_TEXT_BYTES, Reader};
use antennas::Antennas;
use documents::Document;
use keys::ProductFile;
use reference::Wanted;
use scope::Scope;

/// The newest format of product files and `lab.yaml` that this version reads.
const FORMAT: usize = 1;

/// A product, or one of its documents.
#[derive(Debug, Clone)]
pub(crate) struct Loaded {
    pub product: Product,
    /// Its `exposure.rules`; at least one.
    pub entries: By<EntryId, RuleEntry>,
    /// Warnings and notes from reading.
    pub findings: Vec<Diagnostic>,
    pub tables: Vec<TableAccount>,
    /// What the product has, and this document lacks.
    pub left_out: Vec<LeftOut>,
}

/// What every step of loading one product shares.
struct Loader<'a> {
    files: &'a Files,
    lab: &'a LabSettings,
    reader: Reader,
    scope: Scope,
    /// How many files `from` has led through, and how many it has opened in all.
    depth: usize,
    references: usize,
    tables: Vec<TableAccount>,
    /// Gathers the sheets, for one who asks to see them.
    shown: Option<&'a RefCell<Vec<ShownSheet>>>,
    rows: usize,
    readings: usize,
}

/// The name of a product's outputs: its file's stem, or its folder's name for `product.yaml`.
pub(crate) fn product_name(path: &Path) -> String {
    let stem = path.file_stem().unwrap_or_default();
    let folder = || {
        let folder = path.parent()?.join(".");
        // Some virtual drives cannot say where a path leads.
        Some(folder.canonicalize().unwrap_or_else(|_| crate::files::absolute(&folder)).file_name()?.to_owned())
    };
    let name = stem.eq_ignore_ascii_case("product").then(folder).flatten();
    name.as_deref().unwrap_or(stem).to_string_lossy().into_owned()
}

pub(crate) fn product_schema() -> Json {
    ProductFile::schema()
}

/// The name of each of a product's outputs, without reading its tables. `None` if the file is at fault.
pub(crate) fn output_names(path: &Path, files: &Files) -> Option<Vec<(String, Option<String>)>> {
    let (name, bytes) = (product_name(path), files.read(path, MOST_TEXT_BYTES).ok()?);
    // Most products have no documents, and need no parsing. In UTF-16 the word would not be found.
    if str::from_utf8(&bytes).is_ok_and(|text| !text.contains("documents") && !text.contains('\0')) {
        return Some(vec![(name, None)]);
    }
    let (file, _): (ProductFile, _) = yaml::read(&bytes, path, "").ok()?;
    let Some(list) = file.documents else {
        return Some(vec![(name, None)]);
    };
    let named = |entry: At<keys::TextOr<keys::DocumentKeys>>| {
        let id = match entry.value {
            Either::Single(id) => id,
            Either::Nested(keys) => keys.id?.value,
        };
        documents::is_an_id(&id).then(|| (format!("{name}-{id}"), Some(id)))
    };
    list.value.into_iter().map(named).collect::<Option<Vec<_>>>().filter(|names| !names.is_empty())
}

/// Each of a product's documents, or the product itself if it has none.
pub(crate) fn load(path: &Path, lab: &LabSettings, files: &Files) -> Result<Vec<Loaded>, Faults> {
    load_all(&files.read(path, MOST_TEXT_BYTES)?, path, lab, files, None)
}

/// The sheets that a product's tables have, whether or not it is at fault.
pub(crate) fn sheets(path: &Path, lab: &LabSettings, files: &Files) -> Vec<ShownSheet> {
    let shown = RefCell::default();
    if let Ok(bytes) = files.read(path, MOST_TEXT_BYTES) {
        let _ = load_all(&bytes, path, lab, files, Some(&shown));
    }
    shown.into_inner()
}

/// For a product that the program wrote, and that so has no documents.
pub(crate) fn load_bytes(bytes: &[u8], path: &Path, lab: &LabSettings, files: &Files) -> Result<Loaded, Faults> {
    Ok(load_all(bytes, path, lab, files, None)?.swap_remove(0))
}

/// Gives at least one. A fault in any document stops all, since it may be a row that was meant for another.
/// `path` says what to call the file, and where the files that it names are.
fn load_all(
    bytes: &[u8],
    path: &Path,
    lab: &LabSettings,
    files: &Files,
    shown: Option<&RefCell<Vec<ShownSheet>>>,
) -> Result<Vec<Loaded>, Faults> {
    let file_name = path.file_name().unwrap_or_default().to_string_lossy();
    let (file, mut reader): (ProductFile, _) = yaml::read(bytes, path, &file_name)?;
    check_format(file.format.as_ref())?;
    let documents = documents::listed(file.documents.as_ref(), lab, &mut reader);
    let Some(documents) = documents.filter(|listed| !listed.is_empty() || !file.spoilt || !has_only(bytes)) else {
        return Err(reader.into_faults());
    };
    let names: Vec<Vec<String>> = documents.iter().map(Document::names).collect();
    let load = |document: &Document, position: Option<usize>| {
        let (reader, scope) = (reader.clone(), Scope::new(names.clone(), position));
        let loader = Loader {
            files,
            lab,
            reader,
            scope,
            depth: 0,
            references: 0,
            tables: Vec::new(),
            shown,
            rows: 0,
            readings: 0,
        };
        loader.load(product_name(path), document.laid_over(file.clone()), document)
    };
    if documents.is_empty() {
        return Ok(vec![load(&Document::default(), None)?]);
    }
    let (mut all, mut faults) = (Vec::new(), Reader::default());
    for (position, document) in documents.iter().enumerate() {
        all.extend(load(document, Some(position)).map_err(|Faults(found)| faults.extend(found)));
    }
    let (mut all, _) = faults.finish(Some(all))?;
    // A module may have rows for markets that none of these documents serves.
    let takes_from_others = file.transmitters.iter().flat_map(|all| &all.value).any(|keys| keys.value.from.is_some());
    let whole = takes_from_others.then(|| load(&documents[0], None).ok()).flatten();
    set::settle(&mut all, whole.as_ref().map(|whole| &whole.product));
    Ok(all)
}

/// Where `documents` could not be read, each `only` would be a second, false fault.
fn has_only(bytes: &[u8]) -> bool {
    String::from_utf8_lossy(bytes).contains("only:")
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
    fn load(mut self, name: String, file: ProductFile, document: &Document) -> Result<Loaded, Faults> {
        let loaded = self.product(name, file, document);
        let ((product, entries), findings) = self.reader.finish(loaded)?;
        Ok(Loaded { product, entries, findings, tables: self.tables, left_out: Vec::new() })
    }

    fn product(
        &mut self,
        name: String,
        file: ProductFile,
        document: &Document,
    ) -> Option<(Product, By<EntryId, RuleEntry>)> {
        let lab = self.lab;
        let identity = file.product.and_then(|keys| Some((keys.place.clone(), self.identity(keys)?)));
        let report = self.report(file.report, lab);
        let instruments = self.instruments(file.instruments.unwrap_or_default(), lab);
        let layers = document.exposure(file.exposure.as_ref(), lab);
        self.require_rules(document, layers.1);
        let exposure = self.exposure(layers, identity.as_ref().map(|(place, _)| place));
        let antennas = self.antenna_keys(file.antennas);
        let mut antennas = Antennas::new(antennas, file.spoilt, &mut self.reader);
        let mut listings = self.listings(file.transmitters?, Wanted::All, &mut antennas, exposure.as_ref())?;
        let simultaneous = self.simultaneous(file.simultaneous, &mut listings);
        let transmitters = self.transmitters(listings.all, &antennas, exposure.as_ref())?;
        let ((place, identity), exposure) = identity.zip(exposure)?;
        if transmitters.is_empty() {
            let hint = "add this document under some `only`, or remove it";
            return self.reader.refuse(
                "missing-key",
                document.place().unwrap_or(&place),
                "no row or scan is for this document",
                hint,
            );
        }
        let id = document.id.as_ref().map(|id| id.value.clone());
        let mut product = Product {
            name: id.as_ref().map_or(name.clone(), |id| format!("{name}-{id}")),
            document: id,
            fields: document.fields(file.fields.as_ref(), lab),
            identity,
            report,
            exposure: exposure.exposure,
            antennas: antennas.into_list(),
            transmitters: transmitters.into_iter().collect(),
            simultaneous: simultaneous?,
            instruments,
            notes: file.notes.map_or(Vec::new(), |notes| notes.0),
            place,
        };
        locations::part_cases(&mut product);
        Some((product, exposure.entries))
    }

    /// A document for Europe that falls back on the FCC's limits must not do so in silence.
    fn require_rules(&mut self, document: &Document, with_rules: Option<usize>) {
        if let Some(id) = document.id.as_ref().filter(|_| with_rules.is_none()) {
            let message = format!("nothing gives the rules of `{}`, so it is judged under `{USUAL_RULES}`", id.value);
            let finding = Diagnostic::warning("rules-assumed", message).at(&id.place);
            self.reader.report(finding.hint("give it `exposure: {rules: [...]}`"));
        }
    }

    /// A fault is placed where the file is named, since that is what to mend.
    fn read_named(&mut self, name: &At<String>, limit: u64) -> Option<Vec<u8>> {
        let read = self.files.read(&name.path(), limit);
        let has_a_comment = || name.place.source.text.contains(&format!("{} #", name.value));
        let told = |fault: Diagnostic| match name.path().extension().is_none() && has_a_comment() {
            true => fault.hint("put the name in single quotes: a space and `#` start a comment"),
            false => fault,
        };
        read.map_err(|fault| self.reader.report(told(fault).at(&name.place))).ok()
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
