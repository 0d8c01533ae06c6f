# yaml-language-server: $schema=schema/lab.json
# The lab. Every key is optional.
format: 1
# name: Example Test Laboratory
# address: 1 Example Road, Example City
# logo: logo.svg
# accreditation: ISO/IEC 17025, certificate 0000

# stamp: stamp.png

# Products name these by id, under `report.approved_by`, `report.site` and `instruments`.
# people:
#   - {id: approver, name: Example Approver, title: Technical manager, signature: signature.png}
# sites:
#   - {id: chamber-1, name: Chamber 1, address: 1 Example Road}
# instruments:
#   - {id: probe-1, name: Isotropic probe, range: 100 kHz-6 GHz, calibrated: 2026-01-10, due: 2027-01-09}

# The lab's usual documents. A product names them like `documents: [us, eu]`.
# documents:
#   - {id: us, known_as: FCC, report: {number: "{number}-US"}, exposure: {rules: [fcc]}}
#   - {id: eu, known_as: CE, report: {number: "{number}-EU"}, exposure: {rules: [eu]}}

# formats: [pdf, docx, xlsx]

# What holds for each product that does not say otherwise.
# defaults:
#   report: {site: chamber-1, appendix: B}
#   exposure: {rules: [fcc, ised]}
