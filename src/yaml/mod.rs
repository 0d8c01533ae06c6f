//! YAML files to typed records, with the place of every value and every fault in one run.

mod edit;
mod guard;
mod leaves;
mod node;
mod parse;
mod record;
mod slips;

use std::path::Path;

pub(crate) use edit::{Edit, Step, edited, plain_tree};
pub(crate) use leaves::{Either, Keyed, OneOrMany, choice};
pub(crate) use node::{Node, Value};
pub(crate) use record::{At, FromNode, Reader, Record, read_record, record, record_schema};

use crate::diagnostic::{Diagnostic, Faults, Place, Source};
use crate::files::MEGABYTE;
use crate::text;

/// The most that a YAML file or a text table may hold.
pub(crate) const MOST_TEXT_BYTES: u64 = 10 * MEGABYTE;

/// Reads a file into a record. Faults that leave the rest readable are in the reader.
pub(crate) fn read<T: FromNode>(bytes: &[u8], path: &Path, name: &str) -> Result<(T, Reader), Faults> {
    let decoded = text::decode(bytes, declared_encoding(bytes).as_deref(), &[]).map_err(|misread| {
        let fault = Diagnostic::error("encoding", misread.cause);
        fault.at(&Place::file(path)).hint(misread.hint)
    })?;
    let root = parse::parse(&Source::new(path, name, slips::with_plain_spaces_after_keys(&decoded.text)))?;
    let mut reader = Reader::default();
    reader.rival_encodings = decoded.rivals;
    root.teach(&mut reader.notation.marks, false);
    match T::from_node(&root, &mut reader) {
        Some(record) => Ok((record, reader)),
        None => Err(reader.into_faults()),
    }
}

/// The top-level `encoding` key, which must be found before the file can be decoded.
pub(crate) fn declared_encoding(bytes: &[u8]) -> Option<String> {
    // A file resaved as UTF-8 may still carry the key.
    if str::from_utf8(bytes).is_ok() {
        return None;
    }
    let mut lines = bytes.split(|&byte| byte == b'\n' || byte == b'\r');
    let value = lines.find_map(|line| line.strip_prefix(b"encoding:"))?;
    let value = String::from_utf8_lossy(value);
    Some(value.split('#').next()?.trim().trim_matches(['"', '\'']).to_owned())
}
