//! A drawing area measured in points.

use plotters::coord::Shift;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

/// plotters takes whole coordinates, so it draws this much finer than a point.
const FINE: f64 = 20.0;
pub const TEXT_SIZE: f64 = 7.0;
pub const INK: RGBColor = RGBColor(26, 26, 26);
pub const GREY: RGBColor = RGBColor(120, 120, 120);
pub const FAINT: RGBColor = RGBColor(218, 218, 218);

pub type Point = (f64, f64);

/// What figures take from the theme.
pub struct Style {
    pub font: String,
    pub accent: [u8; 3],
}

impl Style {
    pub(super) fn accent(&self) -> RGBColor {
        self.tint(1.0)
    }

    /// The accent on white: 1 is the accent itself.
    pub(super) fn tint(&self, strength: f64) -> RGBColor {
        let [r, g, b] = self.accent.map(|part| (255.0 - (255.0 - f64::from(part)) * strength) as u8);
        RGBColor(r, g, b)
    }
}

#[derive(Clone, Copy)]
pub struct Pen {
    pub colour: RGBColor,
    pub width: f64,
    /// The lengths of a dash and of the gap after it.
    pub dashes: Option<(f64, f64)>,
}

impl Pen {
    pub const GRID: Self = Self::solid(FAINT, 0.4);
    pub const AXIS: Self = Self::solid(GREY, 0.5);
    /// A limit looks the same in every figure, and needs no colour.
    pub const LIMIT: Self = Self::solid(INK, 1.1).dashed(4.0, 2.0);

    pub const fn solid(colour: RGBColor, width: f64) -> Self {
        Self { colour, width, dashes: None }
    }

    pub const fn dashed(self, dash: f64, gap: f64) -> Self {
        Self { dashes: Some((dash, gap)), ..self }
    }
}

/// One entry of a legend.
#[derive(Clone, Copy)]
pub enum Swatch {
    Line(Pen),
    Fill(RGBColor),
    Ring,
    /// A dot that holds a number.
    Badge(usize),
}

pub struct Canvas<'a> {
    area: DrawingArea<SVGBackend<'a>, Shift>,
    font: &'a str,
}

/// Drawing into a string cannot fail, so the canvas drops plotters' results.
pub fn draw(style: &Style, size: Point, paint: impl FnOnce(&Canvas)) -> String {
    let mut svg = String::new();
    // plotters does not escape attributes, and a family with a digit needs quotes.
    let font = format!("'{}', sans-serif", style.font.replace(['"', '\'', '<', '>', '&', '\\'], ""));
    {
        let (width, height) = fine(size);
        let area = SVGBackend::with_string(&mut svg, (width.unsigned_abs(), height.unsigned_abs())).into_drawing_area();
        paint(&Canvas { area, font: &font });
    }
    svg
}

fn fine((x, y): Point) -> (i32, i32) {
    ((x * FINE).round() as i32, (y * FINE).round() as i32)
}

/// An estimate, on the wide side.
pub fn text_width(text: &str) -> f64 {
    text.width() as f64 * TEXT_SIZE * 0.56
}

/// On one line, and cut short if it would not fit `width`.
pub fn fitted(text: &str, width: f64) -> String {
    let text = text.split_whitespace().collect::<Vec<_>>().join(" ");
    if text_width(&text) <= width {
        return text;
    }
    let mut room = (width / text_width("x")) as isize - 1;
    let fits = |c: &char| {
        room -= c.width().unwrap_or(0) as isize;
        room >= 0
    };
    text.chars().take_while(fits).chain(['…']).collect()
}

/// Where each entry of a legend goes, flowing in lines of `width`, and the height of them all.
pub fn legend_layout<T: AsRef<str>>(entries: &[(Swatch, T)], width: f64) -> (Vec<Point>, f64) {
    let (mut x, mut y) = (0.0, 0.0);
    let place = |(_, label): &(Swatch, T)| {
        let length = 26.0 + text_width(label.as_ref());
        if x > 0.0 && x + length - 8.0 > width {
            (x, y) = (0.0, y + 11.0);
        }
        x += length;
        (x - length, y)
    };
    let places = entries.iter().map(place).collect();
    (places, y + 11.0)
}

impl Canvas<'_> {
    pub fn line(&self, points: &[Point], pen: Pen) {
        let style = pen.colour.stroke_width((pen.width * FINE) as u32);
        let points: Vec<(i32, i32)> = points.iter().copied().map(fine).collect();
        let _ = match pen.dashes.map(fine) {
            Some((dash, gap)) => self.area.draw(&plotters::element::DashedPathElement::new(points, dash, gap, style)),
            None => self.area.draw(&PathElement::new(points, style)),
        };
    }

    pub fn polygon(&self, points: &[Point], colour: RGBColor) {
        let _ = self.area.draw(&Polygon::new(points.iter().copied().map(fine).collect::<Vec<_>>(), colour.filled()));
    }

    pub fn fill(&self, from: Point, to: Point, colour: RGBColor) {
        let _ = self.area.draw(&Rectangle::new([fine(from), fine(to)], colour.filled()));
    }

    pub fn frame(&self, from: Point, to: Point, pen: Pen) {
        self.line(&[from, (to.0, from.1), to, (from.0, to.1), from, (to.0, from.1)], pen);
    }

    pub fn dot(&self, centre: Point, radius: f64, colour: RGBColor) {
        let _ = self.area.draw(&Circle::new(fine(centre), (radius * FINE) as i32, colour.filled()));
    }

    /// Black round white, so that it shows on any colour.
    pub fn ring(&self, centre: Point) {
        self.dot(centre, 2.8, INK);
        self.dot(centre, 1.8, WHITE);
    }

    pub fn badge(&self, centre: Point, number: usize) {
        self.dot(centre, 5.0, WHITE);
        self.dot(centre, 4.5, INK);
        self.write(centre, &number.to_string(), HPos::Center, WHITE, FontTransform::None);
    }

    /// `at` is at half the height of the digits.
    pub fn text(&self, at: Point, text: &str, anchor: HPos) {
        self.write(at, text, anchor, INK, FontTransform::None);
    }

    pub fn upright_text(&self, centre: Point, text: &str) {
        self.write(centre, text, HPos::Center, INK, FontTransform::Rotate270);
    }

    pub fn write(&self, at: Point, text: &str, anchor: HPos, colour: RGBColor, turn: FontTransform) {
        // plotters divides a font's size by 1.24, and centres on small letters.
        let font = FontDesc::new(FontFamily::Name(self.font), TEXT_SIZE * FINE * 1.24, FontStyle::Normal);
        let style = font.transform(turn).color(&colour).pos(Pos::new(anchor, VPos::Center));
        let _ = self.area.draw(&Text::new(text, fine((at.0, at.1 + 0.6)), style));
    }

    pub fn legend<T: AsRef<str>>(&self, corner: Point, width: f64, entries: &[(Swatch, T)]) {
        for ((swatch, label), (x, y)) in entries.iter().zip(legend_layout(entries, width).0) {
            let (x, y) = (corner.0 + x, corner.1 + y + 5.5);
            match *swatch {
                Swatch::Line(pen) => self.line(&[(x, y), (x + 14.0, y)], pen),
                Swatch::Ring => self.ring((x + 10.0, y)),
                Swatch::Badge(number) => self.badge((x + 9.0, y), number),
                Swatch::Fill(colour) => {
                    self.fill((x + 3.0, y - 3.5), (x + 14.0, y + 3.5), colour);
                    self.frame((x + 3.0, y - 3.5), (x + 14.0, y + 3.5), Pen::solid(INK, 0.4));
                }
            }
            self.text((x + 17.0, y), &fitted(label.as_ref(), width - 17.0), HPos::Left);
        }
    }
}
