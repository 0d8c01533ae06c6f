product: {name: Sample tag}
exposure: {distance: 5 mm, rules: [fcc-sar-exclusion]}
transmitters:
  - {id: ble, rows: [{mode: BLE, frequency: 2402-2480 MHz, target: 4±1 dBm, gain: 0 dBi}]}
  - {id: nfc, rows: [{mode: NFC, frequency: 13.56 MHz, target: 10 dBm, gain: 0 dBi}]}
simultaneous: none
