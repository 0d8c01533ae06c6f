applied: "This product is evaluated at a separation of {distance}. Environment: {environment}."
applied_mobile: "This product is evaluated as a mobile device at a separation of {distance}. Environment: {environment}."
applied_portable: "The declared separation is {distance}. Closer than 20 cm, at or below {frequency}, these limits cannot show compliance, and the results under them are for information only."
plane_wave_note: "* Plane-wave equivalent power density."
field_only_note: Where no S is given, E²/377 in W/m² is the limit.
stricter_note: The stricter of S and E²/377 is applied.
finding_occupational_doubted: "The occupational limits were used at frequencies where a U-NII device must meet those of the general population:"
finding_portable_distance: "The separation is under 20 cm, where limits on power density apply only above the frequencies at which SAR does:"
finding_reactive_near_field: "The separation is inside the reactive near field, where the far-field formula needs a justification:"
