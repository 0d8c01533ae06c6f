//! How wide text is in bold Noto Sans. Few text faces are wider, so it sizes columns for all.

use std::sync::LazyLock;

use ttf_parser::Face;
use unicode_width::UnicodeWidthChar;

/// In em; `None` where the font lacks the character.
fn advance(c: char) -> Option<f64> {
    static BOLD: LazyLock<Option<Face>> = LazyLock::new(|| Face::parse(notosans::BOLD_TTF, 0).ok());
    let face = BOLD.as_ref()?;
    Some(f64::from(face.glyph_hor_advance(face.glyph_index(c)?)?) / f64::from(face.units_per_em()))
}

/// In em, with a guess for what another font will supply.
pub fn width(text: &str) -> f64 {
    text.chars().map(|c| advance(c).unwrap_or_else(|| c.width().map_or(0.0, |cells| cells.min(1) as f64))).sum()
}

/// In em, or `None` if any of it would be a guess.
pub fn exact_width(text: &str) -> Option<f64> {
    text.chars().map(advance).sum()
}
