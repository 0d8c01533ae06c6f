//! `theme.yaml`: a client's look, without any template.

use super::form::{Form, FormKeys};
use super::table_style::{TableKeys, TableStyle};
use crate::diagnostic::Place;
use crate::output_format::Format;
use crate::product::{Layout, Report};
use crate::units::{Digits, Distance, ExposureUnit};
use crate::yaml::{At, Either, Keyed, OneOrMany, Reader, choice, record};

pub const DEFAULT_SECTIONS: &[&str] = &[
    "summary",
    "product",
    "limits",
    "method",
    "power",
    "results",
    "simultaneous",
    "scans",
    "instruments",
    "conclusion",
];
/// Each holds results that no other section has, so a theme may move them but not drop them.
const EXHIBIT_SECTIONS: [&str; 5] =
    ["dish_regions", "charger_readings", "evaluated_sar", "least_distances", "highest_gains"];
/// A re-issue and a stand-alone report need these, so a theme may move them but not drop them.
const REQUIRED_SECTIONS: &[&str] = &["revisions", "statements"];
const NARROWEST_TEXT_MM: f64 = 140.0;

record! {
    /// A client's look.
    ThemeFile {
        /// This file's encoding, if it is not UTF-8 and cannot be detected.
        encoding: String,
        /// The paper. Default: a4.
        paper: Paper,
        /// One margin for all sides, or a margin for each.
        margins: At<Either<Distance, Margins>>,
        /// A family that is built in, in the client's fonts/ or installed; or several, tried in turn.
        font: OneOrMany<At<String>>,
        /// The size of the text in points, from 7 to 12. Default: 9.5.
        font_size: At<Digits>,
        /// The colour of headings, rules and figures, such as "#005a9c", in quotes.
        accent: Colour,
        /// A PNG, JPEG or SVG file, relative to this one.
        logo: At<String>,
        /// The report's language as a two-letter code, for line breaks and the PDF. Default: en.
        language: At<String>,
        /// The sections to print, in order. One whose name ends in .md is a page of the lab's own text.
        sections: Vec<At<String>>,
        /// One row for all that share their values, every row, or the worst of each mode and antenna. Default: compact.
        results: RowsShown,
        /// The unit of calculated densities. Default: what the rule set uses.
        density_unit: DensityUnit,
        /// How many decimals to print.
        decimals: DecimalKeys,
        /// Text to print faintly across each page, such as DRAFT.
        watermark: String,
        /// Whether a report with that watermark is signed and stamped. Default: false, as for a draft.
        sign_under_watermark: bool,
        /// What to write unless `--format` says. Default: as in lab.yaml, or pdf.
        formats: OneOrMany<Format>,
        /// The labels of the `fields` that a product must fill in.
        required_fields: Vec<String>,
        /// Replacements for any label or fixed sentence.
        words: Keyed<At<String>, At<String>>,
        ..form: FormKeys,
        ..tables: TableKeys,
    }
}

record! {
    Margins {
        /// The top margin, which holds the header.
        top: Distance,
        /// The bottom margin, which holds the footer.
        bottom: Distance,
        /// The top margin of the first page, if its letterhead needs more.
        first_top: Distance,
        /// The bottom margin of the first page, likewise.
        first_bottom: Distance,
        /// The left margin.
        left: Distance,
        /// The right margin.
        right: Distance,
    }
}

record! {
    DecimalKeys {
        /// Of power densities and their limits. Default: 4.
        density: At<usize>,
        /// Of ratios. Default: 4.
        ratio: At<usize>,
        /// Of computed values in dB, dBm and dBi. Default: 2.
        db: At<usize>,
        /// Of computed powers in mW, and numeric gains. Default: 4.
        linear: At<usize>,
    }
}

#[derive(Debug, Clone, Copy)]
pub struct Paper {
    pub width_mm: f64,
    pub height_mm: f64,
}

const fn paper(width_mm: f64, height_mm: f64) -> Paper {
    Paper { width_mm, height_mm }
}

choice!(Paper {
    "a4" => paper(210.0, 297.0),
    "us-letter" => paper(215.9, 279.4),
    "us-legal" => paper(215.9, 355.6),
    "a3" => paper(297.0, 420.0),
});

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum RowsShown {
    Compact,
    All,
    WorstCase,
}

choice!(RowsShown { "compact" => Self::Compact, "all" => Self::All, "worst-case" => Self::WorstCase });

#[derive(Debug, Clone, Copy)]
pub struct DensityUnit(ExposureUnit);

impl crate::yaml::FromNode for DensityUnit {
    const MAY_BE_BLANK: bool = false;

    fn from_node(node: &crate::yaml::Node, reader: &mut Reader) -> Option<Self> {
        let unit = ExposureUnit::from_node(node, reader)?;
        if unit.is_field() {
            let hint = "use mW/cm2, W/m2 or µW/cm2; `columns` can show the field";
            return reader.refuse("invalid-value", &node.place, "this is not a unit of power density", hint);
        }
        Some(Self(unit))
    }

    fn schema() -> serde_json::Value {
        serde_json::json!({"type": "string", "examples": ["mW/cm2", "W/m2", "µW/cm2"]})
    }
}

#[derive(Debug, Clone, Copy)]
pub struct Colour(pub [u8; 3]);

impl Colour {
    /// Six hexadecimal digits.
    pub fn hex(self) -> String {
        self.0.map(|part| format!("{part:02x}")).concat()
    }
}

impl crate::yaml::FromNode for Colour {
    // Without quotes YAML takes the colour for a comment, which must not pass in silence.
    const MAY_BE_BLANK: bool = false;

    fn from_node(node: &crate::yaml::Node, reader: &mut Reader) -> Option<Self> {
        let digits = node.text().unwrap_or_default().trim_start_matches('#');
        let digits: String =
            digits.chars().flat_map(|c| std::iter::repeat_n(c, if digits.len() == 3 { 2 } else { 1 })).collect();
        match u32::from_str_radix(&digits, 16).map(u32::to_be_bytes) {
            Ok([_, r, g, b]) if digits.len() == 6 && !digits.starts_with('+') => Some(Self([r, g, b])),
            _ => reader.refuse(
                "invalid-value",
                &node.place,
                "this is not a colour",
                "write it in quotes, like \"#005a9c\"",
            ),
        }
    }

    fn schema() -> serde_json::Value {
        serde_json::json!({"type": "string", "pattern": "^#?([0-9a-fA-F]{3}){1,2}$"})
    }
}

#[derive(Debug, Clone, Copy)]
pub struct Decimals {
    pub density: usize,
    pub ratio: usize,
    pub db: usize,
    pub linear: usize,
}

/// The settings of all layers, merged.
#[derive(Debug, Clone)]
pub struct Theme {
    pub paper: Paper,
    /// Top, right, bottom and left.
    pub margins_mm: [f64; 4],
    pub fonts: Vec<At<String>>,
    pub font_size: f64,
    pub accent: Colour,
    pub logo: Option<At<String>>,
    pub language: String,
    pub listed_sections: Option<Vec<At<String>>>,
    pub results: RowsShown,
    pub density_unit: Option<ExposureUnit>,
    pub decimals: Decimals,
    pub watermark: String,
    pub sign_under_watermark: bool,
    pub required_fields: Vec<String>,
    pub form: Form,
    pub tables: TableStyle,
    pub formats: Option<Vec<Format>>,
}

impl Default for Theme {
    fn default() -> Self {
        Self {
            paper: paper(210.0, 297.0),
            margins_mm: [25.0, 18.0, 21.0, 18.0],
            fonts: Vec::new(),
            font_size: 9.5,
            accent: Colour([0x1f, 0x4e, 0x79]),
            logo: None,
            language: "en".to_owned(),
            listed_sections: None,
            results: RowsShown::Compact,
            density_unit: None,
            decimals: Decimals { density: 4, ratio: 4, db: 2, linear: 4 },
            watermark: String::new(),
            sign_under_watermark: false,
            required_fields: Vec::new(),
            form: Form::default(),
            tables: TableStyle::default(),
            formats: None,
        }
    }
}

impl Theme {
    /// Lays a file over this theme, and gives the words that it replaces.
    pub(super) fn overlay(&mut self, file: ThemeFile, reader: &mut Reader) -> Vec<(At<String>, At<String>)> {
        self.paper = file.paper.unwrap_or(self.paper);
        self.accent = file.accent.unwrap_or(self.accent);
        self.results = file.results.unwrap_or(self.results);
        self.logo = file.logo.or(self.logo.take());
        self.listed_sections = file.sections.or(self.listed_sections.take());
        self.formats = file.formats.map(|list| list.0).or(self.formats.take());
        self.fonts = file.font.map_or(std::mem::take(&mut self.fonts), |list| list.0);
        self.watermark = file.watermark.unwrap_or(std::mem::take(&mut self.watermark));
        self.sign_under_watermark = file.sign_under_watermark.unwrap_or(self.sign_under_watermark);
        self.required_fields = file.required_fields.unwrap_or(std::mem::take(&mut self.required_fields));
        let mut require = |holds: bool, place: &Place, cause: &str, hint: &str| {
            holds || reader.refuse("invalid-value", place, cause, hint).unwrap_or(false)
        };
        if let Some(At { value, place }) = file.margins {
            let given = match value {
                Either::Single(all) => [Some(all); 4],
                Either::Nested(each) => {
                    for (mm, given) in self.form.first_margins_mm.iter_mut().zip([each.first_top, each.first_bottom]) {
                        *mm = given.map_or(*mm, |margin| margin.cm * 10.0);
                    }
                    [each.top, each.right, each.bottom, each.left]
                }
            };
            self.margins_mm =
                std::array::from_fn(|side| given[side].map_or(self.margins_mm[side], |margin| margin.cm * 10.0));
            let [top, _, bottom, _] = self.margins_mm;
            let fits = self.text_width_mm() >= NARROWEST_TEXT_MM
                && [top, bottom].iter().all(|mm| (15.0..=80.0).contains(mm))
                && self.form.first_margins_mm.iter().all(|mm| *mm <= 80.0);
            require(
                fits,
                &place,
                "these margins leave no room for the tables, the header or the footer",
                "keep 140 mm for the text, and 15 to 80 mm at top and bottom",
            );
        }
        if let Some(At { value, place }) = file.font_size {
            require(
                (7.0..=12.0).contains(&value.value),
                &place,
                "the font size is not from 7 to 12 points",
                "write it like `font_size: 10`",
            );
            self.font_size = value.value;
        }
        if let Some(At { value, place }) = file.language {
            require(
                value.len() == 2 && value.bytes().all(|b| b.is_ascii_lowercase()),
                &place,
                "this is not a language code",
                "write it like `de` or `zh`",
            );
            self.language = value;
        }
        self.density_unit = file.density_unit.map(|unit| unit.0).or(self.density_unit);
        let (given, decimals) = (file.decimals.unwrap_or_default(), &mut self.decimals);
        let pairs = [
            (given.density, &mut decimals.density),
            (given.ratio, &mut decimals.ratio),
            (given.db, &mut decimals.db),
            (given.linear, &mut decimals.linear),
        ];
        for (At { value, place }, decimals) in
            pairs.into_iter().filter_map(|(given, decimals)| Some((given?, decimals)))
        {
            require(
                (1..=10).contains(&value),
                &place,
                "the decimals are not from 1 to 10",
                "write it like `density: 6`",
            );
            *decimals = value;
        }
        self.tables.overlay(file.tables, reader);
        let words = file.words.into_iter().flat_map(|words| words.0);
        words.chain(self.form.overlay(file.form, reader)).collect()
    }

    /// Once all layers are in: a tall logo or a long footer widens its margin.
    pub(super) fn make_room(&mut self) {
        let [top, bottom] = self.form.least_margins_mm(self.text_width_mm());
        self.margins_mm[0] = self.margins_mm[0].max(top.min(80.0));
        self.margins_mm[2] = self.margins_mm[2].max(bottom.min(80.0));
    }

    /// Whether a report has a cover, an approval and the statements.
    pub fn stands_alone(&self, report: &Report) -> bool {
        report.layout.map_or(self.form.cover.is_some(), |layout| layout == Layout::Report)
    }

    pub fn text_width_mm(&self) -> f64 {
        self.paper.width_mm - self.margins_mm[1] - self.margins_mm[3]
    }

    pub fn font(&self) -> &str {
        self.fonts.first().map_or("Noto Sans", |font| &font.value)
    }

    pub fn sections(&self) -> impl Iterator<Item = &str> {
        let mut sections = match &self.listed_sections {
            Some(listed) => listed.iter().map(|section| section.value.as_str()).collect(),
            None => DEFAULT_SECTIONS.to_vec(),
        };
        let after_results = sections.iter().position(|section| *section == "results").map(|position| position + 1);
        let at =
            after_results.or(sections.iter().position(|section| *section == "conclusion")).unwrap_or(sections.len());
        let unlisted: Vec<&str> = EXHIBIT_SECTIONS.into_iter().filter(|section| !sections.contains(section)).collect();
        sections.splice(at..at, unlisted);
        for required in REQUIRED_SECTIONS {
            if !sections.contains(required) {
                sections.push(required);
            }
        }
        sections.into_iter()
    }
}
