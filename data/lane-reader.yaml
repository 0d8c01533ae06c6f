# yaml-language-server: $schema=../docs/schema/product.json
# The distance is the answer: land mobile radios, RFID readers, links, radar and boosters.
product: {name: Lane reader, model: EX-LR2}
report: {date: 2026-03-02}
exposure:
  distance: least
  rules: [fcc, {id: fcc, environment: occupational}]   # the public, and workers
antennas:
  - {id: panel, type: Panel, gain: 14 dBi}
  - {id: patch, type: Patch, gain: 9 dBic}
transmitters:
  - id: rfid
    name: RFID
    location: Gantry                  # transmitters in different places have their own distances
    frequency: 902-928 MHz
    antenna_options: [panel, patch]
    rows:
      - {mode: Full power, power: 2 W, tolerance: 0.5 dB}
      - {mode: Usual power, power: 0.5 W, tolerance: 0.5 dB}
  - id: link
    name: Backhaul
    location: Gantry
    rows:
      - {frequency: 4940-4990 MHz, target: 24±1 dBm, gain: 16 dBi}
simultaneous: [[rfid, link]]
