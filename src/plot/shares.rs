//! Each member's share of the limit in each simultaneous case, as stacked bars.

use plotters::style::text_anchor::HPos;
use plotters::style::{FontTransform, RGBColor, WHITE};

use super::canvas::{INK, Pen, Style, Swatch, draw, fitted, legend_layout, text_width};
use super::scale::{Axes, Scale};

const BAR_PITCH: f64 = 19.0;

pub struct Bar {
    pub label: String,
    /// The index of each member's name, its ratio, and that ratio as printed.
    pub parts: Vec<(usize, f64, String)>,
    pub total: String,
}

pub struct SharesPlot<'a> {
    pub bars: Vec<Bar>,
    pub names: Vec<&'a str>,
    pub axis: &'a str,
    pub limit: &'a str,
}

impl SharesPlot<'_> {
    pub fn draw(&self, style: &Style, width: f64) -> String {
        // Light and dark alternate, so neighbours differ in grey too. Letters tell them apart for certain.
        let shades = [
            style.tint(1.0),
            style.tint(0.2),
            RGBColor(110, 110, 110),
            WHITE,
            style.tint(0.5),
            RGBColor(205, 205, 205),
        ];
        let shade = |member: usize| shades[member % shades.len()];
        let letter = |member: usize| crate::diagnostic::column_letters(member + 1);
        let members = self.names.iter().enumerate().map(|(member, name)| {
            (Swatch::Fill(shade(member)), format!("{}: {}", letter(member), fitted(name, 200.0)))
        });
        let legend: Vec<_> = members.chain([(Swatch::Line(Pen::LIMIT), self.limit.to_owned())]).collect();

        let left = 8.0 + self.bars.iter().map(|bar| text_width(&bar.label)).fold(0.0, f64::max);
        let right = width - 12.0 - self.bars.iter().map(|bar| text_width(&bar.total)).fold(0.0, f64::max);
        let bottom = 6.0 + BAR_PITCH * self.bars.len() as f64;
        let longest = self.bars.iter().map(|bar| bar.parts.iter().map(|part| part.1).sum()).fold(1.0, f64::max);
        let scale = Scale::linear(longest * 105.0);
        let axes = Axes { top_left: (left, 2.0), bottom_right: (right, bottom), x: scale, y: scale };
        draw(style, (width, bottom + 26.0 + legend_layout(&legend, width - left).1), |canvas| {
            axes.draw_x(canvas, &scale.ticks(), self.axis);
            let x = |ratio: f64| axes.at(ratio * 100.0, 0.0).0;
            for (index, bar) in self.bars.iter().enumerate() {
                let middle = 4.0 + BAR_PITCH * (index as f64 + 0.5);
                canvas.text((left - 5.0, middle), &bar.label, HPos::Right);
                canvas.text((width - 1.0, middle), &bar.total, HPos::Right);
                let mut sum = 0.0;
                for (member, ratio, printed) in &bar.parts {
                    let (from, to, RGBColor(r, g, b)) =
                        ((x(sum), middle - 6.5), (x(sum + ratio), middle + 6.5), shade(*member));
                    canvas.fill(from, to, shade(*member));
                    canvas.frame(from, to, Pen::solid(INK, 0.4));
                    let dark = 3 * u32::from(r) + 6 * u32::from(g) + u32::from(b) < 1400;
                    let labels = [format!("{}: {printed}", letter(*member)), letter(*member)];
                    if let Some(label) = labels.iter().find(|label| text_width(label) + 2.0 < to.0 - from.0) {
                        canvas.write(
                            (f64::midpoint(from.0, to.0), middle),
                            label,
                            HPos::Center,
                            if dark { WHITE } else { INK },
                            FontTransform::None,
                        );
                    }
                    sum += ratio;
                }
            }
            canvas.line(&[(x(1.0), 0.0), (x(1.0), bottom + 2.0)], Pen::solid(WHITE, 1.6));
            canvas.line(&[(x(1.0), 0.0), (x(1.0), bottom + 2.0)], Pen::LIMIT);
            canvas.legend((left, bottom + 25.0), width - left, &legend);
        })
    }
}
