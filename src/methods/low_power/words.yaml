low_power: Low-power exclusion
low_power_valid: "{band}, at any distance"
low_power_compared: the greater of conducted power and EIRP
low_power_level: "The exclusion level for this product is {level} mW."
