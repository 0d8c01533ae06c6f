//! One cell under a column of numbers, read with its unit and its rounding.

use std::rc::Rc;
use std::sync::Arc;

use super::column::{Column, Fate, leading_number};
use crate::diagnostic::{Diagnostic, Place};
use crate::input::keys::{Levels, TableKeys};
use crate::input::names::packed;
use crate::input::table::heading::{Heading, Mark, Role, Sureness};
use crate::input::table::options::Addition;
use crate::input::table::sheet::{Cell, Kind};
use crate::product::{Detector, Radiated, Signals};
use crate::units::{
    Decibels, Digits, Distance, Duty, ExposureUnit, Gain, Loss, Notation, Power, Quantity, Separation, Swing, Target,
    is_unit, tidy, to_db,
};
use crate::yaml::{FromNode, Reader};

/// No rounding is taken to hide more than this, where a value would be dropped for it.
pub const COARSE_DB: f64 = 0.05;
const NOISE_DB: f64 = 1e-9;

#[derive(Clone)]
pub enum Amount {
    Level(Target),
    Field(crate::units::Field),
    Tolerance(Swing),
    /// A gain in dBi, or a loss or a correction in dB.
    Db(f64),
    /// A share, a count, a distance in cm, or a density in mW/cm².
    Plain(f64),
    Detector(Detector),
    Signals(Signals),
    Text(String),
}

#[derive(Clone)]
pub struct Value {
    pub column: Rc<Column>,
    pub role: Role,
    pub amount: Amount,
    /// As the heading or the line names it.
    pub antenna: Option<String>,
    pub mark: Option<Mark>,
    /// The band that its cell gives it for.
    pub band: Option<String>,
    pub text: Arc<str>,
    pub place: Place,
    pub in_decibels: bool,
    /// The number as typed, and half a unit of its last digit.
    pub typed: f64,
    pub half_digit: f64,
}

impl Value {
    pub fn heading(&self) -> &Heading {
        self.column.heading()
    }

    pub fn did(&self, fate: Fate) {
        self.column.did(fate);
    }

    /// For a level, the top of its own range in dBm.
    pub fn db(&self) -> f64 {
        match &self.amount {
            Amount::Level(target) if target.range.is_none() => target.nominal.dbm(),
            Amount::Level(target) => to_db(target.top_mw(None)),
            Amount::Field(field) => to_db(Radiated::Field(*field).eirp_mw()),
            Amount::Tolerance(swing) => to_db(swing.above.up()),
            Amount::Db(db) => *db,
            Amount::Plain(number) => to_db(*number),
            Amount::Detector(_) | Amount::Signals(_) | Amount::Text(_) => 0.0,
        }
    }

    pub fn plain(&self) -> f64 {
        if let Amount::Plain(number) = self.amount { number } else { 0.0 }
    }

    pub fn target(&self) -> Option<Target> {
        if let Amount::Level(target) = self.amount { Some(target) } else { None }
    }

    /// How far under and over it the unrounded value may lie, in dB.
    pub fn rounding_db(&self) -> (f64, f64) {
        let share = self.half_digit / self.typed.abs();
        if self.in_decibels || self.half_digit == 0.0 {
            (self.half_digit, self.half_digit)
        } else {
            (-to_db(1.0 - share), to_db(1.0 + share))
        }
    }

    /// Its rounding as the input of a sum. A whole number was most likely meant exactly.
    pub fn slack_db(&self) -> f64 {
        let is_whole = self.half_digit >= 0.5;
        match self.rounding_db().0 {
            _ if is_whole && self.in_decibels => COARSE_DB / 10.0,
            below if is_whole => below.min(COARSE_DB),
            below => below,
        }
    }

    /// Whether it may be `db` rounded, where `db` itself may be off by `slack_db`.
    pub fn rounds_from(&self, db: f64, slack_db: f64) -> bool {
        let (below, above) = self.rounding_db();
        (self.db() - below - slack_db - NOISE_DB..=self.db() + above + slack_db + NOISE_DB).contains(&db)
    }

    /// Whether nothing is lost by taking `db` in its place.
    pub fn restates(&self, db: f64) -> bool {
        self.db() <= db + COARSE_DB + NOISE_DB && self.rounds_from(db, COARSE_DB)
    }
}

pub fn highest<'a>(values: impl IntoIterator<Item = &'a Value>) -> Option<&'a Value> {
    // The first of equals, which is the one that the lab typed, not the one that it worked out.
    values.into_iter().reduce(|best, next| if next.db() > best.db() + NOISE_DB { next } else { best })
}

/// Reads a cell. `406.4 (26.09 dBm)` gives two values. A fault is an error only under a vital column.
pub fn read(column: &Rc<Column>, cell: &Cell, place: &Place, keys: &TableKeys, reader: &mut Reader) -> Vec<Value> {
    let mut quiet = Reader::default();
    let is_vital = column.is_vital && (column.heading().sureness >= Sureness::Exact || cell.is_numeric());
    let mut source = Source { column, place, keys, reader: if is_vital { reader } else { &mut quiet } };
    let mut values = Vec::new();
    for (band, cell) in by_band(cell, column) {
        values.extend(
            parts(&cell, column).iter().filter_map(|part| Some(Value { band: band.clone(), ..source.value(part)? })),
        );
    }
    let is_remark = !cell.is_numeric() && column.role().is_computed();
    if let Some(fault) = quiet.into_faults().0.into_iter().next().filter(|_| !is_remark && !column.told.replace(true)) {
        let message = format!("a value of `{}` is not used: {}", column.text, fault.message);
        let hint = format!("mend it, or write {}", keys.line_with(Addition::Ignore(&column.text)));
        reader.report(Diagnostic::warning("cell-unread", message).at(place).hint(hint));
    }
    values
}

/// The gains of a cell such as `2.4 GHz: 2.0 / 5 GHz: 4.0`, each with its band; or else the cell.
fn by_band(cell: &Cell, column: &Column) -> Vec<(Option<String>, Cell)> {
    let labelled = |piece: &str| {
        piece.split_once([':', '：']).map(|(band, gain)| (Some(band.trim().to_owned()), cell.with_text(gain)))
    };
    let pieces: Option<Vec<_>> = cell.text.split(['/', ';', '\n']).map(labelled).collect();
    pieces.filter(|_| column.role().is_gain()).unwrap_or_else(|| vec![(None, cell.clone())])
}

/// A value and the same in another unit, in brackets or after a stroke. The heading may name both units.
fn parts(cell: &Cell, column: &Column) -> Vec<Cell> {
    let text = tidy(&cell.text);
    let in_brackets = text.strip_suffix(')').and_then(|text| text.split_once('('));
    let halves = in_brackets
        .or_else(|| text.split_once('/').filter(|_| !text.contains(['+', '±', '@']) && column.role() != Role::Field));
    let Some((first, second)) = halves.filter(|_| column.role().is_level() || column.role().is_gain()) else {
        return vec![cell.clone()];
    };
    let units: Vec<&str> = column.text.split(|c: char| !c.is_alphabetic()).filter(|word| is_unit(word)).collect();
    let both = match units[..] {
        [one, other] if !text.contains(char::is_alphabetic) => {
            [format!("{first} {one}"), format!("{second} {other}")].map(|text| cell.with_text(&text))
        }
        _ => [first, second].map(|text| cell.with_text(text)),
    };
    if both.iter().all(Cell::is_numeric) && both[1].text.ends_with(char::is_alphabetic) {
        both.to_vec()
    } else {
        vec![cell.clone()]
    }
}

struct Source<'a> {
    column: &'a Rc<Column>,
    place: &'a Place,
    keys: &'a TableKeys,
    reader: &'a mut Reader,
}

impl Source<'_> {
    fn value(&mut self, cell: &Cell) -> Option<Value> {
        let heading = self.column.heading();
        self.check(cell)?;
        let (mut role, mut mark) = (heading.role, heading.mark);
        let amount = match role {
            Role::Power | Role::Target | Role::Eirp | Role::Erp => {
                if role != Role::Target
                    && self
                        .column
                        .field
                        .writing
                        .read::<Levels<Target>>(cell, self.place, heading.unit.as_deref(), &mut Reader::default())
                        .is_none()
                {
                    // The fault is told as that of a power.
                    self.read::<Levels<Power>>(cell)?;
                }
                let (target, own_mark): (Target, _) = match self.read(cell)? {
                    Levels::Unmarked(target) => (target, None),
                    Levels::Total(target) => (target, Some(Mark::Total)),
                    Levels::Each(target) => (target, Some(Mark::Each)),
                    Levels::List(_) => return None,
                };
                mark = own_mark.or(mark);
                if role == Role::Power && target.range.is_some() {
                    role = Role::Target;
                }
                Amount::Level(target)
            }
            _ => self.other(cell)?,
        };
        let own_unit: String = cell.text.to_lowercase().chars().filter(|c| c.is_alphabetic()).collect();
        let own_unit = own_unit.trim_end_matches("total").trim_end_matches("each");
        let unit =
            if own_unit.is_empty() || own_unit == "e" { heading.unit.as_deref().unwrap_or_default() } else { own_unit };
        let (typed, half_digit) = typed_digits(&cell.text);
        Some(Value {
            column: self.column.clone(),
            role,
            amount,
            antenna: heading.antenna.clone(),
            mark,
            band: None,
            text: cell.text.clone(),
            place: self.place.clone(),
            in_decibels: unit.to_lowercase().starts_with("db"),
            typed,
            half_digit,
        })
    }

    fn other(&mut self, cell: &Cell) -> Option<Amount> {
        Some(match self.column.role() {
            Role::Field => Amount::Field(self.read(cell)?),
            Role::Tolerance => Amount::Tolerance(self.read(cell)?),
            Role::Gain | Role::DirectionalGain => Amount::Db(self.read::<Gain>(cell)?.dbi),
            Role::CableLoss => Amount::Db(self.read::<Loss>(cell)?.db),
            Role::Correction | Role::Offset | Role::BeamformingGain => Amount::Db(self.read::<Decibels>(cell)?.db),
            Role::Duty => Amount::Plain(self.read::<Duty>(cell)?.share),
            Role::Distance => Amount::Plain(self.read::<Separation>(cell)?.0.cm),
            Role::LeastDistance => Amount::Plain(self.read::<Distance>(cell)?.cm),
            Role::Streams | Role::Chains => {
                Amount::Plain(self.read::<usize>(&cell.with_text(cell.text.trim_end_matches(['T', 'X', 'x'])))? as f64)
            }
            Role::Density | Role::DensityLimit => {
                let unit = ExposureUnit::read(self.column.heading().unit.as_deref()?, &Notation::default()).ok()?;
                Amount::Plain(self.number(cell)? / unit.per_mw_cm2()?)
            }
            Role::Ratio | Role::SumOfRatios => {
                let in_percent = cell.text.ends_with('%') || self.column.heading().unit_is(&["%"]);
                Amount::Plain(self.number(cell)? / if in_percent { 100.0 } else { 1.0 })
            }
            Role::Detector => Amount::Detector(self.read(cell)?),
            Role::Signals => Amount::Signals(self.read(cell)?),
            _ => Amount::Text(self.read(cell)?),
        })
    }

    fn read<T: FromNode>(&mut self, cell: &Cell) -> Option<T> {
        self.column.field.writing.read(cell, self.place, self.column.heading().unit.as_deref(), self.reader)
    }

    /// Without the unit that may follow it.
    fn number(&mut self, cell: &Cell) -> Option<f64> {
        let number = cell.with_text(cell.text.split([' ', '%']).next().unwrap_or_default());
        let number = if matches!(cell.kind, Kind::Broken(_)) { cell } else { &number };
        Some(self.column.field.writing.read::<Digits>(number, self.place, None, self.reader)?.value)
    }

    /// Refuses a cell that shows one thing and may mean another.
    fn check(&mut self, cell: &Cell) -> Option<()> {
        let Column { text: name, field, .. } = &**self.column;
        let (role, unit) = (field.role(), field.heading.unit.as_deref());
        if !role.is_input() && !role.is_computed() {
            return Some(());
        }
        if cell.spanned {
            let cause =
                format!("the cell is merged across columns, so it is unclear whether `{}` is `{name}`", cell.text);
            return self.reader.refuse("table", self.place, cause, "unmerge it, and give each column its own value");
        }
        let shown = cell.text.rsplit(' ').next().filter(|_| cell.has_format_unit);
        if let Some((shown, unit)) =
            shown.zip(unit).filter(|(shown, unit)| packed(shown) != packed(unit) && !unit.contains('/'))
        {
            let cause = format!("the cell's number format shows `{}`, but its heading `{name}` says {unit}", cell.text);
            return self.reader.refuse(
                "table",
                self.place,
                cause,
                format!("change the format, or type the value with its unit, {shown} or {unit}"),
            );
        }
        let is_bare = cell.is_numeric()
            && !matches!(cell.kind, Kind::Broken(_))
            && !tidy(&cell.text).contains(|c: char| c.is_alphabetic() || matches!(c, '%' | '#' | '"' | '\''));
        match usual_unit(role).filter(|_| is_bare && unit.is_none()) {
            Some(usual) => refuse_no_unit(self.column, usual, self.keys, self.reader),
            None => Some(()),
        }
    }
}

pub fn refuse_no_unit<T>(column: &Column, usual: &str, keys: &TableKeys, reader: &mut Reader) -> Option<T> {
    let line = keys.line_with(Addition::Unit(column.role(), usual));
    let hint = format!("add the unit to the heading in brackets; or, if it is {usual}, write {line}");
    reader.refuse("table", &column.field.place, format!("the column `{}` has no unit", column.text), hint)
}

fn usual_unit(role: Role) -> Option<&'static str> {
    match role {
        Role::Power | Role::Target | Role::Eirp | Role::Erp => Some("dBm"),
        Role::Field => Some("dBuV/m @ 3 m"),
        Role::Gain | Role::DirectionalGain => Some("dBi"),
        Role::Tolerance | Role::CableLoss => Some("dB"),
        Role::Distance => Some("cm"),
        _ => None,
    }
}

/// The number that a text starts with, and half a unit of its last digit.
fn typed_digits(text: &str) -> (f64, f64) {
    let Some((number, decimals)) = leading_number(text) else {
        return (1.0, 0.0);
    };
    let exponent =
        tidy(text).split_once(['e', 'E']).and_then(|(_, exponent)| exponent.parse::<i32>().ok()).unwrap_or(0);
    let scale = 10_f64.powi(exponent);
    (number * scale, 0.5 * scale / 10_f64.powi(decimals.min(20) as i32))
}
