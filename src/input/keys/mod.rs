//! The keys of a product file. The schema is made from these types.

mod documents;
mod measured;
mod paperwork;
mod row;
mod shapes;

pub use documents::*;
pub use measured::*;
pub use paperwork::*;
pub use row::*;
pub use shapes::*;

use crate::units::{Band, Digits, Distance, Duty, Efficiency, Environment, ExposureUnit, Gain, Loss, Power, Swing};
use crate::yaml::{At, Either, Keyed, OneOrMany, record};

record! {
    /// A product.
    ProductFile requires ["product", "transmitters"] {
        /// The format of this file: 1.
        format: At<usize>,
        /// This file's encoding, if it is not UTF-8 and cannot be detected.
        encoding: String,
        /// What the product is. It needs a name or a model.
        product: At<IdentityKeys>,
        /// The report's number, dates and look.
        report: At<ReportKeys>,
        /// The lab's own labels, each with a text, a list of lines, or tick boxes. Printed with the product.
        fields: FieldKeys,
        /// One report for each market: ids of lab.yaml's documents, or whole entries.
        documents: At<Vec<At<TextOr<DocumentKeys>>>>,
        /// The distance, the environment and the rules.
        exposure: ExposureKeys,
        /// The antennas that rows name.
        antennas: Vec<At<AntennaKeys>>,
        /// The transmitters. Of each, one row is on at a time.
        transmitters: At<Vec<At<TransmitterKeys>>>,
        /// Which transmitters are on together, or `none`. Default: all of them.
        simultaneous: At<TextOr<Vec<At<CaseKeys>>>>,
        /// The instruments: whole entries, or ids from lab.yaml.
        instruments: Vec<At<TextOr<InstrumentKeys>>>,
        /// Text to print with the conclusion.
        notes: OneOrMany<String>,
    }
}

record! {
    ExposureKeys {
        /// The separation from the body: `0 mm` for contact, or `least` to have it worked out. Default: 20 cm.
        distance: Sought,
        /// Who is exposed. Default: general.
        environment: Environment,
        /// Ids of rule sets, or file names of the lab's own tables. Default: fcc.
        rules: OneOrMany<At<TextOr<RuleKeys>>>,
        /// Use the extremity thresholds of fcc-sar-exclusion and eu-low-power.
        extremity: bool,
        /// A factor on power density: 2.56 for ground reflection. Default: 1.
        reflection: At<Digits>,
    }
}

record! {
    RuleKeys requires ["id"] {
        /// The id of a rule set, or the file name of the lab's own table.
        id: At<String>,
        /// Replaces exposure.environment.
        environment: Environment,
        /// Replaces exposure.distance.
        distance: Sought,
        /// Printed in place of the rule set's own citation.
        citation: String,
    }
}

record! {
    AntennaKeys requires ["id"] {
        /// The name by which rows know it.
        id: String,
        /// Another product file, whose antenna of this id gives the keys that are not given here.
        from: At<String>,
        /// Its kind, such as PIFA.
        r#type: String,
        /// Who makes it.
        maker: String,
        /// Its model or part number.
        model: String,
        /// One gain, or a gain for each frequency range.
        gain: Either<Gain, Keyed<Band, Gain>>,
        /// That of a dish, which is then judged in its near field too.
        diameter: Distance,
        /// A dish's aperture efficiency. Default: what its gain implies.
        efficiency: At<Efficiency>,
        /// The loss between the radio and the antenna.
        cable_loss: Loss,
    }
}

record! {
    TransmitterKeys {
        /// The name by which simultaneous cases and tables know it. Needed, unless `from` takes all of a file's.
        id: String,
        /// Another product file, from which it is taken with its rows and antennas.
        from: At<String>,
        /// With `from`: its id there, if that is another.
        transmitter: String,
        /// With `from`: for each of its antennas there, the id of the one that is fitted here.
        antennas: Keyed<At<String>, String>,
        /// The name to print. Default: the id.
        name: String,
        /// The allocated band or bands.
        band: OneOrMany<At<Band>>,
        /// The operating frequencies. Default: the span of the rows.
        operating: OneOrMany<Band>,
        /// The modulations, to print.
        modulation: OneOrMany<String>,
        /// Where its antennas are. Transmitters in different places enter no sum together.
        location: String,
        /// The approved module whose data it quotes, to print.
        module: ModuleKeys,
        /// It is never on with another transmitter.
        alone: bool,
        /// A list of rows, or a table file.
        rows: At<RowsKeys>,
        /// Combines rows that were measured on one antenna each.
        mimo: OneOrMany<At<MimoKeys>>,
        /// Measurements round the product.
        scans: Vec<At<ScanKeys>>,
        /// In place of rows: its SAR from another report, for the FCC's sums.
        evaluated: At<EvaluatedKeys>,
        /// In place of rows: a wireless charger's readings, or a table file of them.
        probes: At<ProbesKeys>,
        /// With `probes`: the most that one coil gives.
        coil_power: At<Power>,
        ..defaults: RowKeys,
    }
}

record! {
    ModuleKeys {
        /// Its model.
        model: String,
        /// Its FCC ID.
        fcc_id: String,
        /// Its IC number.
        ic_id: String,
        /// The report that the data come from.
        report: String,
    }
}

record! {
    TableKeys requires ["file"] {
        /// A CSV, TSV, text, xlsx, xls or ods file, relative to this one.
        file: At<String>,
        /// The workbook's sheet, or several. Needed where more than one holds powers.
        sheet: OneOrMany<At<String>>,
        /// A text file's encoding, if it cannot be detected.
        encoding: At<String>,
        /// For a key, the heading of its column, or one heading for each antenna.
        columns: Keyed<At<String>, OneOrMany<At<String>>>,
        /// For a key, the unit of its bare numbers, such as `dBm` or `dBm each`.
        units: Keyed<At<String>, String>,
        /// The headings of columns to leave out.
        ignore: OneOrMany<At<String>>,
    }
}

record! {
    ScanKeys requires ["unit"] {
        /// The documents that it is for. Default: all of its transmitter's.
        only: OneOrMany<At<String>>,
        /// The mode that was on.
        mode: String,
        /// Its frequency.
        frequency: Band,
        /// Where the probe stood. Default: the separation; never more.
        distance: At<Distance>,
        /// The product's power setting, to print.
        power_setting: String,
        /// The antenna that it was made with, or those that transmitted together.
        antenna: At<OneOrMany<String>>,
        /// Modes whose calculated rows this scan stands in for, in its own band and with its own antennas.
        covers: OneOrMany<At<String>>,
        /// The unit of the readings.
        unit: ExposureUnit,
        /// Added to the result, as for tune-up. Default: the transmitter's.
        tolerance: Swing,
        /// The share of the time that it is on in use.
        duty: Duty,
        /// The readings at the antenna's height: by height, or a table file.
        horizontal: At<PlaneKeys>,
        /// The readings at each height: by height, or a table file.
        vertical: At<PlaneKeys>,
    }
}
