# Ranges in MHz, checked in secondary sources.

# Uplinks by band number. NR band nN and WCDMA band N have the range of LTE band N.
cellular:
  1: [1920, 1980]
  2: [1850, 1910]
  3: [1710, 1785]
  4: [1710, 1755]
  5: [824, 849]
  7: [2500, 2570]
  8: [880, 915]
  11: [1427.9, 1447.9]
  12: [699, 716]
  13: [777, 787]
  14: [788, 798]
  17: [704, 716]
  18: [815, 830]
  19: [830, 845]
  20: [832, 862]
  21: [1447.9, 1462.9]
  25: [1850, 1915]
  26: [814, 849]
  28: [703, 748]
  30: [2305, 2315]
  31: [452.5, 457.5]
  34: [2010, 2025]
  38: [2570, 2620]
  39: [1880, 1920]
  40: [2300, 2400]
  41: [2496, 2690]
  42: [3400, 3600]
  43: [3600, 3800]
  46: [5150, 5925]
  48: [3550, 3700]
  65: [1920, 2010]
  66: [1710, 1780]
  70: [1695, 1710]
  71: [663, 698]
  77: [3300, 4200]
  78: [3300, 3800]
  79: [4400, 5000]
  85: [698, 716]
  257: [26500, 29500]
  258: [24250, 27500]
  260: [37000, 40000]
  261: [27500, 28350]

# The FCC's cap on a mobile, by band; read in the rules' own texts of 2017 to 2020. Where a band has several, the lowest.
fcc_caps:
  - {bands: [2, 25], cap: 2 W EIRP}       # 24.232(c)
  - {bands: [4, 66, 70], cap: 1 W EIRP}   # 27.50(d)(4)
  - {bands: [5, 26], cap: 7 W ERP}        # 22.913(a)
  - {bands: [7, 38, 41], cap: 2 W EIRP}   # 27.50(h)(2)
  - {bands: [12, 17, 85, 71], cap: 3 W ERP}   # 27.50(c)(10), hand-held
  - {bands: [13], cap: 3 W ERP}           # 27.50(b)(10), hand-held
  - {bands: [14], cap: 3 W ERP}           # 90.542(a)(7), hand-held
  - {bands: [30], cap: 250 mW EIRP}       # 27.50(a)(3), in any 5 MHz; taken as the total
  - {bands: [48], cap: 23 dBm EIRP}       # 96.41(b), in 10 MHz; taken as the total
# The band that has the range of each GSM band.
gsm: {850: 5, 900: 8, 1800: 3, 1900: 2}

unlicensed:
  - {names: [2.4G], mhz: [2400, 2483.5]}
  - {names: [U-NII-1, 5.2G], mhz: [5150, 5250]}
  - {names: [U-NII-2A, 5.3G], mhz: [5250, 5350]}
  - {names: [U-NII-2C, 5.6G], mhz: [5470, 5725]}
  - {names: [U-NII-3, 5.8G], mhz: [5725, 5850]}

# The centre of channel n is `zero + step × n`, for n from `first` to `last`.
channels:
  wifi_2g4: [{first: 1, last: 13, zero: 2407, step: 5}, {first: 14, last: 14, zero: 2484, step: 0}]
  wifi_5g: [{first: 32, last: 177, zero: 5000, step: 5}]
  wifi_6g: [{first: 2, last: 2, zero: 5935, step: 0}, {first: 1, last: 233, zero: 5950, step: 5}]
  zigbee: [{first: 11, last: 26, zero: 2350, step: 5}]
  bluetooth: [{first: 0, last: 78, zero: 2402, step: 1}]

# Labs number the channels of Bluetooth LE in three ways, so any of them stands for this whole range.
bluetooth_le: [2402, 2480]

# Where a U-NII device may work.
u_nii: [[5150, 5895], [5925, 7125]]
