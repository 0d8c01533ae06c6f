//! Rows' heights are told to Typst only where they cannot be wrong.

use crate::support::*;

fn source(theme: &str, section: &str) -> String {
    let lab = Lab::with_product(&with_rows(&[ROW], ""));
    lab.write("templates/default/theme.yaml", format!("sections: [own, results]\n{theme}"));
    lab.write("templates/default/own.typ.tera", section).run(&["build"]).expect(0, &[]);
    lab.text("out/p/p.typ")
}

#[test]
fn a_known_font_and_a_template_that_restyles_nothing_keep_them() {
    assert!(source("", "= Installation").contains("\n  fits: ("));
    assert!(source("font: Libertinus Serif", "= Installation").contains("\n  fits: ("));
    for restyling in ["#set text(tracking: 3pt)", "#show table: smallcaps"] {
        assert!(!source("", restyling).contains("\n  fits: ("), "{restyling}");
    }
}
