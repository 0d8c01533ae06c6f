id: fcc-sar-exclusion
jurisdiction: fcc
name: FCC SAR test exclusion
citation: KDB 447498 D01 v06, 4.3.1
edition: KDB 447498 D01 v06
checked: secondary
basis: >-
  Under {citation}, a portable transmitter need not be measured for SAR if its time-averaged
  conducted power, with tune-up tolerance, is within a threshold that depends on its frequency and
  its distance from the body.
