//! What a product file says of a table, and the line to paste when it must say more.

use super::heading::vocabulary::KEYS;
use super::heading::{Heading, Role, Sureness};
use crate::input::keys::TableKeys;
use crate::input::names::packed;
use crate::yaml::At;

/// Something to add to a table's options.
pub enum Addition<'a> {
    Column(Role, &'a str),
    /// A column for a role, and the one that it takes the place of.
    Instead(Role, &'a str, &'a str),
    Ignore(&'a str),
    Unit(Role, &'a str),
    Sheets(&'a [&'a str]),
}

impl TableKeys {
    pub fn sheets(&self) -> &[At<String>] {
        self.sheet.as_ref().map_or(&[], |names| &names.0)
    }

    /// Each heading under `columns`, with its key and the headings that are listed with it.
    pub fn chosen(&self) -> impl Iterator<Item = (&At<String>, &[At<String>])> {
        self.columns.iter().flat_map(|columns| &columns.0).map(|(key, names)| (key, names.0.as_slice()))
    }

    pub fn ignored(&self) -> &[At<String>] {
        self.ignore.as_ref().map_or(&[], |names| &names.0)
    }

    pub fn given_units(&self) -> &[(At<String>, String)] {
        self.units.as_ref().map_or(&[], |units| &units.0)
    }

    pub fn unit_of(&self, key: &str) -> Option<&str> {
        self.given_units().iter().find(|(named, _)| named.value == key).map(|(_, unit)| unit.as_str())
    }

    pub fn same_sheet(&self, other: &Self) -> bool {
        let sheets = |keys: &Self| keys.sheets().iter().map(|sheet| sheet.value.to_lowercase()).collect::<Vec<_>>();
        self.file.as_ref().map(At::path) == other.file.as_ref().map(At::path) && sheets(self) == sheets(other)
    }

    /// Whether both give the same rows, so that the table need be read only once.
    pub fn reads_like(&self, other: &Self) -> bool {
        self.same_sheet(other) && self.options(None) == other.options(None)
    }

    /// Gives a column the role that `columns` or `ignore` gives it. `texts` are the cells of its heading.
    pub fn apply_to(&self, heading: &mut Heading, texts: &[&str]) {
        if self.columns.is_none() && self.ignore.is_none() {
            return;
        }
        let is_it = |name: &At<String>| names_column(&name.value, texts, heading.unit.as_deref());
        let choice = self.chosen().find_map(|(key, names)| Some((key, names, names.iter().position(is_it)?)));
        if self.ignored().iter().any(is_it) {
            (heading.passed_over, heading.sureness) = (Some(std::mem::take(&mut heading.role)), Sureness::Named);
        } else if let Some((key, names, position)) = choice {
            heading.role = KEYS.iter().find(|(known, _)| *known == key.value).map_or(Role::Unknown, |(_, role)| *role);
            heading.sureness = Sureness::Named;
            heading.antenna =
                (names.len() > 1).then(|| heading.antenna.take().unwrap_or_else(|| names[position].value.clone()));
        } else if self.chosen().any(|(key, _)| key.value == heading.role.name())
            && !matches!(heading.role, Role::Bandwidth | Role::Detail)
        {
            heading.passed_over = Some(std::mem::take(&mut heading.role));
        }
    }

    /// The whole `rows` line, with one thing added.
    pub fn line_with(&self, addition: Addition) -> String {
        let file = self.file.as_ref().map_or("", |file| &file.value);
        let sheets: Vec<&str> = match addition {
            Addition::Sheets(names) => names.to_vec(),
            _ => self.sheets().iter().map(|sheet| sheet.value.as_str()).collect(),
        };
        let mut entries = vec![format!("file: {}", quoted(file))];
        entries.extend((!sheets.is_empty()).then(|| format!("sheet: {}", one_or_list(&sheets))));
        entries.extend(self.options(Some(addition)));
        format!("`rows: {{{}}}`", entries.join(", "))
    }

    fn options(&self, addition: Option<Addition>) -> Vec<String> {
        let mut columns: Vec<(&str, Vec<&str>)> = self
            .chosen()
            .map(|(key, names)| (key.value.as_str(), names.iter().map(|name| name.value.as_str()).collect()))
            .collect();
        let mut units: Vec<(&str, Vec<&str>)> =
            self.given_units().iter().map(|(key, unit)| (key.value.as_str(), vec![unit.as_str()])).collect();
        let mut ignored: Vec<&str> = self.ignored().iter().map(|name| name.value.as_str()).collect();
        let set = |entries: &mut Vec<_>, role: Role, value| {
            entries.retain(|(key, _)| *key != role.name());
            entries.push((role.name(), vec![value]));
        };
        match addition {
            Some(Addition::Column(role, heading)) => set(&mut columns, role, heading),
            Some(Addition::Instead(role, heading, other)) => {
                set(&mut columns, role, heading);
                ignored.push(other);
            }
            Some(Addition::Unit(role, unit)) => set(&mut units, role, unit),
            Some(Addition::Ignore(heading)) => ignored.push(heading),
            Some(Addition::Sheets(_)) | None => {}
        }
        let mut options: Vec<String> = self.encoding.iter().map(|name| format!("encoding: {}", name.value)).collect();
        for (name, entries) in [("columns", columns), ("units", units)] {
            let entries: Vec<String> =
                entries.iter().map(|(key, values)| format!("{key}: {}", one_or_list(values))).collect();
            options.extend((!entries.is_empty()).then(|| format!("{name}: {{{}}}", entries.join(", "))));
        }
        options.extend((!ignored.is_empty()).then(|| format!("ignore: {}", one_or_list(&ignored))));
        options
    }
}

/// A name may be any one cell of a heading or all of them, with or without the unit.
pub fn names_column(name: &str, texts: &[&str], unit: Option<&str>) -> bool {
    let name = packed(name);
    let with_unit = format!("{name}{}", packed(unit.unwrap_or_default()));
    texts.iter().map(|text| packed(text)).chain([packed(&texts.concat())]).any(|text| text == name || text == with_unit)
}

/// As YAML takes it inside braces.
pub fn quoted(text: &str) -> String {
    let is_plain =
        text.starts_with(char::is_alphanumeric) && text.chars().all(|c| c.is_alphanumeric() || " ()._/-%".contains(c));
    if is_plain && !text.eq_ignore_ascii_case("null") {
        text.to_owned()
    } else {
        format!("'{}'", text.replace('\'', "''"))
    }
}

fn one_or_list(texts: &[&str]) -> String {
    match texts {
        [one] => quoted(one),
        many => format!("[{}]", many.iter().map(|text| quoted(text)).collect::<Vec<_>>().join(", ")),
    }
}
