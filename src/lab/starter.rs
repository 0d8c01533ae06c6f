//! The files that `mpe init`, `mpe new` and `mpe template copy` write. None overwrites anything.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use include_dir::{Dir, include_dir};

use super::check_name;
use super::worksheet;
use crate::diagnostic::{Diagnostic, Faults, Place};
use crate::input::{LabFile, product_name, product_schema};
use crate::methods::LimitFile;
use crate::render::ThemeFile;
use crate::yaml::FromNode;

const PRODUCT: &str = include_str!("starter/product.yaml");
static EXAMPLE_FORM: Dir = include_dir!("$CARGO_MANIFEST_DIR/templates/example-form");
const SCHEMA_POINTER: &str = "# yaml-language-server: $schema=../schema/product.json\n";
const SCHEMA_FOLDER: &str = "schema";

/// A kind of YAML file that users write.
#[derive(Debug, Clone, Copy)]
pub enum Kind {
    Product,
    Lab,
    Theme,
    Limits,
}

impl Kind {
    pub fn name(self) -> &'static str {
        match self {
            Self::Product => "product",
            Self::Lab => "lab",
            Self::Theme => "theme",
            Self::Limits => "limits",
        }
    }
}

/// A kind of product, with the example that a new one starts from.
#[derive(Debug, Clone, Copy, PartialEq, clap::ValueEnum, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Exhibit {
    /// Used 20 cm or more from the body
    Mobile,
    /// The least distance is the answer
    Distance,
    /// The highest antenna gain is the answer
    Gain,
    /// Worn or held
    Portable,
    /// Portable, with one radio's SAR from another report
    Evaluated,
    /// A wireless charger
    Charger,
    /// A dish
    Dish,
}

impl Exhibit {
    pub fn example(self) -> &'static str {
        match self {
            Self::Mobile => PRODUCT,
            Self::Distance => include_str!("../../data/lane-reader.yaml"),
            Self::Gain => include_str!("../../data/cellular-module.yaml"),
            Self::Portable => include_str!("../../data/headset.yaml"),
            Self::Evaluated => include_str!("../../data/body-camera.yaml"),
            Self::Charger => include_str!("../../data/charging-pad.yaml"),
            Self::Dish => include_str!("../../data/satellite-uplink.yaml"),
        }
    }

    /// Under this name, and without the example's date, so that it starts as a draft.
    fn named(self, name: &str) -> String {
        let name = serde_json::Value::from(name).to_string();
        let own = |line: &str| match line {
            _ if line.starts_with("# yaml-language-server") || line.starts_with("report: {date") => String::new(),
            _ if line.starts_with("product: {") => format!("product:\n  name: {name}\n"),
            _ => line.replace("NAME", &name) + "\n",
        };
        self.example().lines().map(own).collect()
    }
}

pub fn schema(kind: Kind) -> String {
    let body = match kind {
        Kind::Product => product_schema(),
        Kind::Lab => LabFile::schema(),
        Kind::Theme => ThemeFile::schema(),
        Kind::Limits => LimitFile::schema(),
    };
    let title = format!("mpe {}", kind.name());
    let mut schema = serde_json::json!({"$schema": "http://json-schema.org/draft-07/schema#", "title": title});
    body.as_object().into_iter().flatten().for_each(|(key, value)| schema[key] = value.clone());
    format!("{schema:#}\n")
}

/// False if the file was there already.
pub fn create(path: &Path, content: &str) -> Result<bool, Diagnostic> {
    let created = path.parent().map_or(Ok(()), fs::create_dir_all).and_then(|()| match File::create_new(path) {
        Err(error) if error.kind() == io::ErrorKind::AlreadyExists => Ok(false),
        Err(error) => Err(error),
        Ok(mut file) => file.write_all(content.as_bytes()).map(|()| true).inspect_err(|_| drop(fs::remove_file(path))),
    });
    created.map_err(|error| {
        let fault = Diagnostic::error("write-failed", format!("cannot write {}: {error}", path.display()));
        fault.at(&Place::file(path)).hint("check that the folder can be written to")
    })
}

pub fn lab_files(folder: &Path) -> Vec<(PathBuf, String)> {
    let schemas = [Kind::Product, Kind::Lab, Kind::Theme]
        .map(|kind| (folder.join(SCHEMA_FOLDER).join(format!("{}.json", kind.name())), schema(kind)));
    let own = [
        (folder.join("lab.yaml"), include_str!("starter/lab.yaml").to_owned()),
        (
            folder.join("data").join("example.yaml"),
            format!("{SCHEMA_POINTER}{}", Exhibit::Mobile.named("Example sensor")),
        ),
        (
            folder.join("rules").join("canada-sar-exemption.yaml"),
            include_str!("starter/canada-sar-exemption.yaml").to_owned(),
        ),
        (folder.join("templates").join("default").join("theme.yaml"), include_str!("starter/theme.yaml").to_owned()),
    ];
    let form = EXAMPLE_FORM.files().filter_map(|file| {
        let text = file.contents_utf8()?.replace("../../docs/schema/", "../../schema/");
        Some((folder.join("templates").join("example-form").join(file.path()), text))
    });
    own.into_iter().chain(form).chain(schemas).collect()
}

/// With a table, the product reads its rows from there.
pub fn product_file(lab: &Path, name: &str, kind: Exhibit, table: Option<&Path>) -> Result<(PathBuf, String), Faults> {
    let path = lab.join("data").join(format!("{name}.yaml"));
    let pointer = if lab.join(SCHEMA_FOLDER).join("product.json").is_file() { SCHEMA_POINTER } else { "" };
    let text = table.map_or_else(|| Ok(kind.named(name)), |table| worksheet::product_file(name, &path, table))?;
    Ok((path, format!("{pointer}{text}")))
}

/// Refuses a name that the lab's folder cannot give a new product, and gives it without any `.yaml`.
pub fn free_name<'a>(lab: &Path, name: &'a str) -> Result<&'a str, Diagnostic> {
    let name = name.strip_suffix(".yaml").unwrap_or(name);
    check_name(name)?;
    if ["product", "lab", "theme"].iter().any(|taken| name.eq_ignore_ascii_case(taken)) {
        let cause = format!("{name}.yaml has a meaning of its own in a lab's folder");
        return Err(Diagnostic::error("invalid-value", cause).hint("choose another name"));
    }
    let data = lab.join("data");
    // Windows takes two names that differ only in case for one.
    let is_it = |path: &PathBuf| product_name(path).to_lowercase() == name.to_lowercase();
    if data.join(name).exists() || super::discover(&[data]).0.iter().any(is_it) {
        return Err(taken(name));
    }
    Ok(name)
}

pub fn taken(name: &str) -> Diagnostic {
    Diagnostic::error("exists", format!("there is already a product `{name}`")).hint("choose another name")
}
