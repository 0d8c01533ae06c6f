# yaml-language-server: $schema=../docs/schema/product.json
# A portable device under the FCC's SAR test exclusion, which needs no gain.
product: {name: Headset, model: EX-H1}
report: {date: 2026-03-02}
exposure:
  distance: 0 mm                      # worn in contact
  rules: [fcc-sar-exclusion]          # or fcc-exemption; and eu-low-power. Those two need each row's `gain`
transmitters:
  - id: bt
    name: Bluetooth
    rows:
      - {mode: BR/EDR, frequency: 2402-2480 MHz, target: 4±1 dBm}
      - {mode: LE, frequency: 2402-2480 MHz, target: 1±1 dBm}
  - id: link
    name: Low-latency link
    rows:
      - {frequency: 2404-2476 MHz, target: 2±1 dBm}
simultaneous: [[bt, link]]
