//! A theme's `date_format`, in the letters that Word and Excel use.

use crate::units::Date;
use crate::yaml::{FromNode, Node, Reader};

/// Runs of `Y`, `M` or `D`, and what stands between them.
#[derive(Debug, Clone)]
pub struct DateFormat(Vec<String>);

const PARTS: [&str; 8] = ["YYYY", "YY", "MMMM", "MMM", "MM", "M", "DD", "D"];

impl Default for DateFormat {
    fn default() -> Self {
        Self(["YYYY", "-", "MM", "-", "DD"].map(str::to_owned).into())
    }
}

impl DateFormat {
    fn read(text: &str) -> Option<Self> {
        let upper: Vec<char> = text.chars().map(|c| c.to_ascii_uppercase()).collect();
        let runs: Vec<String> = upper.chunk_by(|a, b| a == b).map(String::from_iter).collect();
        let is_known =
            |run: &String| !run.starts_with(|c: char| c.is_ascii_alphanumeric()) || PARTS.contains(&run.as_str());
        let has_once = |letter| runs.iter().filter(|run| run.starts_with(letter)).count() == 1;
        (runs.iter().all(is_known) && ['Y', 'M', 'D'].into_iter().all(has_once)).then_some(Self(runs))
    }

    /// `months` are their names, with commas between.
    pub fn write(&self, date: Date, months: &str) -> String {
        let name = months
            .split(',')
            .nth(usize::from(date.month) - 1)
            .map_or(date.month.to_string(), |name| name.trim().to_owned());
        let part = |run: &String| match run.as_str() {
            "YYYY" => date.year.to_string(),
            "YY" => format!("{:02}", date.year % 100),
            "MMMM" => name.clone(),
            "MMM" => name.chars().take(3).collect(),
            "MM" => format!("{:02}", date.month),
            "M" => date.month.to_string(),
            "DD" => format!("{:02}", date.day),
            "D" => date.day.to_string(),
            between => between.to_owned(),
        };
        self.0.iter().map(part).collect()
    }
}

impl FromNode for DateFormat {
    fn from_node(node: &Node, reader: &mut Reader) -> Option<Self> {
        let text = String::from_node(node, reader)?;
        Self::read(&text).or_else(|| {
            let hint = "use YYYY, MM and DD once each, like `DD.MM.YYYY`, `MMM D, YYYY` or `D MMMM YYYY`";
            reader.refuse("invalid-value", &node.place, format!("`{text}` is not a date format"), hint)
        })
    }

    fn schema() -> serde_json::Value {
        serde_json::json!({"type": "string", "examples": ["DD.MM.YYYY", "MMM D, YYYY", "D MMMM YYYY"]})
    }
}

#[test]
fn writes_a_date_as_the_pattern_says() {
    let written =
        |pattern| Some(DateFormat::read(pattern)?.write(Date { year: 2026, month: 3, day: 2 }, "a, b, March"));
    let patterns = ["dd.mm.yyyy", "MMM. D, YYYY", "D MMMM YY", "YYYY年M月D日"];
    assert_eq!(
        patterns.map(|pattern| written(pattern).unwrap()),
        ["02.03.2026", "Mar. 2, 2026", "2 March 26", "2026年3月2日"]
    );
    assert_eq!(["MM/YYYY", "%d.%m.%Y x", "DDD MM YYYY"].map(written), [None, None, None]);
}
