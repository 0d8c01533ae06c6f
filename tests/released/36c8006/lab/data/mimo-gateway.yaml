# yaml-language-server: $schema=../docs/schema/product.json
# Filed: worst cases 0.3546 and 0.1781; together 0.5327. Of 21 densities 20 match to the digit; one (0.0742) turns on 377 against 120 pi.
product: {name: MIMO gateway, brand: Example, model: GW-4400}
report: {number: FA-0003, date: 2026-03-02}
antennas: [{id: ant1}, {id: ant2}, {id: ant3}, {id: ant4}]
transmitters:
  - id: wlan24
    name: 2.4 GHz WLAN
    rows:
      - {mode: 802.11b, frequency: 2412 MHz, antenna: ant1, gain: 1.82 dBi, power: 22.81 dBm}
      - {mode: 802.11b, frequency: 2462 MHz, antenna: ant2, gain: 2.38 dBi, power: 24.58 dBm}
      - {mode: 802.11g, frequency: 2437 MHz, antenna: ant1, gain: 2.99 dBi, power: 25.77 dBm}
      - {mode: 802.11g, frequency: 2437 MHz, antenna: ant2, gain: 2.12 dBi, power: 27.03 dBm}
      - {mode: 802.11g CDD, frequency: 2437 MHz, antenna: [ant1, ant2], directional_gain: 3.15 dBi, power: 28.58 dBm total}
      - {mode: 802.11n 20 MHz MCS0, frequency: 2437 MHz, antenna: ant1, gain: 2.99 dBi, power: 25.52 dBm}
      - {mode: 802.11n 20 MHz MCS0, frequency: 2437 MHz, antenna: ant2, gain: 2.12 dBi, power: 26.72 dBm}
      - {mode: 802.11n 20 MHz MCS0 CDD, frequency: 2437 MHz, antenna: [ant1, ant2], directional_gain: 3.15 dBi, power: 29.36 dBm total}
      - {mode: 802.11n 40 MHz MCS0, frequency: 2437 MHz, antenna: ant1, gain: 2.99 dBi, power: 20.31 dBm}
      - {mode: 802.11n 40 MHz MCS0, frequency: 2437 MHz, antenna: ant2, gain: 2.12 dBi, power: 21.53 dBm}
      - {mode: 802.11n 40 MHz MCS0 CDD, frequency: 2437 MHz, antenna: [ant1, ant2], directional_gain: 3.15 dBi, power: 23.43 dBm total}
  - id: wlan5
    name: 5 GHz WLAN
    rows:
      - {mode: 802.11a 6 Mbps CDD, frequency: 5260 MHz, antenna: [ant1, ant2, ant3, ant4], directional_gain: 5.94 dBi, power: 156.3581 mW total}
      - {mode: 802.11ac 20 MHz Nss1 MCS0 CDD, frequency: 5500 MHz, antenna: [ant1, ant2, ant3, ant4], directional_gain: 6.48 dBi, power: 150.2088 mW total}
      - {mode: 802.11ac 20 MHz Nss2 MCS0 TxBF, frequency: 5500 MHz, antenna: [ant1, ant2, ant3, ant4], directional_gain: 3.53 dBi, power: 207.6478 mW total}
      - {mode: 802.11ac 20 MHz Nss3 MCS0 TxBF, frequency: 5320 MHz, antenna: [ant1, ant2, ant3, ant4], directional_gain: 5.27 dBi, power: 227.3487 mW total}
      - {mode: 802.11ac 40 MHz Nss1 MCS0 CDD, frequency: 5310 MHz, antenna: [ant1, ant2, ant3, ant4], directional_gain: 6.11 dBi, power: 219.2258 mW total}
      - {mode: 802.11ac 40 MHz Nss2 MCS0 TxBF, frequency: 5270 MHz, antenna: [ant1, ant2, ant3, ant4], directional_gain: 3.04 dBi, power: 247.3066 mW total}
      - {mode: 802.11ac 40 MHz Nss3 MCS0 TxBF, frequency: 5270 MHz, antenna: [ant1, ant2, ant3, ant4], directional_gain: 5.11 dBi, power: 214.8725 mW total}
      - {mode: 802.11ac 80 MHz Nss1 MCS0 CDD, frequency: 5290 MHz, antenna: [ant1, ant2, ant3, ant4], directional_gain: 5.79 dBi, power: 202.9860 mW total}
      - {mode: 802.11ac 80 MHz Nss2 MCS0 TxBF, frequency: 5290 MHz, antenna: [ant1, ant2, ant3, ant4], directional_gain: 3.04 dBi, power: 185.3396 mW total}
      - {mode: 802.11ac 80 MHz Nss3 MCS0 TxBF, frequency: 5290 MHz, antenna: [ant1, ant2, ant3, ant4], directional_gain: 5.24 dBi, power: 194.5911 mW total}
simultaneous:
  - [wlan24, wlan5]
