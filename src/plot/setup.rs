//! A diagram of the measurement: from the side, and from above. It is not to scale.

use plotters::style::text_anchor::HPos;

use super::canvas::{Canvas, FAINT, GREY, INK, Pen, Point, Style, draw, fitted};

const HEIGHT: f64 = 140.0;
const FLOOR: f64 = 122.0;
const OUTLINE: Pen = Pen::solid(INK, 0.7);

pub struct Setup<'a> {
    pub sectors: usize,
    /// How many heights the probe visits, and the lowest and the highest as printed.
    pub heights: (usize, String, String),
    pub distance: String,
    pub step: String,
    pub product: &'a str,
    pub probe: &'a str,
    pub side_view: &'a str,
    pub top_view: &'a str,
}

impl Setup<'_> {
    pub fn draw(&self, style: &Style, width: f64) -> String {
        draw(style, (width, HEIGHT), |canvas| {
            self.side(canvas, style, width * 0.28);
            self.top(canvas, style, (width * 0.74, 64.0));
        })
    }

    fn side(&self, canvas: &Canvas, style: &Style, middle: f64) {
        let (stand, mast, level) = (middle - 50.0, middle + 40.0, 64.0);
        canvas.fill((middle - 90.0, FLOOR), (middle + 90.0, FLOOR + 3.0), FAINT);
        canvas.line(&[(middle - 90.0, FLOOR), (middle + 90.0, FLOOR)], OUTLINE);
        canvas.fill((stand - 24.0, FLOOR - 4.0), (stand + 24.0, FLOOR), GREY);
        canvas.fill((stand - 2.0, level), (stand + 2.0, FLOOR - 4.0), GREY);
        product(canvas, style, (stand, level));
        canvas.text((stand, level - 17.0), &fitted(self.product, 80.0), HPos::Center);

        let (count, lowest, highest) = &self.heights;
        let (shown, low, high) = ((*count).min(24), FLOOR - 8.0, 12.0);
        canvas.line(&[(mast + 10.0, FLOOR), (mast + 10.0, high - 4.0)], Pen::solid(GREY, 1.5));
        for index in (0..shown).filter(|_| shown > 1) {
            canvas.dot((mast, low + (high - low) * index as f64 / (shown - 1) as f64), 1.2, GREY);
        }
        if shown > 1 {
            canvas.text((mast + 15.0, low), lowest, HPos::Left);
            canvas.text((mast + 15.0, high), highest, HPos::Left);
        } else {
            canvas.text((mast + 15.0, level + 10.0), lowest, HPos::Left);
        }
        canvas.line(&[(mast, level), (mast + 10.0, level)], OUTLINE);
        canvas.ring((mast, level));
        canvas.text((mast + 15.0, level), &fitted(self.probe, 60.0), HPos::Left);
        arrow(canvas, stand + 11.0, mast - 4.0, level);
        canvas.text(
            (f64::midpoint(stand + 11.0, mast - 4.0), level - 7.0),
            &fitted(&self.distance, 72.0),
            HPos::Center,
        );
        canvas.text((middle, HEIGHT - 6.0), self.side_view, HPos::Center);
    }

    fn top(&self, canvas: &Canvas, style: &Style, centre: Point) {
        let at = |degrees: f64, length: f64| {
            (centre.0 + length * degrees.to_radians().sin(), centre.1 - length * degrees.to_radians().cos())
        };
        let (radius, step) = (50.0, 360.0 / self.sectors as f64);
        let arc = |to: f64| (0..=72).map(|part| at(to * f64::from(part) / 72.0, radius)).collect::<Vec<_>>();
        canvas.polygon(&[vec![centre], arc(step)].concat(), style.tint(0.2));
        for sector in 0..self.sectors {
            canvas.line(&[centre, at(step * sector as f64, radius)], Pen::solid(GREY, 0.3));
        }
        canvas.line(&arc(360.0), OUTLINE);
        product(canvas, style, centre);
        canvas.ring(at(0.0, radius));
        canvas.text((centre.0 - 5.0, centre.1 - radius - 6.0), "0°", HPos::Right);
        canvas.text(at((step / 2.0).clamp(12.0, 60.0), radius + 7.0), &self.step, HPos::Left);
        canvas.text((centre.0, HEIGHT - 6.0), self.top_view, HPos::Center);
    }
}

fn product(canvas: &Canvas, style: &Style, (x, y): Point) {
    canvas.fill((x - 10.0, y - 9.0), (x + 10.0, y + 9.0), style.accent());
    canvas.frame((x - 10.0, y - 9.0), (x + 10.0, y + 9.0), OUTLINE);
}

fn arrow(canvas: &Canvas, left: f64, right: f64, y: f64) {
    canvas.line(&[(left, y), (right, y)], OUTLINE);
    for (tip, back) in [(left, 5.0), (right, -5.0)] {
        canvas.polygon(&[(tip, y), (tip + back, y - 2.0), (tip + back, y + 2.0)], INK);
    }
}
