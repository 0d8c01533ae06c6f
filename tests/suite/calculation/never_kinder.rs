//! Saying more about a product never turns a failure into a pass, and no change of result goes untold.

use mpe_report::{Results, Verdict};
use proptest::prelude::*;
use proptest::sample::{Index, select, subsequence};

use crate::support::*;

const ANTENNAS: &str =
    "antennas: [{id: p, gain: 0 dBi}, {id: q, gain: 6 dBi}, {id: r, gain: 12 dBi}, {id: s, gain: -3 dBi}]";
const MHZ: &[u32] = &[700, 720, 1880, 2437, 2462, 5785, 8000];
const MODES: &[&str] = &["A", "B"];

#[derive(Debug, Clone)]
struct Row {
    mode: &'static str,
    mhz: u32,
    level: String,
    more: &'static str,
}

#[derive(Debug, Clone)]
struct Scan {
    mode: &'static str,
    mhz: u32,
    mw_cm2: f64,
    covers: bool,
    more: &'static str,
}

#[derive(Debug, Clone)]
struct Transmitter {
    options: Vec<&'static str>,
    defaults: &'static str,
    rows: Vec<Row>,
    scans: Vec<Scan>,
}

#[derive(Debug, Clone)]
struct Product {
    transmitters: Vec<Transmitter>,
    rules: Vec<&'static str>,
    /// The lab lists the rules, each with this beside its id.
    lab_entry: Option<&'static str>,
    exposure: &'static str,
}

fn row() -> impl Strategy<Value = Row> {
    let level = (select(&["power: # dBm", "target: #±1 dBm", "eirp: # dBm"][..]), 0..33u8)
        .prop_map(|(form, dbm)| form.replace('#', &dbm.to_string()));
    let more = select(&["", "", "", ", antenna: q", ", duty: 50 %", ", distance: 30 cm", ", tolerance: 2 dB"][..]);
    (select(MODES), select(MHZ), level, more).prop_map(|(mode, mhz, level, more)| Row { mode, mhz, level, more })
}

fn scan() -> impl Strategy<Value = Scan> {
    (
        select(MODES),
        select(MHZ),
        select(&[0.05, 0.45, 0.7, 0.9, 1.5][..]),
        any::<bool>(),
        select(&["", ", antenna: p"][..]),
    )
        .prop_map(|(mode, mhz, mw_cm2, covers, more)| Scan { mode, mhz, mw_cm2, covers, more })
}

fn transmitter() -> impl Strategy<Value = Transmitter> {
    let defaults = select(&["", "", "gain: 2 dBi, ", "tolerance: 1.5 dB, ", "band: [690-2500 MHz, 5-9 GHz], "][..]);
    (
        subsequence(vec!["p", "q"], 1..3),
        defaults,
        prop::collection::vec(row(), 1..4),
        prop::collection::vec(scan(), 0..2),
    )
        .prop_map(|(options, defaults, rows, scans)| Transmitter { options, defaults, rows, scans })
}

fn product() -> impl Strategy<Value = Product> {
    let rules = subsequence(vec!["fcc", "fcc-exemption", "ised", "ised-exemption", "eu"], 1..4).prop_shuffle();
    let lab_entry = prop::option::weighted(0.3, select(&["", ", distance: 40 cm", ", environment: occupational"][..]));
    let exposure = select(&["", "", "reflection: 2.56, ", "distance: 25 cm, ", "environment: general, "][..]);
    (prop::collection::vec(transmitter(), 1..3), rules, lab_entry, exposure)
        .prop_map(|(transmitters, rules, lab_entry, exposure)| Product { transmitters, rules, lab_entry, exposure })
}

impl Transmitter {
    fn yaml(&self, id: usize) -> String {
        let row =
            |Row { mode, mhz, level, more }: &Row| format!("{{mode: {mode}, frequency: {mhz} MHz, {level}{more}}}");
        let scan = |Scan { mode, mhz, mw_cm2, covers, more }: &Scan| {
            let covers = if *covers { format!(", covers: {}", self.rows[0].mode) } else { String::new() };
            format!(
                "{{mode: {mode}, frequency: {mhz} MHz, distance: 20 cm, unit: mW/cm2, horizontal: {{1 m: [{mw_cm2}]}}{covers}{more}}}"
            )
        };
        format!(
            "  - {{id: t{id}, {}antenna_options: [{}], rows: [{}], scans: [{}]}}\n",
            self.defaults,
            self.options.join(", "),
            self.rows.iter().map(row).collect::<Vec<_>>().join(", "),
            self.scans.iter().map(scan).collect::<Vec<_>>().join(", ")
        )
    }
}

impl Product {
    fn lab(&self) -> Lab {
        let entry = |id: &&str| format!("{{id: {id}{}}}", self.lab_entry.unwrap_or_default());
        let rules = format!("rules: [{}]", self.rules.iter().map(entry).collect::<Vec<_>>().join(", "));
        let (labs, own) = if self.lab_entry.is_some() { (rules.as_str(), "") } else { ("", rules.as_str()) };
        let transmitters: String = self.transmitters.iter().enumerate().map(|(id, owner)| owner.yaml(id)).collect();
        let yaml = format!(
            "product: {{name: T}}\nexposure: {{{}{own}}}\n{ANTENNAS}\ntransmitters:\n{transmitters}",
            self.exposure
        );
        let lab = Lab::with_product(&yaml);
        lab.write("lab.yaml", format!("defaults: {{exposure: {{{labs}}}}}"));
        lab
    }

    fn results(&self) -> Results {
        mpe_report::assess(&mpe_report::load(self.lab().path("data/p.yaml")).unwrap())
    }
}

#[derive(Debug, Clone)]
enum Addition {
    Row(Row),
    Scan(Scan),
    Antenna(&'static str),
    Transmitter(Transmitter),
}

fn addition() -> impl Strategy<Value = Addition> {
    prop_oneof![
        row().prop_map(Addition::Row),
        scan().prop_map(|scan| Addition::Scan(Scan { covers: false, ..scan })),
        select(&["r", "s"][..]).prop_map(Addition::Antenna),
        transmitter().prop_map(Addition::Transmitter),
    ]
}

fn with(product: &Product, addition: Addition, at: Index) -> Product {
    let mut product = product.clone();
    let owner = at.get_mut(&mut product.transmitters);
    match addition {
        Addition::Row(row) => owner.rows.push(row),
        Addition::Scan(scan) => owner.scans.push(scan),
        Addition::Antenna(id) => owner.options.push(id),
        Addition::Transmitter(other) => product.transmitters.push(other),
    }
    product
}

/// Every ratio, verdict and separation, as text, in no order.
fn outcomes(results: &Results) -> Vec<String> {
    let outcome = |ratio: Option<f64>, verdict: Verdict| format!("{:.8e} {verdict}", ratio.unwrap_or(-1.0));
    let mut all = Vec::new();
    for assessment in &results.assessments {
        all.extend(assessment.rows.iter().map(|row| outcome(row.ratio, row.verdict)));
        all.extend(assessment.scans.iter().map(|scan| outcome(scan.ratio, scan.verdict)));
        all.extend(assessment.simultaneous.iter().map(|case| outcome(case.ratio, case.verdict)));
    }
    for market in &results.markets {
        all.push(outcome(market.separation_cm, market.verdict));
        all.extend(
            market.transmitters.iter().chain(&market.simultaneous).map(|route| outcome(route.ratio, route.verdict)),
        );
    }
    all.sort();
    all
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn no_addition_turns_a_failure_into_a_pass(product in product(), addition in addition(), at: Index) {
        let (before, is_row) = (product.results(), matches!(addition, Addition::Row(_)));
        let after = with(&product, addition, at).results();
        // The one exception is the row that an exemption lacked for a scan: it is the missing evidence.
        let lacked_a_row = before.findings.iter().any(|finding| finding.code == "scan-without-row");
        for (before, after) in before.markets.iter().zip(&after.markets) {
            let excused = is_row && lacked_a_row && before.verdict == Verdict::NeedsEvaluation;
            prop_assert!(after.verdict != Verdict::Complies || before.verdict == Verdict::Complies || excused);
        }
    }

    #[test]
    fn no_exemption_turns_an_excess_into_a_pass(
        mut product in product(),
        (limits, exemption) in select(&[("fcc", "fcc-exemption"), ("fcc", "fcc-sar-exclusion"), ("ised", "ised-exemption")][..]),
        position in 0..2usize,
    ) {
        product.rules = vec![limits];
        let before = product.results().verdict;
        product.rules.insert(position, exemption);
        prop_assert!(before != Verdict::Exceeds || product.results().verdict == Verdict::Exceeds);
    }
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn any_edit_that_moves_a_result_shows_in_the_diff(old in product(), other in product(), addition in addition(), at: Index, edit in 0..8) {
        let mut new = old.clone();
        let donor = &other.transmitters[0];
        match edit {
            0 => new = with(&old, addition, at),
            1 => new.rules = other.rules,
            2 => new.rules.reverse(),
            3 => new.exposure = other.exposure,
            4 => new.lab_entry = other.lab_entry,
            5 => new.transmitters[0].defaults = donor.defaults,
            6 => new.transmitters[0].rows[0].more = donor.rows[0].more,
            _ => new.transmitters[0].scans.iter_mut().for_each(|scan| scan.covers = !scan.covers),
        }
        if outcomes(&old.results()) != outcomes(&new.results()) {
            let (old, new) = (old.lab(), new.lab());
            let run = old.run(&["diff", "data/p.yaml", new.path("data/p.yaml").to_str().unwrap()]);
            prop_assert_eq!(run.status, 1, "{}{}", run.stdout, run.stderr);
        }
    }
}
