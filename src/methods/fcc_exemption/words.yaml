criteria_title: Criteria for exemption
one_mw: 1 mW
one_mw_valid: "{band}, at any distance"
one_mw_compared: conducted power
one_mw_threshold: 1 mW
sar_based: SAR-based
sar_based_valid: "{band}, up to {distance}"
sar_based_compared: the greater of conducted power and ERP
sar_based_threshold: By the formula below
sar_based_formula: "The SAR-based threshold, in mW, with f in GHz and d in cm. Under 0.5 cm, d counts as 0.5; from 20 to 40 cm, as 20."
mpe_based: MPE-based
mpe_based_valid: "{band}, from a distance of λ/2π"
mpe_based_compared: ERP
mpe_based_threshold: By the table below
mpe_based_title: MPE-based thresholds on ERP
mpe_based_note: f is the frequency in MHz, and R the distance in metres.
near_field_note: "λ/2π is at most {distance} for these rows."
sums_powers_note: † A member rests on the 1 mW criterion, so the terms are conducted powers in mW, and their total must be under 1.
