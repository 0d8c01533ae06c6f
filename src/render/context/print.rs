//! How numbers and verdicts read in a look, wherever they stand in a report.

use schemars::JsonSchema;
use serde::Serialize;

use crate::methods::{RuleSet, Terms};
use crate::product::FormField;
use crate::render::table::{Table, TableBuilder};
use crate::render::table_style::Chosen;
use crate::render::theme::Theme;
use crate::results::Verdict;
use crate::units::{Date, ExposureUnit, Period, Power, format, to_db};
use crate::words::Words;

/// More decimals than this were not typed, but left by a spreadsheet's formula.
const MOST_TYPED_DECIMALS: u8 = 6;

/// A verdict. `#verdict("{{ v.code }}", "{{ v.label }}", "…")` sets one as a banner.
#[derive(Serialize, JsonSchema)]
pub struct VerdictView {
    /// `complies`, `exceeds` or `needs-evaluation`, as in the results file.
    pub code: String,
    /// As printed, such as Complies or Exempt.
    pub label: String,
}

/// A label and its value. `#facts(…)` sets a list of them.
#[derive(Serialize, JsonSchema)]
pub struct Fact {
    /// What it is.
    pub label: String,
    /// Never empty.
    pub value: String,
}

impl From<&FormField> for Fact {
    fn from(field: &FormField) -> Self {
        Self { label: field.label.clone(), value: field.answer.to_string() }
    }
}

/// With a true minus sign.
pub fn signed(number: String) -> String {
    number.replace('-', "−")
}

/// A dash for a value that does not exist, where a blank would look like an oversight.
pub fn or_dash(value: Option<String>) -> String {
    value.unwrap_or_else(|| "–".to_owned())
}

/// Rounded up, as a least distance must be.
pub fn least_distance(cm: f64) -> String {
    format!("{}\u{a0}cm", format::up(cm, 1))
}

pub fn percent(ratio: f64) -> String {
    signed(format::percent(ratio)).replace(' ', "\u{a0}")
}

pub fn text(text: &Option<String>) -> String {
    text.clone().unwrap_or_default()
}

/// The items in their order, each once.
pub fn distinct<T: PartialEq>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut kept = Vec::new();
    for item in items {
        if !kept.contains(&item) {
            kept.push(item);
        }
    }
    kept
}

/// A look's words, and its settings for numbers.
#[derive(Clone, Copy)]
pub struct Printer<'a> {
    pub words: &'a Words,
    pub theme: &'a Theme,
}

impl<'a> Printer<'a> {
    pub fn word(self, key: &str) -> String {
        self.words.get(key).to_owned()
    }

    pub fn say(self, key: &str, values: &[(&str, &str)]) -> String {
        self.words.say(key, values)
    }

    pub fn table<T>(self, items: impl IntoIterator<Item = T>) -> TableBuilder<'a, T> {
        TableBuilder::new(self.words, items)
    }

    /// With the theme's columns for the table of that name. Those that show a failure stay.
    pub fn chosen(self, name: &str, mut table: Table) -> Table {
        let Some(chosen) = self.theme.tables.columns.get(name) else { return table };
        table.spare = std::mem::take(&mut table.columns);
        for Chosen { key, heading } in chosen {
            let column = table.spare.extract_if(.., |column| column.key == key.value).next();
            table.columns.extend(column.map(|column| column.headed(heading.as_deref())));
        }
        let rows = &table.rows;
        table
            .columns
            .extend(table.spare.extract_if(.., |column| rows.iter().any(|row| row.alerts.contains(&column.key))));
        table
    }

    /// Each is the key of a word and its value; those without a value are left out.
    pub fn facts<const N: usize>(self, facts: [(&str, Option<String>); N]) -> Vec<Fact> {
        let given = facts.into_iter().filter_map(|(key, value)| Some((key, value.filter(|value| !value.is_empty())?)));
        given.map(|(key, value)| Fact { label: self.word(key), value }).collect()
    }

    pub fn date(self, date: Option<Date>) -> Option<String> {
        date.map(|date| self.theme.form.date_format.write(date, self.words.get("months")))
    }

    pub fn period(self, period: Option<Period>) -> Option<String> {
        let Period { first, last } = period?;
        let [from, to] = [first, last].map(|day| text(&self.date(Some(day))));
        Some(if first == last { from } else { self.say("period", &[("first", &from), ("last", &to)]) })
    }

    pub fn db(self, db: f64) -> String {
        signed(format::fixed(db, self.theme.decimals.db))
    }

    /// A gain or loss with the digits that it was given, so that a reviewer gets the same result.
    pub fn given_db(self, db: f64) -> String {
        let exact = (self.theme.decimals.db..=4).find(|&decimals| (format::round(db, decimals) - db).abs() < 1e-9);
        exact.map_or_else(|| self.db(db), |decimals| signed(format::fixed(db, decimals)))
    }

    /// Large values need fewer decimals, and small ones three digits at least.
    pub fn linear(self, value: f64) -> String {
        let decimals = self.theme.decimals.linear;
        signed(match value {
            10_000.0.. => format::fixed(value, decimals.min(1)),
            ..0.01 if format::round(value, decimals) > 0.0 => format::significant(value, 3),
            _ => format::visible(value, decimals),
        })
    }

    /// In dBm and in mW. The one that was typed keeps its digits.
    pub fn typed_power(self, power: Power) -> [String; 2] {
        match power {
            Power::Dbm(dbm) if dbm.decimals <= MOST_TYPED_DECIMALS => {
                [signed(dbm.to_string()), self.linear(power.mw())]
            }
            Power::Milliwatts(mw) if mw.decimals <= MOST_TYPED_DECIMALS => [self.db(power.dbm()), mw.to_string()],
            _ => self.computed_power(power.mw()),
        }
    }

    pub fn computed_power(self, mw: f64) -> [String; 2] {
        [self.given_db(to_db(mw)), self.linear(mw)]
    }

    pub fn ratio(self, ratio: f64) -> String {
        signed(format::ratio(ratio, self.theme.decimals.ratio))
    }

    pub fn ratio_or_dash(self, ratio: Option<f64>) -> String {
        or_dash(ratio.map(|ratio| self.ratio(ratio)))
    }

    pub fn written_sum(self, ratios: impl IntoIterator<Item = Option<f64>>) -> String {
        ratios.into_iter().map(|ratio| self.ratio_or_dash(ratio)).collect::<Vec<_>>().join(" + ")
    }

    pub fn density_unit(self, rules: &RuleSet) -> ExposureUnit {
        let own = rules.method.tables().first().map(|table| table.unit);
        self.theme.density_unit.or(own).unwrap_or(ExposureUnit::MilliwattsPerCm2)
    }

    /// A density and its limit, both given in mW/cm².
    pub fn density(self, unit: ExposureUnit, density: f64, limit: Option<f64>) -> (String, Option<String>) {
        let scale = unit.per_mw_cm2().unwrap_or(1.0);
        let (density, printed) = format::against(
            density * scale,
            limit.map_or(f64::INFINITY, |limit| limit * scale),
            self.theme.decimals.density,
        );
        (signed(density), limit.map(|_| printed))
    }

    /// The word for a verdict, and whether it is a failure.
    pub fn verdict_word(self, verdict: Verdict, terms: &Terms) -> (String, bool) {
        (self.word(terms.word_for(verdict)), verdict != Verdict::Complies)
    }

    pub fn verdict_view(self, verdict: Verdict, terms: &Terms) -> VerdictView {
        VerdictView { code: verdict.to_string().replace(' ', "-"), label: self.word(terms.word_for(verdict)) }
    }
}
