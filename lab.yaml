# yaml-language-server: $schema=docs/schema/lab.json
format: 1
name: Example Test Laboratory
address: 1 Example Road, Example City
contact: lab@example.com
accreditation: ISO/IEC 17025, example certificate 0000
people:
  - {id: engineer, name: Example Engineer, title: Test engineer, signature: data/signatures/engineer.svg}
  - {id: approver, name: Example Approver, title: Technical manager, signature: data/signatures/approver.svg}
sites:
  - {id: chamber-3, name: Chamber 3, address: "1 Example Road, Example City"}
instruments:
  - {id: power-meter, name: Power meter, maker: Example, model: PM-8, serial: "00456", range: 10 MHz-8 GHz,
     calibrated: 2025-09-01, due: 2026-08-31}
documents:
  - {id: us, known_as: FCC, report: {number: "{number}-US"}, exposure: {rules: [fcc]}}
  - {id: ca, known_as: ISED, report: {number: "{number}-CA"}, exposure: {rules: [ised]}}
  - {id: eu, known_as: CE, report: {number: "{number}-EU"}, exposure: {rules: [eu]}}
  - id: au
    known_as: RCM
    report: {number: "{number}-AU"}
    exposure: {rules: [{id: icnirp-2020, citation: ARPANSA RPS S-1}]}
