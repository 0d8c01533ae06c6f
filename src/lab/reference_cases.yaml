# Each expected value stands as its source prints it, and must be met to its last digit.
# The antennas p, q, r and s have 3 dBi each.
- title: Published thresholds
  cases:
    - source: "FCC 19-126, Table 1"
      exposure: "distance: 0.5 cm, rules: fcc-exemption"
      row: "frequency: 300 MHz, power: 2 mW, gain: 0 dBi"
      expected: {threshold_mw: "39"}
    - source: "FCC 19-126, Table 1"
      exposure: "distance: 1 cm, rules: fcc-exemption"
      row: "frequency: 300 MHz, power: 2 mW, gain: 0 dBi"
      expected: {threshold_mw: "65"}
    - source: "FCC 19-126, Table 1"
      exposure: "distance: 1.5 cm, rules: fcc-exemption"
      row: "frequency: 300 MHz, power: 2 mW, gain: 0 dBi"
      expected: {threshold_mw: "88"}
    - source: "FCC 19-126, Table 1"
      exposure: "distance: 2 cm, rules: fcc-exemption"
      row: "frequency: 300 MHz, power: 2 mW, gain: 0 dBi"
      expected: {threshold_mw: "110"}
    - source: "FCC 19-126, Table 1"
      exposure: "distance: 0.5 cm, rules: fcc-exemption"
      row: "frequency: 450 MHz, power: 2 mW, gain: 0 dBi"
      expected: {threshold_mw: "22"}
    - source: "FCC 19-126, Table 1"
      exposure: "distance: 1 cm, rules: fcc-exemption"
      row: "frequency: 450 MHz, power: 2 mW, gain: 0 dBi"
      expected: {threshold_mw: "44"}
    - source: "FCC 19-126, Table 1"
      exposure: "distance: 1.5 cm, rules: fcc-exemption"
      row: "frequency: 450 MHz, power: 2 mW, gain: 0 dBi"
      expected: {threshold_mw: "67"}
    - source: "FCC 19-126, Table 1"
      exposure: "distance: 2 cm, rules: fcc-exemption"
      row: "frequency: 450 MHz, power: 2 mW, gain: 0 dBi"
      expected: {threshold_mw: "89"}
    - source: "FCC 19-126, Table 1"
      exposure: "distance: 0.5 cm, rules: fcc-exemption"
      row: "frequency: 835 MHz, power: 2 mW, gain: 0 dBi"
      expected: {threshold_mw: "9.2"}
    - source: "FCC 19-126, Table 1"
      exposure: "distance: 1 cm, rules: fcc-exemption"
      row: "frequency: 835 MHz, power: 2 mW, gain: 0 dBi"
      expected: {threshold_mw: "25"}
    - source: "FCC 19-126, Table 1"
      exposure: "distance: 1.5 cm, rules: fcc-exemption"
      row: "frequency: 835 MHz, power: 2 mW, gain: 0 dBi"
      expected: {threshold_mw: "44"}
    - source: "FCC 19-126, Table 1"
      exposure: "distance: 2 cm, rules: fcc-exemption"
      row: "frequency: 835 MHz, power: 2 mW, gain: 0 dBi"
      expected: {threshold_mw: "66"}
- title: Numbers printed in public filings and manuals
  cases:
    - source: "FCC ID PD911230BNHU, document 1357947"
      exposure: "distance: 20 cm, rules: fcc"
      row: "frequency: 2402 MHz, power: 5.5 mW, gain: 3.2 dBi"
      expected: {eirp_mw: "11.5", min_distance_cm: "1.0", limit_mw_cm2: "1.00"}
    - source: "FCC ID PD911230BNHU, document 1357947"
      exposure: "distance: 20 cm, rules: fcc"
      row: "frequency: 2412 MHz, power: 63.1 mW, gain: 3.2 dBi"
      expected: {density_mw_cm2: "0.03", limit_mw_cm2: "1.00"}
    - source: "FCC ID X55AX5, document 4277748"
      exposure: "distance: 20 cm, rules: fcc"
      row: "frequency: 917.00 MHz, eirp: 12 dBm, gain: 0 dBi, tolerance: 3 dB"
      expected: {eirp_mw: "31.6", density_mw_cm2: "0.006", limit_mw_cm2: "0.6"}
    - source: "FCC ID U5Z-RB-G-RX10, document 3462761 (distance of the field assumed)"
      exposure: "distance: 20 cm, rules: fcc"
      row: "frequency: 902.30 MHz, field: 73.20 dBuV/m @ 3 m"
      expected: {density_mw_cm2: "0.00000125", limit_mw_cm2: "0.602"}
    - source: "FCC ID U5Z-RB-G-RX10, document 3462761 (distance of the field assumed)"
      exposure: "distance: 20 cm, rules: fcc"
      row: "frequency: 915.65 MHz, field: 72.90 dBuV/m @ 3 m"
      expected: {density_mw_cm2: "0.00000116", limit_mw_cm2: "0.610"}
    - source: "FCC ID U5Z-RB-G-RX10, document 3462761 (distance of the field assumed)"
      exposure: "distance: 20 cm, rules: fcc"
      row: "frequency: 927.70 MHz, field: 72.10 dBuV/m @ 3 m"
      expected: {density_mw_cm2: "9.68E-7", limit_mw_cm2: "0.618"}
    - source: "FCC ID TV7RBCM2ND, document 3092411"
      exposure: "distance: 10 m, rules: fcc"
      row: "frequency: 2437 MHz, power: 0.048 W, gain: 2.7 dBi, cable_loss: 0.0 dB"
      expected: {eirp_mw: "89.380"}
    - source: "FCC ID 2AB3E-IPA19C, document 2719268"
      exposure: "distance: 5 mm, rules: fcc-sar-exclusion"
      row: "frequency: 2402 MHz, power: 0.52 dBm, gain: 0 dBi"
      expected: {exclusion_value: "0.35"}
    - source: "FCC ID 2ALR9-KDL-BT1703B, document 4277229"
      exposure: "distance: 5 mm, rules: fcc-sar-exclusion"
      row: "frequency: 2480 MHz, power: 6.57 dBm, gain: 0 dBi"
      expected: {exclusion_value: "1.430"}
    - source: "FCC ID 2AGYNBT1502, document 3255986"
      exposure: "distance: 5 mm, rules: fcc-sar-exclusion"
      row: "frequency: 2402 MHz, power: 4.64 dBm, gain: 0 dBi"
      expected: {exclusion_value: "0.902"}
    - source: "FCC ID 2AGYNBT1502, document 3255986"
      exposure: "distance: 5 mm, rules: fcc-sar-exclusion"
      row: "frequency: 2441 MHz, power: 5.62 dBm, gain: 0 dBi"
      expected: {exclusion_value: "1.140"}
    - source: "FCC ID 2AGYNBT1502, document 3255986"
      exposure: "distance: 5 mm, rules: fcc-sar-exclusion"
      row: "frequency: 2480 MHz, power: 6.41 dBm, gain: 0 dBi"
      expected: {exclusion_value: "1.378"}
    - source: "FCC ID ZNFHBSS80, document 3157154"
      exposure: "distance: 5 mm, rules: fcc-sar-exclusion"
      row: "frequency: 2480 MHz, power: 5 dBm, gain: 0 dBi"
      expected: {threshold_mw: "9.525"}
    - source: "device.report/m/64a521294f5b6870cf6c90ecc971dde5fd9af4e6c19605608bad7bc9a8c6fbfa"
      exposure: "distance: 5 mm, rules: fcc-sar-exclusion"
      row: "frequency: 2412 MHz, power: 8.46 dBm, tolerance: 1 dB, target: 8 dBm, gain: 0 dBi"
      expected: {exclusion_value: "2.467"}
    - source: "FCC ID PQN44548RX2G4, document 2604424"
      exposure: "distance: 5 mm, rules: fcc-sar-exclusion"
      row: "frequency: 2470 MHz, gain: 0 dBi, tolerance: 3 dB, field: 94.1 dBuV/m @ 3 m"
      expected: {eirp_mw: "1.539", threshold_mw: "9.54"}
    - source: "product manual sensicast-oem200"
      exposure: "distance: 20 cm, rules: fcc"
      row: "frequency: 2400 MHz, power: 16.00 dBm, gain: 0 dBi"
      expected: {limit_mw_cm2: "1", density_mw_cm2: "0.007920", max_gain_dbi: "21.0", margin_db: "21.0"}
    - source: "product manual megabyte-mlog2"
      exposure: "distance: 25 cm, rules: fcc"
      row: "frequency: 915 MHz, power: 30.0 dBm, gain: 0 dBi, cable_loss: 1 dB"
      expected: {density_mw_cm2: "0.101", limit_mw_cm2: "0.610"}
    - source: "product manual chungnam-cs231"
      exposure: "distance: 20 cm, rules: fcc"
      row: "frequency: 902.75 MHz, power: 27.0 dBm, gain: 4.5 dBi"
      expected: {limit_mw_cm2: "0.6018"}
    - source: "manualshelf.com/manual/adc-telecommunications/f0064-111/1-user-s-manual-english/page-195.html"
      exposure: "distance: 122 cm, rules: fcc"
      row: "frequency: 1900 MHz, power: 16.5 dBm, gain: 7 dBi"
      expected: {eirp_mw: "224", density_mw_cm2: "0.001"}
    - source: "manualshelf.com/manual/adc-telecommunications/f0064-111/1-user-s-manual-english/page-195.html"
      exposure: "distance: 20 cm, rules: fcc"
      row: "frequency: 1900 MHz, power: 16.5 dBm, gain: 7 dBi"
      expected: {eirp_mw: "224", density_mw_cm2: "0.04"}
    - source: "manualshelf.com/manual/radio-activity/ka900/user-s-manual-english/page-8.html"
      exposure: "distance: 10 m, rules: fcc"
      row: "frequency: 407 MHz, power: 25 W, gain: 8 dBi, tolerance: 20 %"
      expected: {min_distance_cm: "236"}
    - source: "manualshelf.com/manual/radio-activity/ka900/user-s-manual-english/page-8.html"
      exposure: "distance: 10 m, rules: fcc"
      row: "frequency: 806 MHz, power: 25 W, gain: 8 dBi, tolerance: 20 %"
      expected: {min_distance_cm: "167"}
    - source: "manualshelf.com/manual/harris/wm4900cl/user-manual-english/page-11.html"
      exposure: "distance: 10 m, rules: fcc"
      row: "frequency: 4900 MHz, power: 30 dBm, gain: 11 dBi"
      expected: {min_distance_cm: "32"}
    - source: "manualshelf.com/manual/harris/wm4900cl/user-manual-english/page-11.html"
      exposure: "distance: 10 m, rules: fcc"
      row: "frequency: 4900 MHz, power: 30 dBm, gain: 18 dBi"
      expected: {min_distance_cm: "71"}
    - source: "manualshelf.com/manual/harris/wm4900cl/user-manual-english/page-11.html"
      exposure: "distance: 10 m, rules: fcc"
      row: "frequency: 4900 MHz, power: 30 dBm, gain: 27 dBi, cable_loss: 1 dB"
      expected: {min_distance_cm: "178"}
    - source: "product manual nokia-airscale"
      exposure: "distance: 10 m, environment: occupational, rules: ised"
      row: "frequency: 420 MHz, power: 0.5 W, gain: 15 dBi"
      expected: {min_distance_cm: "31"}
    - source: "product manual nokia-airscale"
      exposure: "distance: 10 m, environment: occupational, rules: ised"
      row: "frequency: 1452 MHz, power: 100 W, gain: 16.6 dBi"
      expected: {min_distance_cm: "385"}
    - source: "product manual nokia-airscale"
      exposure: "distance: 10 m, environment: occupational, rules: ised"
      row: "frequency: 5725 MHz, power: 250 W, gain: 5.81 dBi"
      expected: {min_distance_cm: "125"}
    - source: "product manual transcore-1422e"
      exposure: "distance: 10 m, rules: ised"
      row: "frequency: 915 MHz, power: 1 mW, gain: 0 dBi"
      expected: {limit_mw_cm2: "0.28"}
    - source: "product manual transcore-1422e"
      exposure: "distance: 10 m, environment: occupational, rules: ised"
      row: "frequency: 915 MHz, power: 1 mW, gain: 0 dBi"
      expected: {limit_mw_cm2: "1.95"}
    - source: "product manual transcore-1422e"
      exposure: "distance: 10 m, rules: fcc"
      row: "frequency: 915 MHz, power: 1 mW, gain: 0 dBi"
      expected: {limit_mw_cm2: "0.61"}
    - source: "product manual transcore-1422e"
      exposure: "distance: 10 m, environment: occupational, rules: fcc"
      row: "frequency: 915 MHz, power: 1 mW, gain: 0 dBi"
      expected: {limit_mw_cm2: "3.05"}
    - source: "product manual cambium-pmp450"
      exposure: "distance: 10 m, rules: ised"
      row: "frequency: 3450 MHz, eirp: 851 W"
      expected: {limit_mw_cm2: "0.685", min_distance_cm: "314"}
    - source: "product manual cambium-pmp450 (freq mhz assumed)"
      exposure: "distance: 20 cm, rules: ised"
      row: "frequency: 5250 MHz, power: 0.050 W, gain: 13 dBi"
      expected: {limit_mw_cm2: "0.913", min_distance_cm: "9"}
    - source: "product manual cambium-pmp450 (freq mhz assumed)"
      exposure: "distance: 10 m, rules: ised"
      row: "frequency: 902 MHz, power: .02 W, gain: 20.0 linear"
      expected: {limit_mw_cm2: "0.274", min_distance_cm: "11"}
    - source: "product manual cambium-pmp450"
      exposure: "distance: 10 m, rules: ised"
      row: "frequency: 3650 MHz, power: 0.251 W, gain: 79.0 linear"
      expected: {min_distance_cm: "47"}
    - source: "product manual cambium-pmp450"
      exposure: "distance: 10 m, rules: ised"
      row: "frequency: 4900 MHz, power: 0.141 W, gain: 5248.0 linear"
      expected: {limit_mw_cm2: "0.871", min_distance_cm: "260"}
    - source: "manualshive.com/en/manual/cambium-networks/pmp-450-ap/485709?page=286 (freq mhz assumed)"
      exposure: "distance: 10 m, rules: ised"
      row: "frequency: 902 MHz, power: 0.316 W, gain: 13 linear"
      expected: {limit_mw_cm2: "0.274", min_distance_cm: "35"}
    - source: "manualshive.com/en/manual/cambium-networks/pmp-450-ap/485709?page=286"
      exposure: "distance: 10 m, rules: ised"
      row: "frequency: 2400 MHz, power: 0.040 W, gain: 100 linear"
      expected: {limit_mw_cm2: "0.535", min_distance_cm: "24"}
- title: Distances, gains, portable devices and dishes in public filings and manuals
  cases:
    - source: "An RFID reader's exhibit"
      exposure: "distance: least"
      row: "frequency: 902 MHz, power: 2 W, gain: 14 dBi"
      expected: {min_distance_cm: "81.5"}
    - source: "The same"
      exposure: "distance: least, environment: occupational"
      row: "frequency: 902 MHz, power: 2 W, gain: 14 dBi"
      expected: {min_distance_cm: "36.46"}
    - source: "The same"
      exposure: "distance: least"
      row: "frequency: 902 MHz, power: 0.5 W, gain: 14 dBi"
      expected: {min_distance_cm: "40.8"}
    - source: "A cellular module's manual; the power is fitted to it"
      exposure: "rules: fcc"
      row: "frequency: LTE B13, target: 24 dBm, gain: highest"
      expected: {allowed_gain_dbi: "10.2"}
    - source: "The same"
      exposure: "rules: fcc"
      row: "frequency: LTE B25, target: 24 dBm, gain: highest"
      expected: {allowed_gain_dbi: "9.0"}
    - source: "The same"
      exposure: "rules: fcc"
      row: "frequency: LTE B66, target: 24 dBm, gain: highest"
      expected: {allowed_gain_dbi: "6.0"}
    - source: "The same"
      exposure: "rules: fcc"
      row: "frequency: LTE B48, target: 22.5 dBm, gain: highest"
      expected: {allowed_gain_dbi: "0.5"}
    - source: "A headset's exhibit"
      exposure: "distance: 0 mm, rules: fcc-sar-exclusion"
      row: "frequency: 2441 MHz, power: 0.97 dBm"
      expected: {exclusion_value: "0.39"}
    - source: "A Wi-Fi module's EN 62479 report: 11.64 against 13.01 dBm"
      exposure: "distance: 5 mm, rules: eu-low-power"
      row: "frequency: 2412-2472 MHz, eirp: 11.64 dBm"
      expected: {ratio: "0.729"}
    - source: "An uplink's study, which prints 26.546, and rounds λ for the rest"
      exposure: "distance: least"
      antennas: "[{id: dish, gain: 45.9 dBi, diameter: 1.5 m, efficiency: 0.65}]"
      row: "frequency: 14250 MHz, power: 180.43 W, antenna: dish"
      expected: {rows/0/aperture/near_field_mw_cm2: "26.55", rows/0/aperture/far_field_mw_cm2: "13.6"}

- title: Worked by hand from the rules (antennas p, q, r and s have 3 dBi each)
  cases:
    - source: "180/10²"
      exposure: "distance: 10 m, rules: fcc"
      row: "frequency: 10 MHz, eirp: 1 W"
      expected: {limit_mw_cm2: "1.8000"}
    - source: "900/10²"
      exposure: "distance: 10 m, environment: occupational, rules: fcc"
      row: "frequency: 10 MHz, eirp: 1 W"
      expected: {limit_mw_cm2: "9.0000"}
    - source: "699/1500, at the low end"
      exposure: "rules: fcc"
      row: "frequency: 699-716 MHz, eirp: 1 W"
      expected: {limit_mw_cm2: "0.4660"}
    - source: "61²/377 W/m²"
      exposure: "rules: eu"
      row: "frequency: 2437 MHz, eirp: 1 W"
      expected: {limit_mw_cm2: "0.9870"}
    - source: "900/200 W/m²"
      exposure: "rules: icnirp-2020"
      row: "frequency: 900 MHz, eirp: 1 W"
      expected: {limit_mw_cm2: "0.4500"}
    - source: "900/1500"
      exposure: "rules: japan"
      row: "frequency: 900 MHz, eirp: 1 W"
      expected: {limit_mw_cm2: "0.6000"}
    - source: "0.0131 × 1000^0.6834 W"
      exposure: "rules: ised-exemption"
      row: "frequency: 1000 MHz, eirp: 1 W"
      expected: {threshold_mw: "1471"}
    - source: "19.2 × 0.5² W"
      exposure: "distance: 50 cm, rules: fcc-exemption"
      row: "frequency: 2437 MHz, erp: 1 W, gain: 3 dBi"
      expected: {threshold_mw: "4800.0"}
    - source: "10^3.3 / 8"
      exposure: "rules: fcc"
      row: "frequency: 850 MHz, target: 32±1 dBm, duty: 1/8, gain: 0 dBi"
      expected: {power_mw: "249.41"}
    - source: "2.56 × 1000 / (4π × 20²)"
      exposure: "reflection: 2.56, rules: fcc"
      row: "frequency: 2437 MHz, eirp: 1 W"
      expected: {density_mw_cm2: "0.5093"}
    - source: "3 + 10 log 4"
      exposure: "rules: fcc"
      row: "frequency: 5500 MHz, antenna: [p, q, r, s], power: 20 dBm total, signals: correlated"
      expected: {gain_dbi: "9.02"}
    - source: "3 + 10 log (4/2)"
      exposure: "rules: fcc"
      row: "frequency: 5500 MHz, antenna: [p, q, r, s], power: 20 dBm total, streams: 2"
      expected: {gain_dbi: "6.01"}
    - source: "200 × 10^0.3"
      exposure: "rules: fcc"
      row: "frequency: 5500 MHz, antenna: [p, q], power: 20 dBm each, signals: uncorrelated"
      expected: {eirp_mw: "399.05"}
    - source: "0.19894/1 + 0.19894/0.6"
      exposure: "rules: fcc"
      transmitters: "[{id: a, rows: [{frequency: 2437 MHz, eirp: 1 W}]}, {id: b, rows: [{frequency: 900 MHz, eirp: 1 W}]}]"
      expected: {simultaneous/0/ratio: "0.5305"}
    - source: "√((30² + 40²)/2); 1250/3770"
      exposure: "rules: fcc"
      transmitters: "[{id: a, scans: [{frequency: 2437 MHz, unit: V/m, vertical: {50 cm: [30], 100 cm: [40]}}]}]"
      expected: {scans/0/max_spatial_average: "35.355", scans/0/ratio: "0.3316"}
    - source: "0.52 / 0.4π / (1.63 / 2)"
      exposure: "rules: fcc-wireless-power"
      transmitters: "[{id: a, frequency: 127 kHz, coil_power: 15 W, probes: [{unit: µT, readings: {Top: 0.52}}, {unit: V/m, readings: {Top: 3.6}}]}]"
      expected: {transmitters/0/ratio: "0.5077"}
    - source: "0.8 / 1.6"
      exposure: "distance: 5 mm, rules: fcc-exemption"
      transmitters: "[{id: a, evaluated: {sar: 0.8 W/kg, source: A report}}]"
      expected: {transmitters/0/ratio: "0.500"}
