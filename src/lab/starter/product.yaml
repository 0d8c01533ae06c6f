# A product. Every quantity carries its unit. `mpe check` shows the results; `mpe build` makes the PDF.
format: 1

product:
  name: NAME
  model: EX-100
  # fcc_id: EXAMPLE-EX100
  # applicant: {name: Example Devices, address: 1 Example Road}

report:
  number: FA-0001
  appendix: B               # pages read B1 of B3
  # date: 2026-03-02        # with a date of issue, the PDF is PDF/A
  # client: my-client       # the look in templates/my-client/

exposure:
  distance: 20 cm
  environment: general      # or occupational
  rules: [fcc]              # `mpe limits 2437MHz` lists the others

antennas:
  - {id: ant1, type: PIFA, gain: 2.5 dBi}

transmitters:
  - id: wlan
    name: 2.4 GHz WLAN
    band: 2400-2483.5 MHz
    antenna: ant1           # a row's key here is the default for all rows
    rows:                   # or a table: `rows: power.csv`
      - {mode: 802.11b, frequency: 2412 MHz, power: 17.2 dBm, target: 17±1 dBm}
      - {mode: 802.11g, frequency: 2437 MHz, power: 19.6 dBm, target: 19±1 dBm}
  - id: bluetooth
    name: Bluetooth LE
    antenna: ant1
    rows:
      - {mode: 1 Mbps, frequency: 2402-2480 MHz, power: 7.4 dBm, target: 7±1 dBm}

simultaneous:               # or `none`
  - [wlan, bluetooth]
