//! What Windows does differently, as far as any system can show it. `.ci/windows` tries the rest.

use crate::support::*;

#[test]
fn a_pattern_that_no_shell_has_expanded_names_its_files() {
    let lab = Lab::new();
    for name in ["a.yaml", "b.YAML", "~$a.yaml", "c.yml"] {
        lab.write(&format!("[2026] jobs/{name}"), with_rows(&[ROW], ""));
    }
    let run = lab.run(&["check", "--json", "[2026] jobs/*.yaml"]);
    assert_eq!(run.expect(0, &["\"name\":\"a\"", "\"name\":\"b\""]).stdout.lines().count(), 2);
    lab.run(&["check", "*/?.json"]).expect(2, &["does not exist"]);
}

#[test]
fn a_reserved_name_is_told_of() {
    let lab = Lab::new();
    lab.run(&["new", "aux.v2"]).expect(2, &["Windows reserves"]);
    lab.write("data/pad..yaml", with_rows(&[ROW], ""));
    lab.run(&["build", "--format", "xlsx"]).expect(if cfg!(windows) { 2 } else { 0 }, &["reserved-name"]);
}

/// A link gives one folder two spellings, as a disk that ignores case does.
#[cfg(unix)]
#[test]
fn a_product_renamed_by_letter_case_keeps_one_history() {
    let lab = Lab::with_product(&with_rows(&[ROW], "report: {number: N-1}"));
    lab.run(&["issue"]).expect(0, &["revision 00"]);
    std::fs::rename(lab.path("data/p.yaml"), lab.path("data/P.yaml")).unwrap();
    for folder in ["issued/P", "out/P"].map(|name| lab.path(name)).iter().filter(|folder| !folder.exists()) {
        std::os::unix::fs::symlink("p", folder).unwrap();
    }
    lab.edit("data/P.yaml", "20 dBm", "21 dBm").run(&["build", "--force"]).expect(0, &["changed since revision 00"]);
    lab.run(&["issue", "--reason", "Louder"]).expect(0, &["revision 01"]);
    lab.run(&["issue", "--reason", "Again"]).expect(0, &["unchanged"]);
    assert_eq!(lab.text("issued/p/01/P.typ").matches("First issue").count(), 1);
}

/// Makes the record of `issued/p/00` say that the file went out with this content.
fn as_if_issued(lab: &Lab, name: &str, content: &str) {
    let mut record: serde_json::Value = serde_json::from_str(&lab.text("issued/p/00/issue.json")).unwrap();
    record["files"][name] = format!("{:032x}", xxhash_rust::xxh3::xxh3_128(content.as_bytes())).into();
    lab.write(&format!("issued/p/00/{name}"), content).write("issued/p/00/issue.json", record.to_string());
    let _ = std::fs::remove_file(lab.path("issued/p/.history.json"));
}

#[test]
fn an_issue_from_another_system_must_give_the_same_results_but_not_the_same_bytes() {
    let lab = Lab::with_product(&with_rows(&[ROW], ""));
    lab.run(&["issue"]).expect(0, &[]);
    as_if_issued(&lab, "p.pdf", "other bytes");
    lab.run(&["verify"]).expect(1, &["issue-differs"]);
    lab.edit("issued/p/00/issue.json", &format!("\"{} ", std::env::consts::OS), "\"other ");
    lab.run(&["verify"]).expect(0, &["the same results and Typst source", "those of other"]);
    as_if_issued(&lab, "inputs/data/p.yaml", &lab.text("data/p.yaml").replace("20 dBm", "21 dBm"));
    lab.run(&["verify"]).expect(1, &["issue-differs"]);
}

#[test]
fn a_build_from_inside_data_tells_of_the_labs_old_report() {
    let lab = Lab::with_product(&with_rows(&[ROW], ""));
    lab.write("lab.yaml", "name: Lab").run(&["build"]).expect(0, &[]);
    let inside = |arguments: &[&str]| {
        String::from_utf8(lab.command(arguments).current_dir(lab.path("data")).output().unwrap().stderr).unwrap()
    };
    assert!(!inside(&["build", "p.yaml"]).contains("old-output"));
    lab.edit("data/p.yaml", "20 dBm", "40 dBm");
    assert!(inside(&["build", "p.yaml"]).contains("is of an earlier build"));
    assert!(inside(&["build"]).contains("run this in the lab's folder"));
}

#[test]
fn a_name_that_notepad_cmd_or_a_comment_changed_is_explained() {
    let lab = Lab::with_product(&with_rows(&[ROW], ""));
    lab.write("data/q.yaml.txt", with_rows(&[ROW], "")).run(&["check"]).expect(0, &["q.yaml.txt is not read"]);
    lab.run(&["check", "data/q.yaml"]).expect(2, &["Notepad added `.txt`"]);
    lab.run(&["check", "data\""]).expect(2, &["backslash before the closing quote"]);
    lab.write("data/p.yaml", "product: {name: P}\ntransmitters:\n  - id: a\n    rows: Power #2.xlsx\n");
    lab.run(&["check"]).expect(2, &["put the name in single quotes"]);
}
