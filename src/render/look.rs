//! A look: the theme, words, templates and fonts of a client, the lab and the built-in set.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use include_dir::{Dir, include_dir};

use super::gauge::Gauge;
use super::picture;
use super::theme::{Theme, ThemeFile};
use crate::diagnostic::{Diagnostic, Faults, Place, Source, Spot, suggest};
use crate::files::{Files, LARGEST_FILE, lies_within};
use crate::text;
use crate::words::Words;
use crate::yaml::{self, At, MOST_TEXT_BYTES, Reader};

static BUILT_IN: Dir = include_dir!("$CARGO_MANIFEST_DIR/templates/default");
pub const TEMPLATE_SUFFIX: &str = ".typ.tera";
/// Templates that are not sections, and so have no place in a theme's list.
const FRAME: &[&str] = &["library", "page", "cover", "end", "validation"];

/// No file can have this name, so no look can replace it.
pub(super) const NOTICE: &str = "mpe/notice";
pub(super) const NEW_PAGE: &str = "mpe/new-page";
const MARKDOWN: &str = ".md";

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
    /// The Markdown files that are sections, in the order of the context's `texts`.
    pub(super) texts: Vec<Arc<Source>>,
    /// Warnings about the look itself.
    pub findings: Vec<Diagnostic>,
    /// `None` where its tables' text cannot be measured.
    pub(super) gauge: Option<Arc<Gauge>>,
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
    fn made(name: &str, text: &str) -> Self {
        Self {
            layer: Layer::BuiltIn,
            name: name.to_owned(),
            source: Source::at(&Path::new("(built in)").join(name), text),
        }
    }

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
        look.theme.make_room();
        look.add_texts(files, &mut reader);
        look.gauge = Gauge::of(&look).map(Arc::new);
        look.check_sections(&mut reader);
        look.report_unused(&mut reader);
        reader.finish(Some(look)).map(|(look, more)| Self { findings: [look.findings.clone(), more].concat(), ..look })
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
            templates: templates.chain([notice, Template::made(NEW_PAGE, "#pagebreak(weak: true)")]).collect(),
            fonts: Vec::new(),
            texts: Vec::new(),
            findings: Vec::new(),
            gauge: Some(Arc::new(Gauge::BUILT_IN)),
            folders: Vec::new(),
            lab: None,
        }
    }

    /// The template that serves a name: the client's, else the lab's, else the built-in one.
    pub fn template(&self, name: &str) -> Option<&Template> {
        self.templates.iter().rfind(|template| template.name == name)
    }

    pub fn has_own_templates(&self) -> bool {
        self.templates.iter().any(Template::is_users)
    }

    /// Each once, and sorted.
    pub fn template_names(&self) -> Vec<&str> {
        let mut names: Vec<&str> = self.templates.iter().map(|template| template.name.as_str()).collect();
        names.sort_unstable();
        names.dedup();
        names.retain(|name| !["validation", NOTICE, NEW_PAGE].contains(name));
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
        let bytes = self.read_inside_lab(&path, files)?;
        if bytes.starts_with(&[0xff, 0xd8]) {
            return picture::plain_jpeg(bytes).map_err(|cause| picture::unreadable(&path, cause));
        }
        Ok(bytes)
    }

    /// A client's files may come from outside, so they may not reach beyond the lab, even by a link.
    pub fn read_inside_lab(&self, path: &Path, files: &Files) -> Result<Vec<u8>, Diagnostic> {
        if !self.lab.as_ref().is_some_and(|lab| lies_within(path, lab)) {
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
            let path = folder.join(&file);
            let Some(name) = file.strip_suffix(TEMPLATE_SUFFIX) else {
                let cause = format!("its name does not end in {TEMPLATE_SUFFIX}, so it is not printed");
                self.findings.extend(
                    file.to_lowercase().ends_with(".tera").then(|| unused(&path, cause, "rename it".to_owned())),
                );
                continue;
            };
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

    /// A section that no template serves may be a Markdown file, listed with its ending or without.
    fn add_texts(&mut self, files: &Files, reader: &mut Reader) {
        for At { value: name, place } in self.theme.listed_sections.clone().unwrap_or_default() {
            let file = if name.to_lowercase().ends_with(MARKDOWN) { name.clone() } else { format!("{name}{MARKDOWN}") };
            let Some(path) = self.template(&name).is_none().then(|| self.find_asset(&file, files)).flatten() else {
                continue;
            };
            let decoded = self.read_inside_lab(&path, files).and_then(|bytes| {
                text::decode(&bytes, None, &[]).ok().filter(|decoded| decoded.rivals.is_none()).ok_or_else(|| {
                    Diagnostic::error("encoding", format!("the encoding of {file} is not clear"))
                        .hint("save it as UTF-8")
                })
            });
            let text = decoded.map(|decoded| decoded.text).map_err(|fault| reader.report(fault.at(&place)));
            self.templates.push(Template::made(&name, &format!("{{{{ texts[{}] | safe }}}}", self.texts.len())));
            self.texts.push(Source::at(&path, text.unwrap_or_default()));
        }
    }

    fn sections(&self) -> Vec<&str> {
        let mut sections = self.template_names();
        sections.retain(|name| !FRAME.contains(name) && !name.starts_with('_'));
        sections
    }

    fn check_sections(&self, reader: &mut Reader) {
        let sections = self.sections();
        let listed = self.theme.listed_sections.as_deref().unwrap_or_default();
        for (index, section) in listed.iter().enumerate() {
            let name = &section.value;
            if !sections.contains(&name.as_str()) {
                let hint = format!(
                    "{} A section of your own is the file {own}{MARKDOWN} or {own}{TEMPLATE_SUFFIX}",
                    suggest(name, &sections),
                    own = name.trim_end_matches(MARKDOWN)
                );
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
        for At { value: name, place } in &self.theme.form.new_page_before {
            if !sections.contains(&name.as_str()) {
                reader.refuse::<()>(
                    "unknown-name",
                    place,
                    format!("there is no section `{name}`"),
                    suggest(name, &sections),
                );
            }
        }
    }

    /// Most likely its name is misspelt, and the page that it was to replace is printed.
    fn report_unused(&self, reader: &mut Reader) {
        let built_in =
            || self.templates.iter().filter(|template| !template.is_users()).map(|template| template.name.as_str());
        for template in self.templates.iter().filter(|template| template.is_users() && !template.name.starts_with('_'))
        {
            let name = template.name.as_str();
            let shadows = self.templates.iter().any(|other| other.name == name && other.layer != template.layer);
            let file = format!("{name}{TEMPLATE_SUFFIX}");
            let is_included =
                || self.templates.iter().any(|other| other.name != name && other.source.text.contains(&file));
            let is_a_clients = || template.layer == Layer::Lab && self.is_named_by_a_client(name);
            if !shadows && self.theme.sections().all(|listed| listed != name) && !is_included() && !is_a_clients() {
                let cause = format!("`{name}` replaces no template and is not a listed section, so it is not printed");
                let hint =
                    format!("{} Correct its name, or add it to `sections` in theme.yaml", suggest(name, built_in()));
                reader.report(unused(&template.source.path, cause, hint));
            }
        }
    }

    /// The lab may keep a section that only some clients list. No build depends on their themes for this.
    fn is_named_by_a_client(&self, section: &str) -> bool {
        let Some(lab) = &self.lab else { return false };
        clients(lab).iter().any(|client| {
            let path = lab.join("templates").join(client).join("theme.yaml");
            let bytes = Files::default().read(&path, MOST_TEXT_BYTES).unwrap_or_default();
            let listed = yaml::read::<ThemeFile>(&bytes, &path, "").ok().and_then(|(file, _)| file.sections);
            listed.into_iter().flatten().any(|name| name.value == section)
        })
    }
}

fn unused(path: &Path, cause: String, hint: String) -> Diagnostic {
    Diagnostic::warning("template-unused", cause).at(&Place::file(path)).hint(hint)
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
