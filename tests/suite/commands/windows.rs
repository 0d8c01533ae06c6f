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
