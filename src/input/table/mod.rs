//! Tables as labs save them, in three steps: a sheet of cells as they show, records with their labels, and rows.

mod heading;
mod options;
mod probes;
mod records;
mod rows;
mod scan;
mod sheet;
mod shown;
#[cfg(test)]
mod tests;

pub(crate) use options::quoted;
pub(super) use rows::{Line, Owner, RowTable, Separations};
pub(super) use scan::Side;
pub(crate) use shown::ShownSheet;

pub(super) use probes::{Declared, quantities_in};

use super::Loader;
use super::keys::TableKeys;
use crate::diagnostic::{Diagnostic, Place, Source, suggest};
use crate::files::LARGEST_FILE;
use crate::text;
use crate::yaml::MOST_TEXT_BYTES;
use sheet::{Sheet, delimited, workbook};

const WORKBOOKS: [&str; 5] = ["xlsx", "xlsm", "xlsb", "xls", "ods"];
const TEXT_FILES: [&str; 3] = ["csv", "tsv", "txt"];

/// What `columns` may name a column as.
pub(crate) fn column_keys() -> impl Iterator<Item = &'static str> {
    heading::vocabulary::KEYS.iter().map(|(key, _)| *key)
}

/// Whether a file is named like a table, and so is no product file.
pub(crate) fn is_table(path: &std::path::Path) -> bool {
    let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
    WORKBOOKS.iter().chain(&TEXT_FILES).any(|known| extension == *known)
}

impl Loader<'_> {
    /// A workbook's sheets, or a text file as one. `fit` says how much a sheet looks like the wanted table,
    /// which chooses a text file's separator.
    fn open(&mut self, keys: &TableKeys, fit: &dyn Fn(&Sheet) -> usize) -> Option<Vec<Sheet>> {
        let file = keys.file.as_ref()?;
        let path = file.path();
        let name = file.value.replace('\\', "/");
        let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
        let named_workbook = WORKBOOKS.iter().any(|known| extension == *known);
        let bytes = self.read_named(file, if named_workbook { LARGEST_FILE } else { MOST_TEXT_BYTES })?;
        // Instruments write text and call it .xls, so the content decides.
        let opened = if workbook::is_workbook(&bytes) {
            open_workbook(&bytes, &Source::new(&path, name, ""), keys)
        } else if let Some(sheet) = keys.sheets().first() {
            let fault = Diagnostic::error("table", format!("{name} is a text file and has no sheets"));
            Err(fault.at(&sheet.place).hint("remove `sheet`"))
        } else if bytes.len() as u64 > MOST_TEXT_BYTES {
            Err(sheet::too_large(&Place::file(&path), "10 MB for a text table"))
        } else {
            let declared = keys.encoding.as_ref();
            match text::decode(&bytes, declared.map(|name| name.value.as_str()), &heading::vocabulary::foreign_words())
            {
                Ok(decoded) => delimited::split(&path, name, decoded, fit).map(|sheet| vec![sheet]),
                Err(misread) => {
                    let fault = Diagnostic::error("encoding", format!("{name}: {}", misread.cause));
                    Err(fault.at(&declared.unwrap_or(file).place).hint(misread.hint))
                }
            }
        };
        opened.map_err(|fault| self.reader.report(fault)).ok().inspect(|sheets| self.show_sheets(sheets))
    }
}

/// Gives at least one sheet. One that cannot be read does no harm where others are named.
fn open_workbook(bytes: &[u8], source: &std::sync::Arc<Source>, keys: &TableKeys) -> Result<Vec<Sheet>, Diagnostic> {
    let wanted: Vec<&str> = keys.sheets().iter().map(|sheet| sheet.value.as_str()).collect();
    let sheets = match workbook::open(bytes, source, &[]) {
        Err(_) if !wanted.is_empty() => workbook::open(bytes, source, &wanted)?,
        all => all?,
    };
    let names: Vec<&str> = sheets.iter().filter_map(|sheet| sheet.name.as_deref()).collect();
    if let Some(missing) =
        keys.sheets().iter().find(|wanted| !names.iter().any(|name| workbook::is_named(name, &wanted.value)))
    {
        let fault = Diagnostic::error("unknown-name", format!("{} has no sheet `{}`", source.name, missing.value));
        return Err(fault.at(&missing.place).hint(suggest(&missing.value, &names)));
    }
    if sheets.iter().all(|sheet| sheet.hidden) && wanted.is_empty() {
        let fault = Diagnostic::error("table", format!("{} has no visible sheet", source.name));
        return Err(fault.at(&Place::file(&source.path)).hint("unhide the sheet that holds the table"));
    }
    Ok(sheets)
}
