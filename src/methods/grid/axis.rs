//! One side of a grid: where a value lies among its headings.

use super::keys::{Heading, Sign};
use crate::units::format;
use crate::yaml::{At, Reader};

#[derive(Debug)]
pub struct Axis {
    /// Rising; at least one.
    pub steps: Vec<(f64, Sign)>,
    /// The last step holds up to here.
    pub end: f64,
}

impl Axis {
    /// `None` after a fault.
    pub fn read<T>(headings: &[&At<Heading<T>>], value: fn(&T) -> Option<f64>, reader: &mut Reader) -> Option<Self> {
        let mut steps: Vec<(f64, Sign)> = Vec::new();
        for (index, At { value: heading, place }) in headings.iter().copied().enumerate() {
            let rising = value(&heading.value).filter(|own| steps.last().is_none_or(|(last, _)| last < own));
            let is_in_place = match heading.sign {
                Sign::None => true,
                Sign::AndUnder => index == 0,
                Sign::AndOver | Sign::Over => index + 1 == headings.len() && index > 0,
            };
            let Some(own) = rising.filter(|_| is_in_place) else {
                let hint =
                    "list single values from the lowest; only the first takes `<=`, and only the last `>=` or `>`";
                return reader.refuse("limit-table", place, "this heading is out of order", hint);
            };
            steps.push((own, heading.sign));
        }
        Some(Self { end: steps.last()?.0, steps })
    }

    /// The steps on either side, each with its weight for a straight line; `None` beyond the ends.
    pub fn neighbours(&self, value: f64) -> Option<Vec<(usize, f64)>> {
        let (first, sign) = self.steps[0];
        if value > self.end || (value < first && sign != Sign::AndUnder) {
            return None;
        }
        let is_passed = |&(step, sign): &(f64, Sign)| step < value || (step == value && sign != Sign::Over);
        let below = self.steps.partition_point(is_passed).saturating_sub(1);
        let (low, _) = self.steps[below];
        match self.steps.get(below + 1).filter(|_| value > low) {
            None => Some(vec![(below, 1.0)]),
            Some((high, _)) => {
                let share = (value - low) / (high - low);
                Some(vec![(below, 1.0 - share), (below + 1, share)])
            }
        }
    }

    pub fn printed(&self, scale: f64) -> impl Iterator<Item = String> {
        self.steps.iter().map(move |(value, sign)| format!("{}{}", sign.printed(), format::plain(value * scale)))
    }
}
