product: {name: Sample amplifier}
exposure: {reflection: 2.56}
transmitters:
  - {id: a, rows: [{mode: A, frequency: 2437 MHz, power: 29 dBm, gain: 6 dBi}]}
  - {id: b, rows: [{mode: B, frequency: 5785 MHz, power: 20 dBm, gain: 6 dBi}]}
  - {id: rfid, alone: true, rows: [{mode: ASK, frequency: 125 kHz, field: 70 dBuV/m @ 3 m}]}
