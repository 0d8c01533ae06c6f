# yaml-language-server: $schema=../../docs/schema/product.json
# Filed: highest spatial averages 0.11506, 0.10224, 0.10017. In 11a-5240.csv the 0.0354 at 10 cm looks like a lost zero.
product: {name: 5 GHz outdoor access point, brand: Example, model: OD-500}
report: {number: FA-0005, date: 2026-03-02, tested: 2026-02-20}
exposure: {distance: 32 cm}
transmitters:
  - id: wlan5
    name: 5 GHz WLAN
    band: [5150-5250 MHz, 5725-5850 MHz]
    modulation: "802.11a/n: OFDM"
    scans:
      - mode: 802.11a
        frequency: 5200 MHz
        power_setting: 21
        unit: mW/cm2
        horizontal: {100 cm: [0.01610, 0.00362, 0.00681, 0.01721, 0.01817, 0.00454, 0.00651, 0.01714]}
        vertical: 11a-5200.csv
      - mode: 802.11a
        frequency: 5240 MHz
        power_setting: 21
        unit: mW/cm2
        horizontal: {100 cm: [0.01812, 0.00408, 0.00567, 0.02017, 0.01962, 0.00603, 0.00481, 0.02072]}
        vertical: 11a-5240.csv
      - mode: 802.11n HT20
        frequency: 5240 MHz
        power_setting: 21
        unit: mW/cm2
        horizontal: {100 cm: [0.01612, 0.00529, 0.00675, 0.01789, 0.01654, 0.00704, 0.00316, 0.02354]}
        vertical: 11n-5240.csv
instruments:
  - {name: Isotropic probe, maker: Example, model: P-6105, serial: 00130664, range: 100 kHz-6 GHz, calibrated: 2025-10-10, due: 2026-10-09}
