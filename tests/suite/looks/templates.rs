use super::client_with;
use crate::support::*;

#[test]
fn an_override_replaces_one_block_and_inherits_the_rest_through_the_lab() {
    let extends = "{% extends \"default/conclusion.typ.tera\" %}\n";
    let lab = client_with(
        "conclusion.typ.tera",
        &format!("{extends}{{% block manual %}}Client on {{{{ product.title }}}}. {{{{ super() }}}}{{% endblock %}}"),
    );
    lab.pdf(&[]).assert_has(&["Client on Test.", "user manual must state", "highest exposure"]);
    lab.write(
        "templates/default/conclusion.typ.tera",
        format!("{extends}{{% block notes %}}Lab's remark{{% endblock %}}"),
    );
    lab.pdf(&[]).assert_has(&["Client on Test.", "s remark", "highest exposure"]);
    let listed = lab.run(&["template", "list", "--client", "c"]).stdout.replace('\\', "/");
    assert!(listed.contains("templates/c/conclusion.typ.tera") && listed.contains("built in"), "{listed}");
}

#[test]
fn a_client_may_add_a_section_and_is_told_if_it_is_not_listed() {
    let lab = client_with(
        "extra.typ.tera",
        "= {{ words.my_title }}\n#data-table({{ assessments[0].results[0] | table(only=[\"ratio\", \"mode\"]) }})\n#read(\"note.txt\")",
    );
    lab.run(&["build"]).expect(0, &["template-unused"]);
    lab.write("templates/c/theme.yaml", "sections: [extra]\nwords: {my_title: Our own}")
        .write("templates/c/note.txt", "From a file");
    lab.pdf(&[]).assert_has(&["Our own", "Ratio Mode 0.0199 A From a file"]);
    assert_eq!(lab.text("out/p/note.txt"), "From a file");
}

#[test]
fn a_fault_names_the_users_template_and_line() {
    let faults = [
        ("{{ product.titel }}", "titel"),
        ("{% if %}", ""),
        ("{{ product.title | nothing }}", "nothing"),
        ("{% include \"absent.typ.tera\" %}", "absent"),
        ("#undefined-name", "unknown variable"),
        ("#let = 3", "expected"),
        ("#picture(\"absent.png\", \"\")", "absent.png"),
        ("#datetime.today()", "date"),
    ];
    for (line, cause) in faults {
        let before = "{% extends \"default/summary.typ.tera\" %}\n{% block facts %}\n{% for n in [1, 2, 3] %}\n{{ n }}\n{% endfor %}\n";
        let lab = client_with("summary.typ.tera", &format!("{before}{line}\n{{% endblock %}}\n").replace('\n', "\r\n"));
        let run = lab.run(&["build"]).expect(2, &["summary.typ.tera:6", cause]);
        assert!(!run.stderr.contains("built in"), "{}", run.stderr);
    }
}

#[test]
fn templates_read_nothing_outside_the_lab_and_no_package() {
    let outer = Lab::new();
    outer.write("secret.txt", "secret").write("lab/data/p.yaml", with_rows(&[ROW], ""));
    let attempt = |line: &str, cause: &str| {
        outer
            .write("lab/templates/default/end.typ.tera", line)
            .run(&["build", "lab/data"])
            .expect(2, &["end.typ.tera:1", cause]);
    };
    attempt("#read(\"../secret.txt\")", "escape");
    attempt("#import \"@preview/example:0.1.0\"", "no network");
    #[cfg(unix)]
    {
        std::os::unix::fs::symlink(outer.path("secret.txt"), outer.path("lab/link.txt")).unwrap();
        attempt("#read(\"link.txt\")", "outside the lab");
    }
}

#[test]
fn a_copied_section_or_block_changes_nothing_until_it_is_edited() {
    let lab = client_with("theme.yaml", "");
    let before = lab.pdf(&[]).pages;
    lab.run(&["template", "copy", "results", "--client", "c"]).expect(0, &["results.typ.tera"]);
    lab.run(&["template", "copy", "conclusion", "--client", "c", "--block", "manual"]).expect(0, &[]);
    assert_eq!(lab.pdf(&[]).pages, before);
    lab.write("templates/c/results.typ.tera", "Mine")
        .run(&["template", "copy", "results", "--client", "c"])
        .expect(2, &["there already"]);
    assert_eq!(lab.text("templates/c/results.typ.tera"), "Mine");
    lab.run(&["template", "copy", "reslts", "--client", "c"]).expect(2, &["did you mean `results`"]);
    lab.run(&["template", "copy", "results", "--client", "../c"]).expect(2, &["cannot be the name"]);
}

#[test]
fn template_check_finds_a_fault_that_only_another_kind_of_product_meets() {
    let lab = client_with("scans.typ.tera", "{{ scans.lst }}");
    lab.run(&["build"]).expect(0, &[]);
    let run = lab
        .run(&["template", "check", "c"])
        .expect(2, &["scanned product: failed", "minimal product: ok", "scans.typ.tera:1"]);
    assert!(!run.stderr.contains("warning"), "{}", run.stderr);
}
