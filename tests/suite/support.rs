//! A scratch lab folder, and the program run in it.

use std::fs;
use std::path::{Path, PathBuf};

use serde_json::Value;

pub fn repository() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

pub struct Lab {
    folder: tempfile::TempDir,
}

#[derive(Debug)]
pub struct Run {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Lab {
    /// An empty folder.
    pub fn new() -> Self {
        Self { folder: tempfile::tempdir().unwrap() }
    }

    /// A folder with `data/p.yaml`.
    pub fn with_product(yaml: &str) -> Self {
        let lab = Self::new();
        lab.write("data/p.yaml", yaml);
        lab
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) -> &Self {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, content).unwrap();
        self
    }

    /// Copies a file or folder of the repository to the same place here.
    pub fn copy(&self, name: &str) -> &Self {
        self.copy_to(name, name)
    }

    /// Copies a file or folder of the repository to `target` here.
    pub fn copy_to(&self, name: &str, target: &str) -> &Self {
        let source = repository().join(name);
        if source.is_file() {
            return self.write(target, fs::read(source).unwrap());
        }
        for entry in walkdir::WalkDir::new(&source).into_iter().map(Result::unwrap) {
            if entry.file_type().is_file() {
                let name = Path::new(target).join(entry.path().strip_prefix(&source).unwrap());
                self.write(name.to_str().unwrap(), fs::read(entry.path()).unwrap());
            }
        }
        self
    }

    pub fn bytes(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap_or_else(|error| panic!("{name}: {error}"))
    }

    pub fn text(&self, name: &str) -> String {
        String::from_utf8(self.bytes(name)).unwrap()
    }

    pub fn command(&self, arguments: &[&str]) -> std::process::Command {
        let mut command = std::process::Command::new(env!("CARGO_BIN_EXE_mpe"));
        command.args(arguments).current_dir(self.folder.path());
        command
    }

    pub fn run(&self, arguments: &[&str]) -> Run {
        let output = self.command(arguments).output().unwrap();
        Run {
            status: output.status.code().unwrap(),
            stdout: String::from_utf8(output.stdout).unwrap(),
            stderr: String::from_utf8(output.stderr).unwrap(),
        }
    }

    /// The results of each document of `data/p.yaml`, which must be valid.
    #[track_caller]
    pub fn documents(&self) -> Value {
        let run = self.run(&["check", "--json", "data/p.yaml"]);
        assert!(run.status < 2, "{}", run.stderr);
        by_document(&run.stdout)
    }

    pub fn read_pdf(&self, name: &str) -> Pdf {
        Pdf::read(&self.bytes(name))
    }

    /// The results of the folder's one product, which must be valid.
    pub fn results(&self) -> Value {
        let run = self.run(&["check", "--json"]);
        assert!(run.status < 2, "{}", run.stderr);
        serde_json::from_str(&run.stdout).unwrap()
    }
}

/// The lines of `check --json`, by their documents' ids.
pub fn by_document(lines: &str) -> Value {
    let all = lines.lines().map(|line| serde_json::from_str::<Value>(line).unwrap());
    Value::Object(all.map(|results| (results["document"].as_str().unwrap_or_default().to_owned(), results)).collect())
}

/// The results of a valid product file.
pub fn results(yaml: &str) -> Value {
    Lab::with_product(yaml).results()
}

pub fn finding_codes(results: &Value) -> Vec<&str> {
    let findings = results["findings"].as_array().unwrap();
    findings.iter().map(|f| f["code"].as_str().unwrap()).collect()
}

/// Equal to 1 in 100,000.
#[track_caller]
pub fn assert_close(got: &Value, want: f64) {
    let near = got.as_f64().is_some_and(|got| (got - want).abs() <= 1e-5 * want.abs() + 1e-12);
    assert!(near, "want {want}, got {got}");
}

/// `want` is a subset of `got`, with numbers equal to the relative `tolerance`.
pub fn assert_within(want: &Value, got: &Value, tolerance: f64, at: &str) {
    match (want, got) {
        (Value::Object(want), _) => {
            for (key, value) in want {
                assert_within(value, &got[key], tolerance, &format!("{at}.{key}"));
            }
        }
        (Value::Array(want), Value::Array(got)) => {
            assert_eq!(want.len(), got.len(), "{at}");
            for (index, (want, got)) in want.iter().zip(got).enumerate() {
                assert_within(want, got, tolerance, &format!("{at}[{index}]"));
            }
        }
        (Value::Number(want), Value::Number(got)) => {
            let (want, got) = (want.as_f64().unwrap(), got.as_f64().unwrap());
            assert!((want - got).abs() <= tolerance * want.abs() + 1e-12, "{at}: want {want}, got {got}");
        }
        _ => assert_eq!(want, got, "{at}"),
    }
}

/// A product with these rows on one transmitter. `more` adds top-level keys.
pub fn with_rows(rows: &[&str], more: &str) -> String {
    let rows: String = rows.iter().map(|row| format!("      - {{{row}}}\n")).collect();
    format!("product: {{name: Test}}\ntransmitters:\n  - id: a\n    rows:\n{rows}{more}\n")
}

/// 100 mW into 0 dBi: 0.019894 of the FCC's limit at 20 cm.
pub const ROW: &str = "mode: A, frequency: 2437 MHz, power: 20 dBm, gain: 0 dBi";

/// The same cases on every run.
pub fn seeded(cases: u32) -> proptest::test_runner::Config {
    let rng_seed = proptest::test_runner::RngSeed::Fixed(2437);
    proptest::test_runner::Config { cases, rng_seed, failure_persistence: None, ..Default::default() }
}

/// Without white space, since where a line breaks is no concern of these tests.
pub fn squeezed(text: &str) -> String {
    text.chars().filter(|c| !c.is_whitespace() && *c != '\u{200b}').collect()
}

pub struct Pdf {
    pub pages: Vec<String>,
}

impl Pdf {
    pub fn read(bytes: &[u8]) -> Self {
        Self { pages: pdf_extract::extract_text_from_mem_by_pages(bytes).unwrap() }
    }

    pub fn first_page(&self) -> Self {
        Self { pages: self.pages[..1].to_vec() }
    }

    pub fn has(&self, text: &str) -> bool {
        squeezed(&self.pages.concat()).contains(&squeezed(text))
    }

    #[track_caller]
    pub fn assert_has(&self, texts: &[&str]) {
        for text in texts {
            assert!(self.has(text), "`{text}` is not in:\n{}", self.pages.concat());
        }
    }
}

impl Run {
    /// Asserts the exit status, and that all `texts` were printed on one stream or the other.
    #[track_caller]
    pub fn expect(self, status: i32, texts: &[&str]) -> Self {
        assert_eq!(self.status, status, "{}{}", self.stdout, self.stderr);
        for text in texts {
            assert!(
                self.stdout.contains(text) || self.stderr.contains(text),
                "`{text}` is not in:\n{}{}",
                self.stdout,
                self.stderr
            );
        }
        self
    }
}

impl Lab {
    /// Builds the folder, and reads the PDF of its product `p`.
    #[track_caller]
    pub fn pdf(&self, flags: &[&str]) -> Pdf {
        let run = self.run(&[&["build"], flags].concat());
        assert!(run.status < 2, "{}", run.stderr);
        Pdf::read(&self.bytes("out/p/p.pdf"))
    }

    #[track_caller]
    pub fn assert_refused(&self, texts: &[&str]) {
        let run = self.run(&["check"]).expect(2, &[]);
        // Messages name files as the system does.
        Run { stderr: run.stderr.replace('\\', "/"), ..run }.expect(2, texts);
    }

    pub fn edit(&self, name: &str, from: &str, to: &str) -> &Self {
        let text = self.text(name);
        assert!(text.contains(from), "{from} is not in {name}");
        self.write(name, text.replacen(from, to, 1))
    }

    /// Every file below a folder, by its name there.
    pub fn files(&self, folder: &str) -> std::collections::BTreeMap<String, Vec<u8>> {
        let root = self.path(folder);
        let entries =
            walkdir::WalkDir::new(&root).into_iter().map(Result::unwrap).filter(|entry| entry.file_type().is_file());
        let name = |path: &Path| path.strip_prefix(&root).unwrap().to_str().unwrap().replace('\\', "/");
        entries.map(|entry| (name(entry.path()), fs::read(entry.path()).unwrap())).collect()
    }

    /// A part of a Word or Excel file.
    pub fn part(&self, file: &str, part: &str) -> String {
        let mut archive = zip::ZipArchive::new(std::io::Cursor::new(self.bytes(file))).unwrap();
        std::io::read_to_string(archive.by_name(part).unwrap()).unwrap()
    }
}
