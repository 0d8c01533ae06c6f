id: ised-exemption
jurisdiction: ised
name: Canadian exemption
citation: RSS-102 Issue 5 (2.5.2) and Issue 6
edition: RSS-102 Issues 5 and 6
checked: secondary
nerve_stimulation_below: 10
basis: >-
  Under {citation}, a device that is used at least 20 cm from the body needs no routine exposure
  evaluation if its time-averaged EIRP, with tune-up tolerance, is within the threshold for its
  frequency.
note: Each range includes its lower edge.
thresholds:
  - {to: 20, watts: 1}
  - {from: 20, to: 48, watts: 4.49/f^0.5}
  - {from: 48, to: 300, watts: 0.6}
  - {from: 300, to: 6000, watts: 0.0131*f^0.6834}
  - {from: 6000, watts: 5}
