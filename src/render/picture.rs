//! Users' pictures, in a form that both PDF/A and Word show as it was meant.

use std::path::Path;
use std::sync::Arc;

use hayro_svg::hayro_interpret::InterpreterSettings;
use hayro_svg::hayro_interpret::font::{FontData, FontQuery, StandardFont};
use hayro_svg::hayro_syntax::Pdf;
use hayro_svg::{RenderCache, SvgRenderSettings};
use image::codecs::jpeg::JpegEncoder;
use typst::foundations::Bytes;
use typst::visualize::{ExchangeFormat, RasterImage};

use crate::diagnostic::Diagnostic;

const JPEG_QUALITY: u8 = 92;

/// One page of a file, counted from 0, with its extension; `None` if it has no such page. The error says what is wrong with it.
pub fn page_of(bytes: Vec<u8>, page: usize) -> Result<Option<(&'static str, Vec<u8>)>, &'static str> {
    let is_svg = || String::from_utf8_lossy(&bytes[..bytes.len().min(4096)]).contains("<svg");
    let picture = match bytes.as_slice() {
        [b'%', b'P', b'D', b'F', ..] => return of_pdf(bytes, page),
        _ if page > 0 => return Ok(None),
        [0x89, b'P', b'N', b'G', ..] => ("png", decoded(&bytes, ExchangeFormat::Png).map(|_| bytes)?),
        [0xff, 0xd8, ..] => ("jpg", plain_jpeg(bytes)?),
        _ if is_svg() => ("svg", bytes),
        _ => return Err("is not a PNG, JPEG or SVG picture, or a PDF"),
    };
    Ok(Some(picture))
}

pub fn unreadable(path: &Path, cause: &str) -> Diagnostic {
    Diagnostic::error("unreadable-file", format!("{} {cause}", path.display()))
        .hint("save it again as PNG, JPEG, SVG or PDF")
}

fn decoded(bytes: &[u8], format: ExchangeFormat) -> Result<RasterImage, &'static str> {
    RasterImage::plain(Bytes::new(bytes.to_vec()), format).map_err(|_| "is damaged, or cut short")
}

/// PDF/A takes no PDF as a picture, and nor does Word.
fn of_pdf(bytes: Vec<u8>, page: usize) -> Result<Option<(&'static str, Vec<u8>)>, &'static str> {
    let pdf = Pdf::new(Arc::new(bytes)).map_err(|_| "is damaged, or has a password")?;
    let settings = InterpreterSettings { font_resolver: Arc::new(stand_in), ..InterpreterSettings::default() };
    let drawn =
        |page| hayro_svg::convert(page, &RenderCache::new(), &settings, &SvgRenderSettings { bg_color: [0; 4] });
    Ok(pdf.pages().get(page).map(|page| ("svg", drawn(page).into_bytes())))
}

/// Word leaves Arial and Times out of the PDFs that it saves.
fn stand_in(query: &FontQuery) -> Option<(FontData, u32)> {
    use typst_assets::pdf::*;
    let wanted = match query {
        FontQuery::Standard(font) => *font,
        FontQuery::Fallback(font) => font.pick_standard_font(),
    };
    let name = format!("{wanted:?}");
    let faces = match wanted {
        StandardFont::Symbol => [SYMBOL; 4],
        StandardFont::ZapfDingBats => [DING_BATS; 4],
        _ if name.starts_with("Courier") => [FIXED, FIXED_BOLD, FIXED_ITALIC, FIXED_BOLD_ITALIC],
        _ if name.starts_with("Times") => [SERIF, SERIF_BOLD, SERIF_ITALIC, SERIF_BOLD_ITALIC],
        _ => [SANS, SANS_BOLD, SANS_ITALIC, SANS_BOLD_ITALIC],
    };
    let is_slanted = name.contains("Italic") || name.contains("Oblique");
    Some((Arc::new(faces[usize::from(name.contains("Bold")) + 2 * usize::from(is_slanted)]), 0))
}

/// Upright, since Word ignores a camera's note on that, and in RGB, since PDF/A takes no CMYK. Any other stays as it is.
pub fn plain_jpeg(bytes: Vec<u8>) -> Result<Vec<u8>, &'static str> {
    let picture = decoded(&bytes, ExchangeFormat::Jpg)?;
    if picture.exif_rotation().is_none_or(|turn| turn == 1) && components(&bytes) != Some(4) {
        return Ok(bytes);
    }
    let mut plain = Vec::new();
    let written = JpegEncoder::new_with_quality(&mut plain, JPEG_QUALITY).encode_image(&picture.dynamic().to_rgb8());
    written.map(|()| plain).map_err(|_| "is too large to convert")
}

/// How many colours the header of a JPEG's frame names.
fn components(jpeg: &[u8]) -> Option<u8> {
    let mut at = 2;
    loop {
        let &[_, marker, high, low, ..] = jpeg.get(at..)? else { return None };
        match marker {
            0xff => at += 1,
            0xc0..=0xc2 => return jpeg.get(at + 9).copied(),
            _ => at += 2 + usize::from(u16::from_be_bytes([high, low])),
        }
    }
}
