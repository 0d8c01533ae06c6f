//! `mpe watch` and `mpe serve`.

use serde_json::Value;

use super::running::{Running, get};
use crate::support::*;

fn lab() -> Lab {
    let lab = Lab::new();
    lab.write("data/first.yaml", with_rows(&[ROW], ""))
        .write("data/second.yaml", with_rows(&[ROW], "report: {client: c}"));
    lab.write("templates/default/theme.yaml", "sections: [summary]")
        .write("templates/c/theme.yaml", "paper: us-letter");
    lab
}

/// As many editors save.
fn save_by_rename(lab: &Lab, name: &str, content: &str) {
    std::fs::rename(lab.write("saving.tmp", content).path("saving.tmp"), lab.path(name)).unwrap();
}

#[test]
fn watch_builds_exactly_what_a_save_affects_and_survives_errors() {
    let lab = lab();
    let watch = Running::start(&lab, &["watch"]);
    assert!(watch.round().contains("2 built"));
    let after = |name: &str, content: &str| {
        save_by_rename(&lab, name, content);
        let round = watch.round();
        (["first", "second", "third"].map(|product| round.contains(product)), round)
    };
    let (touched, round) = after("data/first.yaml", "product: [");
    assert!(touched == [true, false, false] && round.contains("not valid YAML"), "{round}");
    assert_eq!(after("templates/c/end.typ.tera", "A new override").0, [false, true, false]);
    let (touched, round) = after("data/first.yaml", &with_rows(&[&ROW.replace("20 dBm", "23 dBm")], ""));
    assert!(touched == [true, false, false] && round.contains("a: 2.0 % → 4.0 %"), "{round}");
    assert_eq!(
        after("data/third.yaml", "product: {name: T}\ntransmitters: [{id: a, gain: 0 dBi, rows: t.csv}]").0,
        [false, false, true]
    );
    assert!(after("data/t.csv", "Frequency (MHz),Power (dBm)\n2437,20").1.contains("complies"));
}

#[test]
fn serve_shows_what_it_built_to_this_computer_and_nothing_else() {
    let lab = lab();
    lab.run(&["build"]).expect(0, &[]);
    lab.write("data/second.yaml", "product: [");
    let serve = Running::start(&lab, &["serve", "--port", "0"]);
    let round = serve.round();
    let address = round.split("http://").nth(1).unwrap().split('/').next().unwrap();
    assert!(address.starts_with("127.0.0.1:"));
    let ours = |path: &str| get(address, address, path);
    let state = |query: &str| serde_json::from_slice::<Value>(&ours(&format!("/state?{query}")).1).unwrap();

    assert_eq!(
        [
            &state("")["products"][0]["verdict"],
            &state("")["products"][0]["share"],
            &state("")["products"][1]["verdict"]
        ],
        ["complies", "2.0 %", "invalid"]
    );
    assert!(ours("/pdf?product=first").1 == lab.bytes("out/first/first.pdf"));
    assert!(ours("/page?product=first&page=1").1.starts_with(b"<svg"));
    assert_ne!(state("product=first&client=c")["view"]["aspect"], state("product=first")["view"]["aspect"]);
    // It was at fault before the server started, so its pages come from the last good build.
    let broken = &state("product=second")["view"];
    assert!(broken["pages"] == 1 && broken["errors"][0].as_str().unwrap().contains("second.yaml:1"), "{broken}");

    assert_eq!(get(address, "example.test", "/state").0, 403);
    for path in [
        "/data/first.yaml",
        "/../data/first.yaml",
        "/pdf?product=..%2Fdata",
        "/page?product=first&page=0",
        "/pdf?product=first&client=..%2F..",
    ] {
        assert_eq!(ours(path).0, 404, "{path}");
    }
}
