id: fcc
name: FCC
citation: 47 CFR 1.1310(e)(1), Table 1
edition: 47 CFR 1.1310(e)(1), Table 1
checked: primary
identifier: fcc-id
sar_limits: [1.6, 4]
has_band_caps: true
names_mobile_devices: true
holds_u_nii_to_general: true
basis: >-
  The FCC limits human exposure to radio-frequency fields in {citation}. A mobile device
  (47 CFR 2.1091) is one that is normally used at least 20 cm from the body, and its exposure is
  compared with these limits. A portable device (47 CFR 2.1093) is used closer than that.
unit: mW/cm2
tables:
  occupational:
    title: Limits for occupational / controlled exposure
    ranges:
      - {frequency: 0.3-3 MHz, e: 614, h: 1.63, s: 100, plane_wave: true, averaging: ≤6}
      - {frequency: 3-30 MHz, e: 1842/f, h: 4.89/f, s: 900/f^2, plane_wave: true, averaging: <6}
      - {frequency: 30-300 MHz, e: 61.4, h: 0.163, s: 1, averaging: <6}
      - {frequency: 300-1500 MHz, s: f/300, averaging: <6}
      - {frequency: 1500-100000 MHz, s: 5, averaging: <6}
  general:
    title: Limits for general population / uncontrolled exposure
    ranges:
      - {frequency: 0.3-1.34 MHz, e: 614, h: 1.63, s: 100, plane_wave: true, averaging: <30}
      - {frequency: 1.34-30 MHz, e: 824/f, h: 2.19/f, s: 180/f^2, plane_wave: true, averaging: <30}
      - {frequency: 30-300 MHz, e: 27.5, h: 0.073, s: 0.2, averaging: <30}
      - {frequency: 300-1500 MHz, s: f/1500, averaging: <30}
      - {frequency: 1500-100000 MHz, s: 1, averaging: <30}
