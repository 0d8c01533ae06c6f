//! A look: the theme, words, templates and fonts of a client, the lab and the built-in set.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use include_dir::{Dir, include_dir};

use super::theme::{Theme, ThemeFile};
use crate::diagnostic::{Diagnostic, Faults, Place, Source, Spot, suggest};
use crate::files::{Files, LARGEST_FILE};
use crate::text;
use crate::words::Words;
use crate::yaml::{self, MOST_TEXT_BYTES, Reader};

static BUILT_IN: Dir = include_dir!("$CARGO_MANIFEST_DIR/templates/default");
pub const TEMPLATE_SUFFIX: &str = ".typ.tera";
/// Templates that are not sections, and so have no place in a theme's list.
const FRAME: &[&str] = &["library", "page", "cover", "end", "validation"];

/// No file can have this name, so no look can replace it.
pub(super) const NOTICE: &str = "mpe/notice";

/// In the order in which they are laid over each other.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Layer {
    BuiltIn,
    Lab,
    Client,
}

pub struct Template {
    pub layer: Layer,
    /// Without its suffix.
    pub name: String,
    pub source: Arc<Source>,
}

pub struct Look {
    pub theme: Theme,
    pub words: Words,
    /// Of all layers, the built-in ones first.
    pub templates: Vec<Template>,
    /// The files of the `fonts` folders.
    pub fonts: Vec<(PathBuf, Vec<u8>)>,
    /// Warnings about the look itself.
    pub findings: Vec<Diagnostic>,
    /// The client's folder and the lab's default one.
    folders: Vec<PathBuf>,
    lab: Option<PathBuf>,
}

/// The names of the folders under the lab's `templates`, except `default`.
pub fn clients(lab: &Path) -> Vec<String> {
    let folders =
        std::fs::read_dir(lab.join("templates")).into_iter().flatten().flatten().filter(|entry| entry.path().is_dir());
    let mut names: Vec<String> = folders.filter_map(|entry| entry.file_name().into_string().ok()).collect();
    names.retain(|name| name != "default" && !name.starts_with('.'));
    names.sort();
    names
}

impl Template {
    /// Counted from 1.
    pub fn line(&self, line: usize) -> Place {
        let text = &self.source.text;
        let start: usize = text.split_inclusive('\n').take(line.saturating_sub(1)).map(str::len).sum();
        let length = text[start..].find('\n').unwrap_or(text.len() - start);
        Place { source: self.source.clone(), spot: Spot::Text { line, bytes: start..start + length } }
    }

    pub fn is_users(&self) -> bool {
        self.layer != Layer::BuiltIn
    }

    /// A block's whole text, with its tags.
    pub fn block(&self, name: &str) -> Option<&str> {
        const END: &str = "{% endblock %}";
        let rest = &self.source.text[self.source.text.find(&format!("{{% block {name} %}}"))?..];
        Some(&rest[..rest.find(END)? + END.len()])
    }

    /// The names of the blocks that an override may replace.
    pub fn blocks(&self) -> impl Iterator<Item = &str> {
        self.source.text.split("{% block ").skip(1).filter_map(|rest| rest.split_whitespace().next())
    }
}

impl Look {
    /// `client` is a name, and where it was given if in a file.
    pub fn load(lab: Option<&Path>, client: Option<(&str, Option<&Place>)>, files: &Files) -> Result<Self, Faults> {
        let mut look = Self::built_in();
        let mut reader = Reader::default();
        look.lab = lab.map(Path::to_owned);
        let client = client
            .filter(|(name, _)| *name != "default")
            .map(|(name, place)| client_folder(lab, name, place, files))
            .transpose()?;
        let layers = [(Layer::Lab, lab.map(|lab| lab.join("templates").join("default"))), (Layer::Client, client)];
        for (layer, folder) in layers.into_iter().filter_map(|(layer, folder)| Some((layer, folder?))) {
            look.add_theme(&folder.join("theme.yaml"), files, &mut reader)?;
            look.add_templates(layer, &folder, files)?;
            for name in files.list(&folder.join("fonts")) {
                let path = folder.join("fonts").join(name);
                look.fonts.push((path.clone(), files.read(&path, LARGEST_FILE)?));
            }
            look.folders.insert(0, folder);
        }
        look.check_sections(&mut reader);
        reader.finish(Some(look)).map(|(look, findings)| Self { findings, ..look })
    }

    pub fn built_in() -> Self {
        let templates = BUILT_IN.files().filter_map(|file| {
            let name = file.path().to_str()?.strip_suffix(TEMPLATE_SUFFIX)?.to_owned();
            let source =
                Source::at(&Path::new("(built in)").join(file.path()), file.contents_utf8()?.replace("\r\n", "\n"));
            Some(Template { layer: Layer::BuiltIn, name, source })
        });
        let source = Source::at(Path::new("(built in)/notice"), include_str!("notice.typ.tera").replace("\r\n", "\n"));
        let notice = Template { layer: Layer::BuiltIn, name: NOTICE.to_owned(), source };
        Self {
            theme: Theme::default(),
            words: Words::default(),
            templates: templates.chain([notice]).collect(),
            fonts: Vec::new(),
            findings: Vec::new(),
            folders: Vec::new(),
            lab: None,
        }
    }

    /// The template that serves a name: the client's, else the lab's, else the built-in one.
    pub fn template(&self, name: &str) -> Option<&Template> {
        self.templates.iter().rfind(|template| template.name == name)
    }

    /// Each once, and sorted.
    pub fn template_names(&self) -> Vec<&str> {
        let mut names: Vec<&str> = self.templates.iter().map(|template| template.name.as_str()).collect();
        names.sort_unstable();
        names.dedup();
        names.retain(|name| !["validation", NOTICE].contains(name));
        names
    }

    /// A file that a template names, from the client's folder, the lab's default one or the lab's own.
    pub fn find_asset(&self, name: &str, files: &Files) -> Option<PathBuf> {
        self.folders.iter().chain(&self.lab).map(|folder| folder.join(name)).find(|path| files.exists(path))
    }

    pub fn read_asset(&self, name: &str, files: &Files) -> Result<Vec<u8>, Diagnostic> {
        let path = self.find_asset(name, files).ok_or_else(|| {
            Diagnostic::error("unreadable-file", format!("there is no file {name}"))
                .hint("put it in the client's folder")
        })?;
        self.read_inside_lab(&path, files)
    }

    /// A client's files may come from outside, so they may not reach beyond the lab, even by a link.
    pub fn read_inside_lab(&self, path: &Path, files: &Files) -> Result<Vec<u8>, Diagnostic> {
        let lab = self.lab.as_ref().and_then(|lab| lab.join(".").canonicalize().ok());
        if path.canonicalize().is_ok_and(|real| lab.is_none_or(|lab| !real.starts_with(lab))) {
            let fault = Diagnostic::error("unreadable-file", format!("{} is outside the lab's folder", path.display()));
            return Err(fault.at(&Place::file(path)).hint("copy it into the client's folder"));
        }
        files.read(path, LARGEST_FILE)
    }

    fn add_theme(&mut self, path: &Path, files: &Files, all: &mut Reader) -> Result<(), Faults> {
        let Some(bytes) = files.read_if_present(path, MOST_TEXT_BYTES)? else {
            return Ok(());
        };
        let (file, mut reader): (ThemeFile, _) = yaml::read(&bytes, path, "theme.yaml")?;
        for (key, text) in self.theme.overlay(file, &mut reader) {
            self.words.replace(key, text, &mut reader);
        }
        if !self.words.verdicts_differ() {
            let hint = "give `exceeds`, `needs_evaluation` and `not_exempt` words of their own";
            reader.refuse::<()>("invalid-value", &Place::file(path), "a failure would read the same as a pass", hint);
        }
        all.extend(reader.into_faults().0);
        Ok(())
    }

    fn add_templates(&mut self, layer: Layer, folder: &Path, files: &Files) -> Result<(), Diagnostic> {
        for file in files.list(folder) {
            let (path, Some(name)) = (folder.join(&file), file.strip_suffix(TEMPLATE_SUFFIX)) else { continue };
            let decoded = text::decode(&self.read_inside_lab(&path, files)?, Some("utf-8"), &[]);
            let decoded = decoded.map_err(|misread| {
                Diagnostic::error("encoding", misread.cause).at(&Place::file(&path)).hint("save it as UTF-8")
            })?;
            // An unchanged copy adds nothing, and would only be parsed twice.
            if self.template(name).is_none_or(|below| below.source.text != decoded.text) || layer == Layer::Client {
                self.templates.push(Template { layer, name: name.to_owned(), source: Source::at(&path, decoded.text) });
            }
        }
        Ok(())
    }

    fn check_sections(&self, reader: &mut Reader) {
        let mut sections = self.template_names();
        sections.retain(|name| !FRAME.contains(name) && !name.starts_with('_'));
        let listed = self.theme.listed_sections.as_deref().unwrap_or_default();
        for (index, section) in listed.iter().enumerate() {
            let name = &section.value;
            if !sections.contains(&name.as_str()) {
                let hint =
                    format!("{} A section of your own is the file {name}{TEMPLATE_SUFFIX}", suggest(name, &sections));
                reader.refuse::<()>("unknown-name", &section.place, format!("there is no section `{name}`"), hint);
            } else if listed[..index].iter().any(|earlier| earlier.value == *name) {
                reader.refuse::<()>(
                    "repeated-id",
                    &section.place,
                    format!("the section `{name}` is listed twice"),
                    "list it once",
                );
            }
        }
        let unlisted = |template: &&Template| {
            let name = template.name.as_str();
            let shadows = self.templates.iter().any(|other| other.name == name && other.layer != template.layer);
            template.layer == Layer::Client
                && !shadows
                && sections.contains(&name)
                && self.theme.sections().all(|listed| listed != name)
        };
        for template in self.templates.iter().filter(unlisted) {
            let finding = Diagnostic::warning(
                "template-unused",
                format!("`{}` replaces no template and is not a listed section, so it is not printed", template.name),
            );
            reader.report(
                finding
                    .at(&Place::file(&template.source.path))
                    .hint("correct its name, or add it to `sections` in theme.yaml"),
            );
        }
    }
}

fn client_folder(lab: Option<&Path>, name: &str, place: Option<&Place>, files: &Files) -> Result<PathBuf, Diagnostic> {
    let known = lab.map(clients).unwrap_or_default();
    let folder = lab.map(|lab| lab.join("templates").join(name)).filter(|_| known.iter().any(|known| known == name));
    folder.filter(|folder| files.exists(folder)).ok_or_else(|| {
        let hint = if known.is_empty() {
            format!("make the folder templates/{name} in the lab's folder")
        } else {
            suggest(name, &known)
        };
        Diagnostic::error("unknown-name", format!("there is no client `{name}`")).near(place.cloned()).hint(hint)
    })
}
