//! How wide and how high text is in bold Noto Sans. Few text faces are wider, so it sizes columns for all.

use std::sync::LazyLock;

use ttf_parser::Face;
use unicode_width::UnicodeWidthChar;

/// Between the lines of a table's cell, in em.
pub const TABLE_LEADING: f64 = 0.5;
/// Typst measures a line from its baseline to the top of its capitals, in em.
pub const CAPITAL_HEIGHT: f64 = 0.714;

/// In em; `None` where the font lacks the character.
pub fn advance(c: char) -> Option<f64> {
    static BOLD: LazyLock<Option<Face>> = LazyLock::new(|| Face::parse(notosans::BOLD_TTF, 0).ok());
    let face = BOLD.as_ref()?;
    Some(f64::from(face.glyph_hor_advance(face.glyph_index(c)?)?) / f64::from(face.units_per_em()))
}

/// In em, with a guess for what another font will supply.
pub fn width(text: &str) -> f64 {
    text.chars().map(|c| advance(c).unwrap_or_else(|| c.width().map_or(0.0, |cells| cells.min(1) as f64))).sum()
}

#[test]
fn the_capital_height_is_the_fonts() {
    let face = Face::parse(notosans::BOLD_TTF, 0).unwrap();
    let height = f64::from(face.capital_height().unwrap()) / f64::from(face.units_per_em());
    assert!((height - CAPITAL_HEIGHT).abs() < 0.001, "{height}");
}
