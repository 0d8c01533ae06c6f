//! One entry of `exposure.rules` with all that judging by it needs, and the changes that may be tried under it.

use crate::bands;
use crate::emission::Emission;
use crate::methods::{self, RuleEntry, RuleSet, Setting, Terms};
use crate::product::{By, EntryId, Product, Row, Transmitter};
use crate::rules::near_field;
use crate::units::{Distance, PowerLimit, format, to_db};

/// Distances are searched up to 100 km.
pub(super) const FARTHEST_CM: f64 = 1e7;

#[derive(Clone, Copy)]
pub struct Judge<'a> {
    pub id: EntryId,
    pub product: &'a Product,
    pub entry: &'a RuleEntry,
    /// Under an exemption: the limits that it cannot outvote.
    pub(super) overruling: Option<Overruling<'a>>,
    /// The entry of its market that judges chargers, whose ratios enter this one's sums as they are.
    pub(super) for_chargers: Option<&'a RuleEntry>,
}

/// The limits of an exemption's market.
#[derive(Clone, Copy)]
pub(super) struct Overruling<'a> {
    pub rules: &'a RuleSet,
    /// Their farthest entry. Where the product lists none they judge no row, but a measured excess still counts.
    pub entry: Option<&'a RuleEntry>,
}

/// A change to try on a transmitter. The default changes nothing.
#[derive(Clone, Copy, Default)]
pub(super) struct Trial {
    pub power_db: f64,
    pub gain_db: f64,
    pub distance: Option<Move>,
    /// Every row has a `justification`.
    pub justified: bool,
}

#[derive(Clone, Copy)]
pub(super) enum Move {
    /// Every row is at this distance.
    To(Distance),
    /// No row is closer, except those that are declared to be worn or held.
    Beyond(Distance),
    /// Every row that gives no distance of its own is at this one.
    Usual(Distance),
}

impl<'a> Judge<'a> {
    pub(super) fn new(product: &'a Product, entries: &'a By<EntryId, RuleEntry>, id: EntryId) -> Self {
        let entry = &entries[id];
        let limits = methods::limits_of_market(&entry.rules).filter(|_| entry.rules.terms().exempts);
        let overruling = limits.map(|rules| {
            let listed =
                entries.iter().filter(|other| other.rules.id == rules.id && other.environment == entry.environment);
            Overruling { rules, entry: listed.max_by(|a, b| a.distance.cm.total_cmp(&b.distance.cm)) }
        });
        let is_for_chargers = |other: &&RuleEntry| {
            let is_in_market =
                (&other.rules.jurisdiction, other.environment) == (&entry.rules.jurisdiction, entry.environment);
            is_in_market && other.rules.profile().is_for_chargers
        };
        Self { id, product, entry, overruling, for_chargers: [entry].into_iter().chain(entries).find(is_for_chargers) }
    }

    pub fn rules(self) -> &'a RuleSet {
        &self.entry.rules
    }

    pub fn terms(self) -> &'static Terms {
        self.rules().terms()
    }

    pub fn setting(self) -> Setting {
        Setting { environment: self.entry.environment, distance: self.entry.distance, exposure: self.product.exposure }
    }

    /// The cap on what a row radiates, and how far in dB it is under that. A duty does not count.
    pub fn cap(self, owner: &Transmitter, row: &Row, emission: &Emission) -> Option<(PowerLimit, f64)> {
        let caps = row.power_limit.or_else(|| self.band_cap(owner, row)).into_iter().chain(row.from_table.cap);
        let cap = PowerLimit::lowest(caps)?;
        let room_db = to_db(cap.eirp_mw() * row.duty.map_or(1.0, |duty| duty.share) / emission.eirp_mw);
        // The logarithms leave a room such as 0.5 dB a hair under itself, which would print as 0.49.
        Some((cap, format::round(room_db, 9)))
    }

    pub fn band_cap(self, owner: &Transmitter, row: &Row) -> Option<PowerLimit> {
        bands::fcc_cap(&row.mode, row.frequency, owner.band_of(row)).filter(|_| self.has_band_caps())
    }

    pub fn has_band_caps(self) -> bool {
        methods::limits_of_market(self.rules()).is_some_and(|market| market.has_band_caps)
    }

    /// Nobody keeps 3.5 m from an NFC reader: such a distance only says where a formula starts to hold.
    pub(super) fn only_clears_a_near_field(self, distance: Distance) -> bool {
        self.product.rows().any(|(owner, row)| {
            let reach = near_field(row.frequency);
            row.distance.unwrap_or(self.entry.distance_from(owner)) < reach
                && (-1e-6..0.1).contains(&(distance.cm - reach.cm))
        })
    }

    /// The farthest distance at which it can pass anything.
    pub(super) fn farthest_cm(self) -> f64 {
        self.rules().profile().farthest.map_or(FARTHEST_CM, |distance| distance.cm)
    }
}
