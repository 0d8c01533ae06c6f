//! Axes: where a value lies, and which values to label.

use plotters::style::text_anchor::HPos;

use super::canvas::{Canvas, Pen, Point, text_width};
use crate::units::format;

/// More would squeeze the readings that matter into a sliver.
const MOST_DECADES: f64 = 7.0;

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Scale {
    low: f64,
    high: f64,
    logarithmic: bool,
}

impl Scale {
    /// From 0 to `high`.
    pub fn linear(high: f64) -> Self {
        Self { low: 0.0, high, logarithmic: false }
    }

    /// Whole decades round the positive `values`, with room above the highest.
    pub fn decades(values: impl IntoIterator<Item = f64>) -> Self {
        let powers = values.into_iter().filter(|value| *value > 0.0).map(f64::log10);
        let (least, most) =
            powers.map(|power| (power, power)).reduce(|a, b| (a.0.min(b.0), a.1.max(b.1))).unwrap_or_default();
        let high = (most + 0.1).ceil();
        Self { low: (least - 0.05).floor().max(high - MOST_DECADES), high, logarithmic: true }
    }

    /// From 0 to 1. What lies beyond the scale, as zero does on a logarithmic one, is at its end.
    pub fn share(self, value: f64) -> f64 {
        let value = if self.logarithmic { value.max(f64::MIN_POSITIVE).log10() } else { value };
        ((value - self.low) / (self.high - self.low)).clamp(0.0, 1.0)
    }

    pub fn ends(self) -> (f64, f64) {
        if self.logarithmic { (10f64.powf(self.low), 10f64.powf(self.high)) } else { (self.low, self.high) }
    }

    /// Round values, and their labels.
    pub fn ticks(self) -> Vec<(f64, String)> {
        if self.logarithmic {
            let label = |power: i32| {
                if (-4..=5).contains(&power) { format::plain(10f64.powi(power)) } else { format!("1E{power}") }
            };
            return (self.low as i32..=self.high as i32).map(|power| (10f64.powi(power), label(power))).collect();
        }
        let unit = 10f64.powf((self.high / 10.0).log10().floor());
        let step = [1.0, 2.0, 5.0, 10.0]
            .map(|multiple| multiple * unit)
            .into_iter()
            .find(|step| self.high / step <= 10.0)
            .unwrap_or(self.high);
        let values = (0..=10).map(|index| f64::from(index) * step).filter(|value| *value <= self.high * (1.0 + 1e-9));
        values.map(|value| (value, format::plain(value))).collect()
    }
}

/// A rectangle with a scale along each side.
#[derive(Clone, Copy)]
pub struct Axes {
    pub top_left: Point,
    pub bottom_right: Point,
    pub x: Scale,
    pub y: Scale,
}

impl Axes {
    pub fn at(self, x: f64, y: f64) -> Point {
        let ((left, top), (right, bottom)) = (self.top_left, self.bottom_right);
        (left + self.x.share(x) * (right - left), bottom - self.y.share(y) * (bottom - top))
    }

    /// Draws grid lines and labels, leaving out labels that would collide.
    pub fn draw_x(self, canvas: &Canvas, ticks: &[(f64, String)], title: &str) {
        let ((left, top), (right, bottom)) = (self.top_left, self.bottom_right);
        let widest = ticks.iter().map(|(_, label)| text_width(label)).fold(0.0, f64::max);
        let every = ((widest + 2.0) * ticks.len().saturating_sub(1) as f64 / (right - left)).ceil().max(1.0) as usize;
        for (index, (value, label)) in ticks.iter().enumerate() {
            let x = self.at(*value, 0.0).0;
            canvas.line(&[(x, top), (x, bottom + 2.0)], Pen::GRID);
            if index % every == 0 {
                canvas.text((x, bottom + 7.0), label, HPos::Center);
            }
        }
        canvas.text((f64::midpoint(left, right), bottom + 17.0), title, HPos::Center);
    }

    pub fn draw_y(self, canvas: &Canvas, title: &str) {
        let ((left, top), (right, bottom)) = (self.top_left, self.bottom_right);
        for (value, label) in self.y.ticks() {
            let y = self.at(0.0, value).1;
            canvas.line(&[(left - 2.0, y), (right, y)], Pen::GRID);
            canvas.text((left - 4.0, y), &label, HPos::Right);
        }
        canvas.upright_text((5.0, f64::midpoint(top, bottom)), title);
    }

    pub fn draw_frame(self, canvas: &Canvas) {
        canvas.frame(self.top_left, self.bottom_right, Pen::AXIS);
    }
}
