# Canada's SAR exemption, for devices at 20 cm or less. Its figures are not built in: type them here from the lab's own
# copy of RSS-102, and check every heading against it too. Until each line is whole, a product that names this file is refused.
#
# A product in data/ then says:
#   exposure: {distance: 5 mm, rules: [../rules/canada-sar-exemption.yaml]}
id: ised-sar-exemption
name: Canadian SAR exemption
citation: RSS-102 Issue 6     # add the clause and the table
edition: RSS-102 Issue 6
jurisdiction: ised
basis: >-
  Under {citation}, a device that is used close to the body needs no SAR evaluation if its time-averaged power, with
  tune-up tolerance, is within the threshold for its frequency and distance.
grid:
  interpolation: lowest       # or linear, where the standard allows it
  distances: ["<=5 mm", 10 mm, 15 mm, 20 mm, 25 mm, 30 mm, 35 mm, 40 mm, 45 mm, ">50 mm"]
  milliwatts:                 # one threshold for each distance, with a comma and a space between them
    "<=300 MHz": []
    450 MHz: []
    835 MHz: []
    1900 MHz: []
    2450 MHz: []
    3500 MHz: []
    5800 MHz: []
