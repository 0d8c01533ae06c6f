use std::path::Path;

use proptest::prelude::*;

use super::*;
use crate::rules::Lowest;
use crate::testing::seeded;
use crate::units::Environment::{General, Occupational};
use crate::units::ExposureUnit::{AmperesPerMetre, VoltsPerMetre, WattsPerM2};
use crate::units::{Band, Distance, Environment};

fn cm(cm: f64) -> Distance {
    Distance { cm }
}

fn threshold(id: &str, criterion: &str, band: Band, distance: Distance) -> Option<Lowest> {
    let lines = by_id(id).unwrap().method.threshold_lines(band, distance);
    lines.into_iter().find(|line| line.criterion == criterion).unwrap().threshold
}

#[track_caller]
fn assert_near(got: Option<Lowest>, want: f64) {
    let got = got.unwrap();
    assert!((got.value / want - 1.0).abs() < 5e-4, "want {want}, got {got:?}");
}

/// `edges` holds each edge with the values just below and just above it, worked by hand; 0 is outside.
#[track_caller]
fn assert_edges(lowest: impl Fn(Band) -> Option<Lowest>, edges: &[(f64, f64, f64)]) {
    for &(edge, below, above) in edges {
        let sides = [(edge * 0.999_999, below), (edge * 1.000_001, above)];
        for (mhz, want) in sides {
            match lowest(Band::single(mhz)) {
                got if want == 0.0 => assert_eq!(got, None, "at {mhz} MHz"),
                got => assert_near(got, want),
            }
        }
        let lower = [below, above].into_iter().filter(|&value| value > 0.0).fold(f64::MAX, f64::min);
        assert_near(lowest(Band::single(edge)), lower);
    }
}

fn watts_per_m2(id: &'static str, environment: Environment) -> impl Fn(Band) -> Option<Lowest> {
    move |band| by_id(id).unwrap().table(environment).unwrap().lowest(band, WattsPerM2)
}

#[test]
#[rustfmt::skip]
fn every_edge_of_every_limit_table_has_the_right_limit_on_it_and_on_both_sides() {
    assert_edges(watts_per_m2("fcc", General),
        &[(0.3, 0., 1000.), (1.34, 1000., 1002.45), (30., 2., 2.), (300., 2., 2.), (1500., 10., 10.), (1e5, 10., 0.)]);
    assert_edges(watts_per_m2("fcc", Occupational),
        &[(0.3, 0., 1000.), (3., 1000., 1000.), (30., 10., 10.), (300., 10., 10.), (1500., 50., 50.), (1e5, 50., 0.)]);
    assert_edges(watts_per_m2("ised", General),
        &[(10., 0., 2.), (20., 2., 1.99994), (48., 1.29096, 1.291), (300., 1.291, 1.2912), (6000., 10.003, 10.),
          (15e3, 10., 10.), (15e4, 10., 10.005), (3e5, 20.01, 0.)]);
    assert_edges(watts_per_m2("ised", Occupational),
        &[(10., 0., 10.), (20., 10., 9.9997), (48., 6.4548, 6.455), (100., 6.455, 6.455), (6000., 50., 50.),
          (15e3, 50., 50.), (15e4, 50., 49.95), (3e5, 99.9, 0.)]);
    assert_edges(watts_per_m2("eu", General), &[(10., 0., 2.), (400., 2., 2.), (2000., 10., 9.87), (3e5, 9.87, 0.)]);
    assert_edges(watts_per_m2("eu", Occupational),
        &[(10., 0., 9.87), (400., 9.87, 9.549), (2000., 47.745, 51.989), (6000., 51.989, 50.), (3e5, 50., 0.)]);
    assert_edges(watts_per_m2("icnirp-2020", General), &[(30., 0., 2.), (400., 2., 2.), (2000., 10., 10.), (3e5, 10., 0.)]);
    assert_edges(watts_per_m2("icnirp-2020", Occupational),
        &[(30., 0., 10.), (400., 10., 10.), (2000., 50., 50.), (3e5, 50., 0.)]);
    assert_edges(watts_per_m2("japan", General),
        &[(0.1, 0., 200.6), (3., 200.6, 200.11), (30., 2.0011, 2.), (300., 2., 2.), (1500., 10., 10.), (3e5, 10., 0.)]);
}

#[test]
fn a_field_limit_comes_from_the_table_or_else_from_a_plane_wave() {
    let table = by_id("fcc").unwrap().table(General).unwrap();
    assert_near(table.lowest(Band::single(10.0), VoltsPerMetre), 82.4);
    assert_near(table.lowest(Band::single(150.0), AmperesPerMetre), 0.073);
    assert_near(table.lowest(Band::single(2437.0), VoltsPerMetre), 3770f64.sqrt());
    assert_near(table.lowest(Band::single(2437.0), AmperesPerMetre), (10.0 / 377f64).sqrt());
}

#[test]
#[rustfmt::skip]
fn the_fcc_exemptions_hold_only_within_their_bounds() {
    let one_milliwatt = |band| threshold("fcc-exemption", "1-mw", band, cm(1.0));
    let sar_based = |band, distance| threshold("fcc-exemption", "sar-based", band, distance);
    let mpe_based = |band, distance| threshold("fcc-exemption", "mpe-based", band, distance);
    assert_edges(one_milliwatt, &[(0.1, 0., 1.), (1e5, 1., 0.)]);
    assert_edges(|band| sar_based(band, cm(20.0)), &[(300., 0., 612.), (1500., 3060., 3060.), (6000., 3060., 0.)]);
    // At 1 km, so that each threshold in mW is its coefficient times 1e9.
    assert_edges(|band| mpe_based(band, cm(1e5)),
        &[(0.3, 0., 1920e9), (1.34, 1920e9, 1921.36e9), (30., 3.8333e9, 3.83e9), (300., 3.83e9, 3.84e9),
          (1500., 19.2e9, 19.2e9), (1e5, 19.2e9, 0.)]);
    let at_2450 = |distance| sar_based(Band::single(2450.0), cm(distance));
    assert_near(at_2450(40.0), 3060.0);
    assert_eq!(at_2450(40.001), None);
    assert_eq!(at_2450(0.1), at_2450(0.5));
    assert_near(mpe_based(Band::single(100.0), cm(47.71)), 871.8);
    assert_eq!(mpe_based(Band::new(100.0, 200.0), cm(47.7)), None);
}

#[test]
fn the_sar_exclusion_changes_its_formula_at_each_bound() {
    let at = |mhz, mm: f64| threshold("fcc-sar-exclusion", "head and body", Band::single(mhz), cm(mm / 10.0));
    assert_near(at(1000.0, 2.0), 15.0);
    assert_near(at(1000.0, 50.0), 150.0);
    assert_near(at(1000.0, 53.0), 170.0);
    assert_near(at(4000.0, 199.0), 1565.0);
    assert_eq!(at(4000.0, 200.0), None);
    assert_near(at(6000.0, 50.0), 61.24);
    assert_eq!(at(6000.1, 50.0), None);
    assert_near(at(100.0, 5.0), 47.43);
    assert_near(at(99.999, 5.0), 237.17);
    assert_near(at(10.0, 50.0), 474.34);
    assert_near(at(10.0, 80.0), 988.68);
    assert_eq!(at(10.0, 200.0), None);
    assert_near(threshold("fcc-sar-exclusion", "extremity", Band::single(1000.0), cm(0.5)), 37.5);
    // Both ends are higher than the dip: 574.3 at 100 MHz and 1622 at 1500 MHz, against 533.5 at 177.8 MHz.
    assert_near(threshold("fcc-sar-exclusion", "head and body", Band::new(100.0, 1500.0), cm(19.999)), 533.53);
}

#[test]
fn the_canadian_exemption_gives_each_edge_to_the_range_above() {
    let at = |band, distance| threshold("ised-exemption", "eirp", band, cm(distance));
    let edges = [(20.0, 1000.0, 1004.0), (48.0, 648.08, 600.0), (300.0, 600.0, 645.86), (6000.0, 5003.3, 5000.0)];
    for (edge, below, from) in edges {
        assert_near(at(Band::single(edge - 0.001), 20.0), below);
        assert_near(at(Band::single(edge), 20.0), from);
    }
    assert_near(at(Band::new(299.0, 400.0), 20.0), 600.0);
    assert_eq!(at(Band::single(2437.0), 19.99), None);
}

#[test]
fn refuses_a_lab_table_with_a_gap_an_overlap_or_a_limit_that_is_not_positive() {
    let fault = |second: &str| {
        let file = format!(
            "id: x\nname: X\ncitation: X\nedition: X\nunit: W/m2\ntables:\n  general:\n    ranges:\n      - {{frequency: 10-400 MHz, s: 2}}\n      - {second}"
        );
        read_lab_table(file.as_bytes(), Path::new("x.yaml"), "x.yaml").unwrap_err().to_string()
    };
    assert!(
        fault("{frequency: 500-600 MHz, s: 2}").contains("x.yaml:10: error[limit-table]: 500–600 MHz leaves a gap")
    );
    assert!(fault("{frequency: 300-600 MHz, s: 2}").contains("overlaps"));
    for limit in ["0", "-f/200", "1/0", "NaN"] {
        assert!(fault(&format!("{{frequency: 400-600 MHz, s: {limit}}}")).contains("x.yaml:10"));
    }
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn a_range_is_never_judged_more_kindly_than_a_frequency_in_it(
        start in -1.0..5.0f64, decades in 0.0..2.0f64, share in 0.0..=1.0f64, distance in -1.0..2.5f64,
    ) {
        let band = Band::new(10f64.powf(start), 10f64.powf(start + decades));
        let inside = Band::single(10f64.powf(start + share * decades).clamp(band.low, band.high));
        let distance = cm(10f64.powf(distance));
        let every_limit = |band| {
            let tables = built_in().flat_map(|rules| rules.method.tables());
            let limits = tables.flat_map(move |table| [WattsPerM2, VoltsPerMetre, AmperesPerMetre].map(|unit| table.lowest(band, unit)));
            let lines = built_in().flat_map(move |rules| rules.method.threshold_lines(band, distance));
            limits.chain(lines.map(|line| line.threshold))
        };
        for (whole, one) in every_limit(band).zip(every_limit(inside)) {
            if let Some(whole) = whole {
                prop_assert!(whole.value <= one.unwrap().value * (1.0 + 1e-12), "{whole:?} against {one:?}");
            }
        }
    }
}
