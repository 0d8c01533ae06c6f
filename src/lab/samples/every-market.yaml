product:
  name: Sample gateway
  brand: Example
  model: EX-2
  fcc_id: EXAMPLE-EX2
  ic_id: 00000-EX2
  applicant: {name: Example Devices, address: 1 Example Road}
  variants: [{brand: Example, model: EX-2E, note: Another label}]
fields: {Hardware version: V1.2, Device category: {Portable: false, Mobile: true}}
report:
  number: FA-0000
  revision: "01"
  reason: More power
  date: 2026-03-02
  layout: report
  approved_by: {name: Example Approver, title: Technical manager}
  revisions: [{revision: "00", date: 2026-01-15, reason: First issue}]
  uncertainty: [{quantity: Conducted power, value: ±0.8 dB, note: k = 2}]
exposure: {distance: 25 cm, rules: [fcc-exemption, fcc, ised-exemption, ised, eu, icnirp-2020, japan]}
antennas:
  - {id: a, type: Dipole, gain: {600-1000 MHz: 1 dBi, 2400-5850 MHz: 3 dBi}, cable_loss: 0.5 dB}
  - {id: b, type: Dipole, gain: 3 dBi}
  - {id: c, type: Dipole, gain: 2 dBi}
transmitters:
  - id: wwan
    rows: [{mode: GSM 850, frequency: 824-849 MHz, antenna: a, target: 32±1 dBm, duty: 1/8}]
  - id: wlan
    band: 2400-2483.5 MHz
    modulation: OFDM
    frequency: 2437 MHz
    rows:
      - {mode: One, channel: 6, antenna: b, power: 19.3 dBm, target: 18±1 dBm, detector: average}
      - {mode: Uncorrelated, antenna: [a, b], power: [17 dBm, 16 dBm], signals: uncorrelated}
      - {mode: Streams, antenna: [a, b, c], power: 18 dBm total, signals: beamforming, streams: 2}
      - {mode: Declared, antenna: [a, b], power: 15 dBm each, directional_gain: 5.5 dBi}
  - id: srd
    rows:
      - {mode: Field, frequency: 915 MHz, field: 90 dBuV/m @ 3 m, tolerance: 3 dB}
      - {mode: ERP, frequency: 868 MHz, erp: 25 mW, gain: 1 dBi}
simultaneous:
  - {Radio 1: [wwan, srd], Radio 2: wlan}
notes: [A note from the product file.]
