# yaml-language-server: $schema=../../docs/schema/theme.json
# The complete form of an invented lab, with no template. Replace the pictures and the wording with your own.
accent: "#1d3d5c"
stationery: {first: first-sheet.svg, rest: other-sheets.svg}   # or the blank form as one PDF of two pages
margins: {top: 28 mm, first_top: 46 mm, bottom: 27 mm, left: 22 mm, right: 18 mm}
marks: accreditation-mark.svg
marks_height: 17 mm
stamp: stamp.svg
date_format: D MMM YYYY

first_header: none
header:
  left: ""
  right: ["{report}", "{product}"]
  rule: false
footer:
  left: ["Form RF-07, issue 3", "{ids}"]
  center: "{program}"
  right: ["Page {page} of {pages}", "{date}"]
  small_print: >-
    This report relates only to the item tested. It may be reproduced only in full, unless the laboratory agrees
    otherwise in writing, and it does not claim that any authority endorses the product.

cover:
  - number
  - revision
  - applicant
  - {label: Equipment, text: "{brand} {model}"}
  - fcc_id
  - ic_id
  - {label: Standard, value: rules}
  - label: Exposure
    value: environment
    options: {general: General public, occupational: Occupational}
  - received
  - tested
  - date

information:
  - {label: Equipment, value: product}
  - {label: Trade mark, value: brand, if_blank: "–"}
  - {value: model, if_blank: "–"}
  - {label: Sample number, value: serial}
  - {field: Hardware version, if_blank: Not declared}
  - {field: Software version, if_blank: Not declared}
  - {field: Device category, options: [Portable, Mobile, Fixed]}
  - fields                  # any others that the product has
  - manufacturer
  - site

sections: [summary, product, limits, method, power, results, simultaneous, scans, instruments, conclusion, revisions, statements, terms.md]
tables: shaded
results_table: joint
columns:
  results: [transmitter, mode, antenna, frequency, {power_dbm: Tune-up power}, gain_dbi, eirp_dbm, distance, density, limit, ratio, verdict]

words:
  report_title: RF Exposure Evaluation Report
  product_heading: Equipment under test
  complies: Pass
  exceeds: Fail
