# yaml-language-server: $schema=../docs/schema/product.json
# A wireless charger. The readings are invented; `probes` may also name a table file.
product: {name: Charging pad, model: EX-CP15}
report: {date: 2026-03-02}
exposure: {distance: 20 cm, rules: [fcc-wireless-power]}
transmitters:
  - id: coil
    name: Coil
    frequency: 111-148 kHz
    coil_power: 15 W
    probes:                           # E and H at each position, in each operating state
      - {mode: Battery empty, unit: V/m, readings: {Front: 2.1, Back: 1.9, Left: 2.4, Right: 2.0, Top: 3.6}}
      - {mode: Battery empty, unit: µT, readings: {Front: 0.31, Back: 0.28, Left: 0.33, Right: 0.30, Top: 0.52}}
      - {mode: Battery full, unit: V/m, readings: {Front: 1.4, Back: 1.3, Left: 1.6, Right: 1.4, Top: 2.5}}
      - {mode: Battery full, unit: µT, readings: {Front: 0.18, Back: 0.17, Left: 0.21, Right: 0.19, Top: 0.34}}
