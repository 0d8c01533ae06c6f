//! `only`: which transmitters, rows and scans the document that is being read takes.

use super::names::packed;
use crate::diagnostic::suggest;
use crate::yaml::{At, OneOrMany, Reader};

/// What a Market cell says of a row that is for every document.
pub(super) const EVERYWHERE: &[&str] = &["all", "any", "both", "global", "worldwide", "ww", "allmarkets", "allregions"];

#[derive(Default)]
pub(super) struct Scope {
    /// The names of each of the file's documents, its id first.
    documents: Vec<Vec<String>>,
    /// Those that are being read. With none, everything is taken.
    own: Vec<usize>,
}

/// The positions of some documents; `None` for all.
#[derive(Clone, Default)]
pub(super) struct Only(Option<At<Vec<usize>>>);

impl Scope {
    pub fn new(documents: Vec<Vec<String>>, own: Option<usize>) -> Self {
        Self { documents, own: own.into_iter().collect() }
    }

    /// The same document, among those of another file. A file that does not know it leaves nothing out.
    pub fn among(&self, documents: Vec<Vec<String>>) -> Self {
        let mut other = Self { documents, own: Vec::new() };
        let names = self.own.iter().flat_map(|&document| &self.documents[document]);
        other.own = names.flat_map(|name| other.called(name)).collect();
        other
    }

    pub fn has_documents(&self) -> bool {
        !self.documents.is_empty()
    }

    pub fn knows(&self, name: &str) -> bool {
        !self.called(name).is_empty()
    }

    fn called(&self, name: &str) -> Vec<usize> {
        let has_it = |&document: &usize| self.documents[document].iter().any(|known| packed(known) == packed(name));
        (0..self.documents.len()).filter(has_it).collect()
    }

    pub fn of_key(&self, key: Option<&OneOrMany<At<String>>>, reader: &mut Reader) -> Only {
        self.read(key.map_or(&[], |texts| &texts.0), "", reader)
    }

    /// Each text may list several names. `way_out` ends the hint for one that is unknown.
    pub fn read(&self, texts: &[At<String>], way_out: &str, reader: &mut Reader) -> Only {
        let mut named = Vec::new();
        for text in texts {
            for name in self.names_in(&text.value) {
                if EVERYWHERE.contains(&packed(name).as_str()) {
                    return Only::default();
                }
                let found = self.called(name);
                if found.is_empty() {
                    self.refuse_unknown(name, text, way_out, reader);
                    return Only::default();
                }
                named.extend(found);
            }
        }
        Only(texts.first().filter(|_| !named.is_empty()).map(|first| At { value: named, place: first.place.clone() }))
    }

    /// A name may itself hold a space or a stroke, so the longest known one is taken.
    fn names_in<'t>(&self, text: &'t str) -> Vec<&'t str> {
        let is_one = |name: &str| self.knows(name) || EVERYWHERE.contains(&packed(name).as_str());
        if is_one(text) {
            return vec![text];
        }
        let mut names = Vec::new();
        for part in text.split([',', ';', '/', '&', '+', '|', '、', '，', '\n']).map(str::trim) {
            let words: Vec<&str> = part.split_whitespace().filter(|word| *word != "and").collect();
            // Alone, the `all` of `all but EU` would be read as its opposite.
            let are_names = words.iter().all(|word| self.knows(word));
            names.extend(if is_one(part) || !are_names { vec![part] } else { words });
        }
        names
    }

    fn refuse_unknown(&self, name: &str, text: &At<String>, way_out: &str, reader: &mut Reader) {
        let hint = if self.has_documents() {
            let nearest = suggest(name, self.documents.iter().flatten());
            format!("{nearest} A document's `known_as` gives it more names{way_out}")
        } else {
            "list it under `documents`, or remove `only`".to_owned()
        };
        reader.refuse::<()>("unknown-name", &text.place, format!("there is no document `{name}`"), hint);
    }

    pub fn takes(&self, only: &Only) -> bool {
        let named = only.0.as_ref().filter(|_| !self.own.is_empty());
        named.is_none_or(|named| named.value.iter().any(|document| self.own.contains(document)))
    }

    /// A row may narrow its transmitter's documents. One that widens them would be lost without a word.
    pub fn require_within(&self, row: &Only, transmitter: &Only, reader: &mut Reader) {
        let Some((row, transmitter)) = row.0.as_ref().zip(transmitter.0.as_ref()) else { return };
        if let Some(&beyond) = row.value.iter().find(|document| !transmitter.value.contains(document)) {
            let id = &self.documents[beyond][0];
            let cause = format!("this is for `{id}`, but its transmitter's `only` leaves that document out");
            reader.refuse::<()>("conflicting-keys", &row.place, cause, format!("add `{id}` there, or remove it here"));
        }
    }
}
