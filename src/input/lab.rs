//! `lab.yaml`: the lab, its sites and instruments, and defaults for its products.

use std::path::Path;

use super::check_format;
use super::keys::{DocumentKeys, ExposureKeys, FieldKeys, InstrumentKeys, PartyKeys, ReportKeys};
use crate::diagnostic::Faults;
use crate::files::Files;
use crate::output_format::Format;
use crate::product::{Laboratory, Picture};
use crate::yaml::{self, At, MOST_TEXT_BYTES, OneOrMany, Reader, record};

record! {
    /// A lab.
    LabFile {
        /// The format of this file: 1.
        format: At<usize>,
        /// This file's encoding, if it is not UTF-8 and cannot be detected.
        encoding: String,
        /// The lab's name.
        name: String,
        /// Its address.
        address: String,
        /// Its telephone, e-mail or web address.
        contact: String,
        /// A PNG, JPEG or SVG file, relative to this one. It heads the cover, and each page unless a theme has its own.
        logo: At<String>,
        /// Its stamp, printed beside the signatures of a dated report that is no draft.
        stamp: At<String>,
        /// Those who sign its reports.
        people: Vec<At<PersonKeys>>,
        /// Its accreditations, to print.
        accreditation: OneOrMany<String>,
        /// The test sites that `report.site` may name.
        sites: Vec<At<SiteKeys>>,
        /// The instruments that products may name by id.
        instruments: Vec<At<InstrumentKeys>>,
        /// What to write when neither `--format` nor the theme says. Default: pdf.
        formats: OneOrMany<Format>,
        /// The lab's usual documents, which products name by id.
        documents: Vec<At<DocumentKeys>>,
        /// What holds for each product that does not say otherwise.
        defaults: Defaults,
    }
}

record! {
    SiteKeys requires ["id", "name"] {
        /// The name by which products know it.
        id: String,
        ..party: PartyKeys,
    }
}

record! {
    PersonKeys requires ["name"] {
        /// The name by which products know them.
        id: String,
        /// The name to print.
        name: String,
        /// Their function.
        title: String,
        /// A picture of their signature, relative to this file.
        signature: At<String>,
    }
}

record! {
    Defaults {
        /// Any keys of a product's `report`.
        report: ReportKeys,
        /// Any keys of a product's `exposure`.
        exposure: ExposureKeys,
        /// Any of a product's `fields`.
        fields: FieldKeys,
    }
}

#[derive(Debug, Clone, Default)]
pub struct LabSettings {
    pub laboratory: Laboratory,
    pub formats: Option<Vec<Format>>,
    pub(super) people: Vec<At<PersonKeys>>,
    pub(super) sites: Vec<At<SiteKeys>>,
    pub(super) instruments: Vec<At<InstrumentKeys>>,
    pub(super) report: ReportKeys,
    pub(super) exposure: ExposureKeys,
    pub(super) fields: Option<FieldKeys>,
    pub(super) documents: Vec<At<DocumentKeys>>,
}

impl LabSettings {
    /// The defaults if there is no such file.
    pub fn read(path: &Path, files: &Files) -> Result<Self, Faults> {
        let Some(bytes) = files.read_if_present(path, MOST_TEXT_BYTES)? else {
            return Ok(Self::default());
        };
        let (file, mut reader): (LabFile, _) = yaml::read(&bytes, path, "lab.yaml")?;
        check_format(file.format.as_ref())?;
        let (sites, instruments) = (file.sites.unwrap_or_default(), file.instruments.unwrap_or_default());
        refuse_repeated_ids(&sites, |site| site.id.as_ref(), &mut reader);
        refuse_repeated_ids(&instruments, |instrument| instrument.id.as_ref(), &mut reader);
        let people = file.people.unwrap_or_default();
        refuse_repeated_ids(&people, |person| person.id.as_ref(), &mut reader);
        let documents = file.documents.unwrap_or_default();
        refuse_repeated_ids(&documents, |document| document.id.as_ref().map(|id| &id.value), &mut reader);
        let defaults = file.defaults.unwrap_or_default();
        let settings = Self {
            laboratory: Laboratory {
                name: file.name,
                address: file.address,
                contact: file.contact,
                accreditation: file.accreditation.map_or(Vec::new(), |list| list.0),
                logo: file.logo.map(Picture::from),
                stamp: file.stamp.map(Picture::from),
            },
            formats: file.formats.map(|list| list.0),
            people,
            sites,
            instruments,
            report: defaults.report.unwrap_or_default(),
            exposure: defaults.exposure.unwrap_or_default(),
            fields: defaults.fields,
            documents,
        };
        reader.finish(Some(settings)).map(|(settings, _)| settings)
    }
}

pub(super) fn refuse_repeated_ids<T>(entries: &[At<T>], id: impl Fn(&T) -> Option<&String>, reader: &mut Reader) {
    let mut seen = std::collections::HashSet::new();
    for entry in entries {
        if let Some(id) = id(&entry.value).filter(|id| !seen.insert(*id)) {
            reader.refuse::<()>(
                "repeated-id",
                &entry.place,
                format!("the id `{id}` is used twice"),
                "give each its own id",
            );
        }
    }
}
