id: fcc-exemption
jurisdiction: fcc
name: FCC exemption
citation: 47 CFR 1.1307(b)(3)
edition: 47 CFR 1.1307(b)(3)
checked: secondary
excludes: fcc-sar-exclusion
basis: >-
  Under {citation}, a source needs no routine evaluation if it meets one of three criteria: a power
  of at most 1 mW, the SAR-based threshold, or the MPE-based threshold. Each is valid only for the
  frequencies and distances given below.
# The MPE-based thresholds: ERP at a distance of 1 m. They rise with its square.
thresholds:
  - {from: 0.3, to: 1.34, watts: 1920}
  - {from: 1.34, to: 30, watts: 3450/f^2}
  - {from: 30, to: 300, watts: 3.83}
  - {from: 300, to: 1500, watts: 0.0128*f}
  - {from: 1500, to: 100000, watts: 19.2}
