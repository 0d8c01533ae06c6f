//! A charger's highest readings at each position, against half the limit.

use plotters::style::WHITE;
use plotters::style::text_anchor::HPos;

use super::canvas::{INK, Pen, Style, Swatch, draw, fitted, text_width};
use super::scale::{Axes, Scale};

const BAR_HEIGHT: f64 = 8.0;
const PITCH: f64 = 23.0;

/// For E and for H: the ratio, with the reading as printed.
type Pair = [Option<(f64, String)>; 2];

pub struct PositionsPlot<'a> {
    pub positions: Vec<(&'a str, Pair)>,
    pub fields: [&'a str; 2],
    pub axis: &'a str,
    pub limit: &'a str,
}

impl PositionsPlot<'_> {
    pub fn draw(&self, style: &Style, width: f64) -> String {
        let bars = || self.positions.iter().flat_map(|(_, bars)| bars).flatten();
        let left = 8.0 + self.positions.iter().map(|(name, _)| text_width(name)).fold(30.0, f64::max).min(110.0);
        let right = width - 10.0 - bars().map(|(_, text)| text_width(text)).fold(0.0, f64::max);
        let bottom = 6.0 + PITCH * self.positions.len() as f64;
        let scale = Scale::linear(105.0 * bars().map(|(ratio, _)| *ratio).fold(1.0, f64::max));
        let axes = Axes { top_left: (left, 2.0), bottom_right: (right, bottom), x: scale, y: scale };
        let (shades, x) = ([style.tint(0.25), style.tint(1.0)], |ratio: f64| axes.at(100.0 * ratio, 0.0).0);
        draw(style, (width, bottom + 37.0), |canvas| {
            axes.draw_x(canvas, &scale.ticks(), self.axis);
            for (index, (name, pair)) in self.positions.iter().enumerate() {
                let middle = 4.0 + PITCH * (index as f64 + 0.5);
                canvas.text((left - 5.0, middle), &fitted(name, left - 8.0), HPos::Right);
                for ((bar, shade), top) in pair.iter().zip(shades).zip([middle - BAR_HEIGHT, middle]) {
                    let Some((ratio, text)) = bar else { continue };
                    let corner = (x(*ratio), top + BAR_HEIGHT);
                    canvas.fill((left, top), corner, shade);
                    canvas.frame((left, top), corner, Pen::solid(INK, 0.4));
                    canvas.text((width - 1.0, top + BAR_HEIGHT / 2.0), text, HPos::Right);
                }
            }
            for pen in [Pen::solid(WHITE, 1.6), Pen::LIMIT] {
                canvas.line(&[(x(1.0), 0.0), (x(1.0), bottom + 2.0)], pen);
            }
            let [electric, magnetic] = self.fields;
            let legend = [
                (Swatch::Fill(shades[0]), electric),
                (Swatch::Fill(shades[1]), magnetic),
                (Swatch::Line(Pen::LIMIT), self.limit),
            ];
            canvas.legend((left, bottom + 25.0), width - left, &legend);
        })
    }
}
