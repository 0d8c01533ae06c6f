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
    lab.write("templates/default/theme.yaml", "results: all").edit("templates/northwind/theme.yaml", "results: worst-case", "");
    let run = lab.run(&["build", "--format", "pdf,docx", "--client", client, "--jobs", "1"]).expect(0, &["11 built"]);
    assert!(!run.stderr.contains("not-in-word"), "{}", run.stderr);
    for name in lab.files("out").keys().filter_map(|file| file.strip_suffix(".docx")) {
        let source = lab.text(&format!("out/{name}.typ"));
        let rows = source.lines().filter(|line| line.starts_with("  (\"") || line.starts_with("  (cells:"));
        let cells: String = rows
            .flat_map(|row| row.split('"').skip(1).step_by(2))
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
