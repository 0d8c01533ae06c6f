# yaml-language-server: $schema=../docs/schema/product.json
# The gain is the answer, as in a module's approval.
product: {name: Cellular module, model: EX-CM4}
report: {date: 2026-03-02}
exposure: {distance: 20 cm, rules: [fcc]}
transmitters:
  - id: wwan
    name: WWAN
    gain: highest
    rows:                             # a named band brings the FCC's cap on ERP or EIRP
      - {frequency: LTE B2, target: 23±1 dBm}
      - {frequency: LTE B5, target: 23±1 dBm}
      - {frequency: LTE B13, target: 23±1 dBm}
      - {frequency: LTE B66, target: 23±1 dBm}
      - {frequency: LTE B48, target: 21.5±1 dBm}
      - {frequency: NR n77, target: 23±1 dBm, power_limit: 1 W EIRP}   # none is built in here: give the one that applies
  - id: wlan                          # its share of the sum is kept for it
    name: WLAN
    module: {model: EX-W1, fcc_id: EXAMPLE-W1, report: EX-0007}
    rows:
      - {frequency: 2412-2462 MHz, target: 20±1 dBm, gain: 5 dBi}
simultaneous: [[wwan, wlan]]
