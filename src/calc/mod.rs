//! A product and its rules to an evaluation. Pure: no files, no clock.

mod advice;
mod case;
mod conditions;
mod highest_gain;
mod judge;
mod least_distance;
mod market;
mod measured;
mod reasons;
mod remedy;
mod routes;
mod row;
mod stored;
mod transmitter;

use std::ops::Index;
use std::rc::Rc;

pub(crate) use advice::{Advice, GainIs, PowerIs, advise};
pub(crate) use case::JudgedCase;
pub(crate) use conditions::{Condition, highest_gains};
pub(crate) use judge::Judge;
pub(crate) use market::{Governing, Market};
pub(crate) use measured::JudgedReading;
pub(crate) use reasons::reasons;
pub(crate) use remedy::{Offer, Remedy, remedies};
pub(crate) use routes::{Item, Route};
pub(crate) use row::JudgedRow;
pub(crate) use transmitter::{JudgedScan, JudgedTransmitter};

use crate::methods::{RuleEntry, RuleSet, Terms, Usage};
use crate::product::{By, Case, CaseId, EntryId, Product, Scan, TransmitterId};
use crate::results::Verdict;
use judge::Trial;
use routes::Tally;
use transmitter::{Emitter, Standing};

/// All that was worked out for a product, joined to it by references. `stored` gives its results file.
pub(crate) struct Evaluation<'a> {
    pub product: &'a Product,
    pub assessments: By<EntryId, Assessed<'a>>,
    pub markets: Vec<Market<'a>>,
    pub verdict: Verdict,
}

/// The product under one entry of its rules.
pub(crate) struct Assessed<'a> {
    pub judge: Judge<'a>,
    pub transmitters: By<TransmitterId, JudgedTransmitter<'a>>,
    pub cases: By<CaseId, JudgedCase<'a>>,
    /// How far each transmitter's power may rise before it, or a case with it, passes 1.
    pub headrooms_db: By<TransmitterId, Option<f64>>,
    pub verdict: Verdict,
}

/// Works out what a product asks for in place of giving it. `evaluate` then judges by those answers.
pub(crate) fn answer(product: &mut Product, entries: &mut By<EntryId, RuleEntry>) {
    highest_gain::answer(product, entries);
    least_distance::answer(product, entries);
}

pub(crate) fn evaluate<'a>(product: &'a Product, entries: &'a By<EntryId, RuleEntry>) -> Evaluation<'a> {
    let emitters: By<TransmitterId, Rc<Emitter>> =
        product.transmitters.with_ids().map(|(id, owner)| Rc::new(Emitter::new(id, owner))).collect();
    let assessments: By<EntryId, Assessed> =
        entries.ids().map(|id| Assessed::new(Judge::new(product, entries, id), &emitters)).collect();
    let markets = market::markets(product, &assessments);
    Evaluation { product, verdict: Verdict::worst(markets.iter().map(|market| market.verdict)), assessments, markets }
}

impl<'a> Evaluation<'a> {
    /// Each row with what it radiates, which is the same under every rule set.
    pub fn emitting(&self) -> &[JudgedTransmitter<'a>] {
        self.assessments.first().map_or(&[], |assessed| &assessed.transmitters)
    }

    pub fn rows(&self) -> impl Iterator<Item = &JudgedRow<'a>> + Clone {
        self.emitting().iter().flat_map(|judged| &judged.rows)
    }

    /// One of a transmitter's scans, under each entry that sees scans.
    pub fn judged(&self, member: TransmitterId, scan: &Scan) -> impl Iterator<Item = (&Assessed<'a>, &JudgedScan<'a>)> {
        self.assessments.iter().filter_map(move |assessed| {
            let mut scans = assessed.transmitters[member].scans.iter();
            Some((assessed, scans.find(|judged| std::ptr::eq(judged.scan, scan))?))
        })
    }

    pub fn governing(&self) -> Option<Governing<'_>> {
        market::worst(self.markets.iter().filter_map(Market::governing))
    }

    /// Whether its market has other rules, which judge the rows and the sums.
    pub fn is_only_for_chargers(&self, assessed: &Assessed) -> bool {
        let is_for_chargers = |judge: &Judge| judge.rules().profile().is_for_chargers;
        let mut markets =
            self.markets.iter().filter(|market| market.judges.iter().any(|judge| judge.id == assessed.judge.id));
        is_for_chargers(&assessed.judge) && markets.any(|market| !market.judges.iter().all(is_for_chargers))
    }

    pub fn of_market(&self, market: &Market) -> Vec<&Assessed<'a>> {
        market.judges.iter().map(|judge| &self[judge.id]).collect()
    }
}

impl<'a> Index<EntryId> for Evaluation<'a> {
    type Output = Assessed<'a>;

    fn index(&self, id: EntryId) -> &Assessed<'a> {
        &self.assessments[id]
    }
}

impl<'a> Assessed<'a> {
    fn new(judge: Judge<'a>, emitters: &By<TransmitterId, Rc<Emitter<'a>>>) -> Self {
        let transmitters = emitters.map(|emitter| judge.transmitter(emitter, Trial::default()));
        let standings = transmitters.map(|judged| judged.standing);
        let cases: By<CaseId, JudgedCase> =
            judge.product.simultaneous.cases.with_ids().map(|(id, case)| judge.case(id, case, &standings)).collect();
        let verdicts =
            standings.iter().map(|standing| standing.verdict).chain(cases.iter().map(|case| case.sum.verdict));
        Self {
            judge,
            verdict: Verdict::worst(verdicts),
            headrooms_db: case::headrooms(&cases, &standings),
            transmitters,
            cases,
        }
    }

    fn standings(&self) -> By<TransmitterId, Standing> {
        self.transmitters.map(|judged| judged.standing)
    }

    /// A sum with a measured member is not called exempt.
    pub fn terms_of_case(&self, case: &Case) -> &'static Terms {
        Terms::shared(case.members.iter().map(|&member| self.judge.terms_for(self.transmitters[member].owner)))
    }

    /// With every transmitter changed alike.
    fn tally(&self, trial: Trial) -> Tally<'a> {
        Tally::new(self.judge, self.transmitters.map(|judged| self.judge.transmitter(&judged.emitter, trial).standing))
    }

    pub fn rules(&self) -> &'a RuleSet {
        self.judge.rules()
    }

    pub fn terms(&self) -> &'static Terms {
        self.judge.terms()
    }

    pub fn rows(&self) -> impl Iterator<Item = &JudgedRow<'a>> + Clone {
        self.transmitters.iter().flat_map(|judged| &judged.rows)
    }

    /// None under a method that sees no scans.
    pub fn scans(&self) -> impl Iterator<Item = &JudgedScan<'a>> + Clone {
        self.transmitters.iter().flat_map(|judged| &judged.scans)
    }

    /// As its method is told of it, to describe itself.
    pub fn usage(&self) -> Usage<'_> {
        Usage {
            environment: self.judge.entry.environment,
            distance: self.judge.entry.distance,
            is_least: self.judge.entry.is_least,
            rows: self.rows().map(JudgedRow::for_method).collect(),
            scans: self.scans().map(|judged| &judged.outcome).collect(),
            chargers: self
                .judge
                .product
                .transmitters
                .iter()
                .filter_map(|owner| Some(owner.charger.as_ref()?.frequency))
                .collect(),
        }
    }

    /// The distance beyond which every row and case is within its limit. Scans give none.
    pub fn least_distance_cm(&self) -> Option<f64> {
        let of_rows = self.rows().map(|judged| judged.outcome.least_distance_cm());
        let all: Vec<f64> =
            of_rows.chain(self.cases.iter().map(|case| case.least_distance_cm)).collect::<Option<_>>()?;
        all.into_iter()
            .reduce(f64::max)
            .filter(|_| self.judge.product.transmitters.iter().all(|owner| owner.is_calculated()))
    }
}
