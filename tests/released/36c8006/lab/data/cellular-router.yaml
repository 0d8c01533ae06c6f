# yaml-language-server: $schema=../docs/schema/product.json
# A product to learn from. Every quantity carries its unit; docs/product-file.md lists all keys.
format: 1

product:
  name: Cellular Wi-Fi 6E router
  brand: Example
  model: CR-700
  fcc_id: EXAMPLE-CR700
  applicant: {name: Example Networks, address: 2 Sample Street}
  variants:
    - {brand: Example, model: CR-700B, note: Same hardware in a black case}

report:
  number: FA-0006
  revision: "00"
  date: 2026-03-02          # with a date of issue, the PDF is PDF/A-2b
  tested: 2026-02-20
  site: chamber-3           # text, or the id of a site in lab.yaml
  appendix: B               # pages read B1 of B5

exposure:                   # these are the defaults
  distance: 20 cm
  environment: general
  rules: [fcc]

antennas:
  - id: wwan
    type: Dipole
    cable_loss: 0.5 dB
    gain: {617-960 MHz: 1.5 dBi, 1710-2690 MHz: 3 dBi, 3300-4200 MHz: 3.5 dBi}   # a gain for each band
  - {id: wlan1, type: PIFA, gain: {2400-2483.5 MHz: 2.5 dBi, 5150-7125 MHz: 4 dBi}}
  - {id: wlan2, type: PIFA, gain: {2400-2483.5 MHz: 2.1 dBi, 5150-7125 MHz: 3.6 dBi}}
  - {id: bt, type: Chip, gain: 1.2 dBi}

# Of each transmitter one row is on at a time. What can be on together goes under `simultaneous`.
transmitters:
  - id: wwan
    name: Cellular
    modulation: "LTE, NR: QPSK to 256QAM"
    operating: [699-716 MHz, 824-849 MHz, 1850-1910 MHz, 2496-2690 MHz, 3700-3980 MHz]
    antenna: wwan           # a row's key here is the default for all rows
    rows:
      # A range is judged at its least favourable frequency, and the level is the top of the tune-up range.
      - {mode: LTE B12, frequency: 699-716 MHz, power: 23.12 dBm, target: 23±1 dBm}
      - {mode: LTE B5, frequency: 824-849 MHz, power: 23.30 dBm, target: 23±1 dBm}
      - {mode: LTE B2, frequency: 1850-1910 MHz, power: 23.41 dBm, target: 23±1 dBm}
      # Time-division bands are on for part of the time, by design.
      - {mode: NR n41, frequency: 2496-2690 MHz, power: 25.87 dBm, target: 26±1 dBm, duty: 50 %}
      - {mode: NR n77, frequency: 3700-3980 MHz, power: 25.64 dBm, target: 26±1 dBm, duty: 50 %}

  - id: wlan24
    name: 2.4 GHz WLAN
    band: 2400-2483.5 MHz
    operating: 2412-2462 MHz
    modulation: ["802.11b: DSSS", "802.11g/n/ax: OFDM, OFDMA"]
    frequency: 2437 MHz
    rows:
      - {mode: 802.11b, antenna: wlan1, power: 20.35 dBm, target: 20±1 dBm}
      # Antennas in a list transmit together. Give a power for each, or one marked `total` or `each`.
      - {mode: 802.11ax HE20, antenna: [wlan1, wlan2], power: [18.42 dBm, 18.10 dBm], target: 18±1 dBm each, signals: cdd}

  - id: wlan5
    name: 5 and 6 GHz WLAN
    band: [5150-5850 MHz, 5925-7125 MHz]
    operating: [5180-5825 MHz, 5955-7115 MHz]
    modulation: "802.11a/n/ac/ax: OFDM, OFDMA"
    antenna: [wlan1, wlan2]
    signals: beamforming
    rows:
      - {mode: 802.11ax HE80, frequency: 5775 MHz, power: 22.18 dBm total, target: 22±1 dBm total}
      - {mode: 802.11ax HE160, frequency: 6345 MHz, power: 17.66 dBm total, target: 17.5±1 dBm total, streams: 2}

  - id: bluetooth
    name: Bluetooth LE
    band: 2400-2483.5 MHz
    modulation: GFSK
    rows:
      - {mode: 1 Mbps, frequency: 2402-2480 MHz, antenna: bt, power: 7.85 dBm, target: 8±1 dBm}

simultaneous:
  - [wwan, wlan5, [wlan24, bluetooth]]   # an inner list gives alternatives, so this is two cases

notes:
  - The 2.4 GHz WLAN and Bluetooth share the band in turns, and are never on together.
