//! A block's columns with their roles settled, and what became of each.

use std::cell::Cell as Flag;
use std::rc::Rc;

use crate::bands;
use crate::diagnostic::{Diagnostic, Place};
use crate::input::keys::TableKeys;
use crate::input::names::packed;
use crate::input::table::heading::{Heading, Mark, Role, Sureness};
use crate::input::table::options::{Addition, names_column};
use crate::input::table::records::{Block, Field, Origin};
use crate::input::table::sheet::Cell;
use crate::units::tidy;
use crate::yaml::Reader;

/// A tolerance in dBm that is above this is a level.
const WIDEST_TOLERANCE_DB: f64 = 6.0;
/// A power without a unit that lies this near its tune-up is in dBm too.
const NEAR_TUNE_UP_DB: f64 = 6.0;

/// The most that a column did on any line.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Default)]
pub enum Fate {
    #[default]
    Unused,
    /// Another column gives more.
    Outranked,
    Checked,
    /// It would lower the result, and is not applied.
    Claimed,
    Used,
}

pub struct Column {
    pub field: Field,
    pub text: String,
    /// Its position among its block's fields.
    pub index: usize,
    /// It is in a table that is joined to the powers, or in a title.
    pub is_outside: bool,
    /// A value that cannot be read stops the run.
    pub is_vital: bool,
    /// It holds a few round distances, as a separation does and a computed distance does not.
    pub holds_round_numbers: bool,
    pub is_filled: Flag<bool>,
    pub fate: Flag<Fate>,
    /// A value that could not be read has been reported.
    pub told: Flag<bool>,
}

impl Column {
    pub fn heading(&self) -> &Heading {
        &self.field.heading
    }

    pub fn role(&self) -> Role {
        self.field.role()
    }

    pub fn is_named(&self) -> bool {
        self.heading().sureness == Sureness::Named
    }

    /// Whether it lowers a result before the product file confirms it.
    pub fn is_taken_at_its_word(&self) -> bool {
        self.heading().sureness == Sureness::Exact && !self.is_outside && !self.field.hidden
    }

    pub fn blank_at(&self, place: &Place) -> Diagnostic {
        let message = format!("`{}` is blank here, and a blank does not repeat the value above", self.text);
        Diagnostic::warning("blank-cell", message).at(place).hint("fill it in, or write a dash if the row has none")
    }

    pub fn did(&self, fate: Fate) {
        self.fate.set(self.fate.get().max(fate));
    }
}

/// `is_outside` says that the block only adds to another.
pub fn settle(block: &Block, is_outside: bool, keys: &TableKeys, reader: &mut Reader) -> Vec<Rc<Column>> {
    let mut cells: Vec<Vec<&Cell>> = vec![Vec::new(); block.fields.len()];
    for entry in block.records.iter().flat_map(|record| &record.entries) {
        cells[entry.field].extend(entry.cell.as_ref().filter(|cell| !cell.is_dash()));
    }
    let mut fields = block.fields.clone();
    for (index, cells) in cells.iter().enumerate() {
        if let Some(role) = role_by_cells(&fields[index], cells, &block.fields) {
            fields[index].heading.role = role;
        }
        if fields[index].role() == Role::Correction && fields[index].heading.has_power_unit() {
            fields[index].heading.unit = Some("dB".to_owned());
        }
        apply_unit(&mut fields[index], keys, reader);
    }
    stand_down(&mut fields);
    borrow_units(&mut fields, &cells);
    find_mode(&mut fields, &cells);
    refuse_test_distance(&mut fields, keys, reader);

    let is_exact = |field: &Field| field.heading.sureness >= Sureness::Exact && field.origin == Origin::Column;
    let kind = |role: Role| (role.is_level(), role.is_gain(), role == Role::Frequency);
    let is_the_only_source = |field: &Field| {
        let has_rival = fields.iter().any(|other| is_exact(other) && kind(other.role()) == kind(field.role()));
        kind(field.role()) != (false, false, false) && !has_rival && !matches!(field.origin, Origin::Title { .. })
    };
    let column = |(index, field): (usize, &Field)| {
        let is_outside = is_outside || matches!(field.origin, Origin::Title { .. });
        let raises_from_outside = matches!(field.role(), Role::Target | Role::Tolerance);
        Rc::new(Column {
            text: field.text(),
            index,
            is_outside,
            is_vital: (is_exact(field) || is_the_only_source(field)) && (!is_outside || raises_from_outside),
            holds_round_numbers: are_round(&cells[index]),
            is_filled: Flag::new(
                !cells[index].is_empty() || field.texts.first().is_some_and(|text| text.ends_with("(no heading)")),
            ),
            fate: Flag::default(),
            told: Flag::default(),
            field: field.clone(),
        })
    };
    fields.iter().enumerate().map(column).collect()
}

/// The number that a cell starts with, for telling what kind of column it is in.
pub fn leading_number(text: &str) -> Option<(f64, usize)> {
    let text = tidy(text).replace(',', ".");
    let number: String = text.chars().take_while(|c| c.is_ascii_digit() || "+-.".contains(*c)).collect();
    let decimals = number.split_once('.').map_or(0, |(_, decimals)| decimals.len());
    Some((number.parse().ok()?, decimals))
}

fn numbers<'a>(cells: &'a [&Cell]) -> impl Iterator<Item = f64> + 'a {
    cells.iter().filter_map(|cell| Some(leading_number(&cell.text)?.0))
}

fn are_round(cells: &[&Cell]) -> bool {
    let first = numbers(cells).next();
    let is_constant = cells.len() > 1 && numbers(cells).all(|number| Some(number) == first && number % 0.5 == 0.0);
    is_constant || numbers(cells).all(|number| number % 5.0 == 0.0)
}

/// What only the cells can show.
fn role_by_cells(field: &Field, cells: &[&Cell], all: &[Field]) -> Option<Role> {
    let heading = &field.heading;
    let has_range = |cell: &&Cell| {
        tidy(&cell.text).split_once('±').is_some_and(|(level, _)| level.contains(|c: char| c.is_ascii_digit()))
    };
    match heading.role {
        _ if heading.sureness == Sureness::Named => None,
        // Labs head a column of 14±1 "Tune-up tolerance".
        Role::Tolerance => {
            let is_level = heading.has_power_unit() && numbers(cells).any(|number| number > WIDEST_TOLERANCE_DB);
            (is_level || cells.iter().any(has_range)).then_some(Role::Target)
        }
        Role::Duty if heading.unit.is_none() && heading.says(&["factor"]) => {
            let is_bare = |cell: &&Cell| !cell.text.contains(['%', ':', '/']);
            let is_no_share = numbers(cells).any(|number| number > 1.0 || number == 0.0);
            let beside = |is_it: &dyn Fn(&Heading) -> bool| all.iter().any(|other| is_it(&other.heading));
            let beside_duty = beside(&|other| other.role == Role::Duty && !other.says(&["factor"]));
            let beside_sum = beside(&|other| other.role == Role::Power && other.is_corrected())
                && beside(&|other| other.role == Role::Power && !other.is_corrected());
            (cells.iter().all(is_bare) && (is_no_share || beside_duty || beside_sum)).then_some(Role::Correction)
        }
        // `Ant. peak` over 2.5 names no antenna.
        Role::Antenna if heading.says(&["peak", "max"]) && cells.iter().all(|cell| cell.is_numeric()) => {
            Some(Role::Gain)
        }
        Role::Distance if heading.says(&["min", "minimum"]) && !are_round(cells) => Some(Role::LeastDistance),
        Role::Ratio | Role::Density if cells.iter().all(|cell| !cell.is_numeric()) => Some(Role::Aside),
        _ => None,
    }
}

fn apply_unit(field: &mut Field, keys: &TableKeys, reader: &mut Reader) {
    let Some(given) = keys.unit_of(field.role().name()).filter(|_| field.origin != Origin::Heading) else {
        return;
    };
    let marks = [("total", Mark::Total), ("each", Mark::Each)];
    let marked = marks.into_iter().find_map(|(word, mark)| Some((given.strip_suffix(word)?.trim(), Some(mark))));
    let (unit, mark) = marked.unwrap_or((given, None));
    field.heading.mark = mark.or(field.heading.mark);
    match field.heading.unit.as_deref() {
        _ if unit.is_empty() => {}
        Some(own) if !["MW", "dB", "DB"].contains(&own) && !packed(unit).starts_with(&packed(own)) => {
            // With a mark, `units` speaks of the level, which may stand in two units.
            if field.heading.sureness >= Sureness::Exact && mark.is_none() {
                let cause = format!("the heading `{}` gives the unit {own}, but `units` says {unit}", field.text());
                let hint = "correct one of them, or choose the column under `columns`";
                reader.refuse::<()>("conflicting-keys", &field.place, cause, hint);
            }
        }
        _ => field.heading.unit = Some(unit.to_owned()),
    }
}

/// A heading that only may be a power, a frequency or a gain gives way to one that surely is.
fn stand_down(fields: &mut [Field]) {
    let sure: Vec<Heading> =
        fields.iter().filter(|field| field.origin == Origin::Column).map(|field| field.heading.clone()).collect();
    let has = |is_it: &dyn Fn(&Heading) -> bool| sure.iter().any(is_it);
    for Field { heading, origin, .. } in fields {
        let gives_way = match heading.role {
            Role::Power if heading.sureness == Sureness::Loose && !heading.is_highest() => {
                has(&|other| other.role.is_level() && other.sureness > Sureness::Loose)
            }
            Role::Frequency if *origin == Origin::Column && heading.sureness < Sureness::Exact => {
                has(&|other| other.role == Role::Frequency && other.sureness >= Sureness::Exact)
            }
            _ => false,
        };
        if gives_way {
            heading.role = if heading.role == Role::Frequency { Role::Band } else { Role::Unknown };
        }
    }
}

fn borrow_units(fields: &mut [Field], cells: &[Vec<&Cell>]) {
    let first = |index: usize| numbers(&cells[index]).next();
    let in_dbm = |field: &Field| field.role().is_level() && field.heading.unit_is(&["dbm"]);
    let levels_dbm: Vec<f64> = (0..fields.len()).filter(|&index| in_dbm(&fields[index])).filter_map(first).collect();
    let has_dbi = fields.iter().any(|field| field.role().is_gain() && field.heading.unit_is(&["dbi"]));
    for (index, field) in fields.iter_mut().enumerate().filter(|(_, field)| field.heading.unit.is_none()) {
        let is_near = |own: f64| levels_dbm.iter().any(|dbm| (dbm - own).abs() <= NEAR_TUNE_UP_DB);
        let has_own_units = cells[index].iter().all(|cell| cell.text.contains(char::is_alphabetic));
        let unit = match field.role() {
            _ if has_own_units => continue,
            Role::Power | Role::Target if first(index).is_some_and(is_near) => "dBm",
            Role::Tolerance if !levels_dbm.is_empty() => "dB",
            Role::Correction | Role::BeamformingGain => "dB",
            // Were it in dBi too, the two would be reported as disagreeing.
            Role::Gain if has_dbi && field.heading.antenna.is_none() && field.origin == Origin::Column => "numeric",
            _ => continue,
        };
        field.heading.unit = Some(unit.to_owned());
    }
}

/// With no column of modes, one that is headed with a band, or holds the names of radios, serves.
fn find_mode(fields: &mut [Field], cells: &[Vec<&Cell>]) {
    let is_column = |field: &Field| field.origin == Origin::Column;
    let has_mode = fields.iter().any(|field| is_column(field) && field.role() == Role::Mode);
    for (field, cells) in fields.iter_mut().zip(cells).filter(|(field, _)| is_column(field)) {
        let is_open = field.role() == Role::Unknown
            && field.heading.sureness != Sureness::Named
            && field.heading.passed_over.is_none();
        let names_radios =
            || bands::names_a_radio(&field.text()) || cells.iter().take(3).any(|cell| bands::names_a_radio(&cell.text));
        if is_open && !has_mode && !cells.is_empty() && cells.iter().any(|cell| !cell.is_numeric()) && names_radios() {
            field.heading.role = Role::Mode;
        }
    }
}

/// Taken for the separation, the 3 m of a radiated test would make almost anything comply.
fn refuse_test_distance(fields: &mut [Field], keys: &TableKeys, reader: &mut Reader) {
    let has = |wanted: Role| fields.iter().any(|field| field.role() == wanted);
    let (has_field, has_radiated) = (has(Role::Field), has(Role::Eirp) || has(Role::Erp));
    let is_worksheet = has(Role::Density);
    for field in
        fields.iter_mut().filter(|field| field.role() == Role::Distance && field.heading.sureness != Sureness::Named)
    {
        let text = field.text();
        let says = |words: &[&str]| words.iter().any(|word| packed(&text).contains(word));
        let is_radiated = has_field || (has_radiated && field.heading.unit_is(&["m"]));
        let may_be_of_test = is_radiated || says(&["test", "meas", "测试", "測試", "測定", "측정"]);
        if !may_be_of_test || says(&["separation", "mpe"]) || (is_worksheet && !has_field) {
            continue;
        }
        if field.heading.sureness < Sureness::Exact || field.origin != Origin::Column {
            field.heading.role = Role::Unknown;
            continue;
        }
        let cause = format!("`{text}` could be the distance of the test, or the separation from the body");
        let [ignored, named] =
            [Addition::Ignore(&text), Addition::Column(Role::Distance, &text)].map(|addition| keys.line_with(addition));
        let hint = format!("if it is that of the test, write {ignored}; if it is the separation, write {named}");
        reader.report(Diagnostic::error("table", cause).at(&field.place).hint(hint));
    }
}

/// The position of a column in the list that `columns` gives for its key.
pub fn listed_position(column: &Column, keys: &TableKeys) -> Option<usize> {
    let texts: Vec<&str> = column.field.texts.iter().map(|text| &**text).collect();
    let is_it = |name: &crate::yaml::At<String>| names_column(&name.value, &texts, column.heading().unit.as_deref());
    keys.chosen().find_map(|(_, names)| names.iter().position(is_it))
}
