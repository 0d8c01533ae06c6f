product: {name: Sample of other exhibits}
exposure: {distance: least, rules: [fcc, fcc-wireless-power]}
antennas: [{id: dish, gain: 43 dBi, diameter: 1.2 m}]
transmitters:
  - {id: uplink, location: roof, antenna: dish, rows: [{frequency: 14250 MHz, power: 25 W}]}
  - {id: radio, location: desk, rows: [{frequency: 460 MHz, power: 5 W, gain: 3 dBi}]}
  - {id: phone, location: desk, evaluated: {sar: 0.2 W/kg, source: Another report}}
  - id: coil
    location: desk
    frequency: 127 kHz
    coil_power: 10 W
    distance: 20 cm
    probes: [{unit: V/m, readings: {Top: 2}}, {unit: A/m, readings: {Top: 0.1}}]
