//! The pictures of a report, gathered as its sections ask for them.

use std::path::Path;

use schemars::JsonSchema;
use serde::Serialize;

use crate::diagnostic::Diagnostic;
use crate::plot::Style;
use crate::product::Picture;
use crate::render::Assets;
use crate::render::theme::Theme;

/// A picture. `#picture("{{ f.file }}", "{{ f.caption }}")` sets one.
#[derive(Default, Serialize, JsonSchema)]
pub struct Figure {
    /// Its file; empty if there is none.
    pub file: String,
    /// What it shows.
    caption: String,
}

pub struct Figures {
    pub style: Style,
    /// That of the text.
    pub width_pt: f64,
    pub assets: Assets,
}

impl Figures {
    pub fn new(theme: &Theme) -> Self {
        let style = Style { font: theme.font().to_owned(), accent: theme.accent.0 };
        Self { style, width_pt: theme.text_width_mm() * 72.0 / 25.4, assets: Assets::new() }
    }

    pub fn add(&mut self, name: &str, svg: String, caption: String) -> Figure {
        let file = format!("{name}.svg");
        self.assets.insert(file.clone(), svg.into_bytes().into());
        Figure { file, caption }
    }

    /// Takes a user's picture in under a name of our own, since theirs may be any path.
    pub fn picture(
        &mut self,
        name: &str,
        picture: &Picture,
        read: impl Fn(&Path) -> Result<Vec<u8>, Diagnostic>,
    ) -> Result<Figure, Diagnostic> {
        let bytes = read(&picture.path).map_err(|fault| fault.at(&picture.place))?;
        let is_svg = || String::from_utf8_lossy(&bytes[..bytes.len().min(4096)]).contains("<svg");
        let extension = match bytes.as_slice() {
            [0x89, b'P', b'N', b'G', ..] => "png",
            [0xff, 0xd8, ..] => "jpg",
            _ if is_svg() => "svg",
            _ => {
                let fault = Diagnostic::error(
                    "unreadable-file",
                    format!("{} is not a PNG, JPEG or SVG picture", picture.path.display()),
                );
                return Err(fault.at(&picture.place).hint("save it in one of those formats"));
            }
        };
        let file = format!("{name}.{extension}");
        self.assets.insert(file.clone(), bytes.into());
        Ok(Figure { file, caption: picture.caption.clone().unwrap_or_default() })
    }
}
impl Figures {
    pub fn picture_of_page(
        &mut self,
        name: &str,
        picture: &Picture,
        page: usize,
        read: impl Fn(&Path) -> Result<Vec<u8>, Diagnostic>,
    ) -> Result<Option<Figure>, Diagnostic> {
        if page > 0 {
            return Ok(None);
        }
        self.picture(name, picture, read).map(Some)
    }
}
