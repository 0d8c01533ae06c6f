//! The numbers of tables and figures, in the order of printing. Typst's own counters would cost it another layout.

use std::sync::atomic::{AtomicUsize, Ordering};

use super::Look;
use crate::words::fill;

#[derive(Clone, Copy)]
pub enum Cited {
    Table,
    Figure,
}

pub struct Numbers {
    /// The words for a table's number and a figure's; `None` where the theme wants no numbers.
    labels: Option<[String; 2]>,
    /// Such as `B.` in appendix B.
    prefix: String,
    counts: [AtomicUsize; 2],
}

impl Numbers {
    pub fn new(look: &Look, appendix: Option<&str>) -> Self {
        let labels = ["table_number", "figure_number"].map(|key| look.words.get(key).to_owned());
        let prefix = appendix.map(|letter| format!("{letter}.")).unwrap_or_default();
        Self { labels: look.theme.tables.numbering.then_some(labels), prefix, counts: Default::default() }
    }

    /// A title after the next number of its kind.
    pub fn cite(&self, kind: Cited, title: &str) -> String {
        let Some(labels) = &self.labels else { return title.to_owned() };
        let number = format!("{}{}", self.prefix, self.counts[kind as usize].fetch_add(1, Ordering::Relaxed) + 1);
        let label = fill(&labels[kind as usize], |_| Some(number.clone()));
        format!("{label} {title}").trim().to_owned()
    }
}
