  - id: ID
    # gain: 2 dBi           # where the table has no gain
    # tolerance: 1 dB       # where it has no tune-up
    rows: TABLE
