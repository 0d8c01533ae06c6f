# yaml-language-server: $schema=../docs/schema/product.json
# One radio has a SAR report of its own, and the other is exempt.
product: {name: Body camera, model: EX-BC3}
report: {date: 2026-03-02}
exposure: {distance: 5 mm, rules: [fcc-exemption]}
transmitters:
  - id: lte
    name: LTE
    evaluated: {sar: 0.8 W/kg, source: Report EX-SAR-0042}
  - id: ble
    name: Bluetooth LE
    rows:
      - {frequency: 2402-2480 MHz, target: -1±1 dBm, gain: 0 dBi}
simultaneous: [[lte, ble]]
