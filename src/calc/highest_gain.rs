//! `gain: highest`: the lower of what exposure and a cap on radiated power allow, found with the real calculation.

use super::advice::{WIDEST_DB, edge};
use super::judge::Trial;
use super::{Assessed, JudgedTransmitter, evaluate, market};
use crate::methods::RuleEntry;
use crate::product::{Allowance, By, Case, EntryId, Product, Row, TransmitterId};
use crate::results::Verdict;
use crate::units::{Gain, format};

/// A gain is judged as it is printed.
const DECIMALS: usize = 2;
/// Keeps a sum of shares that fill the room exactly from coming out a hair over 1.
const SUM_MARGIN: f64 = 1e-12;

/// For each transmitter and each of its rows; `None` for a row that does not ask.
type Allowances = By<TransmitterId, Vec<Option<Allowance>>>;

/// One antenna serves every market, so a row takes the lowest of their gains. Where none passes it keeps 0 dBi.
pub(super) fn answer(product: &mut Product, entries: &By<EntryId, RuleEntry>) {
    if !product.rows().any(|(_, row)| row.asks_gain) {
        return;
    }
    let found: Vec<Allowances> =
        market::grouped(&evaluate(product, entries).assessments).iter().flat_map(|group| of_market(group)).collect();
    for member in product.transmitters.ids() {
        let owner = &mut product.transmitters[member];
        for position in 0..owner.rows.len() {
            let allowances: Vec<Allowance> = found.iter().filter_map(|all| all[member][position]).collect();
            let cautious = owner.cautious_rows.as_mut().and_then(|rows| rows.get_mut(position));
            [&mut owner.rows[position]].into_iter().chain(cautious).for_each(|row| fit(row, &allowances));
        }
    }
}

fn fit(row: &mut Row, allowances: &[Allowance]) {
    let Some(lowest) = allowances.iter().map(|allowance| allowance.dbi()).reduce(f64::min) else { return };
    let dbi = format::down(lowest, DECIMALS).parse().unwrap_or(lowest);
    row.chains.iter_mut().for_each(|chain| chain.gain = Some(Gain { dbi }));
    row.directional_gain = row.directional_gain.map(|formed| Gain { dbi: formed.dbi + dbi });
    row.allowances = allowances.to_vec();
}

/// By the first rule set that bounds every row, with limits before exemptions. It may be listed at several distances.
fn of_market(market: &[&Assessed]) -> Vec<Allowances> {
    let mut candidates = market.to_vec();
    candidates.sort_by_key(|assessed| assessed.terms().exempts);
    let by_rule_set = |first: &&Assessed| {
        let entries = market.iter().filter(|assessed| assessed.rules().id == first.rules().id);
        entries.map(|assessed| of_entry(assessed)).collect::<Option<Vec<_>>>()
    };
    candidates.iter().find_map(by_rule_set).unwrap_or_default()
}

fn of_entry(assessed: &Assessed) -> Option<Allowances> {
    let mut shares = assessed.transmitters.map(|_| 1.0_f64);
    for judged in &assessed.cases {
        let share = share_of_each(assessed, judged.case)?;
        judged.case.members.iter().for_each(|&member| shares[member] = shares[member].min(share));
    }
    let of_rows = |judged: &JudgedTransmitter| {
        let of_row = |position: usize| match judged.rows[position].row.asks_gain {
            true => allowance(assessed, judged, position, shares[judged.id]).map(Some),
            false => Some(None),
        };
        (0..judged.rows.len()).map(of_row).collect::<Option<Vec<_>>>()
    };
    assessed.transmitters.iter().map(of_rows).collect()
}

/// The room that a case leaves each member that asks. `None` where another's ratio is not known.
fn share_of_each(assessed: &Assessed, case: &Case) -> Option<f64> {
    let (mut room, mut asking) = (1.0 - SUM_MARGIN, Vec::new());
    let members = || case.members.iter().map(|&member| &assessed.transmitters[member]);
    let asks = |judged: &JudgedTransmitter| judged.rows.iter().any(|line| line.row.asks_gain);
    if !members().any(asks) {
        return Some(1.0);
    }
    for judged in members() {
        if asks(judged) {
            let given = judged.rows.iter().filter(|line| !line.row.asks_gain);
            asking.push(given.filter_map(|line| line.outcome.ratio).fold(0.0, f64::max));
        } else {
            room -= judged.standing.cautious.ratio?;
        }
    }
    // One whose rows of given gain take more than an even share keeps that, and the others split the rest.
    asking.sort_by(f64::total_cmp);
    while let [_, .., highest] = asking[..]
        && highest > room / asking.len() as f64
    {
        room -= highest;
        asking.pop();
    }
    Some(room / asking.len() as f64)
}

/// The row has 0 dBi so far, so a change of gain is the gain. `None` where no gain passes, or every gain does.
fn allowance(assessed: &Assessed, judged: &JudgedTransmitter, position: usize, share: f64) -> Option<Allowance> {
    let (judge, readings) = (assessed.judge, judged.emitter.readings_of(position));
    let highest_dbi = |share: f64| {
        edge(-WIDEST_DB, WIDEST_DB, |gain_db| {
            readings.iter().all(|(row, emission)| {
                let tried = judge.row(judged.owner, row, emission, Trial { gain_db, ..Trial::default() });
                let fits = tried.outcome.ratio <= Some(share) && !tried.outcome.adding.of_powers;
                fits && tried.outcome.verdict == Verdict::Complies
            })
        })
    };
    let caps = readings.iter().filter_map(|(row, emission)| judge.cap(judged.owner, row, emission));
    Some(Allowance {
        entry: judge.id,
        alone_dbi: highest_dbi(1.0)?,
        shared_dbi: highest_dbi(share)?,
        cap: caps.min_by(|a, b| a.1.total_cmp(&b.1)),
    })
}
