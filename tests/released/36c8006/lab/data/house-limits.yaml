id: house
name: House limits
citation: House rule 7
edition: First edition
basis: Why it applies.
note: Printed under the table.
unit: W/m2
stricter: false
tables:
  general:
    title: Limits for the public
    ranges:
      - {frequency: 10-400 MHz, e: 14, h: 0.036, s: 0.5, plane_wave: true, averaging: 6}
      - {frequency: 400-6000 MHz, s: f/800}
