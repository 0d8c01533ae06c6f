use std::collections::BTreeMap;

use quick_xml::events::Event;

use crate::support::*;

/// The text of a part, with a space after each paragraph and line. It also proves the XML well formed.
fn text(xml: &str) -> String {
    let (mut reader, mut text) = (quick_xml::Reader::from_str(xml), String::new());
    loop {
        match reader.read_event().unwrap() {
            Event::Text(piece) => text.push_str(&piece.xml10_content()),
            Event::End(tag) if tag.name().0 == "w:p" => text.push(' '),
            Event::Empty(tag) if tag.name().0 == "w:br" => text.push(' '),
            Event::Eof => return text,
            _ => {}
        }
    }
}

fn numbers(text: &str) -> BTreeMap<&str, usize> {
    let mut counts = BTreeMap::new();
    for number in text
        .split(|c: char| !c.is_ascii_digit() && c != '.')
        .map(|number| number.trim_matches('.'))
        .filter(|number| !number.is_empty())
    {
        *counts.entry(number).or_default() += 1;
    }
    counts
}

/// The PDF's tables are set from the rows of the source, so those rows give each number and how often it stands.
fn assert_every_table_number_is_in_word(client: &str) {
    let lab = Lab::new();
    lab.copy("lab.yaml").copy("data").copy("templates/northwind").copy("templates/quillfeather");
    // A merged mode stands in the source for each of its rows, but is printed once.
    lab.write("templates/default/theme.yaml", "results: all").edit(
        "templates/northwind/theme.yaml",
        "results: worst-case",
        "",
    );
    let run = lab.run(&["build", "--format", "pdf,docx", "--client", client, "--jobs", "1"]).expect(0, &["17 built"]);
    assert!(!run.stderr.contains("not-in-word"), "{}", run.stderr);
    for name in lab.files("out").keys().filter_map(|file| file.strip_suffix(".docx")) {
        let source = lab.text(&format!("out/{name}.typ"));
        let rows = source.lines().filter(|line| line.starts_with("  (\"") || line.starts_with("  (cells:"));
        let cells: String = rows
            .flat_map(|row| row.split("shades:").next().unwrap().split('"').skip(1).step_by(2))
            .map(|cell| cell.replace("\\n", " ").replace('^', "") + " ")
            .collect();
        let (pdf, word) = (
            squeezed(&Pdf::read(&lab.bytes(&format!("out/{name}.pdf"))).pages.concat()),
            text(&lab.part(&format!("out/{name}.docx"), "word/document.xml")),
        );
        let (in_tables, in_word) = (numbers(&cells), numbers(&word));
        assert!(in_tables.len() > 20, "{name}");
        for (number, count) in in_tables {
            assert!(
                pdf.contains(number) && in_word.get(number).is_some_and(|found| *found >= count),
                "{name}: {number}"
            );
        }
    }
}

#[test]
fn every_table_number_of_every_example_is_in_word_for_northwind() {
    assert_every_table_number_is_in_word("northwind");
}

#[test]
fn every_table_number_of_every_example_is_in_word_for_quillfeather() {
    assert_every_table_number_is_in_word("quillfeather");
}

#[test]
fn the_document_is_made_of_words_own_structures_in_the_clients_look() {
    let lab = Lab::with_product(&with_rows(&[ROW], "report: {layout: report, client: quillfeather}"));
    lab.copy("templates/quillfeather")
        .write("templates/default/theme.yaml", "paper: us-letter\nwatermark: DRAFT")
        .run(&["build", "--format", "docx"])
        .expect(0, &[]);
    let parts = [
        (
            "document",
            &[
                "\"Heading1\"",
                "\"Title\"",
                "<w:tblHeader/>",
                "<w:gridSpan",
                "<w:vMerge",
                "<w:gridCol",
                "<m:f>",
                "<m:rad>",
                "svgBlip",
                " TOC ",
                "<w:numPr>",
                "w:w=\"12240\"",
            ][..],
        ),
        ("document", &["Conforms", "Advice for installers", "Approved by"]),
        ("styles", &["Libertinus Serif", "7b1e3a", "heading 1"]),
        ("header", &["<w:drawing>", "string=\"DRAFT\""]),
        ("footer", &[" PAGE ", " NUMPAGES "]),
        ("fontTable", &["embedRegular"]),
    ];
    for (part, marks) in parts {
        let xml = lab.part("out/p/p.docx", &format!("word/{part}.xml"));
        text(&xml);
        assert_eq!(marks.iter().filter(|mark| !xml.contains(*mark)).collect::<Vec<_>>(), [&""; 0], "{part}");
    }
    assert!(!lab.path("out/p/p.pdf").exists());
}

#[test]
fn what_cannot_be_carried_over_is_named_with_its_line() {
    let lab = Lab::with_product(&with_rows(&[ROW], ""));
    lab.write(
        "templates/default/end.typ.tera",
        "#grid(columns: 2)[In a grid][too]\n#block(fill: red)[In a box]\n#place(top)[Placed]\n#circle[Round]",
    );
    lab.run(&["build", "--format", "docx"])
        .expect(0, &["end.typ.tera:3: `place` cannot be carried over", "end.typ.tera:4: `circle`"]);
    let word = text(&lab.part("out/p/p.docx", "word/document.xml"));
    assert!(word.contains("In a grid") && word.contains("In a box"));
}

fn with_ending(template: &str) -> Lab {
    let lab = Lab::with_product(&with_rows(&[ROW], "report: {date: 2026-03-02}"));
    lab.write("templates/default/end.typ.tera", template);
    lab
}

#[test]
fn lists_footnotes_rules_and_fonts_are_as_in_the_pdf() {
    let lab = with_ending(
        "+ one\n\n  more\n+ two\n7. seven\n\n#enum(numbering: \"(a)\", start: 3)[c]\nText#footnote[The note]
#table(columns: 2, stroke: 0pt, [a], [b], table.hline(stroke: 2pt + red), [c], [d])\n#text(font: \"DejaVu Sans Mono\")[Mono]",
    );
    lab.run(&["build", "--strict", "--format", "docx"]).expect(0, &[]);
    let part = |name: &str| lab.part("out/p/p.docx", &format!("word/{name}.xml"));
    let (document, numbering) = (part("document"), part("numbering"));
    assert!(numbering.contains(r#"<w:start w:val="7"/><w:numFmt w:val="decimal"/>"#));
    assert!(numbering.contains(r#"<w:start w:val="3"/><w:numFmt w:val="lowerLetter"/><w:lvlText w:val="(%1)"/>"#));
    let paragraph =
        |text: &str| document.split("<w:p>").find(|paragraph| paragraph.contains(&format!(">{text}<"))).unwrap();
    assert!(paragraph("one").contains("<w:numPr>") && !paragraph("more").contains("<w:numPr>"));
    assert!(
        document.contains("<w:footnoteReference")
            && !document.contains("The note")
            && part("footnotes").contains("The note")
    );
    let table = document.rsplit("<w:tbl>").next().unwrap();
    assert_eq!((table.matches(r#"w:sz="16""#).count(), table.matches(r#""single""#).count()), (4, 4));
    assert!(part("fontTable").contains(r#"<w:font w:name="DejaVu Sans Mono">"#));
}

#[test]
fn every_loss_has_its_line() {
    let lab = with_ending("Text\n\n#link(\"https://example.com\")[a link]\n\n#enum(numbering: n => [#n!])[item]");
    lab.run(&["build", "--format", "docx"])
        .expect(0, &["end.typ.tera:3: the link behind", "end.typ.tera:5: the numbering"]);
}

#[test]
fn a_sideways_photo_is_upright_and_a_cmyk_one_is_converted() {
    let lab = with_ending("#image(\"c.jpg\", width: 2cm)");
    lab.copy_to("tests/fixtures/cmyk.jpg", "templates/default/c.jpg").copy_to("tests/fixtures/cmyk.jpg", "data/c.jpg");
    lab.copy_to("tests/fixtures/phone.jpg", "data/phone.jpg").edit(
        "data/p.yaml",
        "date:",
        "pictures: [phone.jpg, c.jpg], date:",
    );
    lab.run(&["build", "--strict", "--format", "pdf,docx"]).expect(0, &[]);
    let size = |name: &str| {
        image::load_from_memory(&lab.bytes(name)).map(|picture| (picture.width(), picture.height())).unwrap()
    };
    let (width, height) = size("data/phone.jpg");
    assert_eq!(size("out/p/picture-1.jpg"), (height, width));
    lab.write("data/c.jpg", [0xff, 0xd8, 0]).run(&["build"]).expect(2, &["c.jpg is damaged"]);
}
