# A product whose rows are in a table. `mpe check --verbose` shows how each column was read.
format: 1

product:
  name: NAME
  # model: EX-100
  # fcc_id: EXAMPLE-EX100

# report: {number: FA-0001, date: 2026-03-02}

exposure:
  distance: 20 cm           # Is this the separation that the user manual states?
  environment: general      # or occupational
  rules: [fcc]              # Which markets? `mpe limits 2437MHz` lists the rules

transmitters:
