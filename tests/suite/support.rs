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
        for entry in walkdir::WalkDir::new(repository().join(name)) {
            let entry = entry.unwrap();
            if entry.file_type().is_file() {
                let name = entry.path().strip_prefix(repository()).unwrap();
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

    /// The results of the folder's one product, which must be valid.
    pub fn results(&self) -> Value {
        let run = self.run(&["check", "--json"]);
        assert!(run.status < 2, "{}", run.stderr);
        serde_json::from_str(&run.stdout).unwrap()
    }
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
