use std::process::Stdio;

use crate::support::*;

#[test]
fn a_starter_builds_at_once_and_nothing_is_overwritten() {
    let lab = Lab::new();
    lab.run(&["build"]).expect(2, &["mpe init"]);
    lab.run(&["init"]).expect(0, &["lab.yaml"]);
    lab.run(&["new", "no #1"]).expect(0, &[]);
    lab.run(&["build", "--strict"]).expect(0, &["2 built"]);
    lab.write("lab.yaml", "name: Mine").run(&["init"]).expect(0, &["kept the existing lab.yaml"]);
    assert_eq!(lab.text("lab.yaml"), "name: Mine");
    lab.run(&["new", "example"]).expect(2, &["already"]);
    lab.run(&["new", "../up"]).expect(2, &["cannot be the name"]);
}

#[test]
fn check_prints_a_table_that_a_person_can_read() {
    let run = Lab::new()
        .copy("data/dual-band-ap.yaml")
        .run(&["check"])
        .expect(0, &["dual-band-ap: complies, 54.1 % of the limit"]);
    assert!(
        squeezed(&run.stdout).contains("ism802.11a,5725–5850MHz,pifa28.235.3945.8%3.01dBcomplies"),
        "{}",
        run.stdout
    );
    assert!(!run.stdout.contains('\u{1b}') && !run.stdout.contains("no-tune-up"));
}

#[test]
fn limits_are_printed_for_every_rule_set_and_thresholds_with_a_distance() {
    let printed = squeezed(&Lab::new().run(&["limits", "2437", "MHz", "--distance", "20cm"]).expect(0, &[]).stdout);
    // 0.02619 × 2437^0.6834 = 5.404 W/m², and 19.2 × 0.2² W = 768 mW.
    let lines = [
        "fccgeneral110",
        "fccoccupational550",
        "isedgeneral0.54045.404",
        "eugeneral0.9879.8761",
        "japangeneral11061.4",
        "sar-based3060.00",
        "mpe-based768.00",
    ];
    assert!(lines.iter().all(|line| printed.contains(line)), "{printed}");
    Lab::new().run(&["limits", "2437"]).expect(2, &["no unit"]);
}

#[test]
fn validate_meets_every_reference_and_writes_its_record() {
    let lab = Lab::new();
    lab.run(&["validate"]).expect(0, &["agree with their references"]);
    Pdf::read(&lab.bytes("out/validation.pdf")).assert_has(&[
        "Passed",
        env!("CARGO_PKG_VERSION"),
        "FCC 19-126",
        "threshold_mw 39 38.88",
    ]);
}

#[test]
fn help_has_examples_and_wrong_usage_exits_with_2() {
    let lab = Lab::new();
    for command in [
        "build",
        "check",
        "diff",
        "init",
        "new",
        "template",
        "watch",
        "serve",
        "limits",
        "schema",
        "validate",
        "completions",
    ] {
        lab.run(&[command, "--help"]).expect(0, &["Example"]);
    }
    lab.run(&["completions", "powershell"]).expect(0, &["--headroom"]);
    lab.run(&["build", "--format", "html"]).expect(2, &["pdf, docx or xlsx"]);
    lab.run(&["build", "--jobs", "0"]).expect(2, &[]);
}

#[test]
fn colour_obeys_no_color_and_a_closed_pipe_is_no_fault() {
    let lab = Lab::with_product(&with_rows(&[ROW], ""));
    let coloured = |no_color: &str| {
        lab.command(&["check"])
            .env("CLICOLOR_FORCE", "1")
            .env("NO_COLOR", no_color)
            .output()
            .unwrap()
            .stdout
            .contains(&0x1b)
    };
    assert_eq!([coloured(""), coloured("1")], [true, false]);
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let output = lab.command(&["check", "--json"]).stdout(writer).stderr(Stdio::piped()).output().unwrap();
    assert_eq!((output.status.code(), output.stderr.len()), (Some(0), 0));
}
