//! A scan's horizontal readings and spatial averages round the product.

use plotters::style::text_anchor::HPos;

use super::ScanPlot;
use super::canvas::{GREY, Pen, Point, Swatch, draw};

/// The room for the scale, in points.
const RULER: f64 = 32.0;

/// 0° is at the top, and angles run clockwise.
pub fn polar(plot: &ScanPlot) -> String {
    let (width, height) = plot.size;
    let radius = f64::min((width - RULER) / 2.0 - 19.0, (height - 42.0) / 2.0);
    let centre = ((width - RULER) / 2.0, (height - 18.0) / 2.0);
    let at = |degrees: f64, length: f64| {
        let (sin, cos) = degrees.to_radians().sin_cos();
        (centre.0 + length * sin, centre.1 - length * cos)
    };
    // A reading holds for its whole sector, so it is drawn as an arc.
    let outline = |values: &[f64]| -> Vec<Point> {
        let (sector, steps) = (360.0 / values.len() as f64, 72_usize.div_ceil(values.len()));
        let arcs = values.iter().enumerate().flat_map(|(index, value)| {
            let length = radius * plot.scale.share(*value);
            (0..=steps).map(move |step| at(sector * (index as f64 + step as f64 / steps as f64), length))
        });
        let points: Vec<Point> = arcs.collect();
        points.iter().chain(points.first()).copied().collect()
    };
    draw(plot.style, plot.size, |canvas| {
        let mut legend = Vec::new();
        let averages = Some(&plot.result.spatial_averages).filter(|averages| !averages.is_empty());
        if let Some(averages) = averages {
            canvas.polygon(&outline(averages), plot.style.tint(0.2));
            legend.push((Swatch::Fill(plot.style.tint(0.2)), plot.words.average));
        }
        let ticks = plot.scale.ticks();
        for (value, _) in &ticks[1..] {
            canvas.line(&outline(&[*value]), Pen::GRID);
        }
        for degrees in (0..360).step_by(45).map(f64::from) {
            canvas.line(&[centre, at(degrees, radius)], Pen::GRID);
            let margin = 6.0 + 4.0 * degrees.to_radians().sin().abs();
            canvas.text(at(degrees, radius + margin), &format!("{degrees}°"), HPos::Center);
        }
        if let Some(averages) = averages {
            canvas.line(&outline(averages), Pen::solid(GREY, 0.5));
        }
        let pen = Pen::solid(plot.style.accent(), 1.3);
        if let Some(plane) = &plot.scan.horizontal {
            for ring in &plane.rings {
                canvas
                    .line(&outline(&ring.readings.iter().map(|reading| reading.typed.value).collect::<Vec<_>>()), pen);
            }
            legend.push((Swatch::Line(pen), plot.words.horizontal));
        }
        if let Some(limit) = plot.result.limit {
            canvas.line(&outline(&[limit]), Pen::LIMIT);
            legend.push((Swatch::Line(Pen::LIMIT), plot.words.limit));
        }
        // The scale stands beside the rings, level with their tops, where it can hide no reading.
        let (x, every) = (centre.0 + radius + 21.0, (9.0 * (ticks.len() - 1) as f64 / radius).ceil() as usize);
        canvas.line(&[(x, centre.1), (x, centre.1 - radius)], Pen::AXIS);
        for (value, label) in ticks.iter().rev().step_by(every.max(1)) {
            let y = centre.1 - radius * plot.scale.share(*value);
            canvas.line(&[(x - 2.0, y), (x + 2.0, y)], Pen::AXIS);
            canvas.text((x + 4.0, y), label, HPos::Left);
        }
        canvas.text((x - 2.0, centre.1 - radius - 9.0), plot.scan.unit.symbol(), HPos::Left);
        canvas.legend((4.0, height - if width > 200.0 { 13.0 } else { 22.0 }), width - 4.0, &legend);
    })
}
