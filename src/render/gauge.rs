//! Measuring the text of tables in a look's own font, so that Typst can be told their rows' heights.

use std::collections::HashMap;

use ttf_parser::{Face, Tag, name_id};

use super::look::{Look, Template};
use super::metrics::{self, CAPITAL_HEIGHT, TABLE_LEADING};

/// With none of these, a template can neither restyle the tables of others nor set one itself.
const RESTYLING: &[&str] = &["set", "show", "let", "import", "include", "eval", "super", "table"];
/// Its blocks stand around all the others.
const FRAMES: &[&str] = &["library", "page"];

pub struct Gauge {
    /// From one baseline of a cell to the next, in em.
    pub line: f64,
    /// The widest of the font's faces, in em. `None` for the built-in font.
    advances: Option<HashMap<char, f64>>,
}

impl Gauge {
    pub const BUILT_IN: Self = Self { line: CAPITAL_HEIGHT + TABLE_LEADING, advances: None };

    /// `None` where the measures could be wrong, as for a font that is only installed.
    pub fn of(look: &Look) -> Option<Self> {
        if look.templates.iter().any(may_restyle) {
            return None;
        }
        let Some(family) = look.theme.fonts.first() else {
            return look.fonts.is_empty().then_some(Self::BUILT_IN);
        };
        let mut files: Vec<&[u8]> = typst_assets::fonts().collect();
        files.extend(look.fonts.iter().map(|(_, data)| data.as_slice()));
        let faces: Vec<Face> = files.into_iter().flat_map(faces).filter(|face| is_of(face, &family.value)).collect();
        let in_em = |face: &Face, units: f64| units / f64::from(face.units_per_em());
        let most = |measure: &dyn Fn(&Face) -> Option<f64>| {
            faces.iter().try_fold(0.0, |most, face| Some(in_em(face, measure(face)?).max(most))).filter(|em| *em > 0.0)
        };
        // A variable font has other widths in bold.
        let is_fixed = |face: &Face| face.raw_face().table(Tag::from_bytes(b"fvar")).is_none();
        let capitals =
            most(&|face| face.capital_height().filter(|height| *height > 0 && is_fixed(face)).map(f64::from))?;
        let advance = |c: char| Some((c, most(&|face| face.glyph_hor_advance(face.glyph_index(c)?).map(f64::from))?));
        let advances = (' '..='\u{52f}').chain('\u{2000}'..='\u{22ff}').filter_map(advance).collect();
        Some(Self { line: capitals + TABLE_LEADING, advances: Some(advances) })
    }

    /// In em, or `None` if any of it would be a guess.
    pub fn width(&self, text: &str) -> Option<f64> {
        let advance = |c: char| self.advances.as_ref().map_or_else(|| metrics::advance(c), |own| own.get(&c).copied());
        text.chars().map(advance).sum()
    }
}

fn may_restyle(template: &Template) -> bool {
    let is_a_frame = FRAMES.iter().any(|frame| template.name.starts_with(frame));
    let mut words = template.source.text.split(|c: char| !c.is_alphanumeric());
    template.is_users() && (is_a_frame || words.any(|word| RESTYLING.contains(&word)))
}

fn faces(data: &[u8]) -> Vec<Face<'_>> {
    let count = ttf_parser::fonts_in_collection(data).unwrap_or(1).min(64);
    (0..count).filter_map(|index| Face::parse(data, index).ok()).collect()
}

fn is_of(face: &Face, family: &str) -> bool {
    let names =
        face.names().into_iter().filter(|name| [name_id::FAMILY, name_id::TYPOGRAPHIC_FAMILY].contains(&name.name_id));
    !face.is_italic() && names.filter_map(|name| name.to_string()).any(|name| name.eq_ignore_ascii_case(family))
}
