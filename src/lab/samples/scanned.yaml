product: {name: Sample bridge}
report: {appendix: C, tested: 2026-02-20}
exposure: {distance: 30 cm}
transmitters:
  - id: wlan
    rows: [{mode: 802.11a, frequency: 5200 MHz, power: 27 dBm, gain: 16 dBi}]
    scans:
      - mode: 802.11a
        frequency: 5200 MHz
        covers: [802.11a]
        tolerance: 1 dB
        unit: W/m2
        horizontal: {100 cm: [4, 2, 1, 0.5, 0, 0.5, 1, 3]}
        vertical:
          50 cm: [1, 1, 0.5, 0.2, 0.1, 0.2, 0.5, 1]
          100 cm: [12, 2, 1, 0.5, 0.1, 0.5, 1, 3]
          150 cm: [1, 1, 0.5, 0.2, 0.1, 0.2, 0.5, 1]
      - {mode: 802.11n, frequency: 5785 MHz, unit: V/m, horizontal: {100 cm: [9, 9, 9, 9]}}
instruments:
  - {name: Isotropic probe, range: 100 kHz-6 GHz, calibrated: 2025-10-10, due: 2026-10-09}
