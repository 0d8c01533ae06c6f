//! Finding a table's heading, on one line or several, and deciding which column is which key.

use super::heading::{Heading, VOCABULARY, packed};
use super::sheet::{Line, Sheet};
use crate::diagnostic::{Diagnostic, Place, suggest};
use crate::input::antennas::Antennas;
use crate::input::keys::TableKeys;
use crate::yaml::{At, Reader};

const MOST_HEADING_LINES: usize = 3;
const MOST_COLUMNS: usize = 500;
/// The keys whose cells are numbers.
pub const NUMERIC: &[&str] = &[
    "frequency",
    "power",
    "eirp",
    "erp",
    "field",
    "target",
    "tolerance",
    "gain",
    "directional_gain",
    "cable_loss",
    "duty",
    "streams",
    "distance",
];

pub struct Column {
    pub index: usize,
    /// As typed, with the lines of the heading joined.
    pub text: String,
    pub heading: Heading,
    /// Named under `columns` or `ignore`.
    pub chosen: bool,
    pub place: Place,
}

pub struct Layout {
    /// How many lines the heading takes.
    pub height: usize,
    pub first_line: usize,
    pub fields: usize,
    pub columns: Vec<Column>,
}

/// What finding a heading needs.
#[derive(Clone, Copy)]
pub struct Finder<'a> {
    pub sheet: &'a Sheet,
    pub keys: &'a TableKeys,
    pub antennas: &'a Antennas,
}

impl Finder<'_> {
    /// The heading that starts on the first of `lines`, if one does.
    pub fn at(self, lines: &[Line]) -> Option<Layout> {
        let worded = |line: &&Line| !line.cells.iter().any(|cell| cell.is_numeric());
        let run = lines.iter().take(2 * MOST_HEADING_LINES - 1).take_while(worded).count();
        if lines.iter().take(run.min(MOST_HEADING_LINES)).all(|line| line.own_cells().nth(1).is_none()) {
            return None;
        }
        // A title may pass for the top of a heading, so starting lower must not read better. Of
        // equal readings the one that starts here wins: `Tune-up` over `Power` is a target.
        let starts = 0..run.min(MOST_HEADING_LINES);
        let spans =
            starts.flat_map(|start| (start + 1..=run.min(start + MOST_HEADING_LINES)).map(move |end| (start, end)));
        let layouts = spans.map(|(start, end)| (start, self.layout(&lines[start..end])));
        let layouts = layouts
            .filter(|(start, layout)| layout.used().any(|(_, column)| lines[*start].cell(column.index).is_some()));
        let scored =
            layouts.map(|(start, layout)| ((layout.score(), start == 0, std::cmp::Reverse(layout.height)), layout));
        let ((score, starts_here, _), layout) = scored.max_by_key(|(rank, _)| *rank)?;
        (score > 0 && starts_here).then_some(layout)
    }

    fn layout(self, lines: &[Line]) -> Layout {
        let mut indices: Vec<usize> =
            lines.iter().flat_map(|line| line.cells.iter().take(MOST_COLUMNS)).map(|cell| cell.column).collect();
        indices.sort_unstable();
        indices.dedup();
        let titled = lines.iter().all(|line| line.own_cells().count() < 2);
        let columns = indices.into_iter().filter(|_| !titled).map(|index| self.column(lines, index));
        Layout {
            height: lines.len(),
            first_line: lines[0].number,
            fields: lines.iter().map(|line| line.fields).max().unwrap_or(0),
            columns: columns.collect(),
        }
    }

    fn column(self, lines: &[Line], index: usize) -> Column {
        let mut parts: Vec<&str> = Vec::new();
        for line in lines.iter().rev() {
            // Saved as text, a merged heading stands only over the first of its columns.
            let needs_more = || !parts.is_empty() && Heading::read(&parts.join(" "), self.antennas).bare;
            let to_the_left = || line.cells.iter().rfind(|cell| cell.column < index).filter(|_| needs_more());
            if let Some(cell) = line.cell(index).or_else(to_the_left).filter(|cell| parts.first() != Some(&&*cell.text))
            {
                parts.insert(0, &cell.text);
            }
        }
        let text = parts.join(" ").split_whitespace().collect::<Vec<_>>().join(" ");
        let mut heading = Heading::read(&text, self.antennas);
        let unit = packed(heading.unit.as_deref().unwrap_or_default());
        let is_named = |name: &At<String>| {
            let name = packed(&name.value);
            parts
                .iter()
                .copied()
                .chain([text.as_str()])
                .map(packed)
                .any(|part| part == name || part == format!("{name}{unit}"))
        };
        let ignored = self.keys.ignore.iter().flat_map(|names| &names.0).any(is_named);
        let choices = || self.keys.columns.iter().flat_map(|columns| &columns.0);
        let choice = choices().find_map(|(key, names)| Some((key, names.0.iter().position(is_named)?, &names.0)));
        if let Some((key, position, names)) = choice.filter(|_| !ignored) {
            heading.key = VOCABULARY.iter().map(|(known, _)| *known).find(|known| *known == key.value);
            heading.stand_in = false;
            heading.antenna =
                (names.len() > 1).then(|| heading.antenna.take().unwrap_or_else(|| names[position].value.clone()));
        } else if ignored || choices().any(|(key, _)| Some(key.value.as_str()) == heading.key) {
            heading.key = None;
        }
        let line = lines.iter().rfind(|line| line.cell(index).is_some()).unwrap_or(&lines[0]);
        Column { index, text, heading, chosen: ignored || choice.is_some(), place: self.sheet.place(line, index) }
    }
}

impl Layout {
    pub fn used(&self) -> impl Iterator<Item = (&'static str, &Column)> {
        self.columns.iter().filter_map(|column| Some((column.heading.key?, column)))
    }

    /// How much of it is understood; 0 if too little for a heading.
    pub fn score(&self) -> usize {
        let mut meanings: Vec<_> =
            self.used().map(|(key, column)| (key, &column.heading.antenna, &column.heading.unit)).collect();
        meanings.sort_unstable();
        meanings.dedup();
        let enough = self.used().nth(1).is_some() && self.used().any(|(key, _)| NUMERIC.contains(&key));
        if enough { meanings.iter().map(|(.., unit)| 2 + usize::from(unit.is_some())).sum() } else { 0 }
    }

    /// Applies `units`, settles what only the cells can show, and reports columns that clash.
    pub fn settle(&mut self, keys: &TableKeys, below: &[Line], reader: &mut Reader) {
        let firm: Vec<&str> = self.used().filter(|(_, column)| !column.heading.stand_in).map(|(key, _)| key).collect();
        for column in &mut self.columns {
            let mut cells = below.iter().take(50).filter_map(|line| line.cell(column.index));
            let level_with_range = |text: &str| {
                crate::units::tidy(text)
                    .split_once('±')
                    .is_some_and(|(level, _)| level.contains(|c: char| c.is_ascii_digit()))
            };
            match column.heading.key {
                Some(key) if column.heading.stand_in && firm.contains(&key) => column.heading.key = None,
                // Labs head a column of 14±1 "Tune-up tolerance".
                Some("tolerance") if !column.chosen && cells.any(|cell| level_with_range(&cell.text)) => {
                    column.heading.key = Some("target")
                }
                _ => {}
            }
        }
        self.order_as_chosen(keys, reader);
        self.apply_units(keys, reader);
        // A total beside the antennas' own columns only repeats them.
        let split: Vec<&str> =
            self.used().filter(|(_, column)| column.heading.antenna.is_some()).map(|(key, _)| key).collect();
        for heading in self.columns.iter_mut().map(|column| &mut column.heading) {
            heading.key = heading.key.filter(|key| heading.antenna.is_some() || !split.contains(key));
        }
        self.refuse_rivals(reader);
        self.refuse_test_distance(reader);
    }

    /// Columns that `columns` lists for several antennas count in that order, not the table's.
    fn order_as_chosen(&mut self, keys: &TableKeys, reader: &mut Reader) {
        let chosen = keys.columns.iter().flat_map(|columns| &columns.0).flat_map(|(_, names)| &names.0);
        for name in chosen.chain(keys.ignore.iter().flat_map(|names| &names.0)) {
            let named = |column: &Column| column.chosen && packed(&column.text).contains(&packed(&name.value));
            if !self.columns.iter().any(named) {
                let hint = suggest(&name.value, self.columns.iter().map(|column| &column.text));
                reader.refuse::<()>(
                    "unknown-name",
                    &name.place,
                    format!("the table has no column `{}`", name.value),
                    hint,
                );
            }
            self.columns.sort_by_cached_key(|column| column.heading.antenna.is_some() && named(column));
        }
    }

    fn apply_units(&mut self, keys: &TableKeys, reader: &mut Reader) {
        for column in &mut self.columns {
            let Some(given) = column.heading.key.and_then(|key| keys.unit_of(key)) else { continue };
            let mark = ["total", "each"].into_iter().find(|mark| given.ends_with(mark)).unwrap_or_default();
            let unit = given[..given.len() - mark.len()].trim();
            let heading = &mut column.heading;
            match heading.unit.as_deref() {
                _ if unit.is_empty() => {}
                Some(own) if !["MW", "dB", "DB"].contains(&own) && !packed(unit).starts_with(&packed(own)) => {
                    let cause = format!("the heading `{}` gives the unit {own}, but `units` says {unit}", column.text);
                    reader.refuse::<()>(
                        "conflicting-keys",
                        &column.place,
                        cause,
                        "correct one of them, or choose the column under `columns`",
                    );
                }
                _ => heading.unit = Some(unit.to_owned()),
            }
            if !mark.is_empty() {
                heading.mark = mark;
            }
        }
    }

    /// Two columns may have one key only if one is in dB and the other is its linear twin.
    fn refuse_rivals(&self, reader: &mut Reader) {
        for (position, (key, column)) in self.used().enumerate() {
            let (one, twins) =
                (&column.heading, ["power", "eirp", "erp", "target", "gain", "directional_gain"].contains(&key));
            let clashes = |other: &Heading| {
                let detectors_differ = one.detector.zip(other.detector).is_some_and(|(a, b)| a != b);
                let paired =
                    twins && one.in_decibels() != other.in_decibels() && one.unit.is_some() && other.unit.is_some();
                other.key == one.key && other.antenna == one.antenna && (!paired || detectors_differ)
            };
            if let Some((_, rival)) = self.used().take(position).find(|(_, other)| clashes(&other.heading)) {
                let cause = format!("both `{}` and `{}` could be `{key}`", rival.text, column.text);
                reader.refuse::<()>(
                    "table",
                    &column.place,
                    cause,
                    format!("choose one: `columns: {{{key}: {}}}`", column.text),
                );
            }
        }
    }

    /// Taken for the separation, the 3 m of a radiated test would make almost anything comply.
    fn refuse_test_distance(&self, reader: &mut Reader) {
        let has = |wanted: &str| self.used().any(|(key, _)| key == wanted);
        for (_, column) in self.used().filter(|(key, column)| *key == "distance" && !column.chosen) {
            let says = |words: &[&str]| words.iter().any(|word| packed(&column.text).contains(word));
            let radiated = has("field") || ((has("eirp") || has("erp")) && column.heading.unit_is(&["m"]));
            if (radiated || says(&["test", "meas", "测试", "測試", "測定", "측정"])) && !says(&["separation", "mpe"])
            {
                let cause =
                    format!("`{}` could be the distance of the test, or the separation from the body", column.text);
                let hint = "head it `Separation` if it is that; otherwise name it under `ignore`";
                reader.refuse::<()>("table", &column.place, cause, hint);
            }
        }
    }

    pub fn ignored_columns(&self) -> impl Iterator<Item = Diagnostic> {
        let ignored = self.columns.iter().filter(|column| column.heading.key.is_none() && !column.chosen);
        ignored.map(|column| {
            let heading = &column.heading;
            let finding = if heading.has_power_unit() || heading.unit_is(&["dbi", "dbd", "linear", "numeric"]) {
                Diagnostic::warning(
                    "column-ignored",
                    format!("the column `{}` has a unit of power or gain, but does not enter the result", column.text),
                )
            } else {
                Diagnostic::note("column-ignored", format!("the column `{}` is not used", column.text))
            };
            finding.at(&column.place).hint("name it under `columns` to use it, or under `ignore`")
        })
    }

    /// Each heading, and what became of its column.
    pub fn described(&self) -> Vec<(String, String)> {
        let describe = |column: &Column| {
            let Heading { key, unit, antenna, mark, .. } = &column.heading;
            let details =
                [unit.as_ref().map(|unit| format!(" in {unit}")), antenna.as_ref().map(|name| format!(" of {name}"))];
            let details: String = details.into_iter().flatten().collect();
            (
                column.text.clone(),
                key.map_or("not used".to_owned(), |key| format!("{key}{details} {mark}").trim_end().to_owned()),
            )
        };
        self.columns.iter().map(describe).collect()
    }
}
