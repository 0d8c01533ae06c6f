//! The parts of a Word file, and the archive that holds them.

use std::io::{Cursor, Write};

use typst::model::DocumentInfo;
use zip::write::SimpleFileOptions;
use zip::{DateTime, ZipWriter};

use super::{Writer, fonts, twips, xml};
use crate::render::Theme;

/// The library's `ink`, which text has unless it says otherwise.
pub const INK: &str = "1a1a1a";
const OFFICE: &str = "http://schemas.openxmlformats.org/officeDocument/2006";
const PACKAGE: &str = "http://schemas.openxmlformats.org/package/2006";
const NAMESPACES: &str = r#"xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main" xmlns:r="http://schemas.openxmlformats.org/officeDocument/2006/relationships" xmlns:m="http://schemas.openxmlformats.org/officeDocument/2006/math" xmlns:wp="http://schemas.openxmlformats.org/drawingml/2006/wordprocessingDrawing" xmlns:a="http://schemas.openxmlformats.org/drawingml/2006/main" xmlns:pic="http://schemas.openxmlformats.org/drawingml/2006/picture" xmlns:v="urn:schemas-microsoft-com:vml" xmlns:o="urn:schemas-microsoft-com:office:office""#;
/// The parts that the document refers to, each by its own name.
const RELATED: [&str; 6] = ["styles", "fontTable", "numbering", "settings", "header", "footer"];

/// Paragraphs and tables.
pub struct Parts {
    pub header: String,
    pub footer: String,
    pub body: String,
}

fn mm(mm: f64) -> i64 {
    twips(mm * 72.0 / 25.4)
}

pub fn write(
    writer: &Writer,
    parts: Parts,
    faces: &[(&str, Vec<u8>)],
    info: &DocumentInfo,
) -> zip::result::ZipResult<Vec<u8>> {
    let theme = writer.theme;
    let root = |name: &str, content: &str| format!("<w:{name} {NAMESPACES}>{content}</w:{name}>");
    let pictures = |part: &str| {
        let used = writer
            .media
            .files
            .iter()
            .filter_map(|(file, _)| file.split_once('.').map(|(id, _)| (id, file)))
            .filter(|(id, _)| part.contains(&format!("r:embed=\"{id}\"")));
        used.map(|(id, file)| relationship(id, &format!("{OFFICE}/relationships/image"), &format!("media/{file}")))
            .collect::<String>()
    };
    let related: String = RELATED
        .map(|name| relationship(name, &format!("{OFFICE}/relationships/{name}"), &format!("{name}.xml")))
        .concat();
    let top = relationship("document", &format!("{OFFICE}/relationships/officeDocument"), "word/document.xml")
        + &relationship("core", &format!("{PACKAGE}/relationships/metadata/core-properties"), "docProps/core.xml");
    let relationships =
        |content: String| format!(r#"<Relationships xmlns="{PACKAGE}/relationships">{content}</Relationships>"#);
    // Word asks before it updates fields, so it is told to only where there are contents to fill in.
    let update = if parts.body.contains("PAGEREF") { r#"<w:updateFields w:val="true"/>"# } else { "" };
    let mode = r#"<w:compat><w:compatSetting w:name="compatibilityMode" w:uri="http://schemas.microsoft.com/office/word" w:val="15"/></w:compat>"#;
    let face_file =
        |(id, _): &(&str, _)| relationship(id, &format!("{OFFICE}/relationships/font"), &format!("fonts/{id}.odttf"));
    let texts = [
        ("[Content_Types].xml", content_types()),
        ("_rels/.rels", relationships(top)),
        ("docProps/core.xml", properties(info)),
        ("word/document.xml", root("document", &format!("<w:body>{}{}</w:body>", parts.body, section(theme)))),
        ("word/styles.xml", root("styles", &styles(theme))),
        ("word/fontTable.xml", root("fonts", &fonts::table(theme.font(), faces))),
        ("word/_rels/fontTable.xml.rels", relationships(faces.iter().map(face_file).collect())),
        ("word/numbering.xml", root("numbering", &numbering(&writer.lists))),
        ("word/settings.xml", root("settings", &format!("<w:embedTrueTypeFonts/>{update}{mode}"))),
        ("word/header.xml", root("hdr", &format!("{}{}", parts.header, watermark(&theme.watermark, theme.font())))),
        ("word/footer.xml", root("ftr", &parts.footer)),
        ("word/_rels/document.xml.rels", relationships(related + &pictures(&parts.body))),
        ("word/_rels/header.xml.rels", relationships(pictures(&parts.header))),
        ("word/_rels/footer.xml.rels", relationships(pictures(&parts.footer))),
    ];
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    let options = SimpleFileOptions::default().last_modified_time(DateTime::default());
    for (name, text) in texts {
        archive.start_file(name, options)?;
        write!(archive, "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"yes\"?>\n{text}")?;
    }
    let media = writer.media.files.iter().map(|(name, data)| (format!("word/media/{name}"), data));
    for (name, data) in media.chain(faces.iter().map(|(id, data)| (format!("word/fonts/{id}.odttf"), data))) {
        archive.start_file(name, options)?;
        archive.write_all(data)?;
    }
    Ok(archive.finish()?.into_inner())
}

fn relationship(id: &str, kind: &str, target: &str) -> String {
    format!(r#"<Relationship Id="{id}" Type="{kind}" Target="{target}"/>"#)
}

fn content_types() -> String {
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
    let parts = RELATED.map(|name| part(name, name)).concat() + &part("document", "document.main");
    let core = r#"<Override PartName="/docProps/core.xml" ContentType="application/vnd.openxmlformats-package.core-properties+xml"/>"#;
    format!(r#"<Types xmlns="{PACKAGE}/content-types">{defaults}{parts}{core}</Types>"#)
}

fn properties(info: &DocumentInfo) -> String {
    let (title, author) = (xml(info.title.as_deref().unwrap_or_default()), xml(&info.author.join(", ")));
    format!(
        r#"<cp:coreProperties xmlns:cp="{PACKAGE}/metadata/core-properties" xmlns:dc="http://purl.org/dc/elements/1.1/"><dc:title>{title}</dc:title><dc:creator>{author}</dc:creator></cp:coreProperties>"#
    )
}

fn section(theme: &Theme) -> String {
    let [top, right, bottom, left] = theme.margins_mm.map(mm);
    let (header, footer) = ((top - mm(14.0)).max(mm(5.0)), (bottom - mm(11.0)).max(mm(5.0)));
    format!(
        r#"<w:sectPr><w:headerReference w:type="default" r:id="header"/><w:footerReference w:type="default" r:id="footer"/><w:pgSz w:w="{}" w:h="{}"/><w:pgMar w:top="{top}" w:right="{right}" w:bottom="{bottom}" w:left="{left}" w:header="{header}" w:footer="{footer}" w:gutter="0"/></w:sectPr>"#,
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

/// Each list has a definition of its own, so that each numbered one starts at 1.
fn numbering(lists: &[bool]) -> String {
    let definition = |(index, numbered): (usize, &bool)| {
        let level = |depth: usize| {
            let (format, text) =
                if *numbered { ("decimal", format!("%{}.", depth + 1)) } else { ("bullet", "•".to_owned()) };
            format!(
                r#"<w:lvl w:ilvl="{depth}"><w:start w:val="1"/><w:numFmt w:val="{format}"/><w:lvlText w:val="{text}"/><w:pPr><w:ind w:left="{}" w:hanging="280"/></w:pPr></w:lvl>"#,
                280 * (depth + 1)
            )
        };
        format!(
            r#"<w:abstractNum w:abstractNumId="{}">{}</w:abstractNum>"#,
            index + 1,
            (0..9).map(level).collect::<String>()
        )
    };
    let instance = |number| format!(r#"<w:num w:numId="{number}"><w:abstractNumId w:val="{number}"/></w:num>"#);
    lists.iter().enumerate().map(definition).chain((1..=lists.len()).map(instance)).collect()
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
