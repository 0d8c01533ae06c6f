# yaml-language-server: $schema=../docs/schema/product.json
# Worn on the body, so limits on power density do not apply. It is exempt by its low power.
product: {name: Fitness band, brand: Example, model: FB-12, fcc_id: EXAMPLE-FB12}
report: {number: FA-0007, date: 2026-03-02, appendix: C, client: northwind}
exposure: {distance: 5 mm, rules: [fcc-exemption]}
antennas:
  - {id: chip, type: Chip, gain: -1.5 dBi}
  - {id: loop, type: Loop, gain: -30 dBi}
transmitters:
  - id: ble
    name: Bluetooth LE
    band: 2400-2483.5 MHz
    modulation: GFSK
    antenna: chip
    rows:
      - {mode: 1 Mbps, frequency: 2402 MHz, power: 1.82 dBm, target: 2±1 dBm}
      - {mode: 1 Mbps, frequency: 2440 MHz, power: 2.31 dBm, target: 2±1 dBm}
      - {mode: 1 Mbps, frequency: 2480 MHz, power: 2.04 dBm, target: 2±1 dBm}
      - {mode: 2 Mbps, frequency: 2402-2480 MHz, power: 1.10 dBm, target: 1±1 dBm}
  - id: nfc
    name: NFC
    modulation: ASK
    rows:
      - {mode: Reader, frequency: 13.56 MHz, antenna: loop, field: 55.2 dBuV/m @ 3 m, tolerance: 3 dB}
simultaneous: none
