//! A wireless charger, by its probe readings and the conditions of KDB 680106 D01.

use super::file::RuleFile;
use super::method::{Method, Profile, Setting, Source};
use super::outcome::{ChargerOutcome, Outcome, Requirement, Terms, highest};
use super::printed::{Cells, Description, Formulas, Judged, Phrases, RuleColumn, RuleTable, Usage};
use crate::diagnostic::Place;
use crate::product::{Charger, ProbeReading};
use crate::results::Verdict;
use crate::rules::{Lowest, MOBILE_DISTANCE};
use crate::units::{Band, Distance, format, from_db};
use crate::yaml::Reader;

const PROFILE: Profile = Profile {
    terms: &Terms::HALF_LIMIT,
    words: include_str!("words.yaml"),
    uses_gain: false,
    is_for_chargers: true,
    sheet_columns: &[],
    ..Profile::EXEMPTION
};
const BELOW_MHZ: f64 = 1.0;
const MOST_COIL_MW: f64 = 15_000.0;

struct Range {
    band: Band,
    printed: &'static str,
    volts_per_metre: f64,
    amperes_per_metre: f64,
}

#[rustfmt::skip]
const LIMITS: [Range; 2] = [
    Range { band: Band { low: 0.0, high: 0.1 }, printed: "< 0.1", volts_per_metre: 83.0, amperes_per_metre: 90.0 },
    Range { band: Band { low: 0.1, high: BELOW_MHZ }, printed: "0.1 – < 1", volts_per_metre: 614.0, amperes_per_metre: 1.63 },
];

#[derive(Debug)]
struct WirelessPower;

pub fn make(_: &RuleFile, _: &Place, _: &mut Reader) -> Option<Box<dyn Method>> {
    Some(Box::new(WirelessPower))
}

/// In the reading's own unit.
fn limit(band: Band, reading: &ProbeReading) -> Option<f64> {
    let of_field =
        |range: &Range, _| if reading.unit.is_electric() { range.volts_per_metre } else { range.amperes_per_metre };
    let lowest = Lowest::in_table(&LIMITS, band, |range| range.band, of_field).filter(|_| band.high < BELOW_MHZ)?;
    Some(lowest.value * reading.unit.per_field_unit())
}

/// The first state and position that has only one of the two fields, and the one that it lacks.
fn lacking_a_field(readings: &[ProbeReading]) -> Option<String> {
    let is_partner = |one: &ProbeReading, other: &ProbeReading| {
        (&one.mode, &one.position) == (&other.mode, &other.position)
            && one.unit.is_electric() != other.unit.is_electric()
    };
    let alone = readings.iter().find(|one| !readings.iter().any(|other| is_partner(one, other)))?;
    Some(format!("{}: {} –", alone.label(), if alone.unit.is_electric() { "H" } else { "E" }))
}

fn kilohertz(band: Band) -> String {
    format!("{}\u{a0}kHz", Band::new(band.low * 1000.0, band.high * 1000.0).in_mhz())
}

impl Method for WirelessPower {
    fn profile(&self) -> &'static Profile {
        &PROFILE
    }

    fn judge(&self, source: Source, _: Setting) -> Outcome {
        Outcome::outside(source.band)
    }

    /// The ratio is of fields, and not of their squares.
    fn judge_charger(&self, charger: &Charger, separation: Distance, raised_db: f64) -> Option<ChargerOutcome> {
        let raised = from_db(raised_db).sqrt();
        let judged = |reading: &ProbeReading| {
            limit(charger.frequency, reading).map(|limit| (limit, raised * reading.typed.value / (limit / 2.0)))
        };
        let readings: Vec<_> = charger.readings.iter().map(judged).collect();
        let (worst, ratio) = highest(readings.iter().map(|judged| judged.map(|(_, ratio)| ratio))).unzip();
        let (coil_mw, lacking) = (charger.coil_power.mw() * from_db(raised_db), lacking_a_field(&charger.readings));
        let is_under_half = ChargerOutcome::verdict_of(ratio) == Verdict::Complies;
        let requirements = [
            ("charger_frequency", kilohertz(charger.frequency), Some(charger.frequency.high < BELOW_MHZ)),
            ("charger_power", format!("{}\u{a0}W", format::short(coil_mw / 1000.0, 4)), Some(coil_mw <= MOST_COIL_MW)),
            ("charger_mobile", format::centimetres(separation.cm), Some(separation >= MOBILE_DISTANCE)),
            ("charger_both_fields", lacking.clone().unwrap_or_default(), Some(lacking.is_none())),
            ("charger_half_limit", ratio.map(format::percent).unwrap_or_default(), Some(is_under_half)),
            ("charger_contact", String::new(), None),
            ("charger_all_coils", String::new(), None),
        ];
        let requirements: Vec<_> = requirements.map(|(word, found, is_met)| Requirement { word, found, is_met }).into();
        let verdict = Verdict::Complies.doubted_if(requirements.iter().any(|one| one.is_met == Some(false)));
        Some(ChargerOutcome { separation, readings, worst, ratio, requirements, verdict })
    }

    fn describe(&self, usage: &[Usage], _: Setting, phrases: &dyn Phrases) -> Description {
        let column = |key, label, unit, value: fn(&Range) -> f64| {
            RuleColumn::formulas(key, label, unit, LIMITS.iter().map(|range| format::plain(value(range))))
        };
        let is_used = |range: &Range| {
            usage.iter().flat_map(|usage| &usage.chargers).any(|band| band.overlap(range.band).is_some())
        };
        let table = RuleTable {
            title: phrases.word("charger_limits_title"),
            columns: vec![
                RuleColumn::frequencies(LIMITS.iter().map(|range| range.printed.to_owned())),
                column("e", "electric_field", "V/m", |range| range.volts_per_metre),
                column("h", "magnetic_field", "A/m", |range| range.amperes_per_metre),
            ],
            used: LIMITS.iter().map(is_used).collect(),
            notes: vec![phrases.word("charger_limits_note"), phrases.word("used_note")],
        };
        Description { tables: vec![table], ..Description::default() }
    }

    fn application(&self, _: &Usage, values: [(&str, &str); 2], phrases: &dyn Phrases) -> String {
        phrases.say("applied_charger", &values)
    }

    fn formulas(&self, _: Judged, _: &Cells, _: Setting) -> Formulas {
        Formulas::default()
    }
}
