//! A scan's readings by height and azimuth.

use plotters::style::colors::colormaps::ViridisRGB;
use plotters::style::text_anchor::HPos;
use plotters::style::{RGBColor, WHITE};

use super::ScanPlot;
use super::canvas::{Canvas, INK, Pen, Swatch, draw};
use super::scale::{Axes, Scale};
use crate::product::Plane;

const BAR_STEPS: u32 = 48;
/// Cells overlap by this much, so that no viewer shows seams between them.
const SEAM: f64 = 0.25;

/// The edges of each ring's band of heights: half-way to its neighbours.
pub(super) fn height_edges(plane: &Plane) -> Vec<f64> {
    let heights: Vec<f64> = plane.rings.iter().map(|ring| ring.height.cm).collect();
    let half = |pair: Option<&[f64]>| pair.map_or(5.0, |pair| (pair[1] - pair[0]) / 2.0);
    let first = heights.first().map(|first| (first - half(heights.windows(2).next())).max(0.0));
    let last = heights.last().map(|last| last + half(heights.windows(2).next_back()));
    first.into_iter().chain(heights.windows(2).map(|pair| f64::midpoint(pair[0], pair[1]))).chain(last).collect()
}

/// Viridis rises evenly in lightness, so it reads in grey and to colour-blind eyes.
pub fn shade(scale: Scale, value: f64) -> [u8; 3] {
    let RGBColor(r, g, b) = ViridisRGB::get_color(scale.share(value));
    [r, g, b]
}

/// The sector at the left edge that puts the highest reading in the middle, so that no edge cuts the main lobe.
pub(super) fn first_sector(plane: &Plane) -> usize {
    let readings = plane.rings.iter().flat_map(|ring| ring.readings.iter().enumerate());
    let peak = readings.max_by(|a, b| a.1.typed.value.total_cmp(&b.1.typed.value)).map_or(0, |(sector, _)| sector);
    (peak + plane.sectors().div_ceil(2)) % plane.sectors()
}

/// Where each 45° lies from a left edge at `first` degrees.
pub(super) fn azimuth_ticks(first: f64) -> Vec<(f64, String)> {
    let all = (0..=720).step_by(45).map(|angle| (f64::from(angle) - first, format!("{}°", angle % 360)));
    all.filter(|(at, _)| (0.0..=360.0).contains(at)).collect()
}

pub fn heat_map(plot: &ScanPlot, plane: &Plane) -> String {
    let (width, height) = plot.size;
    let edges = height_edges(plane);
    let y = Scale::linear(edges.last().copied().unwrap_or(1.0));
    let axes = Axes { top_left: (27.0, 14.0), bottom_right: (width - 44.0, height - 46.0), x: Scale::linear(360.0), y };
    let limit = plot.result.limit.unwrap_or(f64::INFINITY);
    let first = first_sector(plane);
    draw(plot.style, plot.size, |canvas| {
        axes.draw_x(canvas, &azimuth_ticks(first as f64 * plane.sector_degrees()), plot.words.azimuth);
        axes.draw_y(canvas, plot.words.height);
        let cells = plane.rings.iter().zip(edges.windows(2)).flat_map(|(ring, edges)| {
            ring.readings.iter().enumerate().map(move |(sector, reading)| {
                let sector = (sector + plane.sectors() - first) % plane.sectors();
                let corner = |step: usize, cm: f64| axes.at((sector + step) as f64 * plane.sector_degrees(), cm);
                (corner(0, edges[1]), corner(1, edges[0]), reading.typed.value)
            })
        });
        let cells: Vec<_> = cells.collect();
        for &(from, to, value) in &cells {
            canvas.fill((from.0 - SEAM, from.1 - SEAM), to, ViridisRGB::get_color(plot.scale.share(value)));
        }
        for &(from, to, _) in cells.iter().filter(|cell| cell.2 > limit) {
            canvas.frame(from, to, Pen::solid(INK, 0.8));
        }
        axes.draw_frame(canvas);
        let peak = cells.iter().rev().max_by(|a, b| a.2.total_cmp(&b.2));
        if let Some((from, to, _)) = peak {
            canvas.ring((f64::midpoint(from.0, to.0), f64::midpoint(from.1, to.1)));
        }
        colour_bar(canvas, plot, (width - 39.0, axes.top_left.1), axes.bottom_right.1);
        let highest = plane.readings().map(|reading| reading.typed).max_by(|a, b| a.value.total_cmp(&b.value));
        let peak = highest.map(|typed| (Swatch::Ring, format!("{} {typed}", plot.words.peak)));
        let limit = plot.result.limit.map(|_| (Swatch::Line(Pen::LIMIT), plot.words.limit.to_owned()));
        canvas.legend((20.0, height - 22.0), width - 20.0, &peak.into_iter().chain(limit).collect::<Vec<_>>());
    })
}

fn colour_bar(canvas: &Canvas, plot: &ScanPlot, (left, top): (f64, f64), bottom: f64) {
    let (right, y) = (left + 7.0, |share: f64| bottom - share * (bottom - top));
    for step in 0..BAR_STEPS {
        let share = |offset: f64| (f64::from(step) + offset) / f64::from(BAR_STEPS);
        canvas.fill((left, y(share(1.0)) - SEAM), (right, y(share(0.0))), ViridisRGB::get_color(share(0.5)));
    }
    canvas.frame((left, top), (right, bottom), Pen::AXIS);
    canvas.text((plot.size.0 - 3.0, 5.0), plot.scan.unit.symbol(), HPos::Right);
    for (value, label) in plot.scale.ticks() {
        let y = y(plot.scale.share(value));
        canvas.line(&[(right, y), (right + 2.0, y)], Pen::AXIS);
        canvas.text((right + 5.0, y), &label, HPos::Left);
    }
    if let Some(limit) = plot.result.limit {
        let ends = [left - 3.5, right + 3.5].map(|x| (x, y(plot.scale.share(limit))));
        canvas.line(&ends, Pen::solid(WHITE, 1.8));
        canvas.line(&ends, Pen::LIMIT);
    }
}
