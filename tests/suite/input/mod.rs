mod limits;
mod scan_tables;
mod tables;
mod workbooks;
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
