# yaml-language-server: $schema=../docs/schema/product.json
# Filed: 0.2656, 0.2240, 0.0032; cases 0.5344, 0.4928, 0.4928, 0.4512. The 0.2656 was computed with pi = 3.14.
product:
  name: Three-radio access point
  brand: Example
  model: AP-2240
  variants:
    - {brand: Sample, model: WAP-9144, note: Same hardware under another label}
report: {number: FA-0001, revision: "01", date: 2026-03-02}
antennas:
  - {id: pifa, type: PIFA}
transmitters:
  - id: wlan24
    name: 2.4 GHz WLAN
    band: 2400-2483.5 MHz
    modulation: ["802.11b: DSSS", "802.11g/n/ac: OFDM"]
    antenna: pifa
    rows:
      - {mode: 802.11ac VHT20 MCS0/Nss1, frequency: 2437 MHz, power: 265.0239 mW, gain: 7.02 dBi}
  - id: wlan5
    name: 5 GHz WLAN
    band: [5150-5250 MHz, 5725-5850 MHz]
    modulation: "802.11a/n/ac: OFDM"
    antenna: pifa
    rows:
      - {mode: 802.11ac VHT40 MCS0/Nss1, frequency: 5795 MHz, power: 23.2245 dBm, gain: 7.29 dBi}
  - id: bluetooth
    name: Bluetooth
    band: 2400-2483.5 MHz
    modulation: ["BR/EDR: GFSK, π/4-DQPSK, 8DPSK", "LE: GFSK"]
    antenna: pifa
    rows:
      - {mode: BR (GFSK) 1 Mbps, frequency: 2441 MHz, power: 8.8882 dBm, gain: 3.20 dBi}
simultaneous:
  - {Radio 1: [wlan24, wlan5], Radio 2: [wlan24, wlan5], Radio 3: bluetooth}
