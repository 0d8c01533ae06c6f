//! Tables as labs save them: one reader for text files and workbooks, for rows and for scans.

mod by_antenna;
mod delimited;
mod heading;
mod layout;
mod ods;
mod row_values;
mod rows;
mod scan;
mod sheet;
#[cfg(test)]
mod tests;
mod workbook;

use std::path::PathBuf;

pub(super) use heading::{antenna_number, packed};
pub(super) use rows::TableRow;

use super::Loader;
use super::keys::TableKeys;
use crate::diagnostic::{Diagnostic, Place, Source, suggest};
use crate::files::LARGEST_FILE;
use crate::text;
use crate::units::Notation;
use crate::yaml::{At, MOST_TEXT_BYTES};
use sheet::Sheet;

/// How a table was read, for `--verbose`.
#[derive(Debug, Clone)]
pub struct TableReading {
    pub path: PathBuf,
    /// The sheet, or the encoding and the separator.
    pub form: String,
    /// The first line of each heading, and what became of each of its columns.
    pub headings: Vec<(usize, Vec<(String, String)>)>,
    pub rows: usize,
}

impl TableKeys {
    pub(super) fn same_sheet(&self, other: &Self) -> bool {
        let sheet = |keys: &Self| {
            (keys.file.as_ref().map(At::path), keys.sheet.as_ref().map(|sheet| sheet.value.to_lowercase()))
        };
        sheet(self) == sheet(other)
    }

    /// Whether both give the same rows, so that the table need be read only once.
    pub(super) fn reads_like(&self, other: &Self) -> bool {
        let options = |keys: &Self| {
            let columns = keys
                .columns
                .iter()
                .flat_map(|columns| &columns.0)
                .flat_map(|(key, headings)| [key].into_iter().chain(&headings.0));
            let named = columns
                .chain(keys.ignore.iter().flat_map(|list| &list.0))
                .chain(&keys.encoding)
                .map(|text| text.value.clone());
            let units =
                keys.units.iter().flat_map(|units| &units.0).flat_map(|(key, unit)| [key.value.clone(), unit.clone()]);
            named.chain(units).collect::<Vec<String>>()
        };
        self.same_sheet(other) && options(self) == options(other)
    }

    fn unit_of(&self, key: &str) -> Option<&str> {
        let mut units = self.units.iter().flat_map(|units| &units.0);
        units.find(|(named, _)| named.value == key).map(|(_, unit)| unit.as_str())
    }
}

impl Loader<'_> {
    /// Opens the table and runs `read` on it, under the table's own notation. `fit` says how much
    /// a sheet looks like the wanted table, which chooses the separator or the sheet.
    fn with_sheet<T>(
        &mut self,
        keys: &TableKeys,
        fit: &dyn Fn(&Sheet) -> usize,
        read: impl FnOnce(&mut Self, &Sheet) -> Option<T>,
    ) -> Option<T> {
        let sheet = self.open(keys, fit)?;
        let notation = Notation { marks: sheet.marks(), uniform: sheet.name.is_none(), unit: None };
        let outer = std::mem::replace(&mut self.reader.notation, notation);
        let rivals = std::mem::replace(&mut self.reader.rival_encodings, sheet.rival_encodings.clone());
        let value = read(self, &sheet);
        (self.reader.notation, self.reader.rival_encodings) = (outer, rivals);
        value
    }

    fn open(&mut self, keys: &TableKeys, fit: &dyn Fn(&Sheet) -> usize) -> Option<Sheet> {
        let file = keys.file.as_ref()?;
        let path = file.path();
        let name = file.value.replace('\\', "/");
        let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
        let named_workbook = ["xlsx", "xlsm", "xls", "ods"].iter().any(|known| extension == *known);
        let bytes = self.read_named(file, if named_workbook { LARGEST_FILE } else { MOST_TEXT_BYTES })?;
        // Instruments write text and call it .xls, so the content decides.
        let opened = if workbook::is_workbook(&bytes) {
            let wanted = keys.sheet.as_ref().map(|sheet| sheet.value.as_str());
            workbook::open(&bytes, &Source::new(&path, name, ""), wanted).and_then(|book| choose(book, keys, file, fit))
        } else if let Some(sheet) = &keys.sheet {
            Err(Diagnostic::error("table", format!("{name} is a text file and has no sheets"))
                .at(&sheet.place)
                .hint("remove `sheet`"))
        } else if bytes.len() as u64 > MOST_TEXT_BYTES {
            Err(sheet::too_large(&Place::file(&path), "10 MB for a text table"))
        } else {
            let declared = keys.encoding.as_ref();
            match text::decode(&bytes, declared.map(|name| name.value.as_str()), &heading::foreign_words()) {
                Ok(decoded) => delimited::split(&path, name, decoded, fit),
                Err(misread) => {
                    let place = &declared.unwrap_or(file).place;
                    Err(Diagnostic::error("encoding", format!("{name}: {}", misread.cause))
                        .at(place)
                        .hint(misread.hint))
                }
            }
        };
        opened.map_err(|fault| self.reader.report(fault)).ok()
    }
}

/// The named sheet, or the only one that holds such a table.
fn choose(
    book: workbook::Book,
    keys: &TableKeys,
    file: &At<String>,
    fit: &dyn Fn(&Sheet) -> usize,
) -> Result<Sheet, Diagnostic> {
    let workbook::Book { names, sheets } = book;
    let (mut fitting, others): (Vec<Sheet>, Vec<Sheet>) = sheets.into_iter().partition(|sheet| fit(sheet) > 0);
    if fitting.len() > 1 {
        let names: Vec<&str> = fitting.iter().filter_map(|sheet| sheet.name.as_deref()).collect();
        let fault =
            Diagnostic::error("table", format!("several sheets of {} hold a table: {}", file.value, names.join(", ")));
        return Err(fault.at(&file.place).hint(format!("choose one: {{file: {}, sheet: {}}}", file.value, names[0])));
    }
    fitting.pop().or(others.into_iter().next()).ok_or_else(|| {
        let wanted = keys.sheet.as_ref().unwrap_or(file);
        let fault = Diagnostic::error("unknown-name", format!("{} has no sheet `{}`", file.value, wanted.value));
        fault.at(&wanted.place).hint(suggest(&wanted.value, &names))
    })
}
