//! The `table` filter, which writes a table as the arguments of the library's `data-table`.

use std::fmt::Write;

use serde::Deserialize;
use tera::{Kwargs, TeraResult, Value};

use super::escape::quoted;
use super::gauge::Gauge;
use super::numbers::{Cited, Numbers};
use super::table::{Column, PADDING, Table, TableRow};
use crate::diagnostic::suggest;

/// A merged cell keeps its rows on one page, so a longer run starts again.
const MOST_MERGED_LINES: usize = 12;
/// A scan starts its page, so it has the room.
const MOST_MERGED_HEIGHTS: usize = 30;

/// `only` and `without` choose columns, and `title` serves a table that has none.
/// There is a `gauge` where the text will be set in a font that we can measure.
pub fn arguments(table: Value, options: Kwargs, gauge: Option<&Gauge>, numbers: &Numbers) -> TeraResult<Value> {
    let mut table = Table::deserialize(&table)
        .map_err(|error| tera::Error::message(format!("`table` needs a table of the context: {error}")))?;
    choose(&mut table, &options)?;
    if !table.columns.is_empty() {
        let title = Some(table.title).filter(|own| !own.is_empty()).or(options.get::<String>("title")?);
        table.title = numbers.cite(Cited::Table, &title.unwrap_or_default());
    }

    let mut out = format!("\n  title: {},\n  note: {},\n  columns: (\n", quoted(&table.title), quoted(&table.note));
    for Column { label, unit, kind, width, .. } in &table.columns {
        let _ = writeln!(
            out,
            "    (label: {}, unit: {}, kind: {}, width: {width:.2}),",
            quoted(label),
            quoted(unit),
            quoted(kind)
        );
    }
    out.push_str("  ),\n");
    if let Some(gauge) = gauge.filter(|_| !table.columns.is_empty()) {
        let _ = writeln!(out, "  fits: ({}),", fits(&table, gauge).into_iter().map(written).collect::<String>());
    }
    let spans = spans(&table);
    if spans.contains(&0) {
        let _ = writeln!(out, "  spans: ({}),", spans.iter().map(|lines| format!("{lines},")).collect::<String>());
    }
    for row in &table.rows {
        let cells: String = table.columns.iter().map(|column| format!("{}, ", quoted(cell(row, column)))).collect();
        let alerts = table.columns.iter().enumerate().filter(|(_, column)| row.alerts.contains(&column.key));
        let alerts: String = alerts.map(|(index, _)| format!("{index},")).collect();
        let shade = |column: &Column| {
            let is_peak = row.peaks.contains(&column.key);
            row.shades.get(&column.key).map_or("none,".to_owned(), |colour| format!("({}, {is_peak}),", quoted(colour)))
        };
        let shades = if row.shades.is_empty() {
            String::new()
        } else {
            format!(", shades: ({})", table.columns.iter().map(shade).collect::<String>())
        };
        let _ = if row.marked || !alerts.is_empty() || !row.detail.is_empty() || !shades.is_empty() {
            writeln!(
                out,
                "  (cells: ({}), marked: {}, alerts: ({alerts}), detail: {}{shades}),",
                cells.trim_end(),
                row.marked,
                quoted(&row.detail)
            )
        } else {
            writeln!(out, "  ({}),", cells.trim_end())
        };
    }
    Ok(Value::safe_string(&out))
}

fn choose(table: &mut Table, options: &Kwargs) -> TeraResult<()> {
    let keys = |name: &str| {
        let keys: Option<Vec<String>> =
            options.get::<Vec<Value>>(name)?.map(|keys| keys.iter().map(Value::to_string).collect());
        // A table with nothing to say knows no keys.
        match keys.iter().flatten().find(|key| !table.known.is_empty() && !table.known.contains(key)) {
            Some(key) => {
                Err(tera::Error::message(format!("the table has no column `{key}`; {}", suggest(key, &table.known))))
            }
            None => Ok(keys),
        }
    };
    let (only, without) = (keys("only")?, keys("without")?.unwrap_or_default());
    if let Some(only) = only {
        let named = |key: &String| table.columns.iter().chain(&table.spare).find(|column| column.key == *key).cloned();
        table.columns = only.iter().filter_map(named).collect();
    }
    table.columns.retain(|column| !without.contains(&column.key));
    Ok(())
}

/// For each row, how many lines its first cell stands for; 0 where the one above stands for it.
fn spans(table: &Table) -> Vec<usize> {
    let is_a_name = |column: &&Column| ["mode", "transmitter", "plane"].contains(&column.key.as_str());
    let Some(column) = table.columns.first().filter(is_a_name).filter(|_| table.merged && table.columns.len() > 1)
    else {
        return Vec::new();
    };
    let most = if column.key == "plane" { MOST_MERGED_HEIGHTS } else { MOST_MERGED_LINES };
    let (mut spans, mut first) = (vec![0; table.rows.len()], 0);
    for (index, row) in table.rows.iter().enumerate() {
        let lines = 1 + usize::from(!row.detail.is_empty());
        if cell(row, column) != cell(&table.rows[first], column) || spans[first] + lines > most {
            first = index;
        }
        spans[first] += lines;
    }
    spans
}

fn cell<'a>(row: &'a TableRow, column: &Column) -> &'a str {
    row.cells.get(&column.key).map_or("", String::as_str)
}

/// A row's number of lines, and how far the columns must be stretched for none of them to wrap.
type Fit = Option<(usize, f64)>;

/// Typst lays a cell out twice to find its row's height, and only once if it is told that height.
fn fits(table: &Table, gauge: &Gauge) -> Vec<Fit> {
    let columns = &table.columns;
    let room = |columns: &[Column]| columns.iter().map(|column| column.width).sum::<f64>();
    let title = (!table.title.is_empty()).then_some(None);
    let labels =
        fit(gauge, columns.chunk_by(|a, b| a.label == b.label).map(|group| (group[0].label.as_str(), room(group))));
    let units = columns
        .iter()
        .any(|column| !column.unit.is_empty())
        .then(|| fit(gauge, columns.iter().map(|column| (column.unit.as_str(), column.width))));
    let body = |row: &TableRow| {
        let cells = columns.iter().map(|column| (cell(row, column), column.width));
        let detail = (!row.detail.is_empty()).then(|| fit(gauge, [(row.detail.as_str(), room(&columns[1..]))]));
        [fit(gauge, cells)].into_iter().chain(detail)
    };
    title.into_iter().chain([labels]).chain(units).chain(table.rows.iter().flat_map(body)).collect()
}

/// Each cell is its text and its width in em.
fn fit<'a>(gauge: &Gauge, cells: impl IntoIterator<Item = (&'a str, f64)>) -> Fit {
    let (mut lines, mut stretch) = (1, 1.0_f64);
    for (text, room) in cells {
        lines = lines.max(text.split('\n').count());
        for line in text.split('\n') {
            stretch = stretch.max((gauge.width(line)? + PADDING) / room);
        }
    }
    stretch.is_finite().then_some((lines, stretch))
}

fn written(fit: Fit) -> String {
    match fit {
        None => "none,".to_owned(),
        Some((lines, stretch)) if stretch < 1.0 + 1e-9 => format!("{lines},"),
        Some((lines, stretch)) => format!("({lines},{:.2}),", stretch + 0.005),
    }
}
