//! A density against the distance, with the limits that it crosses.

use plotters::style::text_anchor::HPos;

use super::canvas::{GREY, INK, Pen, Point, Style, Swatch, draw, fitted, legend_layout, text_width};
use super::scale::{Axes, Scale};

const PLOT_HEIGHT: f64 = 150.0;

pub struct Threshold {
    pub label: String,
    pub value: f64,
    /// Where the first curve falls to it, and that distance as printed.
    pub crossing: Option<(f64, String)>,
}

pub struct FalloffPlot {
    /// Each label, and its points from the nearest.
    pub curves: Vec<(String, Vec<Point>)>,
    pub limits: Vec<Threshold>,
    /// Where each region starts, and its name.
    pub regions: Vec<(f64, String)>,
    pub x: Scale,
    pub x_title: String,
    pub y_title: String,
}

impl FalloffPlot {
    pub fn draw(&self, style: &Style, width: f64) -> String {
        let points = || self.curves.iter().flat_map(|(_, points)| points);
        let x = self.x;
        let y = Scale::decades(points().map(|point| point.1).chain(self.limits.iter().map(|limit| limit.value)));
        let axes = Axes { top_left: (42.0, 12.0), bottom_right: (width - 14.0, 12.0 + PLOT_HEIGHT), x, y };
        let curve_pens = [1.0, 0.6, 0.35].map(|strength| Pen::solid(style.tint(strength), 1.0 + strength));
        let limit_pens = [
            Pen::LIMIT,
            Pen::solid(GREY, 1.6).dashed(1.2, 2.0),
            Pen::solid(INK, 0.5),
            Pen::solid(GREY, 1.2).dashed(8.0, 3.0),
        ];
        let curves = || self.curves.iter().zip(curve_pens.into_iter().cycle());
        let limits = || self.limits.iter().zip(limit_pens.into_iter().cycle());
        let labels =
            curves().map(|((label, _), pen)| (label, pen)).chain(limits().map(|(limit, pen)| (&limit.label, pen)));
        let legend: Vec<_> = labels.map(|(label, pen)| (Swatch::Line(pen), fitted(label, 260.0))).collect();
        draw(style, (width, PLOT_HEIGHT + 38.0 + legend_layout(&legend, width - 42.0).1), |canvas| {
            axes.draw_x(canvas, &x.ticks(), &self.x_title);
            axes.draw_y(canvas, &self.y_title);
            axes.draw_frame(canvas);
            let ((left, top), (right, bottom)) = (axes.top_left, axes.bottom_right);
            let starts: Vec<f64> =
                self.regions.iter().map(|(start, _)| axes.at(*start, 0.0).0).chain([right]).collect();
            for ((_, name), [from, to]) in self.regions.iter().zip(starts.array_windows()) {
                canvas.line(&[(*from, top - 9.0), (*from, bottom)], Pen::AXIS);
                canvas.text((f64::midpoint(*from, *to), top - 6.0), &fitted(name, to - from), HPos::Center);
            }
            for ((_, points), pen) in curves() {
                let within = above(points, y.ends().0);
                canvas.line(&within.into_iter().map(|(x, y)| axes.at(x, y)).collect::<Vec<_>>(), pen);
            }
            let mut written: Vec<Point> = Vec::new();
            for (limit, pen) in limits() {
                let level = axes.at(0.0, limit.value).1;
                canvas.line(&[(left, level), (right, level)], pen);
                let Some((at, text)) = &limit.crossing else { continue };
                let point = axes.at(*at, limit.value);
                canvas.ring(point);
                let collides =
                    |other: &Point| (other.1 - level).abs() < 8.0 && (other.0 - point.0).abs() < text_width(text);
                if !written.iter().any(collides) {
                    canvas.text(((point.0 + 3.0).min(right - text_width(text)), level - 6.5), text, HPos::Left);
                    written.push(point);
                }
            }
            canvas.legend((left, bottom + 25.0), width - left, &legend);
        })
    }
}

/// A falling curve as far as the foot of the plot. Its last part falls with the square of the distance.
fn above(points: &[Point], floor: f64) -> Vec<Point> {
    let mut kept: Vec<Point> = points.iter().copied().take_while(|point| point.1 >= floor).collect();
    let beyond = points.get(kept.len()).filter(|_| !kept.is_empty());
    kept.extend(beyond.map(|&(x, y)| (x * (y / floor).sqrt(), floor)));
    kept
}
