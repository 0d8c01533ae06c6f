//! The lab's own arithmetic in a table, compared with ours.

use std::collections::{HashMap, HashSet};
use std::f64::consts::PI;

use crate::calc::Evaluation;
use crate::diagnostic::Diagnostic;
use crate::emission::Emission;
use crate::methods::{self, RuleEntry, RuleSet};
use crate::product::{Computed, Row, Stated};
use crate::units::{DIPOLE_DB, Environment, ExposureUnit, format, from_db, to_db};

/// What the labs' constants differ by, such as 0.0796 for 1/4π.
const CONSTANTS_DB: f64 = 0.01;
/// The rest of a column's cells are counted, not listed.
const MOST_CELLS: usize = 10;
#[expect(clippy::approx_constant, reason = "it is the lab's π, not ours")]
const ROUGH_PI: f64 = 3.14;

/// A row, with all that its cells may rightly have been worked out from.
struct Ours<'a> {
    row: &'a Row,
    emission: &'a Emission,
    distances_cm: Vec<f64>,
    limits_mw_cm2: Vec<f64>,
    reflection: f64,
}

pub(super) fn review(evaluation: &Evaluation) -> Vec<Diagnostic> {
    let stating = evaluation.rows().filter(|judged| !judged.row.from_table.stated.is_empty());
    let rows: Vec<Ours> = stating.map(|judged| Ours::new(judged.row, &judged.emission, evaluation)).collect();
    let cells = || rows.iter().flat_map(|ours| ours.row.from_table.stated.iter().map(move |cell| (ours, cell)));
    // A cell that is merged over several rows is right if it is right for one of them.
    let key = |cell: &Stated| (cell.place.to_string(), cell.heading.clone(), cell.text.clone());
    let mut settled: HashSet<_> =
        cells().filter(|(ours, cell)| ours.agrees_with(cell)).map(|(_, cell)| key(cell)).collect();

    let (mut found, mut counts) = (Vec::new(), HashMap::<&str, usize>::new());
    for (ours, cell) in cells().filter(|(_, cell)| settled.insert(key(cell))) {
        let count = counts.entry(&cell.heading).or_default();
        *count += 1;
        if *count <= MOST_CELLS {
            found.push((cell, ours.finding(cell)));
        }
    }
    for (heading, count) in counts.iter().filter(|(_, count)| **count > MOST_CELLS) {
        if let Some((_, last)) = found.iter_mut().rfind(|(cell, _)| cell.heading == *heading) {
            last.message += &format!("; {} more cells of this column disagree", count - MOST_CELLS);
        }
    }
    let densities: Vec<_> = cells().filter(|(_, cell)| cell.what == Computed::Density).collect();
    found
        .into_iter()
        .map(|(_, finding)| finding)
        .chain(rough_pi(&densities))
        .chain(sums(cells().map(|(_, cell)| cell), evaluation))
        .collect()
}

/// A table's own sum of ratios should be that of one of the product's cases.
fn sums<'a>(cells: impl Iterator<Item = &'a Stated>, evaluation: &Evaluation) -> Vec<Diagnostic> {
    let routes = || {
        evaluation.assessments.iter().flat_map(|assessed| {
            let alone = assessed.transmitters.iter().map(|judged| judged.standing.share.ratio);
            alone.chain(assessed.cases.iter().map(|case| case.sum.ratio)).flatten()
        })
    };
    let mut told = HashSet::new();
    let mut found = Vec::new();
    for cell in cells.filter(|cell| cell.what == Computed::SumOfRatios && told.insert(&cell.text)) {
        // Each term was rounded.
        let is_it = |ratio: f64| {
            is_within(cell, ratio) || (ratio - cell.value).abs() <= cell.half_digit + (5.0 * cell.half_digit).min(0.02)
        };
        if let Some(highest) = routes().reduce(f64::max).filter(|_| !routes().any(is_it)) {
            let message = format!(
                "the table's sum of ratios is {}, but the product's highest is {}",
                cell.text,
                format::significant(highest, 4)
            );
            let hint = "rows of one transmitter are alternatives: if these are on together, head the column that tells them apart `Transmitter`";
            let finding = Diagnostic::warning("worksheet-disagrees", message).at(&cell.place).hint(hint);
            let decides = cell.value > 1.0 && evaluation.product.transmitters.len() == 1;
            found.push(if decides { finding.about(format!("{} {}", cell.heading, cell.text)) } else { finding });
        }
    }
    found
}

/// π = 3.14 is within the rounding of the inputs, so it shows only where a whole column fits it to the last digit.
fn rough_pi(cells: &[(&Ours, &Stated)]) -> Option<Diagnostic> {
    let fits = |ours: &Ours, cell: &Stated, factor: f64| {
        let is_it = |value: f64| (value * factor - cell.value).abs() <= cell.half_digit.max(1e-6 * cell.value);
        ours.candidates(cell, 1.0).into_iter().any(is_it)
    };
    let all_fit = cells.iter().all(|(ours, cell)| fits(ours, cell, PI / ROUGH_PI));
    let (ours, cell) = cells.iter().find(|(ours, cell)| all_fit && !fits(ours, cell, 1.0))?;
    Some(disagreement(cell, ours.nearest(cell)?, Some("π = 3.14".to_owned())))
}

fn disagreement(cell: &Stated, ours: f64, cause: Option<String>) -> Diagnostic {
    let ours = match cell.per_typed {
        Some(per_typed) => {
            format::significant(ours / per_typed, cell.text.chars().filter(char::is_ascii_digit).count().clamp(4, 6))
        }
        None => format::short(cell.typed + to_db(ours / cell.value), 2),
    };
    let source = if cell.what == Computed::Limit { "the rules give" } else { "its inputs give" };
    let cause = cause.map_or(String::new(), |cause| format!("; likely cause: {cause}"));
    let message = format!("`{}` has {}, but {source} {ours}{cause}", cell.heading, cell.text);
    Diagnostic::warning("worksheet-disagrees", message)
        .at(&cell.place)
        .hint("correct the cell or its inputs; the results use the inputs")
}

fn limit_of(rules: &RuleSet, environment: Environment, row: &Row) -> Option<f64> {
    Some(rules.table(environment)?.lowest(row.frequency, ExposureUnit::MilliwattsPerCm2)?.value)
}

impl<'a> Ours<'a> {
    fn new(row: &'a Row, emission: &'a Emission, evaluation: &Evaluation) -> Self {
        let entries = || evaluation.assessments.iter().map(|assessed| assessed.judge.entry);
        // An exemption's worksheet may still show its market's limit.
        let limit = |RuleEntry { rules, environment, .. }: &RuleEntry| {
            limit_of(rules, *environment, row)
                .or_else(|| limit_of(methods::limits_of_market(rules)?, *environment, row))
        };
        let mut limits_mw_cm2: Vec<f64> = entries().filter_map(limit).collect();
        // A worksheet for two markets may be checked for one.
        let stated_limits = row.from_table.stated.iter().filter(|cell| cell.what == Computed::Limit);
        if stated_limits.clone().count() > 1 {
            let is_stated = |limit: &f64| stated_limits.clone().any(|cell| is_within(cell, *limit));
            limits_mw_cm2.extend(
                methods::built_in().filter_map(|rules| limit_of(rules, Environment::General, row)).filter(is_stated),
            );
        }
        let distances_cm = entries().map(|entry| row.distance.unwrap_or(entry.distance).cm).collect();
        Self { row, emission, distances_cm, limits_mw_cm2, reflection: evaluation.product.exposure.reflection }
    }

    /// The factor from the evaluated level to the measured one.
    fn to_measured(&self) -> Option<f64> {
        Some(self.emission.measured_mw? / self.emission.level_mw).filter(|factor| *factor < 1.0)
    }

    /// What the cell may rightly hold, the likeliest first, with the EIRP scaled by `factor`.
    fn candidates(&self, cell: &Stated, factor: f64) -> Vec<f64> {
        let with = |values: Vec<f64>, factor: Option<f64>| {
            let more: Vec<f64> =
                values.iter().filter_map(|value| Some(value * factor.filter(|factor| *factor != 1.0)?)).collect();
            [values, more].concat()
        };
        // With and without what the product file adds, and with what the table claims.
        let mut eirps = vec![self.emission.eirp_mw * factor];
        eirps = with(eirps, self.row.duty.map(|duty| duty.share.recip()));
        eirps = with(eirps, Some(from_db(self.emission.cable_loss_db)));
        eirps = with(eirps, self.to_measured().filter(|_| cell.may_be_of_measured));
        for claim in self.row.from_table.claims.iter().take(3) {
            eirps = with(eirps, Some(from_db(-claim.effect_db)).filter(|_| !claim.kind.may_decide()));
        }
        let distances_cm = cell.distance.map_or(self.distances_cm.clone(), |distance| vec![distance.cm]);
        let intensities = with(eirps.iter().map(|eirp| eirp / (4.0 * PI)).collect(), Some(self.reflection));
        let densities =
            || intensities.iter().flat_map(|intensity| distances_cm.iter().map(move |cm| intensity / (cm * cm)));
        let over_limits = |value: f64| self.limits_mw_cm2.iter().map(move |limit| value / limit);
        match cell.what {
            Computed::Eirp => eirps,
            Computed::Erp => eirps.iter().map(|eirp| eirp / from_db(DIPOLE_DB)).collect(),
            Computed::Density => densities().collect(),
            Computed::SumOfRatios => Vec::new(),
            Computed::Limit => self.limits_mw_cm2.clone(),
            Computed::Ratio => densities().flat_map(over_limits).collect(),
            Computed::LeastDistance => intensities.iter().copied().flat_map(over_limits).map(f64::sqrt).collect(),
        }
    }

    fn nearest(&self, cell: &Stated) -> Option<f64> {
        let strict = Stated { may_be_of_measured: false, ..cell.clone() };
        self.candidates(&strict, 1.0).first().copied()
    }

    fn fits(&self, cell: &Stated, factor: f64) -> bool {
        self.candidates(cell, factor).into_iter().any(|value| is_within(cell, value))
    }

    fn agrees_with(&self, cell: &Stated) -> bool {
        cell.may_be_the_separation || self.nearest(cell).is_none() || self.fits(cell, 1.0)
    }

    fn finding(&self, cell: &Stated) -> Diagnostic {
        let mut finding = disagreement(cell, self.nearest(cell).unwrap_or_default(), self.cause(cell));
        if self.emission.shortfall_db(self.row, cell) > 0.0 {
            finding.message += "; a pass must hold for both";
            finding = finding.about(format!("{} {}", cell.heading, cell.text));
        }
        finding
    }

    fn cause(&self, cell: &Stated) -> Option<String> {
        let is_scaled =
            |factor: f64| self.candidates(cell, 1.0).into_iter().any(|value| is_within(cell, value * factor));
        let is_of_density = matches!(cell.what, Computed::Density | Computed::Limit | Computed::Ratio);
        if is_of_density && (is_scaled(10.0) || is_scaled(0.1)) && !self.fits(cell, from_db(-self.emission.gain_dbi)) {
            return Some("W/m² taken for mW/cm², or the reverse".to_owned());
        }
        if cell.what == Computed::Limit {
            return self.other_limit(cell);
        }
        let gain = from_db(self.emission.gain_dbi);
        let of_one_antenna = self.row.chains.iter().filter_map(|chain| Some(from_db(chain.gain?.dbi))).reduce(f64::max);
        let level_dbm = to_db(self.emission.level_mw);
        let causes = [
            (Some(gain.recip()), "the gain left out"),
            (of_one_antenna.map(|one| one / gain), "the array gain of its antennas left out"),
            (Some(self.emission.gain_dbi / gain), "dBi taken as numeric"),
            (self.to_measured(), "measured power in place of tune-up"),
            (Some(level_dbm / self.emission.level_mw), "dBm taken as mW"),
            (Some(from_db(-DIPOLE_DB)), "ERP in place of EIRP"),
            (Some(from_db(DIPOLE_DB)), "EIRP in place of ERP"),
        ];
        let found =
            causes.into_iter().find(|(factor, _)| factor.is_some_and(|factor| factor > 0.0 && self.fits(cell, factor)));
        found
            .map(|(_, cause)| cause.to_owned())
            .or_else(|| self.unstated_duty(cell))
            .or_else(|| self.other_distance(cell))
    }

    /// The table's average EIRP is under its inputs', and this cell follows it.
    fn unstated_duty(&self, cell: &Stated) -> Option<String> {
        let is_average = |other: &&Stated| other.what == Computed::Eirp && other.heading.to_lowercase().contains("av");
        let share = self.row.from_table.stated.iter().find(is_average)?.value / self.emission.eirp_mw;
        (share < 1.0 && self.fits(cell, share))
            .then(|| format!("a duty of {} %, which counts only as `duty`", format::short(100.0 * share, 1)))
    }

    fn other_limit(&self, cell: &Stated) -> Option<String> {
        let tables = methods::built_in().flat_map(|rules| {
            [Environment::General, Environment::Occupational].map(|environment| (rules, environment))
        });
        let mut fitting = tables.filter(|(rules, environment)| {
            limit_of(rules, *environment, self.row).is_some_and(|limit| is_within(cell, limit))
        });
        let is_flat = is_within(cell, 1.0);
        let other = fitting.next().map(|(rules, environment)| format!("the {environment} limit of `{}`", rules.id));
        is_flat.then(|| "the limit for frequencies above 1500 MHz".to_owned()).or(other)
    }

    /// Separations are chosen in steps of 5 cm.
    fn other_distance(&self, cell: &Stated) -> Option<String> {
        let used_cm = cell.distance.map_or(*self.distances_cm.first()?, |distance| distance.cm);
        let cm = (used_cm * (self.nearest(cell)? / cell.value).sqrt() / 5.0).round() * 5.0;
        let is_precise = cell.span[1] < 1.05 * cell.span[0];
        let scales = matches!(cell.what, Computed::Density | Computed::Ratio) && is_precise && cm.is_normal();
        (scales && self.fits(cell, (used_cm / cm).powi(2)))
            .then(|| format!("a distance of {} cm, not {} cm", format::plain(cm), format::plain(used_cm)))
    }
}

fn is_within(cell: &Stated, value: f64) -> bool {
    let slack = from_db(cell.slack_db + CONSTANTS_DB);
    cell.span[0] <= value * slack && value / slack <= cell.span[1]
}
