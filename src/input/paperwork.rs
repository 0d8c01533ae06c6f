//! The product's identity, the report's details and the instruments, with the lab's defaults.

use super::keys::{IdentityKeys, InstrumentKeys, PartyKeys, PictureKeys, ReportKeys, SignatoryKeys, TextOr};
use super::{LabSettings, Loader};
use crate::diagnostic::{Diagnostic, Place, suggest};
use crate::product::{Identity, Instrument, Party, Picture, Report, Revision, Signatory, Uncertainty, Variant};
use crate::yaml::{At, Either};

impl Loader<'_> {
    pub(super) fn identity(&mut self, At { value: keys, place }: At<IdentityKeys>) -> Option<Identity> {
        let given = |text: Option<String>| text.filter(|text| !text.is_empty());
        let (name, model) = (given(keys.name), given(keys.model));
        if name.is_none() && model.is_none() && !keys.spoilt {
            return self.reader.refuse(
                "missing-key",
                &place,
                "the product has no name or model",
                "add `name:` or `model:`",
            );
        }
        let variants = keys.variants.into_iter().flatten();
        Some(Identity {
            name,
            brand: keys.brand,
            model,
            tested_model: keys.tested_model,
            serial: keys.serial,
            fcc_id: keys.fcc_id,
            ic_id: keys.ic_id,
            applicant: keys.applicant.map(party),
            manufacturer: keys.manufacturer.map(party),
            variants: variants.map(|keys| Variant { brand: keys.brand, model: keys.model, note: keys.note }).collect(),
        })
    }

    pub(super) fn report(&mut self, keys: Option<At<ReportKeys>>, lab: &LabSettings) -> Report {
        let (keys, place) = keys.map(|keys| (keys.value, keys.place)).unzip();
        let keys = keys.unwrap_or_default();
        macro_rules! key {
            ($key:ident) => {
                keys.$key.or_else(|| lab.report.$key.clone())
            };
        }
        let site = key!(site).map(|site| match &site {
            Either::Single(id) => {
                let known = lab.sites.iter().find(|known| known.value.id.as_ref() == Some(id));
                known.map_or(site, |known| Either::Nested(known.value.party.clone()))
            }
            Either::Nested(_) => site,
        });
        let revisions = key!(revisions).into_iter().flatten().map(|At { value, place }| Revision {
            revision: value.revision.unwrap_or_default(),
            date: value.date,
            reason: value.reason,
            results: value.results.as_ref().map(At::path),
            details: None,
            is_recorded: false,
            place,
        });
        let uncertainty = key!(uncertainty).into_iter().flatten().map(|keys| Uncertainty {
            quantity: keys.quantity.unwrap_or_default(),
            value: keys.value.unwrap_or_default(),
            note: keys.note,
        });
        Report {
            title: key!(title),
            number: key!(number),
            revision: key!(revision),
            reason: key!(reason),
            date: key!(date),
            received: key!(received),
            tested: key!(tested),
            site: site.map(party),
            appendix: key!(appendix),
            client: key!(client).map(|client| (client.value, client.place)),
            layout: key!(layout),
            revisions: super::revisions::oldest_first(revisions.collect(), &mut self.reader),
            prepared_by: key!(prepared_by).map(|person| self.signatory(person)),
            reviewed_by: key!(reviewed_by).map(|person| self.signatory(person)),
            approved_by: key!(approved_by).map(|person| self.signatory(person)),
            deviations: key!(deviations),
            customer_data: key!(customer_data),
            decision_rule: key!(decision_rule),
            uncertainty: uncertainty.collect(),
            pictures: key!(pictures).into_iter().flatten().filter_map(picture).collect(),
            draft_after: None,
            place,
        }
    }

    /// One of the lab's people, by id or by name, brings a title and a signature.
    fn signatory(&mut self, At { value: keys, place }: At<TextOr<SignatoryKeys>>) -> Signatory {
        let (name, title) = match keys {
            Either::Single(name) => (name, None),
            Either::Nested(keys) => (keys.name.unwrap_or_default(), keys.title),
        };
        let people = || self.lab.people.iter().map(|person| &person.value);
        let known =
            people().find(|person| [&person.id, &person.name].into_iter().flatten().any(|known| *known == name));
        let Some(person) = known else {
            if people().next().is_some() {
                let hint = suggest(&name, people().flat_map(|person| person.id.as_ref().or(person.name.as_ref())));
                let message =
                    format!("lab.yaml has no person `{name}`, so that is printed as typed and without a signature");
                self.reader.report(Diagnostic::warning("unknown-person", message).at(&place).hint(hint));
            }
            return Signatory { name, title, signature: None };
        };
        let signature = person.signature.clone().map(Picture::from);
        Signatory { name: person.name.clone().unwrap_or(name), title: title.or(person.title.clone()), signature }
    }

    pub(super) fn instruments(
        &mut self,
        entries: Vec<At<TextOr<InstrumentKeys>>>,
        lab: &LabSettings,
    ) -> Vec<Instrument> {
        let resolve = |At { value, place }| match value {
            Either::Nested(keys) => Some(instrument(keys, place)),
            Either::Single(id) => match lab.instruments.iter().find(|known| known.value.id.as_ref() == Some(&id)) {
                Some(known) => Some(instrument(known.value.clone(), known.place.clone())),
                None => {
                    let hint = suggest(&id, lab.instruments.iter().filter_map(|known| known.value.id.as_ref()));
                    self.reader.refuse("unknown-name", &place, format!("lab.yaml has no instrument `{id}`"), hint)
                }
            },
        };
        entries.into_iter().filter_map(resolve).collect()
    }
}

fn party(keys: TextOr<PartyKeys>) -> Party {
    match keys {
        Either::Single(name) => Party { name, ..Party::default() },
        Either::Nested(keys) => {
            Party { name: keys.name.unwrap_or_default(), address: keys.address, registration: keys.registration }
        }
    }
}

fn picture(At { value, place }: At<TextOr<PictureKeys>>) -> Option<Picture> {
    let (file, caption) = match value {
        Either::Single(value) => (At { value, place }, None),
        Either::Nested(keys) => (keys.file?, keys.caption),
    };
    Some(Picture { caption, ..file.into() })
}

fn instrument(keys: InstrumentKeys, place: Place) -> Instrument {
    Instrument {
        name: keys.name.unwrap_or_default(),
        maker: keys.maker,
        model: keys.model,
        serial: keys.serial,
        range: keys.range,
        calibrated: keys.calibrated,
        due: keys.due,
        note: keys.note,
        place,
    }
}
