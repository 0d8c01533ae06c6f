use crate::support::*;

/// The names of the products that a build did not skip.
fn built(lab: &Lab, flags: &[&str]) -> String {
    let run = lab.run(&[&["build"], flags].concat());
    assert!(run.status < 2, "{}", run.stderr);
    run.stdout.lines().filter(|line| line.contains("  built ")).filter_map(|line| line.split(' ').next()).collect()
}

/// Product a has a table; b has a client. The theme keeps the reports short.
fn lab() -> Lab {
    let lab = Lab::new();
    lab.write("data/a/product.yaml", "product: {name: A}\ntransmitters: [{id: wlan24, gain: 0 dBi, rows: t.csv}]");
    lab.write("data/a/t.csv", "Frequency (MHz),Power (dBm)\n2437,29")
        .write("data/b.yaml", with_rows(&[ROW], "report: {client: c}"));
    lab.write("templates/c/theme.yaml", "").write("templates/default/theme.yaml", "sections: [summary]");
    assert_eq!(built(&lab, &[]), "ab");
    lab
}

#[test]
fn only_what_a_change_affects_is_built_again() {
    let lab = lab();
    assert_eq!(built(&lab, &[]), "");
    assert_eq!(built(lab.write("data/b.yaml", lab.text("data/b.yaml")).write("templates/c/notes.txt", "x"), &[]), "");
    assert_eq!(built(lab.write("templates/c/theme.yaml", "paper: us-letter"), &[]), "b");
    assert_eq!(built(lab.write("templates/c/end.typ.tera", "A new override"), &[]), "b");
    assert_eq!(built(lab.write("lab.yaml", "name: L"), &[]), "ab");
    assert_eq!(built(&lab, &["--client", "c"]), "ab");
    assert_eq!(built(&lab, &["--client", "c", "--force", "data/a"]), "a");
}

#[test]
fn a_change_that_keeps_size_and_timestamp_is_seen_and_told() {
    let lab = lab();
    let table = lab.path("data/a/t.csv");
    let time = table.metadata().unwrap().modified().unwrap();
    lab.edit("data/a/t.csv", "29", "30");
    std::fs::File::options().write(true).open(&table).unwrap().set_modified(time).unwrap();
    lab.run(&["build"]).expect(0, &["wlan24: 15.8 % → 19.9 % of the limit", "1 built, 1 up to date"]);
    lab.edit("data/a/t.csv", "30", "38")
        .run(&["build"])
        .expect(1, &["VERDICT CHANGED: complies → exceeds", "cut wlan24 by 0.99 dB"]);
    lab.run(&["build"]).expect(1, &["0 built", "EXCEEDS"]);
}

#[test]
fn an_output_that_is_damaged_or_gone_or_of_another_version_is_built_again() {
    let lab = lab();
    let whole = lab.files("out");
    assert_eq!(built(lab.write("out/a/a.pdf", "damaged"), &[]), "a");
    std::fs::remove_file(lab.path("out/b/fonts/NotoSans-Bold.ttf")).unwrap();
    assert_eq!(built(&lab, &[]), "b");
    assert_eq!(built(lab.edit("out/a/.mpe-build.json", "\"program\":\"", "\"program\":\"0"), &[]), "a");
    assert!(lab.files("out") == whole);
}

#[test]
fn a_warning_still_counts_under_strict_when_nothing_is_built() {
    let lab = lab();
    lab.write("data/b.yaml", with_rows(&[ROW, ROW], "")).run(&["build"]).expect(0, &["duplicate-row"]);
    lab.run(&["build", "--strict"]).expect(1, &["0 built", "1 warning"]);
}

#[test]
fn other_formats_stay_while_they_are_current_and_only_its_own_files_are_removed() {
    let lab = lab();
    assert_eq!(built(&lab, &["--format", "docx,xlsx", "data/a"]), "a");
    assert_eq!(built(&lab, &["--format", "xlsx,docx", "data/a"]), "");
    assert!(lab.path("out/a/a.pdf").exists());
    lab.write("out/a/mine.txt", "mine").write("out/a/a.docx", "edited by hand").edit("data/a/t.csv", "29", "28");
    lab.run(&["build"]).expect(0, &["a.xlsx showed older input, so it was removed", "a.docx was edited"]);
    assert_eq!(["a.xlsx", "a.docx", "mine.txt"].map(|name| lab.path("out/a").join(name).exists()), [false, true, true]);
}

#[test]
fn a_theme_or_the_lab_sets_the_default_formats() {
    let lab = lab();
    lab.write("lab.yaml", "formats: [pdf, xlsx]")
        .write("templates/c/theme.yaml", "formats: docx")
        .run(&["build"])
        .expect(0, &[]);
    assert_eq!(
        ["a/a.xlsx", "a/a.docx", "b/b.docx", "b/b.xlsx"].map(|name| lab.path("out").join(name).exists()),
        [true, false, true, false]
    );
}

#[test]
fn one_bad_product_stops_no_other_and_the_highest_status_wins() {
    let lab = lab();
    lab.write("data/0-bad.yaml", "product: {}").edit("data/a/t.csv", "29", "39");
    lab.run(&["build"]).expect(2, &["1 built, 1 up to date, 1 failed", "EXCEEDS", "INVALID"]);
}

#[test]
fn two_products_may_not_share_an_output_folder() {
    let lab = lab();
    lab.write("data/more/B.yaml", with_rows(&[ROW], ""))
        .run(&["build"])
        .expect(2, &["would share the output folder", "2 failed"]);
    lab.run(&["build", "data/b.yaml", "data/../data/b.yaml"]).expect(0, &["up to date"]);
}
