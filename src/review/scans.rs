//! Findings on measured scans.

use crate::calc::Evaluation;
use crate::diagnostic::Diagnostic;
use crate::methods::ScanOutcome;
use crate::product::{Plane, Reading, Scan};
use crate::units::{Distance, format};

const OUTLIER_FACTOR: f64 = 5.0;
/// 10 dB, as a ratio of powers.
const PLANES_FACTOR: f64 = 10.0;
/// Beyond this distance the sectors must be narrower.
const WIDE_SECTORS_UP_TO: Distance = Distance { cm: 60.0 };

pub(super) fn review(evaluation: &Evaluation) -> Vec<Diagnostic> {
    let mut found = Vec::new();
    let transmitters = evaluation.product.transmitters.with_ids();
    for (member, owner, scan) in
        transmitters.flat_map(|(member, owner)| owner.scans.iter().map(move |scan| (member, owner, scan)))
    {
        let mut findings: Vec<Diagnostic> = scan.planes().flat_map(outliers).collect();
        findings.extend(planes_disagree(scan));
        findings.extend(scan.planes().find_map(|plane| wide_sectors(scan, plane)));
        findings.extend(scan.vertical.as_ref().and_then(missing_heights));
        for (_, judged) in evaluation.judged(member, scan) {
            findings.extend(peak_above_limit(scan, &judged.outcome));
            findings.extend(one_field_only(scan, &judged.outcome));
        }
        let about = |finding: Diagnostic| match finding.subject.clone() {
            Some(spot) => finding.about(format!("{}, {spot}", scan.label(owner))),
            None => finding.about(scan.label(owner)),
        };
        found.extend(findings.into_iter().map(about));
    }
    found
}

fn outliers(plane: &Plane) -> Vec<Diagnostic> {
    let sectors = plane.sectors();
    let mut found = Vec::new();
    for (level, ring) in plane.rings.iter().enumerate() {
        for (sector, reading) in ring.readings.iter().enumerate() {
            let beside = [(sector + 1) % sectors, (sector + sectors - 1) % sectors];
            let beside = beside.into_iter().filter(|&other| other != sector).map(|other| &ring.readings[other]);
            let levels = [level.wrapping_sub(1), level + 1].into_iter().filter_map(|other| plane.rings.get(other));
            let neighbours: Vec<&Reading> = beside.chain(levels.map(|ring| &ring.readings[sector])).collect();
            if let Some(side) = stands_out(reading, &neighbours) {
                let spot = format!("{}, {}", ring.height, plane.sector_name(sector));
                let message = format!(
                    "the reading {} ({spot}) is 5 times {side} every reading next to it; it is used as typed",
                    reading.typed
                );
                let finding = Diagnostic::warning("scan-outlier", message).at(&reading.place);
                found.push(finding.hint("check it against the record for a slipped digit").about(spot));
            }
        }
    }
    found
}

fn stands_out(reading: &Reading, neighbours: &[&Reading]) -> Option<&'static str> {
    let dwarfs = |high: &Reading, low: &Reading| {
        high.typed.value > 0.0 && high.typed.value >= OUTLIER_FACTOR * low.typed.value * (1.0 - 1e-12)
    };
    if neighbours.is_empty() {
        None
    } else if neighbours.iter().all(|other| dwarfs(reading, other)) {
        Some("above")
    } else {
        neighbours.iter().all(|other| dwarfs(other, reading)).then_some("below")
    }
}

fn planes_disagree(scan: &Scan) -> Option<Diagnostic> {
    let (horizontal, vertical) = scan.horizontal.as_ref().zip(scan.vertical.as_ref())?;
    let factor = if scan.unit.is_field() { PLANES_FACTOR.sqrt() } else { PLANES_FACTOR };
    let rings = horizontal.rings.iter().filter(|_| horizontal.sectors() == vertical.sectors());
    let (ring, sector, across, down) = rings
        .filter_map(|ring| Some((ring, vertical.rings.iter().find(|other| other.height == ring.height)?)))
        .flat_map(|(ring, other)| {
            ring.readings.iter().zip(&other.readings).enumerate().map(move |(sector, (a, b))| (ring, sector, a, b))
        })
        .find(|(.., a, b)| a.typed.value.max(b.typed.value) > factor * a.typed.value.min(b.typed.value))?;
    let message = format!(
        "at {}, {} the horizontal plane reads {} and the vertical {}: over 10 dB apart; both are used as typed",
        ring.height,
        horizontal.sector_name(sector),
        across.typed,
        down.typed
    );
    Some(
        Diagnostic::warning("planes-disagree", message)
            .at(&across.place)
            .hint("check that both planes were taken at one distance and power setting"),
    )
}

fn wide_sectors(scan: &Scan, plane: &Plane) -> Option<Diagnostic> {
    let widest = if scan.distance > WIDE_SECTORS_UP_TO { 30.0 } else { 45.0 };
    (plane.sector_degrees() > widest).then(|| {
        let message =
            format!("sectors of {}° may miss the strongest direction", format::short(plane.sector_degrees(), 1));
        Diagnostic::warning("scan-coverage", message)
            .at(&plane.place)
            .hint(format!("at {}, scan in steps of at most {widest}°", scan.distance))
    })
}

fn missing_heights(plane: &Plane) -> Option<Diagnostic> {
    let scanned = |cm: &i32| plane.rings.iter().any(|ring| (ring.height.cm - f64::from(*cm)).abs() < 0.5);
    let missing: Vec<String> = (10..=180).step_by(10).filter(|cm| !scanned(cm)).map(|cm| cm.to_string()).collect();
    (!missing.is_empty()).then(|| {
        let message = format!(
            "the vertical plane has no readings at {} cm, so its averages may not stand for a whole body",
            missing.join(", ")
        );
        Diagnostic::warning("scan-coverage", message).at(&plane.place).hint("scan from 10 to 180 cm in steps of 10 cm")
    })
}

fn peak_above_limit(scan: &Scan, result: &ScanOutcome) -> Option<Diagnostic> {
    let over = result.peak_ratio? > 1.0 && result.ratio? <= 1.0;
    let peak = scan.planes().flat_map(Plane::readings).find(|reading| over && reading.typed.value == result.peak)?;
    let scaled = if result.factor == 1.0 { "" } else { ", with tolerance and duty," };
    let (limit, unit) = (format::short(result.limit?, 4), scan.unit.symbol());
    let message = format!(
        "the reading {}{scaled} is over the limit of {limit} {unit}; the result rests on spatial averaging",
        peak.typed
    );
    Some(
        Diagnostic::warning("peak-above-limit", message)
            .at(&peak.place)
            .hint("make sure that averaging over the body is allowed for this use"),
    )
}

fn one_field_only(scan: &Scan, result: &ScanOutcome) -> Option<Diagnostic> {
    result.doubts.one_field_only.then(|| {
        let message = "under 300 MHz this mode was not scanned in both E and H, so the scan cannot show compliance";
        Diagnostic::warning("one-field-only", message)
            .at(&scan.place)
            .hint("give it one scan in V/m and one in A/m, with the same mode, band and antennas")
    })
}
