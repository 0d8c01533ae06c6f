# yaml-language-server: $schema=../../docs/schema/product.json
# Filed: 2.4 GHz MIMO 0.1584 and 5 GHz MIMO 0.1258. The filing lists Bluetooth but never evaluates it,
# and all four of its Bluetooth powers are above their tune-up range.
product: {name: Wi-Fi 6 and Bluetooth module, brand: Example, model: WM-600}
report: {number: FA-0004, date: 2026-03-02}
antennas:
  - {id: ant1, gain: {2400-2483.5 MHz: 2 dBi, 5150-5850 MHz: 3 dBi}}
  - {id: ant2, gain: {2400-2483.5 MHz: 2 dBi, 5150-5850 MHz: 3 dBi}}
  - {id: bt, gain: 2 dBi}
transmitters:
  - id: wlan24
    name: 2.4 GHz WLAN
    band: 2400-2483.5 MHz
    rows: power.csv
    mimo:
      - modes: [802.11n HT20, 802.11ax HE20, 802.11n HT40, 802.11ax HE40]
        antennas: [ant1, ant2]
        signals: uncorrelated
  - id: wlan5
    name: 5 GHz WLAN
    band: [5150-5350 MHz, 5470-5850 MHz]
    rows: power.csv
    mimo:
      - modes: [802.11n HT20, 802.11ac VHT20, 802.11ax HE20, 802.11n HT40, 802.11ac VHT40, 802.11ax HE40, 802.11ac VHT80, 802.11ax HE80]
        antennas: [ant1, ant2]
        signals: uncorrelated
  - id: bluetooth
    name: Bluetooth
    antenna: bt
    frequency: 2402-2480 MHz
    rows:
      - {mode: GFSK, power: 6.13 dBm, target: 4±1 dBm}
      - {mode: 8-DPSK, power: 9.12 dBm, target: 8±1 dBm}
      - {mode: BLE 1M, power: 5.91 dBm, target: 4±1 dBm}
      - {mode: BLE 2M, power: 5.84 dBm, target: 4±1 dBm}
simultaneous:
  - [[wlan24, wlan5], bluetooth]
