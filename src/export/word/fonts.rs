//! The fonts of the theme and of templates, embedded. Column widths are made for them, and few computers have them installed.

use std::collections::HashSet;

use typst::text::{Font, FontStyle, FontWeight};

use super::xml;
use crate::export::fonts::Fonts;

/// Word wants an embedded font scrambled with a key that it is then told. Any key will do.
const KEY: &str = "6D70652D-666F-4E74-8B65-792D30303031";

/// One face of a family.
pub struct Embedded {
    family: String,
    /// The name of its element in the font table.
    element: &'static str,
    /// Of its relationship, and of its file.
    pub id: String,
    pub scrambled: Vec<u8>,
}

/// Each face that Word can use, of each family once.
pub fn embedded<'a>(fonts: &Fonts, families: impl Iterator<Item = &'a str>) -> Vec<Embedded> {
    let faces = [
        ("embedRegular", FontWeight::REGULAR, FontStyle::Normal),
        ("embedBold", FontWeight::BOLD, FontStyle::Normal),
        ("embedItalic", FontWeight::REGULAR, FontStyle::Italic),
    ];
    let (mut seen, mut all) = (HashSet::new(), Vec::new());
    for family in families.filter(|family| seen.insert(family.to_lowercase())) {
        for (element, weight, style) in faces {
            let wanted = |font: &&Font| {
                let info = font.info();
                info.family.eq_ignore_ascii_case(family) && (info.variant.weight, info.variant.style) == (weight, style)
            };
            let mut candidates = fonts.faces.iter().filter(|face| !face.installed).map(|face| &face.font);
            if let Some(font) = candidates.find(wanted).filter(|font| may_embed(font)) {
                let (family, id) = (font.info().family.clone(), format!("font{}", all.len() + 1));
                all.push(Embedded { family, element, id, scrambled: scrambled(font.data()) });
            }
        }
    }
    all
}

/// A font's own flags say whether its licence allows this in a document that can be edited.
fn may_embed(font: &Font) -> bool {
    use ttf_parser::Permissions::{Editable, Installable};
    let permitted = |face: ttf_parser::Face| matches!(face.permissions(), Some(Installable | Editable));
    ttf_parser::fonts_in_collection(font.data()).is_none()
        && ttf_parser::Face::parse(font.data(), 0).is_ok_and(permitted)
}

fn scrambled(font: &[u8]) -> Vec<u8> {
    let key = u128::from_str_radix(&KEY.replace('-', ""), 16).unwrap_or_default().to_le_bytes();
    let mut data = font.to_vec();
    data.iter_mut().take(32).zip(key.iter().cycle()).for_each(|(byte, key)| *byte ^= key);
    data
}

/// The content of the font table.
pub fn table(all: &[Embedded]) -> String {
    let face = |Embedded { element, id, .. }: &Embedded| format!(r#"<w:{element} r:id="{id}" w:fontKey="{{{KEY}}}"/>"#);
    let family = |faces: &[Embedded]| {
        let listed: String = faces.iter().map(face).collect();
        format!(r#"<w:font w:name="{}"><w:altName w:val="Arial"/>{listed}</w:font>"#, xml(&faces[0].family))
    };
    all.chunk_by(|a, b| a.family == b.family).map(family).collect()
}
