//! Records: structs that are read from a mapping and describe themselves as a JSON Schema.

use std::collections::HashSet;

use serde_json::{Map, Value as Json, json};

use super::node::{Node, Value};
use crate::diagnostic::{Diagnostic, Faults, Place, Severity, suggest};
use crate::units::{Misread, Notation};

/// More faults than this would bury the first, which often causes the rest.
const MOST_FAULTS: usize = 50;

/// Collects what is found while reading, and holds what the file as a whole says about its values.
#[derive(Debug, Clone, Default)]
pub struct Reader {
    pub notation: Notation,
    /// Set where the file's encoding was a guess.
    pub rival_encodings: Option<String>,
    found: Vec<Diagnostic>,
    /// A default or a shared table is read many times, but its faults are told once.
    told: HashSet<String>,
    errors: usize,
}

impl Reader {
    pub fn report(&mut self, diagnostic: Diagnostic) {
        let is_error = diagnostic.severity == Severity::Error;
        self.errors += usize::from(is_error);
        let room = !is_error || self.errors <= 1000 * MOST_FAULTS;
        if room && self.told.insert(diagnostic.to_string()) {
            self.found.push(diagnostic);
        }
    }

    /// Reports an error. Gives `None`, for the caller to return.
    pub fn refuse<T>(
        &mut self,
        code: &'static str,
        place: &Place,
        cause: impl Into<String>,
        hint: impl Into<String>,
    ) -> Option<T> {
        self.report(Diagnostic::error(code, cause).at(place).hint(hint));
        None
    }

    pub fn accept<T>(&mut self, read: Result<T, Misread>, place: &Place) -> Option<T> {
        read.map_or_else(|misread| self.refuse("invalid-value", place, misread.cause, misread.hint), Some)
    }

    pub fn wrong_kind<T>(&mut self, node: &Node, wanted: &str, hint: impl Into<String>) -> Option<T> {
        let cause = format!("expected {wanted}, but found {}", node.kind());
        self.refuse("invalid-value", &node.place, cause, hint)
    }

    /// Counts repeats too, so a caller can tell whether a step added any.
    pub fn errors(&self) -> usize {
        self.errors
    }

    pub fn extend(&mut self, diagnostics: impl IntoIterator<Item = Diagnostic>) {
        diagnostics.into_iter().for_each(|diagnostic| self.report(diagnostic));
    }

    /// The value with the warnings and notes, unless there was an error.
    pub fn finish<T>(self, value: Option<T>) -> Result<(T, Vec<Diagnostic>), Faults> {
        match value {
            Some(value) if self.errors == 0 => Ok((value, self.found)),
            _ => Err(self.into_faults()),
        }
    }

    /// The first errors, file by file and line by line.
    pub fn into_faults(self) -> Faults {
        let mut errors = self.found;
        errors.retain(|diagnostic| diagnostic.severity == Severity::Error);
        errors.sort_by(|a, b| (a.file(), a.line()).cmp(&(b.file(), b.line())));
        let more = errors.len().saturating_sub(MOST_FAULTS);
        errors.truncate(MOST_FAULTS);
        if more > 0 {
            let message = format!("only the first {MOST_FAULTS} faults are shown; there are {more} more");
            errors.push(Diagnostic::note("more-faults", message));
        }
        Faults(errors)
    }
}

/// A value that can be read from a node.
pub trait FromNode: Sized {
    /// Whether a key with nothing after it counts as absent. A blank quantity is never taken so.
    const MAY_BE_BLANK: bool = true;

    /// `None` only after a fault was reported.
    fn from_node(node: &Node, reader: &mut Reader) -> Option<Self>;

    fn schema() -> Json;
}

/// A value and where it stands.
#[derive(Debug, Clone)]
pub struct At<T> {
    pub value: T,
    pub place: Place,
}

impl At<String> {
    /// As a file's name: relative to the file that it stands in, and with either kind of slash.
    pub fn path(&self) -> std::path::PathBuf {
        let folder = self.place.source.path.parent().unwrap_or(std::path::Path::new(""));
        folder.join(self.value.replace(['\\', '/'], std::path::MAIN_SEPARATOR_STR))
    }
}

impl<T: FromNode> FromNode for At<T> {
    const MAY_BE_BLANK: bool = T::MAY_BE_BLANK;

    fn from_node(node: &Node, reader: &mut Reader) -> Option<Self> {
        let place = node.place.clone();
        T::from_node(node, reader).map(|value| Self { value, place })
    }

    fn schema() -> Json {
        T::schema()
    }
}

/// What [`record!`] implements.
pub trait Record: Default {
    const REQUIRED: &[&str];

    fn keys() -> Vec<&'static str>;

    /// Reads `node` into the field for `key`; false if there is no such field.
    fn set(&mut self, key: &str, node: &Node, reader: &mut Reader) -> bool;

    /// Notes that a key is misspelt or missing, so that later checks add no false faults.
    fn spoil(&mut self);

    fn properties() -> Map<String, Json>;

    /// The keys that have a value.
    fn given(&self) -> Vec<&'static str>;

    /// This record, with the keys that it lacks taken from `below`.
    fn over(self, below: &Self) -> Self;
}

/// Declares a struct whose fields are the keys of a mapping, each an `Option`. A field's doc comment
/// is its description in the schema. `..name: Type` takes in all the keys of another record.
macro_rules! record {
    (
        $(#[doc = $about:literal])*
        $name:ident $(requires [$($required:literal),*])? {
            $($(#[doc = $doc:literal])+ $field:ident: $type:ty,)*
            $(..$shared:ident: $shared_type:ty,)*
        }
    ) => {
        $(#[doc = $about])*
        #[derive(Debug, Clone, Default)]
        pub struct $name {
            $($(#[doc = $doc])+ pub $field: Option<$type>,)*
            $(pub $shared: $shared_type,)*
            /// One of its own keys was refused.
            pub spoilt: bool,
        }

        impl $crate::yaml::Record for $name {
            const REQUIRED: &[&str] = &[$($($required),*)?];

            fn keys() -> Vec<&'static str> {
                let own = [$(stringify!($field).trim_start_matches("r#")),*];
                own.into_iter()$(.chain(<$shared_type as $crate::yaml::Record>::keys()))*.collect()
            }

            fn set(&mut self, key: &str, node: &$crate::yaml::Node, reader: &mut $crate::yaml::Reader) -> bool {
                $(if key == stringify!($field).trim_start_matches("r#") {
                    let blank = matches!(node.value, $crate::yaml::Value::Null);
                    if !(blank && <$type as $crate::yaml::FromNode>::MAY_BE_BLANK) {
                        self.$field = $crate::yaml::FromNode::from_node(node, reader);
                        self.spoilt |= self.$field.is_none();
                    }
                    return true;
                })*
                false $(|| $crate::yaml::Record::set(&mut self.$shared, key, node, reader))*
            }

            fn spoil(&mut self) {
                self.spoilt = true;
                $($crate::yaml::Record::spoil(&mut self.$shared);)*
            }

            fn properties() -> serde_json::Map<String, serde_json::Value> {
                let mut properties = serde_json::Map::new();
                $(let mut schema = <$type as $crate::yaml::FromNode>::schema();
                schema["description"] = concat!($($doc),+).trim().into();
                properties.insert(stringify!($field).trim_start_matches("r#").to_owned(), schema);)*
                $(properties.extend(<$shared_type as $crate::yaml::Record>::properties());)*
                properties
            }

            fn given(&self) -> Vec<&'static str> {
                let own = [$(self.$field.as_ref().map(|_| stringify!($field).trim_start_matches("r#"))),*];
                own.into_iter().flatten()$(.chain($crate::yaml::Record::given(&self.$shared)))*.collect()
            }

            fn over(self, below: &Self) -> Self {
                Self {
                    $($field: self.$field.or_else(|| below.$field.clone()),)*
                    $($shared: $crate::yaml::Record::over(self.$shared, &below.$shared),)*
                    spoilt: self.spoilt || below.spoilt,
                }
            }
        }

        impl $crate::yaml::FromNode for $name {
            fn from_node(node: &$crate::yaml::Node, reader: &mut $crate::yaml::Reader) -> Option<Self> {
                $crate::yaml::read_record(node, reader)
            }

            fn schema() -> serde_json::Value {
                $crate::yaml::record_schema::<Self>()
            }
        }
    };
}
pub(crate) use record;

pub fn read_record<R: Record>(node: &Node, reader: &mut Reader) -> Option<R> {
    let entries = match &node.value {
        Value::Map(entries) => entries.as_slice(),
        Value::Null => &[],
        Value::Text(text) if refuse_slip(text, &node.place, reader) => return None,
        _ => return reader.wrong_kind(node, "keys and values", format!("the keys here are: {}", R::keys().join(", "))),
    };
    let mut record = R::default();
    let mut misspelt = false;
    for (key, value) in entries {
        let name = key.text().unwrap_or_default();
        if record.set(name, value, reader) {
            continue;
        }
        let hint = match value.value {
            Value::Null if !R::keys().iter().any(|key| strsim::levenshtein(key, name) < 3) => {
                "inside { } or [ ] a comma ends a value: put quotes round a value that holds one".to_owned()
            }
            _ => suggest(name, R::keys()),
        };
        if !refuse_slip(name, &key.place, reader) {
            reader.refuse::<()>("unknown-key", &key.place, format!("unknown key `{name}`"), hint);
        }
        misspelt = true;
        record.spoil();
    }
    for required in R::REQUIRED {
        let given = |(key, value): &(Node, Node)| key.text() == Some(required) && !matches!(value.value, Value::Null);
        if !misspelt && !entries.iter().any(given) {
            let cause = format!("`{required}` is missing");
            reader.refuse::<()>("missing-key", &node.place, cause, format!("add `{required}:` and its value"));
            record.spoil();
        }
    }
    Some(record)
}

/// Whether a text is a key and its value that a slip in the colon has run together.
fn refuse_slip(text: &str, place: &Place, reader: &mut Reader) -> bool {
    let slip = super::slips::colon(text);
    slip.map(|(_, cause, hint)| reader.refuse::<()>("yaml-syntax", place, cause, hint)).is_some()
}

pub fn record_schema<R: Record>() -> Json {
    let mut schema = json!({"type": "object", "additionalProperties": false});
    if !R::REQUIRED.is_empty() {
        schema["required"] = json!(R::REQUIRED);
    }
    schema["properties"] = R::properties().into();
    schema
}
