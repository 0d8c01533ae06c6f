product: {model: EX-1}
transmitters:
  - {id: radio, rows: [{frequency: 2437 MHz, eirp: 20 dBm}]}
