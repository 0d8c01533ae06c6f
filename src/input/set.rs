//! A product's documents beside each other: what each lacks, and what it need not print.

use std::collections::HashSet;

use super::Loaded;
use crate::diagnostic::{Diagnostic, Place};
use crate::methods::{self, Identifier};
use crate::product::{Product, Transmitter, label};
use crate::results::LeftOut;
use crate::units::Band;

/// A row or a scan. A table's mode may be named otherwise in each document, so its place tells it.
struct Item {
    key: String,
    transmitter: String,
    label: String,
    frequency: Band,
    antennas: Vec<String>,
}

fn items(product: &Product) -> Vec<Item> {
    let item = |transmitter: &str, place: &Place, mode: &str, frequency: Band, antennas: Vec<String>| Item {
        key: format!("{transmitter} {place} {:?} {frequency} {antennas:?}", place.spot),
        transmitter: transmitter.to_owned(),
        label: label(&[mode, &frequency.to_string(), &antennas.join(" + ")]),
        frequency,
        antennas,
    };
    let rows = product.rows().map(|(owner, row)| {
        item(&owner.id, &row.place, &row.mode, row.frequency, row.antennas().map(str::to_owned).collect())
    });
    let scans = product.scans().map(|(owner, scan)| {
        item(&owner.id, &scan.place, format!("scan {}", scan.mode).trim(), scan.frequency, scan.antennas.clone())
    });
    let measured = product.transmitters.iter().filter(|owner| owner.is_measured());
    let measured = measured.map(|owner| item(&owner.id, &owner.place, "", Band::default(), Vec::new()));
    rows.chain(scans).chain(measured).collect()
}

/// `whole` is the product with nothing left out, where that holds more than its documents do together.
pub(super) fn settle(documents: &mut [Loaded], whole: Option<&Product>) {
    let mut seen = HashSet::new();
    let mut all: Vec<Item> = documents.iter().map(|loaded| &loaded.product).chain(whole).flat_map(items).collect();
    all.retain(|item| seen.insert(item.key.clone()));
    let used: HashSet<String> =
        documents.iter().flat_map(|loaded| &loaded.product.transmitters).map(|owner| owner.id.clone()).collect();
    let nowhere = whole.iter().flat_map(|whole| &whole.transmitters).filter(|owner| !used.contains(&owner.id));
    let nowhere: Vec<Diagnostic> = nowhere.map(in_no_document).collect();
    let mut numbers = HashSet::new();
    for loaded in documents {
        let own = items(&loaded.product);
        let keys: HashSet<&String> = own.iter().map(|item| &item.key).collect();
        let lacking: Vec<&Item> = all.iter().filter(|item| !keys.contains(&item.key)).collect();
        loaded.left_out = left_out(&loaded.product, &lacking);
        drop_what_others_use(&mut loaded.product, &own, &lacking);
        drop_foreign_identifiers(loaded);
        loaded.findings.extend(nowhere.iter().cloned());
        let report = &loaded.product.report;
        if let Some(number) = report.number.as_ref().filter(|number| !numbers.insert((*number).clone())) {
            let finding = Diagnostic::warning("shared-number", format!("another document has the number {number} too"));
            let finding = finding.near(report.place.clone()).hint("give each document its own `report.number`");
            loaded.findings.push(finding);
        }
    }
}

fn in_no_document(owner: &Transmitter) -> Diagnostic {
    let message = format!("`{}` is in none of the documents, since its own file keeps it for others", owner.id);
    let hint = "correct `only` there or here; if the product lacks it, name the ids of those that it has";
    Diagnostic::warning("in-no-document", message).at(&owner.place).hint(hint)
}

fn left_out(product: &Product, lacking: &[&Item]) -> Vec<LeftOut> {
    let (mut found, mut told) = (Vec::new(), HashSet::new());
    for Item { transmitter, label, .. } in lacking {
        let is_there = product.transmitters.iter().any(|owner| owner.id == *transmitter);
        if is_there || told.insert(transmitter) {
            found.push(LeftOut { transmitter: transmitter.clone(), row: is_there.then(|| label.clone()) });
        }
    }
    found
}

/// An antenna or a band of another market is not one that this document failed to evaluate.
fn drop_what_others_use(product: &mut Product, own: &[Item], lacking: &[&Item]) {
    let theirs: HashSet<&String> = lacking.iter().flat_map(|item| &item.antennas).collect();
    let unused: HashSet<String> = product.unused_antennas().iter().map(|antenna| antenna.id.clone()).collect();
    product.antennas.retain(|antenna| !(unused.contains(&antenna.id) && theirs.contains(&antenna.id)));
    for owner in product.transmitters.iter_mut() {
        let is_in = |band: Band, item: &Item| item.transmitter == owner.id && band.overlap(item.frequency).is_some();
        let stays =
            |band: Band| own.iter().any(|item| is_in(band, item)) || !lacking.iter().any(|item| is_in(band, item));
        owner.bands.retain(|(band, _)| stays(*band));
        owner.operating.retain(|band| stays(*band));
    }
}

/// So that not even a look's own header can print them.
fn drop_foreign_identifiers(Loaded { product, entries, .. }: &mut Loaded) {
    let is_used = |wanted| {
        let mut markets = entries.iter().filter_map(|entry| methods::limits_of_market(&entry.rules));
        markets.any(|rules| rules.identifier == Some(wanted))
    };
    product.identity.fcc_id.take_if(|_| !is_used(Identifier::FccId));
    product.identity.ic_id.take_if(|_| !is_used(Identifier::IcNumber));
}
