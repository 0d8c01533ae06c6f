//! What users of an earlier release stored still opens, builds, and gives the same numbers and verdicts.

#[path = "../released/36c8006/program.rs"]
mod program;

use std::collections::HashSet;

use serde_json::Value;

use crate::support::*;

const RELEASE: &str = "tests/released/36c8006";

/// A copy of the release's lab, with its results files under `results`.
fn released_lab() -> Lab {
    let lab = Lab::new();
    lab.copy_to(&format!("{RELEASE}/lab"), "").copy_to(&format!("{RELEASE}/results"), "results");
    lab
}

fn stored_results(lab: &Lab) -> Vec<Value> {
    lab.files("results").values().map(|bytes| serde_json::from_slice(bytes).unwrap()).collect()
}

#[test]
fn products_give_the_numbers_and_verdicts_of_the_release() {
    let lab = released_lab();
    let run = lab.run(&["check", "--json"]).expect(0, &[]);
    let today: Vec<Value> = run.stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    let stored = stored_results(&lab);
    assert_eq!((stored.len(), today.len()), (9, 9));
    for stored in stored {
        let today = today.iter().find(|results| results["name"] == stored["name"]).unwrap();
        for code in finding_codes(&stored) {
            assert!(finding_codes(today).contains(&code), "{}: {code}", stored["name"]);
        }
        for key in ["format", "fingerprint", "verdict", "assessments", "markets"] {
            assert_within(&stored[key], &today[key], 1e-12, &format!("{}.{key}", stored["name"]));
        }
    }
}

#[test]
fn results_files_open_and_equal_their_products() {
    let lab = released_lab();
    for stored in stored_results(&lab) {
        let name = stored["name"].as_str().unwrap();
        let file = format!("data/{name}.yaml");
        let product = if lab.path(&file).is_file() { file } else { format!("data/{name}") };
        lab.run(&["diff", &format!("results/{name}.json"), &product]).expect(0, &["the same"]);
    }
}

#[test]
fn products_build_with_a_copy_of_every_template() {
    let lab = released_lab();
    lab.run(&["build"]).expect(0, &["9 built"]);
    // The filed sum, and the filed highest spatial average.
    Pdf::read(&lab.bytes("out/dual-band-ap/dual-band-ap.pdf")).assert_has(&["Complies", "0.5411"]);
    Pdf::read(&lab.bytes("out/measured-5g-ap/measured-5g-ap.pdf")).assert_has(&["0.11506"]);
}

#[test]
fn themes_build() {
    let lab = released_lab();
    for (client, verdict) in [("northwind", "PASS"), ("quillfeather", "Conforms"), ("translated", "Complies")] {
        lab.run(&["build", "data/dual-band-ap.yaml", "--client", client]).expect(0, &[]);
        Pdf::read(&lab.bytes("out/dual-band-ap/dual-band-ap.pdf")).assert_has(&[verdict, "0.5411"]);
    }
}

/// Each name of a reference page, with its section and its kind.
fn context_names(page: &str) -> HashSet<String> {
    let mut names = HashSet::new();
    let mut section = "";
    for line in page.lines() {
        if let Some(title) = line.strip_prefix("## ") {
            section = title;
        } else if let ["", name, kind, ..] = line.split('|').collect::<Vec<_>>()[..] {
            names.insert(format!("{section}:{name}:{kind}"));
        }
    }
    names
}

#[test]
fn the_template_context_keeps_every_name() {
    let stored = std::fs::read_to_string(repository().join(RELEASE).join("template-context.md")).unwrap();
    let (stored, today) = (context_names(&stored), context_names(&Lab::new().run(&["template", "context"]).stdout));
    assert!(stored.len() > 100);
    assert_eq!(stored.difference(&today).collect::<Vec<_>>(), [""; 0]);
}

#[test]
fn a_program_against_the_library_works() {
    let lab = released_lab();
    let product = lab.path("data/dual-band-ap.yaml");
    assert_eq!(
        program::summary(&product).unwrap(),
        "dual-band-ap: complies, 0.5411; fcc general; fcc at Some(20.0) cm"
    );
    let files = program::files(&product, "northwind").unwrap();
    for extension in ["pdf", "docx", "xlsx", "json", "typ"] {
        assert!(files.contains(&format!("dual-band-ap.{extension}")), "{extension}");
    }
    lab.write("data/bad.yaml", "product: {name: Bad}\ntransmiters: []");
    assert_eq!(program::fault(&lab.path("data/bad.yaml")), Some(("unknown-key", Some(2))));
    assert_eq!(program::stored_verdict(&lab.text("results/dual-band-ap.json")), mpe_report::Verdict::Complies);
}
