//! The limits against frequency, with the product's worst rows on them.

use super::canvas::{GREY, INK, Pen, Point, Style, Swatch, draw, fitted, legend_layout};
use super::scale::{Axes, Scale};
use crate::rules::LimitTable;
use crate::units::{Band, ExposureUnit};

const PLOT_HEIGHT: f64 = 125.0;

pub struct Curve<'a> {
    pub label: String,
    pub table: &'a LimitTable,
}

pub struct Marker<'a> {
    pub label: &'a str,
    /// Frequency in MHz, and density in the plot's unit.
    pub points: Vec<Point>,
}

pub struct LimitsPlot<'a> {
    pub curves: Vec<Curve<'a>>,
    pub markers: Vec<Marker<'a>>,
    pub unit: ExposureUnit,
    pub x_title: String,
    pub y_title: String,
}

impl LimitsPlot<'_> {
    pub fn draw(&self, style: &Style, width: f64) -> String {
        let points = || self.markers.iter().flat_map(|marker| &marker.points);
        let x = Scale::decades(points().map(|point| point.0).chain([150.0, 20_000.0]));
        let window = Band::new(x.ends().0, x.ends().1);
        // Each range is a power law, and so a straight line on these axes.
        let trace = |curve: &Curve| -> Vec<Point> {
            let parts = curve.table.ranges.iter().filter_map(|range| Some((range, range.band.overlap(window)?)));
            parts
                .flat_map(|(range, part)| {
                    [part.low, part.high].map(|mhz| (mhz, curve.table.limit(range, mhz, self.unit)))
                })
                .collect()
        };
        let traces: Vec<Vec<Point>> = self.curves.iter().map(trace).collect();
        let y = Scale::decades(traces.iter().flatten().chain(points()).map(|point| point.1));
        let axes = Axes { top_left: (42.0, 6.0), bottom_right: (width - 14.0, 6.0 + PLOT_HEIGHT), x, y };

        // Several rules often share a line, so the wide pale ones lie under the thin dark ones.
        let pens = [
            Pen::solid(style.accent(), 1.5),
            Pen::LIMIT,
            Pen::solid(style.tint(0.3), 4.0),
            Pen::solid(GREY, 2.2).dashed(1.2, 2.2),
            Pen::solid(INK, 0.5),
            Pen::solid(GREY, 1.5).dashed(8.0, 3.0),
        ];
        let pen = |index: usize| pens[index % pens.len()];
        let curves =
            self.curves.iter().enumerate().map(|(index, curve)| (Swatch::Line(pen(index)), curve.label.clone()));
        let markers = self
            .markers
            .iter()
            .enumerate()
            .map(|(index, marker)| (Swatch::Badge(index + 1), fitted(marker.label, 200.0)));
        let legend: Vec<_> = curves.chain(markers).collect();
        draw(style, (width, PLOT_HEIGHT + 32.0 + legend_layout(&legend, width - 42.0).1), |canvas| {
            axes.draw_x(canvas, &x.ticks(), &self.x_title);
            axes.draw_y(canvas, &self.y_title);
            axes.draw_frame(canvas);
            let mut order: Vec<usize> = (0..traces.len()).collect();
            order.sort_by(|&a, &b| pen(b).width.total_cmp(&pen(a).width));
            for index in order {
                canvas.line(&traces[index].iter().map(|&(x, y)| axes.at(x, y)).collect::<Vec<_>>(), pen(index));
            }
            let mut badges: Vec<Point> = Vec::new();
            for (index, marker) in self.markers.iter().enumerate() {
                for point in marker.points.iter().map(|&(x, y)| axes.at(x, y)) {
                    let free = |at: &Point| badges.iter().all(|other| (other.0 - at.0).hypot(other.1 - at.1) > 10.0);
                    let beside = [11.0, -11.0, 22.0, -22.0, 33.0, -33.0].map(|offset| (point.0 + offset, point.1));
                    let badge = beside.into_iter().find(free).unwrap_or(beside[0]);
                    canvas.line(&[point, badge], Pen::solid(INK, 0.4));
                    canvas.dot(point, 1.8, INK);
                    canvas.badge(badge, index + 1);
                    badges.extend([badge, point]);
                }
            }
            canvas.legend((42.0, PLOT_HEIGHT + 31.0), width - 42.0, &legend);
        })
    }
}
