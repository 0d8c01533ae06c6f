# Each is 0.25 of the limit. The worn one leaves only the mixed sum.
product: {name: Lapwing hub}
exposure: {rules: [fcc, fcc-exemption], reflection: 1}
transmitters:
  - {id: wlan24, gain: 0 dBi, rows: [{frequency: 2437 MHz, power: 31 dBm}]}
  - {id: wlan5, gain: 0 dBi, rows: [{frequency: 5785 MHz, power: 31 dBm}]}
  - {id: tag, gain: 0 dBi, distance: 5 mm, rows: [{frequency: 2480 MHz, power: -10 dBm}]}
