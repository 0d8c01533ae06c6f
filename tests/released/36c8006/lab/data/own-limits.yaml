product: {name: Example sensor}
exposure: {rules: [house-limits.yaml]}
transmitters:
  - {id: wlan, gain: 2.5 dBi, rows: [{mode: 802.11b, frequency: 2412 MHz, power: 17.2 dBm, target: 17±1 dBm}]}
