//! The readings of one sector against height.

use super::ScanPlot;
use super::canvas::{GREY, Pen, Point, Swatch, draw};
use super::heat_map::height_edges;
use super::scale::{Axes, Scale};
use crate::product::Plane;

pub fn profile(plot: &ScanPlot, plane: &Plane, sector: usize) -> String {
    let (width, height) = plot.size;
    let top = height_edges(plane).last().copied().unwrap_or(1.0);
    let axes = Axes {
        top_left: (27.0, 14.0),
        bottom_right: (width - 10.0, height - 46.0),
        x: plot.scale,
        y: Scale::linear(top),
    };
    draw(plot.style, plot.size, |canvas| {
        axes.draw_x(canvas, &plot.scale.ticks(), plot.scan.unit.symbol());
        axes.draw_y(canvas, plot.words.height);
        axes.draw_frame(canvas);
        let pen = Pen::solid(plot.style.accent(), 1.1);
        let mut legend = vec![(Swatch::Line(pen), plot.words.reading)];
        let levels = [
            (plot.result.limit, Pen::LIMIT, plot.words.limit),
            (
                plot.result.spatial_averages.get(sector).copied(),
                Pen::solid(GREY, 1.4).dashed(1.2, 1.4),
                plot.words.average,
            ),
        ];
        for (value, pen, label) in levels.into_iter().filter_map(|(value, pen, label)| Some((value?, pen, label))) {
            canvas.line(&[axes.at(value, 0.0), axes.at(value, top)], pen);
            legend.push((Swatch::Line(pen), label));
        }
        let points: Vec<Point> =
            plane.rings.iter().map(|ring| axes.at(ring.readings[sector].typed.value, ring.height.cm)).collect();
        canvas.line(&points, pen);
        for point in points {
            canvas.dot(point, 1.5, pen.colour);
        }
        canvas.legend((12.0, height - 22.0), width - 12.0, &legend);
    })
}
