//! Which rows a section speaks of, and in what order.

use std::collections::HashMap;

use crate::calc::{Assessed, Evaluation, JudgedRow, JudgedTransmitter};

/// By mode and then by antenna, each in the order of its first row.
pub fn grouped<'a>(rows: impl IntoIterator<Item = &'a JudgedRow<'a>>) -> Vec<Vec<&'a JudgedRow<'a>>> {
    let (mut modes, mut groups) = (HashMap::new(), HashMap::new());
    let mut ranked = Vec::new();
    for (position, judged) in rows.into_iter().enumerate() {
        let mode = *modes.entry(&judged.row.mode).or_insert(position);
        let antennas = *groups.entry((mode, judged.row.antennas().collect::<Vec<_>>())).or_insert(position);
        ranked.push(((mode, antennas), judged));
    }
    ranked.sort_by_key(|(rank, _)| *rank);
    ranked.chunk_by(|a, b| a.0 == b.0).map(|group| group.iter().map(|(_, judged)| *judged).collect()).collect()
}

/// The transmitters whose results under an entry decide some verdict.
pub fn relied_on<'a>(
    assessed: &'a Assessed,
    evaluation: &'a Evaluation,
) -> impl Iterator<Item = &'a JudgedTransmitter<'a>> {
    let decides = |judged: &&JudgedTransmitter| {
        evaluation.markets.iter().any(|market| market.relied_on.contains(&(assessed.judge.id, judged.id)))
    };
    assessed.transmitters.iter().filter(decides)
}
