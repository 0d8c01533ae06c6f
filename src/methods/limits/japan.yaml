id: japan
name: Japan
citation: MIC Notice 309 of 2017
edition: MIC Notice 309 of 2017
checked: primary
basis: In Japan, exposure is compared with the values for the general environment in {citation}.
unit: mW/cm2
tables:
  general:
    title: Limits for the general environment
    ranges:
      - {frequency: 0.1-3 MHz, e: 275, h: 2.18/f, averaging: 6}
      - {frequency: 3-30 MHz, e: 824/f, h: 2.18/f, averaging: 6}
      - {frequency: 30-300 MHz, e: 27.5, h: 0.0728, s: 0.2, averaging: 6}
      - {frequency: 300-1500 MHz, e: 1.585*sqrt(f), h: sqrt(f)/237.8, s: f/1500, averaging: 6}
      - {frequency: 1500-300000 MHz, e: 61.4, h: 0.163, s: 1, averaging: 6}
