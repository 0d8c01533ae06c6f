mod fields;
mod issues;
mod modules;
mod sets;

use serde_json::Value;

use crate::support::Lab;

const TWO_MARKETS: &str = "product: {name: Sensor, fcc_id: EXAMPLE-S1, ic_id: 00000-S1}
documents:
  - {id: us, known_as: [FCC, North America], report: {number: US-1}, exposure: {rules: [fcc]}}
  - {id: eu, known_as: CE, report: {number: EU-1}, exposure: {rules: [eu]}}
";

/// LoRa at 915 MHz for `us` and at 868 MHz for `eu`, from one table.
fn two_markets() -> Lab {
    let lab = Lab::with_product(&format!("{TWO_MARKETS}transmitters:\n  - {{id: lora, gain: 0 dBi, rows: t.csv}}\n"));
    lab.write("data/t.csv", "Market,Mode,Frequency (MHz),Power (dBm)\nus,LoRa,915,20\neu,LoRa,868,10\n");
    lab
}

/// Each row's EIRP in dBm, to one decimal.
fn levels(results: &Value) -> Vec<f64> {
    let rows = results["assessments"][0]["rows"].as_array().unwrap();
    rows.iter().map(|row| (100.0 * row["eirp_mw"].as_f64().unwrap().log10()).round() / 10.0).collect()
}
