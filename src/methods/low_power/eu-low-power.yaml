id: eu-low-power
jurisdiction: eu
name: EU low-power exclusion
citation: EN 62479:2010, 4.2 and Annex A
edition: EN 62479:2010
checked: secondary
basis: >-
  Under {citation}, equipment needs no further assessment of exposure, at any distance, if its
  time-averaged power, with tune-up tolerance, is within the low-power exclusion level. Transmitters
  that are on together count as one source. The exclusion is not applied where this report shows
  that the limits are exceeded.
