//! A transmitter with its rows as they are listed, before they are checked.

use std::path::PathBuf;

use super::keys::{RowKeys, TransmitterKeys};
use super::row::Listed;
use crate::yaml::At;

pub(super) struct Listing {
    pub keys: At<TransmitterKeys>,
    /// `None` where a fault has been reported.
    pub rows: Option<Vec<Listed>>,
    /// The document that is being read has it.
    pub is_taken: bool,
    /// The modes of its rows that are for other documents.
    pub modes_elsewhere: Vec<String>,
    /// The file that it was taken from, and its id there.
    pub origin: Option<(PathBuf, String)>,
}

#[derive(Default)]
pub(super) struct Listings {
    pub all: Vec<Listing>,
    /// The cases of each file that `from` names, by the ids there.
    pub inherited_cases: Vec<(Vec<String>, At<String>)>,
}

impl Listing {
    pub fn new(keys: At<TransmitterKeys>, is_taken: bool) -> Self {
        Self { keys, rows: Some(Vec::new()), is_taken, modes_elsewhere: Vec::new(), origin: None }
    }

    /// Once its rows are in: `mimo` need not combine what is for other documents, and with nothing left it drops out.
    pub fn forget_what_is_elsewhere(&mut self, has_scans_elsewhere: bool) {
        let keys = &mut self.keys.value;
        let rows = self.rows.as_deref().unwrap_or_default();
        let is_here = |mode: &String| {
            rows.iter().any(|row| row.keys.value.mode.as_ref().or(keys.defaults.mode.as_ref()) == Some(mode))
        };
        for modes in keys.mimo.iter_mut().flat_map(|mimo| &mut mimo.0).flat_map(|entry| &mut entry.value.modes) {
            modes.0.retain(|mode| is_here(&mode.value) || !self.modes_elsewhere.contains(&mode.value));
        }
        let is_empty = self.rows.as_ref().is_some_and(Vec::is_empty) && keys.scans.as_ref().is_none_or(Vec::is_empty);
        self.is_taken &= !(is_empty && (has_scans_elsewhere || !self.modes_elsewhere.is_empty()));
    }

    /// Its defaults, and each row as given and without its table's claims.
    pub fn row_keys(&mut self) -> impl Iterator<Item = &mut RowKeys> {
        let rows =
            self.rows.iter_mut().flatten().flat_map(|row| [&mut row.keys.value].into_iter().chain(&mut row.cautious));
        [&mut self.keys.value.defaults].into_iter().chain(rows)
    }

    pub fn visit_antenna_names(&mut self, mut visit: impl FnMut(&mut String)) {
        for keys in self.row_keys() {
            let lists = keys.antenna.iter_mut().chain(&mut keys.antenna_options);
            lists.flat_map(|ids| &mut ids.value.0).for_each(&mut visit);
        }
        let keys = &mut self.keys.value;
        let entries = keys.mimo.iter_mut().flat_map(|mimo| &mut mimo.0);
        entries.flat_map(|entry| &mut entry.value.antennas).flat_map(|ids| &mut ids.value).for_each(&mut visit);
        let scanned = keys.scans.iter_mut().flatten().flat_map(|scan| &mut scan.value.antenna);
        scanned.flat_map(|ids| &mut ids.value.0).for_each(&mut visit);
    }
}
