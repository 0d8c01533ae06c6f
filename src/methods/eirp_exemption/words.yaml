eirp_based: EIRP threshold
eirp_based_valid: "separations of {distance} or more"
eirp_based_compared: time-averaged EIRP
eirp_based_title: Thresholds on EIRP
