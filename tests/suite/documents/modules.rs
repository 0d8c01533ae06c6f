//! `from`: a module's transmitters and antennas in its hosts.

use serde_json::json;

use super::{TWO_MARKETS, levels};
use crate::support::*;

const MODULE: &str = "product: {name: Module}
antennas: [{id: ant1, gain: 2 dBi, cable_loss: 1 dB}, {id: ant2, gain: 2 dBi}]
transmitters:
  - {id: wlan, rows: power.csv, mimo: {modes: HT20, antennas: [ant1, ant2], signals: uncorrelated}}
  - {id: bt, gain: 1 dBi, rows: [{frequency: 2402 MHz, power: 5 dBm}]}
  - {id: nfc, alone: true, rows: [{frequency: 915 MHz, eirp: 0 dBm}]}
simultaneous: [[wlan, bt]]";

fn host(rest: &str) -> Lab {
    let lab = Lab::with_product(&format!("product: {{name: Host}}\n{rest}"));
    lab.write("module/product.yaml", MODULE);
    lab.write("module/power.csv", "Mode,Frequency (MHz),Antenna,Power (dBm)\nHT20,2437,ant1,20\nHT20,2437,ant2,20\n");
    lab
}

#[test]
fn one_correction_reaches_the_host_and_its_variant() {
    let lab = host("transmitters: [{from: ../module}]");
    lab.write(
        "data/variant.yaml",
        "product: {name: Variant}\ntransmitters: [{id: radio, from: p.yaml, transmitter: bt}]",
    );
    // 10^2.1 + 10^2.2 mW is 24.5 dBm. The host lists no cases, so all three are on together.
    let results = &lab.documents()[""];
    assert_eq!(levels(results), [21.0, 22.0, 24.5, 6.0, 0.0]);
    assert_eq!(results["assessments"][0]["simultaneous"][0]["members"], json!(["wlan", "bt", "nfc"]));
    lab.run(&["build"]).expect(0, &["2 built"]);
    lab.edit("module/product.yaml", "5 dBm", "8 dBm")
        .run(&["build"])
        .expect(0, &["p has changed", "variant has changed"]);
}

#[test]
fn the_hosts_antennas_replace_every_gain_and_loss_of_the_module() {
    let lab = host(
        "antennas: [{id: ant1, gain: 6 dBi}, {id: b, gain: 6 dBi}]
transmitters:
  - {id: wlan, from: ../module, antennas: {ant1: ant1, ant2: b}}
  - {id: bt, from: ../module, gain: 9 dBi}
  - {id: own, from: ../module, transmitter: wlan}",
    );
    let results = lab.results();
    assert_eq!(levels(&results), [26.0, 26.0, 29.0, 14.0, 21.0, 22.0, 24.5]);
    assert_eq!(results["assessments"][0]["rows"][4]["antennas"], json!(["module ant1"]));
}

#[test]
fn what_would_not_speak_for_the_host_is_refused() {
    let refusals = [
        ("{id: nfc, from: ../module, gain: 9 dBi}", "measured with its own antennas"),
        ("{id: wlan, from: ../module, gain: 9 dBi}", "several antennas together"),
        ("{id: wlan, from: ../module, antennas: {ant1: a}}", "what is fitted for `ant2`"),
        ("{id: wlan, from: ../module, antennas: {ant3: a}}", "no antenna `ant3`"),
        ("{id: bt, from: ../module, target: 9 dBm}", "`target` cannot stand beside `from`"),
        ("{id: btle, from: ../module}", "no transmitter `btle`"),
        ("{id: a, from: p.yaml}", "in a circle"),
        ("{from: ../gone.yaml}", "p.yaml:3"),
    ];
    for (entry, text) in refusals {
        host(&format!("antennas: [{{id: a, gain: 6 dBi}}]\ntransmitters: [{entry}]")).assert_refused(&[text]);
    }
}

#[test]
fn what_is_on_together_in_the_module_stays_so() {
    let results = host("transmitters: [{from: ../module}]\nsimultaneous: [[bt, nfc]]").results();
    assert_eq!(results["assessments"][0]["simultaneous"][1]["members"], json!(["wlan", "bt"]));
    assert!(finding_codes(&results).contains(&"inherited-case"));
}

#[test]
fn an_antenna_is_taken_by_its_id() {
    let lab = host(
        "antennas: [{id: ant1, from: ../module}]\ntransmitters: [{id: a, antenna: ant1, rows: [{frequency: 2437 MHz, power: 10 dBm}]}]",
    );
    assert_eq!(levels(&lab.results()), [11.0]);
}

#[test]
fn a_document_that_the_module_does_not_know_takes_all_its_rows() {
    let lab = host(
        "documents: [{id: ce, exposure: {rules: eu}}, {id: jp, exposure: {rules: japan}}]\ntransmitters: [{from: ../module}]",
    );
    let rows = "[{frequency: 915 MHz, power: 20 dBm, only: us}, {frequency: 868 MHz, power: 10 dBm, only: eu}]";
    lab.write("module/product.yaml", format!("{TWO_MARKETS}transmitters: [{{id: lora, gain: 0 dBi, rows: {rows}}}]"));
    let all = lab.documents();
    assert_eq!((levels(&all["ce"]), levels(&all["jp"])), (vec![10.0], vec![20.0, 10.0]));
}

#[test]
fn a_host_gains_nothing_from_what_its_module_assumes() {
    let lab = host("transmitters: [{from: ../module}]\nsimultaneous: none");
    let rows = "gain: 6 dBi, distance: 40 cm, rows: [{frequency: 2437 MHz, power: 29 dBm}]";
    lab.write(
        "module/product.yaml",
        format!("product: {{name: M}}\ntransmitters: [{{id: a, {rows}}}, {{id: b, {rows}}}]"),
    );
    // Twice 3162.28 mW over 5026.55 cm².
    assert_close(&lab.results()["assessments"][0]["simultaneous"][0]["ratio"], 1.258230);
    lab.run(&["check"]).expect(1, &["distance-conflict", "inherited-case"]);
    lab.edit("data/p.yaml", "../module", "../module, distance: 40 cm").run(&["check"]).expect(0, &[]);
}

#[test]
fn a_transmitter_that_no_document_has_is_named() {
    let own = "{id: ble, rows: [{frequency: 2402 MHz, eirp: 0 dBm}]}";
    let lab =
        Lab::with_product(&format!("{TWO_MARKETS}transmitters: [{own}, {{id: lora, from: ../m.yaml, only: eu}}]"));
    let lora = "{id: lora, only: us, rows: [{frequency: 915 MHz, eirp: 33 dBm}]}";
    lab.write("m.yaml", format!("{TWO_MARKETS}transmitters: [{own}, {lora}]"));
    lab.run(&["check", "--strict"]).expect(1, &["`lora` is in none of the documents"]);
}
