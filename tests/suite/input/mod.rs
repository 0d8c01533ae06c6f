mod any_shape;
mod claims;
mod limits;
mod scan_tables;
mod shapes;
mod tables;
mod workbooks;
mod worksheets;
mod yaml;

use serde_json::Value;

use crate::support::Lab;

/// A lab whose one transmitter has `keys`, and may use the antennas ant1 and ant2.
fn lab_with(keys: &str) -> Lab {
    let antennas = "antennas: [{id: ant1, gain: 0 dBi}, {id: ant2, gain: 0 dBi}]";
    Lab::with_product(&format!("product: {{name: Test}}\n{antennas}\ntransmitters:\n  - {{id: wlan, {keys}}}\n"))
}

/// Each row as `mode frequency antennas power`, with the power in dBm.
fn rows(results: &Value) -> Vec<String> {
    let line = |row: &Value| {
        let antennas: Vec<&str> = row["antennas"].as_array().unwrap().iter().map(|id| id.as_str().unwrap()).collect();
        format!(
            "{} {} {} {:.2}",
            row["mode"].as_str().unwrap(),
            row["frequency_mhz"].as_f64().unwrap(),
            antennas.join("+"),
            10.0 * row["power_mw"].as_f64().unwrap().log10()
        )
    };
    results["assessments"][0]["rows"].as_array().unwrap().iter().map(line).collect()
}

/// A lab whose one transmitter has `keys` and reads this table. It lists no antennas.
fn table_of(keys: &str, content: &str) -> Lab {
    let keys = if keys.is_empty() { String::new() } else { format!("{keys}, ") };
    let lab = Lab::with_product(&format!("product: {{name: Test}}\ntransmitters:\n  - {{id: a, {keys}rows: t.csv}}\n"));
    lab.write("data/t.csv", content);
    lab
}

/// Each row as `mode frequency EIRP`, with its lowest frequency, and the EIRP in dBm.
fn eirps(results: &Value) -> Vec<String> {
    let line = |row: &Value| {
        let (mhz, mw) = (row["frequency_range_mhz"][0].as_f64().unwrap(), row["eirp_mw"].as_f64().unwrap());
        format!("{} {mhz} {:.2}", row["mode"].as_str().unwrap(), 10.0 * mw.log10())
    };
    results["assessments"][0]["rows"].as_array().unwrap().iter().map(line).collect()
}

fn warnings(results: &Value) -> Vec<&str> {
    let findings = results["findings"].as_array().unwrap().iter();
    findings
        .filter(|finding| finding["severity"] == "warning")
        .map(|finding| finding["code"].as_str().unwrap())
        .collect()
}

#[track_caller]
fn assert_quiet(results: &Value) {
    assert!(warnings(results).is_empty(), "{}", results["findings"]);
}
