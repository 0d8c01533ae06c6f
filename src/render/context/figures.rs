//! The pictures of a report, gathered as its sections ask for them.

use std::path::Path;

use schemars::JsonSchema;
use serde::Serialize;

use crate::diagnostic::Diagnostic;
use crate::plot::Style;
use crate::product::Picture;
use crate::render::Assets;
use crate::render::picture::{page_of, unreadable};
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
    pub height_pt: f64,
    pub assets: Assets,
}

impl Figures {
    pub fn new(theme: &Theme) -> Self {
        let style = Style { font: theme.font().to_owned(), accent: theme.accent.0 };
        let height_mm = theme.paper.height_mm - theme.margins_mm[0] - theme.margins_mm[2];
        Self {
            style,
            width_pt: theme.text_width_mm() * 72.0 / 25.4,
            height_pt: height_mm * 72.0 / 25.4,
            assets: Assets::new(),
        }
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
        let first = self.picture_of_page(name, picture, 0, read)?;
        first.ok_or_else(|| unreadable(&picture.path, "has no page").at(&picture.place))
    }

    /// `None` if the file has no such page. They are counted from 0.
    pub fn picture_of_page(
        &mut self,
        name: &str,
        picture: &Picture,
        page: usize,
        read: impl Fn(&Path) -> Result<Vec<u8>, Diagnostic>,
    ) -> Result<Option<Figure>, Diagnostic> {
        let found = read(&picture.path)
            .and_then(|bytes| page_of(bytes, page).map_err(|cause| unreadable(&picture.path, cause)));
        let Some((extension, bytes)) = found.map_err(|fault| fault.at(&picture.place))? else {
            return Ok(None);
        };
        let file = format!("{name}.{extension}");
        self.assets.insert(file.clone(), bytes.into());
        Ok(Some(Figure { file, caption: picture.caption.clone().unwrap_or_default() }))
    }
}
