//! The checked model of a product. If it exists, it can be calculated.

mod bands;
mod ids;
mod matching;
mod measured;
mod paperwork;
mod row;
mod scan;
mod table;

use std::collections::{BTreeSet, HashSet};

pub(crate) use bands::BandRows;
pub(crate) use ids::*;
pub(crate) use matching::*;
pub(crate) use measured::*;
pub(crate) use paperwork::*;
pub(crate) use row::*;
pub(crate) use scan::*;
pub(crate) use table::{Claim, Claimed, Computed, FromTable, Stated};
pub use table::{ColumnAccount, ColumnUse, HeadingAccount, TableAccount};

use crate::diagnostic::Place;
use crate::units::{Band, Gain, Loss};

#[derive(Debug, Clone)]
pub struct Product {
    /// The name of its output files: the file's stem, or its folder's name for `product.yaml`,
    /// and then its document's id.
    pub name: String,
    /// The id of the document that it is, in a file that has several.
    pub document: Option<String>,
    pub fields: Vec<FormField>,
    pub identity: Identity,
    pub report: Report,
    pub exposure: Exposure,
    pub antennas: Vec<Antenna>,
    /// At least one.
    pub transmitters: By<TransmitterId, Transmitter>,
    pub simultaneous: Simultaneous,
    pub instruments: Vec<Instrument>,
    pub notes: Vec<String>,
    /// The `product` key.
    pub place: Place,
}

impl Product {
    /// Every row with its transmitter, in the order of the results.
    pub fn rows(&self) -> impl Iterator<Item = (&Transmitter, &Row)> {
        let transmitters = self.transmitters.iter();
        transmitters.flat_map(|owner| owner.rows.iter().map(move |row| (owner, row)))
    }

    /// Each place with its transmitters, in the product's order.
    pub fn locations(&self) -> Vec<(&str, Vec<TransmitterId>)> {
        let mut places: Vec<(&str, Vec<TransmitterId>)> = Vec::new();
        for (member, owner) in self.transmitters.with_ids() {
            let Some(place) = owner.location.as_deref() else { continue };
            match places.iter_mut().find(|(known, _)| *known == place) {
                Some((_, members)) => members.push(member),
                None => places.push((place, vec![member])),
            }
        }
        places
    }

    /// The names of a case's members, with their radios.
    pub fn case_name(&self, case: &Case) -> String {
        let named = |(position, &member): (usize, &TransmitterId)| {
            let name = &self.transmitters[member].name;
            case.radios.as_ref().map_or(name.clone(), |radios| format!("{name} ({})", radios[position]))
        };
        case.members.iter().enumerate().map(named).collect::<Vec<_>>().join(" + ")
    }

    /// The antennas that no row names, and that no scan can have been made with.
    pub fn unused_antennas(&self) -> Vec<&Antenna> {
        let mut used: HashSet<&str> = self.rows().flat_map(|(_, row)| row.antennas()).collect();
        for (owner, scan) in self.scans() {
            match &owner.fitted {
                _ if !scan.antennas.is_empty() => used.extend(scan.antennas.iter().map(String::as_str)),
                Fitted::Together(ids) => used.extend(ids.iter().map(String::as_str)),
                Fitted::Options => {}
                Fitted::Unstated if scan.matches_a_row => {}
                Fitted::Unstated => return Vec::new(),
            }
        }
        self.antennas.iter().filter(|antenna| !used.contains(antenna.id.as_str())).collect()
    }

    /// Every scan with its transmitter, in the order of the results.
    pub fn scans(&self) -> impl Iterator<Item = (&Transmitter, &Scan)> {
        let transmitters = self.transmitters.iter();
        transmitters.flat_map(|owner| owner.scans.iter().map(move |scan| (owner, scan)))
    }
}

/// What holds under every rule set.
#[derive(Debug, Clone, Copy)]
pub struct Exposure {
    pub extremity: bool,
    /// The factor on power density; at least 1.
    pub reflection: f64,
}

#[derive(Debug, Clone)]
pub struct Antenna {
    pub id: String,
    /// The `type` key.
    pub kind: Option<String>,
    pub maker: Option<String>,
    pub model: Option<String>,
    /// One entry without a band, or one for each band; empty where the rows give the gain.
    pub gains: Vec<(Option<Band>, Gain)>,
    pub cable_loss: Option<Loss>,
    pub dish: Option<Dish>,
    pub place: Place,
}

/// It has at least one row or scan; or else it is `evaluated`, or a `charger`.
#[derive(Debug, Clone)]
pub struct Transmitter {
    pub id: String,
    /// The id, where no name was given.
    pub name: String,
    pub bands: Vec<(Band, Place)>,
    /// As declared; empty for the span of the rows.
    pub operating: Vec<Band>,
    pub modulations: Vec<String>,
    pub alone: bool,
    /// Spelt alike for all that are in one place.
    pub location: Option<String>,
    pub module: Module,
    /// With `antenna_options` expanded, and the rows that `mimo` adds at the end.
    pub rows: Vec<Row>,
    /// The same rows if no unconfirmed claim of its table holds; `None` where that changes nothing.
    pub cautious_rows: Option<Vec<Row>>,
    pub scans: Vec<Scan>,
    pub evaluated: Option<Evaluated>,
    pub charger: Option<Charger>,
    /// Its own `antenna` or `antenna_options`.
    pub fitted: Fitted,
    pub place: Place,
}

/// The approved module whose data a transmitter quotes.
#[derive(Debug, Clone, Default)]
pub struct Module {
    pub model: Option<String>,
    pub fcc_id: Option<String>,
    pub ic_id: Option<String>,
    pub report: Option<String>,
}

#[derive(Debug, Clone)]
pub enum Fitted {
    Unstated,
    Together(Vec<String>),
    /// Any one of several.
    Options,
}

impl Transmitter {
    /// Whether its result would be higher if all that was not shown turned out against it.
    pub fn has_doubts(&self) -> bool {
        self.cautious_rows.is_some() || self.states_a_failing_sum() || self.scans.iter().any(|scan| scan.gap_db > 0.0)
    }

    /// Nothing of it was measured, so it can be judged at any distance.
    pub fn is_calculated(&self) -> bool {
        self.scans.is_empty() && !self.is_measured()
    }

    /// It has no rows or scans.
    pub fn is_measured(&self) -> bool {
        self.evaluated.is_some() || self.charger.is_some()
    }

    /// Of each of its rows and scans, or of its coils.
    pub fn frequencies(&self) -> impl Iterator<Item = Band> {
        let of_scans = self.scans.iter().map(|scan| scan.frequency);
        self.rows
            .iter()
            .map(|row| row.frequency)
            .chain(of_scans)
            .chain(self.charger.iter().map(|charger| charger.frequency))
    }

    pub fn states_a_failing_sum(&self) -> bool {
        let mut stated = self.rows.iter().flat_map(|row| &row.from_table.stated);
        stated.any(|cell| cell.what == Computed::SumOfRatios && cell.value > 1.0)
    }

    /// The declared bands in which it has no row and no scan.
    pub fn bands_without_result(&self) -> impl Iterator<Item = &(Band, Place)> {
        let lies_in = |band: Band, used: Band| {
            // A range that only ends on this band's edge lies in its neighbour.
            let on_the_edge = |shared: Band| shared.low == shared.high && used.low < used.high && band.low < band.high;
            band.overlap(used).is_some_and(|shared| !on_the_edge(shared))
        };
        self.bands
            .iter()
            .filter(move |(band, _)| self.evaluated.is_none() && !self.frequencies().any(|used| lies_in(*band, used)))
    }
}

#[derive(Debug, Clone)]
pub struct Simultaneous {
    /// Every combination. Empty for `none`, or for one transmitter.
    pub cases: By<CaseId, Case>,
    /// The key was absent, so the one case has every transmitter that is not `alone`.
    pub assumed: bool,
    /// Those that are on with a transmitter in another place, and enter no sum with it.
    pub apart: BTreeSet<TransmitterId>,
}

/// Transmitters that are on together.
#[derive(Debug, Clone)]
pub struct Case {
    /// Two or more. One may stand twice, on two radios.
    pub members: Vec<TransmitterId>,
    /// One name for each member.
    pub radios: Option<Vec<String>>,
    pub place: Place,
}

/// Joins the parts that are not empty.
pub fn label(parts: &[&str]) -> String {
    let given: Vec<&str> = parts.iter().copied().filter(|part| !part.is_empty()).collect();
    given.join(", ")
}
