//! An evaluation as its results file, where references become ids and positions.

use super::{Assessed, Evaluation, JudgedCase, JudgedReading, JudgedRow, JudgedScan, JudgedTransmitter, Market, Route};
use crate::methods::ChargerOutcome;
use crate::product::{Allowance, EntryId, Id, Product};
use crate::results::{self, Assessment, CaseResult, RESULTS_FORMAT, Results, RowResult, ScanResult, TransmitterResult};
use crate::results::{ApertureResult, GainLimit, ProbeResult};
use crate::units::to_db;

impl Evaluation<'_> {
    /// Without what only the review and the files can say.
    pub fn stored(&self) -> Results {
        Results {
            format: RESULTS_FORMAT,
            name: self.product.name.clone(),
            version: env!("CARGO_PKG_VERSION").to_owned(),
            verdict: self.verdict,
            assessments: self.assessments.iter().map(assessment).collect(),
            markets: self.markets.iter().map(market).collect(),
            ..Results::default()
        }
    }
}

fn assessment(assessed: &Assessed) -> Assessment {
    let (rules, entry, product) = (assessed.rules(), assessed.judge.entry, assessed.judge.product);
    let (mut transmitters, mut rows, mut scans) = (Vec::new(), Vec::new(), Vec::new());
    for judged in &assessed.transmitters {
        transmitters.push(TransmitterResult {
            id: judged.owner.id.clone(),
            ratio: judged.standing.share.ratio,
            verdict: judged.standing.verdict,
            worst_row: position(judged.worst_row(), &judged.rows).map(|own| rows.len() + own),
            worst_scan: position(judged.worst_scan(), &judged.scans).map(|own| scans.len() + own),
            headroom_db: assessed.headrooms_db[judged.id],
            sar_w_kg: judged.owner.evaluated.as_ref().map(|evaluated| evaluated.sar.w_kg.value),
        });
        rows.extend(judged.rows.iter().map(|line| row(line, assessed.judge.id)));
        scans.extend(judged.scans.iter().map(scan));
    }
    Assessment {
        rules: rules.id.clone(),
        edition: rules.edition.clone(),
        checked: rules.checked,
        environment: entry.environment,
        distance_cm: entry.distance.cm,
        reflection: Some(product.exposure.reflection),
        verdict: assessed.verdict,
        transmitters,
        rows,
        simultaneous: assessed.cases.iter().map(|judged| case(judged, product)).collect(),
        scans,
        probes: assessed
            .transmitters
            .iter()
            .filter(|judged| assessed.judge.is_for(judged.owner))
            .flat_map(probes)
            .collect(),
    }
}

fn position<T>(one: Option<&T>, all: &[T]) -> Option<usize> {
    all.iter().position(|other| one.is_some_and(|one| std::ptr::eq(one, other)))
}

fn row(JudgedRow { owner, row, emission, distance, outcome, superseded, .. }: &JudgedRow, entry: EntryId) -> RowResult {
    let (prediction, test) = (outcome.prediction, outcome.test);
    let margin_db = prediction.and(outcome.ratio).map(|ratio| 0.0 - to_db(ratio));
    RowResult {
        transmitter: owner.id.clone(),
        mode: row.mode.clone(),
        antennas: row.antennas().map(str::to_owned).collect(),
        frequency_mhz: outcome.frequency_mhz,
        frequency_range_mhz: Some([row.frequency.low, row.frequency.high]),
        distance_cm: distance.cm,
        measured_mw: emission.measured_mw,
        power_mw: emission.power_mw,
        gain_dbi: emission.gain_dbi,
        cable_loss_db: emission.cable_loss_db,
        eirp_mw: emission.eirp_mw,
        erp_mw: emission.erp_mw(),
        ratio: outcome.ratio,
        verdict: outcome.verdict,
        superseded: *superseded,
        density_mw_cm2: prediction.map(|prediction| prediction.density_mw_cm2),
        limit_mw_cm2: prediction.and_then(|prediction| prediction.limit_mw_cm2),
        margin_db,
        min_distance_cm: outcome.least_distance_cm(),
        max_gain_dbi: margin_db.map(|margin| emission.gain_dbi + margin),
        criterion: test.and_then(|test| test.criterion.stored),
        compared_mw: test.map(|test| test.compared_mw),
        threshold_mw: test.map(|test| test.threshold.value),
        exclusion_value: outcome.step("exclusion_value"),
        exclusion_value_rounded: outcome.step("exclusion_rounded"),
        field_v_m: prediction.map(|prediction| prediction.field_v_m),
        allowed_gain_dbi: row.allowance(entry).map(Allowance::dbi),
        gain_limited_by: row
            .allowance(entry)
            .map(|allowance| if allowance.is_capped() { GainLimit::PowerLimit } else { GainLimit::Exposure }),
        aperture: outcome.aperture().map(|aperture| ApertureResult {
            surface_mw_cm2: aperture.surface,
            near_field_mw_cm2: aperture.near_field,
            near_field_to_cm: aperture.near_field_to_cm,
            far_field_from_cm: aperture.far_field_from_cm,
            far_field_mw_cm2: aperture.far_field,
        }),
    }
}

fn probes(judged: &JudgedTransmitter) -> Vec<ProbeResult> {
    let stored = |line: JudgedReading| ProbeResult {
        transmitter: judged.owner.id.clone(),
        mode: line.reading.mode.clone(),
        position: line.reading.position.clone(),
        distance_cm: line.distance.cm,
        unit: line.reading.unit.symbol().to_owned(),
        reading: line.reading.typed.value,
        limit: line.limit,
        ratio: line.ratio,
        verdict: ChargerOutcome::verdict_of(line.ratio),
    };
    judged.readings().into_iter().map(stored).collect()
}

fn scan(JudgedScan { owner, scan, outcome }: &JudgedScan) -> ScanResult {
    ScanResult {
        transmitter: owner.id.clone(),
        mode: scan.mode.clone(),
        frequency_mhz: outcome.frequency_mhz,
        distance_cm: scan.distance.cm,
        separation_cm: Some(outcome.separation.cm),
        antennas: scan.antennas.clone(),
        unit: scan.unit.key(),
        horizontal_max: outcome.horizontal_max,
        spatial_averages: outcome.spatial_averages.clone(),
        max_spatial_average: outcome.max_spatial_average,
        peak: outcome.peak,
        limit: outcome.limit,
        factor: Some(outcome.factor),
        ratio: outcome.ratio,
        verdict: outcome.verdict,
    }
}

fn case(judged: &JudgedCase, product: &Product) -> CaseResult {
    CaseResult {
        members: judged.case.members.iter().map(|&member| product.transmitters[member].id.clone()).collect(),
        radios: judged.case.radios.clone(),
        ratio: judged.sum.ratio,
        verdict: judged.sum.verdict,
        min_distance_cm: judged.least_distance_cm,
    }
}

fn market(market: &Market) -> results::Market {
    let conditions = market
        .conditions
        .iter()
        .map(|condition| results::Condition { kind: condition.kind.to_owned(), text: condition.text.clone() });
    results::Market {
        jurisdiction: market.jurisdiction.to_owned(),
        environment: market.environment,
        assessments: market.judges.iter().map(|judge| judge.id.position()).collect(),
        verdict: market.verdict,
        separation_cm: market.separation_cm,
        conditions: conditions.collect(),
        transmitters: market.transmitters.iter().map(route).collect(),
        simultaneous: market.cases.iter().map(route).collect(),
    }
}

fn route(route: &Route) -> results::Route {
    results::Route {
        assessment: route.judge.map(|judge| judge.id.position()),
        ratio: route.ratio,
        verdict: route.verdict,
        mixed: route.judge.is_none().then(|| route.mixed.iter().map(|(_, judge)| judge.id.position()).collect()),
    }
}
