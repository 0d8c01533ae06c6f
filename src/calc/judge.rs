//! One entry of `exposure.rules` with all that judging by it needs, and the changes that may be tried under it.

use crate::methods::{self, RuleEntry, RuleSet, Setting, Terms};
use crate::product::{By, EntryId, Product};
use crate::rules::near_field;
use crate::units::Distance;

/// Distances are searched up to 100 km.
pub(super) const FARTHEST_CM: f64 = 1e7;

#[derive(Clone, Copy)]
pub struct Judge<'a> {
    pub id: EntryId,
    pub product: &'a Product,
    pub entry: &'a RuleEntry,
    /// Under an exemption: the limits that it cannot outvote.
    pub(super) overruling: Option<Overruling<'a>>,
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
        Self { id, product, entry, overruling }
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

    /// Nobody keeps 3.5 m from an NFC reader: such a distance only says where a formula starts to hold.
    pub(super) fn only_clears_a_near_field(self, distance: Distance) -> bool {
        self.product.rows().any(|(_, row)| {
            let reach = near_field(row.frequency);
            row.distance.unwrap_or(self.entry.distance) < reach && (-1e-6..0.1).contains(&(distance.cm - reach.cm))
        })
    }

    /// The farthest distance at which it can pass anything.
    pub(super) fn farthest_cm(self) -> f64 {
        self.rules().profile().farthest.map_or(FARTHEST_CM, |distance| distance.cm)
    }
}
