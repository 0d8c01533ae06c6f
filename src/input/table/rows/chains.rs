//! Which antennas a line is for, and whether they transmit together.

use super::column::listed_position;
use super::line::{Line, Summary};
use super::value::Value;
use crate::diagnostic::{Diagnostic, Place};
use crate::input::antennas::Antennas;
use crate::input::keys::{RowKeys, TableKeys};
use crate::input::names::antenna_number;
use crate::input::table::heading::Role;
use crate::units::tidy;
use crate::yaml::{At, OneOrMany, Reader};

const TOGETHER: &[char] = &['+', ',', '&', ';'];
const ALTERNATIVES: &[char] = &[',', ';', '/'];

/// An antenna that has values of its own on a line.
#[derive(Clone)]
pub struct Chain<'a> {
    pub id: String,
    pub values: Vec<&'a Value>,
}

impl Chain<'_> {
    fn has(&self, role: Role) -> bool {
        self.values.iter().any(|value| value.role == role)
    }
}

/// Where a product lists no antennas, those that its table names are its antennas.
pub fn add_implied(lines: &[Line], antennas: &mut Antennas) {
    for line in lines {
        let listed = line.antenna.iter().flat_map(|names| pieces(&names.value, TOGETHER));
        let options = line.antenna_options.iter().flat_map(|names| pieces(&names.value, ALTERNATIVES));
        let titled =
            line.titles.antennas.iter().filter(|_| !is_only_a_label(line)).flat_map(|(names, _)| names.clone());
        let headed =
            line.values.iter().filter(|value| !value.column.is_outside).filter_map(|value| value.antenna.clone());
        for name in headed.chain(listed).chain(options).chain(titled) {
            let number = antenna_number(&name).or_else(|| (name.len() == 1).then(|| name.clone()));
            let id = number.map_or(name, |number| format!("Ant {}", number.to_uppercase()));
            antennas.imply(id, &line.place);
        }
    }
}

/// A worksheet's one gain under a title such as `Ant. 1+2` is that of both together.
fn is_only_a_label(line: &Line) -> bool {
    let has_one_gain =
        line.values.iter().any(|value| value.role.is_gain() && value.antenna.is_none() && !value.column.is_outside);
    has_one_gain
        && line.of(Role::Density).next().is_some()
        && line.titles.antennas.as_ref().is_some_and(|(names, _)| names.len() > 1)
}

fn pieces(text: &str, separators: &[char]) -> Vec<String> {
    tidy(text).trim_matches(['[', ']']).split(separators).map(|name| name.trim().to_owned()).collect()
}

/// A name that matches no antenna is kept, for the row's check to report.
fn ids(At { value: text, place }: &At<String>, separators: &[char], antennas: &Antennas) -> At<OneOrMany<String>> {
    let id = |name: String| {
        antennas.id_like(&name).or_else(|| antennas.id_like(&format!("ant {name}"))).map_or(name.clone(), str::to_owned)
    };
    let whole = antennas.id_like(text).filter(|id| id == text || !text.contains(separators));
    let ids = whole.map_or_else(|| pieces(text, separators).into_iter().map(id).collect(), |id| vec![id.to_owned()]);
    At { value: OneOrMany(ids), place: place.clone() }
}

/// Writes what the line's own labels say of its antennas.
pub fn name_antennas(line: &Line, defaults: &RowKeys, antennas: &Antennas, keys: &mut RowKeys) {
    keys.antenna_options = line.antenna_options.as_ref().map(|names| ids(names, ALTERNATIVES, antennas));
    if keys.antenna_options.is_some() {
        return;
    }
    let titled = line
        .titles
        .antennas
        .as_ref()
        .filter(|_| !is_only_a_label(line) && line.values.iter().all(|value| value.antenna.is_none()));
    let titled = titled.and_then(|(names, place)| {
        let known: Option<Vec<String>> = names.iter().map(|name| antennas.id_like(name).map(str::to_owned)).collect();
        Some(At { value: OneOrMany(known?), place: place.clone() })
    });
    keys.antenna = line.antenna.as_ref().map(|names| ids(names, TOGETHER, antennas)).or(titled);
    // A line for all antennas, with no lines of their own above it.
    if line.summary == Some(Summary::Total)
        && defaults.antenna.as_ref().is_none_or(|ids| ids.value.0.len() < 2)
        && antennas.ids().count() > 1
    {
        keys.antenna =
            Some(At { value: OneOrMany(antennas.ids().map(str::to_owned).collect()), place: line.place.clone() });
    }
}

pub struct Matcher<'a> {
    pub line: &'a Line,
    /// With what the line's own labels say of its antennas.
    pub own: &'a RowKeys,
    pub defaults: &'a RowKeys,
    pub antennas: &'a Antennas,
    pub table: &'a TableKeys,
}

impl<'a> Matcher<'a> {
    /// The antennas that have columns and transmit on this line. `None` after a fault.
    pub fn chains(&self, reader: &mut Reader) -> Option<Vec<Chain<'a>>> {
        let named = self.named();
        if named.is_empty() {
            return Some(Vec::new());
        }
        let Some(ids) = self.ids(&named) else {
            let ids: Vec<&str> = self.antennas.ids().take(named.len()).collect();
            let hint = format!(
                "head each column with an antenna's id, or give the transmitter their ids in the order of the columns, like `antenna: [{}]`",
                ids.join(", ")
            );
            return reader.refuse("table", named[0].1, "the columns cannot be matched to antennas", hint);
        };
        let values_of =
            |name: &str| self.line.values.iter().filter(|value| value.antenna.as_deref() == Some(name)).collect();
        let all: Vec<Chain> =
            ids.into_iter().zip(&named).map(|(id, (name, _))| Chain { id, values: values_of(name) }).collect();
        let own = self.own.antenna.as_ref().map(|ids| &ids.value.0);
        let has_shared_level = self.line.values.iter().any(|value| value.antenna.is_none() && value.role.is_measured());
        let transmits: &dyn Fn(&Chain) -> bool = if all.iter().any(|chain| chain.has(Role::Power)) {
            &|chain| chain.has(Role::Power)
        } else if all.iter().any(|chain| chain.has(Role::Target)) {
            &|chain| chain.has(Role::Target)
        } else if all.iter().any(|chain| chain.has(Role::Gain)) {
            &|chain| own.map_or(chain.has(Role::Gain), |own| own.contains(&chain.id))
        } else {
            &|chain| has_shared_level && own.is_none_or(|own| own.contains(&chain.id))
        };
        let chains: Vec<Chain> = all.iter().filter(|chain| transmits(chain)).cloned().collect();
        if chains.is_empty() {
            return reader.refuse(
                "missing-key",
                &self.line.place,
                "the row has no level, and a blank is never taken as 0 dBm",
                "fill in a level, or remove the line",
            );
        }
        if own.is_some_and(|own| own.len() != chains.len() || chains.iter().any(|chain| !own.contains(&chain.id))) {
            return reader.refuse(
                "table",
                &self.line.place,
                "the row's antennas are not those whose columns are filled",
                "give a level for each of them, and for no other",
            );
        }
        let is_left_out =
            |name: &String| named.iter().zip(&all).any(|((known, _), chain)| known == name && !transmits(chain));
        let blanks = self.line.blanks.iter().filter(|(column, ..)| column.role().is_level() && own.is_none());
        if let Some((name, place)) = blanks
            .filter_map(|(column, place, _)| Some((column.heading().antenna.as_ref()?, place)))
            .find(|(name, _)| is_left_out(name))
        {
            let finding = Diagnostic::warning(
                "blank-cell",
                format!("the level of {name} is blank, so the row is evaluated without that antenna"),
            );
            reader.report(finding.at(place).hint("fill it in, or write a dash if the antenna is off"));
        }
        Some(chains)
    }

    /// The antennas as the headings name them, in the order of `columns` or else of the table.
    fn named(&self) -> Vec<(&'a str, &'a Place)> {
        let mut columns: Vec<_> = self.line.antenna_columns.iter().collect();
        columns.sort_by_cached_key(|column| listed_position(column, self.table));
        let headed =
            columns.into_iter().filter_map(|column| Some((column.heading().antenna.as_deref()?, &column.field.place)));
        let on_lines = self.line.values.iter().filter_map(|value| Some((value.antenna.as_deref()?, &value.place)));
        let mut named: Vec<(&str, &Place)> = Vec::new();
        for (name, place) in headed.chain(on_lines) {
            if named.iter().all(|(known, _)| *known != name) {
                named.push((name, place));
            }
        }
        named
    }

    fn ids(&self, named: &[(&str, &Place)]) -> Option<Vec<String>> {
        let listed =
            self.own.antenna.as_ref().or(self.defaults.antenna.as_ref()).or(self.defaults.antenna_options.as_ref());
        let by_position = listed.map(|ids| &ids.value.0).filter(|ids| ids.len() == named.len());
        let by_name: Option<Vec<String>> =
            named.iter().map(|(name, _)| self.antennas.id_like(name).map(str::to_owned)).collect();
        let fits = |named: &Vec<String>| by_position.is_none_or(|listed| named.iter().all(|id| listed.contains(id)));
        by_name.filter(fits).or(by_position.cloned())
    }
}
