half_limit: half limit
share_of_half_limit: Share of half the limit
highest_of_half_limit: "The highest reading is {share} of half the limit, from {case}."
charger_limits_title: Limits on the fields
charger_limits_note: Where two ranges meet, the lower limit holds. 1 A/m is 0.4π µT.
applied_charger: "This charger is evaluated at a separation of {distance}."
charger_frequency: It works under 1 MHz
charger_power: No coil gives more than 15 W
charger_mobile: It is used 20 cm or more from the body
charger_both_fields: E and H were both measured, in each state and at each position
charger_half_limit: Every reading is under half the limit
charger_contact: The client touches the charger
charger_all_coils: All coils were on for the readings
