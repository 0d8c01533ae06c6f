# yaml-language-server: $schema=../docs/schema/product.json
# A dish, judged in its near field too.
product: {name: Satellite uplink, model: EX-SU12}
report: {date: 2026-03-02}
exposure:
  distance: least
  rules: [fcc, {id: fcc, environment: occupational}]
antennas:
  - {id: dish, type: Offset dish, gain: 43 dBi, diameter: 1.2 m}   # `efficiency` may be given too
transmitters:
  - id: ku
    name: Ku-band uplink
    antenna: dish
    rows:
      - {frequency: 14000-14500 MHz, power: 25 W, tolerance: 0.5 dB, cable_loss: 0.5 dB}
