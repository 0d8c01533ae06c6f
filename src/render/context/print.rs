//! How numbers, verdicts and names read, wherever they stand in a report.

use schemars::JsonSchema;
use serde::Serialize;

use super::{Builder, distinct};
use crate::calc::{Governing, Market, Route, Verdict};
use crate::product::{Row, RuleEntry, Transmitter};
use crate::units::{Distance, ExposureUnit, Power, format, to_db};
use crate::words::fill;

/// More decimals than this were not typed, but left by a spreadsheet's formula.
const MOST_TYPED_DECIMALS: u8 = 6;

/// A verdict. `#verdict("{{ v.code }}", "{{ v.label }}", "…")` sets one as a banner.
#[derive(Serialize, JsonSchema)]
pub struct VerdictView {
    /// `complies`, `exceeds` or `needs-evaluation`, as in the results file.
    pub code: String,
    /// As printed, such as Complies or Exempt.
    pub label: String,
}

/// With a true minus sign.
pub fn signed(number: String) -> String {
    number.replace('-', "−")
}

/// A dash for a value that does not exist, where a blank would look like an oversight.
pub fn or_dash(value: Option<String>) -> String {
    value.unwrap_or_else(|| "–".to_owned())
}

pub fn centimetres(cm: f64) -> String {
    format!("{}\u{a0}cm", format::short(cm, 2))
}

/// Rounded up, as a least distance must be.
pub fn least_distance(cm: f64) -> String {
    format!("{}\u{a0}cm", format::up(cm, 1))
}

impl<'a> Builder<'a> {
    pub(super) fn db(&self, db: f64) -> String {
        signed(format::fixed(db, self.theme.decimals.db))
    }

    /// A gain or loss with the digits that it was given, so that a reviewer gets the same result.
    pub(super) fn given_db(&self, db: f64) -> String {
        let exact = (self.theme.decimals.db..=4).find(|&decimals| (format::round(db, decimals) - db).abs() < 1e-9);
        exact.map_or_else(|| self.db(db), |decimals| signed(format::fixed(db, decimals)))
    }

    /// Large values need fewer decimals, and small ones three digits at least.
    pub(super) fn linear(&self, value: f64) -> String {
        let decimals = self.theme.decimals.linear;
        signed(match value {
            10_000.0.. => format::fixed(value, decimals.min(1)),
            ..0.01 if format::round(value, decimals) > 0.0 => format::significant(value, 3),
            _ => format::visible(value, decimals),
        })
    }

    /// In dBm and in mW. The one that was typed keeps its digits.
    pub(super) fn typed_power(&self, power: Power) -> [String; 2] {
        match power {
            Power::Dbm(dbm) if dbm.decimals <= MOST_TYPED_DECIMALS => {
                [signed(dbm.to_string()), self.linear(power.mw())]
            }
            Power::Milliwatts(mw) if mw.decimals <= MOST_TYPED_DECIMALS => [self.db(power.dbm()), mw.to_string()],
            _ => self.computed_power(power.mw()),
        }
    }

    pub(super) fn computed_power(&self, mw: f64) -> [String; 2] {
        [self.given_db(to_db(mw)), self.linear(mw)]
    }

    pub(super) fn ratio(&self, ratio: f64) -> String {
        signed(format::ratio(ratio, self.theme.decimals.ratio))
    }

    pub(super) fn percent(ratio: f64) -> String {
        signed(format::percent(ratio)).replace(' ', "\u{a0}")
    }

    pub(super) fn density_unit(&self, entry: usize) -> ExposureUnit {
        let own = self.rules(entry).limits().map(|limits| limits.unit);
        self.theme.density_unit.or(own).unwrap_or(ExposureUnit::MilliwattsPerCm2)
    }

    /// A density and its limit, both given in mW/cm².
    pub(super) fn density(&self, unit: ExposureUnit, density: f64, limit: Option<f64>) -> (String, Option<String>) {
        let scale = unit.per_mw_cm2().unwrap_or(1.0);
        let (density, printed) = format::against(
            density * scale,
            limit.map_or(f64::INFINITY, |limit| limit * scale),
            self.theme.decimals.density,
        );
        (signed(density), limit.map(|_| printed))
    }

    /// The word for a verdict under an exemption or under limits, and whether it is a failure.
    pub(super) fn verdict_word(&self, verdict: Verdict, exemption: bool) -> (String, bool) {
        let key = match (verdict, exemption) {
            (Verdict::Complies, false) => "complies",
            (Verdict::Complies, true) => "exempt",
            (Verdict::NeedsEvaluation, false) => "needs_evaluation",
            (Verdict::NeedsEvaluation, true) => "not_exempt",
            (Verdict::Exceeds | Verdict::Invalid, _) => "exceeds",
        };
        (self.word(key), verdict != Verdict::Complies)
    }

    pub(super) fn verdict_under(&self, entry: usize, verdict: Verdict) -> (String, bool) {
        self.verdict_word(verdict, self.rules(entry).limits().is_none())
    }

    pub(super) fn by_exemption(&self, route: &Route) -> bool {
        let mut entries = route.assessment.iter().chain(route.mixed.iter().flatten());
        entries.all(|&entry| self.rules(entry).limits().is_none())
    }

    /// Only what passes wholly by exemptions is called exempt.
    pub(super) fn is_exempt(&self, markets: &[Market]) -> bool {
        markets
            .iter()
            .flat_map(Market::routes)
            .all(|Governing { route, .. }| route.verdict == Verdict::Complies && self.by_exemption(route))
    }

    pub(super) fn verdict_view(&self, verdict: Verdict, exempt: bool) -> VerdictView {
        VerdictView { code: verdict.to_string().replace(' ', "-"), label: self.verdict_word(verdict, exempt).0 }
    }

    pub(super) fn citation(&self, entry: usize) -> String {
        let RuleEntry { citation, environment, .. } = &self.product.exposure.entries[entry];
        citation.as_deref().unwrap_or_else(|| self.words.citation(self.rules(entry), *environment)).to_owned()
    }

    pub(super) fn rule_text(&self, entry: usize, key: &str) -> String {
        let text = self.words.of_rules(self.rules(entry), key).unwrap_or_default();
        fill(text, |name| (name == "citation").then(|| self.citation(entry)))
    }

    /// The FCC's own terms stand only in what is wholly for the FCC.
    pub(super) fn term(&self, key: &str, entries: impl IntoIterator<Item = usize>) -> String {
        let for_fcc = entries.into_iter().all(|entry| self.rules(entry).jurisdiction == "fcc");
        self.word(&if for_fcc { format!("{key}_fcc") } else { key.to_owned() })
    }

    pub(super) fn environment(&self, entry: usize) -> String {
        self.term(&self.results.assessments[entry].environment.to_string(), [entry])
    }

    /// The rule set's name, and as much more as tells this entry from the others.
    pub(super) fn entry_title(&self, entry: usize) -> String {
        let entries = &self.product.exposure.entries;
        let own = &entries[entry];
        let twins = self.entries().filter(|&other| {
            self.rules(other).id == self.rules(entry).id && entries[other].environment == own.environment
        });
        let environment =
            entries.iter().any(|other| other.environment != own.environment).then(|| self.environment(entry));
        let distance = (twins.count() > 1).then(|| centimetres(own.distance.cm));
        [Some(self.rule_text(entry, "name")), environment, distance]
            .into_iter()
            .flatten()
            .collect::<Vec<_>>()
            .join(", ")
    }

    /// A market goes by the name of its limits, where it has any.
    pub(super) fn market_title(&self, market: &Market) -> String {
        let limits = market.assessments.iter().find(|&&entry| self.rules(entry).limits().is_some());
        let Some(&entry) = limits.or(market.assessments.first()) else {
            return String::new();
        };
        let name = self.rule_text(entry, "name");
        let mixed = self.results.markets.iter().any(|other| other.environment != market.environment);
        if mixed { format!("{name}, {}", self.environment(entry)) } else { name }
    }

    /// The row of the product that a row of the results stands for.
    pub(super) fn row(&self, index: usize) -> Option<(&'a Transmitter, &'a Row)> {
        self.product.rows().nth(index)
    }

    /// The mode, frequency and antennas of a transmitter's worst row or scan.
    pub(super) fn worst_case(&self, entry: usize, transmitter: usize) -> String {
        let result = &self.results.assessments[entry].transmitters[transmitter];
        let row = result
            .worst_row
            .and_then(|index| self.row(index))
            .map(|(_, row)| (&row.mode, row.frequency, row.antennas().collect::<Vec<_>>().join(" + ")));
        let scan = || {
            result
                .worst_scan
                .and_then(|index| self.product.scans().nth(index))
                .map(|(_, scan)| (&scan.mode, scan.frequency, self.word("measured_note")))
        };
        let parts = row
            .or_else(scan)
            .map(|(mode, frequency, rest)| [mode.clone(), frequency.to_string().replace(' ', "\u{a0}"), rest]);
        parts.map_or(String::new(), |parts| crate::product::label(&parts.each_ref().map(String::as_str)))
    }

    /// The separation to state with a verdict. A pass is claimed only at the farthest that it relies on.
    pub(super) fn stated_separation(&self, markets: &[Market], entries: impl IntoIterator<Item = usize>) -> String {
        let relied_on: Option<Vec<f64>> = markets.iter().map(|market| market.separation_cm).collect();
        relied_on
            .map_or_else(|| self.separations(entries), |all| format::separation(all.into_iter().fold(0.0, f64::max)))
    }

    /// Every separation at which something was judged under these entries, from the nearest.
    pub(super) fn separations(&self, entries: impl IntoIterator<Item = usize>) -> String {
        let judged = entries.into_iter().flat_map(|entry| {
            let assessment = &self.results.assessments[entry];
            let scans = self
                .product
                .scans()
                .map(|(_, scan)| scan.separation.map_or(assessment.distance_cm, |Distance { cm }| cm));
            assessment.rows.iter().map(|row| row.distance_cm).chain(scans)
        });
        let mut all: Vec<f64> = judged.collect();
        all.sort_by(f64::total_cmp);
        all.dedup();
        match all.as_slice() {
            [nearest, _, _, _, .., farthest] => format!("{} – {}", centimetres(*nearest), centimetres(*farthest)),
            few => distinct(few.iter().copied().map(centimetres)).join(", "),
        }
    }
}
