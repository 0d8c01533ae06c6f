low_power: Low-power exclusion
low_power_valid: "{band}, at any distance"
low_power_compared: the greater of conducted power and EIRP
low_power_public: "For the public, the exclusion level is {level} mW."
low_power_workers: "For workers, the exclusion level is {level} mW."
low_power_extremity: This is the level for the limbs, twice that for head and trunk.
