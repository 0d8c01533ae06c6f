//! The parts of a Word file, and the archive that holds them.

use std::io::{Cursor, Write};

use typst::model::DocumentInfo;
use zip::write::SimpleFileOptions;
use zip::{DateTime, ZipWriter};

use super::{Writer, edges, fonts, lists, points, twips, xml};
use crate::render::Theme;

/// The library's `ink`, which text has unless it says otherwise.
pub const INK: &str = "1a1a1a";
const OFFICE: &str = "http://schemas.openxmlformats.org/officeDocument/2006";
const PACKAGE: &str = "http://schemas.openxmlformats.org/package/2006";
const NAMESPACES: &str = r#"xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main" xmlns:r="http://schemas.openxmlformats.org/officeDocument/2006/relationships" xmlns:m="http://schemas.openxmlformats.org/officeDocument/2006/math" xmlns:wp="http://schemas.openxmlformats.org/drawingml/2006/wordprocessingDrawing" xmlns:a="http://schemas.openxmlformats.org/drawingml/2006/main" xmlns:pic="http://schemas.openxmlformats.org/drawingml/2006/picture" xmlns:v="urn:schemas-microsoft-com:vml" xmlns:o="urn:schemas-microsoft-com:office:office""#;
/// The parts that the document refers to beside its headers and footers, each by its own name.
const RELATED: [&str; 5] = ["styles", "fontTable", "numbering", "settings", "footnotes"];

/// Paragraphs and tables.
pub struct Parts {
    pub body: String,
    /// Each header and footer, by its name.
    pub edges: Vec<(&'static str, String)>,
    pub footnotes: String,
}

fn mm(mm: f64) -> i64 {
    twips(points(mm))
}

pub fn write(
    writer: &Writer,
    parts: Parts,
    faces: &[fonts::Embedded],
    info: &DocumentInfo,
) -> zip::result::ZipResult<Vec<u8>> {
    let theme = writer.theme;
    let root = |name: &str, content: &str| format!("<w:{name} {NAMESPACES}>{content}</w:{name}>");
    let pictures = |part: &str| {
        let files = writer.media.files.iter().filter_map(|(file, _)| file.split_once('.').map(|(id, _)| (id, file)));
        let used = files.filter(|(id, _)| part.contains(&format!("r:embed=\"{id}\"")));
        used.map(|(id, file)| relationship(id, &format!("{OFFICE}/relationships/image"), &format!("media/{file}")))
            .collect::<String>()
    };
    // Each part's name, and its kind.
    let related: Vec<(&str, &str)> = RELATED
        .into_iter()
        .chain(parts.edges.iter().map(|(name, _)| *name))
        .map(|name| (name, name.trim_start_matches("first_")))
        .collect();
    let to_parts: String = related
        .iter()
        .map(|(name, kind)| relationship(name, &format!("{OFFICE}/relationships/{kind}"), &format!("{name}.xml")))
        .collect();
    let top = relationship("document", &format!("{OFFICE}/relationships/officeDocument"), "word/document.xml")
        + &relationship("core", &format!("{PACKAGE}/relationships/metadata/core-properties"), "docProps/core.xml");
    let relationships =
        |content: String| format!(r#"<Relationships xmlns="{PACKAGE}/relationships">{content}</Relationships>"#);
    // Word asks before it updates fields, so it is told to only where there are contents to fill in.
    let update = if parts.body.contains("PAGEREF") { r#"<w:updateFields w:val="true"/>"# } else { "" };
    let mode = r#"<w:compat><w:compatSetting w:name="compatibilityMode" w:uri="http://schemas.microsoft.com/office/word" w:val="15"/></w:compat>"#;
    let face_file = |face: &fonts::Embedded| {
        relationship(&face.id, &format!("{OFFICE}/relationships/font"), &format!("fonts/{}.odttf", face.id))
    };
    let section = section(theme, parts.edges.len() > 2);
    let texts = [
        ("[Content_Types].xml", content_types(&related)),
        ("_rels/.rels", relationships(top)),
        ("docProps/core.xml", properties(info)),
        ("word/document.xml", root("document", &format!("<w:body>{}{section}</w:body>", parts.body))),
        ("word/styles.xml", root("styles", &styles(theme))),
        ("word/fontTable.xml", root("fonts", &fonts::table(faces))),
        ("word/_rels/fontTable.xml.rels", relationships(faces.iter().map(face_file).collect())),
        ("word/numbering.xml", root("numbering", &lists::definitions(&writer.lists))),
        ("word/settings.xml", root("settings", &format!("<w:embedTrueTypeFonts/>{update}{mode}"))),
        ("word/footnotes.xml", root("footnotes", &parts.footnotes)),
        ("word/_rels/footnotes.xml.rels", relationships(pictures(&parts.footnotes))),
        ("word/_rels/document.xml.rels", relationships(to_parts + &pictures(&parts.body))),
    ];
    let mut texts: Vec<(String, String)> = texts.map(|(name, text)| (name.to_owned(), text)).into();
    for (name, content) in &parts.edges {
        let part = if name.ends_with("header") {
            root("hdr", &format!("{content}{}", watermark(&theme.watermark, theme.font())))
        } else {
            root("ftr", content)
        };
        texts.extend([
            (format!("word/{name}.xml"), part),
            (format!("word/_rels/{name}.xml.rels"), relationships(pictures(content))),
        ]);
    }
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    let options = SimpleFileOptions::default().last_modified_time(DateTime::default());
    for (name, text) in texts {
        archive.start_file(name, options)?;
        write!(archive, "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"yes\"?>\n{text}")?;
    }
    let media = writer.media.files.iter().map(|(name, data)| (format!("word/media/{name}"), data));
    for (name, data) in media.chain(faces.iter().map(|face| (format!("word/fonts/{}.odttf", face.id), &face.scrambled)))
    {
        archive.start_file(name, options)?;
        archive.write_all(data)?;
    }
    Ok(archive.finish()?.into_inner())
}

fn relationship(id: &str, kind: &str, target: &str) -> String {
    format!(r#"<Relationship Id="{id}" Type="{kind}" Target="{target}"/>"#)
}

fn content_types(related: &[(&str, &str)]) -> String {
    let extensions = [
        ("rels", "application/vnd.openxmlformats-package.relationships+xml"),
        ("xml", "application/xml"),
        ("odttf", "application/vnd.openxmlformats-officedocument.obfuscatedFont"),
        ("png", "image/png"),
        ("jpeg", "image/jpeg"),
        ("gif", "image/gif"),
        ("svg", "image/svg+xml"),
    ];
    let defaults = extensions
        .map(|(extension, kind)| format!(r#"<Default Extension="{extension}" ContentType="{kind}"/>"#))
        .concat();
    let part = |name: &str, kind: &str| {
        format!(
            r#"<Override PartName="/word/{name}.xml" ContentType="application/vnd.openxmlformats-officedocument.wordprocessingml.{kind}+xml"/>"#
        )
    };
    let parts =
        related.iter().map(|(name, kind)| part(name, kind)).collect::<String>() + &part("document", "document.main");
    let core = r#"<Override PartName="/docProps/core.xml" ContentType="application/vnd.openxmlformats-package.core-properties+xml"/>"#;
    format!(r#"<Types xmlns="{PACKAGE}/content-types">{defaults}{parts}{core}</Types>"#)
}

fn properties(info: &DocumentInfo) -> String {
    let (title, author) = (xml(info.title.as_deref().unwrap_or_default()), xml(&info.author.join(", ")));
    format!(
        r#"<cp:coreProperties xmlns:cp="{PACKAGE}/metadata/core-properties" xmlns:dc="http://purl.org/dc/elements/1.1/"><dc:title>{title}</dc:title><dc:creator>{author}</dc:creator></cp:coreProperties>"#
    )
}

fn section(theme: &Theme, first_differs: bool) -> String {
    let [top, right, bottom, left] = theme.margins_mm.map(mm);
    let [header, footer] = edges::distances_mm(theme).map(mm);
    let first = r#"<w:headerReference w:type="first" r:id="first_header"/><w:footerReference w:type="first" r:id="first_footer"/>"#;
    let (first, title_page) = if first_differs { (first, "<w:titlePg/>") } else { ("", "") };
    format!(
        r#"<w:sectPr><w:headerReference w:type="default" r:id="header"/><w:footerReference w:type="default" r:id="footer"/>{first}<w:pgSz w:w="{}" w:h="{}"/><w:pgMar w:top="{top}" w:right="{right}" w:bottom="{bottom}" w:left="{left}" w:header="{header}" w:footer="{footer}" w:gutter="0"/>{title_page}</w:sectPr>"#,
        mm(theme.paper.width_mm),
        mm(theme.paper.height_mm)
    )
}

fn styles(theme: &Theme) -> String {
    let (font, accent, language) = (xml(theme.font()), theme.accent.hex(), &theme.language);
    let size = |factor: f64| (theme.font_size * factor * 2.0).round();
    let style = |id: &str, name: &str, paragraph: &str, run: &str| {
        format!(
            r#"<w:style w:type="paragraph" w:styleId="{id}"><w:name w:val="{name}"/><w:basedOn w:val="Normal"/><w:qFormat/><w:pPr>{paragraph}</w:pPr><w:rPr>{run}</w:rPr></w:style>"#
        )
    };
    let prominent = |factor: f64| format!(r#"<w:b/><w:color w:val="{accent}"/><w:sz w:val="{}"/>"#, size(factor));
    let spaced = |before: i64| format!(r#"<w:keepNext/><w:spacing w:before="{before}" w:after="100"/>"#);
    let heading = |level: usize| {
        let paragraph =
            format!(r#"{}<w:outlineLvl w:val="{}"/>"#, spaced(if level == 1 { 300 } else { 200 }), level - 1);
        style(
            &format!("Heading{level}"),
            &format!("heading {level}"),
            &paragraph,
            &prominent(*[1.35, 1.08].get(level - 1).unwrap_or(&1.0)),
        )
    };
    let entry = |level: i64| {
        let tab =
            format!(r#"<w:tabs><w:tab w:val="right" w:leader="dot" w:pos="{}"/></w:tabs>"#, mm(theme.text_width_mm()));
        style(
            &format!("TOC{level}"),
            &format!("toc {level}"),
            &format!(r#"{tab}<w:spacing w:after="40"/><w:ind w:left="{}"/>"#, 280 * (level - 1)),
            "",
        )
    };
    [
        format!(
            r#"<w:docDefaults><w:rPrDefault><w:rPr><w:rFonts w:ascii="{font}" w:hAnsi="{font}" w:cs="{font}"/><w:color w:val="{INK}"/><w:sz w:val="{}"/><w:lang w:val="{language}"/></w:rPr></w:rPrDefault><w:pPrDefault><w:pPr><w:spacing w:after="100"/></w:pPr></w:pPrDefault></w:docDefaults>"#,
            size(1.0)
        ),
        r#"<w:style w:type="paragraph" w:default="1" w:styleId="Normal"><w:name w:val="Normal"/><w:qFormat/></w:style>"#.to_owned(),
        r#"<w:style w:type="table" w:styleId="ReportTable"><w:name w:val="Report Table"/></w:style>"#.to_owned(),
        style("Title", "Title", &spaced(0), &prominent(1.9)),
        style("TOCHeading", "TOC Heading", &spaced(0), &prominent(1.35)),
        style("TableText", "Table Text", r#"<w:spacing w:after="0"/>"#, ""),
        style("ListParagraph", "List Paragraph", r#"<w:spacing w:after="40"/>"#, ""),
        (1..=5).map(heading).collect(),
        (1..=3).map(entry).collect(),
    ]
    .concat()
}

/// The shape by which Word knows a watermark.
fn watermark(text: &str, font: &str) -> String {
    if text.is_empty() {
        return String::new();
    }
    let height = (700 / text.chars().count()).clamp(30, 130);
    format!(
        r##"<w:p><w:pPr><w:spacing w:after="0" w:line="20" w:lineRule="exact"/></w:pPr><w:r><w:pict><v:shapetype id="_x0000_t136" coordsize="21600,21600" o:spt="136" adj="10800" path="m@7,l@8,m@5,21600l@6,21600e"><v:formulas><v:f eqn="sum #0 0 10800"/><v:f eqn="prod #0 2 1"/><v:f eqn="sum 21600 0 @1"/><v:f eqn="sum 0 0 @2"/><v:f eqn="sum 21600 0 @3"/><v:f eqn="if @0 @3 0"/><v:f eqn="if @0 21600 @1"/><v:f eqn="if @0 0 @2"/><v:f eqn="if @0 @4 21600"/></v:formulas><v:path textpathok="t"/><v:textpath on="t" fitshape="t"/></v:shapetype><v:shape id="PowerPlusWaterMarkObject1" type="#_x0000_t136" style="position:absolute;margin-left:0;margin-top:0;width:440pt;height:{height}pt;rotation:315;z-index:-1;mso-position-horizontal:center;mso-position-horizontal-relative:margin;mso-position-vertical:center;mso-position-vertical-relative:margin" fillcolor="silver" stroked="f"><v:fill opacity=".4"/><v:textpath style="font-family:&quot;{}&quot;;font-size:1pt" string="{}"/></v:shape></w:pict></w:r></w:p>"##,
        xml(font),
        xml(text)
    )
}
