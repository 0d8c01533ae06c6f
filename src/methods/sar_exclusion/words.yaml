exclusion_value: Exclusion value
rounded: rounded
unrounded: unrounded
sar_exclusion: SAR test exclusion
sar_exclusion_valid: "frequencies up to {band} and distances under {distance}"
sar_exclusion_compared: conducted power
sar_exclusion_symbols: "P is the conducted power in mW, d the distance in mm (at least 5), f the frequency in MHz, and the numeric threshold K is {k}."
sar_exclusion_near: "From 100 to 6000 MHz and up to 50 mm, the exclusion value must be at most K. A row is excluded only if that holds both unrounded and as the rule rounds it: P and d to whole numbers, and the value to one decimal."
sar_exclusion_far: "From 100 to 6000 MHz, beyond 50 mm and under 200 mm, the power must be at most:"
sar_exclusion_low: "Under 100 MHz, beyond 50 mm and under 200 mm, the threshold is this; up to 50 mm it is half of its value at 50 mm:"
exclusion_distance: d
millimetres: mm
at_most: at most
worked_own_form: "The last line rounds as the rule says."
