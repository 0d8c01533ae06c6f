//! What the product is: identity, bands, antennas, pictures and instruments.

use schemars::JsonSchema;
use serde::Serialize;

use super::figures::{Figure, Figures};
use super::names::{identifier, is_known_by};
use super::print::{Fact, Printer, distinct, text};
use super::report::party;
use super::values::Values;
use crate::calc::Evaluation;
use crate::diagnostic::Diagnostic;
use crate::files::{Files, LARGEST_FILE};
use crate::methods::Identifier;
use crate::product::{Antenna, Module, Product, Transmitter};
use crate::render::{Subject, Table};
use crate::units::{Band, format};

/// What is not given is empty.
#[derive(Serialize, JsonSchema)]
#[schemars(rename = "Product")]
pub struct ProductView {
    /// Its name, or else its model.
    title: String,
    /// Its brand.
    brand: String,
    /// Its model.
    model: String,
    /// Its FCC ID.
    fcc_id: String,
    /// Its IC number.
    ic_id: String,
    /// The customer's name.
    applicant: String,
    /// The theme's `information`, or else its identity, its fields, the site and the dates.
    facts: Vec<Fact>,
    /// Its fields alone, in their order.
    fields: Vec<Fact>,
    /// The id of this document, if the product has several.
    document: String,
    /// Keys: `brand`, `model`, `remark`.
    variants: Table,
    /// Keys: `transmitter`, `band`, `operating`, `modulation`, `location`, `module`.
    transmitters: Table,
    /// Keys: `antenna`, `antenna_type`, `maker`, `model`, `used_by`, `frequency`, `gain`, `cable_loss`.
    antennas: Table,
    /// Photographs and drawings.
    pictures: Vec<Figure>,
}

fn lines(bands: impl IntoIterator<Item = Band>) -> String {
    bands.into_iter().map(Band::in_mhz).collect::<Vec<_>>().join("\n")
}

/// As declared, or else the span of what was evaluated in each band.
pub fn operating(owner: &Transmitter) -> Vec<Band> {
    if !owner.operating.is_empty() {
        return owner.operating.clone();
    }
    let mut used: Vec<Band> = owner.frequencies().collect();
    used.sort_by(|a, b| a.low.total_cmp(&b.low));
    let band_of = |used: &Band| owner.bands.iter().position(|(band, _)| band.contains(*used));
    let span = |group: &[Band]| Band::new(group[0].low, group.iter().map(|band| band.high).fold(0.0, f64::max));
    used.chunk_by(|a, b| band_of(a) == band_of(b)).map(span).collect()
}

pub fn product_view(
    subject: Subject,
    values: &Values,
    files: &Files,
    print: Printer,
    figures: &mut Figures,
) -> Result<ProductView, Diagnostic> {
    let product = subject.product;
    let (identity, report) = (&product.identity, &product.report);
    let pictures = report.pictures.iter().enumerate();
    let pictures = pictures.map(|(index, picture)| {
        figures.picture(&format!("picture-{}", index + 1), picture, |path| files.read(path, LARGEST_FILE))
    });
    let tested = identity.tested_model.as_ref().or(identity.model.as_ref());
    Ok(ProductView {
        title: identity.title().to_owned(),
        brand: text(&identity.brand),
        model: text(&identity.model),
        fcc_id: text(&identity.fcc_id),
        ic_id: text(&identity.ic_id),
        applicant: identity.applicant.as_ref().map_or(String::new(), |party| party.name.clone()),
        facts: print.theme.form.information.as_ref().map_or_else(|| facts(subject, print), |lines| values.facts(lines)),
        fields: product.fields.iter().map(Fact::from).collect(),
        document: text(&product.document),
        variants: print
            .table(&identity.variants)
            .text("brand", |variant| text(&variant.brand))
            .text("model", |variant| text(&variant.model))
            .text("remark", |variant| text(&variant.note))
            .finish(print.word("variants_title"), tested.map(|model| print.say("variants_note", &[("model", model)]))),
        transmitters: print.chosen(
            "transmitters",
            print
                .table(&product.transmitters)
                .text("transmitter", |owner| &owner.name)
                .number("band", "band", "MHz", |owner| Some(lines(owner.bands.iter().map(|(band, _)| *band))))
                .number("operating", "operating", "MHz", |owner| Some(lines(operating(owner))))
                .text("modulation", |owner| owner.modulations.join("\n"))
                .text("location", |owner| text(&owner.location))
                .text("module", |owner| module(&owner.module, subject.evaluation, print))
                .finish(print.word("transmitters_title"), []),
        ),
        antennas: print.chosen("antennas", antennas(product, print)),
        pictures: pictures.collect::<Result<_, _>>()?,
    })
}

fn module(module: &Module, evaluation: &Evaluation, print: Printer) -> String {
    let number = |key: &str, number: &Option<String>, which| {
        number.as_ref().filter(|_| is_known_by(which, evaluation)).map(|number| format!("{} {number}", print.word(key)))
    };
    let lines = [
        module.model.clone(),
        number("fcc_id_short", &module.fcc_id, Identifier::FccId),
        number("ic_id_short", &module.ic_id, Identifier::IcNumber),
        module.report.as_ref().map(|report| print.say("module_report", &[("report", report)])),
    ];
    lines.into_iter().flatten().collect::<Vec<_>>().join("\n")
}

fn facts(subject: Subject, print: Printer) -> Vec<Fact> {
    let (identity, report) = (&subject.product.identity, &subject.product.report);
    let mut facts = print.facts([
        ("product", identity.name.clone()),
        ("brand", identity.brand.clone()),
        ("model", identity.model.clone()),
        ("tested_model", identity.tested_model.clone()),
        ("serial", identity.serial.clone()),
        ("fcc_id", identifier(Identifier::FccId, subject.evaluation)),
        ("ic_id", identifier(Identifier::IcNumber, subject.evaluation)),
    ]);
    facts.extend(subject.product.fields.iter().map(Fact::from));
    facts.extend(print.facts([
        ("applicant", party(identity.applicant.as_ref())),
        ("manufacturer", party(identity.manufacturer.as_ref())),
        ("laboratory", subject.lab.name.clone()),
        ("site", party(report.site.as_ref())),
        ("tested", print.period(report.tested)),
        ("issued", print.date(report.date)),
    ]));
    facts
}

fn antennas(product: &Product, print: Printer) -> Table {
    let gains = |antenna: &Antenna| match antenna.gains.as_slice() {
        [] => gains_from_rows(antenna, product, print),
        listed => listed.iter().map(|(_, gain)| print.given_db(gain.dbi)).collect::<Vec<_>>().join("\n"),
    };
    let users = |antenna: &Antenna| {
        let using = product
            .transmitters
            .iter()
            .filter(|owner| owner.rows.iter().any(|row| row.antennas().any(|id| id == antenna.id)));
        using.map(|owner| owner.name.as_str()).collect::<Vec<_>>().join(", ")
    };
    let from_rows = product.antennas.iter().any(|antenna| antenna.gains.is_empty() && !gains(antenna).is_empty());
    print
        .table(&product.antennas)
        .text("antenna", |antenna| &antenna.id)
        .text("antenna_type", |antenna| text(&antenna.kind))
        .text("maker", |antenna| text(&antenna.maker))
        .text("model", |antenna| text(&antenna.model))
        .text("used_by", |antenna| users(antenna))
        .number("frequency", "frequency", "MHz", |antenna| {
            Some(lines(antenna.gains.iter().filter_map(|(band, _)| *band)))
        })
        .number("gain", "gain", "dBi", |antenna| Some(gains(antenna)))
        .number("cable_loss", "cable_loss", "dB", |antenna| antenna.cable_loss.map(|loss| print.given_db(loss.db)))
        .finish(print.word("antennas_title"), from_rows.then(|| print.word("antennas_note")))
}

/// The lowest and the highest gain that rows give an antenna.
fn gains_from_rows(antenna: &Antenna, product: &Product, print: Printer) -> String {
    let chains =
        product.rows().flat_map(|(_, row)| &row.chains).filter(|chain| chain.antenna.as_ref() == Some(&antenna.id));
    let gains: Vec<f64> = chains.filter_map(|chain| Some(chain.gain?.dbi)).collect();
    let ends = [f64::min, f64::max].into_iter().filter_map(|end| gains.iter().copied().reduce(end));
    distinct(ends.map(|dbi| print.given_db(dbi))).join(" … ")
}

pub fn instruments(product: &Product, print: Printer) -> Table {
    let frequency = |mhz: f64| match mhz {
        ..1.0 => format!("{}\u{a0}kHz", format::plain(mhz * 1000.0)),
        1000.0.. => format!("{}\u{a0}GHz", format::plain(mhz / 1000.0)),
        _ => format!("{}\u{a0}MHz", format::plain(mhz)),
    };
    print
        .table(&product.instruments)
        .text("instrument", |instrument| &instrument.name)
        .text("maker", |instrument| text(&instrument.maker))
        .text("model", |instrument| text(&instrument.model))
        .text("serial", |instrument| text(&instrument.serial))
        .text("range", |instrument| {
            text(&instrument.range.map(|band| format!("{} – {}", frequency(band.low), frequency(band.high))))
        })
        .number("calibrated", "calibrated", "", |instrument| print.date(instrument.calibrated))
        .number("due", "due", "", |instrument| print.date(instrument.due))
        .text("remark", |instrument| text(&instrument.note))
        .finish("", [])
}
