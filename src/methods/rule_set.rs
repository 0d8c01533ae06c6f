//! A rule set, and a product's entry for one.

use std::sync::Arc;

use super::method::{Method, Profile};
use super::outcome::Terms;
use crate::diagnostic::Place;
use crate::product::Transmitter;
use crate::results::Checked;
use crate::rules::LimitTable;
use crate::units::{Distance, Environment};

#[derive(Debug)]
pub struct RuleSet {
    pub id: String,
    /// Rule sets of one jurisdiction are alternative routes to one verdict.
    pub jurisdiction: String,
    pub edition: String,
    pub checked: Checked,
    /// Under this frequency, in MHz, nerve stimulation must be assessed as well; 0 where it need not.
    pub nerve_stimulation_below_mhz: f64,
    /// The number by which its market knows a product.
    pub identifier: Option<Identifier>,
    /// In W/kg, for head and body and for the extremities, where its jurisdiction sums an evaluated SAR.
    pub sar_limits: Option<[f64; 2]>,
    /// Named bands bring a cap on radiated power in its jurisdiction.
    pub has_band_caps: bool,
    /// The id of a rule set that one report cannot use beside it.
    pub excludes: Option<String>,
    /// What a report says of it, by key: `name`, `citation`, `basis` and so on.
    pub words: Vec<(String, String)>,
    pub method: Box<dyn Method>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Identifier {
    FccId,
    IcNumber,
}

impl RuleSet {
    pub fn profile(&self) -> &'static Profile {
        self.method.profile()
    }

    pub fn terms(&self) -> &'static Terms {
        self.profile().terms
    }

    pub fn table(&self, environment: Environment) -> Option<&LimitTable> {
        self.method.tables().iter().find(|table| table.environment == environment)
    }

    /// An exemption's thresholds protect the public, and so serve workers too.
    pub fn has(&self, environment: Environment) -> bool {
        !self.predicts() || self.table(environment).is_some()
    }

    /// It compares a density with a limit.
    pub fn predicts(&self) -> bool {
        !self.method.tables().is_empty()
    }
}

/// One rule set as a product is judged by it, with the defaults filled in.
#[derive(Debug, Clone)]
pub struct RuleEntry {
    pub rules: Arc<RuleSet>,
    /// One that the rule set has.
    pub environment: Environment,
    /// For rows that give none of their own.
    pub distance: Distance,
    /// That distance is not given, but worked out.
    pub is_least: bool,
    /// The least distance of each place, where each has its own. `distance` is then the farthest of them.
    pub by_location: Vec<(String, Distance)>,
    /// Printed in place of the rule set's own.
    pub citation: Option<String>,
    pub place: Place,
}

impl RuleEntry {
    /// For a transmitter's rows that give none of their own.
    pub fn distance_from(&self, owner: &Transmitter) -> Distance {
        let of_its_place = self.by_location.iter().find(|(place, _)| Some(place) == owner.location.as_ref());
        of_its_place.map_or(self.distance, |(_, distance)| *distance)
    }
}
