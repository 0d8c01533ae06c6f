# yaml-language-server: $schema=docs/schema/lab.json
format: 1
name: Example Test Laboratory
address: 1 Example Road, Example City
contact: lab@example.com
accreditation: ISO/IEC 17025, example certificate 0000
sites:
  - {id: chamber-3, name: Chamber 3, address: "1 Example Road, Example City"}
instruments:
  - {id: power-meter, name: Power meter, maker: Example, model: PM-8, serial: "00456", range: 10 MHz-8 GHz,
     calibrated: 2025-09-01, due: 2026-08-31}
