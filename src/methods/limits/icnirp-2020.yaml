id: icnirp-2020
name: ICNIRP 2020
citation: ICNIRP Guidelines (2020)
edition: ICNIRP 2020
checked: secondary
basis: >-
  Exposure is compared with the reference levels in the {citation}, averaged over the whole body.
  ARPANSA RPS S-1 has the same levels.
unit: W/m2
tables:
  general:
    title: Whole-body reference levels for the general public
    ranges:
      - {frequency: 30-400 MHz, s: 2, averaging: 30}
      - {frequency: 400-2000 MHz, s: f/200, averaging: 30}
      - {frequency: 2000-300000 MHz, s: 10, averaging: 30}
  occupational:
    title: Whole-body reference levels for occupational exposure
    ranges:
      - {frequency: 30-400 MHz, s: 10, averaging: 30}
      - {frequency: 400-2000 MHz, s: f/40, averaging: 30}
      - {frequency: 2000-300000 MHz, s: 50, averaging: 30}
