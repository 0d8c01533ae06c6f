//! The inputs that an issue keeps, read as a lab of their own.

use std::path::{Path, PathBuf};

use super::history::{Entry, Issue};
use super::record::{INPUTS, RECORD, Record};
use crate::diagnostic::{Diagnostic, Place, Severity};
use crate::files::{Files, absolute};
use crate::lab::folder::{folder_of, relative};
use crate::product::Product;

pub struct Kept {
    pub(super) issue: Issue,
}

pub fn is_an_issue(folder: &Path) -> bool {
    folder.join(RECORD).is_file() && folder.join(INPUTS).is_dir()
}

/// The folder of the issue among whose inputs a file is.
pub fn issue_holding(path: &Path) -> Option<PathBuf> {
    let path = absolute(path);
    let mut above_inputs = path.ancestors().filter(|folder| folder.ends_with(INPUTS)).filter_map(Path::parent);
    above_inputs.find(|folder| is_an_issue(folder)).map(|folder| relative(folder, Path::new("")).into())
}

/// The product file that an issue's folder keeps.
pub fn kept_product(folder: &Path) -> Option<PathBuf> {
    let (record, _) = is_an_issue(folder).then(|| Record::read(folder, &Files::default()))?.ok()?;
    Some(folder.join(INPUTS).join(record.product))
}

impl Kept {
    /// `None` for a product that is not an issue's. `readers` learn where its copies of files outside the lab are.
    pub fn around(product: &Path, readers: [&Files; 2]) -> Result<Option<Self>, Diagnostic> {
        let Some(folder) = issue_holding(product) else {
            return Ok(None);
        };
        let (record, digest) =
            Record::read(&folder, readers[0]).map_err(|fault| Diagnostic { severity: Severity::Error, ..fault })?;
        for outside in &record.outside {
            for (way, files) in outside.ways.iter().flat_map(|way| readers.map(|files| (way, files))) {
                // Where drives have no letters, `D:/power.csv` seems to lie beside the product.
                let has_a_drive = way.as_bytes().get(1) == Some(&b':');
                let from = if has_a_drive { folder_of(product).to_owned() } else { folder.join(INPUTS) };
                files.stand_in(&from.join(way), &folder.join(&outside.copy));
            }
        }
        let name = absolute(&folder).file_name().unwrap_or_default().to_string_lossy().into_owned();
        Ok(Some(Self { issue: Issue { entry: Entry::of(&record, name, digest), folder, record: Some(record) } }))
    }

    pub fn lab(&self) -> PathBuf {
        self.issue.folder.join(INPUTS)
    }

    /// Gives a product the name and the look that it was issued with. False for another of the file's documents.
    pub fn adopt(&self, product: &mut Product) -> bool {
        let Some(record) = self.issue.record.as_ref().filter(|record| record.document == product.document) else {
            return false;
        };
        product.name.clone_from(&record.name);
        let asked = record.options.client.clone().map(|name| (name, Place::file(&self.issue.folder.join(RECORD))));
        product.report.client = asked.or(product.report.client.take());
        true
    }

    pub fn lacks_its_document(&self) -> Diagnostic {
        let fault = super::record::altered(&self.lab(), "no longer holds its document");
        Diagnostic { severity: Severity::Error, ..fault }
    }
}
