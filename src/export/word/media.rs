//! Pictures. A vector figure goes in as SVG, with a PNG for programs that cannot show that.

use std::sync::Arc;

use base64::Engine;
use resvg::{tiny_skia, usvg};
use typst_html::HtmlElement;

use super::tree::Element;
use super::xml;
use crate::export::fonts::Fonts;

const PIXELS_PER_POINT: f64 = 220.0 / 72.0;
const MOST_PIXELS: f64 = 4000.0;
const NO_GAPS: &str = r#"distT="0" distB="0" distL="0" distR="0""#;
const EMU_PER_POINT: f64 = 12_700.0;

pub struct Media<'a> {
    fonts: &'a Fonts,
    options: Option<usvg::Options<'static>>,
    /// Each file's name and content. Its relationship's id is `image` and its position from 1.
    pub files: Vec<(String, Vec<u8>)>,
}

impl<'a> Media<'a> {
    pub fn new(fonts: &'a Fonts) -> Self {
        Self { fonts, options: None, files: Vec::new() }
    }

    /// A run with the picture, as large as fits `given` and the line. Sizes are in points.
    pub fn drawing(&mut self, image: &HtmlElement, given: (Option<f64>, Option<f64>), line: f64) -> Option<String> {
        let natural = (image.number("width")?.max(1.0), image.number("height")?.max(1.0));
        let wanted = [given.0.map(|width| width / natural.0), given.1.map(|height| height / natural.1)];
        let scale = wanted.into_iter().flatten().reduce(f64::min).unwrap_or(1.0).min(line / natural.0);
        let [extent, graphic] = self.graphic(image, (natural.0 * scale, natural.1 * scale))?;
        Some(format!(r#"<w:r><w:drawing><wp:inline {NO_GAPS}>{extent}{graphic}</wp:inline></w:drawing></w:r>"#))
    }

    /// A run with the picture from edge to edge of the paper.
    pub fn behind_the_page(&mut self, image: &HtmlElement, paper: (f64, f64)) -> Option<String> {
        let [extent, graphic] = self.graphic(image, paper)?;
        let at = |axis| {
            format!(r#"<wp:position{axis} relativeFrom="page"><wp:posOffset>0</wp:posOffset></wp:position{axis}>"#)
        };
        Some(format!(
            r#"<w:r><w:drawing><wp:anchor {NO_GAPS} simplePos="0" relativeHeight="0" behindDoc="1" locked="1" layoutInCell="1" allowOverlap="1"><wp:simplePos x="0" y="0"/>{}{}{extent}<wp:wrapNone/>{graphic}</wp:anchor></w:drawing></w:r>"#,
            at('H'),
            at('V')
        ))
    }

    /// Its extent, and all that follows where it is placed.
    fn graphic(&mut self, image: &HtmlElement, (width, height): (f64, f64)) -> Option<[String; 2]> {
        let (kind, data) = image.attribute("src")?.strip_prefix("data:image/")?.split_once(";base64,")?;
        let data = base64::engine::general_purpose::STANDARD.decode(data).ok()?;
        let blip = match kind {
            "png" | "jpeg" | "gif" => format!(r#"<a:blip r:embed="{}"/>"#, self.add(kind, data)),
            "svg+xml" => {
                let (svg, png) = self.vector(&data, width, height)?;
                format!(
                    r#"<a:blip r:embed="{}"><a:extLst><a:ext uri="{{96DAC541-7B7A-43D3-8B79-37D633B846F1}}"><asvg:svgBlip xmlns:asvg="http://schemas.microsoft.com/office/drawing/2016/SVG/main" r:embed="{}"/></a:ext></a:extLst></a:blip>"#,
                    self.add("png", png),
                    self.add("svg", svg)
                )
            }
            _ => return None,
        };
        let (id, description) = (self.files.len(), xml(image.attribute("alt").unwrap_or_default()));
        let size = format!(r#"cx="{:.0}" cy="{:.0}""#, width * EMU_PER_POINT, height * EMU_PER_POINT);
        let graphic = format!(
            r#"<wp:docPr id="{id}" name="Picture {id}" descr="{description}"/><a:graphic><a:graphicData uri="http://schemas.openxmlformats.org/drawingml/2006/picture"><pic:pic><pic:nvPicPr><pic:cNvPr id="{id}" name="Picture {id}"/><pic:cNvPicPr/></pic:nvPicPr><pic:blipFill>{blip}<a:stretch><a:fillRect/></a:stretch></pic:blipFill><pic:spPr><a:xfrm><a:off x="0" y="0"/><a:ext {size}/></a:xfrm><a:prstGeom prst="rect"><a:avLst/></a:prstGeom></pic:spPr></pic:pic></a:graphicData></a:graphic>"#
        );
        Some([format!("<wp:extent {size}/>"), graphic])
    }

    fn add(&mut self, extension: &str, data: Vec<u8>) -> String {
        let id = format!("image{}", self.files.len() + 1);
        self.files.push((format!("{id}.{extension}"), data));
        id
    }

    /// The SVG with its text as outlines, so that it needs no font, and its PNG.
    fn vector(&mut self, svg: &[u8], width: f64, height: f64) -> Option<(Vec<u8>, Vec<u8>)> {
        let options = self.options.get_or_insert_with(|| {
            let mut options = usvg::Options { font_family: "Noto Sans".to_owned(), ..usvg::Options::default() };
            // A picture may not pull in other files of this computer.
            options.image_href_resolver.resolve_string = Box::new(|_, _| None);
            let database = options.fontdb_mut();
            for face in &self.fonts.faces {
                database.load_font_source(fontdb::Source::Binary(Arc::new(face.font.data().clone())));
            }
            database.set_sans_serif_family("Noto Sans");
            database.set_serif_family("Libertinus Serif");
            options
        });
        let tree = usvg::Tree::from_data(svg, options).ok()?;
        let density = PIXELS_PER_POINT.min(MOST_PIXELS / width.max(height));
        let mut pixels = tiny_skia::Pixmap::new((width * density).ceil() as u32, (height * density).ceil() as u32)?;
        let fit = tiny_skia::Transform::from_scale(
            pixels.width() as f32 / tree.size().width(),
            pixels.height() as f32 / tree.size().height(),
        );
        resvg::render(&tree, fit, &mut pixels.as_mut());
        let compact = usvg::WriteOptions {
            coordinates_precision: 2,
            indent: usvg::Indent::None,
            ..usvg::WriteOptions::default()
        };
        Some((tree.to_string(&compact).into_bytes(), pixels.encode_png().ok()?))
    }
}
