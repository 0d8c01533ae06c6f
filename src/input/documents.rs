//! `documents`: which there are, and what each says over its product and its lab.

use super::LabSettings;
use super::keys::{DocumentKeys, ExposureKeys, FieldKeys, ProductFile, ReportKeys, TextOr};
use super::names::packed;
use super::scope::EVERYWHERE;
use crate::diagnostic::{Place, suggest};
use crate::product::FormField;
use crate::yaml::{At, Either, Reader, Record};

const MOST_DOCUMENTS: usize = 100;

/// A product without `documents` is read as one that has no id and says nothing.
#[derive(Default)]
pub(super) struct Document {
    pub id: Option<At<String>>,
    /// As the product file gives it.
    own: DocumentKeys,
    /// As lab.yaml does.
    usual: DocumentKeys,
}

pub(super) type DocumentList = At<Vec<At<TextOr<DocumentKeys>>>>;

/// `None` where a fault has been reported.
pub(super) fn listed(list: Option<&DocumentList>, lab: &LabSettings, reader: &mut Reader) -> Option<Vec<Document>> {
    let Some(At { value: entries, place }) = list else {
        return Some(Vec::new());
    };
    if entries.is_empty() || entries.len() > MOST_DOCUMENTS {
        let cause = format!("`documents` lists {}", entries.len());
        return reader.refuse("invalid-value", place, cause, "list from 1 to 100, or remove the key");
    }
    let documents: Vec<Option<Document>> = entries.iter().map(|entry| document(entry, lab, reader)).collect();
    let documents: Vec<Document> = documents.into_iter().collect::<Option<_>>()?;
    let ids: Vec<&At<String>> = documents.iter().flat_map(|document| &document.id).collect();
    for (index, id) in ids.iter().enumerate() {
        if ids[..index].iter().any(|earlier| packed(&earlier.value) == packed(&id.value)) {
            let cause = format!("the id `{}` is used twice, letter case and hyphens aside", id.value);
            return reader.refuse("repeated-id", &id.place, cause, "give each document its own id");
        }
    }
    Some(documents)
}

/// It becomes part of a file's name.
pub(super) fn is_an_id(id: &str) -> bool {
    id.starts_with(char::is_alphanumeric)
        && id.chars().all(|c| c.is_alphanumeric() || "-_".contains(c))
        && !EVERYWHERE.contains(&packed(id).as_str())
}

fn document(entry: &At<TextOr<DocumentKeys>>, lab: &LabSettings, reader: &mut Reader) -> Option<Document> {
    let own = match &entry.value {
        Either::Single(id) => {
            DocumentKeys { id: Some(At { value: id.clone(), place: entry.place.clone() }), ..DocumentKeys::default() }
        }
        Either::Nested(keys) => keys.clone(),
    };
    let id = own.id.clone().filter(|_| !own.spoilt)?;
    if !is_an_id(&id.value) {
        let cause = format!("`{}` cannot be the id of a document", id.value);
        return reader.refuse(
            "invalid-value",
            &id.place,
            cause,
            "use letters, digits and hyphens, like `us` or `eu-2`",
        );
    }
    let of_lab = || lab.documents.iter().filter_map(|usual| Some((&usual.value.id.as_ref()?.value, &usual.value)));
    let usual = of_lab().find(|(known, _)| packed(known) == packed(&id.value)).map(|(_, keys)| keys.clone());
    if usual.is_none() && matches!(entry.value, Either::Single(_)) {
        let hint = match of_lab().next() {
            Some(_) => suggest(&id.value, of_lab().map(|(known, _)| known)),
            None => format!("define it there, or write it whole: `{{id: {}, exposure: {{rules: [...]}}}}`", id.value),
        };
        return reader.refuse("unknown-name", &id.place, format!("lab.yaml has no document `{}`", id.value), hint);
    }
    Some(Document { id: Some(id), own, usual: usual.unwrap_or_default() })
}

impl Document {
    /// Its id, and then its other names.
    pub fn names(&self) -> Vec<String> {
        let others = [&self.own, &self.usual].into_iter().flat_map(|keys| &keys.known_as).flat_map(|names| &names.0);
        self.id.iter().map(|id| &id.value).chain(others).cloned().collect()
    }

    pub fn place(&self) -> Option<&Place> {
        self.id.as_ref().map(|id| &id.place)
    }

    /// The product file as this document has it, but for its exposure and its fields.
    pub fn laid_over(&self, mut file: ProductFile) -> ProductFile {
        if let Some(identity) = &mut file.product {
            let own = self.own.product.clone().unwrap_or_default();
            identity.value = own.over(&identity.value).over(&self.usual.product.clone().unwrap_or_default());
        }
        file.report = self.report(file.report);
        for more in [&self.own, &self.usual].into_iter().flat_map(|keys| &keys.notes) {
            file.notes.get_or_insert(crate::yaml::OneOrMany(Vec::new())).0.extend(more.0.iter().cloned());
        }
        file
    }

    fn report(&self, product: Option<At<ReportKeys>>) -> Option<At<ReportKeys>> {
        let layers = [self.own.report.clone(), product.clone(), self.usual.report.clone()];
        let over = |upper: At<ReportKeys>, lower: At<ReportKeys>| At { value: upper.value.over(&lower.value), ..upper };
        let mut report = layers.into_iter().flatten().reduce(over)?;
        let number = |keys: &Option<At<ReportKeys>>| keys.as_ref()?.value.number.clone();
        let pattern = number(&self.own.report).or(number(&self.usual.report));
        if let Some(pattern) = pattern.filter(|pattern| pattern.contains("{number}")) {
            report.value.number = number(&product).map(|number| pattern.replace("{number}", &number));
        }
        Some(report)
    }

    /// Each layer of `exposure` from the highest, and the position of the one whose `rules` hold.
    /// A lab's document is its market, so its rules hold over those that the product has for all.
    pub fn exposure(&self, product: Option<&ExposureKeys>, lab: &LabSettings) -> ([ExposureKeys; 4], Option<usize>) {
        let layers = [self.own.exposure.as_ref(), product, self.usual.exposure.as_ref(), Some(&lab.exposure)];
        let layers = layers.map(|keys| keys.cloned().unwrap_or_default());
        let with_rules = [0, 2, 1, 3].into_iter().find(|&layer| layers[layer].rules.is_some());
        (layers, with_rules)
    }

    /// In the order in which the lowest layer first names them.
    pub fn fields(&self, product: Option<&FieldKeys>, lab: &LabSettings) -> Vec<FormField> {
        let layers = [lab.fields.as_ref(), self.usual.fields.as_ref(), product, self.own.fields.as_ref()];
        let (mut fields, mut positions) = (Vec::new(), std::collections::HashMap::new());
        for (label, filled) in layers.into_iter().flatten().flat_map(|keys| &keys.0) {
            let field = filled.0.clone().map(|answer| FormField { label: label.clone(), answer });
            let position = *positions.entry(label.to_lowercase()).or_insert(fields.len());
            fields.resize(fields.len().max(position + 1), None);
            fields[position] = field;
        }
        fields.into_iter().flatten().collect()
    }
}
