//! The other kinds of product. Each value is worked by hand in its test.

mod chargers;
mod dishes;
mod distances;
mod gains;
mod portable;

use crate::support::*;

fn product(exposure: &str, transmitters: &[&str], more: &str) -> String {
    let list: String = transmitters.iter().map(|one| format!("  - {{{one}}}\n")).collect();
    format!("product: {{name: Test}}\nexposure: {{{exposure}}}\ntransmitters:\n{list}{more}\n")
}

fn conditions(results: &serde_json::Value) -> String {
    let all = results["markets"][0]["conditions"].as_array().unwrap();
    all.iter().map(|condition| condition["text"].as_str().unwrap()).collect::<Vec<_>>().join(" ")
}

#[test]
fn each_kind_starts_a_draft_that_passes_without_a_warning() {
    let lab = Lab::new();
    for kind in ["mobile", "distance", "gain", "portable", "evaluated", "charger", "dish"] {
        lab.run(&["new", kind, "--kind", kind]).expect(0, &[]);
        let text = lab.text(&format!("data/{kind}.yaml"));
        assert!(text.contains(&format!("name: \"{kind}\"")) && !text.contains("{date:"), "{text}");
    }
    lab.run(&["check", "--strict"]).expect(0, &[]);
}

#[test]
fn a_theme_that_lists_its_sections_cannot_drop_an_exhibit() {
    let lab = Lab::new();
    lab.copy_to("src/lab/samples/exhibits.yaml", "data/p.yaml")
        .write("templates/default/theme.yaml", "sections: [summary]");
    lab.pdf(&[]).assert_has(&[
        "Regions of a dish",
        "Wireless charging",
        "Results from other reports",
        "Least distances",
    ]);
}
