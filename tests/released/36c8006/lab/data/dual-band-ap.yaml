# yaml-language-server: $schema=../docs/schema/product.json
# Filed: 0.167561, 0.458268, 0.083077; worst case 0.541345. All were computed with pi = 3.14, 0.05 % high.
product: {name: Dual-band access point, brand: Example, model: AP-371, fcc_id: EXAMPLE-AP371}
report: {number: FA-0002, date: 2026-03-02, appendix: B}
antennas:
  - id: pifa
    type: PIFA
    gain: {2400-2483.5 MHz: 3.15 dBi, 5150-5850 MHz: 5.39 dBi}
transmitters:
  - id: unii
    name: 5 GHz U-NII
    rows: [{mode: 802.11ac VHT40, frequency: 5150-5250 MHz, antenna: pifa, power: 23.8622 dBm}]
  - id: ism
    name: 5 GHz ISM
    rows: [{mode: 802.11a, frequency: 5725-5850 MHz, antenna: pifa, power: 28.2317 dBm}]
  - id: wlan24
    name: 2.4 GHz WLAN
    rows: [{mode: 802.11g, frequency: 2412-2462 MHz, antenna: pifa, power: 23.0553 dBm}]
simultaneous:
  - [wlan24, [unii, ism]]
