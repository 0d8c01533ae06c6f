//! `from`: transmitters and antennas that are taken from another product file.

use std::path::PathBuf;

use super::antennas::Antennas;
use super::exposure::Rules;
use super::keys::{AntennaKeys, ProductFile, TransmitterKeys};
use super::listing::{Listing, Listings};
use super::sharing::separations;
use super::{Loader, check_format, documents, product_name, refit};
use crate::diagnostic::{Place, suggest};
use crate::product::Antenna;
use crate::yaml::{self, At, MOST_TEXT_BYTES, Record};

const MOST_REFERENCES: usize = 1000;
const MOST_DEPTH: usize = 8;

/// What a host may say beside `from`. The rest is the module's own.
#[rustfmt::skip]
const HOST_KEYS: &[&str] = &[
    "id", "from", "transmitter", "name", "only", "alone", "scans", "antennas", "antenna", "antenna_options", "gain",
    "cable_loss", "distance", "justification", "location", "module",
];

/// Which of a file's transmitters are asked for.
#[derive(Clone, Copy)]
pub(super) enum Wanted<'a> {
    All,
    One(&'a str),
    None,
}

impl Wanted<'_> {
    pub fn has(self, id: Option<&String>) -> bool {
        match self {
            Self::All => true,
            Self::One(wanted) => id.is_some_and(|id| id == wanted),
            Self::None => false,
        }
    }
}

/// Another product file, as far as the document that is being read needs it.
struct Module {
    listings: Vec<Listing>,
    antennas: Antennas,
    /// The ids in each simultaneous case that it declares or assumes.
    cases: Vec<Vec<String>>,
}

impl Loader<'_> {
    /// Runs `work` on the file that `from` names, with that file's documents in scope.
    fn inside<T>(&mut self, from: &At<String>, work: impl FnOnce(&mut Self, ProductFile) -> Option<T>) -> Option<T> {
        let path = file_of(from);
        self.references += 1;
        if self.references > MOST_REFERENCES {
            return self.too_large(&from.place, "1,000 uses of `from`");
        }
        if self.depth >= MOST_DEPTH {
            let cause = "these files take from each other in a circle, or more than 8 deep";
            return self.reader.refuse("invalid-value", &from.place, cause, "let each name the module's own file");
        }
        let bytes =
            self.files.read(&path, MOST_TEXT_BYTES).map_err(|fault| self.reader.report(fault.at(&from.place))).ok()?;
        let read = yaml::read::<ProductFile>(&bytes, &path, &from.value.replace('\\', "/"));
        let (file, reader) = read.map_err(|faults| self.reader.extend(faults.0)).ok()?;
        check_format(file.format.as_ref()).map_err(|fault| self.reader.report(fault)).ok()?;
        if reader.errors() > 0 {
            self.reader.extend(reader.into_faults().0);
            return None;
        }
        let documents = documents::listed(file.documents.as_ref(), self.lab, &mut self.reader)?;
        let scope = self.scope.among(documents.iter().map(documents::Document::names).collect());
        let outer = std::mem::replace(&mut self.scope, scope);
        self.depth += 1;
        let done = work(self, file);
        self.depth -= 1;
        self.scope = outer;
        done
    }

    /// With what each takes from another file filled in.
    pub(super) fn antenna_keys(&mut self, entries: Option<Vec<At<AntennaKeys>>>) -> Vec<At<AntennaKeys>> {
        let mut entries = entries.unwrap_or_default();
        for At { value: keys, .. } in &mut entries {
            let Some((from, id)) = keys.from.take().zip(keys.id.as_ref()) else { continue };
            let source = self.inside(&from, |loader, file| {
                let (mut named, others): (Vec<_>, Vec<_>) =
                    file.antennas.into_iter().flatten().partition(|entry| entry.value.id.as_ref() == Some(id));
                if named.is_empty() {
                    let hint = suggest(id, others.iter().flat_map(|entry| &entry.value.id));
                    return loader.reader.refuse(
                        "unknown-name",
                        &from.place,
                        format!("{} has no antenna `{id}`", from.value),
                        hint,
                    );
                }
                named.truncate(1);
                loader.antenna_keys(Some(named)).pop()
            });
            let source = source.map_or(AntennaKeys { spoilt: true, ..AntennaKeys::default() }, |entry| entry.value);
            *keys = std::mem::take(keys).over(&source);
        }
        entries
    }

    /// What one entry with `from` stands for. `wanted` speaks of the ids that it has here.
    pub(super) fn referenced(
        &mut self,
        host: At<TransmitterKeys>,
        wanted: Wanted,
        antennas: &mut Antennas,
        rules: Option<&Rules>,
    ) -> Listings {
        let taken = self.try_referenced(&host, wanted, antennas, rules);
        taken.unwrap_or_else(|| Listings {
            all: vec![Listing { rows: None, ..Listing::new(host, true) }],
            ..Listings::default()
        })
    }

    fn try_referenced(
        &mut self,
        At { value: host, place }: &At<TransmitterKeys>,
        wanted: Wanted,
        antennas: &mut Antennas,
        rules: Option<&Rules>,
    ) -> Option<Listings> {
        let from = host.from.as_ref().filter(|_| !host.spoilt && !host.defaults.spoilt)?;
        self.refuse_foreign_keys(host, place)?;
        let their_id = host.transmitter.as_ref().or(host.id.as_ref());
        let own_id = host.id.as_ref().or(their_id);
        let is_in_document = self.scope.takes(&self.scope.of_key(host.defaults.only.as_ref(), &mut self.reader));
        let asked = match their_id {
            _ if !is_in_document => Wanted::None,
            Some(id) if wanted.has(own_id) => Wanted::One(id),
            Some(_) => Wanted::None,
            None => wanted,
        };
        let mut module = self.inside(from, |loader, file| loader.module(file, asked, rules))?;
        if let Some(id) = their_id {
            let ids: Vec<String> = module.listings.iter().filter_map(|listing| listing.keys.value.id.clone()).collect();
            if !ids.contains(id) {
                let hint = format!("{} `transmitter` gives its id there", suggest(id, ids));
                return self.reader.refuse(
                    "unknown-name",
                    place,
                    format!("{} has no transmitter `{id}`", from.value),
                    hint,
                );
            }
            module.listings.retain(|listing| listing.keys.value.id.as_ref() == Some(id));
        }
        refit::check_names(host, &module.antennas, &mut self.reader)?;
        for listing in &mut module.listings {
            let their_id = listing.keys.value.id.clone()?;
            let own_id = own_id.unwrap_or(&their_id);
            listing.origin = Some((from.path(), their_id.clone()));
            if listing.is_taken {
                let mut import = |id: &str| module.antennas.find(id).map(|antenna| imported(antenna, from, antennas));
                refit::fit(listing, host, place, &mut import, &mut self.reader)?;
                if host.defaults.distance.is_none() {
                    refit::bring_near(listing, separations(rules).nearest, place, &mut self.reader);
                }
            }
            self.take_over(listing, host, own_id, place);
        }
        let inherited_cases = module.cases.into_iter().map(|ids| (ids, from.clone())).collect();
        Some(Listings { all: module.listings, inherited_cases })
    }

    fn refuse_foreign_keys(&mut self, host: &TransmitterKeys, place: &Place) -> Option<()> {
        if let Some(key) = host.given().into_iter().find(|key| !HOST_KEYS.contains(key)) {
            let cause = format!("`{key}` cannot stand beside `from`, since it is the other file's to give");
            return self.reader.refuse(
                "conflicting-keys",
                place,
                cause,
                "change it there, or write the transmitter out here",
            );
        }
        let names_one = host.id.is_some() || host.transmitter.is_some();
        if !names_one && (host.name.is_some() || host.scans.is_some()) {
            let cause = "`name` and `scans` are of one transmitter, but this entry takes all of the file's";
            return self.reader.refuse("missing-key", place, cause, "add its `id`");
        }
        Some(())
    }

    fn module(&mut self, file: ProductFile, wanted: Wanted, rules: Option<&Rules>) -> Option<Module> {
        let before = self.reader.errors();
        let keys = self.antenna_keys(file.antennas);
        let mut antennas = Antennas::new(keys, false, &mut self.reader);
        let listings = self.listings(file.transmitters?, wanted, &mut antennas, rules)?;
        let cases = self.declared_cases(file.simultaneous, &listings)?;
        (self.reader.errors() == before).then_some(Module { listings: listings.all, antennas, cases })
    }

    /// That it is alone in the module, or where it is there, says nothing of the host.
    fn take_over(&mut self, listing: &mut Listing, host: &TransmitterKeys, id: &str, place: &Place) {
        let keys = &mut listing.keys.value;
        let is_renamed = keys.id.as_deref() != Some(id);
        keys.name = host.name.clone().or(keys.name.take().filter(|_| !is_renamed));
        (keys.id, keys.alone) = (Some(id.to_owned()), host.alone);
        keys.location.clone_from(&host.location);
        keys.module = host.module.clone().or(keys.module.take());
        let mut scans = host.scans.clone();
        self.keep_scans_of_document(
            &mut scans,
            &self.scope.of_key(host.defaults.only.as_ref(), &mut Default::default()),
        );
        keys.scans.get_or_insert_default().extend(scans.into_iter().flatten());
        listing.keys.place = place.clone();
    }
}

/// `from` may name a product's folder.
fn file_of(from: &At<String>) -> PathBuf {
    let path = from.path();
    let is_a_file =
        path.extension().is_some_and(|end| ["yaml", "yml"].iter().any(|yaml| end.eq_ignore_ascii_case(yaml)));
    if is_a_file { path } else { path.join("product.yaml") }
}

/// Adds a module's antenna to the host's, and gives its id there. One of the same id that differs is another antenna.
fn imported(antenna: &Antenna, from: &At<String>, antennas: &mut Antennas) -> String {
    let describe = |antenna: &Antenna| format!("{:?}", Antenna { id: String::new(), ..antenna.clone() });
    let mut id = antenna.id.clone();
    while let Some(known) = antennas.find(&id) {
        if describe(known) == describe(antenna) {
            return id;
        }
        id = format!("{} {id}", product_name(&file_of(from)));
    }
    antennas.add(Antenna { id: id.clone(), ..antenna.clone() });
    id
}
