# yaml-language-server: $schema=../../docs/schema/product.json
# One product for five markets, as a stand-alone report in its second issue.
product:
  name: Smart-home gateway
  brand: Example
  model: SG-50
  serial: "000017"
  fcc_id: EXAMPLE-SG50
  ic_id: 00000-SG50
  applicant: {name: Example Homes, address: "3 Specimen Lane, Example City"}
report:
  number: FA-0008
  revision: "01"
  reason: The WLAN tune-up target was raised by 1 dB.
  date: 2026-03-02
  received: 2026-01-05
  tested: 2026-02-20
  site: chamber-3
  client: quillfeather
  layout: report
  prepared_by: {name: Example Engineer, title: Test engineer}
  approved_by: {name: Example Approver, title: Technical manager}
  revisions:
    - {revision: "00", date: 2026-01-15, reason: First issue, results: issued/00.json}
  uncertainty:
    - {quantity: Conducted power, value: ±0.8 dB, note: "k = 2, about 95 %"}
  pictures:
    - {file: antennas.svg, caption: The positions of the antennas.}
exposure:
  rules: [fcc, ised, eu, icnirp-2020, japan]
antennas:
  - {id: sub-ghz, type: Helical, gain: 1 dBi}
  - {id: wlan, type: PCB dipole, gain: {2400-2483.5 MHz: 3 dBi, 5150-5850 MHz: 4.2 dBi}}
transmitters:
  - id: srd
    name: Sub-GHz radio
    modulation: FSK
    rows:
      - {mode: FSK, frequency: 863-928 MHz, antenna: sub-ghz, power: 13.6 dBm, target: 13±1 dBm}
  - id: wlan
    name: WLAN
    modulation: OFDM
    band: [2400-2483.5 MHz, 5150-5850 MHz]
    antenna: wlan
    rows:
      - {mode: 802.11n, frequency: 2412-2472 MHz, power: 20.4 dBm, target: 20±1 dBm}
      - {mode: 802.11ac, frequency: 5180-5825 MHz, power: 18.7 dBm, target: 19±1 dBm}
simultaneous:
  - [srd, wlan]
instruments: [power-meter]
