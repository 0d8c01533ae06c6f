//! What Typst may see: the document, its assets, the look's own files and the fonts. No clock, no network.

use std::sync::{LazyLock, Mutex, PoisonError};

use typst::diag::{FileError, FileResult};
use typst::foundations::{Bytes, Datetime, Dict, Duration, IntoValue};
use typst::syntax::{FileId, RootedPath, Source, Span, VirtualPath, VirtualRoot};
use typst::text::{Font, FontBook};
use typst::utils::LazyHash;
use typst::{Feature, Library, LibraryExt};

use super::fonts::Fonts;
use crate::files::Files;
use crate::render::{Assets, Document};

fn file_id(name: &str) -> FileId {
    RootedPath::new(VirtualRoot::Project, VirtualPath::new(name).expect("a plain file name")).intern()
}

/// What a source finds in `sys.inputs`. Stock Typst has none of them.
fn inputs(names: &[&str]) -> Dict {
    names.iter().map(|name| ((*name).into(), "true".into_value())).collect()
}

/// One name for every report, so that what Typst has cached for one serves the next.
pub static REPORT: LazyLock<FileId> = LazyLock::new(|| file_id("mpe-report.typ"));
pub static PAGES: LazyLock<LazyHash<Library>> =
    LazyLock::new(|| LazyHash::new(Library::builder().with_inputs(inputs(&["mpe"])).build()));
pub static WORD: LazyLock<Source> =
    LazyLock::new(|| Source::new(file_id("mpe-word.typ"), include_str!("word/adapt.typ").to_owned()));

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Target {
    Pages,
    Word,
}

pub struct World<'a> {
    pub document: &'a Document<'a>,
    pub fonts: &'a Fonts,
    pub files: &'a Files,
    pub target: Target,
    pub report: Source,
    /// What was read beside the source, which must therefore be written beside it.
    pub read: &'a Mutex<Assets>,
}

/// Typst caches by content and by position. With one position for all, whatever an edit left
/// alone, or another report shares, is found in the cache. Faults then have no place.
pub fn without_positions(text: &str) -> Source {
    let mut root = typst::syntax::parse(text);
    let anywhere: Span = Source::new(*REPORT, String::new()).root().span();
    root.synthesize(anywhere);
    Source::with_root(*REPORT, text.to_owned(), root)
}

impl typst::World for World<'_> {
    fn library(&self) -> &LazyHash<Library> {
        static HTML: LazyLock<LazyHash<Library>> = LazyLock::new(|| {
            let inputs = inputs(&["mpe", "word"]);
            LazyHash::new(
                Library::builder().with_inputs(inputs).with_features([Feature::Html].into_iter().collect()).build(),
            )
        });
        if self.target == Target::Word { &HTML } else { &PAGES }
    }

    fn book(&self) -> &LazyHash<FontBook> {
        &self.fonts.book
    }

    fn main(&self) -> FileId {
        if self.target == Target::Word { WORD.id() } else { *REPORT }
    }

    fn source(&self, id: FileId) -> FileResult<Source> {
        if id == *REPORT {
            Ok(self.report.clone())
        } else if self.target == Target::Word && id == WORD.id() {
            Ok(WORD.clone())
        } else {
            Ok(Source::new(
                id,
                self.file(id)?.as_str().map_err(|_| FileError::InvalidUtf8)?.trim_start_matches('\u{feff}').to_owned(),
            ))
        }
    }

    fn file(&self, id: FileId) -> FileResult<Bytes> {
        if *id.root() != VirtualRoot::Project {
            return Err(FileError::Other(Some("packages are not available, since a build uses no network".into())));
        }
        let name = id.vpath().get_without_slash();
        let mut read = self.read.lock().unwrap_or_else(PoisonError::into_inner);
        let bytes = match read.get(name).or(self.document.assets.get(name)) {
            Some(bytes) => bytes.clone(),
            None => self
                .document
                .look
                .read_asset(name, self.files)
                .map_err(|fault| FileError::Other(Some(fault.message.into())))?
                .into(),
        };
        read.insert(name.to_owned(), bytes.clone());
        Ok(Bytes::new(bytes))
    }

    fn font(&self, index: usize) -> Option<Font> {
        self.fonts.faces.get(index).map(|face| face.font.clone())
    }

    fn today(&self, _: Option<Duration>) -> Option<Datetime> {
        None
    }
}
