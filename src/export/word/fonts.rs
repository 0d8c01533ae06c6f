//! The theme's font, embedded. Column widths are made for it, and few computers have it installed.

use typst::text::{Font, FontStyle, FontWeight};

use super::xml;
use crate::export::fonts::Fonts;

/// Word wants an embedded font scrambled with a key that it is then told. Any key will do.
const KEY: &str = "6D70652D-666F-4E74-8B65-792D30303031";

/// Each face that Word can use: the name of its element, and its scrambled file.
pub fn embedded(fonts: &Fonts, family: &str) -> Vec<(&'static str, Vec<u8>)> {
    let faces = [
        ("embedRegular", FontWeight::REGULAR, FontStyle::Normal),
        ("embedBold", FontWeight::BOLD, FontStyle::Normal),
        ("embedItalic", FontWeight::REGULAR, FontStyle::Italic),
    ];
    let find = |(element, weight, style)| {
        let mut candidates = fonts.faces.iter().filter(|face| !face.installed).map(|face| &face.font);
        let wanted = |font: &&Font| {
            let info = font.info();
            info.family.eq_ignore_ascii_case(family) && (info.variant.weight, info.variant.style) == (weight, style)
        };
        Some((element, scrambled(candidates.find(wanted).filter(|font| may_embed(font))?.data())))
    };
    faces.into_iter().filter_map(find).collect()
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

/// The content of the font table. Each face's relationship has the name of its element.
pub fn table(family: &str, faces: &[(&str, Vec<u8>)]) -> String {
    let faces: String =
        faces.iter().map(|(element, _)| format!(r#"<w:{element} r:id="{element}" w:fontKey="{{{KEY}}}"/>"#)).collect();
    format!(r#"<w:font w:name="{}"><w:altName w:val="Arial"/>{faces}</w:font>"#, xml(family))
}
