# Under 10 MHz sums for nerve stimulation apply as well, so the tables start there.
id: eu
name: European Union
citation: Recommendation 1999/519/EC and Directive 2013/35/EU, for EN 62311
edition: Recommendation 1999/519/EC and Directive 2013/35/EU
citations:
  general: Recommendation 1999/519/EC, for EN 62311
  occupational: Directive 2013/35/EU, for EN 62311
checked: secondary
sar_up_to: 10000
nerve_stimulation_below: 10
basis: >-
  For EN 62311, exposure of the public is compared with the reference levels of Council
  Recommendation 1999/519/EC, and that of workers with the action levels of Directive 2013/35/EU.
note: >-
  The averaging time is 6 minutes up to 10 GHz; above that, for the public, it is 68/f^1.05 minutes
  with f in GHz.
unit: W/m2
stricter: true
tables:
  general:
    title: Reference levels for the general public (1999/519/EC)
    ranges:
      - {frequency: 10-400 MHz, e: 28, h: 0.073, s: 2}
      - {frequency: 400-2000 MHz, e: 1.375*sqrt(f), h: 0.0037*sqrt(f), s: f/200}
      - {frequency: 2000-300000 MHz, e: 61, h: 0.16, s: 10}
  occupational:
    title: Action levels for workers (2013/35/EU)
    ranges:
      - {frequency: 10-400 MHz, e: 61}
      - {frequency: 400-2000 MHz, e: 3*sqrt(f)}
      - {frequency: 2000-6000 MHz, e: 140}
      - {frequency: 6000-300000 MHz, e: 140, s: 50}
