//! A failure, a kill or a second build loses nothing and leaves nothing that passes for current.

use std::process::Stdio;
use std::time::{Duration, Instant};

use crate::support::*;

fn lab() -> Lab {
    let lab = Lab::with_product(&with_rows(&[ROW], ""));
    lab.write("templates/default/theme.yaml", "sections: []\nformats: [pdf, xlsx]").run(&["build"]).expect(0, &[]);
    lab
}

fn start(lab: &Lab, arguments: &[&str]) -> std::process::Child {
    lab.command(arguments).stdout(Stdio::null()).stderr(Stdio::null()).spawn().unwrap()
}

#[test]
fn bad_input_leaves_the_outputs_whole_and_says_that_they_are_old() {
    let lab = lab();
    let before = lab.files("out");
    lab.edit("data/p.yaml", "20 dBm", "20").run(&["build"]).expect(2, &["p.yaml:5", "p.pdf is the old one"]);
    assert!(lab.files("out") == before);
}

#[test]
fn a_file_that_cannot_be_replaced_undoes_those_before_it() {
    let lab = lab();
    // A folder in its place refuses the rename, as an open file does on Windows.
    std::fs::remove_file(lab.path("out/p/p.xlsx")).unwrap();
    let before = lab.write("out/p/p.xlsx/in the way", "").files("out");
    lab.edit("data/p.yaml", "20 dBm", "21 dBm")
        .run(&["build"])
        .expect(2, &["cannot write", "p.xlsx", "p.pdf is the old one"]);
    assert!(lab.files("out") == before);
}

#[cfg(unix)]
#[test]
fn a_disk_that_takes_no_more_leaves_the_outputs_whole() {
    let lab = lab();
    let before = lab.files("out");
    lab.edit("data/p.yaml", "20 dBm", "21 dBm");
    let limited = format!("trap '' XFSZ; ulimit -f 8; exec '{}' build", env!("CARGO_BIN_EXE_mpe"));
    let output = std::process::Command::new("sh").args(["-c", &limited]).current_dir(lab.path("")).output().unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert!(String::from_utf8_lossy(&output.stderr).contains("free some space") && lab.files("out") == before);
}

#[test]
fn a_kill_at_any_moment_leaves_whole_files_and_results_only_beside_their_own() {
    let lab = lab();
    let products = [with_rows(&[ROW], ""), with_rows(&[&ROW.replace("20 dBm", "21 dBm")], "")];
    let began = Instant::now();
    let whole = products.each_ref().map(|yaml| {
        lab.write("data/p.yaml", yaml).run(&["build", "--force"]).expect(0, &[]);
        lab.files("out/p")
    });
    let (build_time, mut random) = (began.elapsed() / 2, 2437_u64);
    for round in 0..24 {
        random = random.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        let share = (random >> 40) as f64 / f64::from(1 << 24);
        let _ = std::fs::remove_dir_all(lab.path("out/p/.mpe-staging"));
        let mut build = start(lab.write("data/p.yaml", &products[round % 2]), &["build", "--force"]);
        // Writing takes a small part of a build, so most kills wait for it to begin.
        if round % 4 == 0 {
            std::thread::sleep(build_time.mul_f64(share));
        } else {
            while !lab.path("out/p/.mpe-staging").exists() && build.try_wait().unwrap().is_none() {
                std::thread::yield_now();
            }
            std::thread::sleep(Duration::from_micros(600).mul_f64(share));
        }
        build.kill().unwrap();
        build.wait().unwrap();
        let now = lab.files("out/p");
        let of = |name: &str| whole.iter().position(|files| files.get(name) == now.get(name));
        let documents =
            ["p.pdf", "p.typ", "p.xlsx"].map(|name| of(name).unwrap_or_else(|| panic!("{name} is not whole")));
        assert!(!now.contains_key("p.json") || documents.iter().all(|build| Some(*build) == of("p.json")));
    }
    lab.run(&["build"]).expect(0, &[]);
    assert!(["p.pdf", "p.json", "p.xlsx"].iter().all(|name| lab.bytes(&format!("out/p/{name}")) == whole[1][*name]));
}

#[test]
fn builds_at_the_same_time_leave_the_files_of_one_of_them() {
    let lab = lab();
    lab.write("templates/other/theme.yaml", "watermark: Other");
    let builds =
        ["default", "other", "default", "other"].map(|client| start(&lab, &["build", "--force", "--client", client]));
    assert!(builds.into_iter().all(|mut build| build.wait().unwrap().success()));
    assert_eq!(Pdf::read(&lab.bytes("out/p/p.pdf")).has("Other"), lab.text("out/p/p.typ").contains("Other"));
    assert!(!lab.path("out/p/.mpe-staging").exists());
}

#[test]
fn an_output_folder_belongs_to_one_product() {
    let lab = Lab::new();
    lab.write("templates/default/theme.yaml", "sections: []").write("data/a/fcc.yaml", with_rows(&[ROW], ""));
    lab.write("data/b/fcc.yaml", with_rows(&[ROW], "")).run(&["build", "data/a"]).expect(0, &[]);
    let before = lab.files("out");
    lab.run(&["build", "data/b"]).expect(2, &["another product, data/a/fcc.yaml", "rename one"]);
    lab.run(&["build", "data/b", "--force"]).expect(2, &["another product"]);
    std::fs::remove_file(lab.path("data/a/fcc.yaml")).unwrap();
    lab.run(&["build", "data/b"]).expect(2, &["moved, run `mpe build --force"]);
    assert!(lab.files("out") == before);
    lab.run(&["build", "--force", "data/b/fcc.yaml"]).expect(0, &["built"]);
    lab.run(&["build"]).expect(0, &["up to date"]);
}
