# The limits on E and H could not be confirmed, so they are left out and derived as for a plane wave.
id: ised
name: Canada
citation: Safety Code 6 (2015), as applied by RSS-102
edition: Safety Code 6 (2015), as applied by RSS-102
identifier: ic-number
checked: secondary
nerve_stimulation_below: 10
basis: >-
  In Canada, radio apparatus that is used at least 20 cm from the body is compared with the
  reference levels of {citation}.
unit: W/m2
tables:
  general:
    title: Reference levels for the general public (uncontrolled environment)
    ranges:
      - {frequency: 10-20 MHz, s: 2, averaging: 6}
      - {frequency: 20-48 MHz, s: 8.944/f^0.5, averaging: 6}
      - {frequency: 48-300 MHz, s: 1.291, averaging: 6}
      - {frequency: 300-6000 MHz, s: 0.02619*f^0.6834, averaging: 6}
      - {frequency: 6000-15000 MHz, s: 10, averaging: 6}
      - {frequency: 15000-150000 MHz, s: 10, averaging: 616000/f^1.2}
      - {frequency: 150000-300000 MHz, s: 6.67e-5*f, averaging: 616000/f^1.2}
  occupational:
    title: Reference levels for controlled use (controlled environment)
    ranges:
      - {frequency: 10-20 MHz, s: 10, averaging: 6}
      - {frequency: 20-48 MHz, s: 44.72/f^0.5, averaging: 6}
      - {frequency: 48-100 MHz, s: 6.455, averaging: 6}
      - {frequency: 100-6000 MHz, s: 0.6455*f^0.5, averaging: 6}
      - {frequency: 6000-15000 MHz, s: 50, averaging: 6}
      - {frequency: 15000-150000 MHz, s: 50, averaging: 616000/f^1.2}
      - {frequency: 150000-300000 MHz, s: 3.33e-4*f, averaging: 616000/f^1.2}
