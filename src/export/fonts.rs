//! The fonts of one document: the built-in ones, the look's, and installed ones only if needed.

use std::collections::{BTreeSet, HashMap};
use std::sync::{LazyLock, Mutex, PoisonError};

use typst::foundations::Bytes;
use typst::text::{Font, FontBook, FontInfo, FontStyle};
use typst::utils::LazyHash;

use super::installed_fonts::Installed;
use crate::diagnostic::{Diagnostic, Place, suggest};
use crate::files::{Files, LARGEST_FILE, digest};
use crate::render::Document;

const NOTO_SANS: [(&str, &[u8]); 4] = [
    ("NotoSans-Regular.ttf", notosans::REGULAR_TTF),
    ("NotoSans-Bold.ttf", notosans::BOLD_TTF),
    ("NotoSans-Italic.ttf", notosans::ITALIC_TTF),
    ("NotoSans-BoldItalic.ttf", notosans::BOLD_ITALIC_TTF),
];

/// That of equations.
const BOOK_WEIGHT: u16 = 450;

#[derive(Clone)]
pub struct Face {
    pub font: Font,
    /// What to call its file beside the source, where stock Typst could not otherwise find it.
    pub file: Option<String>,
    /// It was found on this computer.
    pub installed: bool,
}

pub struct Fonts {
    pub faces: Vec<Face>,
    pub book: LazyHash<FontBook>,
}

pub static BUILT_IN: LazyLock<Vec<Face>> = LazyLock::new(|| {
    let ours = NOTO_SANS.map(|(name, data)| (Some(name.to_owned()), data));
    let all = ours.into_iter().chain(typst_assets::fonts().map(|data| (None, data)));
    all.filter_map(|(file, data)| Some(Face { font: Font::new(Bytes::new(data), 0)?, file, installed: false }))
        .collect()
});

/// Typst hashes a font's whole file when it first uses it, and remembers that.
pub fn hash_the_usual_fonts() {
    let is_usual = |info: &FontInfo| match &*info.family {
        "Noto Sans" => info.variant.style == FontStyle::Normal,
        "New Computer Modern Math" => info.variant.weight.to_number() == BOOK_WEIGHT,
        _ => false,
    };
    for face in BUILT_IN.iter().filter(|face| is_usual(face.font.info())) {
        typst::utils::hash128(&face.font);
    }
}

/// Parsed once for all products, since a font for Chinese has tens of thousands of glyphs.
fn parsed(data: &[u8], index: u32) -> Option<Font> {
    const MOST_KEPT: usize = 64;
    static PARSED: LazyLock<Mutex<HashMap<(String, u32), Font>>> = LazyLock::new(Mutex::default);
    let mut kept = PARSED.lock().unwrap_or_else(PoisonError::into_inner);
    if kept.len() >= MOST_KEPT {
        kept.clear();
    }
    let key = (digest(data), index);
    let font = kept.get(&key).cloned().or_else(|| Font::new(Bytes::new(data.to_vec()), index))?;
    kept.insert(key, font.clone());
    Some(font)
}

/// Spaces, joiners and selectors need no glyph of their own.
fn is_drawn(c: char) -> bool {
    !c.is_whitespace()
        && !c.is_control()
        && !matches!(c, '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}'..='\u{2069}' | '\u{fe00}'..='\u{fe0f}' | '\u{feff}')
}

pub fn missing_glyph(c: char) -> Diagnostic {
    let fault = Diagnostic::error("missing-glyph", format!("no font has the character `{c}` (U+{:04X})", u32::from(c)));
    fault.about(c).hint("install a font that has it, such as Noto Sans CJK for Chinese, Japanese and Korean, or put one in templates/default/fonts/")
}

impl Fonts {
    /// `more` are characters that turned up only when the document was set.
    pub fn for_document(document: &Document, more: &BTreeSet<char>, files: &Files) -> Result<Self, Diagnostic> {
        let mut faces = BUILT_IN.clone();
        for (path, data) in &document.look.fonts {
            let file = path.file_name().map(|name| name.to_string_lossy().into_owned());
            let count = faces.len();
            let fonts =
                (0..ttf_parser::fonts_in_collection(data).unwrap_or(1).min(64)).filter_map(|index| parsed(data, index));
            faces.extend(fonts.map(|font| Face { font, file: file.clone(), installed: false }));
            if faces.len() == count {
                let fault = Diagnostic::error("unreadable-file", "this is not a TrueType or OpenType font");
                return Err(fault.at(&Place::file(path)).hint("replace it, or remove it"));
            }
        }
        let install = |faces: &mut Vec<Face>, family: &str| {
            for (path, index) in Installed::get().files_of(family) {
                faces.extend(parsed(&files.read(path, LARGEST_FILE)?, index).map(|font| Face {
                    font,
                    file: None,
                    installed: true,
                }));
            }
            Ok::<_, Diagnostic>(())
        };
        for wanted in &document.look.theme.fonts {
            let has =
                |faces: &[Face]| faces.iter().any(|face| face.font.info().family.eq_ignore_ascii_case(&wanted.value));
            if !has(&faces) {
                install(&mut faces, &wanted.value)?;
            }
            if !has(&faces) {
                let known: BTreeSet<&str> = faces
                    .iter()
                    .map(|face| face.font.info().family.as_str())
                    .chain(Installed::get().families())
                    .collect();
                let fault = Diagnostic::error(
                    "unknown-name",
                    format!("the font `{}` is not built in, in the client's fonts/ or installed", wanted.value),
                );
                return Err(fault.at(&wanted.place).hint(suggest(&wanted.value, known)));
            }
        }
        let figures =
            document.assets.iter().filter(|(name, _)| name.ends_with(".svg") && document.source.contains(*name));
        let texts = figures.filter_map(|(_, svg)| str::from_utf8(svg).ok()).chain([document.source.as_str()]);
        let mut missing: BTreeSet<char> = texts
            .flat_map(str::chars)
            .filter(|c| !c.is_ascii())
            .chain(more.iter().copied())
            .filter(|c| is_drawn(*c))
            .collect();
        loop {
            missing.retain(|c| !faces.iter().any(|face| face.font.info().coverage.contains(u32::from(*c))));
            let Some(&first) = missing.first() else { break };
            let family = Installed::get()
                .family_for(&missing, &document.look.theme.language)
                .ok_or_else(|| missing_glyph(first))?;
            install(&mut faces, family)?;
            // Should the family not help after all, the check of the finished pages says so.
            missing.remove(&first);
        }
        let book = LazyHash::new(FontBook::from_fonts(faces.iter().map(|face| &face.font)));
        Ok(Self { faces, book })
    }
}
